package label

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// A field of a record holds text or further fields.
type field struct {
	text   Label
	port   string
	fields []field
	// across says that fields lie side by side, not one above the other.
	across         bool
	padding        core.Size
	size, textSize core.Size
	// given is the box that Graphviz gave a field of text, if that is known.
	given *core.Rect
}

var errRecord = errors.New("the braces or angle brackets of this record label do not match; write \\{ \\} \\< \\> \\| for the characters")

// ParseRecord reads the label of a record, whose outermost fields lie across
// or down, and adds padding to the size of each text.
func ParseRecord(raw string, names *Names, font Font, across bool, padding core.Size) (Label, error) {
	p := recordParser{rest: raw, names: names, font: font, padding: padding, marks: "{}|<>"}
	return p.parse(across)
}

// ParseHTMLRecord is [ParseRecord] for a label in angle brackets, each field of which is HTML.
func ParseHTMLRecord(raw string, names *Names, font Font, across bool, padding core.Size) (Label, error) {
	p := recordParser{rest: raw, names: names, font: font, padding: padding, marks: "{}|", html: true}
	return p.parse(across)
}

func (p *recordParser) parse(across bool) (Label, error) {
	root := p.parseFields(across, 0)
	if p.tooLarge {
		return nil, errTooLarge
	} else if p.failed {
		return nil, cmp.Or(p.fault, errRecord)
	}
	return &root, nil
}

type recordParser struct {
	rest             string
	names            *Names
	font             Font
	padding          core.Size
	parts            int
	marks            string // of structure
	html             bool
	failed, tooLarge bool
	fault            error // of a field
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
	if !p.html && p.accept('<') {
		f.port = strings.TrimSpace(string(p.words(nil)))
		p.failed = p.failed || !p.accept('>')
		text = p.words(text)
	}
	// A space that was escaped is a NUL until here, so that it is not trimmed.
	words := strings.ReplaceAll(strings.TrimSuffix(string(text), " "), "\x00", " ")
	if f.text = ParsePlain(cmp.Or(p.names.Expand(words), " "), p.font); words == "" {
		f.text = blank{f.text}
	} else if p.html {
		var err error
		if f.text, err = ParseHTML(words, p.names, p.font); err != nil {
			p.failed, p.fault = true, err
		}
	}
	f.port = strings.ReplaceAll(f.port, "\x00", " ")
	return f
}

// A blank is an empty field, which is as large as a space.
type blank struct{ Label }

func (blank) Text() string { return "" }

// words appends the text up to the next mark of structure, with runs of spaces made one.
func (p *recordParser) words(text []byte) []byte {
	for ; p.rest != "" && strings.IndexByte(p.marks, p.rest[0]) < 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '\\' && len(p.rest) > 1:
			switch p.rest = p.rest[1:]; {
			case p.rest[0] == ' ':
				text = append(text, 0)
			case strings.IndexByte(p.marks, p.rest[0]) >= 0:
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

func (f *field) Text() string {
	var list []string
	for leaf := range f.leaves {
		if text := leaf.text.Text(); text != "" {
			list = append(list, text)
		}
	}
	return strings.Join(list, "\n")
}

// leaves yields the fields that hold text, in order.
func (f *field) leaves(yield func(*field) bool) { f.walk(yield) }

func (f *field) walk(yield func(*field) bool) bool {
	for i := range f.fields {
		if !f.fields[i].walk(yield) {
			return false
		}
	}
	return f.fields != nil || yield(f)
}

// AdoptBoxes gives the fields of a record the boxes that Graphviz gave them, if there is one for each.
func AdoptBoxes(record Label, boxes []core.Rect) {
	if root, ok := record.(*field); ok {
		if leaves := slices.Collect(root.leaves); len(leaves) == len(boxes) {
			for i, leaf := range leaves {
				leaf.given = &boxes[i]
			}
		}
	}
}

func (*field) Rich(core.Rect) *core.RichText { return nil }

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
		s := f.text.Size(fit)
		f.textSize = s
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

func (f *field) Fields(box core.Rect) []Field { return f.place(nil, box) }

// place gives each field an equal share of the spare room.
func (f *field) place(list []Field, box core.Rect) []Field {
	if f.fields == nil {
		return f.placeLeaf(list, *cmp.Or(f.given, &box))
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

func (f *field) placeLeaf(list []Field, box core.Rect) []Field {
	own := Field{Cell: core.Cell{Box: box, Border: true}, Port: f.port}
	if plain, ok := f.text.(Plain); ok {
		own.Align = plain.Align
	}
	table := f.text.Fields(Around(centreOf(box), f.textSize))
	if len(table) == 0 {
		own.Text, own.Rich = f.text.Text(), f.text.Rich(inset(box, f.padding))
	}
	return append(append(list, own), table...)
}

// share is the length of one of n parts that need total between them and have room.
func share(need, total, room, n float64) float64 {
	if room < total {
		return need * room / total
	}
	return need + (room-total)/n
}
