// Package geom holds plane geometry: points, boxes, exact predicates and Bézier curves.
package geom

import "math"

// A Point is a place or a vector.
type Point struct{ X, Y float64 }

// Pt is shorthand for a Point.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p times k.
func (p Point) Scale(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross returns the signed area of the parallelogram of p and q.
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Len returns the length of the vector.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Lerp returns the point a share t of the way to q.
func (p Point) Lerp(q Point, t float64) Point {
	return Point{p.X + (q.X-p.X)*t, p.Y + (q.Y-p.Y)*t}
}

// Round returns p in hundredths of a point, which keeps files short.
func (p Point) Round() Point { return Point{Round(p.X), Round(p.Y)} }

// Round returns v in hundredths, and never a negative zero.
func Round(v float64) float64 {
	if v = math.Round(v*100) / 100; v != 0 {
		return v
	}
	return 0
}

// XAt returns where the line through a and b, which is not level, has height y.
func XAt(a, b Point, y float64) float64 {
	if y == b.Y {
		return b.X
	}
	return a.X + (b.X-a.X)*((y-a.Y)/(b.Y-a.Y))
}

// Nearest returns the point of segment ab that is nearest to p.
func Nearest(p, a, b Point) Point {
	d := b.Sub(a)
	along, length := p.Sub(a).Dot(d), d.Dot(d)
	switch {
	case along <= 0:
		return a
	case along >= length:
		return b
	}
	return a.Lerp(b, along/length)
}

// Length returns the length of a polyline.
func Length(path []Point) float64 {
	total := 0.0
	for i := 1; i < len(path); i++ {
		total += path[i-1].Dist(path[i])
	}
	return total
}
