package dot

import (
	"math"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// isPlaced reports whether there are nodes and all have a position, without which nop2 fails.
func isPlaced(d *core.Drawing) bool {
	for v := range d.Nodes {
		if d.Nodes[v].Placement == core.Unplaced {
			return false
		}
	}
	return len(d.Nodes) > 0
}

// splicePage writes the graph's box and the place of its caption: for a graph that is
// drawn afresh, and for one whose box has been outgrown or whose nodes have moved.
func (s *splicer) splicePage() {
	before, after := s.drawing, s.result
	fresh, moved := true, false
	for v := range before.Nodes {
		if n := &before.Nodes[v]; n.Placement != core.Unplaced {
			fresh, moved = false, moved || n.Pos != after.Nodes[v].Pos
		}
	}
	old, _, boxed := scanRect(s.attrs.get(kBb))
	var box core.Rect
	refit := s.redrawn && (boxed || fresh && isPlaced(after))
	if refit {
		box = boundsOf(after)
		refit = fresh || moved || !roughlyHolds(old, box)
	}
	if !refit {
		s.setPlace(kLp, before.Label, after.Label, false)
		return
	}
	if l := after.Label; l == nil {
		s.set(kLp, "")
	} else {
		at := placeOf(l)
		if samePlace(before.Label, l) || at == nil {
			at = new(captionPlace(box, l.Size, after.LabelAbove, justificationOf(&s.attrs)))
		}
		s.set(kLp, formatPoint(*at))
		room := label.Around(*at, core.Size{W: l.Size.W + captionPad.W, H: l.Size.H + captionPad.H})
		box.Min = core.Point{X: min(box.Min.X, math.Floor(room.Min.X)), Y: min(box.Min.Y, math.Floor(room.Min.Y))}
		box.Max = core.Point{X: max(box.Max.X, math.Ceil(room.Max.X)), Y: max(box.Max.Y, math.Ceil(room.Max.Y))}
	}
	s.set(kBb, formatRect(box))
	s.dropStale(staleDrawing[1:])
}

// captionPad is what Graphviz adds to the size of a caption.
var captionPad = core.Size{W: 16, H: 8}

// captionPlace returns the centre for a caption below or above a box.
func captionPlace(box core.Rect, text core.Size, above bool, side core.Alignment) core.Point {
	away, slack := (text.H+captionPad.H)/2, max(0, box.Max.X-box.Min.X-text.W-captionPad.W)/2
	p := core.Point{X: (box.Min.X + box.Max.X) / 2, Y: pick(above, box.Max.Y+away, box.Min.Y-away)}
	p.X += pick(side == core.AlignLeft, -slack, pick(side == core.AlignRight, slack, 0))
	return p
}

// boundsOf returns a box of whole points around the nodes, routes, frames and their labels.
func boundsOf(d *core.Drawing) core.Rect {
	low, high := core.Point{X: maxCoordinate, Y: maxCoordinate}, core.Point{X: -maxCoordinate, Y: -maxCoordinate}
	add := func(p core.Point, s core.Size) {
		low = core.Point{X: min(low.X, p.X-s.W/2), Y: min(low.Y, p.Y-s.H/2)}
		high = core.Point{X: max(high.X, p.X+s.W/2), Y: max(high.Y, p.Y+s.H/2)}
	}
	addLabel := func(l *core.Label) {
		if p := placeOf(l); p != nil {
			add(*p, l.Size)
		}
	}
	for v := range d.Nodes {
		if n := &d.Nodes[v]; n.Placement != core.Unplaced {
			add(n.Pos, n.Size)
			add(n.Pos, n.Overhang)
			addLabel(n.Outside)
		}
	}
	for i := range d.Edges {
		if e := &d.Edges[i]; d.Drawn(i) {
			addRoute(e.Route, add)
			addLabel(e.Label)
			for _, l := range endLabelsOf(e) {
				addLabel(&l)
			}
		}
	}
	for _, g := range d.Groups {
		if g.Frame != nil {
			add(g.Frame.Min, core.Size{})
			add(g.Frame.Max, core.Size{})
		}
	}
	if low.X > high.X {
		return core.Rect{}
	}
	return core.Rect{Min: core.Point{X: math.Floor(low.X), Y: math.Floor(low.Y)}, Max: core.Point{X: math.Ceil(high.X), Y: math.Ceil(high.Y)}}
}

// addRoute adds the corners of a polyline, or the ends and middles of curves.
func addRoute(r *core.Route, add func(core.Point, core.Size)) {
	for i, p := range r.Points {
		if !r.Curved || i%3 == 0 {
			add(p, core.Size{})
		}
		if r.Curved && i%3 == 0 && i > 0 {
			c := r.Points[i-3 : i]
			add(core.Point{X: (c[0].X + 3*c[1].X + 3*c[2].X + p.X) / 8, Y: (c[0].Y + 3*c[1].Y + 3*c[2].Y + p.Y) / 8}, core.Size{})
		}
	}
}

func roughlyHolds(outer, inner core.Rect) bool {
	const rounding = 2
	return outer.Min.X-rounding <= inner.Min.X && inner.Max.X <= outer.Max.X+rounding &&
		outer.Min.Y-rounding <= inner.Min.Y && inner.Max.Y <= outer.Max.Y+rounding
}
