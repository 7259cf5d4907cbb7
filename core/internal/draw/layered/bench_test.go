package layered

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit"
)

func randomTree(rng *rand.Rand, n int) *figure.Figure {
	f := graph(n)
	for v := int32(1); v < int32(n); v++ {
		connect(f, rng.Int32N(v), v)
	}
	return f
}

type family struct {
	name string
	make func(rng *rand.Rand, n int) *figure.Figure
}

var planarFamilies = []family{
	{"tree", randomTree},
	{"grid", func(rng *rand.Rand, n int) *figure.Figure { return unpinned(testkit.GridST(rng, n, 1)) }},
	{"nested", func(rng *rand.Rand, n int) *figure.Figure { return unpinned(testkit.Nested(rng, n, false)) }},
	{"comb", func(_ *rand.Rand, n int) *figure.Figure { return comb(int32(n)) }},
	{"star", func(_ *rand.Rand, n int) *figure.Figure {
		f := graph(n)
		for v := int32(2); v < int32(n); v++ {
			connect(f, 0, v)
			connect(f, v, 1)
		}
		return f
	}},
	{"isolated", func(_ *rand.Rand, n int) *figure.Figure { return graph(n) }},
}

func eachFigure(b *testing.B, families []family, run func(*testing.B, *figure.Figure)) {
	for _, family := range families {
		for _, n := range []int{50, 1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(family.name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				run(b, family.make(rand.New(rand.NewPCG(1, 1)), n))
			})
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	tangle := family{"tangle", func(rng *rand.Rand, n int) *figure.Figure { return randomGraph(rng, n, 3*n/2, false) }}
	eachFigure(b, append(planarFamilies, tangle), func(b *testing.B, f *figure.Figure) {
		flaws := 0
		for b.Loop() {
			_, flaws = Draw(context.Background(), f)
		}
		b.ReportMetric(float64(flaws), "flaws")
	})
}

func BenchmarkRealize(b *testing.B) {
	eachFigure(b, planarFamilies, func(b *testing.B, f *figure.Figure) {
		m, p := solved(b, f)
		for b.Loop() {
			Realize(context.Background(), f, m, p)
		}
	})
}
