package finish

import (
	"context"
	"math"
	"testing"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
	"github.com/upe/upe/core/internal/verify"
)

const arrowLength = 10

// draft parses a figure whose nodes all have places. Edges get arrowheads, and nodes without a box the usual one.
func draft(text string) *figure.Figure {
	f := figuretest.Parse(text)
	f.Top, f.Right, f.NodeGap, f.RowGap, f.Clipped, f.Curved = geom.Pt(0, -1), geom.Pt(1, 0), 18, 36, true, true
	for v := range f.Nodes {
		if f.Nodes[v].Half == (geom.Point{}) {
			f.Nodes[v].Half = geom.Pt(27, 18)
		}
	}
	for e := range f.Edges {
		f.Edges[e].HeadArrow = arrowLength
	}
	return f
}

// finished returns the finish of a draft, and what the verifier says of it.
func finished(t *testing.T, f *figure.Figure, way func(context.Context, *scoring.Scene)) (*figure.Figure, verify.Report) {
	t.Helper()
	done := f.Clone()
	way(t.Context(), scoring.Whole(done, scoring.Measure(done)))
	report, err := verify.Inspect(t.Context(), f, figuretest.AsDrawn(done))
	if err != nil {
		t.Fatal(err)
	}
	return done, report
}

func cleanlyFinished(t *testing.T, f *figure.Figure) *figure.Figure {
	t.Helper()
	done, report := finished(t, f, Apply)
	if !report.Clean() {
		t.Fatalf("the verifier says %+v", report)
	}
	return done
}

func inHaste(ctx context.Context, s *scoring.Scene) {
	ctx, cancel := context.WithCancel(ctx)
	cancel()
	Apply(ctx, s)
}

var ways = map[string]func(context.Context, *scoring.Scene){"full": Apply, "plain": Plainly, "hasty": inHaste}

// nearOutline reports whether p lies within a point of the outline of n.
func nearOutline(n *figure.Node, p geom.Point) bool {
	outward := p.Sub(n.Pos).Scale(1 / p.Dist(n.Pos))
	return n.Holds(p.Sub(outward)) && !n.Holds(p.Add(outward))
}

func checkEnds(t *testing.T, f *figure.Figure) {
	t.Helper()
	for i, e := range f.Edges {
		start, _ := e.Route.End(false)
		stop, _ := e.Route.End(true)
		if !e.Drawn && (!nearOutline(&f.Nodes[e.Tail], start) || !nearOutline(&f.Nodes[e.Head], stop)) {
			t.Errorf("edge %d runs from %v to %v", i, start, stop)
		}
	}
}

// sharpestTurn returns the largest angle, in degrees, between successive steps of the visible line.
func sharpestTurn(r figure.Route) (most float64) {
	stop, _ := r.End(true)
	start, _ := r.End(false)
	path := r.Flatten(nil, start, stop)
	for i := 2; i < len(path); i++ {
		in, out := path[i-1].Sub(path[i-2]), path[i].Sub(path[i-1])
		most = max(most, math.Abs(math.Atan2(in.Cross(out), in.Dot(out)))*180/math.Pi)
	}
	return most
}

func TestEdgesEndOnOutlines(t *testing.T) {
	for name, way := range ways {
		t.Run(name, func(t *testing.T) {
			done, report := finished(t, draft("a 0,0; b 0,72; c 0,144; a-b; b-c; a-c 50,72; b-b"), way)
			if checkEnds(t, done); name != "hasty" && !report.Clean() {
				t.Errorf("the verifier says %+v", report)
			}
		})
	}
}

func TestCornersAreRounded(t *testing.T) {
	done := cleanlyFinished(t, draft("a 0,0; b 0,72; c 0,144; a-c 50,72"))
	if route := done.Edges[0].Route; !route.Curved || sharpestTurn(route) > 12 {
		t.Errorf("the route %v turns by %.0f degrees", route.Points, sharpestTurn(route))
	}
}

func TestRoundingCutsThroughNoNeighbour(t *testing.T) {
	cleanlyFinished(t, draft("a 0,0; b 0,200; c 58,100 1,1; d 20,100 1,1; e 56,101 1,1; a-b 60,100; d=e"))
}

func TestLoopsOfOneNodeKeepApart(t *testing.T) {
	checkEnds(t, cleanlyFinished(t, draft("a 0,0; b 0,72; a=b; a-a; a-a; a-a")))
}

func TestALoopStandsOutFromALargeNode(t *testing.T) {
	for _, size := range []string{"250,100", "400,18", "60,300"} {
		done := cleanlyFinished(t, draft("a 0,0 "+size+"; a-a"))
		checkEnds(t, done)
		if reach := geom.Bounds(done.Path(nil, 0)).Max.X - done.Nodes[0].Half.X; reach < arrowLength {
			t.Errorf("at half size %s the loop stands out by %.1f", size, reach)
		}
	}
}

func TestALabelTakesTheFreeSide(t *testing.T) {
	f := draft("a 0,0; b 0,100; c 20,50 10,50; a-b")
	f.Edges[0].Label = &figure.Label{Half: geom.Pt(20, 7)}
	if label := cleanlyFinished(t, f).Edges[0].Label; !label.Placed || label.Pos.X > -20 || label.Pos.X < -28 || math.Abs(label.Pos.Y-50) > 20 {
		t.Errorf("the label is %+v", label)
	}
}

func TestFramesHoldTheirMembersAndTitles(t *testing.T) {
	f := draft("a 0,0; b 100,0")
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Margin: 8}, {Parent: 0, Margin: 8, Label: &figure.Label{Half: geom.Pt(60, 8)}}}
	f.Nodes[0].Group, f.Nodes[1].Group = 1, 0
	done := cleanlyFinished(t, f)
	outer, inner := done.Groups[0].Frame, done.Groups[1].Frame
	title := geom.Around(done.Groups[1].Label.Pos, done.Groups[1].Label.Half)
	if inner.Union(title).Union(f.Nodes[0].Box()) != inner || title.Meets(f.Nodes[0].Box()) || outer.Union(inner.Grow(8)).Union(f.Nodes[1].Box()) != outer {
		t.Errorf("the frames are %v and %v, and the title is %v", outer, inner, title)
	}
}
