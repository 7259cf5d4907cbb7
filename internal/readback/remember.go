package readback

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// memorySpace is the namespace of what [Remember] writes. A change that older
// readers would misread needs a new one; they then go by the shapes.
const memorySpace = "urn:upe:drawing:1"

// Remember writes a metadata element from which [Read] gets the geometry of
// complete drawings back exactly. Of their text it holds only ids and what a picture shows.
//
// The digest, if any, stands for the picture without the marks of a change; see [SamePicture].
func Remember(w io.Writer, digest string, drawings ...*core.Drawing) error {
	if len(drawings) == 0 {
		return nil
	}
	body := &markup.Printer{Break: "\n"}
	for _, d := range drawings {
		rememberDrawing(body, d)
	}
	root := newRecord("drawings").text("xmlns", memorySpace).text("shows", digest).flag("pictured", body.Pictured)
	var head markup.Printer
	head.Open(root.Element)
	_, err := fmt.Fprintf(w, "<metadata>%s%s\n</drawings></metadata>\n", head.Bytes(), body.Bytes())
	return err
}

// SamePicture reports whether two of our pictures differ at most in how they mark a change.
func SamePicture(a, b []byte) bool {
	digest := func(picture []byte) []byte {
		_, rest, _ := bytes.Cut(picture, []byte(`<drawings xmlns="`+memorySpace+`" shows="`))
		value, _, _ := bytes.Cut(rest, []byte(`"`))
		return value
	}
	first := digest(a)
	return len(first) > 0 && bytes.Equal(first, digest(b))
}

func rememberDrawing(p *markup.Printer, d *core.Drawing) {
	graph := newRecord("drawing").text("name", d.ID).text("runs", string(d.Direction)).whole("routing", int(d.Routing))
	graph.flag("square", d.RightAngles).label("label", d.Label, false).flag("above", d.LabelAbove)
	p.Open(graph.Element)
	for i := range d.Groups {
		g := &d.Groups[i]
		p.Print(newRecord("group").text("name", g.ID).whole("in", int(g.Parent)).rect("frame", g.Frame).
			label("label", g.Label, styleOf(g.Style).Invisible).flag("below", g.LabelBelow).whole("align", int(g.LabelAlign)).Element)
	}
	for v := range d.Nodes {
		p.Print(nodeRecord(&d.Nodes[v]).Element)
	}
	for i := range d.Edges {
		p.Print(edgeRecord(&d.Edges[i]).Element)
	}
	p.Close(graph.Element)
}

func nodeRecord(n *core.Node) record {
	s := styleOf(n.Style)
	r := newRecord("node").text("name", n.ID).whole("in", int(n.Group)).points("at", n.Pos).size("size", n.Size).label("beside", n.Outside, s.Invisible)
	if s.Invisible {
		return r.flag("hidden", true)
	}
	if r.whole("shape", int(n.Shape)); n.Shape == core.Dot {
		return r
	}
	text := n.Label
	if len(n.Cells) > 0 {
		fields := make([]string, len(n.Cells))
		for i := range n.Cells {
			fields[i] = n.Cells[i].Text
		}
		text = strings.Join(fields, "\n")
	}
	if text == "" {
		return r
	}
	if s.FontSize != 0 {
		r.text("font-size", formatNumber(s.FontSize))
	}
	return r.text("font", s.Font).flag("bold", s.Bold).text("label", text)
}

func edgeRecord(e *core.Edge) record {
	s, route := styleOf(e.Style), cmp.Or(e.Route, &core.Route{})
	r := newRecord("edge")
	end := func(name string, v int, g core.GroupID, arrow core.Arrow, tip *core.Point, port *core.Rect, joint core.Joint) {
		r.whole(name, v+1).whole(name+"-group", int(g)).flag(name+"-arrow", arrow.Kind != core.NoArrow).point(name+"-tip", tip)
		r.rect(name+"-port", port).whole(name+"-side", int(joint.Side)).flag(name+"-centre", joint.ToCenter).flag(name+"-shared", joint.Shared != "")
	}
	end("tail", e.Tail, e.TailGroup, e.TailArrow, route.TailTip, e.TailPort, e.TailJoint)
	end("head", e.Head, e.HeadGroup, e.HeadArrow, route.HeadTip, e.HeadPort, e.HeadJoint)
	switch {
	case route.Curved:
		r.points("curve", route.Points...)
	case e.Route != nil:
		r.points("line", route.Points...)
	}
	r.label("label", e.Label, s.Invisible).label("beside", e.Outside, s.Invisible).flag("undirected", e.Undirected)
	if l := e.EndLabels; l != nil {
		r.label("tail-label", &core.Label{Text: l.Tail, Size: l.TailSize, Pos: l.TailPos}, s.Invisible)
		r.label("head-label", &core.Label{Text: l.Head, Size: l.HeadSize, Pos: l.HeadPos}, s.Invisible)
	}
	if s.Invisible {
		return r.flag("hidden", true)
	}
	return r.text("colour", s.Stroke).whole("dashes", int(s.Line))
}

func styleOf(s *core.Style) *core.Style { return cmp.Or(s, &core.Style{}) }

// A record is an element under construction. It leaves out each value that is zero.
type record struct{ *etree.Element }

func newRecord(name string) record { return record{etree.NewElement(name)} }

func (r record) text(name, value string) record {
	if value != "" {
		r.CreateAttr(name, value)
	}
	return r
}

func (r record) whole(name string, value int) record {
	if value != 0 {
		r.CreateAttr(name, strconv.Itoa(value))
	}
	return r
}

func (r record) flag(name string, set bool) record {
	if set {
		r.CreateAttr(name, "1")
	}
	return r
}

func (r record) points(name string, points ...core.Point) record {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = formatNumber(p.X) + "," + formatNumber(p.Y)
	}
	r.CreateAttr(name, strings.Join(pairs, " "))
	return r
}

func (r record) point(name string, p *core.Point) record {
	if p != nil {
		r.points(name, *p)
	}
	return r
}

func (r record) size(name string, s core.Size) record {
	if s != (core.Size{}) {
		r.points(name, core.Point{X: s.W, Y: s.H})
	}
	return r
}

func (r record) rect(name string, box *core.Rect) record {
	if box != nil {
		r.points(name, box.Min, box.Max)
	}
	return r
}

func (r record) label(name string, l *core.Label, hidden bool) record {
	if l == nil {
		return r
	}
	if !hidden {
		r.text(name, l.Text)
	}
	return r.point(name+"-at", l.Pos).size(name+"-size", l.Size)
}

// formatNumber writes the shortest decimal that reads back as value, and never "-0".
func formatNumber(value float64) string { return strconv.FormatFloat(value+0, 'f', -1, 64) }
