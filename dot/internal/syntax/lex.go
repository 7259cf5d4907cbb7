package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A kind is a class of tokens. A punctuation mark is its own kind.
type kind byte

const (
	endOfText kind = iota
	identifier
	arrow  // ->
	dashes // --
	wordGraph
	wordDigraph
	wordSubgraph
	wordStrict
	wordNode
	wordEdge
)

var keywords = [...]string{
	wordGraph: "graph", wordDigraph: "digraph", wordSubgraph: "subgraph",
	wordStrict: "strict", wordNode: "node", wordEdge: "edge",
}

// An Error says what is wrong at a byte of the text.
type Error struct {
	At    int32
	Cause string
}

func (e *Error) Error() string { return e.Cause }

// fail abandons the parse. [Parse] turns the panic into its error.
func fail(at int32, format string, args ...any) {
	panic(&Error{at, fmt.Sprintf(format, args...)})
}

// A lexer holds one token: its kind and its span. Strings joined by + are one token.
type lexer struct {
	text string
	kind kind
	Span
	previousEnd int32
	commented   bool // a comment has been passed
	glued       []Span
}

// lexAt returns a lexer that holds the first token from a place on.
func lexAt(text string, at int32) lexer {
	l := lexer{text: text, Span: Span{at, at}}
	l.next()
	return l
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= utf8.RuneSelf }

func (l *lexer) byteAt(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

func (l *lexer) next() {
	l.previousEnd = l.End
	i := l.skip(int(l.End))
	l.Start = int32(i)
	switch c := l.byteAt(i); {
	case i == len(l.text):
		l.kind = endOfText
	case isLetter(c):
		for i++; i < len(l.text) && (isLetter(l.text[i]) || isDigit(l.text[i])); {
			i++
		}
		l.kind = wordKind(l.text[l.Start:i])
	case c == '"' || c == '<':
		l.kind, i = identifier, l.joinedEnd(i)
	case c == '=', c == '[', c == ']', c == ';', c == ',', c == '{', c == '}', c == ':':
		l.kind, i = kind(c), i+1
	case c == '-' && l.byteAt(i+1) == '>':
		l.kind, i = arrow, i+2
	case c == '-' && l.byteAt(i+1) == '-':
		l.kind, i = dashes, i+2
	default:
		l.kind, i = identifier, l.numberEnd(i)
	}
	l.End = int32(i)
}

func wordKind(word string) kind {
	for k := wordGraph; k <= wordEdge; k++ {
		if len(word) == len(keywords[k]) && word[0]|0x20 == keywords[k][0] && strings.EqualFold(word, keywords[k]) {
			return k
		}
	}
	return identifier
}

// skip passes over white space and comments.
func (l *lexer) skip(i int) int {
	for ; i < len(l.text); i++ {
		switch c := l.text[i]; {
		case c > '/':
			return i
		case c == ' ' || c == '\t' || c == '\n' || c == '\r':
		case c == '#' || c == '/' && l.byteAt(i+1) == '/':
			l.commented = true
			n := strings.IndexByte(l.text[i:], '\n')
			if n < 0 {
				return len(l.text)
			}
			i += n
		case c == '/' && l.byteAt(i+1) == '*':
			l.commented = true
			n := strings.Index(l.text[i+2:], "*/")
			if n < 0 {
				fail(int32(i), "this comment is never closed")
			}
			i += n + 3
		default:
			return i
		}
	}
	return i
}

func (l *lexer) numberEnd(start int) int {
	i, digits := start, 0
	if l.text[i] == '-' {
		i++
	}
	for point := false; isDigit(l.byteAt(i)) || !point && l.byteAt(i) == '.'; i++ {
		if l.text[i] == '.' {
			point = true
		} else {
			digits++
		}
	}
	if c := l.text[start]; c < ' ' {
		fail(int32(start), "unexpected control character %q", c)
	} else if digits == 0 {
		fail(int32(start), "unexpected character %q; a name or value that holds it needs quotes", l.text[start])
	}
	if c := l.byteAt(i); c == '.' || isLetter(c) {
		l.glued = append(l.glued, Span{int32(start), int32(i)})
	}
	return i
}

// joinedEnd returns the end of the string at i and of any joined to it.
func (l *lexer) joinedEnd(i int) int {
	for {
		end := l.stringEnd(i)
		plus := l.skip(end)
		if l.byteAt(plus) != '+' {
			return end
		}
		if i = l.skip(plus + 1); l.byteAt(i) != '"' && l.byteAt(i) != '<' {
			fail(int32(plus), "+ must be followed by a quoted string")
		}
	}
}

func (l *lexer) stringEnd(start int) int {
	if l.text[start] == '<' {
		return l.markupEnd(start)
	}
	for i := start + 1; ; i++ {
		n := strings.IndexByte(l.text[i:], '"')
		if n < 0 {
			fail(int32(start), "this string is never closed")
		}
		i += n
		backslashes := 0
		for l.text[i-1-backslashes] == '\\' {
			backslashes++
		}
		if backslashes%2 == 0 {
			return i + 1
		}
	}
}

func (l *lexer) markupEnd(start int) int {
	depth := 0
	for i := start; i < len(l.text); i++ {
		switch l.text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	fail(int32(start), "this HTML string is never closed: its < and > do not balance")
	return 0
}

// describe names the token for a message.
func (l *lexer) describe() string {
	const longest = 30
	switch word := l.text[l.Start:l.End]; {
	case l.kind == endOfText:
		return "the end of the file"
	case l.kind >= wordGraph && l.kind <= wordEdge:
		return fmt.Sprintf("the keyword %s, which needs quotes to be a name", word)
	default:
		return fmt.Sprintf("%.*q", longest, word)
	}
}

// oddSpaces look like white space, or like nothing, but are letters to Graphviz.
var oddSpaces = [...]string{"\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"}

func hasOddSpace(text string) bool {
	return slices.ContainsFunc(oddSpaces[:], func(space string) bool { return strings.Contains(text, space) })
}

// OddlySpaced returns the first name outside quotes that holds a no-break or
// invisible space, as text pasted from a web page does.
func (f *File) OddlySpaced() (name Span, found bool) {
	if !hasOddSpace(f.Text) {
		return name, false
	}
	for l := lexAt(f.Text, 0); l.kind != endOfText; l.next() {
		if isLetter(f.Text[l.Start]) && hasOddSpace(f.raw(l.Span)) {
			return l.Span, true
		}
	}
	return name, false
}
