package search

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/instance"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/testkit"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 8)) }

// decide solves in with and without a plan, and checks the plan.
func decide(t testing.TB, in *instance.Instance) plan.Outcome {
	t.Helper()
	outcome := Solve(context.Background(), in, Options{NeedPlan: true})
	if bare := Solve(context.Background(), in, Options{}); bare.Verdict != outcome.Verdict || bare.Verdict == plan.Undecided {
		t.Fatalf("verdict %d with a plan and %d without: %+v", outcome.Verdict, bare.Verdict, in)
	}
	if outcome.Verdict == plan.Yes {
		if err := plan.Check(in, outcome.Plan); err != nil {
			t.Fatalf("%v: %+v", err, in)
		}
	}
	return outcome
}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, kind := range testkit.Kinds {
		t.Run(string(kind), func(t *testing.T) {
			for seed := range 1000 {
				in := testkit.Small(seeded(seed), kind)
				if got, want := decide(t, in).Verdict == plan.Yes, testkit.BruteForce(in); got != want {
					t.Fatalf("seed %d: got %v, want %v: %+v", seed, got, want, in)
				}
			}
		})
	}
}
