// Package corridor proposes monotone paths among obstacles.
//
// Horizontal lines cut a window into slabs, and obstacles cut each slab into
// gaps. One pass over the slabs finds the cheapest way from a point to every
// gap, where crossing an obstacle has a toll; a path is then pulled taut
// through the gaps on its way. Heights are rounded to keep the slabs few, so a
// path is a proposal for the caller to check.
//
// Building a board and flooding it both cost O(slabs × obstacles in a slab).
package corridor

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// An Obstacle is a segment that a path pays a toll to cross.
type Obstacle struct {
	A, B geom.Point
	Toll float64
	// Owner names the thing that it is a part of. A path that must cross a thing may do so anywhere.
	Owner int32
}

// The two sides of a slab.
const (
	bottom = 0
	top    = 1
)

// A mark is where an obstacle meets one side of a slab.
type mark struct {
	x        float64
	obstacle int32
}

// A portal is an opening on a level, between a gap below it and a gap above it.
type portal struct {
	left, right float64
	toll        float64
	gap         [2]int32 // the gap that has it on its bottom, and the one that has it on its top
	level       int32
}

// A span is an obstacle between two levels, or along one.
type span struct{ low, high, obstacle int32 }

// A Board is a window cut into gaps. The zero Board is ready for Build, and keeps its memory from one to the next.
type Board struct {
	window    geom.Rect
	clearance float64
	obstacles []Obstacle
	levels    []float64

	// marks[side][firstMark[s]:firstMark[s+1]] lie on a side of slab s, from left
	// to right. The gap left of mark m of slab s has the number m+s.
	marks     [2][]mark
	firstMark []int32
	pinch     []float64 // for each gap, the toll of obstacles that cross each other within it

	portals              []portal
	firstPortal          []int32 // by level
	walls                []span  // level obstacles, by level
	spans                []span
	firstSpan, firstWall []int32 // by level

	unsorted []span
	active   []crosser
}

// Build cuts the window into gaps. Paths will keep the clearance where they
// can, and may start and end at the given heights. It reports false, and the
// board is unusable, if there would be more than most gaps.
func (b *Board) Build(window geom.Rect, obstacles []Obstacle, heights []float64, clearance float64, most int) bool {
	b.window, b.clearance, b.obstacles = window, clearance, obstacles
	b.chooseLevels(heights)
	if b.snap() > most {
		return false
	}
	b.fillSlabs()
	b.portals, b.firstPortal = b.portals[:0], append(b.firstPortal[:0], 0, 0)
	for level := 1; level < len(b.levels)-1; level++ {
		b.addPortals(level)
		b.firstPortal = append(b.firstPortal, int32(len(b.portals)))
	}
	b.firstPortal = append(b.firstPortal, int32(len(b.portals)))
	return true
}

// Gaps returns the number of gaps, which is a measure of the work that the board takes.
func (b *Board) Gaps() int { return len(b.pinch) }

// chooseLevels takes the given heights, and those of obstacles that are not very near another level.
func (b *Board) chooseLevels(heights []float64) {
	b.levels = append(b.levels[:0], heights...)
	slices.Sort(b.levels)
	b.levels = slices.Compact(b.levels)
	given := len(b.levels)
	low, high := b.levels[0], b.levels[given-1]
	for _, o := range b.obstacles {
		for _, y := range [2]float64{o.A.Y, o.B.Y} {
			if low < y && y < high {
				b.levels = append(b.levels, y)
			}
		}
	}
	others := b.levels[given:]
	slices.Sort(others)
	grain, kept, next, last := b.clearance/2, given, 0, low
	for _, y := range others {
		for ; b.levels[next] < y; next++ {
			last = b.levels[next]
		}
		if y-last > grain && b.levels[next]-y > grain {
			b.levels[kept], last = y, y
			kept++
		}
	}
	b.levels = b.levels[:kept]
	slices.Sort(b.levels)
}

func (b *Board) nearestLevel(y float64) int32 {
	i := 0
	for n := len(b.levels); n > 0; {
		if half := n / 2; b.levels[i+half] < y {
			i, n = i+half+1, n-half-1
		} else {
			n = half
		}
	}
	if i == len(b.levels) || i > 0 && y-b.levels[i-1] < b.levels[i]-y {
		i--
	}
	return int32(i)
}

// snap moves the ends of obstacles onto levels, and returns the number of gaps that they will make.
func (b *Board) snap() int {
	b.spans, b.walls = b.spans[:0], b.walls[:0]
	low, high := b.levels[0], b.levels[len(b.levels)-1]
	gaps := len(b.levels)
	for i := range b.obstacles {
		o := &b.obstacles[i]
		if geom.Below(o.B, o.A) {
			o.A, o.B = o.B, o.A
		}
		if o.B.Y <= low || o.A.Y >= high {
			continue
		}
		s := span{b.nearestLevel(o.A.Y), b.nearestLevel(o.B.Y), int32(i)}
		if s.low == s.high {
			if o.A.X > o.B.X {
				o.A, o.B = o.B, o.A
			}
			b.walls = append(b.walls, s)
			continue
		}
		if o.A.Y > low {
			o.A.Y = b.levels[s.low]
		}
		if o.B.Y < high {
			o.B.Y = b.levels[s.high]
		}
		b.spans = append(b.spans, s)
		gaps += int(s.high - s.low)
	}
	b.spans, b.firstSpan = b.byLevel(b.spans, b.firstSpan)
	b.walls, b.firstWall = b.byLevel(b.walls, b.firstWall)
	return gaps
}

// byLevel sorts spans by their low ends, by counting, and returns where those of each level start.
func (b *Board) byLevel(spans []span, first []int32) ([]span, []int32) {
	first = append(first[:0], make([]int32, len(b.levels)+2)...)
	for _, s := range spans {
		first[s.low+2]++
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	b.unsorted = append(b.unsorted[:0], spans...)
	for _, s := range b.unsorted {
		spans[first[s.low+1]] = s
		first[s.low+1]++
	}
	return spans, first
}

// A crosser is an obstacle within one slab.
type crosser struct {
	x              [2]float64
	obstacle, high int32
}

func (b *Board) fillSlabs() {
	b.marks = [2][]mark{b.marks[bottom][:0], b.marks[top][:0]}
	b.firstMark, b.pinch = append(b.firstMark[:0], 0), b.pinch[:0]
	active := b.active[:0]
	for slab := range int32(len(b.levels) - 1) {
		kept := 0
		for _, c := range active {
			if c.high > slab {
				active[kept], kept = c, kept+1
			}
		}
		active = active[:kept]
		for _, s := range b.spans[b.firstSpan[slab]:b.firstSpan[slab+1]] {
			o := &b.obstacles[s.obstacle]
			active = append(active, crosser{[2]float64{top: geom.XAt(o.A, o.B, b.levels[slab])}, s.obstacle, s.high})
		}
		for i := range active {
			o := &b.obstacles[active[i].obstacle]
			active[i].x = [2]float64{active[i].x[top], geom.XAt(o.A, o.B, b.levels[slab+1])}
		}
		sortCrossers(active, bottom)
		b.addMarks(active, bottom)
		b.addPinches(active)
		sortCrossers(active, top)
		b.addMarks(active, top)
		b.firstMark = append(b.firstMark, int32(len(b.marks[top])))
	}
	b.active = active
}

// sortCrossers is an insertion sort, since the order changes little from side to side.
func sortCrossers(list []crosser, side int) {
	for i := 1; i < len(list); i++ {
		if list[i].x[side] > list[i-1].x[side] {
			continue
		}
		c, j := list[i], i
		for ; j > 0 && (c.x[side] < list[j-1].x[side] || c.x[side] == list[j-1].x[side] && c.x[1-side] < list[j-1].x[1-side]); j-- {
			list[j] = list[j-1]
		}
		list[j] = c
	}
}

func (b *Board) addMarks(list []crosser, side int) {
	for _, c := range list {
		b.marks[side] = append(b.marks[side], mark{c.x[side], c.obstacle})
	}
}

// addPinches charges each gap that is closed, because something left of it at the bottom is right of something else at the top.
func (b *Board) addPinches(list []crosser) {
	first := len(b.pinch)
	b.pinch = append(b.pinch, make([]float64, len(list)+1)...)
	pinch := b.pinch[first:]
	for i := len(list) - 1; i > 0; i-- { // at first, the leftmost top on the right of each gap
		if pinch[i] = list[i].x[top]; i+1 < len(list) {
			pinch[i] = min(pinch[i], pinch[i+1])
		}
	}
	rightmost := 0
	for i := 1; i < len(list); i++ {
		closed := list[rightmost].x[top] > pinch[i]
		if pinch[i] = 0; closed {
			pinch[i] = b.obstacles[list[rightmost].obstacle].Toll + b.obstacles[list[i].obstacle].Toll
		}
		if list[i].x[top] > list[rightmost].x[top] {
			rightmost = i
		}
	}
}

// side returns the marks on one side of a slab, and the number of its first gap.
func (b *Board) side(slab, side int) ([]mark, int32) {
	return b.marks[side][b.firstMark[slab]:b.firstMark[slab+1]], b.firstMark[slab] + int32(slab)
}

func (b *Board) wallsAt(level int) []span { return b.walls[b.firstWall[level]:b.firstWall[level+1]] }

// addPortals walks along a level, and ends a portal wherever an obstacle below, above or on it begins or ends.
func (b *Board) addPortals(level int) {
	below, gapBelow := b.side(level-1, top)
	above, gapAbove := b.side(level, bottom)
	walls := b.wallsAt(level)
	height := min(b.levels[level+1]-b.levels[level-1], 8*b.clearance)
	for left := b.window.Min.X; left < b.window.Max.X; {
		for ; len(below) > 0 && below[0].x <= left; below = below[1:] {
			gapBelow++
		}
		for ; len(above) > 0 && above[0].x <= left; above = above[1:] {
			gapAbove++
		}
		right, toll := b.window.Max.X, 0.0
		if len(below) > 0 && below[0].x < right {
			right = below[0].x
		}
		if len(above) > 0 && above[0].x < right {
			right = above[0].x
		}
		for _, wall := range walls {
			if o := &b.obstacles[wall.obstacle]; o.A.X > left {
				right = min(right, o.A.X)
			} else if o.B.X > left {
				right, toll = min(right, o.B.X), toll+o.Toll
			}
		}
		if width := (right - left) / b.clearance; width > 0.02 {
			if width < 1.5 {
				toll += height * (1.5 - width) / (width + 0.5)
			}
			b.portals = append(b.portals, portal{left, right, toll, [2]int32{bottom: gapAbove, top: gapBelow}, int32(level)})
		}
		left = right
	}
}
