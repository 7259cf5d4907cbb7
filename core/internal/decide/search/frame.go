package search

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A frame numbers what is to be ordered, and holds what is known beforehand.
//
// The nodes are the edges, under their own numbers; then isolated vertices and
// dividers, all ordered from left to right; then the heights, one for each row
// and each free vertex, ordered from the bottom up. A vertex with edges needs no
// node: whatever passes it passes all its edges on one side, so one of them
// stands for it.
type frame struct {
	*kernel
	pos     []geom.Point // guessed, of each vertex
	courses courses
	stand   []int32 // the node that stands for each vertex from left to right
	height  []int32 // the node of each vertex's height
	walled  []int32 // the pin across the wall right of each vertex, or none
	// firstHeight is the number of nodes that are not heights.
	firstHeight int32

	key  []float64 // of each node: its guessed x or y
	arcs []sat.Arc
}

func newFrame(k *kernel, guess []geom.Point, meter *sat.Meter) *frame {
	n := k.Order()
	f := &frame{kernel: k, pos: instance.Pick(guess, k.vertex), courses: newCourses(k, guess),
		stand: make([]int32, n), height: make([]int32, n), walled: instance.Filled(n, none),
		key: make([]float64, 0, len(k.Edges)+2*n), arcs: make([]sat.Arc, 0, 4*len(k.Edges)+n)}
	for e := range k.edges() {
		f.addNode(f.courses.middle(e))
	}
	for _, w := range k.Walls {
		f.walled[w.Left] = w.Right
	}
	for v := int32(0); v < k.vertices() && meter.Spend(10); v++ {
		f.chooseStand(v)
		f.addRanks(k.out.Of(v), func(e int32) int32 { return k.Edges[e].OutRank })
		f.addRanks(k.in.Of(v), func(e int32) int32 { return k.Edges[e].InRank })
	}
	f.addDrawing(meter)
	f.addHeights()
	return f
}

func (f *frame) addNode(key float64) int32 {
	f.key = append(f.key, key)
	return int32(len(f.key) - 1)
}

func (f *frame) addArc(from, to int32) { f.arcs = append(f.arcs, sat.Arc{From: from, To: to}) }

// chooseStand prefers a drawn edge, which ties the vertex to the drawing at once.
func (f *frame) chooseStand(v int32) {
	f.stand[v] = none
	for e := range f.at(v) {
		if f.stand[v] == none || f.Edges[e].Drawn {
			f.stand[v] = e
		}
	}
	if f.stand[v] == none {
		f.stand[v] = f.addNode(f.pos[v].X)
	}
}

// addRanks orders the edges on one side of a vertex, with a divider between each
// rank and the next so that ties cost no more arcs than edges.
func (f *frame) addRanks(edges []int32, rank func(int32) int32) {
	var ranked []int32
	for _, e := range edges {
		if len(edges) > 1 && rank(e) != instance.NoRank {
			ranked = append(ranked, e)
		}
	}
	slices.SortStableFunc(ranked, byKey(rank))
	divider, first := none, 0
	for i, e := range ranked {
		if rank(e) != rank(ranked[first]) {
			divider = f.addNode(math.Inf(-1))
			for _, left := range ranked[first:i] {
				f.addArc(left, divider)
			}
			first = i
		}
		if divider != none {
			f.addArc(divider, e)
		}
	}
}

// addDrawing puts everything at a pin between the drawn edges that flank it, and
// between the dividers that part it from its neighbours in the row. Transitivity
// then settles every pin against every drawn edge and every other pin.
func (f *frame) addDrawing(meter *sat.Meter) {
	flank := findFlanks(f.graph, f.courses, meter)
	var fan []int32
	for r := range int32(f.rows.Len()) {
		row, divider := f.rows.Of(r), none
		for i, v := range row {
			if !meter.Spend(10) {
				return
			}
			f.addBounds(v, flank[v].left, flank[v].right)
			previous := divider
			if divider = none; i+1 < len(row) && flank[v] == flank[row[i+1]] {
				divider = f.addNode((f.pos[v].X + f.pos[row[i+1]].X) / 2)
			}
			f.addBounds(v, previous, divider)
			fan = slices.DeleteFunc(append(fan[:0], f.out.Of(v)...), func(e int32) bool { return !f.Edges[e].Drawn })
			slices.SortFunc(fan, f.courses.compare)
			for j := 1; j < len(fan); j++ {
				f.addArc(fan[j-1], fan[j])
			}
		}
	}
}

// addBounds puts everything at v between two nodes, either of which may be none.
func (f *frame) addBounds(v, left, right int32) {
	bound := func(x int32) {
		if left != none {
			f.addArc(left, x)
		}
		if right != none {
			f.addArc(x, right)
		}
	}
	if f.stand[v] >= f.edges() {
		bound(f.stand[v])
	}
	for e := range f.at(v) {
		bound(e)
	}
}

func (f *frame) addHeights() {
	f.firstHeight = int32(len(f.key))
	for r := range int32(f.rows.Len()) {
		if node := f.addNode(f.rowY(r)); r > 0 {
			f.addArc(node-1, node)
		}
	}
	for v := range f.vertices() {
		if f.height[v] = f.firstHeight + f.floor[v]; !f.Pinned[v] {
			f.height[v] = f.addNode(f.pos[v].Y)
		}
	}
	for _, e := range f.Edges {
		if !f.Pinned[e.Tail] || !f.Pinned[e.Head] {
			f.addArc(f.height[e.Tail], f.height[e.Head])
		}
	}
}

// start returns the fixed arcs and the order to begin with, in which the heights
// come last. The order is nil if ranks and drawing contradict each other, and
// trouble then lists vertices where they do.
func (f *frame) start() (fixed *sat.Graph, order, trouble []int32) {
	fixed = sat.NewGraph(len(f.key), f.arcs)
	sorted, cycle := fixed.SortOrCycle(f.key)
	f.key, f.arcs = nil, nil
	if cycle != nil {
		nodes := make([]bool, f.firstHeight)
		for _, x := range cycle {
			nodes[x] = true
		}
		return nil, nil, f.suspects(nodes)
	}
	order = make([]int32, len(sorted))
	across, up := 0, int(f.firstHeight)
	for _, x := range sorted {
		if x < f.firstHeight {
			order[across], across = x, across+1
		} else {
			order[up], up = x, up+1
		}
	}
	return fixed, order, nil
}

// suspects lists the vertices of the whole that belong to the marked nodes.
func (f *frame) suspects(nodes []bool) []int32 {
	marks := make([]bool, f.whole.Order())
	for v := range f.vertices() {
		marks[f.vertex[v]] = f.stand[v] >= f.edges() && nodes[f.stand[v]]
	}
	for _, e := range chosen(nodes[:f.edges()]) {
		marks[f.vertex[f.Edges[e].Tail]], marks[f.vertex[f.Edges[e].Head]] = true, true
		for v := range f.inside(e) {
			marks[v] = true
		}
	}
	return chosen(marks)
}

// sketch reads a drawing off the places of the nodes.
func (f *frame) sketch(place []int32) sketch {
	var s sketch
	standing := instance.GroupBy(int(f.firstHeight), f.Order(), func(v int32) int32 { return f.stand[v] })
	level := f.levels(len(place))
	for _, x := range inverse(place) {
		if x >= f.firstHeight {
			s.rising = append(s.rising, level.Of(x - f.firstHeight)[0])
			continue
		}
		if x < f.edges() {
			s.across = append(s.across, f.vertices()+x)
		}
		s.across = append(s.across, standing.Of(x)...)
	}
	return s
}

// levels lists the vertices of each height, given the number of nodes.
func (f *frame) levels(nodes int) instance.Lists {
	return instance.GroupBy(nodes-int(f.firstHeight), f.Order(), func(v int32) int32 { return f.height[v] - f.firstHeight })
}
