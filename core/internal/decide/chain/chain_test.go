package chain

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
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
	if got.Verdict == plan.No && Solve(t.Context(), testkit.Induced(in, got.Suspects), false).Verdict != plan.No {
		t.Fatalf("the suspects %v can be drawn: %+v", got.Suspects, in)
	}
	return got.Verdict == plan.Yes
}

func agree(t *testing.T, count int, oracle func(*instance.Instance) bool, generate func(*rand.Rand) *instance.Instance) {
	t.Helper()
	testkit.Agree(t, count**rounds, generate, func(in *instance.Instance) bool { return decide(t, in) }, oracle)
}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, kind := range []testkit.Kind{testkit.Path, testkit.PathEmbedded, testkit.Cycle, testkit.CycleEmbedded} {
		t.Run(string(kind), func(t *testing.T) {
			agree(t, 600, testkit.BruteForce, func(rng *rand.Rand) *instance.Instance { return testkit.Small(rng, kind) })
		})
	}
	t.Run("some ranks and edges missing", func(t *testing.T) {
		agree(t, 1000, testkit.BruteForce, func(rng *rand.Rand) *instance.Instance {
			in := testkit.Small(rng, []testkit.Kind{testkit.PathEmbedded, testkit.CycleEmbedded}[rng.IntN(2)])
			loosen(rng, in)
			in.Edges = in.Edges[rng.IntN(5)/3:]
			return in
		})
	})
}

// loosen drops or ties some ranks.
func loosen(rng *rand.Rand, in *instance.Instance) {
	for e := range in.Edges {
		if rng.IntN(6) == 0 {
			in.Edges[e].OutRank = []int32{0, instance.NoRank}[rng.IntN(2)]
			in.Edges[e].InRank = in.Edges[e].OutRank
		}
	}
}

// meander returns an embedded path or cycle of about n vertices, cut out of a
// drawing that winds at random, with the given share of them pinned. It sweeps
// upward, and joins neighbouring strands unless that would close a loop.
func meander(rng *rand.Rand, n int, closed bool, pinned float64) *instance.Instance {
	in := &instance.Instance{}
	var open, strand []int32 // edges on the sweep line, and the strand of each
	pass := func(at, entering int, leaving ...int32) {
		v := in.AddPin(geom.Pt(float64(at), float64(in.Order())))
		in.Pinned[v] = rng.Float64() < pinned
		for rank, e := range open[at : at+entering] {
			in.Edges[e].Head, in.Edges[e].InRank = v, int32(rank)
		}
		open, strand = slices.Delete(open, at, at+entering), slices.Replace(strand, at, at+entering, leaving...)
		for rank := range leaving {
			open = slices.Insert(open, at+rank, int32(len(in.Edges)))
			in.Edges = append(in.Edges, instance.Edge{Tail: v, OutRank: int32(rank)})
		}
	}
	for in.Order()+len(open)/2 < n || len(open) > 2 {
		at, growing := rng.IntN(len(open)+1), in.Order()+len(open)/2 < n
		switch {
		case growing && (at+1 >= len(open) || rng.IntN(2) == 0):
			pass(at, 0, int32(in.Order()), int32(in.Order()))
		case growing && rng.IntN(8) == 0:
			pass(at, 1, strand[at])
		case at+1 < len(open) && strand[at] != strand[at+1]:
			a, b := strand[at], strand[at+1]
			pass(at, 2)
			strand[slices.Index(strand, b)] = a
		}
	}
	if closed {
		pass(0, 2)
	} else {
		pass(rng.IntN(2), 1)
		pass(0, 1)
	}
	return testkit.Shuffled(rng, in)
}

// winding returns a meander of 20 to 200 vertices, a little disturbed.
func winding(rng *rand.Rand, closed bool) *instance.Instance {
	in := meander(rng, 20+rng.IntN(181), closed, []float64{0.3, 0.6, 0.9, 1}[rng.IntN(4)])
	for range rng.IntN(5) {
		in = testkit.Perturb(rng, in)
	}
	return in
}

func TestAgreesWithThePapersRecurrence(t *testing.T) {
	for _, closed := range []bool{false, true} {
		t.Run(fmt.Sprint("closed=", closed), func(t *testing.T) {
			agree(t, 100, referenceSolve, func(rng *rand.Rand) *instance.Instance { return winding(rng, closed) })
		})
	}
}

// The search gives out on long chains with ranks, so it draws again until it
// gets one that it can decide.
func TestAgreesWithSearch(t *testing.T) {
	for name, unrank := range map[string]func(*rand.Rand, *instance.Instance){
		"all ranks":  func(*rand.Rand, *instance.Instance) {},
		"some ranks": loosen,
		"no ranks":   func(_ *rand.Rand, in *instance.Instance) { testkit.DropRanks(in) },
	} {
		t.Run(name, func(t *testing.T) {
			var verdict plan.Verdict
			bySearch := func(*instance.Instance) bool { return verdict == plan.Yes }
			agree(t, 25, bySearch, func(rng *rand.Rand) (in *instance.Instance) {
				for verdict = plan.Undecided; verdict == plan.Undecided; {
					in = winding(rng, rng.IntN(2) == 0)
					unrank(rng, in)
					verdict = search.Solve(t.Context(), in, search.Options{Budget: 20_000}).Verdict
				}
				return in
			})
		})
	}
}

func TestTinyChains(t *testing.T) {
	for _, edges := range [][]instance.Edge{
		nil,
		{{Tail: 0, Head: 1}},
		{{Tail: 0, Head: 1}, {Tail: 1, Head: 0}},
		{{Tail: 0, Head: 1}, {Tail: 0, Head: 1}},
		{{Tail: 0, Head: 1}, {Tail: 0, Head: 1, OutRank: 1, InRank: 1}},
		{{Tail: 0, Head: 1}, {Tail: 0, Head: 1, OutRank: 1, InRank: -1}},
		{{Tail: 0, Head: 1}, {Tail: 1, Head: 2}, {Tail: 2, Head: 0}},
	} {
		in := &instance.Instance{Pinned: []bool{true, false, true}, Pos: []geom.Point{{}, {}, {Y: 1}}, Edges: edges}
		if got := decide(t, in); got != testkit.BruteForce(in) {
			t.Errorf("%+v: got %v", edges, got)
		}
	}
	if !decide(t, &instance.Instance{}) {
		t.Error("the empty graph is refused")
	}
}

func TestApplies(t *testing.T) {
	for name, change := range map[string]func(*instance.Instance){
		"branch":     func(in *instance.Instance) { in.AddEdge(0, in.AddFree()) },
		"drawn edge": func(in *instance.Instance) { in.Edges[0].Drawn = true },
		"shared row": func(in *instance.Instance) { in.Pos[2].Y = 1 },
	} {
		in := polyline(0, 0, -1, 1)
		in.AddEdge(0, in.AddPin(geom.Pt(1, 2)))
		before := Applies(in)
		if change(in); !before || Applies(in) {
			t.Errorf("%s: applies %v before and %v after", name, before, Applies(in))
		}
	}
}

// polyline returns a path through pins at the given x and y.
func polyline(xy ...float64) *instance.Instance {
	in := &instance.Instance{}
	for pair := range slices.Chunk(xy, 2) {
		if v := in.AddPin(geom.Pt(pair[0], pair[1])); v > 0 && in.Pos[v-1].Y < pair[1] {
			in.AddEdge(v-1, v)
		} else if v > 0 {
			in.AddEdge(v, v-1)
		}
	}
	return in
}

func TestPlanFollowsThePins(t *testing.T) {
	long := make([]float64, 0, 4*maxTurnsToFollow)
	for i := range 2 * maxTurnsToFollow {
		long = append(long, float64(-i), float64(i%2*10_000+i))
	}
	for name, c := range map[string]struct {
		in   *instance.Instance
		want []int32 // edges from left to right
	}{
		"spiral":        {polyline(-9, 0, 0, 20, 9, 1, 0, 10, 1, 7), []int32{0, 3, 2, 1}},
		"mirror spiral": {polyline(9, 0, 0, 20, -9, 1, 0, 10, -1, 7), []int32{1, 2, 3, 0}},
		"long leftward": {polyline(long...), []int32{2, 1, 0}},
	} {
		order := Solve(t.Context(), c.in, true).Plan.EdgeOrder
		if !slices.IsSortedFunc(c.want, func(e, f int32) int { return int(order[e] - order[f]) }) {
			t.Errorf("%s: edges have places %v", name, order[:4])
		}
	}
}

func TestSuspectsAreTheShortestBadSubpath(t *testing.T) {
	var xy []float64
	for i := range 100 {
		xy = append(xy, float64(i), float64(i%2*1000+i))
	}
	in := polyline(xy...)
	for e := range int32(len(in.Edges)) {
		in.Edges[e].OutRank, in.Edges[e].InRank = e, e
	}
	// Turning back at source 50 leads under sink 49, which is too low for sink 51.
	in.Edges[49].OutRank, in.Edges[50].OutRank = 50, 49
	got := Solve(t.Context(), in, false)
	if slices.Sort(got.Suspects); got.Verdict != plan.No || !slices.Equal(got.Suspects, []int32{48, 49, 50, 51}) {
		t.Errorf("got %+v", got)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := Solve(ctx, meander(rand.New(rand.NewPCG(1, 2)), 50, false, 0.5), true); got.Verdict != plan.Undecided {
		t.Errorf("verdict %v", got.Verdict)
	}
}

func benchmark(b *testing.B, name string, generate func(*rand.Rand) *instance.Instance) {
	for _, goal := range []string{"decide", "plan"} {
		b.Run(name+"/"+goal, func(b *testing.B) {
			in := generate(rand.New(rand.NewPCG(1, 1)))
			b.ReportAllocs()
			for b.Loop() {
				if !Applies(in) || Solve(b.Context(), in, goal == "plan").Verdict != plan.Yes {
					b.Fatal("not solved")
				}
			}
		})
	}
}

func BenchmarkUnembedded(b *testing.B) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		benchmark(b, fmt.Sprint(n), func(rng *rand.Rand) *instance.Instance { return testkit.Zigzag(rng, n, false) })
	}
}

// The worst case is a chain with no pins and nearly one hand, whose table is full.
func BenchmarkEmbedded(b *testing.B) {
	for _, n := range []int{1250, 5000} {
		for i, kind := range []string{"path", "cycle"} {
			benchmark(b, fmt.Sprintf("%s/%d/winding", kind, n), func(rng *rand.Rand) *instance.Instance {
				return meander(rng, n*17/16, i == 1, 0.5)
			})
			benchmark(b, fmt.Sprintf("%s/%d/worst", kind, n), func(*rand.Rand) *instance.Instance {
				in := &instance.Instance{Pinned: make([]bool, n), Pos: make([]geom.Point, n)}
				for e := range int32(n - 1 + i) {
					ends := [2]int32{e, (e + 1) % int32(n)}
					in.Edges = append(in.Edges, instance.Edge{Tail: ends[e%2], Head: ends[1-e%2], OutRank: e, InRank: e})
				}
				if i == 0 {
					in.Edges[0].InRank = 2
				}
				return in
			})
		}
	}
}
