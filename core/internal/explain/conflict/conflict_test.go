package conflict

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

// partOf builds the figure that a conflict stands for.
func partOf(f *figure.Figure, pins, edges []int32) *figure.Figure {
	part, ids := &figure.Figure{}, map[int32]int32{}
	node := func(v int32, pinned bool) int32 {
		if _, known := ids[v]; !known {
			ids[v] = figuretest.Pin(part, f.Nodes[v].Pos)
			part.Nodes[ids[v]].Pinned = false
		}
		part.Nodes[ids[v]].Pinned = part.Nodes[ids[v]].Pinned || pinned
		return ids[v]
	}
	for _, v := range pins {
		node(v, true)
	}
	for _, i := range edges {
		e := f.Edges[i]
		e.Tail, e.Head = node(e.Tail, e.Drawn), node(e.Head, e.Drawn)
		part.Edges = append(part.Edges, e)
	}
	return part
}

func bruteForce(f *figure.Figure) bool {
	m, _ := arrange.Build(context.Background(), f)
	return len(m.Buried) == 0 && testkit.BruteForce(m.Instance)
}

func solved(f *figure.Figure) bool {
	verdict, _ := Decide(context.Background(), f, 0)
	return verdict == plan.Yes
}

func checkMinimal(t *testing.T, f *figure.Figure, c Conflict, possible func(*figure.Figure) bool) {
	t.Helper()
	if !c.Minimal || possible(partOf(f, c.Pins, c.Edges)) {
		t.Fatalf("%+v is no minimal conflict of %+v", c, f)
	}
	without := func(list []int32, k int) []int32 { return slices.Delete(slices.Clone(list), k, k+1) }
	for k, e := range c.Edges {
		if !possible(partOf(f, c.Pins, without(c.Edges, k))) {
			t.Fatalf("%+v does not need edge %d of %+v", c, e, f)
		}
	}
	for k, v := range c.Pins {
		if !f.Nodes[v].Pinned || !possible(partOf(f, without(c.Pins, k), c.Edges)) {
			t.Fatalf("%+v does not need pin %d of %+v", c, v, f)
		}
	}
}

func TestMinimalByBruteForce(t *testing.T) {
	rng, kinds := rand.New(rand.NewPCG(1, 1)), map[Kind]int{}
	for round := range 4000 {
		f := figuretest.Tangle(rng)
		if round%2 == 0 {
			f = figuretest.Of(testkit.Small(rng, testkit.Kinds[rng.IntN(len(testkit.Kinds))]))
		}
		if verdict, suspects := Decide(t.Context(), f, 0); verdict == plan.No {
			c := Find(t.Context(), f, suspects[:rng.IntN(len(suspects)+1)])
			checkMinimal(t, f, c, bruteForce)
			kinds[c.Kind]++
		}
	}
	for _, kind := range []Kind{Cycle, Backward, Buried, Order, Walled, Placed} {
		if kinds[kind] < 10 {
			t.Errorf("too few cases of kind %d: %v", kind, kinds)
		}
	}
}

func TestMinimalWithoutPins(t *testing.T) {
	rng, kinds := rand.New(rand.NewPCG(2, 2)), map[Kind]int{}
	for range 150 {
		f, order := &figure.Figure{Nodes: make([]figure.Node, 20)}, int32(20)
		for range 28 + rng.IntN(12) {
			a, b := rng.Int32N(order), rng.Int32N(order)
			figuretest.Join(f, min(a, b), max(a, b))
		}
		if !solved(f) {
			c := Find(t.Context(), f, nil)
			checkMinimal(t, f, c, solved)
			kinds[c.Kind]++
		}
	}
	if kinds[NonPlanar] < 5 || kinds[NotUpward] < 5 {
		t.Errorf("kinds %v", kinds)
	}
}

const diamond = "s 0,0; l -9,9; r 9,9; t 0,18; s=l; s=r; l=t; r=t; "

func TestKinds(t *testing.T) {
	for _, c := range []struct {
		text string
		want Conflict
	}{
		{"x-a; b-c; c-a; a-b; c-y", Conflict{Kind: Cycle, Edges: []int32{3, 1, 2}}},
		{"a 0,9; b 5,9.0000000001; c 0,20; a-c; m-b; a-m", Conflict{Kind: Backward, Pins: []int32{0, 1}, Edges: []int32{2, 1}}},
		{"a 0,0; b 0,9; c 0,4; a=b; c-c", Conflict{Kind: Buried, Pins: []int32{2}, Edges: []int32{1, 0}}},
		{"a 0,0; b 0,0; b-c", Conflict{Kind: Buried, Pins: []int32{1, 0}, Edges: []int32{0}}},
		{"a 0,0; b 9,0; c 9,9; d 0,9; a-c; b-d; a-x", Conflict{Kind: Placed, Pins: []int32{0, 1, 2, 3}, Edges: []int32{0, 1}}},
		{diamond + "in 0,9; out 20,30; in-out; s-out", Conflict{Kind: Walled, Pins: []int32{4, 5}, Edges: []int32{2, 3, 4}}},
		{"a-x; a-y; a-z; b-x; b-y; b-z; c-x; c-y; c-z; z-w", Conflict{Kind: NonPlanar, Edges: []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}}},
	} {
		got := Find(t.Context(), figuretest.Parse(c.text), nil)
		if got.Kind != c.want.Kind || !got.Minimal || !slices.Equal(got.Pins, c.want.Pins) || !slices.Equal(got.Edges, c.want.Edges) {
			t.Errorf("%s: %+v", c.text, got)
		}
	}
}

// spoiled returns a grid with a fifth of it free, and a new edge to or from a pin in a closed face.
func spoiled(side int32) *figure.Figure {
	f, rng := figuretest.Grid(side), rand.New(rand.NewPCG(3, 3))
	middle := side/2*side + side/2
	for v := range f.Nodes {
		f.Nodes[v].Pinned = rng.IntN(5) > 0 || f.Nodes[v].Pos.Dist(f.Nodes[middle].Pos) < 250
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Drawn = f.Nodes[e.Tail].Pinned && f.Nodes[e.Head].Pinned
	}
	inside := figuretest.Pin(f, f.Nodes[middle].Pos.Add(geom.Pt(35, 70)))
	figuretest.Join(f, figuretest.Pin(f, geom.Pt(-500, -500)), inside).Drawn = false
	return f
}

func TestSmallTroubleInALargeFigure(t *testing.T) {
	f := spoiled(40)
	for _, suspects := range [][]int32{nil, {0}, {int32(len(f.Nodes)) - 2}} {
		checkMinimal(t, f, Find(t.Context(), f, suspects), solved)
	}
}

func TestOutOfTime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, f := range []*figure.Figure{
		spoiled(10), figuretest.Parse("a 0,0; b 0,0; b-c"), figuretest.Parse("a-x; a-y; a-z; b-x; b-y; b-z; c-x; c-y; c-z"),
	} {
		if c := Find(ctx, f, nil); c.Minimal || solved(partOf(f, c.Pins, c.Edges)) {
			t.Errorf("%+v", c)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	for name, side := range map[string]int32{"100": 10, "100000": 316} {
		b.Run(name, func(b *testing.B) {
			f := spoiled(side)
			_, suspects := Decide(b.Context(), f, 0)
			for b.Loop() {
				if c := Find(b.Context(), f, suspects); !c.Minimal {
					b.Fatal("not minimal")
				}
			}
		})
	}
}
