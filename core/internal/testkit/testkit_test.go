package testkit

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

func TestBruteForceObeysEachConstraint(t *testing.T) {
	// Edge 0 runs from the lower left to the upper right, past the row 2, 3.
	cases := []struct {
		name   string
		change func(*instance.Instance)
		want   bool
	}{
		{"plain", func(*instance.Instance) {}, true},
		{"wall to walk round", func(in *instance.Instance) { in.Walls = []instance.Wall{{Left: 2, Right: 3}} }, true},
		{"cycle", func(in *instance.Instance) { v := in.AddFree(); in.AddEdge(1, v); in.AddEdge(v, 0) }, false},
		{"level edge", func(in *instance.Instance) { in.AddEdge(2, 3) }, false},
		{"ranks with the row", func(in *instance.Instance) { fork(in, 1, 2) }, true},
		{"tied ranks", func(in *instance.Instance) { fork(in, 1, 1) }, true},
		{"ranks against the row", func(in *instance.Instance) { fork(in, 2, 1) }, false},
		{"ranks into a wall", func(in *instance.Instance) {
			fork(in, 1, 3)
			in.Edges[0].OutRank, in.Walls = 2, []instance.Wall{{Left: 2, Right: 3}}
		}, false},
		{"ranks against a drawn edge", func(in *instance.Instance) {
			fork(in, 1, 2)
			in.Edges[0].OutRank, in.Edges[0].Drawn = 3, true
		}, false},
	}
	for _, c := range cases {
		in := &instance.Instance{}
		in.AddEdge(in.AddPin(geom.Pt(0, 0)), in.AddPin(geom.Pt(4, 2)))
		in.AddPin(geom.Pt(1, 1))
		in.AddPin(geom.Pt(3, 1))
		c.change(in)
		if got := BruteForce(in); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func fork(in *instance.Instance, left, right int32) {
	in.Edges = append(in.Edges, instance.Edge{Head: 2, OutRank: left}, instance.Edge{Head: 3, OutRank: right})
}

func TestSmallGivesBothAnswers(t *testing.T) {
	const count = 400
	rng := rand.New(rand.NewPCG(1, 1))
	for _, kind := range Kinds {
		yes := 0
		for range count {
			if BruteForce(Small(rng, kind)) {
				yes++
			}
		}
		t.Logf("%s: %d of %d", kind, yes, count)
		if yes < count/40 || yes > count-count/40 {
			t.Errorf("%s: %d of %d are yes", kind, yes, count)
		}
	}
}

func TestPlantedIsYesUntilPerturbed(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i, generate := range []func() *instance.Instance{
		func() *instance.Instance { return Grid(rng, 9, 0.3) },
		func() *instance.Instance { return GridST(rng, 9, 0.3) },
		func() *instance.Instance { return Nested(rng, 10, false) },
		func() *instance.Instance { return Nested(rng, 14, true) },
		func() *instance.Instance { return LevelPlanar(rng, 9) },
		func() *instance.Instance { return Zigzag(rng, 9, true) },
	} {
		noes := 0
		for range 60 {
			in := generate()
			if !BruteForce(in) {
				t.Fatalf("generator %d gave a no: %+v", i, in)
			}
			if !BruteForce(AddChord(rng, Perturb(rng, in))) {
				noes++
			}
		}
		if noes == 0 || noes == 60 {
			t.Errorf("generator %d: %d of 60 perturbed instances are no", i, noes)
		}
	}
}
