package core

import (
	"fmt"

	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/verify"
)

// mostWarnings keeps a long list of like warnings from burying the rest.
const mostWarnings = 5

// warnOfTightSpots names each new thing that overlaps a box, once for each pair.
func (r *request) warnOfTightSpots(spots []sketch.Flaw) {
	d := r.Partial
	advice := "; --make-room moves the drawing apart"
	if r.options.MakeRoom || r.options.Evolve { // evolving has made what room it could
		advice = ""
	}
	told := map[[2]int32]bool{}
	for _, spot := range spots {
		var at Position
		var text string
		switch with := spot.With; {
		case spot.Edge >= 0 && len(with.Nodes) > 0:
			if told[[2]int32{with.Nodes[0], ^spot.Edge}] {
				continue
			}
			told[[2]int32{with.Nodes[0], ^spot.Edge}] = true
			at, text = d.Edges[spot.Edge].Source, fmt.Sprintf("edge %s runs through %s", d.edgeName(int(spot.Edge)), d.nodeName(int(with.Nodes[0])))
		case spot.Edge >= 0 || int(spot.Node) >= len(d.Nodes):
			continue
		case len(with.Nodes) > 0:
			pair := [2]int32{min(spot.Node, with.Nodes[0]), max(spot.Node, with.Nodes[0])}
			if told[pair] {
				continue
			}
			told[pair] = true
			at, text = d.Nodes[spot.Node].Source, fmt.Sprintf("%s overlaps %s", d.nodeName(int(spot.Node)), d.nodeName(int(with.Nodes[0])))
		default:
			told[[2]int32{spot.Node, ^with.Edges[0]}] = true
			at, text = d.Nodes[spot.Node].Source, fmt.Sprintf("%s lies over edge %s", d.nodeName(int(spot.Node)), d.edgeName(int(with.Edges[0])))
		}
		if len(told) <= mostWarnings {
			r.say(SeverityWarning, at, "no room found: %s%s", text, advice)
			advice = ""
		}
	}
	if more := len(told) - mostWarnings; more > 0 {
		r.say(SeverityWarning, Position{}, "no room found in %d more places", more)
	}
}

// warnOfGrazes names the edges that are clear of a drawn curve as it counts, in straight steps, but not of the true curve.
func (r *request) warnOfGrazes(grazes []verify.Crossing) {
	for _, c := range grazes[:min(len(grazes), mostWarnings)] {
		e, f := int(c.Edges[0]), int(c.Edges[1])
		r.say(SeverityWarning, r.Partial.Edges[f].Source, "no room found: edges %s and %s graze each other", r.Partial.edgeName(e), r.Partial.edgeName(f))
	}
}

// warnOfApproximation says what the best effort had to accept.
func (r *request) warnOfApproximation(faults []verify.Fault) {
	if len(r.Crossings)+len(r.Backward) > 0 {
		var first int
		if len(r.Backward) > 0 {
			first = r.Backward[0]
		} else if first = r.Crossings[0].Edges[0]; r.Partial.Drawn(first) {
			first = r.Crossings[0].Edges[1]
		}
		r.say(SeverityWarning, r.Partial.Edges[first].Source, "drawn with %s and %s, the first at %s",
			countOf(len(r.Crossings), "crossing"), countOf(len(r.Backward), "backward edge"), r.Partial.edgeName(first))
	}
	for _, fault := range faults[:min(len(faults), mostWarnings)] {
		r.say(SeverityWarning, Position{}, "%s", r.Partial.describe(fault))
	}
}
