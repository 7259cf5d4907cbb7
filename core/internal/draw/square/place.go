package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A placer moves free nodes to where their edges need few turns.
type placer struct {
	*router
	free []int32
	// drafted holds the places that the nodes came with.
	drafted []geom.Point
	// tethers holds what it costs each node to stray from there, for each length.
	tethers []float64
	// lines counts, for each axis, the nodes that have their centres at each coordinate, in steps of [placer.unseen].
	lines [2]map[int64]int
	// rowBound marks the nodes that must keep their heights.
	rowBound []bool
	bounds   geom.Rect // of the pinned nodes
	near     []int32
}

func newPlacer(r *router) *placer {
	f := r.Figure
	p := &placer{router: r, lines: [2]map[int64]int{{}, {}}, rowBound: make([]bool, len(f.Nodes)), bounds: geom.Nowhere}
	held := make([]bool, len(f.Nodes))
	for e := range f.Edges {
		edge := &f.Edges[e]
		for _, v := range [2]int32{edge.Tail, edge.Head} {
			held[v] = held[v] || r.spared[e] || edge.Drawn
			p.rowBound[v] = p.rowBound[v] || edge.Wish().MinRows != 1
		}
	}
	for _, v := range slices.Concat(f.Rows()...) {
		p.rowBound[v] = true
	}
	for v := range int32(len(f.Nodes)) {
		n := r.node(v)
		p.drafted = append(p.drafted, n.Pos)
		if p.count(v, 1); n.Pinned {
			p.bounds = p.bounds.Union(n.Box())
		} else if !held[v] {
			p.free = append(p.free, v)
		}
	}
	for v := range p.rowBound {
		p.rowBound[v] = p.rowBound[v] || p.inRows() || len(f.EndRows) > 0
		p.tethers = append(p.tethers, p.tether(int32(v)))
	}
	return p
}

// inRows reports whether the whole figure was laid out in rows.
func (p *placer) inRows() bool { return p.bounds.Empty() }

func (p *placer) count(v int32, by int) {
	if n := p.node(v); !n.StandIn {
		p.lines[xAxis][int64(n.Pos.X/p.unseen())] += by
		p.lines[yAxis][int64(n.Pos.Y/p.unseen())] += by
	}
}

// unseen is a distance that no reader notices.
func (p *placer) unseen() float64 { return p.Unit / 500 }

// inLine reports whether a present node has its centre at a coordinate, to the eye.
func (p *placer) inLine(a axis, v float64) bool {
	step := int64(v / p.unseen())
	return p.lines[a][step-1]+p.lines[a][step]+p.lines[a][step+1] > 0
}

// moveNodes tries to move each free node: alone, with its column, with the path that dangles from it, and with
// those in its way. It reports whether any has moved.
func (p *placer) moveNodes() (moved bool) {
	for _, v := range p.free {
		if !p.weary() && p.node(v).Column == 0 && p.moveStack(p.standing([]int32{v})) {
			moved = true
		}
	}
	seen := make([]bool, len(p.Figure.Nodes))
	for _, v := range p.free {
		if column := p.column(v, seen); len(column) > 1 && !p.weary() && p.moveStack(p.standing(column)) {
			moved = true
		}
	}
	for _, v := range p.free {
		if tail := p.dangling(v); len(tail.nodes) > 1 && !p.weary() && p.moveStack(tail) {
			moved = true
		}
	}
	for _, e := range p.edges {
		moved = !p.weary() && p.shove(e) || moved
	}
	return moved
}

func (p *placer) isFree(v int32) bool {
	_, free := slices.BinarySearch(p.free, v)
	return free
}

// edgesOf returns the edges and loops of some nodes, and whether they are few enough for the nodes to move.
func (p *placer) edgesOf(party []int32) (edges []int32, few bool) {
	const most = 32
	for _, v := range party {
		edges = append(append(edges, p.Incidence.At(v)...), p.loops[v]...)
	}
	slices.Sort(edges)
	return slices.Compact(edges), len(edges) <= most
}

// moveStack tries the most promising places for a stack.
func (p *placer) moveStack(s stack) (moved bool) {
	const tries, triesIfWinding, triesIfStuck = 5, 12, 24
	edges, few := p.edgesOf(s.nodes)
	if !few {
		return false
	}
	most := tries
	if slices.ContainsFunc(edges, func(e int32) bool { return p.wires[e] == nil }) {
		most = triesIfStuck
	} else if !p.inRows() && slices.ContainsFunc(edges, func(e int32) bool { return len(p.wires[e].points) > 3 }) {
		most = triesIfWinding
	}
	for _, to := range p.prospects(s, edges, most) {
		moved = p.tryMove(s.nodes, p.placesOf(s, to)) || moved
	}
	return moved
}

// tryMove moves some nodes to new places and routes their edges anew, if the picture gains by it.
func (p *placer) tryMove(party []int32, places []geom.Point) bool {
	edges, few := p.edgesOf(party)
	if !few || p.weary() {
		return false
	}
	from := p.presentPlaces(party)
	p.pretend(party, places)
	slices.SortStableFunc(edges, func(e, f int32) int { return cmp.Compare(p.urgency(e), p.urgency(f)) })
	p.pretend(party, from)
	return p.redraw(edges, &move{
		lift: func() float64 { return p.lift(party) },
		do:   func() float64 { return p.set(party, places) },
		undo: func() { p.lift(party); p.set(party, from) },
	})
}

// urgency is least for the edge that should be routed first: the one that is nearest to straight.
func (p *placer) urgency(e int32) float64 {
	const along = 0.01
	if p.edge(e).Loop() {
		return math.Inf(1)
	}
	d := p.node(p.edge(e).Head).Pos.Sub(p.node(p.edge(e).Tail).Pos)
	return min(math.Abs(d.X), math.Abs(d.Y)) + along*d.Len()
}

func (p *placer) presentPlaces(party []int32) []geom.Point {
	places := make([]geom.Point, len(party))
	for i, v := range party {
		places[i] = p.node(v).Pos
	}
	return places
}

// pretend gives nodes other places in the figure, but not in the scene.
func (p *placer) pretend(party []int32, places []geom.Point) {
	for i, v := range party {
		p.node(v).Pos = places[i]
	}
}

// lift takes out nodes whose edges are absent, and returns what they cost.
func (p *placer) lift(party []int32) float64 {
	cost := p.cramp(party)
	for _, v := range party {
		p.Lift(v)
		p.count(v, -1)
		cost += p.wishCost(v, p.node(v).Pos) + p.roomCost(v, p.node(v).Pos)
	}
	return cost
}

// set puts in absent nodes, and returns what they cost.
func (p *placer) set(party []int32, places []geom.Point) (cost float64) {
	for i, v := range party {
		cost += p.wishCost(v, places[i]) + p.roomCost(v, places[i])
		p.Place(v, places[i])
		p.count(v, 1)
	}
	return cost + p.cramp(party)
}
