package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A wire is a right-angled line from the box of a tail to that of a head. Replace one rather than edit it.
type wire struct {
	// points are its two ends and every corner.
	points []geom.Point
	gates  [2]gate
}

// along returns the axis of the piece that begins at point i.
func (w *wire) along(i int) axis { return w.gates[0].facing.axis() ^ axis(i&1) }

// end returns the index of the first point (side 0) or of the last (side 1).
func (w *wire) end(side int) int { return side * (len(w.points) - 1) }

// passage returns where, across its gate, the wire meets its tail (side 0) or its head (side 1).
func (w *wire) passage(side int) float64 {
	return w.gates[side].facing.axis().other().of(w.points[w.end(side)])
}

// forward reports whether no piece runs down.
func (w *wire) forward() bool {
	for i := 1; i < len(w.points); i++ {
		if w.points[i].Y < w.points[i-1].Y {
			return false
		}
	}
	return true
}

// trace returns the line of a wire for edge e. An end that points at the centre of its node needs no point of its own.
func (r *router) trace(e int32, w *wire) *scoring.Line {
	points := slices.Clone(w.points)
	var central [2]bool
	for side, end := range r.Figure.Ends(r.edge(e)) {
		g, at := &w.gates[side], w.passage(side)
		along, landing := g.facing.axis(), g.landing(end.Node, at)
		// Rounding must not take a landing out of its box.
		points[w.end(side)] = along.point(along.span(end.Node.Box()).clamp(along.of(r.Round(landing))), at)
		central[side] = !g.ported && at == along.other().of(end.Node.Pos)
	}
	if central[1] {
		points = points[:len(points)-1]
	}
	if central[0] {
		points = points[1:]
	}
	return r.Trace(e, figure.Route{Points: points})
}

// A strand is a way to draw an edge. Its wire is nil for a polyline, and its line too for a loop that found no way.
type strand struct {
	edge int32
	wire *wire
	line *scoring.Line
	// score and cost are as of when it was last assessed.
	score scoring.Score
	cost  float64
}

// assess prices a strand of an absent edge against all that is present, and gives its label a place if it has none.
func (r *router) assess(s strand) strand {
	if s.cost = slantPrice * r.Unit; s.line == nil {
		return s
	}
	label := r.OwnLabelScore(s.line)
	s.score = r.Contacts(s.line)
	path := s.line.Path
	forward := figure.Rising(path)
	if s.wire != nil {
		s.cost, forward = r.wireCost(s.edge, s.wire), s.wire.forward()
	} else {
		s.cost += geom.Length(path) + s.score.Cost
	}
	if !forward || path[len(path)-1].Y-path[0].Y < r.Hair() {
		s.cost += r.turningPrice(s.edge)
	}
	s.cost += r.contactPrice()*float64(s.score.Breaks+s.score.Grazes) + tightPrice*r.Unit*float64(s.score.Tight) +
		labelPrice*r.Unit*float64(label.Wrongs) + label.Cost
	return s
}

// wireCost is what the lattice asks for a wire, but for its contacts.
func (r *router) wireCost(e int32, w *wire) float64 {
	cost := turnPrice * r.Unit * float64(len(w.points)-2)
	for side := range w.gates {
		cost += r.costAt(&w.gates[side], r.endOf(e, side), w.passage(side))
	}
	for i := range len(w.points) - 1 {
		piece, along := geom.Span(w.points[i], w.points[i+1]), w.along(i)
		run := along.span(piece)
		if cost += run.length(); i > 0 && i+2 < len(w.points) { // a slight step looks like a mistake
			cost += turnPrice * r.Unit * max(1-run.length()/r.pitch(), 0)
		}
		obstacles := r.survey(e, piece.Grow(max(r.stub(e, 0), r.stub(e, 1))))
		for k := range obstacles {
			t := r.toll(&obstacles[k], r.reach(e, &obstacles[k]), along, along.other().of(piece.Min))
			if shared := t.within(run).length(); shared >= 0 {
				if cost += t.rate * shared; !t.clash {
					cost += t.lump
				}
			}
		}
	}
	return cost
}

// put draws a strand.
func (r *router) put(s strand) {
	if r.wires[s.edge] = s.wire; s.line != nil {
		r.Draw(s.line)
	}
	r.countEnds(s, 1)
}

func (r *router) countEnds(s strand, by int32) {
	if s.wire != nil {
		r.crowds[r.edge(s.edge).Tail][s.wire.gates[0].facing] += by
		r.crowds[r.edge(s.edge).Head][s.wire.gates[1].facing] += by
	}
}

// take erases edge e, if it is present, and returns its strand.
func (r *router) take(e int32) strand {
	s := strand{edge: e, wire: r.wires[e]}
	if r.wires[e] = nil; r.Line(e) != nil {
		s.line = r.Erase(e)
	}
	r.countEnds(s, -1)
	return s
}

// A scope is how widely a wire is looked for: a margin around its ends in units, and [request.gaps].
type scope struct {
	margin float64
	gaps   int
}

var scopes = [...]scope{{0.8, 24}, {3, 120}}

// route returns the best strand that it finds for the absent edge e at a cost below the limit, or one without a wire
// and of infinite cost. A draft, if given, is a polyline to keep to. It looks more widely while it has more breaks than are expected.
func (r *router) route(e int32, draft []geom.Point, expected scoring.Score, limit float64) strand {
	edge := r.edge(e)
	q := request{edge: e, ends: [2]*figure.Node{r.node(edge.Tail), r.node(edge.Head)}, guide: guideOf(draft)}
	for side := range q.gates {
		r.search.gates[side] = r.gates(r.search.gates[side][:0], e, side)
	}
	q.gates = r.search.gates
	best, turning := strand{edge: e, cost: math.Inf(1)}, r.turningPrice(e)
	try := func(forward bool, price float64) {
		if q.forward, q.limit = forward, min(limit, best.cost)-price; q.limit <= 0 {
			return
		}
		if w := r.cheapest(&q); w != nil && (w.points[0] != w.points[w.end(1)] || q.ends[0].Bare()) {
			if s := r.assess(strand{edge: e, wire: w, line: r.trace(e, w)}); s.cost < min(limit, best.cost) {
				best = s
			}
		}
	}
	for _, scope := range scopes {
		q.gaps, q.window = scope.gaps, q.ends[0].Box().Union(q.ends[1].Box()).Union(geom.Bounds(draft)).Grow(scope.margin*r.Unit)
		mayTurn := !r.rising || edge.Loop()
		if !mayTurn { // nothing beyond the ends is of use
			ends := q.ends[0].Box().Union(q.ends[1].Box())
			q.window.Min.Y, q.window.Max.Y = ends.Min.Y-r.speck(), ends.Max.Y+r.speck()
		}
		r.lay(&q)
		if q.ends[1].Pos.Y > q.ends[0].Pos.Y {
			try(true, 0)
		}
		if mayTurn {
			try(false, turning)
		}
		if best.wire != nil && best.score.NoWorseThan(expected) || best.wire == nil && limit < wrongPrice*r.Unit || r.weary() {
			break
		}
	}
	return best
}

// guideOf returns a polyline from its lower end, or nil if it neither rises nor falls all the way.
func guideOf(path []geom.Point) []geom.Point {
	if figure.Rising(path) {
		return path
	}
	reversed := slices.Clone(path)
	if slices.Reverse(reversed); figure.Rising(reversed) {
		return reversed
	}
	return nil
}
