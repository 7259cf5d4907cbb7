package testkit

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Agree fails the test unless two methods give the same answer on count seeded
// instances, and each answer occurs for at least one in fifty.
func Agree(t *testing.T, count int, generate func(*rand.Rand) *instance.Instance, solver, oracle func(*instance.Instance) bool) {
	t.Helper()
	yes := 0
	for seed := range count {
		in := generate(rand.New(rand.NewPCG(uint64(seed), 0)))
		got := solver(in)
		if got != oracle(in) {
			t.Fatalf("seed %d: got %v for %+v", seed, got, in)
		}
		if got {
			yes++
		}
	}
	t.Logf("%d yes, %d no", yes, count-yes)
	if 50*min(yes, count-yes) < count {
		t.Error("one answer is too rare to be tested")
	}
}

// Solve runs a solver with and without a plan. It fails the test unless both runs
// reach the same verdict, and the plan of a yes passes [plan.Check].
func Solve(t *testing.T, in *instance.Instance, solver func(context.Context, *instance.Instance, bool) plan.Outcome) plan.Outcome {
	t.Helper()
	got := solver(t.Context(), in, true)
	if bare := solver(t.Context(), in, false); bare.Verdict != got.Verdict || got.Verdict == plan.Undecided {
		t.Fatalf("verdict %v with a plan, %v without: %+v", got.Verdict, bare.Verdict, in)
	}
	if got.Verdict == plan.Yes {
		if err := plan.Check(in, got.Plan); err != nil {
			t.Fatalf("%v in %+v for %+v", err, got.Plan, in)
		}
	}
	return got
}

// Induced returns a copy in which only the given vertices keep their edges.
func Induced(in *instance.Instance, vertices []int32) *instance.Instance {
	out, kept := Clone(in), make([]bool, in.Order())
	for _, v := range vertices {
		kept[v] = true
	}
	out.Edges = out.Edges[:0]
	for _, e := range in.Edges {
		if kept[e.Tail] && kept[e.Head] {
			out.Edges = append(out.Edges, e)
		}
	}
	return out
}
