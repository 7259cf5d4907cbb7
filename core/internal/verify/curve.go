package verify

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

const (
	// flat is the bulge below which a curve is taken for a segment.
	flat = 1e-7
	// maxDepth ends subdivision where floats are too coarse to get a curve flat.
	maxDepth = 56
	// roundoff bounds the relative error of a few float operations, with room to spare.
	roundoff = 1e-14
)

// An exemption holds the boxes of the nodes that two edges share, in which they may touch.
type exemption [2]geom.Rect

func (x *exemption) covers(p, q geom.Point) bool {
	return x[0].Holds(p) && x[0].Holds(q) || x[1].Holds(p) && x[1].Holds(q)
}

// segments reports a place where ab and cd meet, unless all they share is exempt.
func (x *exemption) segments(a, b, c, d geom.Point) (geom.Point, bool) {
	first, last, meet := geom.Meet(a, b, c, d)
	return first.Lerp(last, 0.5), meet && !x.covers(first, last)
}

// polylines does the same for two flattened pieces.
func (x *exemption) polylines(a, b geom.Cubic) (geom.Point, bool) {
	var storeA, storeB [geom.Steps + 1]geom.Point
	p, q := flatten(a, &storeA), flatten(b, &storeB)
	bounds := hull(&b)
	bounds = bounds.Grow(roundoff * magnitude(bounds))
	for i := 1; i < len(p); i++ {
		if !geom.Span(p[i-1], p[i]).Meets(bounds) {
			continue
		}
		for j := 1; j < len(q); j++ {
			if at, meet := x.segments(p[i-1], p[i], q[j-1], q[j]); meet {
				return at, true
			}
		}
	}
	return geom.Point{}, false
}

// curves does the same for two true curves, by halving the more bent until they are apart or flat.
func (x *exemption) curves(a, b geom.Cubic, depth int) (geom.Point, bool) {
	if common := hull(&a).Intersect(hull(&b)); common.Empty() || x.covers(common.Min, common.Max) || separate(&a, &b) {
		return geom.Point{}, false
	}
	bulgeA, bulgeB := a.Bulge(), b.Bulge()
	if max(bulgeA, bulgeB) <= flat || depth == 0 {
		return x.segments(a[0], a[3], b[0], b[3])
	}
	if bulgeA < bulgeB {
		a, b = b, a
	}
	first, second := a.Split(0.5)
	if at, meet := x.curves(first, b, depth-1); meet {
		return at, true
	}
	return x.curves(second, b, depth-1)
}

// onPiece reports whether p lies on the piece, flattened or not.
func onPiece(p geom.Point, piece geom.Cubic) bool {
	var store [geom.Steps + 1]geom.Point
	path := flatten(piece, &store)
	for i := 1; i < len(path); i++ {
		if geom.OnSegment(p, path[i-1], path[i]) {
			return true
		}
	}
	return len(path) > 2 && onCurve(p, piece, maxDepth/2)
}

func onCurve(p geom.Point, c geom.Cubic, depth int) bool {
	bulge := c.Bulge()
	if p.Dist(geom.Nearest(p, c[0], c[3])) > bulge+flat {
		return false
	}
	if bulge <= flat || depth == 0 {
		return true
	}
	first, second := c.Split(0.5)
	return onCurve(p, first, depth-1) || onCurve(p, second, depth-1)
}

func flatten(piece geom.Cubic, store *[geom.Steps + 1]geom.Point) []geom.Point {
	return piece.Flatten(append(store[:0], piece[0]))
}

// hull returns the box of the control points, which holds the curve.
func hull(c *geom.Cubic) geom.Rect { return union(geom.Span(c[0], c[3]), geom.Span(c[1], c[2])) }

// union is [geom.Rect.Union] without the cost of minding NaN.
func union(r, s geom.Rect) geom.Rect {
	if s.Min.X < r.Min.X {
		r.Min.X = s.Min.X
	}
	if s.Min.Y < r.Min.Y {
		r.Min.Y = s.Min.Y
	}
	if s.Max.X > r.Max.X {
		r.Max.X = s.Max.X
	}
	if s.Max.Y > r.Max.Y {
		r.Max.Y = s.Max.Y
	}
	return r
}

func magnitude(r geom.Rect) float64 {
	return math.Abs(r.Min.X) + math.Abs(r.Min.Y) + math.Abs(r.Max.X) + math.Abs(r.Max.Y)
}

// separate reports that a line parallel to the chord of one curve runs clear between the control points of the two.
func separate(a, b *geom.Cubic) bool {
	p, q := bundleOf(a), bundleOf(b)
	return p.apart(&q)
}
