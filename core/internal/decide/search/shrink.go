package search

import (
	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/instance"
)

// A step is one reduction, with what it takes to undo it.
type step struct {
	kind          stepKind
	onLeft        bool  // a ranked leaf belongs left of kept, not right
	vertex        int32 // that was taken out, or none
	kept, dropped int32 // edges; of a leaf, kept is a sibling if ranks call for one, else none
	anchor        int32 // the leaf's neighbour, or the tail of kept
}

type stepKind uint8

const (
	series   stepKind = iota // kept, vertex and dropped became one edge
	parallel                 // dropped can run right beside kept
	leaf                     // vertex can lie right beside anchor
)

// A kernel is what is left of a graph without the parts that cannot matter. Its
// drawn edges are curves: rising polylines, not segments.
type kernel struct {
	*graph
	whole        *graph
	vertex, edge []int32 // in the whole; an edge is named after its lowest piece
	onward       []int32 // for a vertex of the whole inside an edge, the next piece
	steps        []step
}

// shrinker holds the graph in the course of its reduction.
type shrinker struct {
	kernel
	thorough bool
	current  []instance.Edge
	dropped  []bool
	ends     []ends
	ranked   [][2]*rankedEnd // by edge and side; nil if there are no ranks
	between  table[int32]    // some edge from a vertex to another; it may be out of date
	queue    []int32
}

// ends counts the edges at a vertex. Where only one is left, the exclusive or of
// their numbers names it.
type ends struct {
	ins, outs     int32
	inXor, outXor int32
	walled, gone  bool
}

// shrink contracts the bends of drawn edges and chains of free vertices, and
// merges parallel free edges, in linear time. The kernel can be drawn exactly if
// the whole can. If thorough, it also takes out pendant trees and free edges
// beside drawn ones; they come back squeezed against their neighbours. It
// returns nil if the meter runs out.
func shrink(g *graph, thorough bool, meter *sat.Meter) *kernel {
	s := shrinker{
		kernel:   kernel{whole: g, onward: instance.Filled(g.Order(), none)},
		thorough: thorough,
		current:  append([]instance.Edge(nil), g.Edges...),
		dropped:  make([]bool, len(g.Edges)),
		ends:     make([]ends, g.Order()),
	}
	for _, w := range g.Walls {
		s.ends[w.Left].walled, s.ends[w.Right].walled = true, true
	}
	s.listRanks()
	for e := range g.edges() {
		s.count(e, 1)
	}
	for e := int32(0); e < g.edges() && meter.Spend(4); e++ {
		s.mergeParallel(e)
	}
	for v := int32(0); v < g.vertices() && meter.Spend(4); v++ {
		s.queue = append(s.queue, v)
		for len(s.queue) > 0 {
			u := s.queue[len(s.queue)-1]
			s.queue = s.queue[:len(s.queue)-1]
			s.reduceAt(u)
		}
	}
	if meter.Spent() {
		return nil
	}
	s.collect(meter)
	k := s.kernel // lets go of the rest
	return &k
}

func (s *shrinker) count(e, change int32) {
	tail, head := &s.ends[s.current[e].Tail], &s.ends[s.current[e].Head]
	tail.outs, tail.outXor = tail.outs+change, tail.outXor^e
	head.ins, head.inXor = head.ins+change, head.inXor^e
}

func (s *shrinker) drop(st step) {
	s.count(st.dropped, -1)
	s.dropped[st.dropped] = true
	if st.vertex != none {
		s.ends[st.vertex].gone = true
	}
	s.steps = append(s.steps, st)
}

func (s *shrinker) reduceAt(v int32) {
	at, pinned := s.ends[v], s.whole.Pinned[v]
	switch {
	case at.gone || at.walled:
	case at.ins == 1 && at.outs == 1:
		if !pinned || s.current[at.inXor].Drawn && s.current[at.outXor].Drawn {
			s.contract(at.inXor, v, at.outXor)
		}
	case at.ins+at.outs == 1 && !pinned && s.thorough:
		e := at.inXor ^ at.outXor
		anchor, side := s.current[e].Tail, atTail
		if at.outs == 1 {
			anchor, side = s.current[e].Head, atHead
		}
		if sibling, onLeft, ok := s.takeRank(e, side); ok {
			s.drop(step{leaf, onLeft, v, sibling, e, anchor})
			s.queue = append(s.queue, anchor)
		}
	}
}

func (s *shrinker) contract(lower, v, upper int32) {
	s.drop(step{series, false, v, lower, upper, s.current[lower].Tail})
	s.count(lower, -1)
	s.current[lower].Head = s.current[upper].Head
	s.moveRank(upper, lower)
	s.count(lower, 1)
	s.onward[v] = upper
	s.mergeParallel(lower)
}

func (s *shrinker) mergeParallel(e int32) {
	edge := s.current[e]
	if edge.Drawn && !s.thorough || s.ends[edge.Tail].outs < 2 || s.ends[edge.Head].ins < 2 {
		return
	}
	twin, found := s.between.get(edge.Tail, edge.Head)
	if found && twin != e && !s.dropped[twin] && s.current[twin].Head == edge.Head {
		if !loose(edge) {
			e, twin = twin, e
		}
		if loose(s.current[e]) {
			s.drop(step{parallel, false, none, twin, e, edge.Tail})
			s.queue = append(s.queue, edge.Tail, edge.Head)
		}
		e = twin
	}
	s.between.put(edge.Tail, edge.Head, e)
}

// loose reports whether an edge may run anywhere.
func loose(e instance.Edge) bool { return !e.Drawn && !e.Ranked() }

// collect numbers what is left: the pins from the bottom up, each followed by its
// free neighbours, and the edges by their tails. Sweeps then stay in the cache.
func (s *shrinker) collect(meter *sat.Meter) {
	g := s.whole
	number := instance.Filled(g.Order(), none)
	s.vertex, s.edge = make([]int32, 0, g.Order()), make([]int32, 0, len(g.Edges))
	list := func(v int32) {
		if !s.ends[v].gone && number[v] == none {
			number[v], s.vertex = int32(len(s.vertex)), append(s.vertex, v)
		}
	}
	for r := range int32(g.rows.Len()) {
		for _, v := range g.rows.Of(r) {
			list(v)
			for _, e := range g.out.Of(v) {
				if w := s.current[e].Head; !g.Pinned[w] {
					list(w)
				}
			}
		}
	}
	for v := range g.vertices() {
		list(v)
	}
	for _, v := range s.vertex {
		for _, e := range g.out.Of(v) {
			if !s.dropped[e] {
				s.edge = append(s.edge, e)
			}
		}
	}
	in := &instance.Instance{Pinned: instance.Pick(g.Pinned, s.vertex), Pos: instance.Pick(g.Pos, s.vertex), Edges: instance.Pick(s.current, s.edge)}
	for e, edge := range in.Edges {
		in.Edges[e].Tail, in.Edges[e].Head = number[edge.Tail], number[edge.Head]
	}
	for _, w := range g.Walls {
		in.Walls = append(in.Walls, instance.Wall{Left: number[w.Left], Right: number[w.Right]})
	}
	s.graph, _ = newGraph(in, meter) // its edges can rise, since those of the whole can
}

// inside yields the vertices of the whole that lie inside edge e, from the bottom up.
func (k *kernel) inside(e int32) func(func(int32) bool) {
	return func(yield func(int32) bool) {
		head := k.vertex[k.Edges[e].Head]
		for v := k.whole.Edges[k.edge[e]].Head; v != head && yield(v); {
			v = k.whole.Edges[k.onward[v]].Head
		}
	}
}
