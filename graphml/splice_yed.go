package graphml

import (
	"math"
	"slices"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

func (s *splicer) palette() palette { return palette(s.prefix(yedSpace, "y")) }

func (s *splicer) addRealizer(owner element, realizer *etree.Element) {
	s.setElementData(owner, roleGraphics, realizer, func() []string { return []string{"yfiles.type", owner.Name() + "graphics"} })
}

func (s *splicer) realizerOf(owner element) element {
	data := s.fieldsOf(owner)
	return data.realizer()
}

func (s *splicer) setGeometry(realizer element, b box, placed bool) {
	if geometry := realizer.Child("Geometry"); geometry.Exists() {
		s.setBox(geometry, yedBoxNames, b, placed)
	} else if placed {
		s.Prepend(realizer, palette(realizer.Prefix()).geometry(b, true))
	}
}

func (yedDesktop) writeNode(s *splicer, v int) {
	if !s.nodeMoved(v) {
		return
	}
	n := &s.result.Nodes[v]
	if realizer := s.realizerOf(s.nodes[v]); realizer.Exists() {
		s.setGeometry(realizer, boxAround(n.Pos, n.Size), n.Placement != core.Unplaced)
	} else {
		s.addRealizer(s.nodes[v], s.palette().node(n))
	}
}

func (yedDesktop) writeGroup(s *splicer, i int) {
	if !s.frameMoved(i) {
		return
	}
	if s.slack == nil {
		s.slack = slackOf(s.result)
	}
	e, before, g := s.groups[i], s.drawing.Groups[i].Frame, &s.result.Groups[i]
	realizer := s.realizerOf(e)
	if !realizer.Exists() {
		s.SetAttr(e, "yfiles.foldertype", "group")
		s.addRealizer(e, s.palette().group(g, s.slack[i]))
		return
	}
	b := boxOf(valueOf(g.Frame))
	if s.setGeometry(realizer, b, g.Frame != nil); g.Frame == nil {
		return
	}
	for label := range realizer.Children() {
		if label.Attr("autoSizePolicy") == "node_width" && label.Attr("width") != "" {
			s.setNumber(label, "width", b.w)
		}
	}
	if table := realizer.Child("Table"); table.Exists() && before != nil {
		s.stretchLanes(table.Child("Columns"), "width", before.Min.X-g.Frame.Min.X, g.Frame.Max.X-before.Max.X)
		s.stretchLanes(table.Child("Rows"), "height", g.Frame.Max.Y-before.Max.Y, before.Min.Y-g.Frame.Min.Y)
	} else if border := realizer.Child("BorderInsets"); border.Exists() {
		s.setAttrs(border, s.slack[i].attrs())
	}
}

// setAttrs takes names and values in turn, and leaves the spelling of numbers that stay the same.
func (s *splicer) setAttrs(e element, attrs []string) {
	for pair := range slices.Chunk(attrs, 2) {
		if value, ok := hint(pair[1]); ok {
			s.setNumber(e, pair[0], value)
		} else {
			s.SetAttr(e, pair[0], pair[1])
		}
	}
}

// stretchLanes gives a table's growth to its first and last row or column, so that members stay in their lanes.
func (s *splicer) stretchLanes(parent element, length string, atStart, atEnd float64) {
	var lanes []element
	for e := range parent.Children() {
		if e.Name() == "Row" || e.Name() == "Column" {
			lanes = append(lanes, e)
		}
	}
	stretch := func(lane element, atStart, atEnd float64) {
		if old, ok := hint(lane.Attr(length)); ok {
			s.setNumber(lane, length, max(0, old+atStart+atEnd))
		}
		s.stretchLanes(lane, length, atStart, atEnd)
	}
	if len(lanes) == 1 {
		stretch(lanes[0], atStart, atEnd)
	} else if len(lanes) > 1 {
		stretch(lanes[0], atStart, 0)
		stretch(lanes[len(lanes)-1], 0, atEnd)
	}
}

func (yedDesktop) writeEdge(s *splicer, i int) {
	moved, drawn := s.routeMoved(i), routed(s.result, i)
	before, after := s.drawing.Edges[i].Label, s.result.Edges[i].Label
	relabelled := !samePointee(valueOf(before).Pos, valueOf(after).Pos)
	if !moved && !relabelled {
		return
	}
	realizer := s.realizerOf(s.edges[i])
	switch {
	case !drawn:
		if moved {
			s.Remove(realizer.Child("Path"))
		}
	case !realizer.Exists():
		s.addRealizer(s.edges[i], s.palette().edge(s.result, i))
	default:
		stretched := !moved || s.writeRoute(realizer, i)
		if label := mainLabel(realizer); label.Exists() && valueOf(after).Pos != nil {
			s.placeLabel(label, i, stretched && moved && valueOf(before).Pos != nil)
		}
	}
}

// writeRoute reports whether the route is the old one stretched, which keeps its kind and ports.
func (s *splicer) writeRoute(realizer element, i int) (stretched bool) {
	before, after := s.drawing.Edges[i].Route, s.result.Edges[i].Route
	path, curve := realizer.Child("Path"), curveOf(realizer)
	oldTail, oldHead := endsOf(s.drawing, i)
	tail, head := endsOf(s.result, i)
	old := pathLine(path, oldTail, oldHead)
	stretched = s.drawing.Drawn(i) && before.Curved == after.Curved && len(before.Points) == len(after.Points)

	l := lineOf(s.result, i, stretched && old.tail != oldTail.centre, stretched && old.head != oldHead.centre)
	keepsKind := curve == nil || len(l.bends) == 0 && realizer.Name() != "ArcEdge"
	if stretched && after.Curved && curve != nil {
		if fitted, ok := curve.refit(old, before.Points, after.Points); ok {
			l, keepsKind = fitted, true
			s.writeArc(realizer.Child("Arc"), l)
		}
	}
	if !keepsKind {
		s.Rename(realizer, "PolyLineEdge")
		s.RemoveAttr(realizer, "straightness")
		s.Remove(realizer.Child("Arc"))
	}
	if path.Exists() {
		s.writePath(path, l, tail, head)
	} else {
		s.Prepend(realizer, palette(realizer.Prefix()).path(l, tail, head))
	}
	return stretched && (tail != oldTail || head != oldHead)
}

func (s *splicer) writePath(path element, l line, tail, head end) {
	for k, offset := range l.offsets(tail, head) {
		// Moving a port with its node leaves its offset as it was, but for rounding. A port
		// at the centre must be exactly there, or the line would take a step to the side.
		if old := hintOr(path.Attr(portNames[k]), 0); math.Abs(offset-old) > 1e-9*math.Abs(offset) {
			s.setNumber(path, portNames[k], offset)
		}
	}
	bends := l.bends
	for point := range path.Children() {
		switch {
		case point.Name() != "Point":
		case len(bends) == 0:
			s.Remove(point)
		default:
			s.setNumber(point, "x", bends[0].X)
			s.setNumber(point, "y", -bends[0].Y)
			bends = bends[1:]
		}
	}
	for _, p := range bends {
		s.Append(path, palette(path.Prefix()).point(p))
	}
}

// writeArc restates the height of an arc, from which yEd derives its one bend.
func (s *splicer) writeArc(arc element, l line) {
	if chord := distance(l.tail, l.head); arc.Exists() && chord > 0 {
		summit := l.bends[0]
		height := ((l.head.X-l.tail.X)*(summit.Y-l.tail.Y) - (l.head.Y-l.tail.Y)*(summit.X-l.tail.X)) / chord
		s.setNumber(arc, "height", height)
		s.setNumber(arc, "ratio", 4*height/chord)
	}
}

// placeLabel writes the place of an edge's label. yEd follows a label's rule
// before its x and y, so the rule goes unless it still says the same.
func (s *splicer) placeLabel(label element, i int, keepRule bool) {
	attrs := freePlacement(s.result.Edges[i].Label, visiblePath(s.result, i)[0])
	if keepRule {
		s.setAttrs(label, attrs[slices.Index(attrs, "x"):])
		return
	}
	s.setAttrs(label, attrs)
	s.Remove(label.Child("LabelModel"))
	s.Remove(label.Child("ModelParameter"))
}
