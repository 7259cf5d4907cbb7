package realize

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A knot is a point whose x is to be chosen: a free vertex, or a free edge on a line.
type knot struct {
	geom.Point
	room float64 // wished on either side
	// pull and weight are the weighted sum of what it is tied to, and the sum of the weights.
	pull, weight float64
}

// A run is the knots between two fixed things on a line, from left to right.
type run struct {
	first, end          int32
	left, right         float64
	leftRoom, rightRoom float64
}

// A net is the knots of a drawing, the runs that order them and the ties that straighten them.
type net struct {
	knots []knot
	runs  []run
	// ties join knots that follow each other on an edge.
	ties     [][2]int32
	ofVertex []int32   // the knot of each vertex; a pin's is in no run
	ofEdge   [][]int32 // the knots of each free edge, from the bottom up
}

// An event is an item whose line must be laid out: a vertex, or a free edge that needs a bend.
type event struct {
	y      float64
	column int32
}

// A loom sweeps upward over the events.
type loom struct {
	net
	g    graph
	o    ordering
	y    []float64
	w    Wishes
	line orderedSet
}

func weave(ctx context.Context, g graph, o ordering, y []float64, w Wishes) (*net, error) {
	l := loom{g: g, o: o, y: y, w: w, line: newOrderedSet(g.items())}
	l.ofVertex, l.ofEdge = make([]int32, g.Order()), make([][]int32, len(g.Edges))
	for events := l.events(); len(events) > 0; {
		count := 1
		for count < len(events) && events[count].y == events[0].y {
			count++
		}
		l.layLine(events[:count])
		events = events[count:]
		if len(l.knots) > mostKnots {
			return nil, ErrTooLarge
		} else if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for e, edge := range g.Edges {
		if !edge.Drawn {
			last := l.ofVertex[edge.Tail]
			for _, k := range l.ofEdge[e] {
				l.ties, last = append(l.ties, [2]int32{last, k}), k
			}
			l.ties = append(l.ties, [2]int32{last, l.ofVertex[edge.Head]})
		}
	}
	return &l.net, nil
}

// events lists the vertices, and the middle of each free edge that would otherwise lie on a parallel one.
func (l *loom) events() []event {
	events := make([]event, 0, l.g.Order())
	twins := make([]int32, l.g.Order())
	for v := range int32(l.g.Order()) {
		events = append(events, event{l.y[v], l.o.column[v]})
		for _, e := range l.g.out.Of(v) {
			twins[l.g.Edges[e].Head]++
		}
		for _, e := range l.g.out.Of(v) {
			if edge := l.g.Edges[e]; !edge.Drawn && twins[edge.Head] > 1 {
				events = append(events, event{(l.y[v] + l.y[edge.Head]) / 2, l.o.column[l.g.edgeItem(e)]})
			}
		}
		for _, e := range l.g.out.Of(v) {
			twins[l.g.Edges[e].Head] = 0
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.y, b.y), cmp.Compare(a.column, b.column)) })
	return events
}

// layLine makes a run of the free things on either side of each event.
func (l *loom) layLine(events []event) {
	y := events[0].y
	eachVertex := func(visit func(v int32)) {
		for _, ev := range events {
			if it := l.o.at[ev.column]; l.g.edgeOf(it) == nil {
				visit(it)
			}
		}
	}
	eachVertex(func(v int32) {
		for _, e := range l.g.in.Of(v) {
			l.line.remove(l.o.column[l.g.edgeItem(e)])
		}
		l.line.add(l.o.column[v])
		if l.g.Pinned[v] {
			l.ofVertex[v], l.knots = int32(len(l.knots)), append(l.knots, knot{Point: l.g.Pos[v]})
		}
	})
	done := int32(none) // the last column that is in a run
	for _, ev := range events {
		for _, column := range [3]int32{l.line.before(ev.column), ev.column, l.line.after(ev.column)} {
			if column > done && !l.g.fixed(l.o.at[column]) {
				done = l.addRun(column, y)
			}
		}
	}
	eachVertex(func(v int32) {
		l.line.remove(l.o.column[v])
		for _, e := range l.g.out.Of(v) {
			l.line.add(l.o.column[l.g.edgeItem(e)])
		}
	})
}

// addRun adds the run that holds the free item in a column, and returns its last column.
func (l *loom) addRun(column int32, y float64) int32 {
	r := run{first: int32(len(l.knots)), left: math.Inf(-1), right: math.Inf(1)}
	for left := l.line.before(column); left != none; left = l.line.before(left) {
		if l.g.fixed(l.o.at[left]) {
			r.left, r.leftRoom = l.fixedAt(l.o.at[left], y)
			break
		}
		column = left
	}
	for right := column; right != none; right = l.line.after(right) {
		if l.g.fixed(l.o.at[right]) {
			r.right, r.rightRoom = l.fixedAt(l.o.at[right], y)
			break
		}
		column = right
		l.addKnot(l.o.at[right], y)
	}
	r.end = int32(len(l.knots))
	l.runs = append(l.runs, r)
	return column
}

func (l *loom) fixedAt(it item, y float64) (x, room float64) {
	if e := l.g.edgeOf(it); e != nil {
		return geom.XAt(l.g.Pos[e.Tail], l.g.Pos[e.Head], y), l.w.Clearance / 2
	}
	return l.g.Pos[it].X, l.w.Half[it].X + l.w.Clearance/2
}

func (l *loom) addKnot(it item, y float64) {
	id := int32(len(l.knots))
	e := l.g.edgeOf(it)
	if e == nil {
		l.ofVertex[it] = id
		l.knots = append(l.knots, knot{Point: geom.Pt(l.w.Pos[it].X, y), room: l.w.Half[it].X + l.w.NodeGap/2})
		return
	}
	index := int(it) - l.g.Order()
	l.ofEdge[index] = append(l.ofEdge[index], id)
	x := geom.XAt(geom.Pt(l.w.Pos[e.Tail].X, l.y[e.Tail]), geom.Pt(l.w.Pos[e.Head].X, l.y[e.Head]), y)
	l.knots = append(l.knots, knot{Point: geom.Pt(x, y), room: l.w.Clearance / 2})
}

func (n *net) drawing(g graph, y []float64) *Drawing {
	d := &Drawing{Pos: make([]geom.Point, g.Order()), Bends: make([][]geom.Point, len(g.Edges))}
	for v := range d.Pos {
		d.Pos[v] = geom.Pt(n.knots[n.ofVertex[v]].X, y[v])
	}
	for e, knots := range n.ofEdge {
		for _, k := range knots {
			d.Bends[e] = append(d.Bends[e], n.knots[k].Point)
		}
	}
	return d
}
