package layered

import (
	"math"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/instance"
)

// What one point costs, on the scale of a leaning link.
const (
	roomWeight  = 12 // by which a gap is narrower than usual
	looseWeight = 4  // by which a node that has moved anyway is from its old x
)

// recallAcross gives each item its x, with a price on each old node's distance from its place.
// Gaps shrink before an old node moves. One that moves all the same is then free to take the room that it should have.
func (s *sheet) recallAcross(work budget) {
	usual := s.separations()
	p := s.program(func(a, b *item) int64 { return int64(math.Floor(a.right + s.leastGap(a, b) + b.left)) })
	value := make([]int64, len(s.items)+1)
	for i := range s.items {
		value[i] = int64(math.Round(s.items[i].x))
	}
	for _, a := range p.Sorted() {
		value[a.To] = max(value[a.To], value[a.From]+a.Length)
	}
	ground := p.Variable()
	attract := func(a simplex.Attraction) {
		p.Attract(a)
		value = append(value, min(value[a.From]+a.Offset, value[a.To]))
	}
	for k, a := range usual.Arcs {
		if a.Length > p.Arcs[k].Length+1 {
			attract(simplex.Attraction{From: a.From, To: a.To, Offset: a.Length, Short: roomWeight})
		}
	}
	for l, link := range s.links {
		attract(s.upright(link.edge, link.end[below], link.end[above], s.scaled(link.edge, s.weight(int32(l)))))
	}
	value = s.addSides(p, value, widthWeight) // or nothing would pull in a part that no edge holds
	stay := int64(s.memory.Across * shortWeight)
	loose := min(stay, looseWeight)
	anchors := instance.Filled(len(s.Nodes), none) // the first of the two arcs that hold each old node
	for v := range int32(len(s.Nodes)) {
		if home, old := s.home(v); old {
			price := loose
			if s.Nodes[v].Fixed {
				price = fixedFactor * fixedFactor
			} else if s.memory.stays[v] {
				price = stay
			}
			anchors[v] = len(p.Arcs)
			attract(simplex.Attraction{From: ground, To: v, Offset: int64(math.Round(home)), Short: price, Over: price})
		}
	}
	solver, optimal := p.Minimise(value, work.spend)
	freed := false
	for v, arc := range anchors {
		if arc != none && p.Arcs[arc].Weight == stay && stay > loose && abs(value[v]-value[ground]+p.Arcs[arc].Length) > 1 {
			p.Arcs[arc].Weight, p.Arcs[arc+1].Weight, freed = loose, loose, true
		}
	}
	if freed && optimal {
		solver, optimal = p.Minimise(value, work.spend)
	}
	for i := range s.items {
		s.items[i].x = float64(value[i] - value[ground])
	}
	if optimal {
		s.balance(solver, p.Variables, ground)
	}
}

func abs(v int64) int64 { return max(v, -v) }
