// Package label reads Graphviz's three kinds of label (text, records and HTML)
// and lays them out by Graphviz's rules.
package label

import (
	"errors"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

// The limits of one label: on the nesting of its fields or tags, and on their number.
const (
	maxDepth = 1000
	maxParts = 100_000
)

var errTooLarge = errors.New("this label is past the limits of 100,000 fields or tags, nested 1000 deep")

// A Font is a face in a size.
type Font struct {
	Name string
	Size float64
	Bold bool
}

// A Fit chooses between the two bounds on the size of a text, whose face is not known.
type Fit bool

const (
	// Roomy sizes hold the text in any usual face.
	Roomy Fit = false
	// Tight sizes are too small for it in any.
	Tight Fit = true
)

func (f Font) measure(text string, fit Fit) core.Size {
	face := fontmetrics.Lookup(f.Name, f.Bold)
	var s core.Size
	if fit == Tight {
		s.W, s.H = face.Least(text, f.Size)
	} else {
		s.W, s.H = face.Measure(text, f.Size)
	}
	return s
}

// A Label is the content of a label.
type Label interface {
	// Text is what it says, with "\n" between lines and between fields.
	Text() string
	// Size is the room that it needs.
	Size(Fit) core.Size
	// Fields divides a box of the given size around the origin, in the
	// proportions found by the last call of Size. Plain text has none.
	Fields(core.Size) []Field
}

// A Field is a part of a record or table.
type Field struct {
	Box  core.Rect
	Text string
	Port string
	// InTable tells a cell of a table, whose port may be named in any case, from a field of a record.
	InTable bool
	Border  bool
	Align   core.Alignment
	// Font and the colours, as written, are set in HTML alone.
	Font                    Font
	Italic                  bool
	Fill, Stroke, FontColor string
}

func around(s core.Size) core.Rect {
	return core.Rect{Min: core.Point{X: -s.W / 2, Y: -s.H / 2}, Max: core.Point{X: s.W / 2, Y: s.H / 2}}
}

func sizeOf(r core.Rect) core.Size { return core.Size{W: r.Max.X - r.Min.X, H: r.Max.Y - r.Min.Y} }
