package corridor

import (
	"math"
	"sort"

	"github.com/upe/upe/core/internal/geom"
)

// sideways is what a step across costs. A slanted path is shorter than its steps across and up together.
const sideways = 0.7

// How a gap was reached, unless through a portal.
const (
	atStart int32 = -1 - iota
	fromLeft
	fromRight
)

// A step is the cheapest way into a gap.
type step struct {
	cost float64
	x    float64 // how far across the path has had to move
	via  int32
}

// A Field holds the cheapest monotone ways from one point, upward and downward,
// to every gap of a board. It is void once the board is built again.
type Field struct {
	board *Board
	from  geom.Point
	level int
	steps []step
}

// Flood fills the field from a point at one of the board's given heights, as far as the heights low and high.
func (f *Field) Flood(b *Board, from geom.Point, low, high float64) {
	f.board, f.from, f.level = b, from, int(b.nearestLevel(from.Y))
	f.steps = f.steps[:0]
	for range b.pinch {
		f.steps = append(f.steps, step{cost: math.Inf(1)})
	}
	for slab := f.level; b.levels[slab] < high; slab++ {
		f.enter(slab, slab, bottom)
	}
	for level := f.level; b.levels[level] > low; level-- {
		f.enter(level-1, level, top)
	}
}

// enter fills the gaps of a slab from the level on the given side of it.
func (f *Field) enter(slab, level, side int) {
	b := f.board
	marks, first := b.side(slab, side)
	steps := f.steps[first : int(first)+len(marks)+1]
	if level == f.level {
		from, to := gapsAt(marks, f.from.X)
		for g := from; g <= to; g++ {
			steps[g] = step{0, f.from.X, atStart}
		}
	} else {
		for i := b.firstPortal[level]; i < b.firstPortal[level+1]; i++ {
			p := &b.portals[i]
			before := &f.steps[p.gap[1-side]]
			x := before.x
			if x < p.left {
				x = p.left
			} else if x > p.right {
				x = p.right
			}
			cost := before.cost + b.pinch[p.gap[1-side]] + p.toll + sideways*math.Abs(x-before.x)
			if next := &f.steps[p.gap[side]]; cost < next.cost {
				*next = step{cost, x, i}
			}
		}
	}
	cross := func(from, to *step, m mark, via int32) {
		if cost := from.cost + b.obstacles[m.obstacle].Toll + sideways*math.Abs(m.x-from.x); cost < to.cost {
			*to = step{cost, m.x, via}
		}
	}
	for g, m := range marks {
		cross(&steps[g], &steps[g+1], m, fromLeft)
	}
	for g := len(marks) - 1; g >= 0; g-- {
		cross(&steps[g+1], &steps[g], marks[g], fromRight)
	}
}

// gapsAt returns the first and last gap that touch x. There are several where obstacles meet at x.
func gapsAt(marks []mark, x float64) (first, last int) {
	first = sort.Search(len(marks), func(i int) bool { return marks[i].x >= x })
	for last = first; last < len(marks) && marks[last].x == x; {
		last++
	}
	return first, last
}

// arrive returns the best gap from which to reach a point, with its slab and the cost of the way.
func (f *Field) arrive(to geom.Point) (gap int32, slab int, cost float64) {
	b := f.board
	slab, side := int(b.nearestLevel(to.Y)), bottom
	if slab == f.level {
		return 0, 0, math.Inf(1)
	} else if slab > f.level {
		slab, side = slab-1, top
	}
	marks, base := b.side(slab, side)
	first, last := gapsAt(marks, to.X)
	cost = math.Inf(1)
	for g := base + int32(first); g <= base+int32(last); g++ {
		if c := f.steps[g].cost + b.pinch[g] + sideways*math.Abs(to.X-f.steps[g].x); c < cost {
			gap, cost = g, c
		}
	}
	return gap, slab, cost
}

// Excess estimates how much more than the straight way it costs, in tolls and
// detours, to reach a point at one of the board's given heights. It is infinite if there is no way.
func (f *Field) Excess(to geom.Point) float64 {
	_, _, cost := f.arrive(to)
	return cost - sideways*math.Abs(to.X-f.from.X)
}
