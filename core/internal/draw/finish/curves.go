package finish

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// reaches lists how far from a corner, in units, its curve may begin.
var reaches = [...]float64{1.6, 1.1, 0.75, 0.5, 0.3, 0.1}

// swings lists how far a corner may move outward, where 1 makes its curve pass about where the polyline did.
var swings = [...]float64{0, 0.5, 1}

// A cornerFitter rounds each corner of a polyline as far as the boxes near it allow.
type cornerFitter struct {
	*scoring.Scene
	nodes  []int32
	labels []geom.Rect
}

// smooth replaces each corner by a curve that is tangent to both its legs.
// The control points follow the polyline, so a rising polyline gives a rising curve, unless it swings.
func (c *cornerFitter) smooth(path []geom.Point, way form) figure.Route {
	anchors := path
	if way.swings {
		path, anchors = c.eased(path)
	}
	swung, reach := slices.Clone(path), make([]float64, len(path))
	for i := 1; i < len(path)-1; i++ {
		swung[i], reach[i] = c.fit(path, i, anchors[i], way)
	}
	return rounded(swung, reach)
}

// eased returns a polyline without the bends that hardly show, and with one corner
// for two that are close and turn the same way, since a short leg would force a tight curve.
// The anchor of each corner is the point of the old polyline that it stands for.
func (c *cornerFitter) eased(old []geom.Point) (path, anchors []geom.Point) {
	kept := append(make([]geom.Point, 0, len(old)), old[0])
	geom.Simplify(old, c.Clearance/6, func(_, to int, _ float64) { kept = append(kept, old[to]) })
	path, anchors = make([]geom.Point, 0, len(kept)), make([]geom.Point, 0, len(kept))
	for i := 0; i < len(kept); i++ {
		at, anchor := kept[i], kept[i]
		if i > 0 && i+2 < len(kept) && kept[i].Dist(kept[i+1]) < c.Unit {
			if shared, ok := geom.SharedCorner(kept[i-1:i+3], 0.7*kept[i].Dist(kept[i+1])); ok {
				at, anchor = shared, geom.Nearest(shared, kept[i], kept[i+1])
				i++
			}
		}
		path, anchors = append(path, at), append(anchors, anchor)
	}
	return path, anchors
}

func rounded(path []geom.Point, reach []float64) figure.Route {
	points := append(make([]geom.Point, 0, 6*len(path)), path[0])
	lineTo := func(p geom.Point, least float64) {
		if last := points[len(points)-1]; last.Dist(p) > least {
			points = append(points, last, p, p)
		}
	}
	for i := 1; i < len(path)-1; i++ {
		curve := corner(path, i, path[i], reach[i])
		lineTo(curve[0], reach[i]/1000)
		points = append(points, curve[1:]...)
	}
	lineTo(path[len(path)-1], 0)
	return figure.Route{Points: points, Curved: true}
}

// fit returns where corner i is to be and the reach of its curve.
func (c *cornerFitter) fit(path []geom.Point, i int, anchor geom.Point, way form) (at geom.Point, reach float64) {
	const leverage = 1.6 // how far a corner must move to move the middle of its curve by one
	widest := corner(path, i, path[i], way.reach*c.Unit)
	window := geom.Span(widest[0], widest[3]).Union(geom.Span(path[i], path[i])).Grow(c.Clearance)
	c.nodes, c.labels = c.NodesIn(c.nodes[:0], window), c.LabelsIn(c.labels[:0], window)
	longest := max(path[i].Dist(widest[0]), path[i].Dist(widest[3]))
	in, out := path[i].Sub(path[i-1]), path[i].Sub(path[i+1])
	outward := in.Scale(1 / max(in.Len(), c.Hair())).Add(out.Scale(1 / max(out.Len(), c.Hair())))
	outward = outward.Scale(1 / max(outward.Len(), 1e-9))
	for step, units := range reaches {
		if reach = units * c.Unit; step+1 < len(reaches) && (units > way.reach || reaches[step+1]*c.Unit >= longest) {
			continue
		}
		cut := anchor.Sub(corner(path, i, path[i], reach).At(0.5)).Dot(outward)
		for _, swing := range swings {
			if swing > 0 && (!way.swings || cut <= 0) {
				break
			}
			at = path[i].Add(outward.Scale(leverage * swing * cut))
			if c.clear(corner(path, i, at, reach), [3]geom.Point{widest[0], anchor, widest[3]}) {
				return at, reach
			}
		}
	}
	return path[i], reach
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
	turn := turnAt(path, i)
	length := func(toward int) float64 {
		share := 1.0
		if toward != 0 && toward != len(path)-1 {
			share = 0.25 + 0.5*turn/(turn+turnAt(path, toward))
		}
		return min(share*at.Dist(path[toward]), reach)
	}
	before, after := length(i-1), length(i+1)
	// With very unequal legs, all the turn would be made at the end of the shorter.
	most := min(before, after) * (1.4 + 0.4/turn)
	along := func(toward int, length float64) geom.Point {
		if whole := at.Dist(path[toward]); length < whole {
			return at.Lerp(path[toward], length/whole)
		}
		return path[toward]
	}
	from, to := along(i-1, min(before, most)), along(i+1, min(after, most))
	return geom.Cubic{from, from.Lerp(at, fullness), to.Lerp(at, fullness), to}
}

// turnAt grows with the angle by which a path turns at point i, and is never zero.
func turnAt(path []geom.Point, i int) float64 {
	const least = 1e-9
	in, out := path[i].Sub(path[i-1]), path[i+1].Sub(path[i])
	return in.Scale(1/max(in.Len(), least)).Dist(out.Scale(1/max(out.Len(), least))) + least
}
