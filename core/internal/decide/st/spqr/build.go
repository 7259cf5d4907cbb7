package spqr

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/stgraph"
	"github.com/upe/upe/core/internal/poll"
)

// Build returns the tree of a graph with at least one edge and an upward planar
// embedding, whose coordinates are d. It takes linear time; the error is ctx's.
//
// The parts of the graph are exactly the sets of edges that are consecutive in
// both the left-first and the right-first order. So Build takes the edges left
// first, keeps on a stack the places where a part may still begin, and after
// each edge joins the shortest runs that are consecutive right first as well.
// The latest place is the only one to try: if a part ends here and begins
// earlier, then one begins at each later place on the stack.
func Build(ctx context.Context, g *stgraph.Graph, d *stgraph.Dominance) (*Tree, error) {
	m := len(g.Edges)
	b := &builder{
		Tree:  &Tree{graph: g, order: d, nodes: make([]node, m, 2*m), children: make([]int32, 0, 2*m)},
		parts: make([]part, 0, m), pending: make([]int32, 0, m),
	}
	entered := slices.Repeat([]int32{int32(m)}, g.Order()) // the place of a vertex's first entering edge
	for i, e := range d.LeftFirst {
		if err := poll.Err(ctx, i); err != nil {
			return nil, err
		}
		x, y, tail, head := int32(i), d.Y[e], g.Tail(e), g.Head(e)
		entered[head] = min(entered[head], x)
		if tail == g.Source {
			b.dropStarts(-1, tail)
		} else {
			b.dropStarts(entered[tail], tail)
		}
		b.nodes[e] = node{x: x, y: y, size: 1}
		b.starts = append(b.starts, start{part: int32(len(b.parts)), x: x, source: tail, low: y, high: y})
		b.parts = append(b.parts, part{kind: Q, first: int32(len(b.pending))})
		b.pending = append(b.pending, e)
		b.joinUpTo(x)
	}
	b.finishPart()
	b.markHeavyPaths()
	return b.Tree, nil
}

type builder struct {
	*Tree
	parts   []part  // the largest parts so far, in left-first order
	pending []int32 // their children; for a single edge, itself
	starts  []start
	joined  []int32 // scratch
}

// A part is a node that may yet gain children.
type part struct {
	kind  Kind
	first int32 // in pending
}

// A start is a place where a larger part may begin.
type start struct {
	part, x   int32
	source    int32
	low, high int32 // the range of Y from here to the next start
}

// dropStarts prepares for an edge that leaves v. A part that holds the edge has
// v as its source, or holds all of v's edges, of which the first was at entered.
func (b *builder) dropStarts(entered, v int32) {
	for len(b.starts) > 1 {
		if top := &b.starts[len(b.starts)-1]; top.x <= entered || top.source == v {
			return
		}
		b.dropStart()
	}
}

func (b *builder) dropStart() {
	last := len(b.starts) - 1
	top, below := &b.starts[last], &b.starts[last-1]
	below.low, below.high = min(below.low, top.low), max(below.high, top.high)
	b.starts = b.starts[:last]
}

// joinUpTo makes the parts that end at place x.
func (b *builder) joinUpTo(x int32) {
	for last := len(b.starts) - 1; last > 0; last-- {
		top, below := b.starts[last], b.starts[last-1]
		if max(below.high, top.high)-min(below.low, top.low) != x-below.x {
			return
		}
		kind := R
		if top.part == below.part+1 {
			if kind = S; top.low < below.low {
				kind = P
			}
		}
		b.join(kind, int(below.part))
		b.dropStart()
	}
}

// join makes one part of all those from the given one on.
func (b *builder) join(kind Kind, from int) {
	if kind != R && b.parts[from].kind == kind {
		child := b.finishPart()
		b.pending = append(b.pending, child)
		return
	}
	b.joined = slices.Grow(b.joined[:0], len(b.parts)-from)[:len(b.parts)-from]
	for i := len(b.joined) - 1; i >= 0; i-- {
		b.joined[i] = b.finishPart()
	}
	b.parts = append(b.parts, part{kind: kind, first: int32(len(b.pending))})
	b.pending = append(b.pending, b.joined...)
}

// finishPart takes the last part off the stack and returns its node.
func (b *builder) finishPart() int32 {
	p := b.parts[len(b.parts)-1]
	children := b.pending[p.first:]
	b.parts, b.pending = b.parts[:len(b.parts)-1], b.pending[:p.first]
	if p.kind == Q {
		return children[0]
	}
	v, eldest := int32(len(b.nodes)), &b.nodes[children[0]]
	n := node{kind: p.kind, x: eldest.x, y: eldest.y, heavy: children[0], first: int32(len(b.children))}
	for _, c := range children {
		child := &b.nodes[c]
		child.parent = v
		n.y, n.size = min(n.y, child.y), n.size+child.size
		if child.size > b.nodes[n.heavy].size {
			n.heavy = c
		}
	}
	b.children = append(b.children, children...)
	n.end = int32(len(b.children))
	b.nodes = append(b.nodes, n)
	return v
}

func (t *Tree) markHeavyPaths() {
	for v := t.Root(); v >= 0; v-- {
		n := &t.nodes[v]
		if n.top = v; v != t.Root() && t.nodes[n.parent].heavy == v {
			n.top = t.nodes[n.parent].top
		}
	}
}
