package core

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A numbering gives names numbers from 1, and the empty name zero.
type numbering map[string]int32

func (n numbering) number(name string) int32 {
	if name != "" && n[name] == 0 {
		n[name] = int32(len(n) + 1)
	}
	return n[name]
}

func int32s(list []int) []int32 { return mapAll(list, func(i int) int32 { return int32(i) }) }

func (s *Style) hidden() bool { return s != nil && s.Invisible }

const diagonal = math.Sqrt2 / 2

var compassVectors = [...]Point{
	North: {0, 1}, NorthEast: {diagonal, diagonal}, East: {1, 0}, SouthEast: {diagonal, -diagonal},
	South: {0, -1}, SouthWest: {-diagonal, -diagonal}, West: {-1, 0}, NorthWest: {-diagonal, diagonal},
}

// wishesIn returns nil for an edge that asks for nothing unusual.
func (t turn) wishesIn(e *Edge, names numbering) *figure.Wishes {
	const mostRows, mostWeight = 1000, 1e4 // more would only stretch the page, or overflow a sum
	joint := func(j Joint) figure.Joint {
		var facing geom.Point
		if j.Side != AnySide {
			facing = t.in(compassVectors[j.Side])
		}
		return figure.Joint{Facing: facing, Shared: names.number(j.Shared), ToCenter: j.ToCenter}
	}
	w := figure.Usual
	w.Unconstrained, w.Tail, w.Head = e.Unconstrained, joint(e.TailJoint), joint(e.HeadJoint)
	if e.MinRows != nil {
		w.MinRows = int32(min(*e.MinRows, mostRows))
	}
	if e.Weight != nil {
		w.Weight = float32(min(*e.Weight, mostWeight))
	}
	if w == figure.Usual {
		return nil
	}
	return new(w)
}

// makeLenient lets the wishes of f, a figure of d, outrank the direction of its edges.
func makeLenient(f *figure.Figure, d *Drawing) {
	f.Lenient = true
	row := f.RowSets()
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Exempt = e.Wish().Unconstrained || e.Wish().MinRows == 0 || d.Edges[i].Undirected || row[e.Tail] == row[e.Head]
	}
}

// asLabels returns the end labels that have a size.
func (l *EndLabels) asLabels() (tail, head *Label) {
	if l != nil && l.TailSize != (Size{}) {
		tail = &Label{Text: l.Tail, Size: l.TailSize, Pos: l.TailPos}
	}
	if l != nil && l.HeadSize != (Size{}) {
		head = &Label{Text: l.Head, Size: l.HeadSize, Pos: l.HeadPos}
	}
	return tail, head
}

func (t turn) endLabelsOut(old *EndLabels, e *figure.Edge) *EndLabels {
	tail, head := old.asLabels()
	newTail, newHead := t.labelOut(tail, e.TailLabel), t.labelOut(head, e.HeadLabel)
	if newTail == tail && newHead == head {
		return old
	}
	placed := *old
	if tail != nil {
		placed.TailPos = newTail.Pos
	}
	if head != nil {
		placed.HeadPos = newHead.Pos
	}
	return &placed
}
