package sketch

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
	"github.com/upe/upe/core/internal/verify"
)

// boxed parses a figure and gives each node without a box the usual one.
func boxed(text string) *figure.Figure {
	f := figuretest.Parse(text)
	f.Top, f.Right, f.NodeGap, f.RowGap = geom.Pt(0, -1), geom.Pt(1, 0), 18, 36
	for v := range f.Nodes {
		if f.Nodes[v].Half == (geom.Point{}) {
			f.Nodes[v].Half = geom.Pt(27, 18)
		}
	}
	return f
}

// erodedGrid returns a grid of which a share of the nodes is free again.
func erodedGrid(side int32, share float64, rng *rand.Rand) *figure.Figure {
	f := figuretest.Grid(side)
	for v := range f.Nodes {
		f.Nodes[v].Half, f.Nodes[v].Pinned = geom.Pt(20, 12), rng.Float64() > share
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Drawn = f.Nodes[e.Tail].Pinned && f.Nodes[e.Head].Pinned
	}
	return f
}

func sketched(ctx context.Context, f *figure.Figure, aim Aim) *Sketch {
	const work = 500_000
	k := Start(ctx, f, scoring.Measure(f), aim, 0)
	k.Polish(work)
	k.Mend(Faults, work, 24)
	return k
}

// verified returns what the verifier says of a sketch of f.
func verified(t *testing.T, f *figure.Figure, k *Sketch) verify.Report {
	t.Helper()
	report, err := verify.Inspect(t.Context(), f, figuretest.AsDrawn(k.Figure))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestAnEdgeGoesRoundABox(t *testing.T) {
	f := boxed("a 0,0; b 0,72; c 0,144; a=b; b=c; a-c")
	k := sketched(t.Context(), f, Clean)
	if bends := k.edge(2).Route.Points; len(bends) == 0 || len(bends) > 2 || !k.Total().Clean() || !verified(t, f, k).Clean() {
		t.Errorf("the bends are %v, and the score %+v", bends, k.Total())
	}
}

func TestANodeJoinsTheRowOfItsSibling(t *testing.T) {
	k := sketched(t.Context(), boxed("a 0,0; b 0,72; a=b; a-c"), Clean)
	if apart := k.node(2).Box().Apart(k.node(1).Box()); k.node(2).Pos.Y != 72 || apart.X < 17 || apart.X > 40 {
		t.Errorf("c is at %v", k.node(2).Pos)
	}
}

func TestParallelEdgesBowApart(t *testing.T) {
	k := sketched(t.Context(), boxed("a 0,0; b 0,100; a-b; a-b"), Clean)
	k.BalanceTwins()
	if left, right := k.edge(0).Route.Points, k.edge(1).Route.Points; len(left) != 1 || len(right) != 1 || left[0].X >= 0 || left[0].X != -right[0].X {
		t.Errorf("the bends are %v and %v", left, right)
	}
}

func TestHolesInAGridAreFilledAlikeEachTime(t *testing.T) {
	for seed := range uint64(5) {
		f := erodedGrid(8, 0.25, rand.New(rand.NewPCG(seed, 1)))
		before := f.Clone()
		k := sketched(t.Context(), f, Clean)
		if report := verified(t, f, k); !report.Clean() || !k.Valid() || len(k.TightSpots()) > 0 {
			t.Errorf("seed %d: %+v, with flaws %+v", seed, report, k.Flaws())
		}
		if !reflect.DeepEqual(f, before) {
			t.Errorf("seed %d: the input changed", seed)
		}
		if again := sketched(t.Context(), f, Clean); !reflect.DeepEqual(k.Figure, again.Figure) {
			t.Errorf("seed %d: a second sketch differs", seed)
		}
	}
}

func TestAForcedCrossingIsKnown(t *testing.T) {
	f := boxed("a 0,0; b 200,0; c 0,100; d 200,100; a=d; b-c")
	k := sketched(t.Context(), f, Readable)
	if flaws := k.Flaws(); k.Valid() || len(flaws) != 1 || flaws[0].Edge != 1 || !reflect.DeepEqual(flaws[0].With.Edges, []int32{0}) {
		t.Errorf("the flaws are %+v", flaws)
	}
}

func TestHasteStillPlacesEveryNodeApart(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := boxed("a 0,0; a-b; a-c; a-d; b-e")
	k := sketched(ctx, f, Clean)
	for v := range int32(len(f.Nodes)) {
		if covered := k.NodesIn(nil, k.node(v).Box()); len(covered) != 1 {
			t.Errorf("the box of node %d meets those of %v", v, covered)
		}
	}
	if k.Valid() {
		t.Error("a hasty sketch claims to be valid")
	}
}
