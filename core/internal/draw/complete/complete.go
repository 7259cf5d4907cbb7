// Package complete leads a figure from partly drawn to finished and verified.
//
// What hangs on no pin is drawn in layers and set beside the rest. The rest is
// sketched. Where either leaves a break, a solver decides: its no is the
// verdict, and its plan is realised and polished in place of the failed attempt.
package complete

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/verify"
)

// Options steer the drawing.
type Options struct {
	Solver solve.Solver
	// Budget bounds each search; see [solve.Options].
	Budget   int64
	MakeRoom bool
}

// An Outcome is a verdict, with a picture where there is one.
type Outcome struct {
	Verdict plan.Verdict
	Solver  solve.Solver
	// Suspects are the nodes near the trouble, with No and Undecided.
	Suspects []int32
	// Shortfall says why there is no picture although one is known to exist.
	Shortfall error
	SolveTime time.Duration

	// Figure is complete: every node is pinned and every edge drawn.
	Figure *figure.Figure
	// Report is the verifier's; it is clean unless the picture is approximate.
	Report verify.Report
	// Tight lists the new things that overlap a box.
	Tight []sketch.Flaw
}

// ErrUnverified marks a drawing that failed verification, which is a fault of this program.
var ErrUnverified = errors.New("the drawing failed verification")

var errLate = errors.New("time ran out before it was drawn; a longer --timeout would finish it")

// A job is the drawing of one figure.
type job struct {
	options Options
	Outcome
	// ctx ends the job. optional ends sooner, and ends what only makes the picture better.
	ctx, optional context.Context
	spacing       scoring.Spacing
}

// Share returns a context that ends once a share of the time left to ctx has passed.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	deadline, ok := ctx.Deadline()
	if !ok {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
}

func newJob(ctx context.Context, f *figure.Figure, o Options) (*job, context.CancelFunc) {
	optional, cancel := Share(ctx, 0.7)
	return &job{options: o, Outcome: Outcome{Solver: solve.Search}, ctx: ctx, optional: optional, spacing: scoring.Measure(f)}, cancel
}

// Exact draws f without a break, or finds that it cannot be done. The error is
// a [*solve.ClassError] or wraps [ErrUnverified].
func Exact(ctx context.Context, f *figure.Figure, m *arrange.Model, o Options) (Outcome, error) {
	f = strict(f)
	j, cancel := newJob(ctx, f, o)
	defer cancel()
	whole := &part{figure: f, model: m}
	if len(m.Buried) > 0 {
		return Outcome{Verdict: plan.No, Solver: solve.Search, Suspects: m.Buried}, nil
	}
	// The paper's solvers cost less than a sketch, so they speak first.
	if o.Solver != solve.Auto || solve.Special(m.Instance) {
		if err := j.decide(whole, o.Solver, o.Budget); err != nil || whole.outcome.Verdict != plan.Yes {
			return j.Outcome, err
		}
	}
	solver := j.Solver
	pinned, loose := split(whole)
	d := drafts{pinned: pinned, loose: loose}
	if loose != nil {
		if d.layers = j.drawLoose(loose); d.layers == nil {
			return j.Outcome, nil
		}
	}
	if pinned != nil {
		if d.sketch = j.drawPinned(pinned); d.sketch == nil {
			if pinned.outcome.Verdict == plan.Yes && j.Shortfall == nil || whole.outcome.Verdict == plan.Yes && ctx.Err() != nil {
				j.Verdict, j.Shortfall = plan.Undecided, errLate
			}
			return j.Outcome, nil
		}
	}
	if whole.outcome.Verdict == plan.Yes {
		j.Solver = solver
	}
	err := j.deliverExact(f, d)
	return j.Outcome, err
}

// deliverExact delivers drafts that should have no break. If the scene has misjudged
// something, the plan is drawn as it is, which needs no judgement.
func (j *job) deliverExact(f *figure.Figure, d drafts) error {
	err := j.deliver(f, d, true)
	if err == nil || d.pinned == nil {
		return err
	}
	if d.sketch = j.fromPlan(d.pinned, d.sketch.Figure); d.sketch == nil {
		return nil
	}
	j.options.MakeRoom = false
	return j.deliver(f, d, true)
}

// Approximate draws f with few crossings and backward edges. It makes haste as the end of hurry nears, and gives up only when ctx ends.
func Approximate(ctx, hurry context.Context, f *figure.Figure, o Options) (Outcome, error) {
	j, cancel := newJob(hurry, f, o)
	defer cancel()
	j.ctx = ctx
	pinned, loose := split(&part{figure: f})
	d := drafts{pinned: pinned, loose: loose}
	if loose != nil {
		d.layers = j.approximateLoose(loose)
	}
	if pinned != nil {
		d.sketch = j.approximatePinned(pinned)
	}
	err := j.deliver(f, d, false)
	return j.Outcome, err
}

// deliver joins the drafts of the two parts, finishes them and verifies the picture.
func (j *job) deliver(f *figure.Figure, d drafts, exact bool) error {
	if j.options.MakeRoom && d.pinned != nil {
		d.sketch = j.makeRoom(d.pinned, d.sketch)
	}
	if d.sketch != nil {
		d.sketch.BalanceTwins()
	}
	kept, draft := d.join(f, j.spacing)
	j.Verdict, j.Suspects, j.Shortfall = plan.Undecided, nil, errLate
	// Should the finish be found to touch something, the plainest one will have to do.
	for round := range 2 {
		if j.ctx.Err() != nil {
			return nil
		}
		k := d.sketch
		if d.loose != nil || round > 0 {
			aim := sketch.Readable
			if exact {
				aim = sketch.Valid
			}
			k = sketch.Resume(j.optional, f, draft.Clone(), j.spacing, aim)
			k.AttachPorts()
			if k.ClearTitles(); d.pinned == nil {
				k.Trust() // layers leave room for every box
			}
		}
		k.Renew(j.ctx) // a hasty picture needs its warnings most
		done, tight := k.Figure, k.TightSpots()
		if round == 0 {
			finish.Apply(j.optional, k.Scene)
		} else {
			finish.Plainly(j.ctx, k.Scene)
		}
		markDrawn(done)
		report, err := verify.Inspect(j.ctx, kept, done)
		if err != nil {
			return nil // the context ended, which the verdict says
		}
		if j.Report = report; acceptable(report, exact, round > 0) {
			j.Verdict, j.Figure, j.Tight, j.Shortfall = plan.Yes, done, tight, nil
			return nil
		}
	}
	if j.ctx.Err() != nil {
		return nil // the last finish was cut short, which is no fault
	}
	return fmt.Errorf("%w: %+v", ErrUnverified, j.Report)
}

// acceptable reports whether a picture may be given out. As a last resort, an
// edge may pass an old curve by less than the error of its flattening, which is all that the verdict promises.
func acceptable(r verify.Report, exact, lastResort bool) bool {
	for _, fault := range r.Faults {
		if exact || fault.Kind < verify.NodeOnNode {
			return false
		}
	}
	for _, crossing := range r.Crossings {
		if exact && (!lastResort || !crossing.Grazing) {
			return false
		}
	}
	return !exact || len(r.Backward) == 0
}

func markDrawn(f *figure.Figure) {
	for v := range f.Nodes {
		f.Nodes[v].Pinned = true
	}
	for e := range f.Edges {
		f.Edges[e].Drawn = true
	}
}
