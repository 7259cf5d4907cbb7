package room

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// An Intrusion is a frame over a node or frame that does not belong in it, by the doing of a new node.
type Intrusion struct {
	// Node is the new node: the stranger itself, or the member for which the frame has grown.
	Node  int32
	group int32
	// frame is the group's, and other is the box of what it lies over.
	frame, other geom.Rect
}

// Intrusions lists those of a complete scene, given its groups with the frames that they will get.
func Intrusions(s *scoring.Scene, fitted []figure.Group) []Intrusion {
	f := s.Figure
	var found []Intrusion
	over := func(a, b geom.Rect) bool { return !a.Intersect(b).Grow(-s.Clearance / 16).Empty() }
	was := func(g int32) geom.Rect {
		if !f.Groups[g].Framed {
			return geom.Nowhere
		}
		return f.Groups[g].Frame
	}
	members := growers(f)
	for g := range int32(len(fitted)) {
		if !fitted[g].Framed {
			continue
		}
		frame := fitted[g].Frame
		blame := func(other geom.Rect) {
			found = append(found, Intrusion{nearest(f, members[g], other), g, frame, other})
		}
		for _, v := range s.NodesIn(nil, frame) {
			switch n := &f.Nodes[v]; {
			case n.StandIn || f.InGroup(n.Group, g) || !over(n.Box(), frame):
			case over(n.Box(), was(g)) || len(members[g]) == 0:
				if !n.Pinned {
					found = append(found, Intrusion{v, g, frame, n.Box()})
				}
			default:
				blame(n.Box())
			}
		}
		for h := int32(0); int(h) < len(fitted) && len(members[g]) > 0; h++ {
			if fitted[h].Framed && !f.InGroup(g, h) && !f.InGroup(h, g) && over(frame, fitted[h].Frame) && !over(was(g), fitted[h].Frame) {
				blame(fitted[h].Frame)
			}
		}
	}
	return found
}

// growers lists, for each group, the free nodes within it that their own frame does not hold.
func growers(f *figure.Figure) [][]int32 {
	nodes := make([][]int32, len(f.Groups))
	for v := range f.Nodes {
		n := &f.Nodes[v]
		if n.Pinned || n.Group == figure.NoGroup || f.Groups[n.Group].Holds(n.Box()) {
			continue
		}
		for g := n.Group; g != figure.NoGroup; g = f.Groups[g].Parent {
			nodes[g] = append(nodes[g], int32(v))
		}
	}
	return nodes
}

func nearest(f *figure.Figure, nodes []int32, box geom.Rect) int32 {
	gap := func(v int32) float64 { apart := f.Nodes[v].Box().Apart(box); return max(apart.X, apart.Y) }
	return slices.MinFunc(nodes, func(u, v int32) int { return cmp.Compare(gap(u), gap(v)) })
}

// Remedies returns the stretches that might end an intrusion. The first part the two
// where they stand. The others open a column or a row for the new node to move into:
// within its own frame, or beside the one that it has strayed into.
func (in Intrusion) Remedies(s *scoring.Scene) []Stretch {
	f := s.Figure
	n := &f.Nodes[in.Node]
	var remedies []Stretch
	open := func(at, width geom.Point) {
		remedies = append(remedies, Stretch{x: band(at.X, width.X, s.Unit)}, Stretch{y: band(at.Y, width.Y, s.Unit)})
	}
	depth := in.frame.Intersect(in.other).Half().Scale(2)
	member := f.InGroup(n.Group, in.group)
	if member {
		open(n.Pos.Lerp(in.other.Grow(s.Hair()).Clamp(n.Pos), 0.99), depth.Add(geom.Pt(s.Clearance, s.Clearance)))
	}
	frame, inset := in.frame, -s.Clearance/8
	if g := n.Group; g != figure.NoGroup && f.Groups[g].Framed && (member || !f.InGroup(in.group, g)) {
		frame, inset = f.Groups[g].Frame, -inset
	} else if member {
		frame = geom.Span(n.Pos, n.Pos)
	}
	size := n.Half.Scale(2).Add(geom.Pt(s.NodeGap, s.RowGap))
	open(frame.Grow(-inset).Min, size)
	open(frame.Grow(-inset).Max, size)
	return remedies
}
