package markup

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

// controlPictures is the first of Unicode's visible stand-ins for the C0 controls.
const controlPictures = '\u2400'

// The classes of a byte.
const (
	whitespace uint8 = 1 << iota
	nameStart
	namePart
	ampersand
	lineBreakOrTab
	forbidden
)

var class = func() (table [256]uint8) {
	for c := range table {
		switch {
		case c == ' ':
			table[c] = whitespace
		case c == '\t' || c == '\n' || c == '\r':
			table[c] = whitespace | lineBreakOrTab
		case c < ' ':
			table[c] = forbidden
		case c == '&':
			table[c] = ampersand
		case c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c >= utf8.RuneSelf:
			table[c] = nameStart | namePart
		case c >= '0' && c <= '9' || c == '-' || c == '.' || c == ':':
			table[c] = namePart
		}
	}
	return table
}()

func skipSpace(text string, at int) int {
	for at < len(text) && class[text[at]]&whitespace != 0 {
		at++
	}
	return at
}

func skipName(text string, at int) int {
	for at < len(text) && class[text[at]]&namePart != 0 {
		at++
	}
	return at
}

func classesOf(text string) (seen uint8) {
	for i := range len(text) {
		seen |= class[text[i]]
	}
	return seen
}

func isControl(r rune) bool { return r >= 0 && r < ' ' && class[r]&forbidden != 0 }

// Brief shortens a name or value for a message.
func Brief(text string) string {
	const most = 60
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}

func checkCharacters(text string) *SyntaxError {
	if classesOf(text)&forbidden == 0 && utf8.ValidString(text) {
		return nil
	}
	for at, r := range text {
		if isControl(r) {
			return errorAt(at, "XML does not allow the control character %U", r)
		}
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], string(utf8.RuneError)) {
			return errorAt(at, "the byte %#x is not UTF-8", text[at])
		}
	}
	return nil
}

var entities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// reference reads the reference that text starts with. Its length is zero if
// there is none, and its character is negative if it names none.
func reference(text string) (r rune, length int) {
	from := 1
	if strings.HasPrefix(text, "&#") {
		from = 2
	}
	end := skipName(text, from)
	if end == from || end == len(text) || text[end] != ';' {
		return -1, 0
	}
	name, base := text[from:end], 10
	if from == 1 {
		if r, known := entities[name]; known {
			return r, end + 1
		}
		return -1, end + 1
	}
	if name[0] == 'x' {
		name, base = name[1:], 16
	}
	code, err := strconv.ParseUint(name, base, 31)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		return -1, end + 1
	}
	return rune(code), end + 1
}

func (p *parser) checkReferences(at, end int) *SyntaxError {
	for {
		n := strings.IndexByte(p.text[at:end], '&')
		if n < 0 {
			return nil
		}
		at += n
		r, length := reference(p.text[at:end])
		switch written := p.text[at : at+length]; {
		case length == 0:
			return errorAt(at, `this "&" starts no reference; write &amp;`)
		case r < 0 && written[1] != '#':
			return errorAt(at, "the entity %s is not one of XML's five, and no other is ever expanded", Brief(written))
		case r < 0 || isControl(r) && !p.version1:
			return errorAt(at, "XML does not allow the character %s", Brief(written))
		}
		at += length
	}
}

var (
	attrSpaces = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\t", " ")
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

func (t *Tree) attrValue(raw string) string {
	if classesOf(raw)&(ampersand|lineBreakOrTab) != 0 {
		raw = decode(attrSpaces.Replace(raw))
	}
	return t.unpictured(raw)
}

func (t *Tree) textValue(raw string) string {
	if strings.ContainsAny(raw, "&<\r") {
		raw = decode(lineEnds.Replace(raw))
	}
	return t.unpictured(raw)
}

func (t *Tree) unpictured(value string) string {
	if !t.Pictured {
		return value
	}
	return strings.Map(func(r rune) rune {
		if isControl(r - controlPictures) {
			return r - controlPictures
		}
		return r
	}, value)
}

// decode resolves the references and CDATA sections of checked character data,
// and drops its comments and processing instructions.
func decode(raw string) string {
	var out strings.Builder
	for {
		n := strings.IndexAny(raw, "&<")
		if n < 0 {
			return out.String() + raw
		}
		out.WriteString(raw[:n])
		switch raw = raw[n:]; {
		case raw[0] == '&':
			r, length := reference(raw)
			out.WriteRune(r)
			raw = raw[length:]
		case strings.HasPrefix(raw, cdataStart):
			var section string
			section, raw, _ = strings.Cut(raw[len(cdataStart):], cdataEnd)
			out.WriteString(section)
		case strings.HasPrefix(raw, "<!--"):
			_, raw, _ = strings.Cut(raw[len("<!--"):], "-->")
		default:
			_, raw, _ = strings.Cut(raw[len("<?"):], "?>")
		}
	}
}

// A Locator turns offsets into lines and columns, in linear time altogether if they rise.
type Locator struct {
	text             string
	at, line, column int
}

// NewLocator returns a Locator for text.
func NewLocator(text string) *Locator { return &Locator{text: text} }

// Locate counts lines, and columns in characters, from 1.
func (l *Locator) Locate(offset int) (line, column int) {
	if offset < l.at {
		*l = Locator{text: l.text}
	}
	passed := l.text[l.at:offset]
	if breaks := strings.Count(passed, "\n"); breaks > 0 {
		l.line, l.column = l.line+breaks, 0
		passed = passed[strings.LastIndexByte(passed, '\n')+1:]
	}
	l.at, l.column = offset, l.column+utf8.RuneCountInString(passed)
	return l.line + 1, l.column + 1
}
