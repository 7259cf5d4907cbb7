// Package polygon moves the sides of an outline in or out, as Graphviz does for the rings of a double shape.
package polygon

import (
	"math"

	"github.com/upe/upe/core"
)

// Widened returns a counterclockwise polygon with each side gap further out, or further in if gap is negative.
func Widened(corners []core.Point, gap float64) []core.Point {
	wider := make([]core.Point, len(corners))
	for i, p := range corners {
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		m, n := Normal(before, p), Normal(p, after)
		miter := gap / max(1+m.X*n.X+m.Y*n.Y, 1e-6)
		wider[i] = core.Point{X: p.X + (m.X+n.X)*miter, Y: p.Y + (m.Y+n.Y)*miter}
	}
	return wider
}

// Normal returns the unit vector to the right of the way from p to q, or zero if they are one point.
func Normal(p, q core.Point) core.Point {
	length := max(math.Hypot(q.X-p.X, q.Y-p.Y), 1e-12)
	return core.Point{X: (q.Y - p.Y) / length, Y: (p.X - q.X) / length}
}
