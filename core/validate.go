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
	if !slices.Contains([]EdgeForm{AutoForm, CurvedForm, StraightForm, SquareForm}, o.Form) {
		return inputError(Position{}, "unknown edge form %q", o.Form)
	}
	if o.Evolve && o.Earlier != nil {
		if err := o.Earlier.validate(); err != nil {
			return inputError(Position{}, "in the earlier drawing: %v", err)
		}
	}
	return o.Direction.validate()
}

func (p Point) sound() bool { return math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest }

func (s Size) sound() bool { return s.W >= 0 && s.H >= 0 && Point{s.W, s.H}.sound() }

func (r *Rect) sound() bool { return r == nil || r.Min.sound() && r.Max.sound() }

func (l *Label) sound() bool { return l == nil || l.Size.sound() && (l.Pos == nil || l.Pos.sound()) }

func (l *EndLabels) sound() bool {
	tail, head := l.asLabels()
	return tail.sound() && head.sound()
}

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
		case !n.Pos.sound() || !n.Size.sound() || !n.Outside.sound() || !n.Overhang.sound() || !n.Within.sound():
			return inputError(n.Source, "node %q %s", n.ID, unsound)
		case n.Outline != nil && (len(n.Outline) < 3 || !(&Route{Points: n.Outline}).sound()):
			return inputError(n.Source, "the outline of node %q needs three or more finite corners", n.ID)
		}
	}
	isEnd := func(v int, g GroupID) bool { return isGroup(g) && (isNode(v) || v == NoNode && g != NoGroup) }
	for i := range d.Edges {
		switch e := &d.Edges[i]; {
		case !isEnd(e.Tail, e.TailGroup) || !isEnd(e.Head, e.HeadGroup):
			return inputError(e.Source, "edge %d ends at a node or group that does not exist", i)
		case !e.Route.sound() || !e.Label.sound() || !e.TailPort.sound() || !e.HeadPort.sound() || !e.EndLabels.sound():
			return inputError(e.Source, "edge %d %s", i, unsound)
		case e.MinRows != nil && *e.MinRows < 0 || e.Weight != nil && !(*e.Weight >= 0):
			return inputError(e.Source, "edge %d asks for a negative number of rows, or has a weight that is negative or no number", i)
		case e.TailJoint.Side > NorthWest || e.HeadJoint.Side > NorthWest:
			return inputError(e.Source, "edge %d comes from a side that is no compass point", i)
		case e.Route != nil && e.Route.Curved && len(e.Route.Points)%3 != 1:
			return inputError(e.Source, "edge %d is a curve of %d points, and needs 3k+1", i, len(e.Route.Points))
		}
	}
	rows := slices.Clip(d.SameRow)
	for _, row := range d.EndRows {
		if rows = append(rows, row.Nodes); !isGroup(row.Group) {
			return inputError(Position{}, "a row names a group that does not exist")
		}
	}
	for _, row := range rows {
		if slices.ContainsFunc(row, func(v int) bool { return !isNode(v) }) {
			return inputError(Position{}, "a row names a node that does not exist")
		}
	}
	if !(Size{d.NodeGap, d.RowGap}).sound() {
		return inputError(Position{}, "the drawing's spacing %s", unsound)
	}
	return d.Direction.validate()
}
