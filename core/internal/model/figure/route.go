package figure

import (
	"iter"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A Route runs from the tail's centre through TailTip, Points and HeadTip to
// the head's centre. Figures share routes, so replace one rather than edit it.
type Route struct {
	// Points are corners or, if Curved, 3k+1 Bézier control points.
	Points           []geom.Point
	TailTip, HeadTip *geom.Point
	Curved           bool
}

// Pieces yields the route between two centres as curves, none of them a single
// point. A straight piece has its inner control points at its ends.
func (r *Route) Pieces(tail, head geom.Point) iter.Seq[geom.Cubic] {
	return func(yield func(geom.Cubic) bool) {
		at := tail
		lineTo := func(p geom.Point) bool {
			from := at
			at = p
			return from == p || yield(geom.Cubic{from, from, p, p})
		}
		if r.TailTip != nil && !lineTo(*r.TailTip) {
			return
		}
		for i := 0; i < len(r.Points); i++ {
			if r.Curved && i > 0 && i+2 < len(r.Points) {
				curve := geom.Cubic(r.Points[i-1 : i+3])
				if i += 2; !curve.Straight() {
					if at = curve[3]; !yield(curve) {
						return
					}
					continue
				}
			}
			if !lineTo(r.Points[i]) {
				return
			}
		}
		if r.HeadTip == nil || lineTo(*r.HeadTip) {
			lineTo(head)
		}
	}
}

// Flatten appends the route between two centres as a polyline.
func (r *Route) Flatten(path []geom.Point, tail, head geom.Point) []geom.Point {
	path = append(path, tail)
	for piece := range r.Pieces(tail, head) {
		path = piece.Flatten(path)
	}
	return path
}

// End returns the first or the last point of the route, if it has any.
func (r *Route) End(last bool) (geom.Point, bool) {
	tip, i := r.TailTip, 0
	if last {
		tip, i = r.HeadTip, len(r.Points)-1
	}
	switch {
	case tip != nil:
		return *tip, true
	case len(r.Points) > 0:
		return r.Points[i], true
	}
	return geom.Point{}, false
}

// Map returns the route with f applied to each of its points.
func (r *Route) Map(f func(geom.Point) geom.Point) Route {
	out := Route{Curved: r.Curved, Points: slices.Grow([]geom.Point(nil), len(r.Points))}
	for _, p := range r.Points {
		out.Points = append(out.Points, f(p))
	}
	if r.TailTip != nil {
		out.TailTip = new(f(*r.TailTip))
	}
	if r.HeadTip != nil {
		out.HeadTip = new(f(*r.HeadTip))
	}
	return out
}

// Rises reports whether the route between two centres rises all the way, its curves taken as curves.
func (r *Route) Rises(tail, head geom.Point) bool {
	for c := range r.Pieces(tail, head) {
		// The slope is a quadratic with these Bernstein coefficients.
		first, middle, last := c[1].Y-c[0].Y, c[2].Y-c[1].Y, c[3].Y-c[2].Y
		if c[3].Y <= c[0].Y || first < 0 || last < 0 || middle < 0 && middle*middle >= first*last {
			return false
		}
	}
	return tail.Y < head.Y
}

// Rising reports whether a polyline is strictly monotone upward.
func Rising(path []geom.Point) bool {
	for i := 1; i < len(path); i++ {
		if path[i].Y <= path[i-1].Y {
			return false
		}
	}
	return len(path) > 1
}
