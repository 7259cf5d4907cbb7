package fontmetrics

//go:generate go run gen_faces.go

import (
	_ "embed"
	"math"
	"slices"
	"strings"
	"unicode"
)

// faceData holds six families in four styles, in the form that gen_faces.go describes.
//
//go:embed faces.bin
var faceData string

const designUnits = 2048

// moreBlocks follow blocks in faceData.
var moreBlocks = [...][2]rune{{0x400, 0x40f}, {0x450, 0x45f}, {0x2000, 0x2027}, {0x2190, 0x2195}, {0x2200, 0x2265}}

const kernedGlyphs = int('~'-' ') + 1

const faceGlyphs = glyphs + 16 + 16 + 40 + 6 + 102

// A typeface is one of the families in faceData, or none of them.
type typeface uint8

const (
	dejaVuSerif typeface = iota
	dejaVuSans
	liberationSerif
	liberationSans
	nimbusRoman
	nimbusSans
	fixedWidth
)

// A Painter measures text as Graphviz 2.43 does with Pango and the DejaVu,
// Liberation and URW fonts, as Debian and Ubuntu install them. Graphviz takes DejaVu
// for its PostScript names and for any unknown one, and few faces are wider.
type Painter struct {
	advances, pairs string // parts of faceData; empty for a fixed width
	// orFixed marks a fixed-width font that only some machines have.
	orFixed bool
}

// knownFamilies are in lower case and without spaces. An unknown name is set in DejaVu Sans.
var knownFamilies = [...][]string{
	dejaVuSerif:     {"serif", "dejavuserif", "bitstreamveraserif", "freeserif", "georgia", "cambria", "garamond", "palatino"},
	dejaVuSans:      {"sans", "sans-serif", "sansserif", "dejavusans", "bitstreamverasans"},
	liberationSerif: {"timesnewroman", "liberationserif"},
	liberationSans:  {"arial", "arialnarrow", "liberationsans"},
	nimbusRoman:     {"times", "nimbusroman"},
	nimbusSans:      {"helvetica", "nimbussans"},
	fixedWidth: {
		"mono", "monospace", "courier", "couriernew", "consolas", "inconsolata", "terminal", "andalemono",
		"freemono", "dejavusansmono", "bitstreamverasansmono", "liberationmono", "notosansmono",
	},
}

// postScriptFamilies begin the names that Graphviz itself maps to fonts, such as Times-Roman.
var postScriptFamilies = [...][]string{
	dejaVuSerif: {"times", "palatino", "bookman", "newcenturyschlbk", "zapfchancery"},
	dejaVuSans:  {"helvetica", "avantgarde"},
	fixedWidth:  {"courier"},
}

var (
	postScriptStyles = []string{"roman", "bold", "italic", "oblique", "book", "demi", "light", "medium", "narrow"}
	boldWords        = []string{"bold", "demi", "black", "heavy"}
	// styleWords are what Pango takes off the end of a name, even of Times New Roman.
	styleWords = []string{"bold", "semibold", "black", "heavy", "light", "medium", "regular", "normal", "book", "roman", "italic", "oblique"}
	fixedWords = []string{"mono", "courier", "consol", "menlo", "monaco", "code", "fixed", "typewriter"}
)

func containsAny(text string, words []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return strings.Contains(text, w) })
}

// FixedWidth reports whether a font's name says that all its glyphs are equally wide.
func FixedWidth(font string) bool {
	return containsAny(strings.ReplaceAll(strings.ToLower(font), "unicode", ""), fixedWords)
}

// Painted returns the measure for a font's name, which is Times-Roman if empty.
func Painted(font string, bold, italic bool) Painter {
	face, p := dejaVuSerif, Painter{}
	if font != "" {
		name := strings.ToLower(font)
		bold, italic = bold || containsAny(name, boldWords), italic || strings.Contains(name, "italic") || strings.Contains(name, "oblique")
		face = resolve(name)
		p.orFixed = face == dejaVuSans && FixedWidth(name)
	}
	if face == fixedWidth {
		return p
	}
	place := 4 * int(face)
	if bold {
		place++
	}
	if italic {
		place += 2
	}
	rest := faceData
	for range place + 1 {
		const start = 2 * (faceGlyphs + kernedGlyphs + 1)
		end := start + 3*int(word(rest, faceGlyphs+kernedGlyphs))
		p.advances, p.pairs, rest = rest[:start], rest[start:end], rest[end:]
	}
	return p
}

// resolve finds the family for a name.
func resolve(name string) typeface {
	family, style, _ := strings.Cut(name, "-")
	for face, names := range postScriptFamilies {
		if slices.Contains(names, family) && (containsAny(style, postScriptStyles) && !strings.ContainsAny(style, " -,") || name == "helvetica") {
			return typeface(face)
		}
	}
	for at := strings.LastIndexByte(name, ' '); at > 0 && slices.Contains(styleWords, name[at+1:]); at = strings.LastIndexByte(name, ' ') {
		name = name[:at]
	}
	for family := range strings.SplitSeq(strings.ReplaceAll(name, " ", ""), ",") {
		for face, names := range knownFamilies {
			if slices.Contains(names, family) {
				return typeface(face)
			}
		}
	}
	return dejaVuSans
}

func word(data string, i int) uint16 { return uint16(data[2*i])<<8 | uint16(data[2*i+1]) }

// Width returns the width of one line, in whole points. Pango gives each glyph whole pixels.
func (p Painter) Width(line string, size float64) float64 {
	if line == "" {
		return 0
	}
	em, pixels := size*pixelsPerPoint, 0.0
	for i, r := range line {
		if r == '\t' {
			stop := max(8*math.Round(p.advance(' ')*em), 1)
			pixels = stop * math.Floor(pixels/stop+1)
			continue
		}
		advance := p.advance(r)
		if ' ' <= r && r <= '~' && i+1 < len(line) && p.pairs != "" {
			advance += p.kerning(line[i], line[i+1])
		}
		pixels += math.Round(advance * em)
	}
	width := math.Floor(pixels/pixelsPerPoint) + 1
	if p.orFixed {
		return max(width, Painter{}.Width(line, size))
	}
	return width
}

// LineHeight is the room that Graphviz 2.43 gives a line of text.
func LineHeight(size float64) float64 { return math.Round(size * leastSpacing) }

// advance is in font sizes.
func (p Painter) advance(r rune) float64 {
	const fixed, emoji, symbol = 0.602, 1.25, 0.9
	i := index(r)
	if i < 0 {
		if i = indexIn(moreBlocks[:], r); i >= 0 {
			i += glyphs
		}
	}
	switch {
	case i >= 0 && p.advances == "":
		return fixed
	case i >= 0:
		return float64(word(p.advances, i)) / designUnits
	case r < ' ' || unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case r > 0xffff:
		return emoji
	case r < 0x2e80 && !unicode.Is(unicode.Hangul, r):
		return symbol
	}
	return 1
}

// kerning is what two bytes, of which the first is printable ASCII, add to their advances, in font sizes.
func (p Painter) kerning(first, second byte) float64 {
	row := faceGlyphs + int(first-' ')
	for pairs := p.pairs[3*int(word(p.advances, row)) : 3*int(word(p.advances, row+1))]; pairs != "" && pairs[0] <= second; pairs = pairs[3:] {
		if pairs[0] == second {
			return float64(int16(word(pairs[1:], 0))) / designUnits
		}
	}
	return 0
}
