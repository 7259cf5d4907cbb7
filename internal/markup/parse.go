package markup

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaxDepth is the deepest nesting of elements: two for each of a thousand groups, and room for their data.
const MaxDepth = 2100

// A SyntaxError says why a text is not well-formed XML.
type SyntaxError struct {
	Offset int
	Cause  string
}

func (e *SyntaxError) Error() string { return e.Cause }

func errorAt(offset int, format string, args ...any) *SyntaxError {
	return &SyntaxError{offset, fmt.Sprintf(format, args...)}
}

type parser struct {
	*Tree
	at       int
	version1 bool // XML 1.1, which allows references to control characters
	open     []openElement
	names    []string // of the attributes of the current tag
	bound    map[string]int32
	shadowed []binding
	spaceIDs map[string]int32
}

type openElement struct{ index, shadowed int }

// A binding is the meaning that a prefix had before an element declared it anew.
type binding struct {
	prefix string
	space  int32
}

// Parse reads a UTF-8 document in linear time, whatever encoding it declares.
func Parse(text string) (*Tree, *SyntaxError) {
	if len(text) > math.MaxInt32 {
		return nil, errorAt(0, "the file is larger than 2 GB")
	}
	if err := checkCharacters(text); err != nil {
		return nil, err
	}
	const shortestTag = len("<a/>")
	tags := min(strings.Count(text, "<")-strings.Count(text, "</"), len(text)/shortestTag)
	p := &parser{
		Tree:  &Tree{text: text, spans: make([]span, 0, tags), spaces: []string{""}},
		bound: map[string]int32{}, spaceIDs: map[string]int32{"": 0},
	}
	for p.at < len(text) {
		if err := p.next(); err != nil {
			return nil, err
		}
	}
	if len(p.open) > 0 {
		s := p.innermost()
		return nil, errorAt(int(s.start), "the file ends before <%s> is closed", p.nameOf(s))
	}
	if len(p.spans) == 0 {
		return nil, errorAt(0, "the file holds no XML element")
	}
	return p.Tree, nil
}

func (p *parser) innermost() *span      { return &p.spans[p.open[len(p.open)-1].index] }
func (p *parser) nameOf(s *span) string { return Brief(p.text[s.start+1 : s.nameEnd]) }

func (p *parser) next() *SyntaxError {
	rest := p.text[p.at:]
	switch {
	case rest[0] != '<':
		return p.characters()
	case len(rest) > 1 && class[rest[1]]&nameStart != 0:
		return p.startTag()
	case strings.HasPrefix(rest, "</"):
		return p.endTag()
	case strings.HasPrefix(rest, "<!--"):
		return p.skip("<!--", "-->", "comment")
	case strings.HasPrefix(rest, "<?"):
		return p.instruction()
	case strings.HasPrefix(rest, cdataStart) && len(p.open) > 0:
		return p.skip(cdataStart, cdataEnd, "CDATA section")
	case strings.HasPrefix(rest, "<!DOCTYPE") && len(p.spans) == 0:
		return p.doctype()
	}
	return errorAt(p.at, `this "<" starts no tag; in text, write &lt;`)
}

func (p *parser) skip(opening, closing, what string) *SyntaxError {
	n := strings.Index(p.text[p.at+len(opening):], closing)
	if n < 0 {
		return errorAt(p.at, "the %s is never closed", what)
	}
	p.at += len(opening) + n + len(closing)
	return nil
}

func (p *parser) instruction() *SyntaxError {
	start := p.at
	err := p.skip("<?", "?>", "processing instruction")
	if body := p.text[start:p.at]; strings.HasPrefix(body, "<?xml ") {
		p.version1 = strings.Contains(body, `"1.1"`) || strings.Contains(body, `'1.1'`)
	}
	return err
}

// doctype passes over the declaration and its internal subset, unread.
func (p *parser) doctype() *SyntaxError {
	start, inSubset := p.at, false
	for p.at < len(p.text) {
		var err *SyntaxError
		switch rest := p.text[p.at:]; {
		case strings.HasPrefix(rest, "<!--"):
			err = p.skip("<!--", "-->", "comment")
		case rest[0] == '"' || rest[0] == '\'':
			err = p.skip(rest[:1], rest[:1], "quotation")
		case rest[0] == '>' && !inSubset:
			p.at++
			return nil
		default:
			inSubset = rest[0] == '[' || inSubset && rest[0] != ']'
			p.at++
		}
		if err != nil {
			return err
		}
	}
	return errorAt(start, "the DOCTYPE is never closed")
}

func (p *parser) characters() *SyntaxError {
	start := skipSpace(p.text, p.at)
	if p.at = start; start == len(p.text) || p.text[start] == '<' {
		return nil
	}
	if len(p.open) == 0 {
		return errorAt(start, "text lies outside the root element")
	}
	p.at = len(p.text)
	if n := strings.IndexByte(p.text[start:], '<'); n >= 0 {
		p.at = start + n
	}
	return p.checkReferences(start, p.at)
}

func (p *parser) startTag() *SyntaxError {
	text, start := p.text, p.at
	p.at = skipName(text, start+1)
	s := span{start: int32(start), local: int32(start + 1), nameEnd: int32(p.at)}
	s.local += int32(strings.IndexByte(text[start+1:p.at], ':') + 1)
	switch {
	case len(p.open) == 0 && len(p.spans) > 0:
		return errorAt(start, "<%s> is a second root element", p.nameOf(&s))
	case len(p.open) == MaxDepth:
		return errorAt(start, "nesting is too deep: the limit is 1000 groups, or %d elements", MaxDepth)
	}
	p.open = append(p.open, openElement{len(p.spans), len(p.shadowed)})
	if err := p.attributes(&s); err != nil {
		return err
	}
	prefix := text[start+1 : s.local]
	if s.space = p.bound[strings.TrimSuffix(prefix, ":")]; s.space == 0 && prefix != "" {
		s.space = p.spaceID(prefix)
	}
	s.content = int32(p.at)
	p.spans = append(p.spans, s)
	if text[p.at-2] == '/' {
		p.closeElement()
	}
	return nil
}

// attributes reads to the end of a start tag.
func (p *parser) attributes(s *span) *SyntaxError {
	p.names = p.names[:0]
	for {
		at := skipSpace(p.text, p.at)
		switch rest := p.text[at:]; {
		case rest == "":
			return errorAt(int(s.start), "the file ends inside the tag <%s>", p.nameOf(s))
		case rest[0] == '>' || strings.HasPrefix(rest, "/>"):
			p.at = at + strings.IndexByte(rest, '>') + 1
			if name := repeated(p.names); name != "" {
				return errorAt(int(s.start), "<%s> has the attribute %s twice", p.nameOf(s), Brief(name))
			}
			return nil
		case at == p.at || class[rest[0]]&nameStart == 0:
			return errorAt(at, "expected a space and an attribute, or the end of the tag <%s>", p.nameOf(s))
		}
		if err := p.attribute(at); err != nil {
			return err
		}
	}
}

func (p *parser) attribute(start int) *SyntaxError {
	text := p.text
	name := text[start:skipName(text, start)]
	equals := skipSpace(text, start+len(name))
	quote := skipSpace(text, equals+1)
	if quote >= len(text) || text[equals] != '=' || text[quote] != '"' && text[quote] != '\'' {
		return errorAt(start, "the attribute %s needs a value in quotes", Brief(name))
	}
	end, seen := quote+1, uint8(0)
	for ; end < len(text) && text[end] != text[quote] && text[end] != '<'; end++ {
		seen |= class[text[end]]
	}
	if end == len(text) || text[end] == '<' {
		return errorAt(quote, `the value of %s lacks its closing quote, or holds a "<" that must be written &lt;`, Brief(name))
	}
	if seen&ampersand != 0 {
		if err := p.checkReferences(quote+1, end); err != nil {
			return err
		}
	}
	if name == "xmlns" || strings.HasPrefix(name, "xmlns:") {
		prefix := strings.TrimPrefix(name[len("xmlns"):], ":")
		p.shadowed = append(p.shadowed, binding{prefix, p.bound[prefix]})
		p.bound[prefix] = p.spaceID(p.attrValue(text[quote+1 : end]))
	}
	p.names, p.at = append(p.names, name), end+1
	return nil
}

// repeated returns a name that occurs twice, if any does.
func repeated(names []string) string {
	const few = 32
	if len(names) > few {
		slices.Sort(names)
	}
	for i, name := range names {
		from := 0
		if len(names) > few {
			from = max(0, i-1)
		}
		if slices.Contains(names[from:i], name) {
			return name
		}
	}
	return ""
}

func (p *parser) spaceID(space string) int32 {
	id, known := p.spaceIDs[space]
	if !known {
		id = int32(len(p.spaces))
		p.spaceIDs[space], p.spaces = id, append(p.spaces, space)
	}
	return id
}

func (p *parser) endTag() *SyntaxError {
	start := p.at
	name := p.text[start+2 : skipName(p.text, start+2)]
	end := skipSpace(p.text, start+2+len(name))
	if end == len(p.text) || p.text[end] != '>' {
		return errorAt(start, `the tag </%s lacks its ">"`, Brief(name))
	}
	if len(p.open) == 0 {
		return errorAt(start, "</%s> closes nothing", Brief(name))
	}
	if s := p.innermost(); name != p.text[s.start+1:s.nameEnd] {
		line, _ := NewLocator(p.text).Locate(int(s.start))
		return errorAt(start, "</%s> does not match <%s> of line %d", Brief(name), p.nameOf(s), line)
	}
	p.at = end + 1
	p.closeElement()
	return nil
}

func (p *parser) closeElement() {
	s, last := p.innermost(), len(p.open)-1
	s.end, s.after = int32(p.at), int32(len(p.spans))
	for _, b := range slices.Backward(p.shadowed[p.open[last].shadowed:]) {
		p.bound[b.prefix] = b.space
	}
	p.shadowed, p.open = p.shadowed[:p.open[last].shadowed], p.open[:last]
}
