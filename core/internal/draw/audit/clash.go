package audit

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Clash is a pinned node that lies on another, or on a drawn edge that is not its own.
type Clash struct {
	Node int32
	// One of Other and Edge is what it lies on; the other is -1.
	Other, Edge int32
}

// graze is how deep an edge may lie in a box without a reader minding.
const graze = 3

// Clashes returns the pairs of pinned boxes that overlap, and the drawn edges that run through a watched node.
func Clashes(f *figure.Figure, watched []bool) (clashes []Clash) {
	nodes := int32(len(f.Nodes))
	boxes := slices.Repeat([]geom.Rect{geom.Nowhere}, len(f.Nodes)+len(f.Edges))
	for v := range nodes {
		if n := &f.Nodes[v]; n.Pinned && !n.StandIn && !n.Backdrop {
			boxes[v] = n.Box().Grow(-touch)
		}
	}
	for e := range int32(len(f.Edges)) {
		if f.Edges[e].Drawn {
			boxes[nodes+e] = geom.Bounds(f.Path(nil, e))
		}
	}
	for v, other := range geom.Pairs(boxes) {
		if other < nodes {
			clashes = append(clashes, Clash{v, other, None})
		} else if v < nodes && watched[v] && enters(f, other-nodes, v) {
			clashes = append(clashes, Clash{v, None, other - nodes})
		}
	}
	return clashes
}

// ClashesAt returns those of the [Clashes] that a watched node is a party to.
func ClashesAt(f *figure.Figure, watched []bool) []Clash {
	return slices.DeleteFunc(Clashes(f, watched), func(c Clash) bool { return !watched[c.Node] && !watched[c.Other] })
}

// enters reports whether edge e runs through node v.
func enters(f *figure.Figure, e, v int32) bool {
	if f.Edges[e].Tail == v || f.Edges[e].Head == v {
		return false
	}
	n, path := &f.Nodes[v], f.Path(nil, e)
	for i := 1; i < len(path); i++ {
		from, to, ok := n.Box().Grow(-min(graze, n.Half.X/2, n.Half.Y/2)).Cut(path[i-1], path[i])
		if ok && n.Holds(path[i-1].Lerp(path[i], (from+to)/2)) {
			return true
		}
	}
	return false
}
