package core

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

func (a *adoption) adoptEdges() {
	meetings := map[meeting]Point{}
	for i := range a.Edges {
		e := &a.Edges[i]
		stays := func(v int) bool { return v != NoNode && a.stays(v) }
		switch old := a.edgeBefore(i); {
		case old != nil && a.stillFits(e, old, meetings):
			e.takeLabels(old)
			a.adoptRoute(i, old)
		case e.Route == nil || !stays(e.Tail) || !stays(e.Head):
			e.undraw()
		}
	}
}

// undraw takes away the route of e and the places of its labels.
func (e *Edge) undraw() {
	e.Route = nil
	e.takeLabels(&Edge{})
}

// edgeBefore returns the earlier counterpart of edge i, turned the same way, if it was drawn between the same places.
func (a *adoption) edgeBefore(i int) *Edge {
	e := &a.Edges[i]
	if a.oldEdge[i] == unmatched || !a.inPlace(e.Tail) || !a.inPlace(e.Head) || a.reframed(e.TailGroup) || a.reframed(e.HeadGroup) {
		return nil
	}
	old := &a.earlier.Edges[a.oldEdge[i]]
	switch {
	case old.Route == nil:
		return nil
	case e.Undirected && e.Tail != e.Head && e.Tail != NoNode && a.oldNode[e.Tail] == old.Head:
		return old.turnedRound()
	}
	return old
}

func (e *Edge) turnedRound() *Edge {
	t := *e
	t.Tail, t.TailGroup, t.TailArrow, t.TailPort, t.TailJoint = e.Head, e.HeadGroup, e.HeadArrow, e.HeadPort, e.HeadJoint
	t.Head, t.HeadGroup, t.HeadArrow, t.HeadPort, t.HeadJoint = e.Tail, e.TailGroup, e.TailArrow, e.TailPort, e.TailJoint
	t.Route = reversed(e.Route)
	t.EndLabels = mapOptional(e.EndLabels, func(l EndLabels) EndLabels {
		return EndLabels{Tail: l.Head, TailSize: l.HeadSize, TailPos: l.HeadPos, Head: l.Tail, HeadSize: l.TailSize, HeadPos: l.TailPos}
	})
	return &t
}

// takeLabels gives the labels of e the places that those of old have.
func (e *Edge) takeLabels(old *Edge) {
	e.Label, e.Outside = adoptLabel(e.Label, old.Label), adoptLabel(e.Outside, old.Outside)
	e.EndLabels = mapOptional(e.EndLabels, func(l EndLabels) EndLabels {
		before := cmp.Or(old.EndLabels, &EndLabels{})
		place := func(text string, size Size, old Label) *Point {
			if text == "" {
				return nil
			}
			return adoptLabel(&Label{Text: text, Size: size}, &old).Pos
		}
		l.TailPos = place(l.Tail, l.TailSize, Label{Text: before.Tail, Size: before.TailSize, Pos: before.TailPos})
		l.HeadPos = place(l.Head, l.HeadSize, Label{Text: before.Head, Size: before.HeadSize, Pos: before.HeadPos})
		return l
	})
}

// adoptRoute gives edge i the route of old, cut anew where a node or an arrowhead has changed.
func (a *adoption) adoptRoute(i int, old *Edge) {
	e := &a.Edges[i]
	e.Route, e.Loose = old.Route, e.Loose || old.Loose
	if a.earlier.Routing == Polylines {
		if a.Routing != Polylines {
			e.Route = roundedCut(unturned.routeIn(new(a.Clipped(i))), old.Route)
		}
		return
	}
	endIs := func(test func(v int, end geom.Point) bool) (tail, head bool) {
		route := unturned.routeIn(e.Route)
		start, clipped := route.End(false)
		stop, _ := route.End(true)
		return clipped && e.Tail != NoNode && test(e.Tail, start), clipped && e.Head != NoNode && test(e.Head, stop)
	}
	stale := func(v int, arrow, oldArrow Arrow, tip *Point) bool {
		marked := arrow.Kind != NoArrow
		return v != NoNode && marked != (oldArrow.Kind != NoArrow) && marked != (tip != nil)
	}
	tailAdrift, headAdrift := endIs(a.offOutline)
	if tailAdrift || stale(e.Tail, e.TailArrow, old.TailArrow, old.Route.TailTip) {
		e.Route = reversed(a.recut(reversed(e.Route), e.Tail, e.TailArrow))
	}
	if headAdrift || stale(e.Head, e.HeadArrow, old.HeadArrow, old.Route.HeadTip) {
		e.Route = a.recut(e.Route, e.Head, e.HeadArrow)
	}
	if !tailAdrift && !headAdrift {
		return
	}
	// No cut saves a line that its node has swallowed, or the form of a loop.
	tailWithin, headWithin := endIs(func(v int, end geom.Point) bool { return sideOf(&a.Nodes[v], end) < 0 })
	if e.Tail == e.Head || tailAdrift && tailWithin || headAdrift && headWithin {
		e.undraw()
	}
}

// offOutline reports whether a change to node v has left the end of an edge visibly inside or outside it.
func (a *adoption) offOutline(v int, end geom.Point) bool {
	n, old := &a.Nodes[v], &a.earlier.Nodes[a.oldNode[v]]
	if sizesWithin(n.Size, old.Size, wholePoints) && (n.Shape == old.Shape || a.Routing == Polylines) {
		return false
	}
	return sideOf(n, end) != 0 && sideOf(n, end) != sideOf(old, end)
}

// sideOf is -1 for a point visibly inside the outline of n, 0 on it and 1 outside.
func sideOf(n *Node, p geom.Point) int {
	const unseen = 1
	switch {
	case bodyOf(n, -unseen).Holds(p):
		return -1
	case bodyOf(n, unseen).Holds(p):
		return 0
	}
	return 1
}

// bodyOf returns the outline of n, widened by a margin.
func bodyOf(n *Node, margin float64) *figure.Node {
	half := unturned.halfIn(n.Size).Add(geom.Pt(margin, margin))
	return &figure.Node{Pos: geom.Point(n.Pos), Half: half, Outline: n.unitOutline()}
}

// recut fits the end of a clipped route to node v and its arrowhead, and leaves the start as it is.
func (a *adoption) recut(r *Route, v int, arrow Arrow) *Route {
	if len(r.Points) == 0 {
		return r
	}
	line := unturned.routeIn(&Route{Points: r.Points, Curved: r.Curved})
	if r.HeadTip != nil {
		tip := geom.Point(*r.HeadTip)
		if r.Curved {
			line.Points = append(line.Points, line.Points[len(line.Points)-1], tip)
		}
		line.Points = append(line.Points, tip)
	}
	body := bodyOf(&a.Nodes[v], 0)
	if inside, ok := straightOn(line.Points, body); ok && !r.Curved {
		line.Points = append(line.Points, inside)
	}
	line = line.Clip(&figure.Node{Pos: line.Points[0]}, body, 0, arrow.reach())
	cut := roundedCut(line, r)
	cut.Points[0], cut.TailTip = r.Points[0], r.TailTip
	return cut
}

// straightOn returns a point within a node that the last piece of a polyline points at, if that is upright or level and stops short of it.
func straightOn(points []geom.Point, n *figure.Node) (inside geom.Point, ok bool) {
	if len(points) < 2 {
		return inside, false
	}
	before, end := points[len(points)-2], points[len(points)-1]
	if inside = geom.Pt(end.X, n.Pos.Y); before.Y == end.Y {
		inside = geom.Pt(n.Pos.X, end.Y)
	}
	return inside, (before.X == end.X) != (before.Y == end.Y) && !n.Holds(end) && n.Holds(inside)
}

// roundedCut rounds the points that cutting has added to a route.
func roundedCut(cut figure.Route, whole *Route) *Route {
	own := map[Point]bool{}
	for _, p := range whole.Points {
		own[p] = true
	}
	return unturned.routeOut(cut.Map(func(p geom.Point) geom.Point {
		if own[Point(p)] {
			return p
		}
		return p.Round()
	}))
}

func reversed(r *Route) *Route {
	points := slices.Clone(r.Points)
	slices.Reverse(points)
	return &Route{Points: points, Curved: r.Curved, TailTip: r.HeadTip, HeadTip: r.TailTip}
}
