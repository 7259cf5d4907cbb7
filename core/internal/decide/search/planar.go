package search

import (
	"errors"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/instance"
)

// A splitGraph has each vertex cut in two, joined by an edge: the lower half
// takes the incoming edges and the upper half the outgoing ones. An upward
// drawing can be cut so, and its planar embeddings are those of the graph in
// which the incoming edges of every vertex are consecutive.
type splitGraph struct {
	edges [][2]int32 // those of the graph, then the joints, then the walls
	owner []int32    // of each half
}

func newSplitGraph(g *graph) splitGraph {
	s := splitGraph{edges: make([][2]int32, len(g.Edges), g.size()), owner: make([]int32, g.Order())}
	for e, edge := range g.Edges {
		s.edges[e] = [2]int32{edge.Tail, edge.Head}
	}
	walled := make([]bool, g.Order())
	for _, w := range g.Walls {
		walled[w.Left], walled[w.Right] = true, true
	}
	for v := range g.vertices() {
		// A lone edge is consecutive anyway.
		if s.owner[v] = v; len(g.in.Of(v)) > 1 && len(g.out.Of(v)) > 1 && !walled[v] {
			upper := int32(len(s.owner))
			s.owner, s.edges = append(s.owner, v), append(s.edges, [2]int32{v, upper})
			for _, e := range g.out.Of(v) {
				s.edges[e][0] = upper
			}
		}
	}
	for _, w := range g.Walls {
		s.edges = append(s.edges, [2]int32{w.Left, w.Right})
	}
	return s
}

// components returns the connected parts of s, each numbered afresh.
func (s splitGraph) components() (parts []splitGraph) {
	sets := instance.NewPartition(len(s.owner))
	for _, e := range s.edges {
		sets.Join(e[0], e[1])
	}
	part, count := sets.Number()
	parts, local := make([]splitGraph, count), make([]int32, len(s.owner))
	for half, v := range s.owner {
		p := &parts[part[half]]
		local[half], p.owner = int32(len(p.owner)), append(p.owner, v)
	}
	for _, e := range s.edges {
		p := &parts[part[e[0]]]
		p.edges = append(p.edges, [2]int32{local[e[0]], local[e[1]]})
	}
	return parts
}

// obstacle returns vertices of the whole near the cause if err says that the
// split kernel is not planar, and nil otherwise.
func (s splitGraph) obstacle(k *kernel, err error) []int32 {
	var notPlanar *planarity.NotPlanarError
	if !errors.As(err, &notPlanar) {
		return nil
	}
	if len(notPlanar.Near) == 0 {
		return k.vertex
	}
	return instance.Pick(k.vertex, instance.Pick(s.owner, notPlanar.Near))
}

// planarityObstacle is non-nil if k cannot be drawn for want of an embedding.
func planarityObstacle(k *kernel, meter *sat.Meter) []int32 {
	s := newSplitGraph(k.graph)
	meter.Spend(30 * len(s.edges))
	return s.obstacle(k, planarity.Test(meter.Context(), len(s.owner), s.edges))
}
