// Package spqr builds the SPQR tree of an upward planar st-graph, which holds
// all of its upward embeddings.
//
// A part of the graph is a set of edges that meets the rest only in its own
// source and sink, its poles. The tree's nodes are the parts that overlap no
// other. All embeddings arise from one by permuting the children of P-nodes and
// flipping R-nodes (Di Battista and Tamassia, "On-line planarity testing").
//
// The root is the whole graph, as if an edge from source to sink were its
// parent. Skeletons are not stored: a node's is made of its children's poles.
package spqr

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/stgraph"
)

// Kind says how a node is made of its children.
type Kind uint8

// The kinds.
const (
	Q Kind = iota // one edge
	S             // in series
	P             // in parallel
	R             // rigid: the skeleton is triconnected once its poles are joined
)

// A Tree is an SPQR tree. Node e is the Q-node of edge e, and every node has a
// higher number than its children.
type Tree struct {
	graph    *stgraph.Graph
	order    *stgraph.Dominance
	nodes    []node
	children []int32
}

// A node's edges are size neighbours in both orders of the graph's dominance
// coordinates, starting at x and y.
type node struct {
	x, y, size int32
	first, end int32 // its part of children
	parent     int32
	heavy      int32 // its largest child
	top        int32 // the highest node from which largest children lead to it
	kind       Kind
}

// Root returns the node with the highest number.
func (t *Tree) Root() int32 { return int32(len(t.nodes) - 1) }

// Kind returns the kind of node v.
func (t *Tree) Kind(v int32) Kind { return t.nodes[v].kind }

// Parent returns the parent of a node other than the root.
func (t *Tree) Parent(v int32) int32 { return t.nodes[v].parent }

// Children lists the children of v in left-first order. The caller may reorder
// those of a P-node.
func (t *Tree) Children(v int32) []int32 { return t.children[t.nodes[v].first:t.nodes[v].end] }

// Poles returns the source and the sink of node v.
func (t *Tree) Poles(v int32) (source, sink int32) {
	n, edges := &t.nodes[v], t.order.LeftFirst
	return t.graph.Tail(edges[n.x]), t.graph.Head(edges[n.x+n.size-1])
}

// Lean is how many more edges lay left of node v than right of it when the tree was built.
func (t *Tree) Lean(v int32) int32 { return t.nodes[v].x - t.nodes[v].y }

// Flip makes the skeleton of R-node v the mirror image of what it was when the
// tree was built. The embeddings of its children stay.
func (t *Tree) Flip(v int32) {
	slices.SortFunc(t.Children(v), func(a, b int32) int { return cmp.Compare(t.nodes[a].y, t.nodes[b].y) })
}

// Places returns each edge's place in the left-first order of the embedding
// that the flips and permutations so far have made.
func (t *Tree) Places() []int32 {
	place := make([]int32, len(t.nodes))
	edges := len(t.graph.Edges)
	for v := t.Root(); int(v) >= edges; v-- {
		next := place[v]
		for _, child := range t.Children(v) {
			place[child] = next
			next += t.nodes[child].size
		}
	}
	return place[:edges]
}

// Fork returns the lowest common ancestor of two distinct edges, and its
// children that hold e and f. It follows heavy paths, in O(log n).
func (t *Tree) Fork(e, f int32) (fork, towardE, towardF int32) {
	nodes := t.nodes
	for nodes[e].top != nodes[f].top {
		if nodes[e].top < nodes[f].top {
			towardE = nodes[e].top
			e = nodes[towardE].parent
		} else {
			towardF = nodes[f].top
			f = nodes[towardF].parent
		}
	}
	switch {
	case e < f:
		return f, nodes[f].heavy, towardF
	case f < e:
		return e, towardE, nodes[e].heavy
	}
	return e, towardE, towardF
}
