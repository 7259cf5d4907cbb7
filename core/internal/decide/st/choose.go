package st

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/spqr"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/poll"
)

// chooseEmbedding is Theorem th:st-UPE. Whether one edge lies left of another
// is up to their lowest common ancestor in the SPQR tree alone, so each demand
// sets the flip of one R-node or orders two children of one P-node.
func (s *solver) chooseEmbedding(ctx context.Context) error {
	tree, err := spqr.Build(ctx, s.graph, s.order)
	if err != nil {
		return err
	}
	c := &chooser{solver: s, tree: tree, flipSetter: make([]*demand, tree.Root()+1)}
	if err := c.route(ctx); err != nil {
		return err
	}
	var taste *taste
	if s.needPlan {
		taste = newTaste(s.in, tree)
	}
	orders := newOrderGraph(int(tree.Root())+1, c.precedences)
	for v := int32(len(s.graph.Edges)); v <= tree.Root(); v++ {
		if err := poll.Err(ctx, v); err != nil {
			return err
		}
		switch kind := tree.Kind(v); {
		case kind == spqr.P:
			if s.needPlan {
				taste.sort(v)
			}
			if cycle := orders.sort(tree.Children(v)); cycle != nil {
				return c.refuteAt(v, cycle...)
			}
		case kind == spqr.R && s.needPlan:
			if d := c.flipSetter[v]; d != nil && !c.holds(*d) || d == nil && taste.flips(v) {
				tree.Flip(v)
			}
		}
	}
	if s.needPlan {
		s.places = tree.Places()
	}
	return nil
}

type chooser struct {
	*solver
	tree        *spqr.Tree
	flipSetter  []*demand // of each R-node: the latest demand on it
	precedences []precedence
}

// holds reports whether the embedding that the tree was built from meets d.
func (c *chooser) holds(d demand) bool { return c.order.LeftOf(c.edges(d)) }

// route hands each demand to its node, which is no S-node as no path joins its
// stops. Keeping the latest demand makes two that clash lie close together.
func (c *chooser) route(ctx context.Context) error {
	for i, d := range c.demands {
		if err := poll.Err(ctx, i); err != nil {
			return err
		}
		v, left, right := c.tree.Fork(c.edges(d))
		if c.tree.Kind(v) == spqr.P {
			c.precedences = append(c.precedences, precedence{left, right, d})
			continue
		}
		if other := c.flipSetter[v]; other != nil && c.holds(*other) != c.holds(d) {
			return c.refuteAt(v, *other, d)
		}
		c.flipSetter[v] = &c.demands[i]
	}
	return nil
}

func (c *chooser) refuteAt(v int32, demands ...demand) refutation {
	source, sink := c.tree.Poles(v)
	return append(c.refute(demands...), source, sink)
}

// A precedence orders two children of a P-node.
type precedence struct {
	left, right int32
	cause       demand
}

// An orderGraph is the order graphs of all P-nodes in one.
type orderGraph struct {
	precedences []precedence
	into        instance.Lists
	followed    []int32 // of each child: how many of its precedences the search has taken
	state       []visit
	path        []precedence
	sorted      []int32
}

type visit uint8

const (
	unseen visit = iota
	onPath
	placed
)

func newOrderGraph(nodes int, precedences []precedence) *orderGraph {
	return &orderGraph{
		precedences: precedences,
		into:        instance.GroupBy(nodes, len(precedences), func(i int32) int32 { return precedences[i].right }),
		followed:    make([]int32, nodes),
		state:       make([]visit, nodes),
	}
}

// sort moves children to the left as far as the precedences require, or returns
// the demands of a cycle.
func (g *orderGraph) sort(children []int32) (cycle []demand) {
	g.sorted = g.sorted[:0]
	for _, child := range children {
		if g.state[child] == unseen {
			if cycle := g.place(child); cycle != nil {
				return cycle
			}
		}
	}
	copy(children, g.sorted)
	return nil
}

// place appends to sorted all that must lie left of child, and then child.
func (g *orderGraph) place(child int32) (cycle []demand) {
	g.path = append(g.path[:0], precedence{left: child})
	for len(g.path) > 0 {
		v := g.path[len(g.path)-1].left
		into := g.into.Of(v)
		if int(g.followed[v]) == len(into) {
			g.state[v], g.sorted, g.path = placed, append(g.sorted, v), g.path[:len(g.path)-1]
			continue
		}
		p := g.precedences[into[g.followed[v]]]
		g.state[v] = onPath
		g.followed[v]++
		switch g.state[p.left] {
		case unseen:
			g.path = append(g.path, p)
		case onPath:
			start := slices.IndexFunc(g.path, func(q precedence) bool { return q.left == p.left })
			for _, q := range g.path[start+1:] {
				cycle = append(cycle, q.cause)
			}
			return append(cycle, p.cause)
		}
	}
	return nil
}
