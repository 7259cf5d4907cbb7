// Package complete leads a figure from partly drawn to finished and verified.
//
// What hangs on no pin is drawn in layers and set beside the rest. The rest is
// sketched. Where either leaves a break, a solver decides: its no is the
// verdict, and its plan is realised and polished in place of the failed attempt.
package complete

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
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
	// Caption is the size on the page of a text for which a fresh drawing leaves room between itself and the origin.
	Caption geom.Point
	// Found, if set, is called by [Exact] as soon as an extension is known to exist, which may be long before it is drawn.
	Found func()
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
	// Report is the verifier's, less what a lenient figure excuses; it is clean unless the picture is approximate.
	Report verify.Report
	// Rough says that the picture was allowed breaks, and Excused that it has some which its author does not mind.
	Rough, Excused bool
	// Tight lists the new things that overlap a box.
	Tight []sketch.Flaw
	// Slanted lists the new edges that should be right-angled, and are not. Hurried says that time ran short for them.
	Slanted []int32
	Hurried bool
}

// ErrUnverified marks a drawing that failed verification, which is a fault of this program.
var ErrUnverified = errors.New("the drawing failed verification")

// ErrLate is the shortfall of a drawing whose context ended.
var ErrLate = errors.New("time ran out before it was drawn; a longer --timeout would finish it")

// mostCrossings bounds the memory of a report, which takes some 250 bytes for each.
const mostCrossings = 4_000_000

// ErrTangled refuses a figure whose drawing has more.
var ErrTangled = errors.New("the graph is too tangled to draw: it would have more than 4 million crossings")

// A job is the drawing of one figure.
type job struct {
	options Options
	Outcome
	// ctx ends the job. optional ends sooner, and ends what only makes the picture better.
	ctx, optional context.Context
	spacing       scoring.Spacing
	// last is the part whose yes would settle the whole.
	last *part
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

// Exact draws f without a break, or finds that it cannot be done. The error is a [*solve.ClassError].
func Exact(ctx context.Context, f *figure.Figure, m *arrange.Model, o Options) (Outcome, error) {
	f = strict(f)
	j, cancel := newJob(ctx, f, o)
	defer cancel()
	whole := &part{figure: f, model: m}
	if j.last = whole; len(m.Buried) > 0 {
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
	j.last = cmp.Or(pinned, loose)
	if loose != nil {
		if d.layers = j.drawLoose(loose); d.layers == nil {
			return j.Outcome, nil
		}
	}
	if pinned != nil {
		if d.sketch = j.drawPinned(pinned); d.sketch == nil {
			return j.Outcome, nil
		}
	}
	if whole.outcome.Verdict == plan.Yes {
		j.Solver = solver
	}
	j.deliverExact(f, d)
	return j.Outcome, nil
}

func (j *job) found() {
	if j.options.Found != nil {
		j.options.Found()
	}
}

// deliverExact delivers drafts that should have no break. If they have, plans are drawn
// as they are, which needs no judgement. Should even that fail, there is a shortfall.
func (j *job) deliverExact(f *figure.Figure, d drafts) {
	if j.found(); j.deliver(f, d, true) == nil {
		return
	}
	j.Shortfall, j.options.MakeRoom = nil, false
	if d.loose != nil {
		if j.Verdict = j.verdict(d.loose, 0); j.Verdict != plan.Yes {
			return
		}
		d.layers = layered.Realize(j.ctx, j.unpinned(d.loose.figure), d.loose.model, d.loose.outcome.Plan)
	}
	if d.pinned != nil {
		if d.sketch = j.fromPlan(d.pinned, d.sketch.Figure); d.sketch == nil {
			return
		}
	}
	if j.deliver(f, d, true) != nil {
		j.Shortfall = ErrUnverified
	}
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
		d.sketch = j.orSketch(pinned, j.turnedForest(pinned))
	}
	err := j.deliver(f, d, false)
	return j.Outcome, err
}
