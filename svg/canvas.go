package svg

import (
	"bytes"
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// A canvas collects one panel. Each part is built as a small tree and written
// at once, so that memory follows the size of the text and not of a whole tree.
// It takes page coordinates, and negates y as it writes them.
type canvas struct {
	body     bytes.Buffer
	extent   core.Rect
	coloured bool // by the source
}

func newCanvas() *canvas {
	far := math.Inf(1)
	return &canvas{extent: core.Rect{Min: pt(far, far), Max: pt(-far, -far)}}
}

func (c *canvas) bounds() core.Rect {
	if c.extent.Min.X > c.extent.Max.X {
		return core.Rect{}
	}
	return c.extent
}

func (c *canvas) size() core.Size { return sizeOf(c.bounds()) }

// cover makes the panel hold the box of the given size around p.
func (c *canvas) cover(p core.Point, s core.Size) {
	c.extent.Min = pt(min(c.extent.Min.X, p.X-s.W/2), min(c.extent.Min.Y, p.Y-s.H/2))
	c.extent.Max = pt(max(c.extent.Max.X, p.X+s.W/2), max(c.extent.Max.Y, p.Y+s.H/2))
}

// part starts one thing of the picture, to be ended by add.
func part(class, tooltip string) *etree.Element {
	g := etree.NewElement("g")
	g.CreateAttr("class", class)
	if tooltip != "" {
		g.CreateElement("title").SetText(printable(tooltip))
	}
	return g
}

func (c *canvas) add(g *etree.Element) {
	g.WriteTo(&c.body, &etree.WriteSettings{CanonicalText: true})
	c.body.WriteByte('\n')
}

// background puts the source's own paper, if it has one, behind all that is drawn so far.
func (c *canvas) background(colour string) {
	if colour = c.own(colour, "#ffffff"); colour == "" {
		return
	}
	size, front := c.size(), c.body
	sheet := core.Node{Pos: centreOf(c.bounds()), Size: core.Size{W: size.W + margin, H: size.H + margin}}
	g := part("background", "")
	c.stroke(g, outline(&sheet), pen{fill: colour})
	c.body = bytes.Buffer{}
	c.add(g)
	c.body.Write(front.Bytes())
}

// A path is the text of an SVG path, with the points that bound it.
type path struct {
	text   []byte
	points []core.Point
}

// to adds a command with its points.
func (p *path) to(command byte, points ...core.Point) *path {
	p.text = append(p.text, command)
	for i, q := range points {
		if i > 0 {
			p.text = append(p.text, ' ')
		}
		p.text = append(p.text, number(q.X)+","+number(-q.Y)...)
	}
	p.points = append(p.points, points...)
	return p
}

func polyline(points ...core.Point) *path {
	return new(path).to('M', points[0]).to('L', points[1:]...)
}

func polygon(points ...core.Point) *path { return polyline(points...).to('Z') }

// quarter adds a quarter of an ellipse that cuts the corner on the way to end.
func (p *path) quarter(corner, end core.Point) *path {
	const kappa = 0.5523
	return p.to('C', lerp(p.points[len(p.points)-1], corner, kappa), lerp(end, corner, kappa), end)
}

// stroke draws a path.
func (c *canvas) stroke(g *etree.Element, line *path, p pen) *etree.Element {
	e := g.CreateElement("path")
	e.CreateAttr("d", string(line.text))
	setColour(e, "fill", p.fill)
	setColour(e, "stroke", p.colour)
	if p.width != 1 && p.width > 0 {
		e.CreateAttr("stroke-width", number(p.width))
	}
	if p.dashes != "" {
		e.CreateAttr("stroke-dasharray", p.dashes)
	}
	for _, q := range line.points {
		c.cover(q, core.Size{W: p.width, H: p.width})
	}
	return e
}

// halo draws the pale band that sets off a role, under a line of the given width.
func (c *canvas) halo(g *etree.Element, line *path, r role, width float64) {
	if l := looks[r]; l.halo {
		e := c.stroke(g, line, pen{colour: l.colour, width: width + 5})
		e.CreateAttr("stroke-opacity", "0.22")
	}
}

// setColour spells opacity out, since SVG 1.1 has no "#rrggbbaa".
func setColour(e *etree.Element, property, colour string) {
	switch {
	case colour == "":
		e.CreateAttr(property, "none")
	case len(colour) == len("#rrggbbaa"):
		e.CreateAttr(property, colour[:len("#rrggbb")])
		e.CreateAttr(property+"-opacity", number(channel(colour, 3)))
	default:
		e.CreateAttr(property, colour)
	}
}

func number(v float64) string {
	if v = math.Round(v*100) / 100; v == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func pt(x, y float64) core.Point { return core.Point{X: x, Y: y} }

func shifted(p core.Point, dx, dy float64) core.Point { return pt(p.X+dx, p.Y+dy) }

func lerp(p, q core.Point, t float64) core.Point { return shifted(p, (q.X-p.X)*t, (q.Y-p.Y)*t) }

func distance(p, q core.Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

func sizeOf(r core.Rect) core.Size { return core.Size{W: r.Max.X - r.Min.X, H: r.Max.Y - r.Min.Y} }

func centreOf(r core.Rect) core.Point { return lerp(r.Min, r.Max, 0.5) }
