package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// targets guesses a position for every node, regardless of obstacles: amid its
// neighbours, and at a height that lets its edges rise.
func targets(f *figure.Figure, sp scoring.Spacing, incidence figure.Incidence, w *wishes) []geom.Point {
	at := Positions(f)
	order := spread(f, incidence, at, func(v, e int32) geom.Point {
		edge := &f.Edges[e]
		offset := geom.Pt(0, riseFor(f, sp, &w.rows, edge))
		if offset.Y == 0 {
			offset.X = f.Nodes[edge.Tail].Half.X + f.Nodes[edge.Head].Half.X + sp.NodeGap
		}
		if edge.Tail == v {
			return offset.Scale(-1)
		}
		return offset
	})
	for _, v := range order {
		if f.Nodes[v].Homed {
			at[v] = f.Nodes[v].Pos
		}
	}
	fitHeights(f, sp, &w.rows, at)
	lineUp(f, sp, w.kin, order, at)
	return at
}

// spread moves the free nodes so that each lies about offset(v, e) from its
// neighbour along each edge e, and returns them, nearest to the pins first.
func spread(f *figure.Figure, incidence figure.Incidence, at []geom.Point, offset func(v, e int32) geom.Point) []int32 {
	known := make([]bool, len(f.Nodes))
	var queue []int32
	bounds := geom.Nowhere
	for v := range int32(len(f.Nodes)) {
		if known[v] = f.Nodes[v].Pinned; known[v] {
			queue, bounds = append(queue, v), bounds.Union(geom.Span(at[v], at[v]))
		}
	}
	if bounds.Empty() {
		bounds = geom.Rect{}
	}
	pins, unseen := len(queue), int32(0)
	for next := 0; next < len(f.Nodes); next++ {
		if next == len(queue) { // a component without a pin starts in its group, or in the first row
			for known[unseen] {
				unseen++
			}
			at[unseen] = geom.Pt(bounds.Center().X, bounds.Min.Y)
			if g := f.Nodes[unseen].Group; g != figure.NoGroup && f.Groups[g].Framed {
				at[unseen] = f.Groups[g].Frame.Center()
			}
			known[unseen], queue = true, append(queue, unseen)
		}
		u := queue[next]
		for _, e := range incidence.At(u) {
			if v := f.Edges[e].Other(u); !known[v] {
				at[v], known[v], queue = at[u].Add(offset(v, e)), true, append(queue, v)
			}
		}
	}
	const rounds = 24
	free := queue[pins:]
	for range rounds {
		for _, v := range free {
			var sum geom.Point
			for _, e := range incidence.At(v) {
				sum = sum.Add(at[f.Edges[e].Other(v)]).Add(offset(v, e))
			}
			if degree := len(incidence.At(v)); degree > 0 {
				at[v] = sum.Scale(1 / float64(degree))
			}
		}
	}
	return free
}
