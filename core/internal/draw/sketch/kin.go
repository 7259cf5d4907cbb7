package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// kin says what a free node hangs on, and what else hangs there.
type kin struct {
	// parent is its only neighbour on one side, or -1.
	parent int32
	// siblings are the free nodes before and after it in the file that hang on the same side of its parent, or -1.
	siblings [2]int32
	// bond grows with the number of siblings, as do the edges that keeping them in a row takes.
	bond float32
}

var noSiblings = [2]int32{-1, -1}

func kinOf(f *figure.Figure, incidence figure.Incidence) []kin {
	type brood struct {
		parent, group int32
		below         bool
	}
	all, youngest := make([]kin, len(f.Nodes)), map[brood]int32{}
	for v := range int32(len(f.Nodes)) {
		all[v] = kin{parent: -1, siblings: noSiblings}
		if n := &f.Nodes[v]; n.Pinned || n.Homed || n.StandIn {
			continue
		}
		if e := parentEdge(f, incidence, v); e != nil {
			key := brood{e.Other(v), f.Nodes[v].Group, e.Tail == v}
			if elder, ok := youngest[key]; ok {
				all[v].siblings[0], all[elder].siblings[1] = elder, v
			}
			all[v].parent, youngest[key] = key.parent, v
		}
	}
	for _, last := range youngest {
		size := 0
		for v := last; v >= 0; v = all[v].siblings[0] {
			size++
		}
		for v := last; v >= 0; v = all[v].siblings[0] {
			all[v].bond = min(max(float32(size)/2.5, 1), 5)
		}
	}
	return all
}

// parentEdge returns the edge by which a node hangs on another: its only rising edge in, or if it has none, its only one out.
// Parallel edges count as one.
func parentEdge(f *figure.Figure, incidence figure.Incidence, v int32) *figure.Edge {
	for _, inward := range [2]bool{true, false} {
		var only *figure.Edge
		for _, i := range incidence.At(v) {
			if e := &f.Edges[i]; (e.Head == v) != inward || e.Exempt || e.Wish().MinRows > 1 {
				continue
			} else if only != nil && only.Other(v) != e.Other(v) {
				return nil
			} else {
				only = e
			}
		}
		if only != nil {
			return only
		}
	}
	return nil
}

// lineUp sets the targets of siblings side by side, each with room for what hangs
// on it, and so far from their parent that its edges clear them. The free nodes come nearest to the pins first.
func lineUp(f *figure.Figure, sp scoring.Spacing, kin []kin, free []int32, at []geom.Point) {
	rank := make([]int, len(f.Nodes))
	for i, v := range free {
		rank[v] = i + 1
	}
	follows := func(v int32) bool { return kin[v].parent >= 0 && rank[kin[v].parent] < rank[v] }
	// Subtrees of unequal depth need less than their full widths.
	const share = 0.85
	rooms := make([]float64, len(f.Nodes))
	for _, v := range slices.Backward(free) {
		if rooms[v] = max(share*rooms[v], f.Nodes[v].Room().X+sp.NodeGap/2); follows(v) {
			rooms[kin[v].parent] += rooms[v]
		}
	}
	guessed, lined := slices.Clone(at), make([]bool, len(f.Nodes))
	for _, v := range free {
		if lined[v] || kin[v].parent < 0 {
			continue
		}
		parent := kin[v].parent
		for kin[v].siblings[0] >= 0 {
			v = kin[v].siblings[0]
		}
		var brood []int32
		for ; v >= 0; v = kin[v].siblings[1] {
			if brood, lined[v] = append(brood, v), true; follows(v) {
				at[v] = at[v].Add(at[parent].Sub(guessed[parent]))
			}
		}
		if len(brood) > 1 {
			fanOut(f, sp, brood, parent, rooms, at)
		}
	}
}

// fanOut packs a brood into a row, in the order of its targets and else in the file's.
func fanOut(f *figure.Figure, sp scoring.Spacing, brood []int32, parent int32, rooms []float64, at []geom.Point) {
	first := at[brood[0]]
	column := func(v int32) float64 { return math.Round((at[v].X - first.X) / sp.Unit) }
	slices.SortStableFunc(brood, func(a, b int32) int { return order(column(a), column(b)) })
	xs := make([]float64, len(brood))
	for i, v := range brood {
		xs[i] = at[v].X
	}
	geom.Pack(xs, func(i int) float64 { return rooms[brood[i]] }, math.Inf(-1), math.Inf(1))
	rise := 0.0 // at which each edge passes over the next node inward
	for i := 1; i < len(brood); i++ {
		n, far := &f.Nodes[brood[i]], max(math.Abs(xs[i]-at[parent].X), math.Abs(xs[i-1]-at[parent].X))
		corner := n.Room().X
		if scoring.Round(n) {
			corner /= 4
		}
		rise = max(rise, far*(n.Room().Y+sp.Clearance/2)/max(xs[i]-xs[i-1]-corner, sp.NodeGap))
	}
	const mostRows = 8
	for i, v := range brood {
		way := at[v].Y - at[parent].Y
		if at[v].X = xs[i]; len(brood) > 3 {
			at[v].Y = at[parent].Y + math.Copysign(max(math.Abs(way), min(rise, mostRows*sp.Unit)), way)
		}
	}
}
