package core

import (
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/draw/square"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/verify"
)

// chooseForm gives the request's figure the form of its new edges. The drawing is the input before anything in it was freed.
func (r *request) chooseForm(input *Drawing) {
	form := r.options.Form
	if form == AutoForm && (input.RightAngles || r.showsRightAngles(input)) {
		form = SquareForm
	}
	if form == CurvedForm && !r.figure.Clipped && len(r.NewEdges) > 0 {
		r.say(SeverityNote, Position{}, "this format holds new edges as polylines, so they are not curved")
	}
	if form != AutoForm {
		r.figure.Square, r.figure.Curved = form == SquareForm, form == CurvedForm && r.figure.Clipped
	}
}

// showsRightAngles reports whether the drawn edges show that style, counting those that are now to be drawn anew.
// An evolving picture is judged as it was, since an edit may leave only a few of its edges.
func (r *request) showsRightAngles(input *Drawing) bool {
	if r.past != nil {
		return square.InStyle(figureOf(r.past.earlier, r.turn))
	}
	return square.InStyle(r.figure) || slices.ContainsFunc(r.NewEdges, input.Drawn) && square.InStyle(figureOf(input, r.turn))
}

// withoutSteps leaves out the level pieces of right-angled edges that run forward. They are in the way of new edges, but no fault.
func withoutSteps(f *figure.Figure, flaws []arrange.Flaw) []arrange.Flaw {
	return slices.DeleteFunc(slices.Clone(flaws), func(flaw arrange.Flaw) bool {
		return (flaw.Kind == arrange.Level || flaw.Kind == arrange.Backward) && verify.RisesInSteps(f, flaw.Edges[0])
	})
}

// warnOfSlants names the first of the edges that should be right-angled and are not.
func (r *request) warnOfSlants(edges []int32, hurried bool) {
	if len(edges) == 0 {
		return
	}
	first := int(edges[0])
	text := fmt.Sprintf("edge %s is a polyline", r.Partial.edgeName(first))
	if len(edges) > 1 {
		text = fmt.Sprintf("edge %s and %d more are polylines", r.Partial.edgeName(first), len(edges)-1)
	}
	cause := "no room found"
	if hurried {
		cause = "no time left"
	}
	r.say(SeverityWarning, r.Partial.Edges[first].Source, "%s for right angles: %s", cause, text)
}
