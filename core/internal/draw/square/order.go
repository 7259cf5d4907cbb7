package square

import (
	"cmp"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// ordered reports whether it matters where edge e lies among the others at its ends.
func (r *router) ordered(e int32) bool {
	edge := r.edge(e)
	return edge.Ranked() || r.node(edge.Tail).OrderedOut || r.node(edge.Head).OrderedIn
}

// inOrder reports whether some edges lie among the others at their ends as they are asked to.
func (r *router) inOrder(edges []int32) bool {
	for _, e := range edges {
		edge := r.edge(e)
		if !r.ordered(e) || edge.Loop() {
			continue
		}
		for side, v := range [2]int32{edge.Tail, edge.Head} {
			for _, f := range r.Incidence.At(v) {
				if r.Work++; f != e && r.Line(f) != nil && r.wishedOrder(e, f, v, side)*cmp.Compare(bearing(r.Line(e).Path, side), bearing(r.Line(f).Path, side)) < 0 {
					return false
				}
			}
		}
	}
	return true
}

// wishedOrder is negative if edge e should lie left of f at its tail (side 0) or its head (side 1), node v, and zero if either way will do.
func (r *router) wishedOrder(e, f, v int32, side int) int {
	a, b := r.edge(e), r.edge(f)
	first, second := [2]int32{a.OutRank, a.InRank}[side], [2]int32{b.OutRank, b.InRank}[side]
	switch {
	case [2]int32{b.Tail, b.Head}[side] != v:
	case first != figure.NoRank && second != figure.NoRank:
		return cmp.Compare(first, second)
	case [2]bool{r.node(v).OrderedOut, r.node(v).OrderedIn}[side]:
		return cmp.Compare(e, f)
	}
	return 0
}

// bearing returns the angle at which a path meets its tail (side 0) or its head (side 1). It is zero at the front, and grows to the right.
func bearing(path []geom.Point, side int) float64 {
	last := len(path) - 1
	way := path[min(1, last)].Sub(path[0])
	if side == 1 {
		way = path[max(last-1, 0)].Sub(path[last])
		way.Y = 0 - way.Y
	}
	return math.Atan2(way.X, way.Y)
}
