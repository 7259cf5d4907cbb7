package sketch

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// lenient makes f lenient, with the edges along its rows exempt, and sketches it quickly.
func lenient(t *testing.T, f *figure.Figure) *Sketch {
	t.Helper()
	f.Lenient = true
	rows := f.RowSets()
	for i := range f.Edges {
		e := &f.Edges[i]
		e.Exempt = e.Wish().Unconstrained || rows[e.Tail] == rows[e.Head]
	}
	return Quick(t.Context(), f, scoring.Measure(f))
}

func wish(e *figure.Edge, change func(*figure.Wishes)) {
	w := *e.Wish()
	change(&w)
	e.Wishes = &w
}

func TestARowOutranksDirectionOnlyInALenientFigure(t *testing.T) {
	f := boxed("a 0,0; b 0,72; a=b; b-c")
	f.SameRow = [][]int32{{0, 2}}
	if k := sketched(t.Context(), f, Clean); k.node(2).Pos.Y <= 72 || !k.Valid() {
		t.Errorf("exact: c is at %v", k.node(2).Pos)
	}
	if k := lenient(t, f); k.node(2).Pos.Y != 0 || !k.Total().Fits() {
		t.Errorf("lenient: c is at %v", k.node(2).Pos)
	}
}

func TestALevelEdgeHasRoomForItsLabel(t *testing.T) {
	f := boxed("a 0,0; z 0,72; a=z; a-b; b-c")
	f.SameRow, f.Edges[1].Label = [][]int32{{0, 2, 3}}, &figure.Label{Half: geom.Pt(40, 8)}
	k := lenient(t, f)
	b, c := k.node(2).Pos, k.node(3).Pos
	if score := k.Total(); b.Y != 0 || c.Y != 0 || b.X < 54+80 || c.X <= b.X || !score.Clean() || len(k.edge(1).Route.Points) > 0 {
		t.Errorf("b is at %v and c at %v, with the score %+v", b, c, score)
	}
}

func TestALevelEdgeArchesOverItsRow(t *testing.T) {
	f := boxed("a 0,0; b 80,0; c 160,0; a-c")
	f.SameRow = [][]int32{{0, 1, 2}}
	if k := lenient(t, f); !k.Total().Clean() || len(k.edge(0).Route.Points) == 0 {
		t.Errorf("the bends are %v, and the score %+v", k.edge(0).Route.Points, k.Total())
	}
}

func TestARowOfNewNodesSuitsThemAll(t *testing.T) {
	f := boxed("a 0,0; b 0,72; c 0,144; a=b; b=c; a-x; c-y")
	f.SameRow = [][]int32{{3, 4}}
	if k := lenient(t, f); k.node(3).Pos.Y != k.node(4).Pos.Y || !k.Total().Clean() {
		t.Errorf("they are at %v and %v", k.node(3).Pos, k.node(4).Pos)
	}
}

func TestFirstAndLastRows(t *testing.T) {
	f := boxed("a 0,0; b 0,72; c 0,144; a=b; b=c; first-c; a-last; c-other")
	f.EndRows = []figure.EndRow{{Nodes: []int32{3}, Group: figure.NoGroup}, {Nodes: []int32{4}, Group: figure.NoGroup, Last: true, Alone: true}}
	k := lenient(t, f)
	if first, last, other := k.node(3).Pos, k.node(4).Pos, k.node(5).Pos; first.Y > 0 || other.Y <= 144 || last.Y < other.Y+36 {
		t.Errorf("first is at %v, last at %v and the other at %v", first, last, other)
	}
}

func TestAnExemptEdgeDoesNotChooseTheRow(t *testing.T) {
	f := boxed("a 0,0; b 0,72; a=b; b-c; c-a")
	wish(&f.Edges[2], func(w *figure.Wishes) { w.Unconstrained = true })
	if k := lenient(t, f); k.node(2).Pos.Y < 130 || !k.Total().Clean() {
		t.Errorf("c is at %v, with the score %+v", k.node(2).Pos, k.Total())
	}
}

func TestSpans(t *testing.T) {
	f := boxed("a 0,0; b 300,0; a-long; a-heavy; b-heavy; a-column; b-column")
	wish(&f.Edges[0], func(w *figure.Wishes) { w.MinRows = 3 })
	wish(&f.Edges[2], func(w *figure.Wishes) { w.Weight = 20 })
	if k := lenient(t, f.Clone()); k.node(2).Pos.Y != 3*72 || k.node(3).Pos.X < 240 {
		t.Errorf("the long edge ends at %v, and the heavy one at %v", k.node(2).Pos, k.node(3).Pos)
	}
	f = boxed("a 0,0; b 200,0; a-c; b-c")
	f.Nodes[1].Column, f.Nodes[2].Column = 1, 1
	if k := lenient(t, f); k.node(2).Pos.X != 200 {
		t.Errorf("the node of b's column is at %v", k.node(2).Pos)
	}
}

func TestOrderingPutsANewChildBetweenTheOld(t *testing.T) {
	f := boxed("p 0,0; a -300,100; b -140,100; p=a; p-x; p=b")
	f.Nodes[0].OrderedOut = true
	k := lenient(t, f)
	if x := k.node(3).Pos; x.X/x.Y <= -3 || x.X/x.Y >= -1.4 {
		t.Errorf("it is at %v", x)
	}
}

func TestWhatIsNotPaintedIsNotInTheWay(t *testing.T) {
	f := boxed("a 0,0; b 0,200; c -200,50; d 200,150; c=d; a-b")
	f.Edges[0].Hidden = true
	if k := lenient(t, f); len(k.edge(1).Route.Points) > 0 || !k.Total().Clean() {
		t.Errorf("a hidden edge: the bends are %v", k.edge(1).Route.Points)
	}
	f = boxed("a 0,0; b 0,200; wall 10,100 200,18; a-b")
	f.Nodes[2].Hidden = true
	if k := lenient(t, f); len(k.edge(0).Route.Points) > 0 || !k.Total().Clean() {
		t.Errorf("a hidden node: the bends are %v", k.edge(0).Route.Points)
	}
}

func TestBackdropsAndLanes(t *testing.T) {
	f := boxed("a 0,0; paper 50,100 600,400; a-b; a-c")
	f.Nodes[1].Backdrop, f.Nodes[3].Within = true, &geom.Rect{Min: geom.Pt(300, -500), Max: geom.Pt(400, 500)}
	k := sketched(t.Context(), f, Clean)
	if lane := *f.Nodes[3].Within; k.node(2).Pos.Len() > 110 || lane.Union(k.node(3).Box()) != lane || !k.Total().Clean() {
		t.Errorf("b is at %v and c at %v, with the score %+v", k.node(2).Pos, k.node(3).Pos, k.Total())
	}
}

func TestALabelLargerThanItsNodeGetsRoom(t *testing.T) {
	f := boxed("a 0,0; a-b; a-c")
	f.Nodes[1].Overhang, f.Nodes[2].Overhang = geom.Pt(70, 8), geom.Pt(70, 8)
	if k := lenient(t, f); k.node(1).Cover().Meets(k.node(2).Cover()) {
		t.Errorf("they are at %v and %v", k.node(1).Pos, k.node(2).Pos)
	}
}

func TestNewSiblingsShareARowInOrder(t *testing.T) {
	for _, text := range []string{"p 0,0; p-a; p-b; p-c", "p 0,0; p-a; p-b; p-c; p-d; p-e; p-f; p-g; p-h; p-i", "p 0,0; a-p; b-p; c-p; d-p"} {
		k := lenient(t, boxed(text))
		for v := int32(2); v < int32(len(k.Figure.Nodes)); v++ {
			if elder, at := k.node(v-1).Pos, k.node(v).Pos; at.Y != elder.Y || at.X <= elder.X {
				t.Errorf("%s: node %d is at %v, after %v", text, v, at, elder)
			}
		}
	}
}

func TestLabelsOfParallelEdgesKeepApart(t *testing.T) {
	f := boxed("a 0,0; b 0,120; a-b; a-b; a-b")
	for i := range f.Edges {
		f.Edges[i].Label = &figure.Label{Half: geom.Pt(22, 8)}
	}
	k := lenient(t, f)
	for e := range int32(len(f.Edges)) {
		box := geom.Around(k.edge(e).Label.Pos, k.edge(e).Label.Half)
		if len(k.LabelsIn(nil, box)) != 1 || len(k.edgesThrough(box)) > 0 {
			t.Errorf("the label of edge %d, at %v, is covered or struck", e, box)
		}
	}
}

// estate returns nested groups with long titles, side by side, and new nodes in and outside them with edges anywhere.
// Each group is free at its top or bottom, so there is always a place that keeps all frames true.
func estate(rng *rand.Rand) *figure.Figure {
	f := boxed("outside -150,0")
	group := func(parent int32) int32 {
		f.Groups = append(f.Groups, figure.Group{Parent: parent, Margin: 8, Label: &figure.Label{Half: geom.Pt(10+50*rng.Float64(), 8)}, LabelBelow: rng.IntN(4) == 0})
		return int32(len(f.Groups) - 1)
	}
	node := func(g int32, pinned bool, at geom.Point) int32 {
		f.Nodes = append(f.Nodes, figure.Node{Pos: at, Half: geom.Pt(27, 18), Group: g, Pinned: pinned})
		return int32(len(f.Nodes) - 1)
	}
	for i := range 4 {
		g := figure.NoGroup
		for range 1 + rng.IntN(3) {
			g = group(g)
		}
		for row := range 1 + rng.IntN(3) {
			node(g, true, geom.Pt(float64(i)*190, float64(row)*72))
		}
	}
	old, s := len(f.Nodes), scoring.New(f.Clone(), scoring.Measure(f))
	for g := range int32(len(f.Groups)) {
		f.Groups[g].Frame, f.Groups[g].Framed = s.Frame(g), true
	}
	for range 2 + rng.IntN(3) {
		g, count := rng.Int32N(int32(len(f.Groups))+1)-1, 1
		if rng.IntN(3) == 0 {
			g, count = group(figure.NoGroup), 1+rng.IntN(3)
		}
		for range count {
			e := figure.Edge{Tail: rng.Int32N(int32(old)), Head: node(g, false, geom.Point{}), OutRank: figure.NoRank, InRank: figure.NoRank}
			if rng.IntN(2) == 0 {
				e.Tail, e.Head = e.Head, e.Tail
			}
			f.Edges = append(f.Edges, e)
		}
	}
	return f
}

func TestFramesHoldNoStrangers(t *testing.T) {
	for seed := range uint64(100) {
		f := estate(rand.New(rand.NewPCG(seed, 3)))
		k := lenient(t, f)
		for g := range int32(len(f.Groups)) {
			frame := k.Frame(g).Grow(-0.01)
			title, _ := k.Title(g)
			for v := range f.Nodes {
				if box := k.Cover(int32(v)); f.InGroup(f.Nodes[v].Group, g) != frame.Meets(box) || title.Grow(-0.1).Meets(box) {
					t.Errorf("seed %d: node %d at %v is wrong for group %d at %v", seed, v, box, g, frame)
				}
			}
			for other := range g {
				if !f.InGroup(g, other) && frame.Meets(k.Frame(other)) {
					t.Errorf("seed %d: groups %d and %d overlap", seed, other, g)
				}
			}
		}
	}
}

func TestEdgesKeepOffTitles(t *testing.T) {
	for _, pinned := range []bool{true, false} {
		f := boxed("a 0,0; b 0,150; c -100,150; d 100,150; a-b")
		f.Clipped, f.Groups = true, []figure.Group{{Parent: figure.NoGroup, Margin: 8, Label: &figure.Label{Half: geom.Pt(15, 8)}}}
		for v := 1; v < len(f.Nodes); v++ {
			f.Nodes[v].Group, f.Nodes[v].Pinned = 0, pinned
		}
		k := Resume(t.Context(), f, f.Clone(), scoring.Measure(f), Readable)
		k.ClearTitles()
		title, _ := k.Title(0)
		if slid := math.Abs(title.Center().X) > 0; len(k.edgesThrough(title)) > 0 || slid == pinned {
			t.Errorf("pinned %v: the title is at %v, and the bends are %v", pinned, title, k.edge(0).Route.Points)
		}
	}
}

func TestPortsThatFaceBackward(t *testing.T) {
	f := boxed("a 0,0; a-b")
	wish(&f.Edges[0], func(w *figure.Wishes) { w.Tail.Facing, w.Head.Facing = geom.Pt(0, -1), geom.Pt(0, 1) })
	if k := sketched(t.Context(), f, Clean); !figure.Rising(k.Line(0).Path) {
		t.Errorf("exact: the line is %v", k.Line(0).Path)
	}
	if k := lenient(t, f); k.missedPorts(0, k.edge(0).Route) > 0 || !k.Total().Clean() {
		t.Errorf("lenient: the line is %v, with the score %+v", k.Line(0).Path, k.Total())
	}
}

func BenchmarkQuick(b *testing.B) {
	f := erodedGrid(7, 0.08, rand.New(rand.NewPCG(1, 1)))
	f.Lenient = true
	for sp := scoring.Measure(f); b.Loop(); {
		Quick(b.Context(), f, sp)
	}
}

func TestANodeLeavesRoomForTheLabelOfItsLoop(t *testing.T) {
	f := boxed("p 0,0 200,18; left -72,72; right 72,72; roof 0,144 60,18; p-v; v-v")
	f.Edges[1].Label = &figure.Label{Half: geom.Pt(30, 20)}
	if k := lenient(t, f); k.annexCost(4, k.node(4).Pos, geom.Pt(40, 30)) > 0 {
		t.Errorf("it is walled in at %v", k.node(4).Pos)
	}
}

func TestPortsThatFaceEachOtherShareTheGap(t *testing.T) {
	f := boxed("a 0,0; b 120,90; a-b")
	f.Edges[0].TailArrow, f.Edges[0].HeadArrow = 20, 20
	wish(&f.Edges[0], func(w *figure.Wishes) { w.Tail.Facing, w.Head.Facing = geom.Pt(0, 1), geom.Pt(0, -1) })
	if k := lenient(t, f); !figure.Rising(k.Line(0).Path) || !k.Total().Clean() {
		t.Errorf("the line is %v", k.Line(0).Path)
	}
}
