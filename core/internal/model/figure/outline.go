package figure

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// Cover returns the box of all that the node covers, its label included.
func (n *Node) Cover() geom.Rect { return geom.Around(n.Pos, n.Room()) }

// BoxOutline is the outline of a node that fills its box.
var BoxOutline = []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// Bare reports whether the node has no area.
func (n *Node) Bare() bool { return n.Half.X <= 0 || n.Half.Y <= 0 }

// Holds reports whether p lies within the node's outline.
func (n *Node) Holds(p geom.Point) bool {
	if n.Bare() {
		return p == n.Pos
	}
	scale, _ := n.gauge(p)
	return scale <= 1
}

// Toward returns where the ray from the centre through p meets the outline, and the outward unit normal there.
// The node must not be bare, nor p its centre.
func (n *Node) Toward(p geom.Point) (at, normal geom.Point) {
	scale, normal := n.gauge(p)
	normal = geom.Pt(normal.X/n.Half.X, normal.Y/n.Half.Y)
	return n.Pos.Add(p.Sub(n.Pos).Scale(1 / scale)), normal.Scale(1 / normal.Len())
}

// gauge returns how many times larger the outline would have to be to pass
// through p, and its normal there, both within the box from -1 to 1. Every
// corner of an outline is visible from the centre, but a turn may have mirrored it.
func (n *Node) gauge(p geom.Point) (scale float64, normal geom.Point) {
	p = geom.Pt((p.X-n.Pos.X)/n.Half.X, (p.Y-n.Pos.Y)/n.Half.Y)
	if n.Outline == nil {
		return p.Len(), p
	}
	from := n.Outline[len(n.Outline)-1]
	for _, to := range n.Outline {
		if wedge, before, after := from.Cross(to), from.Cross(p), p.Cross(to); wedge != 0 && before*wedge >= 0 && after*wedge >= 0 {
			return (before + after) / wedge, geom.Pt(to.Y-from.Y, from.X-to.X).Scale(1 / wedge)
		}
		from = to
	}
	return max(math.Abs(p.X), math.Abs(p.Y)), p // an outline that misses the centre counts as its box
}
