package dot

import (
	"cmp"
	"iter"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
	"github.com/upe/upe/dot/internal/label"
)

// An objectKind is what a set of attributes belongs to.
type objectKind uint8

const (
	nodeKind objectKind = iota
	edgeKind
	clusterKind
	graphKind
)

const (
	defaultFontSize = 14
	black           = "#000000"
	lightGrey       = "#d3d3d3"
)

// styleWords yields the parts of a style attribute, such as "dashed" or "setlinewidth(2)".
func styleWords(style string) iter.Seq[string] {
	return strings.FieldsFuncSeq(style, func(r rune) bool { return r == ',' || r == ' ' })
}

func (a *attrs) scheme() string { return cmp.Or(a.get(kColorscheme), pick(a.webColors, "svg", "")) }

func (a *attrs) color(k key) string {
	if !a.has(k) {
		return ""
	}
	return color.Parse(a.get(k), a.scheme())
}

// styleOf returns the look that the attributes give, but for the alignment, which is the label's.
func styleOf(a *attrs, kind objectKind) core.Style {
	s := core.Style{
		Stroke: a.color(kColor), FontColor: a.color(kFontcolor),
		Font: a.get(kFontname), FontSize: a.number(kFontsize, 0, 1),
		LineWidth: a.number(kPenwidth, 0, 0),
		Tooltip:   tooltipOf(a.expanded(kTooltip)), URL: pick(a.foreign, cmp.Or(a.get(kHref), a.get(kURL)), label.DecodeEntities(a.expanded(kHref, kURL))), Target: a.expanded(kTarget),
		ID: a.expanded(kID), Class: a.get(kClass),
	}
	s.Font, s.Bold, s.Italic = label.SplitFontName(s.Font)
	filled := applyStyleWords(&s, a.get(kStyle))
	if filled && kind != edgeKind {
		s.Fill, s.Blend = cmp.Or(a.color(kFillcolor), s.Stroke), blendOf(a, cmp.Or(a.get(kFillcolor), a.get(kColor)), kind)
	}
	peripheries := 1
	switch kind {
	case nodeKind:
		f := formOf(a)
		if f.shape == core.Dot {
			s.Fill = cmp.Or(a.color(kFillcolor), s.Stroke)
		} else if filled {
			s.Fill = cmp.Or(s.Fill, lightGrey)
		}
		if peripheries = f.peripheries; f.shape == core.PlainText {
			peripheries = max(peripheries, 1)
		}
		s.Symbol, s.Rounded = f.symbol, s.Rounded && f.shape != core.RoundedBox && f.sides > 2
		s.Diagonals = s.Diagonals || f.diagonals
	case edgeKind:
		s.Blend, s.Rounded = blendOf(a, a.get(kColor), kind), false
		s.URL, s.Target = cmp.Or(label.DecodeEntities(a.expanded(kEdgehref, kEdgeURL)), s.URL), cmp.Or(a.expanded(kEdgetarget), s.Target)
		s.Tooltip = cmp.Or(s.Tooltip, tooltipOf(a.expanded(kEdgetooltip)))
		if s.ID == a.get(kID) {
			s.ID = "" // the edge's own says it
		}
	case clusterKind:
		if s.Fill == "" {
			s.Blend = blendOf(a, a.get(kBgcolor), kind)
		}
		s.Stroke, s.Fill = cmp.Or(a.color(kPencolor), s.Stroke), cmp.Or(s.Fill, a.color(kBgcolor))
		if filled {
			s.Fill = cmp.Or(s.Fill, lightGrey)
		}
		peripheries = min(int(a.number(kPeripheries, 1, 0)), 1)
	case graphKind:
		s = core.Style{
			Fill: a.color(kBgcolor), Blend: blendOf(a, a.get(kBgcolor), kind), Page: pageOf(a),
			FontColor: s.FontColor, Font: s.Font, FontSize: s.FontSize, Bold: s.Bold, Italic: s.Italic,
			URL: s.URL, Target: s.Target, Tooltip: s.Tooltip, ID: s.ID, Class: s.Class,
		}
	}
	s.Outlines = max(peripheries-1, 0)
	if kind != graphKind && (peripheries == 0 || a.number(kPenwidth, 1, 0) == 0) {
		s.Line = core.NoLine
	}
	return s
}

func tooltipOf(expanded string) string { return label.ParsePlain(expanded, label.Font{}).Text() }

func applyStyleWords(s *core.Style, style string) (filled bool) {
	const boldWidth = 2
	for word := range styleWords(style) {
		switch word {
		case "filled", "striped", "wedged", "radial":
			filled = true
		case "rounded":
			s.Rounded = true
		case "diagonals":
			s.Diagonals = true
		case "tapered":
			s.Tapered = true
		case "solid":
			s.Line = core.Solid
		case "dashed":
			s.Line = core.Dashed
		case "dotted":
			s.Line = core.Dotted
		case "invis", "invisible":
			s.Invisible = true
		case "bold":
			s.LineWidth = cmp.Or(s.LineWidth, boldWidth)
		default:
			if argument, ok := strings.CutPrefix(word, "setlinewidth("); ok {
				width, _, _ := scanNumber(argument)
				s.LineWidth = cmp.Or(s.LineWidth, min(max(width, 0), maxCoordinate))
			}
		}
	}
	return filled
}

// joinFontName is the inverse of [label.SplitFontName], in the form that Pango understands.
func joinFontName(s *core.Style) string {
	if s.Font == "" && !s.Bold && !s.Italic {
		return ""
	}
	name := cmp.Or(s.Font, "Times")
	if s.Bold {
		name += " Bold"
	}
	if s.Italic {
		name += " Italic"
	}
	return name
}

func fontOf(a *attrs) label.Font {
	return label.Font{Name: a.get(kFontname), Size: a.number(kFontsize, defaultFontSize, 1), Color: a.get(kFontcolor), Scheme: a.scheme()}
}

// A styleTable lets objects that look alike share one style.
type styleTable struct {
	shared map[core.Style]*core.Style
	last   [graphKind + 1]styleMemo
}

// A styleMemo is the last style of one kind of object, with what it was made from.
type styleMemo struct {
	given keySet
	text  [kLabel]string
	align core.Alignment
	style *core.Style
}

func (t *styleTable) of(a *attrs, kind objectKind, align core.Alignment, names *label.Names) *core.Style {
	memo := &t.last[kind]
	same := kind != graphKind && memo.given == a.given.among(styleKeys) && memo.align == align
	for k := key(0); same && k < kLabel; k++ {
		same = !memo.given.has(k) || memo.text[k] == a.text[k] && strings.IndexByte(a.text[k], '\\') < 0
	}
	if !same {
		a.names = names
		s := styleOf(a, kind)
		s.Align = align
		*memo = styleMemo{a.given.among(styleKeys), [kLabel]string(a.text[:]), align, t.share(s)}
	}
	return memo.style
}

func (t *styleTable) share(s core.Style) *core.Style {
	if s == (core.Style{}) {
		return nil
	}
	p := t.shared[s]
	if p == nil {
		if t.shared == nil {
			t.shared = map[core.Style]*core.Style{}
		}
		p = new(s)
		t.shared[s] = p
	}
	return p
}

func valueOf[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
