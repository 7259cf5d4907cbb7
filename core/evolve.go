package core

import (
	"context"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/draw/evolve"
	"github.com/upe/upe/core/internal/model/arrange"
)

// recall returns d with the geometry that it evolves from, and with the nodes marked that may not move.
func (r *request) recall(d *Drawing) *Drawing {
	source := d.Clone()
	if earlier := r.options.Earlier; earlier != nil {
		for v := range source.Nodes {
			source.Nodes[v].Fixed = source.Nodes[v].Placement == Pinned
		}
		for _, v := range source.stackedNodes() { // a default spot is no wish
			source.Nodes[v].Fixed = false
		}
		r.past = adopt(source, earlier)
		for i := range source.Edges {
			if source.Drawn(i) {
				r.past.Edges[i] = source.Edges[i]
			} else if r.past.labelOutgrown(i) {
				r.past.Edges[i].Loose = true
			}
		}
		source = r.past.Drawing
	} else {
		for _, i := range source.strayRoutes() {
			source.Edges[i].Loose = true
		}
	}
	for _, pattern := range r.options.Pin {
		for _, v := range source.Match(pattern) {
			source.Nodes[v].Fixed = true
		}
	}
	return source
}

// labelOutgrown reports whether an old edge has a label that is new or has lost its place, for which its route may leave no room.
func (a *adoption) labelOutgrown(i int) bool {
	l := a.Edges[i].Label
	if a.oldEdge[i] == unmatched || l == nil || l.Pos != nil || l.Size.W <= 0 || l.Size.H <= 0 || strings.TrimSpace(l.Text) == "" {
		return false
	}
	old := a.earlier.Edges[a.oldEdge[i]].Label
	return old == nil || old.Pos != nil
}

// evolve draws the input so that it is a good picture, and as much like the earlier one as that allows.
func (r *request) evolve(ctx context.Context, o complete.Options) error {
	r.Change = r.removals()
	edit := evolve.Edit{
		Removed:  len(r.Change.RemovedNodes)+len(r.Change.RemovedEdges) > 0,
		Authored: r.Partial.Routing == Polylines && r.Change.Earlier.Routing == Polylines,
		Directed: r.Partial.Direction != Auto || r.options.Direction != Auto,
	}
	if r.past != nil {
		edit.Grown = r.past.grown
	}
	outcome, err := r.drawInAnyCase(ctx, func(patient context.Context) (complete.Outcome, error) {
		return evolve.Draw(patient, ctx, r.figure, edit, o)
	})
	if err != nil || outcome.Figure == nil {
		r.giveUp(ctx, outcome)
		return err
	}
	if !outcome.Report.Clean() && complete.Fresh(r.figure) && complete.Forest(r.figure) { // which never needs a crossing
		model, _ := arrange.Build(ctx, r.figure) // an error leaves no model, and so no drawing
		if exact, err := r.drawExact(ctx, r.figure, model, o); err == nil && exact.Figure != nil {
			outcome = exact
		}
	}
	r.accept(outcome)
	for v := range r.input.Nodes { // being fixed for this once is nothing to write into a file
		r.Drawing.Nodes[v].Fixed = r.input.Nodes[v].Fixed
	}
	released := r.changes()
	if r.Verdict == Extended && len(released.Nodes)+len(released.Edges) > 0 {
		r.Verdict, r.Released = Relaxed, released
	}
	return nil
}

// removals returns the change with what the earlier drawing has and the input lacks.
func (r *request) removals() *Change {
	if r.past == nil {
		return &Change{Earlier: r.Partial}
	}
	missing := func(count int, kept []int) []int {
		gone := slices.Repeat([]bool{true}, count)
		for _, old := range kept {
			if old != unmatched {
				gone[old] = false
			}
		}
		return slices.DeleteFunc(indicesOf(gone), func(i int) bool { return !gone[i] })
	}
	earlier := r.past.earlier
	return &Change{Earlier: earlier, RemovedNodes: missing(len(earlier.Nodes), r.past.oldNode), RemovedEdges: missing(len(earlier.Edges), r.past.oldEdge)}
}

// changes records the old nodes that have moved, and returns them with the old edges that were rerouted between nodes that stayed.
func (r *request) changes() *Release {
	released := &Release{}
	moved := make([]bool, len(r.Partial.Nodes))
	for v := range r.Partial.Nodes {
		was := &r.Partial.Nodes[v]
		if r.past != nil && r.past.oldNode[v] != unmatched {
			was = &r.past.earlier.Nodes[r.past.oldNode[v]]
		}
		if moved[v] = was.Placement != Unplaced && was.Pos != r.Drawing.Nodes[v].Pos; moved[v] {
			released.Nodes, r.Change.Moved = append(released.Nodes, v), append(r.Change.Moved, Move{Node: v, From: was.Pos})
		}
	}
	stayed := func(v int) bool { return v == NoNode || !moved[v] }
	for i := range r.Partial.Edges {
		if e := &r.Partial.Edges[i]; r.Partial.Drawn(i) && stayed(e.Tail) && stayed(e.Head) && !e.Route.Equal(r.Drawing.Edges[i].Route) {
			released.Edges = append(released.Edges, i)
		}
	}
	return released
}
