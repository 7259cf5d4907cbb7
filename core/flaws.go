package core

import (
	"context"
	"errors"

	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/verify"
)

// Flaws lists the crossings and backward edges of a complete drawing that a [Result]
// would list, had it been drawn from partial in one step by [Options.BestEffort]. Edges
// that their author exempted from the direction are not backward, and invisible ones cross nothing.
//
// The error is an [*InputError], also if the drawing is not one of partial, or the context's.
func Flaws(ctx context.Context, partial, drawing *Drawing, direction Direction) (crossings []Crossing, backward []int, err error) {
	if err := errors.Join(partial.validate(), drawing.validate(), direction.validate()); err != nil {
		return nil, nil, asPublic(err)
	}
	t := turnFor(partial.resolve(direction))
	f := figureOf(drawing, t)
	report, err := verify.Inspect(ctx, figureOf(partial, t), f)
	if err != nil {
		return nil, nil, err
	}
	for _, fault := range report.Faults {
		if fault.Kind < verify.NodeOnNode {
			return nil, nil, inputError(Position{}, "%s", partial.describe(fault))
		}
	}
	makeLenient(f, drawing)
	report, _ = complete.Excuse(f, report)
	for _, c := range report.Crossings {
		crossings = append(crossings, Crossing{Edges: [2]int{int(c.Edges[0]), int(c.Edges[1])}, At: t.out(c.At)})
	}
	return crossings, ints(report.Backward), nil
}
