package formats

import (
	"bytes"
	"slices"
	"strings"
)

// A declaration is where a text names its own encoding. Without a name, it is
// the place where XML would give one.
type declaration struct {
	name     string
	from, to int
	missing  bool // the XML declaration has no encoding at all
}

func declarationOf(text []byte, format Format) declaration {
	if format == GraphML {
		return xmlDeclaration(text)
	}
	return dotDeclaration(text)
}

// xmlDeclaration also looks behind blank lines and comments, which XML forbids
// there but licence headers bring.
func xmlDeclaration(text []byte) declaration {
	rest := bytes.TrimLeft(text, whiteSpace)
	for bytes.HasPrefix(rest, []byte("<!--")) {
		_, rest, _ = bytes.Cut(rest, []byte("-->"))
		rest = bytes.TrimLeft(rest, whiteSpace)
	}
	if !bytes.HasPrefix(rest, []byte("<?xml")) || len(rest) < 6 || !strings.Contains(whiteSpace, string(rest[5])) {
		return declaration{}
	}
	offset := len(text) - len(rest)
	inside, _, _ := bytes.Cut(rest, []byte("?>"))
	if from, to, ok := quotedAfter(inside, "encoding"); ok {
		return declaration{name: string(inside[from:to]), from: offset + from, to: offset + to}
	}
	if _, to, ok := quotedAfter(inside, "version"); ok {
		return declaration{from: offset + to + 1, to: offset + to + 1, missing: true}
	}
	return declaration{}
}

// quotedAfter returns the span between the first quotes that follow a word.
func quotedAfter(text []byte, word string) (from, to int, ok bool) {
	at := bytes.Index(text, []byte(word))
	if at < 0 {
		return 0, 0, false
	}
	open := bytes.IndexAny(text[at:], `"'`)
	if open < 0 {
		return 0, 0, false
	}
	from = at + open + 1
	length := bytes.IndexByte(text[from:], text[from-1])
	return from, from + length, length >= 0
}

// dotDeclaration finds the value of the last charset attribute, with its quotes.
func dotDeclaration(text []byte) (found declaration) {
	if !bytes.Contains(text, []byte("charset")) {
		return found
	}
	var name, sign []byte
	for from, to := range dotTokens(text) {
		token := bytes.Trim(text[from:to], `"`)
		if string(name) == "charset" && string(sign) == "=" {
			found = declaration{name: string(token), from: from, to: to}
		}
		name, sign = sign, token
	}
	return found
}

// declare makes the text name the given encoding.
func declare(text []byte, format Format, name string) []byte {
	d := declarationOf(text, format)
	switch {
	case format == DOT && d.name == "":
		return text
	case format == DOT && name == nameWindows:
		name = `"` + nameLatin1 + `"` // the nearest that Graphviz knows
	case format == DOT:
		name = `"` + name + `"`
	case d.from == 0:
		name = `<?xml version="1.0" encoding="` + name + `"?>`
	case d.missing:
		name = ` encoding="` + name + `"`
	}
	return slices.Concat(text[:d.from], []byte(name), text[d.to:])
}
