package core

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/upe/upe/core/internal/arrange"
	"github.com/upe/upe/core/internal/complete"
	"github.com/upe/upe/core/internal/conflict"
	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/solve"
)

// Extend completes d, which it leaves unchanged, or shows why that cannot be done.
//
// If ctx ends first the verdict is [Undecided], except that [Options.BestEffort]
// finishes the drawing in haste once a deadline passes. The error is an
// [*InputError] or an [*InternalError].
func Extend(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	return run(ctx, d, o, (*request).extend)
}

// Check decides whether d can be completed, as [Extend] does, but draws
// nothing and does not minimise a conflict. The options that only change the
// picture, Relax, BestEffort and MakeRoom, have no effect.
func Check(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	o.Relax, o.BestEffort = false, false
	return run(ctx, d, o, (*request).check)
}

// A request is one call of Extend or Check.
type request struct {
	Result
	options Options
	turn    turn
	figure  *figure.Figure
	model   *arrange.Model // nil if time or memory ran out while it was built
}

func run(ctx context.Context, d *Drawing, o Options, answer func(*request, context.Context) error) (result *Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, &InternalError{Cause: fmt.Sprint(cause)}
		}
	}()
	start := time.Now()
	if err := errors.Join(d.validate(), o.validate()); err != nil {
		return nil, asPublic(err)
	}
	r := &request{options: o, Result: Result{Verdict: Undecided, Solver: SearchSolver}}
	r.Partial, r.Messages = selectParts(d, o)
	r.NewNodes, r.NewEdges = r.Partial.undrawn()
	r.Direction = r.Partial.resolve(o.Direction)
	r.turn = turnFor(r.Direction)
	r.figure = figureOf(r.Partial, r.turn)
	if err := r.arrange(ctx); err != nil {
		return nil, err
	}
	if err := answer(r, ctx); err != nil {
		return nil, asPublic(err)
	}
	r.SolveTime = time.Since(start) - r.DrawTime
	return &r.Result, nil
}

func asPublic(err error) error {
	if input, ok := errors.AsType[*InputError](err); ok {
		return input
	}
	if class, ok := errors.AsType[*solve.ClassError](err); ok {
		return &InputError{Cause: class.Error()}
	}
	return &InternalError{Cause: err.Error()}
}

// arrange builds the instance, and warns of or refuses a drawn part that is not upward planar.
func (r *request) arrange(ctx context.Context) error {
	model, err := arrange.Build(ctx, r.figure)
	if errors.Is(err, arrange.ErrTangled) {
		r.say(SeverityNote, Position{}, "%v, which is more than can be decided", err)
	}
	if r.model = model; err != nil || len(model.Flaws) == 0 {
		return nil //nolint:nilerr // without a model the verdict is Undecided
	}
	warning := explainFlaws(r.Partial, model.Flaws, r.Direction)
	if r.options.Strict {
		return &InputError{Source: warning.Source, Cause: warning.Text}
	}
	r.Messages = append(r.Messages, warning)
	return nil
}

func (r *request) say(severity Severity, at Position, format string, args ...any) {
	r.Messages = append(r.Messages, Message{Severity: severity, Source: at, Text: fmt.Sprintf(format, args...)})
}

func (r *request) check(ctx context.Context) error {
	var outcome plan.Outcome
	var suspects []int32
	switch {
	case r.model == nil:
	case len(r.model.Buried) > 0:
		outcome.Verdict, suspects = plan.No, r.model.Buried
	default:
		var solver solve.Solver
		var err error
		if outcome, solver, err = solve.Decide(ctx, r.model.Instance, solve.Options{Solver: solve.Solver(r.options.Solver)}); err != nil {
			return err
		}
		r.Solver, suspects = Solver(solver), r.model.Nodes(outcome.Suspects)
	}
	switch outcome.Verdict {
	case plan.Yes:
		r.Verdict = Extended
	case plan.No:
		r.Verdict, r.Conflict = Impossible, r.Partial.wholeConflict()
		r.sayImpossible(suspects)
	default:
		r.Messages = append(r.Messages, explainUndecided(r.Partial, suspects)...)
	}
	return nil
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
		if err := r.approximate(ctx, options); err != nil || r.Drawing != nil {
			return err
		}
	}
	if outcome.Verdict == plan.No {
		r.refute(ctx, outcome.Suspects)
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

// promptly stops waiting for a drawing soon after ctx ends. On a large figure
// some steps take longer than that to look up; they run on a copy, and stop by themselves.
func promptly(ctx context.Context, draw func() (complete.Outcome, error)) (complete.Outcome, error) {
	const grace = 70 * time.Millisecond
	var outcome complete.Outcome
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%v", cause)
			}
			done <- err
		}()
		outcome, err = draw()
	}()
	select {
	case err := <-done:
		return outcome, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return outcome, err
	case <-time.After(grace):
		return complete.Outcome{}, nil
	}
}

func (r *request) accept(outcome complete.Outcome, verdict Verdict) {
	r.Verdict, r.Drawing = verdict, drawingOf(r.Partial, outcome.Figure, r.turn)
	r.warnOfTightSpots(outcome.Tight)
	if verdict != Approximate {
		r.warnOfGrazes(outcome.Report.Crossings)
	}
}

func (r *request) approximate(ctx context.Context, o complete.Options) error {
	start := time.Now()
	// A deadline only hurries the best effort, but cancelling ends it.
	patient, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	giveUp := func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			stop()
		}
	}
	defer context.AfterFunc(ctx, giveUp)()
	giveUp()
	outcome, err := promptly(patient, func() (complete.Outcome, error) { return complete.Approximate(patient, ctx, r.figure, o) })
	if r.DrawTime += time.Since(start); outcome.Figure == nil {
		return err
	}
	if outcome.Report.Clean() {
		r.accept(outcome, Extended)
		return nil
	}
	for _, c := range outcome.Report.Crossings {
		r.Crossings = append(r.Crossings, Crossing{Edges: [2]int{int(c.Edges[0]), int(c.Edges[1])}, At: r.turn.out(c.At)})
	}
	r.Backward = ints(outcome.Report.Backward)
	r.warnOfApproximation(outcome.Report.Faults)
	r.accept(outcome, Approximate)
	return nil
}

func (r *request) refute(ctx context.Context, suspects []int32) {
	found := conflict.Find(ctx, r.figure, suspects)
	r.Verdict = Impossible
	r.Conflict = &Conflict{Pins: r.Partial.realNodes(found.Pins), Edges: ints(found.Edges), Minimal: found.Minimal}
	r.Messages = append(r.Messages, explainConflict(ctx, r.Partial, r.Direction, r.options, found)...)
}

func ints(list []int32) []int { return mapAll(list, func(i int32) int { return int(i) }) }

// realNodes drops the stand-ins for groups from a list of a figure's nodes.
func (d *Drawing) realNodes(list []int32) []int {
	var nodes []int
	for _, v := range list {
		if int(v) < len(d.Nodes) {
			nodes = append(nodes, int(v))
		}
	}
	return nodes
}

// wholeConflict is the conflict that takes no search to find: everything.
func (d *Drawing) wholeConflict() *Conflict {
	c := &Conflict{Edges: make([]int, len(d.Edges))}
	for v := range d.Nodes {
		if d.Nodes[v].Placement == Pinned {
			c.Pins = append(c.Pins, v)
		}
	}
	for i := range c.Edges {
		c.Edges[i] = i
	}
	return c
}
