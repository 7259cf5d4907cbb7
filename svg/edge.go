package svg

import (
	"cmp"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

func (c *canvas) edge(d *core.Drawing, i int, r role) {
	e := &d.Edges[i]
	s := styleOf(e.Style)
	route := d.Clipped(i)
	if s.Invisible && !r.inConflict() || len(route.Points) == 0 {
		return
	}
	g := part("edge "+looks[r].class, cmp.Or(s.Tooltip, edgeName(d, i)))
	p, line := c.pen(s, r), lineOf(route)
	p.fill = ""
	c.halo(g, line, r, p.width)
	c.stroke(g, line, p)
	c.arrow(g, e.TailArrow, route.Points[0], route.TailTip, p)
	c.arrow(g, e.HeadArrow, route.Points[len(route.Points)-1], route.HeadTip, p)
	c.add(g)
}

func edgeName(d *core.Drawing, i int) string {
	e, link := &d.Edges[i], " → "
	if e.Undirected {
		link = " – "
	}
	return nameOf(d, e.Tail, e.TailGroup) + link + nameOf(d, e.Head, e.HeadGroup)
}

func lineOf(route core.Route) *path {
	line := new(path).to('M', route.Points[0])
	switch rest := route.Points[1:]; {
	case len(rest) == 0:
		return line
	case route.Curved && len(rest)%3 == 0:
		return line.to('C', rest...)
	default:
		return line.to('L', rest...)
	}
}

func (c *canvas) arrow(g *etree.Element, a core.Arrow, end core.Point, tip *core.Point, p pen) {
	if tip == nil || *tip == end {
		return
	}
	if a.Kind == core.NoArrow {
		c.stroke(g, polyline(end, *tip), p)
		return
	}
	p.dashes, p.fill = "", p.colour
	if a.Hollow {
		p.fill = paper
	}
	c.stroke(g, arrowhead(a.Kind, end, *tip), p)
}

// edgeLabel draws a label in its place, or else beside the middle of its edge.
func (c *canvas) edgeLabel(d *core.Drawing, i int, r role) {
	e := &d.Edges[i]
	s := styleOf(e.Style)
	if e.Label == nil || s.Invisible {
		return
	}
	at := e.Label.Pos
	if at == nil {
		at = new(shifted(middle(d.Path(i)), measure(e.Label.Text, s).W/2+3, 0))
	}
	g := part("label "+looks[r].class, cmp.Or(s.Tooltip, edgeName(d, i)))
	if c.text(g, e.Label.Text, *at, 0, s, "") {
		c.add(g)
	}
}

// middle returns the point half way along a polyline.
func middle(points []core.Point) core.Point {
	left := 0.0
	for i := 1; i < len(points); i++ {
		left += distance(points[i-1], points[i]) / 2
	}
	for i := 1; i < len(points); i++ {
		step := distance(points[i-1], points[i])
		if left < step {
			return lerp(points[i-1], points[i], left/step)
		}
		left -= step
	}
	return points[0]
}
