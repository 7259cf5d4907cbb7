package svg

import (
	"slices"

	"github.com/upe/upe/core"
)

// magnify enlarges a view in tiny units, such as degrees of longitude, until
// its nodes have a usual size. Halos, legends and rounding all reckon in points.
func (v *view) magnify() {
	const usualNodeHeight, tiny = 30, 0.5
	share := 0.0
	for i := range v.drawing.Nodes {
		n := &v.drawing.Nodes[i]
		share = max(share, fontSize(styleOf(n.Style))/usualFontSize, n.Size.H/usualNodeHeight)
	}
	if share == 0 || share > tiny {
		return
	}
	z := zoom(1 / share)
	v.drawing, v.partial, v.crossings = z.drawing(v.drawing), z.drawing(v.partial), slices.Clone(v.crossings)
	for i := range v.crossings {
		v.crossings[i].At = z.point(v.crossings[i].At)
	}
}

// A zoom makes enlarged copies.
type zoom float64

func (z zoom) drawing(d *core.Drawing) *core.Drawing {
	d = d.Clone()
	d.Label, d.Style = optional(d.Label, z.label), optional(d.Style, z.style)
	for i := range d.Nodes {
		n := &d.Nodes[i]
		n.Pos, n.Size, n.Cells = z.point(n.Pos), z.size(n.Size), slices.Clone(n.Cells)
		n.LabelShift, n.Outside, n.Style = z.point(n.LabelShift), optional(n.Outside, z.label), optional(n.Style, z.style)
		for k, cell := range n.Cells {
			n.Cells[k].Box, n.Cells[k].Style = z.rect(cell.Box), optional(cell.Style, z.style)
		}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		e.Route, e.Label, e.Style = optional(e.Route, z.route), optional(e.Label, z.label), optional(e.Style, z.style)
		e.TailArrow.Length *= float32(z)
		e.HeadArrow.Length *= float32(z)
	}
	for i := range d.Groups {
		g := &d.Groups[i]
		g.Frame, g.Label, g.Style = optional(g.Frame, z.rect), optional(g.Label, z.label), optional(g.Style, z.style)
	}
	return d
}

func (z zoom) point(p core.Point) core.Point { return pt(p.X*float64(z), p.Y*float64(z)) }

func (z zoom) size(s core.Size) core.Size { return core.Size{W: s.W * float64(z), H: s.H * float64(z)} }

func (z zoom) rect(r core.Rect) core.Rect { return core.Rect{Min: z.point(r.Min), Max: z.point(r.Max)} }

func (z zoom) label(l core.Label) core.Label {
	l.Size, l.Pos = z.size(l.Size), optional(l.Pos, z.point)
	return l
}

func (z zoom) style(s core.Style) core.Style {
	s.FontSize, s.LineWidth = s.FontSize*float64(z), s.LineWidth*float64(z)
	return s
}

func (z zoom) route(r core.Route) core.Route {
	r.Points, r.TailTip, r.HeadTip = slices.Clone(r.Points), optional(r.TailTip, z.point), optional(r.HeadTip, z.point)
	for i, p := range r.Points {
		r.Points[i] = z.point(p)
	}
	return r
}

func optional[T any](value *T, change func(T) T) *T {
	if value == nil {
		return nil
	}
	return new(change(*value))
}
