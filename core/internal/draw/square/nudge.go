package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
)

// A piece is a straight part of a wire, which may move across itself.
type piece struct {
	edge  int32
	index int // of its first point
	at    float64
	run   span
	// gates holds the gate at the tail and that at the head, if the piece passes through it.
	gates [2]*gate
	// label is the room that the edge's label takes below the piece and above it.
	label [2]float64
}

// nudge parts the pieces that share a channel or a side of a node, and centres them. Nothing passes anything else.
func (r *router) nudge() {
	for _, along := range [2]axis{yAxis, xAxis} {
		if r.ctx.Err() == nil {
			r.nudgePieces(along)
		}
	}
}

func (r *router) nudgePieces(along axis) {
	pieces := r.piecesAlong(along)
	labelled := slices.DeleteFunc(slices.Clone(r.edges), func(e int32) bool { return r.wires[e] == nil || r.Line(e).Label == nil })
	for _, e := range labelled {
		r.SetLabel(e, nil)
	}
	s := &spread{}
	for i := range pieces {
		r.confine(s, &pieces[i], along)
	}
	r.linkNeighbours(s, pieces)
	s.share(r.speck() / 1000)
	// The ends settle first, and then each step between them takes the middle of what is left.
	places := s.place()
	for i := range pieces {
		if !r.wires[pieces[i].edge].steps(pieces[i].index) {
			s.limits[i] = span{places[i], places[i]}
		}
	}
	s.measure()
	for i := range pieces {
		s.wishes[i] = r.habits.grid.near(along.other(), (s.earliest[i]+s.latest[i])/2)
	}
	r.shift(pieces, s.place(), along)
	for _, e := range labelled {
		if r.Line(e).Label == nil {
			s := r.take(e)
			r.OwnLabelScore(s.line)
			r.put(s)
		}
	}
}

// steps reports whether the wire goes on after piece i in the way that it came before it.
func (w *wire) steps(i int) bool {
	return i > 0 && i+2 < len(w.points) && w.points[i].Sub(w.points[i-1]).Dot(w.points[i+2].Sub(w.points[i+1])) > 0
}

// piecesAlong returns the pieces that run along an axis, in their order across it.
func (r *router) piecesAlong(along axis) (pieces []piece) {
	for _, e := range r.edges {
		w := r.wires[e]
		if w == nil {
			continue
		}
		label, host := r.Line(e).Label, -1
		if label != nil {
			host = w.nearest(geom.Around(label.Pos, label.Half))
		}
		for i := range len(w.points) - 1 {
			if w.along(i) != along {
				continue
			}
			p := piece{edge: e, index: i, at: along.other().of(w.points[i]), run: along.span(geom.Span(w.points[i], w.points[i+1]))}
			for side := range p.gates {
				if i+side == w.end(side) {
					p.gates[side] = &w.gates[side]
				}
			}
			if i == host {
				side := 0
				if along.other().of(label.Pos) > p.at {
					side = 1
				}
				p.label[side] = 2*along.other().of(label.Half) + r.LabelGap()
			}
			pieces = append(pieces, p)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.at, b.at) })
	return pieces
}

// nearest returns the piece that is nearest to a box.
func (w *wire) nearest(box geom.Rect) (index int) {
	for i := range len(w.points) - 1 {
		if box.Gap(w.points[i], w.points[i+1]) < box.Gap(w.points[index], w.points[index+1]) {
			index = i
		}
	}
	return index
}

// confine adds a piece to a spread, with its wish and the walls on either side of it.
func (r *router) confine(s *spread, p *piece, along axis) {
	const furthest = 3 // in units
	w, across, index := r.wires[p.edge], along.other(), int32(len(s.limits))
	limit, wish := around(p.at, furthest*r.Unit), p.at
	if w.steps(p.index) {
		limit = limit.within(across.span(geom.Span(w.points[p.index-1], w.points[p.index+2])))
	} else if len(w.points) > 2 && p.gates == [2]*gate{} {
		limit = around(p.at, r.Unit)
	}
	narrowest, stays := math.Inf(1), false
	for _, g := range p.gates {
		if g != nil && g.length() < narrowest {
			narrowest, wish = g.length(), g.ideal
		}
		if g != nil {
			limit, stays = limit.within(g.span), stays || g.ideal == p.at && (g.pointed || len(w.points) == 2 && !r.twinned(p.edge))
		}
	}
	if stays || !limit.holds(p.at) {
		limit = span{p.at, p.at}
	}
	s.limits, s.wishes = append(s.limits, limit), append(s.wishes, wish)

	run, seen := p.run.grow(r.pitch()/2), limit.grow(max(r.stub(p.edge, 0), r.stub(p.edge, 1))+max(p.label[0], p.label[1]))
	obstacles := r.survey(p.edge, geom.Span(along.point(run.low, seen.low), along.point(run.high, seen.high)))
	for i := 0; i < len(obstacles) && limit.length() > 0; i++ {
		o := &obstacles[i]
		shadow, meets := o.shadow(along, run)
		if meets && shadow.holds(p.at) {
			shadow, meets = o.shadow(along, p.run)
		}
		if o.kind == wireLine || !meets || shadow.holds(p.at) {
			continue
		}
		wanted := r.reach(p.edge, o)
		if p.gates != [2]*gate{} && o.kind != fixedLine {
			wanted = min(wanted, r.Clearance/2)
		}
		if shadow.high < p.at {
			s.links = append(s.links, link{wall, index, shadow.high, p.at - shadow.high, wanted + p.label[0]})
		} else {
			s.links = append(s.links, link{index, wall, shadow.low, shadow.low - p.at, wanted + p.label[1]})
		}
	}
}

// twinned reports whether another new edge joins the nodes of e.
func (r *router) twinned(e int32) bool {
	v, u := r.edge(e).Tail, r.edge(e).Head
	if len(r.Incidence.At(u)) < len(r.Incidence.At(v)) {
		v, u = u, v
	}
	return slices.ContainsFunc(r.Incidence.At(v), func(f int32) bool { return f != e && r.wires[f] != nil && r.edge(f).Other(v) == u })
}

// shadow returns the range across an axis that an obstacle takes within a range along it, if any.
func (o *obstacle) shadow(along axis, run span) (shadow span, meets bool) {
	across := along.other()
	if run = run.within(along.span(o.Rect)); run.length() < 0 || o.isBox() || along.span(o.Rect).length() == 0 {
		return across.span(o.Rect), run.length() >= 0
	}
	from, to := o.at(across, run.low), o.at(across, run.high)
	return span{min(from, to), max(from, to)}, true
}

// linkNeighbours links each piece to those that it sees below itself.
func (r *router) linkNeighbours(s *spread, pieces []piece) {
	// The skyline holds, in ascending order, where each stretch begins and the latest piece that covers it.
	type stretch struct {
		from  float64
		piece int32
	}
	skyline := []stretch{{math.Inf(-1), wall}}
	find := func(v float64) int {
		i, _ := slices.BinarySearchFunc(skyline, v, func(s stretch, v float64) int { return cmp.Compare(s.from, v) })
		return i
	}
	for i := range int32(len(pieces)) {
		p := &pieces[i]
		run, near := p.run.grow(r.speck()/4), p.run.grow(r.pitch()/2)
		for _, below := range skyline[find(near.low)-1 : find(near.high)] {
			if below.piece != wall {
				if wanted := r.wantedBetween(&pieces[below.piece], p); wanted > 0 {
					s.links = append(s.links, link{low: below.piece, high: i, gap: p.at - pieces[below.piece].at, wanted: wanted})
				}
			}
		}
		from, to := find(run.low), find(run.high)
		skyline = slices.Replace(skyline, from, to, stretch{run.low, i}, stretch{run.high, skyline[to-1].piece})
	}
}

// wantedBetween returns the room wished for between two pieces, or zero if they need none.
func (r *router) wantedBetween(low, high *piece) float64 {
	const widest = 2.5 // pitches between the ends on one side of a node
	wanted := r.pitch()
	if e, f := r.edge(low.edge), r.edge(high.edge); low.run.within(high.run).length() < -r.speck() && (e.Tail == f.Tail || e.Head == f.Head) {
		return 0 // the two arms of a fan may be in line
	}
	for i, g := range low.gates {
		for j, h := range high.gates {
			if g != nil && h != nil && g.facing == h.facing && r.endOf(low.edge, i) == r.endOf(high.edge, j) {
				wanted = max(wanted, min(g.length()/float64(r.crowds[r.endOf(low.edge, i)][g.facing]), widest*r.pitch()))
			}
		}
	}
	return wanted + max(low.label[1], high.label[0])
}

// shift moves the pieces to their places. A wire that this harms, by rounding or in its hidden part, goes back.
func (r *router) shift(pieces []piece, places []float64, along axis) {
	moved := make([]*wire, len(r.wires))
	for i, p := range pieces {
		at := r.Round(geom.Pt(places[i], 0)).X
		for _, g := range p.gates {
			if g != nil && (math.Abs(places[i]-g.ideal) < r.speck() || !g.holds(at)) {
				at = places[i]
			}
			if g != nil && math.Abs(places[i]-g.ideal) < r.speck() {
				at = g.ideal
				break
			}
		}
		if at == p.at {
			continue
		}
		if old := r.wires[p.edge]; moved[p.edge] == nil {
			moved[p.edge] = &wire{slices.Clone(old.points), old.gates}
		}
		for k := p.index; k <= p.index+1; k++ {
			moved[p.edge].points[k] = along.point(along.of(moved[p.edge].points[k]), at)
		}
	}
	doubtful := slices.DeleteFunc(slices.Clone(r.edges), func(e int32) bool { return moved[e] == nil })
	before := make([]strand, len(r.wires))
	for _, e := range doubtful {
		before[e] = r.take(e)
		before[e].score = r.BoxScore(before[e].line)
		r.put(strand{edge: e, wire: moved[e], line: r.trace(e, moved[e])})
	}
	for ; len(doubtful) > 0 && r.planar; doubtful = doubtful[1:] {
		if e := doubtful[0]; r.wires[e] == moved[e] && moved[e] != nil && r.harmed(r.Line(e), before[e].score) {
			r.take(e)
			r.put(before[e])
			doubtful = r.Meetings(doubtful, before[e].line)
		}
	}
}

func (r *router) harmed(line *scoring.Line, before scoring.Score) bool {
	now := r.Contacts(line)
	return now.Breaks+now.Grazes > 0 || now.Tight > before.Tight
}
