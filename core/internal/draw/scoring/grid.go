package scoring

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A grid finds numbered things by place. Its border cells reach to infinity,
// so a picture may outgrow the bounds that it started with.
type grid struct {
	origin        geom.Point
	perUnit       geom.Point // cells per unit of length
	height        float64    // of a cell
	columns, rows int
	cells         [][]int32
	block         []int32 // memory for cells that are still empty
	seen          []uint32
	query         uint32
	found         []int32
}

// newGrid covers bounds with cells no smaller than size, and no more than about most of them.
func newGrid(bounds geom.Rect, size float64, most int) grid {
	extent := bounds.Half().Scale(2).Add(geom.Pt(size, size))
	size = max(size, math.Sqrt(extent.X*extent.Y/float64(most)))
	g := grid{origin: bounds.Min, columns: min(int(extent.X/size)+1, most), rows: min(int(extent.Y/size)+1, most)}
	g.perUnit = geom.Pt(float64(g.columns)/extent.X, float64(g.rows)/extent.Y)
	g.height = 1 / g.perUnit.Y
	g.cells = make([][]int32, g.columns*g.rows)
	return g
}

func cellOf(v float64, count int) int {
	switch {
	case v >= float64(count):
		return count - 1
	case v > 0:
		return int(v)
	}
	return 0
}

// cover visits the cells under a box with the given half size as it slides from a to b, a row at a time.
func (g *grid) cover(a, b, half geom.Point, visit func(cells [][]int32)) {
	if a.Y > b.Y {
		a, b = b, a
	}
	first := cellOf((a.Y-half.Y-g.origin.Y)*g.perUnit.Y, g.rows)
	last := cellOf((b.Y+half.Y-g.origin.Y)*g.perUnit.Y, g.rows)
	slope := (b.X - a.X) / (b.Y - a.Y)
	for row := first; row <= last; row++ {
		left, right := a.X, b.X
		if row > first && a.Y < b.Y {
			if low := g.origin.Y + float64(row)*g.height - half.Y; low >= b.Y {
				left = b.X
			} else if low > a.Y {
				left = a.X + slope*(low-a.Y)
			}
		}
		if row < last && a.Y < b.Y {
			if high := g.origin.Y + float64(row+1)*g.height + half.Y; high <= a.Y {
				right = a.X
			} else if high < b.Y {
				right = a.X + slope*(high-a.Y)
			}
		}
		if left > right {
			left, right = right, left
		}
		from, to := cellOf((left-half.X-g.origin.X)*g.perUnit.X, g.columns), cellOf((right+half.X-g.origin.X)*g.perUnit.X, g.columns)
		visit(g.cells[row*g.columns+from : row*g.columns+to+1])
	}
}

func (g *grid) add(id int32, a, b, half geom.Point) {
	for int(id) >= len(g.seen) {
		g.seen = append(g.seen, 0)
	}
	g.cover(a, b, half, func(cells [][]int32) {
		for i, cell := range cells {
			// Most cells hold a few things, so they start in slices of one allocation.
			const firstRoom, cellsInABlock = 4, 256
			if cap(cell) == 0 {
				if len(g.block) == 0 {
					g.block = make([]int32, firstRoom*min(cellsInABlock, len(g.cells)))
				}
				cell, g.block = g.block[:0:firstRoom], g.block[firstRoom:]
			}
			cells[i] = append(cell, id)
		}
	})
}

// remove takes the arguments that add was given.
func (g *grid) remove(id int32, a, b, half geom.Point) {
	g.cover(a, b, half, func(cells [][]int32) {
		for i, cell := range cells {
			last := len(cell) - 1
			if cell[last] != id {
				cell[slices.Index(cell, id)] = cell[last]
			}
			cells[i] = cell[:last]
		}
	})
}

// near returns, once each, the things that may lie under the sliding box, and
// the work it took to find them. The next call overwrites the list.
func (g *grid) near(a, b, half geom.Point) (ids []int32, work int) {
	g.query++
	g.found = g.found[:0]
	g.cover(a, b, half, func(cells [][]int32) {
		query, seen, found := g.query, g.seen, g.found
		for _, cell := range cells {
			work += 1 + len(cell)/4
			for _, id := range cell {
				if seen[id] != query {
					seen[id], found = query, append(found, id)
				}
			}
		}
		g.found = found
	})
	return g.found, work + len(g.found)
}
