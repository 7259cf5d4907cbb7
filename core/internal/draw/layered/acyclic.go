package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A digraph lists the edges, other than loops, at each node.
type digraph struct {
	*figure.Figure
	out, in instance.Lists
}

func newDigraph(f *figure.Figure) digraph {
	by := func(end func(*figure.Edge) int32) instance.Lists {
		return instance.GroupBy(len(f.Nodes), len(f.Edges), func(i int32) int32 {
			if f.Edges[i].Loop() {
				return none
			}
			return end(&f.Edges[i])
		})
	}
	return digraph{f, by(func(e *figure.Edge) int32 { return e.Tail }), by(func(e *figure.Edge) int32 { return e.Head })}
}

// sequence returns distinct places for the nodes, against which few edges run; none, if there is no cycle.
//
// It starts from a depth-first search in the author's order, which finds the
// edges that a reader expects to run back, and takes another start only if that has fewer.
// Where edges come in opposite pairs every order has as many, and a breadth-first one needs fewer rows.
func (g digraph) sequence(work budget) (best []int32, backward int) {
	const starts = 16
	for start := range min(starts, len(g.Nodes)) {
		if place, count := g.improved(g.reversePostorder(start*len(g.Nodes)/min(starts, len(g.Nodes))), work); best == nil || count < backward {
			best, backward = place, count
		}
		if backward <= 1 || !work.left() {
			break
		}
	}
	if backward > 1 {
		if place, count := g.improved(g.breadthFirst(), work); count < backward || count == backward && g.depth(place) < g.depth(best) {
			return place, count
		}
	}
	return best, backward
}

// improved moves nodes while that leaves fewer edges running against their places, and returns how many are left.
func (g digraph) improved(place []int32, work budget) ([]int32, int) {
	count := g.backward(place)
	for count > 0 && work.spend(20*len(g.Edges)) {
		before := count
		place = g.reinserted(place)
		if count = g.backward(place); count == before {
			break
		}
	}
	return place, count
}

// depth returns the number of rows that the nodes need if every edge follows their places.
func (g digraph) depth(place []int32) int32 {
	row := make([]int32, len(place))
	for _, v := range sortedBy(len(place), func(v int32) int32 { return place[v] }) {
		for _, e := range slices.Concat(g.in.Of(v), g.out.Of(v)) {
			if u := g.Edges[e].Other(v); place[u] < place[v] {
				row[v] = max(row[v], row[u]+1)
			}
		}
	}
	return slices.Max(row) + 1
}

// breadthFirst numbers the nodes as a search reaches them, from the sources and then in the author's order.
func (g digraph) breadthFirst() []int32 {
	n := len(g.Nodes)
	place, queue := instance.Filled(n, int32(none)), make([]int32, 0, n)
	reach := func(v int32) {
		if place[v] == none {
			place[v], queue = int32(len(queue)), append(queue, v)
		}
	}
	for v := range int32(n) {
		if len(g.in.Of(v)) == 0 {
			reach(v)
		}
	}
	for done, root := 0, int32(0); done < n; done++ {
		for ; done == len(queue); root++ {
			reach(root)
		}
		for _, e := range g.out.Of(queue[done]) {
			reach(g.Edges[e].Head)
		}
	}
	return place
}

func (g digraph) backward(place []int32) (count int) {
	for i := range g.Edges {
		if place[g.Edges[i].Tail] > place[g.Edges[i].Head] {
			count++
		}
	}
	return count
}

// reversePostorder searches from the sources, then from the other nodes beginning with first.
// It also begins that far round each node's edges, or one source would make all searches the same.
func (g digraph) reversePostorder(first int) []int32 {
	n := len(g.Nodes)
	place, seen, done := make([]int32, n), make([]bool, n), make([]int32, n)
	next := int32(n)
	var stack []int32
	for i := range 2 * n {
		root := int32((first + i) % n)
		if seen[root] || i < n && len(g.in.Of(root)) > 0 {
			continue
		}
		for stack, seen[root] = append(stack, root), true; len(stack) > 0; {
			v := stack[len(stack)-1]
			if out := g.out.Of(v); int(done[v]) == len(out) {
				next--
				place[v], stack = next, stack[:len(stack)-1]
			} else {
				if w := g.Edges[out[(int(done[v])+first)%len(out)]].Head; !seen[w] {
					stack, seen[w] = append(stack, w), true
				}
				done[v]++
			}
		}
	}
	return place
}

// reinserted moves each node in turn to where the fewest of its edges run backward. No node loses the
// last edge that runs forward into it, for it would then look like a start.
func (g digraph) reinserted(place []int32) []int32 {
	type neighbour struct {
		at     float64
		change int // in backward edges, on passing it
	}
	at := make([]float64, len(place))
	for v := range at {
		at[v] = float64(place[v])
	}
	fed := make([]int32, len(place)) // how many edges run forward into each node
	tally := func(edges []int32, change int32) {
		for _, e := range edges {
			if edge := &g.Edges[e]; at[edge.Tail] < at[edge.Head] {
				fed[edge.Head] += change
			}
		}
	}
	for v := range int32(len(at)) {
		tally(g.in.Of(v), 1)
	}
	var around []neighbour
	for v := range int32(len(at)) {
		around = around[:0]
		earliest, latest := math.Inf(-1), math.Inf(1)
		for k, e := range g.in.Of(v) {
			around = append(around, neighbour{at[g.Edges[e].Tail], -1})
			if fed[v] > 0 && (k == 0 || around[k].at < earliest) {
				earliest = around[k].at
			}
		}
		tally(g.out.Of(v), -1)
		for _, e := range g.out.Of(v) {
			w := g.Edges[e].Head
			if around = append(around, neighbour{at[w], 1}); fed[w] == 0 && at[v] < at[w] {
				latest = min(latest, at[w])
			}
		}
		if len(around) == 0 {
			continue
		}
		slices.SortFunc(around, func(a, b neighbour) int { return cmp.Compare(a.at, b.at) })
		count, now, least, target := 0, 0, 0, around[0].at-1
		if target < earliest {
			least = math.MaxInt
		}
		for i, u := range around {
			if count += u.change; u.at < at[v] {
				now = count
			}
			next := u.at + 1
			if i+1 < len(around) {
				next = around[i+1].at
			}
			if count < least && next > u.at && u.at >= earliest && u.at < latest {
				least, target = count, (u.at+next)/2
			}
		}
		if tally(g.in.Of(v), -1); least < now {
			at[v] = target
		}
		tally(g.in.Of(v), 1)
		tally(g.out.Of(v), 1)
	}
	for i, v := range sortedBy(len(at), func(v int32) float64 { return at[v] }) {
		place[v] = int32(i)
	}
	return place
}

// sortedBy returns the numbers below count in the order of their keys, and in their own where keys tie.
func sortedBy[K cmp.Ordered](count int, key func(int32) K) []int32 {
	order := make([]int32, count)
	for i := range order {
		order[i] = int32(i)
	}
	sortBy(order, key)
	return order
}

func sortBy[K cmp.Ordered](list []int32, key func(int32) K) {
	slices.SortFunc(list, func(a, b int32) int {
		if order := cmp.Compare(key(a), key(b)); order != 0 {
			return order
		}
		return int(a - b)
	})
}
