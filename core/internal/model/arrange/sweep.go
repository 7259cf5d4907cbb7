package arrange

import (
	"container/heap"
	"context"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/poll"
)

type sweep struct {
	*net
	line  line
	swaps swapQueue
	cuts  []cut
}

// findCuts returns where spans cross each other or pass within the tolerance
// of a point, measured along the point's row. It adds the crossings to the points.
//
// This is Bentley and Ottmann's sweep. Whether two neighbours must change
// places is decided exactly, and only when they do is rounded, so it ends on any
// input. Rounding may hide a cut, but never the lowest: no cuts means a sound net.
func findCuts(ctx context.Context, n *net) ([]cut, error) {
	s := &sweep{net: n, line: newLine(len(n.spans))}
	count := int32(len(n.points))
	ending := instance.GroupBy(int(count), len(n.spans), func(i int32) int32 {
		if n.level(n.spans[i]) {
			return none
		}
		return n.spans[i].high
	})
	next, step := int32(0), 0
	for v := int32(0); v < count; step++ {
		if err := poll.Err(ctx, step); err != nil {
			return nil, err
		}
		if len(s.cuts) > maxSplits {
			return nil, ErrTangled
		}
		if len(s.swaps) > 0 && s.swaps[0].y <= n.points[v].Y {
			s.swap(heap.Pop(&s.swaps).(swap))
			continue
		}
		first := next
		for int(next) < len(n.spans) && n.spans[next].low == v {
			next++
		}
		s.visit(v, ending.Of(v), first, next)
		v++
	}
	return s.cuts, nil
}

// visit ends the given spans at point v, and starts those from first up to stop.
func (s *sweep) visit(v int32, ending []int32, first, stop int32) {
	left, spare := s.arrive(v, ending)
	for ; stop > first && s.level(s.spans[stop-1]); stop-- {
		s.cutLevel(stop-1, left)
	}
	last := left
	for i := first; i < stop; i++ {
		if spare != none {
			s.line.replace(spare, i)
			spare = none
		} else {
			s.line.insert(i, last)
		}
		last = i
	}
	if spare != none {
		s.line.remove(spare)
	}
	s.watch(left)
	if last != left {
		s.watch(last)
	}
}

// arrive cuts what passes v, and returns the span left of v. It takes the
// ending spans off the line but for one, whose place can be used again.
func (s *sweep) arrive(v int32, ending []int32) (left, spare int32) {
	p := s.points[v]
	var right int32
	if len(ending) == 0 {
		left, spare = s.line.last(func(i int32) bool { return s.xAt(i, p.Y) < p.X }), none
		right = s.line.after(left)
	} else {
		for _, i := range ending[1:] {
			neighbour := s.line.before(i)
			s.line.remove(i)
			s.watch(neighbour)
		}
		spare = ending[0]
		left, right = s.line.before(spare), s.line.after(spare)
	}
	for i := left; i != none && s.passes(i, p); i = s.line.before(i) {
		s.cuts = append(s.cuts, cut{i, v})
	}
	for i := right; i != none && s.passes(i, p); i = s.line.after(i) {
		s.cuts = append(s.cuts, cut{i, v})
	}
	return left, spare
}

func (s *sweep) ends(i int32) (low, high geom.Point) {
	return s.points[s.spans[i].low], s.points[s.spans[i].high]
}

func (s *sweep) xAt(i int32, y float64) float64 {
	low, high := s.ends(i)
	return geom.XAt(low, high, y)
}

func (s *sweep) passes(i int32, p geom.Point) bool { return math.Abs(s.xAt(i, p.Y)-p.X) <= s.tolerance }

// cutLevel cuts a level span at the points on it, and at the spans right of left that cross it.
func (s *sweep) cutLevel(wall, left int32) {
	for v := s.spans[wall].low + 1; v < s.spans[wall].high; v++ {
		s.cuts = append(s.cuts, cut{wall, v})
	}
	from, to := s.ends(wall)
	for i := s.line.after(left); i != none; i = s.line.after(i) {
		x := s.xAt(i, from.Y)
		if x >= to.X {
			return
		}
		if low, high := s.ends(i); x > from.X && low.Y < from.Y && from.Y < high.Y {
			s.cross(wall, i, geom.Pt(x, from.Y))
		}
	}
}

func (s *sweep) cross(a, b int32, at geom.Point) {
	p := s.add(at)
	s.cuts = append(s.cuts, cut{a, p}, cut{b, p})
}

// shorter returns the one of two spans that ends first, and the other.
func (s *sweep) shorter(a, b int32) (short, long int32) {
	if s.spans[a].high < s.spans[b].high {
		return a, b
	}
	return b, a
}

// watch plans to swap a span with its right neighbour if they end the other way round.
func (s *sweep) watch(left int32) {
	right := s.line.after(left)
	if left == none || right == none {
		return
	}
	short, long := s.shorter(left, right)
	start, end := s.ends(short)
	low, high := s.ends(long)
	if side := geom.Side(low, high, end); side == 0 || (side > 0) == (short == left) {
		return
	}
	y := math.Inf(-1)
	if at, _, ok := geom.Meet(start, end, low, high); ok {
		y = min(at.Y, end.Y)
	}
	heap.Push(&s.swaps, swap{y, left, right})
}

func (s *sweep) swap(w swap) {
	if s.line.after(w.left) != w.right {
		return
	}
	short, long := s.shorter(w.left, w.right)
	start, end := s.ends(short)
	low, high := s.ends(long)
	if s.passes(long, end) {
		s.cuts = append(s.cuts, cut{long, s.spans[short].high})
	} else if at, _, ok := geom.Meet(start, end, low, high); ok {
		s.cross(short, long, at)
	}
	s.line.remove(w.left)
	s.line.insert(w.left, w.right)
	s.watch(s.line.before(w.right))
	s.watch(w.left)
}

// A swap is due at height y, if its spans are still neighbours then.
type swap struct {
	y           float64
	left, right int32
}

type swapQueue []swap

func (q swapQueue) Len() int           { return len(q) }
func (q swapQueue) Less(i, j int) bool { return q[i].y < q[j].y }
func (q swapQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *swapQueue) Push(w any)        { *q = append(*q, w.(swap)) }

func (q *swapQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
