package st_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

// decide solves with and without a plan, and checks all that comes with the verdict.
func decide(t *testing.T, in *instance.Instance) bool {
	t.Helper()
	if !st.Applies(in) {
		t.Fatalf("the solver does not apply to %+v", in)
	}
	got := testkit.Solve(t, in, st.Solve)
	if got.Verdict == plan.No && len(got.Suspects) < 2 {
		t.Fatalf("suspects %v for %+v", got.Suspects, in)
	}
	return got.Verdict == plan.Yes
}

// agree compares the solver with an oracle, on instances of which a fair share must have each answer.
func agree(t *testing.T, rounds int, generate func(*rand.Rand) *instance.Instance, oracle func(*instance.Instance) bool) {
	rng := rand.New(rand.NewPCG(1, 2))
	yes := 0
	for range rounds {
		in := generate(rng)
		got := decide(t, in)
		if got != oracle(in) {
			t.Fatalf("got %v for %+v", got, in)
		}
		if got {
			yes++
		}
	}
	t.Logf("%d yes, %d no", yes, rounds-yes)
	if yes < rounds/10 || yes > rounds*9/10 {
		t.Errorf("%d of %d are yes, which tests one answer only", yes, rounds)
	}
}

// blurRanks erases some ranks and makes others tie.
func blurRanks(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	for e := range in.Edges {
		for _, rank := range []*int32{&in.Edges[e].OutRank, &in.Edges[e].InRank} {
			switch rng.IntN(5) {
			case 0:
				*rank = instance.NoRank
			case 1:
				*rank &^= 1
			}
		}
	}
	return in
}

// closed joins all sources and all sinks of an instance, so that it may well be cyclic or not planar.
func closed(in *instance.Instance) *instance.Instance {
	out, into, n := in.Outgoing(), in.Incoming(), int32(in.Order())
	source, sink := in.AddFree(), in.AddFree()
	for v := range n {
		if v == 0 || len(into.Of(v)) == 0 {
			in.AddEdge(source, v)
		}
		if v == 0 || len(out.Of(v)) == 0 {
			in.AddEdge(v, sink)
		}
	}
	in.Walls = nil
	return in
}

func TestAgreesWithBruteForce(t *testing.T) {
	for name, generate := range map[string]func(*rand.Rand) *instance.Instance{
		"no ranks": func(rng *rand.Rand) *instance.Instance { return testkit.Small(rng, testkit.ST) },
		"ranks": func(rng *rand.Rand) *instance.Instance {
			if rng.IntN(2) == 0 {
				return testkit.Small(rng, testkit.STEmbedded)
			}
			return testkit.Perturb(rng, testkit.Small(rng, testkit.STEmbedded))
		},
		"some ranks": func(rng *rand.Rand) *instance.Instance { return blurRanks(rng, testkit.Small(rng, testkit.STEmbedded)) },
		"any graph":  func(rng *rand.Rand) *instance.Instance { return closed(testkit.Small(rng, testkit.General)) },
	} {
		t.Run(name, func(t *testing.T) { agree(t, 1500, generate, testkit.BruteForce) })
	}
}

// uneven moves the pins of a grid up and down a little, so that drawn edges pass many rows.
func uneven(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	for v := range in.Pos {
		in.Pos[v].Y += float64(10 * rng.IntN(4))
	}
	return in
}

// graph returns free vertices below n, joined as the pairs say.
func graph(n int, pairs ...int32) *instance.Instance {
	in := &instance.Instance{}
	for range n {
		in.AddFree()
	}
	for pair := range slices.Chunk(pairs, 2) {
		in.AddEdge(pair[0], pair[1])
	}
	return in
}

func pin(in *instance.Instance, y float64, row ...int32) *instance.Instance {
	for x, v := range row {
		in.Pinned[v], in.Pos[v] = true, geom.Pt(float64(x), y)
	}
	return in
}

func TestPlantedInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i, in := range []*instance.Instance{
		graph(1), pin(graph(1), 0, 0), graph(2, 0, 1, 0, 1, 0, 1),
		testkit.GridST(rng, 5000, 0.2), uneven(rng, testkit.GridST(rng, 5000, 0.2)), testkit.GridST(rng, 5000, 1),
		testkit.Nested(rng, 5000, false), testkit.Nested(rng, 5000, true),
		onlyOutRanks(testkit.Nested(rng, 5000, true)), chain(rng, 5000), deep(rng, 5000), fan(rng, 5000),
	} {
		if !decide(t, in) {
			t.Errorf("instance %d is refused", i)
		}
	}
}

func onlyOutRanks(in *instance.Instance) *instance.Instance {
	for e := range in.Edges {
		in.Edges[e].InRank = instance.NoRank
	}
	return in
}

func TestApplies(t *testing.T) {
	walled := pin(graph(4, 0, 1, 0, 2, 1, 3, 2, 3), 0, 1, 2)
	walled.Walls = []instance.Wall{{Left: 1, Right: 2}}
	tied := graph(2, slices.Repeat([]int32{0, 1}, 1000)...)
	for e := range tied.Edges {
		tied.Edges[e].OutRank = int32(e % 2)
	}
	for name, in := range map[string]*instance.Instance{
		"empty": graph(0), "two sources": graph(3, 0, 2, 1, 2), "two sinks": graph(3, 0, 1, 0, 2),
		"no source": graph(3, 0, 1, 1, 0, 1, 2), "wall": walled, "large ties": tied,
	} {
		if st.Applies(in) {
			t.Errorf("%s: the solver claims to apply", name)
		}
	}
}

func TestSuspects(t *testing.T) {
	// Every graph ends in a path that has nothing to do with the trouble.
	for name, c := range map[string]struct {
		in   *instance.Instance
		want []int32
	}{
		"cycle":         {graph(6, 0, 1, 1, 2, 2, 3, 3, 1, 3, 4, 4, 5), []int32{1, 2, 3}},
		"falling path":  {pin(pin(graph(5, 0, 1, 1, 2, 2, 3, 3, 4), 1, 0), 0, 2), []int32{0, 2}},
		"path in a row": {pin(graph(5, 0, 1, 1, 2, 2, 3, 3, 4), 0, 1, 3), []int32{1, 3}},
		"P-node": {
			pin(pin(graph(8, 0, 1, 1, 2, 2, 5, 0, 3, 3, 4, 4, 5, 5, 6, 6, 7), 1, 1, 3), 2, 4, 2),
			[]int32{0, 1, 2, 3, 4, 5},
		},
		"R-node": {
			pin(pin(graph(8, 0, 1, 1, 2, 2, 5, 0, 3, 3, 4, 4, 5, 1, 4, 5, 6, 6, 7), 1, 1, 3), 2, 4, 2),
			[]int32{0, 1, 2, 3, 4, 5},
		},
	} {
		if got := st.Solve(t.Context(), c.in, false); got.Verdict != plan.No || !slices.Equal(got.Suspects, c.want) {
			t.Errorf("%s: got %+v, want suspects %v", name, got, c.want)
		}
	}
}

// The drawn edge passes y = 1 at x = 1/3, which rounds to the pin's x but lies right of it.
func TestPinAHairFromADrawnEdge(t *testing.T) {
	for rank, want := range map[int32]bool{-1: true, 1: false} {
		in := graph(3, 0, 2, 0, 1, 1, 2)
		in.Pinned, in.Pos = []bool{true, true, true}, []geom.Point{{}, geom.Pt(1.0/3, 1), geom.Pt(1, 3)}
		in.Edges[0].Drawn, in.Edges[0].OutRank, in.Edges[1].OutRank = true, 0, rank
		if got := decide(t, in); got != want {
			t.Errorf("with the pin's edge at rank %d, got %v", rank, got)
		}
	}
}

// No two pins share a row, so every embedding would do.
func TestOpenChoicesFollowThePins(t *testing.T) {
	for _, bridge := range [][]int32{nil, {1, 2}} {
		for _, x := range []float64{-5, 5} {
			in := pin(pin(graph(4, append([]int32{0, 1, 0, 2, 1, 3, 2, 3}, bridge...)...), 1, 1), 2, 2)
			in.Pos[1].X = x
			if p := st.Solve(t.Context(), in, true).Plan; p.EdgeOrder[0] < p.EdgeOrder[1] != (x < 0) {
				t.Errorf("with bridge %v and vertex 1 at x = %v, the edges lie as %v", bridge, x, p.EdgeOrder)
			}
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := st.Solve(ctx, graph(2, 0, 1), true); got.Verdict != plan.Undecided {
		t.Errorf("got %+v", got)
	}
}
