package geom

import "math"

// A Rect is a closed upright box.
type Rect struct{ Min, Max Point }

// Nowhere is the empty box: its union with any box is that box.
var Nowhere = Rect{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}

// Span returns the smallest box that holds a and b.
func Span(a, b Point) Rect {
	if a.X > b.X {
		a.X, b.X = b.X, a.X
	}
	if a.Y > b.Y {
		a.Y, b.Y = b.Y, a.Y
	}
	return Rect{a, b}
}

// Around returns the box with the given centre and half its width and height.
func Around(center, half Point) Rect { return Rect{center.Sub(half), center.Add(half)} }

// Bounds returns the smallest box that holds the points.
func Bounds(points []Point) Rect {
	r := Nowhere
	for _, p := range points {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Empty reports whether r holds no point.
func (r Rect) Empty() bool { return r.Min.X > r.Max.X || r.Min.Y > r.Max.Y }

// Center returns the middle of r.
func (r Rect) Center() Point { return r.Min.Lerp(r.Max, 0.5) }

// Half returns half the width and height of r.
func (r Rect) Half() Point { return r.Max.Sub(r.Min).Scale(0.5) }

// Grow returns r with a margin on every side.
func (r Rect) Grow(margin float64) Rect { return r.Pad(Point{margin, margin}) }

// Pad returns r with one margin left and right and another below and above.
func (r Rect) Pad(margin Point) Rect { return Rect{r.Min.Sub(margin), r.Max.Add(margin)} }

// Union returns the smallest box that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Intersect returns what r and s have in common.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)}, Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)}}
}

// Meets reports whether r and s share a point.
func (r Rect) Meets(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Holds reports whether p lies in r or on its border.
func (r Rect) Holds(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Cut returns the range of t for which a.Lerp(b, t) lies in both r and segment ab.
func (r Rect) Cut(a, b Point) (from, to float64, ok bool) {
	from, to = 0, 1
	narrow := func(start, step, low, high float64) bool {
		if step == 0 {
			return low <= start && start <= high
		}
		enter, leave := (low-start)/step, (high-start)/step
		if step < 0 {
			enter, leave = leave, enter
		}
		if enter > from {
			from = enter
		}
		if leave < to {
			to = leave
		}
		return from <= to
	}
	ok = narrow(a.X, b.X-a.X, r.Min.X, r.Max.X) && narrow(a.Y, b.Y-a.Y, r.Min.Y, r.Max.Y)
	return from, to, ok
}
