package svg

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

const (
	usualFontSize = 14
	lineSpacing   = 1.2
)

// text sets lines around a centre. Lines that are not centred start or end at
// the side of the given room, or of the widest line if there is none.
// It reports whether there was anything to set.
func (c *canvas) text(g *etree.Element, text string, centre core.Point, room float64, s core.Style, background string) bool {
	text = strings.TrimSuffix(printable(text), "\n")
	if strings.TrimSpace(text) == "" {
		return false
	}
	size := fontSize(s)
	lines := strings.Split(text, "\n")
	extent := measure(text, s)
	c.cover(centre, extent)

	e := g.CreateElement("text")
	e.CreateAttr("xml:space", "preserve")
	e.CreateAttr("font-family", fontFamily(s.Font))
	e.CreateAttr("font-size", number(size))
	if s.Bold {
		e.CreateAttr("font-weight", "bold")
	}
	if s.Italic {
		e.CreateAttr("font-style", "italic")
	}
	setColour(e, "fill", cmp.Or(c.own(s.FontColor, "#000000"), inkOn(background)))
	x, reach := centre.X, extent.W/2
	if room > 0 {
		reach = room / 2
	}
	switch s.Align {
	case core.AlignLeft:
		x -= reach
	case core.AlignRight:
		x += reach
		e.CreateAttr("text-anchor", "end")
	default:
		e.CreateAttr("text-anchor", "middle")
	}
	// Baselines are computed, because viewers disagree on dominant-baseline.
	const belowMiddle = 0.33
	for i, line := range lines {
		span := e
		if len(lines) > 1 {
			span = e.CreateElement("tspan")
		}
		span.CreateAttr("x", number(x))
		span.CreateAttr("y", number(-centre.Y+size*(belowMiddle+lineSpacing*(float64(i)-float64(len(lines)-1)/2))))
		span.SetText(line)
	}
	return true
}

func fontSize(s core.Style) float64 {
	if s.FontSize > 0 {
		return s.FontSize
	}
	return usualFontSize
}

func measure(text string, s core.Style) core.Size {
	width, _ := fontmetrics.Measure(text, s.Font, fontSize(s), s.Bold)
	lines := strings.Count(strings.TrimSuffix(text, "\n"), "\n") + 1
	return core.Size{W: width, H: float64(lines) * lineSpacing * fontSize(s)}
}

// fontFamily names a font and the fallbacks of its kind. Only plain characters
// of the name pass, so that it cannot carry a reference.
func fontFamily(font string) string {
	name, _, _ := strings.Cut(font, ",")
	name = strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' || r == '-' {
			return r
		}
		return -1
	}, name))
	has := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(strings.ToLower(name), word) {
				return true
			}
		}
		return false
	}
	fallback := "Helvetica,Arial,sans-serif"
	switch {
	case has("mono", "courier", "consol", "menlo"):
		fallback = "Courier,monospace"
	case name == "" || has("times", "serif", "roman", "georgia", "palatino") && !has("sans"):
		fallback = "Times,serif"
	}
	switch strings.ToLower(name) {
	case "", "times", "times-roman", "helvetica", "courier", "serif", "sans-serif", "monospace", "dialog":
		return fallback
	}
	return "'" + name + "'," + fallback
}

// printable shows control characters, most of which XML forbids, by their symbols.
func printable(text string) string {
	const controlPictures = 0x2400
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\r':
			return -1
		case r == '\t':
			return ' '
		case r < ' ':
			return controlPictures + r
		case unicode.IsControl(r) || r == 0xfffe || r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// wrapped breaks text at spaces into lines of about the given width.
func wrapped(text string, width float64, s core.Style) string {
	var out strings.Builder
	used, space := 0.0, fontSize(s)/3
	for word := range strings.FieldsSeq(text) {
		length := measure(word, s).W
		switch {
		case used > 0 && used+space+length > width:
			out.WriteByte('\n')
			used = 0
		case used > 0:
			out.WriteByte(' ')
			used += space
		}
		out.WriteString(word)
		used += length
	}
	return out.String()
}
