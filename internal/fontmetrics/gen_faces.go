//go:build ignore

// Gen_faces writes faces.bin from the advance widths and kerning of installed
// fonts. It needs fc-match, and the DejaVu, Liberation and URW base 35 fonts.
package main

import (
	"encoding/binary"
	"log"
	"os"
	"os/exec"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const designUnits = 2048

// blocks are those of gen.go, and then more Cyrillic, punctuation, arrows and mathematics.
var blocks = [][2]rune{
	{0x20, 0x7e}, {0xa0, 0x17f}, {0x391, 0x3c9}, {0x410, 0x44f},
	{0x400, 0x40f}, {0x450, 0x45f}, {0x2000, 0x2027}, {0x2190, 0x2195}, {0x2200, 0x2265},
}

func main() {
	var out []byte
	fallback := load("DejaVu Sans")
	for _, family := range []string{"DejaVu Serif", "DejaVu Sans", "Liberation Serif", "Liberation Sans", "Nimbus Roman", "Nimbus Sans"} {
		for _, style := range []string{"", ":bold", ":italic", ":bold:italic"} {
			out = appendFace(out, load(family+style+":width=100"), fallback)
		}
	}
	check(os.WriteFile("faces.bin", out, 0o644))
}

// appendFace writes each advance, and then the kerned pairs of ASCII: where those of each
// first character start and where all end, and for each its second character and its kerning.
func appendFace(out []byte, f, fallback *sfnt.Font) []byte {
	glyph := func(f *sfnt.Font, r rune) sfnt.GlyphIndex {
		g, err := f.GlyphIndex(nil, r)
		check(err)
		return g
	}
	for _, b := range blocks {
		for r := b[0]; r <= b[1]; r++ {
			from := f
			if glyph(f, r) == 0 {
				from = fallback
			}
			advance, err := from.GlyphAdvance(nil, glyph(from, r), fixed.I(designUnits), font.HintingNone)
			check(err)
			out = binary.BigEndian.AppendUint16(out, uint16(advance.Round()))
		}
	}
	var pairs []byte
	for a := ' '; a <= '~'; a++ {
		out = binary.BigEndian.AppendUint16(out, uint16(len(pairs)/3))
		for b := ' '; b <= '~'; b++ {
			if kern, err := f.Kern(nil, glyph(f, a), glyph(f, b), fixed.I(designUnits), font.HintingNone); err == nil && kern != 0 {
				pairs = binary.BigEndian.AppendUint16(append(pairs, byte(b)), uint16(kern.Round()))
			}
		}
	}
	return append(binary.BigEndian.AppendUint16(out, uint16(len(pairs)/3)), pairs...)
}

func load(pattern string) *sfnt.Font {
	path, err := exec.Command("fc-match", "-f", "%{file}", pattern).Output()
	check(err)
	data, err := os.ReadFile(string(path))
	check(err)
	f, err := sfnt.Parse(data)
	check(err)
	return f
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
