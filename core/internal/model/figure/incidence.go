package figure

import "github.com/upe/upe/core/internal/model/instance"

// An Incidence lists the edges at each node, without loops.
type Incidence struct{ lists instance.Lists }

// Incidence indexes the edges of f.
func (f *Figure) Incidence() Incidence {
	lists := instance.GroupBy(len(f.Nodes), 2*len(f.Edges), func(end int32) int32 {
		switch e := &f.Edges[end/2]; {
		case e.Loop():
			return -1
		case end%2 == 0:
			return e.Tail
		default:
			return e.Head
		}
	})
	for v := range int32(len(f.Nodes)) {
		for i := range lists.Of(v) {
			lists.Of(v)[i] /= 2
		}
	}
	return Incidence{lists}
}

// At returns the edges at node v, in order.
func (in Incidence) At(v int32) []int32 { return in.lists.Of(v) }
