// Package figure is a drawing as the inner stages see it: turned so that edges
// run up, with geometry and wishes but no text or style.
package figure

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

const (
	// NoRank marks an edge end that the embedding leaves open.
	NoRank int32 = math.MinInt32
	// NoGroup is the group of the top level.
	NoGroup int32 = -1
)

// A Figure is a partly or wholly drawn graph.
type Figure struct {
	Nodes  []Node
	Edges  []Edge
	Groups []Group // each after its parent

	// SameRow lists sets of nodes that wish to share a height.
	SameRow [][]int32
	// NodeGap and RowGap are the room wished for between boxes; zero if unknown.
	NodeGap, RowGap float64
	// Clipped and Curved are the form of new routes.
	Clipped, Curved bool
	// Top is the unit vector that points to the top of the page, where groups have their labels.
	Top geom.Point
}

// A Node is a vertex with a box. The verdict depends on Pos and Pinned alone.
type Node struct {
	Pos  geom.Point
	Half geom.Point // half the box's width and height
	// Outline is the shape's polygon in the box from -1 to 1, or nil for an ellipse.
	Outline []geom.Point
	Outside *Label
	Group   int32
	Pinned  bool
	// Homed marks a free node that should stay near Pos.
	Homed bool
	// StandIn marks a bare point that stands for a group at the end of one edge.
	StandIn bool
	// OrderedOut and OrderedIn wish for edges to lie left to right by index.
	OrderedOut, OrderedIn bool
}

// Box returns the node's box.
func (n *Node) Box() geom.Rect { return geom.Around(n.Pos, n.Half) }

// An Edge is an arc, or a loop. Only an edge between pinned nodes is Drawn.
type Edge struct {
	Tail, Head           int32
	OutRank, InRank      int32
	TailGroup, HeadGroup int32      // the frame at which the line should stop
	TailArrow, HeadArrow float32    // the length of each arrowhead
	TailPort, HeadPort   *geom.Rect // relative to the node's centre
	Label                *Label
	Route                Route
	Drawn                bool
}

// Other returns the end of e that is not v.
func (e *Edge) Other(v int32) int32 { return e.Tail + e.Head - v }

// Loop reports whether e joins a node to itself.
func (e *Edge) Loop() bool { return e.Tail == e.Head }

// Ranked reports whether either end of e has a rank.
func (e *Edge) Ranked() bool { return e.OutRank != NoRank || e.InRank != NoRank }

// A Group is a cluster. Its label lies inside its frame, on the side of [Figure.Top].
type Group struct {
	Parent int32
	Frame  geom.Rect
	Framed bool
	Margin float64
	Label  *Label
}

// A Label is the box of a text. Figures share labels, so replace one rather than edit it.
type Label struct {
	Pos, Half geom.Point
	Placed    bool
}

// Clone returns a copy whose nodes, edges and groups can be changed freely.
func (f *Figure) Clone() *Figure {
	c := *f
	c.Nodes, c.Edges, c.Groups = slices.Clone(f.Nodes), slices.Clone(f.Edges), slices.Clone(f.Groups)
	return &c
}

// Path appends the flattened line of edge i, from centre to centre.
func (f *Figure) Path(path []geom.Point, i int32) []geom.Point {
	e := &f.Edges[i]
	return e.Route.Flatten(path, f.Nodes[e.Tail].Pos, f.Nodes[e.Head].Pos)
}
