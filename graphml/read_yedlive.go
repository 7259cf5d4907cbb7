package graphml

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
)

const (
	liveSpace       = "http://www.yworks.com/xml/yfiles-common/3.0"
	liveMarkupSpace = "http://www.yworks.com/xml/yfiles-common/markup/3.0"
	liveKeyURI      = "http://www.yworks.com/xml/yfiles-common/2.0/"
)

// yedLive is the dialect of yEd Live and yFiles for HTML, which write objects as XAML.
type yedLive struct{}

var liveBoxNames = boxNames{"X", "Y", "Width", "Height"}

// A liveValue is a property's value: a text, or an object.
type liveValue struct {
	text   string
	object element
}

// resolved follows a reference into the shared data.
func (r *reader) resolved(v liveValue) liveValue {
	if r.shared == nil {
		r.shared = map[string]element{}
		for data := range r.tree.Root().Children() {
			for e := range data.Child("SharedData").Children() {
				for name, id := range e.Attrs() {
					if strings.HasSuffix(name, ":Key") {
						r.shared[id] = e
					}
				}
			}
		}
	}
	if _, id, ok := strings.Cut(v.text, ":GraphMLReference "); ok && strings.HasPrefix(v.text, "{") {
		return liveValue{object: r.shared[strings.TrimSuffix(id, "}")]}
	}
	if v.object.Name() == "GraphMLReference" {
		return liveValue{object: r.shared[v.object.Attr("ResourceKey")]}
	}
	return v
}

// property looks in both of the places that XAML allows: an attribute, or a child named Type.property.
func (r *reader) property(of liveValue, name string) liveValue {
	if text, ok := of.object.Lookup(name); ok {
		return r.resolved(liveValue{text: text})
	}
	e := of.object.Child(of.object.Name() + "." + name)
	if text := e.Text(); strings.TrimSpace(text) != "" {
		return liveValue{text: text}
	}
	return r.resolved(liveValue{object: e.First()})
}

func (r *reader) liveObject(data element) liveValue {
	return r.resolved(liveValue{object: data.First()})
}

// liveColor reads "#aarrggbb" or a name, through a fill, a stroke or a gradient's first stop.
func (r *reader) liveColor(v liveValue) string {
	const deepest = 4
	for range deepest {
		if !v.object.Exists() {
			break
		}
		v = cmp.Or(r.property(v, "color"), r.property(v, "value"), r.property(v, "fill"), liveValue{object: v.object.Child("GradientStop")})
	}
	if len(v.text) == len("#aarrggbb") && v.text[0] == '#' {
		return parseColor("#" + v.text[3:] + v.text[1:3])
	}
	return parseColor(v.text)
}

// liveLook returns the look and the first label's text.
func (r *reader) liveLook(data *fields) (look, string) {
	style := r.liveObject(data[roleLiveStyle])
	stroke := r.property(style, "stroke")
	l := look{Shape: shapeNamed(cmp.Or(r.property(style, "shape").text, r.property(style, "type").text))}
	l.Style.Fill, l.Style.Stroke = r.liveColor(r.property(style, "fill")), unless(r.liveColor(stroke), black)
	l.Style.LineWidth = unless(max(0, hintOr(r.property(stroke, "thickness").text, 1)), 1)
	if dashes := r.property(stroke, "dashStyle"); dashes != (liveValue{}) && !strings.Contains(dashes.text, "Solid") {
		l.Style.Line = core.Dashed
	}
	l.Tail, l.Head = r.liveArrow(r.property(style, "sourceArrow")), r.liveArrow(r.property(style, "targetArrow"))

	label := liveValue{object: data[roleLiveLabels].First().Child("Label")}
	labelStyle := r.property(label, "Style")
	font := r.property(labelStyle, "font")
	l.Style.FontColor = unless(r.liveColor(r.property(labelStyle, "textFill")), black)
	l.Style.Font = cmp.Or(strings.Trim(r.property(font, "fontFamily").text, `'"`), yedFont)
	l.Style.FontSize = unless(max(0, hintOr(r.property(font, "fontSize").text, yedFontSize)), coreFontSize)
	l.Style.Bold, l.Style.Italic = r.property(font, "fontWeight").text == "BOLD", r.property(font, "fontStyle").text == "ITALIC"
	return l, plainText(r.property(label, "Text").text)
}

func (r *reader) liveArrow(v liveValue) core.Arrow {
	if v.object.Exists() {
		return arrowNamed(strings.ToLower(cmp.Or(r.property(v, "type").text, "standard")))
	}
	return arrowNamed(strings.ToLower(strings.TrimSpace(v.text)))
}

func (yedLive) readNode(r *reader, data *fields, n *core.Node) {
	l, text := r.liveLook(data)
	n.Label, n.Shape, n.Style = text, l.Shape, r.intern(l.Style)
	if !data[roleLiveLabels].Exists() && !data[roleLiveBox].Exists() {
		n.Label = r.plainLabel(data, n.ID)
	}
	b, placed := r.readBox(r.liveObject(data[roleLiveBox]).object, liveBoxNames)
	place(n, b, placed)
}

func (yedLive) readGroup(r *reader, data *fields, g *core.Group) {
	l, text := r.liveLook(data)
	g.Style, g.Label = r.intern(l.Style), newLabel(text, l.Style)
	if b, placed := r.readBox(r.liveObject(data[roleLiveBox]).object, liveBoxNames); placed {
		g.Frame = b.frame()
		placeTitleOnTop(g)
	}
}

// readEdge takes an edge with ports for drawn: yEd Live gives every edge ports, and a straight one no geometry.
func (yedLive) readEdge(r *reader, data *fields, i int) {
	el, e := r.edges[i], &r.drawing.Edges[i]
	l, text := r.liveLook(data)
	e.Style, e.TailArrow, e.HeadArrow, e.Label = r.intern(l.Style), l.Tail, l.Head, newLabel(text, l.Style)
	if !data[roleLiveStyle].Exists() && !e.Undirected {
		e.HeadArrow.Kind = core.NormalArrow
	}
	tail, head := endsOf(r.drawing, i)
	written := line{tail: r.livePort(i, tailSide, tail), head: r.livePort(i, headSide, head)}
	for bend := range data[roleLiveBends].First().Children() {
		written.bends = append(written.bends, fromScreen(r.pair(bend, "Location")))
	}
	if tail.placed && head.placed && r.err == nil && (data[roleLiveBends].Exists() || el.Attr(tailSide.port) != "") {
		e.Route = written.polyline(tail, head)
	}
}

// pair reads an attribute of the form "a,b".
func (r *reader) pair(e element, name string) (a, b float64) {
	text := e.Attr(name)
	first, second, _ := strings.Cut(text, ",")
	a, errA := parseCoordinate(first)
	b, errB := parseCoordinate(second)
	if err := cmp.Or(errA, errB); strings.Count(text, ",") > 1 {
		r.badNumber(e.AttrOffset(name), name, text, errDecimalComma)
	} else if err != nil {
		r.badNumber(e.AttrOffset(name), name, text, err)
	}
	return a, b
}

// A side is one end of an edge.
type side struct {
	port string // the attribute that names its port
	head bool
}

var tailSide, headSide = side{"sourceport", false}, side{"targetport", true}

// owner returns the element of the node or group at one end of edge i.
func (g *graph) owner(i int, at side) element {
	e := &g.drawing.Edges[i]
	v, group := e.Tail, e.TailGroup
	if at.head {
		v, group = e.Head, e.HeadGroup
	}
	if v == core.NoNode {
		return g.groups[group-1]
	}
	return g.nodes[v]
}

type portRef struct {
	owner element
	name  string
}

// livePort returns where edge i has its port: the centre, or given fractions of the box, with an offset.
func (r *reader) livePort(i int, at side, on end) core.Point {
	if r.livePorts == nil {
		r.livePorts = map[portRef]element{}
		for owner := range r.tree.Root().Descendants() {
			for port := range owner.Children() {
				if r.is(port, "port") {
					r.livePorts[portRef{owner, port.Attr("name")}] = port
				}
			}
		}
	}
	port := r.livePorts[portRef{r.owner(i, at), r.edges[i].Attr(at.port)}]
	location, p := r.liveObject(r.fieldsOf(port)[roleLivePort]).object, on.centre
	if location.Attr("Ratio") != "" {
		across, down := r.pair(location, "Ratio")
		p.X, p.Y = p.X+(across-0.5)*on.size.W, p.Y-(down-0.5)*on.size.H
	}
	if location.Attr("Offset") != "" {
		right, down := r.pair(location, "Offset")
		p.X, p.Y = p.X+right, p.Y-down
	}
	if !(distance(p, on.centre) <= maxCoordinate) {
		r.fail(location.Offset(), "this port lies more than 1e9 from its node")
	}
	return p
}
