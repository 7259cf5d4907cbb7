// Package finish gives a sketch its final form: frames around groups, ends
// spread along outlines, edges smoothed and cut, loops, and labels. No step
// lets two edges meet that were apart, or leads one through a box.
package finish

import (
	"context"

	"github.com/upe/upe/core/internal/draw/scoring"
)

// Apply finishes the figure of a scene that holds every node and every edge but the new loops.
// Once ctx is done, edges are only cut, and left for the verifier to judge.
func Apply(ctx context.Context, s *scoring.Scene) { apply(ctx, s, false) }

// Plainly is [Apply] for a scene whose finish must not fail: corners stay sharp, nothing
// is moved or rounded, and every cut is checked for as long as ctx lasts.
func Plainly(ctx context.Context, s *scoring.Scene) { apply(ctx, s, true) }

func apply(ctx context.Context, s *scoring.Scene, plain bool) {
	f := s.Figure
	f.Groups = FittedGroups(s)
	s.FixFrames()
	var edges, loops []int32
	for e := range int32(len(f.Edges)) {
		switch edge := &f.Edges[e]; {
		case edge.Drawn:
		case edge.Loop() && s.Line(e) == nil:
			loops = append(loops, e)
		default:
			edges = append(edges, e)
			endAtFrames(s, e)
		}
	}
	if f.Clipped {
		newShaper(s, edges, plain).shape(ctx)
	}
	drawLoops(ctx, s, loops, f.Lenient && !plain)
	placeLabels(ctx, s)
}
