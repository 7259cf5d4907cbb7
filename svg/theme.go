package svg

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// The palette. Its accents stay distinct under the common kinds of colour blindness.
const (
	paper  = "#fffffe"
	ink    = "#1f2328"
	grey   = "#6e7781"
	blue   = "#0969da"
	purple = "#8250df"
	orange = "#bc4c00"
	red    = "#cf222e"
)

// The colours that go without saying.
const black, white = "#000000", "#ffffff"

// rootClass tells whether the dark theme applies. The source's own colours
// were chosen for white paper, so a picture that has any keeps it.
func rootClass(coloured bool) string {
	if coloured {
		return "upe"
	}
	return "upe upe-themed"
}

// darkTheme swaps the palette for readers who prefer dark pages. Viewers
// that know no media queries show the light one.
func darkTheme() string {
	var css strings.Builder
	css.WriteString("<style>@media (prefers-color-scheme: dark) {\n")
	for _, swap := range [][2]string{
		{paper, "#0d1117"}, {ink, "#e6edf3"}, {grey, "#9198a1"}, {blue, "#58a6ff"},
		{purple, "#bc8cff"}, {orange, "#f0883e"}, {red, "#ff7b72"},
	} {
		fmt.Fprintf(&css, ".upe-themed [fill=%[1]q] {fill: %[2]s} .upe-themed [stroke=%[1]q] {stroke: %[2]s}\n", swap[0], swap[1])
	}
	return css.String() + "}</style>\n"
}

// A role is what a node or edge is to the result.
type role uint8

const (
	fixed role = iota
	added
	moved
	backward
	undrawn
	conflicting
	conflictingUndrawn
	plain    // added, where nothing is fixed to tell it from
	unmarked // anything, in a picture with no overlay
)

// A look marks a role. None relies on colour alone.
type look struct {
	class, legend string
	colour        string
	dashes        string
	halo          bool
}

var looks = [...]look{
	fixed:              {class: "fixed", legend: "fixed"},
	added:              {class: "new", legend: "new", colour: blue, halo: true},
	moved:              {class: "moved", legend: "moved", colour: purple, halo: true},
	backward:           {class: "new backward", legend: "runs backward", colour: orange, dashes: "8 3 2 3", halo: true},
	undrawn:            {class: "undrawn", legend: "not drawn", colour: grey, dashes: "4 3"},
	conflicting:        {class: "conflict", legend: "in conflict", colour: red, halo: true},
	conflictingUndrawn: {class: "undrawn conflict", legend: "in conflict, not drawn", colour: red, dashes: "4 3", halo: true},
	plain:              {class: "new"},
	unmarked:           {},
}

// shown returns the role as far as the canvas marks it.
func (c *canvas) shown(r role) role { return pick(c.Plain, unmarked, r) }

// ink is the colour of a line that has none of its own.
func (c *canvas) ink() string { return pick(c.Plain, black, ink) }

// pen lays the look of a role over the source's style. Where the halo shows
// that a part is new, the part keeps a colour of its own.
func (c *canvas) pen(s core.Style, r role) pen {
	p := pen{colour: c.own(s.Stroke, black), fill: c.fill(s.Fill), width: 1}
	if s.LineWidth > 0 {
		p.width = s.LineWidth
	}
	switch s.Line {
	case core.Dashed:
		p.dashes = "5,2"
	case core.Dotted:
		p.dashes = "1,5"
	case core.NoLine:
		p.colour = "none"
	}
	l := looks[r]
	if l.colour != "" && (p.colour == "" || r != added) {
		p.colour = l.colour
	}
	if l.halo {
		p.width = max(p.width, 1.5)
	}
	p.colour, p.dashes = cmp.Or(p.colour, c.ink()), cmp.Or(l.dashes, p.dashes)
	return p
}

func isColour(text string) bool {
	return (len(text) == len("#rrggbb") || len(text) == len("#rrggbbaa")) && text[0] == '#' && strings.Trim(text[1:], "0123456789abcdefABCDEF") == ""
}

// own returns a colour of the source, or "" if it is the usual one or malformed.
func (c *canvas) own(colour, usual string) string {
	if colour = strings.ToLower(colour); colour == usual || !isColour(colour) {
		return ""
	}
	c.coloured = true
	return colour
}

// fill returns a fill of the source. White is the paper, so it still covers a coloured group and follows the dark theme.
func (c *canvas) fill(colour string) string {
	if strings.EqualFold(colour, white) {
		return pick(c.Plain, white, paper)
	}
	return c.own(colour, white)
}

// inkOn returns the colour in which text can be read on a fill.
func inkOn(fill string) string {
	if !isColour(fill) {
		return ink
	}
	darkness := 1 - (0.299*channel(fill, 0) + 0.587*channel(fill, 1) + 0.114*channel(fill, 2))
	if darkness*channel(fill, 3) > 0.62 {
		return paper
	}
	return ink
}

// channel returns red, green, blue or opacity, from 0 to 1.
func channel(colour string, i int) float64 {
	if len(colour) < 3+2*i {
		return 1
	}
	value, _ := strconv.ParseUint(colour[1+2*i:3+2*i], 16, 8)
	return float64(value) / 255
}
