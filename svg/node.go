package svg

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
)

// textInset is the room between a box and lines that start at its side.
const textInset = 8

func (c *canvas) node(d *core.Drawing, i int, r role) {
	n := &d.Nodes[i]
	s, box := styleOf(n.Style), around(n.Pos, n.Size)
	if c.cover(box); s.Invisible && !r.inConflict() {
		return
	}
	if !n.Backdrop {
		c.take(box)
	}
	id := c.idOf(s.ID, "node", i)
	c.begin(id, classes("node", looks[r].class, s.Class))
	c.title(n.ID)
	linked := c.link(id, linkOf(s), n.Label)
	p := c.pen(s, r)
	switch p.solid = linked || !c.Plain; {
	case n.Shape == core.Dot:
		p.fill = cmp.Or(p.fill, p.colour)
	case n.Shape == core.PlainText && s.Symbol == "" && !r.inConflict():
		p.colour = ""
	}
	under := ""
	if looks[r].halo {
		c.halo(outline(n, 0), r, p.width+2)
		under = c.backdrop(d, n.Group) // hides the inner half of the halo
	}
	if c.shape(n, s, p, under); s.Image != nil {
		c.image(s.Image, box)
	}
	t := text{id: id, words: n.Label, rich: n.Rich, centre: n.Pos, shift: n.LabelShift, style: s, background: p.fill}
	switch {
	case len(n.Cells) > 0:
		c.cells(n, id, r, p.fill)
	case n.Shape == core.Dot:
	case n.LabelShift == core.Point{} && (n.Shape == core.Box || n.Shape == core.RoundedBox || n.Shape == core.Note || n.Shape == core.PlainText):
		t.room = n.Size.W - 2*textInset
		fallthrough
	default:
		c.text(t)
	}
	if l := n.Outside; l != nil {
		c.label(id+"-xlabel", l, shifted(n.Pos, -(n.Size.W+l.Size.W)/2, (n.Size.H+l.Size.H)/2), s, "")
	}
	c.unlink(linked)
	c.end()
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

func (c *canvas) group(d *core.Drawing, i int) {
	group := &d.Groups[i]
	s := styleOf(group.Style)
	if group.Frame == nil {
		return
	}
	if c.cover(*group.Frame); s.Invisible {
		return
	}
	id := c.idOf(s.ID, "clust", i)
	c.begin(id, classes("cluster", pick(c.Plain, "", "group"), s.Class))
	c.title(group.ID)
	linked := c.link(id, linkOf(s), valueOf(group.Label).Text)
	p := c.pen(s, fixed)
	c.blended(outline(&core.Node{Pos: centreOf(*group.Frame), Size: sizeOf(*group.Frame), Style: group.Style}, 0), p, s)
	if l := group.Label; l != nil {
		const gap = 4
		size := labelSize(l, s)
		room := grown(*group.Frame, -min(size.W/2+textInset, sizeOf(*group.Frame).W/2), -size.H/2-gap)
		at := pt(alignedIn(room, group.LabelAlign), pick(group.LabelBelow, room.Min.Y, room.Max.Y))
		c.label(id, l, at, s, p.fill)
	}
	c.unlink(linked)
	c.end()
}

// caption draws the drawing's own label, below or above it unless it has a place.
func (c *canvas) caption(d *core.Drawing) {
	if d.Label == nil {
		return
	}
	s, box := styleOf(d.Style), c.bounds()
	size := labelSize(d.Label, s)
	size = core.Size{W: size.W + 2*textInset, H: size.H + textInset}
	at := pt(centreOf(box).X, pick(d.LabelAbove, box.Max.Y+size.H/2, box.Min.Y-size.H/2))
	if side := pageStyle(d).CaptionAlign; size.W < sizeOf(box).W {
		at.X = alignedIn(grown(box, -size.W/2, 0), side)
	}
	c.cover(around(*cmp.Or(d.Label.Pos, &at), size))
	c.begin("", "caption")
	linked := c.link(c.prefix+"caption", linkOf(s), d.Label.Text)
	c.label(c.prefix+"caption", d.Label, at, s, c.fill(s.Fill))
	c.unlink(linked)
	c.end()
}

// nameOf is what a reader knows a node by.
func nameOf(d *core.Drawing, node int, group core.GroupID) string {
	if node == core.NoNode {
		return idAt(d, node, group)
	}
	n := &d.Nodes[node]
	first, _, _ := strings.Cut(pick(styleOf(n.Style).Invisible, "", n.Label), "\n")
	return cmp.Or(strings.TrimSpace(first), n.ID)
}

// idAt returns the id of what an edge ends at.
func idAt(d *core.Drawing, node int, group core.GroupID) string {
	switch {
	case node != core.NoNode:
		return d.Nodes[node].ID
	case group != core.NoGroup:
		return d.Groups[group-1].ID
	}
	return ""
}
