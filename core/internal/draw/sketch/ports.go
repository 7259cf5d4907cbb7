package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A portPair holds the points at which an edge should leave its tail and enter its head; either may be nil.
type portPair [2]*geom.Point

var noPorts portPair

// ports returns those ports of an edge that a rising line can use.
func (k *Sketch) ports(e int32) portPair {
	edge := k.edge(e)
	if edge.TailPort == nil && edge.HeadPort == nil {
		return noPorts
	}
	tail, head := k.node(edge.Tail), k.node(edge.Head)
	aim := func(n *figure.Node, port *geom.Rect) geom.Point {
		if port == nil {
			return n.Pos
		}
		return n.Pos.Add(port.Center())
	}
	return portPair{k.portPoint(tail, edge.TailPort, aim(head, edge.HeadPort), 1), k.portPoint(head, edge.HeadPort, aim(tail, edge.TailPort), -1)}
}

// portPoint picks the point of a port that faces the other end. The edge lies above the node if ahead is 1, and below it if -1.
func (k *Sketch) portPoint(n *figure.Node, port *geom.Rect, other geom.Point, ahead float64) *geom.Point {
	if port == nil {
		return nil
	}
	// An edge meets a field on the side that it comes from, so those that share one do not end on one spot.
	const spread = 0.7
	near, way := k.Clearance, other.Sub(n.Pos).Sub(port.Center())
	front := max(ahead*port.Min.Y, ahead*port.Max.Y)
	offset := geom.Pt(port.Center().X+spread*port.Half().X*way.X/(math.Abs(way.X)+math.Abs(way.Y)+near), front)
	if front < n.Half.Y-near { // a field or point that does not reach the front is left sideways if it can be
		switch {
		case other.X > n.Pos.X+port.Max.X && port.Max.X > n.Half.X-near:
			offset = geom.Pt(port.Max.X, ahead*port.Center().Y)
		case other.X < n.Pos.X+port.Min.X && port.Min.X < near-n.Half.X:
			offset = geom.Pt(port.Min.X, ahead*port.Center().Y)
		case front <= 0:
			return nil
		}
	}
	// The hidden run from the centre must rise too, so a port level with the centre gives way a little.
	least := k.Clearance / 16
	if offset.Y+port.Half().Y < -least {
		return nil
	}
	// Edges that do share a point meet within the box, and have parted when they leave it.
	within := n.Half.Sub(scoring.Rim(n).Scale(2))
	offset = geom.Around(geom.Point{}, within).Clamp(offset)
	return new(k.Round(n.Pos.Add(geom.Pt(offset.X, ahead*max(offset.Y, least)))))
}

// ends returns where the free course of a line starts and stops.
func (p portPair) ends(tail, head geom.Point) (from, to geom.Point) {
	if p[0] != nil {
		tail = *p[0]
	}
	if p[1] != nil {
		head = *p[1]
	}
	return tail, head
}

// around returns the points of a route that has these ports and the given bends.
func (p portPair) around(bends []geom.Point) []geom.Point {
	if p[0] != nil {
		bends = slices.Concat([]geom.Point{*p[0]}, bends)
	}
	if p[1] != nil {
		bends = slices.Concat(bends, []geom.Point{*p[1]})
	}
	return bends
}

// AttachPorts moves the ends of edges to their ports, wherever that does no harm. The
// edges of one node move together, since one alone might cross another that is yet to move.
func (k *Sketch) AttachPorts() {
	for v := range int32(len(k.Figure.Nodes)) {
		var edges []int32
		for _, e := range k.Incidence.At(v) {
			if !k.edge(e).Drawn && k.ports(e) != noPorts {
				edges = append(edges, e)
			}
		}
		if len(edges) == 0 || k.hurried() || k.redraw(nil, edges, false) {
			continue
		}
		for _, e := range edges {
			k.reroute(e)
		}
	}
}
