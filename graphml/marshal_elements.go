package graphml

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// The ids of the keys that Marshal declares for what a drawing's own fields hold.
const (
	freshNodeKey    = "upe_node"
	freshEdgeKey    = "upe_edge"
	freshURLKey     = "upe_url"
	freshTooltipKey = "upe_tooltip"
)

func (k *key) isFreshLink() bool {
	return strings.HasPrefix(k.id, freshURLKey) || strings.HasPrefix(k.id, freshTooltipKey)
}

// freshElements makes the elements of a drawing that did not come from GraphML, without their ids and plain data.
type freshElements struct {
	drawing          *core.Drawing
	prefix           string // of GraphML's namespace
	y                palette
	nodeKey, edgeKey string
	slack            []insets
}

func newFreshElements(d *core.Drawing, prefix string, y palette, nodeKey, edgeKey string) *freshElements {
	// The room that a title takes is what yEd will give it, not what another format did.
	titled := &core.Drawing{Nodes: d.Nodes, Groups: append([]core.Group(nil), d.Groups...)}
	for i := range titled.Groups {
		g := &titled.Groups[i]
		g.Label = newLabel(textOf(g.Label), groupLook(g).shown().Style)
	}
	return &freshElements{d, prefix, y, nodeKey, edgeKey, slackOf(titled)}
}

func (f *freshElements) element(name, key string, realizer *etree.Element) *etree.Element {
	e, data := etree.NewElement(f.prefix+name), newElement(f.prefix+"data", "key", key)
	data.AddChild(realizer)
	e.AddChild(data)
	return e
}

func (f *freshElements) node(v int) *etree.Element {
	return f.element("node", f.nodeKey, f.y.node(&f.drawing.Nodes[v]))
}

func (f *freshElements) edge(i int) *etree.Element {
	return f.element("edge", f.edgeKey, f.y.edge(f.drawing, i, false))
}

func (f *freshElements) group(i int, id string) *etree.Element {
	e := f.element("node", f.nodeKey, f.y.group(&f.drawing.Groups[i], f.slack[i]))
	e.CreateAttr("yfiles.foldertype", "group")
	e.AddChild(nestedGraph(f.prefix, id))
	return e
}

func nestedGraph(prefix, holder string) *etree.Element {
	return newElement(prefix+"graph", "id", holder+":", "edgedefault", "directed")
}

func htmlNames(data []core.Attribute) (names []string) {
	for _, attr := range data {
		if attr.HTML {
			names = append(names, attr.Name)
		}
	}
	return names
}

func nodeExtra(n *core.Node) *extra {
	x := &extra{Cells: n.Cells, OrderedOut: n.OrderedOut, OrderedIn: n.OrderedIn, Column: n.Column, Fixed: n.Fixed}
	x.keepLook(nodeLook(n), nodeLook(n).shown())
	if n.Cells != nil || plainText(markupFor(n.Label, n.Rich, valueOf(n.Style))) != n.Label {
		x.Text, x.Seal = n.Label, sealOf(n)
	}
	if n.Cells != nil {
		x.Look = new(nodeLook(n))
	}
	return x
}

func groupExtra(g *core.Group, id string) *extra {
	x := &extra{}
	if id != g.ID {
		x.ID = &g.ID
	}
	if pos := valueOf(g.Label).Pos; pos != nil {
		if x.Title = pos; g.Frame != nil {
			x.Frame = boxOf(*g.Frame).frame() // as it will be read, so that writing it again changes no digit
		}
	}
	x.keepLook(groupLook(g), groupLook(g).shown())
	return x
}

func edgeExtra(d *core.Drawing, i int, groupIDs []string) *extra {
	e := &d.Edges[i]
	x := &extra{
		TailPort: e.TailPort, HeadPort: e.HeadPort, TailJoint: e.TailJoint, HeadJoint: e.HeadJoint,
		Unconstrained: e.Unconstrained, MinRows: e.MinRows, Weight: e.Weight,
	}
	if e.Tail != core.NoNode && e.TailGroup != core.NoGroup {
		x.TailGroup = groupIDs[e.TailGroup-1]
	}
	if e.Head != core.NoNode && e.HeadGroup != core.NoGroup {
		x.HeadGroup = groupIDs[e.HeadGroup-1]
	}
	if routed(d, i) && isClipped(d, e.Route) {
		x.Route = e.Route
	}
	x.keepLook(edgeLook(e), edgeLook(e).shownOnEdge(e))
	return x
}

func graphExtra(d *core.Drawing, groupIDs []string) *extra {
	x := &extra{
		Direction: d.Direction, Routing: d.Routing, RightAngles: d.RightAngles, NodeGap: d.NodeGap, RowGap: d.RowGap,
		Caption: d.Label, CaptionAbove: d.LabelAbove,
	}
	x.keepLook(look{Style: valueOf(d.Style)}, look{})
	idsOf := func(row []int) (ids []string) {
		for _, v := range row {
			if v >= 0 && v < len(d.Nodes) {
				ids = append(ids, d.Nodes[v].ID)
			}
		}
		return ids
	}
	for _, row := range d.SameRow {
		x.SameRow = append(x.SameRow, idsOf(row))
	}
	for _, row := range d.EndRows {
		kept := endRow{Nodes: idsOf(row.Nodes), Last: row.Last, Alone: row.Alone}
		if row.Group > 0 && int(row.Group) <= len(groupIDs) {
			kept.Group = groupIDs[row.Group-1]
		}
		x.EndRows = append(x.EndRows, kept)
	}
	return x
}
