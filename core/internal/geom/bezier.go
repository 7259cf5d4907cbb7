package geom

// A Cubic is a Bézier curve, given by its control points.
type Cubic [4]Point

// Steps is the number of segments that stand for a curve that is not straight.
const Steps = 12

// At returns the point of the curve at t, from 0 to 1.
func (c Cubic) At(t float64) Point {
	u := 1 - t
	return c[0].Add(c[1].Sub(c[0]).Scale(3 * u * u * t)).
		Add(c[2].Sub(c[0]).Scale(3 * u * t * t)).Add(c[3].Sub(c[0]).Scale(t * t * t))
}

// Split returns the parts of the curve before and after t.
func (c Cubic) Split(t float64) (before, after Cubic) {
	a, b, d := c[0].Lerp(c[1], t), c[1].Lerp(c[2], t), c[2].Lerp(c[3], t)
	ab, bd := a.Lerp(b, t), b.Lerp(d, t)
	mid := ab.Lerp(bd, t)
	return Cubic{c[0], a, ab, mid}, Cubic{mid, bd, d, c[3]}
}

// Straight reports exactly whether the curve is the segment between its ends.
func (c Cubic) Straight() bool { return OnSegment(c[1], c[0], c[3]) && OnSegment(c[2], c[0], c[3]) }

// Bulge bounds how far the curve strays from the segment between its ends.
func (c Cubic) Bulge() float64 {
	return 0.75 * max(c[1].Dist(Nearest(c[1], c[0], c[3])), c[2].Dist(Nearest(c[2], c[0], c[3])))
}

// Flatten appends the polyline that stands for the curve, without its first point.
func (c Cubic) Flatten(path []Point) []Point {
	if !c.Straight() {
		for step := 1; step < Steps; step++ {
			path = append(path, c.At(float64(step)/Steps))
		}
	}
	return append(path, c[3])
}
