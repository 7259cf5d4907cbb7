package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tidwall/btree"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// Check returns nil if p describes an upward planar drawing of in that keeps
// its pins, drawn edges, walls and ranks, and otherwise names the first fault.
//
// These are the checks of the paper's Lemma le:np. One sweep compares each
// vertex with its neighbours on its own line only, so they cost O(n log n).
func Check(in *instance.Instance, p *Plan) error {
	if p == nil || len(p.Height) != in.Order() || len(p.VertexOrder) != in.Order() || len(p.EdgeOrder) != len(in.Edges) {
		return errors.New("the plan does not have the size of the instance")
	}
	c := &checker{in: in, Plan: p, out: in.Outgoing(), into: in.Incoming()}
	for _, check := range []func() error{c.places, c.rises, c.rows, c.fans, c.sweep} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

type checker struct {
	*Plan
	in        *instance.Instance
	out, into instance.Lists // from left to right, once fans has run
}

func (c *checker) places() error {
	places := slices.Concat(c.VertexOrder, c.EdgeOrder)
	slices.Sort(places)
	for i := 1; i < len(places); i++ {
		if places[i-1] == places[i] {
			return fmt.Errorf("place %d is taken twice", places[i])
		}
	}
	return nil
}

func (c *checker) rises() error {
	for i, e := range c.in.Edges {
		if c.Height[e.Tail] >= c.Height[e.Head] {
			return fmt.Errorf("edge %d does not rise", i)
		}
	}
	return nil
}

func (c *checker) rows() error {
	rows := c.in.Rows()
	for r := range int32(rows.Len()) {
		row := rows.Of(r)
		if r > 0 && c.Height[rows.Of(r - 1)[0]] >= c.Height[row[0]] {
			return fmt.Errorf("pin %d is not above the row below it", row[0])
		}
		for i, v := range row[1:] {
			switch u := row[i]; {
			case c.Height[u] != c.Height[v]:
				return fmt.Errorf("pins %d and %d do not share their row", u, v)
			case c.VertexOrder[u] > c.VertexOrder[v]:
				return fmt.Errorf("pins %d and %d have changed places", u, v)
			}
		}
	}
	return nil
}

// fans sorts the edges at each vertex, and checks their order there.
func (c *checker) fans() error {
	byPlace := func(e, f int32) int { return cmp.Compare(c.EdgeOrder[e], c.EdgeOrder[f]) }
	for v := range int32(c.in.Order()) {
		out, into := c.out.Of(v), c.into.Of(v)
		slices.SortFunc(out, byPlace)
		slices.SortFunc(into, byPlace)
		switch {
		case !ranked(out, func(e int32) int32 { return c.in.Edges[e].OutRank }):
			return fmt.Errorf("the edges that leave vertex %d break their ranks", v)
		case !ranked(into, func(e int32) int32 { return c.in.Edges[e].InRank }):
			return fmt.Errorf("the edges that enter vertex %d break their ranks", v)
		case !c.leaveAsDrawn(out):
			return fmt.Errorf("the drawn edges that leave vertex %d have changed places", v)
		}
	}
	return nil
}

func ranked(fan []int32, rank func(int32) int32) bool {
	last := instance.NoRank
	for _, e := range fan {
		if r := rank(e); r != instance.NoRank {
			if r < last {
				return false
			}
			last = r
		}
	}
	return true
}

// leaveAsDrawn is the only comparison of drawn edges with each other. Any other
// pair is ordered by the side on which the later one starts.
func (c *checker) leaveAsDrawn(fan []int32) bool {
	last := int32(-1)
	for _, e := range fan {
		if c.in.Edges[e].Drawn {
			if last >= 0 && c.side(last, c.in.Edges[e].Head) >= 0 {
				return false
			}
			last = e
		}
	}
	return true
}

// side is +1 if pin v lies left of drawn edge e, and -1 if it lies right.
func (c *checker) side(e, v int32) int {
	edge := c.in.Edges[e]
	return geom.Side(c.in.Pos[edge.Tail], c.in.Pos[edge.Head], c.in.Pos[v])
}

// A line holds the edges that pass the sweep line, by their place.
type line struct{ btree.Map[int32, int32] }

// around returns the edges nearest to a place on each side, or -1.
func (l *line) around(place int32) (left, right int32) {
	left, right = -1, -1
	l.Descend(place, func(_, e int32) bool { left = e; return false })
	l.Ascend(place, func(_, e int32) bool { right = e; return false })
	return left, right
}

func (c *checker) sweep() error {
	wallTo := slices.Repeat([]int32{-1}, c.in.Order())
	for _, w := range c.in.Walls {
		wallTo[w.Left] = w.Right
	}
	var passing, drawn line
	for _, level := range c.levels() {
		for _, v := range level {
			for _, e := range c.into.Of(v) {
				passing.Delete(c.EdgeOrder[e])
				drawn.Delete(c.EdgeOrder[e])
			}
		}
		err := cmp.Or(c.sideBySide(level, c.into), c.sideBySide(level, c.out), c.clearOf(level, &passing),
			c.pinsBeside(level, &drawn), c.walls(level, wallTo, &passing))
		if err != nil {
			return err
		}
		for _, v := range level {
			for _, e := range c.out.Of(v) {
				passing.Set(c.EdgeOrder[e], e)
				if c.in.Edges[e].Drawn {
					drawn.Set(c.EdgeOrder[e], e)
				}
			}
		}
	}
	return nil
}

// levels lists the vertices of each height, from the bottom up and from left to right.
func (c *checker) levels() [][]int32 {
	vertices := make([]int32, c.in.Order())
	for v := range vertices {
		vertices[v] = int32(v)
	}
	slices.SortFunc(vertices, func(u, v int32) int {
		return cmp.Or(cmp.Compare(c.Height[u], c.Height[v]), cmp.Compare(c.VertexOrder[u], c.VertexOrder[v]))
	})
	var levels [][]int32
	start := 0
	for i, v := range vertices {
		if i+1 == len(vertices) || c.Height[vertices[i+1]] != c.Height[v] {
			levels, start = append(levels, vertices[start:i+1]), i+1
		}
	}
	return levels
}

// sideBySide checks that the fans of a level lie in the order of their vertices.
func (c *checker) sideBySide(level []int32, fans instance.Lists) error {
	last, lastPlace := int32(-1), int32(math.MinInt32)
	for _, v := range level {
		if fan := fans.Of(v); len(fan) > 0 {
			if c.EdgeOrder[fan[0]] < lastPlace {
				return fmt.Errorf("edges %d and %d cross", last, fan[0])
			}
			last = fan[len(fan)-1]
			lastPlace = c.EdgeOrder[last]
		}
	}
	return nil
}

// clearOf checks that no passing edge lies between a vertex and its own edges.
func (c *checker) clearOf(level []int32, passing *line) error {
	for _, v := range level {
		left, right := passing.around(c.VertexOrder[v])
		for _, fan := range [2][]int32{c.into.Of(v), c.out.Of(v)} {
			for _, e := range fan {
				if left >= 0 && c.EdgeOrder[e] < c.EdgeOrder[left] {
					return fmt.Errorf("edges %d and %d cross", e, left)
				}
				if right >= 0 && c.EdgeOrder[e] > c.EdgeOrder[right] {
					return fmt.Errorf("edges %d and %d cross", e, right)
				}
			}
		}
	}
	return nil
}

func (c *checker) pinsBeside(level []int32, drawn *line) error {
	for _, v := range level {
		if !c.in.Pinned[v] {
			continue
		}
		left, right := drawn.around(c.VertexOrder[v])
		if left >= 0 && c.side(left, v) >= 0 {
			return fmt.Errorf("pin %d is on the wrong side of drawn edge %d", v, left)
		}
		if right >= 0 && c.side(right, v) <= 0 {
			return fmt.Errorf("pin %d is on the wrong side of drawn edge %d", v, right)
		}
	}
	return nil
}

func (c *checker) walls(level, wallTo []int32, passing *line) error {
	for i, v := range level {
		w := wallTo[v]
		if w < 0 {
			continue
		}
		if i+1 == len(level) || level[i+1] != w {
			return fmt.Errorf("a vertex lies on the wall from %d to %d", v, w)
		}
		if _, e := passing.around(c.VertexOrder[v]); e >= 0 && c.EdgeOrder[e] < c.VertexOrder[w] {
			return fmt.Errorf("edge %d passes through the wall from %d to %d", e, v, w)
		}
	}
	return nil
}
