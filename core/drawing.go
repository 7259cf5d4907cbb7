package core

// A Point is a place on the page, in points (1/72 inch). Y grows upward.
type Point struct{ X, Y float64 }

// A Size is the width and height of a box, in points.
type Size struct{ W, H float64 }

// A Rect is an upright box, given by its lower left and upper right corners.
type Rect struct{ Min, Max Point }

// A Drawing is a directed graph of which any part may be drawn. Nodes and
// edges are named by their index.
type Drawing struct {
	ID     string
	Nodes  []Node
	Edges  []Edge
	Groups []Group

	// Direction is the way the source says that edges run, or [Auto].
	Direction Direction
	// Routing is the form that new edges take.
	Routing Routing
	// NodeGap and RowGap are the room that the source asks for between the
	// boxes of one row and between rows. At zero, room is measured from the
	// drawn part.
	NodeGap, RowGap float64
	// SameRow lists sets of nodes that should share a row. It is a wish, and
	// never makes a drawing impossible.
	SameRow [][]int
	// EndRows lists sets of nodes that should stand first or last. They are wishes too.
	EndRows []EndRow
	// RightAngles records that the source asks for right-angled edges. See [Options.Form].
	RightAngles bool

	Label *Label // the caption
	// LabelAbove puts a caption that has no place above the drawing, instead of below.
	LabelAbove bool

	Style *Style
	Data  []Attribute
}

// An EndRow is a set of nodes that should share the first or the last row.
type EndRow struct {
	Nodes []int
	Last  bool
	// Alone keeps other nodes off that row.
	Alone bool
	// Group is the group whose first or last row is meant, or [NoGroup] for the whole drawing's.
	Group GroupID
}

// Placement says whether a node's position counts.
type Placement uint8

const (
	// Unplaced nodes have no position.
	Unplaced Placement = iota
	// Pinned nodes keep their position.
	Pinned
	// Loose nodes have a position, but are placed anew unless [Options.Pin] names them.
	Loose
)

// A Node is a vertex with a box.
type Node struct {
	ID string
	// Label is the text shown, without markup; lines end in "\n".
	Label     string
	Pos       Point // the centre
	Size      Size
	Placement Placement
	Shape     Shape
	// OrderedOut and OrderedIn wish for the edges that leave or enter the node
	// to lie side by side in the order of [Drawing.Edges].
	OrderedOut, OrderedIn bool
	Group                 GroupID // the innermost group that holds the node
	Source                Position

	// Fixed marks a pinned node that stays in place even under [Options.Evolve].
	Fixed bool
	// Backdrop marks a shape that lies behind the drawing, and is in nothing's way.
	Backdrop bool
	// Column is a wish: edges between nodes with the same name here run straight along the direction.
	Column string
	// Within is a region, such as the cell of a swimlane, that the node should not leave when it is placed.
	Within *Rect
	// Overhang is the size of a label that is larger than the node, and needs room too; else zero.
	Overhang Size
	// Outline, if set, is the polygon at which edges meet the node, in place of that of Shape. Its corners run
	// counterclockwise in a box from -1 to 1, and each must be visible from the centre.
	Outline []Point

	// MinSize is the width or height that the source insists on, or zero.
	// [Drawing.Adopt] never makes the node smaller.
	MinSize Size
	// LabelShift is how far from the centre Label is shown, within the node. It has no bearing on the layout.
	LabelShift Point
	// Cells are the fields of a record or table, shown in place of Label.
	Cells []Cell
	// Rich is how Label is set, if there is more to say than Style does.
	Rich *RichText
	// Outside is a second label, beside the node.
	Outside *Label
	Style   *Style
	Data    []Attribute
}

// A Cell is one field of a record or table.
type Cell struct {
	Box    Rect // relative to the node's centre
	Text   string
	Border bool
	Style  *Style    // nil for the node's own
	Rich   *RichText // how Text is set, if there is more to say than Style does
}

// NoNode is the end of an edge that is attached to a group alone.
const NoNode = -1

// An Edge runs from Tail to Head, whatever its arrowheads show. It is drawn
// when it has a route, is not loose, and both its ends are pinned.
type Edge struct {
	ID         string
	Tail, Head int // indices of nodes, or [NoNode]
	Route      *Route
	// Loose edges are routed anew although they have a route.
	Loose bool
	// Undirected records that the source gives the edge no direction. An exact
	// drawing still has it run from Tail to Head.
	Undirected bool
	// Unconstrained exempts the edge from choosing rows and, under
	// [Options.BestEffort] and [Options.Evolve], from running in the direction.
	Unconstrained bool
	// MinRows is how many rows the edge should advance at least; nil means 1.
	MinRows *int
	// Weight is how much the edge's being short and straight matters; nil means 1.
	Weight *float64
	// OutRank and InRank fix the embedding: among the edges that leave or enter
	// one node, the smaller rank lies further left, or further up when edges
	// run sideways. Equal ranks may lie in any order.
	OutRank, InRank Rank
	// TailGroup and HeadGroup name a group at whose frame the edge ends.
	TailGroup, HeadGroup GroupID
	TailArrow, HeadArrow Arrow
	// TailPort and HeadPort are where a new route should meet its nodes,
	// relative to their centres: a field of a record, or a single point.
	TailPort, HeadPort *Rect
	// TailJoint and HeadJoint say how a new route should meet them.
	TailJoint, HeadJoint Joint
	Source               Position

	Label     *Label
	EndLabels *EndLabels
	// Outside is a second label. It is for showing only, and gets no room.
	Outside *Label
	Style   *Style
	Data    []Attribute
}

// EndLabels are short texts at the two ends of an edge, such as multiplicities.
// One that has a size gets room and a place when its edge is drawn.
type EndLabels struct {
	Tail, Head         string
	TailSize, HeadSize Size
	TailPos, HeadPos   *Point // the centres; nil until they are placed
	TailRich, HeadRich *RichText
}

// A Joint is how an edge should meet a node. The zero Joint stops at the outline, coming from any side.
type Joint struct {
	// Side is the side of the port from which the edge comes.
	Side Compass
	// ToCenter lets the line run on to the centre of the node or port.
	ToCenter bool
	// Shared makes the ends at one node that have the same name here meet in one point.
	Shared string
}

// A Compass is a side or corner, as seen on the page.
type Compass uint8

// The compass points.
const (
	AnySide Compass = iota
	North
	NorthEast
	East
	SouthEast
	South
	SouthWest
	West
	NorthWest
)

// A Rank is an optional place in a left-to-right order.
type Rank struct {
	Value int32
	Valid bool
}

// A Route is the line of an edge. In full it runs from the tail's centre
// through TailTip, Points and HeadTip to the head's centre, so the zero Route
// is a straight line. At an end that is [NoNode] it stops at its last point.
type Route struct {
	// Points are the corners of a polyline or, if Curved, the 3k+1 control
	// points of a chain of cubic Bézier curves.
	Points []Point
	Curved bool
	// TailTip and HeadTip are the tips of arrowheads that lie beyond Points.
	TailTip, HeadTip *Point
}

// Routing is the form of new edges.
type Routing uint8

const (
	// Polylines hold only their bends and leave it to the viewer to cut them at
	// the nodes, as in GraphML.
	Polylines Routing = iota
	// ClippedPolylines begin and end at the outlines of their nodes, and stop
	// short of their arrow tips, as in DOT.
	ClippedPolylines
	// Curves are clipped likewise, and smooth where there is room.
	Curves
)

// A GroupID is one more than an index into [Drawing.Groups].
type GroupID int32

// NoGroup is the GroupID of the top level.
const NoGroup GroupID = 0

// A Group is a cluster of nodes with a frame around it. It comes after its parent.
type Group struct {
	ID     string
	Parent GroupID
	Frame  *Rect // nil until it is drawn
	// Margin is the room between the frame and what it holds; zero means 8 points.
	Margin float64
	Source Position

	Label *Label // shown inside the frame, at its top
	// LabelBelow puts the label at the bottom instead, and LabelAlign moves it along its side.
	LabelBelow bool
	LabelAlign Alignment
	Style      *Style
	Data       []Attribute
}

// A Label is a text with a place of its own.
type Label struct {
	Text string // without markup; lines end in "\n"
	Size Size
	Pos  *Point    // the centre; nil until it is placed
	Rich *RichText // how Text is set, if there is more to say than its owner's style does
}

// An Attribute is a named value that is carried along but not interpreted.
type Attribute struct {
	Name, Value string
	// Type is the GraphML type of the value, such as "int"; empty for text.
	Type string
	// HTML marks a value that DOT writes in angle brackets.
	HTML bool
}

// Drawn reports whether edge i belongs to the drawn part.
func (d *Drawing) Drawn(i int) bool {
	e := &d.Edges[i]
	pinned := func(v int) bool { return v == NoNode || d.Nodes[v].Placement == Pinned }
	return e.Route != nil && !e.Loose && pinned(e.Tail) && pinned(e.Head)
}

// Clone returns a copy whose nodes, edges and groups can be changed freely.
// What they point to is shared, so replace a route or label rather than edit it.
func (d *Drawing) Clone() *Drawing {
	c := *d
	c.Nodes = append([]Node(nil), d.Nodes...)
	c.Edges = append([]Edge(nil), d.Edges...)
	c.Groups = append([]Group(nil), d.Groups...)
	return &c
}
