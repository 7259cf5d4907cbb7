package planarize

import (
	"context"
	"math"
	"slices"
)

// patience is how many moves for each node a search goes on without a gain.
const patience = 4

// A search improves a wiring by simulated annealing. A move takes out a few nodes
// that hang together, and puts them back one by one, each at its best place.
type search struct {
	*planner
	ctx context.Context
	// movable lists the nodes that are not hidden.
	movable    []int32
	best, kept *wiring
	lifted     []int32
	// allowance is the work after which the search ends.
	allowance int64
}

func newSearch(ctx context.Context, g *graph, movable []int32, allowance int64) *search {
	return &search{planner: newPlanner(newWiring(g)), ctx: ctx, movable: movable, best: newWiring(g), kept: newWiring(g), allowance: allowance}
}

func (s *search) spent() bool { return s.work >= s.allowance || s.ctx.Err() != nil }

// ruin takes out up to count nodes that hang together, from v on. It leaves hubs that would use up too much of the work.
func (s *search) ruin(v int32, count int) {
	const mostShare = 8
	s.lifted = s.lifted[:0]
	for tries := 3 * count; tries > 0 && len(s.lifted) < count; tries-- {
		if work := int64(s.degree(v)) * int64(len(s.events)); s.present[v] && work <= s.allowance/mostShare {
			s.work += work / 4
			s.lift(v)
			s.lifted = append(s.lifted, v)
		}
		if len(s.lifted) == 0 || s.degree(v) == 0 {
			return
		}
		v = s.neighbour(s.lifted[s.random.IntN(len(s.lifted))])
	}
}

func (s *search) neighbour(v int32) int32 {
	i, in := s.random.IntN(s.degree(v)), s.links[below][v]
	if i < len(in) {
		return s.edges[in[i]].end[below]
	}
	return s.edges[s.links[above][v][i-len(in)]].end[above]
}

// culprit returns an end of an edge that crosses, or as often any node.
func (s *search) culprit() int32 {
	ev := s.events[s.random.IntN(len(s.events))]
	if ev.isNode() || s.random.IntN(2) == 0 {
		return s.movable[s.random.IntN(len(s.movable))]
	}
	return s.edges[[...]int32{ev.left, ev.right}[s.random.IntN(2)]].end[s.random.IntN(2)]
}

// nextLifted takes from the lifted nodes one of those with the most neighbours in place.
func (s *search) nextLifted() int32 {
	best, most := 0, -1.0
	for i, v := range s.lifted {
		held := 0.0
		for side := range s.links {
			for _, e := range s.links[side][v] {
				if s.present[s.edges[e].end[side]] {
					held++
				}
			}
		}
		if held *= 1 + s.random.Float64(); held > most {
			best, most = i, held
		}
		s.work += int64(s.degree(v)) / 2
	}
	v := s.lifted[best]
	s.lifted = slices.Delete(s.lifted, best, best+1)
	return v
}

// rebuild puts back the lifted nodes, unless that costs more than limit or the work runs out.
func (s *search) rebuild(limit int64) bool {
	for len(s.lifted) > 0 {
		v := s.nextLifted()
		if s.openAll(v); !s.place(v, limit) || s.spent() {
			return false
		}
	}
	return true
}

// untangle draws the movable nodes, and moves them while that lessens the crossings.
// It leaves the best wiring in place, or returns false if the work does not last for a first drawing.
func (s *search) untangle() bool {
	const temperature, mostLifted = 0.4, 6
	s.lifted = append(s.lifted[:0], s.movable...)
	if !s.rebuild(math.MaxInt64) {
		return false
	}
	s.best.set(s.wiring)
	s.kept.set(s.wiring)
	for idle := 0; !s.spent() && s.best.cost > 0 && idle < patience*len(s.movable); idle++ {
		limit := s.cost + int64(temperature*s.unit*s.random.ExpFloat64())
		s.ruin(s.culprit(), 1+s.random.IntN(mostLifted))
		if !s.rebuild(limit) {
			s.set(s.kept)
		} else if s.kept.set(s.wiring); s.cost < s.best.cost {
			s.best.set(s.wiring)
			idle = 0
		}
	}
	s.set(s.best)
	return true
}

// expand undoes reductions, in the graph and in the wiring. No step adds a crossing, since the old routes stay open.
func (s *search) expand(reductions []reduction) bool {
	for _, r := range slices.Backward(reductions) {
		if r.bypass != none {
			s.cut(r.bypass, s.timeOf(s.edges[r.bypass].end[below], 0))
			if s.weights[r.bypass] -= r.added; s.weights[r.bypass] == 0 {
				s.hide(r.bypass)
			} else {
				s.redraw(r.bypass)
			}
		}
		for _, e := range r.hidden {
			if e != none {
				s.show(e)
			}
		}
		s.movable = append(s.movable, r.node)
		s.openAll(r.node)
		if s.place(r.node, math.MaxInt64); s.ctx.Err() != nil {
			return false
		}
	}
	return true
}
