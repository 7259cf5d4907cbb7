package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A prospect is a place for the first node of a stack, with a guess at what the stack would cost there.
type prospect struct {
	at   geom.Point
	cost float64
}

// prospects returns the best few free places for a stack with the given edges, of those that might be better than where it is.
func (p *placer) prospects(s stack, edges []int32, most int) []geom.Point {
	const looksForOne = 12
	party, from := s.nodes, p.presentPlaces(s.nodes)
	xs, ys := p.candidates(party, xAxis), p.candidates(party, yAxis)
	strands, present := make([]strand, len(edges)), 0.0
	for i, e := range edges {
		strands[i] = p.assess(p.take(e))
		present += strands[i].cost
	}
	present += p.lift(party)

	guess := func(at geom.Point) (cost float64) {
		places := p.placesOf(s, at)
		p.pretend(party, places)
		defer p.pretend(party, from)
		for i, v := range party {
			cost += p.wishCost(v, places[i])
		}
		for _, e := range edges {
			cost += p.leastCost(e) + p.ownGuess(p.edge(e))
		}
		return cost + p.cramp(party)
	}
	// The order within rows was chosen with care, so a move there is not likely to undo a crossing.
	if p.inRows() && present < slantPrice*p.Unit {
		present = min(present, guess(from[0])+p.roomCost(party[0], from[0])+turnPrice*p.Unit/2)
	}

	var all []prospect
	for _, x := range xs {
		for _, y := range ys {
			if cost := guess(geom.Pt(x, y)); cost < present-leastGain*p.Unit && (geom.Pt(x, y) != from[0] || len(party) == 1) {
				all = append(all, prospect{geom.Pt(x, y), cost})
			}
		}
	}
	p.Work += 2 * len(xs) * len(ys) * (len(edges) + len(party))
	byCost := func(a, b prospect) int { return cmp.Compare(a.cost, b.cost) }
	slices.SortStableFunc(all, byCost)
	all = all[:min(len(all), looksForOne*most)]
	for k := range all {
		for i, at := range p.placesOf(s, all[k].at) {
			all[k].cost += p.roomCost(party[i], at)
		}
	}
	slices.SortStableFunc(all, byCost)

	p.set(party, from)
	for _, old := range strands {
		p.put(old)
	}
	var places []geom.Point
	for _, prospect := range all[:min(len(all), most)] {
		if prospect.cost < present-leastGain*p.Unit {
			places = append(places, prospect.at)
		}
	}
	return places
}

// candidates returns the coordinates on one axis that the first node of a stack may take: its own, those that
// put a node in line with a neighbour or a row away from it, those of the nearest columns or rows, and a new column on either side.
func (p *placer) candidates(party []int32, a axis) []float64 {
	const reach, mostLines = 3, 10
	first := p.node(party[0])
	own := a.of(first.Pos)
	if a == yAxis && slices.ContainsFunc(party, func(v int32) bool { return p.rowBound[v] }) {
		return []float64{own}
	}
	values := []float64{own}
	seat := func(v float64) { values = append(values, p.habits.grid.seat(a, first, a.of(p.Round(geom.Pt(v, v))))) }
	if step := p.habits.grid.step; step > 0 {
		seat(own - step/2)
		seat(own + step/2)
	}
	window := first.Box()
	for _, v := range party {
		n := p.node(v)
		for _, e := range p.Incidence.At(v) {
			u := p.edge(e).Other(v)
			if slices.Contains(party, u) {
				continue
			}
			other, lead := p.node(u), own-a.of(n.Pos)
			if a == xAxis && p.sideGate(other, right).pointed { // clear of a corner
				beyond := other.Half.X + 2*p.Clearance
				seat(other.Pos.X - beyond)
				seat(other.Pos.X + beyond)
			}
			if values = append(values, a.of(other.Pos)+lead); p.inRows() {
				continue
			}
			step := a.of(other.Room()) + a.of(n.Room()) + p.RowGap
			seat(a.of(other.Pos) + lead - step)
			seat(a.of(other.Pos) + lead + step)
			if a == xAxis { // straight, from beside the middle of a side
				seat(other.Pos.X - other.Half.X/2)
				seat(other.Pos.X + other.Half.X/2)
			} else { // in its row to the eye, for a level edge that still leads to a higher node
				hair := math.Copysign(min(0.01, p.unseen()/8), n.Pos.Y-other.Pos.Y)
				values = append(values, other.Pos.Y+lead+hair)
			}
			toward := first.Box().Grow(reach * p.Unit).Clamp(other.Pos)
			window = window.Union(geom.Span(toward, toward))
		}
	}
	if !p.inRows() {
		var lines, verges []float64
		p.near = p.NodesIn(p.near[:0], window.Grow(reach*p.Unit))
		for _, u := range p.near {
			lines, verges = append(lines, a.of(p.node(u).Pos)), append(verges, a.of(p.Cover(u).Min), a.of(p.Cover(u).Max))
		}
		slices.SortFunc(lines, func(v, w float64) int {
			return cmp.Or(cmp.Compare(math.Abs(v-own), math.Abs(w-own)), cmp.Compare(v, w))
		})
		lines = slices.Compact(lines)
		if values = append(values, lines[:min(len(lines), mostLines)]...); a == xAxis && len(verges) > 0 {
			beyond := first.Room().X + p.NodeGap + p.Clearance
			seat(slices.Min(verges) - beyond)
			seat(slices.Max(verges) + beyond)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}
