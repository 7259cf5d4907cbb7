package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/port"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What the place of an end costs, in turns.
const (
	offCentreCost = 0.12 // for being off the middle of its side at all
	outermostCost = 0.5  // more, at the end of its side
	offCornerCost = 4.0  // for missing the corner of a diamond
	crowdingCost  = 1.2  // for being one too many on its side
	rearCost      = 1.3  // for leaving against the direction
)

// A gate is a stretch of one side of a node, at which an edge may end.
type gate struct {
	// facing points away from the node.
	facing heading
	// span and ideal are across that heading.
	span
	ideal float64
	// cost is a length, and so is offCost, which is added anywhere but at the ideal.
	cost, offCost float64
	// pointed says that the ideal is a corner, and ported that the end must reach the coordinate depth within the node.
	pointed, ported bool
	depth           float64
}

// costAt prices the gate for a line at some place, with the hidden run from the centre.
func (r *router) costAt(g *gate, v int32, at float64) float64 {
	n, across := r.node(v), g.facing.axis().other()
	cost := g.cost + g.facing.axis().of(n.Half) + math.Abs(at-across.of(n.Pos))
	// Arrowheads on a full side would cover each other.
	if excess := float64(r.crowds[v][g.facing]) - 1.4*across.of(n.Half)/r.pitch(); excess > 0 {
		cost += crowdingCost * turnPrice * r.Unit * min(excess, 1)
	}
	if off := math.Abs(at - g.ideal); off > r.speck() {
		cost += g.offCost + outermostCost*turnPrice*r.Unit*off/max(g.length()/2, r.pitch(), off)
	}
	return cost
}

// gates appends the ways in which edge e may meet its tail (side 0) or its head (side 1).
func (r *router) gates(gates []gate, e int32, side int) []gate {
	edge := r.edge(e)
	end := r.Figure.Ends(edge)[side]
	missed := 0.0
	if end.Ported() {
		gates, missed = r.portGates(gates, &end), wrongPrice*r.Unit
	}
	for facing := range headings {
		g := r.sideGate(end.Node, facing)
		g.cost = missed + turnPrice*r.Unit*r.sideCost(edge, side, &g)
		switch {
		case end.Shared != 0:
			g.span = g.within(around(g.ideal, r.pitch()/6))
		case end.ToCenter:
			g.offCost = offCornerCost * turnPrice * r.Unit
		case edge.Loop() && !g.pointed: // the two ends keep to their own halves
			toward := 1 - 2*float64(side)
			g.ideal += toward * min(g.length()/4, r.pitch())
			g.span = g.within(around(g.ideal+toward*g.length(), g.length()+min(g.length()/8, r.pitch()/2)))
		}
		gates = append(gates, g)
	}
	return gates
}

// sideCost says, in turns, how unusual it is for an end to take a side.
func (r *router) sideCost(edge *figure.Edge, side int, g *gate) float64 {
	const entering = 0.1 // of two ways with one turn, that which enters from the front reads better
	const reserved = 1.5 // the corners of a decision are for its outcomes
	const unshared = 3
	ends := r.Figure.Ends(edge)
	front, flank := [2]heading{up, down}[side], g.facing.axis() == xAxis
	switch {
	case edge.Loop():
		return [headings]float64{right: 0, left: 0.1, up: 0.5, down: 0.5}[g.facing]
	case g.facing == front:
		return 0
	case ends[side].Shared != 0 || ends[1-side].Node.StandIn:
		return unshared
	case ends[1].Node.Pos.Y <= ends[0].Node.Pos.Y:
		if flank {
			return 0
		}
		return r.habits.flankCost / 2
	case !flank:
		return rearCost
	case g.pointed && side == 1 && r.branches(edge.Head):
		return reserved
	case g.pointed || ends[side].Node.Bare():
		return entering * float64(side)
	}
	return r.habits.flankCost + entering*float64(side)
}

// branches reports whether several edges leave node v.
func (r *router) branches(v int32) bool {
	edges, leaves := r.Incidence.At(v), func(e int32) bool { return r.edge(e).Tail == v }
	first := slices.IndexFunc(edges, leaves)
	return first >= 0 && slices.ContainsFunc(edges[first+1:], leaves)
}

// sideGate returns the gate that is a whole side, but for its ends.
func (r *router) sideGate(n *figure.Node, facing heading) gate {
	const ofARoundSide = 0.7
	across := facing.axis().other()
	centre, half := across.of(n.Pos), across.of(n.Half)
	g := gate{facing: facing, ideal: centre, span: around(centre, 0), offCost: offCentreCost * turnPrice * r.Unit}
	if n.Bare() {
		return g
	}
	reach := span{-ofARoundSide, ofARoundSide}
	if n.Outline != nil {
		bounds := geom.Bounds(n.Outline)
		reach = across.span(bounds).grow(-min(0.25, 0.7*r.Clearance/half))
		foremost := func(p geom.Point) bool { return math.Abs(facing.axis().of(p)-facing.side(bounds)) < 1e-3 }
		if i := slices.IndexFunc(n.Outline, foremost); !slices.ContainsFunc(n.Outline[i+1:], foremost) {
			g.pointed = math.Abs(across.of(n.Outline[i])) < 1e-3 && len(n.Outline) <= 6
			reach = reach.within(span{-ofARoundSide, ofARoundSide})
		}
	}
	if g.span = (span{centre + min(reach.low, 0)*half, centre + max(reach.high, 0)*half}); g.pointed {
		g.offCost = offCornerCost * turnPrice * r.Unit
	}
	return g
}

// portGates appends the ways out of a port. Edges that name one point run side by side, too close to tell apart.
func (r *router) portGates(gates []gate, end *figure.End) []gate {
	const unseen = 1.5
	berth := end.Berth()
	for _, exit := range port.Exits(nil, end) {
		for facing := range headings {
			if facing.vector().Dot(exit.Facing) <= 0 {
				continue
			}
			across := facing.axis().other()
			room := around(across.of(exit.At), max(0.6*across.of(berth.Half()), min(unseen, r.pitch()/6)))
			room = room.within(across.span(berth).grow(unseen)).within(across.span(end.Node.Box()))
			gates = append(gates, gate{
				facing: facing, span: room, ideal: room.clamp(across.of(exit.At)), cost: exit.Cost(),
				offCost: offCentreCost * turnPrice * r.Unit, ported: true, depth: facing.axis().of(exit.At),
			})
		}
	}
	return gates
}

// landing returns where a line through a gate meets the outline of its node, or its port.
func (g *gate) landing(n *figure.Node, at float64) geom.Point {
	along, across := g.facing.axis(), g.facing.axis().other()
	if g.ported {
		return along.point(g.depth, at)
	} else if n.Bare() {
		return n.Pos
	}
	off, reach := (at-across.of(n.Pos))/across.of(n.Half), 0.0
	if n.Outline == nil {
		reach = math.Sqrt(max(1-off*off, 0))
	}
	for i, b := range n.Outline {
		a := n.Outline[(i+1)%len(n.Outline)]
		if share := (off - across.of(a)) / (across.of(b) - across.of(a)); share >= 0 && share <= 1 {
			reach = max(reach, g.facing.sign()*along.of(a.Lerp(b, share)))
		}
	}
	return along.point(along.of(n.Pos)+g.facing.sign()*min(reach, 1)*along.of(n.Half), at)
}

// stub returns how far an edge should run straight from its tail (side 0) or its head (side 1).
func (r *router) stub(e int32, side int) float64 {
	edge := r.edge(e)
	arrow := float64([2]float32{edge.TailArrow, edge.HeadArrow}[side])
	if edge.Loop() {
		arrow = max(float64(max(edge.TailArrow, edge.HeadArrow)), r.Clearance)
	}
	return r.Clearance + min(0.8*arrow, 3*r.Clearance)
}
