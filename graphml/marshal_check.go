package graphml

import (
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// checkDrawing refuses a drawing whose indices lead nowhere, or whose numbers could not be read back.
func checkDrawing(d *core.Drawing) error {
	fault := func(kind string, i int, cause string) error {
		return &core.InputError{Cause: fmt.Sprintf("%s %d %s", kind, i, cause)}
	}
	const noGroup, outOfRange = "names a group that it cannot have", "has a coordinate that is not finite and within 1e9"
	isGroup := func(g core.GroupID) bool { return g >= 0 && int(g) <= len(d.Groups) }
	isEnd := func(v int, g core.GroupID) bool {
		return isGroup(g) && (v >= 0 && v < len(d.Nodes) || v == core.NoNode && g != core.NoGroup)
	}
	if d == nil {
		return &core.InputError{Cause: "a drawing is nil"}
	}
	for i, g := range d.Groups {
		if g.Parent < 0 || int(g.Parent) > i {
			return fault("group", i, noGroup)
		}
		if frame := valueOf(g.Frame); !inRange(frame.Min, frame.Max) {
			return fault("group", i, outOfRange)
		}
	}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		if !isGroup(n.Group) {
			return fault("node", v, noGroup)
		}
		if !inRange(n.Pos, core.Point{X: n.Size.W, Y: n.Size.H}) {
			return fault("node", v, outOfRange)
		}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		if !isEnd(e.Tail, e.TailGroup) || !isEnd(e.Head, e.HeadGroup) {
			return fault("edge", i, "ends at no node or group")
		}
		if route := valueOf(e.Route); !inRange(route.Points...) || !inRange(valueOf(route.TailTip), valueOf(route.HeadTip)) {
			return fault("edge", i, outOfRange)
		}
	}
	return nil
}

func inRange(points ...core.Point) bool {
	return !slices.ContainsFunc(points, func(p core.Point) bool { return !(max(math.Abs(p.X), math.Abs(p.Y)) <= maxCoordinate) })
}
