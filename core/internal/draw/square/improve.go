package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// leastGain, in units, keeps a picture from being redrawn for nothing.
const leastGain = 0.03

// improve takes up nodes and edges again, for as long as the picture gains by it.
func (r *router) improve() {
	const mostRounds = 4
	p := newPlacer(r)
	for round, gained := 0, true; round < mostRounds && gained && !r.weary(); round++ {
		gained = p.moveNodes()
		gained = r.slideTitles() || gained
		for _, e := range r.edges {
			if !r.weary() && r.mend(e) {
				gained = true
			}
		}
		if gained || round == 0 {
			r.nudge()
		}
	}
}

// mend routes edge e again, and if it is still flawed, does so before the edges that are in its way.
func (r *router) mend(e int32) bool {
	const mostInTheWay = 6
	s := r.assess(r.take(e))
	if r.put(s); s.cost < r.leastCost(e)+turnPrice*r.Unit/3 {
		return false
	}
	gained := r.redraw([]int32{e}, nil)
	if w := r.wires[e]; w != nil && len(w.points) <= 3 && r.planar {
		return gained
	}
	edges := []int32{e}
	add := func(others []int32) {
		for _, other := range others {
			if r.wires[other] != nil && !slices.Contains(edges, other) {
				edges = append(edges, other)
			}
		}
	}
	if !r.planar && r.Line(e) != nil {
		add(r.Meetings(nil, r.Line(e)))
	}
	if w := r.wires[e]; w == nil || len(w.points) > 4 {
		add(r.Incidence.At(r.edge(e).Tail))
		add(r.Incidence.At(r.edge(e).Head))
	}
	return len(edges) > 1 && len(edges) <= 1+mostInTheWay && r.redraw(edges, nil) || gained
}

// A move takes some nodes out, and returns what they cost. Then do puts them in at
// new places and returns what they cost there, and undo puts them back.
type move struct {
	lift, do func() float64
	undo     func()
}

// redraw takes out some edges, makes a move if there is one, and routes them anew in the given order. It keeps the result if that is cheaper.
func (r *router) redraw(edges []int32, m *move) bool {
	old, budget := make([]strand, len(edges)), -leastGain*r.Unit
	for i, e := range edges {
		old[i] = r.assess(r.take(e))
		budget += old[i].cost
	}
	if m != nil {
		budget += m.lift()
		budget -= m.do()
	}
	for _, e := range edges {
		budget -= r.leastCost(e)
	}
	drawn := 0
	for ; drawn < len(edges) && budget > 0; drawn++ {
		e, was := edges[drawn], old[drawn]
		budget += r.leastCost(e)
		var guide []geom.Point
		if r.ordered(e) && was.line != nil {
			guide = was.line.Path
		}
		s := r.route(e, guide, r.tolerated(was.score), budget)
		if s.wire == nil && was.wire == nil {
			if s = (strand{edge: e}); was.line != nil {
				s.line = r.Trace(e, figure.Route{Points: was.line.Route.Points})
			}
			s = r.assess(s)
		}
		if budget -= s.cost; budget <= 0 {
			break
		}
		r.put(s)
	}
	if budget > 0 && r.inOrder(edges) {
		return true
	}
	for _, e := range edges[:drawn] {
		r.take(e)
	}
	if m != nil {
		m.undo()
	}
	for _, s := range old {
		r.put(s)
	}
	return false
}

// tolerated returns the score from which a wider search is made for an edge that had some score. Among many edges, crossings are not worth that.
func (r *router) tolerated(had scoring.Score) scoring.Score {
	const many = 40
	switch {
	case r.planar:
		had.Breaks, had.Grazes = 0, 0
	case r.loose || len(r.edges) > many:
		had.Breaks, had.Grazes = math.MaxInt, math.MaxInt
	}
	return had
}

// leastCost is a bound on the cost of edge e, between the present places of its ends.
func (r *router) leastCost(e int32) float64 {
	tail, head := r.node(r.edge(e).Tail), r.node(r.edge(e).Head)
	cost := math.Abs(head.Pos.X-tail.Pos.X) + math.Abs(head.Pos.Y-tail.Pos.Y)
	if apart := tail.Box().Apart(head.Box()); apart.X > 0 && apart.Y > 0 {
		cost += turnPrice * r.Unit
	}
	if head.Pos.Y <= tail.Pos.Y {
		cost += r.turningPrice(e)
	}
	return cost
}
