package core

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

// corners returns the visible line of edge i, with the tips of its arrows and without points that are no corners.
func corners(d *Drawing, i int) (path []Point) {
	route := d.Clipped(i)
	points := route.Points
	if route.TailTip != nil {
		points = append([]Point{*route.TailTip}, points...)
	}
	if route.HeadTip != nil {
		points = append(slices.Clip(points), *route.HeadTip)
	}
	for _, p := range points {
		if n := len(path); n > 1 && (near(path[n-2].X, p.X) || near(path[n-2].Y, p.Y)) {
			path = path[:n-1]
		}
		path = append(path, p)
	}
	return path
}

func near(a, b float64) bool { return math.Abs(a-b) < 0.06 }

func isSquare(d *Drawing, i int) bool {
	path := corners(d, i)
	for k := 1; k < len(path); k++ {
		if !near(path[k-1].X, path[k].X) && !near(path[k-1].Y, path[k].Y) {
			return false
		}
	}
	return true
}

func mustBeSquare(t *testing.T, d *Drawing, o Options, want Verdict) *Drawing {
	t.Helper()
	r := mustExtend(t, d, o, want)
	for _, i := range r.NewEdges {
		if !isSquare(r.Drawing, i) {
			t.Errorf("edge %s slants: %v", d.edgeName(i), corners(r.Drawing, i))
		}
	}
	if mentions(r.Messages, "no room") {
		t.Error(r.Messages)
	}
	return r.Drawing
}

var squareForm = Options{Form: SquareForm}

// flowchart has one right-angled edge, and the statements.
func flowchart(t *testing.T, statements string) *Drawing {
	d := diagram(t, "a 0,200; b 120,100; a=b; "+statements)
	d.Routing, d.Edges[0].Route = Polylines, &Route{Points: []Point{{120, 200}}}
	return d
}

func TestFormOfNewEdges(t *testing.T) {
	const detour = "p 0,0; q 30,-200; wall 15,-100; p-q"
	ortho, slanted := diagram(t, detour), flowchart(t, detour+"; c -120,100; a=c")
	ortho.RightAngles = true
	straight := diagram(t, detour)
	straight.Routing = ClippedPolylines
	for name, c := range map[string]struct {
		*Drawing
		Options
		square, curved bool
	}{
		"curves stay curves":                 {Drawing: diagram(t, detour), curved: true},
		"the source asks":                    {Drawing: ortho, square: true},
		"the drawn edges show it":            {Drawing: flowchart(t, detour), square: true},
		"freed edges showed it":              {Drawing: flowchart(t, detour), Options: Options{FreeEdges: true}, square: true},
		"half of the drawn edges slant":      {Drawing: slanted},
		"upright edges alone show nothing":   {Drawing: diagram(t, detour+"; r 0,100; r=p"), curved: true},
		"the option outranks the source":     {Drawing: ortho, Options: Options{Form: CurvedForm}, curved: true},
		"straight":                           {Drawing: diagram(t, detour), Options: Options{Form: StraightForm}},
		"curved":                             {Drawing: straight, Options: Options{Form: CurvedForm}, curved: true},
		"bare polylines cannot hold a curve": {Drawing: flowchart(t, detour), Options: Options{Form: CurvedForm}},
	} {
		r := mustExtend(t, c.Drawing, c.Options, Extended)
		i := slices.IndexFunc(c.Edges, func(e Edge) bool { return c.Nodes[e.Tail].ID == "p" })
		if square, curved := isSquare(r.Drawing, i), r.Drawing.Edges[i].Route.Curved; square != c.square || curved != c.curved {
			t.Errorf("%s: square %v, curved %v", name, square, curved)
		}
		if mentions(r.Messages, "not curved") != (c.Form == CurvedForm && !c.curved) {
			t.Errorf("%s: %v", name, r.Messages)
		}
	}
}

func TestSquareInEveryMode(t *testing.T) {
	const graph = "a-b; a-c; a-d; b-e; c-e; d-f; a-f; b-b"
	for _, routing := range []Routing{Polylines, ClippedPolylines, Curves} {
		for _, c := range []struct {
			pins string
			Options
			Verdict
		}{
			{"a", Options{}, Extended},
			{"a 0,300; e -90,0; f 130,0", Options{}, Extended},
			{"a 0,60; e -40,0; f 40,0", Options{MakeRoom: true}, Extended},
			{"a 0,300; e -90,400; f 130,0", Options{Relax: true}, Relaxed},
			{"e-a", Options{BestEffort: true}, Approximate},
			{"a 0,300; e -90,0; f 130,0; f-a", Options{BestEffort: true}, Approximate},
			{"a", Options{Evolve: true}, Extended},
		} {
			t.Run(fmt.Sprint(routing, c.pins), func(t *testing.T) {
				d := diagram(t, c.pins+"; "+graph)
				d.Routing, c.Form = routing, SquareForm
				mustBeSquare(t, d, c.Options, c.Verdict)
			})
		}
	}
}

func TestSquareDrawingsEvolve(t *testing.T) {
	var earlier *Drawing
	text := "a-b; a-c; a-d; b-e; c-e"
	for _, edit := range []string{"d-f", "a-g; g-f", "b-h; h-e", "a-i; a-j; i-f", "top-a; top-f"} {
		text += "; " + edit
		d := diagram(t, text)
		d.RightAngles = true
		r, err := Extend(t.Context(), d, Options{Evolve: true, Earlier: earlier})
		if err != nil {
			t.Fatal(err)
		}
		earlier = r.Drawing
		for i := range earlier.Edges {
			if !isSquare(earlier, i) {
				t.Errorf("after %s, edge %s slants: %v", edit, d.edgeName(i), corners(earlier, i))
			}
		}
	}
}

func TestASquareDrawingIsASoundInput(t *testing.T) {
	d := mustBeSquare(t, diagram(t, "a-b; a-c; a-d; a-e; b-f; e-f"), squareForm, Extended)
	if again := mustExtend(t, d, Options{Strict: true}, Extended); len(again.Messages) > 0 {
		t.Error(again.Messages)
	}
}

func TestAChangedShapeKeepsRightAngles(t *testing.T) {
	d := diagram(t, "a 0,100; b 40,0; a-b")
	d.Nodes[0].Size.W = 140
	earlier := mustBeSquare(t, d, squareForm, Extended)
	d = diagram(t, "a-b")
	d.Nodes[0].Size.W, d.Nodes[0].Shape = 140, Diamond
	d, _ = d.Adopt(t.Context(), earlier, Options{})
	if path := corners(d, 0); len(path) != 2 || !isSquare(d, 0) || path[0].Y <= 82 {
		t.Errorf("the edge runs %v", path)
	}
}

func TestAnArrowDoesNotReachRoundACorner(t *testing.T) {
	d := diagram(t, "a 0,100; b 100,0; a=b")
	d.Edges[0].Route = &Route{Points: []Point{{0, 24}, {100, 24}}}
	if route := d.Clipped(0); !isSquare(d, 0) || route.Points[len(route.Points)-1].X != 100 {
		t.Errorf("the edge runs %v to %v", route.Points, route.HeadTip)
	}
}

func TestANewNodeMayStandBesideItsNeighbour(t *testing.T) {
	// Below the decision there is no room, and its author draws level edges.
	d := flowchart(t, "c 240,100; b=c; ask 0,100; a=ask; wide 0,30; ask-new")
	nodeNamed(d, "wide").Size = Size{400, 60}
	d = mustBeSquare(t, d, Options{}, Extended)
	if at := nodeNamed(d, "new").Pos; at.Y >= 100 || at.Y < 99.9 || len(corners(d, 3)) != 2 {
		t.Errorf("the node is at %v", at)
	}
}

func TestSquareEdgesStopAtFrames(t *testing.T) {
	d := diagram(t, "a 0,200; b 150,40; a-b")
	d.Groups, d.Nodes[1].Group, d.Edges[0].HeadGroup = []Group{{Frame: &Rect{Point{100, 0}, Point{260, 120}}}}, 1, 1
	path := corners(mustBeSquare(t, d, squareForm, Extended), 0)
	if end := path[len(path)-1]; end.X != 100 && end.Y != 120 {
		t.Errorf("the edge runs %v", path)
	}
}

func TestNewNodesLineUp(t *testing.T) {
	d := flowchart(t, "c 120,0; d 301,-103; e 307,7; b=c; c-new")
	if at := nodeNamed(mustBeSquare(t, d, Options{}, Extended), "new").Pos; at != (Point{120, -103}) {
		t.Errorf("the node is at %v, off the column of c or the row of d", at)
	}
}

func TestNewNodesSitOnTheGrid(t *testing.T) {
	d := flowchart(t, "c 120,20; d 260,160; e 340,120; b=c; c-x; x-y; x-z")
	d = mustBeSquare(t, d, Options{}, Extended)
	for _, n := range d.Nodes {
		if math.Mod(n.Pos.X, 20) != 0 || math.Mod(n.Pos.Y, 20) != 0 {
			t.Errorf("%s is at %v", n.ID, n.Pos)
		}
	}
}

func TestNewNodesStayWithinTheirRegion(t *testing.T) {
	d := flowchart(t, "b-new")
	lane := Rect{Point{200, -100}, Point{300, 250}}
	nodeNamed(d, "new").Within = &lane
	if at := nodeNamed(mustBeSquare(t, d, Options{}, Extended), "new").Pos; at.X < 227 || at.X > 273 {
		t.Errorf("the node is at %v", at)
	}
}

func TestDiamondsAreMetAtTheirCorners(t *testing.T) {
	d := diagram(t, "ask 0,100; from 15,200; yes -100,0; no 100,0; maybe 10,0; from-ask; ask-yes; ask-no; ask-maybe")
	d.Nodes[0].Shape = Diamond
	d = mustBeSquare(t, d, squareForm, Extended)
	into := corners(d, 0)
	got := []Point{into[len(into)-1], corners(d, 1)[0], corners(d, 2)[0], corners(d, 3)[0]}
	if want := []Point{{0, 118}, {-27, 100}, {27, 100}, {0, 82}}; !slices.Equal(got, want) {
		t.Errorf("the ends are %v, want %v", got, want)
	}
}

func TestSquareEdgesMeetTheirPorts(t *testing.T) {
	d := diagram(t, "a 0,100; b 100,0; a-b")
	d.Edges[0].TailJoint.Side, d.Edges[0].HeadPort = West, &Rect{Point{9, -18}, Point{27, 18}}
	path := corners(mustBeSquare(t, d, squareForm, Extended), 0)
	if first, last := path[0], path[len(path)-1]; first.X > -26 || first.Y != 100 || path[1].X >= first.X || last.X < 109 {
		t.Errorf("the edge runs %v", path)
	}
}

func TestSquareEdgesMindBoxesButNotBackdrops(t *testing.T) {
	for backdrop, turns := range map[bool]int{true: 0, false: 2} {
		d := diagram(t, "a 0,200; b 0,0; shape 20,100; a-b")
		d.Nodes[2].Size, d.Nodes[2].Backdrop = Size{100, 60}, backdrop
		if path := corners(mustBeSquare(t, d, squareForm, Extended), 0); len(path) != 2+turns {
			t.Errorf("with backdrop %v the edge runs %v", backdrop, path)
		}
	}
}

func TestSquareEdgesKeepOffTitles(t *testing.T) {
	d := diagram(t, "a 0,200; b 0,40; a-b")
	d.Groups = []Group{{Frame: &Rect{Point{-120, 0}, Point{120, 120}}, Label: &Label{Text: "title", Size: Size{70, 16}, Pos: &Point{0, 108}}}}
	d.Nodes[1].Group = 1
	path := corners(mustBeSquare(t, d, squareForm, Extended), 0)
	for k := 1; k < len(path); k++ {
		if path[k-1].Y >= 100 && path[k].Y <= 116 && min(path[k-1].X, path[k].X) <= 35 && max(path[k-1].X, path[k].X) >= -35 {
			t.Errorf("the edge runs %v", path)
		}
	}
}

func TestAnEdgeWithoutRoomStaysAPolyline(t *testing.T) {
	// The new edge is shut into a long slanted slit between two drawn ones.
	d := diagram(t, "a 0,900; b 900,0; a=b; a=b; a-b; c 900,900; d 1000,800; c-d")
	d.Routing, d.Edges[0].Route, d.Edges[1].Route = Polylines, &Route{Points: []Point{{449.5, 449.5}}}, &Route{Points: []Point{{450.5, 450.5}}}
	for i := range 3 {
		d.Edges[i].OutRank = Rank{[]int32{0, 2, 1}[i], true}
	}
	r := mustExtend(t, d, squareForm, Extended)
	if isSquare(r.Drawing, 2) || !isSquare(r.Drawing, 3) || len(r.Messages) != 1 || !mentions(r.Messages, `right angles: edge "a" -> "b" is a polyline`) {
		t.Errorf("the edges run %v and %v: %v", corners(r.Drawing, 2), corners(r.Drawing, 3), r.Messages)
	}
}

func TestSquareEdgesKeepTheirRanks(t *testing.T) {
	// The edge of higher rank must take the long way, right round the head of the other.
	d := diagram(t, "a 0,400; b 900,300; c 100,0; a-b; a-c")
	d.Edges[0].OutRank, d.Edges[1].OutRank = Rank{0, true}, Rank{1, true}
	if path := corners(mustBeSquare(t, d, squareForm, Extended), 1); !slices.ContainsFunc(path, func(p Point) bool { return p.X > 927 }) {
		t.Errorf("the edge runs %v", path)
	}
}

func TestTheVerdictDoesNotDependOnTheForm(t *testing.T) {
	edges, slanted := 0, 0
	for seed := range 2 * *casesOfEachKind {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := messyDrawing(seeded(uint64(seed)))
			checked, err := Check(t.Context(), d, Options{})
			if err != nil {
				t.Fatal(err)
			}
			r := mustExtend(t, d, squareForm, checked.Verdict)
			if r.Drawing != nil {
				edges += len(r.NewEdges)
				if mentions(r.Messages, "right angles") {
					slanted++
				}
			}
			if r, err := Extend(t.Context(), d, Options{BestEffort: true, MakeRoom: seed%3 == 0, Form: SquareForm}); err != nil || r.Drawing == nil || r.Drawing.validate() != nil {
				t.Errorf("the best effort gave %+v, %v", r, err)
			}
		})
	}
	if slanted*10 > edges {
		t.Errorf("%d drawings with %d new edges in all have a polyline", slanted, edges)
	}
}

func TestAFewStraightEdgesShowNoStyle(t *testing.T) {
	d := diagram(t, "a 0,200; b 0,100; a=b; a-c; c-b")
	d.Routing, d.Edges[0].Route = ClippedPolylines, &Route{Points: []Point{{0, 182}, {0, 150}, {0, 128}}, HeadTip: &Point{0, 118}}
	if r := mustExtend(t, d, Options{}, Extended); isSquare(r.Drawing, 1) && isSquare(r.Drawing, 2) {
		t.Error("a bend in a straight run was taken for the style")
	}
}

func TestAnEvolvingPictureKeepsItsStyleWhateverIsLeftOfIt(t *testing.T) {
	earlier := flowchart(t, "p 300,200; q 380,100; s 220,100; p=q; p=s")
	d := diagram(t, "a-b; b-x; b-y; b-z")
	d.Routing = Polylines
	if r := mustEvolve(t, d, earlier, Options{}); isSquare(r.Drawing, 1) && isSquare(r.Drawing, 2) && isSquare(r.Drawing, 3) {
		t.Error("the one right-angled edge of three set the style")
	}
}

func TestAWideFanAtAnEllipseGetsRightAngles(t *testing.T) {
	text := "hub"
	for leaf := range 200 {
		text += fmt.Sprintf("; hub-leaf%d", leaf)
	}
	d := diagram(t, text)
	d.Routing, d.Nodes[0].Shape = Curves, Ellipse
	mustBeSquare(t, d, squareForm, Extended)
}
