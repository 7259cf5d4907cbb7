package svg

import (
	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

var formerPen = pen{colour: purple, dashes: "1.5 2.5", width: 1}

// formerPlaces draws what was released as it was, with an arrow from each node's old place to its new one.
func (c *canvas) formerPlaces(v *view) {
	for i, r := range v.edges {
		if r != moved {
			continue
		}
		if route := v.partial.Clipped(i); len(route.Points) > 0 {
			g := part("former", edgeName(v.partial, i)+" ran here")
			c.stroke(g, lineOf(route), formerPen).CreateAttr("stroke-opacity", "0.6")
			c.add(g)
		}
	}
	for i, r := range v.nodes {
		if r != moved {
			continue
		}
		was, is := v.partial.Nodes[i], v.drawing.Nodes[i]
		if was.Pos == is.Pos {
			continue
		}
		g := part("former", nameOf(v.partial, i, core.NoGroup)+" was here")
		c.stroke(g, outline(&was), formerPen).CreateAttr("pointer-events", "all")
		was.Size = core.Size{}
		move := core.Drawing{Nodes: []core.Node{was, is}, Edges: []core.Edge{{Head: 1, HeadArrow: core.Arrow{Kind: core.VeeArrow, Length: 7}}}}
		route := move.Clipped(0)
		c.stroke(g, circle(was.Pos, 1.5), pen{fill: purple})
		c.stroke(g, lineOf(route), formerPen)
		c.arrow(g, move.Edges[0].HeadArrow, route.Points[len(route.Points)-1], route.HeadTip, formerPen)
		c.add(g)
	}
}

// pin marks a node whose position is part of the conflict.
func (c *canvas) pin(n *core.Node) {
	g := part("pin", n.ID+" is pinned here")
	reach := 0.5
	if n.Shape != core.Box && n.Shape != core.PlainText {
		reach = 0.35
	}
	c.pinAt(g, shifted(n.Pos, reach*n.Size.W, reach*n.Size.H))
	c.add(g)
}

func (c *canvas) pinAt(g *etree.Element, point core.Point) {
	head := shifted(point, 5, 7)
	c.stroke(g, polyline(point, head), pen{colour: ink, width: 1.5})
	c.stroke(g, circle(head, 4), pen{colour: paper, fill: red, width: 1})
}

func (c *canvas) crossing(d *core.Drawing, x core.Crossing) {
	g := part("crossing", edgeName(d, x.Edges[0])+" crosses "+edgeName(d, x.Edges[1]))
	c.ringAt(g, x.At)
	c.add(g)
}

func (c *canvas) ringAt(g *etree.Element, centre core.Point) {
	c.stroke(g, circle(centre, 4), pen{colour: red, width: 1.2}).CreateAttr("pointer-events", "all")
}
