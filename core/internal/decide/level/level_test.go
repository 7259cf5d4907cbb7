package level

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/decide/search"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

var rounds = flag.Int("rounds", 1, "multiply the number of random instances")

// decide solves the instance with and without a plan, and checks the evidence.
func decide(t *testing.T, in *instance.Instance) bool {
	t.Helper()
	if !Applies(in) {
		t.Fatalf("does not apply: %+v", in)
	}
	got := testkit.Solve(t, in, Solve)
	if got.Verdict == plan.No && twoSAT(testkit.Induced(in, got.Suspects)) {
		t.Fatalf("the suspects %v can be drawn: %+v", got.Suspects, in)
	}
	return got.Verdict == plan.Yes
}

func agree(t *testing.T, count int, oracle func(*instance.Instance) bool, generate func(*rand.Rand) *instance.Instance) {
	t.Helper()
	testkit.Agree(t, count**rounds, generate, func(in *instance.Instance) bool { return decide(t, in) }, oracle)
}

func TestAgreesWithBruteForce(t *testing.T) {
	agree(t, 1500, testkit.BruteForce, func(rng *rand.Rand) *instance.Instance { return testkit.Small(rng, testkit.Level) })
}

// saturated adds random edges of bounded length while the graph stays planar by
// its own account, and then perhaps one more. Such graphs have many sources and
// lie right at the border between yes and no.
func saturated(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	for y := range n {
		in.AddPin(geom.Pt(rng.Float64(), float64(y)))
	}
	span, refusals := 2+rng.IntN(n), 1+rng.IntN(1+n/4)
	for range 3 * n {
		tail := rng.IntN(n - 1)
		in.AddEdge(int32(tail), int32(tail+1+rng.IntN(min(span, n-1-tail))))
		if Solve(context.Background(), in, false).Verdict == plan.Yes {
			continue
		}
		if refusals--; refusals == 0 && rng.IntN(2) == 0 {
			break
		}
		in.Edges = in.Edges[:len(in.Edges)-1]
		if refusals == 0 {
			break
		}
	}
	return testkit.Shuffled(rng, in)
}

// chorded returns a planted instance of 20 to 200 vertices with a few more edges.
func chorded(rng *rand.Rand) *instance.Instance {
	in := testkit.LevelPlanar(rng, 20+rng.IntN(181))
	for range rng.IntN(5) {
		in = testkit.AddChord(rng, in)
	}
	return in
}

func TestAgreesWithTwoSAT(t *testing.T) {
	t.Run("small saturated", func(t *testing.T) {
		agree(t, 1500, twoSAT, func(rng *rand.Rand) *instance.Instance { return saturated(rng, 8+rng.IntN(16)) })
	})
	t.Run("saturated", func(t *testing.T) {
		agree(t, 100, twoSAT, func(rng *rand.Rand) *instance.Instance { return saturated(rng, 20+rng.IntN(181)) })
	})
	t.Run("planted", func(t *testing.T) { agree(t, 300, twoSAT, chorded) })
}

func TestAgreesWithSearch(t *testing.T) {
	agree(t, 100, func(in *instance.Instance) bool {
		return search.Solve(t.Context(), in, search.Options{}).Verdict == plan.Yes
	}, chorded)
}

// The graph on which Fink, Pfretzschner, Rutter and Stumpf (arXiv:2409.01727)
// show three published algorithms to fail: ten vertices on two levels, and two
// above them. It stays planar however the ties within its levels are broken.
func TestGraphThatBreaksSimplerAlgorithms(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		in := &instance.Instance{}
		for row, size := range []int{5, 5, 2} {
			for _, tie := range rng.Perm(size) {
				in.AddPin(geom.Pt(rng.Float64(), float64(10*row+tie)))
			}
		}
		for _, e := range [][2]int32{{0, 5}, {1, 6}, {1, 7}, {2, 8}, {3, 9}, {4, 9}, {5, 10}, {6, 10}, {7, 11}, {8, 11}} {
			in.AddEdge(e[0], e[1])
		}
		if !decide(t, testkit.Shuffled(rng, in)) {
			t.Fatalf("refused: %+v", in)
		}
	}
}

// slantedGrid is a planar straight-line drawing with distinct heights.
func slantedGrid(rng *rand.Rand, n int) *instance.Instance {
	in := testkit.Grid(rng, n, 0)
	for v, nudge := range rng.Perm(in.Order()) {
		in.Pos[v].Y += float64(nudge) / float64(n)
	}
	for e := range in.Edges {
		in.Edges[e].Drawn = false
	}
	return in
}

func TestPlanFollowsAStraightLineDrawing(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		in := slantedGrid(rng, 100)
		order := Solve(t.Context(), in, true).Plan.EdgeOrder
		for i, e := range in.Edges {
			for j, f := range in.Edges {
				leftOf := geom.Side(in.Pos[e.Tail], in.Pos[e.Head], in.Pos[f.Head]) < 0 && e.Tail == f.Tail ||
					geom.Side(in.Pos[e.Tail], in.Pos[e.Head], in.Pos[f.Tail]) < 0 && e.Head == f.Head
				if leftOf && order[i] > order[j] {
					t.Fatalf("edges %d and %d are swapped: %+v", i, j, in)
				}
			}
		}
	}
}

func TestSuspectsStayNearTheTrouble(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	grid := slantedGrid(rng, 10_000)
	for found := 0; found < 10; {
		if got := Solve(t.Context(), testkit.AddChord(rng, grid), false); got.Verdict == plan.No {
			if found++; len(got.Suspects) > 200 {
				t.Errorf("%d suspects for one short edge", len(got.Suspects))
			}
		}
	}
}

func TestApplies(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*instance.Instance)
		want   bool
	}{
		"empty":       {func(in *instance.Instance) { *in = instance.Instance{} }, true},
		"one rank":    {func(in *instance.Instance) { in.Edges[0].OutRank = 1 }, true},
		"tied ranks":  {func(in *instance.Instance) { in.Edges[0].OutRank, in.Edges[1].OutRank = 1, 1 }, true},
		"ranks":       {func(in *instance.Instance) { in.Edges[0].OutRank, in.Edges[1].OutRank = 1, 2 }, false},
		"free vertex": {func(in *instance.Instance) { in.AddFree() }, false},
		"drawn edge":  {func(in *instance.Instance) { in.Edges[0].Drawn = true }, false},
		"shared row":  {func(in *instance.Instance) { in.Pos[2].Y = 1 }, false},
	} {
		in := &instance.Instance{}
		source := in.AddPin(geom.Pt(0, 0))
		in.AddEdge(source, in.AddPin(geom.Pt(0, 1)))
		in.AddEdge(source, in.AddPin(geom.Pt(1, 2)))
		if c.change(in); Applies(in) != c.want || c.want && !decide(t, in) {
			t.Errorf("%s: want %v", name, c.want)
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := Solve(ctx, testkit.LevelPlanar(rand.New(rand.NewPCG(7, 8)), 50), true); got.Verdict != plan.Undecided {
		t.Errorf("verdict %v", got.Verdict)
	}
}

// comb has a spine that rises and a source for each of its vertices, lower than
// the one before: every merge takes in all that came before it.
func comb(_ *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	spine := in.AddPin(geom.Pt(0, 0))
	for i := 1.0; in.Order() < n; i++ {
		v := in.AddPin(geom.Pt(0, i))
		in.AddEdge(spine, v)
		in.AddEdge(in.AddPin(geom.Pt(i, -i)), v)
		spine = v
	}
	return in
}

// hubs has paths of two edges from one source, or from sources of their own, to one sink.
func hubs(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	source, sink := in.AddPin(geom.Pt(0, -1)), in.AddPin(geom.Pt(0, float64(n)))
	for y := range n - 2 {
		v := in.AddPin(geom.Pt(rng.Float64(), float64(y)))
		if in.AddEdge(v, sink); y%2 == 0 {
			in.AddEdge(source, v)
		}
	}
	return in
}

func BenchmarkSolve(b *testing.B) {
	families := []func(*rand.Rand, int) *instance.Instance{slantedGrid, testkit.LevelPlanar, comb, hubs}
	for i, name := range []string{"grid", "random", "comb", "hubs"} {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			for _, goal := range []string{"decide", "plan"} {
				b.Run(fmt.Sprintf("%s/%d/%s", name, n, goal), func(b *testing.B) {
					in := families[i](rand.New(rand.NewPCG(1, 1)), n)
					b.ReportAllocs()
					for b.Loop() {
						if !Applies(in) || Solve(b.Context(), in, goal == "plan").Verdict != plan.Yes {
							b.Fatal("not solved")
						}
					}
				})
			}
		}
	}
}
