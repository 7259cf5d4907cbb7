package square

import (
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

// roomCost prices what the absent node v would cover or crowd.
func (p *placer) roomCost(v int32, at geom.Point) float64 {
	s := p.NodeScore(v, at)
	return s.Cost + p.backdropCost(v, at) + p.Unit*(breakPrice*float64(s.Breaks+s.Grazes)+2*tightPrice*float64(s.Tight)+(slantPrice+wrongPrice)*float64(s.Wrongs))
}

// backdropCost keeps node v off the borders of backdrops, and off those on which none of its neighbours stands: it would seem to belong there.
func (p *placer) backdropCost(v int32, at geom.Point) (cost float64) {
	box := geom.Around(at, p.Room(v))
	p.Work += len(p.backdrops)
	for _, b := range p.backdrops {
		shape := p.node(b).Box()
		if b == v || !shape.Meets(box) {
			continue
		}
		onIt := func(e int32) bool { return shape.Holds(p.node(p.edge(e).Other(v)).Pos) }
		if shape.Union(box) != shape || !slices.ContainsFunc(p.Incidence.At(v), onIt) {
			cost += crossingPrice * p.Unit
		}
	}
	return cost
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
		if !p.inLine(a, a.of(at)) {
			cost += offLinePrices[a] * p.Unit
		}
		if math.Abs(p.habits.grid.seat(a, n, a.of(at))-a.of(at)) > p.unseen() {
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
			if cost += crampRate * max(p.RowGap-max(apart.X, apart.Y), 0); math.Abs(tail.Pos.Y-head.Pos.Y) > p.unseen() {
				cost += crampRate * max(p.RowGap-apart.Y, 0)
			} else if tail.Pos.Y != head.Pos.Y {
				cost += p.habits.levelCost * turnPrice * p.Unit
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
