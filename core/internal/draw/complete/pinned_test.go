package complete

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

// hungTree returns a random tree with one pin, in which a share of the edges point toward the root.
func hungTree(rng *rand.Rand, order int32, reversed float64) *figure.Figure {
	f := &figure.Figure{Clipped: true, Curved: true, Top: geom.Pt(0, -1), Right: geom.Pt(1, 0)}
	for v := range order {
		figuretest.Pin(f, geom.Point{})
		if f.Nodes[v].Pinned, f.Nodes[v].Half = false, geom.Pt(27, 18); v > 0 {
			if e := figuretest.Join(f, rng.Int32N(v), v); rng.Float64() < reversed {
				e.Tail, e.Head = e.Head, e.Tail
			}
		}
	}
	pin := &f.Nodes[rng.Int32N(order)]
	pin.Pinned, pin.Pos = true, geom.Pt(1234.5, -678.25)
	return f
}

func TestATreeOnOnePinIsDrawnInRowsWithoutAFlaw(t *testing.T) {
	for seed := range uint64(6) {
		f := hungTree(rand.New(rand.NewPCG(seed, 5)), 150, 0.3*float64(seed%2))
		got, err := drawExactly(t, f, Options{})
		if err != nil || got.Figure == nil || !got.Report.Clean() {
			t.Fatalf("seed %d: verdict %v, report %+v; %v", seed, got.Verdict, got.Report, err)
		}
		heights := map[float64]bool{}
		for v, n := range got.Figure.Nodes {
			heights[n.Pos.Y] = true
			for _, other := range got.Figure.Nodes[:v] {
				if n.Box().Meets(other.Box()) {
					t.Errorf("seed %d: boxes at %v and %v overlap", seed, n.Pos, other.Pos)
				}
			}
		}
		if len(heights) > len(f.Nodes)/3 {
			t.Errorf("seed %d: the nodes stand at %d heights", seed, len(heights))
		}
	}
}

func BenchmarkStarOnItsHub(b *testing.B) {
	f := figuretest.Parse("hub 0,0 27,18")
	f.Lenient, f.Clipped, f.Curved = true, true, true
	for range 1000 {
		v := figuretest.Pin(f, geom.Point{})
		f.Nodes[v].Pinned, f.Nodes[v].Half = false, geom.Pt(27, 18)
		figuretest.Join(f, 0, v)
	}
	for b.Loop() {
		if got, err := Approximate(b.Context(), b.Context(), f, Options{}); err != nil || got.Figure == nil || !got.Report.Clean() {
			b.Fatalf("verdict %v with %d crossings; %v", got.Verdict, len(got.Report.Crossings), err)
		}
	}
}
