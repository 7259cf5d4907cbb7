package stgraph

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

// ranked returns the graph of an instance, embedded as its ranks say.
func ranked(in *instance.Instance) *Graph {
	g := New(in)
	for v := range int32(g.Order()) {
		slices.SortFunc(g.Out.Of(v), func(e, f int32) int { return cmp.Compare(in.Edges[e].OutRank, in.Edges[f].OutRank) })
	}
	return g
}

// paths lists the paths from v to the sink, from left to right.
func (g *Graph) paths(v int32) (all [][]int32) {
	if v == g.Sink {
		return [][]int32{nil}
	}
	for _, e := range g.Out.Of(v) {
		for _, rest := range g.paths(g.Head(e)) {
			all = append(all, append([]int32{e}, rest...))
		}
	}
	return all
}

func TestDominanceAgreesWithPaths(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		g := ranked(testkit.Nested(rng, 2+rng.IntN(15), true))
		d, paths := g.Dominance(), g.paths(g.Source)
		inOrder := func(e, f int32) bool {
			return slices.ContainsFunc(paths, func(p []int32) bool { return slices.Contains(p[:max(0, slices.Index(p, f))], e) })
		}
		leftmost := func(e int32) int {
			return slices.IndexFunc(paths, func(p []int32) bool { return slices.Contains(p, e) })
		}
		for e := range int32(len(g.Edges)) {
			for f := range int32(len(g.Edges)) {
				left := !inOrder(e, f) && !inOrder(f, e) && leftmost(e) < leftmost(f)
				if d.Below(e, f) != inOrder(e, f) || d.LeftOf(e, f) != left {
					t.Fatalf("%v: edge %d below %d: %v, left of it: %v", g.Edges, e, f, d.Below(e, f), d.LeftOf(e, f))
				}
			}
		}
	}
}

func TestCrossingAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	answers := map[bool]int{}
	for range 500 {
		in := testkit.Small(rng, testkit.ST)
		clear(in.Pinned)
		for e, rank := range rng.Perm(len(in.Edges)) {
			in.Edges[e].OutRank, in.Edges[e].Drawn = int32(rank), false
		}
		g := ranked(in)
		_, _, crossed := g.Crossing()
		if answers[crossed]++; crossed == testkit.BruteForce(in) {
			t.Fatalf("crossed is %v for %+v", crossed, in)
		}
		if err := g.Embed(t.Context()); err != nil {
			t.Fatal(err)
		}
		if e, f, crossed := g.Crossing(); crossed {
			t.Fatalf("Embed leaves edges %d and %d of %v crossed", e, f, g.Edges)
		}
	}
	if answers[true] < 50 || answers[false] < 50 {
		t.Errorf("one answer is rare: %v", answers)
	}
}
