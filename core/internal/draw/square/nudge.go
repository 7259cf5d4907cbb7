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
