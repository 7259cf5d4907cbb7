package layered

import (
	"slices"

	"github.com/tidwall/btree"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// compacted returns a plan with the embedding of p, whose heights are rows that keep edges short.
//
// Edges alone do not hold an embedding in place: a source inside a face must
// stay above the bottom of that face, and a sink below its top. Tying each to
// such a corner gives a planar st-graph, which can be drawn on any rows that its
// edges allow (Di Battista and Tamassia, 1988). The ties of sources follow the
// left side of their face as far down as it goes, and those of sinks follow the
// right side up, so they never cross and a source need not wait for a sink.
// The mirror image may suit better, so the two alternate while edges get shorter.
func compacted(g digraph, p *plan.Plan, e effort) *plan.Plan {
	rounds := 4
	if len(g.Edges) > 20_000 {
		rounds = 1
	}
	var best *plan.Plan
	for round := range rounds {
		floors, ties := tied(g, p)
		p = floors.leftToRight(ranked(g.Figure, p.Height, ties, e))
		if round%2 == 1 {
			p = mirrored(p)
		}
		if best != nil && g.length(p.Height) >= g.length(best.Height) {
			break
		}
		if best = p; round%2 == 0 {
			p = mirrored(p)
		}
	}
	return best
}

// tied returns the ties of the sources and of the sinks, each with its lower end first.
func tied(g digraph, p *plan.Plan) (floors *floorSweep, ties [][2]int32) {
	floors = tieSources(g, p, false)
	ties = floors.ties
	for _, tie := range tieSources(g, p, true).ties {
		ties = append(ties, [2]int32{tie[1], tie[0]})
	}
	return floors, ties
}

// length returns how many rows the edges rise in all.
func (g digraph) length(row []int32) (total int64) {
	for i := range g.Edges {
		total += int64(row[g.Edges[i].Head] - row[g.Edges[i].Tail])
	}
	return total
}

func mirrored(p *plan.Plan) *plan.Plan {
	return &plan.Plan{Height: p.Height, VertexOrder: negated(p.VertexOrder), EdgeOrder: negated(p.EdgeOrder)}
}

func negated(values []int32) []int32 {
	out := make([]int32, len(values))
	for i, v := range values {
		out[i] = ^v
	}
	return out
}

// A floorSweep ties the sources of a plan to the bottoms of their faces.
//
// What leaves a node is listed from left to right through next. An entry of such
// a list is an edge, or len(Edges)+v for the tie of source v. The last entry of
// all heads the list of the sources in the outer face.
type floorSweep struct {
	digraph
	plan     *plan.Plan
	next     []int32
	ties     [][2]int32 // bottom and source
	rightOf  []opening  // of each edge
	crossing btree.Map[int32, int32]
}

// An opening is a stretch of the sweep line between two edges.
type opening struct {
	bottom int32 // the node reached by following its left side down, or none
	after  int32 // the entry after which the tie of a source in it belongs
}

// tieSources sweeps the plan upward, or ties its sinks by sweeping it turned half round. It costs O(n log n).
func tieSources(g digraph, p *plan.Plan, turned bool) *floorSweep {
	if turned {
		g.in, g.out = g.out, g.in
		p = mirrored(p)
		p.Height = negated(p.Height)
	}
	s := &floorSweep{digraph: g, plan: p, next: instance.Filled(len(g.Edges)+len(g.Nodes)+1, int32(none)), rightOf: make([]opening, len(g.Edges))}
	for v := range int32(len(g.Nodes)) {
		for _, fan := range []instance.Lists{g.in, g.out} {
			sortBy(fan.Of(v), func(e int32) int32 { return p.EdgeOrder[e] })
		}
	}
	nodes := sortedBy(len(g.Nodes), func(v int32) int64 { return int64(p.Height[v])<<32 + int64(p.VertexOrder[v]) })
	for len(nodes) > 0 {
		count := 1
		for count < len(nodes) && p.Height[nodes[count]] == p.Height[nodes[0]] {
			count++
		}
		s.pass(nodes[:count])
		nodes = nodes[count:]
	}
	return s
}

// pass moves the sweep line over the nodes of one height.
func (s *floorSweep) pass(row []int32) {
	for _, v := range row {
		for _, e := range s.in.Of(v) {
			s.crossing.Delete(s.plan.EdgeOrder[e])
		}
	}
	here := opening{none, int32(len(s.next) - 1)}
	for i, v := range row {
		s.crossing.Descend(s.plan.VertexOrder[v], func(order, e int32) bool {
			if i == 0 || order > s.plan.VertexOrder[row[i-1]] {
				here = s.rightOf[e]
			}
			return false
		})
		here = s.visit(v, here)
	}
	for _, v := range row {
		for _, e := range s.out.Of(v) {
			s.crossing.Set(s.plan.EdgeOrder[e], e)
		}
	}
}

// visit takes the opening left of v and returns the one on its right.
func (s *floorSweep) visit(v int32, left opening) opening {
	in, out, right := s.in.Of(v), s.out.Of(v), left
	switch {
	case len(in) == 0:
		right.after = int32(len(s.Edges)) + v
		s.next[right.after], s.next[left.after] = s.next[left.after], right.after
		if left.bottom != none {
			s.ties = append(s.ties, [2]int32{left.bottom, v})
		}
	case len(out) > 0:
		right = s.rightOf[in[len(in)-1]]
	}
	for i, e := range out {
		if s.rightOf[e] = right; i+1 < len(out) {
			s.rightOf[e], s.next[e] = opening{v, e}, out[i+1]
		}
	}
	return right
}

// leftToRight returns the plan on new rows. In a planar st-graph, a depth-first
// search that keeps left meets whatever can share a height from left to right.
func (s *floorSweep) leftToRight(row []int32) *plan.Plan {
	p := &plan.Plan{Height: row, VertexOrder: instance.Filled(len(s.Nodes), int32(none)), EdgeOrder: make([]int32, len(s.Edges))}
	first := make([]int32, len(s.Nodes))
	for v := range first {
		first[v] = none
		if out := s.out.Of(int32(v)); len(out) > 0 {
			first[v] = slices.MinFunc(out, func(a, b int32) int { return int(s.plan.EdgeOrder[a]) - int(s.plan.EdgeOrder[b]) })
		}
	}
	place := int32(0)
	for stack := []int32{s.next[len(s.next)-1]}; len(stack) > 0; {
		entry := stack[len(stack)-1]
		if entry == none {
			stack = stack[:len(stack)-1]
			continue
		}
		stack[len(stack)-1] = s.next[entry]
		v := entry - int32(len(s.Edges))
		if v < 0 {
			v, p.EdgeOrder[entry] = s.Edges[entry].Head, place
		}
		if p.VertexOrder[v] == none {
			p.VertexOrder[v], stack = place+1, append(stack, first[v])
		}
		place += 2
	}
	return p
}
