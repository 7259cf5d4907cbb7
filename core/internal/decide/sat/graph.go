package sat

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// An Arc says that node From comes before node To.
type Arc struct{ From, To int32 }

// A Graph lists each node's successors and predecessors.
type Graph struct{ after, before instance.Lists }

// NewGraph indexes arcs between the nodes below n.
func NewGraph(n int, arcs []Arc) *Graph {
	g := &Graph{
		after:  instance.GroupBy(n, len(arcs), func(i int32) int32 { return arcs[i].From }),
		before: instance.GroupBy(n, len(arcs), func(i int32) int32 { return arcs[i].To }),
	}
	for v := range int32(n) {
		after, before := g.after.Of(v), g.before.Of(v)
		for k, i := range after {
			after[k] = arcs[i].To
		}
		for k, i := range before {
			before[k] = arcs[i].From
		}
	}
	return g
}

// Sort is SortOrCycle for a graph that has no cycle.
func (g *Graph) Sort(key []float64) []int32 {
	sorted, _ := g.SortOrCycle(key)
	return sorted
}

// SortOrCycle lists the nodes in an order that obeys the arcs and otherwise follows
// the keys: a node whose turn has come waits for its predecessors. If there is
// no such order it returns a cycle instead. It costs O(n log n + m).
func (g *Graph) SortOrCycle(key []float64) (sorted, cycle []int32) {
	type keyed struct {
		key  float64
		node int32
	}
	queue := make([]keyed, len(key))
	for v, k := range key {
		queue[v] = keyed{k, int32(v)}
	}
	slices.SortFunc(queue, func(a, b keyed) int {
		if a.key < b.key {
			return -1
		} else if a.key > b.key {
			return 1
		}
		return cmp.Compare(a.node, b.node)
	})
	waiting := make([]int32, len(key))
	for v := range waiting {
		waiting[v] = int32(len(g.before.Of(int32(v)))) + 1
	}
	sorted = make([]int32, 0, len(key))
	release := func(v int32) {
		if waiting[v]--; waiting[v] == 0 {
			sorted = append(sorted, v)
		}
	}
	done := 0
	for _, q := range queue {
		for release(q.node); done < len(sorted); done++ {
			for _, w := range g.after.Of(sorted[done]) {
				release(w)
			}
		}
	}
	if len(sorted) < len(key) {
		return nil, g.Cycle(waiting)
	}
	return sorted, nil
}

// Cycle returns a cycle among the nodes that a topological sort left waiting.
func (g *Graph) Cycle(waiting []int32) []int32 {
	step := make([]int, len(waiting))
	var walk []int32
	v := int32(slices.IndexFunc(waiting, func(w int32) bool { return w > 0 }))
	for step[v] == 0 {
		walk = append(walk, v)
		step[v] = len(walk)
		before := g.before.Of(v)
		v = before[slices.IndexFunc(before, func(u int32) bool { return waiting[u] > 0 })]
	}
	return walk[step[v]-1:]
}
