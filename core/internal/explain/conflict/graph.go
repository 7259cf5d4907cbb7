package conflict

import (
	"errors"
	"slices"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A graph is some edges of the figure with their ends, numbered afresh so that
// work on it costs nothing for the rest of the figure.
type graph struct {
	nodes, edges []int32 // their numbers in the figure
	ends         [][2]int32
	anchored     []bool // by a drawn edge
	free         []bool
}

func (s *shrinker) graphOf(edges []int32) graph {
	room := min(2*len(edges), len(s.f.Nodes))
	g := graph{
		nodes: make([]int32, 0, room), edges: edges, ends: make([][2]int32, len(edges)),
		anchored: make([]bool, room), free: make([]bool, room),
	}
	for i, id := range edges {
		e := &s.f.Edges[id]
		for k, v := range [2]int32{e.Tail, e.Head} {
			if s.local[v] == none {
				s.local[v], g.nodes = int32(len(g.nodes)), append(g.nodes, v)
			}
			g.ends[i][k] = s.local[v]
			g.anchored[s.local[v]] = g.anchored[s.local[v]] || e.Drawn
		}
	}
	for v, node := range g.nodes {
		s.local[node], g.free[v] = none, !s.pinned[node] && !g.anchored[v]
	}
	return g
}

// darts lists the edge ends at each node: 2e for the tail of e, and 2e+1 for its head.
func (g graph) darts() instance.Lists {
	return instance.GroupBy(len(g.nodes), 2*len(g.edges), g.node)
}

func (g graph) node(dart int32) int32 { return g.ends[dart/2][dart%2] }

// chain returns the figure's edges that are joined to edge e through free nodes of degree two.
func (g graph) chain(e int32) []int32 {
	darts, chain := g.darts(), []int32{g.edges[e]}
	for _, dart := range [2]int32{2 * e, 2*e + 1} {
		for v := g.node(dart); g.free[v] && len(darts.Of(v)) == 2; v = g.node(dart) {
			if dart = (darts.Of(v)[0] + darts.Of(v)[1] - dart) ^ 1; dart/2 == e {
				return chain
			}
			chain = append(chain, g.edges[dart/2])
		}
	}
	return chain
}

// pruned leaves out new loops and dangling trees of free nodes, which fit into any drawing.
func (s *shrinker) pruned(edges []int32) []int32 {
	edges = slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return s.f.Edges[e].Loop() && !s.f.Edges[e].Drawn })
	g := s.graphOf(edges)
	degree, sum := make([]int32, len(g.nodes)), make([]int32, len(g.nodes)) // a leaf's sum is its dart
	for dart := range int32(2 * len(edges)) {
		degree[g.node(dart)]++
		sum[g.node(dart)] ^= dart
	}
	for v := range int32(len(g.nodes)) {
		for g.free[v] && degree[v] == 1 {
			far := sum[v] ^ 1
			degree[v], edges[far/2], v = 0, none, g.node(far)
			degree[v]--
			sum[v] ^= far
		}
	}
	return slices.DeleteFunc(edges, func(e int32) bool { return e == none })
}

// extract returns the part as a figure of its own, numbered like its graph.
func (s *shrinker) extract(edges []int32) *figure.Figure {
	g := s.graphOf(edges)
	part := &figure.Figure{Nodes: make([]figure.Node, len(g.nodes)), Edges: make([]figure.Edge, len(edges))}
	for v, node := range g.nodes {
		part.Nodes[v] = s.f.Nodes[node]
		part.Nodes[v].Pinned = !g.free[v]
	}
	for i, e := range edges {
		part.Edges[i] = s.f.Edges[e]
		part.Edges[i].Tail, part.Edges[i].Head = g.ends[i][0], g.ends[i][1]
	}
	return part
}

// planar is the oracle that asks only for a drawing without crossings.
func (s *shrinker) planar(edges []int32) (plan.Verdict, []int32) {
	const smallestNonPlanar = 9
	if len(edges) < smallestNonPlanar {
		return plan.Yes, nil
	}
	g := s.graphOf(edges)
	err := planarity.Test(s.ctx, len(g.nodes), g.ends)
	if obstacle, ok := errors.AsType[*planarity.NotPlanarError](err); ok {
		return plan.No, instance.Pick(g.nodes, obstacle.Near)
	} else if err != nil {
		return plan.Undecided, nil
	}
	return plan.Yes, nil
}

// isolateNonPlanar shrinks the part to a Kuratowski subgraph of the new edges,
// if there is one. That is far cheaper than asking the solver, and needs no pins.
// It need not be minimal, since a planar part of it may have no upward drawing.
func (s *shrinker) isolateNonPlanar() bool {
	fresh := slices.DeleteFunc(slices.Clone(s.edges), func(e int32) bool { return s.f.Edges[e].Drawn })
	verdict, near := s.planar(fresh)
	if verdict != plan.No {
		return false
	}
	clear(s.pinned)
	s.edges = s.pruned(fresh)
	s.closeIn(s.planar, near)
	s.dropEdges(s.planar)
	return true
}
