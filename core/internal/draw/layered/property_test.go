package layered

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

func checkDraw(t *testing.T, seed uint64, f *figure.Figure) {
	t.Helper()
	before := f.Clone()
	drawn, claimed := Draw(context.Background(), f)
	if !reflect.DeepEqual(f, before) {
		t.Fatalf("seed %d: the input changed", seed)
	}
	found, err := inspect(drawn)
	if err == nil {
		err = framingFault(drawn, true)
	}
	if err != nil || found > claimed {
		t.Fatalf("seed %d: %d flaws claimed, %d found, error %v", seed, claimed, found, err)
	}
	for i, e := range drawn.Edges {
		for j, other := range drawn.Edges {
			if l := e.Label; claimed == 0 && l != nil && !e.Loop() && !other.Loop() && enters(drawn.Path(nil, int32(j)), geom.Around(l.Pos, l.Half)) {
				t.Fatalf("seed %d: edge %d runs through the label of edge %d", seed, j, i)
			}
		}
	}
}

func TestDrawHasNoMoreFlawsThanItClaims(t *testing.T) {
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n := 1 + rng.IntN(25)
		f := randomGraph(rng, n, rng.IntN(3*n/2+1), seed%3 > 0)
		if seed%2 == 0 {
			decorate(rng, f)
		}
		checkDraw(t, seed, f)
	}
}

func TestDrawCountsBrokenRanks(t *testing.T) {
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		checkDraw(t, seed, unpinned(testkit.Small(rng, testkit.Kinds[int(seed)%len(testkit.Kinds)])))
	}
}

func checkRealize(t *testing.T, seed uint64, f *figure.Figure) (possible bool) {
	t.Helper()
	m, p := solved(t, f)
	if p == nil {
		return false
	}
	drawn := Realize(context.Background(), f, m, p)
	flaws, err := inspect(drawn)
	if err == nil {
		err = framingFault(drawn, false)
	}
	if err != nil || flaws > 0 {
		t.Fatalf("seed %d: %d flaws, error %v", seed, flaws, err)
	}
	return true
}

func TestRealizeHasNoFlaw(t *testing.T) {
	const cases = 1500
	possible := 0
	for seed := range uint64(cases) {
		rng := rand.New(rand.NewPCG(seed, 2))
		n := 2 + rng.IntN(24)
		var f *figure.Figure
		switch seed % 5 {
		case 0:
			f = unpinned(testkit.Small(rng, testkit.Kinds[rng.IntN(len(testkit.Kinds))]))
		case 1:
			f = unpinned(testkit.Nested(rng, n, true))
		case 2:
			f = unpinned(testkit.LevelPlanar(rng, n))
		default:
			f = randomGraph(rng, n, n+rng.IntN(4), true)
		}
		if rng.IntN(2) == 0 {
			decorate(rng, f)
		}
		if checkRealize(t, seed, f) {
			possible++
		}
	}
	if possible < cases/2 {
		t.Errorf("only %d cases had a plan", possible)
	}
}

// comb is a path with an edge from its first node to each other: the edges pass quadratically many rows.
func comb(n int32) *figure.Figure {
	f := graph(int(n))
	for v := int32(1); v < n; v++ {
		connect(f, v-1, v)
		connect(f, 0, v)
	}
	return f
}

func TestLongEdgesBecomeColumns(t *testing.T) {
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 3))
		f := comb(620)
		if seed > 0 {
			decorate(rng, f)
		}
		if !newSheet(f, instance.NewPartition(len(f.Nodes)), nil, nil).columns {
			t.Fatal("the figure is too small for this test")
		}
		checkRealize(t, seed, f)
		connect(f, 5, 300)
		connect(f, 100, 400)
		connect(f, 200, 3)
		checkDraw(t, seed, f)
	}
}

func TestSameFigureSameDrawing(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	f := decorate(rng, randomGraph(rng, 40, 70, false))
	first, _ := Draw(context.Background(), f)
	if second, _ := Draw(context.Background(), f); !reflect.DeepEqual(first, second) {
		t.Error("two drawings of one figure differ")
	}
}

func TestEndedContextStillDraws(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	drawn, claimed := DrawThoroughly(ctx, randomGraph(rand.New(rand.NewPCG(5, 5)), 150, 260, false))
	if found, err := inspect(drawn); err != nil || found > claimed {
		t.Errorf("%d flaws claimed, %d found, error %v", claimed, found, err)
	}
}
