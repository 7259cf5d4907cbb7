package arrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/testkit/figuretest"
	"github.com/upe/upe/core/internal/verify"
)

// In each figure the new edge from s must reach the pin m, which lies between two drawn edges of s.
func TestOwnBoxIsNoObstacle(t *testing.T) {
	const nodes = "s 0,0 10,10; m 0,50; t 0,100; s-m; "
	for name, c := range map[string]struct {
		edges    string
		possible bool
	}{
		"ports that cross":                    {"s=t 5,2 -20,15 -20,60; s=t -5,2 20,15 20,60", true},
		"a shared run in the box":             {"s=t 0,5 -20,30 -20,60; s=t 0,5 20,30 20,60", true},
		"a shared port":                       {"s=t 0,10 -20,30 -20,60; s=t 0,10 20,30 20,60", true},
		"a detour over the centre":            {"s=t 8,0 8,5 -20,15 -20,60; s=t 9,0 20,30 20,60", true},
		"a loop inside the box":               {"s=t -20,30; s=t 20,30; s=s -9,3 9,3", true},
		"a hook around a passer-by":           {"s=t 8,2 -6,10 -20,30 -20,60; p 5,-50; q 5,120; p=q; t=q", true},
		"a shared port level with the centre": {"s=t -10,0 -30,30 -20,60; s=t -10,0 -15,20 20,40 20,60", false},
		"a shared run past the port":          {"s=t 0,10.01 -20,30 -20,60; s=t 0,10.01 20,30 20,60", false},
		"a crossing past the box":             {"s=t 5,11 -20,15 -20,60; s=t -5,11 20,15 20,60", false},
	} {
		m := build(t, figuretest.Parse(nodes+c.edges))
		if err := unsound(m); err != nil || testkit.BruteForce(m.Instance) != c.possible {
			t.Errorf("%s: possible is not %v, or %v", name, c.possible, err)
		}
	}
}

// The edge of s reaches over to the passer-by inside the box, and so shuts the lane in which m-n would run.
func TestADetourStillBarsOtherEdges(t *testing.T) {
	const lane = "s 0,0 10,10; t 0,100; b 0,-100; p 5,-50; q 5,120; m 2,-40; n 2,50; s-x; m-n; p=q; b=s; b=p; t=q; "
	for edge, possible := range map[string]bool{"s=t 3,-2 0,5": true, "s=t 8,-2 0,5": false} {
		if m := build(t, figuretest.Parse(lane+edge)); testkit.BruteForce(m.Instance) != possible {
			t.Errorf("%s: possible is not %v", edge, possible)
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

// ported returns a figure whose nodes have boxes that lie apart, and whose edges go by way of ports.
func ported(rng *rand.Rand) *figure.Figure {
	f, order := &figure.Figure{}, 3+rng.Int32N(3)
	for _, cell := range rng.Perm(9)[:order] {
		v := figuretest.Pin(f, geom.Pt(float64(cell%3*60), float64(cell/3*60)))
		f.Nodes[v].Half = geom.Pt(10, 10)
	}
	port := func(v int32) geom.Point {
		return f.Nodes[v].Pos.Add(geom.Pt(float64(rng.IntN(5)-2), float64(rng.IntN(5)-2)).Scale(5))
	}
	for range 4 + rng.IntN(6) {
		tail, head := rng.Int32N(order), rng.Int32N(order)
		if f.Nodes[tail].Pos.Y > f.Nodes[head].Pos.Y {
			tail, head = head, tail
		}
		if tail != head {
			middle := f.Nodes[tail].Pos.Lerp(f.Nodes[head].Pos, 0.5).Add(geom.Pt(rng.Float64()*80-40, rng.Float64()*20-10))
			figuretest.Join(f, tail, head, port(tail), middle, port(head))
		}
	}
	return f
}

// If some edges of a drawing would pass as new ones, then the figure without them is possible.
func TestNoWrongImpossible(t *testing.T) {
	rng, cases := rand.New(rand.NewPCG(6, 6)), 0
	for round := range 3000 {
		complete := ported(rng)
		partial := complete.Clone()
		for i := range partial.Edges {
			partial.Edges[i].Drawn = false
			report, _ := verify.Inspect(t.Context(), partial, complete)
			partial.Edges[i].Drawn = !report.Clean()
		}
		if m := build(t, partial); slices.Max(append(m.Edge, -1)) >= 0 {
			outcome, _, _ := solve.Decide(t.Context(), m.Instance, solve.Options{})
			if cases++; len(m.Buried) > 0 || outcome.Verdict != plan.Yes {
				t.Fatalf("round %d: buried %v, verdict %d", round, m.Buried, outcome.Verdict)
			}
		}
	}
	if cases < 200 {
		t.Errorf("only %d cases", cases)
	}
}
