package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Line is a route made ready for scoring.
type Line struct {
	Edge  int32
	Route figure.Route
	// Path is the flattened route, from centre to centre.
	Path []geom.Point
	// Label is the edge's label in its place beside this line, or nil. Change it only while the line is absent.
	Label *figure.Label

	labelID labelID
	faint   bool
	fuzz    float64 // how far the true curves may stray from Path
	pieces  []piece
	// leaves is the first point of Path outside its tail's box, and enters the last outside its head's.
	leaves, enters int32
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
	shown           [2]geom.Point
	hidden, trimmed bool
	from, to        int32   // the points of the path that it spans
	slack           float64 // how far the line may stray from it
	id              int32
	line            *Line
}

// Trace prepares a route for edge e between the present positions of its ends.
func (s *Scene) Trace(e int32, route figure.Route) *Line {
	edge := &s.Figure.Edges[e]
	tail, head := s.Figure.Nodes[edge.Tail].Pos, s.Figure.Nodes[edge.Head].Pos
	l := &Line{Edge: e, Route: route}
	l.Path = l.firstPath[:0]
	if most := len(route.Points) + 4; route.Curved {
		l.Path = make([]geom.Point, 0, most*geom.Steps/3)
	} else if most > len(l.firstPath)+2 {
		l.Path = make([]geom.Point, 0, most)
	}
	l.Path = route.Flatten(l.Path, tail, head)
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
	l.pieces, l.faint = s.scratch[:0], s.Faint(l.Edge)
	s.Work += len(l.Path)
	for l.enters = int32(len(l.Path) - 1); l.enters > 0 && ends[1].Holds(l.Path[l.enters]); {
		l.enters--
	}
	for int(l.leaves) < len(l.Path)-1 && ends[0].Holds(l.Path[l.leaves]) {
		l.leaves++
	}
	geom.Simplify(l.Path, min(s.Clearance/8, 1.2), func(from, to int, deviation float64) {
		a, b := l.Path[from], l.Path[to]
		p := piece{a: a, b: b, bounds: geom.Span(a, b), from: int32(from), to: int32(to), slack: deviation + l.fuzz, line: l}
		start, stop := 0.0, 1.0
		for _, box := range ends {
			// Edges must meet at a node, so they are not held to be apart close by it.
			if box = box.Grow(s.Clearance); !box.Holds(a) && !box.Holds(b) {
				continue
			}
			if enter, leave, ok := box.Cut(a, b); ok && enter == 0 {
				start = max(start, leave)
			} else if ok && leave == 1 {
				stop = min(stop, enter)
			}
		}
		p.shown, p.hidden = [2]geom.Point{a.Lerp(b, start), a.Lerp(b, stop)}, start >= stop
		p.trimmed = start > 0 || stop < 1
		l.pieces = append(l.pieces, p)
	})
	s.scratch, l.pieces = l.pieces, append(l.firstPiece[:0], l.pieces...)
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
