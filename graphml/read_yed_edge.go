package graphml

import "github.com/upe/upe/core"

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
