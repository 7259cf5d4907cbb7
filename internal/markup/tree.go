// Package markup reads XML into a flat tree that remembers where every element
// lies in the text, and edits the text without disturbing the rest of it.
//
// It exists because encoding/xml is several times too slow and etree keeps no
// offsets. It never reads a DTD and expands only XML's own five entities.
package markup

import (
	"iter"
	"strings"
)

// A Tree is a well-formed document.
type Tree struct {
	// Pictured makes values give back the control characters for which a
	// [Printer] wrote their Unicode pictures.
	Pictured bool

	text   string
	spans  []span // in document order
	spaces []string
}

// A span is the place of one element. An empty-element tag has content == end.
type span struct {
	start, local, nameEnd int32 // the '<', and the name without its prefix
	content, end          int32 // after the start tag, and after the end tag
	after                 int32 // the index of the first element outside this one
	space                 int32
}

// An Element is a handle on one element of a tree. The zero Element stands for
// one that is missing: it has no name, attributes, text or children.
type Element struct {
	tree  *Tree
	index int32
}

// Root returns the document element.
func (t *Tree) Root() Element { return Element{t, 0} }

// Exists reports whether e is an element.
func (e Element) Exists() bool { return e.tree != nil }

func (e Element) span() *span { return &e.tree.spans[e.index] }

// Offset is the place of the element's first byte.
func (e Element) Offset() int { return int(e.span().start) }

// Name is the element's name without its prefix.
func (e Element) Name() string {
	if !e.Exists() {
		return ""
	}
	s := e.span()
	return e.tree.text[s.local:s.nameEnd]
}

// Prefix is the start of the element's name up to and including the colon, if any.
func (e Element) Prefix() string {
	s := e.span()
	return e.tree.text[s.start+1 : s.local]
}

// Space is the element's namespace, or its [Element.Prefix] if that was never declared.
func (e Element) Space() string {
	if !e.Exists() {
		return ""
	}
	return e.tree.spaces[e.span().space]
}

// Children yields the elements directly inside e.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		if !e.Exists() {
			return
		}
		spans := e.tree.spans
		for i := e.index + 1; i < spans[e.index].after && yield(Element{e.tree, i}); {
			i = spans[i].after
		}
	}
}

// Descendants yields the elements inside e at any depth, in document order.
func (e Element) Descendants() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		if !e.Exists() {
			return
		}
		for i := e.index + 1; i < e.span().after && yield(Element{e.tree, i}); {
			i++
		}
	}
}

// First returns the first child.
func (e Element) First() Element {
	if !e.Exists() || e.span().after == e.index+1 {
		return Element{}
	}
	return Element{e.tree, e.index + 1}
}

// Child returns the first child with the given name, in any namespace.
func (e Element) Child(name string) Element {
	for child := range e.Children() {
		if child.Name() == name {
			return child
		}
	}
	return Element{}
}

// An attribute is the place of one name="value". It begins with the space before its name.
type attribute struct{ start, name, nameEnd, value, valueEnd int }

func (e Element) attributes() iter.Seq[attribute] {
	return func(yield func(attribute) bool) {
		if !e.Exists() {
			return
		}
		text := e.tree.text
		for at := int(e.span().nameEnd); ; {
			a := attribute{start: at, name: skipSpace(text, at)}
			if c := text[a.name]; c == '>' || c == '/' {
				return
			}
			a.nameEnd = skipName(text, a.name)
			a.value = skipSpace(text, skipSpace(text, a.nameEnd)+1) + 1
			a.valueEnd = a.value + strings.IndexByte(text[a.value:], text[a.value-1])
			if !yield(a) {
				return
			}
			at = a.valueEnd + 1
		}
	}
}

func (e Element) find(name string) (attribute, bool) {
	for a := range e.attributes() {
		if e.tree.text[a.name:a.nameEnd] == name {
			return a, true
		}
	}
	return attribute{}, false
}

// Attrs yields each attribute's name, as it is written, and value.
func (e Element) Attrs() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for a := range e.attributes() {
			if t := e.tree; !yield(t.text[a.name:a.nameEnd], t.attrValue(t.text[a.value:a.valueEnd])) {
				return
			}
		}
	}
}

// Lookup returns the value of an attribute, and whether e has it.
func (e Element) Lookup(name string) (string, bool) {
	a, ok := e.find(name)
	if !ok {
		return "", false
	}
	return e.tree.attrValue(e.tree.text[a.value:a.valueEnd]), true
}

// Attr returns the value of an attribute, or "" if e has none.
func (e Element) Attr(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// AttrOffset is the place of an attribute's value, or else of the element.
func (e Element) AttrOffset(name string) int {
	if a, ok := e.find(name); ok {
		return a.value
	}
	return e.Offset()
}

// Text returns the character data before the element's first child.
func (e Element) Text() string {
	if !e.Exists() {
		return ""
	}
	return e.tree.textValue(e.tree.text[e.span().content:e.textEnd()])
}

func (e Element) textEnd() int {
	if first := e.First(); first.Exists() {
		return first.Offset()
	}
	return e.contentEnd()
}

func (e Element) selfClosed() bool { return e.span().content == e.span().end }

func (e Element) contentEnd() int {
	if e.selfClosed() {
		return int(e.span().end)
	}
	return strings.LastIndexByte(e.tree.text[:e.span().end], '<')
}

// AllText returns the character data inside the element, at any depth.
func (e Element) AllText() string {
	if !e.First().Exists() {
		return e.Text()
	}
	var text strings.Builder
	from := int(e.span().content)
	for child := range e.Children() {
		text.WriteString(e.tree.textValue(e.tree.text[from:child.Offset()]))
		text.WriteString(child.AllText())
		from = int(child.span().end)
	}
	text.WriteString(e.tree.textValue(e.tree.text[from:e.contentEnd()]))
	return text.String()
}
