package dot

import (
	"math"

	"github.com/upe/upe/core"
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

// boundsOf returns a box of whole points around the nodes, routes and frames.
func boundsOf(d *core.Drawing) core.Rect {
	low, high := core.Point{X: maxCoordinate, Y: maxCoordinate}, core.Point{X: -maxCoordinate, Y: -maxCoordinate}
	add := func(p core.Point, s core.Size) {
		low = core.Point{X: min(low.X, p.X-s.W/2), Y: min(low.Y, p.Y-s.H/2)}
		high = core.Point{X: max(high.X, p.X+s.W/2), Y: max(high.Y, p.Y+s.H/2)}
	}
	for v := range d.Nodes {
		if n := &d.Nodes[v]; n.Placement != core.Unplaced {
			add(n.Pos, n.Size)
		}
	}
	for i := range d.Edges {
		if d.Drawn(i) {
			addRoute(d.Edges[i].Route, add)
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
