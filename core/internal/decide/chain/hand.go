package chain

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A hand says on which side, at a turn, the earlier stretch lies of the later one.
type hand int8

const (
	earlierLeft  hand = -1
	either       hand = 0
	earlierRight hand = 1
)

// common returns the hand that two turns take if they must agree, and whether they can.
func common(a, b hand) (hand, bool) { return cmp.Or(a, b), a*b >= 0 }

// firstTurn is the first turn that has a stretch on both sides.
func (c *chain) firstTurn() int {
	if c.closed {
		return 0
	}
	return 1
}

// rankedHands returns what the ranks ask of each turn. Index it through wrap.
func (c *chain) rankedHands() []hand {
	hands := make([]hand, len(c.turns))
	for k := c.firstTurn(); k < c.stretches(); k++ {
		at := int(c.turns[k])
		earlier, later := c.in.Edges[c.edges[(at+len(c.edges)-1)%len(c.edges)]], c.in.Edges[c.edges[at]]
		a, b := earlier.InRank, later.InRank
		if c.isSource(k) {
			a, b = earlier.OutRank, later.OutRank
		}
		if a != instance.NoRank && b != instance.NoRank {
			hands[k] = hand(cmp.Compare(a, b))
		}
	}
	return hands
}

// naturalHands fills in the open hands as the nearest pins on both sides suggest.
func (c *chain) naturalHands(ranked []hand) []hand {
	hands := slices.Clone(ranked)
	for k := c.firstTurn(); k < c.stretches(); k++ {
		earlier := c.stretch((k + c.stretches() - 1) % c.stretches())
		a, hasA := c.nearestPin(earlier, len(earlier)-2, -1)
		b, hasB := c.nearestPin(c.stretch(k), 1, 1)
		switch v := c.turn(k); {
		case hands[k] != either || !hasA || !hasB:
		case c.in.Pinned[v]:
			hands[k] = hand(c.sign(k)) * hand(geom.Side(c.in.Pos[v], a, b))
		default:
			hands[k] = hand(cmp.Compare(a.X, b.X))
		}
	}
	return hands
}

func (c *chain) nearestPin(vertices []int32, from, step int) (geom.Point, bool) {
	for i := from; i >= 0 && i < len(vertices); i += step {
		if v := vertices[i]; c.in.Pinned[v] {
			return c.in.Pos[v], true
		}
	}
	return geom.Point{}, false
}
