package chain

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A shape is a drawing of one chain. It is free of crossings for any heights
// that make the edges rise and obey below.
type shape struct {
	order []int      // of the stretches, from left to right
	below [][2]int32 // pairs of vertices
}

// outdo asks that turn k lie further out than another of its kind: lower if they
// are sources, and higher if they are sinks.
func (s *shape) outdo(c *chain, k, other int) {
	if !c.isSource(k) {
		k, other = other, k
	}
	s.below = append(s.below, [2]int32{c.turn(k), c.turn(other)})
}

// zigzag draws each stretch to the right of the one before (th:algo-UPE-paths).
// A cycle starts at a source that can be the lowest vertex, and closes beneath
// everything else.
func (c *chain) zigzag() shape {
	s, start := shape{order: make([]int, c.stretches())}, 0
	if c.closed {
		start = c.lowestSource()
		for k := start + 2; k < start+c.stretches(); k += 2 {
			s.outdo(c, start, k)
		}
	}
	for i := range s.order {
		s.order[i] = c.wrap(start + i)
	}
	return s
}

// lowestSource returns a free source of a cycle, or else the lowest.
func (c *chain) lowestSource() int {
	lowest := 0
	if !c.isSource(0) {
		lowest = 1
	}
	for k := lowest; k < c.stretches(); k += 2 {
		if !c.in.Pinned[c.turn(k)] {
			return k
		}
		if c.in.Pos[c.turn(k)].Y < c.in.Pos[c.turn(lowest)].Y {
			lowest = k
		}
	}
	return lowest
}

// meanX returns the mean x of the pins among the vertices, or 0.
func (c *chain) meanX(vertices []int32) (mean float64, pins int) {
	for _, v := range vertices {
		if c.in.Pinned[v] {
			pins++
			mean += (c.in.Pos[v].X - mean) / float64(pins)
		}
	}
	return mean, pins
}

// runsLeftward reports whether the pins' x falls along the order of stretches,
// on the whole, so that its mirror image makes the better picture.
func (c *chain) runsLeftward(order []int) bool {
	centre, _ := c.meanX(c.vertices)
	trend := 0.0
	for place, k := range order {
		x, pins := c.meanX(c.stretch(k))
		trend += float64(pins) * (x - centre) * float64(2*place+1-len(order))
	}
	return trend < 0
}

// newPlan puts the shapes side by side, in order of mean x. Nothing passes
// between the edges of a turn at its height, so it may stand with either.
func newPlan(in *instance.Instance, chains []chain) *plan.Plan {
	p := &plan.Plan{Height: heights(in, chains), VertexOrder: make([]int32, in.Order()), EdgeOrder: make([]int32, len(in.Edges))}
	byX, x := make([]int, len(chains)), make([]float64, len(chains))
	for i := range chains {
		byX[i] = i
		x[i], _ = chains[i].meanX(chains[i].vertices)
	}
	slices.SortStableFunc(byX, func(i, j int) int { return cmp.Compare(x[i], x[j]) })
	place := int32(-1)
	next := func() int32 { place++; return place }
	for _, i := range byX {
		c := &chains[i]
		if len(c.edges) == 0 {
			p.VertexOrder[c.vertices[0]] = next()
		}
		for _, k := range c.shape.order {
			if k == 0 && !c.closed {
				p.VertexOrder[c.vertices[0]] = next()
			}
			for at := c.turns[k]; at < c.turns[k+1]; at++ {
				p.EdgeOrder[c.edges[at]], p.VertexOrder[c.vertices[at+1]] = next(), next()
			}
		}
	}
	return p
}

// heights returns the places in a topological order of the edges, the pins from
// bottom to top, and what the shapes ask.
func heights(in *instance.Instance, chains []chain) []int32 {
	pins, _ := in.PinsByHeight()
	below := make([][2]int32, 0, len(in.Edges)+len(pins))
	for _, e := range in.Edges {
		below = append(below, [2]int32{e.Tail, e.Head})
	}
	for i := 1; i < len(pins); i++ {
		below = append(below, [2]int32{pins[i-1], pins[i]})
	}
	for i := range chains {
		below = append(below, chains[i].shape.below...)
	}
	above := instance.GroupBy(in.Order(), len(below), func(i int32) int32 { return below[i][0] })
	order, _ := instance.Topological(above, func(i int32) int32 { return below[i][1] })
	height := make([]int32, in.Order())
	for i, v := range order {
		height[v] = int32(i)
	}
	return height
}
