package core

import (
	"fmt"
	"slices"
	"testing"
)

func bestEffort(t *testing.T, d *Drawing) *Result {
	t.Helper()
	r, err := Extend(t.Context(), d, Options{BestEffort: true})
	if err != nil || r.Drawing == nil {
		t.Fatalf("got %+v, %v", r, err)
	}
	if m := measured(r); len(m.Clashes) > 0 {
		t.Errorf("flaws %+v", m.Clashes)
	}
	return r
}

// rowOf counts the rows above a node in a drawing that runs down.
func rowOf(d *Drawing, id string) int {
	var above []float64
	for _, n := range d.Nodes {
		if n.Pos.Y > nodeNamed(d, id).Pos.Y && !slices.Contains(above, n.Pos.Y) {
			above = append(above, n.Pos.Y)
		}
	}
	return len(above)
}

func TestALevelChainKeepsItsOrderAndHasRoomForLabels(t *testing.T) {
	d := diagram(t, "c; b; a; a-b; b-c; a-c; top-b")
	d.SameRow = [][]int{{0, 1, 2}}
	d.Edges[0].Label = &Label{Text: "a wide label", Size: Size{120, 14}}
	r := bestEffort(t, d)
	a, b, c := nodeNamed(r.Drawing, "a").Pos, nodeNamed(r.Drawing, "b").Pos, nodeNamed(r.Drawing, "c").Pos
	if a.Y != b.Y || b.Y != c.Y || b.X-a.X < 54+120 || c.X <= b.X || r.Verdict != Approximate || len(r.Backward)+len(r.Crossings) > 0 {
		t.Errorf("%v, %v, %v; verdict %s, %v, %v", a, b, c, r.Verdict, r.Backward, r.Crossings)
	}
	if exact := mustExtend(t, d, Options{}, Extended); !mentions(exact.Messages, "rank=same is not followed") || !mentions(exact.Messages, "--best-effort") {
		t.Errorf("the exact drawing says %v", exact.Messages)
	}
}

func TestEndRows(t *testing.T) {
	d := diagram(t, "a-b; b-c; late-c; a-early; apart")
	d.EndRows = []EndRow{{Nodes: []int{3}}, {Nodes: []int{4, 5}, Last: true, Alone: true}}
	r := bestEffort(t, d)
	for id, want := range map[string]int{"a": 0, "late": 0, "c": 2, "early": 3, "apart": 3} {
		if got := rowOf(r.Drawing, id); got != want {
			t.Errorf("%s is in row %d, want %d", id, got, want)
		}
	}
}

func TestAnEndRowOutranksDirection(t *testing.T) {
	d := diagram(t, "a-b; b-c")
	d.EndRows = []EndRow{{Nodes: []int{2}, Alone: true}}
	if r := bestEffort(t, d); rowOf(r.Drawing, "c") != 0 || rowOf(r.Drawing, "a") != 1 || !slices.Equal(r.Backward, []int{1}) {
		t.Errorf("nodes %+v, backward %v", r.Drawing.Nodes, r.Backward)
	}
}

func TestAnUnconstrainedEdgeNeedNotAdvance(t *testing.T) {
	d := diagram(t, "b; c; a; a-b; b-c; c-a")
	d.Edges[2].Unconstrained = true
	if r := bestEffort(t, d); rowOf(r.Drawing, "a") != 0 || rowOf(r.Drawing, "c") != 2 || len(r.Backward) > 0 || r.Verdict != Approximate {
		t.Errorf("nodes %+v, backward %v, verdict %s", r.Drawing.Nodes, r.Backward, r.Verdict)
	}
	if r := mustExtend(t, d, Options{}, Impossible); !mentions(r.Messages, "--best-effort follows constraint=false") {
		t.Errorf("the refusal says %v", r.Messages)
	}
}

func TestLengthsAndWeights(t *testing.T) {
	d := diagram(t, "a-p; p-q; q-s; s-z; a-far; a-torn; torn-z")
	d.Edges[4].MinRows, d.Edges[6].Weight = new(3), new(5.0)
	for _, r := range []*Result{bestEffort(t, d), mustExtend(t, d, Options{}, Extended)} {
		if far, torn := rowOf(r.Drawing, "far"), rowOf(r.Drawing, "torn"); far != 3 || torn != 3 {
			t.Errorf("far is in row %d, and torn in row %d", far, torn)
		}
	}
}

func TestAColumnRunsStraight(t *testing.T) {
	d := diagram(t, "a-p; a-q; a-b; b-s; b-u; b-c")
	for _, id := range []string{"a", "b", "c"} {
		nodeNamed(d, id).Column = "main"
	}
	if r := bestEffort(t, d).Drawing; nodeNamed(r, "a").Pos.X != nodeNamed(r, "b").Pos.X || nodeNamed(r, "b").Pos.X != nodeNamed(r, "c").Pos.X {
		t.Errorf("nodes %+v", r.Nodes)
	}
}

func TestCrossingAnInvisibleEdgeCostsNothing(t *testing.T) {
	d := diagram(t, "a-x; b-y; a-y; b-x")
	d.SameRow = [][]int{{0, 2}, {1, 3}}
	d.Edges[2].Style = &Style{Invisible: true}
	if r := bestEffort(t, d); len(r.Crossings) > 0 || len(r.Messages) > 0 {
		t.Errorf("crossings %v, messages %v", r.Crossings, r.Messages)
	}
}

func TestCyclesAreBrokenSoThatTheFirstNodeComesFirst(t *testing.T) {
	r := bestEffort(t, diagram(t, "start-a; a-b; a-c; a-d; b-start; c-start; d-start; d-e; e-d"))
	if rowOf(r.Drawing, "start") != 0 || rowOf(r.Drawing, "a") != 1 || rowOf(r.Drawing, "e") <= rowOf(r.Drawing, "d") {
		t.Errorf("nodes %+v", r.Drawing.Nodes)
	}
}

func TestEdgesKeepOffTitles(t *testing.T) {
	d := diagram(t, "in-a; in-b; a-c; b-c; c-out; in-out")
	title := func(width float64) *Label { return &Label{Text: "title", Size: Size{width, 16}} }
	d.Groups = []Group{{ID: "outer", Label: title(260)}, {ID: "inner", Parent: 1, Label: title(150)}, {ID: "last", Label: title(90), LabelBelow: true}}
	nodeNamed(d, "a").Group, nodeNamed(d, "b").Group, nodeNamed(d, "c").Group = 2, 1, 3
	r := bestEffort(t, d)
	f := figureOf(r.Drawing, unturned)
	for g, group := range f.Groups {
		if group.Frame.Union(group.Label.Box()) != group.Frame || (group.Label.Pos.Y < group.Frame.Center().Y) != group.LabelBelow {
			t.Errorf("group %d has its title at %v in %v", g, group.Label.Box(), group.Frame)
		}
		for i := range int32(len(f.Edges)) {
			for path, k := f.Path(nil, i), 1; k < len(path); k++ {
				if _, _, crossed := group.Label.Box().Cut(path[k-1], path[k]); crossed {
					t.Fatalf("edge %d runs through the title of group %d", i, g)
				}
			}
		}
	}
}

func TestAFreshDrawingStartsAtTheOrigin(t *testing.T) {
	for _, direction := range []Direction{Up, Down, Left, Right} {
		r := mustExtend(t, diagram(t, "a-b; a-c; c-d"), Options{Direction: direction}, Extended)
		if corner := r.Drawing.drawnExtent().Min; corner.Len() > 0.01 {
			t.Errorf("running %s, it starts at %v", direction, corner)
		}
	}
}

func TestAFrameAmongPinsThatTakesInAStrangerIsNamed(t *testing.T) {
	d := diagram(t, "a 0,0; x 100,0; b 200,0")
	d.Groups = []Group{{ID: "ends"}}
	nodeNamed(d, "a").Group, nodeNamed(d, "b").Group = 1, 1
	if r := mustExtend(t, d, Options{}, Extended); !mentions(r.Messages, `takes in "x"`) || !mentions(r.Messages, "--evolve") {
		t.Errorf("messages %v", r.Messages)
	}
	if r := mustEvolve(t, d, nil, Options{}); len(r.Messages)+len(measured(r).Clashes) > 0 {
		t.Errorf("--evolve left %v, and says %v", measured(r).Clashes, r.Messages)
	}
}

func TestAGroupsLastRowStaysLastOnThePageIfItNearlyIs(t *testing.T) {
	d := diagram(t, "a-b; b-end; a-p; p-q; q-s")
	d.Groups, d.EndRows = []Group{{ID: "box"}}, []EndRow{{Nodes: []int{2}, Last: true, Group: 1}}
	nodeNamed(d, "b").Group, nodeNamed(d, "end").Group = 1, 1
	if r := bestEffort(t, d).Drawing; rowOf(r, "end") != rowOf(r, "s") {
		t.Errorf("nodes %+v", r.Nodes)
	}
}

func TestAFreshTreeHasNoCrossing(t *testing.T) {
	d, rng := diagram(t, "root"), seeded(5)
	for v := 1; v < 400; v++ {
		d.Nodes = append(d.Nodes, Node{Size: Size{54, 36}})
		e := Edge{Tail: rng.IntN(v), Head: v}
		if rng.IntN(2) == 0 {
			e.Tail, e.Head = e.Head, e.Tail
		}
		d.Edges = append(d.Edges, e)
	}
	mustExtend(t, d, Options{BestEffort: true}, Extended)
	mustExtend(t, d, Options{Evolve: true}, Extended)
}

func TestBestEffortTurnsAnEdgeRatherThanOverlapBoxes(t *testing.T) {
	// A wall of boxes leaves no place for x between the heights of a and b.
	text := "a 0,20; b 0,-20; a-x; x-b"
	for k := 1; k <= 40; k++ {
		text += fmt.Sprintf("; l%d %d,0; r%[1]d %[3]d,0", k, -60*k, 60*k)
	}
	d := diagram(t, text)
	d.Direction = Down
	if exact := mustExtend(t, d, Options{}, Extended); !mentions(exact.Messages, "no room") {
		t.Fatalf("the exact drawing has room, with x at %v", nodeNamed(exact.Drawing, "x").Pos)
	}
	if r := mustExtend(t, d, Options{BestEffort: true}, Approximate); mentions(r.Messages, "no room") || !mentions(r.Messages, "boxes overlap") {
		t.Error(r.Messages)
	}
}

func TestAnInvisibleEdgeKeepsOutOfBoxes(t *testing.T) {
	// The edge that runs backward leaves no exact drawing.
	d := diagram(t, "a 0,200; b 5,100; c 0,0; p 300,0; q 300,100; a-c; p-q")
	d.Direction, d.Edges[0].Style, d.Nodes[1].Size.W = Down, &Style{Invisible: true}, 200
	drawn := mustExtend(t, d, Options{BestEffort: true}, Approximate).Drawing
	drawn.Edges[0].Style = nil
	if clashes := measured(&Result{Drawing: drawn, Direction: Down}).Clashes; len(clashes) > 0 {
		t.Errorf("once it is visible: %+v", clashes)
	}
}

func TestATreeTurnsOneEdgeInPlaceOfMany(t *testing.T) {
	d := diagram(t, "root 0,0; a 100,80; b 200,80; c 300,80; root-x; x-a; x-b; x-c")
	d.Direction = Down
	if r := mustExtend(t, d, Options{BestEffort: true}, Approximate); len(r.Backward) != 1 || len(r.Crossings) > 0 {
		t.Errorf("backward %v, crossings %v", r.Backward, r.Crossings)
	}
}
