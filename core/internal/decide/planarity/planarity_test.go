package planarity

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

type graph struct {
	n     int
	edges [][2]int32
}

func (g graph) at(dart int32) int32 { return g.edges[dart/2][dart%2] }

// cycles counts the cycles of a permutation of the numbers below size.
func cycles(size int, next func(int32) int32) int {
	seen, count := make([]bool, size), 0
	for first := range int32(size) {
		if !seen[first] {
			count++
			for d := first; !seen[d]; d = next(d) {
				seen[d] = true
			}
		}
	}
	return count
}

// census counts the vertices that have edges, and the components they form.
func (g graph) census() (vertices, components int) {
	leader := slices.Repeat([]int32{-1}, g.n)
	find := func(v int32) int32 {
		if leader[v] < 0 {
			leader[v] = v
			vertices, components = vertices+1, components+1
		}
		for ; leader[v] != v; v = leader[v] {
			leader[v] = leader[leader[v]]
		}
		return v
	}
	for _, e := range g.edges {
		if a, b := find(e[0]), find(e[1]); a != b {
			leader[a] = b
			components--
		}
	}
	return vertices, components
}

// obeysEuler reports whether next is a rotation system of genus zero.
func (g graph) obeysEuler(next Embedding) bool {
	hit := make([]bool, len(next))
	for d, after := range next {
		if hit[after] || g.at(int32(d)) != g.at(after) {
			return false
		}
		hit[after] = true
	}
	vertices, components := g.census()
	faces := cycles(len(next), func(d int32) int32 { return next[d^1] })
	return cycles(len(next), func(d int32) int32 { return next[d] }) == vertices &&
		vertices-len(g.edges)+faces == 2*components
}

// slowPlanar tries every way to put each edge into the rings at its ends.
func (g graph) slowPlanar(next Embedding) bool {
	d := int32(len(next))
	if d%2 == 0 && !(graph{g.n, g.edges[:d/2]}).obeysEuler(next) {
		return false
	}
	if int(d) == 2*len(g.edges) {
		return true
	}
	alone := true
	for before := range d {
		if g.at(before) == g.at(d) {
			alone = false
			grown := append(slices.Clone(next), next[before])
			grown[before] = d
			if g.slowPlanar(grown) {
				return true
			}
		}
	}
	return alone && g.slowPlanar(append(slices.Clone(next), d))
}

// isKuratowski reports whether g, without its isolated vertices, subdivides K5 or K3,3.
func (g graph) isKuratowski() bool {
	adjacent := make([][]int32, g.n)
	for _, e := range g.edges {
		adjacent[e[0]], adjacent[e[1]] = append(adjacent[e[0]], e[1]), append(adjacent[e[1]], e[0])
	}
	var branches [][]int32 // for each branch vertex, those that it reaches
	var names []int32
	for v, around := range adjacent {
		if len(around) <= 2 {
			continue
		}
		var reached []int32
		for _, w := range around {
			for from := int32(v); len(adjacent[w]) == 2; {
				from, w = w, adjacent[w][0]+adjacent[w][1]-from
			}
			if w != int32(v) {
				reached = append(reached, w)
			}
		}
		slices.Sort(reached)
		branches, names = append(branches, slices.Compact(reached)), append(names, int32(v))
	}
	for i, reached := range branches {
		inK5 := len(names) == 5 && len(reached) == 4
		inK33 := len(names) == 6 && len(reached) == 3 && slices.Contains(branches[0], names[i]) != slices.Equal(reached, branches[0])
		if !inK5 && !inK33 {
			return false
		}
	}
	return len(branches) > 0
}

func (g graph) shuffled(rng *rand.Rand) graph {
	name := rng.Perm(g.n)
	for i, e := range g.edges {
		k := rng.IntN(2)
		g.edges[i] = [2]int32{int32(name[e[k]]), int32(name[e[1-k]])}
	}
	rng.Shuffle(len(g.edges), func(i, j int) { g.edges[i], g.edges[j] = g.edges[j], g.edges[i] })
	return g
}

func (g graph) withRandomEdges(rng *rand.Rand, count int) graph {
	for range count {
		g.edges = append(g.edges, [2]int32{rng.Int32N(int32(g.n)), rng.Int32N(int32(g.n))})
	}
	return g
}

// mesh returns a triangulated grid of which the given share of edges is kept.
func mesh(rng *rand.Rand, width, height int32, keep float64) graph {
	g := graph{n: int(width * height)}
	add := func(a, b int32) {
		if rng.Float64() < keep {
			g.edges = append(g.edges, [2]int32{a, b})
		}
	}
	for v := range width * height {
		right, up := v%width+1 < width, v/width+1 < height
		if right {
			add(v, v+1)
		}
		if up {
			add(v, v+width)
		}
		if k := rng.Int32N(2); right && up {
			add(v+k, v+width+1-k)
		}
	}
	return g
}

// embedChecked reports whether g is planar, and fails if Embed's proof of that is false.
func embedChecked(t *testing.T, g graph) bool {
	t.Helper()
	next, err := Embed(t.Context(), g.n, g.edges)
	if err == nil && !g.obeysEuler(next) {
		t.Fatalf("the embedding of %v is not planar", g)
	}
	if refuted, ok := errors.AsType[*NotPlanarError](err); err != nil && (!ok || len(refuted.Near) < 2) {
		t.Fatalf("%v: got %#v", g, err)
	}
	if (Test(t.Context(), g.n, g.edges) == nil) != (err == nil) {
		t.Fatalf("Test and Embed disagree on %v", g)
	}
	return err == nil
}

func TestAgreesWithTryingEveryRotation(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	const rounds = 300
	planar := 0
	for range rounds {
		g := graph{n: 5 + rng.IntN(3)}
		for a := range int32(g.n) {
			for b := range a {
				g.edges = append(g.edges, [2]int32{a, b})
			}
		}
		g = g.shuffled(rng)
		g.edges = g.edges[:min(len(g.edges), 9+rng.IntN(5))]
		got := embedChecked(t, g)
		if got != g.slowPlanar(nil) {
			t.Fatalf("%v: planar is %v", g, got)
		}
		if got {
			planar++
		}
	}
	if planar < rounds/5 || planar > rounds*4/5 {
		t.Errorf("%d of %d are planar, which tests one answer only", planar, rounds)
	}
}

// A yes is proven by Euler's formula, and a no by a Kuratowski subgraph.
func TestEveryAnswerHasAProof(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for round := range 4000 {
		g := graph{n: 1 + rng.IntN(12)}.withRandomEdges(rng, rng.IntN(30))
		if round%2 == 0 {
			g = mesh(rng, 2+rng.Int32N(6), 2+rng.Int32N(6), 0.5+rng.Float64()/2).withRandomEdges(rng, rng.IntN(3)).shuffled(rng)
		}
		if embedChecked(t, g) {
			continue
		}
		for i := len(g.edges) - 1; i >= 0; i-- {
			if less := slices.Delete(slices.Clone(g.edges), i, i+1); Test(t.Context(), g.n, less) != nil {
				g.edges = less
			}
		}
		if !g.isKuratowski() {
			t.Fatalf("%v is called minimally non-planar", g)
		}
	}
}

func TestEmptyAndLargeGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, g := range []graph{{}, {n: 3}, mesh(rng, 1, 100_000, 1), mesh(rng, 200, 200, 1).shuffled(rng), mesh(rng, 200, 200, 0.6).shuffled(rng)} {
		if !embedChecked(t, g) {
			t.Errorf("a planar graph of %d vertices is refused", g.n)
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := mesh(rand.New(rand.NewPCG(4, 4)), 100, 100, 1)
	if _, err := Embed(ctx, g.n, g.edges); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkEmbedMillion(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	g := mesh(rng, 1000, 1000, 1).shuffled(rng)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Embed(b.Context(), g.n, g.edges); err != nil {
			b.Fatal(err)
		}
	}
}
