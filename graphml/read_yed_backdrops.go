package graphml

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// markBackdrops finds the large shapes that an author has put behind a part of
// the drawing in place of a group. One with edges of its own must hold two
// nodes that have edges too, or it may be a node that wears badges.
func markBackdrops(d *core.Drawing) {
	const timesLarger, mostTests = 3, 50_000_000
	linked := make([]bool, len(d.Nodes)+1)
	for i := range d.Edges {
		linked[d.Edges[i].Tail+1], linked[d.Edges[i].Head+1] = true, true
	}
	var byX []int
	for v := range d.Nodes {
		if d.Nodes[v].Placement != core.Unplaced {
			byX = append(byX, v)
		}
	}
	slices.SortFunc(byX, func(u, v int) int { return cmp.Compare(d.Nodes[u].Pos.X, d.Nodes[v].Pos.X) })
	area := func(n *core.Node) float64 { return n.Size.W * n.Size.H }
	smallest := math.Inf(1)
	for _, v := range byX {
		smallest = min(smallest, area(&d.Nodes[v]))
	}
	tests := 0
	for _, v := range byX {
		n := &d.Nodes[v]
		if n.Placement != core.Pinned || area(n) < timesLarger*smallest {
			continue
		}
		// A node with edges counts double, and two of any kind are enough behind a shape that has none.
		needed, held := 2, 0
		if linked[v+1] {
			needed = 4
		}
		first, _ := slices.BinarySearchFunc(byX, n.Pos.X-n.Size.W/2, func(u int, x float64) int { return cmp.Compare(d.Nodes[u].Pos.X, x) })
		for _, u := range byX[first:] {
			m := &d.Nodes[u]
			if tests++; m.Pos.X > n.Pos.X+n.Size.W/2 || held >= needed || tests > mostTests {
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
