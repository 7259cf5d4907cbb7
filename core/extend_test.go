package core

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"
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

func TestPortsLabelsAndOrderAreHonoured(t *testing.T) {
	d := diagram(t, "a 0,100; a-b; a-c")
	d.Nodes[0].OrderedOut = true
	d.Edges[0].TailPort = &Rect{Point{-27, -18}, Point{-9, 18}}
	d.Edges[1].Label = &Label{Text: "yes", Size: Size{24, 14}}
	done := mustExtend(t, d, Options{}, Extended).Drawing
	if start := done.Edges[0].Route.Points[0]; start.Y != 82 || start.X < -27 || start.X > -9 {
		t.Errorf("the edge starts at %v, not at its port", start)
	}
	if b, c := done.Nodes[1].Pos, done.Nodes[2].Pos; b.X >= c.X {
		t.Errorf("b at %v is not left of c at %v", b, c)
	}
	if pos := done.Edges[1].Label.Pos; pos == nil || pos.Y > 82 || pos.Y < done.Nodes[2].Pos.Y+18 {
		t.Errorf("the label is at %v", pos)
	}
}

func TestEdgesThatShareAPortEndApart(t *testing.T) {
	for name, port := range map[string]Rect{"field": {Point{-27, 0}, Point{0, 18}}, "point": {Point{0, 18}, Point{0, 18}}} {
		d := diagram(t, "a -90,100; b 0,100; c 90,100; z 0,0; a-z; b-z; c-z")
		for i := range d.Edges {
			d.Edges[i].HeadPort = &port
		}
		left := port.Min.X - 2
		for _, e := range mustExtend(t, d, Options{}, Extended).Drawing.Edges {
			tip := *e.Route.HeadTip
			if tip.X <= left || tip.X > port.Max.X+2 || tip.Y != 18 {
				t.Errorf("%s: a tip is at %v, after one at x=%v", name, tip, left)
			}
			left = tip.X
		}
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

func TestMakeRoom(t *testing.T) {
	// The drawn edges hem in the only place for n, which is too small for its box.
	d := diagram(t, "top 0,144; l -40,72; r 40,72; in 0,20; low 0,-50; top=l; top=r; l=low; r=low; in=low; top-n; n-in")
	if r := mustExtend(t, d, Options{}, Extended); !mentions(r.Messages, "--make-room") {
		t.Errorf("no warning of the tight spot in %v", r.Messages)
	}
	r := mustExtend(t, d, Options{MakeRoom: true}, Extended)
	if mentions(r.Messages, "no room") {
		t.Errorf("still tight: %v", r.Messages)
	}
	order := func(d *Drawing, u, v int) [2]bool {
		return [2]bool{d.Nodes[u].Pos.X < d.Nodes[v].Pos.X, d.Nodes[u].Pos.Y < d.Nodes[v].Pos.Y}
	}
	for u := range 5 {
		for v := range 5 {
			if order(d, u, v) != order(r.Drawing, u, v) {
				t.Errorf("%s and %s changed order", d.Nodes[u].ID, d.Nodes[v].ID)
			}
		}
	}
	roomy := diagram(t, "a 0,144; b 0,0; a-n; n-b")
	if r := mustExtend(t, roomy, Options{MakeRoom: true}, Extended); !reflect.DeepEqual(r.Drawing.Nodes[:2], roomy.Nodes[:2]) {
		t.Errorf("a drawing with room was stretched: %v", r.Drawing.Nodes)
	}
}

func TestEndedContext(t *testing.T) {
	d := diagram(t, "a 0,144; b 0,0; a-n; n-b")
	late, cancel := context.WithTimeout(t.Context(), -1)
	defer cancel()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx     context.Context
		options Options
		drawn   bool
	}{{late, Options{}, false}, {late, Options{BestEffort: true}, true}, {cancelled, Options{BestEffort: true}, false}} {
		r, err := Extend(c.ctx, d, c.options)
		if err != nil || (r.Drawing != nil) != c.drawn || (r.Verdict == Undecided) == c.drawn {
			t.Errorf("%v with %+v: got %+v, %v", c.ctx.Err(), c.options, r, err)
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

func TestMakeRoomKeepsFramesApart(t *testing.T) {
	// Three packed columns, each in its frame, and a new member for the one in the middle.
	d := diagram(t, "a 0,72; b 0,0; c 78,72; d 78,0; e 156,72; f 156,0; a=b; c=d; e=f; c-new; new-end; end 78,-72; d=end")
	for g := range 3 {
		x := 78 * float64(g)
		d.Groups = append(d.Groups, Group{Frame: &Rect{Point{x - 35, -98}, Point{x + 35, 98}}})
		d.Nodes[2*g].Group, d.Nodes[2*g+1].Group = GroupID(g+1), GroupID(g+1)
	}
	nodeNamed(d, "new").Group, nodeNamed(d, "end").Group = 2, 2
	apart := func(o Options) bool {
		g := mustExtend(t, d, o, Extended).Drawing.Groups
		return g[0].Frame.Max.X < g[1].Frame.Min.X && g[1].Frame.Max.X < g[2].Frame.Min.X
	}
	if packed, roomy := apart(Options{}), apart(Options{MakeRoom: true}); packed || !roomy {
		t.Errorf("the frames are apart: %v as they stand, %v with room made", packed, roomy)
	}
}

// lastMoment is a context whose deadline is always now but which never ends, so that all is drawn in haste.
type lastMoment struct{ context.Context }

func (lastMoment) Deadline() (time.Time, bool) { return time.Now(), true }

func TestHasteCutsNoCornerForAnArrowhead(t *testing.T) {
	// The only way to b is a slit so near it that a straight arrowhead would cross the wall.
	d := diagram(t, "a 0,100; b 0,0; p -900,120; q 3,5; r 4,5; s 900,120; t -9,5; u 9,5; p=t; t=q; r=u; s=u; a-b")
	for v := range d.Nodes {
		d.Nodes[v].Size = Size{0.5, 0.5}
	}
	if r, err := Extend(lastMoment{t.Context()}, d, Options{}); err != nil || r.Verdict != Extended {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestEdgesReachFieldsWithinTheirNodes(t *testing.T) {
	d := diagram(t, "a 0,100; b 20,0; a-b")
	d.Edges[0].TailPort, d.Edges[0].HeadPort = &Rect{Point{-9, -8}, Point{9, 8}}, &Rect{Point{-20, -6}, Point{0, 6}}
	route := mustExtend(t, d, Options{}, Extended).Drawing.Edges[0].Route
	if start, tip := route.Points[0], *route.HeadTip; start.Y != 92 || math.Abs(start.X) > 9 || tip.Y != 6 || tip.X < 0 || tip.X > 20 {
		t.Errorf("the edge runs from %v to %v", start, tip)
	}
}

func TestMakeRoomPartsTheEndsOfStraightEdges(t *testing.T) {
	// n belongs in the thin wedge between the edges from a and b, which only opens if a and b part.
	d := diagram(t, "a 130,72; b 70,72; z 0,0; a=z; b=z; a-n; b-n; n-z")
	r := mustExtend(t, d, Options{MakeRoom: true}, Extended)
	a, z := nodeNamed(r.Drawing, "a").Pos, nodeNamed(r.Drawing, "z").Pos
	if growth := a.X - z.X + a.Y - z.Y - (130 + 72); mentions(r.Messages, "no room") || growth > 300 {
		t.Errorf("the drawing grew by %v: %v", growth, r.Messages)
	}
}
