package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// Guess returns a clone of f with each free node where a sketch would first expect it. They may lie on each other.
func Guess(f *figure.Figure, sp scoring.Spacing) *figure.Figure {
	guess := f.Clone()
	for v, at := range targets(f, sp) {
		if n := &guess.Nodes[v]; !n.Pinned {
			n.Pos = at
		}
	}
	return guess
}
