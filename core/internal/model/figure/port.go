package figure

import "github.com/upe/upe/core/internal/geom"

// An End is one end of an edge, with all that the edge asks of it.
type End struct {
	Joint
	Node *Node
	// Port is relative to the node's centre, or nil.
	Port  *geom.Rect
	Arrow float64
}

// Ends returns the tail and the head of an edge.
func (f *Figure) Ends(e *Edge) [2]End {
	w := e.Wish()
	return [2]End{{w.Tail, &f.Nodes[e.Tail], e.TailPort, float64(e.TailArrow)}, {w.Head, &f.Nodes[e.Head], e.HeadPort, float64(e.HeadArrow)}}
}

// Ported reports whether either end of e names a port or a side.
func (e *Edge) Ported() bool {
	w := e.Wish()
	return names(e.TailPort, w.Tail) || names(e.HeadPort, w.Head)
}

// Ported reports whether the end names a port or a side of a node that has any.
func (e *End) Ported() bool { return names(e.Port, e.Joint) && !e.Node.Bare() }

// names is false for a port that is just the centre.
func names(port *geom.Rect, j Joint) bool {
	return j.Facing != (geom.Point{}) || port != nil && *port != (geom.Rect{})
}

// Berth returns where a ported end belongs: in a field, or at a single point.
func (e *End) Berth() geom.Rect {
	side := func(half geom.Point) geom.Point { return geom.Pt(sign(e.Facing.X)*half.X, sign(e.Facing.Y)*half.Y) }
	if e.Port == nil {
		at, _ := e.Node.Toward(e.Node.Pos.Add(side(e.Node.Half)))
		return geom.Span(at, at)
	}
	centre, half := e.Node.Pos.Add(e.Port.Center()), e.Port.Half()
	if e.Facing != (geom.Point{}) {
		return geom.Around(centre.Add(side(half)), geom.Point{})
	}
	return geom.Around(centre, half)
}

func sign(v float64) float64 {
	switch {
	case v > 0:
		return 1
	case v < 0:
		return -1
	}
	return 0
}

// Meets reports whether p is at the port of a ported end, to the eye.
func (e *End) Meets(p geom.Point) bool {
	const unseen = 2
	return p != e.Node.Pos && e.Berth().Grow(unseen).Holds(p)
}

// MeetsPort reports whether the route of e begins, or ends, where its port asks. It is true of an end that has none.
func (f *Figure) MeetsPort(e *Edge, atHead bool) bool {
	ends := f.Ends(e)
	end := &ends[0]
	if atHead {
		end = &ends[1]
	}
	p, routed := e.Route.End(atHead)
	return !end.Ported() || routed && end.Meets(p)
}

// MayTurn reports whether a new line for e is excused from rising all the way: in
// a lenient figure, if it is exempt, or if it has a port to reach and its head lies above its tail.
func (f *Figure) MayTurn(e *Edge) bool {
	return f.Lenient && (e.Exempt || e.Ported() && f.Nodes[e.Head].Pos.Y > f.Nodes[e.Tail].Pos.Y)
}
