package evolve

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// crowding returns what the boxes of the grown nodes touch or all but touch, and
// the neighbours that they have come too near for an arrow between them.
func (e *evolution) crowding(f *figure.Figure) []audit.Clash {
	if !slices.Contains(e.edit.Grown, true) {
		return nil
	}
	margin, grown := min(4, e.NodeGap/4), make([]bool, len(f.Nodes))
	copy(grown, e.edit.Grown)
	padded := f.Clone()
	for v := range padded.Nodes {
		if n := &padded.Nodes[v]; grown[v] {
			n.Half, n.Outline = n.Half.Add(geom.Pt(margin, margin)), figure.BoxOutline
		}
	}
	clashes := audit.ClashesAt(padded, grown)
	for i := range f.Edges {
		if edge := &f.Edges[i]; (grown[edge.Tail] || grown[edge.Head]) && !edge.Loop() && !edge.Hidden {
			apart := f.Nodes[edge.Tail].Box().Apart(f.Nodes[edge.Head].Box())
			if max(apart.X, apart.Y) < min(float64(edge.TailArrow+edge.HeadArrow)+margin, e.NodeGap, e.RowGap) {
				clashes = append(clashes, audit.Clash{Node: edge.Tail, Other: edge.Head, Edge: audit.None})
			}
		}
	}
	return clashes
}
