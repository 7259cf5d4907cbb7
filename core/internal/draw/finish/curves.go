package finish

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A rounding is a way to round one corner.
type rounding struct {
	// reach is how far from the corner, in units, the curve may begin.
	reach float64
	// swing moves the corner outward, so that the curve does not cut into what the corner goes around.
	swing float64
}

// roundings lists the smoothest first.
var roundings = []rounding{{1.6, 0}, {1.6, 0.7}, {1.6, 1.4}, {0.7, 0}, {0.7, 1.4}, {0.3, 0}, {0.3, 1.4}, {0.1, 0}}

// A cornerFitter rounds each corner of a polyline as far as the boxes near it allow.
type cornerFitter struct {
	*scoring.Scene
	nodes  []int32
	labels []geom.Rect
}

// smooth replaces each corner by a curve that is tangent to both its legs.
// The control points follow the polyline, so a rising polyline gives a rising curve, unless it swings.
func (c *cornerFitter) smooth(path []geom.Point, way form) figure.Route {
	swung, reaches := slices.Clone(path), make([]float64, len(path))
	for i := 1; i < len(path)-1; i++ {
		swung[i], reaches[i] = c.fit(path, i, way)
	}
	return rounded(swung, reaches)
}

func rounded(path []geom.Point, reaches []float64) figure.Route {
	points := append(make([]geom.Point, 0, 6*len(path)), path[0])
	lineTo := func(p geom.Point, least float64) {
		if last := points[len(points)-1]; last.Dist(p) > least {
			points = append(points, last, p, p)
		}
	}
	for i := 1; i < len(path)-1; i++ {
		curve := corner(path, i, path[i], reaches[i])
		lineTo(curve[0], reaches[i]/1000)
		points = append(points, curve[1:]...)
	}
	lineTo(path[len(path)-1], 0)
	return figure.Route{Points: points, Curved: true}
}

// fit returns where corner i is to be and the reach of its curve.
func (c *cornerFitter) fit(path []geom.Point, i int, way form) (at geom.Point, reach float64) {
	widest := corner(path, i, path[i], way.reach*c.Unit)
	window := geom.Span(widest[0], widest[3]).Union(geom.Span(path[i], path[i])).Grow(c.Clearance)
	c.nodes, c.labels = c.NodesIn(c.nodes[:0], window), c.LabelsIn(c.labels[:0], window)
	for _, r := range roundings {
		if r.reach > way.reach || r.swing > 0 && !way.swings {
			continue
		}
		at, reach = path[i], r.reach*c.Unit
		if r.swing > 0 {
			// Equal legs push the corner straight outward; unequal ones would push it along the longer.
			even := min(reach, at.Dist(widest[0]), at.Dist(widest[3]))
			at = at.Add(at.Sub(corner(path, i, at, even).At(0.5)).Scale(r.swing))
		}
		if c.clear(corner(path, i, at, reach), [3]geom.Point{widest[0], path[i], widest[3]}) {
			break
		}
	}
	return at, reach
}

// clear reports whether a curve keeps nearly as far from the boxes in its window as the corner that it rounds.
func (c *cornerFitter) clear(curve geom.Cubic, sharp [3]geom.Point) bool {
	const steps = 4
	var points [steps + 1]geom.Point
	for i := range points {
		points[i] = curve.At(float64(i) / steps)
	}
	keepsOff := func(wanted float64, gap func(a, b geom.Point) float64) bool {
		c.Work += 2 * steps
		least := math.Inf(1)
		for i := range steps {
			least = min(least, gap(points[i], points[i+1]))
		}
		if least >= wanted {
			return true
		}
		had := min(gap(sharp[0], sharp[1]), gap(sharp[1], sharp[2]))
		return had <= c.Clearance/20 || least >= had/2
	}
	for _, v := range c.nodes {
		if c.Solid(v) && !keepsOff(c.Clearance/2, func(a, b geom.Point) float64 { return c.GapTo(v, a, b) }) {
			return false
		}
	}
	return !slices.ContainsFunc(c.labels, func(box geom.Rect) bool { return !keepsOff(c.LabelGap()/3, box.Gap) })
}

// corner returns the curve for corner i, if that stood at a given place. It may
// take up an end leg whole. Any other it shares with the next corner, and the sharper of the two gets more.
func corner(path []geom.Point, i int, at geom.Point, reach float64) geom.Cubic {
	const fullness = 0.62
	along := func(toward int) geom.Point {
		share := 1.0
		if toward != 0 && toward != len(path)-1 {
			share = 0.25 + 0.5*turnAt(path, i)/(turnAt(path, i)+turnAt(path, toward))
		}
		if share = min(share, reach/at.Dist(path[toward])); share == 1 {
			return path[toward]
		}
		return at.Lerp(path[toward], share)
	}
	from, to := along(i-1), along(i+1)
	return geom.Cubic{from, from.Lerp(at, fullness), to.Lerp(at, fullness), to}
}

// turnAt grows with the angle by which a path turns at point i, and is never zero.
func turnAt(path []geom.Point, i int) float64 {
	const least = 1e-9
	in, out := path[i].Sub(path[i-1]), path[i+1].Sub(path[i])
	return in.Scale(1/max(in.Len(), least)).Dist(out.Scale(1/max(out.Len(), least))) + least
}
