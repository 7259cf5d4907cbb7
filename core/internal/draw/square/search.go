package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A request asks for the cheapest wire for an absent edge.
type request struct {
	edge   int32
	ends   [2]*figure.Node
	gates  [2][]gate
	window geom.Rect
	// gaps is through how many gaps on each axis the lattice may have lines.
	gaps int
	// guide is a rising polyline whose corridor the wire should keep to, or nil.
	guide []geom.Point
	// forward forbids a piece that runs down.
	forward bool
	// limit is the cost from which a wire is of no use.
	limit float64
}

// A state is a vertex of the lattice times [headings], plus the heading in which it was reached.
type state = int32

// A search is the memory of the A* algorithm.
type search struct {
	cost []float64
	// from is the state before, or the complement of the index of the gate at which the way began.
	from  []state
	queue []entry
	gates [2][]gate
}

type entry struct {
	estimate, cost float64
	state          state
}

func (s *search) push(e entry) {
	i := len(s.queue)
	for s.queue = append(s.queue, e); i > 0 && s.queue[(i-1)/2].estimate > e.estimate; i = (i - 1) / 2 {
		s.queue[i] = s.queue[(i-1)/2]
	}
	s.queue[i] = e
}

func (s *search) pop() entry {
	top, size := s.queue[0], len(s.queue)-1
	last, i := s.queue[size], 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && s.queue[child+1].estimate < s.queue[child].estimate {
			child++
		}
		if s.queue[child].estimate >= last.estimate {
			break
		}
		s.queue[i] = s.queue[child]
	}
	s.queue[i] = last
	s.queue = s.queue[:size]
	return top
}

// cheapest returns the cheapest wire on the lattice that was laid for a request, or nil. It takes O(n log n) for n vertices.
func (r *router) cheapest(q *request) *wire {
	l, s, edge := &r.lattice, &r.search, r.edge(q.edge)
	count := int(headings) * len(l.steps[xAxis])
	s.cost, s.from, s.queue = slices.Grow(s.cost[:0], count)[:count], slices.Grow(s.from[:0], count)[:count], s.queue[:0]
	for i := range s.cost {
		s.cost[i] = math.Inf(1)
	}
	turn, goal, best := turnPrice*r.Unit, q.ends[1].Box(), q.limit
	// advance goes one step from the vertex with the given indices.
	advance := func(index [2]int, h heading, cost float64, from state) {
		along, step := h.axis(), index[0]+index[1]*l.stride(yAxis)
		if index[along] += int(h.sign()); index[along] < 0 || index[along] >= len(l.lines[along]) || q.forward && h == down {
			return
		}
		vertex := index[0] + index[1]*l.stride(yAxis)
		to := state(vertex)*state(headings) + state(h)
		if cost += l.steps[along][min(step, vertex)]; cost >= s.cost[to] {
			return
		}
		p := geom.Pt(l.lines[xAxis][index[0]], l.lines[yAxis][index[1]])
		estimate := cost + math.Abs(p.X-q.ends[1].Pos.X) + math.Abs(p.Y-q.ends[1].Pos.Y)
		if !along.other().span(goal).holds(along.other().of(p)) {
			estimate += turn
		}
		if s.cost[to], s.from[to] = cost, from; estimate < best {
			s.push(entry{estimate, cost, to})
		}
	}
	for i := range q.gates[0] {
		g := &q.gates[0][i]
		along, across := g.facing.axis(), g.facing.axis().other()
		var index [2]int
		index[along] = l.first(along, g.facing.side(q.ends[0].Box()))
		for index[across] = l.first(across, g.low); index[across] < len(l.lines[across]) && l.lines[across][index[across]] <= g.high; index[across]++ {
			advance(index, g.facing, r.costAt(g, edge.Tail, l.lines[across][index[across]]), ^state(i))
		}
	}
	last, lastGate := state(0), -1
	for len(s.queue) > 0 && s.queue[0].estimate < best {
		e := s.pop()
		if e.cost > s.cost[e.state] {
			continue
		}
		r.Work += 4
		vertex, h := int(e.state/state(headings)), heading(e.state%state(headings))
		index := [2]int{vertex % l.stride(yAxis), vertex / l.stride(yAxis)}
		if along := h.axis(); l.lines[along][index[along]] == h.reverse().side(goal) {
			at := l.lines[along.other()][index[along.other()]]
			for i := range q.gates[1] {
				if g := &q.gates[1][i]; g.facing == h.reverse() && g.holds(at) && e.cost+r.costAt(g, edge.Head, at) < best {
					best, last, lastGate = e.cost+r.costAt(g, edge.Head, at), e.state, i
				}
			}
		}
		advance(index, h, e.cost, e.state)
		advance(index, (h+1)%headings, e.cost+turn, e.state)
		advance(index, (h+3)%headings, e.cost+turn, e.state)
	}
	if r.Work += count / 16; lastGate < 0 {
		return nil
	}
	return r.retrace(q, last, q.gates[1][lastGate])
}

// retrace returns the wire by which a search came to a state, at a gate of the head.
func (r *router) retrace(q *request, at state, arrival gate) *wire {
	pointOf := func(s state) geom.Point { return r.lattice.point(int(s / state(headings))) }
	points := []geom.Point{pointOf(at)}
	for ; r.search.from[at] >= 0; at = r.search.from[at] {
		if before := r.search.from[at]; before%state(headings) != at%state(headings) {
			points = append(points, pointOf(before))
		}
	}
	departure := q.gates[0][^r.search.from[at]]
	along := departure.facing.axis()
	points = append(points, along.point(departure.facing.side(q.ends[0].Box()), along.other().of(pointOf(at))))
	slices.Reverse(points)
	return &wire{points: points, gates: [2]gate{departure, arrival}}
}
