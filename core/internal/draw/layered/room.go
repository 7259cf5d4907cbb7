package layered

import (
	"cmp"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

const (
	labelGap = 4   // between an edge and its label
	fanGap   = 0.5 // between edges that have just left one node
	// The first loop of a node reaches loopRoom from its side, and each other one loopStep further.
	loopRoom, loopStep = 20, 10
)

// spacing is the room between things.
type spacing struct {
	nodeGap, rowGap float64
	// edgeGap is kept free beside an edge that passes a row. Pulled taut, it may come as near as clearance.
	edgeGap, clearance float64
}

func spacingOf(f *figure.Figure) spacing {
	s := spacing{nodeGap: max(cmp.Or(f.NodeGap, 18), 4), rowGap: max(cmp.Or(f.RowGap, 36), 12)}
	s.edgeGap = min(max(s.nodeGap*2/3, 4), 16)
	s.clearance = geom.Round(s.edgeGap * 5 / 6)
	return s
}

// measure gives the items their sizes. The rows must be in order.
func (s *sheet) measure() {
	for v := range int32(len(s.Nodes)) {
		it, node := &s.items[v], &s.Nodes[v]
		fan := max(len(s.fans[below].Of(v)), len(s.fans[above].Of(v)))
		it.left = max(node.Room().X, float64(fan)*fanGap/2)
		it.right, it.half = it.left, max(node.Room().Y, 2)
		if l := node.Outside; l != nil {
			it.right, it.half = it.right+2*l.Half.X+labelGap, max(it.half, l.Half.Y)
		}
	}
	looped := make([]bool, len(s.Nodes))
	for i := range s.Edges {
		if e := &s.Edges[i]; e.Loop() {
			it := &s.items[e.Tail]
			if it.right += loopStep; !looped[e.Tail] {
				it.right, looped[e.Tail] = it.right+loopRoom-loopStep, true
			}
			if e.Label != nil {
				it.right, it.half = it.right+2*e.Label.Half.X+labelGap, max(it.half, e.Label.Half.Y)
			}
		}
	}
	s.measurePorts()
	s.measureLabels()
	s.archLevels()
}

// measurePorts leaves room beside a node for the edges that leave it sideways, and for those that must go round it.
func (s *sheet) measurePorts() {
	if !s.Lenient {
		return
	}
	lanes := map[int32][2]bool{}
	for _, l := range s.links {
		e := &s.Edges[l.edge]
		for side, v := range l.end {
			if e.Wishes == nil || s.items[v].kind != nodeItem {
				continue
			}
			facing, lane := facingAt(e, v), lanes[v]
			away := facing.Y * float64(2*side-1) // positive if the port faces away from the other end
			if away >= 0 && facing != (geom.Point{}) {
				lanes[v] = [2]bool{lane[0] || facing.X <= 0, lane[1] || facing.X >= 0}
			}
		}
	}
	for v, lane := range lanes {
		if lane[0] {
			s.items[v].left += s.clearance
		}
		if lane[1] {
			s.items[v].right += s.clearance
		}
	}
}

// separation returns the least distance from a to b, its right neighbour, in whole points.
func (s *sheet) separation(a, b *item) int64 {
	return int64(math.Ceil(a.right + s.gapBetween(a, b) + b.left))
}

func (s *sheet) gapBetween(a, b *item) float64 {
	gap := s.edgeGap
	switch {
	case a.kind == titleItem || b.kind == titleItem:
		gap = titleGap
	case a.kind == leftWall:
		gap = s.inset(a.of, geom.Pt(-1, 0))
	case b.kind == rightWall:
		gap = s.inset(b.of, geom.Pt(1, 0))
	case a.kind == nodeItem && b.kind == nodeItem:
		gap = s.nodeGap
	case a.parallel && b.parallel:
		gap = 1.5 * s.edgeGap
	}
	return gap
}
