package graphml

import (
	"math"
	"slices"

	"github.com/upe/upe/core"
)

func (yedDesktop) writeEdge(s *splicer, i int) {
	moved, drawn := s.routeMoved(i), routed(s.result, i)
	before, after := labelsOf(&s.drawing.Edges[i]), labelsOf(&s.result.Edges[i])
	samePlace := func(a, b *core.Label) bool { return samePointee(valueOf(a).Pos, valueOf(b).Pos) }
	if !moved && slices.EqualFunc(before, after, samePlace) {
		return
	}
	realizer, rounded := s.realizerOf(s.edges[i]), s.rounded != nil && s.rounded[i]
	switch {
	case !drawn:
		if moved {
			s.Remove(realizer.Child("Path"))
		}
		return
	case !realizer.Exists():
		s.addRealizer(s.edges[i], s.palette().edge(s.result, i, rounded))
		return
	}
	stretched := moved && s.writeRoute(realizer, i)
	for slot, label := range s.edgeLabels(realizer) {
		if l := after[slot]; label.Exists() && valueOf(l).Pos != nil && (moved || !samePlace(before[slot], l)) {
			s.placeLabel(label, slot, i, stretched && s.followsRoute(i, before[slot], l))
		}
	}
	if rounded && realizer.Name() == "PolyLineEdge" && !realizer.Child("Path").Exists() && !realizer.Child("BendStyle").Exists() {
		s.Append(realizer, palette(realizer.Prefix()).make("BendStyle", "smoothed", "true"))
	}
}

// followsRoute reports whether a label stands by the new route of edge i about as it stood by the old.
func (s *splicer) followsRoute(i int, before, after *core.Label) bool {
	if valueOf(before).Pos == nil {
		return false
	}
	const nearly, share = 12, 0.2
	oldGap, oldAlong := whereBy(visiblePath(s.drawing, i), *before.Pos)
	gap, along := whereBy(visiblePath(s.result, i), *after.Pos)
	return math.Abs(gap-oldGap) <= nearly && math.Abs(along-oldAlong) <= share
}

// writeRoute reports whether the route is the old one stretched, which keeps its kind and ports.
func (s *splicer) writeRoute(realizer element, i int) (stretched bool) {
	before, after := s.drawing.Edges[i].Route, s.result.Edges[i].Route
	path, curve := realizer.Child("Path"), curveOf(realizer)
	oldTail, oldHead := endsOf(s.drawing, i)
	tail, head := endsOf(s.result, i)
	old := pathLine(path, oldTail, oldHead)
	stretched = s.drawing.Drawn(i) && before.Curved == after.Curved && len(before.Points) == len(after.Points)

	tailPort, headPort := portsOf(s.result, i)
	if stretched {
		// A port stays a port, and a bend that its author put inside a node stays a bend.
		wasBend := func(on end, k int) bool { return len(old.bends) > 0 && on.beyond(old.bends[k]) <= onBorder }
		tailPort = old.tail != oldTail.centre || tailPort && !wasBend(oldTail, 0)
		headPort = old.head != oldHead.centre || headPort && !wasBend(oldHead, len(old.bends)-1)
	}
	l := lineOf(s.result, i, tailPort, headPort)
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
	bends := l.alignedBends(tail, head)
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
func (s *splicer) placeLabel(label element, slot, i int, keepRule bool) {
	attrs := freePlacement(labelsOf(&s.result.Edges[i])[slot], visiblePath(s.result, i)[0])
	if keepRule {
		s.setAttrs(label, attrs[slices.Index(attrs, "x"):])
		return
	}
	if statedSlot(label) != slot || label.Attr("modelName") != "free" {
		attrs = append(attrs, slotWishes[slot]...)
	}
	s.setAttrs(label, attrs)
	s.Remove(label.Child("LabelModel"))
	s.Remove(label.Child("ModelParameter"))
}
