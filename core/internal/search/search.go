// Package search decides every instance exactly. The problem is NP-complete, so
// the aim is to spend time only where an instance is hard: it refutes what
// cannot rise, contracts what cannot matter, guesses the natural drawing, and
// lets a SAT solver mend the places where the guess is wrong.
package search

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/instance"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/sat"
)

// MemoryBound is the size in bytes of the largest formula that one search
// builds. Past it, the verdict is Undecided.
const MemoryBound = 512 << 20

// Options tune a search.
type Options struct {
	NeedPlan bool
	// Budget bounds the work, in units of about a microsecond that depend on the
	// input alone. Zero is unlimited.
	Budget int64
}

// Solve decides whether in can be drawn. The verdict is Undecided only if the
// context is cancelled, or the budget or MemoryBound is used up.
func Solve(ctx context.Context, in *instance.Instance, o Options) plan.Outcome {
	meter := sat.NewMeter(ctx, o.Budget)
	if meter.Spent() {
		return plan.Outcome{}
	}
	g, trouble := newGraph(in, meter)
	if trouble != nil {
		return plan.Outcome{Verdict: plan.No, Suspects: trouble}
	}
	guess := guessPositions(g, meter)
	var outcome plan.Outcome
	if o.NeedPlan && g.rows.Len() > 0 {
		// Pendant trees among pins look better if they are placed like the rest.
		const base, perItem = 100_000, 50
		meter.Within(base+perItem*int64(g.size()), func() { outcome = attempt(shrink(g, false, meter), guess, o, meter) })
	}
	if outcome.Verdict == plan.Undecided && !meter.Spent() {
		hard := outcome.Suspects
		if outcome = attempt(shrink(g, true, meter), guess, o, meter); outcome.Verdict == plan.Undecided && outcome.Suspects == nil {
			outcome.Suspects = hard
		}
	}
	outcome.Suspects = slices.Compact(slices.Sorted(slices.Values(outcome.Suspects)))
	return outcome
}

// attempt decides a kernel. If the refiner does not finish at once and the kernel
// is free enough, it takes turns with a walk through the embeddings.
func attempt(k *kernel, guess []geom.Point, o Options, meter *sat.Meter) plan.Outcome {
	if meter.Spent() {
		return plan.Outcome{}
	}
	r, trouble := newRefiner(k, guess, o.NeedPlan, meter)
	if trouble != nil {
		return plan.Outcome{Verdict: plan.No, Suspects: trouble}
	} else if r == nil {
		return plan.Outcome{}
	}
	yes := func(s func() sketch) plan.Outcome {
		if !o.NeedPlan {
			return plan.Outcome{Verdict: plan.Yes}
		}
		return plan.Outcome{Verdict: plan.Yes, Plan: k.expand(s(), guess)}
	}
	var outcome plan.Outcome
	var place []int32
	refine := func() { outcome, place = r.run() }
	if k.rows.Len() <= 1 {
		const base, perItem = 10_000, 20
		turn := base + perItem*int64(k.size())
		var b *embedder
		if meter.Within(turn, refine); outcome.Verdict == plan.Undecided {
			b = newEmbedder(k, meter)
		}
		for ; b != nil && outcome.Verdict == plan.Undecided && meter.Affords(turn) && r.mayGoOn(0); turn *= 2 {
			var s sketch
			var found bool
			if meter.Within(turn, func() { s, found = b.run(guess, meter) }); found {
				return yes(func() sketch { return s })
			}
			meter.Within(turn, refine)
		}
	}
	if outcome.Verdict == plan.Undecided {
		refine()
	}
	if outcome.Verdict != plan.Yes {
		return outcome
	}
	return yes(func() sketch { return r.sketch(place) })
}
