package core

import "github.com/upe/upe/core/internal/match"

// unmatched stands for the index of a counterpart that does not exist.
const unmatched = match.None

// version returns what tells the parts of d apart.
func (d *Drawing) version() *match.Graph {
	return &match.Graph{
		Nodes:  mapAll(d.Nodes, func(n Node) match.Name { return match.Name{ID: n.ID, Label: n.Label} }),
		Groups: mapAll(d.Groups, func(g Group) match.Name { return match.Name{ID: g.ID, Label: textOf(g.Label)} }),
		Edges: mapAll(d.Edges, func(e Edge) match.Edge {
			return match.Edge{
				Tail: match.End{Node: e.Tail, Group: int(e.TailGroup) - 1}, Head: match.End{Node: e.Head, Group: int(e.HeadGroup) - 1},
				Label: textOf(e.Label), Look: lookOf(&e, d.Routing),
			}
		}),
	}
}

func lookOf(e *Edge, routing Routing) match.Look {
	look := match.Look{TailMarked: e.TailArrow.Kind != NoArrow, HeadMarked: e.HeadArrow.Kind != NoArrow}
	if r := e.Route; r != nil && routing != Polylines && (r.TailTip != nil || r.HeadTip != nil) {
		look.TailMarked, look.HeadMarked = r.TailTip != nil, r.HeadTip != nil
	}
	if e.Style != nil {
		look.Stroke, look.Line = e.Style.Stroke, uint8(e.Style.Line)
	}
	return look
}

func textOf(l *Label) string {
	if l == nil {
		return ""
	}
	return l.Text
}

func indicesOf[T any](items []T) []int {
	indices := make([]int, len(items))
	for i := range indices {
		indices[i] = i
	}
	return indices
}
