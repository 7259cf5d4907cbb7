package arrange

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/poll"
)

// FlawKind is a way in which a drawn part fails to be upward planar.
type FlawKind uint8

// The kinds of flaw.
const (
	Crossing FlawKind = iota // two edges cross or touch
	Shared                   // two edges run on one line
	Backward                 // an edge runs down somewhere
	Level                    // an edge runs level somewhere
	Loop                     // an edge is a loop
	Through                  // an edge runs through the centre of a node at which it does not end
	Stacked                  // two nodes lie on one spot
)

// A Flaw names the edges and nodes involved; unused places hold -1. What an
// edge does inside the box of one of its own ends is no flaw.
type Flaw struct {
	Kind  FlawKind
	Edges [2]int32
	Nodes [2]int32
	At    geom.Point
}

var nobody = [2]int32{none, none}

// outlineSlack is how far outside a box Graphviz may end an edge, by rounding and pen width.
const outlineSlack = 1.5

// An audit collects the flaws of a net.
type audit struct {
	*net
	f       *figure.Figure
	found   []Flaw
	covered []int32 // nodes that lie on another node or on a foreign edge
}

func (a *audit) report(kind FlawKind, edge, other int32, at geom.Point) {
	if other != none && other < edge {
		edge, other = other, edge
	}
	flaw := Flaw{Kind: kind, Edges: [2]int32{edge, other}, Nodes: nobody, At: at}
	if len(a.found) == 0 || !flaw.repeats(&a.found[len(a.found)-1]) {
		a.found = append(a.found, flaw)
	}
}

// hidden reports whether the segment from p to q lies in the box of one end of an edge.
func (a *audit) hidden(edge int32, p, q geom.Point) bool {
	e := &a.f.Edges[edge]
	for _, v := range [2]int32{e.Tail, e.Head} {
		node, slack := &a.f.Nodes[v], outlineSlack
		if node.Half == (geom.Point{}) {
			slack = a.tolerance
		}
		if box := node.Box().Grow(slack); box.Holds(p) && box.Holds(q) {
			return true
		}
	}
	return false
}

// directions finds the loops, and the edges that do not rise all the way.
func (a *audit) directions() {
	for i := range a.f.Edges {
		if e := &a.f.Edges[i]; e.Drawn && e.Loop() {
			a.report(Loop, int32(i), none, a.f.Nodes[e.Tail].Pos)
		}
	}
	for _, piece := range a.edgePieces() {
		p, q := a.points[piece.from], a.points[piece.to]
		if p.Y < q.Y {
			continue
		}
		e := &a.f.Edges[piece.edge]
		rises := a.points[a.pointOf[e.Tail]].Y < a.points[a.pointOf[e.Head]].Y
		switch {
		case e.Loop() || rises && a.hidden(piece.edge, p, q):
		case p.Y == q.Y:
			a.report(Level, piece.edge, none, p.Lerp(q, 0.5))
		default:
			a.report(Backward, piece.edge, none, p.Lerp(q, 0.5))
		}
	}
}

// contacts finds what meets in a sound net. Of many edges in one place, each is paired with the first.
func (a *audit) contacts(ctx context.Context) error {
	nodeAt := a.stacks()
	firstAt, firstOn := instance.Filled(len(a.points), none), instance.Filled(len(a.spans), none)
	claim := func(first *int32, kind FlawKind, edge int32, p, q geom.Point) {
		switch {
		case *first == edge || a.hidden(edge, p, q):
		case *first == none:
			*first = edge
		default:
			a.report(kind, *first, edge, p.Lerp(q, 0.5))
		}
	}
	for i, piece := range a.edgePieces() {
		if err := poll.Err(ctx, i); err != nil {
			return err
		}
		if len(a.spans) < len(a.pieces) {
			claim(&firstOn[a.spanOf[i]], Shared, piece.edge, a.points[piece.from], a.points[piece.to])
		}
		e, v := &a.f.Edges[piece.edge], nodeAt[piece.to]
		if v == none {
			claim(&firstAt[piece.to], Crossing, piece.edge, a.points[piece.to], a.points[piece.to])
		} else if piece.to != a.pointOf[e.Head] && piece.to != a.pointOf[e.Tail] {
			a.covered = append(a.covered, v)
			a.found = append(a.found, Flaw{Through, [2]int32{piece.edge, none}, [2]int32{v, none}, a.points[piece.to]})
		}
	}
	return nil
}

// stacks finds the nodes that share a spot, and returns the first node at each point.
func (a *audit) stacks() []int32 {
	nodeAt := instance.Filled(len(a.points), none)
	for v, p := range a.pointOf {
		switch {
		case p == none:
		case nodeAt[p] == none:
			nodeAt[p] = int32(v)
		default:
			first := nodeAt[p]
			a.covered = append(a.covered, first, int32(v))
			if !a.f.Nodes[first].StandIn && !a.f.Nodes[v].StandIn {
				a.found = append(a.found, Flaw{Stacked, nobody, [2]int32{first, int32(v)}, a.points[p]})
			}
		}
	}
	return nodeAt
}

func (f *Flaw) repeats(earlier *Flaw) bool {
	return f.Edges == earlier.Edges && f.Nodes == earlier.Nodes && (f.Kind == earlier.Kind || f.Kind == Crossing)
}

// flaws lists each flaw once, in order. Edges that share a segment are not said to cross as well.
func (a *audit) flaws(ctx context.Context) (flaws []Flaw, err error) {
	if len(a.found) == 0 {
		return nil, nil
	}
	byEdge := instance.GroupBy(len(a.f.Edges)+1, len(a.found), func(i int32) int32 { return a.found[i].Edges[0] + 1 })
	var byKind [Stacked + 1][]Flaw
	for key := range int32(byEdge.Len()) {
		if err := poll.Err(ctx, key); err != nil {
			return nil, err
		}
		list := byEdge.Of(key)
		slices.SortFunc(list, func(i, j int32) int { // a pair's Shared comes before its Crossing
			x, y := &a.found[i], &a.found[j]
			return cmp.Or(int(x.Edges[1]-y.Edges[1]), int(y.Kind)-int(x.Kind), slices.Compare(x.Nodes[:], y.Nodes[:]), int(i-j))
		})
		var last *Flaw
		for _, i := range list {
			if flaw := &a.found[i]; last == nil || !flaw.repeats(last) {
				byKind[flaw.Kind], last = append(byKind[flaw.Kind], *flaw), flaw
			}
		}
	}
	return slices.Concat(byKind[:]...), nil
}

func (a *audit) buried() []int32 {
	if len(a.covered) == 0 {
		return nil
	}
	wanted := make([]bool, len(a.f.Nodes))
	for i := range a.f.Edges {
		if e := &a.f.Edges[i]; !e.Drawn {
			wanted[e.Tail], wanted[e.Head] = true, true
		}
	}
	slices.Sort(a.covered)
	return slices.DeleteFunc(slices.Compact(a.covered), func(v int32) bool { return !wanted[v] })
}
