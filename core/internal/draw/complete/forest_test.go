package complete

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func TestATreeThatMustFallHasNoCrossing(t *testing.T) {
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 5))
		f := figuretest.Parse("top 0,600; low 300,0; top-a; a-low")
		for v := int32(len(f.Nodes)); v < 80; v++ {
			f.Nodes[figuretest.Pin(f, geom.Point{})].Pinned = false
			ends := [2]int32{rng.Int32N(v), v}
			side := rng.IntN(2)
			figuretest.Join(f, ends[side], ends[1-side])
		}
		boxed(f).Lenient = true
		got, cancel := newJob(t.Context(), f, Options{})
		defer cancel()
		p := &part{figure: f}
		if err := got.deliver(f, drafts{pinned: p, sketch: got.turnedForest(p)}, false); err != nil || len(got.Report.Crossings) > 0 || len(got.Report.Backward) != 1 {
			t.Errorf("seed %d: %d crossings, %d backward edges; %v", seed, len(got.Report.Crossings), len(got.Report.Backward), err)
		}
	}
}

func TestWhatIsAForest(t *testing.T) {
	framed := figuretest.Parse("a-b")
	framed.Groups = []figure.Group{{Parent: figure.NoGroup}}
	if !Forest(figuretest.Parse("a-b; c-b; c-c; d")) || Forest(figuretest.Parse("a-b; a-c; b-c")) || Forest(framed) {
		t.Error("wrong answer")
	}
}
