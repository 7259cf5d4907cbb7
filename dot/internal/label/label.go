// Package label reads Graphviz's three kinds of label (text, records and HTML)
// and lays them out by Graphviz's rules.
package label

import (
	"errors"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
	"github.com/upe/upe/internal/fontmetrics"
)

// The limits of one label: on the nesting of its fields or tags, and on their number.
const (
	maxDepth = 1000
	maxParts = 100_000
)

var errTooLarge = errors.New("this label is past the limits of 100,000 fields or tags, nested 1000 deep")

// A Font is a face in a size and a colour.
type Font struct {
	Name         string
	Size         float64
	Bold, Italic bool
	// Color is as written, and Scheme the colorscheme in force.
	Color, Scheme string
}

// SplitFontName takes the weight and slant off a name such as "Helvetica-BoldOblique" or "Arial Bold".
func SplitFontName(name string) (family string, bold, italic bool) {
	family = name
	cut := func(word string) bool {
		at := len(family) - len(word)
		found := at > 0 && strings.EqualFold(family[at:], word)
		if found {
			family = strings.TrimRight(family[:at], " -:,")
		}
		return found
	}
	italic = cut("Italic") || cut("Oblique")
	bold = cut("Bold")
	if family == "Times-Roman" {
		family = "Times"
	}
	return family, bold, italic
}

// A Fit chooses between two sizes of a text.
type Fit bool

const (
	// Roomy sizes are those that Graphviz paints with the usual fonts, which are among the widest.
	Roomy Fit = false
	// Tight sizes are too small for the text in any usual face.
	Tight Fit = true
)

// emptyLine is the height that Graphviz gives a line with no text, in font sizes.
const emptyLine = 1.2

// measure returns the size of lines that each end in "\n", except that the last need not.
func (f Font) measure(text string, fit Fit) (s core.Size) {
	if fit == Tight {
		s.W, s.H = fontmetrics.Lookup(f.Name, f.Bold).Least(text, f.Size)
		return s
	}
	face := fontmetrics.Painted(f.Name, f.Bold, f.Italic)
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		s = core.Size{W: max(s.W, face.Width(line, f.Size)), H: s.H + f.lineHeight(line)}
	}
	return s
}

func (f Font) lineHeight(line string) float64 {
	if line == "" {
		return float64(int(f.Size * emptyLine))
	}
	return fontmetrics.LineHeight(f.Size)
}

// run returns text in this font, as the model holds it.
func (f Font) run(text string) core.Run {
	r := core.Run{Text: text, FontSize: f.Size, Color: color.Parse(f.Color, f.Scheme)}
	r.Font, r.Bold, r.Italic = SplitFontName(f.Name)
	r.Bold, r.Italic = r.Bold || f.Bold, r.Italic || f.Italic
	return r
}

// Line returns one centred line in this font.
func (f Font) Line(text string) *core.RichText {
	return &core.RichText{Lines: []core.TextLine{{Runs: []core.Run{f.run(text)}, Height: f.lineHeight(text)}}}
}

// A Label is the content of a label.
type Label interface {
	// Text is what it says, with "\n" between lines and between fields.
	Text() string
	// Size is the room that it needs.
	Size(Fit) core.Size
	// Fields divides a box, in the proportions found by the last call of Size. Text has none.
	Fields(core.Rect) []Field
	// Rich sets its lines in a box. It is nil for a table or record, and for
	// one centred line in the font that the label was given.
	Rich(core.Rect) *core.RichText
}

// A Field is a part of a record or table.
type Field struct {
	core.Cell
	Port  string
	Align core.Alignment
	// Look is set in a table alone, where a port may be named in any case.
	Look *Look
}

// A Look is what a table or a cell says of itself, with colours and links as written.
type Look struct {
	// First is the first word of the text, if there is one.
	First                    *core.Run
	Fill, Stroke, Style      string
	LineWidth, GradientAngle float64
	Open                     core.Sides
	URL, Target, Tooltip, ID string
}

// Around returns the box of a size that has the given centre.
func Around(centre core.Point, s core.Size) core.Rect {
	return core.Rect{Min: core.Point{X: centre.X - s.W/2, Y: centre.Y - s.H/2}, Max: core.Point{X: centre.X + s.W/2, Y: centre.Y + s.H/2}}
}

func sizeOf(r core.Rect) core.Size { return core.Size{W: r.Max.X - r.Min.X, H: r.Max.Y - r.Min.Y} }

func centreOf(r core.Rect) core.Point {
	return core.Point{X: (r.Min.X + r.Max.X) / 2, Y: (r.Min.Y + r.Max.Y) / 2}
}

// inset returns a box less some width and height.
func inset(r core.Rect, less core.Size) core.Rect {
	s := sizeOf(r)
	return Around(centreOf(r), core.Size{W: max(s.W-less.W, 0), H: max(s.H-less.H, 0)})
}
