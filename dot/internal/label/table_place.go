package label

import (
	"cmp"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// starts returns where each part begins, and one more, if the table is as long as room.
func (t *table) starts(parts []float64, room float64) []float64 {
	need := sum(parts)
	room = max(0, room-(t.total(parts)-need))
	starts := []float64{t.border + t.spacing}
	for i, p := range parts {
		starts = append(starts, starts[i]+share(p, need, room, float64(len(parts)))+t.spacing)
	}
	return starts
}

// place appends the table's frame and then its cells.
func (t *table) place(list []Field, box core.Rect) []Field {
	if t.widths == nil {
		t.measure(Roomy)
	}
	if t.fixed() {
		box = t.aligned(box, t.size)
	}
	frame := t.field(box, t.border, &t.outer)
	list = append(list, frame)
	xs, ys := t.starts(t.widths, sizeOf(box).W), t.starts(t.heights, sizeOf(box).H)
	for _, c := range t.cells {
		right, below := c.columns.first+c.columns.count, c.rows.first+c.rows.count
		room := core.Rect{
			Min: core.Point{X: box.Min.X + xs[c.columns.first], Y: box.Max.Y - ys[below] + t.spacing},
			Max: core.Point{X: box.Min.X + xs[right] - t.spacing, Y: box.Max.Y - ys[c.rows.first]},
		}
		list = c.place(list, room, frame.Look)
		var rules core.Sides
		if c.ruledRight && right < len(t.widths) {
			rules |= core.RightSide
		}
		if _, ruled := slices.BinarySearch(t.ruledRows, below-1); (ruled || c.ruledBelow) && below < len(t.heights) {
			rules |= core.BottomSide
		}
		if rules != 0 {
			// Rules run through the middle of the spacing.
			room = inset(room, core.Size{W: -t.spacing, H: -t.spacing})
			list = append(list, Field{Cell: core.Cell{Box: room, Border: true}, Look: &Look{Stroke: frame.Look.Stroke, LineWidth: 1, Open: allSides &^ rules}})
		}
	}
	return list
}

const allSides = core.BottomSide | core.RightSide | core.TopSide | core.LeftSide

func (c *cell) place(list []Field, box core.Rect, outer *Look) []Field {
	if c.fixed() {
		box = c.aligned(box, c.size)
	}
	f, edge := c.field(box, c.border, outer), 2*(c.border+c.padding)
	inner := inset(box, core.Size{W: edge, H: edge})
	switch {
	case c.table != nil:
		c.table.outer = *f.Look
		return c.table.place(append(list, f), inner)
	case c.image != nil && c.image.Scale != core.OwnSize:
	case c.word("align") == "text":
		inner = c.aligned(inner, core.Size{W: sizeOf(inner).W, H: c.content.H})
	default:
		inner = c.aligned(inner, c.content)
	}
	f.Text, f.Rich, f.Align = c.Text(), c.set(inner), alignmentOf(cmp.Or(c.align, c.word("align")))
	if f.Look.First = firstWord(f.Rich); len(c.lines) > 0 && c.lines[0].align != "" {
		f.Align = alignmentOf(c.lines[0].align)
	}
	if len(c.lines) == 1 && f.Rich.Image == nil && c.word("align") != "text" {
		// So it keeps to its side in a narrower font too.
		f.Rich.Lines[0].Align = alignmentOf(c.word("align"))
	}
	return append(list, f)
}

// aligned returns the part of a box that something of the given size takes, by align and valign.
func (t tag) aligned(box core.Rect, s core.Size) core.Rect {
	room := sizeOf(box)
	s = core.Size{W: min(s.W, room.W), H: min(s.H, room.H)}
	centre := centreOf(box)
	switch t.word("align") {
	case "left":
		centre.X -= (room.W - s.W) / 2
	case "right":
		centre.X += (room.W - s.W) / 2
	}
	switch t.word("valign") {
	case "bottom":
		centre.Y -= (room.H - s.H) / 2
	case "top":
		centre.Y += (room.H - s.H) / 2
	}
	return Around(centre, s)
}

// field describes the box of a table or cell, which takes the colour and the link of what is around it unless it has its own.
func (t tag) field(box core.Rect, border float64, outer *Look) Field {
	look := &Look{
		Fill: t["bgcolor"], Stroke: cmp.Or(t["color"], outer.Stroke), Style: t.word("style"),
		LineWidth: border, GradientAngle: t.number("gradientangle", 0),
		URL: t["href"], Target: t["target"], Tooltip: cmp.Or(t["title"], t["tooltip"]), ID: t["id"],
	}
	if look.URL == "" && look.Tooltip == "" {
		look.URL, look.Target, look.Tooltip = outer.URL, outer.Target, outer.Tooltip
	}
	if sides := t.word("sides"); strings.ContainsAny(sides, "brtl") {
		for i, letter := range "brtl" {
			if !strings.ContainsRune(sides, letter) {
				look.Open |= core.BottomSide << i
			}
		}
	}
	return Field{Cell: core.Cell{Box: box, Border: border > 0}, Port: t["port"], Look: look}
}
