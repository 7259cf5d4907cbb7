package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/upe/upe/core"
)

// A charset is the way a text is stored as bytes.
type charset struct {
	name  string            // as a declaration would give it
	codec encoding.Encoding // nil for UTF-8
	bom   string
}

const (
	nameUTF8    = "UTF-8"
	nameLatin1  = "ISO-8859-1"
	nameWindows = "windows-1252"
	bomUTF8     = "\xef\xbb\xbf"
)

var plainUTF8 = charset{name: nameUTF8}

// wideCharsets show themselves by a byte-order mark or else by the zero bytes
// of their first character, which is ASCII in both formats. UTF-32 comes
// first, since its little-endian forms begin like those of UTF-16.
var wideCharsets = []struct {
	charset
	zeros string // '0' where the first character has a zero byte
}{
	{charset{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "\xff\xfe\x00\x00"}, "x000"},
	{charset{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "\x00\x00\xfe\xff"}, "000x"},
	{charset{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "\xff\xfe"}, "x0"},
	{charset{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "\xfe\xff"}, "0x"},
}

func sniffWide(data []byte) (charset, bool) {
	for _, w := range wideCharsets {
		if bytes.HasPrefix(data, []byte(w.bom)) {
			return w.charset, true
		}
		head := data[:min(len(data), len(w.zeros))]
		if slices.EqualFunc(head, []byte(w.zeros), func(b, mark byte) bool { return (b == 0) == (mark == '0') }) {
			return charset{name: w.name, codec: w.codec}, true
		}
	}
	return charset{}, false
}

// decode returns data as UTF-8, and whether encoding that gives data again.
// Only then can a result be spliced in without changing another byte.
func (c charset) decode(data []byte) (text []byte, faithful bool) {
	data = data[len(c.bom):]
	if c.codec == nil {
		return data, utf8.Valid(data)
	}
	text, err := c.codec.NewDecoder().Bytes(data)
	if err != nil {
		return nil, false
	}
	again, err := c.codec.NewEncoder().Bytes(text)
	return text, err == nil && bytes.Equal(again, data)
}

// encode stores text. XML can hold any character as a reference; DOT cannot.
func (c charset) encode(text []byte, format Format) ([]byte, error) {
	if c.codec != nil {
		encoder := c.codec.NewEncoder()
		if format == GraphML {
			encoder = encoding.HTMLEscapeUnsupported(encoder)
		}
		var err error
		if text, err = encoder.Bytes(text); err != nil {
			return nil, &core.InputError{Cause: fmt.Sprintf("the result has characters that %s lacks; save the input as UTF-8", c.name)}
		}
	}
	if c.bom == "" {
		return text, nil
	}
	return append([]byte(c.bom), text...), nil
}

// A source is an input as UTF-8 text, with what it takes to store it again.
type source struct {
	text    []byte
	format  Format
	charset charset
	// misdeclared is set if the text's declaration does not match its bytes.
	misdeclared bool
	// oldMac is set if lines end in a lone carriage return, which the text has as a line feed.
	oldMac   bool
	warnings []core.Message
}

// store undoes the decoding for a changed text.
func (s *source) store(text []byte) ([]byte, error) {
	if s.misdeclared {
		text = declare(text, s.format, s.charset.name)
	}
	if s.oldMac {
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r"))
	}
	return s.charset.encode(text, s.format)
}

// decodeSource finds the encoding of data, and its format unless one is given.
// The bytes are believed before the declaration.
func decodeSource(data []byte, format Format) (*source, error) {
	s := &source{format: format, charset: plainUTF8}
	wide, isWide := sniffWide(data)
	if isWide {
		s.charset = wide
	} else if bytes.HasPrefix(data, []byte(bomUTF8)) {
		s.charset.bom = bomUTF8
	}
	text, faithful := s.charset.decode(data)
	// Otherwise the first comment of a DOT file would swallow the rest.
	if s.oldMac = bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(text, '\r') >= 0; s.oldMac {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	if s.text = text; format == "" {
		s.format = recognise(text)
	}
	declared := declarationOf(text, s.format)
	switch {
	case isWide && !faithful:
		at := max(0, bytes.IndexRune(text, utf8.RuneError))
		return nil, &core.InputError{Source: positionAt(text[:at]), Cause: "the input is not text, or is damaged " + wide.name}
	case isWide:
		if s.format == GraphML && declared.name != "" && !strings.HasPrefix(squeeze(declared.name), squeeze(wide.name)) {
			s.contradict(declared)
		}
	case s.charset.bom == "" && s.tryDeclared(declared.name, faithful):
	case !faithful:
		return s, s.guessWestern(declared)
	case declared.name != "" && squeeze(declared.name) != squeeze(nameUTF8):
		s.contradict(declared)
	}
	return s, nil
}

// tryDeclared decodes the text by the legacy encoding that it names, if that is credible.
func (s *source) tryDeclared(name string, isUTF8 bool) bool {
	for _, c := range legacyCharsets(name) {
		// Any bytes pass in a one-byte code page, but hardly any are UTF-8 by chance.
		if _, oneByte := c.codec.(*charmap.Charmap); oneByte && isUTF8 && !isASCII(s.text) {
			return false
		}
		if text, faithful := c.decode(s.text); faithful {
			s.text, s.charset = text, c
			return true
		}
	}
	return false
}

// legacyCharsets returns the readings of a declared name, best first, other than Unicode.
func legacyCharsets(name string) []charset {
	switch key := squeeze(name); {
	case key == "" || strings.HasPrefix(key, "utf"):
		return nil
	case slices.Contains([]string{"latin1", "l1", "iso88591", "isoir100", "windows1252", "cp1252"}, key):
		// What calls itself Latin-1 often has the quotes and dashes of Windows.
		return []charset{{name: name, codec: charmap.Windows1252}, {name: name, codec: charmap.ISO8859_1}}
	case key == "big5":
		name = "Big5"
	case key == "ascii":
		name = "US-ASCII"
	}
	if codec, err := ianaindex.IANA.Encoding(name); err == nil && codec != nil {
		return []charset{{name: name, codec: codec}}
	}
	return nil
}

// guessWestern reads bytes that are neither UTF-8 nor what they claim, as Graphviz and browsers do.
func (s *source) guessWestern(declared declaration) error {
	first, mostlyUTF8 := firstStray(s.text)
	at, stray := positionAt(s.text[:first]), s.text[first]
	if mostlyUTF8 && s.format == GraphML || s.charset.bom != "" {
		return &core.InputError{Source: at, Cause: fmt.Sprintf("the byte 0x%02X is not UTF-8, though the rest of the file is; retype the character", stray)}
	}
	name := nameLatin1
	if slices.ContainsFunc(s.text, func(b byte) bool { return 0x80 <= b && b < 0xa0 }) {
		name = nameWindows
	}
	s.tryDeclared(name, false) // Latin-1 takes any bytes
	s.misdeclared = !mostlyUTF8 && (s.format == GraphML || declared.name != "")
	text := fmt.Sprintf("the byte 0x%02X is not UTF-8, so the file is read as %s; declare its encoding if that is wrong", stray, name)
	if declared.name != "" {
		text = fmt.Sprintf("the file declares the encoding %q, which the byte 0x%02X does not fit; it is read as %s", declared.name, stray, name)
	}
	s.warnings = append(s.warnings, core.Message{Severity: core.SeverityWarning, Source: at, Text: text})
	return nil
}

func (s *source) contradict(declared declaration) {
	s.misdeclared = true
	s.warnings = append(s.warnings, core.Message{
		Severity: core.SeverityWarning, Source: positionAt(s.text[:declared.from]),
		Text: fmt.Sprintf("the file declares the encoding %q, but its bytes are %s; it is read as %[2]s", declared.name, s.charset.name),
	})
}

// firstStray finds the first byte that is not UTF-8, and whether such bytes are the exception.
func firstStray(data []byte) (first int, mostlyUTF8 bool) {
	good, bad := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			if bad++; bad == 1 {
				first = i
			}
		}
		i += size
	}
	return first, good >= bad
}

func isASCII(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
}

// squeeze makes the spellings of one encoding's name equal.
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}
