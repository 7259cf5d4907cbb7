package svg

import "github.com/upe/upe/core"

// pin marks a node whose position is part of the conflict.
func (c *canvas) pin(n *core.Node) {
	c.mark("pin", n.ID+" is pinned here")
	reach := pick(n.Shape == core.Box || n.Shape == core.PlainText, 0.5, 0.35)
	c.pinAt(shifted(n.Pos, reach*n.Size.W, reach*n.Size.H))
	c.end()
}

func (c *canvas) pinAt(point core.Point) {
	head := shifted(point, 5, 7)
	c.stroke(polyline(point, head), pen{colour: ink, width: 1.5})
	c.stroke(circle(head, 4), pen{colour: paper, fill: red, width: 1})
}

func (c *canvas) crossing(d *core.Drawing, x core.Crossing) {
	c.mark("crossing", edgeName(d, x.Edges[0])+" crosses "+edgeName(d, x.Edges[1]))
	c.ringAt(x.At)
	c.end()
}

func (c *canvas) ringAt(centre core.Point) {
	c.stroke(circle(centre, 4), pen{colour: red, width: 1.2, solid: true})
}
