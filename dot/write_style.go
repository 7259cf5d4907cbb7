package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
	"github.com/upe/upe/dot/internal/label"
	"github.com/upe/upe/internal/richtext"
)

// spelledOut returns a style with its defaults filled in, so that styles that look alike are equal.
func spelledOut(s core.Style) core.Style {
	canonical := func(c, usual string) string {
		if c == "" {
			return usual
		}
		if c = cmp.Or(color.Parse(c, ""), c); len(c) == len(color.Transparent) && strings.HasSuffix(c, "00") {
			return color.Transparent
		}
		return c
	}
	s.Stroke, s.FontColor, s.Fill = canonical(s.Stroke, black), canonical(s.FontColor, black), canonical(s.Fill, color.Transparent)
	s.LineWidth, s.FontSize, s.Font = cmp.Or(s.LineWidth, 1), cmp.Or(s.FontSize, defaultFontSize), cmp.Or(s.Font, "Times")
	return s
}

// describeStyle amends the sheet until it gives the style.
func (s *sheet) describeStyle(style *core.Style, kind objectKind) {
	if style == nil && (!s.native || s.given.among(styleKeys).empty()) {
		return // with no look of its own, foreign data may give it one
	}
	given := valueOf(style)
	have, want := spelledOut(styleOf(&s.attrs, kind)), spelledOut(given)
	if kind != graphKind {
		s.describeLine(&have, &want, kind)
	}
	if kind != edgeKind {
		s.describeFill(want.Fill, kind)
		s.describeFade(want.Blend, kind)
	}
	if have.Font != want.Font || have.Bold != want.Bold || have.Italic != want.Italic {
		s.putOrDrop(kFontname, joinFontName(&given))
	}
	if have.FontSize != want.FontSize {
		s.put(kFontsize, formatNumber(want.FontSize))
	}
	if have.FontColor != want.FontColor {
		s.put(kFontcolor, want.FontColor)
	}
	// The first release left the escapes in links and tooltips as they were.
	if s.native && (have.Tooltip != want.Tooltip || have.URL != want.URL) {
		have.Tooltip = pick(tooltipOf(s.get(kTooltip)) == want.Tooltip, want.Tooltip, have.Tooltip)
		have.URL = pick(cmp.Or(s.get(kHref), s.get(kURL)) == want.URL, want.URL, have.URL)
	}
	if have.Tooltip != want.Tooltip && kind != graphKind {
		s.putOrDrop(kTooltip, label.Escape(want.Tooltip, core.AlignCenter, false))
	}
	if have.URL != want.URL && kind != graphKind {
		s.drop(kHref)
		s.putOrDrop(kURL, want.URL)
	}
}

var lineWords = map[core.LineStyle]string{core.Dashed: "dashed", core.Dotted: "dotted"}

func (s *sheet) describeLine(have, want *core.Style, kind objectKind) {
	if have.Stroke != want.Stroke {
		s.drop(kPencolor)
		s.put(kColor, want.Stroke)
	}
	if have.Invisible != want.Invisible {
		s.restyle(pick(want.Invisible, "invis", ""), "invis", "invisible")
	}
	if have.LineWidth != want.LineWidth {
		s.put(kPenwidth, formatNumber(want.LineWidth))
	}
	if kind == nodeKind && formOf(&s.attrs).shape == core.PlainText {
		return
	}
	if kind != nodeKind {
		want.Outlines = have.Outlines
	}
	switch {
	case have.Line == want.Line && (have.Outlines == want.Outlines || want.Line == core.NoLine):
	case want.Line == core.NoLine:
		s.put(pick(kind == edgeKind, kPenwidth, kPeripheries), "0")
	default:
		s.restyle(lineWords[want.Line], "solid", "dashed", "dotted")
		if s.number(kPenwidth, 1, 0) == 0 {
			s.put(kPenwidth, formatNumber(want.LineWidth))
		}
		if have.Outlines != want.Outlines || s.number(kPeripheries, 1, 0) < 1 {
			s.put(kPeripheries, formatNumber(float64(want.Outlines+1)))
		}
	}
}

// describeFill comes after the line, whose colour a filled shape may take.
func (s *sheet) describeFill(want string, kind objectKind) {
	differs := func() bool { return spelledOut(styleOf(&s.attrs, kind)).Fill != want }
	switch {
	case !differs():
	case kind == graphKind:
		s.putOrDrop(kBgcolor, pick(want == color.Transparent, "", want))
	case want == color.Transparent:
		s.restyle("", "filled", "striped", "wedged", "radial")
		s.drop(kBgcolor)
	default:
		if s.restyle("filled", "striped", "wedged", "radial"); differs() {
			s.put(kFillcolor, want)
		}
	}
}

// describeFade writes a gradient between two colours. Any other blend can only have come from DOT, and is still in the data.
func (s *sheet) describeFade(want *core.Blend, kind objectKind) {
	if want == nil || want.Kind != core.LinearGradient || len(want.Stops) != 2 || want.Stops[0].Share+want.Stops[1].Share > 0 || kind == graphKind {
		return
	}
	if have := styleOf(&s.attrs, kind).Blend; have == nil || !slices.Equal(have.Stops, want.Stops) {
		s.put(kFillcolor, want.Stops[0].Color+":"+want.Stops[1].Color)
		s.putOrDrop(kGradientangle, pick(want.Angle == 0, "", formatNumber(want.Angle)))
		s.restyle("filled")
	}
}

// alignmentOf returns how the lines of a text are set. A single line is centred, whatever the style says.
func alignmentOf(text string, style *core.Style) core.Alignment {
	return pick(strings.Contains(text, "\n"), valueOf(style).Align, core.AlignCenter)
}

// describeLabel amends a label that has a place of its own.
func (s *sheet) describeLabel(text, place key, l *core.Label, style *core.Style, names *label.Names) {
	want, owner := valueOf(l), valueOf(style)
	if owner.Invisible {
		want.Rich = nil
	}
	content, align, err := parseLabel(s.get(text), s.html.has(text), names, s.fontFor(text))
	// The style tells how the main label of an object is aligned, and no other.
	main := place == kLp || place == kXlp && !s.has(kLabel) && !names.IsNode
	wantAlign := pick(main, alignmentOf(want.Text, style), core.AlignCenter)
	misaligned := main && align != wantAlign && style != nil && !s.html.has(text) && strings.Contains(want.Text, "\n")
	switch {
	case err == nil && !misaligned && s.shows(text, content, &want, owner):
	case isMarkedUp(want.Text, want.Rich, owner):
		s.putMarkup(text, markupOf(want.Rich, owner))
	default:
		s.putOrDrop(text, label.Escape(want.Text, wantAlign, false))
	}
	if s.has(text) {
		s.putOrDrop(place, formatPlace(l))
	}
}

// fontFor returns the font of a label. Those at the ends of an edge may have their own.
func (s *sheet) fontFor(text key) label.Font {
	font := fontOf(&s.attrs)
	if text == kTaillabel || text == kHeadlabel {
		font.Name, font.Color, font.Size = cmp.Or(s.get(kLabelfontname), font.Name), cmp.Or(s.get(kLabelfontcolor), font.Color), s.number(kLabelfontsize, font.Size, 1)
	}
	return font
}

// shows reports whether the content of an attribute is a label. Markup stands for a
// label that has none, since the other format may have had no way to show it.
func (s *sheet) shows(k key, content label.Label, l *core.Label, owner core.Style) bool {
	if content == nil {
		return l.Text == ""
	}
	if !isMarkedUp(l.Text, l.Rich, owner) {
		if s.native && s.has(k) && label.ParsePlain(s.get(k), label.Font{}).Text() == l.Text {
			return true // the first release took \L, and the fields of an HTML record, for text
		}
		return content.Text() == l.Text || s.html.has(k) && richtext.Letters(content.Text()) == richtext.Letters(l.Text)
	}
	rich := cmp.Or(content.Rich(core.Rect{}), s.fontFor(k).Line(content.Text()))
	return richtext.Says(rich, l.Text) && richtext.Same(rich, owner, l.Rich, owner)
}

// describeArrows amends the arrowheads. It gives e the lengths that they will be drawn with.
func (s *sheet) describeArrows(e *core.Edge, directed bool) {
	same := func(a, b core.Arrow) bool {
		// The first release kept the length of a compound arrowhead, but of its parts only the first.
		simple := a.Kind == b.Kind && a.Hollow == b.Hollow && b.Parts == core.Arrow{}.Parts && near(arrowLength(a), arrowLength(b))
		return simple || slices.Equal(a.Shapes(), b.Shapes())
	}
	tail, head := arrowsOf(&s.attrs, directed)
	atTail, atHead := e.TailArrow.Kind != core.NoArrow, e.HeadArrow.Kind != core.NoArrow
	if atTail != (tail.Kind != core.NoArrow) || atHead != (head.Kind != core.NoArrow) {
		dir := pick(atTail, pick(atHead, "both", "back"), pick(atHead, "forward", "none"))
		s.putOrDrop(kDir, pick(dir == pick(directed, "forward", "none"), "", dir))
		if s.number(kArrowsize, 1, 0) == 0 {
			s.drop(kArrowsize)
		}
		tail, head = arrowsOf(&s.attrs, directed)
	}
	if !same(tail, e.TailArrow) {
		s.put(kArrowtail, arrowName(e.TailArrow))
	}
	if !same(head, e.HeadArrow) {
		s.put(kArrowhead, arrowName(e.HeadArrow))
	}
	tail, head = arrowsOf(&s.attrs, directed)
	// One arrowsize serves both ends.
	have, want := pick(atHead, head, tail), pick(atHead, e.HeadArrow, e.TailArrow)
	if want.Kind != core.NoArrow && !near(arrowLength(have), arrowLength(want)) {
		scale := s.number(kArrowsize, 1, 0) * arrowLength(want) / arrowLength(have)
		s.put(kArrowsize, formatNumber(snap(scale)))
		tail, head = arrowsOf(&s.attrs, directed)
	}
	e.TailArrow, e.HeadArrow = tail, head
}
