package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// Guess returns a clone of f with each free node where a sketch would first expect it. They may lie on each other.
func Guess(f *figure.Figure, sp scoring.Spacing) *figure.Figure {
	guess, incidence := f.Clone(), f.Incidence()
	for v, at := range targets(f, sp, incidence, new(newWishes(f, incidence))) {
		if n := &guess.Nodes[v]; !n.Pinned {
			n.Pos = at
		}
	}
	return guess
}

// TrustClearLines takes it that the lines which overlap no box are not flawed. That
// suits a drawing that is known to have no break, and saves comparing its lines with each other.
func (k *Sketch) TrustClearLines() {
	for e, doubtful := range k.doubts.edges {
		if doubtful && !k.hurried() {
			k.doubts.edges[e] = k.BoxScore(k.Line(int32(e))).Tight > 0
		}
	}
}
