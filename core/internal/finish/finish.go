// Package finish gives a sketch its final form: frames around groups, edges
// smoothed and cut at outlines, loops, and labels. Each step is scored against
// the scene, and taken only if it adds no break and no tight spot.
package finish

import (
	"context"

	"github.com/upe/upe/core/internal/scene"
)

// Apply finishes the figure of a scene that holds every node and every edge
// but the new loops. If plain, corners stay sharp and nothing is rounded. Once ctx
// is done, or scoring has cost too much, edges are only cut, and left for the verifier to judge.
func Apply(ctx context.Context, s *scene.Scene, plain bool) {
	const leastWork, workForAnEdge = 10_000_000, 300
	f := s.Figure
	mostWork := s.Work + leastWork + workForAnEdge*len(f.Edges)
	hurried := func() bool { return s.Work > mostWork || ctx.Err() != nil }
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

// harmless reports whether a changed line is no worse than the old one in what matters.
func harmless(changed, old scene.Score) bool {
	return changed.Breaks <= old.Breaks && changed.Grazes <= old.Grazes && changed.Tight <= old.Tight
}
