package complete

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/verify"
)

// Finish finishes and verifies a draft of a lenient figure, in which every free node has a
// place and every free edge a polyline. It makes haste as the end of hurry nears, and gives up only when ctx ends.
func Finish(ctx, hurry context.Context, f, draft *figure.Figure, o Options) (Outcome, error) {
	j, cancel := newJob(hurry, f, o)
	defer cancel()
	j.ctx = ctx
	err := j.finish(f, draft, nil, false)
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
	if d.loose != nil {
		d.sketch = nil
	}
	return j.finish(kept, draft, d.sketch, exact)
}

// finish gives a draft its final form and verifies it. k is a sketch of the draft, or nil.
func (j *job) finish(kept, draft *figure.Figure, k *sketch.Sketch, exact bool) error {
	j.Verdict, j.Suspects, j.Shortfall = plan.Undecided, nil, ErrLate
	fresh, aim := Fresh(kept), sketch.Readable
	if exact {
		aim = sketch.Valid
	}
	if kept.Square {
		if j.finishSquare(kept, draft, aim, exact) {
			return nil
		}
		k = nil
	}
	// Should the finish be found to touch something, the plainest one will have to do.
	for round := range 2 {
		if j.ctx.Err() != nil {
			return nil
		}
		if k == nil || round > 0 {
			k = sketch.Resume(j.optional, kept, draft.Clone(), j.spacing, aim)
			k.AttachPorts()
			if k.ClearTitles(); fresh {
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
		if markDrawn(done); fresh && round == 0 {
			toOrigin(done, j.options.Caption)
		}
		report, err := verify.InspectUpTo(j.ctx, kept, done, mostCrossings)
		if errors.Is(err, verify.ErrTangled) {
			return ErrTangled
		} else if err != nil {
			return nil // the context ended, which the verdict says
		}
		if j.Report, j.Excused = Excuse(done, report); acceptable(j.Report, exact, round > 0) {
			j.Verdict, j.Figure, j.Tight, j.Shortfall, j.Rough = plan.Yes, done, tight, nil, !exact
			j.noteSlants(kept)
			return nil
		}
	}
	if j.ctx.Err() != nil {
		return nil // the last finish was cut short, which is no fault
	}
	return fmt.Errorf("%w: %+v", ErrUnverified, j.Report)
}

// Fresh reports whether f has nodes, and nothing ties one of them to a place.
func Fresh(f *figure.Figure) bool {
	return len(f.Nodes) > 0 && !slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Pinned || n.Homed || n.Within != nil })
}

// toOrigin moves a figure until the lower left corner of its page, with a caption below it, is the origin.
func toOrigin(f *figure.Figure, caption geom.Point) {
	const speck = 4 // a figure no larger is in other units than points, and must not be rounded
	box := f.Extent()
	reach := func(axis geom.Point) float64 { return math.Abs(box.Half().Dot(axis)) }
	right := max(reach(f.Right), caption.X/2) - box.Center().Dot(f.Right)
	up := reach(f.Top) + caption.Y - box.Center().Dot(f.Top)
	shift := f.Right.Scale(right).Add(f.Top.Scale(up))
	if box.Half().Len() > speck {
		shift = shift.Round()
	}
	f.Move(figure.Shifter(shift))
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
