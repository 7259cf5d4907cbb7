package svg

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

var legendStyle = core.Style{Font: "Helvetica", FontSize: 11, Align: core.AlignLeft}

// narrowest is the width that the text under a small drawing may still take.
const narrowest = 300

// caption draws the drawing's own label, below or above it unless it has a place.
func (c *canvas) caption(d *core.Drawing) {
	if d.Label == nil {
		return
	}
	s, box := styleOf(d.Style), c.bounds()
	away := margin/2 + measure(d.Label.Text, s).H/2
	beside := pt(centreOf(box).X, box.Min.Y-away)
	if d.LabelAbove {
		beside.Y = box.Max.Y + away
	}
	g := part("caption", "")
	if c.text(g, d.Label.Text, *cmp.Or(d.Label.Pos, &beside), 0, s, "") {
		c.add(g)
	}
}

// A key is one entry of the legend.
type key struct {
	text   string
	sample func(g *etree.Element, centre core.Point)
}

const sampleWidth = 22

// legend explains the marks that occur, in rows below the drawing.
func (c *canvas) legend(v *view) {
	const rowHeight, gap = 18, 6
	keys := c.keys(v)
	if len(keys) == 0 {
		return
	}
	g, box := part("legend", ""), c.bounds()
	at := shifted(box.Min, gap/2, -margin-rowHeight/2)
	for i, k := range keys {
		width := measure(k.text, legendStyle).W
		if i > 0 && at.X+sampleWidth+gap+width > max(box.Max.X, box.Min.X+narrowest) {
			at = pt(box.Min.X+gap/2, at.Y-rowHeight)
		}
		k.sample(g, shifted(at, sampleWidth/2, 0))
		c.text(g, k.text, shifted(at, sampleWidth+gap+width/2, 0), 0, legendStyle, "")
		at.X += sampleWidth + width + 3*gap
	}
	c.add(g)
}

func (c *canvas) keys(v *view) []key {
	var keys []key
	for r := range plain {
		if slices.Contains(v.nodes, r) || slices.Contains(v.edges, r) {
			keys = append(keys, key{looks[r].legend, func(g *etree.Element, at core.Point) {
				p := c.pen(core.Style{}, r)
				c.halo(g, dash(at), r, p.width)
				c.stroke(g, dash(at), p)
			}})
		}
	}
	if len(keys) == 1 && keys[0].text == looks[fixed].legend {
		keys = nil // nothing to tell it from
	}
	if slices.Contains(v.nodes, moved) || slices.Contains(v.edges, moved) {
		keys = append(keys, key{"where it was", func(g *etree.Element, at core.Point) { c.stroke(g, dash(at), formerPen) }})
	}
	if len(v.pins) > 0 {
		keys = append(keys, key{"pinned in conflict", func(g *etree.Element, at core.Point) { c.pinAt(g, shifted(at, 0, -5)) }})
	}
	if len(v.crossings) > 0 {
		keys = append(keys, key{"crossing", func(g *etree.Element, at core.Point) { c.ringAt(g, shifted(at, 5, 0)) }})
	}
	return keys
}

func dash(centre core.Point) *path {
	return polyline(shifted(centre, -sampleWidth/2, 0), shifted(centre, sampleWidth/2, 0))
}

// notes draws paragraphs at the bottom, so that the picture explains itself.
func (c *canvas) notes(paragraphs []string) {
	for _, paragraph := range paragraphs {
		box := c.bounds()
		text := wrapped(paragraph, min(max(sizeOf(box).W, narrowest), 2*narrowest), legendStyle)
		size := measure(text, legendStyle)
		g := part("note", "")
		c.text(g, text, shifted(box.Min, size.W/2, -margin/2-size.H/2), 0, legendStyle, "")
		c.add(g)
	}
}
