package figuretest

import "github.com/upe/upe/core/internal/model/figure"

// AsDrawn returns a copy of a draft with every node pinned and every edge drawn, as the verifier wants it.
func AsDrawn(draft *figure.Figure) *figure.Figure {
	f := draft.Clone()
	for v := range f.Nodes {
		f.Nodes[v].Pinned = true
	}
	for e := range f.Edges {
		f.Edges[e].Drawn = true
	}
	return f
}
