package graphml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

const (
	black       = "#000000"
	transparent = "#00000000"
	// The defaults of core.Style, and of yEd.
	coreFontSize = 14
	yedFontSize  = 12
	yedFont      = "Helvetica"
	yedNodeSide  = 30
)

// A look is what a realizer shows, apart from its geometry and text.
type look struct {
	Style      core.Style
	Shape      core.Shape
	Tail, Head core.Arrow
	// Fade is the colour that the fill fades into. In a drawing, the style's Blend says so.
	Fade string
}

// unlinked drops what GraphML keeps in data of its own.
func unlinked(style *core.Style) core.Style {
	s := valueOf(style)
	s.Tooltip, s.URL = "", ""
	return s
}

func nodeLook(n *core.Node) look   { return look{Style: unlinked(n.Style), Shape: n.Shape} }
func groupLook(g *core.Group) look { return look{Style: unlinked(g.Style)} }
func edgeLook(e *core.Edge) look {
	return look{Style: unlinked(e.Style), Tail: e.TailArrow, Head: e.HeadArrow}
}

// shown returns the nearest look that yEd has, which is the one read back from a realizer made for l.
func (l look) shown() look {
	s := &l.Style
	switch l.Shape {
	case core.Dot:
		s.Fill = cmp.Or(s.Fill, s.Stroke, black)
	case core.PlainText:
		s.Line = core.NoLine
	}
	if b := s.Blend; isFade(b) {
		l.Fade = parseColor(b.Stops[1].Color)
	}
	if s.Invisible {
		s.Fill, s.FontColor, s.Line = "", transparent, core.NoLine
	}
	if s.Line == core.NoLine || s.Stroke == transparent {
		s.Line, s.Stroke = core.NoLine, ""
	}
	*s = core.Style{
		Stroke: s.Stroke, Fill: s.Fill, FontColor: s.FontColor, LineWidth: s.LineWidth, Line: s.Line,
		Font: s.Font, FontSize: s.FontSize, Bold: s.Bold, Italic: s.Italic, Align: s.Align,
	}
	s.Stroke, s.FontColor = unless(parseColor(s.Stroke), black), unless(parseColor(s.FontColor), black)
	s.Fill, s.Font = parseColor(s.Fill), fontNamed(s.Font)
	s.LineWidth, s.FontSize = unless(s.LineWidth, 1), unless(math.Round(s.FontSize), coreFontSize)
	if s.Fill == "" {
		l.Fade = ""
	}
	l.Shape = shapeNamed(yedShapeName(l.Shape))
	l.Tail, l.Head = arrowNamed(yedArrowName(l.Tail)), arrowNamed(yedArrowName(l.Head))
	return l
}

// isFade reports whether a blend is the one gradient that yEd has.
func isFade(b *core.Blend) bool {
	return b != nil && b.Kind == core.LinearGradient && len(b.Stops) == 2 && b.Stops[0].Share == 0 && b.Stops[1].Share == 0
}

// shownOnEdge is shown for an edge, which has no fill, and a font only through its labels.
func (l look) shownOnEdge(e *core.Edge) look {
	l = l.shown()
	l.Style.Fill, l.Fade = "", ""
	if !slices.ContainsFunc(labelsOf(e), func(l *core.Label) bool { return textOf(l) != "" }) {
		l.Style = core.Style{Stroke: l.Style.Stroke, Line: l.Style.Line, LineWidth: l.Style.LineWidth}
	}
	return l
}

// unless returns value, or zero if it is the usual one.
func unless[T comparable](value, usual T) (result T) {
	if value != usual {
		result = value
	}
	return result
}

// parseColor reads "#rgb", "#rrggbb", "#rrggbbaa" or an SVG name, and gives "" for anything else.
func parseColor(text string) string {
	text = strings.ToLower(strings.TrimSpace(text))
	digits, hex := strings.CutPrefix(text, "#")
	if !hex {
		if c, known := colornames.Map[text]; known {
			return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
		}
		return ""
	}
	if _, err := strconv.ParseUint(digits, 16, 32); err != nil {
		return ""
	}
	switch len(digits) {
	case 3:
		return fmt.Sprintf("#%[1]c%[1]c%[2]c%[2]c%[3]c%[3]c", digits[0], digits[1], digits[2])
	case 6:
		return text
	case 8:
		return strings.TrimSuffix(text, "ff")
	}
	return ""
}

// fontNamed gives a real name to Java's logical fonts.
func fontNamed(family string) string {
	switch family {
	case "Dialog", "SansSerif":
		return yedFont
	case "Serif":
		return ""
	case "Monospaced", "DialogInput":
		return "Courier"
	}
	return family
}

const flowchartPrefix = "com.yworks.flowchart."

// The names under which shapes are written. Those from the flowchart palette and notes are realizers of their own.
var yedShapeNames = map[core.Shape]string{
	core.RoundedBox: "roundrectangle", core.Ellipse: "ellipse", core.Dot: "ellipse", core.Diamond: "diamond",
	core.Triangle: "triangle", core.InvertedTriangle: "triangle2", core.Parallelogram: "parallelogram",
	core.CenteredTriangle: "triangle", core.InvertedCenteredTriangle: "triangle2",
	core.Trapezium: "trapezoid", core.InvertedTrapezium: "trapezoid2", core.Hexagon: "hexagon", core.Octagon: "octagon",
	core.Cylinder: flowchartPrefix + "dataBase", core.Note: "UMLNoteNode",
}

func yedShapeName(s core.Shape) string { return cmp.Or(yedShapeNames[s], "rectangle") }

// shapesByName holds the names of yEd, yEd Live and OGDF, in lower case and without their palette.
var shapesByName = map[string]core.Shape{
	"roundrectangle": core.RoundedBox, "round_rectangle": core.RoundedBox, "roundedrect": core.RoundedBox,
	"terminator": core.RoundedBox, "activity": core.RoundedBox,
	"ellipse": core.Ellipse, "circle": core.Ellipse, "start1": core.Ellipse, "start2": core.Ellipse, "cloud": core.Ellipse,
	"onpagereference": core.Ellipse, "event": core.Ellipse, "attribute": core.Ellipse,
	"diamond": core.Diamond, "rhomb": core.Diamond, "decision": core.Diamond, "gateway": core.Diamond, "relationship": core.Diamond,
	"triangle": core.Triangle, "triangle2": core.InvertedTriangle, "invtriangle": core.InvertedTriangle,
	"trapezoid": core.Trapezium, "trapez": core.Trapezium, "trapeze": core.Trapezium,
	"trapezoid2": core.InvertedTrapezium, "trapez2": core.InvertedTrapezium, "invtrapeze": core.InvertedTrapezium,
	"manualoperation": core.InvertedTrapezium, "offpagereference": core.InvertedHouse,
	"parallelogram": core.Parallelogram, "data": core.Parallelogram,
	"pentagon": core.Pentagon, "hexagon": core.Hexagon, "preparation": core.Hexagon, "octagon": core.Octagon,
	"database": core.Cylinder, "umlnotenode": core.Note, "document": core.Note,
}

func shapeNamed(name string) core.Shape {
	if strings.HasPrefix(name, "ShinyPlateNode") || strings.HasPrefix(name, "BevelNode") {
		return core.RoundedBox
	}
	name = strings.TrimSuffix(name, ".withShadow")
	return shapesByName[strings.ToLower(name[strings.LastIndexByte(name, '.')+1:])]
}

func textSize(text string, style core.Style) core.Size {
	w, h := fontmetrics.Measure(text, style.Font, style.FontSize, style.Bold)
	return core.Size{W: math.Ceil(w), H: math.Ceil(h)}
}

// sizeFor returns a box of a shape that holds text. Its sides are even, so that its corners are as round as its centre.
func sizeFor(text string, l look) core.Size {
	const padX, padY = 16, 10
	size, scale := textSize(text, l.Style), 1.0
	switch l.Shape {
	case core.Ellipse, core.Hexagon, core.Octagon, core.Pentagon, core.Parallelogram, core.Trapezium, core.InvertedTrapezium:
		scale = math.Sqrt2
	case core.Diamond, core.Triangle, core.InvertedTriangle:
		scale = 2
	}
	side := func(length float64) float64 { return max(yedNodeSide, 2*math.Ceil(length/2)) }
	return core.Size{W: side(size.W*scale + padX), H: side(size.H*scale + padY)}
}

// newLabel returns nil for no text.
func newLabel(text string, style core.Style) *core.Label {
	if text == "" {
		return nil
	}
	return &core.Label{Text: text, Size: textSize(text, style)}
}

func textOf(l *core.Label) string { return valueOf(l).Text }
