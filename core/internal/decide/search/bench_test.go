package search

import (
	"fmt"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

// benchmark reports, beside the time, whether ten seconds' budget was enough.
func benchmark(b *testing.B, name string, generate func() *instance.Instance) {
	b.Run(name, func(b *testing.B) {
		in, decided := generate(), 0.0
		b.ReportAllocs()
		for b.Loop() {
			if Solve(b.Context(), in, Options{NeedPlan: true, Budget: 10e6}).Verdict != plan.Undecided {
				decided = 1
			}
		}
		b.ReportMetric(decided, "decided")
	})
}

func benchmarkGrid(b *testing.B, n, percent int) {
	benchmark(b, fmt.Sprintf("nodes=%d/free=%d%%", n, percent), func() *instance.Instance {
		return testkit.Grid(seeded(0), n, float64(percent)/100)
	})
}

func BenchmarkGrid(b *testing.B) {
	for _, n := range []int{3000, 10_000, 100_000} {
		benchmarkGrid(b, n, 5)
		benchmarkGrid(b, n, 30)
	}
}

func BenchmarkSpoiledGrid(b *testing.B) {
	for _, n := range []int{3000, 100_000} {
		benchmark(b, fmt.Sprintf("nodes=%d", n), func() *instance.Instance {
			in := testkit.Grid(seeded(0), n, 0.3)
			spoil(in)
			return in
		})
	}
}

func BenchmarkSmall(b *testing.B) {
	benchmark(b, "tiny", func() *instance.Instance { return testkit.Small(seeded(1), testkit.General) })
	benchmark(b, "curves", func() *instance.Instance { return scattered(seeded(0), 140, 0.3, 12) })
}

func BenchmarkUnpinned(b *testing.B) {
	for _, n := range []int{1000, 10_000, 30_000} {
		benchmarkGrid(b, n, 100)
	}
	benchmark(b, "scattered/nodes=3000", func() *instance.Instance { return scattered(seeded(0), 3000, 1, 1) })
	benchmark(b, "fan/nodes=1000", func() *instance.Instance { return fan(seeded(0), 1000) })
}

func BenchmarkFewPins(b *testing.B) {
	for _, pins := range []int{2, 5, 15} {
		benchmark(b, fmt.Sprintf("fan/nodes=300/pins=%d", pins), func() *instance.Instance {
			return pinnedFan(seeded(0), 300, pins)
		})
		benchmark(b, fmt.Sprintf("scattered/nodes=3000/pins=%d", pins), func() *instance.Instance {
			return keepPins(seeded(0), scattered(seeded(0), 3000, 0, 1), pins)
		})
	}
}

// BenchmarkLimits shows where the search gives out. It takes minutes.
func BenchmarkLimits(b *testing.B) {
	for _, n := range []int{3000, 10_000, 100_000} {
		for _, percent := range []int{50, 70, 90, 99} {
			benchmarkGrid(b, n, percent)
		}
	}
}
