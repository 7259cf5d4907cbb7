package svg

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core"
)

// A view is what there is to show of a result.
type view struct {
	drawing      *core.Drawing // with a place for everything
	partial      *core.Drawing
	nodes, edges []role
	pins         []int
	crossings    []core.Crossing
	notes        []string
	moves        []core.Move
	change       *core.Change
}

func newView(ctx context.Context, r *core.Result) *view {
	v := &view{drawing: r.Drawing, partial: cmp.Or(r.Partial, r.Drawing)}
	if r.Drawing == nil {
		v.drawing = provisional(ctx, r.Partial, r.Direction)
		v.castUndrawn(undrawn)
		v.castConflict(r.Conflict)
		v.notes = explanation(r)
		return v
	}
	if v.change = r.Change; r.Change != nil {
		v.partial, v.moves = r.Drawing, r.Change.Moved
	}
	v.castUndrawn(added)
	cast(v.nodes, r.NewNodes, added)
	cast(v.edges, r.NewEdges, added)
	if r.Change == nil {
		v.castReleased(r.Released)
	}
	for _, m := range v.moves {
		v.nodes[m.Node] = moved
	}
	v.castFlaws(r)
	v.dropNeedlessMark(added)
	return v
}

// castFlaws marks what runs backward and what crosses, unless the author allowed it or nobody can see it.
func (v *view) castFlaws(r *core.Result) {
	hidden := func(i int) bool { return styleOf(v.drawing.Edges[i].Style).Invisible }
	for _, i := range r.Backward {
		if !v.drawing.Edges[i].Unconstrained {
			v.edges[i] = backward
		}
	}
	v.crossings = slices.DeleteFunc(slices.Clone(r.Crossings), func(x core.Crossing) bool { return hidden(x.Edges[0]) || hidden(x.Edges[1]) })
}

// visibleRoles returns the roles that show.
func (v *view) visibleRoles() (seen [len(looks)]bool) {
	for i, r := range v.nodes {
		seen[r] = seen[r] || r.inConflict() || !styleOf(v.drawing.Nodes[i].Style).Invisible
	}
	for i, r := range v.edges {
		seen[r] = seen[r] || r.inConflict() || !styleOf(v.drawing.Edges[i].Style).Invisible
	}
	return seen
}

func cast(roles []role, members []int, r role) {
	for _, i := range members {
		roles[i] = r
	}
}

// castUndrawn gives a role to all that the partial drawing leaves open.
func (v *view) castUndrawn(r role) {
	v.nodes, v.edges = make([]role, len(v.drawing.Nodes)), make([]role, len(v.drawing.Edges))
	for i := range v.nodes {
		if v.partial.Nodes[i].Placement != core.Pinned {
			v.nodes[i] = r
		}
	}
	for i := range v.edges {
		if !v.partial.Drawn(i) {
			v.edges[i] = r
		}
	}
}

func (v *view) castConflict(c *core.Conflict) {
	if c == nil {
		return
	}
	v.pins = c.Pins
	cast(v.nodes, c.Pins, conflicting)
	for _, i := range c.Edges {
		v.edges[i] = conflictingUndrawn
		if v.partial.Drawn(i) {
			v.edges[i] = conflicting
		}
		for _, end := range []int{v.partial.Edges[i].Tail, v.partial.Edges[i].Head} {
			if end != core.NoNode && v.nodes[end] == undrawn {
				v.nodes[end] = conflictingUndrawn
			}
		}
	}
}

// castReleased marks what was released, and the drawn edges that went with the nodes.
func (v *view) castReleased(released *core.Release) {
	if released == nil {
		return
	}
	cast(v.nodes, released.Nodes, moved)
	for _, n := range released.Nodes {
		v.moves = append(v.moves, core.Move{Node: n, From: v.partial.Nodes[n].Pos})
	}
	cast(v.edges, released.Edges, moved)
	hasMoved := func(end int) bool { return end != core.NoNode && v.nodes[end] == moved }
	for i, e := range v.partial.Edges {
		if v.partial.Drawn(i) && (hasMoved(e.Tail) || hasMoved(e.Head)) {
			v.edges[i] = moved
		}
	}
}

// dropNeedlessMark shows a drawing that is new throughout in its own colours.
func (v *view) dropNeedlessMark(r role) {
	if slices.ContainsFunc(v.nodes, func(other role) bool { return other != r }) {
		return
	}
	for _, roles := range [][]role{v.nodes, v.edges} {
		for i := range roles {
			if roles[i] == r {
				roles[i] = plain
			}
		}
	}
}

func (r role) inConflict() bool { return r == conflicting || r == conflictingUndrawn }

// explanation says why a result has no drawing.
func explanation(r *core.Result) []string {
	var lines []string
	for _, m := range r.Messages {
		if m.Severity == core.SeverityError {
			lines = append(lines, m.Text)
		}
	}
	switch {
	case len(lines) > 0:
		return lines
	case r.Verdict == core.Impossible:
		return []string{"impossible: the rest cannot be drawn one way and without crossings"}
	case r.Verdict == core.Undecided:
		return []string{"undecided: the search did not finish"}
	}
	return nil
}
