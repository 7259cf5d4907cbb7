package markup

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// An Editor collects changes to a tree's text. What it adds follows the
// indentation and line ends of its neighbours. No two changes may overlap, and
// additions at one place keep their order.
type Editor struct {
	tree    *Tree
	step    string // one level of the document's indentation
	edits   []edit
	filled  map[Element]*filling
	renamed map[Element]string
}

type edit struct {
	from, to int
	text     string
}

// A filling is what an element without children gains.
type filling struct {
	text   string
	margin string // before the end tag
}

// Edit starts a set of changes. The tree itself never changes.
func (t *Tree) Edit() *Editor {
	ed := &Editor{tree: t, filled: map[Element]*filling{}, renamed: map[Element]string{}}
	if first := t.Root().First(); first.Exists() {
		ed.step = strings.TrimLeft(first.margin(), "\r\n")
	}
	return ed
}

// margin returns the line end and indentation before e, or "" if e does not start a line.
func (e Element) margin() string {
	text := e.tree.text[:e.Offset()]
	before := strings.TrimRight(text, " \t")
	for _, lineEnd := range []string{"\r\n", "\n", "\r"} {
		if strings.HasSuffix(before, lineEnd) {
			return text[len(before)-len(lineEnd):]
		}
	}
	return ""
}

func (ed *Editor) replace(from, to int, text string) {
	ed.edits = append(ed.edits, edit{from, to, text})
}

func escaped(text string, quote byte) string {
	var p Printer
	p.escape(text, quote)
	return p.String()
}

// SetAttr gives an attribute a value, adding it after the others if it is new.
func (ed *Editor) SetAttr(e Element, name, value string) {
	end, quote := int(e.span().nameEnd), byte('"')
	for a := range e.attributes() {
		end, quote = a.valueEnd+1, ed.tree.text[a.valueEnd]
		if ed.tree.text[a.name:a.nameEnd] == name {
			if e.Attr(name) != value {
				ed.replace(a.value, a.valueEnd, escaped(value, quote))
			}
			return
		}
	}
	ed.replace(end, end, " "+name+"="+string(quote)+escaped(value, quote)+string(quote))
}

// RemoveAttr removes an attribute if e has it.
func (ed *Editor) RemoveAttr(e Element, name string) {
	if a, ok := e.find(name); ok {
		ed.replace(a.start, a.valueEnd+1, "")
	}
}

// Rename changes e's name and keeps its prefix.
func (ed *Editor) Rename(e Element, name string) {
	s := e.span()
	ed.replace(int(s.local), int(s.nameEnd), name)
	ed.renamed[e] = name
	if !e.selfClosed() {
		from := e.contentEnd() + len("</") + len(e.Prefix())
		ed.replace(from, from+len(e.Name()), name)
	}
}

// SetText replaces the character data before e's first child.
func (ed *Editor) SetText(e Element, text string) {
	switch {
	case e.Text() == text:
	case e.selfClosed():
		ed.filled[e] = &filling{text: escaped(text, 0)}
	default:
		ed.replace(int(e.span().content), e.textEnd(), escaped(text, 0))
	}
}

// Remove removes e, if it exists, with the line end and indentation before it.
func (ed *Editor) Remove(e Element) {
	if e.Exists() {
		ed.replace(e.Offset()-len(e.margin()), int(e.span().end), "")
	}
}

func (ed *Editor) printed(margin string, e *etree.Element) string {
	p := Printer{Break: margin, Step: ed.step}
	p.Print(e)
	return p.String()
}

// InsertBefore adds an element before a sibling.
func (ed *Editor) InsertBefore(sibling Element, e *etree.Element) {
	margin := sibling.margin()
	at := sibling.Offset() - len(margin)
	ed.replace(at, at, ed.printed(margin, e))
}

// InsertAfter adds an element after a sibling.
func (ed *Editor) InsertAfter(sibling Element, e *etree.Element) {
	at := int(sibling.span().end)
	ed.replace(at, at, ed.printed(sibling.margin(), e))
}

// Prepend adds an element before parent's children.
func (ed *Editor) Prepend(parent Element, e *etree.Element) {
	if first := parent.First(); first.Exists() {
		ed.InsertBefore(first, e)
	} else {
		ed.Append(parent, e)
	}
}

// Append adds an element after parent's children.
func (ed *Editor) Append(parent Element, e *etree.Element) {
	var last Element
	for last = range parent.Children() {
	}
	if last.Exists() {
		ed.InsertAfter(last, e)
		return
	}
	if ed.filled[parent] == nil {
		ed.filled[parent] = &filling{margin: parent.margin()}
	}
	f := ed.filled[parent]
	if f.margin == "" {
		f.text += ed.printed("", e)
	} else {
		f.text += ed.printed(f.margin+ed.step, e)
	}
}

// fill turns the fillings into edits.
func (ed *Editor) fill() {
	for e, f := range ed.filled {
		end, closing := e.contentEnd(), ""
		if e.selfClosed() {
			end -= len("/>")
			closing = "</" + e.Prefix() + cmp.Or(ed.renamed[e], e.Name()) + ">"
		}
		from := len(strings.TrimRight(ed.tree.text[:end], " \t\r\n"))
		if e.selfClosed() {
			ed.replace(from, int(e.span().end), ">"+f.text+f.margin+closing)
		} else {
			ed.replace(from, end, f.text+f.margin)
		}
	}
	clear(ed.filled)
}

// Bytes returns the changed text, and false if two changes overlap.
func (ed *Editor) Bytes() ([]byte, bool) {
	ed.fill()
	slices.SortStableFunc(ed.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	text, size := ed.tree.text, len(ed.tree.text)
	for _, e := range ed.edits {
		size += len(e.text)
	}
	out, at := make([]byte, 0, size), 0
	for _, e := range ed.edits {
		if e.from < at {
			return nil, false
		}
		out = append(append(out, text[at:e.from]...), e.text...)
		at = e.to
	}
	return append(out, text[at:]...), true
}
