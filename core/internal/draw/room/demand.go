// Package room opens bands in a drawing where new parts do not fit.
package room

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A demand asks for more room somewhere between two values of one coordinate.
type demand struct{ low, high, amount float64 }

type demands struct{ x, y []demand }

// either asks for room between two points along the axis that needs less of it.
func (d *demands) either(a, b, amount geom.Point) {
	span := geom.Span(a, b)
	switch {
	case a.X != b.X && (amount.X <= amount.Y || a.Y == b.Y):
		d.x = append(d.x, demand{span.Min.X, span.Max.X, amount.X})
	case a.Y != b.Y:
		d.y = append(d.y, demand{span.Min.Y, span.Max.Y, amount.Y})
	}
}

// Needed returns the least stretch that parts what a new node or edge of a
// complete scene overlaps, and lets each new edge rise clear of its ends. A
// generosity above 1 leaves more room than the drawing's own gaps.
func Needed(s *scoring.Scene, generosity float64) Stretch {
	f := s.Figure
	var d demands
	for v := range int32(len(f.Nodes)) {
		if !f.Nodes[v].Pinned {
			d.aroundNode(s, v, generosity)
		}
	}
	for e := range int32(len(f.Edges)) {
		if edge := &f.Edges[e]; !edge.Drawn && !edge.Loop() {
			d.alongEdge(s, e, generosity)
		}
	}
	return Stretch{x: meet(d.x, s.Unit), y: meet(d.y, s.Unit)}
}

func (d *demands) aroundNode(s *scoring.Scene, v int32, generosity float64) {
	n := &s.Figure.Nodes[v]
	s.Lift(v)
	s.NodeScore(v, n.Pos)
	s.Place(v, n.Pos)
	for _, u := range s.Culprits.Nodes {
		other := &s.Figure.Nodes[u]
		d.either(n.Pos, other.Pos, geom.Pt(s.NodeGap, s.NodeGap).Scale(generosity).Sub(n.Box().Apart(other.Box())))
	}
	for _, e := range s.Culprits.Edges {
		d.between(n, s.Line(e).Path, s.Clearance*generosity)
	}
}

func (d *demands) alongEdge(s *scoring.Scene, e int32, generosity float64) {
	line := s.Erase(e)
	s.Contacts(line)
	s.Draw(line)
	for _, v := range s.Culprits.Nodes {
		d.between(&s.Figure.Nodes[v], line.Path, s.Clearance*generosity)
	}
	tail, head := &s.Figure.Nodes[s.Figure.Edges[e].Tail], &s.Figure.Nodes[s.Figure.Edges[e].Head]
	gap := head.Box().Min.Y - tail.Box().Max.Y
	if (!tail.Pinned || !head.Pinned) && tail.Pos.Y < head.Pos.Y && gap < s.RowGap/3 {
		d.y = append(d.y, demand{tail.Pos.Y, head.Pos.Y, s.RowGap - gap})
	}
}

// between asks for a line to be moved out of a node's box.
func (d *demands) between(n *figure.Node, path []geom.Point, clearance float64) {
	nearest := path[0]
	for i := 1; i < len(path); i++ {
		if p := geom.Nearest(n.Pos, path[i-1], path[i]); p.Dist(n.Pos) < nearest.Dist(n.Pos) {
			nearest = p
		}
	}
	off := nearest.Sub(n.Pos)
	amount := geom.Pt(n.Half.X-math.Abs(off.X)+clearance, n.Half.Y-math.Abs(off.Y)+clearance)
	// A line is not moved by a band that runs across it.
	if math.Abs(off.X) < math.Abs(off.Y)/3 {
		amount.X = math.Inf(1)
	} else if math.Abs(off.Y) < math.Abs(off.X)/3 {
		amount.Y = math.Inf(1)
	}
	d.either(n.Pos, nearest, amount)
}

// meet chooses bands that satisfy every demand, letting each band serve as many as it can.
func meet(list []demand, unit float64) axis {
	slices.SortFunc(list, func(a, b demand) int {
		return cmp.Or(cmp.Compare(a.high, b.high), cmp.Compare(b.low, a.low), cmp.Compare(b.amount, a.amount))
	})
	var bands axis
	for _, d := range list {
		if missing := d.amount - (bands.shift(d.high) - bands.shift(d.low)); missing > 0 {
			bands.open((d.low+d.high)/2, whole(missing, unit))
		}
	}
	return bands
}
