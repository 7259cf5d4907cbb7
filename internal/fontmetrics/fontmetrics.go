// Package fontmetrics measures text without having the font.
//
// A file names a font, but the machine that shows it picks the face: Times may
// come out as Times or as the much wider DejaVu Serif. So [Measure] is a bound
// over the faces that commonly stand in for a name, and [Painted] follows one usual installation of Graphviz.
package fontmetrics

//go:generate go run gen.go

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// LineSpacing is the height of a line, in font sizes.
	LineSpacing = 1.2
	// leastSpacing is what Graphviz gave a line before it asked the font.
	leastSpacing = 1.1
	// pixelsPerPoint is the resolution at which Graphviz has glyphs hinted.
	pixelsPerPoint = 96.0 / 72
	// monoAdvance is the width of every glyph of the usual fixed-width faces, in font sizes.
	monoAdvance = 0.603
	defaultSize = 14
)

// Measure returns a box, in points, that holds text in any face that commonly
// stands in for the named font. Lines are parted by "\n", and a final one adds
// no line. The empty font is Times, and size zero is 14 points.
func Measure(text, font string, size float64, bold bool) (w, h float64) {
	return Lookup(font, bold).Measure(text, size)
}

type family uint8

const (
	serif family = iota
	sans
	mono
	unknown
)

// A Face is what a font's name tells about its widths.
type Face struct {
	family family
	bold   bool
}

// familyWords are tried in order on a font's name.
var familyWords = []struct {
	word   string
	family family
}{
	{"courier", mono}, {"monospace", mono}, {"sans mono", mono}, {"liberation mono", mono}, {"consolas", mono},
	{"helvetica", sans}, {"arial", sans}, {"sans", sans}, {"dialog", sans}, {"verdana", sans},
	{"times", serif}, {"serif", serif},
}

// Lookup returns the face for a font's name, or for a list of names parted by commas.
func Lookup(font string, bold bool) Face {
	if font == "" {
		return Face{serif, bold}
	}
	name := strings.ToLower(font)
	face := Face{unknown, bold || strings.Contains(name, "bold") || strings.Contains(name, "demi")}
	first, _, _ := strings.Cut(name, ",")
	for _, w := range familyWords {
		if strings.Contains(first, w.word) {
			face.family = w.family
			break
		}
	}
	return face
}

// Measure is the package's [Measure] in this face.
func (f Face) Measure(text string, size float64) (w, h float64) {
	if size <= 0 {
		size = defaultSize
	}
	for line := range strings.Lines(text) {
		// Some renderers round each glyph to whole pixels and some do not.
		var exact, hinted float64
		for _, r := range line {
			advance := f.widest(r) * size
			exact += advance
			hinted += math.Floor(advance*pixelsPerPoint + 0.5)
		}
		if exact > 0 {
			w = max(w, math.Ceil(max(exact, hinted/pixelsPerPoint))+1)
		}
		h += size * LineSpacing
	}
	return w, h
}

// Least returns a box that text hardly fits, even in the narrowest usual face.
func (f Face) Least(text string, size float64) (w, h float64) {
	const kerning = 0.9 // what pairs and hinting can save
	for line := range strings.Lines(text) {
		sum := 0.0
		for _, r := range line {
			sum += f.narrowest(r)
		}
		w = max(w, sum*size*kerning)
		h += math.Floor(size * leastSpacing)
	}
	return w, h
}

// widest is the largest advance of r, in font sizes.
func (f Face) widest(r rune) float64 {
	const tab, emoji, other = 2.8, 1.3, 1.05
	i := index(r)
	switch {
	case i >= 0 && f.family == mono:
		return monoAdvance
	case i >= 0:
		return float64(f.table()[i]) / unitsPerEm
	case r == '\t':
		return max(tab, 8*f.widest(' '))
	case r == '\n' || r == '\r' || unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case r > 0xffff || unicode.Is(unicode.So, r):
		return emoji
	}
	return other
}

func (f Face) table() *[glyphs]uint16 {
	tables := &widestSerif
	switch f.family {
	case sans:
		tables = &widestSans
	case unknown:
		tables = &widestAny
	}
	if f.bold {
		return &tables[1]
	}
	return &tables[0]
}

func (f Face) narrowest(r rune) float64 {
	const mostLetters = 0.4
	switch {
	case r < ' ':
		return 0
	case r < utf8.RuneSelf-1:
		return float64(narrowestAny[r-' ']) / unitsPerEm
	case unicode.IsLetter(r):
		return mostLetters
	}
	return 0
}

// index returns the place of r in the tables, or -1.
func index(r rune) int { return indexIn(blocks[:], r) }

func indexIn(blocks [][2]rune, r rune) int {
	first := 0
	for _, block := range blocks {
		if block[0] <= r && r <= block[1] {
			return first + int(r-block[0])
		}
		first += int(block[1]-block[0]) + 1
	}
	return -1
}
