package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/instance"
)

// placeAcross gives each item its x. Linear-time alignment comes first. Unless
// the sheet is huge, the simplex method then makes links as upright as they can be.
func (s *sheet) placeAcross(e effort) {
	const simplexLimit = 20_000
	if s.memory != nil {
		s.seatTitles()
		s.sortFans()
		s.recallAcross(e.of(40e6))
		return
	}
	if slices.ContainsFunc(s.titleRows, func(r int32) bool { return r != none }) {
		s.setX(s.aligned(s.separations().Sorted()))
		s.seatTitles()
		s.sortFans()
	}
	p := s.separations()
	value := s.aligned(p.Sorted())
	s.setX(value)
	if work := e.of(40e6); len(s.items) <= simplexLimit && len(s.items) > 1 && work.left() {
		s.straighten(p, value, work)
	}
}

func (s *sheet) setX(value []int64) {
	for i := range s.items {
		s.items[i].x = float64(value[i])
	}
}

// separations returns the program that keeps the items apart, with a variable for each.
func (s *sheet) separations() *simplex.Program { return s.program(s.separation) }

func (s *sheet) program(separation func(a, b *item) int64) *simplex.Program {
	p := &simplex.Program{Variables: len(s.items), Arcs: make([]simplex.Arc, 0, len(s.items)+2*len(s.links))}
	last := instance.Filled(len(s.items), int32(none))
	for _, row := range s.rows {
		for at := 1; at < len(row); at++ {
			if a, b := row[at-1], row[at]; last[a] != b {
				p.Add(a, b, separation(&s.items[a], &s.items[b]), 0)
				last[a] = b
			}
		}
	}
	s.separateLevels(p)
	const framePull = 6
	for g, wall := range s.walls {
		if wall != none {
			p.Add(wall, wall+1, int64(math.Ceil(2*s.leastHalf(int32(g)).X)), framePull)
		}
	}
	return p
}

// extent returns the sides of the room that the items take.
func (s *sheet) extent() (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for i := range s.items {
		if it := &s.items[i]; it.kind != titleItem { // which lies between walls, or is yet to be seated
			left, right = min(left, it.x-it.left), max(right, it.x+it.right)
		}
	}
	return left, right
}
