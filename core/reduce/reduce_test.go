package reduce

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func instanceOf(d *core.Drawing) *instance.Instance {
	return must(modelOf(context.Background(), d)).Instance
}

// extendable asks the exhaustive sweep, and insists that a user who asks the core hears the same.
func extendable(d *core.Drawing) bool {
	want := testkit.BruteForce(instanceOf(d))
	if got := must(core.Check(context.Background(), d, core.Options{})).Verdict; (got == core.Extended) != want {
		panic(fmt.Sprintf("core.Check says %s of %+v", got, d))
	}
	return want
}

// sample returns a small drawing in which some drawn edges may bend.
func sample(rng *rand.Rand, kinds ...testkit.Kind) *core.Drawing {
	in := testkit.Small(rng, kinds[rng.IntN(len(kinds))])
	in.Walls = nil
	d := drawingOf(in, nil)
	for _, e := range d.Edges {
		if e.Route != nil && rng.IntN(3) == 0 {
			e.Route.Points = []core.Point{{X: float64(50 * rng.IntN(20)), Y: d.Nodes[e.Tail].Pos.Y + 50}}
			if _, err := modelOf(context.Background(), d); err != nil {
				e.Route.Points = nil
			}
		}
	}
	return d
}

// keepsAnswers runs trial, which gives the answer before and after a reduction.
func keepsAnswers(t *testing.T, rounds int, trial func(*rand.Rand) (before, after bool)) {
	yes := 0
	for seed := range uint64(rounds) {
		before, after := trial(rand.New(rand.NewPCG(seed, 1)))
		if before != after {
			t.Fatalf("seed %d: the answer %v became %v", seed, before, after)
		}
		if before {
			yes++
		}
	}
	if yes < rounds/10 || yes > rounds*9/10 {
		t.Errorf("%d of %d are yes, which tests one answer only", yes, rounds)
	}
}

type census struct{ pins, free, drawn, edges, sources, sinks, widestRow int }

func censusOf(d *core.Drawing) (c census) {
	in := instanceOf(d)
	rows, out, into := in.Rows(), in.Outgoing(), in.Incoming()
	count := func(n *int, is bool) {
		if is {
			*n++
		}
	}
	for v, pinned := range in.Pinned {
		count(&c.pins, pinned)
		count(&c.free, !pinned)
		count(&c.sources, len(into.Of(int32(v))) == 0)
		count(&c.sinks, len(out.Of(int32(v))) == 0)
	}
	for _, e := range in.Edges {
		count(&c.drawn, e.Drawn)
	}
	for r := range int32(rows.Len()) {
		c.widestRow = max(c.widestRow, len(rows.Of(r)))
	}
	c.edges = len(in.Edges)
	return c
}

func checkNoEdgesSize(t *testing.T, d, reduced *core.Drawing) {
	was, is := censusOf(d), censusOf(reduced)
	added := is.pins - was.pins
	want := census{is.pins, was.free, 0, was.edges + added, was.sources, was.sinks, is.widestRow}
	if is != want || added > 2*was.pins+was.drawn || !reflect.DeepEqual(reduced.Nodes[:len(d.Nodes)], d.Nodes) {
		t.Fatalf("%+v became %+v", was, is)
	}
}

func TestNoEdges(t *testing.T) {
	keepsAnswers(t, 2000, func(rng *rand.Rand) (before, after bool) {
		d := sample(rng, testkit.ST, testkit.STEmbedded, testkit.General)
		reduced := must(NoEdges(t.Context(), d))
		checkNoEdgesSize(t, d, reduced)
		return extendable(d), extendable(reduced)
	})
}

// A pin wherever an edge passes a row would make about 100 for each edge here.
func TestNoEdgesStaysLinear(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	in := testkit.GridST(rng, 10_000, 0.1)
	for v := range in.Pos {
		in.Pos[v].Y += 20 * rng.Float64()
	}
	d := drawingOf(in, nil)
	reduced := must(NoEdges(t.Context(), d))
	checkNoEdgesSize(t, d, reduced)
	if got := st.Solve(t.Context(), instanceOf(reduced), false); got.Verdict != plan.Yes {
		t.Errorf("got %+v", got)
	}
}

// On the first row that they pass, the two edges are a billionth of a point apart.
func TestNoEdgesKeepsClosePinsApart(t *testing.T) {
	d := pins(core.Point{}, core.Point{Y: 1000}, core.Point{X: 0.001, Y: 1000}, core.Point{X: 50, Y: 0.001})
	d.Edges = []core.Edge{{Head: 1, Route: &core.Route{}}, {Head: 2, Route: &core.Route{}}}
	for rank, want := range map[int32]bool{1: true, -1: false} {
		d.Edges[0].OutRank, d.Edges[1].OutRank = publicRank(0), publicRank(rank)
		if got := extendable(must(NoEdges(t.Context(), d))); got != want {
			t.Errorf("with rank %d, got %v", rank, got)
		}
	}
}

func TestDistinctHeights(t *testing.T) {
	keepsAnswers(t, 1000, func(rng *rand.Rand) (before, after bool) {
		d := sample(rng, testkit.ST, testkit.STEmbedded, testkit.General, testkit.OrderedLevel)
		reduced := must(DistinctHeights(t.Context(), d))
		was, is := censusOf(must(NoEdges(t.Context(), d))), censusOf(reduced)
		if is != (census{2 * was.pins, was.free, was.pins, was.edges + was.pins, was.sources, was.sinks, min(1, was.pins)}) {
			t.Fatalf("%+v became %+v", was, is)
		}
		return extendable(d), extendable(reduced)
	})
}

// randomLevels returns a level graph with ranks on some edges, and the given share of its vertices unordered.
func randomLevels(rng *rand.Rand, unordered float64) *LevelGraph {
	g := &LevelGraph{Levels: make([]Level, 2+rng.IntN(3))}
	levelOf := make([]int, 6+rng.IntN(3))
	for _, v := range rng.Perm(len(levelOf)) {
		levelOf[v] = rng.IntN(len(g.Levels))
		if level := &g.Levels[levelOf[v]]; rng.Float64() < unordered {
			level.Unordered = append(level.Unordered, v)
		} else {
			level.Ordered = append(level.Ordered, v)
		}
	}
	ranked := rng.IntN(2) == 0
	rank := func() core.Rank { return core.Rank{Value: rng.Int32N(9), Valid: ranked} }
	for range 20 {
		if u, v := rng.IntN(len(levelOf)), rng.IntN(len(levelOf)); levelOf[u] < levelOf[v] && len(g.Edges) < 7 {
			g.Edges = append(g.Edges, LevelEdge{u, v, rank(), rank()})
		}
	}
	return g
}

// levelPlanar tries every place for every unordered vertex.
func levelPlanar(g *LevelGraph) bool {
	i := slices.IndexFunc(g.Levels, func(l Level) bool { return len(l.Unordered) > 0 })
	if i < 0 {
		return orderedLevelPlanar(g)
	}
	level := g.Levels[i]
	for place := range len(level.Ordered) + 1 {
		next := &LevelGraph{slices.Clone(g.Levels), g.Edges}
		next.Levels[i] = Level{slices.Insert(slices.Clone(level.Ordered), place, level.Unordered[0]), level.Unordered[1:]}
		if levelPlanar(next) {
			return true
		}
	}
	return false
}

// orderedLevelPlanar pins the levels by itself, so that it shares no code with the reductions.
func orderedLevelPlanar(g *LevelGraph) bool {
	in, vertex := &instance.Instance{}, map[int]int32{}
	for y, level := range g.Levels {
		for x, v := range level.Ordered {
			vertex[v] = in.AddFree()
			in.Pinned[vertex[v]], in.Pos[vertex[v]].X, in.Pos[vertex[v]].Y = true, float64(x), float64(y)
		}
	}
	for _, e := range g.Edges {
		in.Edges = append(in.Edges, instance.Edge{Tail: vertex[e.Tail], Head: vertex[e.Head], OutRank: denseRank(e.OutRank), InRank: denseRank(e.InRank)})
	}
	return testkit.BruteForce(in)
}

func TestFromOrderedLevels(t *testing.T) {
	keepsAnswers(t, 1000, func(rng *rand.Rand) (before, after bool) {
		g := randomLevels(rng, 0)
		d := must(FromOrderedLevels(g))
		g.Levels = slices.DeleteFunc(g.Levels, func(l Level) bool { return l.Ordered == nil })
		if back := must(ToOrderedLevels(t.Context(), d)); !reflect.DeepEqual(back.Levels, g.Levels) || len(back.Edges) != len(g.Edges) {
			t.Fatalf("%+v came back as %+v", g, back)
		}
		return levelPlanar(g), extendable(d)
	})
}

func TestToOrderedLevels(t *testing.T) {
	keepsAnswers(t, 1000, func(rng *rand.Rand) (before, after bool) {
		d := sample(rng, testkit.OrderedLevel)
		d.Edges = slices.DeleteFunc(d.Edges, func(e core.Edge) bool { return d.Nodes[e.Tail].Pos.Y >= d.Nodes[e.Head].Pos.Y })
		g := must(ToOrderedLevels(t.Context(), d))
		if was, is := censusOf(d), censusOf(must(FromOrderedLevels(g))); was != is {
			t.Fatalf("%+v became %+v", was, is)
		}
		return extendable(d), levelPlanar(g)
	})
}

func TestFromPartialLevels(t *testing.T) {
	keepsAnswers(t, 1000, func(rng *rand.Rand) (before, after bool) {
		g := randomLevels(rng, 0.4)
		d, n := must(FromPartialLevels(g)), 0
		for _, level := range g.Levels {
			n += len(level.Ordered) + len(level.Unordered)
		}
		if c := censusOf(d); c.pins != 2*n || c.edges != n+len(g.Edges) || c.free+c.drawn > 0 {
			t.Fatalf("%+v became %+v", g, c)
		}
		return levelPlanar(g), extendable(d)
	})
}

// pins returns a drawing with a pin at each point.
func pins(points ...core.Point) *core.Drawing {
	d := &core.Drawing{Direction: core.Up}
	for _, p := range points {
		d.Nodes = append(d.Nodes, core.Node{Pos: p, Placement: core.Pinned})
	}
	return d
}

func TestNewNodesGetUnusedIDs(t *testing.T) {
	d := pins(core.Point{}, core.Point{X: 1})
	d.Nodes[0].ID, d.Nodes[1].ID = "2", "4"
	if got := must(DistinctHeights(t.Context(), d)).Nodes; got[2].ID != "3" || got[3].ID != "5" {
		t.Errorf("got %+v", got)
	}
}

func TestRefusals(t *testing.T) {
	ctx, straight := t.Context(), &core.Route{}
	square := func(edges ...core.Edge) *core.Drawing {
		d := pins(core.Point{}, core.Point{X: 2}, core.Point{Y: 2}, core.Point{X: 2, Y: 2})
		d.Edges = edges
		return d
	}
	levels := func(edge LevelEdge, second Level) *LevelGraph {
		return &LevelGraph{[]Level{{Ordered: []int{0}}, second}, []LevelEdge{edge}}
	}
	errorOf := func(_ any, err error) error { return err }
	up, one := LevelEdge{Head: 1}, Level{Ordered: []int{1}}
	for want, err := range map[string]error{
		"direction must be":       errorOf(NoEdges(ctx, &core.Drawing{})),
		"position of node":        errorOf(NoEdges(ctx, pins(core.Point{X: math.NaN()}))),
		"route of edge 0":         errorOf(NoEdges(ctx, square(core.Edge{Head: 2, Route: &core.Route{Points: []core.Point{{X: 1e10}}}}))),
		"does not join two nodes": errorOf(NoEdges(ctx, square(core.Edge{Head: core.NoNode}))),
		"not upward planar at (1, 1)": errorOf(NoEdges(ctx,
			square(core.Edge{Head: 3, Route: straight}, core.Edge{Tail: 1, Head: 2, Route: straight}))),
		"not upward planar at (0, 0)": errorOf(NoEdges(ctx, pins(core.Point{}, core.Point{}))),
		"too little room":             errorOf(DistinctHeights(ctx, pins(core.Point{}, core.Point{Y: 5e-6}))),
		"is not pinned":               errorOf(ToOrderedLevels(ctx, &core.Drawing{Direction: core.Up, Nodes: make([]core.Node, 1)})),
		"is drawn":                    errorOf(ToOrderedLevels(ctx, square(core.Edge{Head: 2, Route: straight}))),
		"cannot rise":                 errorOf(ToOrderedLevels(ctx, square(core.Edge{Head: 1}))),
		"is unordered":                errorOf(FromOrderedLevels(levels(up, Level{Unordered: []int{1}}))),
		"0 is one too many":           errorOf(FromPartialLevels(levels(up, Level{Unordered: []int{0}}))),
		"2 is one too many":           errorOf(FromPartialLevels(levels(up, Level{Ordered: []int{2}}))),
		"to a higher one":             errorOf(FromPartialLevels(levels(LevelEdge{Tail: 1}, one))),
	} {
		if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
