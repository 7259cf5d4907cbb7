package search

import (
	"cmp"
	"slices"

	"github.com/tidwall/btree"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
)

// A curve is a rising polyline, or a single point.
type curve []geom.Point

// segmentAt returns the piece of c that reaches up from height y or passes it.
func (c curve) segmentAt(y float64) (a, b geom.Point) {
	low, high := 0, len(c)-1
	for high-low > 1 {
		if mid := (low + high) / 2; c[mid].Y <= y {
			low = mid
		} else {
			high = mid
		}
	}
	return c[low], c[high]
}

// side returns +1 if p lies left of c, -1 if it lies right, and 0 on it.
func (c curve) side(p geom.Point) int {
	a, b := c.segmentAt(p.Y)
	return geom.Side(a, b, p)
}

// leftOf compares two curves that share some height and do not cross.
func (c curve) leftOf(d curve) bool {
	switch {
	case c[0].Y > d[0].Y || len(c) == 1:
		return d.side(c[0]) > 0
	case c[0].Y < d[0].Y || len(d) == 1:
		return c.side(d[0]) < 0
	case c[0].X != d[0].X:
		return c[0].X < d[0].X
	}
	return geom.Side(d[0], d[1], c[1]) > 0
}

// courses holds the course of each edge of a kernel: the true one of a drawn
// edge, and a guess for a free one.
type courses struct {
	start  []int32
	points []geom.Point
}

func newCourses(k *kernel, guess []geom.Point) courses {
	c := courses{make([]int32, 1, len(k.Edges)+1), make([]geom.Point, 0, 2*len(k.Edges))}
	for e, edge := range k.Edges {
		c.points = append(c.points, guess[k.vertex[edge.Tail]])
		for v := range k.inside(int32(e)) {
			c.points = append(c.points, guess[v])
		}
		c.points = append(c.points, guess[k.vertex[edge.Head]])
		c.start = append(c.start, int32(len(c.points)))
	}
	return c
}

func (c courses) of(e int32) curve { return c.points[c.start[e]:c.start[e+1]] }

// middle returns the x of edge e at half its height.
func (c courses) middle(e int32) float64 {
	points := c.of(e)
	y := (points[0].Y + points[len(points)-1].Y) / 2
	a, b := points.segmentAt(y)
	if a.Y >= b.Y {
		return a.X
	}
	return geom.XAt(a, b, y)
}

// compare orders drawn edges that share some height from left to right.
func (c courses) compare(e, f int32) int {
	if e == f {
		return 0
	} else if c.of(e).leftOf(c.of(f)) {
		return -1
	}
	return 1
}

// flanks names the nearest drawn edges that pass a pin, or none.
type flanks struct{ left, right int32 }

// findFlanks sweeps over the drawn edges in O(n log n).
func findFlanks(g *graph, c courses, meter *sat.Meter) []flanks {
	found := slices.Repeat([]flanks{{none, none}}, g.Order())
	// The line holds edges. A negative number is the complement of a pin to look up.
	shape := func(x int32) curve {
		if x < 0 {
			return g.Pos[^x : ^x+1]
		}
		return c.of(x)
	}
	line := btree.NewBTreeGOptions(func(a, b int32) bool { return a != b && shape(a).leftOf(shape(b)) },
		btree.Options{NoLocks: true})
	var hint btree.PathHint
	for r := range int32(g.rows.Len()) {
		row := g.rows.Of(r)
		for _, v := range row {
			for _, e := range g.in.Of(v) {
				if g.Edges[e].Drawn && meter.Spend(15) {
					line.DeleteHint(e, &hint)
				}
			}
		}
		for _, v := range row {
			if line.Len() > 0 && meter.Spend(20) {
				line.DescendHint(^v, func(e int32) bool { found[v].left = e; return false }, &hint)
				line.AscendHint(^v, func(e int32) bool { found[v].right = e; return false }, &hint)
			}
		}
		for _, v := range row {
			for _, e := range g.out.Of(v) {
				if g.Edges[e].Drawn && meter.Spend(15) {
					line.SetHint(e, &hint)
				}
			}
		}
	}
	return found
}

func byKey[K cmp.Ordered](key func(int32) K) func(a, b int32) int {
	return func(a, b int32) int { return cmp.Compare(key(a), key(b)) }
}
