package core

import (
	"fmt"
	"math"
	"slices"
)

// farthest bounds coordinates and sizes, so that products of them are exact enough and never overflow.
const farthest = 1e9

func inputError(at Position, format string, args ...any) error {
	return &InputError{Source: at, Cause: fmt.Sprintf(format, args...)}
}

func (d Direction) validate() error {
	if !slices.Contains([]Direction{Auto, Up, Down, Left, Right}, d) {
		return inputError(Position{}, "unknown direction %q", d)
	}
	return nil
}

func (o Options) validate() error {
	if !slices.Contains([]Solver{AutoSolver, SearchSolver, STSolver, ChainSolver, LevelSolver}, o.Solver) {
		return inputError(Position{}, "unknown solver %q", o.Solver)
	}
	return o.Direction.validate()
}

func (p Point) sound() bool { return math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest }

func (s Size) sound() bool { return s.W >= 0 && s.H >= 0 && Point{s.W, s.H}.sound() }

func (r *Rect) sound() bool { return r == nil || r.Min.sound() && r.Max.sound() }

func (l *Label) sound() bool { return l == nil || l.Size.sound() && (l.Pos == nil || l.Pos.sound()) }

func (r *Route) sound() bool {
	return r == nil || !slices.ContainsFunc(r.Points, func(p Point) bool { return !p.sound() }) &&
		(r.TailTip == nil || r.TailTip.sound()) && (r.HeadTip == nil || r.HeadTip.sound())
}

// validate finds what would make an index or a number unsafe to use.
func (d *Drawing) validate() error {
	const unsound = "has a coordinate or size that is negative where it may not be, not finite, or beyond 1e9"
	if d == nil {
		return inputError(Position{}, "no drawing")
	}
	isGroup := func(g GroupID) bool { return g >= NoGroup && int(g) <= len(d.Groups) }
	isNode := func(v int) bool { return v >= 0 && v < len(d.Nodes) }
	for i := range d.Groups {
		switch g := &d.Groups[i]; {
		case g.Parent < NoGroup || int(g.Parent) > i:
			return inputError(g.Source, "group %q does not come after its parent", g.ID)
		case !g.Frame.sound() || !g.Label.sound() || !(Size{W: g.Margin}).sound():
			return inputError(g.Source, "group %q %s", g.ID, unsound)
		}
	}
	for v := range d.Nodes {
		switch n := &d.Nodes[v]; {
		case !isGroup(n.Group):
			return inputError(n.Source, "node %q is in group %d, which does not exist", n.ID, n.Group)
		case !n.Pos.sound() || !n.Size.sound() || !n.Outside.sound():
			return inputError(n.Source, "node %q %s", n.ID, unsound)
		}
	}
	isEnd := func(v int, g GroupID) bool { return isGroup(g) && (isNode(v) || v == NoNode && g != NoGroup) }
	for i := range d.Edges {
		switch e := &d.Edges[i]; {
		case !isEnd(e.Tail, e.TailGroup) || !isEnd(e.Head, e.HeadGroup):
			return inputError(e.Source, "edge %d ends at a node or group that does not exist", i)
		case !e.Route.sound() || !e.Label.sound() || !e.TailPort.sound() || !e.HeadPort.sound():
			return inputError(e.Source, "edge %d %s", i, unsound)
		case e.Route != nil && e.Route.Curved && len(e.Route.Points)%3 != 1:
			return inputError(e.Source, "edge %d is a curve of %d points, and needs 3k+1", i, len(e.Route.Points))
		}
	}
	for _, row := range d.SameRow {
		if slices.ContainsFunc(row, func(v int) bool { return !isNode(v) }) {
			return inputError(Position{}, "a row names a node that does not exist")
		}
	}
	if !(Size{d.NodeGap, d.RowGap}).sound() {
		return inputError(Position{}, "the drawing's spacing %s", unsound)
	}
	return d.Direction.validate()
}
