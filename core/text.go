package core

// A RichText is how a label is set, where its text and the style of its owner do
// not say it all. It has no bearing on the layout. Remove it when you change the text.
type RichText struct {
	Lines []TextLine
	// Box is where the lines or the image stand, relative to the centre of the node
	// or label. Lines are aligned within its width and centred in its height.
	// If it is zero, they stand in the middle, as wide as the widest.
	Box   Rect
	Image *Image
	// Cells are a table in a [Label], relative to its centre. Those of a node are in [Node.Cells].
	Cells []Cell
	// URL, Target and Tooltip are the label's own, in place of its owner's.
	URL, Target, Tooltip string
}

// A TextLine is one line of a label.
type TextLine struct {
	Runs  []Run
	Align Alignment
	// Height is the room that the line takes; zero means 1.2 times its largest font size.
	Height float64
}

// A Run is a piece of a line in one look. It inherits nothing: a zero field means what it does in a [Style].
type Run struct {
	Text                        string
	Font                        string
	FontSize                    float64
	Color                       string
	Bold, Italic                bool
	Underline, Overline, Struck bool
	Subscript, Superscript      bool
}

// An Image is a picture that is referred to by name.
type Image struct {
	// Source is a path or an address, as the file gives it.
	Source string
	// Size is the picture's own, or zero if that is not known.
	Size  Size
	Scale ImageScale
	// Place is the side or corner of its box at which it stands; [AnySide] is the middle.
	Place Compass
}

// ImageScale says how an image is fitted to its box.
type ImageScale uint8

// The ways of scaling. FitImage keeps the proportions, and the others stretch.
const (
	OwnSize ImageScale = iota
	FitImage
	FillWidth
	FillHeight
	FillBox
)
