package graphml

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// markBackdrops finds the large shapes that an author has put behind a part of
// the drawing in place of a group. One with edges of its own must hold two
// nodes that have edges too, or it may be a node that wears badges.
func markBackdrops(d *core.Drawing) {
	const timesLarger, mostTests = 3, 20_000_000
	linked := make([]bool, len(d.Nodes)+1) // the first is for groups
	for i := range d.Edges {
		linked[d.Edges[i].Tail+1], linked[d.Edges[i].Head+1] = true, true
	}
	area := func(n *core.Node) float64 { return n.Size.W * n.Size.H }
	centres, smallest, tests := stripsOf(d.Nodes), math.Inf(1), 0
	for _, c := range centres {
		smallest = min(smallest, area(&d.Nodes[c.node]))
	}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		if n.Placement != core.Pinned || area(n) < timesLarger*smallest {
			continue
		}
		// A node with edges counts double, and two of any kind are enough on a shape that has none.
		needed, held := 2, 0
		if linked[v+1] {
			needed = 4
		}
		for u := range centres.near(*boxAround(n.Pos, n.Size).frame()) {
			m := &d.Nodes[u]
			if tests++; held >= needed || tests > mostTests {
				break
			}
			within := 2*math.Abs(m.Pos.X-n.Pos.X)+m.Size.W <= n.Size.W && 2*math.Abs(m.Pos.Y-n.Pos.Y)+m.Size.H <= n.Size.H
			switch {
			case u == v || !within || timesLarger*area(m) > area(n):
			case linked[u+1]:
				held += 2
			case !linked[v+1]:
				held++
			}
		}
		n.Backdrop = held >= needed
	}
}

// strips holds the centres of placed nodes by upright strips of the page, and from the bottom within each.
type strips []inStrip

type inStrip struct {
	strip, y float64
	node     int
}

func stripAt(x float64) float64 {
	const width = 256
	return math.Floor(x / width)
}

func compareInStrips(a, b inStrip) int {
	return cmp.Or(cmp.Compare(a.strip, b.strip), cmp.Compare(a.y, b.y))
}

func stripsOf(nodes []core.Node) (s strips) {
	for v := range nodes {
		if n := &nodes[v]; n.Placement != core.Unplaced {
			s = append(s, inStrip{stripAt(n.Pos.X), n.Pos.Y, v})
		}
	}
	slices.SortFunc(s, compareInStrips)
	return s
}

// near yields the nodes whose centres lie in a box, and a few beside it.
func (s strips) near(box core.Rect) iter.Seq[int] {
	return func(yield func(int) bool) {
		for strip := stripAt(box.Min.X); strip <= stripAt(box.Max.X); {
			k, _ := slices.BinarySearchFunc(s, inStrip{strip: strip, y: box.Min.Y}, compareInStrips)
			for ; k < len(s) && s[k].strip == strip && s[k].y <= box.Max.Y; k++ {
				if !yield(s[k].node) {
					return
				}
			}
			if k == len(s) {
				return
			}
			strip = max(strip+1, s[k].strip)
		}
	}
}
