package search

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A sketch is a plan for a kernel. In its order, no edge that passes a vertex,
// and nothing at another pin of the same row, comes between the vertex and its
// edges; that leaves room to put back what was taken out.
type sketch struct {
	rising []int32 // one vertex of each height, from the bottom up
	across []int32 // vertices, and edges numbered after them, from left to right
}

// A sequence is a list of numbers into which more can be put.
type sequence struct{ next, previous []int32 }

// newSequence lists start and leaves room for the other numbers below n.
func newSequence(n int, start []int32) sequence {
	q := sequence{instance.Filled(n+1, int32(n)), instance.Filled(n+1, int32(n))}
	for _, x := range start {
		q.before(int32(n), x)
	}
	return q
}

func (q sequence) after(old, x int32) {
	q.next[x], q.previous[x] = q.next[old], old
	q.previous[q.next[old]], q.next[old] = x, x
}

func (q sequence) before(old, x int32) { q.after(q.previous[old], x) }

func (q sequence) places() []int32 {
	end := int32(len(q.next) - 1)
	place := make([]int32, end)
	for x, i := q.next[end], int32(0); x != end; x, i = q.next[x], i+1 {
		place[x] = i
	}
	return place
}

// level returns the vertex that stands for v's height: v, or the first of its row.
func (g *graph) level(v int32) int32 {
	if g.Pinned[v] {
		return g.rows.Of(g.floor[v])[0]
	}
	return v
}

// rowArcs puts the level of each row before that of the next.
func (g *graph) rowArcs() (arcs []sat.Arc) {
	for r := int32(1); int(r) < g.rows.Len(); r++ {
		arcs = append(arcs, sat.Arc{From: g.rows.Of(r - 1)[0], To: g.rows.Of(r)[0]})
	}
	return arcs
}

// expand turns a sketch of the kernel into a plan of the whole. Where it has a
// choice it follows the guessed positions, if there are any.
func (k *kernel) expand(s sketch, guess []geom.Point) *plan.Plan {
	n := k.whole.vertices()
	start := make([]int32, len(s.across))
	for i, x := range s.across {
		if x < k.vertices() {
			start[i] = k.vertex[x]
		} else {
			start[i] = n + k.edge[x-k.vertices()]
		}
	}
	across := newSequence(k.whole.size(), start)
	for _, st := range slices.Backward(k.steps) {
		switch st.kind {
		case series:
			across.after(n+st.kept, st.vertex)
			across.after(st.vertex, n+st.dropped)
		case parallel:
			if guess != nil && k.bulge(st.dropped, guess) < k.bulge(st.kept, guess) {
				across.before(n+st.kept, n+st.dropped)
			} else {
				across.after(n+st.kept, n+st.dropped)
			}
		case leaf:
			if st.kept == none {
				across.after(st.anchor, n+st.dropped)
			} else if st.onLeft {
				across.before(n+st.kept, n+st.dropped)
			} else {
				across.after(n+st.kept, n+st.dropped)
			}
			across.after(n+st.dropped, st.vertex)
		}
	}
	place := across.places()
	return &plan.Plan{Height: k.heights(s, guess), VertexOrder: place[:n:n], EdgeOrder: place[n:]}
}

// bulge returns the slope at which an edge of the whole would leave its tail.
func (k *kernel) bulge(e int32, guess []geom.Point) float64 {
	d := guess[k.whole.Edges[e].Head].Sub(guess[k.whole.Edges[e].Tail])
	return d.X / d.Y
}

// heights orders the whole from the bottom up. A leaf must come right next to
// its neighbour, or it might cross something. Without leaves, the vertices
// inside edges can take any height that lets them rise, and get the guessed one.
func (k *kernel) heights(s sketch, guess []geom.Point) []int32 {
	g := k.whole
	squeeze := slices.ContainsFunc(k.steps, func(st step) bool { return st.kind == leaf })
	var arcs []sat.Arc
	for i := 1; i < len(s.rising); i++ {
		arcs = append(arcs, sat.Arc{From: g.level(k.vertex[s.rising[i-1]]), To: g.level(k.vertex[s.rising[i]])})
	}
	arcs = append(arcs, g.rowArcs()...)
	later := make([]bool, g.Order())
	for _, st := range k.steps {
		if st.vertex != none && !g.Pinned[st.vertex] {
			later[st.vertex] = squeeze
		}
	}
	for _, e := range g.Edges {
		if !squeeze && !e.Drawn {
			arcs = append(arcs, sat.Arc{From: g.level(e.Tail), To: g.level(e.Head)})
		}
	}
	key := make([]float64, g.Order())
	for v, p := range guess {
		key[v] = p.Y
	}
	sorted := sat.NewGraph(g.Order(), arcs).Sort(key)
	rising := newSequence(g.Order(), slices.DeleteFunc(sorted, func(v int32) bool { return later[v] || g.level(v) != v }))
	for _, st := range slices.Backward(k.steps) {
		switch {
		case st.vertex == none || !later[st.vertex]:
		case st.kind == leaf && g.Edges[st.dropped].Tail == st.vertex:
			rising.before(g.level(st.anchor), st.vertex)
		default:
			rising.after(g.level(st.anchor), st.vertex)
		}
	}
	height := rising.places()
	for v := range g.vertices() {
		height[v] = height[g.level(v)]
	}
	return height
}
