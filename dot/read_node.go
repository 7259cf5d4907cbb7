package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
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
	names := g.namesIn(g.drawing.ID)
	names.Node, names.IsNode = n.ID, true
	b, err := bodyOf(a, names, isSideways(g.drawing.Direction))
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
	n.Label, n.Shape, n.Outline, n.Overhang = b.text(), b.shape, b.unitOutline(n.Size), b.overhang(n.Size)
	names.Label = n.Label
	if n.Style = g.styles.of(a, nodeKind, b.align, names); b.image != nil {
		n.Style = new(valueOf(n.Style))
		n.Style.Image = b.image
	}
	n.Outside, _ = g.readLabel(kXlabel, kXlp, names)
	var fields []label.Field
	if fields, n.Rich, n.LabelShift = b.set(n.Size, t); len(fields) == 0 {
		return nil
	}
	for i := range fields {
		g.addPort(v, &fields[i])
	}
	n.Cells = g.cellsOf(fields, valueOf(n.Style), names)
	return g.countFields(len(fields), a.at[kLabel])
}
