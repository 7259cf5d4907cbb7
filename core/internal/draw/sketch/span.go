package sketch

import (
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What the places of its ends cost an edge, in units, besides its length.
const (
	slantCost    = 0.04
	columnCost   = 1.5 // a slant between two nodes of one column
	flatCost     = 2.0 // no height between the boxes at its ends
	stubCost     = 4.0 // no room for its arrowhead, or for the label of a level edge
	backwardCost = 12.0
	reversedCost = 0.8 // against its direction, where it need not follow that
)

// gapFor returns the height that an edge would like between its boxes.
func gapFor(sp scoring.Spacing, e *figure.Edge) float64 {
	gap := sp.RowGap
	if e.Label != nil {
		gap = max(gap, 2*e.Label.Half.Y+sp.Clearance+float64(e.HeadArrow+e.TailArrow)/2)
	}
	if e.Wishes != nil && e.Wishes.MinRows > 1 {
		gap += float64(e.Wishes.MinRows-1) * sp.Unit
	}
	return gap
}

// riseFor returns how far an edge would like its head above its tail.
func riseFor(f *figure.Figure, sp scoring.Spacing, r *rows, e *figure.Edge) float64 {
	if w := e.Wish(); r.level(e) || e.Exempt && (w.Unconstrained || w.MinRows == 0) {
		return 0
	}
	return f.Nodes[e.Tail].Room().Y + f.Nodes[e.Head].Room().Y + gapFor(sp, e)
}

func (k *Sketch) rise(e int32) float64 {
	return riseFor(k.Figure, k.Spacing, &k.wishes.rows, k.edge(e))
}

// widthFor returns the room that a level edge would like between its boxes.
func (k *Sketch) widthFor(e *figure.Edge) float64 {
	width := max(k.NodeGap, k.Clearance+float64(e.HeadArrow+e.TailArrow))
	if e.Label != nil {
		width = max(width, 2*e.Label.Half.X+2*k.Clearance)
	}
	return width
}

// spanCost is the least that an edge can cost with its ends at two places.
func (k *Sketch) spanCost(e *figure.Edge, from, to geom.Point) float64 {
	way, sizes := to.Sub(from), k.Room(e.Tail).Add(k.Room(e.Head))
	length, across, rise := way.Len(), math.Abs(way.X), way.Y
	// Long edges cost a little extra, which centres a node among its neighbours.
	cost := length * (1 + 0.06*min(length/k.Unit, 6))
	if e.Wishes != nil {
		cost *= min(max(math.Sqrt(float64(e.Wishes.Weight)), 0.25), 5)
	}
	if across > k.Clearance/100 {
		cost += slantCost * k.Unit
		if column := k.node(e.Tail).Column; column != 0 && column == k.node(e.Head).Column {
			cost += columnCost*k.Unit + across/2
		}
	}
	lacks := func(room, wanted, most float64) float64 {
		lack := min(max(1-room/wanted, 0), most)
		return lack * lack * k.Unit
	}
	switch w := e.Wish(); {
	case e.Exempt && math.Abs(rise) < k.Hair():
		if way.X < 0 || riseFor(k.Figure, k.Spacing, &k.wishes.rows, e) > 0 {
			cost += reversedCost * k.Unit
		}
		return cost + stubCost*lacks(across-sizes.X, k.widthFor(e), 1)
	case e.Exempt && rise < 0:
		if rise = -rise; !w.Unconstrained {
			cost += reversedCost * k.Unit
		}
	case rise < k.Hair():
		return cost + backwardCost*k.Unit + stubCost*lacks(max(across-sizes.X, -rise-sizes.Y), min(2*k.Clearance, k.RowGap), 1)
	}
	gap := gapFor(k.Spacing, e)
	cost += flatCost * lacks(rise-sizes.Y, gap, 2)
	if gap > k.RowGap { // more than a shorter line saves
		cost += 2 * max(gap-max(rise-sizes.Y, k.RowGap), 0)
	}
	return cost + stubCost*lacks(max(across-sizes.X, rise-sizes.Y), min(2*k.Clearance, k.RowGap), 1)
}

func (k *Sketch) leastCost(e int32) float64 {
	edge := k.edge(e)
	return k.spanCost(edge, k.node(edge.Tail).Pos, k.node(edge.Head).Pos)
}
