package layered

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// measureLabels puts each edge label on one side of its item: outward at the
// sides of a fan, and otherwise above the edge on the page, or else to its right.
func (s *sheet) measureLabels() {
	for i := range s.items {
		it := &s.items[i]
		if !it.labelled {
			continue
		}
		e := &s.Edges[it.of]
		low, high := e.Tail, e.Head
		if s.items[low].low > s.items[high].low {
			low, high = high, low
		}
		onLeft := s.Top.X < 0
		for _, fan := range [2][]int32{s.fans[below].Of(high), s.fans[above].Of(low)} {
			if len(fan) > 1 {
				onLeft = s.links[fan[0]].edge == it.of || onLeft && s.links[fan[len(fan)-1]].edge != it.of
			}
		}
		if s.memory != nil && e.Label.Placed {
			onLeft = e.Label.Pos.X < it.x
		}
		room := 2*e.Label.Half.X + labelGap
		if it.parallel { // a twin cannot slide along the row, so it needs room to slant
			room += min(e.Label.Half.Y, s.edgeGap)
		}
		if it.left, it.right, it.half = 0, 0, max(e.Label.Half.Y, 1); onLeft {
			it.left = room
		} else {
			it.right = room
		}
	}
}

// labelSide is -1 if the label of an item is on its left, else +1.
func (it *item) labelSide() float64 {
	if it.left > 0 {
		return -1
	}
	return 1
}

// leanLabels moves labels outward, where there is room, until a slanting edge can pass them unbent.
func (s *sheet) leanLabels() {
	for r, row := range s.rows {
		for at, i := range row {
			it := &s.items[i]
			if !it.labelled || it.high > it.low {
				continue
			}
			side := it.labelSide()
			var ends [2]geom.Point
			for end := range ends {
				other := &s.items[s.beyond(s.fans[end].Of(i)[0], end)]
				ends[end] = geom.Pt(other.x, s.y[r+2*end-1])
			}
			want := 0.0
			for end, y := range [2]float64{below: s.y[r] - it.half, above: s.y[r] + it.half} {
				from := ends[1-end]
				if it.parallel {
					from = geom.Pt(it.x, s.y[r])
				}
				want = max(want, side*(geom.XAt(from, ends[end], y)-it.x))
			}
			if next := at + int(side); next >= 0 && next < len(row) {
				a, b := &s.items[row[min(at, next)]], &s.items[row[max(at, next)]]
				want = min(want, b.x-a.x-float64(s.separation(a, b)))
			}
			if want = math.Floor(max(want, 0)); side < 0 {
				it.left += want
			} else {
				it.right += want
			}
		}
	}
}

// placeLabel sets the label of an item against the line that its edge has taken.
func (s *sheet) placeLabel(it *item, line []geom.Point) {
	e, side, y := &s.Edges[it.of], it.labelSide(), s.y[it.low]
	outmost := math.Inf(-1)
	for k := 1; k < len(line); k++ {
		if a, b := line[k-1], line[k]; a.Y <= y+it.half && b.Y >= y-it.half {
			outmost = max(outmost, side*geom.XAt(a, b, max(a.Y, y-it.half)), side*geom.XAt(a, b, min(b.Y, y+it.half)))
		}
	}
	e.Label = &figure.Label{Pos: geom.Pt(side*(outmost+labelGap+e.Label.Half.X), y), Half: e.Label.Half, Placed: true}
}
