package arrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/figure/figuretest"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/verify"
)

// In each figure the new edge from s must reach the pin m, which lies between two drawn edges of s.
func TestOwnBoxIsNoObstacle(t *testing.T) {
	const nodes = "s 0,0 10,10; m 0,50; t 0,100; s-m; "
	for name, c := range map[string]struct {
		edges    string
		possible bool
	}{
		"ports that cross":           {"s=t 5,2 -20,15 -20,60; s=t -5,2 20,15 20,60", true},
		"a shared run in the box":    {"s=t 0,5 -20,30 -20,60; s=t 0,5 20,30 20,60", true},
		"a shared port":              {"s=t 0,10 -20,30 -20,60; s=t 0,10 20,30 20,60", true},
		"a detour over the centre":   {"s=t 8,0 8,5 -20,15 -20,60; s=t 9,0 20,30 20,60", true},
		"a loop inside the box":      {"s=t -20,30; s=t 20,30; s=s -9,3 9,3", true},
		"a shared run past the port": {"s=t 0,10.01 -20,30 -20,60; s=t 0,10.01 20,30 20,60", false},
		"a crossing past the box":    {"s=t 5,11 -20,15 -20,60; s=t -5,11 20,15 20,60", false},
	} {
		m := build(t, figuretest.Parse(nodes+c.edges))
		if err := unsound(m); err != nil || testkit.BruteForce(m.Instance) != c.possible {
			t.Errorf("%s: possible is not %v, or %v", name, c.possible, err)
		}
	}
}

func TestABoxStaysAsItIsUnlessItMatters(t *testing.T) {
	for _, text := range []string{
		"s 0,0 10,10; t 0,100; s=t 5,2; s-x",
		"s 0,0 10,10; t 0,100; s=t 5,-2 5,2; t-x",
	} {
		if m := build(t, figuretest.Parse(text)); !slices.Contains(m.Instance.Pos, geom.Pt(5, 2)) {
			t.Errorf("%s: pins at %v", text, m.Instance.Pos)
		}
	}
}

// withNewEdge returns the figure with its one new edge, the first, drawn along a path.
func withNewEdge(f *figure.Figure, path []geom.Point) *figure.Figure {
	f = f.Clone()
	f.Edges[0].Drawn, f.Edges[0].Route.Points = true, path[1:len(path)-1]
	return f
}

func clearOf(m *Model, path []geom.Point) bool {
	for _, s := range segmentsOf(m.Instance) {
		for i := 1; i < len(path); i++ {
			first, last, meet := geom.Meet(s[0], s[1], path[i-1], path[i])
			if meet && (first != last || first != path[0] && first != path[len(path)-1]) {
				return false
			}
		}
	}
	return true
}

// Whatever path the instance allows is, once threaded, valid among the edges as they really run.
func TestThread(t *testing.T) {
	rng, threaded := rand.New(rand.NewPCG(5, 5)), 0
	for _, text := range []string{
		"s 0,0 10,10; m 1,50; t 0,100; s-m; s=t 0,10 -20,30; s=t 0,10 20,30",
		"s 0,100 10,10; m 1,50; t 0,0; m-s; t=s -20,70 3,90; t=s 20,70 3,90",
		"s 0,0 10,10; m 50,40; t 90,90; s-m; s=t 10,2 12,60; s=t 10,2 90,10",
	} {
		f := figuretest.Parse(text)
		m, e := build(t, f), &f.Edges[0]
		for range 4000 {
			bend := f.Nodes[0].Pos.Add(geom.Pt(rng.Float64()*40-20, rng.Float64()*40-20))
			path := []geom.Point{f.Nodes[e.Tail].Pos, bend, f.Nodes[e.Head].Pos}
			if !figure.Rising(path) || !clearOf(m, path) {
				continue
			}
			mended := m.Thread(path, e)
			if report, _ := verify.Inspect(t.Context(), f, withNewEdge(f, mended)); !report.Clean() {
				t.Fatalf("%s: %v became %v: %+v", text, path, mended, report)
			}
			if !slices.Equal(path, mended) {
				threaded++
			}
		}
	}
	if threaded < 100 {
		t.Errorf("only %d paths went through a port", threaded)
	}
}
