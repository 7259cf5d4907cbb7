package complete

import (
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// drawLoose draws a part that has no pin, or returns nil and leaves the reason in the job.
func (j *job) drawLoose(p *part) *figure.Figure {
	// A quick no saves the layered attempt, which is slowest where it fails.
	if j.verdict(p, glance(p.figure)) == plan.No {
		return nil
	}
	if draft, flaws := layered.Draw(j.optional, j.unpinned(p.figure)); flaws == 0 {
		return draft
	}
	if j.verdict(p, 0) != plan.Yes {
		return nil
	}
	return layered.Realize(j.ctx, j.unpinned(p.figure), p.model, p.outcome.Plan)
}

func (j *job) approximateLoose(p *part) *figure.Figure {
	draft, _ := layered.DrawThoroughly(j.optional, layered.WithOuterEnds(j.optional, j.unpinned(p.figure)))
	return draft
}

// glance is the budget for a search that is worth making before anything else is tried.
func glance(f *figure.Figure) int64 { return 20_000 + 20*int64(len(f.Nodes)+len(f.Edges)) }

// unpinned returns the bare graph of f, with the spacing of the whole drawing.
func (j *job) unpinned(f *figure.Figure) *figure.Figure {
	bare := f.Bare()
	bare.NodeGap, bare.RowGap = j.spacing.NodeGap, j.spacing.RowGap
	return bare
}
