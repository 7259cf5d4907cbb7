package scene

import (
	"math"

	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/geom"
)

// A Line is a route made ready for scoring.
type Line struct {
	Edge  int32
	Route figure.Route
	// Path is the flattened route, from centre to centre.
	Path []geom.Point

	fuzz   float64 // how far the true curves may stray from Path
	pieces []piece
	// The first piece and the path of a straight line live here, to save allocations.
	firstPiece [1]piece
	firstPath  [4]geom.Point
}

// A piece is a chord of a path. Most tests are settled by chords, and only
// close calls look at the path itself.
type piece struct {
	a, b   geom.Point
	bounds geom.Rect
	// shown is the part outside the boxes at the edge's ends, unless hidden.
	shown    [2]geom.Point
	hidden   bool
	from, to int32   // the points of the path that it spans
	slack    float64 // how far the line may stray from it
	id       int32
	line     *Line
}

// Trace prepares a route for edge e between the present positions of its ends.
func (s *Scene) Trace(e int32, route figure.Route) *Line {
	edge := &s.Figure.Edges[e]
	tail, head := s.Figure.Nodes[edge.Tail].Pos, s.Figure.Nodes[edge.Head].Pos
	l := &Line{Edge: e, Route: route}
	l.Path = route.Flatten(l.firstPath[:0], tail, head)
	if route.Curved {
		for curve := range route.Pieces(tail, head) {
			l.fuzz = max(l.fuzz, flatteningError(curve))
		}
	}
	s.cut(l)
	return l
}

// Stretch prepares a part of a polyline for edge e. It can be given to [Scene.Contacts], but not drawn.
func (s *Scene) Stretch(e int32, path ...geom.Point) *Line {
	l := &Line{Edge: e, Path: path}
	s.cut(l)
	return l
}

// flatteningError bounds the distance between a curve and its polyline, by
// the part of its second derivative that does not run along its chord.
func flatteningError(c geom.Cubic) float64 {
	if c.Straight() {
		return 0
	}
	first, second := c[0].Add(c[2]).Sub(c[1].Scale(2)), c[1].Add(c[3]).Sub(c[2].Scale(2))
	return 0.75 / (geom.Steps * geom.Steps) * min(max(first.Len(), second.Len()), 8*c.Bulge())
}

func (s *Scene) cut(l *Line) {
	edge := &s.Figure.Edges[l.Edge]
	ends := [2]geom.Rect{s.Figure.Nodes[edge.Tail].Box(), s.Figure.Nodes[edge.Head].Box()}
	l.pieces = l.firstPiece[:0]
	s.Work += len(l.Path)
	geom.Simplify(l.Path, min(s.Clearance/10, 0.7), func(from, to int, deviation float64) {
		a, b := l.Path[from], l.Path[to]
		p := piece{a: a, b: b, bounds: geom.Span(a, b), from: int32(from), to: int32(to), slack: deviation + l.fuzz, line: l}
		start, stop := 0.0, 1.0
		for _, box := range ends {
			// Edges must meet at a node, so they are not held to be apart close by it.
			if enter, leave, ok := box.Grow(s.Clearance).Cut(a, b); ok && enter == 0 {
				start = max(start, leave)
			} else if ok && leave == 1 {
				stop = min(stop, enter)
			}
		}
		p.shown, p.hidden = [2]geom.Point{a.Lerp(b, start), a.Lerp(b, stop)}, start >= stop
		l.pieces = append(l.pieces, p)
	})
}

// xAt returns where the line first has height y.
func (l *Line) xAt(y float64) float64 {
	for i := 1; i < len(l.Path); i++ {
		if a, b := l.Path[i-1], l.Path[i]; a.Y <= y && y < b.Y {
			return geom.XAt(a, b, y)
		}
	}
	return math.NaN()
}

// fansOut reports whether two straight pieces start from one node's centre at so wide an angle that they need no further look.
func (s *Scene) fansOut(p, q *piece) bool {
	const margin = 1.2
	if p.hidden || q.hidden || p.slack+q.slack > s.Clearance/100 {
		return false
	}
	e, f := &s.Figure.Edges[p.line.Edge], &s.Figure.Edges[q.line.Edge]
	for side, v := range [2]int32{e.Tail, e.Head} {
		centre := s.Figure.Nodes[v].Pos
		if own := [2]geom.Point{p.a, p.b}; (v != f.Tail && v != f.Head) || own[side] != centre || (q.a != centre && q.b != centre) {
			continue
		}
		other := q.shown[0]
		if q.b == centre {
			other = q.shown[1]
		}
		u, w := p.shown[side].Sub(centre), other.Sub(centre)
		cross, room := u.Cross(w), margin*s.Clearance
		return u.Dot(w) < 0 || cross*cross > room*room*max(u.Dot(u), w.Dot(w))
	}
	return false
}

// touch reports whether two pieces meet, or may meet as curves, outside the box of a node that their edges share.
func (s *Scene) touch(p, q *piece) bool {
	e, f := &s.Figure.Edges[p.line.Edge], &s.Figure.Edges[q.line.Edge]
	excused := func(first, last geom.Point) bool {
		for _, v := range [2]int32{e.Tail, e.Head} {
			if box := s.Figure.Nodes[v].Box(); (v == f.Tail || v == f.Head) && box.Holds(first) && box.Holds(last) {
				return true
			}
		}
		return false
	}
	fuzz := p.line.fuzz + q.line.fuzz
	for i := p.from; i < p.to; i++ {
		a, b := p.line.Path[i], p.line.Path[i+1]
		reach := geom.Span(a, b).Grow(fuzz)
		for j := q.from; j < q.to; j++ {
			c, d := q.line.Path[j], q.line.Path[j+1]
			if !reach.Meets(geom.Span(c, d)) {
				continue
			}
			s.Work += 2
			first, last, meet := geom.Meet(a, b, c, d)
			if !meet && fuzz > 0 {
				gap, at := geom.Gap(a, b, c, d)
				first, last, meet = at, at, gap <= fuzz
			}
			if meet && !excused(first, last) {
				return true
			}
		}
	}
	return false
}

// passes reports whether the piece runs through the point, or may do so as a curve.
func (p *piece) passes(at geom.Point) bool {
	const rounding = 1e-9
	if at.Dist(geom.Nearest(at, p.a, p.b)) > p.slack+rounding {
		return false
	}
	for i := p.from; i < p.to; i++ {
		if at.Dist(geom.Nearest(at, p.line.Path[i], p.line.Path[i+1])) <= p.line.fuzz+rounding {
			return true
		}
	}
	return false
}

// Round reports whether the corners of a node's box are empty, as those of an ellipse or a diamond are.
func Round(n *figure.Node) bool {
	return n.Outline == nil || len(n.Outline) == 4 && n.Outline[0].X*n.Outline[0].Y == 0
}

// gapTo returns the room between a node and segment ab. It is zero where the
// segment only cuts a corner of a box, and negative where it enters the ellipse within.
func gapTo(n *figure.Node, a, b geom.Point) float64 {
	if n.Half.X <= 0 || n.Half.Y <= 0 {
		return n.Box().Gap(a, b)
	}
	toCircle := func(p geom.Point) geom.Point { return geom.Pt((p.X-n.Pos.X)/n.Half.X, (p.Y-n.Pos.Y)/n.Half.Y) }
	near := geom.Nearest(geom.Point{}, toCircle(a), toCircle(b))
	switch radius := near.Len(); {
	case radius < 1:
		return (radius - 1) * min(n.Half.X, n.Half.Y)
	case Round(n):
		rim := n.Pos.Add(geom.Pt(near.X*n.Half.X, near.Y*n.Half.Y).Scale(1 / radius))
		return rim.Dist(geom.Nearest(rim, a, b))
	}
	return n.Box().Gap(a, b)
}
