package complete

import (
	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/draw/square"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/verify"
)

// finishSquare finishes a draft, which it leaves unchanged, in right angles, and reports whether that gave a
// verified picture. Edges that the verifier faults keep their polylines in a second attempt.
func (j *job) finishSquare(kept, draft *figure.Figure, aim sketch.Aim, exact bool) bool {
	var spared []int32
	for attempt := 0; attempt < 2 && j.optional.Err() == nil; attempt++ {
		done := draft.Clone()
		if Fresh(kept) {
			square.Widen(done, j.spacing)
		}
		k := sketch.Resume(j.optional, kept, done, j.spacing, aim)
		k.AttachPorts()
		k.ClearTitles()
		promise := square.Apply(j.optional, k.Scene, spared)
		var tight []sketch.Flaw
		if !Fresh(kept) {
			tight = sketch.Resume(j.ctx, kept, done.Clone(), j.spacing, aim).TightSpots()
		}
		finish.Apply(j.optional, k.Scene)
		if markDrawn(done); Fresh(kept) {
			toOrigin(done, j.options.Caption)
		}
		report, err := verify.InspectUpTo(j.ctx, kept, done, mostCrossings)
		if err != nil {
			return false
		}
		j.Report, j.Excused = Excuse(done, report)
		if spared = breakers(j.Report, promise); len(spared) == 0 && acceptable(j.Report, exact, false) {
			j.Verdict, j.Figure, j.Tight, j.Shortfall, j.Rough = plan.Yes, done, tight, nil, !exact
			j.noteSlants(kept)
			return true
		}
	}
	return false
}

// breakers returns the edges by which a report breaks a promise.
func breakers(r verify.Report, promise square.Promise) (edges []int32) {
	if promise.Rising {
		edges = append(edges, r.Backward...)
	}
	if !promise.Planar {
		return edges
	}
	for _, c := range r.Crossings {
		edges = append(edges, c.Edges[:]...)
	}
	for _, fault := range r.Faults {
		edges = append(edges, fault.Edges...)
	}
	return edges
}

func (j *job) noteSlants(kept *figure.Figure) {
	if kept.Square {
		j.Slanted, j.Hurried = square.Slanted(kept, j.Figure), j.optional.Err() != nil
	}
}
