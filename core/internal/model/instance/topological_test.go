package instance

import (
	"slices"
	"testing"
)

func TestTopologicalLeavesOutWhatLiesBehindACycle(t *testing.T) {
	arcs := [][2]int32{{2, 0}, {1, 0}, {2, 1}, {0, 3}, {3, 4}, {4, 3}, {4, 5}}
	leaving := GroupBy(7, len(arcs), func(a int32) int32 { return arcs[a][0] })
	order, waiting := Topological(leaving, func(a int32) int32 { return arcs[a][1] })
	if !slices.Equal(order, []int32{2, 6, 1, 0}) || !slices.Equal(waiting, []int32{0, 0, 0, 1, 1, 1, 0}) {
		t.Errorf("order %v, waiting %v", order, waiting)
	}
}
