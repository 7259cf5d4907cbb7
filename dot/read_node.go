package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
	"github.com/upe/upe/dot/internal/label"
	"github.com/upe/upe/dot/internal/syntax"
)

func (g *graphReader) readNodes() error {
	for v := range g.Nodes {
		g.list = g.NodeAttrs(g.list[:0], v)
		a := g.attrs.reset().add(g.file, g.list, allKeys)
		n := &g.drawing.Nodes[v]
		n.ID, _ = g.file.ID(g.Nodes[v].ID)
		n.Source = g.position(g.Nodes[v].ID.Start)
		if err := g.readPlace(n); err != nil {
			return err
		}
		if err := g.readBody(v, n); err != nil {
			return err
		}
		n.Column = a.get(kGroup)
		setOrdering(n, cmp.Or(g.root.get(kOrdering), a.get(kOrdering)))
	}
	return nil
}

func (g *graphReader) readPlace(n *core.Node) error {
	a := &g.attrs
	if trimBlanks(a.get(kPos)) == "" {
		return nil
	}
	p, z, rest, err := scanPoint(a.get(kPos))
	if err == nil && rest != "" && secondNumberFollows(rest) {
		err = errDecimalComma
	}
	if err != nil {
		return g.badValue(kPos, err)
	}
	if z != 0 && !g.root.has(kDim) {
		g.warn(kPos, "has a third coordinate, which is ignored; if one comma is a decimal comma, write a decimal point")
	}
	if n.Fixed = strings.HasPrefix(rest, "!") || a.flag(kPin); n.Fixed && g.pinned == 0 {
		g.pinned = a.at[kPos]
	}
	if n.Pos, n.Placement = p, core.Pinned; a.flag(kFree) {
		n.Placement = core.Loose
	}
	return nil
}

func (g *graphReader) readBody(v int, n *core.Node) error {
	a := &g.attrs
	names := label.Names{Graph: g.drawing.ID, Node: n.ID, IsNode: true}
	b, err := bodyOf(a, &names, isSideways(g.drawing.Direction))
	if err != nil {
		g.report(core.SeverityWarning, a.at[kLabel], "%v", err)
	}
	g.checkDecimals(kWidth, kHeight, kFontsize)
	t := g.trust
	// A node that was added later has no more than the defaults.
	if n.Placement == core.Unplaced && max(a.at[kWidth], a.at[kHeight]) < g.Nodes[v].ID.Start {
		t = asMinimum
	}
	if n.Size, g.guessed[v] = b.size(t); !inRange(core.Point{X: n.Size.W, Y: n.Size.H}) {
		return &syntax.Error{At: g.Nodes[v].ID.Start, Cause: "the size of this node " + errTooFar.Error()}
	}
	if t == asMinimum && (a.has(kWidth) || a.has(kHeight)) {
		stated := b.stated()
		n.MinSize = core.Size{W: pick(a.has(kWidth), stated.W, 0), H: pick(a.has(kHeight), stated.H, 0)}
	}
	n.Label, n.Shape, n.Style = b.text(), b.shape, g.styles.of(a, nodeKind, b.align)
	n.Outside, _ = g.readLabel(kXlabel, kXlp, &names)
	if fields := b.fields(n.Size, t); len(fields) > 0 {
		if g.fields += len(fields); g.fields > syntax.MaxObjects {
			return &syntax.Error{At: a.at[kLabel], Cause: "the records and tables have more than the limit of 10 million fields"}
		}
		n.Cells = g.readCells(v, fields)
	}
	return nil
}

func (g *graphReader) readCells(v int, fields []label.Field) []core.Cell {
	own := valueOf(g.drawing.Nodes[v].Style)
	cells := make([]core.Cell, 0, len(fields))
	for _, f := range fields {
		g.addPort(v, &f)
		cell := core.Cell{Box: f.Box, Text: f.Text, Border: f.Border}
		if s := g.cellStyle(own, &f); s != own {
			cell.Style = cmp.Or(g.styles.share(s), &core.Style{})
		}
		if cell.Text != "" || cell.Border || f.Fill != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// cellStyle is the node's style with what a field says for itself.
func (g *graphReader) cellStyle(s core.Style, f *label.Field) core.Style {
	parse := func(text, usual string) string { return cmp.Or(color.Parse(text, g.attrs.get(kColorscheme)), usual) }
	s.Stroke, s.Fill, s.FontColor = parse(f.Stroke, s.Stroke), parse(f.Fill, s.Fill), parse(f.FontColor, s.FontColor)
	s.Align = f.Align
	if f.Font.Size > 0 {
		s.Font, s.Bold, s.Italic = splitFontName(f.Font.Name)
		s.Bold, s.Italic = s.Bold || f.Font.Bold, s.Italic || f.Italic
		if f.Font.Size != cmp.Or(s.FontSize, defaultFontSize) {
			s.FontSize = f.Font.Size
		}
	}
	return s
}
