package conflict

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A flow is the graph of the new edges, without loops.
type flow struct {
	f   *figure.Figure
	out instance.Lists
}

// findPath looks for a cycle of new edges and then for a backward path. Either
// is minimal as it stands. It costs O(n + m).
func findPath(f *figure.Figure) (Conflict, bool) {
	g := flow{f, instance.GroupBy(len(f.Nodes), len(f.Edges), func(i int32) int32 {
		if e := &f.Edges[i]; !e.Drawn && !e.Loop() {
			return e.Tail
		}
		return none
	})}
	order, stuck := g.sort()
	if stuck != none {
		cycle := g.shortestPath(stuck, func(v int32) bool { return v == stuck }, func(int32) bool { return true })
		return Conflict{Edges: cycle, Minimal: true, Kind: Cycle}, true
	}
	from := g.overreaching(order)
	if from == none {
		return Conflict{}, false
	}
	path := g.shortestPath(from,
		func(v int32) bool { return f.Nodes[v].Pinned && !g.below(from, v) },
		func(v int32) bool { return !f.Nodes[v].Pinned })
	return Conflict{Pins: []int32{from, f.Edges[path[len(path)-1]].Head}, Edges: path, Minimal: true, Kind: Backward}, true
}

func (g flow) below(u, v int32) bool {
	return g.f.Nodes[v].Pos.Y-g.f.Nodes[u].Pos.Y > arrange.LeastTolerance
}

// sort returns the nodes in topological order, or else a node on a cycle.
func (g flow) sort() (order []int32, stuck int32) {
	order, waiting := instance.Topological(g.out, func(e int32) int32 { return g.f.Edges[e].Head })
	if len(order) == len(waiting) {
		return order, none
	}
	// Each node that is left waits for another, so walking back must end in a circle.
	before := make([]int32, len(waiting))
	for v := int32(len(waiting)) - 1; v >= 0; v-- {
		if waiting[v] > 0 {
			stuck = v
			for _, e := range g.out.Of(v) {
				before[g.f.Edges[e].Head] = v
			}
		}
	}
	for ; waiting[stuck] > 0; stuck = before[stuck] {
		waiting[stuck] = 0
	}
	return nil, stuck
}

// overreaching returns a pin from which a path through free nodes leads to a pin that is no higher, or none.
func (g flow) overreaching(order []int32) int32 {
	floor := slices.Repeat([]int32{none}, len(order)) // the highest pin with such a path to each node
	for _, v := range order {
		if g.f.Nodes[v].Pinned {
			if floor[v] != none && !g.below(floor[v], v) {
				return floor[v]
			}
			floor[v] = v
		}
		if floor[v] == none {
			continue
		}
		for _, e := range g.out.Of(v) {
			if known := &floor[g.f.Edges[e].Head]; *known == none || g.f.Nodes[*known].Pos.Y < g.f.Nodes[floor[v]].Pos.Y {
				*known = floor[v]
			}
		}
	}
	return none
}

// shortestPath returns the edges from a node to the nearest goal, which must be in reach.
func (g flow) shortestPath(from int32, goal, passable func(int32) bool) []int32 {
	via := slices.Repeat([]int32{none}, len(g.f.Nodes))
	for queue := []int32{from}; ; queue = queue[1:] {
		for _, e := range g.out.Of(queue[0]) {
			head := g.f.Edges[e].Head
			if goal(head) {
				path := []int32{e}
				for v := queue[0]; v != from; v = g.f.Edges[via[v]].Tail {
					path = append(path, via[v])
				}
				slices.Reverse(path)
				return path
			}
			if via[head] == none && passable(head) {
				via[head], queue = e, append(queue, head)
			}
		}
	}
}

// findBuried returns a buried pin with one of its new edges and what it lies on.
// If it has no time to look it returns the whole figure, since later steps take it that there is none.
func findBuried(ctx context.Context, f *figure.Figure) (Conflict, bool) {
	if !slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Pinned }) {
		return Conflict{}, false
	}
	m, err := arrange.Build(ctx, f)
	if err != nil {
		return whole(f), true
	}
	if len(m.Buried) == 0 {
		return Conflict{}, false
	}
	edgeAt := func(v int32, drawn bool) int32 {
		return int32(slices.IndexFunc(f.Edges, func(e figure.Edge) bool { return e.Drawn == drawn && (e.Tail == v || e.Head == v) }))
	}
	pin := m.Buried[0]
	c := Conflict{Pins: []int32{pin}, Edges: []int32{edgeAt(pin, false)}, Minimal: true, Kind: Buried}
	for v := range int32(len(f.Nodes)) {
		switch {
		case v == pin || m.Vertex[v] != m.Vertex[pin]:
			continue
		case f.Nodes[v].StandIn:
			c.Edges = append(c.Edges, edgeAt(v, true))
		default:
			c.Pins = append(c.Pins, v)
		}
		return c, true
	}
	through := slices.IndexFunc(m.Flaws, func(flaw arrange.Flaw) bool { return flaw.Kind == arrange.Through && flaw.Nodes[0] == pin })
	c.Edges = append(c.Edges, m.Flaws[through].Edges[0])
	return c, true
}

func whole(f *figure.Figure) Conflict {
	c := Conflict{Edges: allEdges(f)}
	for v := range int32(len(f.Nodes)) {
		if f.Nodes[v].Pinned && !f.Nodes[v].StandIn {
			c.Pins = append(c.Pins, v)
		}
	}
	return c
}
