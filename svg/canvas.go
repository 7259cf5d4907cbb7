package svg

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// A canvas collects the text of one panel. It takes page coordinates, and negates y as it writes them.
type canvas struct {
	Options
	body     []byte
	extent   core.Rect
	coloured bool   // by the source
	prefix   string // of the ids that the source does not give
	// taken are the boxes of the nodes and texts so far, in the overlay.
	taken   []core.Rect
	defined map[string]bool // the gradients, by id
	links   int
}

func newCanvas(o Options) *canvas { return &canvas{Options: o, extent: nowhere()} }

func nowhere() core.Rect {
	far := math.Inf(1)
	return core.Rect{Min: pt(far, far), Max: pt(-far, -far)}
}

func (c *canvas) bounds() core.Rect {
	if c.extent.Min.X > c.extent.Max.X {
		return core.Rect{}
	}
	return c.extent
}

// cover makes the panel hold a box.
func (c *canvas) cover(box core.Rect) { c.extent = union(c.extent, box) }

// take covers a box, and keeps ghosts off it.
func (c *canvas) take(box core.Rect) {
	if c.cover(box); !c.Plain {
		c.taken = append(c.taken, box)
	}
}

// insert puts what draw draws at an earlier place of the text, and so behind what follows.
func (c *canvas) insert(at int, draw func()) {
	front := c.body
	c.body = nil
	draw()
	c.body = slices.Insert(front, at, c.body...)
}

func (c *canvas) put(markup string) { c.body = append(c.body, markup...) }

func (c *canvas) attr(name, value string) {
	c.body = append(append(append(c.body, ' '), name...), `="`...)
	c.body = append(appendEscaped(c.body, value), '"')
}

func (c *canvas) numeric(name string, v float64) {
	c.body = append(append(append(c.body, ' '), name...), `="`...)
	c.body = append(appendNumber(c.body, v), '"')
}

// begin starts one thing of the picture, to be ended by end.
func (c *canvas) begin(id, class string) {
	if c.put("<g"); id != "" {
		c.attr("id", id)
	}
	c.attr("class", class)
	c.put(">\n")
}

// mark starts a part of the overlay that explains itself in a tooltip.
func (c *canvas) mark(class, tooltip string) {
	c.begin("", class)
	c.title(tooltip)
}

func (c *canvas) end() { c.put("</g>\n") }

func (c *canvas) title(text string) {
	c.put("<title>")
	c.body = appendEscaped(c.body, text)
	c.put("</title>\n")
}

// idOf returns the source's id for an object, or else the one that Graphviz would give it.
func (c *canvas) idOf(given, kind string, index int) string {
	if given != "" {
		return given
	}
	return c.prefix + kind + strconv.Itoa(index+1)
}

func classes(usual string, more ...string) string {
	for _, class := range more {
		if class != "" {
			usual += " " + class
		}
	}
	return usual
}

// A pen is how a line is drawn and what it encloses is filled.
type pen struct {
	colour, fill, dashes string
	width                float64
	opacity              float64 // of the line; zero is opaque
	// solid makes an unfilled shape answer to the pointer, for its tooltip or link.
	solid bool
}

// stroke draws a figure, as the element that Graphviz would use.
func (c *canvas) stroke(f *figure, p pen) {
	if len(f.points) == 0 {
		return
	}
	c.put(f.kind.opening())
	c.colour("fill", p.fill)
	c.colour("stroke", p.colour)
	if p.width != 1 && p.width > 0 {
		c.numeric("stroke-width", p.width)
	}
	if p.dashes != "" {
		c.attr("stroke-dasharray", p.dashes)
	}
	if p.opacity > 0 {
		c.numeric("stroke-opacity", p.opacity)
	}
	if p.solid && p.fill == "" {
		c.attr("pointer-events", "all")
	}
	box := f.bounds()
	switch f.kind {
	case ellipseFigure:
		c.numeric("cx", centreOf(box).X)
		c.numeric("cy", -centreOf(box).Y)
		c.numeric("rx", sizeOf(box).W/2)
		c.numeric("ry", sizeOf(box).H/2)
	default:
		c.body = f.appendGeometry(c.body)
	}
	c.put("/>\n")
	spill := max(p.width-1, 0) / 2
	c.cover(grown(box, spill, spill))
}

// halo draws the pale band that sets off a role, under a line of the given width.
func (c *canvas) halo(f *figure, r role, width float64) {
	if l := &looks[r]; l.halo {
		c.stroke(f, pen{colour: l.colour, width: width + 5, opacity: 0.22})
	}
}

// colour spells opacity out, since SVG 1.1 has no "#rrggbbaa".
func (c *canvas) colour(property, colour string) {
	switch {
	case colour == "":
		c.attr(property, "none")
	case len(colour) == len("#rrggbbaa") && colour[0] == '#':
		c.attr(property, colour[:len("#rrggbb")])
		c.numeric(strings.TrimSuffix(property, "-color")+"-opacity", channel(colour, 3))
	default:
		c.attr(property, colour)
	}
}

// appendNumber appends v with at most two decimals.
func appendNumber(b []byte, v float64) []byte {
	const largest = 1e15
	if !(math.Abs(v) < largest) {
		return append(b, '0')
	}
	hundredths := int64(math.Round(v * 100))
	if hundredths < 0 {
		b, hundredths = append(b, '-'), -hundredths
	}
	b = strconv.AppendInt(b, hundredths/100, 10)
	if rest := hundredths % 100; rest%10 != 0 {
		b = append(b, '.', byte('0'+rest/10), byte('0'+rest%10))
	} else if rest != 0 {
		b = append(b, '.', byte('0'+rest/10))
	}
	return b
}

func number(v float64) string { return string(appendNumber(nil, v)) }

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

func valueOf[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}

func styleOf(s *core.Style) core.Style { return valueOf(s) }
