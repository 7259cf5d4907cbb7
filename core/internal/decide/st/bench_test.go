package st_test

import (
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

// chain is one path, with every second vertex pinned.
func chain(rng *rand.Rand, n int) *instance.Instance {
	in := graph(n)
	for v := range int32(n - 1) {
		in.AddEdge(v, v+1)
		in.Pinned[v], in.Pos[v] = v%2 == 0, geom.Pt(rng.Float64(), float64(v))
	}
	return testkit.Shuffled(rng, in)
}

// deep wraps a graph in one rigid or parallel part after another, each with a
// pin in the middle row, so that the SPQR tree is about as deep as it is large.
func deep(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	source := in.AddPin(geom.Point{})
	sink := source
	for in.Order() < n {
		below, above := in.AddFree(), in.AddFree()
		side := in.AddPin(geom.Pt(float64(in.Order()*(1-2*rng.IntN(2))), 0))
		in.AddEdge(below, source)
		in.AddEdge(sink, above)
		in.AddEdge(below, side)
		in.AddEdge(side, above)
		if in.Order() > 4 && rng.IntN(2) == 0 {
			in.AddEdge(source, side)
		}
		source, sink = below, above
	}
	return testkit.Shuffled(rng, in)
}

// fan is one P-node with a row of pins.
func fan(rng *rand.Rand, n int) *instance.Instance {
	in := graph(2)
	for x := range n - 2 {
		v := in.AddPin(geom.Pt(float64(x), 0))
		in.AddEdge(0, v)
		in.AddEdge(v, 1)
	}
	return testkit.Shuffled(rng, in)
}

// BenchmarkSolve reports, as peak-MB, all the memory that the process has taken so far.
func BenchmarkSolve(b *testing.B) {
	families := []struct {
		name     string
		generate func(*rand.Rand, int) *instance.Instance
	}{
		{"grid", func(rng *rand.Rand, n int) *instance.Instance { return testkit.GridST(rng, n, 0.2) }},
		{"uneven", func(rng *rand.Rand, n int) *instance.Instance { return uneven(rng, testkit.GridST(rng, n, 0.2)) }},
		{"nested", func(rng *rand.Rand, n int) *instance.Instance { return testkit.Nested(rng, n, false) }},
		{"embedded", func(rng *rand.Rand, n int) *instance.Instance { return testkit.Nested(rng, n, true) }},
		{"chain", chain}, {"deep", deep}, {"fan", fan},
	}
	for _, size := range []struct {
		name string
		n    int
	}{{"100k", 100_000}, {"1M", 1_000_000}} {
		for _, family := range families {
			b.Run(size.name+"/"+family.name, func(b *testing.B) {
				in := family.generate(rand.New(rand.NewPCG(1, 1)), size.n)
				b.ReportAllocs()
				for b.Loop() {
					if !st.Applies(in) || st.Solve(b.Context(), in, false).Verdict != plan.Yes {
						b.Fatal("a planted instance is refused")
					}
				}
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
			})
		}
	}
}
