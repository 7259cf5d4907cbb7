package core

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
)

// A request is one call of Extend or Check.
type request struct {
	Result
	options Options
	turn    turn
	figure  *figure.Figure
	model   *arrange.Model // nil if time or memory ran out while it was built
	// unrelaxed says why releasing pins gave no drawing, if it was tried.
	unrelaxed Message
	// input is the drawing that evolves, and past pairs it with the earlier one, if there is one.
	input *Drawing
	past  *adoption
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
	if o.Evolve {
		r.input, d = d, r.recall(d)
	}
	r.Partial, r.Messages = selectParts(d, o)
	r.Messages = append(r.Messages, explainStrayRoutes(r.Partial)...)
	r.NewNodes, r.NewEdges = r.Partial.undrawn()
	r.Direction = r.Partial.resolve(o.Direction)
	r.turn = turnFor(r.Direction)
	r.figure = figureOf(r.Partial, r.turn)
	r.chooseForm(d)
	if o.BestEffort || o.Evolve {
		makeLenient(r.figure, r.Partial)
	}
	if !o.Evolve || o.Strict { // evolving asks no solver, and mends an old drawing rather than warn of it
		if err := r.arrange(ctx); err != nil {
			return nil, err
		}
	}
	if err := answer(r, ctx); err != nil {
		return nil, asPublic(err)
	}
	r.SolveTime = time.Since(start) - r.DrawTime
	return new(r.Result), nil // a copy, so that the request's figure can be freed
}

func asPublic(err error) error {
	if input, ok := errors.AsType[*InputError](err); ok {
		return input
	}
	if class, ok := errors.AsType[*solve.ClassError](err); ok {
		return &InputError{Cause: class.Error()}
	}
	if errors.Is(err, complete.ErrTangled) {
		return &InputError{Cause: err.Error()}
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
		return nil // without a model the verdict is Undecided
	}
	flaws := withoutSteps(r.figure, model.Flaws)
	if len(flaws) == 0 {
		return nil
	}
	warning := explainFlaws(r.Partial, flaws, r.Direction)
	if r.options.Strict {
		return &InputError{Source: warning.Source, Cause: warning.Text}
	}
	r.Messages = append(r.Messages, warning)
	return nil
}

func (r *request) say(severity Severity, at Position, format string, args ...any) {
	r.Messages = append(r.Messages, Message{Severity: severity, Source: at, Text: fmt.Sprintf(format, args...)})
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
