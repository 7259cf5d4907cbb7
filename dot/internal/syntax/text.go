package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// ID returns the text of the id at s, and whether it is an HTML string.
func (f *File) ID(s Span) (text string, html bool) {
	raw := f.raw(s)
	if raw[0] != '"' && raw[0] != '<' {
		return raw, false
	}
	inner := raw[1 : len(raw)-1]
	if raw[0] == '"' && raw[len(raw)-1] == '"' && strings.IndexByte(inner, '"') < 0 && strings.IndexByte(inner, '\n') < 0 {
		return inner, false
	}
	l := lexer{text: raw}
	if raw[0] == '<' && l.stringEnd(0) == len(raw) {
		return strings.ReplaceAll(inner, "\r\n", "\n"), true
	}
	var b strings.Builder
	b.Grow(len(inner))
	for i := 0; ; {
		end := l.stringEnd(i)
		if raw[i] == '<' {
			b.WriteString(raw[i+1 : end-1])
		} else {
			unescape(&b, raw[i+1:end-1])
		}
		if end == len(raw) {
			return b.String(), false
		}
		i = l.skip(l.skip(end) + 1)
	}
}

// unescape resolves \" and continued lines. CRLF counts as LF, as it does for Graphviz on Windows.
func unescape(b *strings.Builder, s string) {
	s = strings.ReplaceAll(s, "\r\n", "\n")
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 {
			b.WriteString(s)
			return
		}
		b.WriteString(s[:i])
		switch s[i+1] {
		case '"':
			b.WriteByte('"')
		case '\n':
		default:
			b.WriteString(s[i : i+2])
		}
		s = s[i+2:]
	}
}

// Value returns the text of an attribute, and whether it is an HTML string.
func (f *File) Value(a Attr) (text string, html bool) {
	if a.Start != a.Value.Start {
		return f.ID(a.Value)
	}
	l := lexAt(f.Text[:a.Value.End], a.Start)
	text, _ = f.ID(l.Span)
	if l.next(); l.kind == ':' {
		l.next()
		compass, _ := f.ID(l.Span)
		text += ":" + compass
	}
	return text, false
}

// longestRun keeps a string below the 16 kB at which Graphviz's scanner gives up.
const longestRun = 8000

// AppendID appends text as an id that Graphviz reads back exactly. A NUL, at
// which Graphviz would cut it, becomes U+FFFD.
func AppendID(b []byte, text string) []byte {
	if isBare(text) {
		return append(b, text...)
	}
	b = append(slices.Grow(b, len(text)+len(`""`)), '"')
	piece := len(b)
	for i := 0; i < len(text); i++ {
		c, rest := text[i], text[i+1:]
		if len(b)-piece > longestRun && utf8.RuneStart(c) {
			b = append(b, `" + "`...)
			piece = len(b)
		}
		switch {
		case c == '"':
			b = append(b, `\"`...)
		case c == 0:
			b = utf8.AppendRune(b, utf8.RuneError)
		case c == '\r' && strings.HasPrefix(rest, "\n"):
			b = append(b, "\r\" + \""...)
		case c != '\\':
			b = append(b, c)
		case rest == "" || rest[0] == '"' || rest[0] == '\n' || rest[0] == '\r':
			// Quotes cannot hold a lone backslash here, but an HTML string can.
			b = append(b, `" + <\> + "`...)
		case rest[0] == 0 || rest[0] >= utf8.RuneSelf:
			b = append(b, c)
			piece = max(piece, len(b)-longestRun)
		default:
			b = append(b, c, rest[0])
			i++
		}
	}
	return append(b, '"')
}

// isBare reports whether text is a name or a numeral that needs no quotes.
func isBare(text string) bool {
	if text == "" || len(text) > longestRun {
		return false
	}
	if isLetter(text[0]) {
		for i := range len(text) {
			if text[i] >= utf8.RuneSelf || !isLetter(text[i]) && !isDigit(text[i]) {
				return false
			}
		}
		return wordKind(text) == identifier
	}
	whole, fraction, pointed := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return allDigits(whole) && (!pointed || allDigits(fraction))
}

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// IsMarkup reports whether text can stand between the angle brackets of an HTML string.
func IsMarkup(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		switch text[i] {
		case '<':
			depth++
		case '>':
			depth--
		case 0:
			return false
		}
	}
	return depth == 0
}

// A Locator finds lines and columns. Its cost is the distance from the last place it found.
type Locator struct {
	Text             string
	at, line, column int // from 0
}

// Find returns the line and the column, in characters, of a byte. Both count from 1.
func (l *Locator) Find(offset int32) (line, column int32) {
	at := int(offset)
	between, sign := l.Text[min(at, l.at):max(at, l.at)], 1
	if at < l.at {
		sign = -1
	}
	if lines := strings.Count(between, "\n"); lines == 0 {
		l.column += sign * utf8.RuneCountInString(between)
	} else {
		l.line += sign * lines
		l.column = utf8.RuneCountInString(l.Text[strings.LastIndexByte(l.Text[:at], '\n')+1 : at])
	}
	l.at = at
	return int32(l.line + 1), int32(l.column + 1)
}
