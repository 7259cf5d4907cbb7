package geom

import "math"

// Side returns +1 if c lies left of the line from a to b, -1 if it lies right,
// and 0 if it lies on it.
//
// The sign is exact: where rounding could change it, the determinant is summed
// as an expansion (Shewchuk, "Adaptive Precision Floating-Point Arithmetic and
// Fast Robust Geometric Predicates"). Products must not overflow or underflow.
func Side(a, b, c Point) int {
	const errorBound = 4e-16
	plus, minus := float64((b.X-a.X)*(c.Y-a.Y)), float64((b.Y-a.Y)*(c.X-a.X))
	det, doubt := plus-minus, errorBound*(math.Abs(plus)+math.Abs(minus))
	switch {
	case det > doubt:
		return 1
	case det < -doubt:
		return -1
	case doubt == 0 || c == b:
		return 0
	}
	return exactSide(a, b, c)
}

func exactSide(a, b, c Point) int {
	var store [12]float64
	sum := store[:0] // parts that do not overlap, smallest first
	add := func(v float64) {
		for i, part := range sum {
			total := v + part
			seen := total - v
			sum[i], v = (v-(total-seen))+(part-seen), total
		}
		sum = append(sum, v)
	}
	for _, f := range [6][2]float64{{a.X, b.Y}, {-a.X, c.Y}, {b.X, c.Y}, {-b.X, a.Y}, {c.X, a.Y}, {-c.X, b.Y}} {
		product := float64(f[0] * f[1])
		add(math.FMA(f[0], f[1], -product))
		add(product)
	}
	for i := len(sum) - 1; i >= 0; i-- {
		if sum[i] > 0 {
			return 1
		} else if sum[i] < 0 {
			return -1
		}
	}
	return 0
}

// OnSegment reports exactly whether p lies on the closed segment ab.
func OnSegment(p, a, b Point) bool { return Span(a, b).Holds(p) && Side(a, b, p) == 0 }

// Meet reports exactly whether the closed segments ab and cd share a point.
// The shared part runs from first to last; only a proper crossing is rounded.
func Meet(a, b, c, d Point) (first, last Point, ok bool) {
	if !Span(a, b).Meets(Span(c, d)) {
		return first, last, false
	}
	sc, sd := Side(a, b, c), Side(a, b, d)
	if sc*sd > 0 {
		return first, last, false
	}
	sa, sb := Side(c, d, a), Side(c, d, b)
	switch {
	case sa*sb > 0:
		return first, last, false
	case sa == 0 && sb == 0 && sc == 0 && sd == 0:
		a, b = ordered(a, b)
		c, d = ordered(c, d)
		_, first = ordered(a, c)
		last, _ = ordered(b, d)
		return first, last, true
	case sa == 0:
		first = a
	case sb == 0:
		first = b
	case sc == 0:
		first = c
	case sd == 0:
		first = d
	default:
		from, to := math.Abs(d.Sub(c).Cross(a.Sub(c))), math.Abs(d.Sub(c).Cross(b.Sub(c)))
		first = a
		if from+to > 0 {
			first = a.Lerp(b, from/(from+to))
		}
	}
	return first, first, true
}

// Below orders points by height, and from left to right at one height.
func Below(p, q Point) bool { return p.Y < q.Y || p.Y == q.Y && p.X < q.X }

func ordered(p, q Point) (Point, Point) {
	if Below(q, p) {
		return q, p
	}
	return p, q
}
