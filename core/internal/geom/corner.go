package geom

// SharedCorner returns where the outer of the three segments through four points would meet, if they turn the same way and meet within reach.
func SharedCorner(p []Point, reach float64) (Point, bool) {
	in, middle, out := p[1].Sub(p[0]), p[2].Sub(p[1]), p[3].Sub(p[2])
	if in.Cross(middle)*middle.Cross(out) <= 0 || in.Cross(middle)*in.Cross(out) <= 0 {
		return Point{}, false
	}
	corner := p[1].Add(in.Scale(middle.Cross(out) / in.Cross(out)))
	return corner, corner.Dist(Nearest(corner, p[1], p[2])) < reach
}
