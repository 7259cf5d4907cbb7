package room

import (
	"cmp"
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

// How deep a box or an edge may lie in a box without a reader minding.
const touch, graze = 0.5, 3

// Clashes returns the pairs of pinned boxes that overlap, and the drawn edges
// that run through a watched node. It sweeps along the figure's longer side.
func Clashes(f *figure.Figure, watched []bool) (clashes []Clash) {
	type item struct {
		box        geom.Rect
		node, edge int32
	}
	var items []item
	bounds := geom.Nowhere
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; n.Pinned && !n.StandIn {
			items, bounds = append(items, item{n.Box().Grow(-touch), v, -1}), bounds.Union(n.Box())
		}
	}
	for e := range int32(len(f.Edges)) {
		if f.Edges[e].Drawn {
			items = append(items, item{geom.Bounds(f.Path(nil, e)), -1, e})
		}
	}
	along := geom.Pt(1, 0)
	if half := bounds.Half(); half.Y > half.X {
		along = geom.Pt(0, 1)
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.box.Min.Dot(along), b.box.Min.Dot(along)) })
	meet := func(n, it item) {
		if n.box.Meets(it.box) && (it.edge < 0 || watched[n.node] && inside(f, it.edge, n.node) != nil) {
			clashes = append(clashes, Clash{n.node, it.node, it.edge})
		}
	}
	var nodes, edges []item // those that the sweep has not passed
	for _, it := range items {
		passed := func(old item) bool { return old.box.Max.Dot(along) < it.box.Min.Dot(along) }
		nodes = slices.DeleteFunc(nodes, passed)
		for _, n := range nodes {
			meet(n, it)
		}
		if it.edge >= 0 {
			edges = append(edges, it)
			continue
		}
		if nodes = append(nodes, it); watched[it.node] {
			edges = slices.DeleteFunc(edges, passed)
			for _, e := range edges {
				meet(it, e)
			}
		}
	}
	return clashes
}

// inside returns the middle of each step of edge e that runs through node v.
func inside(f *figure.Figure, e, v int32) (points []geom.Point) {
	if f.Edges[e].Tail == v || f.Edges[e].Head == v {
		return nil
	}
	n, path := &f.Nodes[v], f.Path(nil, e)
	for i := 1; i < len(path); i++ {
		from, to, ok := n.Box().Grow(-min(graze, n.Half.X/2, n.Half.Y/2)).Cut(path[i-1], path[i])
		if p := path[i-1].Lerp(path[i], (from+to)/2); ok && n.Holds(p) {
			points = append(points, p)
		}
	}
	return points
}

// Parting returns the least stretch that puts a gap between the two things of each clash.
func Parting(f *figure.Figure, clashes []Clash, gap float64) Stretch {
	var d demands
	for _, c := range clashes {
		if n := &f.Nodes[c.Node]; c.Edge >= 0 {
			d.between(n, inside(f, c.Edge, c.Node), gap/2)
		} else {
			other := &f.Nodes[c.Other]
			d.either(n.Pos, other.Pos, geom.Pt(gap, gap).Sub(n.Box().Apart(other.Box())))
		}
	}
	return Stretch{x: meet(d.x, gap), y: meet(d.y, gap)}
}
