// Package evolve redraws a figure after an edit, so that it is about as good as a
// fresh drawing and still the same picture.
//
// It makes drafts that move ever more, prices each by its flaws, by how far it falls behind a
// quick fresh drawing and by what it moves, and stops at the first that is good. Since
// the yardstick owes nothing to the past, small losses cannot add up over many edits.
package evolve

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// An Edit is what a figure itself does not show of how it differs from the earlier drawing.
type Edit struct {
	// Grown marks the old nodes that are larger now. It may be nil.
	Grown []bool
	// Removed says that nodes or edges have gone.
	Removed bool
	// Authored says that someone may have placed the old part by hand, and meant what a program would mend.
	Authored bool
	// Directed says that the direction was stated, and not guessed from the old part.
	Directed bool
}

// An evolution is the search for the next drawing of a figure, whose pinned and drawn parts are the old ones.
type evolution struct {
	ctx  context.Context
	f    *figure.Figure
	edit Edit
	scoring.Spacing
	// inRows says that the old nodes stand in rows, which the next drawing must keep up.
	inRows bool
	// fresh returns a quick fresh drawing.
	fresh func() *figure.Figure
	// yardstick holds the measures that the drawing should come near.
	yardstick audit.Figures
	// authors marks the flaws that an author has left in the old part.
	authors map[audit.Breach]bool
	// old holds the measures of an author's old part, in proportion to what has been added.
	old audit.Figures
}

// Draw finishes f, which must be lenient. It makes haste as the end of hurry nears, and gives up only when ctx ends.
func Draw(ctx, hurry context.Context, f *figure.Figure, edit Edit, o complete.Options) (complete.Outcome, error) {
	o.MakeRoom = false
	optional, cancel := complete.Share(hurry, 0.6)
	defer cancel()
	e := &evolution{ctx: optional, f: f, edit: edit}
	if complete.Fresh(f) {
		bare := roomy(layered.WithOuterEnds(optional, f))
		return complete.Finish(ctx, hurry, bare, layered.DrawAsOne(optional, bare, true), o)
	}
	unedited := e.unedited()
	switch {
	case unedited && (edit.Authored || untruths(f) == 0 && !e.turned(f)):
		return complete.Outcome{Figure: f}, nil
	case !slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Pinned && !n.Fixed && !n.StandIn }):
		return complete.Approximate(ctx, hurry, f, o) // nothing may move
	}
	e.prepare()
	e.fresh = sync.OnceValue(func() *figure.Figure { return layered.DrawAsOne(e.ctx, e.f.Bare(), false) })
	best := e.search((*evolution).steps)
	if unedited && !e.mends(f, allPinned(best.Figure)) {
		return complete.Outcome{Figure: f}, nil // wishes that cannot all be met are no reason to move at every run
	}
	outcome, err := e.finish(ctx, hurry, best, o)
	// Loops and labels come last, and only rows are sure to have left room for them.
	if err == nil && outcome.Figure != nil && e.inRows && !best.redrawn && len(e.flaws(outcome.Figure, audit.Measure(outcome.Figure).Clashes)) > 0 {
		return e.finish(ctx, hurry, e.search((*evolution).stepsInRows), o)
	}
	return outcome, err
}

func (e *evolution) finish(ctx, hurry context.Context, d *draft, o complete.Options) (complete.Outcome, error) {
	if d.redrawn {
		e.restoreRoutes(d.Figure)
	}
	return complete.Finish(ctx, hurry, d.Figure, d.Figure, o)
}

// unedited reports whether the figure is complete, and nothing has come, gone or grown.
func (e *evolution) unedited() bool {
	f := e.f
	used := f.GroupsInUse()
	for g := range f.Groups {
		if used[g] && !f.Groups[g].Framed {
			return false
		}
	}
	return !e.edit.Removed && !slices.Contains(e.edit.Grown, true) &&
		!slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return !n.Pinned }) &&
		!slices.ContainsFunc(f.Edges, func(e figure.Edge) bool { return !e.Drawn })
}

// mends reports whether a draft is truer than the old drawing, or as true and runs the stated way better.
func (e *evolution) mends(old, draft *figure.Figure) bool {
	if before, after := untruths(old), untruths(draft); before != after {
		return after < before
	}
	return e.turned(old) && audit.Backward(draft) < audit.Backward(old)
}

// untruths counts the broken wishes and overlaps of a complete figure that moving a node might mend.
// They are the only sign that rows or frames were edited.
func untruths(f *figure.Figure) (count int) {
	movable := func(v int32) bool { return v == audit.None || !f.Nodes[v].Fixed }
	for _, b := range audit.Wishes(f) {
		if movable(b.Node) {
			count++
		}
	}
	for _, c := range audit.Clashes(f, make([]bool, len(f.Nodes))) {
		if movable(c.Node) || movable(c.Other) {
			count++
		}
	}
	return count
}

// turned reports whether a complete figure runs another way than it states.
func (e *evolution) turned(f *figure.Figure) bool {
	return e.largelyBackward(f) && audit.Backward(f) > layered.Tolerable(layered.FewestBackward(e.ctx, f))
}

// largelyBackward reports whether over a quarter of the edges of a complete figure run against a stated direction.
func (e *evolution) largelyBackward(f *figure.Figure) bool {
	directed := 0
	for i := range f.Edges {
		if edge := &f.Edges[i]; !edge.Loop() && !edge.Exempt {
			directed++
		}
	}
	return e.edit.Directed && 4*audit.Backward(f) > directed
}

// roomy returns the bare graph of f. Unless it states its spacing, its rows get some room to spare, for later edits to use.
func roomy(f *figure.Figure) *figure.Figure {
	const spare = 1.2
	bare := f.Bare()
	bare.RowGap = cmp.Or(f.RowGap, spare*scoring.Measure(bare).RowGap)
	return bare
}

// prepare finds out how the old part stands, and takes the spacing.
func (e *evolution) prepare() {
	f := layered.WithOuterEnds(e.ctx, e.f).Clone()
	e.f, e.inRows = f, layered.InRows(f) && !slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Fixed || n.Within != nil })
	// Spacing that is measured from what earlier edits have squeezed would drift, so only an author's counts.
	if e.Spacing = scoring.Measure(roomy(f)); e.edit.Authored {
		if own := scoring.Measure(f); !e.inRows || own.Unit > e.Unit && own.NodeGap >= e.NodeGap {
			e.Spacing = own
		}
		e.allowForAuthor()
	}
	f.NodeGap, f.RowGap = e.NodeGap, e.RowGap
}
