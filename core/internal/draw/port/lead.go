package port

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Request asks for the lead from a ported end toward a point.
type Request struct {
	End       *figure.End
	Toward    geom.Point
	Clearance float64
	// Rise is 1 if the line must rise all the way from the node's centre, -1 if it must fall, and 0 if it may turn.
	Rise float64
	// Lane moves the lead outward, for a line that has to pass others. Other asks for the second best way out.
	Lane  int
	Other bool
}

// A Lead is the start of a line: a point of its port, and the bends that take it clear of the node.
type Lead struct {
	points [5]geom.Point
	count  int
	cost   float64
	// onward says that its one bend lies on the way to where it is bound.
	onward bool
	deep   bool
}

// Points returns the lead from the port outward. It is empty if the port cannot be used.
func (l *Lead) Points() []geom.Point { return l.points[:l.count] }

// Aim returns the point that the other end of a short line should make for. The lead must not be empty.
// Two leads that face each other thus share the room between their ports.
func (l *Lead) Aim() geom.Point {
	if l.onward && l.count == 2 {
		return l.points[0]
	}
	return l.points[l.count-1]
}

// steepest is the tangent of the widest angle from its exit at which a line sets off unbent.
const steepest = 1.2

// Lead returns the shortest lead that does what is asked.
func (r Request) Lead() Lead {
	best := [2]Lead{{cost: math.Inf(1)}, {cost: math.Inf(1)}}
	consider := func(l Lead) {
		if l.count > 0 && l.cost < best[0].cost {
			best = [2]Lead{l, best[0]}
		} else if l.count > 0 && l.cost < best[1].cost {
			best[1] = l
		}
	}
	var store [len(sides)]Exit
	for _, x := range Exits(store[:0], r.End) {
		if !r.giveWay(&x) || x.Cost()+x.At.Dist(r.Toward) >= best[1].cost {
			continue
		}
		way := r.Toward.Sub(x.Out(0))
		turn := math.Copysign(1, x.Facing.Cross(way))
		if consider(r.through(x, turn)); x.Facing.Dot(way) < -math.Abs(x.Facing.Cross(way)) {
			consider(r.through(x, -turn))
		}
	}
	if r.Other && best[1].count > 0 && (!best[1].deep || best[0].deep) {
		return best[1]
	}
	return best[0]
}

// giveWay moves an exit that is about level with the centre just ahead of it, if the line must rise, and reports whether that is enough.
func (r Request) giveWay(x *Exit) bool {
	least := min(r.Clearance/16, 1)
	lack := least - r.Rise*(x.At.Y-r.End.Node.Pos.Y)
	if r.Rise == 0 || lack <= 0 {
		return true
	}
	x.At.Y += r.Rise * lack
	return x.Facing.Y == 0 && lack <= max(0.7*r.End.Berth().Half().Y, 1.5)
}

// through returns the lead that takes an exit and then turns counterclockwise (1) or clockwise (-1), as far as it must.
//
// The further a line turns, the closer it keeps to the node, and the further
// it has to run along its side, the wider it swings. So the lines of one node nest.
func (r Request) through(x Exit, turn float64) (l Lead) {
	n, aside := r.End.Node, geom.Pt(-x.Facing.Y, x.Facing.X).Scale(turn)
	way := r.Toward.Sub(x.Out(0))
	ahead, across := way.Dot(x.Facing), way.Dot(aside)
	path := append(l.points[:0], x.At)
	if ahead <= 0 || across > steepest*ahead {
		turned := math.Acos(ahead/max(way.Len(), 1e-9)) / math.Pi
		usual := r.Clearance + max(min(r.End.Arrow, 3*r.Clearance), r.Clearance/2)
		run := max(min(math.Abs(aside.X)*n.Half.X+math.Abs(aside.Y)*n.Half.Y-x.At.Sub(n.Pos).Dot(aside), across), 0)
		out := usual*(1.2-0.5*turned) + min(run/5, 4*r.Clearance) + 0.8*r.Clearance*float64(r.Lane)
		// Where the line is bound for a place ahead, it does not swing beyond it.
		if share := 0.25 + 0.2*out/(out+2*usual); ahead > 2*r.Clearance || ahead > 0 && r.Rise != 0 && x.Facing.Y != 0 {
			out, l.onward = min(out, share*ahead), true
		}
		along := min(steepest*out*(0.9+0.3*turned)/(1+0.2*float64(r.Lane)), run+out)
		if across > 0 && (r.Rise != 0 || ahead > 0) {
			along = min(along, 0.35*across)
		}
		path = Around(append(path, x.Out(out).Add(aside.Scale(along))), n, r.Toward, turn, geom.Pt(out, 0.7*out))
	}
	l.count, l.deep = len(path), x.Deep()
	l.cost = x.Cost() + geom.Length(path) + path[l.count-1].Dist(r.Toward) + r.Clearance*float64(l.count)
	for i, p := range path {
		next := r.Toward
		if i+1 < len(path) {
			next = path[i+1]
		}
		if r.Rise != 0 && r.Rise*(next.Y-p.Y) <= 0 {
			return Lead{}
		}
	}
	return l
}
