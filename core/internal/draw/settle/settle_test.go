package settle

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

var spacing = scoring.Spacing{NodeGap: 18, RowGap: 36, Clearance: 9, Unit: 72}

// draft parses a figure of boxes in which the last node is new.
func draft(text string) *figure.Figure {
	f := figuretest.Parse(text)
	for v := range f.Nodes {
		f.Nodes[v].Half, f.Nodes[v].Outline = geom.Pt(27, 18), []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}
	}
	f.Nodes[len(f.Nodes)-1].Pinned, f.Top, f.Right = false, geom.Pt(0, 1), geom.Pt(1, 0)
	return f
}

func settled(t *testing.T, f *figure.Figure, o Options) *figure.Figure {
	t.Helper()
	o.Spacing = spacing
	out := Apply(t.Context(), f, o)
	if out == nil {
		t.Fatal("nothing moved")
	}
	if m := audit.Measure(out); len(m.Clashes) > 0 || m.Crossings > audit.Measure(f).Crossings {
		t.Errorf("measures %+v", m)
	}
	return out
}

func TestADrawingWithRoomStaysAsItIs(t *testing.T) {
	if Apply(t.Context(), draft("a 0,0; b 0,300; x 100,150; a=b; a-x; x-b"), Options{Spacing: spacing}) != nil {
		t.Error("something moved")
	}
}

func TestOnlyWhatIsInTheWayMoves(t *testing.T) {
	f := draft("a 0,0; b 72,0; c 144,0; far 400,0; up 72,200; x 100,0")
	out := settled(t, f, Options{})
	for _, v := range []int{3, 4} {
		if out.Nodes[v].Pos != f.Nodes[v].Pos {
			t.Errorf("node %d moved to %v", v, out.Nodes[v].Pos)
		}
	}
}

func TestAFixedNodeStays(t *testing.T) {
	f := draft("a 0,0; b 72,0; c 144,0; x 30,0")
	f.Nodes[0].Fixed = true
	if out := settled(t, f, Options{}); out.Nodes[0].Pos != (geom.Point{}) {
		t.Errorf("it moved to %v", out.Nodes[0].Pos)
	}
}

func TestEdgesBendAroundANodeBetweenThem(t *testing.T) {
	f := draft("a 0,0; b -40,300; c 40,300; x 0,150; a=b; a=c")
	for v := range 3 {
		f.Nodes[v].Fixed = true
	}
	if out := settled(t, f, Options{}); len(out.Edges[0].Route.Points) == 0 || len(out.Edges[1].Route.Points) == 0 || !out.Edges[0].Drawn {
		t.Errorf("edges %+v", out.Edges)
	}
}

func TestRightAnglesFramesAndLabelsComeAlong(t *testing.T) {
	f := draft("a 0,0; b 72,0; c 200,100; x 40,0; b=c 72,50 200,50; a=c 0,100")
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Framed: true, Margin: 8, Frame: geom.Span(geom.Pt(-35, -26), geom.Pt(107, 26))}}
	f.Nodes[0].Group, f.Nodes[1].Group, f.Nodes[3].Group = 0, 0, 0
	f.Edges[1].Label = &figure.Label{Pos: geom.Pt(-16, 70), Half: geom.Pt(12, 6), Placed: true}
	out := settled(t, f, Options{KeepOrder: true})
	for i := range int32(2) {
		for path, k := out.Path(nil, i), 1; k < len(path); k++ {
			if path[k].X != path[k-1].X && path[k].Y != path[k-1].Y {
				t.Errorf("edge %d slants: %v", i, path)
			}
		}
	}
	if broken := audit.Wishes(out); len(broken) > 0 || out.Edges[1].Label.Pos.X != out.Nodes[0].Pos.X-16 {
		t.Errorf("broken %+v, label %+v, nodes %+v", broken, out.Edges[1].Label, out.Nodes)
	}
}

func TestAPullClosesHoles(t *testing.T) {
	out := settled(t, draft("a 0,0; b 0,500; x 0,572; a=b; b-x"), Options{Pull: 2})
	if rise := out.Nodes[1].Pos.Y - out.Nodes[0].Pos.Y; rise != 72 {
		t.Errorf("the edge rises %g", rise)
	}
}

func TestStretchingKeepsOrderAndAddsNoCrossing(t *testing.T) {
	for seed := range uint64(60) {
		rng, f := rand.New(rand.NewPCG(seed, 1)), draft("a 0,0")
		f.Nodes[0].Pinned = true
		box := f.Nodes[0]
		for k := 1; k < 16; k++ {
			box.Pos = geom.Pt(float64(k%4*80), float64(k/4*72))
			if f.Nodes = append(f.Nodes, box); k >= 4 {
				figuretest.Join(f, int32(k-4+min(rng.IntN(2), 3-k%4)), int32(k)).Drawn = true
			}
		}
		box.Pos, box.Pinned = geom.Pt(rng.Float64()*240, rng.Float64()*216), false
		f.Nodes = append(f.Nodes, box)
		out := settled(t, f, Options{KeepOrder: true})
		for u := range 16 {
			for v := range u {
				if a, b, c, d := f.Nodes[u].Pos, f.Nodes[v].Pos, out.Nodes[u].Pos, out.Nodes[v].Pos; cmp.Compare(a.X, b.X) != cmp.Compare(c.X, d.X) || cmp.Compare(a.Y, b.Y) != cmp.Compare(c.Y, d.Y) {
					t.Fatalf("seed %d: nodes %d and %d changed order", seed, u, v)
				}
			}
		}
	}
}

func TestAnEdgeBendsBesideOneThatHasNoRouteYet(t *testing.T) {
	f := draft("a 0,0; b -40,300; c 40,300; grown 0,150; x 200,300; a=b; a=c; a-x")
	for v := range 3 {
		f.Nodes[v].Fixed = true
	}
	f.Clipped = true
	out := Apply(t.Context(), f, Options{Spacing: spacing, DrawnOnly: true, Grown: []bool{3: true, 4: false}})
	if out == nil || len(out.Edges[0].Route.Points) < 3 || len(out.Edges[1].Route.Points) < 3 || len(out.Edges[2].Route.Points) > 0 {
		t.Errorf("got %+v", out)
	}
}
