package core

// A Style is how a node, edge or group looks. It has no bearing on the layout,
// and many objects may share one. A nil Style, like a zero field, means the default.
type Style struct {
	// Colours are "#rrggbb" or "#rrggbbaa".
	Stroke, Fill, FontColor string
	LineWidth               float64
	Line                    LineStyle
	Font                    string
	FontSize                float64
	Bold, Italic            bool
	Align                   Alignment
	// Outlines is the number of extra outlines, as in a double circle.
	Outlines  int
	Invisible bool
	Tooltip   string
	URL       string

	// Target is the window in which URL opens. ID and Class name the object in a picture, for scripts and style sheets.
	Target, ID, Class string
	// Blend is a fill, or the line of an edge, in several colours. Fill or Stroke is the first of them.
	Blend *Blend
	// Symbol is Graphviz's name for a shape that [Shape] only comes near, such as "box3d".
	Symbol string
	// Rounded and Diagonals mark the corners of a polygon or frame. Tapered edges narrow towards their arrow.
	Rounded, Diagonals, Tapered bool
	// Open are the sides of a cell that have no border.
	Open Sides
	// Image lies behind the label of a node.
	Image *Image
	// Page belongs to the style of a whole drawing.
	Page *Page
}

// A Blend is a way to paint in several colours.
type Blend struct {
	Kind  BlendKind
	Stops []Stop
	// Angle turns a gradient, in degrees counterclockwise.
	Angle float64
}

// BlendKind is how the colours of a [Blend] share a shape.
type BlendKind uint8

// The blends. Strands lie side by side along an edge, and Stretches follow one another.
const (
	LinearGradient BlendKind = iota
	RadialGradient
	Stripes
	Wedges
	Strands
	Stretches
)

// A Stop is a colour and its share of the whole, from 0 to 1. A gradient whose colours have shares changes at once.
type Stop struct {
	Color string
	Share float64
}

// Sides is a set of the sides of a box.
type Sides uint8

// The sides.
const (
	BottomSide Sides = 1 << iota
	RightSide
	TopSide
	LeftSide
)

// A Page is how a whole drawing is set on paper.
type Page struct {
	// Limit is the size to which a larger picture shrinks, or zero. With Enlarge, a smaller one grows to it.
	Limit   Size
	Enlarge bool
	// Pad is the room on each side of the drawing, in its own points; nil means 4.
	Pad *Size
	// Margin is the room on each side of the picture once it is scaled.
	Margin Size
	// Zoom scales the picture last; zero means 1.
	Zoom float64
	// Landscape turns the picture a quarter counterclockwise.
	Landscape bool
	// CaptionAlign moves a caption that has no place along its side.
	CaptionAlign Alignment
	// EdgesFirst paints edges beneath nodes.
	EdgesFirst bool
}

// LineStyle is the pattern of a line.
type LineStyle uint8

// The line styles.
const (
	Solid LineStyle = iota
	Dashed
	Dotted
	NoLine
)

// Alignment is how the lines of a label are set.
type Alignment uint8

// The alignments.
const (
	AlignCenter Alignment = iota
	AlignLeft
	AlignRight
)

// Shape is the outline of a node, stretched to fill its box.
type Shape uint8

// The shapes. Dot is a small filled ellipse with no label, and PlainText a box with no outline.
// A centred triangle, as Graphviz draws it, has its centroid at the centre, so its base stops short of the box.
const (
	Box Shape = iota
	RoundedBox
	Ellipse
	Dot
	PlainText
	Diamond
	Triangle
	InvertedTriangle
	CenteredTriangle
	InvertedCenteredTriangle
	Trapezium
	InvertedTrapezium
	Parallelogram
	House
	InvertedHouse
	Pentagon
	Hexagon
	Octagon
	Cylinder
	Note
	Folder
)
