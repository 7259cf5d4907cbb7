package dot

import (
	"math"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/polygon"
)

// starWidth and starHeight are those of a five-pointed star of radius one.
const starWidth, starHeight = 1.9022, 1.8091

func starAround(box core.Size) core.Size {
	const innerWidth, innerHeight, innerRadius = 1.9022, 1.1181, 0.3819
	r := max(box.W/innerWidth, box.H/innerHeight) / innerRadius
	return core.Size{W: r * starWidth, H: r * starHeight}
}

// peripheryGap is the room between two outlines.
const peripheryGap = 4

// outer returns the size that Graphviz renders for a form whose width and height
// are inner: distortion, skew and further outlines reach beyond them.
func (f *form) outer(inner core.Size) core.Size {
	if f.sizing == byStar {
		r := max(inner.W/starWidth, inner.H/starHeight)
		const sharpness = 3.3 // how much further a point of the star moves than its sides
		r += sharpness * peripheryGap * float64(max(f.peripheries-1, 0))
		return core.Size{W: r * starWidth, H: r * starHeight}
	}
	if f.sizing == byRecord {
		return core.Size{W: inner.W, H: inner.H + 1}
	}
	gap := peripheryGap * float64(max(f.peripheries-1, 0))
	if f.corners() == 0 || f.isBox() || gap == 0 && f.distortion == 0 && f.skew == 0 || inner.W == 0 || inner.H == 0 {
		return core.Size{W: inner.W + 2*gap, H: inner.H + 2*gap}
	}
	outer := inner
	for _, p := range polygon.Widened(f.outline(inner), gap) {
		outer = core.Size{W: max(outer.W, 2*math.Abs(p.X)), H: max(outer.H, 2*math.Abs(p.Y))}
	}
	return outer
}

// starOutline is Graphviz's star, in the box from -1 to 1.
var starOutline = []core.Point{
	{X: 1, Y: .2361}, {X: .2361, Y: .2361}, {Y: 1}, {X: -.2361, Y: .2361}, {X: -1, Y: .2361},
	{X: -.382, Y: -.2361}, {X: -.618, Y: -1}, {Y: -.5279}, {X: .618, Y: -1}, {X: .382, Y: -.2361},
}

// unitOutline returns the [core.Node.Outline] of a node of the given size, or nil if its shape tells it.
func (f *form) unitOutline(size core.Size) []core.Point {
	switch {
	case !f.odd || size.W == 0 || size.H == 0:
		return nil
	case f.sizing == byStar:
		return starOutline
	}
	all := polygon.Widened(f.outline(f.inner(size)), peripheryGap*float64(max(f.peripheries-1, 0)))
	step := pick(f.sides <= 2, 3, 1) // a bent ellipse looks round with fewer corners
	corners := make([]core.Point, len(all)/step)
	for i := range corners {
		p := all[i*step]
		corners[i] = core.Point{X: min(max(snap(2*p.X/size.W), -1), 1), Y: min(max(snap(2*p.Y/size.H), -1), 1)}
	}
	for i, p := range corners {
		// Much distortion makes an outline cross itself.
		if q := corners[(i+1)%len(corners)]; !(p.X*q.Y > p.Y*q.X) {
			return nil
		}
	}
	return corners
}

// inner is the inverse of outer.
func (f *form) inner(outer core.Size) core.Size {
	const least, rounds = 0.72, 30
	inner := outer
	for range rounds {
		got := f.outer(inner)
		if got == outer {
			break
		}
		if f.corners() == 0 || f.isBox() && f.sizing != byStar {
			return core.Size{W: max(2*outer.W-got.W, least), H: max(2*outer.H-got.H, least)}
		}
		inner = core.Size{W: max(inner.W*outer.W/got.W, least), H: max(inner.H*outer.H/got.H, least)}
	}
	return inner
}

// outline returns the corners of the innermost outline, counterclockwise. They
// fill the size in both directions, and may reach beyond it.
func (f *form) outline(size core.Size) []core.Point {
	corners := make([]core.Point, f.corners())
	sector := 2 * math.Pi / float64(len(corners))
	slant := math.Hypot(math.Abs(f.distortion)+math.Abs(f.skew), 1)
	taper := f.distortion * math.Sqrt2 / math.Cos(sector/2)
	sin, cos := math.Sincos(f.orientation * math.Pi / 180)
	var reach core.Point
	for i := range corners {
		y, x := math.Sincos((sector-math.Pi)/2 + float64(i)*sector)
		x, y = x/2*(slant+y/2*taper)+y/2*f.skew/2, y/2
		corners[i] = core.Point{X: x*cos - y*sin, Y: x*sin + y*cos}
		reach = core.Point{X: max(reach.X, 2*math.Abs(corners[i].X)), Y: max(reach.Y, 2*math.Abs(corners[i].Y))}
	}
	for i, p := range corners {
		corners[i] = core.Point{X: p.X * size.W / min(reach.X, 1), Y: p.Y * size.H / min(reach.Y, 1)}
	}
	return corners
}
