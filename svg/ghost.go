package svg

import (
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

var (
	formerPen  = pen{colour: purple, dashes: "1.5 2.5", width: 1}
	removedPen = pen{colour: red, dashes: "1.5 2.5", width: 1, opacity: 0.8}
	ghostStyle = core.Style{Font: "Helvetica", FontSize: 11}
)

// ghosts draws what is no longer where it was. They lie beneath the edges, and a mask keeps them off every node and text.
func (c *canvas) ghosts(v *view) {
	live, whole := c.taken, c.extent
	c.extent = nowhere()
	c.formerPlaces(v)
	if v.change != nil && v.change.Earlier != nil {
		c.removed(v.change)
	}
	if len(c.body) > 0 {
		c.mask(grown(c.bounds(), ringGap, ringGap), live)
	}
	c.cover(whole)
}

// mask lets the canvas show only within a box and clear of some holes.
func (c *canvas) mask(box core.Rect, holes []core.Rect) {
	const clearance = 1
	holes = slices.DeleteFunc(slices.Clone(holes), func(hole core.Rect) bool { return !meet(box, hole) })
	id := hashID([]any{c.prefix, box, holes})
	c.insert(0, func() {
		c.put(`<mask maskUnits="userSpaceOnUse"`)
		c.attr("id", id)
		c.box(box)
		c.put(">\n<rect fill=\"white\"")
		c.box(box)
		for _, hole := range holes {
			c.put("/>\n<rect")
			c.box(grown(hole, clearance, clearance))
		}
		c.put("/>\n</mask>\n<g class=\"ghosts\" mask=\"url(#" + id + ")\">\n")
	})
	c.end()
}

// formerPlaces draws what has moved as it was, with an arrow from each node's old place to its new one.
func (c *canvas) formerPlaces(v *view) {
	for i, r := range v.edges {
		if r != moved || styleOf(v.partial.Edges[i].Style).Invisible {
			continue
		}
		faint := formerPen
		faint.opacity = 0.6
		c.mark("former", edgeName(v.partial, i)+" ran here")
		c.stroke(lineOf(v.partial.Clipped(i)), faint)
		c.end()
	}
	for _, m := range v.moves {
		was, is := v.drawing.Nodes[m.Node], v.drawing.Nodes[m.Node]
		if was.Pos = m.From; was.Pos == is.Pos || styleOf(is.Style).Invisible {
			continue
		}
		c.mark("former", nameOf(v.drawing, m.Node, core.NoGroup)+" was here")
		c.ghostOf(&was, formerPen)
		if !meet(around(was.Pos, core.Size{}), grown(around(is.Pos, is.Size), margin, margin)) {
			was.Size = core.Size{}
			move := core.Drawing{Nodes: []core.Node{was, is}, Edges: []core.Edge{{Head: 1, HeadArrow: core.Arrow{Kind: core.VeeArrow, Length: 7}}}}
			route := move.Clipped(0)
			c.stroke(circle(was.Pos, 1.5), pen{fill: purple})
			c.stroke(lineOf(route), formerPen)
			c.arrow(move.Edges[0].HeadArrow, route.Points[len(route.Points)-1], route.HeadTip, formerPen)
		}
		c.end()
	}
}

func (c *canvas) ghostOf(n *core.Node, p pen) {
	p.solid = true
	c.stroke(outline(n, 0), p)
}

// removed draws the nodes and edges that are gone. A node is named where there is room.
func (c *canvas) removed(change *core.Change) {
	const mostNamed = 200 // each is checked against all texts
	d := change.Earlier
	for _, i := range shownEdges(d, change.RemovedEdges) {
		if route := d.Clipped(i); d.Drawn(i) && len(route.Points) > 0 {
			c.mark("removed", edgeName(d, i)+" was removed")
			c.stroke(lineOf(route), removedPen)
			c.end()
		}
	}
	for k, i := range shownNodes(d, change.RemovedNodes) {
		n, name := &d.Nodes[i], nameOf(d, i, core.NoGroup)
		if n.Placement == core.Unplaced {
			continue
		}
		c.mark("removed", name+" was removed")
		c.ghostOf(n, removedPen)
		box := around(n.Pos, measure(name, ghostStyle))
		if k < mostNamed && !slices.ContainsFunc(c.taken, func(r core.Rect) bool { return meet(r, box) }) {
			coloured, line := c.coloured, linesOf(name, ghostStyle)
			for _, l := range line {
				l.Runs[0].Struck, l.Runs[0].Color = true, red
				c.textLine(l, n.Pos, "")
			}
			c.coloured = coloured // that colour is the palette's
		}
		c.end()
	}
}

func shownNodes(d *core.Drawing, nodes []int) []int {
	return slices.DeleteFunc(slices.Clone(nodes), func(i int) bool { return styleOf(d.Nodes[i].Style).Invisible })
}

func shownEdges(d *core.Drawing, edges []int) []int {
	return slices.DeleteFunc(slices.Clone(edges), func(i int) bool { return styleOf(d.Edges[i].Style).Invisible })
}

// removedNote names the nodes that are gone, since the place of one may have been taken.
func removedNote(change *core.Change) []string {
	const mostNames = 12
	if change == nil || change.Earlier == nil {
		return nil
	}
	var names []string
	gone := shownNodes(change.Earlier, change.RemovedNodes)
	for _, i := range gone[:min(len(gone), mostNames)] {
		names = append(names, nameOf(change.Earlier, i, core.NoGroup))
	}
	if len(gone) > mostNames {
		names = append(names, "and "+number(float64(len(gone)-mostNames))+" more")
	}
	return pick(len(names) > 0, []string{"Removed: " + strings.Join(names, ", ")}, nil)
}
