package relax

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func possible(f *figure.Figure) bool {
	verdict, _ := conflict.Decide(context.Background(), f, 0)
	return verdict == plan.Yes
}

func subsets(items []int32) [][]int32 {
	sets := [][]int32{nil}
	for _, it := range items {
		for _, set := range sets {
			sets = append(sets, append(slices.Clip(set), it))
		}
	}
	slices.SortStableFunc(sets, func(a, b []int32) int { return len(a) - len(b) })
	return sets
}

func size(r Release) []int { return []int{len(r.Nodes), len(r.Edges)} }

// tryAll returns a least release by trying every one.
func tryAll(f *figure.Figure) (best Release) {
	var pins []int32
	for v, n := range f.Nodes {
		if n.Pinned {
			pins = append(pins, int32(v))
		}
	}
	for _, nodes := range subsets(pins) {
		var drawn []int32
		for i, e := range (Release{Nodes: nodes}).Apply(f).Edges {
			if e.Drawn {
				drawn = append(drawn, int32(i))
			}
		}
		for _, edges := range subsets(drawn) {
			r := Release{Nodes: nodes, Edges: edges, Possible: true}
			if (!best.Possible || slices.Compare(size(r), size(best)) < 0) && possible(r.Apply(f)) {
				best = r
			}
		}
	}
	return best
}

func TestAgreesWithTryingAll(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var hopelessCases, withEdges, severalNodes int
	for round := range 3000 {
		f := figuretest.Tangle(rng)
		if round%3 == 0 {
			f = figuretest.Of(testkit.Small(rng, testkit.Kinds[rng.IntN(len(testkit.Kinds))]))
		}
		verdict, suspects := conflict.Decide(t.Context(), f, 0)
		if verdict != plan.No {
			continue
		}
		got, want := Fewest(t.Context(), f, suspects), tryAll(f)
		if !got.Fewest || got.Possible != want.Possible || !slices.Equal(size(got), size(want)) || possible(got.Apply(f)) != got.Possible {
			t.Fatalf("round %d: got %+v, want %+v for %+v", round, got, want, f)
		}
		if helps := Helps(t.Context(), f); helps == plan.Undecided || (helps == plan.Yes) != want.Possible {
			t.Fatalf("round %d: Helps says %v", round, helps)
		}
		if !got.Possible {
			hopelessCases++
		}
		withEdges, severalNodes = withEdges+min(1, len(got.Edges)), severalNodes+min(1, len(got.Nodes)/2)
	}
	if min(hopelessCases, withEdges, severalNodes) < 10 {
		t.Errorf("too few cases: %d hopeless, %d with edges, %d with several nodes", hopelessCases, withEdges, severalNodes)
	}
}

// Releasing a would leave a cycle of new edges, which its drawn backward edge avoids.
func TestKeepsADrawnEdgeThatCouldNotBeNew(t *testing.T) {
	f := figuretest.Parse("a 0,5; b 0,9; c 9,0; a-b; b=a 3,7; a-c; c-x; c=c 10,1 10,-1")
	if r := Fewest(t.Context(), f, nil); !r.Possible || !r.Fewest || !slices.Equal(r.Nodes, []int32{2}) || len(r.Edges) > 0 {
		t.Errorf("%+v", r)
	}
}

func TestApply(t *testing.T) {
	f := figuretest.Parse("a 0,0; b 0,9; c 9,9; frame 20,20; a=b; a=c 5,1; c=frame; a=c")
	f.Nodes[3].StandIn, f.Edges[2].HeadGroup = true, 0
	f.Edges[0].Label = &figure.Label{Placed: true, Half: geom.Pt(1, 1)}
	got := Release{Nodes: []int32{1}, Edges: []int32{1, 2}}.Apply(f)
	if b := got.Nodes[1]; b.Pinned || !b.Homed || b.Pos != geom.Pt(0, 9) || got.Nodes[3].Pinned || got.Nodes[3].Group != 0 {
		t.Errorf("nodes %+v", got.Nodes)
	}
	for i, e := range got.Edges {
		if e.Drawn != (i == 3) || len(e.Route.Points) > 0 || e.Label != nil && e.Label.Placed || !f.Edges[i].Drawn {
			t.Errorf("edge %d: %+v", i, e)
		}
	}
}

// sunken returns a grid in which some nodes with new edges are pinned too low.
func sunken(side int32, count int) *figure.Figure {
	f, rng := figuretest.Grid(side), rand.New(rand.NewPCG(2, 2))
	moved := map[int32]bool{}
	for _, v := range rng.Perm(int(side * (side - 1)))[:count] {
		moved[int32(v)+side] = true
		f.Nodes[int32(v)+side].Pos.Y -= 130
	}
	for i := range f.Edges {
		f.Edges[i].Drawn = !moved[f.Edges[i].Tail] && !moved[f.Edges[i].Head]
	}
	return f
}

func TestManyConflicts(t *testing.T) {
	f := sunken(15, 12)
	if r := Fewest(t.Context(), f, nil); !r.Fewest || len(r.Nodes) > 12 || !possible(r.Apply(f)) {
		t.Errorf("%+v", r)
	}
}

func TestConflictsFarApartInALargeFigure(t *testing.T) {
	f := sunken(40, 3)
	if r := Fewest(t.Context(), f, nil); !r.Fewest || len(r.Nodes) != 3 || len(r.Edges) > 0 || !possible(r.Apply(f)) {
		t.Errorf("%+v", r)
	}
}

// With more conflicts than it has patience for, the first dive releases whole regions.
func TestAnAnswerDespiteVeryManyConflicts(t *testing.T) {
	f := &figure.Figure{}
	for i := range int32(400) {
		if figuretest.Pin(f, geom.Pt(0, -float64(i))); i > 0 {
			figuretest.Join(f, i-1, i).Drawn = false
		}
	}
	s, _ := newSearch(t.Context(), f)
	if s.dive(nil); !s.found || len(s.best) != 399 {
		t.Errorf("found %v, with %d items", s.found, len(s.best))
	}
}

// A stopAfter is a context that ends once it has been asked so many times.
type stopAfter struct {
	context.Context
	left *atomic.Int64
}

func (c stopAfter) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestOutOfTime(t *testing.T) {
	f, cutShort := figuretest.Grid(3), 0
	for v, x := range []float64{5, 1, 3, 2, 6, 0, 4, 8, 7} {
		f.Nodes[v].Pos.X = x
	}
	for i := range f.Edges {
		f.Edges[i].Drawn = false
	}
	for polls := int64(1); ; polls += 1 + polls/8 {
		ctx := stopAfter{t.Context(), new(atomic.Int64)}
		ctx.left.Store(polls)
		r := Fewest(ctx, f, nil)
		if r.Possible && !possible(r.Apply(f)) || r.Fewest && !r.Possible {
			t.Fatalf("after %d polls: %+v", polls, r)
		}
		if r.Fewest {
			break
		} else if r.Possible {
			cutShort++
		}
	}
	if cutShort == 0 {
		t.Error("there was no answer before the last")
	}
}

func BenchmarkFewest(b *testing.B) {
	for name, f := range map[string]*figure.Figure{"100": sunken(10, 3), "1000": sunken(32, 30), "10000": sunken(100, 3)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if r := Fewest(b.Context(), f, nil); !r.Fewest {
					b.Fatalf("%+v", r)
				}
			}
		})
	}
}
