package square

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
	"github.com/upe/upe/core/internal/verify"
)

var boxOutline = []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// boxes parses a figure, and makes every node a box.
func boxes(text string) *figure.Figure {
	f := figuretest.Parse(text)
	for v := range f.Nodes {
		if f.Nodes[v].Outline = boxOutline; f.Nodes[v].Bare() {
			f.Nodes[v].Half = geom.Pt(27, 18)
		}
	}
	return f
}

func inspect(t testing.TB, partial, draft *figure.Figure) verify.Report {
	t.Helper()
	report, err := verify.Inspect(t.Context(), partial, figuretest.AsDrawn(draft))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func squared(ctx context.Context, draft *figure.Figure) *figure.Figure {
	f := draft.Clone()
	Apply(ctx, scoring.Whole(f, scoring.Measure(f)), nil)
	return f
}

func mustSquare(t testing.TB, partial, draft *figure.Figure) *figure.Figure {
	t.Helper()
	f := squared(t.Context(), draft)
	if report, slanted := inspect(t, partial, f), Slanted(partial, f); !report.Clean() || len(slanted) > 0 {
		t.Fatalf("edges %v slant, and the verifier found %+v", slanted, report)
	}
	return f
}

// randomRows returns a graph of nodes of many shapes and sizes, and its drawing in rows.
func randomRows(ctx context.Context, rng *rand.Rand, nodes, extraEdges int) (bare, draft *figure.Figure) {
	diamond := []geom.Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}
	bare = &figure.Figure{Top: geom.Pt(0, -1), Right: geom.Pt(1, 0), Lenient: true}
	for v := range int32(nodes) {
		bare.Nodes = append(bare.Nodes, figure.Node{
			Half: geom.Pt(float64(10+rng.IntN(40)), float64(8+rng.IntN(20))), Group: figure.NoGroup,
			Outline: [][]geom.Point{nil, boxOutline, diamond}[rng.IntN(3)],
		})
		if v > 0 {
			figuretest.Join(bare, v-1-rng.Int32N(min(v, 20)), v)
		}
	}
	for range extraEdges {
		v := 1 + rng.Int32N(int32(nodes-1))
		figuretest.Join(bare, v-1-rng.Int32N(min(v, 20)), v)
	}
	draft, _ = layered.Draw(ctx, bare)
	Widen(draft, scoring.Measure(draft))
	return bare, draft
}

func TestRandomDraftsKeepWhatTheyWere(t *testing.T) {
	planar := 0
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 0))
		bare, draft := randomRows(t.Context(), rng, 3+rng.IntN(18), rng.IntN(9))
		f := squared(t.Context(), draft)
		before, after := inspect(t, bare, draft), inspect(t, bare, f)
		if before.Clean() {
			planar++
		}
		if len(after.Backward)+len(after.Faults) > 0 || before.Clean() && !after.Clean() || len(Slanted(bare, f)) > 0 {
			t.Errorf("seed %d: %+v became %+v, and %v slant", seed, before, after, Slanted(bare, f))
		}
		for e := range int32(len(f.Edges)) {
			path := visible(f, e)
			for v, n := range f.Nodes {
				for i := 1; i < len(path) && int32(v) != f.Edges[e].Tail && int32(v) != f.Edges[e].Head; i++ {
					if n.Box().Meets(geom.Span(path[i-1], path[i])) {
						t.Errorf("seed %d: edge %d runs through node %d", seed, e, v)
					}
				}
			}
		}
		if seed%8 == 0 && !reflect.DeepEqual(f, squared(t.Context(), draft)) {
			t.Errorf("seed %d gave two results", seed)
		}
	}
	if planar < 8 || planar == 30 {
		t.Errorf("%d drafts were planar, so one kind was hardly tested", planar)
	}
}

func TestAChannelIsSharedEvenly(t *testing.T) {
	f := boxes("a 0,0; b 71,0; c 142,0; d 213,0; w 329,120; x 400,120; y 471,120; z 542,120; a-x; b-y; c-z; e 613,120")
	done := mustSquare(t, f, f)
	var levels []float64
	for _, e := range done.Edges {
		if len(e.Route.Points) != 2 {
			t.Fatalf("an edge runs through %v", e.Route.Points)
		}
		levels = append(levels, e.Route.Points[0].Y)
	}
	if levels[1] != 60 || levels[0]+levels[2] != 120 || levels[0]-levels[1] < scoring.Measure(f).Clearance {
		t.Errorf("the level pieces are at %v", levels)
	}
}

func TestAWideFanFindsRoom(t *testing.T) {
	text := "hub 0,0"
	for i := range 300 {
		text += fmt.Sprintf("; leaf%d %d,400; hub-leaf%[1]d", i, 70*(i-100))
	}
	f := boxes(text)
	mustSquare(t, f, f)
}

func TestLoopsStandOutOfTheirNode(t *testing.T) {
	f := boxes("a 0,0; a-a; a-a; a-a; b 0,90; a-b")
	done := mustSquare(t, f, f)
	for _, e := range done.Edges[:3] {
		if reach := geom.Bounds(e.Route.Points).Union(f.Nodes[0].Box()).Half().Sub(f.Nodes[0].Half); max(reach.X, reach.Y) < 4 {
			t.Errorf("a loop runs through %v", e.Route.Points)
		}
	}
}

func TestWhatIsSparedOrLateKeepsItsPolyline(t *testing.T) {
	f := boxes("a 0,0; b 200,100; c -200,100; a-b; a-c")
	spared := f.Clone()
	Apply(t.Context(), scoring.Whole(spared, scoring.Measure(f)), []int32{1})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for done, want := range map[*figure.Figure][]int32{spared: {1}, squared(ctx, f): {0, 1}} {
		if got := Slanted(f, done); !slices.Equal(got, want) || !inspect(t, f, done).Clean() {
			t.Errorf("%v slant, want %v", got, want)
		}
	}
}

func TestWideningMakesRoomForEachTrack(t *testing.T) {
	for leaves, grows := range map[int]bool{2: false, 30: true} {
		f := boxes("hub 0,0")
		for i := range leaves {
			f.Nodes = append(f.Nodes, figure.Node{Pos: geom.Pt(float64(70*i), 72), Half: geom.Pt(27, 18)})
			figuretest.Join(f, 0, int32(i+1))
		}
		f.Nodes[0].Pinned = false
		bare := f.Clone()
		if Widen(f, scoring.Measure(f)); f.Nodes[1].Pos.Y > 72 != grows || !inspect(t, bare, f).Clean() {
			t.Errorf("%d leaves are at height %v", leaves, f.Nodes[1].Pos.Y)
		}
	}
}

func TestGrids(t *testing.T) {
	for text, step := range map[string]float64{
		"a 5,0; b 80,25; c 130,100; d 205,175":                       25,
		"a 10,-4 10,4; b 97,53 17,7; c 173,91 13,9; d 251,129 11,11": 40, // top left corners
		"a 3,1; b 82,27; c 131,104; d 207,173":                       0,
		"a 0,0; b 50,50":                                             0, // too few to tell
	} {
		f := figuretest.Parse(text)
		if f.Top, f.Right = geom.Pt(0, 1), geom.Pt(1, 0); gridOf(f).step != step {
			t.Errorf("%s: the grid is %+v", text, gridOf(f))
		}
	}
}

func TestATightChainDoesNotCrampARoomyOne(t *testing.T) {
	s := spread{
		limits: []span{{0, 4}, {0, 4}, {0, 100}, {0, 100}},
		wishes: []float64{2, 2, 50, 50},
		links:  []link{{low: 0, high: 1, gap: 1, wanted: 10}, {low: 2, high: 3, gap: 1, wanted: 10}},
	}
	s.share(0)
	if at := s.place(); at[1]-at[0] < 3.3 || math.Abs(at[0]+at[1]-4) > 1e-9 || at[2] != 45 || at[3] != 55 {
		t.Errorf("the places are %v", at)
	}
}

func BenchmarkApply(b *testing.B) {
	for _, nodes := range []int{30, 300, 3000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			bare, draft := randomRows(b.Context(), rand.New(rand.NewPCG(1, 0)), nodes, nodes/4)
			var done *figure.Figure
			for b.Loop() {
				done = squared(b.Context(), draft)
			}
			b.ReportMetric(float64(len(Slanted(bare, done))), "slanted")
		})
	}
}
