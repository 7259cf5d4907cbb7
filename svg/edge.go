package svg

import (
	"cmp"
	"math"
	"slices"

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

// edgeLabels draws a label in its place, or else beside the middle of its edge, and those at the ends.
func (c *canvas) edgeLabels(d *core.Drawing, i int, r role) {
	e := &d.Edges[i]
	s := styleOf(e.Style)
	if e.Label == nil && e.EndLabels == nil || s.Invisible {
		return
	}
	g, shown := part("label "+looks[r].class, cmp.Or(s.Tooltip, edgeName(d, i))), false
	if l := e.Label; l != nil {
		at := l.Pos
		if at == nil {
			at = new(shifted(middle(d.Path(i)), measure(l.Text, s).W/2+3, 0))
		}
		shown = c.text(g, l.Text, *at, 0, s, "")
	}
	if e.EndLabels != nil {
		shown = c.endLabels(g, e.EndLabels, d.Clipped(i), s) || shown
	}
	if shown {
		c.add(g)
	}
}

// endLabels reports whether there was anything to set.
func (c *canvas) endLabels(g *etree.Element, labels *core.EndLabels, route core.Route, s core.Style) bool {
	if len(route.Points) == 0 {
		return false
	}
	line := slices.Concat(listOf(route.TailTip), route.Points, listOf(route.HeadTip))
	atTail := c.text(g, labels.Tail, besideStart(line, measure(labels.Tail, s)), 0, s, "")
	slices.Reverse(line)
	atHead := c.text(g, labels.Head, besideStart(line, measure(labels.Head, s)), 0, s, "")
	return atTail || atHead
}

func listOf(p *core.Point) []core.Point {
	if p == nil {
		return nil
	}
	return []core.Point{*p}
}

// besideStart returns the centre for a text that stands just off the start of a line, clear of it and of an arrowhead.
func besideStart(line []core.Point, text core.Size) core.Point {
	const ahead, aside = 1, 4
	start := line[0]
	next := slices.IndexFunc(line, func(p core.Point) bool { return p != start })
	if next < 0 {
		return start
	}
	length := distance(start, line[next])
	dx, dy := (line[next].X-start.X)/length, (line[next].Y-start.Y)/length
	forward := ahead + (math.Abs(dx)*text.W+math.Abs(dy)*text.H)/2
	sideways := aside + (math.Abs(dy)*text.W+math.Abs(dx)*text.H)/2
	return shifted(start, dx*forward+dy*sideways, dy*forward-dx*sideways)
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
