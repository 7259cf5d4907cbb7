package level

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/poll"
)

// A layout turns the embedding into a plan, by a second sweep in which the order
// of the edges at each vertex is known.
//
// Each component is a linked list of all its vertices and edges from left to
// right, and of a mark for each gap. The mark is a place where the list can be
// cut without parting a vertex above the gap's floor from any of its edges. So a
// component that lies above the floor can be spliced in there whole.
//
// The list's items are numbered: the marks at the two ends of each source's
// list, the mark to the right of each edge that has a later edge in its fan, the
// edges, and the vertices.
type layout struct {
	*sweep
	lean       []float64
	next, prev []int32
	gaps       instance.Partition // of marks; a gap is named by its deepest mark
	beside     [][2]int32         // the marks on the left and right of each edge

	fan, between []int32 // of the current vertex
}

func leftEnd(source int32) int32  { return 2 * source }
func rightEnd(source int32) int32 { return 2*source + 1 }

func (l *layout) markAfter(e int32) int32  { return 2*l.order() + e }
func (l *layout) edgeItem(e int32) int32   { return l.markAfter(int32(len(l.edges))) + e }
func (l *layout) vertexItem(v int32) int32 { return l.edgeItem(int32(len(l.edges))) + v }

// floor returns the level of the bottom of a mark's gap, or -1 at the end of a list.
func (l *layout) floor(mark int32) int32 {
	if e := l.gaps.Find(mark) - l.markAfter(0); e >= 0 {
		return l.edges[e].tail
	}
	return -1
}

// layOut returns the plan of a sweep that has succeeded, or nil if ctx ends.
func layOut(ctx context.Context, in *instance.Instance, s *sweep) *plan.Plan {
	l := &layout{sweep: s, lean: make([]float64, len(s.edges)), beside: make([][2]int32, len(s.edges))}
	items := l.vertexItem(s.order())
	l.next, l.prev, l.gaps = make([]int32, items), make([]int32, items), instance.NewPartition(int(l.edgeItem(0)))
	for i, e := range s.edges {
		l.lean[i] = e.lean(in)
	}
	s.forest.Orient(l.lean)
	for v := range s.order() {
		if poll.Err(ctx, v) != nil {
			return nil
		}
		l.leave(v, l.arrive(v))
	}
	return l.plan(in)
}

// arrive lists v, joins the components that meet there, and returns the gaps on
// v's left and right.
func (l *layout) arrive(v int32) [2]int32 {
	l.fan = l.forest.AppendEdges(l.fan[:0], l.fans[v].incoming)
	if len(l.fan) == 0 {
		l.link(leftEnd(v), l.vertexItem(v))
		l.link(l.vertexItem(v), rightEnd(v))
		return [2]int32{leftEnd(v), rightEnd(v)}
	}
	first, last := l.fan[0], l.fan[len(l.fan)-1]
	l.between = append(l.between[:0], -1)
	for i, e := range l.fan[1:] {
		l.between = append(l.between, l.close(l.beside[l.fan[i]][1], l.beside[e][0]))
	}
	outer := [2]int32{l.gaps.Find(l.beside[first][0]), l.gaps.Find(l.beside[last][1])}
	l.between[0] = outer[0]
	l.between = append(l.between, outer[1])
	l.placeLoose(v)
	l.insert(l.edgeItem(first), l.vertexItem(v), l.vertexItem(v))
	return outer
}

// close makes one gap of those on the right of one edge and on the left of the
// next, and returns a mark between the edges. If they differ, one is the end of
// a component that fits into the other: the test has made sure of that.
func (l *layout) close(a, b int32) int32 {
	a, b = l.gaps.Find(a), l.gaps.Find(b)
	switch {
	case a == b:
		return a
	case l.floor(b) < 0 && (l.floor(a) >= 0 || a < b):
		l.lodge(b/2, l.prev[a], a)
		return b
	default:
		l.lodge(a/2, b, b)
		return a
	}
}

// lodge splices the list that a source began into a gap, after the given item.
func (l *layout) lodge(source, after, gap int32) {
	l.insert(after, leftEnd(source), rightEnd(source))
	l.gaps[leftEnd(source)], l.gaps[rightEnd(source)] = gap, gap
}

// placeLoose puts each loose component of v into the gap where its edge would
// run if it were straight, or if that is too shallow, into the deepest.
func (l *layout) placeLoose(v int32) {
	count := 0
	for count < len(l.loose) && l.loose[count].top == v {
		count++
	}
	if count == 0 {
		return
	}
	loose := l.loose[:count]
	l.loose = l.loose[count:]
	slices.SortStableFunc(loose, func(a, b looseComponent) int { return cmp.Compare(l.lean[b.edge], l.lean[a.edge]) })
	deepest := slices.MinFunc(l.between, func(a, b int32) int { return cmp.Compare(l.floor(a), l.floor(b)) })
	// The mark on v's left must stay on the left of whatever joins v.
	leftmost := l.next[l.between[0]]
	passed := 0
	for _, c := range loose {
		for passed < len(l.fan) && l.lean[l.fan[passed]] > l.lean[c.edge] {
			passed++
		}
		mark := l.between[passed]
		if l.floor(mark) >= c.lowest {
			mark = deepest
		}
		before := mark
		if mark == l.between[0] {
			before = leftmost
		}
		l.lodge(c.lowest, l.prev[before], mark)
	}
}

// leave lists the edges that leave v between the gaps on its two sides. Above a
// sink those become one, which keeps the deeper mark.
func (l *layout) leave(v int32, outer [2]int32) {
	l.fan = l.forest.AppendEdges(l.fan[:0], l.fans[v].outgoing)
	if len(l.fan) == 0 {
		if l.floor(outer[0]) > l.floor(outer[1]) {
			outer[0], outer[1] = outer[1], outer[0]
		}
		l.gaps[outer[1]] = outer[0]
		return
	}
	last, onLeft := l.vertexItem(v), outer[0]
	for i, e := range l.fan {
		l.insert(last, l.edgeItem(e), l.edgeItem(e))
		if i == len(l.fan)-1 {
			l.beside[e] = [2]int32{onLeft, outer[1]}
			break
		}
		last = l.markAfter(e)
		l.insert(l.edgeItem(e), last, last)
		l.beside[e], onLeft = [2]int32{onLeft, last}, last
	}
}

func (l *layout) link(a, b int32) { l.next[a], l.prev[b] = b, a }

// insert puts the list from first to last after an item.
func (l *layout) insert(after, first, last int32) {
	l.link(last, l.next[after])
	l.link(after, first)
}

// plan numbers the finished lists, which stand side by side in order of mean x.
func (l *layout) plan(in *instance.Instance) *plan.Plan {
	p := &plan.Plan{
		Height: make([]int32, l.order()), VertexOrder: make([]int32, l.order()), EdgeOrder: make([]int32, len(l.edges)),
	}
	var sources []int32
	sum, size := make([]float64, l.order()), make([]float64, l.order())
	for v := range l.order() {
		p.Height[l.vertex[v]] = v
		source := l.components.Find(v)
		sum[source], size[source] = sum[source]+in.Pos[l.vertex[v]].X, size[source]+1
		if source == v {
			sources = append(sources, v)
		}
	}
	slices.SortStableFunc(sources, func(a, b int32) int { return cmp.Compare(sum[a]/size[a], sum[b]/size[b]) })
	var place int32
	for _, source := range sources {
		for item := leftEnd(source); item != rightEnd(source); item = l.next[item] {
			if v := item - l.vertexItem(0); v >= 0 {
				p.VertexOrder[l.vertex[v]] = place
				place++
			} else if e := item - l.edgeItem(0); e >= 0 {
				p.EdgeOrder[l.edges[e].original] = place
				place++
			}
		}
	}
	return p
}
