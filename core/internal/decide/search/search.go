// Package search decides every instance exactly. The problem is NP-complete, so
// the aim is to spend time only where an instance is hard: it refutes what
// cannot rise, contracts what cannot matter, guesses the natural drawing, and
// lets a SAT solver mend the places where the guess is wrong.
package search

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// memoryBound is the size in bytes of the largest formula that one search
// builds. Past it, the verdict is Undecided.
const memoryBound = 512 << 20

// Options tune a search.
type Options struct {
	NeedPlan bool
	// Budget bounds the work, in units of about a microsecond that depend on the
	// input alone. Zero is unlimited.
	Budget int64
}

// Solve decides whether in can be drawn. The verdict is Undecided only if the
// context is cancelled, or the budget or the memory bound is used up.
func Solve(ctx context.Context, in *instance.Instance, o Options) plan.Outcome {
	j := job{meter: sat.NewMeter(ctx, o.Budget), maxBytes: memoryBound, needPlan: o.NeedPlan}
	outcome := j.decide(in)
	outcome.Suspects = slices.Compact(slices.Sorted(slices.Values(outcome.Suspects)))
	return outcome
}

// A job is one call of Solve.
type job struct {
	meter    *sat.Meter
	maxBytes int
	needPlan bool
	guess    []geom.Point // of each vertex of the whole
}

func (j *job) decide(in *instance.Instance) (outcome plan.Outcome) {
	if j.meter.Spent() {
		return outcome
	}
	g, trouble := newGraph(in, j.meter)
	if trouble != nil {
		return plan.Outcome{Verdict: plan.No, Suspects: trouble}
	}
	j.guess = guessPositions(g, j.meter)
	if j.needPlan && g.rows.Len() > 0 {
		// Pendant trees among pins look better if they are placed like the rest.
		const base, perItem = 100_000, 50
		j.meter.Within(base+perItem*int64(g.size()), func() { outcome = j.attempt(g, false) })
	}
	if outcome.Verdict != plan.Undecided {
		return outcome
	}
	if second := j.attempt(g, true); second.Verdict != plan.Undecided || second.Suspects != nil {
		return second
	}
	return outcome
}

// attempt shrinks g and decides its kernel.
func (j *job) attempt(g *graph, thorough bool) plan.Outcome {
	if j.meter.Spent() {
		return plan.Outcome{}
	}
	k := shrink(g, thorough, j.meter)
	r, trouble := j.newRefiner(k)
	if trouble != nil {
		return plan.Outcome{Verdict: plan.No, Suspects: trouble}
	} else if r == nil {
		return plan.Outcome{}
	}
	var a answer
	if k.pins() <= 1 || thorough && fewPins(k) {
		a = j.takeTurns(r)
	}
	if a.Verdict == plan.Undecided {
		a = r.run()
	}
	if a.Verdict == plan.Yes && j.needPlan {
		a.Plan = k.expand(a.sketch(), j.guess)
	}
	return a.Outcome
}

// An answer is an outcome for a kernel. With Yes, it can make a sketch.
type answer struct {
	plan.Outcome
	sketch func() sketch
}

// takeTurns alternates between the refiner and, if the kernel is free enough for
// one, an embedder. The turns double, so the better method pays a constant factor.
func (j *job) takeTurns(r *refiner) (a answer) {
	const base, perItem, headStart = 10_000, 20, 500_000
	turn := base + perItem*int64(r.size())
	first := turn
	if j.needPlan && r.pins() > 1 {
		// Only the refiner minds where the pins are, so its drawings wind less.
		first = max(turn, headStart)
	}
	if j.meter.Within(first, func() { a = r.run() }); a.Verdict != plan.Undecided {
		return a
	}
	b := newEmbedder(r.kernel, j.meter)
	for ; b != nil && a.Verdict == plan.Undecided && j.meter.Affords(turn) && r.mayGoOn(0); turn *= 2 {
		if j.meter.Within(turn, func() { a = b.run(j.guess, j.meter) }); a.Verdict == plan.Undecided {
			j.meter.Within(turn, func() { a = r.run() })
		}
	}
	return a
}
