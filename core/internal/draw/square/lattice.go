package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A lattice is the lines on which one edge may run, with the cost of each step between two of them.
type lattice struct {
	// lines holds the ascending coordinates on each axis.
	lines [2][]float64
	// steps holds, for each axis and vertex, the cost of going on to the next vertex along that axis.
	steps [2][]float64

	walls, anchors []float64
}

func (l *lattice) stride(a axis) int {
	if a == xAxis {
		return 1
	}
	return len(l.lines[xAxis])
}

func (l *lattice) point(vertex int) geom.Point {
	columns := len(l.lines[xAxis])
	return geom.Pt(l.lines[xAxis][vertex%columns], l.lines[yAxis][vertex/columns])
}

// first returns the index of the first line on an axis that is not below v.
func (l *lattice) first(a axis, v float64) int {
	low, high := 0, len(l.lines[a])
	for low < high {
		if middle := (low + high) / 2; l.lines[a][middle] < v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// layLines chooses the lines on one axis: through the gates, and through every gap between the things
// in the window, so that there is a way on the lattice wherever there is one. If there are more
// gaps than the request affords, it keeps the widest in each stretch, and those that the guide takes.
func (r *router) layLines(q *request, a axis, obstacles []obstacle) {
	l, window := &r.lattice, a.span(q.window)
	lines, walls := l.lines[a][:0], append(l.walls[:0], window.low, window.high)
	for i := range obstacles {
		if o := &obstacles[i]; o.isBox() || !o.runsAlong(a) {
			walls = append(walls, window.clamp(a.of(o.Min)), window.clamp(a.of(o.Max)))
		}
	}
	anchors := l.anchors[:0]
	for side, n := range q.ends {
		box := a.span(n.Box())
		stubs := box.grow(r.stub(q.edge, side))
		lines = append(lines, box.low, box.high, window.clamp(stubs.low), window.clamp(stubs.high))
		for _, g := range q.gates[side] {
			if g.facing.axis() != a {
				lines, walls = append(lines, g.ideal), append(walls, g.low, g.high)
				anchors = append(anchors, g.low, (g.low+g.ideal)/2, (g.ideal+g.high)/2, g.high-r.speck())
			}
		}
	}
	for i := 1; i < len(q.guide); i++ {
		anchors = append(anchors, a.of(q.guide[i]), a.of(q.guide[i-1].Lerp(q.guide[i], 0.5)))
	}
	slices.Sort(walls)
	walls = slices.Compact(walls)
	r.Work += 4 * len(obstacles)

	through := func(gap int) {
		s := span{walls[gap], walls[gap+1]}
		if s.length() > 4*r.speck() {
			lines = append(lines, s.middle())
		}
		if s.length() > 4*r.pitch() {
			lines = append(lines, s.low+1.5*r.pitch(), s.high-1.5*r.pitch())
		}
	}
	gaps := len(walls) - 1
	stretch := (gaps + q.gaps - 1) / q.gaps
	for from := 0; from < gaps; from += stretch {
		widest := from
		for gap := from; gap < min(from+stretch, gaps); gap++ {
			if walls[gap+1]-walls[gap] > walls[widest+1]-walls[widest] {
				widest = gap
			}
		}
		through(widest)
	}
	for _, anchor := range anchors {
		if gap, _ := slices.BinarySearch(walls, anchor+r.speck()/2); stretch > 1 && gap > 0 && gap <= gaps {
			through(gap - 1)
		}
	}
	slices.Sort(lines)
	l.lines[a], l.walls, l.anchors = slices.Compact(lines), walls, anchors
}

// lay builds the lattice for a request.
func (r *router) lay(q *request) {
	l, obstacles := &r.lattice, r.survey(q.edge, q.window.Grow(r.pitch()))
	for _, a := range axes {
		r.layLines(q, a, obstacles)
	}
	xs, ys := l.lines[xAxis], l.lines[yAxis]
	for _, a := range axes {
		l.steps[a] = slices.Grow(l.steps[a][:0], len(xs)*len(ys))[:len(xs)*len(ys)]
	}
	// Of equal ways, an edge takes that which turns near the end with more edges, as the others there will.
	const leaning = 1e-3
	hub := q.ends[0].Pos.Y
	if edge := r.edge(q.edge); len(r.Incidence.At(edge.Head)) > len(r.Incidence.At(edge.Tail)) {
		hub = q.ends[1].Pos.Y
	}
	for j, y := range ys {
		rate, rise := 1+leaning*math.Abs(y-hub)/yAxis.span(q.window).length(), ys[min(j+1, len(ys)-1)]-y
		for i, x := range xs {
			l.steps[xAxis][j*len(xs)+i], l.steps[yAxis][j*len(xs)+i] = rate*(xs[min(i+1, len(xs)-1)]-x), rise
		}
	}
	r.Work += len(xs) * len(ys) / 4
	for i := range obstacles {
		for _, a := range axes {
			r.charge(&obstacles[i], r.reach(q.edge, &obstacles[i]), a)
		}
	}
	r.fence(q)
}

// charge adds the tolls of an obstacle to the steps along one axis.
func (r *router) charge(o *obstacle, reach float64, along axis) {
	l, across := &r.lattice, along.other()
	stops, near := l.lines[along], across.span(o.Rect).grow(reach)
	start, from := math.NaN(), 0
	for line := l.first(across, near.low); line < len(l.lines[across]) && l.lines[across][line] <= near.high; line++ {
		t := r.toll(o, reach, along, l.lines[across][line])
		if r.Work++; t.rate == 0 && t.lump == 0 || t.length() < 0 {
			continue
		}
		if t.low != start {
			start, from = t.low, max(l.first(along, t.low)-1, 0)
		}
		for step := from; step+1 < len(stops) && stops[step] < t.high; step++ {
			l.steps[along][line*l.stride(across)+step*l.stride(along)] += t.lump + t.rate*t.within(span{stops[step], stops[step+1]}).length()
		}
	}
}

// fence prices the upright steps that pass a node on another side than the guide does. Edges that all keep
// their sides can be drawn one by one in any order, and none cuts off another that the draft let through.
func (r *router) fence(q *request) {
	price := crossingPrice * r.Unit
	if r.planar {
		price = slantPrice / 2 * r.Unit
	}
	l, edge := &r.lattice, r.edge(q.edge)
	xs, ys := l.lines[xAxis], l.lines[yAxis]
	if len(q.guide) == 0 {
		return
	}
	open := slices.Repeat([]span{{math.Inf(-1), math.Inf(1)}}, len(ys))
	for _, v := range r.surroundings.nodes {
		p := r.node(v).Pos
		row := l.first(yAxis, p.Y) - 1
		if v == edge.Tail || v == edge.Head || row < 0 {
			continue
		}
		if xAt(q.guide, p.Y) < p.X {
			open[row].high = min(open[row].high, p.X)
		} else {
			open[row].low = max(open[row].low, p.X)
		}
	}
	for row := range ys {
		for i, x := range xs {
			if !open[row].holds(x) {
				l.steps[yAxis][row*len(xs)+i] += price
			}
		}
	}
}

// xAt returns where a rising polyline has a height, or where it comes nearest to that.
func xAt(path []geom.Point, y float64) float64 {
	switch i := slices.IndexFunc(path, func(p geom.Point) bool { return p.Y >= y }); {
	case i < 0:
		return path[len(path)-1].X
	case i == 0:
		return path[0].X
	default:
		return geom.XAt(path[i-1], path[i], y)
	}
}
