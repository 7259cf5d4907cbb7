package conflict

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// firstRegion is the number of edges in the smallest region that is tried.
const firstRegion = 12

// closeIn looks for an impossible region around the suspects, doubling it until
// it has one, and starts again from that region's own suspects.
func (s *shrinker) closeIn(test oracle, suspects []int32) {
	if len(suspects) == 0 && len(s.edges) > firstRegion {
		_, suspects = test(s.edges)
	}
	for again := true; again && s.ctx.Err() == nil; {
		s.edges, again = s.nearestFirst(suspects), false
		for size := firstRegion; size <= len(s.edges)*2/3 && s.ctx.Err() == nil; size *= 2 {
			region := s.pruned(s.edges[:size])
			if verdict, near := test(region); verdict == plan.No {
				s.edges, suspects, again = region, near, len(near) > 0
				break
			}
		}
	}
}

// nearestFirst orders the edges by their distance from the suspects. It takes
// turns between distance in the graph and distance on the page, since what is
// in the way of an edge need not be connected to it.
func (s *shrinker) nearestFirst(suspects []int32) []int32 {
	g := s.graphOf(s.edges)
	byHops := g.breadthFirst(suspects)
	order, taken := make([]int32, 0, len(g.edges)), make([]bool, len(g.edges))
	take := func(e int32) {
		if !taken[e] {
			order, taken[e] = append(order, g.edges[e]), true
		}
	}
	byPlace := s.byPlace(g, byHops[:min(len(byHops), firstRegion+2*len(suspects))])
	for i := range g.edges {
		if i < len(byHops) {
			take(byHops[i])
		}
		if i < len(byPlace) {
			take(byPlace[i])
		}
	}
	for e := range g.edges {
		take(int32(e))
	}
	return order
}

// breadthFirst lists the edges in reach of the figure's given nodes, by when their later end is reached.
func (g graph) breadthFirst(from []int32) []int32 {
	const waiting, done = 1, 2
	from = slices.Sorted(slices.Values(from))
	darts, state := g.darts(), make([]uint8, len(g.nodes))
	var queue, order []int32
	for v, node := range g.nodes {
		if _, found := slices.BinarySearch(from, node); found {
			queue, state[v] = append(queue, int32(v)), waiting
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		state[queue[0]] = done
		for _, dart := range darts.Of(queue[0]) {
			if far := g.node(dart ^ 1); state[far] == done {
				order = append(order, dart/2)
			} else if state[far] != waiting {
				queue, state[far] = append(queue, far), waiting
			}
		}
	}
	return order
}

// byPlace lists the edges that have a pin, roughly by their distance from the pins of the seed edges.
func (s *shrinker) byPlace(g graph, seeds []int32) []int32 {
	extent := func(e int32) geom.Rect {
		r := geom.Bounds(nil)
		if edge := &s.f.Edges[g.edges[e]]; edge.Drawn {
			r = geom.Bounds(edge.Route.Points)
		}
		for _, v := range g.ends[e] {
			if p := s.f.Nodes[g.nodes[v]].Pos; !g.free[v] {
				r = r.Union(geom.Span(p, p))
			}
		}
		return r
	}
	scene := geom.Nowhere
	for _, e := range seeds {
		scene = scene.Union(extent(e))
	}
	if scene.Empty() {
		return nil
	}
	const ringsPerDoubling, lastRing = 4, 160
	rings := instance.GroupBy(lastRing+1, len(g.edges), func(e int32) int32 {
		r := extent(e)
		if r.Empty() {
			return none
		}
		gap := max(0, r.Min.X-scene.Max.X, scene.Min.X-r.Max.X, r.Min.Y-scene.Max.Y, scene.Min.Y-r.Max.Y)
		return int32(min(lastRing, ringsPerDoubling*math.Log2(1+gap)))
	})
	var order []int32
	for ring := range int32(rings.Len()) {
		order = append(order, rings.Of(ring)...)
	}
	return order
}
