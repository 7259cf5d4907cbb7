package label

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// A tag holds the attributes of an element, by lower-case name.
type tag map[string]string

func (t tag) number(name string, usual float64) float64 {
	const most = 65535
	if t[name] == "" {
		return usual
	}
	v, err := strconv.ParseFloat(strings.TrimRight(strings.TrimSpace(t[name]), "ptx%"), 64)
	if err != nil || !(v >= 0) {
		return usual
	}
	return math.Floor(min(v, most)) // Graphviz reads whole numbers only
}

// word returns a value in which case does not matter.
func (t tag) word(name string) string { return strings.ToLower(t[name]) }

func alignmentOf(word string) core.Alignment {
	switch word {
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

// ParseHTML reads an HTML label. It expands no entity but those of HTML 4.
func ParseHTML(raw string, names *Names, font Font) (Label, error) {
	decoder := xml.NewDecoder(strings.NewReader(raw))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	root := &block{usual: pen{Font: font}}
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
			open = append(open, top.start(t, names))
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
func (e element) start(start xml.StartElement, names *Names) element {
	t := tag{}
	for _, a := range start.Attr {
		t[strings.ToLower(a.Name.Local)] = a.Value
	}
	switch e.name = strings.ToLower(start.Name.Local); e.name {
	case "b":
		e.pen.Bold = true
	case "i":
		e.pen.Italic = true
	case "u":
		e.pen.underline = true
	case "o":
		e.pen.overline = true
	case "s":
		e.pen.struck = true
	case "sub":
		e.pen.subscript = true
	case "sup":
		e.pen.superscript = true
	case "font":
		e.pen.Size = max(1, t.number("point-size", e.pen.Size))
		if t["face"] != "" {
			e.pen.Name = t["face"]
		}
		if t["color"] != "" {
			e.pen.Color = t["color"]
		}
	case "br":
		e.block.endLine(e.pen, t.word("align"))
	case "img":
		e.block.image = names.Image(t["src"], t["scale"])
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
	case "hr", "vr":
		if e.table != nil {
			e.table.addRule(e.name == "vr")
		}
	}
	return e
}
