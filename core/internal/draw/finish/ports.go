package finish

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// reachPorts draws a finished edge on from the outline of a node to a port that lies
// within it, such as a cell of a table, if its polyline leads there and nothing is in the way.
func reachPorts(sc *scoring.Scene, polyline *scoring.Line) {
	f, bends := sc.Figure, polyline.Route.Points
	edge := &f.Edges[polyline.Edge]
	if len(bends) == 0 || len(endsOf(f, edge)) > 1 {
		return
	}
	nodes := [2]*figure.Node{&f.Nodes[edge.Tail], &f.Nodes[edge.Head]}
	ends, first, last := nodes, 0, len(bends)
	if atInnerPort(nodes[0], edge.TailPort, bends[0]) {
		ends[0], first = &figure.Node{Pos: bends[0]}, 1
	}
	if first < last && atInnerPort(nodes[1], edge.HeadPort, bends[last-1]) {
		ends[1], last = &figure.Node{Pos: bends[last-1]}, last-1
	}
	if ends == nodes {
		return
	}
	present := sc.Erase(polyline.Edge)
	s, between := newShaper(sc, present), figure.Route{Points: bends[first:last]}
	s.tryForms(between.Clip(ends[0], ends[1], 0, 0).Points, ends)
	if s.best == nil || s.least > s.limit.Cost+sharpCornerCost*s.Unit/2 || meetsWithin(sc, s.best, edge.Tail) || meetsWithin(sc, s.best, edge.Head) {
		s.best = present
	}
	s.Draw(s.best)
}

// atInnerPort reports whether a point is at a port, and visibly within the node.
func atInnerPort(n *figure.Node, port *geom.Rect, p geom.Point) bool {
	inner := *n
	inner.Half = n.Half.Sub(scoring.Rim(n).Scale(3))
	return port != nil && inner.Holds(p) && port.Grow(1).Holds(p.Sub(n.Pos))
}

// meetsWithin reports whether an absent line touches another of node v anywhere in its box but the centre.
// The rules allow that, but it would show once a line is drawn there.
func meetsWithin(s *scoring.Scene, l *scoring.Line, v int32) bool {
	n := &s.Figure.Nodes[v]
	for i := 1; i < len(l.Path); i++ {
		if !n.Box().Meets(geom.Span(l.Path[i-1], l.Path[i])) {
			continue
		}
		for _, e := range s.Incidence.At(v) {
			other := s.Line(e)
			for j := 1; other != nil && j < len(other.Path); j++ {
				s.Work++
				if first, last, meet := geom.Meet(l.Path[i-1], l.Path[i], other.Path[j-1], other.Path[j]); meet && (first != n.Pos || last != n.Pos) && n.Box().Holds(first) {
					return true
				}
			}
		}
	}
	return false
}
