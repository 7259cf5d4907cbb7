// Package arrange turns a figure into an instance whose drawn part is sound,
// whatever state the figure's own drawn part is in.
package arrange

import (
	"context"
	"errors"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/poll"
)

// ErrTangled is returned where drawn edges meet so often that memory would run out.
var ErrTangled = errors.New("the drawn edges cross each other millions of times")

const none int32 = -1

// A Model is a figure as the solvers see it.
type Model struct {
	// Instance has the nodes' vertices first, in the nodes' order, and the free
	// edges first, in theirs. A pin lies within Tolerance of its node.
	Instance *instance.Instance
	// Vertex is the vertex of each node. Pins on one spot share theirs.
	Vertex []int32
	// Edge is the instance's edge for each free edge that is no loop, else -1.
	Edge []int32
	// Flaws are the ways in which the drawn part is not upward planar, by kind and then by edge.
	Flaws []Flaw
	// Buried are the pins that have a new edge or loop, but lie on another node or on
	// a drawn edge that does not end there. With any, the figure is impossible
	// whatever the instance says.
	Buried []int32
	// Tolerance is the distance up to which two heights, or two places at one height, are one.
	Tolerance float64

	nearby []int32 // for each vertex its node, or one from which drawn edges lead to it
	gates  map[int32][]gate
}

// Build flattens the drawn edges, splits them wherever they turn or meet
// anything, merges what coincides and directs each piece upward. Level pieces
// become walls. Free loops are left out.
//
// It costs O((n + k) log n) for n segments that meet k times. The error is the
// context's, or [ErrTangled].
func Build(ctx context.Context, f *figure.Figure) (*Model, error) {
	tolerance := toleranceOf(f)
	boxes, err := inspectBoxes(ctx, f, tolerance)
	if err != nil {
		return nil, err
	}
	audit, err := survey(ctx, f, boxes, tolerance)
	if err == nil && boxes.freeSnags(audit.net) {
		audit, err = survey(ctx, f, boxes, tolerance)
	}
	if err != nil {
		return nil, err
	}
	n := audit.net
	m := &Model{Buried: audit.buried(), Tolerance: n.tolerance, gates: boxes.gates}
	if m.Flaws, err = audit.flaws(ctx); err != nil {
		return nil, err
	}
	vertexOf := m.addVertices(f, n)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m.addFreeEdges(f, len(n.spans))
	if err := m.addDrawnPart(ctx, f, n, vertexOf); err != nil {
		return nil, err
	}
	return m, ctx.Err()
}

// survey makes the sound net, and notes its flaws on the way.
func survey(ctx context.Context, f *figure.Figure, boxes *boxes, tolerance float64) (*audit, error) {
	n, err := trace(ctx, f, boxes, tolerance)
	if err != nil {
		return nil, err
	}
	if err := n.snap(ctx); err != nil {
		return nil, err
	}
	a := &audit{net: n, f: f}
	a.directions()
	if err := n.untangle(ctx); err != nil {
		return nil, err
	}
	return a, a.contacts(ctx)
}

// Nodes returns the nodes at or next to the given vertices, in ascending order.
func (m *Model) Nodes(vertices []int32) []int32 {
	nodes := make([]int32, len(vertices))
	for i, v := range vertices {
		nodes[i] = m.nearby[v]
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// addVertices returns the vertex of each of the net's points.
func (m *Model) addVertices(f *figure.Figure, n *net) []int32 {
	order := len(n.points)
	for _, p := range n.pointOf {
		if p == none {
			order++
		}
	}
	in := &instance.Instance{}
	in.Pinned, in.Pos = slices.Grow(in.Pinned, order), slices.Grow(in.Pos, order)
	m.Instance, m.Vertex, m.nearby = in, make([]int32, len(f.Nodes)), make([]int32, 0, order)
	vertexOf := instance.Filled(len(n.points), none)
	pin := func(p, node int32) int32 {
		if vertexOf[p] == none {
			vertexOf[p], m.nearby = in.AddPin(n.points[p]), append(m.nearby, node)
		}
		return vertexOf[p]
	}
	for v, p := range n.pointOf {
		if p == none {
			m.Vertex[v], m.nearby = in.AddFree(), append(m.nearby, int32(v))
		} else {
			m.Vertex[v] = pin(p, int32(v))
		}
	}
	if in.Order() < order {
		for _, piece := range n.pieces {
			pin(piece.to, m.nearby[vertexOf[piece.from]])
		}
	}
	return vertexOf
}

func (m *Model) addFreeEdges(f *figure.Figure, drawn int) {
	in := m.Instance
	var free []int32
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Drawn && !e.Loop() {
			free = append(free, int32(i))
		}
	}
	m.Edge, in.Edges = instance.Filled(len(f.Edges), none), make([]instance.Edge, len(free), len(free)+drawn)
	for k, i := range free {
		e := &f.Edges[i]
		tail, head := m.Vertex[e.Tail], m.Vertex[e.Head]
		if tail == head { // an instance has no loops, and a cycle is as impossible
			head, m.nearby = in.AddFree(), append(m.nearby, e.Head)
			in.AddEdge(head, tail)
		}
		m.Edge[i], in.Edges[k] = int32(k), instance.Edge{Tail: tail, Head: head, OutRank: e.OutRank, InRank: e.InRank}
	}
}

func (m *Model) addDrawnPart(ctx context.Context, f *figure.Figure, n *net, vertexOf []int32) error {
	in := m.Instance
	edgeOf := make([]int32, len(n.spans))
	for s, span := range n.spans {
		if err := poll.Err(ctx, s); err != nil {
			return err
		}
		low, high := vertexOf[span.low], vertexOf[span.high]
		if n.level(span) {
			edgeOf[s], in.Walls = none, append(in.Walls, instance.Wall{Left: low, Right: high})
		} else {
			edgeOf[s] = in.AddEdge(low, high)
			in.Edges[edgeOf[s]].Drawn = true
		}
	}
	m.carryRanks(f, n, edgeOf)
	return nil
}

// carryRanks gives each drawn edge's ranks to its first and last piece, where
// those rise. A piece that stands for edges of different ranks has none.
func (m *Model) carryRanks(f *figure.Figure, n *net, edgeOf []int32) {
	var disputed []*int32
	carry := func(rank int32, to *int32) {
		if *to != instance.NoRank && *to != rank {
			disputed = append(disputed, to)
		}
		*to = rank
	}
	for i, piece := range n.edgePieces() {
		e := &f.Edges[piece.edge]
		if !e.Ranked() {
			continue
		}
		if e.Loop() || piece.from > piece.to || edgeOf[n.spanOf[i]] == none {
			continue
		}
		target := &m.Instance.Edges[edgeOf[n.spanOf[i]]]
		first := i == 0 || n.pieces[i-1].edge != piece.edge
		last := i == len(n.pieces)-1 || n.pieces[i+1].edge != piece.edge
		if first && e.OutRank != figure.NoRank && m.nearby[target.Tail] == e.Tail {
			carry(e.OutRank, &target.OutRank)
		}
		if last && e.InRank != figure.NoRank && m.nearby[target.Head] == e.Head {
			carry(e.InRank, &target.InRank)
		}
	}
	for _, rank := range disputed {
		*rank = instance.NoRank
	}
}
