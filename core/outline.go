package core

import (
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// unitOutlines holds the corners of each shape in the box from -1 to 1. Other shapes fill their box.
var unitOutlines = map[Shape][]geom.Point{
	Diamond:                  polygon(0, -1, 1, 0, 0, 1, -1, 0),
	Triangle:                 polygon(-1, -1, 1, -1, 0, 1),
	InvertedTriangle:         polygon(0, -1, 1, 1, -1, 1),
	CenteredTriangle:         polygon(-1, -.5, 1, -.5, 0, 1),
	InvertedCenteredTriangle: polygon(0, -1, 1, .5, -1, .5),
	Trapezium:                polygon(-1, -1, 1, -1, .58, 1, -.58, 1),
	InvertedTrapezium:        polygon(-.58, -1, .58, -1, 1, 1, -1, 1),
	Parallelogram:            polygon(-1, -1, .59, -1, 1, 1, -.59, 1),
	House:                    polygon(-1, -.81, 1, -.81, 1, .31, 0, 1, -1, .31),
	InvertedHouse:            polygon(0, -1, 1, -.31, 1, .81, -1, .81, -1, -.31),
	Pentagon:                 polygon(-.62, -.81, .62, -.81, 1, .31, 0, 1, -1, .31),
	Hexagon:                  polygon(-.5, -1, .5, -1, 1, 0, .5, 1, -.5, 1, -1, 0),
	Octagon:                  polygon(-.41, -1, .41, -1, 1, -.41, 1, .41, .41, 1, -.41, 1, -1, .41, -1, -.41),
}

func polygon(xy ...float64) []geom.Point {
	corners := make([]geom.Point, len(xy)/2)
	for i := range corners {
		corners[i] = geom.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return corners
}

// unitOutline is nil for the round shapes.
func (s Shape) unitOutline() []geom.Point {
	if s == Ellipse || s == Dot {
		return nil
	}
	if corners, ok := unitOutlines[s]; ok {
		return corners
	}
	return figure.BoxOutline
}

func (n *Node) unitOutline() []geom.Point {
	if n.Outline != nil {
		return mapAll(n.Outline, unturned.in)
	}
	return n.Shape.unitOutline()
}

// Corners returns the polygon at which edges meet the node, counterclockwise,
// or nil if the node is round.
func (n *Node) Corners() []Point {
	var corners []Point
	for _, p := range n.unitOutline() {
		corners = append(corners, Point{n.Pos.X + p.X*n.Size.W/2, n.Pos.Y + p.Y*n.Size.H/2})
	}
	return corners
}

// Path returns the whole line of edge i as a polyline from centre to centre,
// with curves flattened. An edge with no route counts as straight.
func (d *Drawing) Path(i int) []Point {
	tail, head, route := d.ends(i)
	return fromGeom(route.Flatten(nil, tail.Pos, head.Pos))
}

// Clipped returns the visible part of edge i: its route cut at the outlines of
// its nodes and stopping short of its arrow tips. A route that already has that
// form comes back as it is, and an edge with no route counts as straight.
func (d *Drawing) Clipped(i int) Route {
	tail, head, route := d.ends(i)
	e := &d.Edges[i]
	return *unturned.routeOut(route.Clip(&tail, &head, e.TailArrow.reach(), e.HeadArrow.reach()))
}

// ends returns the geometry of edge i, with a bare point for an end that is no node.
func (d *Drawing) ends(i int) (tail, head figure.Node, route figure.Route) {
	e := &d.Edges[i]
	route = unturned.routeIn(e.Route)
	end := func(v int, group GroupID, last bool) figure.Node {
		if v != NoNode {
			n := &d.Nodes[v]
			return figure.Node{Pos: geom.Point(n.Pos), Half: geom.Point{X: n.Size.W / 2, Y: n.Size.H / 2}, Outline: n.unitOutline()}
		}
		node := figure.Node{Outline: figure.BoxOutline}
		if group != NoGroup && d.Groups[group-1].Frame != nil {
			frame := unturned.rectIn(*d.Groups[group-1].Frame)
			node.Pos, node.Half = frame.Center(), frame.Half()
		}
		if p, ok := route.End(last); ok {
			node = figure.Node{Pos: p}
		}
		return node
	}
	return end(e.Tail, e.TailGroup, false), end(e.Head, e.HeadGroup, true), route
}

func fromGeom(points []geom.Point) []Point {
	out := make([]Point, len(points))
	for i, p := range points {
		out[i] = Point(p)
	}
	return out
}
