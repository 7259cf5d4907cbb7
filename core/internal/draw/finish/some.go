package finish

import (
	"context"

	"github.com/upe/upe/core/internal/draw/scoring"
)

// Shape gives some edges of a clipped figure, which the scene holds as polylines, their visible form, and does nothing else.
func Shape(ctx context.Context, s *scoring.Scene, edges []int32) {
	newShaper(s, edges, false).shape(ctx)
}
