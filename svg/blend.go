package svg

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/polygon"
)

// blendOf returns the blend of a style with its colours made safe, unless its first colour has since been changed.
func (c *canvas) blendOf(s core.Style, first string) *core.Blend {
	if s.Blend == nil || len(s.Blend.Stops) < 2 || s.Blend.Stops[0].Color != first {
		return nil
	}
	b := *s.Blend
	b.Stops = slices.Clone(b.Stops)
	for i, stop := range b.Stops {
		b.Stops[i].Color = c.own(stop.Color, "")
	}
	return &b
}

// blended draws an outline, filled in all the colours of a style.
func (c *canvas) blended(f *figure, p pen, s core.Style) {
	switch b := c.blendOf(s, s.Fill); {
	case b == nil:
	case b.Kind == core.LinearGradient || b.Kind == core.RadialGradient:
		p.fill = "url(#" + c.gradient(b) + ")"
	case b.Kind == core.Wedges && f.kind == ellipseFigure:
		c.wedges(f.bounds(), b.Stops)
		p.fill = ""
	case b.Kind == core.Stripes && f.kind != ellipseFigure:
		c.stripes(f.bounds(), b.Stops)
		p.fill = ""
	}
	c.stroke(f, p)
}

// hashID names a definition by its content, so that pictures which share an HTML page cannot take each other's.
func hashID(content any) string {
	sum := fnv.New64a()
	fmt.Fprint(sum, content)
	return fmt.Sprintf("upe%x", sum.Sum64())
}

// gradient defines a gradient once, and returns its id.
func (c *canvas) gradient(b *core.Blend) string {
	id := hashID([]any{c.prefix, *b})
	if c.defined[id] {
		return id
	}
	if c.defined == nil {
		c.defined = map[string]bool{}
	}
	c.defined[id] = true
	tag := pick(b.Kind == core.RadialGradient, "radialGradient", "linearGradient")
	c.put("<defs><" + tag)
	c.attr("id", id)
	switch y, x := math.Sincos(b.Angle * math.Pi / 180); {
	case b.Kind == core.LinearGradient:
		c.numeric("x1", (1-x)/2)
		c.numeric("y1", (1+y)/2)
		c.numeric("x2", (1+x)/2)
		c.numeric("y2", (1-y)/2)
	case b.Angle != 0:
		c.numeric("fx", (1+x)/2)
		c.numeric("fy", (1-y)/2)
		fallthrough
	default:
		c.numeric("r", 0.75)
	}
	c.put(">")
	for i, stop := range b.Stops[:2] {
		c.put("<stop")
		c.numeric("offset", pick(b.Stops[0].Share > 0, b.Stops[0].Share, float64(i)))
		c.colour("stop-color", stop.Color)
		c.put("/>")
	}
	c.put("</" + tag + "></defs>\n")
	return id
}

// seam is the width of the line between the parts of a striped or wedged fill.
const seam = 0.5

func (c *canvas) stripes(box core.Rect, stops []core.Stop) {
	width := sizeOf(box).W
	for _, stop := range stops {
		box.Max.X = box.Min.X + width*stop.Share
		c.stroke(rectangle(box), pen{fill: stop.Color, colour: c.ink(), width: seam})
		box.Min.X = box.Max.X
	}
}

func (c *canvas) wedges(box core.Rect, stops []core.Stop) {
	const steps = 120 // in a full turn
	centre, size, from := centreOf(box), sizeOf(box), 0.0
	for _, stop := range stops {
		wedge, n := closed(centre), int(math.Ceil(min(max(stop.Share, 0), 1)*steps))
		for i := 0; i <= n && n > 0; i++ {
			y, x := math.Sincos(2 * math.Pi * (from + stop.Share*float64(i)/float64(n)))
			wedge.points = append(wedge.points, shifted(centre, x*size.W/2, y*size.H/2))
		}
		c.stroke(wedge, pen{fill: stop.Color, colour: c.ink(), width: seam})
		from += stop.Share
	}
}

// smoothPieces is into how many pieces a curve is cut so that it still looks like one.
const smoothPieces = 16

// beside returns a line that runs to the right of another, by a distance that depends on the share of its length gone by.
func beside(line []core.Point, offset func(share float64) float64) []core.Point {
	out, length, gone := make([]core.Point, len(line)), max(lengthOf(line), 1e-12), 0.0
	for i, p := range line {
		before, after := line[max(i-1, 0)], line[min(i+1, len(line)-1)]
		m, n := polygon.Normal(before, p), polygon.Normal(p, after)
		gone += distance(before, p)
		miter := offset(gone/length) / max(1+m.X*n.X+m.Y*n.Y, 0.5)
		out[i] = shifted(p, (m.X+n.X)*miter, (m.Y+n.Y)*miter)
	}
	return out
}

// line draws the line of an edge in the way of its style, and returns the colours for the arrows at its tail and head.
func (c *canvas) line(f *figure, p pen, e *core.Edge, b *core.Blend) (tail, head string) {
	const strandGap = 2
	switch {
	case styleOf(e.Style).Tapered:
		c.stroke(tapered(f.flattened(smoothPieces), p.width, e), pen{fill: p.colour})
	case b != nil && b.Kind == core.Strands:
		line := f.flattened(smoothPieces)
		for i, stop := range b.Stops {
			offset := strandGap * (float64(len(b.Stops)-1)/2 - float64(i))
			p.colour = stop.Color
			c.stroke(&figure{routeFigure, beside(line, func(float64) float64 { return offset })}, p)
		}
		return b.Stops[1].Color, b.Stops[0].Color
	case b != nil && b.Kind == core.Stretches:
		rest := f.flattened(smoothPieces)
		length := lengthOf(rest)
		for _, stop := range b.Stops {
			var piece []core.Point
			piece, rest = cut(rest, stop.Share*length)
			p.colour = stop.Color
			c.stroke(&figure{routeFigure, piece}, p)
		}
		return b.Stops[0].Color, p.colour
	default:
		c.stroke(f, p)
	}
	return p.colour, p.colour
}

// tapered returns the outline of a line that narrows to a point at each end that has an arrow, or else at its head.
func tapered(line []core.Point, width float64, e *core.Edge) *figure {
	atTail, atHead := e.TailArrow.Kind != core.NoArrow, e.HeadArrow.Kind != core.NoArrow
	atHead = atHead || !atTail && !e.Undirected
	if len(line) == 2 {
		line = []core.Point{line[0], lerp(line[0], line[1], 0.5), line[1]}
	}
	half := func(share float64) float64 {
		return width / 2 * pick(atTail && atHead, 2.0, 1) * min(pick(atTail, share, 1), pick(atHead, 1-share, 1))
	}
	left := beside(line, func(share float64) float64 { return -half(share) })
	slices.Reverse(left)
	return closed(append(beside(line, half), left...)...)
}
