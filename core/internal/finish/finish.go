// Package finish gives a sketch its final form: frames around groups, edges
// smoothed and cut at outlines, loops, and labels. Each step is scored against
// the scene, and taken only if it adds no break and no tight spot.
package finish

import (
	"context"

	"github.com/upe/upe/core/internal/scene"
)

// Apply finishes the figure of a scene that holds every node and every edge
// but the new loops. Once ctx is done, it takes the plainest form of everything.
func Apply(ctx context.Context, s *scene.Scene) {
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
		shapeEdges(ctx, s, edges)
	}
	for _, e := range loops {
		drawLoop(s, e)
	}
	placeLabels(ctx, s)
}

// harmless reports whether a changed line is no worse than the old one in what matters.
func harmless(changed, old scene.Score) bool {
	return changed.Breaks <= old.Breaks && changed.Grazes <= old.Grazes && changed.Tight <= old.Tight
}
