// Package verify checks a finished figure against the partial one it came from.
// It shares nothing with the code that draws but the predicates of package geom.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/poll"
)

// A Report lists what keeps a figure from being an upward planar extension.
// Nodes and edges are new if the partial figure does not have them pinned or drawn.
type Report struct {
	Faults []Fault
	// Crossings are the pairs of edges, one of them new, that meet outside the
	// box of any node they share, in ascending order.
	Crossings []Crossing
	// Backward are the new edges, loops aside, that neither rise all the way from centre to
	// centre, nor lead to a higher node in right angles without ever running down.
	Backward []int32
}

// Clean reports whether nothing was found.
func (r Report) Clean() bool { return len(r.Faults)+len(r.Crossings)+len(r.Backward) == 0 }

// A Crossing is one place where two edges meet.
type Crossing struct {
	Edges [2]int32
	At    geom.Point
	// Grazing says that the edges meet only as true curves, and not once flattened.
	Grazing bool
}

// FaultKind is a way in which a figure can be wrong, apart from crossings and backward edges.
type FaultKind uint8

// The kinds of fault. After any before NodeOnNode, geometry is not looked at.
const (
	GraphChanged FaultKind = iota
	NodeMoved
	EdgeChanged
	NodeUnplaced // not Pinned, or not at a finite place
	EdgeUndrawn  // not Drawn, or without a finite route
	NodeOnNode
	NodeOnEdge
	OutOfRank // two edges of the node, the one of lower rank first
)

// A Fault names the nodes and edges involved.
type Fault struct {
	Kind         FaultKind
	Nodes, Edges []int32
}

func (f Fault) String() string {
	return f.Describe(
		func(v int32) string { return fmt.Sprint("node ", v) },
		func(e int32) string { return fmt.Sprint("edge ", e) })
}

// Describe puts the fault in a sentence, with the given names for nodes and edges.
func (f Fault) Describe(node, edge func(int32) string) string {
	var names []any
	for _, v := range f.Nodes {
		names = append(names, node(v))
	}
	for _, e := range f.Edges {
		names = append(names, edge(e))
	}
	return fmt.Sprintf(sentences[f.Kind], names...)
}

var sentences = [...]string{
	GraphChanged: "the nodes or edges are not the same",
	NodeMoved:    "%s was pinned, but has moved",
	EdgeChanged:  "%s was drawn, but has changed",
	NodeUnplaced: "%s has no position",
	EdgeUndrawn:  "%s has no route",
	NodeOnNode:   "%s lies on %s",
	NodeOnEdge:   "%s lies on %s",
	OutOfRank:    "at %s, %s and %s are not in the order of their ranks",
}

// Inspect checks complete, in which every node must be Pinned and every edge
// Drawn, against partial. Segments are tested exactly. A curve is tested both
// as its flattened polyline and, to a ten-millionth of a point, as itself.
//
// Only the new part is indexed; the rest costs one look-up a piece. The error is the context's.
func Inspect(ctx context.Context, partial, complete *figure.Figure) (Report, error) {
	return InspectUpTo(ctx, partial, complete, math.MaxInt)
}

// ErrTangled says that a figure has more crossings than were to be listed.
var ErrTangled = errors.New("too many crossings")

// InspectUpTo is [Inspect], but gives up with [ErrTangled] soon after it has found more than most crossings.
func InspectUpTo(ctx context.Context, partial, complete *figure.Figure, most int) (Report, error) {
	if faults := losses(partial, complete); len(faults) > 0 {
		return Report{Faults: faults}, nil
	}
	c := &contacts{partial: partial, f: complete, most: most}
	if err := c.find(ctx); err != nil {
		return Report{}, err
	}
	report := c.report()
	for i := range int32(len(complete.Edges)) {
		if !partial.Edges[i].Drawn && !complete.Edges[i].Loop() && !rises(complete, i) && !RisesInSteps(complete, i) {
			report.Backward = append(report.Backward, i)
		}
		if err := poll.Err(ctx, i); err != nil {
			return Report{}, err
		}
	}
	report.Faults = append(report.Faults, rankFaults(ctx, partial, complete)...)
	return report, ctx.Err()
}

// losses finds what is missing from complete, or differs from what was to be kept.
func losses(partial, complete *figure.Figure) (faults []Fault) {
	if len(partial.Nodes) != len(complete.Nodes) || len(partial.Edges) != len(complete.Edges) {
		return []Fault{{Kind: GraphChanged}}
	}
	for v := range int32(len(partial.Nodes)) {
		switch was, is := &partial.Nodes[v], &complete.Nodes[v]; {
		case !is.Pinned || !finite(is.Pos):
			faults = append(faults, Fault{Kind: NodeUnplaced, Nodes: []int32{v}})
		case was.Pinned && was.Pos != is.Pos:
			faults = append(faults, Fault{Kind: NodeMoved, Nodes: []int32{v}})
		}
	}
	for i := range int32(len(partial.Edges)) {
		switch was, is := &partial.Edges[i], &complete.Edges[i]; {
		case was.Tail != is.Tail || was.Head != is.Head || was.OutRank != is.OutRank || was.InRank != is.InRank:
			return []Fault{{Kind: GraphChanged}}
		case !is.Drawn || !finiteRoute(&is.Route):
			faults = append(faults, Fault{Kind: EdgeUndrawn, Edges: []int32{i}})
		case was.Drawn && !sameRoute(&was.Route, &is.Route):
			faults = append(faults, Fault{Kind: EdgeChanged, Edges: []int32{i}})
		}
	}
	return faults
}

// finite also rules out numbers whose products would overflow in a predicate.
func finite(p geom.Point) bool { return math.Abs(p.X) < 1e30 && math.Abs(p.Y) < 1e30 }

func finiteRoute(r *figure.Route) bool {
	for _, p := range r.Points {
		if !finite(p) {
			return false
		}
	}
	return (r.TailTip == nil || finite(*r.TailTip)) && (r.HeadTip == nil || finite(*r.HeadTip))
}

func sameRoute(a, b *figure.Route) bool {
	same := func(p, q *geom.Point) bool { return p == q || p != nil && q != nil && *p == *q }
	return a.Curved == b.Curved && slices.Equal(a.Points, b.Points) && same(a.TailTip, b.TailTip) && same(a.HeadTip, b.HeadTip)
}

func rises(f *figure.Figure, i int32) bool {
	e := &f.Edges[i]
	tail, head := f.Nodes[e.Tail].Pos, f.Nodes[e.Head].Pos
	for piece := range e.Route.Pieces(tail, head) {
		// The curve's slope is a quadratic with these Bernstein coefficients.
		a, b, c := piece[1].Y-piece[0].Y, piece[2].Y-piece[1].Y, piece[3].Y-piece[2].Y
		var steps [geom.Steps + 1]geom.Point
		if a < 0 || c < 0 || b < 0 && b*b > a*c || !figure.Rising(flatten(piece, &steps)) {
			return false
		}
	}
	return tail.Y < head.Y
}

func compareFaults(a, b Fault) int {
	return cmp.Or(int(a.Kind)-int(b.Kind), slices.Compare(a.Nodes, b.Nodes), slices.Compare(a.Edges, b.Edges))
}
