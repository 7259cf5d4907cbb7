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
