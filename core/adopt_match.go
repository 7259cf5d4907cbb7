package core

import (
	"math"
	"strings"

	"github.com/upe/upe/core/internal/match"
)

// unmatched stands for the index of a counterpart that does not exist.
const unmatched = match.None

// version returns what tells the parts of d apart. Of texts that is only what a picture shows, since the other version may be one.
func (d *Drawing) version() *match.Graph {
	g := &match.Graph{Nodes: make([]match.Name, len(d.Nodes)), Groups: make([]match.Name, len(d.Groups)), Edges: make([]match.Edge, len(d.Edges))}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		g.Nodes[v] = match.Name{ID: n.ID, Label: n.shownText(), In: int(n.Group) - 1}
	}
	for i, group := range d.Groups {
		g.Groups[i] = match.Name{ID: group.ID, Label: shownIn(group.Style, group.Label), In: int(group.Parent) - 1}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		g.Edges[i] = match.Edge{
			Tail: match.End{Node: e.Tail, Group: int(e.TailGroup) - 1}, Head: match.End{Node: e.Head, Group: int(e.HeadGroup) - 1},
			Label: shownIn(e.Style, e.Label), Look: lookOf(e, d.Routing), Undirected: e.Undirected,
			Ports: [2]match.Port{portOf(e.TailPort, e.TailJoint), portOf(e.HeadPort, e.HeadJoint)},
		}
	}
	return g
}

func (n *Node) shownText() string {
	switch {
	case n.Style.hidden() || n.Shape == Dot:
		return ""
	case len(n.Cells) > 0:
		return strings.Join(mapAll(n.Cells, func(c Cell) string { return c.Text }), "\n")
	}
	return n.Label
}

func shownIn(s *Style, l *Label) string {
	if s.hidden() {
		return ""
	}
	return textOf(l)
}

func portOf(box *Rect, j Joint) match.Port {
	port := match.Port{Side: uint8(j.Side)}
	if box != nil {
		centre := unturned.rectIn(*box).Center()
		port.X, port.Y = int32(math.Round(centre.X)), int32(math.Round(centre.Y))
	}
	return port
}

func lookOf(e *Edge, routing Routing) match.Look {
	look := match.Look{TailMarked: e.TailArrow.Kind != NoArrow, HeadMarked: e.HeadArrow.Kind != NoArrow}
	if r := e.Route; r != nil && routing != Polylines && (r.TailTip != nil || r.HeadTip != nil) {
		look.TailMarked, look.HeadMarked = r.TailTip != nil, r.HeadTip != nil
	}
	if look.Hidden = e.Style.hidden(); e.Style != nil && !look.Hidden {
		look.Stroke, look.Line = strings.TrimPrefix(e.Style.Stroke, "#000000"), uint8(e.Style.Line)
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
