package core

import (
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A turn maps the page so that edges run up and embedding ranks grow to the
// right. It only swaps and negates coordinates, so it loses nothing.
type turn struct{ sideways, reversed bool }

var unturned turn

func turnFor(d Direction) turn {
	return turn{sideways: d == Left || d == Right, reversed: d == Down || d == Left}
}

// negate avoids the negative zero, which would be written as "-0".
func negate(v float64) float64 { return 0 - v }

func (t turn) in(p Point) geom.Point {
	if t.sideways {
		p = Point{negate(p.Y), p.X}
	}
	if t.reversed {
		p.Y = negate(p.Y)
	}
	return geom.Point(p)
}

func (t turn) out(p geom.Point) Point {
	if t.reversed {
		p.Y = negate(p.Y)
	}
	if t.sideways {
		return Point{p.Y, negate(p.X)}
	}
	return Point(p)
}

func (t turn) halfIn(s Size) geom.Point {
	if t.sideways {
		return geom.Point{X: s.H / 2, Y: s.W / 2}
	}
	return geom.Point{X: s.W / 2, Y: s.H / 2}
}

func (t turn) rectIn(r Rect) geom.Rect { return geom.Span(t.in(r.Min), t.in(r.Max)) }

func (t turn) rectOut(r geom.Rect) Rect {
	s := geom.Span(geom.Point(t.out(r.Min)), geom.Point(t.out(r.Max)))
	return Rect{Point(s.Min), Point(s.Max)}
}

func (t turn) routeIn(r *Route) figure.Route {
	if r == nil {
		return figure.Route{}
	}
	return figure.Route{
		Points: mapAll(r.Points, t.in), Curved: r.Curved,
		TailTip: mapOptional(r.TailTip, t.in), HeadTip: mapOptional(r.HeadTip, t.in),
	}
}

func (t turn) routeOut(r figure.Route) *Route {
	return &Route{
		Points: mapAll(r.Points, t.out), Curved: r.Curved,
		TailTip: mapOptional(r.TailTip, t.out), HeadTip: mapOptional(r.HeadTip, t.out),
	}
}

func mapAll[A, B any](from []A, f func(A) B) []B {
	if len(from) == 0 {
		return nil
	}
	to := make([]B, len(from))
	for i, a := range from {
		to[i] = f(a)
	}
	return to
}

func mapOptional[A, B any](from *A, f func(A) B) *B {
	if from == nil {
		return nil
	}
	to := f(*from)
	return &to
}
