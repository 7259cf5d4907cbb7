package readback

import (
	"math"

	"github.com/upe/upe/core"
)

// rounded keeps the hundredths that Graphviz writes.
func rounded(p core.Point) core.Point {
	return core.Point{X: math.Round(p.X*100)/100 + 0, Y: math.Round(p.Y*100)/100 + 0}
}

func lerp(p, q core.Point, t float64) core.Point {
	return core.Point{X: p.X + (q.X-p.X)*t, Y: p.Y + (q.Y-p.Y)*t}
}

func distance(p, q core.Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

func mean(points []core.Point) (centre core.Point) {
	for i, p := range points {
		centre = lerp(centre, p, 1/float64(i+1))
	}
	return centre
}

// onCubic follows the curve of the first four control points.
func onCubic(c []core.Point, t float64) core.Point {
	middle := lerp(c[1], c[2], t)
	return lerp(lerp(lerp(c[0], c[1], t), middle, t), lerp(middle, lerp(c[2], c[3], t), t), t)
}

func boxAround(points ...core.Point) core.Rect {
	box := core.Rect{Min: points[0], Max: points[0]}
	for _, p := range points {
		box = union(box, core.Rect{Min: p, Max: p})
	}
	return box
}

func union(a, b core.Rect) core.Rect {
	return core.Rect{
		Min: core.Point{X: min(a.Min.X, b.Min.X), Y: min(a.Min.Y, b.Min.Y)},
		Max: core.Point{X: max(a.Max.X, b.Max.X), Y: max(a.Max.Y, b.Max.Y)},
	}
}

func centreOf(box core.Rect) core.Point { return rounded(lerp(box.Min, box.Max, 0.5)) }

func sizeOf(box core.Rect) core.Size {
	p := rounded(core.Point{X: box.Max.X - box.Min.X, Y: box.Max.Y - box.Min.Y})
	return core.Size{W: p.X, H: p.Y}
}

func boxAt(centre core.Point, s core.Size) core.Rect {
	return core.Rect{Min: core.Point{X: centre.X - s.W/2, Y: centre.Y - s.H/2}, Max: core.Point{X: centre.X + s.W/2, Y: centre.Y + s.H/2}}
}

// beyond is how far p lies outside a box, or the negative of how far it lies inside.
func beyond(box core.Rect, p core.Point) float64 {
	return max(box.Min.X-p.X, p.X-box.Max.X, box.Min.Y-p.Y, p.Y-box.Max.Y)
}
