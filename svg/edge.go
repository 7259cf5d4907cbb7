package svg

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

func (c *canvas) edge(d *core.Drawing, i int, r role) {
	e := &d.Edges[i]
	s := styleOf(e.Style)
	if s.Invisible && !r.inConflict() {
		return
	}
	route := d.Clipped(i)
	if len(route.Points) == 0 {
		return
	}
	id := c.edgeID(e, i)
	c.begin(id, classes("edge", looks[r].class, s.Class))
	c.title(edgeTitle(d, i))
	linked := c.link(id, linkOf(s), valueOf(e.Label).Text)
	p, line := c.pen(s, r), lineOf(route)
	p.fill = ""
	c.halo(line, r, p.width)
	var blend *core.Blend
	if looks[r].colour == "" || r == added {
		blend = c.blendOf(s, s.Stroke)
	}
	tail, head := p, p
	tail.colour, head.colour = c.line(line, p, e, blend)
	c.arrow(e.TailArrow, route.Points[0], route.TailTip, tail)
	c.arrow(e.HeadArrow, route.Points[len(route.Points)-1], route.HeadTip, head)
	if c.unlink(linked); c.Plain {
		c.edgeLabels(d, i)
	}
	c.end()
}

func (c *canvas) edgeID(e *core.Edge, i int) string {
	return c.idOf(cmp.Or(styleOf(e.Style).ID, e.ID), "edge", i)
}

// edgeTitle is what Graphviz calls an edge.
func edgeTitle(d *core.Drawing, i int) string {
	e := &d.Edges[i]
	return idAt(d, e.Tail, e.TailGroup) + pick(e.Undirected, "--", "->") + idAt(d, e.Head, e.HeadGroup)
}

// edgeName is what a reader knows an edge by.
func edgeName(d *core.Drawing, i int) string {
	e := &d.Edges[i]
	return nameOf(d, e.Tail, e.TailGroup) + pick(e.Undirected, " – ", " → ") + nameOf(d, e.Head, e.HeadGroup)
}

func lineOf(route core.Route) *figure {
	return &figure{pick(route.Curved && len(route.Points)%3 == 1, curveFigure, routeFigure), route.Points}
}

func isLabelled(e *core.Edge) bool {
	return (e.Label != nil || e.EndLabels != nil || e.Outside != nil) && !styleOf(e.Style).Invisible
}

// labelsOver draws the labels of an edge as a part of their own, which the overlay sets over every halo.
func (c *canvas) labelsOver(d *core.Drawing, i int, r role) {
	if isLabelled(&d.Edges[i]) {
		c.begin("", classes("label", looks[r].class))
		c.title(edgeTitle(d, i))
		c.edgeLabels(d, i)
		c.end()
	}
}

// edgeLabels draws each label in its place, or else beside the middle or the end of its edge.
func (c *canvas) edgeLabels(d *core.Drawing, i int) {
	e := &d.Edges[i]
	if !isLabelled(e) {
		return
	}
	s, route := styleOf(e.Style), d.Clipped(i)
	if len(route.Points) == 0 {
		return
	}
	line := slices.Concat(listOf(route.TailTip), lineOf(route).flattened(smoothPieces), listOf(route.HeadTip))
	_, half := cut(line, lengthOf(line)/2)
	set := func(part string, l *core.Label, usual func(core.Size) core.Point) {
		if l == nil || l.Text == "" && l.Rich == nil {
			return
		}
		id, own := c.edgeID(e, i)+"-"+part, *l
		rich := valueOf(l.Rich)
		whole := link{cmp.Or(rich.URL, s.URL), cmp.Or(rich.Target, s.Target), rich.Tooltip}
		rich.URL, rich.Tooltip, own.Rich = "", "", &rich
		linked := c.link(id, whole, l.Text)
		c.label(id, &own, usual(labelSize(l, s)), s, "")
		c.unlink(linked)
	}
	set("label", e.Label, func(size core.Size) core.Point { return besideMiddle(half, size, 1) })
	set("xlabel", e.Outside, func(size core.Size) core.Point { return besideMiddle(half, size, -1) })
	if ends := e.EndLabels; ends != nil {
		atStart := func(size core.Size) core.Point { return besideStart(line, size) }
		set("taillabel", &core.Label{Text: ends.Tail, Size: ends.TailSize, Pos: ends.TailPos, Rich: ends.TailRich}, atStart)
		slices.Reverse(line)
		set("headlabel", &core.Label{Text: ends.Head, Size: ends.HeadSize, Pos: ends.HeadPos, Rich: ends.HeadRich}, atStart)
	}
}

func listOf(p *core.Point) []core.Point {
	if p == nil {
		return nil
	}
	return []core.Point{*p}
}

// besideMiddle returns the centre for a text clear of the start of a line: right of it or above it for side 1, and opposite for -1.
func besideMiddle(half []core.Point, text core.Size, side float64) core.Point {
	const gap = 3
	start, dx, dy := half[0], 1.0, 0.0
	if next := slices.IndexFunc(half, func(p core.Point) bool { return p != start }); next >= 0 {
		length := distance(start, half[next])
		dx, dy = (start.Y-half[next].Y)/length, (half[next].X-start.X)/length
	}
	if dx < 0 || dx == 0 && dy < 0 {
		side = -side
	}
	away := side * (gap + (math.Abs(dx)*text.W+math.Abs(dy)*text.H)/2)
	return shifted(start, dx*away, dy*away)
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
