package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// targets guesses a position for every node, regardless of obstacles: amid its
// neighbours, and at a height that lets its edges rise.
func targets(f *figure.Figure, sp scoring.Spacing) []geom.Point {
	at, incidence := Positions(f), f.Incidence()
	order := spread(f, incidence, at, func(v, e int32) geom.Point {
		edge := &f.Edges[e]
		pitch := sp.Pitch(&f.Nodes[edge.Tail], &f.Nodes[edge.Head])
		if edge.Tail == v {
			pitch = -pitch
		}
		return geom.Pt(0, pitch)
	})
	for _, v := range order {
		if f.Nodes[v].Homed {
			at[v] = f.Nodes[v].Pos
		}
	}
	fitHeights(f, sp, incidence, at)
	return at
}

// Fitted bends a drawing of the whole graph, which ignores the pins of f, so that it meets them.
func Fitted(f *figure.Figure, sp scoring.Spacing, drawing []geom.Point) []geom.Point {
	at, incidence := Positions(f), f.Incidence()
	spread(f, incidence, at, func(v, e int32) geom.Point { return drawing[v].Sub(drawing[f.Edges[e].Other(v)]) })
	fitHeights(f, sp, incidence, at)
	return at
}

// spread moves the free nodes so that each lies about offset(v, e) from its
// neighbour along each edge e, and returns them, nearest to the pins first.
func spread(f *figure.Figure, incidence figure.Incidence, at []geom.Point, offset func(v, e int32) geom.Point) []int32 {
	known := make([]bool, len(f.Nodes))
	var queue []int32
	bounds := geom.Nowhere
	for v := range int32(len(f.Nodes)) {
		if known[v] = f.Nodes[v].Pinned; known[v] {
			queue, bounds = append(queue, v), bounds.Union(geom.Span(at[v], at[v]))
		}
	}
	if bounds.Empty() {
		bounds = geom.Rect{}
	}
	pins, unseen := len(queue), int32(0)
	for next := 0; next < len(f.Nodes); next++ {
		if next == len(queue) { // a component without a pin starts in its group, or in the first row
			for known[unseen] {
				unseen++
			}
			at[unseen] = geom.Pt(bounds.Center().X, bounds.Min.Y)
			if g := f.Nodes[unseen].Group; g != figure.NoGroup && f.Groups[g].Framed {
				at[unseen] = f.Groups[g].Frame.Center()
			}
			known[unseen], queue = true, append(queue, unseen)
		}
		u := queue[next]
		for _, e := range incidence.At(u) {
			if v := f.Edges[e].Other(u); !known[v] {
				at[v], known[v], queue = at[u].Add(offset(v, e)), true, append(queue, v)
			}
		}
	}
	const rounds = 24
	free := queue[pins:]
	for range rounds {
		for _, v := range free {
			var sum geom.Point
			for _, e := range incidence.At(v) {
				sum = sum.Add(at[f.Edges[e].Other(v)]).Add(offset(v, e))
			}
			if degree := len(incidence.At(v)); degree > 0 {
				at[v] = sum.Scale(1 / float64(degree))
			}
		}
	}
	return free
}

// A limit is the height that the pins below or above a free node leave it, at full pitch, and how many edges away they are.
type limit struct {
	height float64
	edges  float64
}

// fitHeights makes edges rise by a full pitch where the pins leave room, and shares the room out where they do not.
func fitHeights(f *figure.Figure, sp scoring.Spacing, incidence figure.Incidence, at []geom.Point) {
	order := risingOrder(f, incidence)
	floors := limits(f, sp, incidence, order, 1)
	slices.Reverse(order)
	ceilings := limits(f, sp, incidence, order, -1)
	done := make([]bool, len(f.Nodes))
	for _, v := range slices.Backward(order) {
		floor, ceiling := floors[v], ceilings[v]
		if floor.height > ceiling.height {
			at[v].Y = floor.height + (ceiling.height-floor.height)*floor.edges/(floor.edges+ceiling.edges)
		} else {
			for _, e := range incidence.At(v) {
				if u := f.Edges[e].Tail; done[u] {
					floor.height = max(floor.height, at[u].Y+sp.Pitch(&f.Nodes[u], &f.Nodes[v]))
				}
			}
			at[v].Y = min(max(at[v].Y, floor.height), ceiling.height)
		}
		done[v] = true
	}
}

// limits finds floors (sign 1) along a rising order, or ceilings (sign -1) along a falling one.
func limits(f *figure.Figure, sp scoring.Spacing, incidence figure.Incidence, order []int32, sign float64) []limit {
	found := make([]limit, len(f.Nodes))
	for v := range f.Nodes {
		if found[v].height = f.Nodes[v].Pos.Y; !f.Nodes[v].Pinned {
			found[v].height = -sign * math.Inf(1)
		}
	}
	for _, v := range order {
		for _, e := range incidence.At(v) {
			u := f.Edges[e].Other(v)
			height := found[u].height + sign*sp.Pitch(&f.Nodes[u], &f.Nodes[v])
			if (f.Edges[e].Head == v) == (sign > 0) && sign*height > sign*found[v].height {
				found[v] = limit{height, found[u].edges + 1}
			}
		}
	}
	return found
}

// risingOrder sorts the free nodes topologically, but for the edges that close cycles among them.
func risingOrder(f *figure.Figure, incidence figure.Incidence) []int32 {
	type visit struct {
		v     int32
		edges []int32
	}
	var order []int32
	var stack []visit
	seen := make([]bool, len(f.Nodes))
	enter := func(v int32) {
		if !seen[v] && !f.Nodes[v].Pinned {
			seen[v], stack = true, append(stack, visit{v, incidence.At(v)})
		}
	}
	for root := range int32(len(f.Nodes)) {
		for enter(root); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if len(top.edges) == 0 {
				order, stack = append(order, top.v), stack[:len(stack)-1]
				continue
			}
			e := &f.Edges[top.edges[0]]
			top.edges = top.edges[1:]
			enter(e.Head)
		}
	}
	slices.Reverse(order)
	return order
}
