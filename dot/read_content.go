package dot

import (
	"math"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// lift is 1 for a label at the top of its node, -1 for one at the bottom, and else 0.
func (b *body) lift() float64 {
	return pick(b.attrs.begins(kLabelloc, 't'), 1.0, pick(b.attrs.begins(kLabelloc, 'b'), -1.0, 0))
}

// overhang returns the size of a label that does not fit its node, whose size is fixed.
func (b *body) overhang(size core.Size) core.Size {
	if b.content == nil || b.sizing == byRecord || !b.fixed() {
		return core.Size{}
	}
	s := b.content.Size(label.Roomy)
	if pad := b.padding(); b.attrs.get(kFixedsize) == "shape" && s.W > 0 {
		s = core.Size{W: s.W + pad.W, H: s.H + pad.H} // as Graphviz keeps room for it
	}
	return pick(s.W > size.W || s.H > size.H, s, core.Size{})
}

// set lays the label out in a node of the given size: as the fields of a
// record or table, or else as lines whose middle is shift off the centre.
func (b *body) set(size core.Size, t trust) (fields []label.Field, lines *core.RichText, shift core.Point) {
	if b.content == nil {
		return nil, nil, shift
	}
	if _, plain := b.content.(label.Plain); plain && b.lift() == 0 && b.content.Rich(core.Rect{}) == nil {
		return nil, nil, shift
	}
	own, pad := b.content.Size(label.Roomy), b.padding()
	if b.sizing == byRecord {
		if t != asMinimum {
			label.AdoptBoxes(b.content, rectsOf(b.attrs.get(kRects), size))
		}
		return b.content.Fields(label.Around(shift, size)), nil, shift
	}
	inner := b.inner(size)
	padded := core.Size{W: own.W + pad.W, H: own.H + pad.H}
	if b.attrs.get(kFixedsize) != "shape" {
		shift.Y = b.lift() * max(0, inner.H-b.around(padded, 0, false).H+pad.H) / 2
	}
	room := own
	if t != asMinimum && !b.fixed() {
		// The stored size may have come from a narrower font.
		room = core.Size{W: min(own.W, max(size.W-pad.W, size.W/2)), H: min(own.H, max(size.H-pad.H, size.H/2))}
	}
	if fields = b.content.Fields(label.Around(shift, room)); len(fields) > 0 {
		return fields, nil, core.Point{}
	}
	if !b.attrs.flag(kNojustify) {
		across := inner.W
		if !b.isBox() {
			across *= math.Sqrt(max(0, 1-math.Pow(padded.H/max(inner.H, 1), 2)))
		}
		room.W = max(room.W, across-pad.W)
	}
	return nil, b.content.Rich(label.Around(shift, room)), shift
}

// rectsOf returns the boxes that Graphviz gave the fields of a record, around its centre, if they still suit its size.
func rectsOf(rects string, size core.Size) (boxes []core.Rect) {
	const rounding = 2
	for r, rest, ok := scanRect(rects); ok; r, rest, ok = scanRect(rest) {
		boxes = append(boxes, r)
	}
	if len(boxes) == 0 {
		return nil
	}
	first, last := boxes[0], boxes[len(boxes)-1]
	if math.Abs(last.Max.X-first.Min.X-size.W) > rounding || math.Abs(first.Max.Y-last.Min.Y-size.H) > rounding {
		return nil
	}
	x, y := (first.Min.X+last.Max.X)/2, (first.Max.Y+last.Min.Y)/2
	for i, r := range boxes {
		boxes[i] = core.Rect{Min: core.Point{X: r.Min.X - x, Y: r.Min.Y - y}, Max: core.Point{X: r.Max.X - x, Y: r.Max.Y - y}}
	}
	return boxes
}
