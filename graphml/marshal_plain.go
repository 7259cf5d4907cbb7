package graphml

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core"
)

// isWhole reports whether objects keep their look in upe_extra alone, as those of a file that was written in [XY] do.
func (c *composer) isWhole() bool {
	return c.coordinates || c.restoring && !c.graphics && c.form != "live" && c.byName[keyRef{"node", extraName}] != nil
}

func number(name string, value float64) core.Attribute {
	return core.Attribute{Name: name, Value: formatNumber(value), Type: "double"}
}

func (c *composer) nodeData(n *core.Node) (data []core.Attribute) {
	if !c.coordinates {
		return nil
	}
	data = append(data, core.Attribute{Name: "label", Value: n.Label})
	if n.Placement != core.Unplaced {
		data = append(data, number("x", n.Pos.X), number("y", n.Pos.Y))
	}
	return append(data, number("width", n.Size.W), number("height", n.Size.H))
}

func (c *composer) edgeData(i int) (data []core.Attribute) {
	if !c.coordinates {
		return nil
	}
	if text := textOf(c.drawing.Edges[i].Label); text != "" {
		data = append(data, core.Attribute{Name: "label", Value: text})
	}
	if routed(c.drawing, i) {
		data = append(data, core.Attribute{Name: "bends", Value: plain{}.bendsText(c.drawing, i)})
	}
	return data
}

// flattened returns d without its groups, whose members networkx and igraph would not find. Each node
// gets the name of its own as data. Groups stay where an edge has nothing else to end at.
func (c *composer) flattened(d *core.Drawing) *core.Drawing {
	if len(d.Groups) == 0 || slices.ContainsFunc(d.Edges, func(e core.Edge) bool { return e.Tail == core.NoNode || e.Head == core.NoNode }) {
		return d
	}
	flat := d.Clone()
	for v := range flat.Nodes {
		if n := &flat.Nodes[v]; n.Group != core.NoGroup && attribute(n.Data, "cluster") == "" {
			g := &d.Groups[n.Group-1]
			n.Data = append(slices.Clip(n.Data), core.Attribute{Name: "cluster", Value: cmp.Or(textOf(g.Label), g.ID)})
		}
		flat.Nodes[v].Group = core.NoGroup
	}
	for i := range flat.Edges {
		flat.Edges[i].TailGroup, flat.Edges[i].HeadGroup = core.NoGroup, core.NoGroup
	}
	flat.Groups, flat.EndRows = nil, slices.DeleteFunc(slices.Clone(d.EndRows), func(row core.EndRow) bool { return row.Group != core.NoGroup })
	c.messages = append(c.messages, core.Message{Severity: core.SeverityWarning, Source: d.Groups[0].Source,
		Text: counted(len(d.Groups), "group") + ` left out, since the readers of x and y data have none; each member names its own in "cluster" data`})
	return flat
}
