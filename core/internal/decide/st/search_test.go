package st_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/decide/search"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

var rounds = flag.Int("rounds", 200, "instances of each family to compare with the search")

// troubled makes a few small changes to a planted instance. The chord comes
// first, while pins still rise, so that it spares the source and the sink.
func troubled(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	if rng.IntN(5) == 0 {
		in = testkit.AddChord(rng, in)
	}
	for range rng.IntN(3) {
		in = testkit.Perturb(rng, in)
	}
	return in
}

func TestAgreesWithSearch(t *testing.T) {
	for name, plant := range map[string]func(rng *rand.Rand, n int) *instance.Instance{
		"grid": func(rng *rand.Rand, n int) *instance.Instance { return testkit.GridST(rng, n, rng.Float64()*0.7) },
		"uneven grid": func(rng *rand.Rand, n int) *instance.Instance {
			return uneven(rng, testkit.GridST(rng, n, rng.Float64()*0.7))
		},
		"nested":     func(rng *rand.Rand, n int) *instance.Instance { return testkit.Nested(rng, n, false) },
		"ranks":      func(rng *rand.Rand, n int) *instance.Instance { return testkit.Nested(rng, n, true) },
		"some ranks": func(rng *rand.Rand, n int) *instance.Instance { return blurRanks(rng, testkit.Nested(rng, n, true)) },
	} {
		t.Run(name, func(t *testing.T) {
			generate := func(rng *rand.Rand) *instance.Instance { return troubled(rng, plant(rng, 20+rng.IntN(181))) }
			agree(t, *rounds, generate, func(in *instance.Instance) bool {
				return search.Solve(t.Context(), in, search.Options{}).Verdict == plan.Yes
			})
		})
	}
}
