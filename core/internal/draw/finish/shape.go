package finish

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/poll"
)

// A form is a way to show a polyline.
type form struct {
	ends freedom
	// reach is how far from a corner, in units, its curve may begin, and swings whether corners may move and merge.
	reach  float64
	swings bool
}

// forms lists the best first. The last one is the polyline itself.
var forms = [...]form{
	{leaning, 1.6, true}, {leaning, 0.75, true}, {moved, 1.6, true}, {leaning, 1.6, false}, {asGiven, 1.6, true},
	{moved, 0.75, false}, {asGiven, 0.75, true}, {asGiven, 0.75, false}, {moved, 0.3, false}, {asGiven, 0.3, false},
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
	// chosen is the index of each edge's form, or one of the last resorts beyond them.
	chosen []int
	// plain allows no form but the bare cut, and mayCross a slight risk of a crossing.
	plain, mayCross bool

	// retries is the work left for forms other than the best.
	retries int
	// checked counts the checks of lines that may cross, and crossed those that found a crossing of the polylines.
	checked, crossed int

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

// shape is done in haste once ctx ends, and leaves the result for the verifier to judge.
func (s *shaper) shape(ctx context.Context) {
	const leastWork, workForAnEdge, mostConflicts = 400_000, 400, 16
	late := ctx.Err() != nil
	for v := 0; v < len(s.Figure.Nodes) && !s.plain && !s.Figure.Square && !late; v++ {
		s.spreadEnds(int32(v))
	}
	s.retries = leastWork + workForAnEdge*len(s.edges)
	var doubtful []int32
	for i, e := range s.edges {
		if late = late || poll.Err(ctx, i) != nil; late || s.trivial(e) {
			s.chosen[e], s.Figure.Edges[e].Route = closeCut, s.unchecked(e, late)
			continue
		}
		if doubtful = append(doubtful, e); !s.take(e, 0, bareCut, func(*scoring.Line) bool { return true }) {
			s.fallBack(e)
		}
	}
	// In a tangle, a smooth line is worth the risk of one more crossing, so the checks themselves have a limit.
	limit := s.Work + leastWork + workForAnEdge*len(s.edges)
	done := func() bool { return ctx.Err() != nil || s.Work > limit && 3*s.crossed > s.checked }
	// An edge that finds no form of its own waits for the others to yield. Then it falls back on its polyline, and they must.
	var stuck, yielded []int32
	for _, e := range doubtful {
		if done() || len(s.intruders(s.Line(e))) == 0 {
			continue
		}
		if yielded = append(yielded, e); !s.reshape(e, s.chosen[e]+1, bareCut) {
			stuck = append(stuck, e)
		}
	}
	for ; len(stuck) > 0 && !done(); stuck = stuck[1:] {
		e := stuck[0]
		if s.courses[e] == nil || len(s.intruders(s.Line(e))) == 0 || s.chosen[e] < bareCut && s.reshape(e, 0, bareCut) {
			continue
		}
		// Of two last resorts, the one further from its polyline gives way first.
		looser := func(other int32) bool { return s.courses[other] != nil && s.chosen[other] < s.chosen[e] }
		s.courses[e].conflicts++
		waits := s.chosen[e] >= bareCut && s.courses[e].conflicts < mostConflicts && slices.ContainsFunc(s.intruders(s.Line(e)), looser)
		if waits || s.fallBack(e) {
			stuck = append(append(stuck, s.intruders(s.Line(e))...), e)
		}
	}
	for _, e := range yielded {
		if !done() {
			s.reshape(e, 0, min(s.chosen[e], bareCut))
		}
	}
}

// trivial reports whether an edge only needs cutting, and is not worth a check. At a
// hub, rounding could swap two lines, and checking each against all the others takes quadratic time.
func (s *shaper) trivial(e int32) bool {
	switch c := s.courses[e]; {
	case s.plain || c.framed != nil:
		return false
	case len(c.polyline.Route.Points) > 0:
		return s.degree(e) > 3*mostLandings
	default:
		return s.degree(e) > mostLandings || s.mayCross && c.fixed()
	}
}

// degree returns the number of edges at the busier end of an edge.
func (s *shaper) degree(e int32) int {
	edge := &s.Figure.Edges[e]
	return max(len(s.Incidence.At(edge.Tail)), len(s.Incidence.At(edge.Head)))
}

// reshape gives an edge the first of a range of forms in which it meets no new edge, and reports whether there was one.
func (s *shaper) reshape(e int32, from, to int) bool {
	last := int32(-1) // what stopped one form is likely to stop the next
	return s.take(e, from, to, func(l *scoring.Line) bool {
		if last >= 0 && !s.NoCloser(l, s.Line(last), s.polyline(e), s.polyline(last)) {
			return false
		}
		intruders := s.intruders(l)
		if len(intruders) > 0 {
			last = intruders[0]
		}
		return len(intruders) == 0
	})
}

// take gives an edge the first of a range of forms that does no harm to boxes and passes a further test.
func (s *shaper) take(e int32, from, to int, test func(*scoring.Line) bool) bool {
	const mostCost = 1.5 // in units: less than for striking a label
	c, edge := s.courses[e], &s.Figure.Edges[e]
	var limit *scoring.Score
	var last []geom.Point
	for i, started := from, s.Work; i < to && !s.plain && (s.retries > 0 || s.Line(e) == c.polyline && i == 0); i++ {
		if i > 0 {
			s.retries, started = s.retries-(s.Work-started), s.Work
		}
		way := s.inEffect(c, forms[i])
		if slices.ContainsFunc(forms[:i], func(earlier form) bool { return s.inEffect(c, earlier) == way }) {
			continue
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
			if !now.NoWorseThan(*limit) || now.Cost > limit.Cost+mostCost*s.Unit && way != (form{}) {
				continue
			}
		}
		if s.keepsCourse(e, line.Route) && test(line) {
			s.chosen[e] = i
			s.replace(line)
			return true
		}
	}
	return false
}

// inEffect returns a form without the freedoms that make no difference to a course.
func (s *shaper) inEffect(c *course, way form) form {
	if !s.Figure.Curved || s.Figure.Square {
		way = form{ends: min(way.ends, moved)}
	}
	if c.fixed() {
		way.ends = asGiven
	}
	if len(c.shown) == 2 && way.ends != leaning {
		way = form{ends: way.ends}
	}
	return way
}

// keepsCourse reports whether a route rises if its polyline does and has to.
// Scores cannot tell that of a rise below a hair, or of a dip between the steps of a curve.
func (s *shaper) keepsCourse(e int32, route figure.Route) bool {
	edge := &s.Figure.Edges[e]
	return route.Rises(s.Figure.Nodes[edge.Tail].Pos, s.Figure.Nodes[edge.Head].Pos) || !figure.Rising(s.polyline(e).Path) || s.Figure.MayTurn(edge)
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
// Where crossings are allowed, a present line that has many anyway is not worth the
// search for a form with one less, and once the work is spent, neither is one that has any.
func (s *shaper) intruders(l *scoring.Line) []int32 {
	const manyCrossings = 12
	most, lax := math.MaxInt, s.mayCross && l == s.Line(l.Edge)
	if lax {
		most = manyCrossings
	}
	s.met = s.FirstMeetings(s.met[:0], l, most)
	met := len(s.met)
	s.met = slices.DeleteFunc(s.met, func(other int32) bool {
		return s.NoCloser(l, s.Line(other), s.polyline(l.Edge), s.polyline(other))
	})
	if crossings := met - len(s.met); lax {
		s.checked, s.crossed = s.checked+1, s.crossed+min(crossings, 1)
		if met > most && crossings > most/2 || s.retries <= 0 && crossings > 0 {
			return nil
		}
	}
	return s.met
}
