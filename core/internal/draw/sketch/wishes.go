package sketch

import (
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What it costs, in units, to disappoint a wish about a node's place.
const (
	newRowCost         = 0.8
	partedRowCost      = 3.0
	partedSiblingsCost = 0.5
	swappedSiblingCost = 0.6
	sprawlRate         = 0.12
	homeRate           = 2.0
)

// wishes is what a node's place should respect, besides keeping clear of things.
type wishes struct {
	heights map[float64]int // how many nodes stand at each
	rows    rows
	homes   map[int32]geom.Point
	bounds  geom.Rect // of the drawn part
	// annexes holds half the room that a free node needs beside it, for the label of a loop or its own.
	annexes map[int32]geom.Point
	kin     []kin
}

func newWishes(f *figure.Figure, incidence figure.Incidence) wishes {
	w := wishes{heights: map[float64]int{}, rows: newRows(f), homes: map[int32]geom.Point{}, annexes: map[int32]geom.Point{}, bounds: geom.Nowhere, kin: kinOf(f, incidence)}
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; !n.Pinned && n.Outside != nil && n.Outside.Half.X > 0 && n.Outside.Half.Y > 0 {
			w.annexes[v] = n.Outside.Half
		}
		if n := &f.Nodes[v]; n.Pinned {
			w.bounds = w.bounds.Union(n.Box())
		} else if n.Homed {
			w.homes[v] = n.Pos
		}
	}
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Loop() && e.Label != nil && !f.Nodes[e.Tail].Pinned {
			const loopReach = 10
			w.annexes[e.Tail] = e.Label.Half.Add(geom.Pt(loopReach, loopReach))
		}
	}
	return w
}

// standing scores the place p for the absent node v, whose rows leave it a band of heights.
func (k *Sketch) standing(v int32, p geom.Point, b band) scoring.Score {
	w, n, score := &k.wishes, k.node(v), k.NodeScore(v, p)
	score.Cost += k.taste(v, p)
	if y := b.clamp(p.Y); y-p.Y > k.Hair() || p.Y-y > k.Hair() {
		// An exact drawing may have no way to keep a row, so there it is not worth mending.
		if score.Cost += partedRowCost * k.Unit; k.Figure.Lenient {
			score.Wrongs++
		}
	}
	if region, ok := within(n); ok && !region.Grow(k.Clearance/100).Holds(p) {
		score.Wrongs, score.Cost = score.Wrongs+1, score.Cost+homeRate*p.Dist(region.Clamp(p))
	}
	if half, ok := w.annexes[v]; ok {
		score.Cost += k.annexCost(v, p, half)
	}
	if !w.bounds.Empty() {
		score.Cost += sprawlRate * scoring.Overhang(geom.Around(p, n.Half), w.bounds)
	}
	return score
}

// annexCost prices the clearest side of the absent node v, at p, for a box that the finish will put there.
func (k *Sketch) annexCost(v int32, p, half geom.Point) float64 {
	culprits, reach, least := k.Culprits, k.Room(v).Add(half), math.Inf(1)
	for _, off := range [...]geom.Point{{X: reach.X}, {X: -reach.X}, {Y: reach.Y}, {Y: -reach.Y}} {
		if least > 0 {
			least = min(least, k.LabelCost(geom.Around(p.Add(off), half)))
		}
	}
	k.Culprits = culprits
	return least
}

// taste is the part of a standing that takes no geometry.
func (k *Sketch) taste(v int32, p geom.Point) (cost float64) {
	w := &k.wishes
	if w.heights[p.Y] == 0 {
		cost += newRowCost * k.Unit
	}
	if k.node(v).Homed {
		cost += homeRate * w.homes[v].Dist(p)
	}
	bond := float64(w.kin[v].bond)
	for younger, u := range w.kin[v].siblings {
		if u < 0 || !k.Placed(u) {
			continue
		}
		if apart := math.Abs(k.node(u).Pos.Y - p.Y); apart > 0 { // more than a shorter edge saves
			cost += bond*partedSiblingsCost*k.Unit + min(bond*apart, 8*k.Unit)
		}
		if (k.node(u).Pos.X > p.X) != (younger == 1) {
			cost += bond * swappedSiblingCost * k.Unit
		}
	}
	return cost
}

// centresIn returns where the centre of a box can be for a region to hold it, or for it to stick out evenly.
func centresIn(region geom.Rect, half geom.Point) geom.Rect {
	room := region.Half().Sub(half)
	return geom.Around(region.Center(), geom.Pt(max(room.X, 0), max(room.Y, 0)))
}

// within returns where the centre of a node must be, if it asks for a region.
func within(n *figure.Node) (geom.Rect, bool) {
	if n.Within == nil {
		return geom.Nowhere, false
	}
	return centresIn(*n.Within, n.Half), true
}

// regionOf returns where the centre of v had best be: in the region that it asks for, or else in the innermost of its frames that exists.
func (k *Sketch) regionOf(v int32) (geom.Rect, bool) {
	n := k.node(v)
	if region, ok := within(n); ok {
		// Off its border, if there is room.
		return centresIn(region, geom.Pt(k.Clearance, k.Clearance)), true
	}
	need := geom.Around(geom.Point{}, k.Room(v))
	for g := n.Group; g != figure.NoGroup; g = k.Figure.Groups[g].Parent {
		need = k.padded(g, need)
		if frame := k.Frame(g); !frame.Empty() {
			return centresIn(geom.Rect{Min: frame.Min.Sub(need.Min), Max: frame.Max.Sub(need.Max)}, geom.Point{}), true
		}
	}
	return geom.Nowhere, false
}

// padded returns the room that group g takes around a part of its content. The
// length of its title counts only if there is no frame yet that has room for it.
func (k *Sketch) padded(g int32, content geom.Rect) geom.Rect {
	group := k.Figure.Groups[g]
	group.Framed, group.Frame = !k.Frame(g).Empty(), content
	return k.Figure.FrameFor(&group, content)
}
