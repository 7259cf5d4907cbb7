package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A substance says how much a node is in the way.
type substance uint8

const (
	solid substance = iota
	// A faint node is not painted, so edges may pass it. It still keeps other nodes off.
	faint
	// A backdrop is in nothing's way.
	backdrop
)

// A body is what a node covers, which is all that most scores need of it.
type body struct {
	box       geom.Rect
	pos, half geom.Point
	// round says that the corners of the box are empty, and square that they are filled.
	round, square bool
	kind          substance
}

func (s *Scene) bodyAt(v int32, p geom.Point) body {
	b := s.bodies[v]
	b.pos, b.box = p, geom.Around(p, b.half)
	return b
}

func newBody(n *figure.Node, lenient bool) body {
	b := body{half: n.Room(), round: Round(n), square: n.Room() != n.Half || len(n.Outline) == 4}
	for _, corner := range n.Outline {
		b.square = b.square && math.Abs(corner.X*corner.Y) == 1
	}
	if n.Backdrop {
		b.kind = backdrop
	} else if n.Hidden && lenient {
		b.kind = faint
	}
	return b
}

// Room returns half the size of what node v covers.
func (s *Scene) Room(v int32) geom.Point { return s.bodies[v].half }

// Cover returns the box of what the present node v covers.
func (s *Scene) Cover(v int32) geom.Rect { return s.bodies[v].box }

// Backdrops lists the nodes that are in nothing's way.
func (s *Scene) Backdrops() []int32 { return s.backdrops }

// Solid reports whether edges must keep off node v.
func (s *Scene) Solid(v int32) bool { return s.bodies[v].kind == solid }

// GapTo returns the room between the present node v and segment ab, which is not positive where they meet.
func (s *Scene) GapTo(v int32, a, b geom.Point) float64 { return s.bodies[v].gapTo(a, b) }

// Round reports whether the corners of what a node covers are empty, as those of an ellipse or a diamond are.
func Round(n *figure.Node) bool {
	return n.Room() == n.Half && (n.Outline == nil || len(n.Outline) == 4 && n.Outline[0].X*n.Outline[0].Y == 0)
}

// gapTo returns the room between a body and segment ab. It is zero where the
// segment only cuts a corner of a box, and negative where it enters the ellipse within.
func (n *body) gapTo(a, b geom.Point) float64 {
	if n.half.X <= 0 || n.half.Y <= 0 {
		return n.box.Gap(a, b)
	}
	toCircle := func(p geom.Point) geom.Point { return geom.Pt((p.X-n.pos.X)/n.half.X, (p.Y-n.pos.Y)/n.half.Y) }
	near := geom.Nearest(geom.Point{}, toCircle(a), toCircle(b))
	switch radius := near.Len(); {
	case radius < 1:
		return (radius - 1) * min(n.half.X, n.half.Y)
	case n.round:
		rim := n.pos.Add(geom.Pt(near.X*n.half.X, near.Y*n.half.Y).Scale(1 / radius))
		return rim.Dist(geom.Nearest(rim, a, b))
	}
	return n.box.Gap(a, b)
}

// overlap returns how far two boxes must move to part, or less than zero the room between them.
func overlap(a, b geom.Rect) float64 {
	room := a.Apart(b)
	return -max(room.X, room.Y)
}

// hairline is an overlap too slight to count.
func (s *Scene) hairline() float64 { return s.Clearance / 100 }

// beside reports whether the line through a and b passes a box by, with some reach to spare. It is a quick test that may fail to say so.
func beside(box geom.Rect, a, b geom.Point, reach float64) bool {
	along, twice := b.Sub(a), box.Max.Sub(box.Min)
	off := math.Abs(along.Cross(box.Min.Add(box.Max).Scale(0.5).Sub(a))) - (math.Abs(along.Y)*twice.X+math.Abs(along.X)*twice.Y)/2
	return off > 0 && off*off > reach*reach*along.Dot(along)
}
