package finish

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A smoothing is a way to round the corners of a polyline.
type smoothing struct {
	// reach is how far from a corner, in units, the curve may begin.
	reach float64
	// swing moves each corner outward, so that the curve does not cut into what the corner goes around.
	swing float64
	// cost is how much worse it looks than the best, in units.
	cost float64
}

var smoothings = []smoothing{{1.6, 0, 0}, {1.6, 1.4, 0.05}, {0.7, 0, 0.2}, {0.7, 1.4, 0.25}, {0.3, 0, 0.5}, {0.1, 0, 0.9}}

// sharpCornerCost is the cost, in units, of leaving corners as they are.
const sharpCornerCost = 1.5

// shapeEdges gives each edge its visible form. An edge that had to yield to a
// neighbour's corner gets a second chance once that neighbour is smooth too.
func shapeEdges(s *scoring.Scene, edges []int32, plain bool, hurried func() bool) {
	var again, ported []*scoring.Line
	for _, e := range edges {
		polyline, edge := s.Line(e), &s.Figure.Edges[e]
		if hurried() {
			edge.Route = edge.Route.Clip(&s.Figure.Nodes[edge.Tail], &s.Figure.Nodes[edge.Head], float64(edge.TailArrow), float64(edge.HeadArrow))
		} else if !shapeEdge(s, polyline, plain) && !plain {
			again = append(again, polyline)
		}
		if !plain && (edge.TailPort != nil || edge.HeadPort != nil) {
			ported = append(ported, polyline)
		}
	}
	for _, polyline := range again {
		if !hurried() {
			shapeEdge(s, polyline, plain)
		}
	}
	for _, polyline := range ported {
		if !hurried() {
			reachPorts(s, polyline)
		}
	}
}

// A shaper looks for the best form of an absent edge that does no more harm than the line it had.
type shaper struct {
	*scoring.Scene
	edge  int32
	limit scoring.Score
	best  *scoring.Line
	least float64
}

func newShaper(s *scoring.Scene, present *scoring.Line) *shaper {
	return &shaper{Scene: s, edge: present.Edge, limit: s.LineScore(present), least: math.Inf(1)}
}

func (s *shaper) try(route figure.Route, cost float64) {
	line := s.Trace(s.edge, route)
	if score := s.LineScore(line); score.NoWorseThan(s.limit) && score.Cost+cost*s.Unit < s.least {
		s.best, s.least = line, score.Cost+cost*s.Unit
	}
}

func (s *shaper) ideal() bool { return s.least <= s.limit.Cost+0.1*s.Unit }

func (s *shaper) clip(route figure.Route, ends [2]*figure.Node) figure.Route {
	edge := &s.Figure.Edges[s.edge]
	return route.Clip(ends[0], ends[1], float64(edge.TailArrow), float64(edge.HeadArrow))
}

// tryForms tries the visible part of a polyline, smooth and then as it is, between two shapes.
func (s *shaper) tryForms(shown []geom.Point, ends [2]*figure.Node) {
	sharp := 0.0
	if s.Figure.Curved && len(shown) > 2 {
		sharp = sharpCornerCost
		for _, way := range smoothings {
			if s.least > way.cost*s.Unit && !s.ideal() {
				route := s.clip(smooth(shown, way.reach*s.Unit, way.swing), ends)
				s.try(route.Map(s.Round), way.cost)
			}
		}
	}
	if !s.ideal() {
		route := s.clip(figure.Route{Points: shown}, ends)
		s.try(route.Map(s.Round), sharp)
	}
}

// shapeEdge replaces the present line of an edge by the best form of its polyline, and reports whether that was an ideal one.
func shapeEdge(sc *scoring.Scene, polyline *scoring.Line, plain bool) bool {
	f, present := sc.Figure, sc.Erase(polyline.Edge)
	s, edge := newShaper(sc, present), &f.Edges[polyline.Edge]
	nodes := [2]*figure.Node{&f.Nodes[edge.Tail], &f.Nodes[edge.Head]}
	shown := polyline.Route.Clip(nodes[0], nodes[1], 0, 0).Points
	for _, ends := range endsOf(f, edge) {
		if !plain && s.best == nil {
			s.tryForms(shown, ends)
		}
	}
	if s.best == nil {
		s.try(s.clip(polyline.Route, nodes), 0)
	}
	switch {
	case s.best != nil:
	case present != polyline:
		s.best = present
	default: // the line is sound only as it is, so it is written whole
		whole := slices.Clone(polyline.Path)
		if len(whole) == 1 {
			whole = append(whole, nodes[1].Pos)
		}
		s.best = s.Trace(s.edge, figure.Route{Points: whole})
	}
	s.Draw(s.best)
	return s.ideal() || len(shown) <= 2
}

var frameOutline = []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// endsOf lists the pairs of shapes at which an edge may stop: the frames that it asks for, then its nodes.
func endsOf(f *figure.Figure, e *figure.Edge) [][2]*figure.Node {
	nodes := [2]*figure.Node{&f.Nodes[e.Tail], &f.Nodes[e.Head]}
	frames := nodes
	for end, g := range [2]int32{e.TailGroup, e.HeadGroup} {
		if g == figure.NoGroup || !f.Groups[g].Framed || nodes[end].StandIn {
			continue
		}
		if frame := f.Groups[g].Frame; frame.Holds(nodes[end].Pos) && !frame.Holds(nodes[1-end].Pos) {
			frames[end] = &figure.Node{Pos: frame.Center(), Half: frame.Half(), Outline: frameOutline}
		}
	}
	if frames == nodes {
		return [][2]*figure.Node{nodes}
	}
	return [][2]*figure.Node{frames, nodes}
}

// smooth replaces each corner by a curve that is tangent to both its legs.
// The control points follow the polyline, so a rising polyline gives a rising curve.
func smooth(path []geom.Point, reach, swing float64) figure.Route {
	if swing > 0 {
		swung := slices.Clone(path)
		for i := 1; i < len(path)-1; i++ {
			// Equal legs push the corner straight outward; unequal ones would push it along the longer.
			even := min(reach, path[i].Dist(path[i-1])/2, path[i].Dist(path[i+1])/2)
			swung[i] = path[i].Add(path[i].Sub(corner(path, i, even).At(0.5)).Scale(swing))
		}
		path = swung
	}
	points := []geom.Point{path[0]}
	lineTo := func(p geom.Point) {
		if last := points[len(points)-1]; last.Dist(p) > reach/1000 {
			points = append(points, last, p, p)
		}
	}
	for i := 1; i < len(path)-1; i++ {
		curve := corner(path, i, reach)
		lineTo(curve[0])
		points = append(points, curve[1:]...)
	}
	lineTo(path[len(path)-1])
	return figure.Route{Points: points, Curved: true}
}

// corner returns the curve for corner i. It may take up an end leg whole, and half of any other.
func corner(path []geom.Point, i int, reach float64) geom.Cubic {
	const fullness = 0.62
	along := func(toward int) geom.Point {
		share := 0.5
		if toward == 0 || toward == len(path)-1 {
			share = 1
		}
		return path[i].Lerp(path[toward], min(share, reach/path[i].Dist(path[toward])))
	}
	from, to := along(i-1), along(i+1)
	return geom.Cubic{from, from.Lerp(path[i], fullness), to.Lerp(path[i], fullness), to}
}
