package room

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
)

// Lanes returns stretches that open a whole column, a row or both for a new node that is
// hemmed in by the culprits. [Needed] only widens the place where the node stands, which
// fails between two straight edges: they part only if their ends do.
func Lanes(s *scoring.Scene, v int32, with scoring.Culprits) []Stretch {
	const mostCuts = 3
	f := s.Figure
	n := &f.Nodes[v]
	around := slices.Clone(with.Nodes)
	for _, e := range slices.Concat(with.Edges, s.Incidence.At(v)) {
		around = append(around, f.Edges[e].Tail, f.Edges[e].Head)
	}
	var xs []float64
	for _, u := range around {
		if f.Nodes[u].Pinned {
			xs = append(xs, f.Nodes[u].Pos.X)
		}
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	var cuts []float64
	for i := 1; i < len(xs); i++ {
		cuts = append(cuts, (xs[i-1]+xs[i])/2)
	}
	slices.SortStableFunc(cuts, func(a, b float64) int { return cmp.Compare(math.Abs(a-n.Pos.X), math.Abs(b-n.Pos.X)) })
	row := band(n.Pos.Y, 2*n.Half.Y+s.RowGap, s.Unit)
	lanes := []Stretch{{y: row}}
	for _, x := range append(cuts[:min(len(cuts), mostCuts)], n.Pos.X) {
		column := band(x, 2*n.Half.X+s.NodeGap, s.Unit)
		lanes = append(lanes, Stretch{x: column}, Stretch{column, row})
	}
	return lanes
}

// band returns the axis that opens one band.
func band(at, width, unit float64) axis {
	var a axis
	a.open(at, whole(width, unit))
	return a
}

// whole rounds a length up, unless the drawing is too small to bear it.
func whole(length, unit float64) float64 {
	if unit < 5 {
		return length
	}
	return math.Ceil(length)
}
