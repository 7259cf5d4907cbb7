// Package settle turns the structure of a drawing into coordinates: it opens room
// where something new lacks it, closes holes if asked, and moves the rest as little as it can.
//
// It works on y and then on x. A sweep over boxes, labels and the bends of edges finds what is
// next to what, and cuts each edge where it passes one of them, so that edges can bend around
// what grows. Keeping those neighbours in order keeps the embedding. The shifts are then the
// cheapest by the network simplex method (Gansner, Koutsofios, North and Vo, 1993). No shift at all
// meets every hard constraint, and room is a priced demand, so there is a result whenever it stops.
package settle

import (
	"context"
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// Options say what settling is for.
type Options struct {
	scoring.Spacing
	// Grown marks pinned nodes that demand room, as all free nodes and undrawn edges do. It may be nil.
	Grown []bool
	// DrawnOnly says that the free part has no place yet, and is left out.
	DrawnOnly bool
	// KeepOrder only stretches: pinned nodes keep their order in x and in y, and none comes nearer to another.
	KeepOrder bool
	// Pull is how much a shorter edge is worth against keeping one node in place. At zero no hole closes.
	Pull float64
}

// Apply returns f settled, or nil if nothing moves. Fixed nodes never do. Drawn edges stay
// drawn: they are moved whole where they can be, and else bent and given their form again.
func Apply(ctx context.Context, f *figure.Figure, o Options) *figure.Figure {
	const passes = 4
	s := newState(f, o)
	// Whole points keep an author's grid, unless the drawing is in other units.
	s.quantum = min(1, math.Exp2(math.Floor(math.Log2(o.Unit/32))))
	moved, demands := false, true
	for pass := 0; pass < passes && ctx.Err() == nil && (pass < 2 || demands); pass++ {
		s.transpose()
		p := newPass(s, pass)
		shifted := p.run(ctx)
		moved, demands = moved || shifted, p.demands > 0 || pass == 0
	}
	if s.transposed {
		s.transpose()
	}
	if !moved {
		return nil
	}
	return s.figure(ctx)
}
