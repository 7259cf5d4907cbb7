package graphml

import (
	"math"

	"github.com/upe/upe/core"
)

// A curve turns the ports and bends of one of yEd's edge kinds, at least three
// points, into the 3k+1 control points of a chain of cubic Bézier curves.
type curve func(points []core.Point) []core.Point

// curveOf returns nil for the kinds whose bends are corners.
func curveOf(realizer element) curve {
	switch realizer.Name() {
	case "BezierEdge":
		return bezierCurve
	case "SplineEdge":
		return naturalSpline
	case "ArcEdge":
		return arcCurve
	case "QuadCurveEdge":
		straightness := min(1, max(0, hintOr(realizer.Attr("straightness"), 0.1)))
		return func(points []core.Point) []core.Point { return quadCurve(points, straightness) }
	}
	return nil
}

func appendSegment(chain []core.Point, to core.Point) []core.Point {
	if from := chain[len(chain)-1]; from != to {
		return append(chain, from, to, to)
	}
	return chain
}

func appendQuadratic(chain []core.Point, control, to core.Point) []core.Point {
	return append(chain, lerp(chain[len(chain)-1], control, 2.0/3), lerp(to, control, 2.0/3), to)
}

// bezierCurve takes the bends in pairs as the controls of cubic pieces, which
// join smoothly halfway between two pairs.
func bezierCurve(points []core.Point) []core.Point {
	chain, rest := []core.Point{points[0]}, points[1:]
	for ; len(rest) > 3; rest = rest[2:] {
		chain = append(chain, rest[0], rest[1], lerp(rest[1], rest[2], 0.5))
	}
	if len(rest) == 2 {
		return appendQuadratic(chain, rest[0], rest[1])
	}
	return append(chain, rest...)
}

// quadCurve rounds each bend, and stays on the middle of each segment for its share straightness.
func quadCurve(points []core.Point, straightness float64) []core.Point {
	chain, rounded := []core.Point{points[0]}, (1-straightness)/2
	for i := 1; i < len(points)-1; i++ {
		chain = appendSegment(chain, lerp(points[i], points[i-1], rounded))
		chain = appendQuadratic(chain, points[i], lerp(points[i], points[i+1], rounded))
	}
	return appendSegment(chain, points[len(points)-1])
}

// naturalSpline passes through every point, with no curvature at its ends.
// The tangents solve a tridiagonal system, by Thomas's algorithm.
func naturalSpline(points []core.Point) []core.Point {
	var origin core.Point
	last := len(points) - 1
	pivots, tangents := make([]float64, len(points)), make([]core.Point, len(points))
	for i := range points {
		diagonal := 4.0
		if i == 0 || i == last {
			diagonal = 2
		}
		right := step(origin, points[max(i-1, 0)], points[min(i+1, last)], 3)
		if i > 0 {
			diagonal, right = diagonal-pivots[i-1], step(right, origin, tangents[i-1], -1)
		}
		pivots[i], tangents[i] = 1/diagonal, lerp(origin, right, 1/diagonal)
	}
	for i := last - 1; i >= 0; i-- {
		tangents[i] = step(tangents[i], origin, tangents[i+1], -pivots[i])
	}
	chain := []core.Point{points[0]}
	for i, to := range points[1:] {
		chain = append(chain, step(points[i], origin, tangents[i], 1.0/3), step(to, origin, tangents[i+1], -1.0/3), to)
	}
	return chain
}

// arcCurve is the circular arc whose summit is the one bend.
func arcCurve(points []core.Point) []core.Point {
	from, summit, to := points[0], points[1], points[len(points)-1]
	if len(points) > 3 || from == to {
		return naturalSpline(points)
	}
	// Seen from the far end, each half of the arc spans half of the angle that it turns by.
	angle := func(at, a, b core.Point) float64 {
		ax, ay, bx, by := a.X-at.X, a.Y-at.Y, b.X-at.X, b.Y-at.Y
		return math.Atan2(ax*by-ay*bx, ax*bx+ay*by)
	}
	chain := appendArc([]core.Point{from}, summit, min(max(angle(to, from, summit), -math.Pi/2), math.Pi/2))
	return appendArc(chain, to, min(max(angle(from, summit, to), -math.Pi/2), math.Pi/2))
}

// appendArc adds the cubic nearest to an arc that turns left by twice half.
func appendArc(chain []core.Point, to core.Point, half float64) []core.Point {
	from := chain[len(chain)-1]
	reach := 1 / (3 * math.Pow(math.Cos(half/2), 2))
	along, across := reach*math.Cos(half), reach*math.Sin(half)
	dx, dy := to.X-from.X, to.Y-from.Y
	return append(chain,
		core.Point{X: from.X + along*dx + across*dy, Y: from.Y + along*dy - across*dx},
		core.Point{X: to.X - along*dx + across*dy, Y: to.Y - along*dy - across*dx}, to)
}

// refit moves the bends of a curve as its control points moved, from before to
// after, and reports whether that gives the curve after.
func (c curve) refit(l line, before, after []core.Point) (line, bool) {
	const tolerance, mostPoints = 1, 2000
	if len(before) != len(after) || len(before) > mostPoints {
		return line{}, false
	}
	moved := line{tail: after[0], head: after[len(after)-1]}
	for _, bend := range l.bends {
		nearest := 0
		for k, p := range before {
			if distance(p, bend) < distance(before[nearest], bend) {
				nearest = k
			}
		}
		moved.bends = append(moved.bends, step(bend, before[nearest], after[nearest], 1))
	}
	return moved, alike(flatten(c(moved.points())), flatten(after), tolerance)
}

func flatten(chain []core.Point) []core.Point {
	route := &core.Route{Points: chain, Curved: true}
	return (&core.Drawing{Edges: []core.Edge{{Tail: core.NoNode, Head: core.NoNode, Route: route}}}).Path(0)
}
