package square

import (
	"cmp"
	"slices"
)

// A spread places parallel pieces on the axis across them, in their present order.
type spread struct {
	// limits and wishes are for each piece, in that order.
	limits []span
	wishes []float64
	links  []link

	// earliest and latest are the range that the gaps leave to each piece.
	earliest, latest []float64
}

// wall stands in a link for something that does not move.
const wall = -1

// A link keeps two pieces apart, or a piece and a wall.
type link struct {
	low, high int32
	wallAt    float64
	// gap is the distance that is granted of the one wanted. It begins as the present one.
	gap, wanted float64
}

// ends returns the places of a link's ends, by two tables.
func (l *link) ends(lows, highs []float64) (low, high float64) {
	low, high = l.wallAt, l.wallAt
	if l.low != wall {
		low = lows[l.low]
	}
	if l.high != wall {
		high = highs[l.high]
	}
	return low, high
}

// pushUp raises each value as far as the links below it demand.
func (s *spread) pushUp(values []float64) {
	for i := range s.links {
		if l := &s.links[i]; l.high != wall {
			low, high := l.ends(values, values)
			values[l.high] = max(high, low+l.gap)
		}
	}
}

func (s *spread) pushDown(values []float64) {
	for i := len(s.links) - 1; i >= 0; i-- {
		if l := &s.links[i]; l.low != wall {
			low, high := l.ends(values, values)
			values[l.low] = min(low, high-l.gap)
		}
	}
}

func (s *spread) measure() {
	s.earliest, s.latest = s.earliest[:0], s.latest[:0]
	for _, limit := range s.limits {
		s.earliest, s.latest = append(s.earliest, limit.low), append(s.latest, limit.high)
	}
	s.pushUp(s.earliest)
	s.pushDown(s.latest)
}

// share grants all links the same share of what they want, and raises it step by step. The links of a
// chain that no longer fits keep what they have, so a tight channel does not cramp a roomy one. It takes linear time.
func (s *spread) share(tolerance float64) {
	const leastShare, growth = 1.0 / 256, 1.18
	slices.SortFunc(s.links, func(a, b link) int { return cmp.Compare(a.low, b.low) })
	open, before := make([]int, len(s.links)), make([]float64, len(s.links))
	for i := range s.links {
		open[i], s.links[i].gap = i, min(s.links[i].gap, leastShare/8*s.links[i].wanted)
	}
	for share := leastShare; share < growth && len(open) > 0; share *= growth {
		for _, i := range open {
			before[i], s.links[i].gap = s.links[i].gap, min(share, 1)*s.links[i].wanted
		}
		s.measure()
		open = slices.DeleteFunc(open, func(i int) bool {
			l := &s.links[i]
			low, high := l.ends(s.earliest, s.latest)
			if low+l.gap <= high+tolerance {
				return false
			}
			l.gap = before[i]
			return true
		})
	}
}

// place returns places near the wishes that keep every gap: the mean of giving way upward and downward.
func (s *spread) place() []float64 {
	s.measure()
	places := make([]float64, len(s.wishes))
	for i, wish := range s.wishes {
		places[i] = min(max(wish, s.earliest[i]), s.latest[i])
	}
	lower := slices.Clone(places)
	s.pushUp(places)
	s.pushDown(lower)
	for i := range places {
		places[i] = s.limits[i].clamp((places[i] + lower[i]) / 2)
	}
	return places
}
