package room

import (
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// An axis shifts one coordinate by an amount that never falls as the coordinate grows.
type axis struct {
	cuts   []float64 // ascending
	shifts []float64 // of what lies beyond each cut
	growth float64   // a further shift, in proportion to the coordinate
}

func (a *axis) shift(v float64) float64 {
	shift := v * a.growth
	if i := sort.SearchFloat64s(a.cuts, v); i > 0 {
		shift += a.shifts[i-1]
	}
	return shift
}

func (a *axis) open(cut, amount float64) {
	i := sort.SearchFloat64s(a.cuts, cut)
	a.shifts, a.cuts = slices.Insert(a.shifts, i, a.shift(cut)), slices.Insert(a.cuts, i, cut)
	for ; i < len(a.shifts); i++ {
		a.shifts[i] += amount
	}
}

// A Stretch moves things apart, but keeps their order in x and in y, and keeps equal coordinates equal.
type Stretch struct{ x, y axis }

// Enlarge returns the stretch that multiplies every distance by a factor, and leaves boxes as they are.
func Enlarge(factor float64) Stretch {
	return Stretch{axis{growth: factor - 1}, axis{growth: factor - 1}}
}

// Idle reports whether the stretch moves nothing.
func (s Stretch) Idle() bool { return len(s.x.cuts)+len(s.y.cuts) == 0 && s.x.growth == 0 }

func (s Stretch) shift(p geom.Point) geom.Point { return geom.Pt(s.x.shift(p.X), s.y.shift(p.Y)) }

func (s Stretch) move(p geom.Point) geom.Point { return moved(p, s.shift(p)) }

// moved adds a shift without letting a short decimal grow a tail of rounding noise.
func moved(p, shift geom.Point) geom.Point {
	add := func(v, shift float64) float64 {
		short := func(v float64) float64 { return math.Round(v*1e6) / 1e6 }
		if shift == 0 || short(v) != v || math.Abs(v) < 1e-3 && math.Abs(shift) < 1e-3 {
			return v + shift
		}
		return short(v + shift)
	}
	return geom.Pt(add(p.X, shift.X), add(p.Y, shift.Y))
}

// Apply returns a stretched copy of a figure, with its routes, labels and frames.
func (s Stretch) Apply(f *figure.Figure) *figure.Figure {
	out := f.Clone()
	for v := range out.Nodes {
		n := &out.Nodes[v]
		n.Pos, n.Outside = s.move(n.Pos), shifted(n.Outside, s.shift(n.Pos))
	}
	for i := range out.Edges {
		e := &out.Edges[i]
		if e.Label != nil && e.Label.Placed {
			e.Label = shifted(e.Label, s.shiftAlong(f, int32(i), e.Label.Pos))
		}
		e.Route = s.route(f, out, int32(i))
	}
	s.frames(f, out)
	return out
}

func shifted(l *figure.Label, shift geom.Point) *figure.Label {
	if l == nil || !l.Placed || shift == (geom.Point{}) {
		return l
	}
	return &figure.Label{Pos: moved(l.Pos, shift), Half: l.Half, Placed: true}
}

// shiftAlong returns the shift of the point of edge i that is nearest to p.
func (s Stretch) shiftAlong(f *figure.Figure, i int32, p geom.Point) geom.Point {
	least, shift := math.Inf(1), s.shift(p)
	e := &f.Edges[i]
	for piece := range e.Route.Pieces(f.Nodes[e.Tail].Pos, f.Nodes[e.Head].Pos) {
		if near := geom.Nearest(p, piece[0], piece[3]); near.Dist(p) < least {
			share := near.Dist(piece[0]) / max(piece[3].Dist(piece[0]), math.SmallestNonzeroFloat64)
			least, shift = near.Dist(p), s.shiftOf(f, e, piece[0]).Lerp(s.shiftOf(f, e, piece[3]), share).Round()
		}
	}
	return shift
}

// shiftOf returns the shift of a point of an edge. What lies on an end node, or
// in line with it, moves with that node: so ends stay attached, and right angles right.
func (s Stretch) shiftOf(f *figure.Figure, e *figure.Edge, p geom.Point) geom.Point {
	const outline = 1.5 // how far outside its box an edge may end
	shift := s.shift(p)
	ends := [2]*figure.Node{&f.Nodes[e.Tail], &f.Nodes[e.Head]}
	arrows := [2]float64{float64(e.TailArrow), float64(e.HeadArrow)}
	if ends[0].Box().Clamp(p).Dist(p) < ends[1].Box().Clamp(p).Dist(p) { // the nearer end has the last word
		ends[0], ends[1], arrows[0], arrows[1] = ends[1], ends[0], arrows[1], arrows[0]
	}
	for end, n := range ends {
		own, off := s.shift(n.Pos), p.Sub(n.Pos)
		attached := e.Loop() || f.Clipped && n.Box().Grow(arrows[end]+outline).Holds(p)
		if attached || !e.Route.Curved && math.Abs(off.X) <= n.Half.X {
			shift.X = own.X
		}
		if attached || !e.Route.Curved && math.Abs(off.Y) <= n.Half.Y {
			shift.Y = own.Y
		}
	}
	return shift
}

func (s Stretch) route(f, out *figure.Figure, i int32) figure.Route {
	e := &f.Edges[i]
	route := e.Route.Map(func(p geom.Point) geom.Point { return moved(p, s.shiftOf(f, e, p)) })
	tail, head := &out.Nodes[e.Tail], &out.Nodes[e.Head]
	if !e.Drawn || !f.Clipped || len(route.Points) == 0 || s.shift(f.Nodes[e.Tail].Pos) == s.shift(f.Nodes[e.Head].Pos) {
		return route
	}
	// An edge that looked straight stays so.
	const wobble = 2
	chords := 0
	geom.Simplify(f.Path(nil, i), wobble, func(int, int, float64) { chords++ })
	if chords > 1 || e.TailGroup != figure.NoGroup || e.HeadGroup != figure.NoGroup {
		return route
	}
	straight := new(figure.Route).Clip(tail, head, float64(e.TailArrow), float64(e.HeadArrow))
	return straight.Map(geom.Point.Round)
}

// frames stretches each frame, and keeps its label at its top.
func (s Stretch) frames(f, out *figure.Figure) {
	for g := range out.Groups {
		group := &out.Groups[g]
		if old := group.Frame; group.Framed {
			group.Frame = geom.Rect{Min: s.move(old.Min), Max: s.move(old.Max)}
			group.Label = shifted(group.Label, f.TopOf(group.Frame).Sub(f.TopOf(old)))
		}
	}
}
