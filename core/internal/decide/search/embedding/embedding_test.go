package embedding

import (
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/decide/sat"
)

func run(t *testing.T, n int, edges [][2]int32) ([][2]int32, bool) {
	t.Helper()
	start, err := planarity.Embed(t.Context(), n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return NewWalk(n, edges, start).Run(sat.NewMeter(t.Context(), 100_000))
}

// A fan has an embedding for each way to fold its triangles, and few are upward.
func TestFanBecomesAPlanarSTGraph(t *testing.T) {
	const n = 60
	var edges [][2]int32
	for i := range int32(n - 1) {
		v := 1 + i*17%(n-1) // out of order, so that the first embedding is folded
		if edges = append(edges, [2]int32{0, v}); v > 1 {
			edges = append(edges, [2]int32{v - v%2, v - 1 + v%2})
		}
	}
	added, found := run(t, n, edges)
	if !found {
		t.Fatal("no embedding found")
	}
	whole := slices.Concat(edges, added, [][2]int32{{n, n + 1}})
	var arcs []sat.Arc
	var leaves, enters [n + 2]bool
	for _, e := range whole {
		arcs, leaves[e[0]], enters[e[1]] = append(arcs, sat.Arc{From: e[0], To: e[1]}), true, true
	}
	if slices.Contains(leaves[:n], false) || slices.Contains(enters[:n], false) {
		t.Error("a source or sink is left")
	}
	if _, cycle := sat.NewGraph(n+2, arcs).SortOrCycle(make([]float64, n+2)); cycle != nil {
		t.Errorf("cycle %v", cycle)
	}
	if planarity.Test(t.Context(), n+2, whole) != nil {
		t.Error("not planar")
	}
}

// The cube with source and sink at opposite corners has them in no common face.
func TestCubeHasNoUpwardEmbedding(t *testing.T) {
	var edges [][2]int32
	for v := range int32(8) {
		for _, bit := range []int32{1, 2, 4} {
			if v&bit == 0 {
				edges = append(edges, [2]int32{v, v | bit})
			}
		}
	}
	if added, found := run(t, 8, edges); found {
		t.Errorf("drawn by adding %v", added)
	}
}
