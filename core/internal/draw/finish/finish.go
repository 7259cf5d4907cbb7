// Package finish gives a sketch its final form: frames around groups, edges
// smoothed and cut at outlines, loops, and labels. Each step is scored against
// the scene, and taken only if it adds no break and no tight spot.
package finish

import (
	"context"

	"github.com/upe/upe/core/internal/draw/scoring"
)

// Apply finishes the figure of a scene that holds every node and every edge but the new loops.
// Once ctx is done, or scoring has cost too much, edges are only cut, and left for the verifier to judge.
func Apply(ctx context.Context, s *scoring.Scene) {
	const leastWork, workForAnEdge = 10_000_000, 300
	mostWork := s.Work + leastWork + workForAnEdge*len(s.Figure.Edges)
	apply(s, false, func() bool { return s.Work > mostWork || ctx.Err() != nil })
}

// Plainly is [Apply] for a scene whose finish must not fail: corners stay sharp, nothing
// is rounded, and every cut is scored for as long as ctx lasts.
func Plainly(ctx context.Context, s *scoring.Scene) {
	apply(s, true, func() bool { return ctx.Err() != nil })
}

func apply(s *scoring.Scene, plain bool, hurried func() bool) {
	f := s.Figure
	fitFrames(s)
	var edges, loops []int32
	for e := range int32(len(f.Edges)) {
		switch edge := &f.Edges[e]; {
		case edge.Drawn:
			continue
		case edge.Loop():
			loops = append(loops, e)
		default:
			edges = append(edges, e)
			endAtFrames(s, e)
		}
		s.AddLabel(f.Edges[e].Label)
	}
	if f.Clipped {
		shapeEdges(s, edges, plain, hurried)
	}
	for _, e := range loops {
		drawLoop(s, e, hurried())
	}
	placeLabels(s, hurried)
}
