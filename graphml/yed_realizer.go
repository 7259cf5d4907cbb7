package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// newElement takes attributes as names and values in turn.
func newElement(name string, attrs ...string) *etree.Element {
	e := etree.NewElement(name)
	e.Attr = make([]etree.Attr, 0, len(attrs)/2)
	setAttrs(e, attrs...)
	return e
}

func setAttrs(e *etree.Element, attrs ...string) {
	for i := 0; i < len(attrs); i += 2 {
		e.CreateAttr(attrs[i], attrs[i+1])
	}
}

func newData(prefix, key, value string) *etree.Element {
	data := newElement(prefix+"data", "key", key)
	data.SetText(value)
	return data
}

func boxElement(name string, names boxNames, b box, placed bool) *etree.Element {
	e := etree.NewElement(name)
	if placed {
		setAttrs(e, names[0], formatNumber(b.x), names[1], formatNumber(b.y))
	}
	setAttrs(e, names[2], formatNumber(b.w), names[3], formatNumber(b.h))
	return e
}

// A palette makes yEd's elements. It is the prefix of their namespace, with its colon.
type palette string

func (y palette) make(name string, attrs ...string) *etree.Element {
	return newElement(string(y)+name, attrs...)
}

func (y palette) geometry(b box, placed bool) *etree.Element {
	return boxElement(string(y)+"Geometry", yedBoxNames, b, placed)
}

func yedColor(color string) string { return strings.ToUpper(cmp.Or(color, black)) }

func (y palette) fill(l look) *etree.Element {
	s := l.Style
	if s.Fill != "" && l.Fade != "" {
		return y.make("Fill", "color", yedColor(s.Fill), "color2", yedColor(l.Fade), "transparent", "false")
	}
	if s.Fill == "" {
		return y.make("Fill", "hasColor", "false", "transparent", "false")
	}
	return y.make("Fill", "color", yedColor(s.Fill), "transparent", "false")
}

var yedLineTypes = map[core.LineStyle]string{core.Dashed: "dashed", core.Dotted: "dotted"}

func (y palette) stroke(name string, s core.Style) *etree.Element {
	color := []string{"color", yedColor(s.Stroke)}
	if s.Line == core.NoLine && name == "BorderStyle" {
		color = []string{"hasColor", "false"}
	} else if s.Line == core.NoLine {
		color[1] = transparent
	}
	return y.make(name, append(color, "type", cmp.Or(yedLineTypes[s.Line], "line"), "width", formatNumber(cmp.Or(s.LineWidth, 1)))...)
}

var yedAlignments = map[core.Alignment]string{core.AlignLeft: "left", core.AlignRight: "right"}

// label takes the text as [labelFor] or [markupFor] gives it.
func (y palette) label(name, text string, s core.Style, placement ...string) *etree.Element {
	fontStyle := ""
	if s.Bold {
		fontStyle = "bold"
	}
	if s.Italic {
		fontStyle += "italic"
	}
	e := y.make(name,
		"alignment", cmp.Or(yedAlignments[s.Align], "center"), "fontFamily", cmp.Or(s.Font, "Serif"),
		"fontSize", formatNumber(cmp.Or(s.FontSize, coreFontSize)), "fontStyle", cmp.Or(fontStyle, "plain"),
		"textColor", yedColor(s.FontColor))
	setAttrs(e, placement...)
	if text == "" {
		e.CreateAttr("hasText", "false")
	}
	e.SetText(text)
	return e
}

// freePlacement puts a label at its own place, which yEd states relative to origin.
func freePlacement(l *core.Label, origin core.Point) []string {
	short := func(value float64) string { return formatNumber(hundredths(value)) }
	return []string{
		"modelName", "free", "modelPosition", "anywhere",
		"x", short(l.Pos.X - l.Size.W/2 - origin.X), "y", short(origin.Y - l.Pos.Y - l.Size.H/2),
		"width", short(l.Size.W), "height", short(l.Size.H),
	}
}

// shapedNode returns an empty realizer of the kind that has a shape.
func (y palette) shapedNode(shape core.Shape) *etree.Element {
	switch shape {
	case core.Cylinder:
		return y.make("GenericNode", "configuration", yedShapeName(shape))
	case core.Note:
		return y.make(yedShapeName(shape))
	}
	return y.make("ShapeNode")
}

func (y palette) arrows(l look) *etree.Element {
	return y.make("Arrows", "source", yedArrowName(l.Tail), "target", yedArrowName(l.Head))
}

// node returns a node's realizer. Its main label has no x and y, which yEd Live would trust over the rule.
func (y palette) node(n *core.Node) *etree.Element {
	l, size := nodeLook(n).shown(), n.Size
	if size.W <= 0 && size.H <= 0 && n.Placement == core.Unplaced && n.Shape != core.Dot {
		size = sizeFor(n.Label, l)
	}
	realizer := y.shapedNode(l.Shape)
	if isClass(n) {
		realizer = y.make("UMLClassNode")
	}
	realizer.AddChild(y.geometry(boxAround(n.Pos, size), n.Placement != core.Unplaced))
	realizer.AddChild(y.fill(l))
	realizer.AddChild(y.stroke("BorderStyle", l.Style))
	labels, compartments := y.innerLabels(n)
	for _, label := range labels {
		realizer.AddChild(label)
	}
	if outside := n.Outside; textOf(outside) != "" {
		placement := []string{"modelName", "sandwich", "modelPosition", "n"}
		if outside.Pos != nil && n.Placement != core.Unplaced {
			placement = freePlacement(outside, core.Point{X: n.Pos.X - size.W/2, Y: n.Pos.Y + size.H/2})
		}
		realizer.AddChild(y.label("NodeLabel", markupFor(outside.Text, outside.Rich, valueOf(n.Style)), l.Style, placement...))
	}
	if compartments != nil {
		realizer.AddChild(compartments)
	} else if realizer.Tag == "ShapeNode" {
		realizer.AddChild(y.make("Shape", "type", yedShapeName(l.Shape)))
	}
	return realizer
}

// offsets are the values of portNames.
func (l line) offsets(tail, head end) [4]float64 {
	return [4]float64{
		difference(l.tail.X, tail.centre.X), -difference(l.tail.Y, tail.centre.Y),
		difference(l.head.X, head.centre.X), -difference(l.head.Y, head.centre.Y),
	}
}

// alignedBends returns the bends, with those in line with a port where that port will be once
// its offset is added again. Not every sum can be reached, and a level piece must not come to fall by the last digit.
func (l line) alignedBends(tail, head end) []core.Point {
	bends, offsets := slices.Clone(l.bends), l.offsets(tail, head)
	align := func(port, read core.Point, first, step int) {
		for k := first; k >= 0 && k < len(bends) && l.bends[k].X == port.X; k += step {
			bends[k].X = read.X
		}
		for k := first; k >= 0 && k < len(bends) && l.bends[k].Y == port.Y; k += step {
			bends[k].Y = read.Y
		}
	}
	align(l.tail, core.Point{X: tail.centre.X + offsets[0], Y: tail.centre.Y - offsets[1]}, 0, 1)
	align(l.head, core.Point{X: head.centre.X + offsets[2], Y: head.centre.Y - offsets[3]}, len(bends)-1, -1)
	return bends
}

var portNames = [4]string{"sx", "sy", "tx", "ty"}

func (y palette) point(p core.Point) *etree.Element {
	return y.make("Point", "x", formatNumber(p.X), "y", formatNumber(-p.Y))
}

func (y palette) path(l line, tail, head end) *etree.Element {
	path := y.make("Path")
	for i, offset := range l.offsets(tail, head) {
		path.CreateAttr(portNames[i], formatNumber(offset))
	}
	for _, p := range l.alignedBends(tail, head) {
		path.AddChild(y.point(p))
	}
	return path
}

func (y palette) edge(d *core.Drawing, i int, rounded bool) *etree.Element {
	e, realizer := &d.Edges[i], y.make("PolyLineEdge")
	l, labels := edgeLook(e).shownOnEdge(e), labelsOf(e)
	var origin *core.Point
	if routed(d, i) {
		tail, head := endsOf(d, i)
		tailPort, headPort := portsOf(d, i)
		written := lineOf(d, i, tailPort, headPort)
		realizer.AddChild(y.path(written, tail, head))
		if rounded = rounded || e.Route.Curved; slices.ContainsFunc(labels, func(l *core.Label) bool { return valueOf(l).Pos != nil }) {
			origin = new(labelOrigin(d, i, written))
		}
	}
	realizer.AddChild(y.stroke("LineStyle", l.Style))
	realizer.AddChild(y.arrows(l))
	for slot, label := range labels {
		if textOf(label) != "" {
			realizer.AddChild(y.edgeLabel(slot, label, valueOf(e.Style), origin))
		}
	}
	if rounded {
		realizer.AddChild(y.make("BendStyle", "smoothed", "true"))
	}
	return realizer
}

// labelOrigin is where edge i leaves its source once it is written as the polyline l.
func labelOrigin(d *core.Drawing, i int, l line) core.Point {
	e := d.Edges[i]
	e.Route = l.polyline(endsOf(d, i))
	var nodes []core.Node
	for _, v := range [2]*int{&e.Tail, &e.Head} {
		if *v != core.NoNode {
			n := d.Nodes[*v]
			n.Outline = nil // yEd shows only the shape
			*v, nodes = len(nodes), append(nodes, n)
		}
	}
	return visiblePath(&core.Drawing{Nodes: nodes, Groups: d.Groups, Edges: []core.Edge{e}}, 0)[0]
}
