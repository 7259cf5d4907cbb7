package instance

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
)

func TestPinsByHeightAgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 200 {
		in := &Instance{}
		var want []int32
		heights := map[float64]bool{}
		for range rng.IntN(400) {
			y := rng.NormFloat64() * 100
			if round%2 == 0 {
				y = math.Round(y) // ties, and zeros of both signs
			}
			if rng.IntN(5) == 0 {
				in.AddFree()
			}
			want, heights[y] = append(want, in.AddPin(geom.Pt(0, y))), true
		}
		slices.SortStableFunc(want, func(u, v int32) int { return cmp.Compare(in.Pos[u].Y, in.Pos[v].Y) })
		if got, distinct := in.PinsByHeight(); !slices.Equal(got, want) || distinct != (len(heights) == len(want)) {
			t.Fatalf("round %d: got %v (distinct: %v), want %v", round, got, distinct, want)
		}
	}
}
