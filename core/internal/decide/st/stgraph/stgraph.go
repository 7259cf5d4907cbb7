// Package stgraph embeds directed graphs with one source and one sink, and
// tells in constant time how two of their edges lie to each other.
package stgraph

import (
	"iter"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// A Graph has one source and one sink.
type Graph struct {
	Edges [][2]int32 // tail and head
	// Out is the upward embedding: the edges that leave each vertex, from left
	// to right. The order of the edges that enter a vertex follows from it.
	Out          instance.Lists
	Source, Sink int32
	inDegree     []int32
}

// New returns the graph of an instance, which must have one source and one
// sink. Its embedding is the order of the edges, and need not be planar.
func New(in *instance.Instance) *Graph {
	g := &Graph{Edges: make([][2]int32, len(in.Edges), len(in.Edges)+1), Out: in.Outgoing(), inDegree: make([]int32, in.Order())}
	for i, e := range in.Edges {
		g.Edges[i] = [2]int32{e.Tail, e.Head}
		g.inDegree[e.Head]++
	}
	g.Source = int32(slices.Index(g.inDegree, 0))
	for len(g.Out.Of(g.Sink)) > 0 {
		g.Sink++
	}
	return g
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.inDegree) }

// Tail returns the vertex that edge e leaves.
func (g *Graph) Tail(e int32) int32 { return g.Edges[e][0] }

// Head returns the vertex that edge e enters.
func (g *Graph) Head(e int32) int32 { return g.Edges[e][1] }

// LeftFirst yields the edges in the topological order that always takes the
// leftmost edge it can. It leaves out the edges on and above a cycle.
func (g *Graph) LeftFirst() iter.Seq[int32] { return g.traverse(true) }

func (g *Graph) traverse(leftFirst bool) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		waiting := slices.Clone(g.inDegree)
		var ready []int32
		open := func(v int32) {
			fan := g.Out.Of(v)
			if ready = append(ready, fan...); leftFirst {
				slices.Reverse(ready[len(ready)-len(fan):])
			}
		}
		for open(g.Source); len(ready) > 0; {
			e := ready[len(ready)-1]
			if ready = ready[:len(ready)-1]; !yield(e) {
				return
			}
			if waiting[g.Head(e)]--; waiting[g.Head(e)] == 0 {
				open(g.Head(e))
			}
		}
	}
}

// Cycle returns the vertices of a directed cycle, which must exist.
func (g *Graph) Cycle() []int32 {
	reached := make([]bool, len(g.Edges))
	for e := range g.LeftFirst() {
		reached[e] = true
	}
	// Each edge that was left out waits for another one at its tail.
	before := make([]int32, g.Order())
	var v int32
	for e, ends := range g.Edges {
		if !reached[e] {
			before[ends[1]], v = ends[0], ends[1]
		}
	}
	for range g.Order() {
		v = before[v]
	}
	cycle := []int32{v}
	for u := before[v]; u != v; u = before[u] {
		cycle = append(cycle, u)
	}
	slices.Reverse(cycle)
	return cycle
}
