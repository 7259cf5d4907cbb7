package svg

import (
	"unicode"
	"unicode/utf8"
)

// appendEscaped appends text for an element or an attribute. It shows control
// characters, most of which XML forbids, by their symbols.
func appendEscaped(b []byte, text string) []byte {
	const controlPictures = 0x2400
	for _, r := range text {
		switch {
		case r == '&':
			b = append(b, "&amp;"...)
		case r == '<':
			b = append(b, "&lt;"...)
		case r == '>':
			b = append(b, "&gt;"...)
		case r == '"':
			b = append(b, "&quot;"...)
		case ' ' <= r && r <= '~':
			b = append(b, byte(r))
		case r == '\n':
			b = append(b, "&#10;"...)
		case r == '\r':
		case r == '\t':
			b = append(b, ' ')
		case r < ' ':
			b = utf8.AppendRune(b, controlPictures+r)
		case unicode.IsControl(r) || r == 0xfffe || r == 0xffff:
			b = utf8.AppendRune(b, unicode.ReplacementChar)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}

func escaped(text string) string { return string(appendEscaped(nil, text)) }
