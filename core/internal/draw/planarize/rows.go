package planarize

import (
	"math"

	"github.com/upe/upe/core/internal/draw/simplex"
)

// A ranking is a search whose nodes have rows, and whose events are in the order of those.
//
// A crossing needs no row of its own: its level is the row below it. So a
// bond asks for one row if it ends at a node, and for none if it ends at a crossing.
type ranking struct {
	*search
	row     []int64 // of each node
	level   []int64 // of each event
	time    []int32 // of each node
	sorter  sorter
	program simplex.Program
	// shortest is the least length that any rows allow, and longest the most that a move may lead to.
	shortest, longest int64
	// rowPrice is what one row of length is worth in crossings.
	rowPrice float64
}

func newRanking(s *search, shortest int64) *ranking {
	r := &ranking{search: s, shortest: shortest, longest: math.MaxInt64, row: make([]int64, s.nodes), time: make([]int32, s.nodes)}
	r.front.row = r.row
	return r
}

func (r *ranking) rise(b bond) int64 {
	if r.events[b.to].isNode() {
		return 1
	}
	return 0
}

// raise lifts nodes as little as the embedding needs, and reports whether any had to be.
func (r *ranking) raise() (raised bool) {
	r.level = r.level[:0]
	for t, ev := range r.events {
		level := int64(math.MinInt32)
		if ev.isNode() {
			level, r.time[ev.node()] = r.row[ev.node()], int32(t)
		}
		r.level = append(r.level, level)
	}
	last := int32(none)
	for _, b := range r.sorter.bind(r.wiring) {
		level := max(r.level[b.to], r.level[b.from]+r.rise(b))
		if ev := r.events[b.to]; ev.isNode() && b.to != last {
			for _, e := range r.links[below][ev.node()] {
				level = max(level, r.level[r.time[r.edges[e].end[below]]]+int64(r.edges[e].rows))
			}
		}
		r.level[b.to], last = level, b.to
	}
	r.work += 3 * int64(len(r.events))
	return r.takeRows()
}

func (r *ranking) takeRows() (changed bool) {
	for v, t := range r.time {
		r.row[v], changed = r.level[t], changed || r.row[v] != r.level[t]
	}
	return changed
}

// rank chooses the rows that make edges shortest in the present embedding, as far as work allows. It follows raise.
func (r *ranking) rank(work int64) {
	p := &r.program
	p.Variables, p.Arcs = len(r.events), p.Arcs[:0]
	for _, b := range r.sorter.bonds {
		p.Add(b.from, b.to, r.rise(b), 0)
	}
	for _, edge := range r.edges[:r.arcs.Len()] {
		p.Add(r.time[edge.end[below]], r.time[edge.end[above]], int64(edge.rows), int64(edge.pull))
	}
	r.work += 6 * int64(len(p.Arcs))
	until := r.work + work
	p.Minimise(r.level, func(steps int) bool {
		r.work += int64(steps) / 2
		return r.work < until && r.ctx.Err() == nil
	})
	r.takeRows()
}

// sort orders the events by their levels, which it uses up. In a row, sources come first and
// sinks last, so that no route can slip over a sink and then under a source.
func (r *ranking) sort() {
	for t, ev := range r.events {
		if r.level[t] = 4*r.level[t] + 3; ev.isNode() {
			in, out := r.degrees(ev)
			r.level[t] -= 2 + int64(min(out, 1)-min(in, 1))
		}
	}
	r.sorter.sort(r.wiring, r.level)
	r.work += 12 * int64(len(r.events))
}

// length returns the price of the rows that all edges rise.
func (r *ranking) length() int64 {
	length := int64(0)
	for _, edge := range r.edges[:r.arcs.Len()] {
		length += int64(edge.pull) * (r.row[edge.end[above]] - r.row[edge.end[below]])
	}
	return length
}
