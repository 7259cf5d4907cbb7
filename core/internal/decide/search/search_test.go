package search

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

func newJob() *job {
	return &job{meter: sat.NewMeter(context.Background(), 0), maxBytes: memoryBound, needPlan: true}
}

// decide solves in with both kinds of kernel and without a plan, and checks the plans.
func decide(t *testing.T, in *instance.Instance) plan.Outcome {
	t.Helper()
	outcomes := []plan.Outcome{Solve(t.Context(), in, Options{NeedPlan: true})}
	j := newJob()
	if g, trouble := newGraph(in, j.meter); trouble == nil && g.rows.Len() > 0 {
		j.guess = guessPositions(g, j.meter)
		outcomes = append(outcomes, j.attempt(g, true))
	}
	verdict := Solve(t.Context(), in, Options{}).Verdict
	for _, o := range outcomes {
		if o.Verdict != verdict || verdict == plan.Undecided {
			t.Fatalf("verdict %d with a plan and %d without: %+v", o.Verdict, verdict, in)
		}
		if verdict == plan.No && len(o.Suspects) == 0 {
			t.Fatalf("no suspects: %+v", in)
		}
		if verdict == plan.Yes {
			if err := plan.Check(in, o.Plan); err != nil {
				t.Fatalf("%v: %+v", err, in)
			}
		}
	}
	return outcomes[0]
}

func agree(t *testing.T, count int, generate func(seed int) *instance.Instance) {
	t.Helper()
	for seed := range count {
		in := generate(seed)
		if got, want := decide(t, in).Verdict == plan.Yes, testkit.BruteForce(in); got != want {
			t.Fatalf("seed %d: got %v, want %v: %+v", seed, got, want, in)
		}
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	for _, kind := range testkit.Kinds {
		t.Run(string(kind), func(t *testing.T) {
			agree(t, 600, func(seed int) *instance.Instance { return testkit.Small(seeded(seed), kind) })
		})
	}
	t.Run("decorated", func(t *testing.T) {
		agree(t, 300, func(seed int) *instance.Instance {
			rng := seeded(seed)
			return decorate(rng, testkit.Small(rng, testkit.General))
		})
	})
	t.Run("ranked", func(t *testing.T) {
		agree(t, 300, func(seed int) *instance.Instance { return rankAll(seeded(seed), randomDAG(seeded(seed), 7, 2), 3) })
	})
	t.Run("unpinned", func(t *testing.T) {
		agree(t, 200, func(seed int) *instance.Instance { return randomDAG(seeded(seed), 6, 5) })
	})
}

func TestDegenerateInstances(t *testing.T) {
	for name, c := range map[string]struct {
		in   *instance.Instance
		want plan.Verdict
	}{
		"empty":    {unpinned(0), plan.Yes},
		"no edges": {unpinned(3), plan.Yes},
		"parallel": {unpinned(2, [2]int32{0, 1}, [2]int32{0, 1}, [2]int32{0, 1}), plan.Yes},
		"cycle":    {unpinned(2, [2]int32{0, 1}, [2]int32{1, 0}), plan.No},
	} {
		if got := decide(t, c.in).Verdict; got != c.want {
			t.Errorf("%s: verdict %d, want %d", name, got, c.want)
		}
	}
}

func TestPlantedInstancesAreDrawn(t *testing.T) {
	for seed := range 3 {
		rng := seeded(seed)
		for name, in := range map[string]*instance.Instance{
			"grid":          testkit.Grid(rng, 1000, 0.3),
			"loose grid":    testkit.Grid(rng, 300, 0.9),
			"unpinned grid": testkit.Grid(rng, 200, 1),
			"st grid":       testkit.GridST(rng, 300, 0.2),
			"nested":        testkit.Nested(rng, 150, seed == 0),
			"level":         testkit.LevelPlanar(rng, 150),
			"zigzag":        testkit.Zigzag(rng, 50, true),
			"curves":        scattered(rng, 150, 0.3, 12),
			"fan":           fan(rng, 100),
			"ranked tree":   rankAll(rng, randomDAG(rng, 2000, 0), math.MaxInt32),
			"tied tree":     rankAll(rng, randomDAG(rng, 60, 0), 3),
			"shared sinks":  sharedSinks(rng, 60),
		} {
			if decide(t, in).Verdict != plan.Yes {
				t.Errorf("%s, seed %d: refuted", name, seed)
			}
		}
	}
}

// The refiner answers most small graphs first, so the embedder is tried alone.
func TestEmbedderFindsWhatTheRefinerFinds(t *testing.T) {
	tried := map[plan.Verdict]int{}
	for seed := range 400 {
		in, j := randomDAG(seeded(seed), 12, 4+seed%5), newJob()
		g, _ := newGraph(in, j.meter)
		k := shrink(g, seed%2 == 0, j.meter)
		b := newEmbedder(k, j.meter)
		if b == nil {
			continue
		}
		guess, want := guessPositions(g, j.meter), Solve(t.Context(), in, Options{}).Verdict
		a := b.run(guess, sat.NewMeter(t.Context(), 50_000))
		if tried[want]++; (a.Verdict == plan.Yes) != (want == plan.Yes) {
			t.Fatalf("seed %d: verdict %d, want %d", seed, a.Verdict, want)
		}
		if want == plan.Yes {
			if err := plan.Check(in, k.expand(a.sketch(), guess)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
	if tried[plan.Yes] < 100 || tried[plan.No] == 0 {
		t.Errorf("too few cases: %v", tried)
	}
}

func TestRefinerResumesAfterAnyPause(t *testing.T) {
	for seed := range 150 {
		rng := seeded(seed)
		in := keepPins(rng, testkit.Grid(rng, 40, 0), 5)
		j := newJob()
		g, _ := newGraph(in, j.meter)
		j.guess = guessPositions(g, j.meter)
		k := shrink(g, true, j.meter)
		r, _ := j.newRefiner(k)
		var a answer
		for turn := int64(1); a.Verdict == plan.Undecided && turn < 1e6; turn += 1 + turn/4 {
			j.meter.Within(turn, func() { a = r.run() })
		}
		if a.Verdict != plan.Yes {
			t.Fatalf("seed %d: verdict %d", seed, a.Verdict)
		}
		if err := plan.Check(in, k.expand(a.sketch(), j.guess)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestEmbedderKeepsPinsAndCurves(t *testing.T) {
	tried, drawn := 0, 0
	for seed := range 1500 {
		rng, j := seeded(seed), newJob()
		in := decorate(rng, testkit.Small(rng, testkit.General))
		if seed%3 == 0 {
			in = scattered(rng, 25, 0.7, 3)
		}
		g, trouble := newGraph(in, j.meter)
		if trouble != nil {
			continue
		}
		k := shrink(g, seed%2 == 0, j.meter)
		b := newEmbedder(k, j.meter)
		if b == nil {
			continue
		}
		tried++
		guess := guessPositions(g, j.meter)
		if a := b.run(guess, sat.NewMeter(t.Context(), 2000)); a.Verdict == plan.Yes {
			drawn++
			if err := plan.Check(in, k.expand(a.sketch(), guess)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
	if tried < 300 || drawn < tried/2 {
		t.Errorf("drew %d of %d", drawn, tried)
	}
}

// Rounds alone lose their way in these.
func TestFewPinsInALargeGraph(t *testing.T) {
	for name, in := range map[string]*instance.Instance{
		"fan":       pinnedFan(seeded(0), 300, 4),
		"grid":      keepPins(seeded(0), testkit.Grid(seeded(0), 2000, 0), 5),
		"scattered": keepPins(seeded(0), scattered(seeded(0), 1000, 0, 1), 5),
	} {
		if got := Solve(t.Context(), in, Options{NeedPlan: true, Budget: 2e6}); got.Verdict != plan.Yes {
			t.Errorf("%s: verdict %d", name, got.Verdict)
		} else if err := plan.Check(in, got.Plan); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestSuspectsAreTight(t *testing.T) {
	in := testkit.Grid(seeded(1), 2000, 0.3)
	pins := spoil(in)
	outcome := decide(t, in)
	missing := slices.ContainsFunc(pins, func(v int32) bool { return !slices.Contains(outcome.Suspects, v) })
	if outcome.Verdict != plan.No || missing || len(outcome.Suspects) > 8 {
		t.Errorf("verdict %d with suspects %v, want a no with %v and little else", outcome.Verdict, outcome.Suspects, pins)
	}
}

func TestFallingPathIsNamed(t *testing.T) {
	in := unpinned(2)
	low, high := in.AddPin(geom.Pt(0, 0)), in.AddPin(geom.Pt(0, 10))
	in.AddEdge(high, 0)
	in.AddEdge(0, low)
	in.AddEdge(0, 1)
	if got := decide(t, in).Suspects; !slices.Equal(got, []int32{0, low, high}) {
		t.Errorf("suspects %v", got)
	}
}

// Nothing but the guess says on which side of a lone pin an edge passes.
func TestEdgesTakeNoDetours(t *testing.T) {
	in := &instance.Instance{}
	e := in.AddEdge(in.AddPin(geom.Pt(0, 0)), in.AddPin(geom.Pt(1000, 1000)))
	rng := seeded(0)
	for range 40 {
		in.AddPin(geom.Pt(rng.Float64()*1000, rng.Float64()*1000))
	}
	p := decide(t, in).Plan
	for v := 2; v < in.Order(); v++ {
		if left := in.Pos[v].X < in.Pos[v].Y; left != (p.VertexOrder[v] < p.EdgeOrder[e]) {
			t.Errorf("the edge goes round the pin at %v", in.Pos[v])
		}
	}
}

func TestBudgetIsDeterministic(t *testing.T) {
	in := scattered(seeded(0), 300, 0.9, 1)
	var outcome plan.Outcome
	named := false
	for budget := int64(1); outcome.Verdict == plan.Undecided; budget *= 2 {
		o := Options{NeedPlan: true, Budget: budget}
		if outcome = Solve(t.Context(), in, o); !reflect.DeepEqual(outcome, Solve(t.Context(), in, o)) {
			t.Fatalf("two outcomes for a budget of %d", budget)
		}
		named = named || outcome.Verdict == plan.Undecided && len(outcome.Suspects) > 0
	}
	if outcome.Verdict != plan.Yes || !named {
		t.Fatalf("verdict %d; a hard part was named: %v", outcome.Verdict, named)
	}
	if err := plan.Check(in, outcome.Plan); err != nil {
		t.Error(err)
	}
}

func TestMemoryBoundGivesUndecided(t *testing.T) {
	j := newJob()
	j.maxBytes = 20_000
	if got := j.decide(scattered(seeded(0), 300, 0.9, 1)); got.Verdict != plan.Undecided || len(got.Suspects) == 0 {
		t.Errorf("verdict %d with %d suspects", got.Verdict, len(got.Suspects))
	}
}

// countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationAnywhereIsHarmless(t *testing.T) {
	for _, in := range []*instance.Instance{testkit.Grid(seeded(0), 2000, 0.5), fan(seeded(0), 100)} {
		for polls, verdict := 0, plan.Undecided; verdict != plan.Yes; polls++ {
			outcome := Solve(&countdown{t.Context(), polls}, in, Options{NeedPlan: true})
			if verdict = outcome.Verdict; verdict == plan.No || verdict == plan.Yes && polls == 0 {
				t.Fatalf("verdict %d after %d polls", verdict, polls)
			} else if verdict == plan.Yes {
				if err := plan.Check(in, outcome.Plan); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}
