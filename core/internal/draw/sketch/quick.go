package sketch

import (
	"context"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// Quick sketches the free part of f once, by the aim [Readable], and mends the
// worst of it. It leaves f unchanged, and its work is in proportion to what is free.
func Quick(ctx context.Context, f *figure.Figure, sp scoring.Spacing) *Sketch {
	const patience, workForOne = 6000, 2500
	k, nodes, edges := prepare(ctx, f, sp, Readable)
	k.patience = patience
	k.insert(nodes, edges, false)
	nodes, edges = k.freeParts()
	work := workForOne * (len(nodes) + len(edges))
	k.Mend(Misfits, work, 4)
	k.Polish(work)
	k.BalanceTwins()
	k.ClearTitles()
	return k
}

// Reroute is [Quick] for some edges of a complete figure. All its nodes count as pinned, and its other edges as drawn.
func Reroute(ctx context.Context, complete *figure.Figure, sp scoring.Spacing, edges []int32) *Sketch {
	f := complete.Clone()
	for v := range f.Nodes {
		f.Nodes[v].Pinned = true
	}
	for e := range f.Edges {
		f.Edges[e].Drawn = true
	}
	for _, e := range edges {
		f.Edges[e].Drawn, f.Edges[e].Route = false, figure.Route{}
	}
	return Quick(ctx, f, sp)
}
