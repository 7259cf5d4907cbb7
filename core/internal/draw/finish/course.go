package finish

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/port"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A hold is what an end of a line is fastened to.
type hold uint8

const (
	onOutline hold = iota
	atPort
	atCentre
	atFrame
)

// A tip is one end of the visible part of a line.
type tip struct {
	hold hold
	// at is where it is to be, which may be another place than the polyline leads to.
	at geom.Point
	// facing points away from the node at a port, or where the end has moved to. Elsewhere it is zero.
	facing geom.Point
}

// A course is the polyline of a new edge, on its way to its visible form.
type course struct {
	polyline *scoring.Line
	// shown is the polyline between its nodes, and framed between the frames that it asks to stop at, or nil.
	shown, framed []geom.Point
	tips          [2]tip
	// conflicts counts the times that it has been found to meet another with no form left to try.
	conflicts int
}

// inward returns the point of a path that is some steps from its start (side 0) or its end (side 1).
func inward(path []geom.Point, side, steps int) *geom.Point {
	return &path[side*(len(path)-1)+(1-2*side)*steps]
}

func newCourse(f *figure.Figure, polyline *scoring.Line) course {
	c, edge := course{polyline: polyline}, &f.Edges[polyline.Edge]
	ends, between := f.Ends(edge), figure.Route{Points: polyline.Route.Points}
	shapes := [2]*figure.Node{ends[0].Node, ends[1].Node}
	for side := range ends {
		switch end := &ends[side]; {
		case end.Ported() && len(between.Points) > 0 && end.Meets(*inward(between.Points, side, 0)):
			at := *inward(between.Points, side, 0)
			if end.ToCenter && f.Lenient {
				at = end.Berth().Center()
			}
			c.tips[side].hold, shapes[side] = atPort, &figure.Node{Pos: at}
		case end.ToCenter || end.Node.Bare():
			c.tips[side].hold, shapes[side] = atCentre, &figure.Node{Pos: end.Node.Pos}
		}
	}
	c.shown = between.Clip(shapes[0], shapes[1], 0, 0).Points
	for side, g := range [2]int32{edge.TailGroup, edge.HeadGroup} {
		t := &c.tips[side]
		t.at = *inward(c.shown, side, 0)
		if t.hold == atPort {
			t.facing = port.Used(&ends[side], t.at, *inward(c.shown, side, 1)).Facing
		}
		if g == figure.NoGroup || !f.Groups[g].Framed || ends[side].Node.StandIn {
			continue
		}
		if frame := f.Groups[g].Frame; frame.Holds(ends[side].Node.Pos) && !frame.Holds(ends[1-side].Node.Pos) {
			c.stopAt(frame, side)
		}
	}
	return c
}

func (c *course) stopAt(frame geom.Rect, side int) {
	if c.framed == nil {
		c.framed = c.shown
	}
	shapes := [2]*figure.Node{{Pos: c.framed[0]}, {Pos: c.framed[len(c.framed)-1]}}
	shapes[side] = &figure.Node{Pos: frame.Center(), Half: frame.Half(), Outline: figure.BoxOutline}
	c.framed = (&figure.Route{Points: c.framed}).Clip(shapes[0], shapes[1], 0, 0).Points
	c.tips[side] = tip{hold: atFrame, at: *inward(c.framed, side, 0)}
}

// A freedom is how far a form may depart from its polyline at the ends.
type freedom uint8

const (
	asGiven freedom = iota
	// moved ends are at their tips.
	moved
	// leaning ends also turn to leave the way that they face.
	leaning
)

// fixed reports whether both ends are to be just as the polyline has them.
func (c *course) fixed() bool {
	return c.framed == nil && c.tips[0].facing == (geom.Point{}) && c.tips[1].facing == (geom.Point{})
}

// path returns the visible polyline, with as much freedom as is given.
func (c *course) path(sp scoring.Spacing, free freedom) []geom.Point {
	if free == asGiven || c.fixed() {
		return c.shown
	}
	path := slices.Clone(c.shown)
	if c.framed != nil {
		path = slices.Clone(c.framed)
	}
	path[0], path[len(path)-1] = c.tips[0].at, c.tips[1].at
	var bends [2][]geom.Point
	for side, t := range c.tips {
		if free != leaning || t.facing == (geom.Point{}) {
			continue
		}
		next := inward(path, side, 1)
		if bend, replaces := t.lean(sp, *next, len(path) > 2+side); replaces {
			*next = bend
		} else if bend != *next {
			bends[side] = []geom.Point{bend}
		}
	}
	return slices.Concat(path[:1], bends[0], path[1:len(path)-1], bends[1], path[len(path)-1:])
}

// lean returns a bend that makes a line bound for the next point leave more
// as its tip faces, or that point if there is no need. The bend may replace a next point that is loose and near.
//
// The angle shrinks but is not lost, so that lines from one point stay in order.
func (t tip) lean(sp scoring.Spacing, next geom.Point, loose bool) (bend geom.Point, replaces bool) {
	const degree = math.Pi / 180
	way, aside := next.Sub(t.at), geom.Pt(-t.facing.Y, t.facing.X)
	ahead, across := way.Dot(t.facing), way.Dot(aside)
	angle := math.Atan2(math.Abs(across), ahead)
	leaves := 0.2 * angle
	if t.hold != atPort { // only so far that an arrowhead is clear of the outline
		leaves = min(angle, 30*degree+0.25*angle)
	}
	if angle-leaves < 10*degree || t.hold != atPort && angle < 62*degree {
		return next, false
	}
	if t.hold == atPort && loose && ahead > 0 && angle > 30*degree && way.Len() < 0.8*sp.Unit {
		return t.at.Add(t.facing.Scale(ahead)).Add(aside.Scale(across / 4)), true
	}
	out := min(0.4*ahead, 0.6*sp.Unit)
	if ahead < sp.Clearance {
		out = min(sp.Clearance, way.Len()/4)
	}
	return t.at.Add(t.facing.Scale(out)).Add(aside.Scale(math.Copysign(out*math.Tan(leaves), across))), false
}
