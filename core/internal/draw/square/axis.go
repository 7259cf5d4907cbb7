package square

import "github.com/upe/upe/core/internal/geom"

// An axis lets one piece of code serve level and upright lines.
type axis uint8

const (
	xAxis axis = iota
	yAxis
)

var axes = [2]axis{xAxis, yAxis}

func (a axis) other() axis { return 1 - a }

func (a axis) of(p geom.Point) float64 {
	if a == xAxis {
		return p.X
	}
	return p.Y
}

// point returns the point with one coordinate on this axis and another on the other.
func (a axis) point(on, across float64) geom.Point {
	if a == xAxis {
		return geom.Pt(on, across)
	}
	return geom.Pt(across, on)
}

func (a axis) span(r geom.Rect) span { return span{a.of(r.Min), a.of(r.Max)} }

// A span is a closed range on one axis.
type span struct{ low, high float64 }

func around(middle, reach float64) span { return span{middle - reach, middle + reach} }

func (s span) length() float64 { return s.high - s.low }

func (s span) middle() float64 { return (s.low + s.high) / 2 }

func (s span) holds(v float64) bool { return s.low <= v && v <= s.high }

func (s span) clamp(v float64) float64 { return min(max(v, s.low), s.high) }

func (s span) grow(by float64) span { return span{s.low - by, s.high + by} }

// within has a negative length where the two do not meet.
func (s span) within(t span) span { return span{max(s.low, t.low), min(s.high, t.high)} }

// distance is negative for a value inside.
func (s span) distance(v float64) float64 { return max(s.low-v, v-s.high) }

// A heading is one of the four ways to go.
type heading uint8

const (
	right heading = iota
	up
	left
	down
	headings
)

func (h heading) axis() axis { return axis(h & 1) }

func (h heading) sign() float64 { return 1 - float64(h&2) }

func (h heading) reverse() heading { return h ^ 2 }

func (h heading) vector() geom.Point { return h.axis().point(h.sign(), 0) }

// side returns the coordinate of the side of a box that faces this way.
func (h heading) side(r geom.Rect) float64 {
	if h.sign() > 0 {
		return h.axis().of(r.Max)
	}
	return h.axis().of(r.Min)
}
