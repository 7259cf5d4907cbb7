package settle

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

const none = -1

// A state is a figure as boxes and polylines. A pass moves them in x only, so the pass for y sees them transposed.
type state struct {
	Options
	f          *figure.Figure
	transposed bool
	quantum    float64 // of every shift
	// boxes holds the nodes, then the frames, each empty if it is left out, and then labels and loops.
	boxes []box
	lines []line
}

// A box is a node, a frame, a label or a loop.
type box struct {
	geom.Rect
	shift geom.Point // so far
	// node is the node that it is or moves with, and edge the edge whose label it is.
	node, edge int32
	needy      bool
	// obstacle is false for what is in nothing's way.
	obstacle bool
	// inset is the room that a frame keeps within its low and its high sides.
	inset [2]geom.Point
}

// A line is an edge, from centre to centre.
type line struct {
	edge     int32
	points   []geom.Point
	needy    bool
	deformed bool
	// rigid says that upright and level pieces stay so.
	rigid bool
}

func newState(f *figure.Figure, o Options) *state {
	s := &state{Options: o, f: f}
	present := func(v int32) bool { return f.Nodes[v].Pinned || !o.DrawnOnly }
	for v := range int32(len(f.Nodes)) {
		n := &f.Nodes[v]
		b := box{Rect: geom.Around(n.Pos, n.Room()), node: v, edge: none, obstacle: !n.StandIn && !n.Backdrop}
		if b.needy = !n.Pinned || int(v) < len(o.Grown) && o.Grown[v]; !present(v) {
			b = box{Rect: geom.Nowhere, node: v, edge: none}
		}
		s.boxes = append(s.boxes, b)
	}
	for g := range f.Groups {
		s.boxes = append(s.boxes, s.frameBox(&f.Groups[g]))
	}
	for v := range f.Nodes {
		for g := f.Nodes[v].Group; g != figure.NoGroup && s.boxes[v].needy; g = f.Groups[g].Parent {
			s.frame(g).needy = true
		}
	}
	add := func(r geom.Rect, node, edge int32, needy bool) {
		if !r.Empty() {
			s.boxes = append(s.boxes, box{Rect: r, node: node, edge: edge, needy: needy, obstacle: true})
		}
	}
	for v := range int32(len(f.Nodes)) {
		if present(v) {
			add(f.Nodes[v].Outside.Box(), v, none, !f.Nodes[v].Pinned)
		}
	}
	for i := range int32(len(f.Edges)) {
		switch e := &f.Edges[i]; {
		case !e.Drawn && o.DrawnOnly:
		case e.Loop():
			add(geom.Bounds(f.Path(nil, i)).Union(e.Label.Box()), e.Tail, none, false)
		default:
			s.lines = append(s.lines, line{edge: i, points: s.polyline(i), needy: !e.Drawn, rigid: e.Drawn && !e.Route.Curved || f.Square})
			add(e.Label.Box(), none, i, !e.Drawn)
		}
	}
	return s
}

func (s *state) frame(g int32) *box { return &s.boxes[len(s.f.Nodes)+int(g)] }

func (s *state) frameBox(g *figure.Group) box {
	b := box{Rect: geom.Nowhere, node: none, edge: none}
	if g.Framed {
		bare := *g
		bare.Framed = false
		content := geom.Around(geom.Point{}, g.Frame.Half())
		around := s.f.FrameFor(&bare, content)
		b.Rect, b.obstacle, b.inset = g.Frame, true, [2]geom.Point{content.Min.Sub(around.Min), around.Max.Sub(content.Max)}
	}
	return b
}

// polyline returns the corners of an edge. Those of a curve are few, since it will be smoothed again.
func (s *state) polyline(i int32) []geom.Point {
	e, path := &s.f.Edges[i], s.f.Path(nil, i)
	if len(path) == 1 {
		return append(path, path[0])
	}
	if !e.Drawn || !e.Route.Curved && !s.f.Clipped {
		return path
	}
	first, last := 0, len(path)-1
	if e.Ported() && len(path) > 3 {
		first, last = 1, last-1
	}
	corners := slices.Clone(path[:first+1])
	geom.Simplify(path[first:last+1], s.Clearance/4, func(_, to int, _ float64) { corners = append(corners, path[first+to]) })
	return append(corners, path[last+1:]...)
}

func flip(p geom.Point) geom.Point { return geom.Pt(p.Y, p.X) }

func (s *state) transpose() {
	s.transposed = !s.transposed
	for i := range s.boxes {
		b := &s.boxes[i]
		b.Min, b.Max, b.shift, b.inset = flip(b.Min), flip(b.Max), flip(b.shift), [2]geom.Point{flip(b.inset[0]), flip(b.inset[1])}
	}
	for _, l := range s.lines {
		for k, p := range l.points {
			l.points[k] = flip(p)
		}
	}
}

// figure returns a copy of the figure with everything where the state has it.
func (s *state) figure(ctx context.Context) *figure.Figure {
	f := s.f.Clone()
	with := func(v int32) func(geom.Point) geom.Point { return figure.Shifter(s.boxes[v].shift) }
	for v := range int32(len(f.Nodes)) {
		n := &f.Nodes[v]
		n.Pos, n.Outside = with(v)(n.Pos), n.Outside.Moved(with(v))
	}
	for g := range int32(len(f.Groups)) {
		if group, b := &f.Groups[g], s.frame(g); group.Framed && b.Rect != group.Frame {
			frame := geom.Rect{Min: figure.Shifter(b.Min.Sub(group.Frame.Min))(group.Frame.Min), Max: figure.Shifter(b.Max.Sub(group.Frame.Max))(group.Frame.Max)}
			if group.Label != nil {
				group.Label = group.Label.Moved(figure.Shifter(f.TitlePlace(group, frame).Sub(f.TitlePlace(group, group.Frame))))
			}
			group.Frame = frame
		}
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Route, e.TailLabel, e.HeadLabel = e.Route.Map(with(e.Tail)), e.TailLabel.Moved(with(e.Tail)), e.HeadLabel.Moved(with(e.Head))
		if e.Loop() {
			e.Label = e.Label.Moved(with(e.Tail))
		}
	}
	for _, b := range s.boxes {
		if b.edge != none {
			f.Edges[b.edge].Label = f.Edges[b.edge].Label.Moved(figure.Shifter(b.shift))
		}
	}
	var bent []int32
	for _, l := range s.lines {
		if e := &f.Edges[l.edge]; l.deformed {
			if e.Route = (figure.Route{Points: s.bends(&l, e)}); e.Drawn && f.Clipped {
				bent = append(bent, l.edge)
			}
		}
	}
	s.reshape(ctx, f, bent)
	return f
}

// bends returns the points of a line's route, which holds its end where that is no node.
func (s *state) bends(l *line, e *figure.Edge) []geom.Point {
	first, end := 1, len(l.points)-1
	if e.Drawn && s.f.Nodes[e.Tail].StandIn {
		first--
	}
	if e.Drawn && s.f.Nodes[e.Head].StandIn {
		end++
	}
	points := slices.Clone(l.points[first:end])
	for k, p := range points {
		points[k] = s.tidy(p)
	}
	return points
}

// tidy drops the digits that shifting has added to a point, unless the drawing is too small to bear it.
func (s *state) tidy(p geom.Point) geom.Point {
	const steps = 1e4
	if s.quantum < 1 {
		return p
	}
	return geom.Pt(math.Round(p.X*steps)/steps, math.Round(p.Y*steps)/steps)
}

// reshape smooths and cuts the drawn edges that have become polylines.
func (s *state) reshape(ctx context.Context, f *figure.Figure, bent []int32) {
	if len(bent) == 0 {
		return
	}
	work := f.Clone()
	for v := range work.Nodes {
		work.Nodes[v].Pinned = work.Nodes[v].Pinned || !s.DrawnOnly
	}
	// Shaping looks at every edge of a node, so those that have no route yet are left out.
	work.Edges = work.Edges[:0]
	place := make([]int32, len(f.Edges))
	for i, e := range f.Edges {
		if e.Drawn = e.Drawn || !s.DrawnOnly && !e.Loop(); e.Drawn {
			place[i], work.Edges = int32(len(work.Edges)), append(work.Edges, e)
		}
	}
	shaped := instance.Pick(place, bent)
	for _, i := range shaped {
		work.Edges[i].Drawn = false
	}
	scene := scoring.New(work, s.Spacing)
	for _, i := range shaped {
		scene.Draw(scene.Trace(i, work.Edges[i].Route))
	}
	finish.Shape(ctx, scene, shaped)
	for _, i := range bent {
		f.Edges[i].Route = work.Edges[place[i]].Route
	}
}
