package svg

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

const usualFontSize = 14

// A text is a label that is about to be set.
type text struct {
	id    string
	words string
	// rich is relative to centre. Without it, the words stand shift off the centre, and lines
	// that are not centred keep to a side of room, or of the widest line if that is zero.
	rich          *core.RichText
	centre, shift core.Point
	room          float64
	style         core.Style
	background    string
}

// label sets a label in its place, or else at the usual one.
func (c *canvas) label(id string, l *core.Label, usual core.Point, s core.Style, background string) {
	at := *cmp.Or(l.Pos, &usual)
	if l.Rich == nil || len(l.Rich.Cells) == 0 {
		c.text(text{id: id, words: l.Text, rich: l.Rich, centre: at, style: s, background: background})
		return
	}
	linked := c.link(id+"-own", link{l.Rich.URL, l.Rich.Target, l.Rich.Tooltip}, l.Text)
	c.take(around(at, l.Size))
	s.Fill, s.Blend = "", nil
	c.cells(&core.Node{Pos: at, Shape: core.PlainText, Cells: l.Rich.Cells, Style: &s}, id, c.shown(fixed), background)
	c.unlink(linked)
}

func labelSize(l *core.Label, s core.Style) core.Size {
	if l.Size != (core.Size{}) {
		return l.Size
	}
	return measure(l.Text, s)
}

func (c *canvas) text(t text) {
	rich := valueOf(t.rich)
	defer c.unlink(c.link(t.id+"-own", link{rich.URL, rich.Target, rich.Tooltip}, t.words))
	if rich.Image != nil {
		c.image(rich.Image, placed(rich.Box, t.centre))
	}
	if len(rich.Lines) == 0 || !says(rich.Lines, t.words) {
		rich.Lines, rich.Box = linesOf(t.words, t.style), core.Rect{}
	}
	size, box := extentOf(rich.Lines), placed(rich.Box, t.centre)
	if rich.Box == (core.Rect{}) {
		box = around(shifted(t.centre, t.shift.X, t.shift.Y), core.Size{W: pick(t.room > 0, t.room, size.W)})
	}
	top := centreOf(box).Y + size.H/2
	for _, line := range rich.Lines {
		height := heightOf(line)
		c.textLine(line, pt(alignedIn(box, line.Align), top-height/2), t.background)
		top -= height
	}
}

// says reports whether lines still hold the words, which someone may have changed since.
func says(lines []core.TextLine, words string) bool {
	for _, line := range lines {
		for _, r := range line.Runs {
			for word := range strings.FieldsSeq(r.Text) {
				var found bool
				if words, found = strings.CutPrefix(strings.TrimLeftFunc(words, unicode.IsSpace), word); !found {
					return false
				}
			}
		}
	}
	return strings.TrimSpace(words) == ""
}

func linesOf(words string, s core.Style) (lines []core.TextLine) {
	for line := range strings.Lines(words) {
		run := core.Run{Text: strings.TrimSuffix(line, "\n"), Font: s.Font, FontSize: s.FontSize, Color: s.FontColor, Bold: s.Bold, Italic: s.Italic}
		lines = append(lines, core.TextLine{Runs: []core.Run{run}, Align: s.Align})
	}
	return lines
}

// alignedIn returns the x at which something with an alignment is anchored in a box.
func alignedIn(box core.Rect, align core.Alignment) float64 {
	return pick(align == core.AlignLeft, box.Min.X, pick(align == core.AlignRight, box.Max.X, centreOf(box).X))
}

// textLine sets one line, whose middle is at the height of its anchor.
func (c *canvas) textLine(line core.TextLine, anchor core.Point, background string) {
	words := ""
	for _, r := range line.Runs {
		words += r.Text
	}
	if strings.TrimSpace(words) == "" {
		return
	}
	size := core.Size{W: widthOf(line), H: heightOf(line)}
	c.take(around(shifted(anchor, -alignedIn(around(core.Point{}, size), line.Align), 0), size))
	// Baselines are computed, because viewers disagree on dominant-baseline.
	const belowMiddle = 0.3
	c.put("<text")
	c.attr("text-anchor", pick(line.Align == core.AlignLeft, "start", pick(line.Align == core.AlignRight, "end", "middle")))
	c.numeric("x", anchor.X)
	c.numeric("y", belowMiddle*largestSize(line)-anchor.Y)
	if words[0] <= ' ' || words[len(words)-1] <= ' ' || strings.Contains(words, "  ") {
		c.attr("xml:space", "preserve")
	}
	if r := &line.Runs[0]; len(line.Runs) == 1 && !r.Subscript && !r.Superscript {
		c.run(r, background)
	} else {
		c.put(">")
		for i := range line.Runs {
			c.put("<tspan")
			c.run(&line.Runs[i], background)
			c.put("</tspan>")
		}
	}
	c.put("</text>\n")
}

// run ends an opening tag with the look of a run, and writes its text.
func (c *canvas) run(r *core.Run, background string) {
	c.attr("font-family", fontFamily(r.Font))
	c.numeric("font-size", sizeOfRun(r))
	if r.Bold {
		c.attr("font-weight", "bold")
	}
	if r.Italic {
		c.attr("font-style", "italic")
	}
	if r.Underline || r.Overline || r.Struck {
		lines := classes("", pick(r.Underline, "underline", ""), pick(r.Overline, "overline", ""), pick(r.Struck, "line-through", ""))
		c.attr("text-decoration", lines[1:])
	}
	if r.Subscript || r.Superscript {
		c.attr("baseline-shift", pick(r.Subscript, "sub", "super"))
	}
	if colour := c.own(r.Color, black); colour != "" || !c.Plain {
		c.colour("fill", cmp.Or(colour, inkOn(background)))
	}
	c.put(">")
	c.body = appendEscaped(c.body, r.Text)
}

func fontSize(size float64) float64 { return pick(size > 0, size, usualFontSize) }

func sizeOfRun(r *core.Run) float64 {
	const scriptScale = 1 / 1.2
	return fontSize(r.FontSize) * pick(r.Subscript || r.Superscript, scriptScale, 1)
}

func largestSize(line core.TextLine) (size float64) {
	for _, r := range line.Runs {
		size = max(size, fontSize(r.FontSize))
	}
	return fontSize(size)
}

func heightOf(line core.TextLine) float64 {
	return cmp.Or(line.Height, fontmetrics.LineSpacing*largestSize(line))
}

func widthOf(line core.TextLine) (width float64) {
	for i, r := range line.Runs {
		width += fontmetrics.Painted(r.Font, r.Bold, r.Italic).Width(r.Text, sizeOfRun(&line.Runs[i]))
	}
	return width
}

func extentOf(lines []core.TextLine) (s core.Size) {
	for _, line := range lines {
		s = core.Size{W: max(s.W, widthOf(line)), H: s.H + heightOf(line)}
	}
	return s
}

func measure(words string, s core.Style) core.Size { return extentOf(linesOf(words, s)) }
