package core

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// figureOf turns d so that edges run up. Nodes, edges and groups keep their
// indices; each edge end that is no node gets a bare point after d's nodes.
func figureOf(d *Drawing, t turn) *figure.Figure {
	f := &figure.Figure{
		Nodes:   make([]figure.Node, len(d.Nodes)),
		Edges:   make([]figure.Edge, len(d.Edges)),
		Groups:  make([]figure.Group, len(d.Groups)),
		NodeGap: d.NodeGap, RowGap: d.RowGap,
		Clipped: d.Routing != Polylines, Curved: d.Routing == Curves,
		Top: t.in(Point{0, 1}), Right: t.in(Point{1, 0}),
	}
	outlines, names := map[Shape][]geom.Point{}, numbering{}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		outline, known := outlines[n.Shape]
		if !known {
			outline = mapAll(n.Shape.unitOutline(), func(p geom.Point) geom.Point { return t.in(Point(p)) })
			outlines[n.Shape] = outline
		}
		if n.Outline != nil {
			outline = mapAll(n.Outline, t.in)
		}
		f.Nodes[v] = figure.Node{
			Pos: t.in(n.Pos), Half: t.halfIn(n.Size), Outline: outline, Pinned: n.Placement == Pinned,
			OrderedOut: n.OrderedOut, OrderedIn: n.OrderedIn, Group: int32(n.Group) - 1,
			Outside:  t.labelIn(n.Outside, n.Placement == Pinned),
			Overhang: t.halfIn(n.Overhang), Within: mapOptional(n.Within, t.rectIn), Column: names.number(n.Column),
			Fixed: n.Fixed && n.Placement == Pinned, Backdrop: n.Backdrop, Hidden: n.Style.hidden(),
		}
	}
	for i := range d.Edges {
		f.Edges[i] = t.edgeIn(d, i, f)
		f.Edges[i].Wishes = t.wishesIn(&d.Edges[i], names)
	}
	for g := range d.Groups {
		f.Groups[g] = t.groupIn(&d.Groups[g])
	}
	for _, row := range d.SameRow {
		f.SameRow = append(f.SameRow, int32s(row))
	}
	for _, row := range d.EndRows {
		f.EndRows = append(f.EndRows, figure.EndRow{Nodes: int32s(row.Nodes), Group: int32(row.Group) - 1, Last: row.Last, Alone: row.Alone})
	}
	return f
}

func (t turn) edgeIn(d *Drawing, i int, f *figure.Figure) figure.Edge {
	e, drawn := &d.Edges[i], d.Drawn(i)
	out := figure.Edge{
		Tail: int32(e.Tail), Head: int32(e.Head), Drawn: drawn,
		OutRank: e.OutRank.dense(), InRank: e.InRank.dense(),
		TailArrow: float32(e.TailArrow.reach()), HeadArrow: float32(e.HeadArrow.reach()),
		TailPort: mapOptional(e.TailPort, t.rectIn), HeadPort: mapOptional(e.HeadPort, t.rectIn),
		TailGroup: int32(e.TailGroup) - 1, HeadGroup: int32(e.HeadGroup) - 1,
		Label: t.labelIn(e.Label, drawn), Hidden: e.Style.hidden(),
	}
	tail, head := e.EndLabels.asLabels()
	out.TailLabel, out.HeadLabel = t.labelIn(tail, drawn), t.labelIn(head, drawn)
	if drawn {
		out.Route = t.routeIn(e.Route)
	}
	standIn := func(group int32, at func([]Point) Point) int32 {
		node := figure.Node{Pinned: drawn, StandIn: true, Group: group}
		if drawn {
			node.Pos, node.Group = t.in(at(d.Path(i))), figure.NoGroup
		}
		f.Nodes = append(f.Nodes, node)
		return int32(len(f.Nodes) - 1)
	}
	if e.Tail == NoNode {
		out.Tail = standIn(out.TailGroup, func(path []Point) Point { return path[0] })
	}
	if e.Head == NoNode {
		out.Head = standIn(out.HeadGroup, func(path []Point) Point { return path[len(path)-1] })
	}
	return out
}

func (t turn) groupIn(g *Group) figure.Group {
	const usualMargin = 8
	out := figure.Group{Parent: int32(g.Parent) - 1, Margin: g.Margin, Label: t.labelIn(g.Label, g.Frame != nil)}
	out.LabelBelow, out.LabelAlign = g.LabelBelow, map[Alignment]int8{AlignLeft: -1, AlignRight: 1}[g.LabelAlign]
	if out.Margin == 0 {
		out.Margin = usualMargin
	}
	if g.Frame != nil {
		out.Frame, out.Framed = t.rectIn(*g.Frame), true
	}
	return out
}

func (t turn) labelIn(l *Label, keepPlace bool) *figure.Label {
	if l == nil {
		return nil
	}
	out := &figure.Label{Half: t.halfIn(l.Size)}
	if keepPlace && l.Pos != nil {
		out.Pos, out.Placed = t.in(*l.Pos), true
	}
	return out
}

func (r Rank) dense() int32 {
	if !r.Valid {
		return figure.NoRank
	}
	return max(r.Value, figure.NoRank+1)
}

// drawingOf returns partial with the geometry of the complete figure f.
// Routes and labels that did not change keep their identity.
func drawingOf(partial *Drawing, f *figure.Figure, t turn) *Drawing {
	d := partial.Clone()
	for v := range d.Nodes {
		n := &d.Nodes[v]
		n.Pos, n.Placement = t.out(f.Nodes[v].Pos), Pinned
		n.Outside = t.labelOut(n.Outside, f.Nodes[v].Outside)
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		if !partial.Drawn(i) || !t.same(e.Route, &f.Edges[i].Route) {
			e.Route = t.routeOut(f.Edges[i].Route)
		}
		e.Loose, e.Label = false, t.labelOut(e.Label, f.Edges[i].Label)
		e.EndLabels = t.endLabelsOut(e.EndLabels, &f.Edges[i])
	}
	for i := range d.Groups {
		g := &d.Groups[i]
		if frame := t.rectOut(f.Groups[i].Frame); f.Groups[i].Framed && (g.Frame == nil || *g.Frame != frame) {
			g.Frame = &frame
		}
		g.Label = t.labelOut(g.Label, f.Groups[i].Label)
	}
	d.Label = captionOf(partial, d)
	return d
}

// same reports whether a route is still what it was before it was turned.
func (t turn) same(old *Route, r *figure.Route) bool {
	return old.Curved == r.Curved && slices.EqualFunc(old.Points, r.Points, func(p Point, q geom.Point) bool { return t.in(p) == q }) &&
		samePoint(old.TailTip, mapOptional(r.TailTip, t.out)) && samePoint(old.HeadTip, mapOptional(r.HeadTip, t.out))
}

func (t turn) labelOut(old *Label, l *figure.Label) *Label {
	if old == nil {
		return nil
	}
	var pos *Point
	if l.Placed {
		pos = mapOptional(&l.Pos, t.out)
	}
	if samePoint(pos, old.Pos) {
		return old
	}
	return &Label{Text: old.Text, Size: old.Size, Pos: pos, Rich: old.Rich}
}

// Equal reports whether two routes, either of which may be nil, are the same.
func (r *Route) Equal(other *Route) bool {
	if r == nil || other == nil || r == other {
		return r == other
	}
	return r.Curved == other.Curved && slices.Equal(r.Points, other.Points) &&
		samePoint(r.TailTip, other.TailTip) && samePoint(r.HeadTip, other.HeadTip)
}

func samePoint(a, b *Point) bool { return a == b || a != nil && b != nil && *a == *b }
