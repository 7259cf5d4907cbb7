package core

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/upe/upe/core/internal/verify"
)

// A VerifyError lists why a drawing is not an upward planar extension.
type VerifyError struct {
	Problems []string // a sentence each
}

func (e *VerifyError) Error() string {
	const shown = 3
	text := strings.Join(e.Problems[:min(shown, len(e.Problems))], "; ")
	if more := len(e.Problems) - shown; more > 0 {
		text += fmt.Sprintf("; and %d more", more)
	}
	return text
}

// Verify checks that complete keeps the drawn part of partial exactly and draws
// all the rest, with every new edge running in the direction and nothing new
// touching anything but its own ends. [Extend] has already done so for its results.
//
// The error is a [*VerifyError], an [*InputError] for a malformed drawing, or the context's.
func Verify(ctx context.Context, partial, complete *Drawing, direction Direction) error {
	if err := errors.Join(partial.validate(), complete.validate(), direction.validate()); err != nil {
		return asPublic(err)
	}
	direction = partial.resolve(direction)
	t := turnFor(direction)
	report, err := verify.Inspect(ctx, figureOf(partial, t), figureOf(complete, t))
	if err != nil || report.Clean() {
		return err
	}
	var problems []string
	for _, fault := range report.Faults {
		problems = append(problems, partial.describe(fault))
	}
	for _, e := range report.Backward {
		problems = append(problems, fmt.Sprintf("edge %s does not run %s", partial.edgeName(int(e)), direction))
	}
	for _, c := range report.Crossings {
		problems = append(problems, fmt.Sprintf("edges %s and %s meet", partial.edgeName(int(c.Edges[0])), partial.edgeName(int(c.Edges[1]))))
	}
	return &VerifyError{Problems: problems}
}

func (d *Drawing) describe(fault verify.Fault) string {
	return fault.Describe(func(v int32) string { return d.nodeName(int(v)) }, func(e int32) string { return d.edgeName(int(e)) })
}
