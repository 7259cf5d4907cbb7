// Package planarize finds rows and their order with few crossings, without fixing the rows first.
//
// It keeps an upward drawing as a [wiring], which has no coordinates. A move takes
// out a few nodes, and puts each back where its edges, each on its cheapest upward
// route, cross the least. Two searches are made of such moves:
//
//   - One starts from nothing, knows no rows, and ranks its result afterwards. It
//     finds the fewest crossings, but its faces may have to stretch.
//   - The other starts from a given layout and keeps to its rows. It suits dense graphs.
//
// [Squeeze] finds a layout between the two, for a caller that finds the first too large.
//
// Work is counted, not timed, and the searches share nothing, so the result is
// the same on any number of cores.
package planarize

import (
	"context"
	"math"
)

// An Arc is an edge of an acyclic graph. Arcs may be parallel.
type Arc struct {
	Tail, Head int32
	// Weight is positive and small. A crossing costs the product of two weights.
	Weight int32
	// Rows is the least number of rows to rise, from 1, and Pull the price of each.
	Rows, Pull int32
}

// Improve returns up to two layouts with a smaller product of crossings and length than start has.
// The rows of start should be those that make edges shortest.
//
// Each of two searches takes about work steps of some 15 ns, or stops sooner when it no longer gains.
// A move costs the degree of a node times the number of nodes and crossings, so a
// graph for which work allows less than a move for each node is not tried.
func Improve(ctx context.Context, arcs []Arc, start *Layout, work int64) []*Layout {
	nodes, shortest := len(start.Row), start.Length(arcs)
	if start.Crossings == 0 || !affordable(arcs, start, work) {
		return nil
	}
	var free *ranking
	panicked := make(chan any, 1)
	go func() {
		defer func() { panicked <- recover() }()
		free = afresh(ctx, newGraph(nodes, arcs), shortest, work)
	}()
	seeded := inRows(ctx, newGraph(nodes, arcs), start, shortest, math.MaxInt64, work)
	if p := <-panicked; p != nil {
		panic(p)
	}
	var layouts []*Layout
	for _, r := range []*ranking{free, seeded} {
		if r != nil && r.score() < score(start.Crossings, shortest) {
			layouts = append(layouts, r.layout())
		}
	}
	return layouts
}

func affordable(arcs []Arc, start *Layout, work int64) bool {
	const stepsForAnEvent = 2 // in one move
	return stepsForAnEvent*float64(len(start.Row))*(float64(len(arcs))+start.Crossings) <= float64(work)
}

// afresh draws the kernel of a graph, adds the other nodes, and shortens the result. It returns nil if the work does not last.
func afresh(ctx context.Context, g *graph, shortest, work int64) *ranking {
	if int64(g.nodes)*int64(len(g.edges)) > work {
		return nil
	}
	kernel, reductions := g.reduce()
	s := newSearch(ctx, g, kernel, work*3/5)
	if !s.untangle() || !s.expand(reductions) {
		return nil
	}
	s.allowance = work
	r := newRanking(s, shortest)
	r.improve()
	return r
}

// inRows improves a layout.
func inRows(ctx context.Context, g *graph, start *Layout, shortest, longest, work int64) *ranking {
	r := newRanking(newSearch(ctx, g, g.all(), work), shortest)
	r.longest = longest
	r.read(start)
	for v, row := range start.Row {
		r.row[v] = int64(row)
	}
	r.improve()
	return r
}
