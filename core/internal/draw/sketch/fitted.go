package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// Fitted returns f with its free part taken from a drawing of the whole graph that
// ignores the pins, bent to meet them. The drawing is first mirrored if mirror is -1. With a single pin it is only moved.
func Fitted(f *figure.Figure, sp scoring.Spacing, drawing *figure.Figure, mirror float64) *figure.Figure {
	flip := func(p geom.Point) geom.Point { return geom.Pt(mirror*p.X, p.Y) }
	from, to, pins := Positions(drawing), Positions(f), []int{}
	for v := range from {
		if from[v] = flip(from[v]); f.Nodes[v].Pinned {
			pins = append(pins, v)
		}
	}
	if len(pins) == 1 {
		shift := to[pins[0]].Sub(from[pins[0]])
		for v := range to {
			to[v] = from[v].Add(shift)
		}
	} else {
		spread(f, f.Incidence(), to, func(v, e int32) geom.Point { return from[v].Sub(from[f.Edges[e].Other(v)]) })
		fitHeights(f, sp, new(newRows(f)), to)
	}
	// Only the noise of the sums is rounded away where the drawing is moved, since its gaps may be fine.
	round := func(p geom.Point) geom.Point {
		if len(pins) == 1 && p.Dist(p.Round()) > 1e-9 {
			return p
		}
		return sp.Round(p)
	}
	fitted := f.Clone()
	for v := range fitted.Nodes {
		if n := &fitted.Nodes[v]; !n.Pinned {
			n.Pos = round(to[v])
		}
	}
	for i := range fitted.Edges {
		e := &fitted.Edges[i]
		if e.Drawn {
			continue
		}
		tail, head := from[e.Tail], from[e.Head]
		move := func(p geom.Point) geom.Point {
			share := 0.5
			if tail.Y != head.Y {
				share = (p.Y - tail.Y) / (head.Y - tail.Y)
			}
			return round(flip(p).Add(to[e.Tail].Sub(tail).Lerp(to[e.Head].Sub(head), share)))
		}
		e.Route = drawing.Edges[i].Route.Map(move)
		if l := drawing.Edges[i].Label; l != nil && l.Placed && len(pins) == 1 {
			e.Label = &figure.Label{Pos: move(l.Pos), Half: l.Half, Placed: true}
		}
	}
	return fitted
}
