package graphml

import (
	"cmp"
	"math"
	"strings"

	"github.com/beevik/etree"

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
func restore(drawings []*core.Drawing) ([]byte, []core.Message, bool) {
	form := attribute(drawings[0].Data, formAttr)
	if form != "" && forms[form] == nil {
		return nil, nil, false
	}
	// A bare file gains graphics only once there is something for them to say.
	r, ok := restoreAs(drawings, composition{form, true, form == "" || form == bareForm && anyPlaced(drawings)})
	if ok && form == bareForm && r.unstyled > 0 {
		r, ok = restoreAs(drawings, composition{form, true, true})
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
	doc, err := read(string(c.text), Options{}, cmp.Or[dialect](forms[kind.form], yedDesktop{}))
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
		r.restyle(g.edges[i], edgeLook(have).shownOnEdge(have.Label), edgeLook(wanted).shownOnEdge(wanted.Label),
			textOf(have.Label), textOf(wanted.Label))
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
	have, wanted, text := nodeLook(n).shown(), nodeLook(want).shown(), strings.TrimSuffix(want.Label, furtherText(n))
	if isCaptioned(n) {
		text, wanted.Style.Align = textOf(want.Outside), have.Style.Align
	}
	r.restyle(e, have, wanted, n.Label, text)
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
	r.restyle(e, groupLook(g).shown(), groupLook(want).shown(), textOf(g.Label), textOf(want.Label))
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
	if e.Label == nil {
		return
	}
	old, pos := e.Label.Pos, valueOf(want.Label).Pos
	if e.Route != kept.Route || old != nil && pos != nil && distance(*old, *pos) > routeDrift {
		e.Label = &core.Label{Text: e.Label.Text, Size: e.Label.Size, Pos: pos}
	}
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

// restyle changes in an element just what differs between the look and text that it has and those it should have.
func (r *restorer) restyle(e element, have, want look, oldText, text string) {
	// Other formats need not keep what does not show: a last line end, or the alignment of one line.
	if text = plainText(labelFor(text)); strings.TrimRight(text, "\n") == strings.TrimRight(oldText, "\n") {
		text = oldText
	}
	if want.Style.Align == core.AlignCenter && !strings.Contains(strings.TrimRight(text, "\n"), "\n") {
		want.Style.Align = have.Style.Align
	}
	if have == want && oldText == text {
		return
	}
	data := r.fieldsOf(e)
	if realizer := data.realizer(); realizer.Exists() && r.dialect == (yedDesktop{}) {
		r.restyleRealizer(realizer, have, want, oldText, text)
		return
	}
	if have != want {
		r.unstyled++
	}
	label := data[roleLiveLabels].First().Child("Label")
	switch {
	case oldText == text:
	case label.Child("Label.Text").Exists():
		r.SetText(label.Child("Label.Text"), text)
	case label.Exists():
		r.SetAttr(label, "Text", text)
	case r.dialect == (yedLive{}):
		r.addLiveLabel(e, text)
	default:
		r.setData(e, roleLabel, "label", text)
	}
}

func (r *restorer) restyleRealizer(realizer element, have, want look, oldText, text string) {
	y, isEdge := palette(realizer.Prefix()), isEdgeRealizer(realizer)
	stroke, label := "BorderStyle", "NodeLabel"
	if isEdge {
		stroke, label = "LineStyle", "EdgeLabel"
		r.patch(realizer, realizer.Child("Arrows"), y.arrows(have), y.arrows(want))
	} else {
		r.patch(realizer, realizer.Child("Fill"), y.fill(have.Style), y.fill(want.Style))
	}
	r.patch(realizer, realizer.Child(stroke), y.stroke(stroke, have.Style), y.stroke(stroke, want.Style))
	if main := mainLabel(realizer); main.Exists() || text != "" {
		r.patch(realizer, main, y.label(label, oldText, have.Style), y.label(label, text, want.Style))
		if main.Attr("visible") == "false" && text != "" {
			r.SetAttr(main, "visible", "true")
		}
	}
	if have.Shape != want.Shape {
		r.reshape(realizer, want.Shape)
	}
}

// patch makes in target the changes that lead from have to want. If there is no target, it adds want to parent.
func (r *restorer) patch(parent, target element, have, want *etree.Element) {
	if !target.Exists() {
		if quotable(have) != quotable(want) {
			r.Append(parent, want)
		}
		return
	}
	for _, attr := range have.Attr {
		if want.SelectAttr(attr.Key) == nil {
			r.RemoveAttr(target, attr.Key)
		}
	}
	for _, attr := range want.Attr {
		// A colour counts only if it is not also declared transparent.
		if attr.Value != have.SelectAttrValue(attr.Key, "") || attr.Key == "transparent" && quotable(have) != quotable(want) {
			r.SetAttr(target, attr.Key, attr.Value)
		}
	}
	if have.Text() != want.Text() {
		r.SetText(target, want.Text())
	}
}

func (r *restorer) reshape(realizer element, shape core.Shape) {
	y := palette(realizer.Prefix())
	want := y.shapedNode(shape)
	if realizer.Name() != want.Tag {
		r.Rename(realizer, want.Tag)
	}
	if configuration := want.SelectAttrValue("configuration", ""); configuration != "" {
		r.SetAttr(realizer, "configuration", configuration)
	} else {
		r.RemoveAttr(realizer, "configuration")
	}
	if want.Tag == "ShapeNode" {
		r.patch(realizer, realizer.Child("Shape"), y.make("Shape"), y.make("Shape", "type", yedShapeName(shape)))
	} else {
		r.Remove(realizer.Child("Shape"))
	}
}
