package graphml

import (
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// An end is the node or group at which an edge ends.
type end struct {
	centre  core.Point
	size    core.Size
	placed  bool
	isGroup bool
}

func endsOf(d *core.Drawing, i int) (tail, head end) {
	at := func(v int, g core.GroupID) end {
		if v != core.NoNode {
			n := &d.Nodes[v]
			return end{centre: n.Pos, size: n.Size, placed: n.Placement != core.Unplaced}
		}
		frame := d.Groups[g-1].Frame
		if frame == nil {
			return end{isGroup: true}
		}
		b := boxOf(*frame)
		return end{b.centre(), core.Size{W: b.w, H: b.h}, true, true}
	}
	e := &d.Edges[i]
	return at(e.Tail, e.TailGroup), at(e.Head, e.HeadGroup)
}

// routed reports whether edge i has a route between two ends that have a place.
func routed(d *core.Drawing, i int) bool {
	tail, head := endsOf(d, i)
	return d.Edges[i].Route != nil && tail.placed && head.placed
}

// beyond is how far p lies outside the end's box; it is negative inside.
func (e end) beyond(p core.Point) float64 {
	return max(math.Abs(p.X-e.centre.X)-e.size.W/2, math.Abs(p.Y-e.centre.Y)-e.size.H/2)
}

// A line is a route as yEd has it: a port, bends and a port.
type line struct {
	tail, head core.Point
	bends      []core.Point
}

func (l line) points() []core.Point {
	return append(append(append(make([]core.Point, 0, len(l.bends)+2), l.tail), l.bends...), l.head)
}

// polyline returns the route that joins l's points with segments.
func (l line) polyline(tail, head end) *core.Route {
	if len(l.bends) == 0 && l.tail == tail.centre && l.head == head.centre && !tail.isGroup && !head.isGroup {
		return &core.Route{}
	}
	points := slices.Compact(l.points())
	if tail.isGroup {
		points = tail.trim(points)
	}
	if head.isGroup {
		slices.Reverse(points)
		points = head.trim(points)
		slices.Reverse(points)
	}
	if !head.isGroup && points[len(points)-1] == head.centre && (len(points) > 1 || !tail.isGroup) {
		points = points[:len(points)-1]
	}
	if !tail.isGroup && len(points) > 0 && points[0] == tail.centre && (len(points) > 1 || !head.isGroup) {
		points = points[1:]
	}
	return &core.Route{Points: points}
}

// trim cuts off the start of a polyline that lies inside a group's frame. yEd
// does not show it, so it must not stand in the way of the group's members.
func (e end) trim(points []core.Point) []core.Point {
	const onFrame = 1e-6
	out := slices.IndexFunc(points, func(p core.Point) bool { return e.beyond(p) > -onFrame })
	if out <= 0 {
		return points
	}
	a, b := points[out-1], points[out]
	if e.beyond(b) < onFrame {
		return points[out:]
	}
	reach := func(from, to, centre, size float64) float64 {
		return (centre + math.Copysign(size/2, to-from) - from) / (to - from)
	}
	points[out-1] = lerp(a, b, min(reach(a.X, b.X, e.centre.X, e.size.W), reach(a.Y, b.Y, e.centre.Y, e.size.H)))
	return points[out-1:]
}

// onBorder is how far outside its node a port may lie: Graphviz ends an edge a pen's width from it.
const onBorder = 2

// lineOf returns edge i as a polyline, with ports at the centres of its nodes
// unless tailPort or headPort lets a point on the node be the port.
func lineOf(d *core.Drawing, i int, tailPort, headPort bool) line {
	path, route := d.Path(i), d.Edges[i].Route
	tail, head := endsOf(d, i)
	l := line{tail: path[0], head: path[len(path)-1]}
	if len(path) > 2 {
		l.bends = path[1 : len(path)-1]
	}
	clipped := isClipped(d, route)
	if len(l.bends) > 0 && (tailPort || clipped) && !tail.isGroup && tail.beyond(l.bends[0]) <= onBorder {
		l.tail, l.bends = l.bends[0], l.bends[1:]
	}
	if last := len(l.bends) - 1; last >= 0 && (headPort || clipped) && !head.isGroup && head.beyond(l.bends[last]) <= onBorder {
		l.head, l.bends = l.bends[last], l.bends[:last]
	}
	if clipped {
		l.bends = l.thinned(route.Curved)
	}
	return l
}

// portsOf reports whether the first and the last point of edge i may be ports. In the corner
// of an ellipse's box a port would leave a gap, which only a right angle is worth.
func portsOf(d *core.Drawing, i int) (tail, head bool) {
	path, e := d.Path(i), &d.Edges[i]
	if len(path) < 3 {
		return false, false
	}
	suits := func(v int, p, next core.Point) bool {
		return v != core.NoNode && (p.X == next.X || p.Y == next.Y || isWithin(&d.Nodes[v], p))
	}
	return suits(e.Tail, path[1], path[2]), suits(e.Head, path[len(path)-2], path[len(path)-3])
}

// isWithin reports whether p lies inside the outline that yEd gives a node, or on its border.
func isWithin(n *core.Node, p core.Point) bool {
	grown := core.Node{Pos: n.Pos, Size: core.Size{W: n.Size.W + 2*onBorder, H: n.Size.H + 2*onBorder}, Shape: shapeNamed(yedShapeName(n.Shape))}
	corners := grown.Corners()
	for k, a := range corners {
		if b := corners[(k+1)%len(corners)]; (b.X-a.X)*(p.Y-a.Y) < (b.Y-a.Y)*(p.X-a.X) {
			return false
		}
	}
	return corners != nil || math.Hypot((p.X-n.Pos.X)/grown.Size.W, (p.Y-n.Pos.Y)/grown.Size.H) <= 0.5
}

// isClipped reports whether a route has a form of DOT's, which starts at the outlines of its nodes.
func isClipped(d *core.Drawing, route *core.Route) bool {
	return d.Routing != core.Polylines || route.Curved || route.TailTip != nil || route.HeadTip != nil
}

// thinned returns the bends without those that lie on the line anyway. A
// flattened curve may stray by less than the eye can see.
func (l line) thinned(curved bool) []core.Point {
	const exact, unseen, longestRun = 1e-9, 0.2, 64
	tolerance := exact
	if curved {
		tolerance = min(unseen, distance(l.tail, l.head)/200)
	}
	points := l.points()
	var kept []core.Point
	for from, to := 0, 2; to < len(points); to++ {
		if to-from > longestRun || farthest(points[from+1:to], []core.Point{points[from], points[to]}) > tolerance {
			from = to - 1
			kept = append(kept, points[from])
		}
	}
	return kept
}

// visiblePath returns edge i as a polyline between the outlines of its nodes.
func visiblePath(d *core.Drawing, i int) []core.Point {
	e := d.Edges[i]
	e.TailArrow, e.HeadArrow = core.Arrow{}, core.Arrow{}
	alone := core.Drawing{Nodes: d.Nodes, Groups: d.Groups, Edges: []core.Edge{e}}
	route := alone.Clipped(0)
	alone.Edges[0] = core.Edge{Tail: core.NoNode, Head: core.NoNode, Route: &route}
	return alone.Path(0)
}

// alike reports whether two polylines stay within tolerance of each other.
func alike(a, b []core.Point, tolerance float64) bool {
	const tooManyPairs = 1 << 22
	if len(a)*len(b) > tooManyPairs {
		return slices.Equal(a, b)
	}
	return farthest(a, b) <= tolerance && farthest(b, a) <= tolerance
}

// farthest is the greatest distance of any of the points from a polyline.
func farthest(points, path []core.Point) (worst float64) {
	for _, p := range points {
		nearest := distance(p, path[0])
		for i := 1; i < len(path); i++ {
			a, b := path[i-1], path[i]
			if length := distance(a, b); length > 0 {
				t := ((p.X-a.X)*(b.X-a.X) + (p.Y-a.Y)*(b.Y-a.Y)) / length / length
				nearest = min(nearest, distance(p, lerp(a, b, min(1, max(0, t)))))
			}
		}
		worst = max(worst, nearest)
	}
	return worst
}

// whereBy returns how far p is from a polyline, and at what share of its length.
func whereBy(path []core.Point, p core.Point) (gap, along float64) {
	gap = math.Inf(1)
	length := 0.0
	for i := 1; i < len(path); i++ {
		if here := farthest([]core.Point{p}, path[i-1:i+1]); here < gap {
			gap, along = here, length+math.Sqrt(max(0, math.Pow(distance(p, path[i-1]), 2)-here*here))
		}
		length += distance(path[i-1], path[i])
	}
	return gap, along / max(length, 1)
}

func distance(a, b core.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func lerp(a, b core.Point, t float64) core.Point { return step(a, a, b, t) }

// step returns p + t·(to − from).
func step(p, from, to core.Point, t float64) core.Point {
	return core.Point{X: p.X + t*(to.X-from.X), Y: p.Y + t*(to.Y-from.Y)}
}
