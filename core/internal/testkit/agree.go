package testkit

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/instance"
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
