package graphml

import "github.com/upe/upe/core"

// addHidden appends the contents of closed folders, and leads edges on to the members that they name.
func (a *annotator) addHidden(g *graph, d *core.Drawing) {
	// Hidden parts were never checked, and what cannot be read of them is simply not shown.
	r := a.newReader()
	r.graph = &graph{nodes: g.nodes, edges: make([]element, len(d.Edges)), drawing: d}
	index := make(map[string]int, len(d.Nodes))
	for v := range d.Nodes {
		index[d.Nodes[v].ID] = v
	}
	hide := func(h hidden, style *core.Style) (*core.Style, []core.Attribute) {
		s := valueOf(style)
		s.Invisible = true
		return r.intern(s), append(a.attributes(h.element, nil), core.Attribute{Name: holderAttr, Value: h.holder})
	}
	for _, h := range g.hiddenNodes {
		n := core.Node{ID: h.element.Attr("id")}
		r.readNode(h.element, &n)
		n.Style, n.Data = hide(h, n.Style)
		index[n.ID], d.Nodes = len(d.Nodes), append(d.Nodes, n)
	}
	for i, e := range g.edges {
		edge := d.Edges[i]
		if edge.Tail != core.NoNode {
			edge.Tail = index[e.Attr("source")]
		}
		if edge.Head != core.NoNode {
			edge.Head = index[e.Attr("target")]
		}
		if (edge.Tail != d.Edges[i].Tail || edge.Head != d.Edges[i].Head) && routed(d, i) {
			edge.Route = new(d.Clipped(i))
		}
		d.Edges[i] = edge
	}
	for _, h := range g.hiddenEdges {
		e := h.element
		r.edges = append(r.edges, e)
		d.Edges = append(d.Edges, core.Edge{ID: e.Attr("id"), Tail: index[e.Attr("source")], Head: index[e.Attr("target")]})
		i := len(d.Edges) - 1
		r.readEdge(i)
		d.Edges[i].Style, d.Edges[i].Data = hide(h, d.Edges[i].Style)
	}
}
