package figure

import "github.com/upe/upe/core/internal/geom"

// Box returns the box of a label, which is empty if it is nil or has no place.
func (l *Label) Box() geom.Rect {
	if l == nil || !l.Placed {
		return geom.Nowhere
	}
	return geom.Around(l.Pos, l.Half)
}

// Labels returns the edge's three labels, for reading or replacing. Any may be nil.
func (e *Edge) Labels() [3]**Label { return [3]**Label{&e.Label, &e.TailLabel, &e.HeadLabel} }

// Unplaced returns the label without its place.
func (l *Label) Unplaced() *Label {
	if l == nil || !l.Placed {
		return l
	}
	return &Label{Half: l.Half}
}

// Moved returns the label at the place that move gives for its own.
func (l *Label) Moved(move func(geom.Point) geom.Point) *Label {
	if l == nil || !l.Placed || move(l.Pos) == l.Pos {
		return l
	}
	return &Label{Pos: move(l.Pos), Half: l.Half, Placed: true}
}

// GroupsInUse marks the groups that hold a node.
func (f *Figure) GroupsInUse() []bool {
	used := make([]bool, len(f.Groups))
	for v := range f.Nodes {
		for g := f.Nodes[v].Group; g != NoGroup && !used[g]; g = f.Groups[g].Parent {
			used[g] = true
		}
	}
	return used
}

// Extent returns the box around a figure in which everything has a place.
func (f *Figure) Extent() geom.Rect {
	box := geom.Nowhere
	for v := range f.Nodes {
		n := &f.Nodes[v]
		box = box.Union(geom.Around(n.Pos, n.Room())).Union(n.Outside.Box())
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		box = box.Union(geom.Bounds(e.Route.Points))
		for _, l := range e.Labels() {
			box = box.Union((*l).Box())
		}
	}
	for g, used := range f.GroupsInUse() {
		if used && f.Groups[g].Framed {
			box = box.Union(f.Groups[g].Frame)
		}
	}
	return box
}

// Shifter returns a function that adds a shift to a point. Adding hundredths
// leaves noise in the last digits, which is all that it rounds away.
func Shifter(shift geom.Point) func(geom.Point) geom.Point {
	return func(at geom.Point) geom.Point {
		if sum := at.Add(shift); shift == (geom.Point{}) || sum.Dist(sum.Round()) > 1e-9 {
			return sum
		}
		return at.Add(shift).Round()
	}
}

// Move applies a map that keeps upright boxes upright to every place in the figure.
func (f *Figure) Move(move func(geom.Point) geom.Point) {
	for v := range f.Nodes {
		n := &f.Nodes[v]
		n.Pos, n.Outside = move(n.Pos), n.Outside.Moved(move)
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Route = e.Route.Map(move)
		for _, l := range e.Labels() {
			*l = (*l).Moved(move)
		}
	}
	for g := range f.Groups {
		if group := &f.Groups[g]; group.Framed {
			group.Frame, group.Label = geom.Span(move(group.Frame.Min), move(group.Frame.Max)), group.Label.Moved(move)
		}
	}
}

// Undraw takes an edge's route and the places of its labels away. A point that stands for a group at one of its ends becomes free.
func (f *Figure) Undraw(i int32) {
	e := &f.Edges[i]
	e.Drawn, e.Route = false, Route{}
	for _, l := range e.Labels() {
		*l = (*l).Unplaced()
	}
	for _, end := range [2][2]int32{{e.Tail, e.TailGroup}, {e.Head, e.HeadGroup}} {
		if n := &f.Nodes[end[0]]; n.StandIn {
			n.Pinned, n.Group = false, end[1]
		}
	}
}

// Bare returns a copy of f in which nothing is drawn, but for the frames of empty groups.
func (f *Figure) Bare() *Figure {
	bare := f.Clone()
	for v := range bare.Nodes {
		n := &bare.Nodes[v]
		n.Pinned, n.Outside = false, n.Outside.Unplaced()
	}
	for i := range int32(len(bare.Edges)) {
		bare.Undraw(i)
	}
	for g, used := range bare.GroupsInUse() {
		if group := &bare.Groups[g]; used {
			group.Framed, group.Label = false, group.Label.Unplaced()
		}
	}
	return bare
}
