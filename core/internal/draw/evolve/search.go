package evolve

import (
	"context"
	"sync"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/layered"
)

// search returns the draft with the least price, of those up to the first that is good.
func (e *evolution) search(steps func(*evolution) []func() *draft) (best *draft) {
	drafter := *e
	ctx, callOff := context.WithCancel(e.ctx)
	defer callOff()
	drafter.ctx = ctx
	jobs := []func() *draft{func() *draft { return measured(&draft{Figure: e.fresh()}) }}
	for _, step := range steps(&drafter) {
		jobs = append(jobs, func() *draft { return measured(step()) })
	}
	for k, d := range ahead(jobs) {
		if k == 0 {
			e.yardstick = e.eased(d.measures)
			continue
		}
		usable := d != nil && e.judge(d)
		if usable && (best == nil || d.price() < best.price()) {
			best = d
		}
		// A bolder draft would move still more.
		if best != nil && (best.good() || usable && d.movement >= best.price() || e.ctx.Err() != nil) {
			break
		}
	}
	return best
}

func measured(d *draft) *draft {
	if d != nil {
		d.measures = audit.Measure(d.Figure)
	}
	return d
}

// stiffnesses are the ways to redraw in rows, from the one that moves least.
var stiffnesses = []layered.Stiffness{
	{Row: 30, Across: 60, Jump: 2, Slack: 6},
	{Row: 5, Across: 15, Jump: 0.6, Slack: 3},
	{Row: 1.5, Across: 2, Jump: 0.4, Slack: 1.5},
	{Row: 0.4, Across: 0.4, Jump: 0.1, Slack: 1, Sweep: true},
}

// steps returns the ways to a draft, ever bolder. Each gives nil where it does not apply, but the first keeps every fixed node.
func (e *evolution) steps() (steps []func() *draft) {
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
	return append(steps, e.stepsInRows()...)
}

// stepsInRows ends with the fresh drawing, which applies unless a node is fixed.
func (e *evolution) stepsInRows() (steps []func() *draft) {
	for _, stiffness := range stiffnesses {
		steps = append(steps, func() *draft { return e.inNewRows(stiffness) })
	}
	return append(steps, func() *draft { return e.redrawn(e.aligned(e.fresh())) })
}
