package spqr

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/st/stgraph"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

func randomGraph(rng *rand.Rand) *instance.Instance {
	switch rng.IntN(3) {
	case 0:
		return testkit.Small(rng, testkit.ST)
	case 1:
		return testkit.GridST(rng, 4+rng.IntN(12), 1)
	}
	return testkit.Nested(rng, 2+rng.IntN(20), false)
}

func build(t *testing.T, in *instance.Instance) (*stgraph.Graph, *Tree) {
	t.Helper()
	g := stgraph.New(in)
	if err := g.Embed(t.Context()); err != nil {
		t.Fatal(err)
	}
	tree, err := Build(t.Context(), g, g.Dominance())
	if err != nil {
		t.Fatal(err)
	}
	return g, tree
}

func describe(kind Kind, source, sink int32, children []string) string {
	slices.Sort(children)
	return fmt.Sprintf("%c%d-%d%v", "QSPR"[kind], source, sink, children)
}

func (t *Tree) describe(v int32) string {
	var children []string
	for _, child := range t.Children(v) {
		children = append(children, t.describe(child))
	}
	source, sink := t.Poles(v)
	return describe(t.Kind(v), source, sink, children)
}

type edges [][2]int32

// split groups the edges that hang together without the given vertices.
func (all edges) split(cut ...int32) (groups []edges) {
	for rest := slices.Clone(all); len(rest) > 0; {
		group := edges{rest[0]}
		rest = rest[1:]
		for i := 0; i < len(group); i++ {
			rest = slices.DeleteFunc(rest, func(e [2]int32) bool {
				joined := slices.ContainsFunc(e[:], func(v int32) bool {
					return slices.Contains(group[i][:], v) && !slices.Contains(cut, v)
				})
				if joined {
					group = append(group, e)
				}
				return joined
			})
		}
		groups = append(groups, group)
	}
	return groups
}

func (all edges) vertices() (list []int32, source, sink int32) {
	var tails, heads []int32
	for _, e := range all {
		tails, heads = append(tails, e[0]), append(heads, e[1])
	}
	source = tails[slices.IndexFunc(tails, func(v int32) bool { return !slices.Contains(heads, v) })]
	sink = heads[slices.IndexFunc(heads, func(v int32) bool { return !slices.Contains(tails, v) })]
	return slices.Compact(slices.Sorted(slices.Values(append(tails, heads...)))), source, sink
}

// slowTree follows the recursive definition, trying every vertex and every pair.
func slowTree(all edges) string {
	vertices, source, sink := all.vertices()
	cuts := slices.DeleteFunc(slices.Clone(vertices), func(v int32) bool {
		return v == source || v == sink || len(all.split(v)) == 1
	})
	var kind Kind
	var parts []edges
	switch {
	case len(all) == 1:
	case len(cuts) > 0:
		kind, parts = S, all.seriesParts(cuts)
	case len(all.split(source, sink)) > 1:
		kind, parts = P, all.split(source, sink)
	default:
		kind, parts = R, all.rigidParts()
	}
	var children []string
	for _, part := range parts {
		children = append(children, slowTree(part))
	}
	return describe(kind, source, sink, children)
}

// seriesParts gathers the pieces between the same two cut vertices.
func (all edges) seriesParts(cuts []int32) (parts []edges) {
	bySource := map[int32]edges{}
	for _, piece := range all.split(cuts...) {
		_, source, _ := piece.vertices()
		bySource[source] = append(bySource[source], piece...)
	}
	for _, part := range bySource {
		parts = append(parts, part)
	}
	return parts
}

// rigidParts returns what each maximal split pair cuts off.
func (all edges) rigidParts() (parts []edges) {
	vertices, source, sink := all.vertices()
	parent := [2]int32{sink, source}
	var candidates []edges
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			groups := append(edges{parent}, all...).split(u, v)
			if part := slices.Concat(groups[1:]...); len(part) > 0 && len(part) < len(all) {
				candidates = append(candidates, part)
			}
		}
	}
	slices.SortFunc(candidates, func(a, b edges) int { return len(b) - len(a) })
	for _, part := range candidates {
		if !slices.Contains(slices.Concat(parts...), part[0]) {
			parts = append(parts, part)
		}
	}
	return parts
}

func TestAgreesWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var seen [4]int
	for range 600 {
		g, tree := build(t, randomGraph(rng))
		if got, want := tree.describe(tree.Root()), slowTree(g.Edges); got != want {
			t.Fatalf("%v:\n got %s\nwant %s", g.Edges, got, want)
		}
		seen[tree.Kind(tree.Root())]++
	}
	if slices.Contains(seen[:], 0) {
		t.Errorf("roots of each kind: %v", seen)
	}
}

func TestFork(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	g, tree := build(t, testkit.Nested(rng, 80, false))
	rootPath := func(v int32) []int32 {
		path := []int32{v}
		for ; v != tree.Root(); v = tree.Parent(v) {
			path = append(path, tree.Parent(v))
		}
		slices.Reverse(path)
		return path
	}
	for e := range int32(len(g.Edges)) {
		for f := range e {
			a, b := rootPath(e), rootPath(f)
			for a[1] == b[1] {
				a, b = a[1:], b[1:]
			}
			if fork, towardE, towardF := tree.Fork(e, f); fork != a[0] || towardE != a[1] || towardF != b[1] {
				t.Fatalf("Fork(%d, %d) = %d, %d, %d; want %d, %d, %d", e, f, fork, towardE, towardF, a[0], a[1], b[1])
			}
		}
	}
}

// permute calls visit with list in each of its orders.
func permute(list []int32, visit func()) {
	if len(list) < 2 {
		visit()
		return
	}
	for i := range list {
		list[0], list[i] = list[i], list[0]
		permute(list[1:], visit)
		list[0], list[i] = list[i], list[0]
	}
}

// embeddings lists what flips and permutations from node v on can make.
func (t *Tree) embeddings(v int32) (all []string) {
	if v > t.Root() {
		return []string{fmt.Sprint(t.Places())}
	}
	more := func() { all = append(all, t.embeddings(v+1)...) }
	switch t.Kind(v) {
	case P:
		permute(t.Children(v), more)
	case R:
		before := slices.Clone(t.Children(v))
		t.Flip(v)
		more()
		copy(t.Children(v), before)
		more()
	default:
		more()
	}
	return all
}

// slowEmbeddings tries every order of the edges at each vertex from v on.
func slowEmbeddings(g *stgraph.Graph, v int32) (all []string) {
	if int(v) < g.Order() {
		permute(g.Out.Of(v), func() { all = append(all, slowEmbeddings(g, v+1)...) })
	} else if _, _, crossed := g.Crossing(); !crossed {
		all = []string{fmt.Sprint(g.Dominance().X)}
	}
	return all
}

func TestHoldsEveryEmbeddingOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		g, tree := build(t, testkit.Small(rng, testkit.ST))
		got, want := tree.embeddings(0), slowEmbeddings(g, 0)
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("%v:\n got %v\nwant %v", g.Edges, got, want)
		}
	}
}

func TestCancelled(t *testing.T) {
	g, _ := build(t, testkit.Nested(rand.New(rand.NewPCG(4, 4)), 10, false))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, g, g.Dominance()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
