package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// shelve returns how far to move each room so that none meets another. They
// stand in one row, in their order, unless that is a long strip: then the low
// ones go on shelves at its end. The first rows of what shares a shelf are level.
func shelve(rooms []geom.Rect, gap geom.Point) []geom.Point {
	const (
		moderate  = 100 // a row of so many gaps is never wrapped
		mostKept  = 0.7 // of the row's width, or shelves are not worth the lost order
		landscape = 1.6 // the width over the height of shelves that stand alone
	)
	shifts, all := make([]geom.Point, len(rooms)), make([]int, len(rooms))
	height, area := 0.0, 0.0
	for i, r := range rooms {
		all[i], height, area = i, max(height, size(r).Y), area+footprint(r, gap)
	}
	s := shelving{rooms, gap, shifts}
	width := s.row(all, geom.Point{})
	if width <= moderate*gap.X {
		return shifts
	}
	height = max(height, math.Sqrt(area/landscape))
	isLow := func(i int) bool { return size(rooms[i]).Y <= height/2 }
	tall := slices.DeleteFunc(slices.Clone(all), isLow)
	low := slices.DeleteFunc(all, func(i int) bool { return !isLow(i) })
	s.shifts = make([]geom.Point, len(rooms))
	if s.stack(low, s.row(tall, geom.Point{}), height) > mostKept*width {
		return shifts
	}
	return s.shifts
}

type shelving struct {
	rooms  []geom.Rect
	gap    geom.Point
	shifts []geom.Point
}

// row sets rooms side by side from start, and returns the x at which one more would begin.
func (s shelving) row(members []int, start geom.Point) float64 {
	x := start.X
	for _, i := range members {
		s.shifts[i] = geom.Pt(math.Ceil(x-s.rooms[i].Min.X), start.Y)
		x = s.rooms[i].Max.X + s.shifts[i].X + s.gap.X
	}
	return x
}

// stack puts rooms on shelves that begin at left and reach about the given height,
// the tallest first. It returns the x at which the longest shelf ends.
func (s shelving) stack(members []int, left, height float64) (right float64) {
	slices.SortStableFunc(members, func(i, j int) int { return cmp.Compare(size(s.rooms[j]).Y, size(s.rooms[i]).Y) })
	length, widest := 0.0, 0.0
	for _, i := range members {
		length, widest = length+footprint(s.rooms[i], s.gap)/height, max(widest, size(s.rooms[i]).X)
	}
	length, right = max(length, widest), left
	for top := math.Inf(-1); len(members) > 0; {
		count, span := 0, geom.Nowhere
		for used := 0.0; count < len(members) && used < length; count++ {
			room := s.rooms[members[count]]
			used, span = used+size(room).X+s.gap.X, span.Union(room)
		}
		y := max(0, math.Ceil(top+s.gap.Y-span.Min.Y))
		right = max(right, s.row(members[:count], geom.Pt(left, y)))
		members, top = members[count:], y+span.Max.Y
	}
	return right
}

func size(r geom.Rect) geom.Point { return r.Max.Sub(r.Min) }

// footprint is the area of a room with its gaps.
func footprint(r geom.Rect, gap geom.Point) float64 {
	d := size(r).Add(gap)
	return float64(d.X * d.Y)
}
