package core

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
)

func TestNewNodeJoinsARow(t *testing.T) {
	r := mustExtend(t, diagram(t, "a 0,144; b 0,72; c 0,0; a=b; b=c; a-n; n-c"), Options{}, Extended)
	n := nodeNamed(r.Drawing, "n")
	if gap := math.Abs(n.Pos.X) - 54; n.Pos.Y != 72 || gap < 10 || gap > 40 {
		t.Errorf("n is at %v, want it beside b", n.Pos)
	}
	if len(r.Messages) > 0 || !slices.Equal(r.NewNodes, []int{3}) || !slices.Equal(r.NewEdges, []int{2, 3}) {
		t.Errorf("messages %v, new nodes %v, new edges %v", r.Messages, r.NewNodes, r.NewEdges)
	}
}

func TestTwoNodesShareAGapInARow(t *testing.T) {
	r := mustExtend(t, diagram(t, "top 108,72; l 0,0; r 216,0; far 288,0; top=l; top=r; top-m; top-n"), Options{}, Extended)
	for _, id := range []string{"m", "n"} {
		if p := nodeNamed(r.Drawing, id).Pos; p.Y != 0 || p.X < 54 || p.X > 162 {
			t.Errorf("%s is at %v, want it between l and r", id, p)
		}
	}
}

func TestEdgeGoesAroundABox(t *testing.T) {
	r := mustExtend(t, diagram(t, "a 0,200; wall 0,100; c 0,0; a-c"), Options{}, Extended)
	if !r.Drawing.Edges[0].Route.Curved {
		t.Error("the edge is not smooth")
	}
	for _, p := range r.Drawing.Path(0) {
		if math.Abs(p.X) < 27 && math.Abs(p.Y-100) < 18 {
			t.Fatalf("the edge passes %v, inside the box", p)
		}
	}
}

func TestOddGraphs(t *testing.T) {
	for _, text := range []string{
		"a", "a; b; c", "a-a", "a 0,0; a-a; a-a; a-a", "a-b; a-b; a-b", "a 0,99; b 0,0; a=b; a-b; a-b",
		"a 0,0; b-c; d-e; f", "a 0,0; b 90,0; c 45,50; d 45,-50; a=b; c-d", "a 0,0; b 0,90; a=b; b-c",
	} {
		for _, routing := range []Routing{Polylines, ClippedPolylines, Curves} {
			d := diagram(t, text)
			d.Routing = routing
			if r := mustExtend(t, d, Options{}, Extended); mentions(r.Messages, "no room") {
				t.Errorf("%s: %v", text, r.Messages)
			}
		}
	}
	if r := mustExtend(t, &Drawing{}, Options{}, Extended); len(r.Drawing.Nodes) != 0 {
		t.Errorf("the empty drawing gained %v", r.Drawing.Nodes)
	}
}

func TestParallelEdgesAreSymmetric(t *testing.T) {
	d := diagram(t, "a 0,120; b 0,0; a-b; a-b")
	d.Routing = Polylines
	edges := mustExtend(t, d, Options{}, Extended).Drawing.Edges
	if left, right := edges[0].Route.Points, edges[1].Route.Points; len(left) != 1 || len(right) != 1 || left[0].X != -right[0].X || left[0].X >= 0 {
		t.Errorf("bends %v and %v", left, right)
	}
}

func TestDirection(t *testing.T) {
	for text, want := range map[string]Direction{
		"a-b": Down, "a 0,0; b 0,90; a-b": Up, "a 0,0; b 90,5; c 180,0; a-b; b-c": Right, "a 0,0; b -200,-9; a-b": Left,
	} {
		d := diagram(t, text)
		d.Direction = Auto
		if got := mustExtend(t, d, Options{}, Extended).Direction; got != want {
			t.Errorf("%s runs %s, want %s", text, got, want)
		}
	}
}

func TestFreeAndPin(t *testing.T) {
	d := diagram(t, "lib/a 0,0; lib/b 0,90; app 0,-90; lib/a=lib/b; lib/b-app")
	d.Nodes[2].Placement = Loose
	r := mustExtend(t, d, Options{Free: []string{"lib*", "lbi/a"}, Pin: []string{"lib/a", "app"}}, Extended)
	if !slices.Equal(r.NewNodes, []int{1}) || !mentions(r.Messages, `did you mean "lib/a"`) {
		t.Errorf("new nodes %v, messages %v", r.NewNodes, r.Messages)
	}
	if r := mustExtend(t, diagram(t, "a 0,90; b 0,0; a=b"), Options{FreeEdges: true}, Extended); len(r.NewEdges) != 1 {
		t.Errorf("new edges %v", r.NewEdges)
	}
}

func TestStackedNodesAreFree(t *testing.T) {
	r := mustExtend(t, diagram(t, "a 5,5; b 5,5; c 0,200; c-a; a-b"), Options{}, Extended)
	if !slices.Equal(r.NewNodes, []int{0, 1}) || !mentions(r.Messages, "on top of each other") {
		t.Errorf("new nodes %v, messages %v", r.NewNodes, r.Messages)
	}
}

func TestCrossedDrawnPartWarnsOrIsRefused(t *testing.T) {
	d := diagram(t, "a 0,99; b 99,99; c 0,0; d 99,0; a=d; b=c; c-e")
	if r := mustExtend(t, d, Options{}, Extended); len(r.Messages) != 1 || r.Messages[0].Severity != SeverityWarning {
		t.Errorf("messages %v", r.Messages)
	}
	if _, err := Extend(t.Context(), d, Options{Strict: true}); !errors.As(err, new(*InputError)) {
		t.Errorf("strict gave %v", err)
	}
}

func TestGroupFrameGrowsAndKeepsStrangersOut(t *testing.T) {
	d := diagram(t, "a 0,72; b 0,0; a=b; a-member; a-stranger")
	frame := Rect{Point{-35, -26}, Point{35, 98}}
	d.Groups = []Group{{ID: "g", Frame: &frame}}
	d.Nodes[0].Group, d.Nodes[1].Group, d.Nodes[2].Group = 1, 1, 1
	done := mustExtend(t, d, Options{}, Extended).Drawing
	grown := unturned.rectIn(*done.Groups[0].Frame)
	figure := figureOf(done, unturned)
	if member := figure.Nodes[2].Box(); grown.Union(member).Union(unturned.rectIn(frame)) != grown || grown.Meets(figure.Nodes[3].Box()) {
		t.Errorf("frame %v, member %v, stranger %v", grown, member, figure.Nodes[3].Box())
	}
}

func TestEdgeEndsAtAGroup(t *testing.T) {
	d := diagram(t, "a 0,200; b 0,0")
	d.Routing, d.Nodes[1].Group = Polylines, 1
	d.Groups = []Group{{ID: "g", Frame: &Rect{Point{-80, -50}, Point{80, 50}}}}
	d.Edges = []Edge{{Tail: 0, Head: NoNode, HeadGroup: 1}}
	path := mustExtend(t, d, Options{}, Extended).Drawing.Path(0)
	if end := path[len(path)-1]; end.Y != 50 || math.Abs(end.X) > 80 {
		t.Errorf("the edge ends at %v, not on the frame", end)
	}
}

// walledIn has an edge from outside to a node within a drawn diamond.
const walledIn = "top 150,234; l 40,126; in 150,126; r 260,126; low 150,18; out 340,234; top=l; top=r; top=in; l=low; r=low; out-in"

func TestThreeWaysOnFromImpossible(t *testing.T) {
	d := diagram(t, walledIn)
	if r := mustExtend(t, d, Options{}, Impossible); !r.Conflict.Minimal || r.Drawing != nil || !mentions(r.Messages, "--relax") {
		t.Errorf("conflict %+v, messages %v", r.Conflict, r.Messages)
	}
	relaxed := mustExtend(t, d, Options{Relax: true, BestEffort: true}, Relaxed)
	if n := len(relaxed.Released.Nodes) + len(relaxed.Released.Edges); n != 1 || mentions(relaxed.Messages, "no room") {
		t.Errorf("released %+v, messages %v", relaxed.Released, relaxed.Messages)
	}
	rough := mustExtend(t, d, Options{BestEffort: true}, Approximate)
	if len(rough.Crossings) != 1 || len(rough.Backward) != 0 || !reflect.DeepEqual(rough.Drawing.Nodes, d.Nodes) {
		t.Errorf("crossings %v, backward %v, nodes %v", rough.Crossings, rough.Backward, rough.Drawing.Nodes)
	}
	if err := Verify(t.Context(), d, rough.Drawing, Down); !errors.As(err, new(*VerifyError)) {
		t.Errorf("Verify gave %v for a drawing with a crossing", err)
	}
}

func TestBestEffortDrawsCycles(t *testing.T) {
	for _, text := range []string{"a-b; b-c; c-a", "a 0,0; a-b; b-c; c-a", "a 0,0; b 200,0; wall 100,0; a-b"} {
		r := mustExtend(t, diagram(t, text), Options{Relax: text[1] == '-', BestEffort: true}, Approximate)
		if len(r.Backward) != 1 || len(r.Crossings) != 0 || mentions(r.Messages, "no room") {
			t.Errorf("%s: backward %v, crossings %v, messages %v", text, r.Backward, r.Crossings, r.Messages)
		}
	}
}

func TestBadInput(t *testing.T) {
	for name, spoil := range map[string]func(*Drawing, *Options){
		"missing end":   func(d *Drawing, _ *Options) { d.Edges[0].Head = 9 },
		"missing group": func(d *Drawing, _ *Options) { d.Nodes[0].Group = 1 },
		"own parent":    func(d *Drawing, _ *Options) { d.Groups = []Group{{Parent: 1}} },
		"not a number":  func(d *Drawing, _ *Options) { d.Nodes[0].Pos.X = math.NaN() },
		"negative size": func(d *Drawing, _ *Options) { d.Nodes[0].Size.W = -1 },
		"broken curve":  func(d *Drawing, _ *Options) { d.Edges[0].Route = &Route{Curved: true, Points: make([]Point, 3)} },
		"missing mate":  func(d *Drawing, _ *Options) { d.SameRow = [][]int{{-1}} },
		"direction":     func(_ *Drawing, o *Options) { o.Direction = "north" },
		"solver":        func(_ *Drawing, o *Options) { o.Solver = "magic" },
		"wrong class":   func(_ *Drawing, o *Options) { o.Solver = LevelSolver },
	} {
		d, o := diagram(t, "a-b"), Options{}
		spoil(d, &o)
		if _, err := Extend(t.Context(), d, o); !errors.As(err, new(*InputError)) {
			t.Errorf("%s: got %v, want an InputError", name, err)
		}
	}
}

func TestCaptionYieldsToNewParts(t *testing.T) {
	for text, kept := range map[string]bool{"a 0,100; b 0,28; a=b; a-c": true, "a 0,100; b 0,28; a=b; b-c": false, "a-b": false} {
		d := diagram(t, text)
		d.Label = &Label{Text: "caption", Size: Size{60, 20}, Pos: &Point{0, -10}}
		if l := mustExtend(t, d, Options{}, Extended).Drawing.Label; (l.Pos != nil) != kept || l.Text != "caption" {
			t.Errorf("%s: the caption is %+v", text, l)
		}
	}
}
