package layered

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/instance"
)

// aligned returns an x for each item that meets the sorted arcs, in linear time,
// after Brandes and Köpf, "Fast and Simple Horizontal Coordinate Assignment"
// (2001). Items are joined to a median neighbour into upright blocks, which are
// packed; this is done from each of the four corners, and the results are blended.
func (s *sheet) aligned(apart []simplex.Arc) []int64 {
	a := s.newAligner()
	var layouts [4][]int64
	narrowest, least := 0, int64(0)
	for corner := range layouts {
		x := packed(a.blocks(corner/2, corner%2 == 1), apart, corner%2 == 1)
		if width := slices.Max(x) - slices.Min(x); corner == 0 || width < least {
			narrowest, least = corner, width
		}
		layouts[corner] = x
	}
	var shifts [4]int64
	for corner, x := range layouts {
		if shifts[corner] = slices.Min(layouts[narrowest]) - slices.Min(x); corner%2 == 1 {
			shifts[corner] = slices.Max(layouts[narrowest]) - slices.Max(x)
		}
	}
	x := make([]int64, len(s.items), len(s.items)+len(s.links))
	for i := range x {
		var four [4]int64
		for corner := range four {
			four[corner] = layouts[corner][i] + shifts[corner]
		}
		slices.Sort(four[:])
		x[i] = (four[1] + four[2]) >> 1
	}
	return x
}

type aligner struct {
	*sheet
	allowed []bool // whether a link may be made upright
}

func (s *sheet) newAligner() *aligner {
	a := &aligner{sheet: s, allowed: instance.Filled(len(s.links), true)}
	fence, post := make([]int32, len(s.links)), instance.Filled(len(s.links), false)
	for r := 1; r < len(s.rows); r++ {
		a.forbidCrossing(r, fence, post)
		// The middle of a long edge has the right of way.
		last := int32(none)
		for _, i := range s.rows[r] {
			for _, l := range s.fanIn(r, i, below) {
				if s.items[i].kind == edgeItem && s.items[s.beyond(l, below)].kind == edgeItem && a.allowed[l] && a.at[below][l] > last {
					post[l], last = true, a.at[below][l]
				}
			}
		}
		a.forbidCrossing(r, fence, post)
	}
	return a
}

// forbidCrossing rules out the links below row r that cross a wall, a column or
// a post: those whose ends do not have the same one of these on their left.
func (a *aligner) forbidCrossing(r int, fence []int32, post []bool) {
	for _, side := range [2]int{above, below} {
		nearest := int32(none)
		for _, i := range a.rows[r-side] {
			if a.items[i].passes(r-side, side) {
				nearest = i
			}
			for _, l := range a.fanIn(r-side, i, side) {
				if post[l] {
					nearest = a.beyond(l, below)
				}
				if side == above {
					fence[l] = nearest
				} else if fence[l] != nearest {
					a.allowed[l] = false
				}
			}
		}
	}
}

// blocks joins items to neighbours on one side, and returns the first item of each one's block.
func (a *aligner) blocks(side int, fromRight bool) []int32 {
	block := instance.NewPartition(len(a.items))
	for step := range a.rows {
		r := step
		if side == above {
			r = len(a.rows) - 1 - step
		}
		row, last := a.rows[r], int32(-1<<31)
		for k, i := range row {
			if fromRight {
				i = row[len(row)-1-k]
			}
			fan := a.fanIn(r, i, side)
			if len(fan) == 0 {
				continue
			}
			medians, sign := [2]int32{fan[(len(fan)-1)/2], fan[len(fan)/2]}, int32(1)
			if fromRight {
				medians, sign = [2]int32{medians[1], medians[0]}, -1
			}
			for _, l := range medians {
				if at := sign * a.at[side][l]; a.allowed[l] && at > last {
					block[i], last = block[a.beyond(l, side)], at
					break
				}
			}
		}
	}
	return block
}

// packed pushes the blocks to one side, then closes the gaps that this leaves behind them.
func packed(block []int32, apart []simplex.Arc, toRight bool) []int64 {
	p := simplex.Program{Variables: len(block), Arcs: make([]simplex.Arc, len(apart))}
	for i, a := range apart {
		if p.Arcs[i] = (simplex.Arc{From: block[a.From], To: block[a.To], Length: a.Length}); toRight {
			p.Arcs[i].From, p.Arcs[i].To = block[a.To], block[a.From]
		}
	}
	sorted := p.Sorted()
	value := simplex.Lowest(len(block), sorted)
	simplex.Raise(value, sorted, func(int32) bool { return true })
	x := make([]int64, len(block))
	for i := range x {
		if x[i] = value[block[i]]; toRight {
			x[i] = -x[i]
		}
	}
	return x
}
