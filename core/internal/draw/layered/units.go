package layered

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// zoomFor returns 1, unless f is in units so small, such as degrees of longitude,
// that its nodes are specks. It is then the power of two that brings them to a usual size.
func zoomFor(f *figure.Figure) float64 {
	const speck, usual = 4, 32
	largest := 0.0
	for v := range f.Nodes {
		largest = max(largest, f.Nodes[v].Half.X, f.Nodes[v].Half.Y)
	}
	if largest == 0 || largest >= speck || f.NodeGap == 0 || f.NodeGap >= speck {
		return 1
	}
	return math.Exp2(math.Floor(math.Log2(usual / max(largest, f.NodeGap))))
}

// enlarge multiplies all that a part's layout depends on.
func (p *part) enlarge(zoom float64) {
	if p.zoom = zoom; zoom == 1 {
		return
	}
	label := func(l *figure.Label) *figure.Label {
		if l == nil {
			return nil
		}
		return &figure.Label{Half: l.Half.Scale(zoom)}
	}
	port := func(r *geom.Rect) *geom.Rect {
		if r == nil {
			return nil
		}
		return new(geom.Span(r.Min.Scale(zoom), r.Max.Scale(zoom)))
	}
	p.NodeGap, p.RowGap = p.NodeGap*zoom, p.RowGap*zoom
	for v := range p.Nodes {
		n := &p.Nodes[v]
		n.Half, n.Outside = n.Half.Scale(zoom), label(n.Outside)
	}
	for i := range p.Edges {
		e := &p.Edges[i]
		e.Label, e.TailPort, e.HeadPort = label(e.Label), port(e.TailPort), port(e.HeadPort)
	}
	for g := range p.Groups {
		group := &p.Groups[g]
		group.Margin, group.Label = min(group.Margin*zoom, p.NodeGap), label(group.Label)
	}
}
