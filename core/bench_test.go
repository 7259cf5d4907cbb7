package core

import (
	"fmt"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

func benchmarkExtend(b *testing.B, d *Drawing) {
	b.ReportAllocs()
	for b.Loop() {
		if r, err := Extend(b.Context(), d, Options{}); err != nil || r.Verdict != Extended {
			b.Fatalf("got %+v, %v", r.Messages, err)
		}
	}
}

// BenchmarkTypical redraws 5 nodes of a finished diagram of 50, with boxes, curves and arrowheads.
func BenchmarkTypical(b *testing.B) {
	rng := seeded(1)
	d := mustExtend(b, fromInstance(testkit.Nested(rng, 50, false), Down, Size{54, 36}, Curves), Options{Free: []string{"*"}}, Extended).Drawing
	for _, v := range rng.Perm(len(d.Nodes))[:5] {
		d.Nodes[v].Placement = Unplaced
	}
	benchmarkExtend(b, d)
}

func BenchmarkLarge(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		for _, kind := range []struct {
			name string
			make func() *instance.Instance
		}{
			{"general-5%-free", func() *instance.Instance { return testkit.Grid(seeded(1), n, 0.05) }},
			{"st-20%-free", func() *instance.Instance { return testkit.GridST(seeded(1), n, 0.2) }},
		} {
			b.Run(fmt.Sprint(kind.name, "/", n), func(b *testing.B) {
				benchmarkExtend(b, fromInstance(kind.make(), Down, Size{36, 36}, Curves))
			})
		}
	}
}
