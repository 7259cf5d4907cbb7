package finish

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// The last resorts, which follow the forms. Each stays closer to the polyline, which is known to be sound.
const (
	// bareCut is the part outside the nodes. It drops the bends within them and under its arrowheads.
	bareCut = len(forms) + iota
	// closeCut drops no bend.
	closeCut
	// uncut is for a line that passes something by less than the error of any cut.
	uncut
)

// fallBack gives an edge the next of the last resorts that does no harm by itself, and reports false if there is none.
func (s *shaper) fallBack(e int32) bool {
	if s.chosen[e] == uncut || s.mayCross && s.chosen[e] == closeCut {
		return false
	}
	polyline := s.polyline(e)
	for s.chosen[e] = max(s.chosen[e]+1, bareCut); s.chosen[e] < uncut; s.chosen[e]++ {
		route := s.cut(e)
		if s.chosen[e] == closeCut {
			route = s.cutClosely(e)
		}
		if line := s.Trace(e, route); s.mayCross && s.chosen[e] == closeCut || s.keepsCourse(e, route) && s.ownScore(line).Breaks <= s.ownScore(polyline).Breaks {
			s.replace(line)
			return true
		}
	}
	whole := slices.Clone(polyline.Path)
	if len(whole) == 1 {
		whole = append(whole, whole[0])
	}
	s.replace(s.Trace(e, figure.Route{Points: whole}))
	return true
}

// unchecked returns the cut of an edge that is not compared with any other.
func (s *shaper) unchecked(e int32, late bool) figure.Route {
	if late || s.Figure.Square { // a right-angled line lands on its outlines already
		return s.cut(e)
	}
	route := s.cutClosely(e)
	if s.mayCross && s.degree(e) <= mostLandings {
		if rounded := route.Map(s.Round); s.keepsCourse(e, rounded) {
			return rounded
		}
	}
	return route
}

// cut returns the visible part of an edge's polyline.
func (s *shaper) cut(e int32) figure.Route {
	return withArrows(figure.Route{Points: s.courses[e].shown}, &s.Figure.Edges[e])
}

// cutClosely cuts only the first and the last leg of a polyline, so it may end at a bend within its node, and arrowheads may shrink.
func (s *shaper) cutClosely(e int32) figure.Route {
	c, edge := s.courses[e], s.Figure.Edges[e]
	path := slices.Clone(c.polyline.Path)
	if len(path) < 3 {
		return s.cut(e)
	}
	for side, end := range s.Figure.Ends(&edge) {
		switch next := *inward(path, side, 1); {
		case c.tips[side].hold == atCentre:
		case !end.Node.Holds(next) && c.tips[side].hold != atPort:
			*inward(path, side, 0), _ = end.Node.Toward(next)
		case len(path) > 2:
			path = path[1-side : len(path)-side]
		}
	}
	for side, arrow := range [2]*float32{&edge.TailArrow, &edge.HeadArrow} {
		*arrow = min(*arrow, float32(inward(path, side, 0).Dist(*inward(path, side, 1))/2))
	}
	return withArrows(figure.Route{Points: path}, &edge)
}

// withArrows shortens a visible route by the arrowheads of its edge.
func withArrows(route figure.Route, e *figure.Edge) figure.Route {
	bare := func(p geom.Point) *figure.Node { return &figure.Node{Pos: p} }
	return route.Clip(bare(route.Points[0]), bare(route.Points[len(route.Points)-1]), float64(e.TailArrow), float64(e.HeadArrow))
}
