// Package port leads a line out of a port: through a side of a field or at a
// compass point, and round the node if the line is bound the other way.
//
// It looks at that node alone, so what it returns is a proposal for the caller to score.
package port

import (
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// An Exit is one way out of a port.
type Exit struct {
	// At is where the visible line begins, and Facing the unit vector that points away from the node there.
	At, Facing geom.Point
	// Depth is how far within the node's box At lies.
	Depth float64
}

// border is the most that the margins of a node and its table put between a field and the outside. It is less than a line of text.
const border = 14

var sides = [...]geom.Point{{Y: 1}, {X: 1}, {X: -1}, {Y: -1}}

// Exits appends the ways out of a ported end: the side that it names, or else each side of its field.
func Exits(exits []Exit, end *figure.End) []Exit {
	n, berth := end.Node, end.Berth()
	// Edges that share a point must meet within the box, however it is rendered.
	inner := geom.Around(n.Pos, n.Half.Sub(scoring.Rim(n).Scale(1.05)))
	add := func(facing geom.Point) {
		at := inner.Clamp(berth.Center().Add(geom.Pt(facing.X*berth.Half().X, facing.Y*berth.Half().Y)))
		depth := 0.0
		if n.Holds(at.Add(facing.Scale(2))) {
			_, leave, _ := n.Box().Cut(at, at.Add(facing.Scale(2*n.Half.Len())))
			depth = leave * 2 * n.Half.Len()
		}
		exits = append(exits, Exit{at, facing, depth})
	}
	if end.Facing != (geom.Point{}) {
		add(end.Facing)
		return exits
	}
	for _, side := range sides {
		add(side)
	}
	return exits
}

// Deep reports whether the way out leads across other fields of the node.
func (x Exit) Deep() bool { return x.Depth > border }

// Cost is the length of a detour that would be as bad as the way across the node's other fields.
func (x Exit) Cost() float64 {
	if !x.Deep() {
		return x.Depth
	}
	return 4*x.Depth + 10*border
}

// Out returns the point at some distance beyond the node, straight ahead.
func (x Exit) Out(distance float64) geom.Point { return x.At.Add(x.Facing.Scale(x.Depth + distance)) }

// Used returns the way out by which a line goes from the point at of a port to the next.
func Used(end *figure.End, at, next geom.Point) Exit {
	var store [len(sides)]Exit
	best, least := Exit{}, math.Inf(1)
	for _, x := range Exits(store[:0], end) {
		// The sides of a point all lie at one place, so there the direction decides.
		if miss := math.Abs(at.Sub(x.At).Dot(x.Facing)) + (x.Cost()-x.Facing.Dot(next.Sub(at))/max(at.Dist(next), 1))/1000; miss < least {
			best, least = x, miss
		}
	}
	best.At = at
	return best
}

// Around appends the corners by which a line from the last point of a path
// gets round a node until it sees a point: counterclockwise if turn is 1, clockwise if -1.
func Around(path []geom.Point, n *figure.Node, to geom.Point, turn float64, margin geom.Point) []geom.Point {
	const mostCorners = 3
	round := n.Outline == nil
	scaled := func(p geom.Point, half geom.Point) geom.Point {
		return geom.Pt((p.X-n.Pos.X)/half.X, (p.Y-n.Pos.Y)/half.Y)
	}
	near := n.Half.Add(geom.Pt(1, 1).Scale(min(margin.X, margin.Y) / 3))
	blocked := func(a, b geom.Point) bool {
		if round {
			return geom.Nearest(geom.Point{}, scaled(a, near), scaled(b, near)).Len() < 1
		}
		_, _, cut := geom.Around(n.Pos, near).Cut(a, b)
		return cut
	}
	far := n.Half.Add(margin)
	for corners := 0; corners < mostCorners && !blocked(to, to) && blocked(path[len(path)-1], to); corners++ {
		const quarter = math.Pi / 2
		from := scaled(path[len(path)-1], n.Half)
		if corners > 0 {
			from = scaled(path[len(path)-1], far)
		}
		angle := turn * (math.Floor(turn*math.Atan2(from.Y, from.X)/quarter+0.501) + 0.5) * quarter
		sin, cos := math.Sincos(angle)
		path = append(path, n.Pos.Add(geom.Pt(math.Copysign(far.X, cos), math.Copysign(far.Y, sin))))
	}
	return path
}
