package layered

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

func TestOtherRowsSaveCrossingsWithinBounds(t *testing.T) {
	before, after := 0, 0
	for seed := range uint64(25) {
		rng := rand.New(rand.NewPCG(seed, 7))
		f := randomGraph(rng, 20, 40, seed%2 == 0)
		for i := range f.Edges {
			if seed%3 == 0 && rng.IntN(5) == 0 {
				f.Edges[i].Label = &figure.Label{Half: geom.Pt(20, 7)}
			}
		}
		shortest, many := Draw(t.Context(), f)
		drawn, few := DrawThoroughly(t.Context(), f)
		if counted, err := inspect(drawn); err != nil || counted > few {
			t.Fatalf("seed %d: %d flaws, but %d are stated; %v", seed, counted, few, err)
		}
		area := func(f *figure.Figure) float64 { return f.Extent().Half().X * f.Extent().Half().Y }
		if area(drawn) > 2.2*area(shortest) {
			t.Errorf("seed %d: the area grew from %.0f to %.0f", seed, area(shortest), area(drawn))
		}
		before, after = before+many, after+few
	}
	if 4*after > 3*before {
		t.Errorf("%d flaws, and %d on the shortest rows", after, before)
	}
}
