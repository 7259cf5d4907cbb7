package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What it costs, in units, to disappoint a wish about a node's place.
const (
	newRowCost    = 0.8
	partedRowCost = 3.0
	sprawlRate    = 0.12
	homeRate      = 2.0
)

// wishes is what a node's place should respect, besides keeping clear of things.
type wishes struct {
	rows   map[float64]int // how many nodes stand at each height
	mates  map[int32][]int32
	homes  map[int32]geom.Point
	bounds geom.Rect // of the drawn part
}

func newWishes(f *figure.Figure, s *scoring.Scene) wishes {
	w := wishes{
		rows: map[float64]int{}, mates: map[int32][]int32{}, homes: map[int32]geom.Point{}, bounds: geom.Nowhere,
	}
	for v := range int32(len(f.Nodes)) {
		n := &f.Nodes[v]
		if s.Placed(v) {
			w.rows[s.Figure.Nodes[v].Pos.Y]++
		}
		if n.Pinned {
			w.bounds = w.bounds.Union(n.Box())
		} else if n.Homed {
			w.homes[v] = n.Pos
		}
	}
	for _, row := range f.SameRow {
		for _, v := range row {
			w.mates[v] = row
		}
	}
	return w
}

// wishCost prices the place p for the absent node v.
func (k *Sketch) wishCost(v int32, p geom.Point) float64 {
	w, box := &k.wishes, geom.Around(p, k.node(v).Half)
	cost := 0.0
	if w.rows[p.Y] == 0 {
		cost += newRowCost * k.Unit
	}
	if y, ok := k.mateHeight(v); ok && y != p.Y {
		cost += partedRowCost * k.Unit
	}
	if home, ok := w.homes[v]; ok {
		cost += homeRate * home.Dist(p)
	}
	if !w.bounds.Empty() {
		cost += sprawlRate * scoring.Overhang(box, w.bounds)
	}
	return cost
}

// mateHeight returns the height of a placed node that wishes to share its row with v, a pinned one if there is any.
func (k *Sketch) mateHeight(v int32) (y float64, ok bool) {
	for _, mate := range k.wishes.mates[v] {
		if n := k.node(mate); n.Pinned {
			return n.Pos.Y, true
		} else if k.Placed(mate) && !ok {
			y, ok = n.Pos.Y, true
		}
	}
	return y, ok
}

// innerFrame returns where the centre of v must be for its own group's frame to hold it.
func (k *Sketch) innerFrame(v int32) (geom.Rect, bool) {
	n := k.node(v)
	if n.Group == figure.NoGroup {
		return geom.Rect{}, false
	}
	frame := k.Frame(n.Group)
	if frame.Empty() {
		return frame, false
	}
	half := frame.Half().Sub(n.Half)
	margin := k.Figure.Groups[n.Group].Margin
	return geom.Around(frame.Center(), geom.Pt(max(half.X-margin, 0), max(half.Y-margin, 0))), true
}
