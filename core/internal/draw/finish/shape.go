package finish

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/poll"
)

// A form is a way to show a polyline.
type form struct {
	ends freedom
	// reach is how far from a corner, in units, its curve may begin, and swings whether the corner may move outward.
	reach  float64
	swings bool
}

// forms lists the best first. The last one is the polyline itself.
var forms = []form{
	{leaning, 1.6, true}, {leaning, 0.7, true}, {moved, 1.6, true}, {leaning, 1.6, false}, {asGiven, 1.6, true},
	{moved, 0.7, false}, {asGiven, 0.7, true}, {asGiven, 0.7, false}, {moved, 0.3, false}, {asGiven, 0.3, false},
	{asGiven, 0.1, false}, {moved, 0, false}, {asGiven, 0, false},
}

// A shaper gives edges their visible forms.
//
// It first gives each the best form that the boxes allow, and only then looks
// for edges that have come to meet. Lines that run side by side are rounded
// alike and mostly stay apart, whereas either alone would cut the other's corner.
type shaper struct {
	*scoring.Scene
	edges []int32
	// courses is nil for an edge that is not being shaped.
	courses []*course
	// chosen is the index of each edge's form, or len(forms) for a bare cut.
	chosen []int
	// plain allows no form but the bare cut, and mayCross a slight risk of a crossing.
	plain, mayCross bool

	landings []landing
	met      []int32
	corners  cornerFitter
}

func newShaper(sc *scoring.Scene, edges []int32, plain bool) *shaper {
	s := &shaper{Scene: sc, edges: edges, plain: plain, mayCross: sc.Figure.Lenient && !plain, corners: cornerFitter{Scene: sc}}
	s.courses, s.chosen = make([]*course, len(sc.Figure.Edges)), make([]int, len(sc.Figure.Edges))
	courses := make([]course, len(edges))
	for i, e := range edges {
		courses[i] = newCourse(sc.Figure, sc.Line(e))
		s.courses[e] = &courses[i]
	}
	return s
}

func (s *shaper) shape(ctx context.Context, weary func() bool) {
	late := ctx.Err() != nil
	for v := 0; v < len(s.Figure.Nodes) && !s.plain && !s.Figure.Square && !late; v++ {
		s.spreadEnds(int32(v))
	}
	var doubtful []int32
	for i, e := range s.edges {
		if late = late || poll.Err(ctx, i) != nil; late || s.draft(e) {
			s.Figure.Edges[e].Route = s.cut(e, !late && s.mayCross && !s.atHub(e))
		} else {
			doubtful = append(doubtful, e)
		}
	}
	// An edge that finds no form of its own waits for the others to yield, and then it falls back on its polyline, and they must.
	var stuck, yielded []int32
	for ; len(doubtful) > 0 && !weary(); doubtful = doubtful[1:] {
		if e := doubtful[0]; len(s.intruders(s.Line(e))) == 0 {
			continue
		} else if yielded = append(yielded, e); !s.reshape(e, s.chosen[e]+1, len(forms)) {
			stuck = append(stuck, e)
		}
	}
	for ; len(stuck) > 0 && !weary(); stuck = stuck[1:] {
		if e := stuck[0]; len(s.intruders(s.Line(e))) > 0 && !s.reshape(e, 0, len(forms)) {
			stuck = append(stuck, s.fallBack(e)...)
		}
	}
	for _, e := range yielded {
		if s.chosen[e] > 0 && !weary() {
			s.reshape(e, 0, s.chosen[e])
		}
	}
	// Where crossings are allowed, a smooth line is worth the risk of one more.
	for _, e := range slices.Concat(doubtful, stuck) {
		if !s.mayCross {
			s.replace(s.Trace(e, s.cut(e, false)))
		}
	}
}

// cut returns the visible part of an edge's polyline.
func (s *shaper) cut(e int32, rounded bool) figure.Route {
	route := withArrows(figure.Route{Points: s.courses[e].shown}, &s.Figure.Edges[e])
	if rounded {
		return route.Map(s.Round)
	}
	return route
}

// draft gives an edge the best form that the boxes allow. It reports true, and
// does nothing, for a straight line that only needs cutting and is not worth a check.
func (s *shaper) draft(e int32) bool {
	c := s.courses[e]
	if !s.plain && len(c.polyline.Route.Points) == 0 && (s.atHub(e) && c.framed == nil || s.mayCross && slices.Equal(c.path(s.Spacing, moved), c.shown)) {
		s.chosen[e] = len(forms)
		return true
	}
	if !s.take(e, 0, len(forms), func(*scoring.Line) bool { return true }) {
		s.chosen[e] = len(forms) - 1 // it may yet have to yield
		s.replace(s.soundCut(e, func(*scoring.Line) bool { return false }))
	}
	return false
}

// atHub reports whether an edge is one of so many at a node that rounding could swap them, and checking each would take quadratic time.
func (s *shaper) atHub(e int32) bool {
	edge := &s.Figure.Edges[e]
	return max(len(s.Incidence.At(edge.Tail)), len(s.Incidence.At(edge.Head))) > mostLandings
}

// reshape gives an edge the first of a range of forms in which it meets no new edge, and reports whether there was one.
func (s *shaper) reshape(e int32, from, to int) bool {
	return s.take(e, from, to, func(l *scoring.Line) bool { return len(s.intruders(l)) == 0 })
}

// take gives an edge the first of a range of forms that does no harm to boxes and passes a further test.
func (s *shaper) take(e int32, from, to int, test func(*scoring.Line) bool) bool {
	const mostCost = 1.5 // in units: less than for striking a label
	c, edge := s.courses[e], &s.Figure.Edges[e]
	var limit *scoring.Score
	var last []geom.Point
	for i := from; i < to && !s.plain; i++ {
		way := forms[i]
		if !s.Figure.Curved || s.Figure.Square {
			way = form{ends: min(way.ends, moved)}
		}
		path := c.path(s.Spacing, way.ends)
		route := figure.Route{Points: path}
		if way.reach > 0 && len(path) > 2 {
			route = s.corners.smooth(path, way)
		}
		if slices.Equal(route.Points, last) {
			continue
		}
		last, route = route.Points, withArrows(route, edge)
		line := s.Trace(e, route.Map(s.Round))
		if now := s.ownScore(line); !now.Clean() || now.Cost > mostCost*s.Unit {
			if limit == nil {
				limit = new(s.ownScore(c.polyline))
			}
			if !now.NoWorseThan(*limit) || now.Cost > limit.Cost+mostCost*s.Unit && i < len(forms)-1 {
				continue
			}
		}
		if s.keepsCourse(line) && test(line) {
			s.chosen[e] = i
			s.replace(line)
			return true
		}
	}
	return false
}

// keepsCourse reports whether a line rises if its polyline does and has to. Scores cannot tell that of a rise below a hair.
func (s *shaper) keepsCourse(l *scoring.Line) bool {
	return figure.Rising(l.Path) || !figure.Rising(s.polyline(l.Edge).Path) || s.Figure.MayTurn(&s.Figure.Edges[l.Edge])
}

// ownScore is the score of a line without that for the edges that it meets.
func (s *shaper) ownScore(l *scoring.Line) scoring.Score { return s.BoxScore(l).Plus(s.CourseScore(l)) }

func (s *shaper) replace(line *scoring.Line) {
	line.Label = s.Erase(line.Edge).Label
	s.Draw(line)
}

func (s *shaper) polyline(e int32) *scoring.Line {
	if c := s.courses[e]; c != nil {
		return c.polyline
	}
	return s.Line(e)
}

// intruders returns the edges that a line meets, although their polylines were apart. The next call overwrites the list.
func (s *shaper) intruders(l *scoring.Line) []int32 {
	s.met = slices.DeleteFunc(s.Meetings(s.met[:0], l), func(other int32) bool {
		return s.NoCloser(l, s.Line(other), s.polyline(l.Edge), s.polyline(other))
	})
	return s.met
}

// fallBack gives an edge its polyline for good, and returns the edges that are in the way of that.
func (s *shaper) fallBack(e int32) (others []int32) {
	settled := func(other int32) bool { return s.courses[other] == nil || s.chosen[other] == len(forms) }
	line := s.soundCut(e, func(l *scoring.Line) bool { return slices.ContainsFunc(s.intruders(l), settled) })
	s.chosen[e] = len(forms)
	s.replace(line)
	return slices.DeleteFunc(slices.Clone(s.intruders(line)), settled)
}

// soundCut returns the visible part of an edge's polyline. Only if that would make an
// exact drawing wrong, since it passes something by less than the error of the cut, is the line whole.
func (s *shaper) soundCut(e int32, harms func(*scoring.Line) bool) *scoring.Line {
	polyline, line := s.polyline(e), s.Trace(e, s.cut(e, false))
	if s.mayCross || !harms(line) && s.keepsCourse(line) && s.ownScore(line).Breaks <= s.ownScore(polyline).Breaks {
		return line
	}
	whole := slices.Clone(polyline.Path)
	if len(whole) == 1 {
		whole = append(whole, whole[0])
	}
	return s.Trace(e, figure.Route{Points: whole})
}
