package layered

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// both runs a check on what Draw and Realize make of f.
func both(t *testing.T, f *figure.Figure, check func(t *testing.T, drawn *figure.Figure)) {
	t.Run("Draw", func(t *testing.T) {
		drawn, flaws := Draw(context.Background(), f)
		if flaws > 0 {
			t.Fatalf("%d flaws", flaws)
		}
		check(t, drawn)
	})
	t.Run("Realize", func(t *testing.T) {
		m, p := solved(t, f)
		check(t, Realize(context.Background(), f, m, p))
	})
}

func TestParentsAreCentredAndEdgesStraight(t *testing.T) {
	both(t, graph(8, 7, 0, 0, 1, 0, 2, 1, 3, 1, 4, 2, 5, 2, 6), func(t *testing.T, f *figure.Figure) {
		for _, family := range [][3]int{{7, 0, 0}, {0, 1, 2}, {1, 3, 4}, {2, 5, 6}} {
			parent, a, b := f.Nodes[family[0]].Pos, f.Nodes[family[1]].Pos, f.Nodes[family[2]].Pos
			if parent.X != (a.X+b.X)/2 || a.Y-parent.Y != 72 || a.Y != b.Y {
				t.Errorf("%v is not centred one row before %v and %v", parent, a, b)
			}
		}
		for i, e := range f.Edges {
			if len(e.Route.Points) > 0 {
				t.Errorf("edge %d bends at %v", i, e.Route.Points)
			}
		}
	})
}

func TestParallelEdgesAreSymmetric(t *testing.T) {
	both(t, graph(2, 0, 1, 0, 1, 0, 1), func(t *testing.T, f *figure.Figure) {
		sum, spread := 0.0, 0.0
		for _, e := range f.Edges {
			for _, bend := range e.Route.Points {
				sum, spread = sum+bend.X-f.Nodes[0].Pos.X, spread+math.Abs(bend.X-f.Nodes[0].Pos.X)
			}
		}
		if sum != 0 || spread < 24 || f.Nodes[0].Pos.X != f.Nodes[1].Pos.X {
			t.Errorf("the bends are %v off centre, and %v apart", sum, spread)
		}
	})
}

func TestSameRowYieldsOnlyToEdges(t *testing.T) {
	f := graph(5, 0, 1, 1, 2, 0, 3)
	f.SameRow = [][]int32{{2, 3, 4}, {0, 1}}
	both(t, f, func(t *testing.T, f *figure.Figure) {
		if y := f.Nodes[2].Pos.Y; f.Nodes[3].Pos.Y != y || f.Nodes[4].Pos.Y != y || f.Nodes[0].Pos.Y >= f.Nodes[1].Pos.Y {
			t.Errorf("wrong rows: %v", f.Nodes)
		}
	})
}

func TestWishesOrderAFan(t *testing.T) {
	ordered, ported := graph(4, 0, 3, 0, 1, 0, 2), graph(4, 0, 1, 0, 2, 0, 3)
	ordered.Nodes[0].OrderedOut = true
	for i, x := range []float64{0, 20, -20} {
		ported.Edges[i].TailPort = new(geom.Around(geom.Pt(x, 0), geom.Pt(5, 5)))
	}
	for _, f := range []*figure.Figure{ordered, ported} {
		both(t, f, func(t *testing.T, f *figure.Figure) {
			if f.Nodes[3].Pos.X >= f.Nodes[1].Pos.X || f.Nodes[1].Pos.X >= f.Nodes[2].Pos.X {
				t.Errorf("wrong order: %v", f.Nodes)
			}
		})
	}
}

func TestAnEdgeComesFromTheSideOfItsPort(t *testing.T) {
	for _, side := range []float64{-1, 1} {
		for ported := range 2 {
			f := graph(3, 0, 2, 1, 2)
			wishes := figure.Usual
			wishes.Head.Facing = geom.Pt(side, 0)
			f.Edges[ported].Wishes, f.Edges[ported].HeadPort = &wishes, new(geom.Around(geom.Pt(27*side, 0), geom.Point{}))
			if drawn, _ := Draw(t.Context(), f); side*(drawn.Nodes[ported].Pos.X-drawn.Nodes[1-ported].Pos.X) <= 0 {
				t.Errorf("edge %d faces %g, but its tail is on the other side", ported, side)
			}
		}
	}
}

func TestLabelledTwinsSlantWithoutAKink(t *testing.T) {
	f := graph(3, 0, 1, 0, 1, 0, 2, 0, 2)
	for i := range f.Edges {
		f.Edges[i].Label = &figure.Label{Half: geom.Pt(6, 8)}
	}
	drawn, _ := Draw(t.Context(), f)
	for i, e := range drawn.Edges {
		if len(e.Route.Points) > 1 {
			t.Errorf("edge %d bends at %v", i, e.Route.Points)
		}
	}
}

func TestStrangersStayOutsideFrames(t *testing.T) {
	f := graph(5, 0, 1, 0, 2, 0, 3, 1, 4, 3, 4)
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Margin: 8, Label: &figure.Label{Half: geom.Pt(120, 8)}}, {Parent: 0, Margin: 8}}
	f.Nodes[1].Group, f.Nodes[3].Group = 0, 1
	both(t, f, func(t *testing.T, f *figure.Figure) {
		if err := framingFault(f, true); err != nil {
			t.Error(err)
		}
	})
}

func TestAGroupEndsBeforeTheOneThatItFeeds(t *testing.T) {
	f := graph(10, 0, 1, 0, 2, 0, 4, 2, 3, 4, 5, 5, 6, 1, 7, 3, 8, 6, 9)
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Margin: 8}, {Parent: figure.NoGroup, Margin: 8}}
	for v := 1; v < len(f.Nodes); v++ {
		f.Nodes[v].Group = int32(v / 7)
	}
	both(t, f, func(t *testing.T, f *figure.Figure) {
		if first, second := f.Groups[0].Frame, f.Groups[1].Frame; first.Max.Y >= second.Min.Y {
			t.Errorf("the frames %v and %v share a height", first, second)
		}
	})
}

func TestARingOfTwoWayEdgesTakesFewRows(t *testing.T) {
	f := graph(6)
	for v := range int32(6) {
		connect(f, v, (v+1)%6)
		connect(f, (v+1)%6, v)
	}
	drawn, _ := Draw(context.Background(), f)
	if n := drawn.Nodes; n[1].Pos.Y != n[5].Pos.Y || n[2].Pos.Y != n[4].Pos.Y {
		t.Errorf("the two sides of the ring are not level: %v", n)
	}
}

func TestLoopsGetRoom(t *testing.T) {
	both(t, graph(2, 0, 0, 0, 0), func(t *testing.T, f *figure.Figure) {
		if room := f.Nodes[1].Box().Min.X - f.Nodes[0].Box().Max.X; room < loopRoom+loopStep {
			t.Errorf("%v points for two loops", room)
		}
	})
}

func TestCyclesLoseFewEdges(t *testing.T) {
	// Three cycles share the edge from 0 to 1, which a search from 0 takes forward.
	drawn, _ := Draw(context.Background(), graph(5, 0, 1, 1, 2, 1, 3, 1, 4, 2, 0, 3, 0, 4, 0))
	for i := range int32(len(drawn.Edges)) {
		if rising := figure.Rising(drawn.Path(nil, i)); rising != (i > 0) {
			t.Errorf("edge %d: rising is %v", i, rising)
		}
	}
}

func TestCyclesBelowOneSourceLoseFewEdges(t *testing.T) {
	// A search in the author's order turns both edges from 3 to 1.
	g := newDigraph(graph(5, 0, 1, 0, 2, 2, 3, 1, 4, 3, 1, 4, 2, 3, 1, 0, 2))
	if _, backward := g.sequence(effort{meter: &meter{ctx: t.Context()}, share: 1}.of(5e6)); backward != 1 {
		t.Errorf("%d edges run backward, where one would do", backward)
	}
}

func TestTreesNeedNoSolver(t *testing.T) {
	f := randomTree(rand.New(rand.NewPCG(7, 7)), 2000)
	for range 2 {
		if _, flaws := Draw(context.Background(), f); flaws > 0 {
			t.Errorf("%d flaws", flaws)
		}
		for i := range f.Edges {
			f.Edges[i].Tail, f.Edges[i].Head = f.Edges[i].Head, f.Edges[i].Tail
		}
	}
}

func TestRealizeChoosesRowsAnew(t *testing.T) {
	// A zigzag fits two rows, whatever heights its plan has.
	f := graph(30)
	for v := int32(1); v < 29; v += 2 {
		connect(f, v-1, v)
		connect(f, v+1, v)
	}
	both(t, f, func(t *testing.T, f *figure.Figure) {
		for v, n := range f.Nodes {
			if n.Pos.Y > 72 {
				t.Errorf("node %d is at %v", v, n.Pos)
			}
		}
	})
}

func TestEmptyFigure(t *testing.T) {
	both(t, graph(0), func(t *testing.T, f *figure.Figure) {
		if len(f.Nodes) > 0 {
			t.Error("nodes appeared")
		}
	})
}

func TestGroupLabelsDodgeEdges(t *testing.T) {
	f := graph(5, 0, 1, 1, 2, 1, 3, 1, 4)
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Margin: 8, Label: &figure.Label{Half: geom.Pt(30, 8)}}}
	for v := 1; v < len(f.Nodes); v++ {
		f.Nodes[v].Group = 0
	}
	both(t, f, func(t *testing.T, f *figure.Figure) {
		if l := f.Groups[0].Label; enters(f.Path(nil, 0), geom.Around(l.Pos, l.Half)) {
			t.Errorf("an edge runs through the label at %v", l.Pos)
		}
	})
}

func TestRealizeFreesWhatAPlanShutsIn(t *testing.T) {
	// The plan has the path 4, 5, 6, 7 inside the diamond 0, 1, 2, 3, which must stretch around it.
	f := graph(8, 0, 1, 0, 2, 1, 3, 2, 3, 0, 4, 4, 5, 5, 6, 6, 7)
	m, _ := solved(t, f)
	shutIn := &plan.Plan{
		Height:      []int32{0, 1, 1, 5, 1, 2, 3, 4},
		VertexOrder: []int32{10, 1, 21, 11, 12, 13, 14, 15}, EdgeOrder: []int32{0, 20, 2, 22, 16, 17, 18, 19},
	}
	if err := plan.Check(m.Instance, shutIn); err != nil {
		t.Fatal(err)
	}
	if drawn := Realize(context.Background(), f, m, shutIn); drawn.Nodes[3].Pos.Y != drawn.Nodes[5].Pos.Y {
		t.Errorf("the diamond still ends at %v", drawn.Nodes[3].Pos)
	}
}

func TestTinyUnitsKeepTheirScale(t *testing.T) {
	const unit = 1.0 / 4096
	f := graph(3, 0, 1, 0, 2)
	f.NodeGap, f.RowGap = 18*unit, 36*unit
	for v := range f.Nodes {
		f.Nodes[v].Half = f.Nodes[v].Half.Scale(unit)
	}
	both(t, f, func(t *testing.T, f *figure.Figure) {
		if step := f.Nodes[2].Pos.Sub(f.Nodes[0].Pos); step != geom.Pt(36*unit, 72*unit) {
			t.Errorf("a child lies %v from its parent", step)
		}
	})
}

func TestManySmallPartsGoOnShelves(t *testing.T) {
	f := graph(130)
	for v := range int32(19) {
		connect(f, v, v+1)
	}
	for v := int32(20); v < 40; v += 2 {
		connect(f, v, v+1)
	}
	both(t, f, func(t *testing.T, drawn *figure.Figure) {
		bounds := geom.Nowhere
		for _, box := range boxesOf(drawn) {
			bounds = bounds.Union(box)
		}
		if flaws, err := inspect(drawn); flaws > 0 || err != nil || size(bounds).X > size(bounds).Y {
			t.Errorf("%d flaws in %v, error %v", flaws, bounds, err)
		}
	})
}

func TestAFewPartsShareARow(t *testing.T) {
	both(t, graph(12), func(t *testing.T, drawn *figure.Figure) {
		for v := 1; v < len(drawn.Nodes); v++ {
			if p, q := drawn.Nodes[v-1].Pos, drawn.Nodes[v].Pos; p.Y != q.Y || p.X >= q.X {
				t.Errorf("node %d at %v follows %v", v, q, p)
			}
		}
	})
}
