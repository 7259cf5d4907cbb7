// Package level decides instances in which every vertex is pinned at a height of
// its own and no edge is drawn (th:UPE-algorithm).
//
// Edges may bend round any pin, so x plays no part in the answer, and the
// question is level planarity with one vertex on each level. The test is that of
// Jünger, Leipert and Mutzel, "Level Planarity Testing in Linear Time" (Graph
// Drawing 1998). A long edge is one leaf of a PQ-tree for as long as it lasts,
// so nothing is subdivided.
package level

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Applies reports whether every vertex is pinned at a height of its own, no edge
// is drawn, and no ranks order two edges.
func Applies(in *instance.Instance) bool {
	isDrawn := func(e instance.Edge) bool { return e.Drawn }
	if slices.Contains(in.Pinned, false) || slices.ContainsFunc(in.Edges, isDrawn) || ranksBind(in) {
		return false
	}
	_, distinct := in.PinsByHeight()
	return distinct
}

func ranksBind(in *instance.Instance) bool {
	seen := slices.Repeat([]int32{instance.NoRank}, 2*in.Order())
	differs := func(fan, rank int32) bool {
		if seen[fan] == instance.NoRank {
			seen[fan] = rank
		}
		return rank != instance.NoRank && rank != seen[fan]
	}
	return slices.ContainsFunc(in.Edges, func(e instance.Edge) bool {
		return differs(2*e.Tail, e.OutRank) || differs(2*e.Head+1, e.InRank)
	})
}

// Solve decides an instance to which Applies, in O(n log n) time. With No, the
// suspects induce an instance that is itself impossible. The verdict is
// Undecided only if ctx ends.
func Solve(ctx context.Context, in *instance.Instance, needPlan bool) plan.Outcome {
	for _, e := range in.Edges {
		if in.Pos[e.Tail].Y > in.Pos[e.Head].Y {
			return plan.Outcome{Verdict: plan.No, Suspects: []int32{e.Head, e.Tail}}
		}
	}
	g := newGraph(in)
	if needPlan {
		g.sortByLean(in)
	}
	s := newSweep(g, needPlan)
	verdict, stuck := s.run(ctx)
	switch {
	case verdict == plan.No:
		return plan.Outcome{Verdict: plan.No, Suspects: g.suspects(ctx, stuck)}
	case verdict == plan.Undecided || !needPlan:
		return plan.Outcome{Verdict: verdict}
	}
	p := layOut(ctx, in, s)
	if p == nil {
		return plan.Outcome{}
	}
	return plan.Outcome{Verdict: plan.Yes, Plan: p}
}
