package core

import (
	"slices"
	"testing"
)

func TestFlaws(t *testing.T) {
	partial := &Drawing{Edges: []Edge{{Tail: 0, Head: 3}, {Tail: 1, Head: 2}, {Tail: 2, Head: 0}, {Tail: 3, Head: 1, Unconstrained: true}}}
	for _, p := range []Point{{0, 100}, {100, 100}, {0, 0}, {100, 0}} {
		partial.Nodes = append(partial.Nodes, Node{Pos: p, Size: Size{10, 10}, Placement: Pinned})
	}
	drawing := partial.Clone()
	for i := range drawing.Edges {
		drawing.Edges[i].Route = &Route{}
	}
	crossings, backward, err := Flaws(t.Context(), partial, drawing, Down)
	if err != nil || !slices.Equal(crossings, []Crossing{{[2]int{0, 1}, Point{50, 50}}}) || !slices.Equal(backward, []int{2}) {
		t.Errorf("crossings %v, backward %v, %v", crossings, backward, err)
	}
	if crossings, backward, err = Flaws(t.Context(), drawing, drawing, Down); len(crossings)+len(backward) > 0 || err != nil {
		t.Errorf("in the drawn part: crossings %v, backward %v, %v", crossings, backward, err)
	}
	if _, _, err = Flaws(t.Context(), drawing, partial, Down); err == nil {
		t.Error("an undrawn edge is no error")
	}
}
