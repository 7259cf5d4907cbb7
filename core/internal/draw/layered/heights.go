package layered

import (
	"math"

	"github.com/upe/upe/core/internal/model/figure"
)

// placeRows gives each row its y, with the first at zero.
func (s *sheet) placeRows() {
	reach := make([][2]float64, len(s.rows))
	for r, half := range s.rowHalves() {
		reach[r] = [2]float64{max(half, s.arches[r][below]), max(half, s.arches[r][above])}
	}
	s.y = make([]float64, len(s.rows))
	stack := func(gap []float64) {
		for r := 1; r < len(s.y); r++ {
			s.y[r] = s.y[r-1] + math.Ceil(reach[r-1][above]+gap[r]+reach[r][below])
		}
	}
	fit := func(gap []float64) {
		if stack(gap); len(s.Groups) > 0 {
			s.widenForFrames(gap, reach)
			stack(gap)
		}
	}
	if s.memory == nil {
		fit(s.gaps(reach, s.rowGap, flattest))
		return
	}
	fit(s.gaps(reach, squeeze*s.rowGap, 4*flattest))
	least := append([]float64(nil), s.y...)
	fit(s.gaps(reach, s.rowGap, flattest))
	s.recallHeights(least)
}

// rowHalves returns how far the items of each row reach from its middle.
func (s *sheet) rowHalves() []float64 {
	half := make([]float64, len(s.rows))
	for i := range s.items {
		it := &s.items[i]
		half[it.low] = max(half[it.low], it.half)
	}
	return half
}

// flattest is the run of a link over its rise, beyond which its rows move apart.
const flattest = 8

// gaps returns the room below each row. It grows where links would be nearly level, or have labels at their ends.
func (s *sheet) gaps(reach [][2]float64, usual, flattest float64) []float64 {
	const most, mostSpared = 2, 0.4 // times the usual gap
	run, labelled := make([]float64, len(s.rows)), make([][2]float64, len(s.rows))
	linked := make([]float64, len(s.rows)) // the most that the two ends of a link reach toward each other
	for _, l := range s.links {
		var half [2]float64
		e, r := &s.Edges[l.edge], s.items[l.end[above]].low
		for side, i := range l.end {
			half[side] = s.items[i].half
		}
		if linked[r] = max(linked[r], half[below]+half[above]); e.Hidden {
			continue
		}
		run[r] = max(run[r], math.Abs(s.items[l.end[above]].x-s.items[l.end[below]].x))
		for side, i := range l.end {
			if s.items[i].kind == nodeItem {
				labelled[r][side] = max(labelled[r][side], s.endRoom(e, i))
			}
		}
	}
	gap := make([]float64, len(s.rows))
	for first := 1; first < len(gap); first++ {
		// Extra rows divide a gap, which is widened as a whole.
		last := first
		for last+1 < len(gap) && s.roles[last] != nodeRow {
			last++
		}
		taken, across, open := 0.0, 0.0, 0.0
		for r := first; r <= last; r++ {
			taken, across = taken+reach[r-1][above]+reach[r][below], max(across, run[r])
			if !s.underTitle(r) {
				open++
			}
		}
		// The usual gap is for the ends of an edge. Tall boxes that no edge joins may come nearer, and a label fills a part of it.
		spare := reach[first-1][above] + reach[first][below] - linked[first]
		if last > first {
			spare = taken - reach[first-1][above] - reach[last][below]
		}
		room := min(max(across/flattest-taken, usual-min(spare, usual*mostSpared)), most*usual)
		for r := first; r <= last; r++ {
			if gap[r] = max(room/open, min(10, usual)); s.underTitle(r) {
				gap[r] = max(titleGap, min(run[r]/flattest, usual/2))
			} else if s.roles[r] == titleBelow || s.roles[r-1] == titleAbove {
				gap[r] = max(gap[r]-2*titleGap, min(10, usual))
			}
			gap[r] = max(gap[r], labelled[r][below]+labelled[r][above])
		}
		first = last
	}
	return gap
}

// underTitle reports whether the gap below row r lies between titles and what they are the titles of.
func (s *sheet) underTitle(r int) bool { return s.roles[r-1] == titleBelow || s.roles[r] == titleAbove }

// endRoom returns the height that the arrowhead and the label at one end of an edge need.
func (s *sheet) endRoom(e *figure.Edge, v int32) float64 {
	l, arrow := e.HeadLabel, e.HeadArrow
	if e.Tail == v {
		l, arrow = e.TailLabel, e.TailArrow
	}
	const usualArrow = 12
	shaftRoom := 0.0
	if arrow > usualArrow { // a long one, such as a crow's foot, needs a straight run
		shaftRoom = s.rowGap / 3
	}
	room := float64(arrow) + shaftRoom
	if l != nil {
		room = max(room, 2*l.Half.Y+labelGap)
	}
	return room
}
