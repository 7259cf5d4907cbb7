package formats

import (
	"bytes"
	"iter"
	"strings"
)

// dotTokens yields the spans of the strings, words and signs of DOT text, and
// passes over its comments. It judges nothing, so it can run before the text's
// encoding is known.
func dotTokens(text []byte) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from := 0; from < len(text); {
			length, isToken := dotLexeme(text[from:])
			if isToken && !yield(from, from+length) {
				return
			}
			from += length
		}
	}
}

func dotLexeme(text []byte) (length int, isToken bool) {
	through := func(skip int, end string) int {
		if at := bytes.Index(text[skip:], []byte(end)); at >= 0 {
			return skip + at + len(end)
		}
		return len(text)
	}
	switch c := text[0]; {
	case strings.IndexByte(whiteSpace, c) >= 0:
		return 1, false
	case c == '#' || bytes.HasPrefix(text, []byte("//")):
		return through(1, "\n"), false
	case bytes.HasPrefix(text, []byte("/*")):
		return through(2, "*/"), false
	case c == '"':
		return quotedLength(text), true
	case c == '<':
		return htmlLength(text), true
	}
	for length < len(text) && isWordByte(text[length]) {
		length++
	}
	return max(length, 1), true
}

func quotedLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

func htmlLength(text []byte) int {
	depth := 0
	for i, c := range text {
		switch c {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

func isWordByte(c byte) bool {
	return c == '_' || c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// usesCRLF reports whether the first line of text ends as on Windows.
func usesCRLF(text []byte) bool {
	at := bytes.IndexByte(text, '\n')
	return at > 0 && text[at-1] == '\r'
}

// withCRLF gives a new file Windows line ends. DOT strings are left alone,
// since a carriage return would become part of their value.
func withCRLF(text []byte, format Format) []byte {
	convert := func(part []byte) []byte { return bytes.ReplaceAll(part, []byte("\n"), []byte("\r\n")) }
	if format != DOT {
		return convert(text)
	}
	out, done := make([]byte, 0, len(text)+len(text)/16), 0
	for from, to := range dotTokens(text) {
		if bytes.IndexByte(text[from:to], '\n') >= 0 {
			out = append(append(out, convert(text[done:from])...), text[from:to]...)
			done = to
		}
	}
	return append(out, convert(text[done:])...)
}
