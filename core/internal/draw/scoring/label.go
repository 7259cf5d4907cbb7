package scoring

import (
	"iter"
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// LabelCost returns what it would cost to put a label in the box.
func (s *Scene) LabelCost(box geom.Rect) float64 {
	covered := func(other geom.Rect) float64 {
		shared, own := box.Intersect(other).Half(), box.Half()
		return 0.5 + 2*shared.X*shared.Y/(own.X*own.Y)
	}
	cost := 0.0
	var nodes [8]int32
	var labels [8]geom.Rect
	var chords [16]Chord
	for _, v := range s.NodesIn(nodes[:0], box) {
		cost += 2 * covered(s.Figure.Nodes[v].Box())
	}
	for _, other := range s.LabelsIn(labels[:0], box) {
		cost += 2 * covered(other)
	}
	for _, chord := range s.ChordsIn(chords[:0], box) {
		if from, to, ok := box.Cut(chord.A, chord.B); ok {
			cost += 0.6 + 0.4*(to-from)*chord.A.Dist(chord.B)/box.Half().Len()
		}
	}
	return cost * s.Unit
}

// LabelPlaces yields centres for a label on either side of a line, at the given shares of its length between its nodes' boxes.
func (s *Scene) LabelPlaces(l *Line, half geom.Point, shares ...float64) iter.Seq[geom.Point] {
	return func(yield func(geom.Point) bool) {
		edge := &s.Figure.Edges[l.Edge]
		length := geom.Length(l.Path)
		from, to := 0.0, length
		if len(l.Path) > 1 && !edge.Loop() {
			within := func(v int32, toward geom.Point) float64 {
				n := &s.Figure.Nodes[v]
				far := n.Pos.Add(toward.Sub(n.Pos).Scale(length / toward.Dist(n.Pos)))
				_, leave, _ := n.Box().Cut(n.Pos, far)
				return min(leave, 0.45) * length
			}
			from, to = within(edge.Tail, l.Path[1]), length-within(edge.Head, l.Path[len(l.Path)-2])
		}
		for _, share := range shares {
			at, along := pointAlong(l.Path, from+share*(to-from))
			across := geom.Pt(along.Y, -along.X)
			distance := math.Abs(across.X)*half.X + math.Abs(across.Y)*half.Y + s.Clearance/3
			// A wide label beside a steep line stays level with its point on the line.
			offset := across.Scale(distance)
			if math.Abs(across.X) > 0.7 {
				offset = geom.Pt(distance/across.X, 0)
			}
			if !yield(at.Add(offset)) || !yield(at.Sub(offset)) {
				return
			}
		}
	}
}

// pointAlong returns the point at a distance along a polyline, and the unit direction there.
func pointAlong(path []geom.Point, rest float64) (at, along geom.Point) {
	for i := 1; i < len(path); i++ {
		length := path[i-1].Dist(path[i])
		if rest <= length && length > 0 {
			return path[i-1].Lerp(path[i], rest/length), path[i].Sub(path[i-1]).Scale(1 / length)
		}
		rest -= length
	}
	return path[0], geom.Pt(0, 1)
}
