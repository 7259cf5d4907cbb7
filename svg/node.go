package svg

import (
	"cmp"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// textInset is the room between a box and lines that start at its side.
const textInset = 8

func (c *canvas) node(d *core.Drawing, i int, r role) {
	n := &d.Nodes[i]
	s := styleOf(n.Style)
	if s.Invisible && !r.inConflict() {
		return
	}
	g := part("node "+looks[r].class, cmp.Or(s.Tooltip, n.ID))
	p := c.pen(s, r)
	switch {
	case n.Shape == core.Dot:
		p.fill = cmp.Or(p.fill, p.colour)
	case n.Shape == core.PlainText && !r.inConflict():
		p.colour = ""
	}
	c.halo(g, outline(n), r, p.width+2)
	under := ""
	if looks[r].halo {
		under = c.backdrop(d, n.Group) // hides the inner half of the halo
	}
	c.shape(g, n, s.Outlines, p, under)
	switch {
	case len(n.Cells) > 0:
		c.cells(g, n, r, p.fill)
	case n.LabelShift != core.Point{}:
		c.text(g, n.Label, shifted(n.Pos, n.LabelShift.X, n.LabelShift.Y), 0, s, p.fill)
	case n.Shape == core.Box || n.Shape == core.RoundedBox || n.Shape == core.Note || n.Shape == core.PlainText:
		c.text(g, n.Label, n.Pos, n.Size.W-2*textInset, s, p.fill)
	case n.Shape != core.Dot:
		c.text(g, n.Label, n.Pos, 0, s, p.fill)
	}
	if l := n.Outside; l != nil {
		corner := shifted(n.Pos, -(n.Size.W+l.Size.W)/2, (n.Size.H+l.Size.H)/2)
		c.text(g, l.Text, *cmp.Or(l.Pos, &corner), 0, s, "")
	}
	c.add(g)
}

// backdrop returns the colour behind the members of a group: its fill, that of one around it, or the page's.
func (c *canvas) backdrop(d *core.Drawing, g core.GroupID) string {
	for ; g != core.NoGroup; g = d.Groups[g-1].Parent {
		if s := styleOf(d.Groups[g-1].Style); !s.Invisible && c.fill(s.Fill) != "" {
			return c.fill(s.Fill)
		}
	}
	return cmp.Or(c.fill(styleOf(d.Style).Fill), paper)
}

// shape draws a node's outlines, the extra ones inside its box. The outermost is filled with under if the pen does not fill it.
func (c *canvas) shape(g *etree.Element, n *core.Node, extra int, p pen, under string) {
	const spacing = 4
	extra = max(0, min(extra, int(min(n.Size.W, n.Size.H)/(2*spacing))-1, 20))
	ring := *n
	for i := range extra + 1 {
		layer := p
		if i < extra {
			layer.fill = ""
		}
		if i == 0 {
			layer.fill = cmp.Or(layer.fill, under)
		}
		e := c.stroke(g, outline(&ring), layer)
		if layer.fill == "" {
			e.CreateAttr("pointer-events", "all") // for the tooltip
		}
		ring.Size = core.Size{W: ring.Size.W - 2*spacing, H: ring.Size.H - 2*spacing}
	}
	if line := ornament(n); line != nil {
		p.fill = ""
		c.stroke(g, line, p)
	}
}

func (c *canvas) cells(g *etree.Element, n *core.Node, r role, background string) {
	for _, cell := range n.Cells {
		s := styleOf(cmp.Or(cell.Style, n.Style))
		box := core.Node{Pos: shifted(centreOf(cell.Box), n.Pos.X, n.Pos.Y), Size: sizeOf(cell.Box)}
		p := c.pen(s, r)
		p.width = min(p.width, max(s.LineWidth, 1))
		if !cell.Border {
			p.colour = ""
		}
		if p.fill == background {
			p.fill = ""
		}
		switch {
		case n.Shape == core.RoundedBox && p.fill == "":
			if sides := innerSides(&box, n); cell.Border && len(sides.points) > 0 {
				c.stroke(g, sides, p)
			}
		case cell.Border || p.fill != "":
			c.stroke(g, outline(&box), p)
		}
		c.text(g, cell.Text, box.Pos, box.Size.W-2*textInset, s, cmp.Or(p.fill, background))
	}
}

// innerSides leaves out the sides of a cell that would square the corners of a rounded node.
func innerSides(cell, n *core.Node) *path {
	sides, corners := new(path), cell.Corners()
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		off := shifted(lerp(from, to, 0.5), -n.Pos.X, -n.Pos.Y)
		if max(off.X, -off.X) < n.Size.W/2-1 && max(off.Y, -off.Y) < n.Size.H/2-1 {
			sides.to('M', from).to('L', to)
		}
	}
	return sides
}

func (c *canvas) group(group *core.Group) {
	s := styleOf(group.Style)
	if group.Frame == nil || s.Invisible {
		return
	}
	g := part("group", cmp.Or(s.Tooltip, group.ID))
	frame := core.Node{Pos: centreOf(*group.Frame), Size: sizeOf(*group.Frame)}
	p := c.pen(s, fixed)
	c.stroke(g, outline(&frame), p)
	if l := group.Label; l != nil {
		top := pt(frame.Pos.X, group.Frame.Max.Y-measure(l.Text, s).H/2-4)
		c.text(g, l.Text, *cmp.Or(l.Pos, &top), 0, s, p.fill)
	}
	c.add(g)
}

// nameOf is what a reader knows a node by.
func nameOf(d *core.Drawing, node int, group core.GroupID) string {
	switch {
	case node != core.NoNode:
		first, _, _ := strings.Cut(d.Nodes[node].Label, "\n")
		return cmp.Or(strings.TrimSpace(first), d.Nodes[node].ID)
	case group != core.NoGroup:
		return d.Groups[group-1].ID
	}
	return ""
}
