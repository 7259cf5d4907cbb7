package search

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/decide/search/embedding"
	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// An embedder draws a kernel by way of its planar embeddings. A walk that knows
// nothing of pins extends the kernel to one st-graph after another, and the st
// solver tells whether the pins fit. It can only say yes.
type embedder struct {
	*kernel
	components []component
}

// A component is a connected part of the split kernel. All lie side by side,
// between one source and one sink that are numbered after the kernel's vertices.
type component struct {
	owner []int32         // the kernel's vertex for each half, then the source and the sink
	walk  *embedding.Walk // nil for a lone vertex
	added [][2]int32      // the edges that make it an st-graph, or nil if new ones are due
}

// fewPins reports whether the pins of k have a fair chance to fit an st-graph
// that was chosen without them.
func fewPins(k *kernel) bool {
	const handful, verticesPerPin = 8, 16
	return k.pins() <= handful+k.Order()/verticesPerPin
}

// newEmbedder returns nil unless k is planar, with few pins and no ranks or walls.
func newEmbedder(k *kernel, meter *sat.Meter) *embedder {
	if len(k.Edges) == 0 || len(k.Walls) > 0 || !fewPins(k) || slices.ContainsFunc(k.Edges, instance.Edge.Ranked) {
		return nil
	}
	b, whole := &embedder{kernel: k}, newSplitGraph(k.graph)
	meter.Spend(30 * len(whole.edges))
	for _, s := range whole.components() {
		c := component{owner: append(s.owner, k.vertices(), k.vertices()+1)}
		if len(s.edges) == 0 {
			c.added = [][2]int32{{1, 0}, {0, 2}}
		} else if start, err := planarity.Embed(meter.Context(), len(s.owner), s.edges); err == nil {
			c.walk = embedding.NewWalk(len(s.owner), s.edges, start)
		} else {
			return nil
		}
		b.components = append(b.components, c)
	}
	return b
}

// run goes on until it has a drawing or the meter runs out.
func (b *embedder) run(guess []geom.Point, meter *sat.Meter) answer {
	for {
		extended, found := b.extend(meter)
		if !found {
			return answer{}
		}
		in := b.withBends(extended)
		o := st.Solve(meter.Context(), in, true)
		if o.Verdict == plan.Yes {
			return answer{plan.Outcome{Verdict: plan.Yes}, func() sketch {
				return sketch{b.rising(extended, guess), b.across(extended, o.Plan)}
			}}
		}
		if b.reject(o.Suspects); !meter.Spend(20 * len(in.Edges)) {
			return answer{}
		}
	}
}

// extend returns the edges of the kernel, then those that make it an st-graph. It
// fails if the meter runs out.
func (b *embedder) extend(meter *sat.Meter) (edges []instance.Edge, found bool) {
	in := instance.Instance{Edges: slices.Clone(b.Edges)}
	for i := range b.components {
		c := &b.components[i]
		if c.added == nil {
			if c.added, found = c.walk.Run(meter); !found {
				return nil, false
			}
		}
		for _, e := range c.added {
			in.AddEdge(c.owner[e[0]], c.owner[e[1]])
		}
	}
	return in.Edges, true
}

// reject drops the added edges of the components that hold a suspect, or of all
// if none does.
func (b *embedder) reject(suspects []int32) {
	suspected := func(v int32) bool { return v < b.vertices() && slices.Contains(suspects, v) }
	blamed := func(c component) bool { return c.walk != nil && slices.ContainsFunc(c.owner, suspected) }
	all := !slices.ContainsFunc(b.components, blamed)
	for i, c := range b.components {
		if all && c.walk != nil || blamed(c) {
			b.components[i].added = nil
		}
	}
}

// withBends returns the extended kernel with its curves cut into segments again.
// The lowest piece of each keeps its number.
func (b *embedder) withBends(extended []instance.Edge) *instance.Instance {
	in := &instance.Instance{Pinned: slices.Clone(b.Pinned), Pos: slices.Clone(b.Pos), Edges: slices.Clone(extended)}
	in.AddFree()
	in.AddFree()
	for e, edge := range b.Edges {
		if !edge.Drawn {
			continue
		}
		piece := int32(e)
		for v := range b.inside(piece) {
			bend := in.AddPin(b.whole.Pos[v])
			in.Edges[piece].Head = bend
			piece = in.AddEdge(bend, edge.Head)
			in.Edges[piece].Drawn = true
		}
	}
	return in
}

// rising lists one vertex of each height from the bottom up. In an st-graph any
// heights will do that let edges and rows rise, so it follows the guess.
func (b *embedder) rising(extended []instance.Edge, guess []geom.Point) []int32 {
	arcs := b.rowArcs()
	for _, e := range extended {
		if max(e.Tail, e.Head) < b.vertices() {
			arcs = append(arcs, sat.Arc{From: b.level(e.Tail), To: b.level(e.Head)})
		}
	}
	key := make([]float64, b.Order())
	for v, p := range instance.Pick(guess, b.vertex) {
		key[v] = p.Y
	}
	return slices.DeleteFunc(sat.NewGraph(b.Order(), arcs).Sort(key), func(v int32) bool { return b.level(v) != v })
}

// across lists the kernel's edges from left to right as a plan for the extended
// kernel has them, with each vertex after the first of its edges.
func (b *embedder) across(extended []instance.Edge, p *plan.Plan) (list []int32) {
	edges := make([]int32, len(extended))
	for e := range edges {
		edges[e] = int32(e)
	}
	slices.SortFunc(edges, byKey(func(e int32) int32 { return p.EdgeOrder[e] }))
	listed := make([]bool, b.Order())
	for _, e := range edges {
		if e < b.edges() {
			list = append(list, b.vertices()+e)
		}
		for _, v := range [2]int32{extended[e].Tail, extended[e].Head} {
			if v < b.vertices() && !listed[v] {
				listed[v], list = true, append(list, v)
			}
		}
	}
	return list
}
