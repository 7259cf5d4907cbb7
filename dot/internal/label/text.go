package label

import (
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/upe/upe/core"
)

// Names are what the escapes \G, \N, \T, \H, \E and \L stand for, and the names of images.
type Names struct {
	Graph, Node, Tail, Head string
	// Operator is "->" or "--" for an edge, and empty for anything else.
	Operator string
	IsNode   bool
	// Label is set once the object's label has been read.
	Label string
	// ImageSize measures an image. If it is nil, each is taken to be an inch square.
	ImageSize func(source string) core.Size
}

// Image returns the image of a name, scaled as an imagescale attribute says.
func (n *Names) Image(source, scale string) *core.Image {
	const unseen = 72
	image := &core.Image{Source: source, Size: core.Size{W: unseen, H: unseen}}
	if n.ImageSize != nil {
		image.Size = n.ImageSize(source)
	}
	switch strings.ToLower(scale) {
	case "true", "yes", "1":
		image.Scale = core.FitImage
	case "width":
		image.Scale = core.FillWidth
	case "height":
		image.Scale = core.FillHeight
	case "both":
		image.Scale = core.FillBox
	}
	return image
}

// mostGrowth stops escapes from making a label as large as the square of the file.
const mostGrowth = 4096

// Expand replaces the escapes that stand for names.
func (n *Names) Expand(raw string) string {
	if raw == `\N` && n.IsNode {
		return n.Node
	}
	if strings.IndexByte(raw, '\\') < 0 {
		return raw
	}
	var b strings.Builder
	for i := 0; i < len(raw); i++ {
		if raw[i] != '\\' || i+1 == len(raw) {
			b.WriteByte(raw[i])
			continue
		}
		i++
		if name, ok := n.lookup(raw[i]); !ok {
			b.WriteString(raw[i-1 : i+1])
		} else {
			b.WriteString(name[:min(len(name), max(0, i+len(n.Node)+mostGrowth-b.Len()))])
		}
	}
	return b.String()
}

func (n *Names) lookup(escape byte) (string, bool) {
	switch edge := n.Operator != ""; escape {
	case 'G':
		return n.Graph, true
	case 'N':
		return n.Node, n.IsNode
	case 'T':
		return n.Tail, edge
	case 'H':
		return n.Head, edge
	case 'E':
		return n.Tail[:min(len(n.Tail), mostGrowth)] + n.Operator + n.Head[:min(len(n.Head), mostGrowth)], edge
	case 'L':
		return n.Label, n.Label != ""
	}
	return "", false
}

// Plain is a label of text alone.
type Plain struct {
	lines string // each ends in "\n", except that the last need not
	font  Font
	// Align is that of the first line.
	Align core.Alignment
	// aligns holds that of each line, as far as any is not centred.
	aligns []core.Alignment
}

// ParsePlain resolves the entities and line breaks of a label whose names have been expanded.
func ParsePlain(raw string, font Font) Plain {
	p := Plain{lines: DecodeEntities(raw), font: font}
	if strings.IndexByte(p.lines, '\\') < 0 {
		return p
	}
	var b strings.Builder
	line := 0
	for i := 0; i < len(p.lines); i++ {
		c := p.lines[i]
		if c == '\\' {
			if i++; i == len(p.lines) {
				break
			}
			c = p.lines[i]
			if align := strings.IndexByte("nlr", c); align >= 0 {
				if c = '\n'; align > 0 {
					p.aligns = append(p.aligns, make([]core.Alignment, line+1-len(p.aligns))...)
					p.aligns[line] = [...]core.Alignment{1: core.AlignLeft, 2: core.AlignRight}[align]
				}
			}
		}
		if b.WriteByte(c); c == '\n' {
			line++
		}
	}
	if len(p.aligns) > 0 {
		p.Align = p.aligns[0]
	}
	p.lines = b.String()
	return p
}

// Text implements [Label].
func (p Plain) Text() string { return strings.TrimSuffix(p.lines, "\n") }

// Size implements [Label].
func (p Plain) Size(fit Fit) core.Size { return p.font.measure(p.lines, fit) }

// Fields implements [Label].
func (Plain) Fields(core.Rect) []Field { return nil }

// Rich implements [Label].
func (p Plain) Rich(box core.Rect) *core.RichText {
	n := strings.Count(p.Text(), "\n") + 1
	if n == 1 && p.aligns == nil {
		return nil
	}
	rich, runs, look := &core.RichText{Box: box, Lines: make([]core.TextLine, 0, n)}, make([]core.Run, n), p.font.run("")
	for text := range strings.SplitSeq(p.Text(), "\n") {
		i := len(rich.Lines)
		runs[i], runs[i].Text = look, text
		line := core.TextLine{Runs: runs[i : i+1 : i+1], Height: p.font.lineHeight(text)}
		if i < len(p.aligns) {
			line.Align = p.aligns[i]
		}
		rich.Lines = append(rich.Lines, line)
	}
	return rich
}

// DecodeEntities replaces the entities of HTML 4.
func DecodeEntities(s string) string {
	if strings.IndexByte(s, '&') < 0 {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if text, n := entity(s[i:]); n > 0 {
			b.WriteString(text)
			i += n - 1
		} else {
			b.WriteByte(s[i])
		}
	}
	return b.String()
}

var xmlEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`}

// entity returns the text and length of the entity that s begins with, if any.
func entity(s string) (text string, n int) {
	const longest = len("&thetasym;")
	if s[0] != '&' {
		return "", 0
	}
	name, _, closed := strings.Cut(s[1:min(len(s), longest)], ";")
	if digits, numeric := strings.CutPrefix(strings.ToLower(name), "#"); numeric {
		digits, hex := strings.CutPrefix(digits, "x")
		base := 10
		if hex {
			base = 16
		}
		if r, err := strconv.ParseUint(digits, base, 31); err == nil && r > 0 && utf8.ValidRune(rune(r)) {
			text = string(rune(r))
		}
	} else if text = xmlEntities[name]; text == "" {
		text = xml.HTMLEntity[name]
	}
	if !closed || text == "" {
		return "", 0
	}
	return text, len(name) + 2
}

// betweenWords reports whether the space at i is one that a record keeps without being told.
func betweenWords(text string, i int) bool {
	return i > 0 && i+1 < len(text) && text[i-1] > ' ' && text[i+1] > ' '
}

// Escape returns the label that shows text as it is. In a record, field is true.
func Escape(text string, align core.Alignment, field bool) string {
	lineEnd := `\n`
	switch align {
	case core.AlignLeft:
		lineEnd = `\l`
	case core.AlignRight:
		lineEnd = `\r`
	}
	var b strings.Builder
	for i := range len(text) {
		_, entityLength := entity(text[i:])
		switch c := text[i]; {
		case c == '\n':
			b.WriteString(lineEnd)
		case entityLength > 0:
			b.WriteString("&amp;")
		case c == '\\', field && (strings.IndexByte("{}|<>", c) >= 0 || c == ' ' && !betweenWords(text, i)):
			b.WriteByte('\\')
			fallthrough
		default:
			b.WriteByte(c)
		}
	}
	if text != "" && (align != core.AlignCenter || strings.HasSuffix(text, "\n")) {
		b.WriteString(lineEnd)
	}
	return b.String()
}
