package scoring

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// The gaps that Graphviz uses, for a drawing that shows none of its own.
const (
	usualNodeGap = 18
	usualRowGap  = 36
	usualHeight  = 36
)

// freshRowGap is the room between rows that nothing decides: an arrowhead, and twice as much line.
const freshRowGap = 30

// Spacing is the rhythm of a drawing, which new parts take over.
type Spacing struct {
	NodeGap   float64 // between the boxes of a row
	RowGap    float64 // between the boxes at the ends of an edge
	Clearance float64 // between an edge and what it passes
	// Unit is the distance from row to row. Every cost is a multiple of it, so
	// that a drawing is judged alike at any scale.
	Unit float64
}

// Measure takes the spacing from the drawn part of f, unless f states it.
func Measure(f *figure.Figure) Spacing {
	var heights []float64
	for v := range f.Nodes {
		if !f.Nodes[v].StandIn {
			heights = append(heights, 2*f.Nodes[v].Half.Y)
		}
	}
	height := quantile(heights, 0.5, usualHeight)
	scale := 1.0
	if height > 0 && height < 2 { // coordinates in some other unit, such as degrees
		scale = height / usualHeight
	}
	sp := Spacing{NodeGap: f.NodeGap, RowGap: f.RowGap}
	if sp.RowGap <= 0 {
		sp.RowGap = quantile(rowGaps(f), 0.3, freshRowGap*scale)
		sp.RowGap = min(max(sp.RowGap, usualRowGap*scale/2), max(3*usualRowGap*scale, 2*height))
	}
	if sp.NodeGap <= 0 {
		sp.NodeGap = quantile(nodeGaps(f), 0.1, usualNodeGap*scale)
		sp.NodeGap = min(max(sp.NodeGap, usualNodeGap*scale/2), sp.RowGap)
	}
	sp.Unit = height + sp.RowGap
	sp.Clearance = max(sp.Unit/16, min(sp.Unit/8, sp.NodeGap/2))
	return sp
}

// Round shortens new coordinates, unless the drawing is too small to bear it.
func (sp Spacing) Round(p geom.Point) geom.Point {
	if sp.Unit < 5 {
		return p
	}
	return p.Round()
}

// Hair returns the least rise that counts. Less might not survive being written to a file and read again.
func (sp Spacing) Hair() float64 { return 1e-7 * sp.Unit }

// Pitch returns the height that an edge between two nodes should have.
func (sp Spacing) Pitch(a, b *figure.Node) float64 { return a.Room().Y + b.Room().Y + sp.RowGap }

func rowGaps(f *figure.Figure) []float64 {
	var gaps []float64
	for i := range f.Edges {
		a, b := &f.Nodes[f.Edges[i].Tail], &f.Nodes[f.Edges[i].Head]
		if gap := math.Abs(a.Pos.Y-b.Pos.Y) - a.Half.Y - b.Half.Y; a.Pinned && b.Pinned && gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

func nodeGaps(f *figure.Figure) []float64 {
	const mostRows = 64
	rows := map[float64][]geom.Rect{}
	for v := range f.Nodes {
		if n := &f.Nodes[v]; n.Pinned && (len(rows) < mostRows || rows[n.Pos.Y] != nil) {
			rows[n.Pos.Y] = append(rows[n.Pos.Y], n.Box())
		}
	}
	var gaps []float64 // in any order, since they are sorted later
	for _, row := range rows {
		slices.SortFunc(row, func(a, b geom.Rect) int { return cmp.Or(cmp.Compare(a.Min.X, b.Min.X), cmp.Compare(a.Max.X, b.Max.X)) })
		for i := 1; i < len(row); i++ {
			if gap := row[i].Min.X - row[i-1].Max.X; gap > 0 {
				gaps = append(gaps, gap)
			}
		}
	}
	if len(gaps) < 3 { // so few may all be holes
		return nil
	}
	return gaps
}

func quantile(values []float64, share, otherwise float64) float64 {
	if len(values) == 0 {
		return otherwise
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}
