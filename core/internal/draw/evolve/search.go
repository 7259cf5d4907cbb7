package evolve

import (
	"context"
	"sync"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/layered"
)

// search returns the draft with the least price, of those up to the first that is good.
// It makes the next one meanwhile, in case that is needed; which is chosen does not depend on that.
func (e *evolution) search() (best *draft) {
	ctx, cancel := context.WithCancel(e.ctx)
	defer cancel()
	steps := e.steps(ctx)
	next := 0
	ahead := []func() *draft{begin(func() *draft { return &draft{Figure: layered.DrawAsOne(ctx, e.f.Bare(), false)} })}
	take := func() *draft {
		for ; len(ahead) < 2 && next < len(steps); next++ {
			ahead = append(ahead, begin(steps[next]))
		}
		d := ahead[0]()
		ahead = ahead[1:]
		return d
	}
	e.fresh = take().Figure
	e.yardstick = e.eased(audit.Measure(e.fresh))
	// consider reports whether the search can end, since a bolder draft would move more than it could gain.
	consider := func(d *draft) bool {
		if d == nil || !e.judge(d) {
			return best != nil && ctx.Err() != nil
		}
		if best == nil || d.price() < best.price() {
			best = d
		}
		return best.good() || d.movement >= best.price() || ctx.Err() != nil
	}
	for range steps {
		if consider(take()) {
			return best
		}
	}
	consider(e.redrawn(e.aligned(e.fresh)))
	return best
}

// begin starts a step on another core, and returns a function that waits for its draft, or repeats its panic.
func begin(step func() *draft) func() *draft {
	wait := sync.OnceValue(step)
	go func() {
		defer func() { _ = recover() }()
		wait()
	}()
	return wait
}

// stiffnesses are the ways to redraw in rows, from the one that moves least.
var stiffnesses = []layered.Stiffness{
	{Row: 30, Across: 60, Jump: 2, Slack: 6},
	{Row: 5, Across: 15, Jump: 0.6, Slack: 3},
	{Row: 1.5, Across: 2, Jump: 0.4, Slack: 1.5},
	{Row: 0.4, Across: 0.4, Jump: 0.1, Slack: 1},
}

// steps returns the ways to a draft, ever bolder. Each gives nil where it does not apply, but the first keeps every fixed node.
func (e *evolution) steps(ctx context.Context) (steps []func() *draft) {
	e = &evolution{ctx: ctx, f: e.f, edit: e.edit, Spacing: e.Spacing, inRows: e.inRows, authors: e.authors} // a step that is not needed ends later
	sketched := sync.OnceValue(func() *draft { return e.sketched(e.f) })
	released := sync.OnceValue(func() *draft { return e.released(sketched()) })
	settled := func(d func() *draft, pull float64) func() *draft {
		return func() *draft { return e.settled(d(), pull) }
	}
	switch {
	case !e.inRows:
		if steps = append(steps, sketched, settled(sketched, 0)); e.edit.Removed {
			steps = append(steps, settled(sketched, closing))
		}
		steps = append(steps, released, settled(released, 0))
	case e.mayFit():
		steps = append(steps, sketched)
	}
	for _, stiffness := range stiffnesses {
		steps = append(steps, func() *draft { return e.inNewRows(stiffness) })
	}
	return steps
}
