package label

import (
	"errors"
	"strings"

	"github.com/upe/upe/core"
)

// A field of a record holds text or further fields.
type field struct {
	text   Plain
	port   string
	fields []field
	// across says that fields lie side by side, not one above the other.
	across  bool
	padding core.Size
	size    core.Size
}

var errRecord = errors.New("the braces or angle brackets of this record label do not match; write \\{ \\} \\< \\> \\| for the characters")

// ParseRecord reads the label of a record, whose outermost fields lie across
// or down, and adds padding to the size of each text.
func ParseRecord(raw string, names *Names, font Font, across bool, padding core.Size) (Label, error) {
	p := recordParser{rest: raw, names: names, font: font, padding: padding}
	root := p.parseFields(across, 0)
	if p.tooLarge {
		return nil, errTooLarge
	} else if p.failed {
		return nil, errRecord
	}
	return &root, nil
}

type recordParser struct {
	rest             string
	names            *Names
	font             Font
	padding          core.Size
	parts            int
	failed, tooLarge bool
}

func (p *recordParser) accept(c byte) bool {
	rest, found := strings.CutPrefix(strings.TrimLeft(p.rest, " \t\r\n"), string(c))
	if found {
		p.rest = rest
	}
	return found
}

func (p *recordParser) parseFields(across bool, depth int) field {
	f := field{across: across}
	for more := true; more && !p.failed; more = p.accept('|') {
		if p.parts++; p.parts > maxParts || depth > maxDepth {
			p.failed, p.tooLarge = true, true
		} else if p.accept('{') {
			f.fields = append(f.fields, p.parseFields(!across, depth+1))
		} else {
			f.fields = append(f.fields, p.parseLeaf())
		}
	}
	// Graphviz stops quietly at a brace too many.
	if !p.accept('}') && (depth > 0 || strings.TrimSpace(p.rest) != "") {
		p.failed = true
	}
	return f
}

func (p *recordParser) parseLeaf() field {
	f := field{padding: p.padding}
	text := p.words(nil)
	if p.accept('<') {
		f.port = strings.TrimSpace(string(p.words(nil)))
		p.failed = p.failed || !p.accept('>')
		text = p.words(text)
	}
	// A space that was escaped is a NUL until here, so that it is not trimmed.
	words := strings.ReplaceAll(strings.TrimSuffix(string(text), " "), "\x00", " ")
	f.text = ParsePlain(p.names.Expand(words), p.font)
	f.port = strings.ReplaceAll(f.port, "\x00", " ")
	return f
}

// words appends the text up to the next mark of structure, with runs of spaces made one.
func (p *recordParser) words(text []byte) []byte {
	const marks = "{}|<>"
	for ; p.rest != "" && strings.IndexByte(marks, p.rest[0]) < 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '\\' && len(p.rest) > 1:
			switch p.rest = p.rest[1:]; {
			case p.rest[0] == ' ':
				text = append(text, 0)
			case strings.IndexByte(marks, p.rest[0]) >= 0:
				text = append(text, p.rest[0])
			default:
				text = append(text, c, p.rest[0])
			}
		case c < ' ' && c != '\n' && c != '\t', c == ' ' && (len(text) == 0 || text[len(text)-1] == ' '):
		default:
			text = append(text, c)
		}
	}
	return text
}

func (f *field) Text() string { return textOf(f.Fields(f.size)) }

func textOf(fields []Field) string {
	var texts []string
	for _, f := range fields {
		if f.Text != "" {
			texts = append(texts, f.Text)
		}
	}
	return strings.Join(texts, "\n")
}

func (f *field) Size(fit Fit) core.Size {
	f.size = core.Size{}
	if f.fields == nil {
		text := f.text
		if text.lines == "" {
			text.lines = " " // an empty field is one line high
		}
		s := text.Size(fit)
		f.size = core.Size{W: s.W + f.padding.W, H: s.H + f.padding.H}
	}
	for i := range f.fields {
		if s := f.fields[i].Size(fit); f.across {
			f.size = core.Size{W: f.size.W + s.W, H: max(f.size.H, s.H)}
		} else {
			f.size = core.Size{W: max(f.size.W, s.W), H: f.size.H + s.H}
		}
	}
	return f.size
}

func (f *field) Fields(size core.Size) []Field { return f.place(nil, around(size)) }

// place gives each field an equal share of the spare room.
func (f *field) place(list []Field, box core.Rect) []Field {
	if f.fields == nil {
		return append(list, Field{Box: box, Text: f.text.Text(), Port: f.port, Border: true, Align: f.text.Align})
	}
	room, n := sizeOf(box), float64(len(f.fields))
	for i := range f.fields {
		inner, part := &f.fields[i], box
		if f.across {
			part.Max.X = box.Min.X + share(inner.size.W, f.size.W, room.W, n)
			box.Min.X = part.Max.X
		} else {
			part.Min.Y = box.Max.Y - share(inner.size.H, f.size.H, room.H, n)
			box.Max.Y = part.Min.Y
		}
		list = inner.place(list, part)
	}
	return list
}

// share is the length of one of n parts that need total between them and have room.
func share(need, total, room, n float64) float64 {
	if room < total {
		return need * room / total
	}
	return need + (room-total)/n
}
