package svg

import (
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// A figure is a line or an outline.
type figure struct {
	kind figureKind
	// points are corners, the 3k+1 control points of curves, or two opposite corners of an ellipse's box.
	points []core.Point
}

type figureKind uint8

const (
	polylineFigure figureKind = iota
	polygonFigure
	ellipseFigure
	// A route is a polyline that is written as a path, as the line of an edge always is.
	routeFigure
	curveFigure
	closedCurveFigure
)

func (k figureKind) opening() string {
	return [...]string{"<polyline", "<polygon", "<ellipse", "<path", "<path", "<path"}[k]
}

func polyline(points ...core.Point) *figure { return &figure{polylineFigure, points} }
func closed(points ...core.Point) *figure   { return &figure{polygonFigure, points} }
func curve(points ...core.Point) *figure    { return &figure{curveFigure, points} }
func ellipse(box core.Rect) *figure         { return &figure{ellipseFigure, []core.Point{box.Min, box.Max}} }

func circle(centre core.Point, radius float64) *figure {
	return ellipse(around(centre, core.Size{W: 2 * radius, H: 2 * radius}))
}

// rectangle runs counterclockwise from the lower left corner, so its sides are in the order of [core.Sides].
func rectangle(r core.Rect) *figure {
	return closed(r.Min, pt(r.Max.X, r.Min.Y), r.Max, pt(r.Min.X, r.Max.Y))
}

func (f *figure) curved() bool { return f.kind == curveFigure || f.kind == closedCurveFigure }

// lineTo adds a straight piece to a curve.
func (f *figure) lineTo(p core.Point) *figure {
	f.points = append(f.points, f.points[len(f.points)-1], p, p)
	return f
}

// bendTo adds a piece that cuts a corner on the way to end. The pull of a quarter ellipse is [kappa].
func (f *figure) bendTo(corner, end core.Point, pull float64) *figure {
	f.points = append(f.points, lerp(f.points[len(f.points)-1], corner, pull), lerp(end, corner, pull), end)
	return f
}

const kappa = 0.5523

func (f *figure) appendGeometry(b []byte) []byte {
	isPath := f.kind >= routeFigure
	b = append(b, pick(isPath, ` d="M`, ` points="`)...)
	for i, p := range f.points {
		if i == 1 && isPath {
			b = append(b, pick(f.curved(), byte('C'), 'L'))
		} else if i > 0 {
			b = append(b, ' ')
		}
		b = appendNumber(append(appendNumber(b, p.X), ','), -p.Y)
	}
	if f.kind == closedCurveFigure {
		b = append(b, 'Z')
	}
	return append(b, '"')
}

// flattened returns the corners of a polyline that follows the figure, with the given number of pieces for each curve.
func (f *figure) flattened(pieces int) []core.Point {
	if !f.curved() {
		return f.points
	}
	line := append(make([]core.Point, 0, len(f.points)/3*pieces+1), f.points[0])
	for c := f.points; len(c) > 3; c = c[3:] {
		for i := 1; i <= pieces; i++ {
			t := float64(i) / float64(pieces)
			middle := lerp(c[1], c[2], t)
			line = append(line, lerp(lerp(lerp(c[0], c[1], t), middle, t), lerp(middle, lerp(c[2], c[3], t), t), t))
		}
	}
	return slices.Compact(line)
}

func (f *figure) bounds() core.Rect {
	box := nowhere()
	for _, p := range f.flattened(8) {
		box = union(box, core.Rect{Min: p, Max: p})
	}
	return box
}

func lengthOf(line []core.Point) (length float64) {
	for i := 1; i < len(line); i++ {
		length += distance(line[i-1], line[i])
	}
	return length
}

// cut parts a polyline at a length from its start.
func cut(line []core.Point, length float64) (before, after []core.Point) {
	for i := 1; i < len(line); i++ {
		step := distance(line[i-1], line[i])
		if length < step {
			p := lerp(line[i-1], line[i], length/step)
			return append(line[:i:i], p), append([]core.Point{p}, line[i:]...)
		}
		length -= step
	}
	return line, line[len(line)-1:]
}

func pt(x, y float64) core.Point { return core.Point{X: x, Y: y} }

func shifted(p core.Point, dx, dy float64) core.Point { return pt(p.X+dx, p.Y+dy) }

func lerp(p, q core.Point, t float64) core.Point { return shifted(p, (q.X-p.X)*t, (q.Y-p.Y)*t) }

func distance(p, q core.Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

// towards returns the point at a distance from p on the way to q.
func towards(p, q core.Point, length float64) core.Point {
	return lerp(p, q, length/max(distance(p, q), 1e-12))
}

func sizeOf(r core.Rect) core.Size { return core.Size{W: r.Max.X - r.Min.X, H: r.Max.Y - r.Min.Y} }

func centreOf(r core.Rect) core.Point { return lerp(r.Min, r.Max, 0.5) }

func around(p core.Point, s core.Size) core.Rect {
	return grown(core.Rect{Min: p, Max: p}, s.W/2, s.H/2)
}

func grown(r core.Rect, dx, dy float64) core.Rect {
	return core.Rect{Min: shifted(r.Min, -dx, -dy), Max: shifted(r.Max, dx, dy)}
}

// placed returns a box that is given relative to a centre.
func placed(r core.Rect, centre core.Point) core.Rect {
	return core.Rect{Min: shifted(r.Min, centre.X, centre.Y), Max: shifted(r.Max, centre.X, centre.Y)}
}

func union(a, b core.Rect) core.Rect {
	return core.Rect{Min: pt(min(a.Min.X, b.Min.X), min(a.Min.Y, b.Min.Y)), Max: pt(max(a.Max.X, b.Max.X), max(a.Max.Y, b.Max.Y))}
}

func meet(a, b core.Rect) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
