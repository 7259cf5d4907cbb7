package solve

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A part is a sub-instance that can be drawn without regard to the others.
type part struct {
	*instance.Instance
	vertex, edge []int32 // their numbers in the whole; nil if the part is the whole
	pinless      bool
	method       int
	outcome      plan.Outcome
	// overtaken says that the search was done sooner than the method. A solver may still run when it is read.
	overtaken atomic.Bool
}

func (p *part) size() int      { return p.Order() + len(p.Edges) }
func (p *part) searched() bool { return p.method == len(methods) }

// split returns the independent parts of in, or nil if there is only one. First
// come the bands, from the bottom up: components whose pins overlap in height.
// The free vertices of a band can be squeezed as close to its pins as need be.
// Then come the components without pins, which fit anywhere.
func split(in *instance.Instance) []*part {
	group, bands, count := groups(in)
	if count < 2 {
		return nil
	}
	vertices := instance.GroupBy(count, in.Order(), func(v int32) int32 { return group[v] })
	edges := instance.GroupBy(count, len(in.Edges), func(e int32) int32 { return group[in.Edges[e].Tail] })
	parts, local := make([]*part, count), make([]int32, in.Order())
	for i := range parts {
		p := &part{vertex: vertices.Of(int32(i)), edge: edges.Of(int32(i)), pinless: i >= bands}
		p.Instance = &instance.Instance{Pinned: make([]bool, len(p.vertex)), Pos: make([]geom.Point, len(p.vertex)),
			Edges: make([]instance.Edge, len(p.edge))}
		for k, v := range p.vertex {
			local[v], p.Pinned[k], p.Pos[k] = int32(k), in.Pinned[v], in.Pos[v]
		}
		for k, e := range p.edge {
			edge := in.Edges[e]
			edge.Tail, edge.Head = local[edge.Tail], local[edge.Head]
			p.Edges[k] = edge
		}
		parts[i] = p
	}
	for _, w := range in.Walls {
		p := parts[group[w.Left]]
		p.Walls = append(p.Walls, instance.Wall{Left: local[w.Left], Right: local[w.Right]})
	}
	return parts
}

// groups numbers the part of each vertex. The ends of a wall share a height, and
// so a band.
func groups(in *instance.Instance) (group []int32, bands, count int) {
	group, components := components(in)
	type span struct {
		low, high float64
		component int
	}
	spans := make([]span, components)
	for c := range spans {
		spans[c] = span{math.Inf(1), math.Inf(-1), c}
	}
	for v, pinned := range in.Pinned {
		if s := &spans[group[v]]; pinned {
			s.low, s.high = min(s.low, in.Pos[v].Y), max(s.high, in.Pos[v].Y)
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Or(cmp.Compare(a.low, b.low), a.component-b.component) })
	number, top := make([]int32, components), math.Inf(-1)
	for _, s := range spans {
		if s.low > top {
			if count++; s.low <= s.high {
				bands = count
			}
		}
		number[s.component], top = int32(count-1), max(top, s.high)
	}
	for v, c := range group {
		group[v] = number[c]
	}
	return group, bands, count
}

// components numbers the connected components in the order of their first vertices.
func components(in *instance.Instance) (component []int32, count int) {
	sets := instance.NewPartition(in.Order())
	for _, e := range in.Edges {
		sets.Join(e.Tail, e.Head)
	}
	return sets.Number()
}

// combine returns the outcome for the whole, given those of the parts used.
func combine(in *instance.Instance, parts, used []*part, needPlan bool) plan.Outcome {
	if len(parts) == 1 {
		return parts[0].outcome
	}
	whole := plan.Outcome{Verdict: plan.Yes}
	for _, p := range used {
		switch p.outcome.Verdict {
		case plan.No:
			return plan.Outcome{Verdict: plan.No, Suspects: p.suspects()}
		case plan.Undecided:
			whole = plan.Outcome{Suspects: append(whole.Suspects, p.suspects()...)}
		}
	}
	if whole.Verdict == plan.Yes && needPlan {
		whole.Plan = join(in, parts)
	}
	return whole
}

// suspects returns the part's suspects as vertices of the whole. A no that names
// none still points at this part.
func (p *part) suspects() []int32 {
	if len(p.outcome.Suspects) == 0 && p.outcome.Verdict == plan.No {
		return p.vertex
	}
	var suspects []int32
	for _, v := range p.outcome.Suspects {
		suspects = append(suspects, p.vertex[v])
	}
	return suspects
}

// join stacks the plans of the bands, and puts the pinless parts side by side above them.
func join(in *instance.Instance, parts []*part) *plan.Plan {
	whole := &plan.Plan{Height: make([]int32, in.Order()), VertexOrder: make([]int32, in.Order()),
		EdgeOrder: make([]int32, len(in.Edges))}
	var bottom, left int32
	for _, p := range parts {
		own := p.outcome.Plan
		lowest, first, last := slices.Min(own.Height), slices.Min(own.VertexOrder), slices.Max(own.VertexOrder)
		for _, place := range own.EdgeOrder {
			first, last = min(first, place), max(last, place)
		}
		for k, v := range p.vertex {
			whole.Height[v], whole.VertexOrder[v] = bottom+own.Height[k]-lowest, left+own.VertexOrder[k]-first
		}
		for k, e := range p.edge {
			whole.EdgeOrder[e] = left + own.EdgeOrder[k] - first
		}
		if left += last - first + 1; !p.pinless {
			bottom += slices.Max(own.Height) - lowest + 1
		}
	}
	return whole
}
