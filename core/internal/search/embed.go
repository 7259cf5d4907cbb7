package search

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/instance"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/planarity"
	"github.com/upe/upe/core/internal/sat"
	"github.com/upe/upe/core/internal/stgraph"
	"github.com/upe/upe/core/internal/upward"
)

// An embedder draws a kernel by way of its planar embeddings.
type embedder struct {
	*kernel
	split splitGraph
	walk  *upward.Walk
}

// newEmbedder returns nil unless k is connected and planar, and nothing but its
// edges binds it: it has no ranks, and one pin at most.
func newEmbedder(k *kernel, meter *sat.Meter) *embedder {
	if len(k.Edges) == 0 || len(chosen(k.Pinned)) > 1 ||
		slices.ContainsFunc(k.Edges, func(e instance.Edge) bool { return !loose(e) }) ||
		len(k.spanFrom(0, instance.Filled(k.Order(), none))) < k.Order() {
		return nil
	}
	s := newSplitGraph(k.graph)
	meter.Spend(30 * len(s.edges))
	start, err := planarity.Embed(meter.Context(), len(s.owner), s.edges)
	if err != nil {
		return nil
	}
	return &embedder{k, s, upward.NewWalk(len(s.owner), s.edges, start)}
}

// run goes on until it has a drawing or the meter runs out.
func (b *embedder) run(guess []geom.Point, meter *sat.Meter) answer {
	if added, found := b.walk.Run(meter); found {
		if s, found := b.draw(added, guess, meter); found {
			return answer{plan.Outcome{Verdict: plan.Yes}, func() sketch { return s }}
		}
	}
	return answer{}
}

// draw takes the edges that make the split kernel a planar st-graph. Every
// embedding of that is upward, and its leftmost topological order lists the
// edges from left to right. It fails only if the context ends.
func (b *embedder) draw(added [][2]int32, guess []geom.Point, meter *sat.Meter) (s sketch, found bool) {
	n := len(b.split.owner) + 2
	whole := &instance.Instance{Pinned: make([]bool, n)}
	var arcs []sat.Arc
	for _, e := range slices.Concat(b.split.edges, added) {
		whole.AddEdge(e[0], e[1])
		arcs = append(arcs, sat.Arc{From: e[0], To: e[1]})
	}
	st := stgraph.New(whole)
	if st.Embed(meter.Context()) != nil {
		return s, false
	}
	key := make([]float64, n)
	for half, v := range b.split.owner {
		key[half] = guess[b.vertex[v]].Y
	}
	s.rising = slices.DeleteFunc(sat.NewGraph(n, arcs).Sort(key), func(v int32) bool { return v >= b.vertices() })
	listed := make([]bool, b.Order())
	for e := range st.LeftFirst() {
		if e >= b.edges() {
			continue
		}
		s.across = append(s.across, b.vertices()+e)
		for _, v := range [2]int32{b.Edges[e].Tail, b.Edges[e].Head} {
			if !listed[v] {
				listed[v], s.across = true, append(s.across, v)
			}
		}
	}
	return s, true
}
