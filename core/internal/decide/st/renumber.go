package st

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/stgraph"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/poll"
)

// names holds the caller's number for each vertex and edge. Nil means that
// nothing was renumbered.
type names struct{ vertices, edges []int32 }

// renumber replaces the instance by a copy in depth-first topological order, or
// finds a cycle. Neighbours in the graph become neighbours in memory, which on a
// large graph saves the later passes far more than it costs.
func (s *solver) renumber(ctx context.Context) error {
	g, n, m := stgraph.New(s.in), s.in.Order(), len(s.in.Edges)
	old := &names{vertices: append(make([]int32, 0, n), g.Source), edges: make([]int32, 0, m)}
	edges := make([]instance.Edge, 0, m)
	number := make([]int32, n) // no edge enters vertex 0, so 0 also means none yet
	for i := range g.LeftFirst() {
		if err := poll.Err(ctx, len(edges)); err != nil {
			return err
		}
		e := s.in.Edges[i]
		if number[e.Head] == 0 {
			number[e.Head], old.vertices = int32(len(old.vertices)), append(old.vertices, e.Head)
		}
		e.Tail, e.Head = number[e.Tail], number[e.Head]
		edges, old.edges = append(edges, e), append(old.edges, i)
	}
	if len(edges) < m {
		return refutation(g.Cycle())
	}
	in := &instance.Instance{Pinned: make([]bool, n), Pos: make([]geom.Point, n), Edges: edges}
	for v, name := range old.vertices {
		in.Pinned[v], in.Pos[v] = s.in.Pinned[name], s.in.Pos[name]
	}
	s.in, s.graph, s.names = in, stgraph.New(in), old
	return nil
}

func (n *names) suspects(vertices []int32) []int32 {
	if n != nil {
		for i, v := range vertices {
			vertices[i] = n.vertices[v]
		}
	}
	slices.Sort(vertices)
	return slices.Compact(vertices)
}

func (n *names) plan(p *plan.Plan) *plan.Plan {
	return &plan.Plan{
		Height:      scatter(p.Height, n.vertices),
		VertexOrder: scatter(p.VertexOrder, n.vertices),
		EdgeOrder:   scatter(p.EdgeOrder, n.edges),
	}
}

func scatter(values, to []int32) []int32 {
	moved := make([]int32, len(values))
	for i, value := range values {
		moved[to[i]] = value
	}
	return moved
}
