// Package st decides instances with one source and one sink in O(n log n): the
// paper's Theorems th:st-UPE-FUE and th:st-UPE.
//
// Once drawn edges have given way to pins, an embedding can be drawn exactly if
// (1) pins rise along every path, and (2) of two neighbours in a row, the left
// one lies to the left in the embedding (Lemma le:characterization-upward-plane).
// Condition 1 does not depend on the embedding. Condition 2 is a list of
// demands, which a given embedding is tested for, and by which any other is
// chosen on the SPQR tree.
package st

import (
	"context"
	"errors"
	"slices"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/decide/st/stgraph"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Applies reports whether the instance has one source, one sink and no wall.
// Ranks may be given in full, in part or not at all, but for very large ties.
func Applies(in *instance.Instance) bool {
	const leaves, enters = 1, 2
	ends := make([]uint8, in.Order())
	for _, e := range in.Edges {
		ends[e.Tail] |= leaves
		ends[e.Head] |= enters
	}
	sources, sinks := 0, 0
	for _, has := range ends {
		if has&enters == 0 {
			sources++
		}
		if has&leaves == 0 {
			sinks++
		}
	}
	return sources == 1 && sinks == 1 && len(in.Walls) == 0 && tiesAreSmall(in)
}

// Solve decides an instance to which [Applies]. The verdict is Undecided only
// if ctx is cancelled.
func Solve(ctx context.Context, in *instance.Instance, needPlan bool) plan.Outcome {
	s := &solver{in: in, needPlan: needPlan}
	for _, step := range []func(context.Context) error{s.renumber, s.checkRise, s.readRanks, s.readRows, s.embed, s.meetDemands} {
		err := ctx.Err()
		if err == nil {
			err = step(ctx)
		}
		if suspects, ok := errors.AsType[refutation](err); ok {
			return plan.Outcome{Verdict: plan.No, Suspects: s.names.suspects(suspects)}
		} else if err != nil {
			return plan.Outcome{Verdict: plan.Undecided}
		}
	}
	if !needPlan {
		return plan.Outcome{Verdict: plan.Yes}
	}
	return plan.Outcome{Verdict: plan.Yes, Plan: s.names.plan(s.plan())}
}

// A refutation ends the solver with a no, and lists the vertices that show it.
type refutation []int32

func (refutation) Error() string { return "no extension exists" }

type solver struct {
	in       *instance.Instance // once renumbered, its edges are in a topological order
	names    *names
	graph    *stgraph.Graph
	needPlan bool

	fixed   bool // the ranks have given the graph its embedding
	rows    instance.Lists
	demands []demand
	order   *stgraph.Dominance
	places  []int32 // of the edges, left first in an embedding that meets the demands
}

// embed tests the embedding that the ranks give, or finds any one.
func (s *solver) embed(ctx context.Context) error {
	if s.fixed {
		if e, f, found := s.graph.Crossing(); found {
			return refutation(slices.Concat(s.graph.Edges[e][:], s.graph.Edges[f][:]))
		}
		return nil
	}
	err := s.graph.Embed(ctx)
	if notPlanar, ok := errors.AsType[*planarity.NotPlanarError](err); ok {
		return refutation(notPlanar.Near)
	}
	return err
}

func (s *solver) meetDemands(ctx context.Context) error {
	s.order = s.graph.Dominance()
	if !s.fixed {
		return s.chooseEmbedding(ctx)
	}
	for _, d := range s.demands {
		if !s.order.LeftOf(s.edges(d)) {
			return s.refute(d)
		}
	}
	s.places = s.order.X
	return nil
}

// plan puts each vertex just before its leftmost edge in the left-first order.
// No path joins two things on one level line, so that order is right for all lines.
func (s *solver) plan() *plan.Plan {
	p := &plan.Plan{
		Height:      s.heights(),
		VertexOrder: slices.Repeat([]int32{int32(2 * len(s.places))}, s.in.Order()),
		EdgeOrder:   make([]int32, len(s.places)),
	}
	for e, place := range s.places {
		tail := s.graph.Tail(int32(e))
		p.EdgeOrder[e] = 2*place + 1
		p.VertexOrder[tail] = min(p.VertexOrder[tail], 2*place)
	}
	return p
}
