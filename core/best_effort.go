package core

import (
	"context"
	"time"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/model/plan"
)

// bestEffort always draws. It makes an exact drawing and a rough one, the likelier
// first, and the second only if the first leaves something to be wished for.
func (r *request) bestEffort(ctx context.Context, o complete.Options) error {
	// Whoever asks for the best effort wants a picture now, more than a proof.
	exactCtx, cancel := complete.Share(ctx, 0.6)
	defer cancel()
	o.Budget = 300_000 + 100*int64(len(r.figure.Nodes)+len(r.figure.Edges))

	var rough complete.Outcome
	var err error
	if complete.Fresh(r.figure) && r.options.Solver == AutoSolver {
		if rough, err = r.drawRoughly(ctx, o); err != nil {
			return err
		} else if rough.Figure != nil && (rough.Report.Clean() || rough.Excused || len(rough.Report.Backward) > 0 && !complete.Forest(r.figure)) {
			r.accept(rough)
			return nil
		}
	}
	exact, err := r.drawExact(exactCtx, r.figure, r.model, o)
	if err != nil {
		return err
	}
	if r.noteSolver(exact); exact.Verdict == plan.No && r.options.Relax {
		if err := r.relax(exactCtx, exact.Suspects, o); err != nil || r.Drawing != nil {
			return err
		}
	}
	if rough.Figure == nil && (exact.Figure == nil || faultsOf(exact) > 0) {
		if rough, err = r.drawRoughly(ctx, o); err != nil {
			return err
		}
	}
	switch {
	case exact.Figure == nil && rough.Figure == nil:
		r.giveUp(ctx, exact)
	case exact.Figure == nil:
		r.accept(rough)
	case rough.Figure == nil:
		r.accept(exact)
	default:
		r.acceptBetter(exact, rough)
	}
	return nil
}

// faultsOf counts what outranks direction and crossings in a picture.
func faultsOf(outcome complete.Outcome) int {
	return len(audit.Wishes(outcome.Figure)) + len(audit.Ports(outcome.Figure)) + len(outcome.Tight)
}

func (r *request) acceptBetter(exact, rough complete.Outcome) {
	// Parts shut into faces can stretch a page so far that a few crossings are easier to read.
	const mostStretch = 1.45
	price := "the picture is much larger"
	switch exactFaults, roughFaults := faultsOf(exact), faultsOf(rough); {
	case roughFaults < exactFaults && len(exact.Tight) > 0:
		price = "boxes overlap"
	case roughFaults < exactFaults:
		price = "a row, frame or port is not as the source asks"
	case roughFaults > exactFaults || !complete.Fresh(r.figure) || complete.Forest(r.figure) || audit.Stretch(exact.Figure, rough.Figure) <= mostStretch:
		r.accept(exact)
		return
	}
	if r.accept(rough); len(r.Crossings)+len(r.Backward) > 0 {
		r.say(SeverityNote, Position{}, "without --best-effort nothing crosses or runs backward, but %s", price)
	}
}

func (r *request) drawRoughly(ctx context.Context, o complete.Options) (complete.Outcome, error) {
	return r.drawInAnyCase(ctx, func(patient context.Context) (complete.Outcome, error) {
		return complete.Approximate(patient, ctx, r.figure, o)
	})
}

// drawInAnyCase gives draw a context that the deadline of ctx does not end, though cancelling does.
func (r *request) drawInAnyCase(ctx context.Context, draw func(patient context.Context) (complete.Outcome, error)) (complete.Outcome, error) {
	defer func(start time.Time) { r.DrawTime += time.Since(start) }(time.Now())
	patient, stop := withoutDeadline(ctx)
	defer stop()
	return promptly(patient, func() (complete.Outcome, error) { return draw(patient) })
}
