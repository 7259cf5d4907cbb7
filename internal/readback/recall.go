package readback

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// recall reads what [Remember] wrote.
func (r *reader) recall(memory element) (drawings []*core.Drawing) {
	for e := range memory.Children() {
		d := &core.Drawing{
			ID: e.Attr("name"), Direction: core.Direction(e.Attr("runs")),
			Routing: core.Routing(r.whole(e, "routing", int(core.Curves))), Label: r.label(e, "label"),
			RightAngles: e.Attr("square") != "", LabelAbove: e.Attr("above") != "",
		}
		if !slices.Contains([]core.Direction{core.Auto, core.Up, core.Down, core.Left, core.Right}, d.Direction) {
			r.fail(e, "runs", "%q is no direction", markup.Brief(e.Attr("runs")))
		}
		for part := range e.Children() {
			switch part.Name() {
			case "group":
				d.Groups = append(d.Groups, r.recallGroup(part, d))
			case "node":
				d.Nodes = append(d.Nodes, r.recallNode(part, d))
			case "edge":
				d.Edges = append(d.Edges, r.recallEdge(part, d))
			}
		}
		drawings = append(drawings, d)
	}
	return drawings
}

func (r *reader) recallGroup(e element, d *core.Drawing) core.Group {
	return core.Group{
		ID: e.Attr("name"), Parent: r.group(e, "in", d), Frame: r.rect(e, "frame"), Label: r.label(e, "label"),
		LabelBelow: e.Attr("below") != "", LabelAlign: core.Alignment(r.whole(e, "align", int(core.AlignRight))),
	}
}

func (r *reader) recallNode(e element, d *core.Drawing) core.Node {
	n := core.Node{
		ID: e.Attr("name"), Label: e.Attr("label"), Group: r.group(e, "in", d), Placement: core.Pinned,
		Size: r.size(e, "size"), Shape: core.Shape(r.whole(e, "shape", math.MaxUint8)), Outside: r.label(e, "beside"),
	}
	if at := r.point(e, "at"); at != nil {
		n.Pos = *at
	} else {
		r.fail(e, "at", "this node has no position")
	}
	style := core.Style{Font: e.Attr("font"), FontSize: r.length(e, "font-size"), Bold: e.Attr("bold") != "", Invisible: e.Attr("hidden") != ""}
	if style != (core.Style{}) {
		n.Style = &style
	}
	return n
}

func (r *reader) recallEdge(e element, d *core.Drawing) core.Edge {
	edge := core.Edge{Label: r.label(e, "label"), Outside: r.label(e, "beside"), Undirected: e.Attr("undirected") != ""}
	end := func(name string) (v int, g core.GroupID, arrow core.Arrow, port *core.Rect, joint core.Joint) {
		if v, g = r.whole(e, name, len(d.Nodes))-1, r.group(e, name+"-group", d); v == core.NoNode && g == core.NoGroup {
			r.fail(e, name, "this edge has no %s", name)
		}
		if e.Attr(name+"-arrow") != "" {
			arrow.Kind = core.NormalArrow
		}
		joint = core.Joint{Side: core.Compass(r.whole(e, name+"-side", int(core.NorthWest))), ToCenter: e.Attr(name+"-centre") != "", Shared: e.Attr(name + "-shared")}
		return v, g, arrow, r.rect(e, name+"-port"), joint
	}
	edge.Tail, edge.TailGroup, edge.TailArrow, edge.TailPort, edge.TailJoint = end("tail")
	edge.Head, edge.HeadGroup, edge.HeadArrow, edge.HeadPort, edge.HeadJoint = end("head")
	for _, form := range [...]string{"line", "curve"} {
		if _, has := e.Lookup(form); !has {
			continue
		}
		edge.Route = &core.Route{Points: r.points(e, form), Curved: form == "curve", TailTip: r.point(e, "tail-tip"), HeadTip: r.point(e, "head-tip")}
		if count := len(edge.Route.Points); edge.Route.Curved && count%3 != 1 {
			r.fail(e, form, "this curve has %d points, and needs 3k+1", count)
		}
	}
	edge.EndLabels = endLabels(r.label(e, "tail-label"), r.label(e, "head-label"))
	style := core.Style{Stroke: e.Attr("colour"), Line: core.LineStyle(r.whole(e, "dashes", math.MaxUint8)), Invisible: e.Attr("hidden") != ""}
	if style != (core.Style{}) {
		edge.Style = &style
	}
	return edge
}

func endLabels(tail, head *core.Label) *core.EndLabels {
	if tail == nil && head == nil {
		return nil
	}
	tail, head = cmp.Or(tail, &core.Label{}), cmp.Or(head, &core.Label{})
	return &core.EndLabels{Tail: tail.Text, TailSize: tail.Size, TailPos: tail.Pos, Head: head.Text, HeadSize: head.Size, HeadPos: head.Pos}
}

func (r *reader) whole(e element, name string, most int) int {
	text := cmp.Or(e.Attr(name), "0")
	value, err := strconv.Atoi(text)
	if err != nil || value < 0 || value > most {
		r.fail(e, name, "%s %q is not a whole number from 0 to %d", name, markup.Brief(text), most)
		return 0
	}
	return value
}

func (r *reader) group(e element, name string, d *core.Drawing) core.GroupID {
	return core.GroupID(r.whole(e, name, len(d.Groups)))
}

// exactly reads an attribute that is either missing or lists so many points.
func (r *reader) exactly(count int, e element, name string) []core.Point {
	points := r.points(e, name)
	if points != nil && len(points) != count {
		r.fail(e, name, "%s holds %d numbers, and needs %d", name, 2*len(points), 2*count)
		return nil
	}
	return points
}

func (r *reader) point(e element, name string) *core.Point {
	if points := r.exactly(1, e, name); points != nil {
		return &points[0]
	}
	return nil
}

func (r *reader) rect(e element, name string) *core.Rect {
	if points := r.exactly(2, e, name); points != nil {
		return &core.Rect{Min: points[0], Max: points[1]}
	}
	return nil
}

func (r *reader) size(e element, name string) core.Size {
	p := cmp.Or(r.point(e, name), &core.Point{})
	if p.X < 0 || p.Y < 0 {
		r.fail(e, name, "%s %q is negative", name, markup.Brief(e.Attr(name)))
	}
	return core.Size{W: p.X, H: p.Y}
}

func (r *reader) label(e element, name string) *core.Label {
	l := core.Label{Text: e.Attr(name), Size: r.size(e, name+"-size"), Pos: r.point(e, name+"-at")}
	if l == (core.Label{}) {
		return nil
	}
	return &l
}
