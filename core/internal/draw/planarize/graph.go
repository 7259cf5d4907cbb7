package planarize

import (
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

const none = -1

// The sides of a node, the ends of an edge and the ways of a sweep.
const (
	below = 0
	above = 1
)

// A graph has no parallel edges. Reducing it hides nodes and edges, and adds edges that stand for them.
type graph struct {
	nodes   int
	edges   []edge
	weights []int32 // of the edges, apart from them for the sake of the inner loops
	// links lists the edges on each side of each node, but for hidden ones.
	links [2][][]int32
	// fanStart says where each side of each node begins in a list with room for all its edges.
	fanStart []int32
	// unit is the cost of a crossing of two of the heaviest arcs.
	unit float64
	// edgeOf is the edge that stands for each arc.
	edgeOf []int32
	arcs   instance.Lists // of each edge
}

type edge struct {
	end        [2]int32
	rows, pull int32
}

func newGraph(nodes int, arcs []Arc) *graph {
	g := &graph{nodes: nodes, unit: 1, fanStart: make([]int32, 2*nodes+1), edgeOf: make([]int32, len(arcs))}
	g.links = [2][][]int32{make([][]int32, nodes), make([][]int32, nodes)}
	between := make(map[[2]int32]int32, len(arcs))
	for i, a := range arcs {
		ends := [2]int32{a.Tail, a.Head}
		e, known := between[ends]
		if !known {
			e = g.add(edge{end: ends, rows: 1}, 0)
			between[ends] = e
		}
		g.edgeOf[i], g.unit = e, max(g.unit, float64(a.Weight)*float64(a.Weight))
		g.weights[e] += a.Weight
		g.edges[e].rows, g.edges[e].pull = max(g.edges[e].rows, a.Rows), g.edges[e].pull+a.Pull
	}
	g.arcs = instance.GroupBy(len(g.edges), len(arcs), func(a int32) int32 { return g.edgeOf[a] })
	for i := range 2 * nodes {
		g.fanStart[i+1] = g.fanStart[i] + int32(len(g.links[i%2][i/2]))
	}
	return g
}

func (g *graph) add(e edge, weight int32) int32 {
	g.edges, g.weights = append(g.edges, e), append(g.weights, weight)
	g.show(int32(len(g.edges) - 1))
	return int32(len(g.edges) - 1)
}

func (g *graph) show(e int32) {
	for side, v := range g.edges[e].end {
		g.links[1-side][v] = append(g.links[1-side][v], e)
	}
}

func (g *graph) hide(e int32) {
	for side, v := range g.edges[e].end {
		links := g.links[1-side][v]
		g.links[1-side][v] = slices.Delete(links, slices.Index(links, e), slices.Index(links, e)+1)
	}
}

func (g *graph) all() []int32 {
	nodes := make([]int32, g.nodes)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

func (g *graph) degree(v int32) int { return len(g.links[below][v]) + len(g.links[above][v]) }

// A reduction hides a node that cannot add a crossing: a leaf, or one that an edge
// merely passes through. A bypass then stands for its two edges, and may be one that was there before.
type reduction struct {
	node   int32
	hidden [2]int32 // on each side, or none
	bypass int32
	added  int32 // to the weight of the bypass
}

// reduce hides all the nodes that it can. It returns those that are left, and the reductions in their order.
func (g *graph) reduce() (kernel []int32, reductions []reduction) {
	gone, queue := make([]bool, g.nodes), g.all()
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		if gone[v] || len(g.links[below][v]) > 1 || len(g.links[above][v]) > 1 {
			continue
		}
		r := reduction{node: v, hidden: [2]int32{none, none}, bypass: none}
		for side := range r.hidden {
			if links := g.links[side][v]; len(links) > 0 {
				r.hidden[side], queue = links[0], append(queue, g.edges[links[0]].end[side])
				g.hide(r.hidden[side])
			}
		}
		if in, out := r.hidden[below], r.hidden[above]; in != none && out != none {
			r.bypass, r.added = g.between(g.edges[in].end[below], g.edges[out].end[above]), min(g.weights[in], g.weights[out])
			g.weights[r.bypass] += r.added
		}
		gone[v], reductions = true, append(reductions, r)
	}
	for v := range int32(g.nodes) {
		if !gone[v] {
			kernel = append(kernel, v)
		}
	}
	return kernel, reductions
}

// between returns the edge from one node to another, which is new and without weight if there was none.
func (g *graph) between(tail, head int32) int32 {
	ends := [2]int32{tail, head}
	for _, e := range g.links[above][tail] {
		if g.edges[e].end == ends {
			return e
		}
	}
	return g.add(edge{end: ends}, 0)
}
