package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A stack is some free nodes that are to stand in one column, each at some height above the first.
type stack struct {
	nodes []int32
	rises []float64
}

// standing returns the stack of some nodes at the heights that they have.
func (p *placer) standing(nodes []int32) stack {
	s := stack{nodes: nodes}
	for _, v := range nodes {
		s.rises = append(s.rises, p.node(v).Pos.Y-p.node(nodes[0]).Pos.Y)
	}
	return s
}

// column returns the free nodes that straight edges join to v, unless they were seen before or are too many to move.
func (p *placer) column(v int32, seen []bool) (column []int32) {
	const longest = 12
	if seen[v] {
		return nil
	}
	seen[v], column = true, []int32{v}
	for i := 0; i < len(column); i++ {
		for _, e := range p.Incidence.At(column[i]) {
			u := p.edge(e).Other(column[i])
			if p.isFree(u) && !seen[u] && p.node(u).Pos.X == p.node(v).Pos.X {
				seen[u], column = true, append(column, u)
			}
		}
	}
	if len(column) > longest {
		return nil
	}
	return column
}

// dangling returns node v and a short path of free nodes that hangs on it alone, each a row from the last. Moved singly, they would hold each other back.
func (p *placer) dangling(v int32) stack {
	const longest, mostEdges = 4, 4
	edges := p.Incidence.At(v)
	if p.rowBound[v] || len(edges) < 2 || len(edges) > mostEdges {
		return stack{}
	}
	for _, e := range edges {
		s := p.standing([]int32{v})
		for at := v; len(s.nodes) < longest; {
			next := p.edge(e).Other(at)
			further, step := p.Incidence.At(next), p.Pitch(p.node(at), p.node(next))
			if !p.isFree(next) || p.rowBound[next] || len(further) > 2 || slices.Contains(s.nodes, next) {
				break
			} else if next == p.edge(e).Tail {
				step = -step
			}
			if s.nodes, s.rises = append(s.nodes, next), append(s.rises, s.rises[len(s.rises)-1]+step); len(further) == 1 {
				return s
			}
			at, e = next, further[0]+further[1]-e
		}
	}
	return stack{}
}

// placesOf returns where the nodes of a stack stand if its first one stands at some place.
func (p *placer) placesOf(s stack, first geom.Point) []geom.Point {
	places := p.presentPlaces(s.nodes)
	for i := range places {
		if places[i].X = first.X; math.Abs(first.Y+s.rises[i]-places[i].Y) > p.speck() {
			places[i].Y = p.Round(geom.Pt(0, first.Y+s.rises[i])).Y
		}
	}
	places[0] = first
	return places
}
