// Package chain decides paths and cycles whose pins have distinct heights and
// whose edges are all free: without an embedding (th:algo-UPE-paths) and with
// one (th:algo-UPE-FUE-path, th:algo-UPE-FUE-cycle).
//
// A chain is a series of monotone stretches, which meet at turns: its sources
// and sinks. Edges may bend round any pin, so x plays no part in the answer, and
// a drawing comes down to an order of the stretches from left to right, and of
// the turns by height.
package chain

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Applies reports whether each component is a path or a cycle, no edge is drawn,
// and no two pins share a height. Any of the ranks may be given.
func Applies(in *instance.Instance) bool {
	degree := make([]uint8, in.Order())
	for _, e := range in.Edges {
		degree[e.Tail]++
		degree[e.Head]++
		if e.Drawn || degree[e.Tail] > 2 || degree[e.Head] > 2 {
			return false
		}
	}
	_, distinct := in.PinsByHeight()
	return distinct
}

// Solve decides an instance to which Applies. That takes O(n) time where ranks
// order no two edges, and O(n + k³/64) for k turns otherwise. With No, the
// suspects induce an instance that is itself impossible. The verdict is Undecided
// if ctx ends, or if tens of thousands of turns with ranks fill the table's 128 MB.
func Solve(ctx context.Context, in *instance.Instance, needPlan bool) plan.Outcome {
	outcome, _ := SolveWithin(ctx, in, needPlan, math.MaxInt64)
	return outcome
}

// SolveWithin is [Solve] with a bound on the cubic part of its work, in steps of about a
// nanosecond. It also reports whether that bound is why the verdict is Undecided.
func SolveWithin(ctx context.Context, in *instance.Instance, needPlan bool, steps int64) (outcome plan.Outcome, spent bool) {
	chains := split(in)
	for i := range chains {
		chains[i].stepsLeft = &steps
	}
	outcome = solveChains(ctx, in, chains, needPlan)
	return outcome, outcome.Verdict == plan.Undecided && steps < 0
}

func solveChains(ctx context.Context, in *instance.Instance, chains []chain, needPlan bool) plan.Outcome {
	for i := range chains {
		if suspects := chains[i].fallingPart(); suspects != nil {
			return plan.Outcome{Verdict: plan.No, Suspects: slices.Clone(suspects)}
		}
	}
	for i := range chains {
		if ctx.Err() != nil {
			return plan.Outcome{}
		}
		if outcome := chains[i].solve(ctx, needPlan); outcome.Verdict != plan.Yes {
			return outcome
		}
	}
	if !needPlan {
		return plan.Outcome{Verdict: plan.Yes}
	}
	return plan.Outcome{Verdict: plan.Yes, Plan: newPlan(in, chains)}
}

// maxTurnsToFollow bounds the chains that get a table only for the sake of a
// better picture, at a few milliseconds.
const maxTurnsToFollow = 1000

// solve decides a chain whose pins rise, and finds its shape if that is needed.
func (c *chain) solve(ctx context.Context, needShape bool) plan.Outcome {
	hands := c.rankedHands()
	if needShape && c.stretches() <= maxTurnsToFollow {
		if natural := c.naturalHands(hands); !slices.Equal(natural, hands) {
			if outcome := c.solveWith(ctx, natural, true); outcome.Verdict != plan.No {
				return outcome
			}
		}
	}
	return c.solveWith(ctx, hands, needShape)
}

func (c *chain) solveWith(ctx context.Context, hands []hand, needShape bool) plan.Outcome {
	someLeft, someRight := slices.Contains(hands, earlierLeft), slices.Contains(hands, earlierRight)
	if someLeft && someRight || c.closed && (someLeft || someRight) {
		return c.solveEmbedded(ctx, hands, needShape)
	}
	if needShape {
		c.shape = c.zigzag()
		if someRight || !someLeft && c.runsLeftward(c.shape.order) {
			slices.Reverse(c.shape.order)
		}
	}
	return plan.Outcome{Verdict: plan.Yes}
}
