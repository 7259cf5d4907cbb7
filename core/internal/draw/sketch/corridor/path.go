package corridor

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A gate is the stretch of a level that a path must pass.
type gate struct{ left, right, y float64 }

// Path returns the bends of the taut path from the field's start to a point at
// one of the board's given heights, or false if there is no way.
func (f *Field) Path(to geom.Point) ([]geom.Point, bool) {
	gap, slab, cost := f.arrive(to)
	if math.IsInf(cost, 1) {
		return nil, false
	}
	portals, crossed := f.retrace(gap, slab, to.Y > f.from.Y)
	gates := make([]gate, 0, len(portals)+1)
	for _, p := range slices.Backward(portals) {
		gates = append(gates, f.board.gate(p, crossed, f.from, to))
	}
	return pullTaut(f.from, append(gates, gate{to.X, to.X, to.Y})), true
}

// retrace walks back from a gap, and returns the portals passed and the owners of the obstacles crossed.
func (f *Field) retrace(gap int32, slab int, upward bool) (portals []*portal, crossed []int32) {
	b := f.board
	side, back := top, 1
	if upward {
		side, back = bottom, -1
	}
	for {
		switch via := f.steps[gap].via; via {
		case atStart:
			return portals, crossed
		case fromLeft:
			gap--
			crossed = append(crossed, b.obstacles[b.marks[side][int(gap)-slab].obstacle].Owner)
		case fromRight:
			crossed = append(crossed, b.obstacles[b.marks[side][int(gap)-slab].obstacle].Owner)
			gap++
		default:
			p := &b.portals[via]
			for _, wall := range b.wallsAt(int(p.level)) {
				if o := &b.obstacles[wall.obstacle]; o.A.X <= p.left && p.right <= o.B.X {
					crossed = append(crossed, o.Owner)
				}
			}
			portals, gap, slab = append(portals, p), p.gap[1-side], slab+back
		}
	}
}

// gate widens a portal over the things that the path crosses anyway, and narrows it by the clearance.
func (b *Board) gate(p *portal, crossed []int32, from, to geom.Point) gate {
	level := int(p.level)
	y, middle := b.levels[level], (p.left+p.right)/2
	open := gate{b.window.Min.X, b.window.Max.X, y}
	clear := open
	bound := func(x float64, o *Obstacle) {
		// A slanted obstacle needs more room across; and paths that share an end must be let close near it.
		at, along := geom.Pt(x, y), o.B.Sub(o.A)
		room := b.clearance * min(along.Len()/max(math.Abs(along.Y), 1e-9), 2.5)
		room = min(room, 0.3*at.Dist(from), 0.3*at.Dist(to))
		if x < middle {
			open.left, clear.left = max(open.left, x), max(clear.left, x+room)
		} else {
			open.right, clear.right = min(open.right, x), min(clear.right, x-room)
		}
	}
	for side, slab := range [2]int{bottom: level, top: level - 1} {
		marks, first := b.side(slab, side)
		for _, outward := range [2]int{-1, 1} {
			for i := int(p.gap[side]-first) + min(outward, 0); i >= 0 && i < len(marks); i += outward {
				if o := &b.obstacles[marks[i].obstacle]; !slices.Contains(crossed, o.Owner) {
					bound(marks[i].x, o)
					break
				}
			}
		}
	}
	for _, wall := range b.wallsAt(level) {
		if o := b.obstacles[wall.obstacle]; !slices.Contains(crossed, o.Owner) {
			bound(min(max(middle, o.A.X), o.B.X), &Obstacle{B: geom.Pt(0, 1)})
		}
	}
	if clear.left > clear.right {
		width := open.right - open.left
		clear.left, clear.right = open.left+0.4*width, open.right-0.4*width
	}
	return clear
}

// pullTaut returns the bends of the shortest path from a point through the
// gates, the last of which is a point (the funnel of Lee and Preparata).
func pullTaut(from geom.Point, gates []gate) []geom.Point {
	var bends []geom.Point
	for start := 0; start < len(gates); {
		least, most := math.Inf(-1), math.Inf(1) // the slopes that clear every gate so far
		leftAt, rightAt := start, start
		turn := len(gates)
		for i := start; i < len(gates) && turn == len(gates); i++ {
			rise := math.Abs(gates[i].y - from.Y)
			left, right := (gates[i].left-from.X)/rise, (gates[i].right-from.X)/rise
			switch {
			case right < least:
				turn, from = leftAt, geom.Pt(gates[leftAt].left, gates[leftAt].y)
			case left > most:
				turn, from = rightAt, geom.Pt(gates[rightAt].right, gates[rightAt].y)
			}
			if left >= least {
				least, leftAt = left, i
			}
			if right <= most {
				most, rightAt = right, i
			}
		}
		if turn < len(gates) {
			bends = append(bends, from)
		}
		start = turn + 1
	}
	return bends
}
