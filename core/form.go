package core

import (
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/draw/square"
)

// chooseForm gives the request's figure the form of its new edges. The drawing is the input before anything in it was freed.
func (r *request) chooseForm(input *Drawing) {
	form := r.options.Form
	if form == AutoForm && (input.RightAngles || square.InStyle(r.figure) || r.freedRightAngles(input)) {
		form = SquareForm
	}
	if form != AutoForm {
		r.figure.Square, r.figure.Curved = form == SquareForm, form == CurvedForm && r.figure.Clipped
	}
}

// freedRightAngles reports whether the input showed the style in edges that are now to be drawn anew.
func (r *request) freedRightAngles(input *Drawing) bool {
	return slices.ContainsFunc(r.NewEdges, input.Drawn) && square.InStyle(figureOf(input, r.turn))
}

// warnOfSlants names the first of the edges that should be right-angled and are not.
func (r *request) warnOfSlants(edges []int32) {
	if len(edges) == 0 {
		return
	}
	first := int(edges[0])
	text := fmt.Sprintf("edge %s is a polyline", r.Partial.edgeName(first))
	if len(edges) > 1 {
		text = fmt.Sprintf("edge %s and %d more are polylines", r.Partial.edgeName(first), len(edges)-1)
	}
	r.say(SeverityWarning, r.Partial.Edges[first].Source, "no room found for right angles: %s", text)
}
