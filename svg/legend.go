package svg

import (
	"strings"

	"github.com/upe/upe/core"
)

var legendStyle = core.Style{Font: "Arial", FontSize: 11, Align: core.AlignLeft}

// narrowest is the width that the text under a small drawing may still take.
const narrowest = 300

// A key is one entry of the legend.
type key struct {
	text   string
	sample func(centre core.Point)
}

const sampleWidth = 22

// legend explains the marks that occur, in rows of about the given width.
func (c *canvas) legend(v *view, width float64) {
	const rowHeight, gap = 18, 6
	keys := c.keys(v)
	if len(keys) == 0 {
		return
	}
	c.begin("", "legend")
	var at core.Point
	for _, k := range keys {
		length := measure(k.text, legendStyle).W
		if at.X > 0 && at.X+sampleWidth+gap+length > max(width, narrowest) {
			at = pt(0, at.Y-rowHeight)
		}
		k.sample(shifted(at, sampleWidth/2, 0))
		c.text(text{words: k.text, centre: shifted(at, sampleWidth+gap+length/2, 0), style: legendStyle})
		at.X += sampleWidth + length + 3*gap
	}
	c.end()
	c.notes(removedNote(v.change), width)
}

func (c *canvas) keys(v *view) []key {
	var keys []key
	line := func(text string, p pen) key { return key{text, func(at core.Point) { c.stroke(dash(at), p) }} }
	seen := v.visibleRoles()
	for r := range plain {
		if seen[r] {
			keys = append(keys, key{pick(r == fixed && v.change != nil, "unchanged", looks[r].legend), func(at core.Point) {
				p := c.pen(core.Style{}, r)
				c.halo(dash(at), r, p.width)
				c.stroke(dash(at), p)
			}})
		}
	}
	if seen[moved] {
		keys = append(keys, line("where it was", formerPen))
	}
	if ch := v.change; ch != nil && ch.Earlier != nil && len(shownNodes(ch.Earlier, ch.RemovedNodes))+len(shownEdges(ch.Earlier, ch.RemovedEdges)) > 0 {
		keys = append(keys, line("removed", removedPen))
	}
	if len(keys) == 1 && seen[fixed] {
		keys = nil // nothing to tell it from
	}
	if len(v.pins) > 0 {
		keys = append(keys, key{"pinned in conflict", func(at core.Point) { c.pinAt(shifted(at, 0, -5)) }})
	}
	if len(v.crossings) > 0 {
		keys = append(keys, key{"crossing", func(at core.Point) { c.ringAt(shifted(at, 5, 0)) }})
	}
	return keys
}

func dash(centre core.Point) *figure {
	return polyline(shifted(centre, -sampleWidth/2, 0), shifted(centre, sampleWidth/2, 0))
}

// notes draws paragraphs at the bottom, so that the picture explains itself.
func (c *canvas) notes(paragraphs []string, width float64) {
	for _, paragraph := range paragraphs {
		words := wrapped(paragraph, min(max(width, narrowest), 2*narrowest))
		size := measure(words, legendStyle)
		c.begin("", "note")
		c.text(text{words: words, centre: shifted(c.bounds().Min, size.W/2, -margin/2-size.H/2), style: legendStyle})
		c.end()
	}
}

// wrapped breaks text at spaces into lines of about the given width.
func wrapped(text string, width float64) string {
	var out strings.Builder
	used, space := 0.0, legendStyle.FontSize/3
	for word := range strings.FieldsSeq(text) {
		length := measure(word, legendStyle).W
		switch {
		case used > 0 && used+space+length > width:
			out.WriteByte('\n')
			used = 0
		case used > 0:
			out.WriteByte(' ')
			used += space
		}
		out.WriteString(word)
		used += length
	}
	return out.String()
}
