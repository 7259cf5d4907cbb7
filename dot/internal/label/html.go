package label

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// A pen is the look of a run of HTML text.
type pen struct {
	Font
	italic bool
	color  string
}

// A run is text in one pen.
type run struct {
	text string
	pen
}

// A block is the content of an HTML label or of a cell: lines of text, a table or an image.
type block struct {
	lines  [][]run
	broken bool // the last line has been ended
	align  core.Alignment
	table  *table
	image  bool
}

// A tag holds the attributes of an element, by lower-case name.
type tag map[string]string

func (t tag) number(name string, usual float64) float64 {
	const most = 65535
	v, err := strconv.ParseFloat(strings.TrimRight(strings.TrimSpace(t[name]), "ptx%"), 64)
	if err != nil || !(v >= 0) {
		return usual
	}
	return min(v, most)
}

func (t tag) align(name string) core.Alignment {
	switch strings.ToLower(t[name]) {
	case "left":
		return core.AlignLeft
	case "right":
		return core.AlignRight
	}
	return core.AlignCenter
}

// An element is an open tag, with where its content goes.
type element struct {
	name  string
	pen   pen
	block *block
	table *table
}

// ParseHTML reads an HTML label. It opens no image and expands no entity but those of HTML 4.
func ParseHTML(raw string, names *Names, font Font) (Label, error) {
	decoder := xml.NewDecoder(strings.NewReader(raw))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	root := &block{}
	open := []element{{pen: pen{Font: font}, block: root}}
	for parts := 0; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("this HTML label is not well formed: %w", err)
		}
		top := open[len(open)-1]
		switch t := token.(type) {
		case xml.CharData:
			top.block.addText(names.Expand(string(t)), top.pen)
		case xml.StartElement:
			if parts++; parts > maxParts || len(open) > maxDepth {
				return nil, errTooLarge
			}
			open = append(open, top.start(t))
		case xml.EndElement:
			if len(open) == 1 || !strings.EqualFold(t.Name.Local, top.name) {
				return nil, fmt.Errorf("this HTML label has a </%s> that closes nothing", t.Name.Local)
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 1 {
		return nil, fmt.Errorf("this HTML label never closes its <%s>", open[len(open)-1].name)
	}
	return root, nil
}

// start returns the element that opens inside e.
func (e element) start(start xml.StartElement) element {
	t := tag{}
	for _, a := range start.Attr {
		t[strings.ToLower(a.Name.Local)] = a.Value
	}
	switch e.name = strings.ToLower(start.Name.Local); e.name {
	case "b":
		e.pen.Bold = true
	case "i":
		e.pen.italic = true
	case "font":
		e.pen.Size = max(1, t.number("point-size", e.pen.Size))
		if t["face"] != "" {
			e.pen.Name = t["face"]
		}
		if t["color"] != "" {
			e.pen.color = t["color"]
		}
	case "br":
		e.block.endLine(e.pen, t.align("align"))
	case "img":
		e.block.image = true
	case "table":
		e.table = newTable(t)
		e.block.table, e.block = e.table, &block{}
	case "tr":
		if e.table != nil {
			e.table.addRow()
		}
	case "td":
		if e.table != nil {
			e.block = e.table.addCell(t)
		}
	}
	return e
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
		b.lines, b.broken = append(b.lines, nil), false
	}
	b.lines[len(b.lines)-1] = append(b.lines[len(b.lines)-1], r)
}

func (b *block) endLine(p pen, align core.Alignment) {
	if b.broken || len(b.lines) == 0 {
		b.addRun(run{"", p})
	}
	if b.broken = true; len(b.lines) == 1 && align != core.AlignCenter {
		b.align = align
	}
}

func (b *block) Text() string {
	if b.table != nil {
		return textOf(b.Fields(core.Size{}))
	}
	lines := make([]string, len(b.lines))
	for i, line := range b.lines {
		var text strings.Builder
		for _, r := range line {
			text.WriteString(r.text)
		}
		lines[i] = strings.TrimSpace(text.String())
	}
	return strings.Join(lines, "\n")
}

// UnseenImage is the side of the square that is kept for an image of unknown size.
const UnseenImage = 72

func (b *block) Size(fit Fit) (size core.Size) {
	switch {
	case b.table != nil:
		return b.table.measure(fit)
	case b.image && fit == Roomy:
		return core.Size{W: UnseenImage, H: UnseenImage}
	case b.image:
		return size
	}
	for _, line := range b.lines {
		var w, h float64
		for _, r := range line {
			s := r.measure(r.text+"\n", fit)
			w, h = w+s.W, max(h, s.H)
		}
		size = core.Size{W: max(size.W, w), H: size.H + h}
	}
	return size
}

func (b *block) Fields(size core.Size) []Field {
	if b.table == nil {
		return nil
	}
	return b.table.place(nil, around(size))
}

// field describes the block as the text of a cell, in the pen of its first word.
func (b *block) field() Field {
	f := Field{Text: b.Text(), Align: b.align}
	for _, line := range b.lines {
		for _, r := range line {
			if strings.TrimSpace(r.text) != "" {
				f.Font, f.Italic, f.FontColor = r.Font, r.italic, r.color
				return f
			}
		}
	}
	return f
}
