package stgraph

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/planarity"
)

// Embed gives an acyclic graph an upward planar embedding, or returns the error
// of [planarity.Embed]. It takes linear time.
//
// Such a graph is upward planar exactly if it stays planar with an edge from
// source to sink, and then each planar embedding is an upward one (Di Battista
// and Tamassia, "Algorithms for plane representations of acyclic digraphs").
func (g *Graph) Embed(ctx context.Context) error {
	edges := append(g.Edges, [2]int32{g.Sink, g.Source})
	next, err := planarity.Embed(ctx, g.Order(), edges)
	if err != nil {
		return err
	}
	// With the extra edge directed downward, a fan starts after an entering edge at every vertex.
	enters := func(dart int32) bool { return dart&1 == 1 }
	for before, dart := range next {
		if enters(int32(before)) && !enters(dart) {
			fan := g.Out.Of(edges[dart/2][0])
			for i := range fan {
				fan[i], dart = dart/2, next[dart]
			}
		}
	}
	return nil
}

// Crossing returns two edges that the embedding forces to cross, if it is not
// upward planar. The graph must be acyclic. It takes linear time.
func (g *Graph) Crossing() (e, f int32, found bool) {
	waiting := slices.Clone(g.inDegree)
	var line []int32 // the edges taken whose head still waits, from left to right
	for e := range g.LeftFirst() {
		v := g.Head(e)
		line = append(line, e)
		if waiting[v]--; waiting[v] > 0 {
			continue
		}
		rest := len(line) - int(g.inDegree[v])
		for _, f := range line[rest:] {
			if g.Head(f) != v {
				return e, f, true
			}
		}
		line = line[:rest]
	}
	return 0, 0, false
}
