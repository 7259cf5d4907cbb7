package solve

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/chain"
	"github.com/upe/upe/core/internal/decide/search"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 9)) }

// union sets instances side by side, each lifted by so much more than the one before.
func union(lift float64, pieces ...*instance.Instance) *instance.Instance {
	const apart = 1e5
	whole := &instance.Instance{}
	for i, piece := range pieces {
		base := int32(whole.Order())
		whole.Pinned = append(whole.Pinned, piece.Pinned...)
		for _, p := range piece.Pos {
			whole.Pos = append(whole.Pos, p.Add(geom.Pt(apart, lift).Scale(float64(i))))
		}
		for _, e := range piece.Edges {
			e.Tail, e.Head = e.Tail+base, e.Head+base
			whole.Edges = append(whole.Edges, e)
		}
		for _, w := range piece.Walls {
			whole.Walls = append(whole.Walls, instance.Wall{Left: w.Left + base, Right: w.Right + base})
		}
	}
	return whole
}

const farAbove = 1e6

// crossed is two edges between two rows that must cross.
func crossed() *instance.Instance {
	in := &instance.Instance{}
	in.AddEdge(in.AddPin(geom.Pt(0, 0)), in.AddPin(geom.Pt(1, 1)))
	in.AddEdge(in.AddPin(geom.Pt(1, 0)), in.AddPin(geom.Pt(0, 1)))
	return in
}

func TestPartsAgreeWithOneSearch(t *testing.T) {
	for seed := range 2000 {
		rng := seeded(seed)
		var pieces []*instance.Instance
		for range rng.IntN(4) {
			piece := testkit.Small(rng, testkit.Kinds[rng.IntN(len(testkit.Kinds))])
			if rng.IntN(4) == 0 {
				clear(piece.Pinned)
				piece.Walls = nil
				for e := range piece.Edges {
					piece.Edges[e].Drawn = false
				}
			}
			pieces = append(pieces, piece)
		}
		in := testkit.Shuffled(rng, union([]float64{0, 400, farAbove}[seed%3], pieces...))
		want := search.Solve(t.Context(), in, search.Options{}).Verdict
		for _, solver := range []Solver{Auto, Search} {
			got, used, err := Decide(t.Context(), in, Options{Solver: solver, NeedPlan: true})
			if err == nil && got.Verdict == plan.Yes {
				err = plan.Check(in, got.Plan)
			}
			if err != nil || got.Verdict != want || solver == Search && used != Search {
				t.Fatalf("seed %d, solver %q: verdict %d by %s, want %d; %v", seed, solver, got.Verdict, used, want, err)
			}
		}
	}
}

func TestMostGeneralSolverIsNamed(t *testing.T) {
	rng := seeded(0)
	nested, path := testkit.Nested(rng, 40, false), testkit.Zigzag(rng, 40, false)
	for want, in := range map[Solver]*instance.Instance{
		ST:     union(farAbove, nested, nested),
		Chain:  union(farAbove, nested, path),
		Level:  union(farAbove, path, testkit.LevelPlanar(rng, 40), nested),
		Search: union(farAbove, path, testkit.Grid(rng, 100, 0.3)),
	} {
		outcome, got, _ := Decide(t.Context(), in, Options{})
		if got != want || outcome.Verdict != plan.Yes || Special(in) != (want != Search) {
			t.Errorf("verdict %d by %s, special %v; want yes by %s", outcome.Verdict, got, Special(in), want)
		}
	}
}

func TestForcedSolverRefusesOtherClasses(t *testing.T) {
	for _, solver := range []Solver{ST, Chain, Level, "magic"} {
		var class *ClassError
		if _, _, err := Decide(t.Context(), crossed(), Options{Solver: solver}); !errors.As(err, &class) || class.Solver != solver {
			t.Errorf("%s: error %v", solver, err)
		}
	}
}

func TestSearchTakesOverFromASolverAtItsBound(t *testing.T) {
	defer func() { solveChain = chain.SolveWithin }()
	solveChain = func(context.Context, *instance.Instance, bool, int64) (plan.Outcome, bool) {
		return plan.Outcome{}, false
	}
	path := testkit.Zigzag(seeded(0), 40, true)
	outcome, used, err := Decide(t.Context(), path, Options{NeedPlan: true})
	if err != nil || used != Search || outcome.Verdict != plan.Yes || plan.Check(path, outcome.Plan) != nil {
		t.Errorf("auto: verdict %d by %s; %v", outcome.Verdict, used, err)
	}
}

func TestTheSoonerOfChainAndSearchAnswers(t *testing.T) {
	for want, turns := range map[Solver]int{Chain: 200, Search: 20_000} {
		// With free turns and few ranks, nearly every part of a path is tight.
		path := &instance.Instance{}
		for v := range int32(turns) {
			if path.AddFree(); v > 0 {
				path.AddEdge(v-v%2, v-1+v%2)
			}
		}
		path.Edges[0].InRank, path.Edges[1].InRank, path.Edges[10].InRank, path.Edges[11].InRank = 0, 1, 1, 0
		outcome, used, _ := Decide(t.Context(), path, Options{NeedPlan: true})
		if used != want || outcome.Verdict != plan.Yes || plan.Check(path, outcome.Plan) != nil {
			t.Errorf("%d turns: verdict %d by %s, want yes by %s", turns, outcome.Verdict, used, want)
		}
	}
}

func TestSuspectsAreVerticesOfTheWhole(t *testing.T) {
	grid := testkit.Grid(seeded(0), 400, 0.3)
	outcome, _, _ := Decide(t.Context(), union(farAbove, grid, crossed()), Options{})
	n := int32(grid.Order())
	if outcome.Verdict != plan.No || !slices.Equal(outcome.Suspects, []int32{n, n + 1, n + 2, n + 3}) {
		t.Errorf("verdict %d with suspects %v", outcome.Verdict, outcome.Suspects)
	}
}

func TestOutcomeDoesNotDependOnCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var pieces []*instance.Instance
	for seed := range 8 {
		pieces = append(pieces, testkit.Grid(seeded(seed), 200, 0.5))
	}
	drawable, spoilt := union(farAbove, pieces...), union(farAbove, append(pieces, crossed(), crossed())...)
	for _, in := range []*instance.Instance{drawable, spoilt} {
		for _, budget := range []int64{0, 10_000} {
			var outcomes [2]plan.Outcome
			for i, cores := range []int{1, 8} {
				runtime.GOMAXPROCS(cores)
				outcomes[i], _, _ = Decide(t.Context(), in, Options{NeedPlan: true, Budget: budget})
			}
			if !reflect.DeepEqual(outcomes[0], outcomes[1]) {
				t.Errorf("budget %d: the outcomes on one core and on eight differ", budget)
			}
		}
	}
}

func TestCancellationDoesNotWaitForASolver(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := &part{Instance: crossed()}
	no := runOnAllCores(ctx, []*part{p}, func(context.Context, *part) plan.Outcome {
		cancel()
		<-t.Context().Done()
		return plan.Outcome{Verdict: plan.No}
	})
	if no >= 0 || p.outcome.Verdict != plan.Undecided {
		t.Errorf("verdict %d", p.outcome.Verdict)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != "fault" {
			t.Errorf("recovered %v", got)
		}
	}()
	runOnAllCores(t.Context(), []*part{{}}, func(context.Context, *part) plan.Outcome { panic("fault") })
}
