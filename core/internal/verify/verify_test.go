package verify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

// erased returns f with the chosen nodes free, and their edges and the chosen ones undrawn.
func erased(f *figure.Figure, node, edge func(int) bool) *figure.Figure {
	f = f.Clone()
	for v := range f.Nodes {
		f.Nodes[v].Pinned = !node(v)
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Drawn = !edge(i) && f.Nodes[e.Tail].Pinned && f.Nodes[e.Head].Pinned
	}
	return f
}

func always(int) bool { return true }
func never(int) bool  { return false }

func inspect(t testing.TB, partial, complete *figure.Figure) Report {
	t.Helper()
	report, err := Inspect(t.Context(), partial, complete)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func findings(r Report, grazing bool) (found []string) {
	for _, fault := range r.Faults {
		found = append(found, fault.String())
	}
	for _, c := range r.Crossings {
		if !c.Grazing {
			found = append(found, fmt.Sprint("cross ", c.Edges))
		} else if grazing {
			found = append(found, fmt.Sprint("graze ", c.Edges))
		}
	}
	slices.Sort(found)
	return found
}

// allPairs is the obvious way to find contacts between flattened edges and nodes.
func allPairs(partial, f *figure.Figure) (found []string) {
	paths := make([][]geom.Point, len(f.Edges))
	for i := range f.Edges {
		paths[i] = f.Path(nil, int32(i))
	}
	for v, n := range f.Nodes {
		for u, other := range f.Nodes[:v] {
			if n.Pos == other.Pos && (!partial.Nodes[u].Pinned || !partial.Nodes[v].Pinned) {
				found = append(found, fmt.Sprintf("node %d lies on node %d", v, u))
			}
		}
		for i, e := range f.Edges {
			foreign := int(e.Tail) != v && int(e.Head) != v
			if foreign && (!partial.Nodes[v].Pinned || !partial.Edges[i].Drawn) && touch(paths[i], []geom.Point{n.Pos, n.Pos}, nil) {
				found = append(found, fmt.Sprintf("node %d lies on edge %d", v, i))
			}
		}
	}
	for j, e := range f.Edges {
		for i, g := range f.Edges[:j] {
			var boxes []geom.Rect
			for _, v := range []int32{e.Tail, e.Head} {
				if v == g.Tail || v == g.Head {
					boxes = append(boxes, f.Nodes[v].Box().Grow(1e-6))
				}
			}
			if (!partial.Edges[i].Drawn || !partial.Edges[j].Drawn) && touch(paths[i], paths[j], boxes) {
				found = append(found, fmt.Sprint("cross ", []int{i, j}))
			}
		}
	}
	slices.Sort(found)
	return found
}

func touch(p, q []geom.Point, boxes []geom.Rect) bool {
	for i := 1; i < len(p); i++ {
		for j := 1; j < len(q); j++ {
			first, last, meet := geom.Meet(p[i-1], p[i], q[j-1], q[j])
			if meet && !slices.ContainsFunc(boxes, func(r geom.Rect) bool { return r.Holds(first) && r.Holds(last) }) {
				return true
			}
		}
	}
	return false
}

func agreeWithAllPairs(t *testing.T, rng *rand.Rand, f *figure.Figure) {
	t.Helper()
	partial := erased(f, func(int) bool { return rng.IntN(4) == 0 }, func(int) bool { return rng.IntN(2) == 0 })
	if got, want := findings(inspect(t, partial, f), false), allPairs(partial, f); !slices.Equal(got, want) {
		t.Fatalf("found %v, want %v", got, want)
	}
}

func TestDegenerateFiguresAgreeWithAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		f := figuretest.Mess(rng, func() geom.Point { return geom.Pt(float64(rng.IntN(6)), float64(rng.IntN(6))).Scale(0.1) })
		for v := range f.Nodes {
			f.Nodes[v].Half = geom.Pt(0.1, 0.05).Scale(float64(round % 3))
		}
		agreeWithAllPairs(t, rng, f)
	}
}

// sway turns each straight edge into an S-shaped curve between the boxes of its nodes.
func sway(f *figure.Figure, half float64) *figure.Figure {
	for i := range f.Edges {
		e := &f.Edges[i]
		p, q := f.Nodes[e.Tail].Pos, f.Nodes[e.Head].Pos
		p, q = p.Lerp(q, half/p.Dist(q)), q.Lerp(p, half/p.Dist(q))
		lift := geom.Pt(0, (q.Y-p.Y)/3)
		e.Route = figure.Route{Curved: true, Points: []geom.Point{p, p.Add(lift), q.Sub(lift), q}}
		f.Nodes[e.Tail].Half, f.Nodes[e.Head].Half = geom.Pt(half, half), geom.Pt(half, half)
	}
	return f
}

// These are crowded enough for searches to use bundles.
func TestCrowdsAgreeWithAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 24 {
		f := []func(int) *figure.Figure{figuretest.Fan, figuretest.Slats}[round%2](200)
		for range 6 {
			n := &f.Nodes[1+rng.IntN(len(f.Nodes)-1)]
			n.Pos.X += float64(rng.IntN(9)-4) * 5
		}
		if round%4 >= 2 {
			sway(f, 2)
		}
		agreeWithAllPairs(t, rng, f)
	}
}

func TestFindings(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
		backward   []int32
	}{
		{name: "clean", text: "a 0,0; b 0,9; a=b; a=b 3,3; a=a 2,-1 1,-2"},
		{name: "parallel edges on one line", text: "a 0,0 1,1; b 0,9 1,1; a=b; a=b", want: []string{"cross [0 1]"}},
		{name: "a crossing in a shared box", text: "a 0,0 5,5; b -9,20; c 9,20; a=b 1,1; a=c -1,1"},
		{name: "a hair apart", text: "a 0,0; b 3,9; c 1.0000000000000002,3; d 9,9; a=b; c=d"},
		{name: "level and down", text: "a 0,0; b 5,0; c 0,9; a=b; a=c -2,5 -4,4", backward: []int32{0, 1}},
		{name: "right angles", text: "a 0,0; b 9,9; c 20,9; a=b 0,4 9,4; a=c 20,0"},
		{name: "right angles from ports off the centres", text: "a 0,0 4,4; b 20,9 4,4; a=b 4,-2 10,-2 10,11 16,11"},
		{name: "right angles that dip", text: "a 0,0; b 9,9; a=b 0,6 4,6 4,3 9,3", backward: []int32{0}},
		{name: "right angles to a lower node", text: "a 0,0 4,4; b 20,-1 4,4; a=b 4,0 16,0", backward: []int32{0}},
		{name: "a level piece among slanted ones", text: "a 0,0; b 9,9; a=b 2,4 6,4", backward: []int32{0}},
		{name: "a slant to a point that is no port", text: "a 0,0 2,2; b 20,9; a=b 6,-1 20,-1", backward: []int32{0}},
		{name: "a dip between steps", text: "a 0,0; b 0,100; a~b 0,0 9,100.1 9,-0.1 0,100", backward: []int32{0}},
		{name: "a pause between steps", text: "a 0,0; b 0,100; a~b 0,0 9,99 9,1 0,100"},
		{
			name: "a curve that bulges past its polyline",
			text: "a 0,0; b 0,120; c 32.8,4; d 32.8,5.5; a~b 0,0 100,0 100,120 0,120; c=d",
			want: []string{"graze [0 1]"},
		},
		{name: "a node on a true curve", text: "a 0,0; b 0,64; c 21,2.75; a~b 0,0 64,0 64,64 0,64", want: []string{"node 2 lies on edge 0"}},
		{name: "tangent curves from a point", text: "a 0,0; b 9,30; c 19,30; a~b 0,0 0,9 9,9 9,30; a~c 0,0 0,9 19,9 19,30"},
	} {
		f := figuretest.Parse(c.text)
		report := inspect(t, erased(f, never, always), f)
		if got := findings(report, true); !slices.Equal(got, c.want) || !slices.Equal(report.Backward, c.backward) {
			t.Errorf("%s: %v, backward %v", c.name, got, report.Backward)
		}
	}
}

func TestLosses(t *testing.T) {
	partial := figuretest.Parse("a 0,0; b 0,9; c; a=b; a-c")
	for want, spoil := range map[FaultKind]func(f *figure.Figure){
		GraphChanged: func(f *figure.Figure) { f.Edges[1].Tail = 1 },
		NodeMoved:    func(f *figure.Figure) { f.Nodes[1].Pos.X = 1e-300 },
		EdgeChanged:  func(f *figure.Figure) { f.Edges[0].Route.HeadTip = &geom.Point{Y: 8} },
		NodeUnplaced: func(f *figure.Figure) { f.Nodes[2].Pos.Y = math.NaN() },
		EdgeUndrawn:  func(f *figure.Figure) { f.Edges[1].Drawn = false },
	} {
		f := figuretest.Parse("a 0,0; b 0,9; c 5,5; a=b; a=c")
		spoil(f)
		if r := inspect(t, partial, f); r.Clean() || r.Faults[0].Kind != want {
			t.Errorf("want kind %d, got %v", want, r.Faults)
		}
	}
}

func TestRanks(t *testing.T) {
	for _, text := range []string{ // edge 0 is left of edge 1 at both ends
		"a 0,0; b 0,9; a=b -1,4; a=b",
		"a 0,0; b 0,9; a=b 1,3; a=b 1.0000000000000002,3",
		"a 0,0 3,3; b 0,20 3,3; a=b 1,1 -2,5 -2,15 1,19; a=b",
		"a 0,0 3,3; b 0,20 3,3; a=b 0,3 -1,9 0,17; a=b 0,3 1,12 0,17",
	} {
		for _, c := range []struct{ out, in, faults int32 }{{2, 2, 0}, {1, 1, 0}, {0, 2, 1}, {0, 0, 2}, {figure.NoRank, 0, 1}} {
			f := figuretest.Parse(text)
			f.Edges[0].OutRank, f.Edges[0].InRank, f.Edges[1].OutRank, f.Edges[1].InRank = 1, 1, c.out, c.in
			if r := inspect(t, erased(f, never, always), f); len(r.Faults) != int(c.faults) {
				t.Errorf("%s with %v: %v", text, c, r.Faults)
			}
		}
	}
}

func TestKeptEdgesThatAreLevelOrOneUpToNoiseHaveNoOrder(t *testing.T) {
	for _, text := range []string{"a 0,0; b 9,1e-13; c 0,9; a=b; a=c", "a 0,0; b 1e-13,20; c -5,20; a=b; a=c 0,9"} {
		f := figuretest.Parse(text)
		f.Edges[0].OutRank, f.Edges[1].OutRank = 1, 2
		if r := inspect(t, f, f); !r.Clean() {
			t.Errorf("%s: %v", text, r.Faults)
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := figuretest.Grid(10)
	if _, err := Inspect(ctx, erased(f, always, always), f); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func BenchmarkInspect(b *testing.B) {
	for _, c := range []struct {
		name  string
		f     *figure.Figure
		every int
	}{
		{"tiny", figuretest.Grid(5), 1}, {"grid-few", figuretest.Grid(316), 10007}, {"grid-fifth", figuretest.Grid(316), 5},
		{"grid-all", figuretest.Grid(316), 1}, {"grid-curved", sway(figuretest.Grid(316), 18), 5},
		{"fan", figuretest.Fan(100_000), 1}, {"fan-curved", sway(figuretest.Fan(1000), 4), 1}, {"slats", figuretest.Slats(100_000), 1},
	} {
		partial := erased(c.f, func(v int) bool { return v%c.every == 0 }, never)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if report := inspect(b, partial, c.f); !report.Clean() {
					b.Fatal(findings(report, true)[0])
				}
			}
		})
	}
}

func TestRanksOfEdgesThatLeaveBySides(t *testing.T) {
	// From left to right: by the left side below its middle and above it, by the top, and by the right side.
	f := figuretest.Parse("a 0,0 4,4; b -20,20; c -10,20; d 0,20; e 10,20; a=b -4,-2 -20,-2; a=c -4,2 -10,2; a=d; a=e 10,0")
	for ranks, sound := range map[[4]int32]bool{{0, 1, 2, 3}: true, {1, 0, 2, 3}: false, {0, 1, 3, 2}: false} {
		for e, rank := range ranks {
			f.Edges[e].OutRank = rank
		}
		if report := inspect(t, erased(f, never, always), f); report.Clean() != sound {
			t.Errorf("ranks %v: %+v", ranks, report)
		}
	}
}

func TestInspectionGivesUpBeyondALimitOfCrossings(t *testing.T) {
	// Three edges that cross one another.
	complete := figuretest.Parse("a 0,0; b 10,0; c 30,0; x 30,10; y 10,10; z 0,10; a=x; b=y; c=z")
	partial := erased(complete, never, always)
	if report, err := InspectUpTo(t.Context(), partial, complete, 3); err != nil || len(report.Crossings) != 3 {
		t.Errorf("at the limit: %+v, %v", report, err)
	}
	if _, err := InspectUpTo(t.Context(), partial, complete, 2); !errors.Is(err, ErrTangled) {
		t.Errorf("beyond the limit: %v", err)
	}
}
