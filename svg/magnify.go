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
		share = max(share, fontSize(styleOf(n.Style).FontSize)/usualFontSize, n.Size.H/usualNodeHeight)
	}
	if share == 0 || share > tiny {
		return
	}
	z := zoom(1 / share)
	v.drawing, v.partial, v.crossings = z.drawing(v.drawing), z.drawing(v.partial), slices.Clone(v.crossings)
	v.moves = slices.Clone(v.moves)
	for i := range v.moves {
		v.moves[i].From = z.point(v.moves[i].From)
	}
	if v.change != nil && v.change.Earlier != nil {
		v.change = new(*v.change)
		v.change.Earlier = z.drawing(v.change.Earlier)
	}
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
		n.Pos, n.Size, n.Cells, n.Rich = z.point(n.Pos), z.size(n.Size), each(n.Cells, z.cell), optional(n.Rich, z.rich)
		n.LabelShift, n.Outside, n.Style = z.point(n.LabelShift), optional(n.Outside, z.label), optional(n.Style, z.style)
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		e.Route, e.Label, e.Style = optional(e.Route, z.route), optional(e.Label, z.label), optional(e.Style, z.style)
		e.Outside, e.EndLabels = optional(e.Outside, z.label), optional(e.EndLabels, z.endLabels)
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
	l.Size, l.Pos, l.Rich = z.size(l.Size), optional(l.Pos, z.point), optional(l.Rich, z.rich)
	return l
}

func (z zoom) endLabels(l core.EndLabels) core.EndLabels {
	l.TailSize, l.TailPos, l.TailRich = z.size(l.TailSize), optional(l.TailPos, z.point), optional(l.TailRich, z.rich)
	l.HeadSize, l.HeadPos, l.HeadRich = z.size(l.HeadSize), optional(l.HeadPos, z.point), optional(l.HeadRich, z.rich)
	return l
}

func (z zoom) cell(c core.Cell) core.Cell {
	c.Box, c.Style, c.Rich = z.rect(c.Box), optional(c.Style, z.style), optional(c.Rich, z.rich)
	return c
}

func (z zoom) rich(t core.RichText) core.RichText {
	t.Box, t.Cells = z.rect(t.Box), each(t.Cells, z.cell)
	t.Lines = each(t.Lines, func(line core.TextLine) core.TextLine {
		line.Height *= float64(z)
		line.Runs = each(line.Runs, func(r core.Run) core.Run {
			r.FontSize *= float64(z)
			return r
		})
		return line
	})
	return t
}

func (z zoom) style(s core.Style) core.Style {
	s.FontSize, s.LineWidth = s.FontSize*float64(z), s.LineWidth*float64(z)
	return s
}

func (z zoom) route(r core.Route) core.Route {
	r.Points, r.TailTip, r.HeadTip = each(r.Points, z.point), optional(r.TailTip, z.point), optional(r.HeadTip, z.point)
	return r
}

func each[T any](list []T, change func(T) T) []T {
	list = slices.Clone(list)
	for i, value := range list {
		list[i] = change(value)
	}
	return list
}

func optional[T any](value *T, change func(T) T) *T {
	if value == nil {
		return nil
	}
	return new(change(*value))
}
