package search

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/instance"
)

// An encoding is the part of the formula that has been written so far.
//
// The whole formula has one rule for each vertex v and edge f: if f passes the
// height of v, it passes all edges of v on one side. Any part of it is a
// relaxation, so a part without a solution proves that there is no drawing.
type encoding struct {
	*frame
	solver  *sat.Solver
	meter   *sat.Meter
	guessed []int32 // the place of each node in the first order
	reach   reachability
	precede table[sat.Lit] // by two nodes, the lower number first
	met     table[int32]   // the vertices and edges whose rule is written
	group   []int32
}

func (c *encoding) bytes() int { return c.solver.Bytes() + c.precede.bytes() + c.met.bytes() }

// lookup returns the literal for "node a comes before node b", if there is one yet.
func (c *encoding) lookup(a, b int32) (sat.Lit, bool) {
	if a < b {
		return c.precede.get(a, b)
	}
	l, found := c.precede.get(b, a)
	return l.Not(), found
}

// define makes l stand for "node a comes before node b".
func (c *encoding) define(l sat.Lit, a, b int32) {
	if a > b {
		l, a, b = l.Not(), b, a
	}
	c.precede.put(a, b, l)
	c.solver.Tie(l, a, b)
}

// before returns the literal for "node a comes before node b", made for the sake of v.
func (c *encoding) before(a, b, v int32) sat.Lit {
	l, found := c.lookup(a, b)
	if !found {
		l = c.solver.NewVar(c.guessed[c.height[v]] - c.firstHeight)
		c.define(l, a, b)
	}
	return l
}

// surelyBelow reports whether rows and paths force u to lie below v.
func (c *encoding) surelyBelow(u, v int32) bool {
	if c.Pinned[u] && c.Pinned[v] {
		return c.floor[u] < c.floor[v]
	}
	return c.ceiling[u] <= c.floor[v] || c.reach.leads(u, v)
}

func (c *encoding) neverBelow(u, v int32) bool {
	return c.height[u] == c.height[v] || c.surelyBelow(v, u)
}

// below returns the literal for "u lies below v", made for the sake of vertex at.
func (c *encoding) below(u, v, at int32) sat.Lit {
	if c.surelyBelow(u, v) {
		return sat.True
	}
	l := c.before(c.height[u], c.height[v], at)
	c.wish(l, c.guessed[c.height[u]] < c.guessed[c.height[v]])
	return l
}

// wish steers l to the value it has in the guess.
func (c *encoding) wish(l sat.Lit, value bool) {
	if !value {
		l = l.Not()
	}
	c.solver.Wish(l)
}

// guessedSide returns +1 if in the guess v lies left of edge f, -1 if it lies
// right, and 0 if f does not pass it.
func (c *encoding) guessedSide(v, f int32) int {
	at := c.guessed[c.height[v]]
	if c.guessed[c.height[c.Edges[f].Tail]] >= at || at >= c.guessed[c.height[c.Edges[f].Head]] {
		return 0
	}
	return c.courses.of(f).side(c.pos[v])
}

// beside lists the nodes that a passing edge must leave on one side: the edges
// at v, and the far end of its wall. The list is valid until the next call.
func (c *encoding) beside(v int32) []int32 {
	c.group = append(append(c.group[:0], c.in.Of(v)...), c.out.Of(v)...)
	if len(c.group) == 0 {
		c.group = append(c.group, c.stand[v])
	}
	if w := c.walled[v]; w != none {
		c.group = append(c.group, c.stand[w])
	}
	return c.group
}

// meet writes the rule for vertex v and edge f, and reports whether it is new
// and says anything that the frame does not.
func (c *encoding) meet(v, f int32) bool {
	edge := c.Edges[f]
	if edge.Drawn && c.Pinned[v] || c.neverBelow(edge.Tail, v) || c.neverBelow(v, edge.Head) {
		return false
	}
	if _, written := c.met.get(v, f); written {
		return false
	}
	c.met.put(v, f, 0)
	group := c.beside(v)
	c.meter.Spend(10 + 25*len(group))
	over, under := c.below(edge.Tail, v, v), c.below(v, edge.Head, v)
	certain := over == sat.True && under == sat.True
	first := c.stand[v]
	if certain { // one variable serves the whole group, so take any that exists
		if i := slices.IndexFunc(group, func(x int32) bool { _, found := c.lookup(x, f); return found }); i >= 0 {
			first = group[i]
		}
	}
	left, side := c.before(first, f, v), c.guessedSide(v, f)
	for _, x := range group {
		if _, found := c.lookup(x, f); certain && !found {
			c.define(left, x, f)
		}
		l := c.before(x, f, v)
		if side != 0 {
			c.wish(l, side > 0)
		}
		if l != left {
			c.solver.Add(l, left.Not(), over.Not(), under.Not())
			c.solver.Add(l.Not(), left, over.Not(), under.Not())
		}
	}
	return true
}

// reachability tells which free vertices lead to which along free vertices. It
// only spares the solver work, and is left empty where it would be large.
type reachability struct {
	index []int32 // among the free vertices, or none
	words int
	bits  []uint64
}

func newReachability(g *graph) reachability {
	const maxFree = 4096
	r, free := reachability{index: instance.Filled(g.Order(), none)}, int32(0)
	for v, pinned := range g.Pinned {
		if !pinned {
			r.index[v], free = free, free+1
		}
	}
	if free > maxFree {
		return reachability{}
	}
	r.words = int(free+63) / 64
	r.bits = make([]uint64, r.words*int(free))
	for _, u := range slices.Backward(g.rising) {
		for _, e := range g.out.Of(u) {
			if i, j := r.index[u], r.index[g.Edges[e].Head]; i != none && j != none {
				row := r.row(i)
				row[j/64] |= 1 << (j % 64)
				for k, word := range r.row(j) {
					row[k] |= word
				}
			}
		}
	}
	return r
}

func (r *reachability) row(i int32) []uint64 { return r.bits[int(i)*r.words:][:r.words] }

func (r *reachability) leads(u, v int32) bool {
	if r.words == 0 {
		return false
	}
	i, j := r.index[u], r.index[v]
	return i != none && j != none && r.row(i)[j/64]>>(j%64)&1 == 1
}
