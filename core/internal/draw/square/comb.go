package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// leastTeeth is the number of edges from which a fan is laid out as a whole.
const leastTeeth = 7

// combs proposes a wire with two turns for each edge of a wide fan, and nil for the other edges. Routed
// one by one, so many edges would use up a side and a channel unevenly, and leave no room for the last.
func (r *router) combs(drafts []strand) []*wire {
	ports, levels := make([][2]float64, len(drafts)), make([]float64, len(drafts))
	for _, e := range r.edges {
		ports[e] = [2]float64{r.node(r.edge(e).Tail).Pos.X, r.node(r.edge(e).Head).Pos.X}
	}
	widest := make([]int, len(drafts)) // of the two fans of an edge, the wider sets its level
	for v := range int32(len(r.Figure.Nodes)) {
		for side := 0; side < 2 && len(r.Incidence.At(v)) >= leastTeeth; side++ {
			fan := r.fan(v, side, drafts)
			if len(fan) < leastTeeth {
				continue
			}
			front := r.sideGate(r.node(v), [2]heading{up, down}[side])
			for i, e := range fan {
				ports[e][side] = front.low + front.length()*(float64(i)+0.5)/float64(len(fan))
			}
			for i, level := range r.levels(fan, side, ports) {
				if e := fan[i]; len(fan) > widest[e] {
					widest[e], levels[e] = len(fan), level
				}
			}
		}
	}
	wires := make([]*wire, len(drafts))
	for _, e := range r.edges {
		tail, head := r.node(r.edge(e).Tail), r.node(r.edge(e).Head)
		from, to := geom.Pt(ports[e][0], tail.Box().Max.Y), geom.Pt(ports[e][1], head.Box().Min.Y)
		if widest[e] == 0 || levels[e] <= from.Y || levels[e] >= to.Y {
			continue
		}
		w := &wire{points: []geom.Point{from, {X: from.X, Y: levels[e]}, {X: to.X, Y: levels[e]}, to}}
		for side, front := range [2]heading{up, down} {
			gates := r.gates(nil, e, side)
			w.gates[side] = gates[len(gates)-int(headings)+int(front)]
		}
		if math.Abs(from.X-to.X) < r.pitch() && w.gates[1].holds(from.X) {
			w.points = []geom.Point{from, {X: from.X, Y: to.Y}}
		}
		if w.gates[0].holds(w.passage(0)) && w.gates[1].holds(w.passage(1)) && r.keepsSides(w, drafts[e].line.Path) {
			wires[e] = w
		}
	}
	return wires
}

// fan returns the rising new edges without ports that leave node v (side 0) or enter it (side 1), from left to right.
func (r *router) fan(v int32, side int, drafts []strand) []int32 {
	fan := slices.DeleteFunc(slices.Clone(r.Incidence.At(v)), func(e int32) bool {
		edge := r.edge(e)
		return drafts[e].line == nil || r.endOf(e, side) != v || edge.Ported() || r.node(edge.Head).Box().Min.Y <= r.node(edge.Tail).Box().Max.Y
	})
	slices.SortStableFunc(fan, func(e, f int32) int {
		return cmp.Compare(bearing(drafts[e].line.Path, side), bearing(drafts[f].line.Path, side))
	})
	return fan
}

// levels returns the height at which each edge of a fan turns: the further out, the sooner.
func (r *router) levels(fan []int32, side int, ports [][2]float64) []float64 {
	front := [2]heading{up, down}[side]
	start, room, leftward := front.side(r.node(r.endOf(fan[0], side)).Box()), math.Inf(1), 0
	for _, e := range fan {
		room = min(room, math.Abs(front.reverse().side(r.node(r.endOf(e, 1-side)).Box())-start))
		if ports[e][1-side] < ports[e][side] {
			leftward++
		}
	}
	levels := make([]float64, len(fan))
	for i := range fan {
		share := float64(i+1) / float64(leftward+1)
		if i >= leftward {
			share = float64(len(fan)-i) / float64(len(fan)-leftward+1)
		}
		levels[i] = start + front.sign()*share*room
	}
	return levels
}

// keepsSides reports whether a wire passes each node on the same side as a rising polyline does.
func (r *router) keepsSides(w *wire, guide []geom.Point) bool {
	heights := span{w.points[0].Y, w.points[w.end(1)].Y}
	window := geom.Bounds(guide)
	window.Min.Y, window.Max.Y = heights.low+r.speck(), heights.high-r.speck()
	r.surroundings.nodes = r.NodesIn(r.surroundings.nodes[:0], window)
	return !slices.ContainsFunc(r.surroundings.nodes, func(v int32) bool {
		p := r.node(v).Pos
		return heights.holds(p.Y) && xAt(guide, p.Y) < p.X != (xAt(w.points, p.Y) < p.X)
	})
}
