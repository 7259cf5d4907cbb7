package layered

import (
	"context"
	"iter"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// An endPair says that an end row wants high at least rise rows above low.
type endPair struct {
	low, high int32
	rise      int64
}

// endPairs pairs one node of each end row with each node that the row should precede or follow.
func endPairs(f *figure.Figure) iter.Seq[endPair] {
	return func(yield func(endPair) bool) {
		if len(f.EndRows) == 0 {
			return
		}
		sets, seen := f.RowSets(), map[[3]int32]bool{}
		for _, row := range f.EndRows {
			if len(row.Nodes) == 0 {
				continue
			}
			own, rise := row.Nodes[0], int64(0)
			if row.Alone {
				rise = 1
			}
			key := [3]int32{sets[own], row.Group, int32(rise)}
			if seen[key] {
				continue
			}
			seen[key] = true
			for v := range int32(len(f.Nodes)) {
				pair := endPair{own, v, rise}
				if row.Last {
					pair = endPair{v, own, rise}
				}
				if sets[v] == v && v != sets[own] && f.InGroup(f.Nodes[v].Group, row.Group) && !yield(pair) {
					return
				}
			}
		}
	}
}

// WithOuterEnds returns a lenient figure in which an end row of a group is one of the whole as well, if
// it comes within a row of being so anyway. Its author sees it first or last on the page, and means it to stay there.
func WithOuterEnds(ctx context.Context, f *figure.Figure) *figure.Figure {
	if !f.Lenient || !slices.ContainsFunc(f.EndRows, func(row figure.EndRow) bool { return row.Group != figure.NoGroup }) {
		return f
	}
	e := effort{meter: &meter{ctx: ctx}, share: 1}
	height, _ := oriented(f, nil, e.of(5e6))
	rank, sets := ranked(f, height, nil, e), f.RowSets()
	outer := *f
	for _, row := range f.EndRows {
		if len(row.Nodes) == 0 || row.Group == figure.NoGroup {
			continue
		}
		own, end, outward := row.Nodes[0], int32(0), int32(-1)
		if row.Last {
			end, outward = slices.Max(rank), 1
		}
		leadsOut := func(e figure.Edge) bool {
			return sets[e.Tail] == sets[own] && outward*(rank[e.Head]-rank[own]) > 0 || sets[e.Head] == sets[own] && outward*(rank[e.Tail]-rank[own]) > 0
		}
		if outward*(end-rank[own]) <= 1 && !slices.ContainsFunc(f.Edges, leadsOut) {
			outer.EndRows = append(slices.Clip(outer.EndRows), figure.EndRow{Nodes: row.Nodes, Group: figure.NoGroup, Last: row.Last})
		}
	}
	return &outer
}

// oriented returns heights that say which way each edge should run, and how many
// must run backward. In a lenient figure the nodes of a row are as high as each other.
// A guess, which may be nil, is kept unless it has far more backward edges than need be.
func oriented(f *figure.Figure, guess []float64, work budget) (height []int32, backward int) {
	if !f.Lenient {
		return newDigraph(f).sequence(work)
	}
	skeleton, class := skeletonOf(f)
	g := newDigraph(skeleton)
	place, backward := g.sequence(work)
	if backward > 0 && guess != nil {
		key := make([]float64, len(skeleton.Nodes))
		for v, c := range class {
			key[c] = guess[v]
		}
		if kept, count := g.improved(g.following(key), work); count <= Tolerable(backward) {
			place, backward = kept, count
		}
	}
	return instance.Pick(place, class), backward
}

// FewestBackward returns how many edges of a lenient figure run backward in a fresh drawing.
func FewestBackward(ctx context.Context, f *figure.Figure) (backward int) {
	// The count that comes with the heights leaves out the edges that end rows and the first node turn back.
	height, _ := oriented(f, nil, effort{meter: &meter{ctx: ctx}, share: 1}.of(5e6))
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Exempt && !e.Loop() && height[e.Head] <= height[e.Tail] {
			backward++
		}
	}
	return backward
}

// Tolerable returns how many backward edges a drawing may keep if it could do with so few.
func Tolerable(fewest int) int { return fewest + fewest/4 }

// skeletonOf returns the graph of what must lie above what, with one node for each row, and the node that stands for each of f.
func skeletonOf(f *figure.Figure) (skeleton *figure.Figure, class []int32) {
	class, count := instance.Partition(f.RowSets()).Number()
	skeleton = &figure.Figure{Nodes: make([]figure.Node, count), Edges: make([]figure.Edge, 0, len(f.Edges))}
	demanded := map[[2]int32]bool{}
	for pair := range endPairs(f) {
		demanded[[2]int32{class[pair.low], class[pair.high]}] = true
		skeleton.Edges = append(skeleton.Edges, figure.Edge{Tail: class[pair.low], Head: class[pair.high]})
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		if tail, head := class[e.Tail], class[e.Head]; tail != head && !e.Wish().Unconstrained && !demanded[[2]int32{head, tail}] {
			skeleton.Edges = append(skeleton.Edges, figure.Edge{Tail: tail, Head: head})
		}
	}
	if count > 0 && newDigraph(skeleton).returnsTo(0) {
		skeleton.Edges = slices.DeleteFunc(skeleton.Edges, func(e figure.Edge) bool { return e.Head == 0 })
	}
	return skeleton, class
}

// returnsTo reports whether every edge into v closes a cycle through it. If that is
// the author's first node, they mean it as the start, and those edges as the way back.
func (g digraph) returnsTo(v int32) bool {
	reached, queue := make([]bool, len(g.Nodes)), []int32{v}
	for i := 0; i < len(queue) && len(g.in.Of(v)) > 0; i++ {
		for _, e := range g.out.Of(queue[i]) {
			if w := g.Edges[e].Head; !reached[w] {
				reached[w], queue = true, append(queue, w)
			}
		}
	}
	return reached[v] && !slices.ContainsFunc(g.in.Of(v), func(e int32) bool { return !reached[g.Edges[e].Tail] })
}

// following returns places in which every edge runs forward that lies on no cycle, and the others as the keys have them.
func (g digraph) following(key []float64) []int32 {
	// The second pass of Kosaraju's method: against the edges, in reverse postorder, it meets the strong components from the first on.
	post, component := g.reversePostorder(0), instance.Filled(len(g.Nodes), int32(none))
	var queue []int32
	for _, root := range sortedBy(len(post), func(v int32) int32 { return post[v] }) {
		if component[root] != none {
			continue
		}
		component[root], queue = post[root], append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			for _, e := range g.in.Of(queue[i]) {
				if u := g.Edges[e].Tail; component[u] == none {
					component[u], queue = post[root], append(queue, u)
				}
			}
		}
	}
	order := sortedBy(len(key), func(v int32) float64 { return key[v] })
	slices.SortStableFunc(order, func(u, v int32) int { return int(component[u] - component[v]) })
	for at, v := range order {
		post[v] = int32(at)
	}
	return post
}
