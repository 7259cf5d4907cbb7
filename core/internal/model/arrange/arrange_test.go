package arrange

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
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func build(t testing.TB, f *figure.Figure) *Model {
	t.Helper()
	m, err := Build(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func segmentsOf(in *instance.Instance) (segments [][2]geom.Point) {
	for _, e := range in.Edges {
		if e.Drawn {
			segments = append(segments, [2]geom.Point{in.Pos[e.Tail], in.Pos[e.Head]})
		}
	}
	for _, w := range in.Walls {
		segments = append(segments, [2]geom.Point{in.Pos[w.Left], in.Pos[w.Right]})
	}
	return segments
}

// unsound tries all pairs.
func unsound(m *Model) error {
	in := m.Instance
	for _, e := range in.Edges {
		if e.Tail == e.Head || e.Drawn && in.Pos[e.Tail].Y >= in.Pos[e.Head].Y {
			return fmt.Errorf("edge %v does not rise", e)
		}
	}
	for _, w := range in.Walls {
		if p, q := in.Pos[w.Left], in.Pos[w.Right]; p.Y != q.Y || p.X >= q.X {
			return fmt.Errorf("wall from %v to %v", p, q)
		}
	}
	segments := segmentsOf(in)
	for i, s := range segments {
		for _, r := range segments[:i] {
			first, last, meet := geom.Meet(s[0], s[1], r[0], r[1])
			if meet && (first != last || !slices.Contains(s[:], first) || !slices.Contains(r[:], first)) {
				return fmt.Errorf("%v meets %v", s, r)
			}
		}
	}
	return narrowGap(m, segments)
}

func narrowGap(m *Model, segments [][2]geom.Point) error {
	in := m.Instance
	for v, p := range in.Pos {
		if !in.Pinned[v] {
			continue
		}
		for u, q := range in.Pos[:v] {
			if in.Pinned[u] && math.Abs(p.Y-q.Y) <= m.Tolerance && (p.Y != q.Y || math.Abs(p.X-q.X) <= m.Tolerance) {
				return fmt.Errorf("pins at %v and %v", p, q)
			}
		}
		for _, s := range segments {
			near := s[0].Y < p.Y && p.Y < s[1].Y && math.Abs(geom.XAt(s[0], s[1], p.Y)-p.X) <= m.Tolerance
			if near || p != s[0] && p != s[1] && geom.OnSegment(p, s[0], s[1]) {
				return fmt.Errorf("%v passes %v", s, p)
			}
		}
	}
	return nil
}

// strays reports a point of one set of segments that is far from the other.
func strays(these, those [][2]geom.Point, limit float64) error {
	for _, s := range these {
		for _, t := range []float64{0.1, 0.5, 0.83} {
			p := s[0].Lerp(s[1], t)
			near := func(r [2]geom.Point) bool { return p.Dist(geom.Nearest(p, r[0], r[1])) <= limit }
			if s[0].Dist(s[1]) > limit && !slices.ContainsFunc(those, near) {
				return fmt.Errorf("%v has no counterpart", p)
			}
		}
	}
	return nil
}

func TestAnyMessBecomesSound(t *testing.T) {
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		noise := []float64{0, 1e-13, 1e-7, 1e-6, 3e-6, 1e-5, 0.5}[seed%7]
		stretch := []geom.Point{{X: 1, Y: 1}, {X: 1e8, Y: 1e8}, {X: 100, Y: 2e-6}, {X: 2e-6, Y: 2e-6}, {X: 33.3, Y: 0.7}}[seed%5]
		f := figuretest.Mess(rng, func() geom.Point {
			return geom.Pt(float64(rng.IntN(6))*stretch.X+noise*rng.NormFloat64(), float64(rng.IntN(6))*stretch.Y+noise*rng.NormFloat64())
		})
		var drawn [][2]geom.Point
		for i, e := range f.Edges {
			for path := f.Path(nil, int32(i)); e.Drawn && len(path) > 1; path = path[1:] {
				drawn = append(drawn, [2]geom.Point(path))
			}
		}
		m := build(t, f)
		made, limit := segmentsOf(m.Instance), 50*m.Tolerance
		if err := errors.Join(unsound(m), strays(drawn, made, limit), strays(made, drawn, limit)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestFlawsAndBuriedPins(t *testing.T) {
	for _, c := range []struct {
		name, text string
		flaws      []FlawKind
		buried     []int32
	}{
		{"clean", "a 0,0; b 0,9; c; a=b 3,3; a-c", nil, nil},
		{"crossing", "a 0,0; b 9,9; c 9,0; d 0,9; a=b; c=d", []FlawKind{Crossing}, nil},
		{"bus", "a 0,0; b -5,9; c 5,9; a=b 0,5; a=c 0,5", []FlawKind{Shared}, nil},
		{"orthogonal", "a 0,0; b 5,9; a=b 0,5 5,5.0000000000001", []FlawKind{Level}, nil},
		{"backward", "a 0,9; b 0,0; a=b", []FlawKind{Backward}, nil},
		{"loop", "a 0,0; a=a 5,5 5,-5", []FlawKind{Loop}, nil},
		{"ports", "a 0,0 10,10; b 0,50; c 30,50; a=b 5,-10; a=c 0,-5", nil, nil},
		{"on an edge", "a 0,0; b 0,9; c 1e-9,4; d; a=b; c-d", []FlawKind{Through}, []int32{2}},
		{"on an edge, but done", "a 0,0; b 0,9; c 0,4; d; a=b; a-d", []FlawKind{Through}, nil},
		{"on a wall, with a loop", "a 0,0; b 9,0; c 4,0; a=b; c-c", []FlawKind{Level, Through}, []int32{2}},
		{"stacked", "a 0,0; b 0,0; c 0,0; a-b", []FlawKind{Stacked, Stacked}, []int32{0, 1}},
	} {
		m := build(t, figuretest.Parse(c.text))
		var kinds []FlawKind
		for _, flaw := range m.Flaws {
			kinds = append(kinds, flaw.Kind)
		}
		if err := unsound(m); err != nil || !slices.Equal(kinds, c.flaws) || !slices.Equal(m.Buried, c.buried) {
			t.Errorf("%s: flaws %v, buried %v, %v", c.name, m.Flaws, m.Buried, err)
		}
	}
}

func TestRanksGoToTheOuterPieces(t *testing.T) {
	f := figuretest.Parse("a 0,0; b 0,9; c; a=b 1,1 2,2 2,7; a-c; c-c")
	f.Edges[0].OutRank, f.Edges[0].InRank, f.Edges[1].OutRank = 1, 2, 3
	m := build(t, f)
	const open = instance.NoRank
	want := []instance.Edge{
		{Tail: 0, Head: 2, OutRank: 3, InRank: open},
		{Tail: 0, Head: 3, OutRank: 1, InRank: open, Drawn: true},
		{Tail: 3, Head: 4, OutRank: open, InRank: open, Drawn: true},
		{Tail: 4, Head: 1, OutRank: open, InRank: 2, Drawn: true},
	}
	if !slices.Equal(m.Instance.Edges, want) || !slices.Equal(m.Edge, []int32{-1, 0, -1}) {
		t.Errorf("edges %v, from %v", m.Instance.Edges, m.Edge)
	}
	if got := m.Nodes([]int32{4, 2, 3}); !slices.Equal(got, []int32{0, 2}) {
		t.Errorf("nodes %v", got)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, figuretest.Grid(10)); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func BenchmarkBuild(b *testing.B) {
	for name, f := range map[string]*figure.Figure{
		"tiny": figuretest.Grid(3), "grid": figuretest.Grid(224), "fan": figuretest.Fan(100_000), "slats": figuretest.Slats(100_000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				build(b, f)
			}
		})
	}
}
