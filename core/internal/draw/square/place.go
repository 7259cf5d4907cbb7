package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What the place of a node costs, in units or for each length.
const (
	offGridPrice = 1.5
	sprawlRate   = 0.35
	crampRate    = 1.2 // for height that an edge lacks
	// A node strays freely from a sketch. Rows that were laid out as a whole hold it more, above all in the middle of a fan.
	strayRate, strayRateInRows, strayRateInFan, strayRateFromHome = 0.03, 0.25, 3.0, 8.0
)

// offLinePrices are for standing in no column, and in no row.
var offLinePrices = [2]float64{xAxis: 0.25, yAxis: 0.6}

// A placer moves free nodes to where their edges need few turns.
type placer struct {
	*router
	free []int32
	// drafted holds the places that the nodes came with.
	drafted []geom.Point
	// tethers holds what it costs each node to stray from there, for each length.
	tethers []float64
	// lines counts, for each axis, the nodes that have their centres at each coordinate.
	lines [2]map[float64]int
	// rowBound marks the nodes that must keep their heights.
	rowBound []bool
	bounds   geom.Rect // of the pinned nodes
	near     []int32
}

func newPlacer(r *router) *placer {
	f := r.Figure
	p := &placer{router: r, lines: [2]map[float64]int{{}, {}}, rowBound: make([]bool, len(f.Nodes)), bounds: geom.Nowhere}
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

func (p *placer) tether(v int32) float64 {
	switch n := p.node(v); {
	case n.Homed:
		return strayRateFromHome
	case !p.inRows():
		return strayRate
	case p.balanced(v) && !p.sideGate(n, up).pointed:
		return strayRateInFan
	}
	return strayRateInRows
}

// balanced reports whether node v stands midway between its outermost successors, or predecessors.
func (p *placer) balanced(v int32) bool {
	at := p.node(v).Pos
	fans := map[bool]span{}
	for _, e := range p.Incidence.At(v) {
		other := p.node(p.edge(e).Other(v)).Pos
		fan := fans[other.Y > at.Y]
		fans[other.Y > at.Y] = span{min(fan.low, other.X-at.X), max(fan.high, other.X-at.X)}
	}
	even := func(fan span) bool { return math.Abs(fan.middle()) < fan.length()/16 }
	return even(fans[true]) || even(fans[false])
}

// inRows reports whether the whole figure was laid out in rows.
func (p *placer) inRows() bool { return p.bounds.Empty() }

func (p *placer) count(v int32, by int) {
	if n := p.node(v); !n.StandIn {
		p.lines[xAxis][n.Pos.X] += by
		p.lines[yAxis][n.Pos.Y] += by
	}
}

// moveNodes tries to move each free node, alone and with those that are in line with it, and reports whether any has moved.
func (p *placer) moveNodes() (moved bool) {
	for _, v := range p.free {
		if !p.weary() && p.node(v).Column == 0 && p.moveParty([]int32{v}) {
			moved = true
		}
	}
	seen := make([]bool, len(p.Figure.Nodes))
	for _, v := range p.free {
		if column := p.column(v, seen); len(column) > 1 && !p.weary() && p.moveParty(column) {
			moved = true
		}
	}
	return moved
}

// column returns the free nodes that straight edges join to v, unless they were seen before or are too many to move.
func (p *placer) column(v int32, seen []bool) (column []int32) {
	const longest = 12
	if seen[v] {
		return nil
	}
	seen[v], column = true, []int32{v}
	for i := 0; i < len(column); i++ {
		for _, e := range p.Incidence.At(column[i]) {
			u := p.edge(e).Other(column[i])
			if _, free := slices.BinarySearch(p.free, u); free && !seen[u] && p.node(u).Pos.X == p.node(v).Pos.X {
				seen[u], column = true, append(column, u)
			}
		}
	}
	if len(column) > longest {
		return nil
	}
	return column
}

// moveParty tries the most promising places for some nodes, which keep their places among themselves.
func (p *placer) moveParty(party []int32) bool {
	const mostEdges, tries, triesIfStuck = 16, 5, 24
	var edges []int32
	for _, v := range party {
		edges = append(append(edges, p.Incidence.At(v)...), p.loops[v]...)
	}
	if slices.Sort(edges); len(edges) > 2*mostEdges {
		return false
	}
	edges = slices.Compact(edges)
	most, moved := tries, false
	if slices.ContainsFunc(edges, func(e int32) bool { return p.wires[e] == nil }) {
		most = triesIfStuck
	}
	for _, to := range p.prospects(party, edges, most) {
		from := p.placesOf(party, p.node(party[0]).Pos)
		places := p.placesOf(party, to)
		p.pretend(party, places)
		slices.SortStableFunc(edges, func(e, f int32) int { return cmp.Compare(p.urgency(e), p.urgency(f)) })
		p.pretend(party, from)
		m := move{
			lift: func() float64 { return p.lift(party) },
			do:   func() float64 { return p.set(party, places) },
			undo: func() { p.lift(party); p.set(party, from) },
		}
		if !p.weary() && p.redraw(edges, &m) {
			moved = true
		}
	}
	return moved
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

// placesOf returns where the nodes of a party stand if its first one stands at some place.
func (p *placer) placesOf(party []int32, first geom.Point) []geom.Point {
	places, rise := make([]geom.Point, len(party)), first.Y-p.node(party[0]).Pos.Y
	for i, v := range party {
		if places[i] = geom.Pt(first.X, p.node(v).Pos.Y); rise != 0 {
			places[i].Y = p.Round(geom.Pt(0, places[i].Y+rise)).Y
		}
	}
	places[0] = first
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

// roomCost prices what the absent node v would cover or crowd.
func (p *placer) roomCost(v int32, at geom.Point) float64 {
	s := p.NodeScore(v, at)
	return s.Cost + p.Unit*(breakPrice*float64(s.Breaks+s.Grazes)+2*tightPrice*float64(s.Tight)+(slantPrice+wrongPrice)*float64(s.Wrongs))
}

// wishCost prices a place for the absent node v by what lines up with it, and by how far it has strayed.
func (p *placer) wishCost(v int32, at geom.Point) (cost float64) {
	n := p.node(v)
	box := geom.Around(at, n.Half)
	if cost = p.tethers[v] * at.Dist(p.drafted[v]); n.Within != nil {
		if out := scoring.Overhang(box, *n.Within); out > p.speck() {
			cost += (slantPrice+wrongPrice)*p.Unit + p.Unit*out
		}
	}
	if n.StandIn || p.inRows() {
		return cost
	}
	for _, a := range axes {
		if p.lines[a][a.of(at)] == 0 {
			cost += offLinePrices[a] * p.Unit
		}
		if math.Abs(p.habits.grid.seat(a, n, a.of(at))-a.of(at)) > p.pitch()/100 {
			cost += offGridPrice * p.Unit
		}
	}
	return cost + sprawlRate*scoring.Overhang(box, p.bounds)
}

// cramp prices the edges of a party for being shorter than the rows are apart, which would otherwise be a gain.
func (p *placer) cramp(party []int32) (cost float64) {
	for _, v := range party {
		for _, e := range p.Incidence.At(v) {
			tail, head := p.node(p.edge(e).Tail), p.node(p.edge(e).Head)
			apart := tail.Cover().Apart(head.Cover())
			if cost += crampRate * max(p.RowGap-max(apart.X, apart.Y), 0); tail.Pos.Y != head.Pos.Y {
				cost += crampRate * max(p.RowGap-apart.Y, 0)
			}
		}
	}
	return cost
}

// ownGuess is what an edge is likely to cost, if nothing is in its way.
func (p *placer) ownGuess(edge *figure.Edge) float64 {
	tail, head := p.node(edge.Tail), p.node(edge.Head)
	off, apart, turns := head.Pos.Sub(tail.Pos), tail.Box().Apart(head.Box()), 0.0
	switch {
	case off.X == 0:
	case math.Abs(off.X) < max(tail.Half.X, head.Half.X):
		turns = outermostCost
	case apart.X < 0 || apart.Y < 0:
		turns = 1
	default:
		turns = min(p.habits.flankCost, 1)
	}
	return turns * turnPrice * p.Unit
}
