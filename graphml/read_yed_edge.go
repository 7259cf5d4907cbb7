package graphml

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core"
)

func (yedDesktop) readEdge(r *reader, data *fields, i int) {
	e, realizer := &r.drawing.Edges[i], data.realizer()
	if !realizer.Exists() {
		r.readBareEdge(data, i)
		return
	}
	labels := r.edgeLabels(realizer)
	l := realizerLook(realizer, labels.withFont())
	e.Style, e.TailArrow, e.HeadArrow = r.intern(l.Style), l.Tail, l.Head
	e.Route = r.readRoute(realizer, i)
	var read [labelSlots]*core.Label
	for slot, label := range labels {
		if read[slot] = labelFrom(label, l.Style); read[slot] == nil || e.Route == nil {
			continue
		}
		if b, placed := labelBox(label); placed {
			read[slot].Size, read[slot].Pos = core.Size{W: b.w, H: b.h}, labelPlace(b.from(visiblePath(r.drawing, i)[0]))
		}
	}
	setLabels(e, read[:])
}

func (r *reader) readRoute(realizer element, i int) *core.Route {
	tail, head := endsOf(r.drawing, i)
	path := realizer.Child("Path")
	if r.checkPath(path); !path.Exists() || !tail.placed || !head.placed || r.err != nil {
		return nil
	}
	written := pathLine(path, tail, head)
	if curve := curveOf(realizer); curve != nil && len(written.bends) > 0 {
		return &core.Route{Points: curve(written.points()), Curved: true}
	}
	return written.polyline(tail, head)
}

func (r *reader) checkPath(path element) {
	for _, name := range portNames {
		r.number(path, name, parseCoordinate)
	}
	for point := range path.Children() {
		_, hasX := r.number(point, "x", parseCoordinate)
		_, hasY := r.number(point, "y", parseCoordinate)
		if point.Name() == "Point" && (!hasX || !hasY) {
			r.fail(point.Offset(), "a bend needs both x and y")
		}
	}
}

// pathLine reads a Path that has been checked.
func pathLine(path element, tail, head end) line {
	offset := func(e element, from core.Point, x, y string) core.Point {
		return core.Point{X: from.X + hintOr(e.Attr(x), 0), Y: from.Y - hintOr(e.Attr(y), 0)}
	}
	l := line{tail: offset(path, tail.centre, "sx", "sy"), head: offset(path, head.centre, "tx", "ty")}
	for point := range path.Children() {
		if point.Name() == "Point" {
			l.bends = append(l.bends, offset(point, core.Point{}, "x", "y"))
		}
	}
	return l
}

// An edgeStyle is what a new edge copies from its neighbours.
type edgeStyle struct {
	look
	rounded bool
}

// A poll finds the commonest style. Of equals, the first to get its votes wins.
type poll struct {
	votes  map[edgeStyle]int
	winner edgeStyle
}

func (p *poll) add(s edgeStyle) {
	if p.votes == nil {
		p.votes = map[edgeStyle]int{}
	}
	if p.votes[s]++; p.votes[s] > p.votes[p.winner] {
		p.winner = s
	}
}

// lendEdgeLooks gives each edge with no graphics the look of those that leave
// its tail, else of those that enter its head, else of the graph's. One that
// only lacks a word on its corners gets that.
func (r *reader) lendEdgeLooks() {
	d := r.drawing
	if !slices.ContainsFunc(d.Edges, func(e core.Edge) bool { return e.Route == nil }) {
		return
	}
	realizers := make([]element, len(d.Edges))
	leaving, entering := make([]poll, len(d.Nodes)+1), make([]poll, len(d.Nodes)+1) // the first of each is for groups
	var all poll
	for i := range d.Edges {
		e, data := &d.Edges[i], r.fieldsOf(r.edges[i])
		if realizers[i] = data.realizer(); realizers[i].Child("Path").Exists() {
			s := edgeStyle{edgeLook(e).shownOnEdge(&core.Edge{}), realizers[i].Child("BendStyle").Attr("smoothed") == "true"}
			for _, p := range [...]*poll{&leaving[e.Tail+1], &entering[e.Head+1], &all} {
				p.add(s)
			}
		}
	}
	if all.votes == nil {
		return
	}
	r.rounded = make([]bool, len(d.Edges))
	for i := range d.Edges {
		e := &d.Edges[i]
		polls := []*poll{&leaving[e.Tail+1], &entering[e.Head+1], &all}
		lent := polls[slices.IndexFunc(polls, func(p *poll) bool { return p.votes != nil })].winner
		if r.rounded[i] = lent.rounded; realizers[i].Exists() || r.fieldsOf(r.edges[i])[roleExtra].Exists() {
			continue
		}
		style := valueOf(e.Style)
		style.Stroke, style.Line, style.LineWidth = cmp.Or(style.Stroke, lent.Style.Stroke), unless(lent.Style.Line, core.NoLine), lent.Style.LineWidth
		if e.Style = r.intern(style); !e.Undirected {
			e.TailArrow, e.HeadArrow = lent.Tail, lent.Head
		}
	}
}
