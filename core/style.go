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

// An Arrow is the mark at one end of an edge. The zero Arrow is no mark.
type Arrow struct {
	Kind   ArrowKind
	Hollow bool
	// Length is how far the line stops short of the tip; zero means 10 points.
	Length float32
}

// ArrowKind is the shape of an arrowhead.
type ArrowKind uint8

// The arrowheads.
const (
	NoArrow ArrowKind = iota
	NormalArrow
	VeeArrow
	InvertedArrow
	DiamondArrow
	DotArrow
	BoxArrow
	TeeArrow
	CrowArrow
)

// reach is the length of line that the arrowhead takes up.
func (a Arrow) reach() float64 {
	const usual = 10
	switch {
	case a.Kind == NoArrow:
		return 0
	case a.Length > 0:
		return float64(a.Length)
	}
	return usual
}
