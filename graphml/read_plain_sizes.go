package graphml

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// fitSizes sizes the nodes of a plain graph. Width and height data are taken as
// they are, and size as Gephi does: for a radius. Other sizes are guesses in points, and the coordinates may be
// longitudes or lie between 0 and 1: so where the guesses are too large for the
// room between nodes, they shrink, and text and arrowheads with them.
func (r *reader) fitSizes() {
	nodes := r.drawing.Nodes
	var guessed []int
	var diameters []float64
	given := make([]float64, len(nodes))
	for v, e := range r.nodes {
		data := r.dataOf(e)
		if size, stated := statedSize(data); stated {
			nodes[v].Size = size
			continue
		}
		guessed = append(guessed, v)
		if given[v] = min(2*max(0, hintOr(data.text(roleSize), 0)), maxCoordinate); given[v] > 0 {
			diameters = append(diameters, given[v])
			if !data[roleShape].Exists() {
				nodes[v].Shape = core.Ellipse
			}
		}
	}
	if len(guessed) == 0 {
		return
	}
	usual, widths := median(diameters), make([]float64, len(guessed))
	for k, v := range guessed {
		if diameter := cmp.Or(given[v], usual); diameter > 0 {
			nodes[v].Size = core.Size{W: diameter, H: diameter}
		}
		if given[v] == 0 && usual > 0 {
			nodes[v].Shape = core.Ellipse
		}
		widths[k] = nodes[v].Size.W
	}
	if room, width := typicalSpacing(nodes), median(widths); room > 0 && width > room {
		r.shrink(guessed, math.Exp2(math.Floor(math.Log2(0.75*room/width))))
	}
}

func (r *reader) shrink(nodes []int, factor float64) {
	const usualArrow = 10
	d := r.drawing
	scaled := func(s core.Size) core.Size { return core.Size{W: s.W * factor, H: s.H * factor} }
	restyled := func(style *core.Style) *core.Style {
		s := valueOf(style)
		s.FontSize, s.LineWidth = cmp.Or(s.FontSize, coreFontSize)*factor, cmp.Or(s.LineWidth, 1)*factor
		return r.intern(s)
	}
	for _, v := range nodes {
		n := &d.Nodes[v]
		n.Size, n.Style = scaled(n.Size), restyled(n.Style)
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		if e.Style = restyled(e.Style); e.HeadArrow.Kind != core.NoArrow {
			e.HeadArrow.Length = float32(usualArrow * factor)
		}
		if e.Label != nil {
			e.Label.Size = scaled(e.Label.Size)
		}
	}
	for i := range d.Groups {
		g := &d.Groups[i]
		if g.Style, g.Margin = restyled(g.Style), usualMargin*factor; g.Label != nil {
			g.Label.Size = scaled(g.Label.Size)
			placeTitleOnTop(g)
		}
	}
}

// typicalSpacing is the median distance from a sample of the placed nodes to
// their nearest neighbours, or zero if they do not have two places.
func typicalSpacing(nodes []core.Node) float64 {
	const sample = 32
	var places []core.Point
	for v := range nodes {
		if nodes[v].Placement != core.Unplaced {
			places = append(places, nodes[v].Pos)
		}
	}
	var gaps []float64
	for i := 0; i < len(places); i += 1 + len(places)/sample {
		nearest := math.Inf(1)
		for _, p := range places {
			if dx, dy := p.X-places[i].X, p.Y-places[i].Y; dx*dx+dy*dy > 0 {
				nearest = min(nearest, dx*dx+dy*dy)
			}
		}
		if !math.IsInf(nearest, 1) {
			gaps = append(gaps, math.Sqrt(nearest))
		}
	}
	return median(gaps)
}

// median sorts values, and is zero if there are none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}
