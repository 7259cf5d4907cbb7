package scoring

import (
	"iter"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// LabelGap returns the usual room between a label and its line.
func (sp Spacing) LabelGap() float64 { return sp.Clearance / 3 }

// Shown returns from where to where, by length, a line runs outside its nodes.
func (s *Scene) Shown(l *Line) (from, to float64) {
	edge, last := &s.Figure.Edges[l.Edge], len(l.Path)-1
	length := geom.Length(l.Path)
	within := func(n *figure.Node, start, step int) (hidden float64) {
		for i := start; !n.Bare() && i != last-start; i += step {
			if next := l.Path[i+step]; !n.Holds(next) {
				at, _ := n.Toward(next)
				return min(hidden+l.Path[i].Dist(at), 0.45*length)
			}
			hidden += l.Path[i].Dist(l.Path[i+step])
		}
		return min(hidden, 0.45*length)
	}
	return within(&s.Figure.Nodes[edge.Tail], 0, 1), length - within(&s.Figure.Nodes[edge.Head], last, -1)
}

// Beside yields a centre for a label on the right of a line and one on its left, at a distance along it.
// The boxes keep a gap from the line, also where it curves toward them.
func (s *Scene) Beside(l *Line, distance float64, half geom.Point, gap float64) iter.Seq[geom.Point] {
	return func(yield func(geom.Point) bool) {
		at, along := pointAlong(l.Path, distance)
		// A label stays level with its point on a steep line, and over or under its point on a flat one.
		way, reach := geom.Pt(1, 0), (math.Abs(along.Y)*half.X+math.Abs(along.X)*half.Y+gap)/math.Abs(along.Y)
		if math.Abs(along.Y)*half.X < math.Abs(along.X)*half.Y {
			way, reach = geom.Pt(0, 1), (math.Abs(along.Y)*half.X+math.Abs(along.X)*half.Y+gap)/math.Abs(along.X)
		}
		for _, side := range [2]float64{1, -1} {
			p := at.Add(way.Scale(side * reach))
			for push := 0; push < 4 && len(l.pieces) > 1 && l.GapTo(geom.Around(p, half)) < gap/2; push++ {
				p = p.Add(way.Scale(side * gap * float64(1+push)))
			}
			if !yield(s.Round(p)) {
				return
			}
		}
	}
}

// Midway returns a label on the middle of a line.
func (s *Scene) Midway(l *Line, half geom.Point) *figure.Label {
	from, to := s.Shown(l)
	at, _ := pointAlong(l.Path, (from+to)/2)
	return &figure.Label{Pos: s.Round(at), Half: half, Placed: true}
}

// GapTo returns the distance from the line to a box.
func (l *Line) GapTo(box geom.Rect) float64 {
	gap := math.Inf(1)
	for i := range l.pieces {
		if p := &l.pieces[i]; -overlap(p.bounds, box) < gap {
			gap = min(gap, box.Gap(p.a, p.b))
		}
	}
	return gap
}

// pointAlong returns the point at a distance along a polyline, and the unit direction there.
func pointAlong(path []geom.Point, rest float64) (at, along geom.Point) {
	for i := 1; i < len(path); i++ {
		length := path[i-1].Dist(path[i])
		if (rest <= length || i == len(path)-1) && length > 0 {
			return path[i-1].Lerp(path[i], rest/length), path[i].Sub(path[i-1]).Scale(1 / length)
		}
		rest -= length
	}
	return path[0], geom.Pt(0, 1)
}

// OwnLabelScore scores the label of an absent line. If the line has no place for it yet, it takes the best of a few.
func (s *Scene) OwnLabelScore(l *Line) Score {
	wanted, owner := s.Figure.Edges[l.Edge].Label, Owner{EdgeLabel, l.Edge}
	if wanted == nil || wanted.Half.X <= 0 || wanted.Half.Y <= 0 || l.faint {
		return Score{}
	} else if l.Label != nil {
		return s.LabelScore(geom.Around(l.Label.Pos, wanted.Half), owner)
	}
	nodes, edges := len(s.Culprits.Nodes), len(s.Culprits.Edges)
	best := Score{Wrongs: math.MaxInt}
	l.Label = &figure.Label{Half: wanted.Half, Placed: true}
	from, to := s.Shown(l)
	for _, share := range [...]float64{0.5, 0.3, 0.7, 0.15, 0.85} {
		for p := range s.Beside(l, from+share*(to-from), wanted.Half, s.LabelGap()) {
			if score := s.LabelScore(geom.Around(p, wanted.Half), owner); score.Wrongs < best.Wrongs || score.Wrongs == best.Wrongs && score.Cost < best.Cost {
				best, l.Label.Pos = score, p
			}
			if s.Culprits.Nodes, s.Culprits.Edges = s.Culprits.Nodes[:nodes], s.Culprits.Edges[:edges]; best.Cost < s.Unit/10 {
				return best
			}
		}
	}
	return best
}
