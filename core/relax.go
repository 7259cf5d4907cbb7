package core

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/complete"
	"github.com/upe/upe/core/internal/explain/relax"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
)

// relax releases what it must and draws the rest. If that fails, it leaves no drawing, but the reason.
func (r *request) relax(ctx context.Context, suspects []int32, o complete.Options) error {
	searchCtx, cancel := complete.Share(ctx, 0.6)
	defer cancel()
	release := relax.Fewest(searchCtx, r.figure, suspects)
	r.unrelaxed = noteAt(Position{}, "time ran out before --relax could finish it; --timeout allows more")
	if !release.Possible {
		if release.Fewest {
			r.unrelaxed.Text = "--relax does not help: it stays impossible whatever is released"
		}
		return nil
	}
	o.Solver = solve.Auto
	draw := func(ctx context.Context, release relax.Release) (complete.Outcome, error) {
		freed := release.Apply(r.figure)
		model, _ := arrange.Build(ctx, freed) // an error leaves no model, and so no drawing
		return r.drawExact(ctx, freed, model, o)
	}
	best, err := draw(ctx, release)
	if err != nil || best.Figure == nil {
		return err
	}
	// The fewest is counted with nodes as points, and another release of the same size may have more room.
	const quickSearch = 100_000
	o.Budget = quickSearch
	for _, other := range alternatives(r.figure, release) {
		if len(best.Tight) == 0 {
			break
		}
		if outcome, err := draw(searchCtx, other); err == nil && outcome.Figure != nil && len(outcome.Tight) < len(best.Tight) {
			best, release = outcome, other
		}
	}
	if r.accept(best); r.Verdict == Extended {
		r.Verdict = Relaxed
	}
	r.Released = &Release{Nodes: r.Partial.realNodes(release.Nodes), Edges: ints(release.Edges), Fewest: release.Fewest}
	r.Messages = append(r.Messages, explainRelease(r.Partial, r.Released)...)
	return nil
}

// alternatives lists a few releases in which one node gives its place to a pinned neighbour.
func alternatives(f *figure.Figure, release relax.Release) []relax.Release {
	const most, mostNodes = 8, 1000
	if len(f.Nodes) > mostNodes {
		return nil
	}
	var found []relax.Release
	incidence := f.Incidence()
	for i, v := range release.Nodes {
		for _, e := range incidence.At(v) {
			u := f.Edges[e].Other(v)
			touches := func(e int32) bool { return f.Edges[e].Tail == u || f.Edges[e].Head == u }
			if n := &f.Nodes[u]; !n.Pinned || n.StandIn || slices.Contains(release.Nodes, u) || slices.ContainsFunc(release.Edges, touches) {
				continue
			}
			other := release
			other.Nodes = slices.Clone(release.Nodes)
			other.Nodes[i] = u
			slices.Sort(other.Nodes)
			if found = append(found, other); len(found) == most {
				return found
			}
		}
	}
	return found
}
