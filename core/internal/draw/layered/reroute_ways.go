package layered

import "math"

// ways prices the spots of each row that an absent edge passes, going to the given
// side, by the cheapest way from its node. It fills the stages, and returns the last.
func (t *rerouter) ways(edge int32, side int) []spot {
	links := t.linksOf(edge)
	for k := range len(links) - 1 {
		l := links[k]
		if side == below {
			l = links[len(links)-1-k]
		}
		if k == len(t.stages) {
			t.stages = append(t.stages, nil)
		}
		if t.stages[k] = t.spotsFor(t.stages[k][:0], l.end[side]); k == 0 {
			t.addFirstStep(t.stages[k], edge, l.end[1-side], l.end[side], side)
		} else {
			t.addStep(t.stages[k-1], t.stages[k], edge, int(t.items[l.end[1-side]].low), side)
		}
	}
	return t.stages[len(links)-2]
}

// lengthCost is what one point of an edge's length costs.
func (t *rerouter) lengthCost(edge int32) float64 {
	return math.Sqrt(max(float64(t.Edges[edge].Wish().Weight), 0.1))
}

// addFirstStep adds to the spots of an item the cost of its link from node v, which has it on the given side.
func (t *rerouter) addFirstStep(spots []spot, edge, v, to int32, side int) {
	r, from := t.items[to].low, t.pos[v]
	perWeight, perPoint := t.crossingCost(edge), t.lengthCost(edge)
	perSlot, slot := t.crossing*float64(t.price[t.rules[side][v]])/crossingPrice, int32(0)
	for _, n := range t.near[1-side][to] {
		if n.item == v {
			slot = n.slot
		}
	}
	// crossed returns what the links of an item cost if it is on the left, and if it is on the right.
	crossed := func(i int32) (left, right float64) {
		for _, n := range t.near[1-side][i] {
			switch at := t.pos[n.item]; {
			case at == absent:
			case at > from:
				left += perWeight * float64(n.weight)
			case at < from:
				right += perWeight * float64(n.weight)
			case slot > 0 && n.slot > slot:
				left += perSlot
			case n.slot > 0 && n.slot < slot:
				right += perSlot
			}
		}
		return left, right
	}
	cost, gap := 0.0, int32(0) // relative to the first gap, since only differences count
	x, dy := t.items[v].x+float64(t.portOffset(edge, v)-t.portOffset(edge, to)), t.y[r]-t.y[t.items[v].low]
	for k := range spots {
		for ; gap < spots[k].gap; gap++ {
			left, right := crossed(t.rows[r][gap])
			cost += left - right
		}
		spots[k].cost += cost + perPoint*length(spots[k].x-x, dy)
	}
	t.work.spend(4*int(gap) + 3*len(spots))
}

// addStep adds to each spot of the next row the cheapest way through a spot of row r.
//
// Two ways that swap their ends never gain in crossings or length, so the best
// start does not move left as the end moves right, and halving finds them all in
// O(n log n) for n spots and links.
func (t *rerouter) addStep(from, to []spot, edge int32, r, side int) {
	next := r + 2*side - 1
	s := stepper{rerouter: t, from: from, to: to, side: side, rows: [2][]int32{t.rows[r], t.rows[next]},
		dy: t.y[next] - t.y[r], perWeight: t.crossingCost(edge), perPoint: t.lengthCost(edge)}
	s.solve(0, len(to), 0, len(from)-1)
	t.work.spend(s.steps)
}

// A stepper follows the weight that a link between two gaps crosses, as its ends move.
type stepper struct {
	*rerouter
	from, to                []spot
	rows                    [2][]int32
	gaps                    [2]int32
	side, steps             int
	crossed                 int32
	dy, perWeight, perPoint float64
}

// moveEnd moves the start of the link, if end is 0, or its finish to a gap.
func (s *stepper) moveEnd(end int, gap int32) {
	near, other := s.near[s.side^end], s.gaps[1-end]
	first, last, sign := s.gaps[end], gap, int32(1)
	if last < first {
		first, last, sign = last, first, -1
	}
	change := int32(0)
	for _, i := range s.rows[end][first:last] {
		for _, n := range near[i] {
			if at := s.pos[n.item]; at >= other {
				change += n.weight
			} else if at != absent {
				change -= n.weight
			}
		}
	}
	s.crossed, s.gaps[end], s.steps = s.crossed+sign*change, gap, s.steps+2*int(last-first)+3
}

func (s *stepper) solve(first, end, low, high int) {
	if first >= end {
		return
	}
	middle := (first + end) / 2
	to, best, least := &s.to[middle], low, math.Inf(1)
	s.moveEnd(1, to.gap)
	for k := low; k <= high; k++ {
		from := &s.from[k]
		if from.gap != s.gaps[0] {
			s.moveEnd(0, from.gap)
		}
		if cost := from.cost + s.perWeight*float64(s.crossed) + s.perPoint*length(to.x-from.x, s.dy); cost < least {
			best, least = k, cost
		}
	}
	to.cost, to.from, s.steps = to.cost+least, int32(best), s.steps+2*(high-low+1)
	s.solve(first, middle, low, best)
	s.solve(middle+1, end, best, high)
}
