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
	// EndRows lists sets of nodes that wish to stand lowest or highest.
	EndRows []EndRow
	// Lenient says that rows and frames outrank direction and crossings, as they do in a best effort.
	Lenient bool
	// NodeGap and RowGap are the room wished for between boxes; zero if unknown.
	NodeGap, RowGap float64
	// Clipped and Curved are the form of new routes.
	Clipped, Curved bool
	// Square asks for right angles in new routes.
	Square bool
	// Top is the unit vector that points to the top of the page, where groups have their labels.
	// Right points to its right side.
	Top, Right geom.Point
}

// An EndRow is a set of nodes that wish to share the first or last row of a group, or of the whole for NoGroup.
type EndRow struct {
	Nodes       []int32
	Group       int32
	Last, Alone bool
}

// A Node is a vertex with a box. The verdict depends on Pos and Pinned alone.
type Node struct {
	Pos  geom.Point
	Half geom.Point // half the box's width and height
	// Outline is the shape's polygon in the box from -1 to 1, or nil for an ellipse.
	Outline []geom.Point
	Outside *Label
	// Overhang is half the size of a label that is larger than the box.
	Overhang geom.Point
	// Within is a region that a free node should not leave.
	Within *geom.Rect
	Group  int32
	// Column is shared by nodes whose edges to each other should be upright; zero for none.
	Column int32
	Pinned bool
	// Fixed marks a pinned node that evolving may not move.
	Fixed bool
	// Backdrop marks a shape that is in nothing's way, and Hidden one that is not painted.
	Backdrop, Hidden bool
	// Homed marks a free node that should stay near Pos.
	Homed bool
	// StandIn marks a bare point that stands for a group at the end of one edge.
	StandIn bool
	// OrderedOut and OrderedIn wish for edges to lie left to right by index.
	OrderedOut, OrderedIn bool
}

// Box returns the node's box.
func (n *Node) Box() geom.Rect { return geom.Around(n.Pos, n.Half) }

// Room returns half the size of what the node covers, its label included.
func (n *Node) Room() geom.Point {
	return geom.Pt(max(n.Half.X, n.Overhang.X), max(n.Half.Y, n.Overhang.Y))
}

// An Edge is an arc, or a loop. Only an edge between pinned nodes is Drawn.
type Edge struct {
	Tail, Head           int32
	OutRank, InRank      int32
	TailGroup, HeadGroup int32      // the frame at which the line should stop
	TailArrow, HeadArrow float32    // the length of each arrowhead
	TailPort, HeadPort   *geom.Rect // relative to the node's centre
	Label                *Label
	Route                Route
	// Wishes is nil for most edges; read it through [Edge.Wish].
	Wishes *Wishes
	// TailLabel and HeadLabel stand near the ends.
	TailLabel, HeadLabel *Label
	Drawn                bool
	// Exempt marks an edge of a lenient figure that need not rise: it is
	// unconstrained or undirected, joins two nodes of one row, or asks for no rows.
	Exempt bool
	// Hidden marks an edge that is not painted. In a lenient figure, crossing it costs nothing.
	Hidden bool
}

// Wishes are what few edges ask for.
type Wishes struct {
	// MinRows is the least number of rows to rise, and Weight the price of length, where 1 is usual.
	MinRows int32
	Weight  float32
	// Unconstrained edges have no say in the choice of rows.
	Unconstrained bool
	Tail, Head    Joint
}

// A Joint is how an edge meets a node.
type Joint struct {
	// Facing is the unit vector along which the line leaves the port, or zero for any.
	Facing geom.Point
	// Shared is equal for the ends at one node that meet in one point; zero for none.
	Shared int32
	// ToCenter leaves the line uncut at the outline.
	ToCenter bool
}

// Usual is what an edge wishes unless it says otherwise.
var Usual = Wishes{MinRows: 1, Weight: 1}

// Wish returns the edge's wishes, which must not be changed.
func (e *Edge) Wish() *Wishes {
	if e.Wishes == nil {
		return &Usual
	}
	return e.Wishes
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
	// LabelBelow puts the label on the opposite side, and LabelAlign at the left end (-1), the middle or the right end (+1).
	LabelBelow bool
	LabelAlign int8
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
