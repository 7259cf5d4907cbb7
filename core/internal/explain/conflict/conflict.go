// Package conflict finds the reason why a figure is impossible: a few pins and
// edges that cannot be drawn together, and of which none can be left out.
package conflict

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

const none int32 = -1

// Kind says what sort of reason a conflict is.
type Kind uint8

// The kinds of conflict.
const (
	// Unknown is the kind of a conflict that could not be made small in time.
	Unknown Kind = iota
	// Cycle is a directed cycle of new edges.
	Cycle
	// Backward is a path of new edges from one pin to another that is no higher.
	Backward
	// Buried is a pin with a new edge that lies on another pin or on a drawn edge.
	Buried
	// NonPlanar is a set of new edges that cross in any drawing.
	NonPlanar
	// NotUpward is a planar set of new edges that cross in any upward drawing.
	NotUpward
	// Order could be drawn but for the ranks of its edges.
	Order
	// Walled has drawn edges in the way of new ones.
	Walled
	// Placed has only new edges, which cross because of where their pins are.
	Placed
)

// A Conflict is an impossible figure by itself: these edges, the drawn ones with
// their routes and ends, and these pins, with every other node free.
type Conflict struct {
	// Minimal pins leave out the ends of the drawn edges. Both lists ascend, but a Cycle
	// or Backward path is in its own order, and Buried has the buried pin and its edge first.
	Pins, Edges []int32
	// Minimal reports that no pin or edge can be left out.
	Minimal bool
	Kind    Kind
}

// Decide answers whether f can be drawn, within the budget of [solve.Options].
// With a no or no answer, it names nodes near the trouble if it can.
func Decide(ctx context.Context, f *figure.Figure, budget int64) (plan.Verdict, []int32) {
	m, err := arrange.Build(ctx, f)
	if err != nil {
		return plan.Undecided, nil
	}
	if len(m.Buried) > 0 {
		return plan.No, m.Buried
	}
	outcome, _, _ := solve.Decide(ctx, m.Instance, solve.Options{Budget: budget}) // only a forced solver fails
	return outcome.Verdict, m.Nodes(outcome.Suspects)
}

// Find returns a conflict of f, which must be impossible. The suspects are nodes
// near the trouble, and may be wrong or missing. If the context ends, the
// conflict is the smallest found by then.
//
// Cycles, backward paths and buried pins cost linear time. Anything else takes
// O(k log n) decisions for a conflict of k parts, most of them on small figures.
func Find(ctx context.Context, f *figure.Figure, suspects []int32) Conflict {
	if c, found := findPath(f); found {
		return c
	}
	if c, found := findBuried(ctx, f); found {
		return c
	}
	s := newShrinker(ctx, f, nil)
	s.edges = s.pruned(allEdges(f))
	return s.minimize(suspects)
}

// Among looks for a conflict among a few edges of f. It is far cheaper than
// deciding a large figure, but a miss proves nothing.
func Among(ctx context.Context, f *figure.Figure, edges []int32) (c Conflict, found bool) {
	s := newShrinker(ctx, f, nil)
	s.edges = s.pruned(edges)
	verdict, suspects := s.exact(s.edges)
	if verdict != plan.No {
		return Conflict{}, false
	}
	return s.minimize(suspects), true
}

// Around returns the edges of a conflict, and about so many more that lie near it.
func Around(f *figure.Figure, c Conflict, count int) []int32 {
	var nodes []int32
	for _, e := range c.Edges {
		nodes = append(nodes, f.Edges[e].Tail, f.Edges[e].Head)
	}
	near := newShrinker(context.Background(), f, allEdges(f)).nearestFirst(nodes)
	return slices.Concat(c.Edges, near[:min(count, len(near))])
}

func (s *shrinker) minimize(suspects []int32) Conflict {
	if !s.isolateNonPlanar() {
		s.closeIn(s.exact, suspects)
	}
	s.dropEdges(s.exact)
	s.dropPins()
	c := Conflict{Pins: s.pins(), Edges: slices.Sorted(slices.Values(s.edges)), Minimal: !s.doubt && s.ctx.Err() == nil}
	if c.Minimal {
		c.Kind = s.kind(c)
	}
	return c
}

func (s *shrinker) kind(c Conflict) Kind {
	part := s.extract(c.Edges)
	drawn, ranked := false, false
	for i := range part.Edges {
		e := &part.Edges[i]
		drawn, ranked = drawn || e.Drawn, ranked || e.Ranked()
		e.OutRank, e.InRank = figure.NoRank, figure.NoRank
	}
	if ranked {
		if verdict, _ := Decide(s.ctx, part, 0); verdict == plan.Yes {
			return Order
		} else if verdict == plan.Undecided {
			return Unknown
		}
	}
	switch {
	case drawn:
		return Walled
	case len(c.Pins) > 0:
		return Placed
	}
	if verdict, _ := s.planar(c.Edges); verdict == plan.No {
		return NonPlanar
	}
	return NotUpward
}
