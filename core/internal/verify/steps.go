package verify

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// RisesInSteps reports whether edge i leads to a higher node in upright and level pieces, none of which runs down.
// The level ones could be tilted by a hair, so such an edge is as good as one that rises.
//
// The run from a centre to a port is hidden, and may take any direction.
func RisesInSteps(f *figure.Figure, i int32) bool {
	const unseen = 0.5 // how far a piece may stray from its axis, if it is long enough to hide that
	e := &f.Edges[i]
	tail, head := &f.Nodes[e.Tail], &f.Nodes[e.Head]
	path := f.Path(nil, i)
	if len(path) > 2 && isPort(f, tail, e.TailGroup, path[1]) {
		path = path[1:]
	}
	if len(path) > 2 && isPort(f, head, e.HeadGroup, path[len(path)-2]) {
		path = path[:len(path)-1]
	}
	for k := 1; k < len(path); k++ {
		step := path[k].Sub(path[k-1])
		if step.Y < 0 || min(math.Abs(step.X), step.Y) > min(unseen, step.Len()/20) {
			return false
		}
	}
	return tail.Pos.Y < head.Pos.Y
}

// isPort reports whether p lies in the box of a node, or on the frame of the group at which
// its edge stops. It may be as far off as Graphviz ends an edge.
func isPort(f *figure.Figure, n *figure.Node, group int32, p geom.Point) bool {
	const pen, rounding = 2, 0.01
	if group != figure.NoGroup && f.Groups[group].Framed && !n.StandIn {
		if frame := f.Groups[group].Frame; frame.Grow(pen).Holds(p) && !frame.Grow(-pen).Holds(p) {
			return true
		}
	}
	return n.Box().Grow(min(pen, n.Half.Len()/2) + rounding).Holds(p)
}
