package graphml

import (
	"cmp"
	"strconv"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

func (c *composer) writeGraph() {
	d := c.drawing
	e := cmp.Or(c.keptElement("graph", d.Data), etree.NewElement(c.prefix+"graph"))
	identify(e, "edgedefault", edgeDefaults[c.undirected])
	if d.ID != "" {
		identify(e, "id", d.ID)
	}
	x := &extra{}
	if !c.restoring || c.kept.keys.declares(extraName) || d.Direction != core.Auto || d.Label != nil {
		x = graphExtra(d, c.groupIDs)
		c.unshown.addGraph(d, c.graphics)
	}
	c.addData(e, plainData{attrs: d.Data, extra: x})
	c.writeContents(e, &c.top)
}

var edgeDefaults = map[bool]string{false: "directed", true: "undirected"}

func (c *composer) writeContents(graph *etree.Element, inside *contents) {
	hyperedges := graph.SelectElements("hyperedge")
	for _, e := range hyperedges {
		graph.RemoveChild(e)
	}
	c.out.Open(graph)
	for _, m := range inside.members {
		if m.group != core.NoGroup {
			c.writeGroup(int(m.group) - 1)
		} else {
			c.writeNode(int(m.node))
		}
	}
	for _, i := range inside.edges {
		c.writeEdge(i, graph.SelectAttrValue("edgedefault", "") == edgeDefaults[true])
	}
	for _, e := range hyperedges {
		c.out.Print(e)
	}
	c.out.Close(graph)
}

// writeHolder writes a node with a graph inside it.
func (c *composer) writeHolder(e *etree.Element, id string, inside *contents) {
	graph := e.SelectElement("graph")
	if graph != nil {
		e.RemoveChild(graph)
	}
	c.out.Open(e)
	c.writeContents(cmp.Or(graph, nestedGraph(c.prefix, id)), inside)
	c.out.Close(e)
}

func (c *composer) writeNode(v int) {
	n := &c.drawing.Nodes[v]
	e, x := c.start("node", n.Data, func() *etree.Element { c.unshown.addNode(n); return c.fresh.node(v) }, func() *extra { return nodeExtra(n) })
	identify(e, "id", c.nodeIDs[v])
	if x.Whole {
		x.Look, x.Outside = new(nodeLook(n)), n.Outside
	}
	if e.SelectElement("locator") == nil {
		c.addData(e, plainData{n.Data, n.Label, n.Style, append(c.freeMark("node", n.Placement == core.Loose), c.nodeData(n)...), x})
	}
	if inside := c.folders[v]; inside != nil {
		c.writeHolder(e, c.nodeIDs[v], inside)
	} else {
		c.out.Print(e)
	}
}

func (c *composer) writeGroup(i int) {
	g, id := &c.drawing.Groups[i], c.groupIDs[i]
	e, x := c.start("node", g.Data, func() *etree.Element { c.unshown.addStyle(g.Style, g.Source); return c.fresh.group(i, id) }, func() *extra { return groupExtra(g, id) })
	identify(e, "id", id)
	c.addData(e, plainData{g.Data, textOf(g.Label), g.Style, nil, x})
	c.writeHolder(e, id, &c.groups[i])
}

func (c *composer) writeEdge(i int, undirected bool) {
	edge := &c.drawing.Edges[i]
	fresh := func() *etree.Element { c.unshown.addEdge(edge); return c.fresh.edge(i) }
	e, x := c.start("edge", edge.Data, fresh, func() *extra { return edgeExtra(c.drawing, i, c.groupIDs) })
	if x.Whole {
		x.Look, x.Outside, x.EndLabels, x.LabelPos = new(edgeLook(edge)), edge.Outside, edge.EndLabels, valueOf(edge.Label).Pos
	}
	if edge.Undirected != undirected && c.folderOf(edge.Data) == core.NoNode {
		identify(e, "directed", strconv.FormatBool(!edge.Undirected))
	}
	identify(e, "source", c.endID(edge.Tail, edge.TailGroup), "target", c.endID(edge.Head, edge.HeadGroup))
	if id := c.edgeIDs[i]; id != "" {
		identify(e, "id", id)
	}
	typed := append(c.freeMark("edge", edge.Loose), c.edgeData(i)...)
	for k, rank := range [...]core.Rank{edge.OutRank, edge.InRank} {
		if rank.Valid {
			typed = append(typed, core.Attribute{Name: [...]string{outRankName, inRankName}[k], Value: strconv.Itoa(int(rank.Value)), Type: "int"})
		}
	}
	c.addData(e, plainData{edge.Data, textOf(edge.Label), edge.Style, typed, x})
	c.out.Print(e)
	c.order = append(c.order, i)
}
