package core

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// An attachment is how one end of an edge is asked to meet its node.
type attachment struct {
	node  int
	group GroupID
	port  *Rect
	Joint
}

func (e *Edge) attachments() [2]attachment {
	return [2]attachment{{e.Tail, e.TailGroup, e.TailPort, e.TailJoint}, {e.Head, e.HeadGroup, e.HeadPort, e.HeadJoint}}
}

// A meeting names the ends at one node that share a point.
type meeting struct {
	node int
	name string
}

// stillFits reports whether the route of old suits what e asks for. A wish that old had as well
// is not tested: the route was the best answer to it then, and drawing it again would only make the picture restless.
func (a *adoption) stillFits(e, old *Edge, meetings map[meeting]Point) bool {
	if a.evolving && a.RightAngles && !a.earlier.RightAngles && !hasRightAngles(old.Route) {
		return false
	}
	route := unturned.routeIn(old.Route)
	for side, now := range e.attachments() {
		before := old.attachments()[side]
		if now.node != NoNode && before.node != NoNode && a.groupBefore(now.group) != before.group && (before.group != NoGroup || a.Groups[now.group-1].Frame != nil) {
			return false
		}
		end, clipped := route.End(side == 1)
		if now.node == NoNode || now.group != NoGroup || !clipped || a.earlier.Routing == Polylines || a.Routing == Polylines {
			continue
		}
		if _, met := meetings[meeting{now.node, now.Shared}]; !met && now.Shared != "" {
			meetings[meeting{now.node, now.Shared}] = Point(end)
		}
		switch {
		case before.Shared != "" && now.Shared == "":
			return false
		case before.Shared == "" && now.Shared != "" && end.Dist(geom.Point(meetings[meeting{now.node, now.Shared}])) > portSlack:
			return false
		case !now.asksAs(before) && !now.isMetAt(end, &a.Nodes[now.node]):
			return false
		}
	}
	return true
}

// portSlack is how far from its port an edge may end: fields come out a little different in each font.
const portSlack = 5

func (t attachment) asksAs(other attachment) bool {
	near := func(p, q Point) bool { return geom.Point(p).Dist(geom.Point(q)) < 1 }
	samePort := t.port == other.port || t.port != nil && other.port != nil && near(t.port.Min, other.port.Min) && near(t.port.Max, other.port.Max)
	return samePort && t.Side == other.Side && t.ToCenter == other.ToCenter
}

func (t attachment) isMetAt(end geom.Point, n *Node) bool {
	box := boxOf(n)
	if t.port != nil {
		own := unturned.rectIn(*t.port)
		box = geom.Around(own.Center().Add(geom.Point(n.Pos)), own.Half())
	}
	off, half := end.Sub(box.Center()), box.Half()
	switch {
	case t.ToCenter && t.Side == AnySide:
		return end.Dist(box.Center()) <= portSlack
	case t.port == nil && t.Side == AnySide:
		return !bodyOf(n, -min(portSlack, half.X/2, half.Y/2)).Holds(end)
	case !box.Grow(portSlack).Holds(end):
		return false
	case t.Side == AnySide || half.X == 0 || half.Y == 0:
		return true
	}
	const withinOctant = 0.92 // the cosine of half of one
	way, x, y := compassVectors[t.Side], off.X/half.X, off.Y/half.Y
	return way.X*x+way.Y*y >= withinOctant*math.Hypot(x, y)
}

// hasRightAngles reports whether a route consists of upright and level pieces.
func hasRightAngles(r *Route) bool {
	for i := 1; i < len(r.Points); i++ {
		if p, q := r.Points[i-1], r.Points[i]; min(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y)) > 1 {
			return false
		}
	}
	return true
}
