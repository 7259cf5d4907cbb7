package svg

import (
	"cmp"
	"math"
	"strconv"

	"github.com/upe/upe/core"
)

// cells draws the fields of a record or table, which n holds. What lies behind them has the colour background.
func (c *canvas) cells(n *core.Node, id string, r role, background string) {
	owner := styleOf(n.Style)
	record := isRecord(n)
	type filled struct {
		box    core.Rect
		colour string
	}
	var fills []filled // of the tables that are open
	for _, cell := range n.Cells {
		s, box := styleOf(cmp.Or(cell.Style, n.Style)), placed(cell.Box, n.Pos)
		own, field := linkOf(s), record && isField(&cell, owner)
		if own == linkOf(owner) {
			own = link{}
		}
		c.links++
		cellID := cmp.Or(pick(s.ID == owner.ID, "", s.ID), id+"_"+strconv.Itoa(c.links))
		linked := c.link(cellID, own, cell.Text)
		p := c.pen(s, pick(cell.Style != nil && !field && r == added, fixed, r))
		p.width, p.solid = min(p.width, max(s.LineWidth, 1)), linked
		if p.fill == background && len(fills) == 0 && s.Blend == owner.Blend {
			p.fill, s.Blend = "", nil
		}
		switch {
		case field:
			c.dividers(box, around(n.Pos, n.Size), p)
		case !s.Invisible:
			c.cellBox(box, cell.Border, s, p)
		}
		for len(fills) > 0 && !meet(fills[len(fills)-1].box, cell.Box) {
			fills = fills[:len(fills)-1]
		}
		behind := background
		if p.fill != "" {
			fills = append(fills, filled{cell.Box, p.fill})
		}
		if len(fills) > 0 {
			behind = fills[len(fills)-1].colour
		}
		middle := centreOf(cell.Box)
		c.text(text{
			id: cellID + "-text", words: cell.Text, rich: cell.Rich, centre: n.Pos, shift: middle,
			room: sizeOf(box).W - 2*textInset, style: s, background: behind,
		})
		c.unlink(linked)
	}
}

// isField reports whether a cell has a border in the look of its node.
func isField(cell *core.Cell, owner core.Style) bool {
	if cell.Style == nil {
		return cell.Border
	}
	owner.Align = cell.Style.Align
	return cell.Border && *cell.Style == owner
}

// isRecord reports whether fields tile the node, whose outline then serves as their outer border.
func isRecord(n *core.Node) bool {
	area, owner := 0.0, styleOf(n.Style)
	for i := range n.Cells {
		if isField(&n.Cells[i], owner) {
			area += sizeOf(n.Cells[i].Box).W * sizeOf(n.Cells[i].Box).H
		}
	}
	const rounding = 2
	return n.Shape != core.PlainText && math.Abs(area-n.Size.W*n.Size.H) <= rounding*(n.Size.W+n.Size.H)
}

// dividers draws the top and left side of a field, unless they lie on the outline.
func (c *canvas) dividers(field, whole core.Rect, p pen) {
	const rounding = 1.5
	corner := pt(field.Min.X, field.Max.Y)
	if p.fill = ""; field.Max.Y < whole.Max.Y-rounding {
		c.stroke(polyline(corner, field.Max), p)
	}
	if field.Min.X > whole.Min.X+rounding {
		c.stroke(polyline(field.Min, corner), p)
	}
}

// cellBox draws the fill and the border of a cell. A thick border lies within it.
func (c *canvas) cellBox(box core.Rect, border bool, s core.Style, p pen) {
	if border && p.width > 1 {
		box = grown(box, -p.width/2, -p.width/2)
	}
	sides := rectangle(box)
	whole, line := sides, p
	if s.Rounded {
		whole = rounded(sides.points)
	}
	if !border || s.Open != 0 && !s.Rounded {
		p.colour = ""
	}
	if p.colour != "" || p.fill != "" || p.solid {
		c.blended(whole, p, s)
	}
	line.fill, line.solid = "", false
	for i, from := range sides.points {
		if border && p.colour == "" && s.Open&(core.BottomSide<<i) == 0 {
			c.stroke(polyline(from, sides.points[(i+1)%len(sides.points)]), line)
		}
	}
}
