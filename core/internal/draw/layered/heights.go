package layered

import "math"

// placeRows gives each row its y, with the first at zero.
func (s *sheet) placeRows() {
	half := make([]float64, len(s.rows))
	for i := range s.items {
		it := &s.items[i]
		half[it.low] = max(half[it.low], it.half)
	}
	gap := s.gaps(half)
	s.y = make([]float64, len(s.rows))
	stack := func() {
		for r := 1; r < len(s.y); r++ {
			s.y[r] = s.y[r-1] + math.Ceil(half[r-1]+gap[r]+half[r])
		}
	}
	stack()
	if len(s.Groups) > 0 {
		s.widenForFrames(gap)
		stack()
	}
}

// gaps returns the room below each row. It grows where links would be nearly level.
func (s *sheet) gaps(half []float64) []float64 {
	const (
		flattest = 4 // the run of a link over its rise
		most     = 4 // times the usual gap
	)
	run := make([]float64, len(s.rows))
	for _, l := range s.links {
		low, high := &s.items[l.end[below]], &s.items[l.end[above]]
		run[high.low] = max(run[high.low], math.Abs(high.x-low.x))
	}
	gap := make([]float64, len(s.rows))
	for r := 1; r < len(gap); r++ {
		// An extra row halves a gap, which is then widened as a whole.
		last := r
		if s.between[r] {
			last++
		}
		taken, across := half[r-1]+half[last], run[r]
		if last > r {
			taken, across = taken+2*half[r], max(across, run[last])
		}
		room := min(max(across/flattest-taken, s.rowGap), most*s.rowGap)
		if last > r {
			room = max(room/2, 10)
		}
		gap[r], gap[last], r = room, room, last
	}
	return gap
}
