package graphml

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

const (
	graphMLSpace = "http://graphml.graphdrawing.org/xmlns"
	yedSpace     = "http://www.yworks.com/xml/graphml"
	// usualMargin is what core takes a group's zero margin for.
	usualMargin = 8
)

// yedDesktop is the dialect of desktop yEd, in which each node and edge has a
// realizer element. It is also that of files with no geometry yet.
type yedDesktop struct{}

// isYEd also accepts the usual prefix in a file that has lost its namespaces.
func isYEd(e element) bool { return e.Space() == yedSpace || e.Space() == "y:" }

func isRealizer(e element) bool {
	return isYEd(e) && (strings.HasSuffix(e.Name(), "Node") || isEdgeRealizer(e))
}

func isEdgeRealizer(e element) bool { return strings.HasSuffix(e.Name(), "Edge") }

// realizer returns the one in use: a group has one for being open and one for being closed.
func (f *fields) realizer() element {
	realizer := f[roleGraphics].First()
	choices := realizer.Child("Realizers")
	if !choices.Exists() {
		return realizer
	}
	active, _ := strconv.Atoi(choices.Attr("active"))
	for choice := range choices.Children() {
		if active--; active < 0 {
			return choice
		}
	}
	return choices.First()
}

// boxNames are the attributes that hold x, y, width and height.
type boxNames [4]string

var yedBoxNames = boxNames{"x", "y", "width", "height"}

// readBox gives a side that is not stated as -1.
func (r *reader) readBox(e element, names boxNames) (b box, placed bool) {
	x, hasX := r.number(e, names[0], parseCoordinate)
	y, hasY := r.number(e, names[1], parseCoordinate)
	side := func(name string) float64 {
		length, stated := r.number(e, name, parseLength)
		switch {
		case stated:
			return length
		case hasX && hasY:
			return yedNodeSide
		}
		return -1
	}
	return box{x, y, side(names[2]), side(names[3])}, hasX && hasY
}

// place gives a node its box, once it has its text and look.
func place(n *core.Node, b box, placed bool) {
	if n.Size = (core.Size{W: b.w, H: b.h}); placed {
		n.Pos, n.Placement = b.centre(), core.Pinned
	}
	if b.w < 0 || b.h < 0 {
		fitting := sizeFor(n.Label, nodeLook(n))
		if b.w < 0 {
			n.Size.W = fitting.W
		}
		if b.h < 0 {
			n.Size.H = fitting.H
		}
	}
}

func (yedDesktop) readNode(r *reader, data *fields, n *core.Node) {
	realizer := data.realizer()
	if !realizer.Exists() {
		r.readBareNode(data, n, r.usualNodeLook())
		return
	}
	label := mainLabel(realizer)
	l := realizerLook(realizer, label)
	n.Label, n.Shape, n.Style = shownText(label), l.Shape, r.styleOf(l)
	if isHTML(label.Text()) {
		n.Rich = richOf(label, l.Style)
	}
	b, placed := r.readBox(realizer.Child("Geometry"), yedBoxNames)
	place(n, b, placed)
	r.readOtherLabels(realizer, label, n)
}

// usualNodeLook is the commonest look among the graph's first nodes, for those that have none.
func (r *reader) usualNodeLook() look {
	const sample = 200
	if r.usualLook != nil {
		return *r.usualLook
	}
	usual := look{Shape: core.RoundedBox, Style: core.Style{Fill: "#eaf0f8", Font: yedFont, FontSize: yedFontSize}}
	votes := map[look]int{}
	for _, e := range r.nodes[:min(sample, len(r.nodes))] {
		if data := r.fieldsOf(e); data.realizer().Exists() {
			l := realizerLook(data.realizer(), mainLabel(data.realizer()))
			if votes[l]++; votes[l] > votes[usual] {
				usual = l
			}
		}
	}
	r.usualLook = &usual
	return usual
}

func realizerLook(realizer, label element) look {
	l := look{Shape: shapeNamed(cmp.Or(realizer.Attr("configuration"), realizer.Name()))}
	if realizer.Name() == "SVGNode" || realizer.Name() == "ImageNode" {
		// The picture hides the fill and the border that yEd still records.
		readFont(label, &l.Style)
		return l
	}
	for e := range realizer.Children() {
		switch e.Name() {
		case "Shape":
			l.Shape = shapeNamed(e.Attr("type"))
		case "Fill":
			if e.Attr("transparent") != "true" && e.Attr("hasColor") != "false" {
				l.Style.Fill, l.Fade = parseColor(e.Attr("color")), parseColor(e.Attr("color2"))
			}
		case "BorderStyle", "LineStyle":
			readStroke(e, &l.Style)
		case "Arrows":
			l.Tail, l.Head = arrowNamed(e.Attr("source")), arrowNamed(e.Attr("target"))
		}
	}
	readFont(label, &l.Style)
	return l
}

func readStroke(e element, s *core.Style) {
	s.Stroke = unless(parseColor(e.Attr("color")), black)
	s.LineWidth = unless(max(0, hintOr(e.Attr("width"), 1)), 1)
	switch kind := e.Attr("type"); {
	case e.Attr("hasColor") == "false" || s.Stroke == transparent:
		s.Line, s.Stroke = core.NoLine, ""
	case kind == "dotted":
		s.Line = core.Dotted
	case strings.HasPrefix(kind, "dashed"):
		s.Line = core.Dashed
	}
}

func readFont(label element, s *core.Style) {
	if !label.Exists() {
		return
	}
	s.Font, s.FontSize = yedFont, yedFontSize
	for name, value := range label.Attrs() {
		switch name {
		case "fontFamily":
			s.Font = fontNamed(value)
		case "fontSize":
			s.FontSize = unless(max(0, hintOr(value, yedFontSize)), coreFontSize)
		case "fontStyle":
			s.Bold, s.Italic = strings.Contains(value, "bold"), strings.Contains(value, "italic")
		case "textColor":
			s.FontColor = unless(parseColor(value), black)
		case "alignment":
			s.Align = alignments[value]
		}
	}
}

var alignments = map[string]core.Alignment{"left": core.AlignLeft, "right": core.AlignRight}

func (yedDesktop) readGroup(r *reader, data *fields, g *core.Group) {
	realizer := data.realizer()
	if !realizer.Exists() {
		r.readBareGroup(data, g)
		return
	}
	label := mainLabel(realizer)
	l := realizerLook(realizer, label)
	style := l.Style
	g.Style, g.Label = r.styleOf(l), labelFrom(label, style)
	g.LabelBelow, g.LabelAlign = titleSide(label)
	insets := realizer.Child("Insets")
	g.Margin = unless(max(0, hintOr(cmp.Or(insets.Attr("leftF"), insets.Attr("left")), 0)), usualMargin)
	b, placed := r.readBox(realizer.Child("Geometry"), yedBoxNames)
	if !placed {
		return
	}
	g.Frame = b.frame()
	if band, placed := labelBox(label); placed && g.Label != nil {
		g.Label.Size.W, g.Label.Size.H = min(g.Label.Size.W, band.w), band.h
		placeTitle(g, band.from(fromScreen(b.x, b.y)), style.Align)
	} else {
		placeTitleOnTop(g)
	}
}

// titleSide returns where in its frame a title stands. A bar as wide as the frame sets its text by the alignment.
func titleSide(label element) (below bool, align core.Alignment) {
	position := label.Attr("modelPosition")
	if label.Attr("modelName") != "internal" {
		return false, core.AlignCenter
	}
	align = map[string]core.Alignment{"l": core.AlignLeft, "r": core.AlignRight}[strings.TrimLeft(position, "tb")]
	if label.Attr("autoSizePolicy") == "node_width" {
		align = alignments[label.Attr("alignment")]
	}
	return strings.HasPrefix(position, "b"), align
}

// placeTitle sets a group's label within a band, which may be as wide as the frame.
func placeTitle(g *core.Group, band box, align core.Alignment) {
	pos, spare := band.centre(), max(0, band.w-g.Label.Size.W)/2
	switch align {
	case core.AlignLeft:
		pos.X -= spare
	case core.AlignRight:
		pos.X += spare
	}
	g.Label.Pos = &pos
}

func placeTitleOnTop(g *core.Group) {
	if g.Label != nil && g.Frame != nil {
		band := boxOf(*g.Frame)
		if g.LabelBelow {
			band.y += band.h - g.Label.Size.H
		}
		band.h = g.Label.Size.H
		placeTitle(g, band, cmp.Or(g.LabelAlign, valueOf(g.Style).Align))
	}
}
