package st

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/spqr"
	"github.com/upe/upe/core/internal/model/instance"
)

// taste settles what the demands leave open. Any choice can be drawn, but edges
// must wind around pins unless each part lies on the side where its pins are.
type taste struct {
	tree *spqr.Tree
	pins []mass // of each node: the pinned ends of its edges
}

type mass struct{ sumX, count float64 }

func newTaste(in *instance.Instance, tree *spqr.Tree) *taste {
	pins := make([]mass, tree.Root()+1)
	for i, e := range in.Edges {
		for _, v := range [2]int32{e.Tail, e.Head} {
			if in.Pinned[v] {
				pins[i] = mass{pins[i].sumX + in.Pos[v].X, pins[i].count + 1}
			}
		}
	}
	for v, child := range pins[:tree.Root()] {
		parent := &pins[tree.Parent(int32(v))]
		*parent = mass{parent.sumX + child.sumX, parent.count + child.count}
	}
	return &taste{tree, pins}
}

// offset is how far right of the pins of node v those of its child lie, on average.
func (t *taste) offset(v, child int32) float64 {
	whole, part := t.pins[v], t.pins[child]
	if part.count == 0 {
		return 0
	}
	return part.sumX/part.count - whole.sumX/whole.count
}

// sort orders the children of P-node v as their pins lie.
func (t *taste) sort(v int32) {
	slices.SortFunc(t.tree.Children(v), func(a, b int32) int {
		return cmp.Or(cmp.Compare(t.offset(v, a), t.offset(v, b)), cmp.Compare(a, b))
	})
}

// flips reports whether the children of R-node v mostly lie opposite to their pins.
func (t *taste) flips(v int32) bool {
	agreement := 0.0
	for _, child := range t.tree.Children(v) {
		agreement += float64(t.offset(v, child) * t.pins[child].count * float64(t.tree.Lean(child)-t.tree.Lean(v)))
	}
	return agreement < 0
}
