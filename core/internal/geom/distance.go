package geom

import "math"

// Gap returns the distance between segments ab and cd, and a point of one of
// them where it is reached. It is not exact: use [Meet] to tell zero from small.
func Gap(a, b, c, d Point) (float64, Point) {
	ab, cd := b.Sub(a), d.Sub(c)
	from, to := cd.Cross(a.Sub(c)), cd.Cross(b.Sub(c))
	if from*to < 0 && ab.Cross(c.Sub(a))*ab.Cross(d.Sub(a)) < 0 {
		return 0, a.Lerp(b, from/(from-to))
	}
	least, at := math.Inf(1), a
	for _, try := range [4][3]Point{{a, c, d}, {b, c, d}, {c, a, b}, {d, a, b}} {
		if square := try[0].squareTo(Nearest(try[0], try[1], try[2])); square < least {
			least, at = square, try[0]
		}
	}
	return math.Sqrt(least), at
}

// Clamp returns the point of r that is nearest to p.
func (r Rect) Clamp(p Point) Point {
	return Point{min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y)}
}

// Gap returns the distance between r and segment ab.
func (r Rect) Gap(a, b Point) float64 {
	if _, _, ok := r.Cut(a, b); ok {
		return 0
	}
	least := min(a.squareTo(r.Clamp(a)), b.squareTo(r.Clamp(b)))
	for _, corner := range [4]Point{r.Min, r.Max, {r.Min.X, r.Max.Y}, {r.Max.X, r.Min.Y}} {
		least = min(least, corner.squareTo(Nearest(corner, a, b)))
	}
	return math.Sqrt(least)
}

// squareTo returns the square of the distance to q, which orders distances without a root.
func (p Point) squareTo(q Point) float64 { return p.Sub(q).Dot(p.Sub(q)) }

// Apart returns the room between r and s along each axis; both are negative where they overlap.
func (r Rect) Apart(s Rect) Point {
	return Point{max(r.Min.X-s.Max.X, s.Min.X-r.Max.X), max(r.Min.Y-s.Max.Y, s.Min.Y-r.Max.Y)}
}

// Simplify calls keep for each chord of a polyline that stays within tolerance
// of the path (Douglas and Peucker), in order, with the chord's true deviation.
func Simplify(path []Point, tolerance float64, keep func(from, to int, deviation float64)) {
	var store [16]int
	pending := append(store[:0], len(path)-1)
	for from := 0; from < len(path)-1; {
		to := pending[len(pending)-1]
		far, most := from, 0.0
		for i := from + 1; i < to; i++ {
			if square := path[i].squareTo(Nearest(path[i], path[from], path[to])); square > most {
				far, most = i, square
			}
		}
		deviation := math.Sqrt(most)
		if deviation > tolerance {
			pending = append(pending, far)
			continue
		}
		keep(from, to, deviation)
		from, pending = to, pending[:len(pending)-1]
	}
}
