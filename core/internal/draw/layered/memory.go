package layered

import (
	"context"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Stiffness says how firmly the old nodes of a figure keep their places.
type Stiffness struct {
	// Row is how many edges must get a row shorter for one node to change rows.
	Row float64
	// Across is how many edges must get straighter for one node to slide along its row.
	Across float64
	// Jump is how many crossings one node must save to pass others, and what shoving one aside costs.
	Jump float64
	// Slack is how many times as large as need be the room between two old rows may stay.
	Slack float64
	// Sweep lets whole branches change sides, where moving one node at a time would leave crossings.
	Sweep bool
}

// A memory is what a sheet knows of the earlier drawing. The figure holds the rest:
// its pinned nodes, drawn edges, frames and labels are the old ones.
type memory struct {
	Stiffness
	// heights holds the y of each rank, which for a new one is a guess, and anchored marks the old ones.
	heights  []float64
	anchored []bool
	// stays marks the old nodes that are on their old row.
	stays []bool
	// jump is the price of moving one old node, in points of length.
	jump float64
}

// squeeze is the share of a gap that must be left, where more would move an old node.
const squeeze = 0.45

// Redraw is [Draw] for a lenient figure whose pins are only where its nodes were: they
// stay there unless rows, frames or room forbid it, or a move gains more than the stiffness asks.
// Old edges are routed anew, on their old sides of what they pass. It returns nil for a figure of specks.
//
// Rows and x coordinates come from the programs of a fresh drawing, with a price on each old
// node's distance from its place. What is new is put between the old items one piece at a time.
func Redraw(ctx context.Context, f *figure.Figure, stiffness Stiffness) *figure.Figure {
	if zoomFor(f) != 1 || len(f.Nodes) == 0 {
		return nil
	}
	p, e := whole(f), effort{meter: &meter{ctx: ctx}, share: 1}
	m := &memory{Stiffness: stiffness}
	guess := guessPlaces(p.Figure)
	rank := m.rank(p.Figure, guess, e)
	o := newOrderer(newSheet(p.Figure, rank, nil, m), e.of(4e6))
	o.recallOrder(rank, guess, e)
	o.layOut(e)
	drawn := f.Clone()
	p.copyTo(drawn, geom.Point{})
	for v := range drawn.Nodes { // rounding must not move what has stayed
		if was, now := f.Nodes[v].Pos, &drawn.Nodes[v].Pos; f.Nodes[v].Pinned {
			*now = geom.Pt(orOld(now.X, was.X), orOld(now.Y, was.Y))
		}
	}
	return drawn
}

func orOld(now, was float64) float64 {
	if math.Abs(now-was) <= 1 {
		return was
	}
	return now
}

// guessPlaces returns where each node was, and puts a new one amid those of its neighbours that are nearer to an old one.
func guessPlaces(f *figure.Figure) []geom.Point {
	guess, known := make([]geom.Point, len(f.Nodes)), make([]bool, len(f.Nodes))
	incidence, pitch, beside := f.Incidence(), 2*spacingOf(f).rowGap, geom.Pt(math.Inf(-1), math.Inf(1))
	var queue []int32
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; n.Pinned || n.Homed {
			guess[v], known[v], queue = n.Pos, true, append(queue, v)
			beside = geom.Pt(max(beside.X, n.Box().Max.X), min(beside.Y, n.Pos.Y))
		}
	}
	if len(queue) == 0 {
		beside = geom.Point{}
	}
	for done, root := 0, int32(0); done < len(f.Nodes); done++ {
		for ; done == len(queue); root++ {
			if !known[root] {
				beside.X += pitch
				guess[root], known[root], queue = beside, true, append(queue, root)
			}
		}
		for _, e := range incidence.At(queue[done]) {
			v := f.Edges[e].Other(queue[done])
			if known[v] {
				continue
			}
			sum, count := geom.Point{}, 0.0
			for _, e := range incidence.At(v) {
				if u := f.Edges[e].Other(v); known[u] && f.Edges[e].Head == v {
					sum, count = sum.Add(guess[u]).Add(geom.Pt(0, pitch)), count+1
				} else if known[u] {
					sum, count = sum.Add(guess[u]).Sub(geom.Pt(0, pitch)), count+1
				}
			}
			guess[v], known[v], queue = sum.Scale(1/count), true, append(queue, v)
		}
	}
	return guess
}

// home returns the x that an item had in the earlier drawing, if it is an old node.
func (s *sheet) home(i int32) (x float64, old bool) {
	if s.memory == nil || s.items[i].kind != nodeItem || !s.Nodes[i].Pinned {
		return 0, false
	}
	return s.Nodes[i].Pos.X, true
}

// leavingCost is what it costs to move an old node at all.
func (s *sheet) leavingCost(v int32) float64 {
	if home, old := s.home(v); old && s.memory.stays[v] && math.Abs(home-s.items[v].x) < 1 {
		return s.memory.jump
	}
	return 0
}

// jumpReach is the distance that costs a moving node as much again as leaving its place.
const jumpReach = 150

// movingCost is what it costs for an item to stand at x, and not where it was.
func (s *sheet) movingCost(i int32, x float64) float64 {
	if s.memory == nil {
		return 0
	}
	it := &s.items[i]
	home, old := s.home(i)
	if it.isWall() && s.Groups[it.of].Framed { // a wall that gives way shoves what stands beside it in other rows
		frame := s.Groups[it.of].Frame
		return s.memory.jump * max(0, [...]float64{leftWall: frame.Min.X - x, rightWall: x - frame.Max.X}[it.kind]) / jumpReach
	}
	away := math.Abs(x - home)
	switch {
	case !old || away < 1:
		return 0
	case s.Nodes[i].Fixed:
		return fixedFactor * s.memory.jump
	case s.memory.stays[i]:
		away += jumpReach
	}
	return s.memory.jump * away / jumpReach
}

// fixedFactor is how many times as firmly as the others a fixed node holds.
const fixedFactor = 1000

// leastGap is the room that two neighbours need, if the usual gap would move an old node.
func (s *sheet) leastGap(a, b *item) float64 {
	gap := s.gapBetween(a, b)
	switch {
	case a.kind == leftWall || b.kind == rightWall:
		return gap
	case a.kind == nodeItem && b.kind == nodeItem:
		return min(gap, max(squeeze*gap, 4))
	}
	return min(gap, 4)
}
