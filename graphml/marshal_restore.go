package graphml

import (
	"cmp"
	"math"

	"github.com/upe/upe/core"
)

// How far geometry may drift on its way through another format, and still count as unchanged.
const (
	pointDrift = 1e-9
	sizeDrift  = 0.01
	routeDrift = 1.5
)

// restore puts the file that drawings came from together again, reads it, and
// splices into it whatever the drawings have that it does not. It fails only if
// the kept text is missing or damaged.
func restore(drawings []*core.Drawing, dialect Dialect) ([]byte, []core.Message, bool) {
	form := attribute(drawings[0].Data, formAttr)
	if form != "" && forms[form] == nil {
		return nil, nil, false
	}
	if form == bareForm && dialect == XY {
		form = "y-up"
	}
	// A bare file gains graphics only once there is something for them to say.
	r, ok := restoreAs(drawings, composition{form: form, restoring: true, graphics: form == "" || form == bareForm && anyPlaced(drawings)})
	if ok && form == bareForm && r.unstyled > 0 {
		r, ok = restoreAs(drawings, composition{form: form, restoring: true, graphics: true})
	}
	if !ok {
		return nil, nil, false
	}
	if r.unstyled > 0 {
		r.messages = append(r.messages, warning("%s left out, because this form of GraphML is restored with the styles it had",
			counted(r.unstyled, "style change")))
	}
	text, messages, err := r.finish()
	return text, messages, err == nil
}

func restoreAs(drawings []*core.Drawing, kind composition) (*restorer, bool) {
	h, ok := newHeader(attribute(drawings[0].Data, fileAttr))
	if !ok {
		return nil, false
	}
	c := compose(h, drawings, kind)
	doc, err := read(&Document{
		text: string(c.text), dialect: cmp.Or[dialect](forms[kind.form], yedDesktop{}), firstEdition: attribute(drawings[0].Data, editionAttr) == "",
	}, Options{})
	if err != nil || len(doc.graphs) != len(drawings) || doc.edgeCount != len(c.order) {
		return nil, false
	}
	r := &restorer{splicer: doc.newSplicer(), order: c.order}
	r.messages = c.messages
	for i, g := range doc.graphs {
		r.restoreGraph(g, c.outlines[i])
	}
	return r, true
}

type restorer struct {
	*splicer
	order    []int
	unstyled int
}

func (r *restorer) restoreGraph(g *graph, o *outline) {
	want, result := o.drawing, g.drawing.Clone()
	r.graph = g
	result.Routing = want.Routing
	nodes, groups := indexOf(o.nodeIDs), indexOf(o.groupIDs)
	for v := range result.Nodes {
		if k, known := nodes[result.Nodes[v].ID]; known {
			r.restoreNode(g.nodes[v], &result.Nodes[v], &want.Nodes[k])
		}
	}
	for i := range result.Groups {
		if k, known := groups[result.Groups[i].ID]; known {
			r.restoreGroup(g.groups[i], &result.Groups[i], &want.Groups[k])
		}
	}
	for i := range result.Edges {
		have, wanted := &g.drawing.Edges[i], &want.Edges[r.order[g.places[i]]]
		adoptRoute(g.drawing, result, i, wanted)
		r.restyleEdge(g.edges[i], have, wanted)
	}
	r.spliceGraph(g, result)
}

func indexOf(ids []string) map[string]int {
	index := make(map[string]int, len(ids))
	for i, id := range ids {
		index[id] = i
	}
	return index
}

func (r *restorer) restoreNode(e element, n, want *core.Node) {
	r.restyleNode(e, n, want)
	if n.Placement == core.Unplaced || distance(n.Pos, want.Pos) > pointDrift {
		n.Pos = want.Pos
	}
	// A plain file's size may be a guess from the label, which must not become data.
	data := r.fieldsOf(e)
	_, stated := statedSize(&data)
	if _, isPlain := r.dialect.(plain); (stated || !isPlain) && max(math.Abs(n.Size.W-want.Size.W), math.Abs(n.Size.H-want.Size.H)) > sizeDrift {
		n.Size = want.Size
	}
	n.Placement = want.Placement
}

func (r *restorer) restoreGroup(e element, g, want *core.Group) {
	r.restyle(e, groupLook(g).shown(), groupLook(want).shown(), wordsOf(g.Label, g.Style), wordsOf(want.Label, want.Style))
	if title := mainLabel(r.realizerOf(e)); title.Exists() && want.Label != nil && !r.firstEdition && (g.LabelBelow != want.LabelBelow || g.LabelAlign != want.LabelAlign) {
		r.setAttrs(title, titlePlacement(want))
		r.RemoveAttr(title, "x")
		r.RemoveAttr(title, "y")
	}
	if !sameFrame(g.Frame, want.Frame) {
		g.Frame = want.Frame
	}
}

func sameFrame(a, b *core.Rect) bool {
	return a != nil && b != nil && max(distance(a.Min, b.Min), distance(a.Max, b.Max)) <= sizeDrift
}

// adoptRoute gives edge i of result the wanted route, unless that looks like the one it has.
func adoptRoute(have, result *core.Drawing, i int, want *core.Edge) {
	e, kept := &result.Edges[i], &have.Edges[i]
	e.Route = want.Route
	if routed(have, i) && routed(result, i) && sameLine(visiblePath(have, i), visiblePath(result, i), want.Route) {
		e.Route = kept.Route
	}
	labels, wanted := labelsOf(e), labelsOf(want)
	for slot, l := range labels {
		pos := valueOf(wanted[slot]).Pos
		if l != nil && (e.Route != kept.Route || l.Pos != nil && pos != nil && distance(*l.Pos, *pos) > routeDrift) {
			labels[slot] = &core.Label{Text: l.Text, Size: l.Size, Pos: pos}
		}
	}
	setLabels(e, labels)
}

// sameLine overlooks the corners of old that an arrowhead of the route cuts across.
func sameLine(old, path []core.Point, route *core.Route) bool {
	if len(route.Points) > 0 && len(old) > 2 {
		hidden := func(p core.Point, tip *core.Point, base core.Point) bool {
			return tip != nil && distance(p, *tip) < distance(base, *tip)
		}
		var shown []core.Point
		for i, p := range old {
			if i == 0 || i == len(old)-1 || !hidden(p, route.TailTip, route.Points[0]) && !hidden(p, route.HeadTip, route.Points[len(route.Points)-1]) {
				shown = append(shown, p)
			}
		}
		if len(shown) < len(old) {
			return farthest(shown, path) <= routeDrift && farthest(path, old) <= routeDrift
		}
	}
	return alike(old, path, routeDrift)
}
