package core

import (
	"context"
	"slices"
	"time"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// Extend completes d, which it leaves unchanged, or shows why that cannot be done.
//
// If ctx ends first the verdict is [Undecided], except that [Options.BestEffort]
// finishes the drawing in haste once a deadline passes. The error is an
// [*InputError] or an [*InternalError].
func Extend(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	return run(ctx, d, o, (*request).extend)
}

func (r *request) extend(ctx context.Context) error {
	exactCtx := ctx
	options := complete.Options{Solver: solve.Solver(r.options.Solver), MakeRoom: r.options.MakeRoom}
	if r.options.BestEffort {
		// Whoever asks for the best effort wants a picture now, more than a proof.
		var cancel context.CancelFunc
		exactCtx, cancel = complete.Share(ctx, 0.6)
		defer cancel()
		options.Budget = 300_000 + 100*int64(len(r.figure.Nodes)+len(r.figure.Edges))
	}
	outcome, err := r.drawExact(exactCtx, r.figure, r.model, options)
	if err != nil {
		return err
	} else if outcome.Solver != solve.Auto {
		r.Solver = Solver(outcome.Solver)
	}
	if outcome.Figure != nil && len(outcome.Tight) > 0 && r.options.BestEffort && r.options.MakeRoom {
		// No stretch has made room, and whoever gives both flags minds an overlap more than a crossing.
		if rough, _ := r.drawRoughly(ctx, options); rough.Figure != nil && len(rough.Tight) == 0 {
			if r.acceptRough(rough); r.Verdict == Approximate {
				r.say(SeverityNote, Position{}, "without --best-effort nothing crosses, but boxes overlap")
			}
			return nil
		}
	}
	if outcome.Figure != nil {
		r.accept(outcome, Extended)
		return nil
	}
	if outcome.Verdict == plan.No && r.options.Relax {
		if err := r.relax(exactCtx, outcome.Suspects, options); err != nil || r.Drawing != nil {
			return err
		}
	}
	if r.options.BestEffort {
		if rough, err := r.drawRoughly(ctx, options); err != nil {
			return err
		} else if rough.Figure != nil {
			r.acceptRough(rough)
			return nil
		}
	}
	if outcome.Verdict == plan.No {
		if r.refute(ctx, outcome.Suspects); r.options.Relax {
			r.Messages = slices.Insert(r.Messages, len(r.Messages)-1, r.unrelaxed) // before the advice
		}
	} else if outcome.Shortfall != nil {
		r.say(SeverityError, Position{}, "undecided: an extension exists, but %v", outcome.Shortfall)
	} else {
		r.Messages = append(r.Messages, explainUndecided(r.Partial, outcome.Suspects)...)
	}
	return nil
}

func (r *request) drawExact(ctx context.Context, f *figure.Figure, m *arrange.Model, o complete.Options) (complete.Outcome, error) {
	if m == nil {
		return complete.Outcome{}, nil
	}
	start := time.Now()
	outcome, err := promptly(ctx, func() (complete.Outcome, error) { return complete.Exact(ctx, f, m, o) })
	r.DrawTime += time.Since(start) - outcome.SolveTime
	return outcome, err
}

func (r *request) accept(outcome complete.Outcome, verdict Verdict) {
	r.Verdict, r.Drawing = verdict, drawingOf(r.Partial, outcome.Figure, r.turn)
	r.warnOfTightSpots(outcome.Tight)
	r.Messages = append(r.Messages, explainStrangers(r.Partial, r.Drawing, r.options)...)
	if verdict != Approximate {
		r.warnOfGrazes(outcome.Report.Crossings)
	}
}

func (r *request) drawRoughly(ctx context.Context, o complete.Options) (complete.Outcome, error) {
	defer func(start time.Time) { r.DrawTime += time.Since(start) }(time.Now())
	// A deadline only hurries the best effort, but cancelling ends it.
	patient, stop := withoutDeadline(ctx)
	defer stop()
	return promptly(patient, func() (complete.Outcome, error) { return complete.Approximate(patient, ctx, r.figure, o) })
}

func (r *request) acceptRough(outcome complete.Outcome) {
	if outcome.Report.Clean() {
		r.accept(outcome, Extended)
		return
	}
	for _, c := range outcome.Report.Crossings {
		r.Crossings = append(r.Crossings, Crossing{Edges: [2]int{int(c.Edges[0]), int(c.Edges[1])}, At: r.turn.out(c.At)})
	}
	r.Backward = ints(outcome.Report.Backward)
	r.warnOfApproximation(outcome.Report.Faults)
	r.accept(outcome, Approximate)
}

func (r *request) refute(ctx context.Context, suspects []int32) {
	found := conflict.Find(ctx, r.figure, suspects)
	r.Verdict = Impossible
	r.Conflict = &Conflict{Pins: r.Partial.realNodes(found.Pins), Edges: ints(found.Edges), Minimal: found.Minimal}
	r.Messages = append(r.Messages, explainConflict(ctx, r.Partial, r.Direction, r.options, found)...)
}
