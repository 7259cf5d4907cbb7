package label

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

// A pen is the look of a run of HTML text.
type pen struct {
	Font
	underline, overline, struck, subscript, superscript bool
}

// A run is text in one pen.
type run struct {
	text string
	pen
}

func (r *run) model() core.Run {
	m := r.run(r.text)
	m.Underline, m.Overline, m.Struck, m.Subscript, m.Superscript = r.underline, r.overline, r.struck, r.subscript, r.superscript
	return m
}

func (r *run) width(fit Fit) float64 {
	const scriptScale = 1 / 1.2
	font := r.Font
	if r.subscript || r.superscript {
		font.Size *= scriptScale
	}
	return font.measure(r.text, fit).W
}

type line struct {
	runs []run
	// align is as written, or empty to follow the block.
	align string
}

// A block is the content of an HTML label or of a cell: lines of text, a table or an image.
type block struct {
	lines  []line
	broken bool   // the last line has been ended
	align  string // of the lines that do not say
	usual  pen    // the one that the label was given
	table  *table
	image  *core.Image
}

func (b *block) addText(text string, p pen) {
	text = strings.Map(func(r rune) rune {
		if r < ' ' {
			return -1
		}
		return r
	}, text)
	if text != "" {
		b.addRun(run{text, p})
	}
}

func (b *block) addRun(r run) {
	if b.broken || len(b.lines) == 0 {
		b.lines, b.broken = append(b.lines, line{}), false
	}
	last := &b.lines[len(b.lines)-1]
	last.runs = append(last.runs, r)
}

func (b *block) endLine(p pen, align string) {
	if b.broken || len(b.lines) == 0 {
		b.addRun(run{"", p})
	}
	b.broken, b.lines[len(b.lines)-1].align = true, align
}

func (b *block) Text() string {
	switch {
	case b.table != nil:
		return textOf(b.Fields(core.Rect{}))
	case b.image != nil:
		return ""
	}
	lines := make([]string, len(b.lines))
	for i, line := range b.lines {
		var text strings.Builder
		for _, r := range line.runs {
			text.WriteString(r.text)
		}
		lines[i] = strings.TrimSpace(text.String())
	}
	return strings.Join(lines, "\n")
}

// isEven reports whether each line is one run, in one font and with no emphasis.
func (b *block) isEven() bool {
	for _, line := range b.lines {
		first, r := &b.lines[0].runs[0], &line.runs[0]
		if len(line.runs) > 1 || r.pen != (pen{Font: Font{Name: first.Name, Size: first.Size, Color: r.Color, Scheme: r.Scheme}}) {
			return false
		}
	}
	return true
}

// heightOf returns the room of a line. Graphviz sets the lines of uneven text with no space between.
func (b *block) heightOf(l line, even bool) float64 {
	size := 0.0
	for _, r := range l.runs {
		size = max(size, r.Size)
	}
	switch {
	case !even && len(b.lines) > 1:
		return size
	case len(l.runs) == 1 && l.runs[0].text == "":
		return size * emptyLine
	}
	return fontmetrics.LineHeight(size)
}

func (b *block) Size(fit Fit) (size core.Size) {
	switch {
	case b.table != nil:
		return b.table.measure(fit)
	case b.image != nil && fit == Roomy:
		return b.image.Size
	case b.image != nil:
		return size
	}
	even := b.isEven()
	for _, line := range b.lines {
		w := 0.0
		for i := range line.runs {
			w += line.runs[i].width(fit)
		}
		size = core.Size{W: max(size.W, w), H: size.H + b.heightOf(line, even)}
	}
	return size
}

func (b *block) Fields(box core.Rect) []Field {
	if b.table == nil {
		return nil
	}
	return b.table.place(nil, box)
}

func (b *block) Rich(box core.Rect) *core.RichText {
	if b.table == nil && b.image == nil && len(b.lines) == 1 && len(b.lines[0].runs) == 1 && b.lines[0].runs[0].pen == b.usual {
		return nil
	}
	// Unlike plain lines, these are aligned with each other and not with the sides of their node.
	return b.set(Around(centreOf(box), b.Size(Roomy)))
}

// set fills a box with the lines or the image.
func (b *block) set(box core.Rect) *core.RichText {
	if b.table != nil || b.image == nil && len(b.lines) == 0 {
		return nil
	}
	rich := &core.RichText{Box: box, Image: b.image}
	if b.image != nil {
		return rich
	}
	even := b.isEven()
	rich.Lines = make([]core.TextLine, len(b.lines))
	for i, line := range b.lines {
		rich.Lines[i] = core.TextLine{Align: alignmentOf(cmp.Or(line.align, b.align)), Height: b.heightOf(line, even)}
		for _, r := range line.runs {
			rich.Lines[i].Runs = append(rich.Lines[i].Runs, r.model())
		}
	}
	return rich
}

// firstWord returns the first run that shows, if any does.
func firstWord(rich *core.RichText) *core.Run {
	if rich == nil {
		return nil
	}
	for _, line := range rich.Lines {
		for i, r := range line.Runs {
			if strings.TrimSpace(r.Text) != "" {
				return &line.Runs[i]
			}
		}
	}
	return nil
}
