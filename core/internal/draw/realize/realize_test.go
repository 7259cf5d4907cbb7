package realize

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/verify"
)

// TestEveryPlanIsRealised gives each solver's plans the worst wishes: random places, and boxes far too large.
func TestEveryPlanIsRealised(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var instances []*instance.Instance
	for range 300 {
		for _, kind := range testkit.Kinds {
			instances = append(instances, testkit.Small(rng, kind))
		}
	}
	for range 5 {
		instances = append(instances, testkit.Grid(rng, 100, 0.4), testkit.GridST(rng, 100, 0.6),
			testkit.Nested(rng, 100, true), testkit.LevelPlanar(rng, 60), testkit.Zigzag(rng, 40, true))
	}
	realised := 0
	for i, in := range instances {
		outcome, _, err := solve.Decide(t.Context(), in, solve.Options{NeedPlan: true})
		if err != nil {
			t.Fatal(err)
		} else if outcome.Verdict != plan.Yes {
			continue
		}
		w := Wishes{NodeGap: 18, RowGap: 36, Clearance: 9}
		for range in.Order() {
			w.Pos = append(w.Pos, geom.Pt(rng.Float64(), rng.Float64()).Scale(1000))
			w.Half = append(w.Half, geom.Pt(rng.Float64(), rng.Float64()).Scale(200))
		}
		d, err := Draw(t.Context(), in, outcome.Plan, w)
		if err != nil {
			t.Fatal(err)
		}
		partial, complete := figures(in, d)
		if report, err := verify.Inspect(t.Context(), partial, complete); err != nil || !report.Clean() {
			t.Fatalf("instance %d: %+v, %v\n%+v", i, report, err, in)
		}
		realised++
	}
	if realised < len(instances)/4 {
		t.Errorf("only %d of %d instances had a plan", realised, len(instances))
	}
}

func TestAPlanBeyondTheLimitIsRefused(t *testing.T) {
	in := testkit.Grid(rand.New(rand.NewPCG(3, 3)), 100, 0.4)
	outcome, _, _ := solve.Decide(t.Context(), in, solve.Options{NeedPlan: true})
	w := Wishes{Pos: in.Pos, Half: instance.Filled(in.Order(), geom.Pt(200, 200)), MostBends: 3, NodeGap: 18, RowGap: 36, Clearance: 9}
	if d, err := Draw(t.Context(), in, outcome.Plan, w); d != nil || !errors.Is(err, ErrTooLarge) {
		t.Errorf("error %v", err)
	}
}

func TestMoreNodesThanFloatsAreRefused(t *testing.T) {
	for nodes, want := range map[int32]error{1000: nil, 10_000: ErrTooFine} {
		in := &instance.Instance{}
		for v := range nodes {
			in.AddPin(geom.Pt(0, 9e8+0.001*float64(min(v, 1))))
			if in.Pinned[v] = v == 0 || v == nodes-1; v > 0 {
				in.AddEdge(v-1, v)
			}
		}
		if _, err := drawPlainly(t, in); !errors.Is(err, want) {
			t.Errorf("%d nodes: error %v, want %v", nodes, err, want)
		}
	}
}

func TestHubsAndRingsHardlyBend(t *testing.T) {
	for _, shape := range testkit.Hubs {
		d, err := drawPlainly(t, shape.Make(rand.New(rand.NewPCG(4, 4)), 2000))
		if err != nil {
			t.Fatalf("%s: %v", shape.Name, err)
		}
		if bends := len(slices.Concat(d.Bends...)); bends > 20 {
			t.Errorf("%s: %d bends", shape.Name, bends)
		}
	}
}

// drawPlainly realises an instance with usual boxes, and verifies the drawing if there is one.
func drawPlainly(t *testing.T, in *instance.Instance) (*Drawing, error) {
	t.Helper()
	outcome, _, _ := solve.Decide(t.Context(), in, solve.Options{NeedPlan: true})
	w := Wishes{Pos: in.Pos, Half: instance.Filled(in.Order(), geom.Pt(18, 14)), NodeGap: 18, RowGap: 36, Clearance: 9}
	d, err := Draw(t.Context(), in, outcome.Plan, w)
	if err == nil {
		partial, complete := figures(in, d)
		if report, err := verify.Inspect(t.Context(), partial, complete); err != nil || !report.Clean() {
			t.Fatalf("%.300s, %v", fmt.Sprint(report), err)
		}
	}
	return d, err
}

func figures(in *instance.Instance, d *Drawing) (partial, complete *figure.Figure) {
	partial = &figure.Figure{}
	for v, pinned := range in.Pinned {
		partial.Nodes = append(partial.Nodes, figure.Node{Pos: in.Pos[v], Pinned: pinned})
	}
	for _, e := range in.Edges {
		partial.Edges = append(partial.Edges, figure.Edge{Tail: e.Tail, Head: e.Head, OutRank: e.OutRank, InRank: e.InRank, Drawn: e.Drawn})
	}
	for _, w := range in.Walls {
		partial.Edges = append(partial.Edges, figure.Edge{Tail: w.Left, Head: w.Right, OutRank: figure.NoRank, InRank: figure.NoRank, Drawn: true})
	}
	complete = partial.Clone()
	for v := range complete.Nodes {
		complete.Nodes[v].Pos, complete.Nodes[v].Pinned = d.Pos[v], true
	}
	for e, bends := range d.Bends {
		complete.Edges[e].Route.Points, complete.Edges[e].Drawn = bends, true
	}
	return partial, complete
}

func TestOrderedSetFindsNeighbours(t *testing.T) {
	const bound = 10_000
	rng := rand.New(rand.NewPCG(2, 2))
	set, members := newOrderedSet(bound), []int32{none}
	for range 5000 {
		n := rng.Int32N(bound)
		i, present := slices.BinarySearch(members, n)
		before, after := members[i-1], int32(none)
		if rest := slices.DeleteFunc(slices.Clone(members[i:]), func(m int32) bool { return m == n }); len(rest) > 0 {
			after = rest[0]
		}
		if set.before(n) != before || set.after(n) != after {
			t.Fatalf("around %d: got %d and %d, want %d and %d", n, set.before(n), set.after(n), before, after)
		}
		if i = 1 + rng.IntN(len(members)); i < len(members) && rng.IntN(2) == 0 {
			set.remove(members[i])
			members = slices.Delete(members, i, i+1)
		} else if !present {
			set.add(n)
			members = append(members, n)
			slices.Sort(members)
		}
	}
}
