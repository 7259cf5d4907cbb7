package simplex

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSimplexFindsTheOptimum(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 6))
		p := &Program{Variables: 5}
		for range 7 {
			u := rng.Int32N(4)
			p.Add(u, u+1+rng.Int32N(4-u), rng.Int64N(2), rng.Int64N(4))
		}
		cost := func(value []int64) (total int64) {
			for _, a := range p.Arcs {
				if value[a.To]-value[a.From] < a.Length {
					return 1 << 40
				}
				total += a.Weight * (value[a.To] - value[a.From])
			}
			return total
		}
		var costs []int64
		for k := range int64(5 * 5 * 5 * 5 * 5) {
			costs = append(costs, cost([]int64{k % 5, k / 5 % 5, k / 25 % 5, k / 125 % 5, k / 625}))
		}
		value := p.Feasible()
		if _, optimal := p.Minimise(value, func(int) bool { return true }); !optimal || cost(value) != slices.Min(costs) {
			t.Fatalf("seed %d: cost %d, least %d", seed, cost(value), slices.Min(costs))
		}
	}
}
