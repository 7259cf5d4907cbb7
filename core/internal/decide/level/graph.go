package level

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A graph numbers its vertices by level and its edges by tail, so that a sweep
// reads memory in order. Every edge rises.
type graph struct {
	vertex   []int32 // in the instance
	edges    []edge
	firstOut []int32 // v's edges run from firstOut[v] up to firstOut[v+1]
}

type edge struct {
	tail, head int32
	original   int32 // in the instance
}

func newGraph(in *instance.Instance) *graph {
	vertex, _ := in.PinsByHeight()
	level := make([]int32, len(vertex))
	for l, v := range vertex {
		level[v] = int32(l)
	}
	edges := make([]edge, len(in.Edges))
	for i, e := range in.Edges {
		edges[i] = edge{level[e.Tail], level[e.Head], int32(i)}
	}
	return assemble(vertex, edges)
}

func assemble(vertex []int32, edges []edge) *graph {
	g := &graph{vertex, make([]edge, 0, len(edges)), make([]int32, len(vertex)+1)}
	outgoing := instance.GroupBy(len(vertex), len(edges), func(e int32) int32 { return edges[e].tail })
	for v := range g.order() {
		for _, e := range outgoing.Of(v) {
			g.edges = append(g.edges, edges[e])
		}
		g.firstOut[v+1] = int32(len(g.edges))
	}
	return g
}

func (g *graph) order() int32 { return int32(len(g.vertex)) }

func (g *graph) outgoing(v int32) []edge { return g.edges[g.firstOut[v]:g.firstOut[v+1]] }

func (g *graph) incoming() instance.Lists {
	return instance.GroupBy(len(g.vertex), len(g.edges), func(e int32) int32 { return g.edges[e].head })
}

// lean grows from -1 to 1 with the angle of the straight edge, from left to right.
func (e edge) lean(in *instance.Instance) float64 {
	ends := in.Edges[e.original]
	d := in.Pos[ends.Head].Sub(in.Pos[ends.Tail])
	return d.X / (math.Abs(d.X) + d.Y)
}

// sortByLean numbers the edges of each vertex as a straight-line drawing would
// order them, which is the order that the trees keep where they are free to.
func (g *graph) sortByLean(in *instance.Instance) {
	for v := range g.order() {
		slices.SortStableFunc(g.outgoing(v), func(a, b edge) int { return cmp.Compare(a.lean(in), b.lean(in)) })
	}
}

// suspects returns vertices of the instance that cannot be drawn together, given
// the vertex at which a sweep got stuck. It grows a ball around that vertex,
// and tests it whenever its edges have doubled. So all the tests together cost
// little more than the last.
func (g *graph) suspects(ctx context.Context, stuck int32) []int32 {
	incoming := g.incoming()
	ball, inside := []int32{stuck}, make([]bool, g.order())
	inside[stuck] = true
	add := func(v int32) {
		if !inside[v] {
			ball, inside[v] = append(ball, v), true
		}
	}
	for i, size, tested := 0, 0, 0; i < len(ball); i++ {
		v := ball[i]
		for _, e := range incoming.Of(v) {
			add(g.edges[e].tail)
		}
		for _, e := range g.outgoing(v) {
			add(e.head)
		}
		if size += len(incoming.Of(v)) + len(g.outgoing(v)); size < 2*tested {
			continue
		}
		tested = size
		part := g.induced(ball[:i+1])
		if verdict, _ := newSweep(part, false).run(ctx); verdict != plan.Yes {
			return part.vertex
		}
	}
	return g.induced(ball).vertex
}

func (g *graph) induced(vertices []int32) *graph {
	vertices = slices.Sorted(slices.Values(vertices))
	names := make([]int32, len(vertices))
	var edges []edge
	for tail, v := range vertices {
		names[tail] = g.vertex[v]
		for _, e := range g.outgoing(v) {
			if head, found := slices.BinarySearch(vertices, e.head); found {
				edges = append(edges, edge{int32(tail), int32(head), e.original})
			}
		}
	}
	return assemble(names, edges)
}
