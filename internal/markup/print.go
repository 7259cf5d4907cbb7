package markup

import (
	"bytes"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// deepestIndent keeps the output linear in the size of a deeply nested tree.
const deepestIndent = 40

// A Printer writes etree elements one at a time, so that a large document is
// never held as a tree. Unlike etree's own writer, it leaves the inside of an
// element with text unindented, and does not lose control characters.
type Printer struct {
	bytes.Buffer
	// Break is the line end and margin before each tag, and Step the further
	// indentation of each level. Both are empty for output on one line.
	Break, Step string
	Depth       int
	// Pictured records that a control character, which XML cannot hold, was
	// written as its Unicode picture.
	Pictured bool
	// Quotable output has no double quote, backslash or line end, and so passes
	// through the strings of other languages as it is.
	Quotable bool
}

// Print writes a whole element.
func (p *Printer) Print(e *etree.Element) {
	p.newLine()
	p.element(e)
}

// Open writes an element without its end tag, so that more children can follow.
func (p *Printer) Open(e *etree.Element) {
	p.newLine()
	p.startTag(e, ">")
	p.content(e)
}

// Close ends an element that was opened.
func (p *Printer) Close(e *etree.Element) {
	p.Depth--
	p.newLine()
	p.WriteString("</" + e.FullTag() + ">")
}

func (p *Printer) element(e *etree.Element) {
	if len(e.Child) == 0 {
		p.startTag(e, "/>")
		return
	}
	lineBreak := p.Break
	if slices.ContainsFunc(e.Child, isText) || e.SelectAttr("xml:space") != nil {
		p.Break = ""
	}
	p.startTag(e, ">")
	p.content(e)
	p.Close(e)
	p.Break = lineBreak
}

func isText(t etree.Token) bool {
	_, ok := t.(*etree.CharData)
	return ok
}

func (p *Printer) content(e *etree.Element) {
	p.Depth++
	for _, child := range e.Child {
		switch child := child.(type) {
		case *etree.Element:
			p.Print(child)
		case *etree.CharData:
			p.escape(child.Data, 0)
		}
	}
}

func (p *Printer) newLine() {
	if p.Break == "" {
		return
	}
	p.WriteString(p.Break)
	for range min(p.Depth, deepestIndent) {
		p.WriteString(p.Step)
	}
}

func (p *Printer) startTag(e *etree.Element, end string) {
	quote := byte('"')
	if p.Quotable {
		quote = '\''
	}
	p.WriteByte('<')
	p.WriteString(e.FullTag())
	for i := range e.Attr {
		p.WriteByte(' ')
		p.WriteString(e.Attr[i].FullKey())
		p.WriteByte('=')
		p.WriteByte(quote)
		p.escape(e.Attr[i].Value, quote)
		p.WriteByte(quote)
	}
	p.WriteString(end)
}

var escapes = [...]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '\r': "&#13;",
	'"': "&quot;", '\'': "&apos;", '\n': "&#10;", '\t': "&#9;", '\\': "&#92;",
}

// escape writes text, which is an attribute's value if quote is not zero.
func (p *Printer) escape(text string, quote byte) {
	for _, r := range text {
		switch {
		case isControl(r):
			p.WriteRune(controlPictures + r)
			p.Pictured = true
		case r == '\uFFFE' || r == '\uFFFF':
			p.WriteRune('\uFFFD')
		case r == '&' || r == '<' || r == '>' || r == '\r',
			quote != 0 && (r == rune(quote) || r == '\n' || r == '\t'),
			p.Quotable && (r == '"' || r == '\\' || r == '\n'):
			p.WriteString(escapes[r])
		default:
			p.WriteRune(r)
		}
	}
}

// Shell returns a copy of e's name and attributes.
func (e Element) Shell() *etree.Element {
	shell := etree.NewElement(e.Prefix() + e.Name())
	for name, value := range e.Attrs() {
		space, key, prefixed := strings.Cut(name, ":")
		if !prefixed {
			space, key = "", name
		}
		shell.Attr = append(shell.Attr, etree.Attr{Space: space, Key: key, Value: value})
	}
	return shell
}

// Copy returns a copy of e without its comments and the space between its tags.
func (e Element) Copy() *etree.Element {
	out := e.Shell()
	from := int(e.span().content)
	copyText := func(to int) {
		text := e.tree.textValue(e.tree.text[from:to])
		if text != "" && (skipSpace(text, 0) < len(text) || !e.First().Exists()) {
			out.CreateText(text)
		}
	}
	for child := range e.Children() {
		copyText(child.Offset())
		out.AddChild(child.Copy())
		from = int(child.span().end)
	}
	copyText(e.contentEnd())
	return out
}
