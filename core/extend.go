package core

import (
	"context"
	"slices"
	"sync/atomic"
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
// If ctx ends first the verdict is [Undecided], except that [Options.BestEffort] and
// [Options.Evolve] finish the drawing in haste once a deadline passes. The error is an
// [*InputError] or an [*InternalError].
func Extend(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	return run(ctx, d, o, (*request).extend)
}

func (r *request) extend(ctx context.Context) error {
	o := complete.Options{Solver: solve.Solver(r.options.Solver), MakeRoom: r.options.MakeRoom, Caption: r.Partial.captionRoom()}
	if r.options.Evolve {
		return r.evolve(ctx, o)
	} else if r.options.BestEffort {
		return r.bestEffort(ctx, o)
	}
	outcome, err := r.drawExact(ctx, r.figure, r.model, o)
	if err != nil {
		return err
	}
	if r.noteSolver(outcome); outcome.Figure != nil {
		r.accept(outcome)
		return nil
	}
	if outcome.Verdict == plan.No && r.options.Relax {
		if err := r.relax(ctx, outcome.Suspects, o); err != nil || r.Drawing != nil {
			return err
		}
	}
	r.giveUp(ctx, outcome)
	return nil
}

func (r *request) noteSolver(outcome complete.Outcome) {
	if outcome.Solver != solve.Auto {
		r.Solver = Solver(outcome.Solver)
	}
}

// giveUp says why an exact attempt left no picture.
func (r *request) giveUp(ctx context.Context, outcome complete.Outcome) {
	switch {
	case outcome.Verdict == plan.No:
		if r.refute(ctx, outcome.Suspects); r.options.Relax {
			r.Messages = slices.Insert(r.Messages, len(r.Messages)-1, r.unrelaxed) // before the advice
		}
	case outcome.Shortfall != nil:
		r.say(SeverityError, Position{}, "undecided: an extension exists, but %v", outcome.Shortfall)
	default:
		r.Messages = append(r.Messages, explainUndecided(r.Partial, outcome.Suspects)...)
	}
}

func (r *request) drawExact(ctx context.Context, f *figure.Figure, m *arrange.Model, o complete.Options) (complete.Outcome, error) {
	if m == nil {
		return complete.Outcome{}, nil
	}
	start := time.Now()
	var found atomic.Bool
	o.Found = func() { found.Store(true) }
	outcome, err := promptly(ctx, func() (complete.Outcome, error) { return complete.Exact(ctx, f, m, o) })
	if found.Load() && ctx.Err() != nil && outcome.Figure == nil && outcome.Shortfall == nil && outcome.Verdict != plan.No {
		outcome.Shortfall = complete.ErrLate
	}
	r.DrawTime += time.Since(start) - outcome.SolveTime
	return outcome, err
}

// accept makes a picture the result: extended if it is clean, and else approximate.
func (r *request) accept(outcome complete.Outcome) {
	r.Verdict, r.Drawing = Extended, drawingOf(r.Partial, outcome.Figure, r.turn)
	if report := outcome.Report; outcome.Excused || outcome.Rough && !report.Clean() {
		r.Verdict, r.Backward = Approximate, ints(report.Backward)
		for _, c := range report.Crossings {
			r.Crossings = append(r.Crossings, Crossing{Edges: [2]int{int(c.Edges[0]), int(c.Edges[1])}, At: r.turn.out(c.At)})
		}
		r.warnOfApproximation(report.Faults)
	} else {
		r.warnOfGrazes(report.Crossings)
	}
	r.warnOfTightSpots(outcome.Tight)
	r.warnOfWishes(outcome.Figure)
	r.warnOfSlants(outcome.Slanted, outcome.Hurried)
}

func (r *request) refute(ctx context.Context, suspects []int32) {
	found := conflict.Find(ctx, r.figure, suspects)
	r.Verdict = Impossible
	r.Conflict = &Conflict{Pins: r.Partial.realNodes(found.Pins), Edges: ints(found.Edges), Minimal: found.Minimal}
	r.Messages = append(r.Messages, explainConflict(ctx, r.Partial, r.Direction, r.options, found)...)
}
