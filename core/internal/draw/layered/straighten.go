package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// What it costs for a link to lean by one point.
const (
	endWeight     = 2 // at the end of a long edge, which may as well bend
	shortWeight   = 3
	middleWeight  = 5
	chainWeight   = 8 // for the only edge out of one node and into the next
	centredWeight = 5 // on top, for a parent that is off the middle of its children
	widthWeight   = 8 // at most, for each point of the whole sheet's width
)

// straighten improves the values of a program of separations, and gives them to the items.
//
// A parent costs the same anywhere between its two middle children. To centre it
// takes their distance, which is only known from a solution, so a few rounds follow each other.
func (s *sheet) straighten(p *simplex.Program, value []int64, work budget) {
	const rounds = 6
	attract := func(a simplex.Attraction) {
		p.Attract(a)
		value = append(value, min(value[a.From]+a.Offset, value[a.To]))
	}
	for l, link := range s.links {
		attract(s.upright(link.edge, link.end[below], link.end[above], s.scaled(link.edge, s.weight(int32(l)))))
	}
	value = s.addSides(p, value, min(widthWeight, int64(len(s.Edges)/12))) // in a small drawing, every lean shows
	variables, arcs := p.Variables, len(p.Arcs)
	var centring []simplex.Attraction
	for range rounds {
		solver, optimal := p.Minimise(value, work.spend)
		if s.setX(value); !optimal {
			return
		}
		s.balance(solver, p.Variables)
		previous := centring
		if centring = s.centring(); slices.Equal(centring, previous) || !work.spend(20*arcs) {
			return
		}
		p.Variables, p.Arcs, value = variables, p.Arcs[:arcs], value[:variables]
		for _, a := range centring {
			attract(a)
		}
	}
}

// addSides puts a price on the width of the sheet, and returns the values with those of its two sides.
func (s *sheet) addSides(p *simplex.Program, value []int64, weight int64) []int64 {
	left, right := p.Variable(), p.Variable()
	value = append(value, math.MaxInt64, math.MinInt64)
	for _, row := range s.rows {
		if len(row) > 0 {
			first, last := row[0], row[len(row)-1]
			before, after := int64(s.items[first].left), int64(s.items[last].right)
			p.Add(left, first, before, 0)
			p.Add(last, right, after, 0)
			value[left], value[right] = min(value[left], value[first]-before), max(value[right], value[last]+after)
		}
	}
	p.Add(left, right, 0, weight)
	return value
}

// upright wishes an edge to run straight up between two items, from port to port.
func (s *sheet) upright(edge, from, to int32, weight int64) simplex.Attraction {
	return simplex.Attraction{From: from, To: to, Offset: s.portOffset(edge, from) - s.portOffset(edge, to), Short: weight, Over: weight}
}

func (s *sheet) portOffset(edge, i int32) int64 {
	if s.items[i].kind != nodeItem {
		return 0
	}
	e := &s.Edges[edge]
	offset := facingAt(e, i).X * s.nodeGap // an edge that leaves sideways needs room to turn
	if port := portAt(e, i); port != nil {
		offset += port.Center().X
	}
	return int64(math.Round(offset))
}

// scaled returns a weight as the author would have it for an edge.
func (s *sheet) scaled(edge int32, weight int64) int64 {
	const columnFactor, mostFactor = 12, 100
	e := &s.Edges[edge]
	factor := float64(min(e.Wish().Weight, mostFactor))
	if s.inColumn[edge] {
		factor *= columnFactor
	}
	return max(1, int64(factor*float64(weight)))
}

// columnEdges marks the edges that can keep a column upright: at each node the shortest one each way that stays in it.
func (s *sheet) columnEdges() []bool {
	marked, taken := make([]bool, len(s.Edges)), make([][2]bool, len(s.Nodes))
	var edges []int32
	for i := range int32(len(s.Edges)) {
		if tail, head := s.Edges[i].Tail, s.Edges[i].Head; s.Nodes[tail].Column != 0 && s.Nodes[tail].Column == s.Nodes[head].Column {
			edges = append(edges, i)
		}
	}
	rise := func(i int32) int32 { return s.items[s.Edges[i].Head].low - s.items[s.Edges[i].Tail].low }
	sortBy(edges, func(i int32) int32 { return max(rise(i), -rise(i)) })
	for _, i := range edges {
		low, high := s.Edges[i].Tail, s.Edges[i].Head
		if rise(i) < 0 {
			low, high = high, low
		}
		if rise(i) != 0 && !taken[low][above] && !taken[high][below] {
			marked[i], taken[low][above], taken[high][below] = true, true, true
		}
	}
	return marked
}

func (s *sheet) weight(l int32) int64 {
	low, high := s.links[l].end[below], s.links[l].end[above]
	from, to := s.nextNode(l, below), s.nextNode(l, above)
	switch {
	case s.items[low].kind == edgeItem && s.items[high].kind == edgeItem:
		return middleWeight
	case from == none || to == none:
		return endWeight
	case len(s.fans[above].Of(from)) == 1 && len(s.fans[below].Of(to)) == 1:
		return chainWeight
	case s.items[low].group != figure.NoGroup && s.items[low].group == s.items[high].group:
		return shortWeight + 1
	}
	return shortWeight
}

// nextNode returns the node that a link leads to, perhaps through extra rows, or none if its edge goes further.
func (s *sheet) nextNode(l int32, side int) int32 {
	i := s.beyond(l, side)
	for s.items[i].low == s.items[i].high && s.roles[s.items[i].low] != nodeRow {
		i = s.beyond(s.fans[side].Of(i)[0], side)
	}
	if s.items[i].kind != nodeItem {
		return none
	}
	return i
}

// centring returns the wishes that put each node that fans out on one side only over the middle of its fan.
func (s *sheet) centring() (wishes []simplex.Attraction) {
	for v := range int32(len(s.Nodes)) {
		for side := range s.fans {
			fan := s.fans[side].Of(v)
			if len(fan) < 2 || len(s.fans[1-side].Of(v)) > 1 {
				continue
			}
			left, okLeft := s.ownChild(v, fan[(len(fan)-1)/2], side)
			right, okRight := s.ownChild(v, fan[len(fan)/2], side)
			if okLeft && okRight {
				half := (int64(s.items[right.To].x-s.items[left.To].x) - right.Offset + left.Offset) / 2
				left.Offset, right.Offset = left.Offset-half, right.Offset+half
				left.Short, right.Over = 0, 0 // the children may spread further
				wishes = append(wishes, left, right)
			}
		}
	}
	return wishes
}

// ownChild returns the wish for a link of v to be upright, if it leads to a node of its group with no other parent.
func (s *sheet) ownChild(v, link int32, side int) (wish simplex.Attraction, ok bool) {
	child := s.nextNode(link, side)
	if child == none || s.items[child].group != s.items[v].group || len(s.fans[1-side].Of(child)) > 1 {
		return wish, false
	}
	return s.upright(s.links[link].edge, v, child, centredWeight), true
}

// balance picks among the placements that cost the least. The mean of the leftmost and the rightmost is the symmetric one.
func (s *sheet) balance(solver *simplex.Solver, variables int, fixed ...int32) {
	left, right := s.extent()
	toLeft := instance.Filled(variables, int64(math.MaxInt64))
	toRight := slices.Clone(toLeft)
	for i, it := range s.items {
		toLeft[i], toRight[i] = int64(it.x-it.left-left), int64(right-it.right-it.x)
	}
	for _, v := range fixed {
		toLeft[v], toRight[v] = 0, 0
	}
	toLeft, toRight = solver.Leeway(toLeft, false), solver.Leeway(toRight, true)
	for i := range s.items {
		s.items[i].x += float64(toRight[i]-toLeft[i]) / 2
	}
}
