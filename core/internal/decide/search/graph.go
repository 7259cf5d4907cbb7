package search

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/instance"
)

const none int32 = -1

// A graph is an instance with the indexes that every stage wants, and with what
// its edges and rows alone say about heights.
type graph struct {
	*instance.Instance
	out, in instance.Lists
	rows    instance.Lists
	// A pin's floor and ceiling are its row. A free vertex lies strictly between
	// its own, which are -1 and the number of rows where nothing bounds it.
	floor, ceiling []int32
	rising         []int32 // the vertices in an order in which every edge rises
}

// newGraph indexes in. If its edges cannot all rise it returns the vertices of a
// cycle, or of a path between two pins that would have to fall or stay level.
func newGraph(in *instance.Instance, meter *sat.Meter) (g *graph, trouble []int32) {
	n := in.Order()
	g = &graph{Instance: in, out: in.Outgoing(), in: in.Incoming(), rows: in.Rows()}
	g.floor, g.ceiling = instance.Filled(n, none), instance.Filled(n, int32(g.rows.Len()))
	for r := range int32(g.rows.Len()) {
		for _, v := range g.rows.Of(r) {
			g.floor[v], g.ceiling[v] = r, r
		}
	}
	meter.Spend(12*n + 4*len(in.Edges))
	if cycle := g.sortVertices(); cycle != nil {
		return nil, cycle
	}
	for _, v := range g.rising {
		for _, e := range g.in.Of(v) {
			u := g.Edges[e].Tail
			if !g.Pinned[v] {
				g.floor[v] = max(g.floor[v], g.floor[u])
			} else if g.floor[u] >= g.floor[v] {
				return nil, g.pathFromFloor(u, v)
			}
		}
	}
	for _, v := range slices.Backward(g.rising) {
		for _, e := range g.in.Of(v) {
			if u := g.Edges[e].Tail; !g.Pinned[u] {
				g.ceiling[u] = min(g.ceiling[u], g.ceiling[v])
			}
		}
	}
	return g, nil
}

// sortVertices fills g.rising, or returns a cycle.
func (g *graph) sortVertices() []int32 {
	var waiting []int32
	g.rising, waiting = instance.Topological(g.out, func(e int32) int32 { return g.Edges[e].Head })
	if len(g.rising) == g.Order() {
		return nil
	}
	arcs := make([]sat.Arc, len(g.Edges))
	for i, e := range g.Edges {
		arcs[i] = sat.Arc{From: e.Tail, To: e.Head}
	}
	return sat.NewGraph(g.Order(), arcs).Cycle(waiting)
}

// pathFromFloor returns top, then u and a path back from it to a pin on its floor.
func (g *graph) pathFromFloor(u, top int32) []int32 {
	path := []int32{top, u}
	for !g.Pinned[u] {
		in := g.in.Of(u)
		k := slices.IndexFunc(in, func(e int32) bool { return g.floor[g.Edges[e].Tail] == g.floor[u] })
		u = g.Edges[in[k]].Tail
		path = append(path, u)
	}
	return path
}

// vertices and edges return the counts, to range over.
func (g *graph) vertices() int32 { return int32(g.Order()) }
func (g *graph) edges() int32    { return int32(len(g.Edges)) }

func (g *graph) size() int { return g.Order() + len(g.Edges) }
func (g *graph) pins() int { return len(chosen(g.Pinned)) }

// at yields the edges that enter v, then those that leave it.
func (g *graph) at(v int32) func(func(int32) bool) {
	return func(yield func(int32) bool) {
		for _, list := range [2][]int32{g.in.Of(v), g.out.Of(v)} {
			for _, e := range list {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// across returns the end of e that is not v.
func (g *graph) across(e, v int32) int32 { return g.Edges[e].Tail ^ g.Edges[e].Head ^ v }

// inverse returns the place of each number in a permutation.
func inverse(permutation []int32) []int32 {
	place := make([]int32, len(permutation))
	for i, v := range permutation {
		place[v] = int32(i)
	}
	return place
}

// chosen lists the numbers that are marked.
func chosen(marks []bool) []int32 {
	var list []int32
	for i, marked := range marks {
		if marked {
			list = append(list, int32(i))
		}
	}
	return list
}
