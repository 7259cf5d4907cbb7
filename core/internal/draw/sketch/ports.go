package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/port"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A docking is a way to meet the ports at the tail and the head of an edge. The zero docking is the usual one.
type docking [2]struct {
	lane int
	// other takes the second best way out, and ignored takes none.
	other, ignored bool
}

var undocked = docking{{ignored: true}, {ignored: true}}

// otherDockings are tried, in this order, where the usual one is flawed.
var otherDockings = []docking{
	{{lane: 1}, {}}, {{}, {lane: 1}}, {{lane: 1}, {lane: 1}},
	{{other: true}, {}}, {{}, {other: true}}, {{other: true}, {other: true}},
	{{lane: 2}, {lane: 2}}, {{lane: 3}, {lane: 3}},
	{{ignored: true}, {}}, {{}, {ignored: true}}, undocked,
}

// leads returns how a line with the given bends leaves the ports of its edge, at its tail and at its head.
func (k *Sketch) leads(e int32, way docking, bends []geom.Point) (leads [2]port.Lead) {
	edge := k.edge(e)
	ends := k.Figure.Ends(edge)
	outmost := func(side int) geom.Point {
		if len(leads[side].Points()) > 0 {
			return leads[side].Aim()
		} else if ends[side].Ported() && !way[side].ignored {
			return ends[side].Berth().Center().Add(ends[side].Facing.Scale(2 * k.Clearance))
		}
		return ends[side].Node.Pos
	}
	lead := func(side int) {
		if !ends[side].Ported() || way[side].ignored {
			return
		}
		r := port.Request{End: &ends[side], Toward: outmost(1 - side), Clearance: k.Clearance, Lane: way[side].lane, Other: way[side].other}
		if len(bends) > 0 {
			r.Toward = bends[side*(len(bends)-1)]
		}
		if !k.Figure.Lenient && ends[1].Node.Pos.Y > ends[0].Node.Pos.Y {
			r.Rise = float64(1 - 2*side)
		}
		leads[side], k.Work = r.Lead(), k.Work+12
	}
	lead(0)
	if lead(1); len(bends) == 0 && ends[1].Ported() {
		lead(0) // it now knows where the other end lies
	}
	return leads
}

// docked returns the points of a route that has the given bends, and meets its ports.
func (k *Sketch) docked(e int32, way docking, bends []geom.Point) []geom.Point {
	if !k.edge(e).Ported() {
		return bends
	}
	leads := k.leads(e, way, bends)
	slices.Reverse(leads[1].Points())
	points := slices.Concat(leads[0].Points(), bends, leads[1].Points())
	for i := range points {
		points[i] = k.Round(points[i])
	}
	return points
}

// freeCourse returns where a line has left its tail and its port, and where it turns to its head.
func (k *Sketch) freeCourse(e int32, way docking) (from, to geom.Point) {
	ends := [2]geom.Point{k.node(k.edge(e).Tail).Pos, k.node(k.edge(e).Head).Pos}
	if k.edge(e).Ported() {
		for side, lead := range k.leads(e, way, nil) {
			if points := lead.Points(); len(points) > 0 {
				ends[side] = points[len(points)-1]
			}
		}
	}
	return ends[0], ends[1]
}

// missedPorts counts the ends of a route that are not at their ports.
func (k *Sketch) missedPorts(e int32, route figure.Route) (missed int) {
	if !k.edge(e).Ported() {
		return 0
	}
	for side, end := range k.Figure.Ends(k.edge(e)) {
		if p, ok := route.End(side == 1); end.Ported() && (!ok || !end.Meets(p)) {
			missed++
		}
	}
	return missed
}

// redocked returns the best of a line and those with the same bends that meet their ports in other ways.
func (k *Sketch) redocked(best scoredLine, bends []geom.Point) scoredLine {
	edge := k.edge(best.Edge)
	if !edge.Ported() {
		return best
	}
	tried := [][]geom.Point{best.Route.Points}
	for _, way := range otherDockings {
		if best.score.Clean() || k.hurried() {
			break
		}
		points := k.docked(best.Edge, way, bends)
		if !slices.ContainsFunc(tried, func(other []geom.Point) bool { return slices.Equal(other, points) }) {
			best, tried = k.betterRoute(best, points), append(tried, points)
		}
	}
	return best
}

// AttachPorts leads the lines of new edges to the ports that they miss, where
// the aim allows. It keeps their bends unless that does harm. The edges of
// one node move together, since one alone might cross another that is yet to move.
func (k *Sketch) AttachPorts() {
	for v := range int32(len(k.Figure.Nodes)) {
		var edges []int32
		for _, e := range k.Incidence.At(v) {
			if edge := k.edge(e); !edge.Drawn && k.missedPorts(e, edge.Route) > 0 {
				edges = append(edges, e)
			}
		}
		if len(edges) > 0 && !k.hurried() && !k.attach(edges) {
			for _, e := range edges {
				k.attach([]int32{e})
			}
		}
	}
}

// attach docks some present edges, and reports whether that was better than what they had.
func (k *Sketch) attach(edges []int32) bool {
	k.sortByLength(edges)
	old := k.remove(nil, edges)
	weight := 0.0
	for _, was := range old.lines {
		edge := k.edge(was.Edge)
		// Bends close by the ends only served to reach the centres.
		bends := slices.DeleteFunc(slices.Clone(was.Route.Points), func(p geom.Point) bool {
			return k.node(edge.Tail).Box().Grow(k.Clearance).Holds(p) || k.node(edge.Head).Box().Grow(k.Clearance).Holds(p)
		})
		line := k.tidy(was.Edge, docking{}, bends)
		if len(bends) > 0 { // they may have led it out by a far side
			line = k.betterRoute(line, k.docked(was.Edge, docking{}, nil))
		}
		if !line.score.Fits() || line.score.Breaks > 0 && line.score.Breaks > k.Contacts(was).Breaks {
			line = k.better(k.route(was.Edge, line, 1), k.redocked(line, bends))
		}
		k.keep(line)
		weight += k.Weigh(line.score)
	}
	if weight >= k.Weigh(old.score) {
		k.restore(old)
		return false
	}
	return true
}
