package square

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A kind says how an obstacle is in the way.
type kind uint8

const (
	solidBox kind = iota
	tailBox
	headBox
	textBox
	frameSide
	fixedLine
	// A wireLine is a piece of a new right-angled edge, which can yet be nudged.
	wireLine
)

// An obstacle is a box, or the segment from a to b with its bounds.
type obstacle struct {
	geom.Rect
	a, b geom.Point
	kind kind
}

func (o *obstacle) isBox() bool { return o.kind < frameSide }

// runsAlong reports whether a segment is parallel to an axis, to the eye.
func (o *obstacle) runsAlong(a axis) bool {
	const slope = 0.05
	return a.other().span(o.Rect).length() <= slope*a.span(o.Rect).length()
}

// at returns the coordinate on one axis at which a segment has a given one on the other.
func (o *obstacle) at(a axis, across float64) float64 {
	from, to := a.other().of(o.a), a.other().of(o.b)
	return a.span(o.Rect).clamp(a.of(o.a.Lerp(o.b, (across-from)/(to-from))))
}

// surroundings are the obstacles within a window.
type surroundings struct {
	obstacles []obstacle
	nodes     []int32

	chords []scoring.Chord
	labels []geom.Rect
	groups []int32
	seen   []uint32 // for each edge, the last query that met it
	query  uint32
}

// survey returns what is in the way of edge e within a window. The next call overwrites the list.
func (r *router) survey(e int32, window geom.Rect) []obstacle {
	s, edge := &r.surroundings, r.edge(e)
	s.obstacles, s.nodes, s.labels = s.obstacles[:0], r.NodesIn(s.nodes[:0], window), r.LabelsIn(s.labels[:0], window)
	addBox := func(box geom.Rect, k kind) {
		if box.Meets(window) {
			s.obstacles = append(s.obstacles, obstacle{Rect: box, kind: k})
		}
	}
	// No edge may pass through a centre, even that of a node that is otherwise in nobody's way.
	centre := func(v int32) geom.Rect { return geom.Span(r.node(v).Pos, r.node(v).Pos).Grow(r.pitch() / 16) }
	addBox(r.node(edge.Tail).Box(), tailBox)
	addBox(r.node(edge.Head).Box(), headBox)
	for _, v := range s.nodes {
		switch {
		case v == edge.Tail || v == edge.Head:
		case r.Solid(v) && !r.holdsAnEnd(v, edge):
			addBox(r.Cover(v).Union(centre(v)), solidBox)
		default:
			addBox(centre(v), solidBox)
		}
	}
	for _, v := range r.backdrops {
		if v != edge.Tail && v != edge.Head {
			addBox(centre(v), solidBox)
			s.addFrame(r.node(v).Box(), window)
		}
	}
	for _, box := range s.labels {
		addBox(box, textBox)
	}
	for s.groups = append(s.groups[:0], figure.NoGroup); len(s.groups) > 0; {
		inner := r.Inner(s.groups[len(s.groups)-1])
		s.groups, r.Work = s.groups[:len(s.groups)-1], r.Work+len(inner)/2
		for _, g := range inner {
			if r.Frame(g).Meets(window) {
				s.groups = append(s.groups, g)
				s.addFrame(r.Frame(g), window)
				if title, ok := r.Title(g); ok { // it counts twice, since it cannot give way as other labels can
					addBox(title, textBox)
				}
			}
		}
	}
	r.surveyLines(e, window)
	r.Work += 10 + len(r.backdrops) + 2*len(s.obstacles)
	return s.obstacles
}

// holdsAnEnd reports whether an end of an edge lies wholly on node v, which the edge then cannot avoid.
func (r *router) holdsAnEnd(v int32, edge *figure.Edge) bool {
	box := r.Cover(v)
	return box.Union(r.node(edge.Tail).Box()) == box || box.Union(r.node(edge.Head).Box()) == box
}

func (s *surroundings) addFrame(frame, window geom.Rect) {
	corners := [...]geom.Point{frame.Min, {X: frame.Max.X, Y: frame.Min.Y}, frame.Max, {X: frame.Min.X, Y: frame.Max.Y}}
	for i, a := range corners {
		s.addSegment(a, corners[(i+1)%len(corners)], frameSide, window)
	}
}

func (s *surroundings) addSegment(a, b geom.Point, k kind, window geom.Rect) {
	if bounds := geom.Span(a, b); a != b && bounds.Meets(window) {
		s.obstacles = append(s.obstacles, obstacle{bounds, a, b, k})
	}
}

// surveyLines adds the other edges, without what lies in a node that they share with e.
func (r *router) surveyLines(e int32, window geom.Rect) {
	s, edge := &r.surroundings, r.edge(e)
	s.chords, s.query = r.ChordsIn(s.chords[:0], window), s.query+1
	for _, chord := range s.chords {
		if s.seen[chord.Edge] == s.query || chord.Edge == e {
			continue
		}
		s.seen[chord.Edge] = s.query
		other, path, k := r.edge(chord.Edge), r.Line(chord.Edge).Path, fixedLine
		if w := r.wires[chord.Edge]; w != nil {
			path, k = w.points, wireLine
		}
		r.Work += len(path) / 2
		for i := 1; i < len(path); i++ {
			a, b := path[i-1], path[i]
			for _, v := range [2]int32{edge.Tail, edge.Head} {
				if k == fixedLine && (v == other.Tail || v == other.Head) {
					a, b = outside(r.node(v).Box(), a, b)
				}
			}
			s.addSegment(a, b, k, window)
		}
	}
}

// outside cuts off the end of a segment that lies in a box.
func outside(box geom.Rect, a, b geom.Point) (from, to geom.Point) {
	switch enter, leave, meets := box.Cut(a, b); {
	case !meets:
	case enter == 0 && leave == 1:
		return a, a
	case enter == 0:
		return a.Lerp(b, leave), b
	case leave == 1:
		return a, a.Lerp(b, enter)
	}
	return a, b
}
