package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/instance"
)

// placeAcross gives each item its x. Linear-time alignment comes first. Unless
// the sheet is huge, the simplex method then makes links as upright as they can be.
func (s *sheet) placeAcross(e effort) {
	const simplexLimit = 20_000
	p := s.separations()
	apart := p.sorted()
	value := s.aligned(apart)
	for i := range s.items {
		s.items[i].x = float64(value[i])
	}
	if work := e.of(40e6); len(s.items) <= simplexLimit && len(s.items) > 1 && work.left() {
		s.straighten(p, value, work)
	}
	for side := range s.fans {
		for v := range int32(len(s.Nodes)) {
			sortBy(s.fans[side].Of(v), func(l int32) float64 { return s.items[s.beyond(l, side)].x })
		}
	}
	s.centreParents(apart)
}

// separations returns the program that keeps the items apart, with a variable for each.
func (s *sheet) separations() *program {
	p := &program{variables: len(s.items), arcs: make([]arc, 0, len(s.items)+2*len(s.links))}
	last := filled(len(s.items), int32(none))
	for _, row := range s.rows {
		for at := 1; at < len(row); at++ {
			if a, b := row[at-1], row[at]; last[a] != b {
				p.add(a, b, s.separation(&s.items[a], &s.items[b]), 0)
				last[a] = b
			}
		}
	}
	const framePull = 4
	for g, wall := range s.walls {
		if wall != none {
			p.add(wall, wall+1, int64(math.Ceil(2*s.leastHalf(int32(g)).X)), framePull)
		}
	}
	return p
}

func (s *sheet) straighten(p *program, value []int64, work budget) {
	for _, l := range s.links {
		low, high := l.end[below], l.end[above]
		offset, weight := s.portOffset(l.edge, low)-s.portOffset(l.edge, high), int64(2)
		if s.items[low].kind == edgeItem && s.items[high].kind == edgeItem {
			weight = 5
		}
		p.attract(low, high, offset, weight)
		value = append(value, min(value[low]+offset, value[high]))
	}
	solver, optimal := p.minimise(value, work)
	for i := range s.items {
		s.items[i].x = float64(value[i])
	}
	if !optimal {
		return
	}
	// Many placements are equally good. The mean of the leftmost and the rightmost is the symmetric one.
	left, right := s.extent()
	toLeft, toRight := filled(p.variables, int64(math.MaxInt64)), filled(p.variables, int64(math.MaxInt64))
	for i, it := range s.items {
		toLeft[i], toRight[i] = int64(it.x-it.left-left), int64(right-it.right-it.x)
	}
	toLeft, toRight = solver.leeway(toLeft, false), solver.leeway(toRight, true)
	for i := range s.items {
		s.items[i].x += float64(toRight[i]-toLeft[i]) / 2
	}
}

func (s *sheet) portOffset(edge, i int32) int64 {
	if s.items[i].kind == nodeItem {
		if port := portAt(&s.Edges[edge], i); port != nil {
			return int64(math.Round(port.Center().X))
		}
	}
	return 0
}

// extent returns the sides of the room that the items take.
func (s *sheet) extent() (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for i := range s.items {
		it := &s.items[i]
		left, right = min(left, it.x-it.left), max(right, it.x+it.right)
	}
	return left, right
}

// centreParents moves each node that fans out on one side only to the middle of
// its fan, as far as there is room. An upright chain that leads to it moves along.
func (s *sheet) centreParents(apart []arc) {
	room := newLeeway(s, apart)
	nodes := sortedBy(len(s.Nodes), func(v int32) int32 { return s.items[v].low })
	var chain []int32
	for side := range s.fans {
		for _, v := range nodes {
			fan := s.fans[side].Of(v)
			if len(fan) < 2 {
				continue
			}
			if chain = s.uprightChain(chain[:0], v, 1-side); len(s.fans[1-side].Of(chain[len(chain)-1])) > 1 {
				continue
			}
			target := (s.aim(v, fan[(len(fan)-1)/2], side) + s.aim(v, fan[len(fan)/2], side)) / 2
			room.shift(chain, math.Round(2*(target-s.items[v].x))/2)
		}
		slices.Reverse(nodes)
	}
}

// aim returns the x of node v at which a link of its fan would be upright.
func (s *sheet) aim(v, link int32, side int) float64 {
	other, edge := s.beyond(link, side), s.links[link].edge
	return s.items[other].x + float64(s.portOffset(edge, other)-s.portOffset(edge, v))
}

// uprightChain appends i and the items that follow it in a straight line without branching.
func (s *sheet) uprightChain(chain []int32, i int32, side int) []int32 {
	for {
		chain = append(chain, i)
		fan := s.fans[side].Of(i)
		if len(fan) != 1 {
			return chain
		}
		next := s.beyond(fan[0], side)
		if len(s.fans[1-side].Of(next)) != 1 || s.items[next].x != s.items[i].x {
			return chain
		}
		i = next
	}
}

// A leeway tells how far items can move sideways.
type leeway struct {
	items []item
	apart []arc
	at    instance.Lists // of each item: 2a where arc a leaves it, 2a+1 where it enters
}

func newLeeway(s *sheet, apart []arc) leeway {
	return leeway{s.items, apart, instance.GroupBy(len(s.items), 2*len(apart), func(end int32) int32 {
		if end&1 == 0 {
			return apart[end/2].from
		}
		return apart[end/2].to
	})}
}

// shift moves items of different rows together, by dx or as much of it as there is room for.
func (l leeway) shift(items []int32, dx float64) {
	for _, i := range items {
		for _, end := range l.at.Of(i) {
			a := l.apart[end/2]
			if slack := l.items[a.to].x - l.items[a.from].x - float64(a.length); end&1 == 0 {
				dx = min(dx, slack)
			} else {
				dx = max(dx, -slack)
			}
		}
	}
	for _, i := range items {
		l.items[i].x += dx
	}
}
