package layered

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/decide/level"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// loosened compacts a plan, and looks for an embedding with shorter edges.
//
// A solver takes any embedding, and often shuts parts into faces that must then
// stretch around them. Each trial forgets the ties at one node and a few others,
// ranks again, and asks whether the new rows can be drawn in any way at all.
func loosened(f *figure.Figure, p *plan.Plan, e effort) *plan.Plan {
	const patience, mostEdges = 6, 10_000
	g := newDigraph(f)
	if p = compacted(g, p, e); len(f.Edges) > mostEdges || slices.ContainsFunc(f.Edges, hasRank) {
		return p
	}
	work, rng := e.of(e.ordering), rand.New(rand.NewPCG(3, 4))
	least := g.length(ranked(f, p.Height, nil, e))
	_, ties := tied(g, p)
	for trial, idle := 0, 0; idle < patience && len(ties) > 0 && g.length(p.Height) > least && work.spend(500*len(f.Edges)); trial++ {
		chosen, end := ties[rng.IntN(len(ties))], rng.IntN(2)
		kept := slices.DeleteFunc(slices.Clone(ties), func(tie [2]int32) bool {
			return trial == 0 || tie[end] == chosen[end] || trial%2 == 1 && rng.IntN(6) == 0
		})
		idle++
		next := onRows(f, ranked(f, p.Height, kept, e), rng)
		if next == nil {
			continue
		}
		next = compacted(g, next, e)
		if gain := g.length(p.Height) - g.length(next.Height); gain >= 0 {
			if p = next; gain > 0 {
				idle = 0
			}
			_, ties = tied(g, p)
		}
	}
	return p
}

func hasRank(e figure.Edge) bool { return e.Ranked() }

// onRows returns some plan that has the given rows, or nil if there is none.
// The level planarity test wants distinct heights, so each node becomes a short
// upright edge that overlaps all others of its row.
func onRows(f *figure.Figure, row []int32, rng *rand.Rand) *plan.Plan {
	n := int32(len(f.Nodes))
	in := &instance.Instance{}
	for v := range n {
		x, y := rng.Float64(), float64(2*int64(n)*int64(row[v])+int64(v))
		in.AddEdge(in.AddPin(geom.Pt(x, y)), in.AddPin(geom.Pt(x, y+float64(n))))
	}
	edge := make([]int32, len(f.Edges))
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Loop() {
			edge[i] = in.AddEdge(2*e.Tail+1, 2*e.Head)
		}
	}
	p := level.Solve(context.Background(), in, true).Plan // too brief to cancel
	if p == nil {
		return nil
	}
	return &plan.Plan{Height: row, VertexOrder: p.EdgeOrder[:n], EdgeOrder: instance.Pick(p.EdgeOrder, edge)}
}
