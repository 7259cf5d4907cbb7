package core

import (
	"context"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/model/plan"
)

// Check decides whether d can be completed, as [Extend] does, but draws
// nothing and does not minimise a conflict. The options that only change the
// picture, Relax, BestEffort, MakeRoom and Evolve, have no effect.
func Check(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	o.Evolve = false
	return run(ctx, d, o, (*request).check)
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
		if r.options.Relax || r.options.BestEffort {
			r.say(SeverityNote, Position{}, "--check decides the input as it stands, without --relax or --best-effort")
		}
	default:
		r.Messages = append(r.Messages, explainUndecided(r.Partial, suspects)...)
	}
	return nil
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

// sayImpossible gives the verdict of a check, which has no minimal conflict to show.
func (r *request) sayImpossible(suspects []int32) {
	var at Position
	near := ""
	if nodes := r.Partial.realNodes(suspects); len(nodes) > 0 {
		at, near = r.Partial.Nodes[nodes[0]].Source, " near "+r.Partial.nodeName(nodes[0])
	}
	r.say(SeverityError, at, "impossible: the new edges cannot all run %s without crossing%s; run without --check to see why", r.Direction, near)
}
