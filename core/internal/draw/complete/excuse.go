package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/verify"
)

// Excuse drops from a report what a lenient figure allows: turns of edges that need not rise, and contacts with what is not painted.
// It reuses the report's lists.
func Excuse(f *figure.Figure, r verify.Report) (left verify.Report, excused bool) {
	if !f.Lenient {
		return r, false
	}
	hidden := func(e int32) bool { return f.Edges[e].Hidden }
	left = verify.Report{
		Backward:  slices.DeleteFunc(r.Backward, func(e int32) bool { return f.MayTurn(&f.Edges[e]) }),
		Crossings: slices.DeleteFunc(r.Crossings, func(c verify.Crossing) bool { return hidden(c.Edges[0]) || hidden(c.Edges[1]) }),
		Faults: slices.DeleteFunc(r.Faults, func(fault verify.Fault) bool {
			return fault.Kind == verify.NodeOnEdge && (hidden(fault.Edges[0]) || f.Nodes[fault.Nodes[0]].Hidden)
		}),
	}
	return left, len(left.Backward)+len(left.Crossings)+len(left.Faults) < len(r.Backward)+len(r.Crossings)+len(r.Faults)
}
