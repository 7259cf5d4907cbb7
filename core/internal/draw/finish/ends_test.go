package finish

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func headOf(f *figure.Figure, e int) geom.Point {
	p, _ := f.Edges[e].Route.End(true)
	return p
}

func TestEndsLieAnArrowheadApart(t *testing.T) {
	for _, outline := range [][]geom.Point{nil, figure.BoxOutline} {
		f := draft("z 0,300; a -140,0; b -70,0; c 0,0; d 70,0; a-z; b-z; c-z; d-z")
		f.Nodes[0].Outline = outline
		done := cleanlyFinished(t, f)
		checkEnds(t, done)
		for e := 1; e < len(f.Edges); e++ {
			if left, right := headOf(done, e-1), headOf(done, e); right.X < left.X || left.Dist(right) < 0.98*arrowLength {
				t.Errorf("outline %v: tips at %v and %v", outline, left, right)
			}
		}
	}
}

func TestJoints(t *testing.T) {
	f := draft("z 0,100; a -70,0; b 70,0; a-z; b-z")
	f.Edges[0].Wishes = &figure.Wishes{Head: figure.Joint{Shared: 1}, Tail: figure.Joint{ToCenter: true}}
	f.Edges[1].Wishes = &figure.Wishes{Head: figure.Joint{Shared: 1}}
	done := cleanlyFinished(t, f)
	if headOf(done, 0) != headOf(done, 1) || !nearOutline(&f.Nodes[0], headOf(done, 0)) || done.Edges[0].Route.Points[0] != f.Nodes[1].Pos {
		t.Errorf("the routes are %+v and %+v", done.Edges[0].Route, done.Edges[1].Route)
	}
}

func TestEdgesReachIntoTheNotchesOfAStar(t *testing.T) {
	f := draft("star 0,0 60,60; a 0,-200; a-star")
	for i := range 10 {
		sin, cos := math.Sincos(math.Pi/2 + float64(i)*math.Pi/5)
		f.Nodes[0].Outline = append(f.Nodes[0].Outline, geom.Pt(cos, sin).Scale(1-0.6*float64(i%2)))
	}
	if tip := headOf(cleanlyFinished(t, f), 0); tip.Dist(geom.Pt(0, -24)) > 0.1 {
		t.Errorf("the tip is at %v", tip)
	}
}

func TestEveryFinishStopsAtAPort(t *testing.T) {
	for name, way := range ways {
		f := draft("a 0,0; b 0,150; a-b 26.4,1 45,20")
		f.Edges[0].Wishes = &figure.Wishes{Tail: figure.Joint{Facing: geom.Pt(1, 0)}}
		if done, report := finished(t, f, way); !done.MeetsPort(&done.Edges[0], false) || !nearOutline(&f.Nodes[1], headOf(done, 0)) || !report.Clean() {
			t.Errorf("%s: the route is %v", name, done.Edges[0].Route.Points)
		}
	}
}

func TestLoopsJoinTheirPorts(t *testing.T) {
	compass := []geom.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}, {}}
	for _, tail := range compass {
		for _, head := range compass[:4] {
			f := draft("a 0,0; a-a")
			f.Edges[0].Wishes = &figure.Wishes{Tail: figure.Joint{Facing: tail}, Head: figure.Joint{Facing: head}}
			done := cleanlyFinished(t, f)
			e, inner := &done.Edges[0], figure.Node{Half: geom.Pt(25, 16)}
			path := done.Path(nil, 0)
			if !done.MeetsPort(e, false) || !done.MeetsPort(e, true) {
				t.Errorf("from %v to %v: the loop is %v", tail, head, e.Route.Points)
			}
			for _, p := range path[1 : len(path)-1] {
				if inner.Holds(p) {
					t.Errorf("from %v to %v: the loop passes %v", tail, head, p)
				}
			}
		}
	}
}

// Lines that run side by side round a corner can only be rounded together.
func TestABundleIsRoundedAsOne(t *testing.T) {
	text := "wall 0,200 40,18"
	for i := range 6 {
		text += fmt.Sprintf("; a%[1]d %[2]d,0 2,2; b%[1]d %[2]d,400 2,2; a%[1]d-b%[1]d %[3]d,200", i, 6*i-100, 6*i+70)
	}
	for _, e := range cleanlyFinished(t, draft(text)).Edges {
		if turn := sharpestTurn(e.Route); !e.Route.Curved || turn > 10 || e.Route.Points[3].Y > 170 {
			t.Errorf("the route %v turns by %.0f degrees", e.Route.Points, turn)
		}
	}
}

// Nodes overlap here and bends lie within them and under arrowheads, so that a careless cut would cross a neighbour.
func TestNoFinishMakesCrampedLinesMeet(t *testing.T) {
	for seed := range uint64(12) {
		rng := rand.New(rand.NewPCG(seed, 4))
		f := draft("unused 900,0")
		wiggle := make([]float64, 12)
		for i := range wiggle {
			wiggle[i] = 30 * rng.Float64()
		}
		for lane := range 8 {
			var path []geom.Point
			for i := rng.IntN(4); i < len(wiggle)-rng.IntN(4); i++ {
				path = append(path, geom.Pt(wiggle[i]+0.7*float64(lane), 12*float64(i)))
			}
			tail, head := figuretest.Pin(f, path[0]), figuretest.Pin(f, path[len(path)-1])
			e := figuretest.Join(f, tail, head, path[1:len(path)-1]...)
			e.Drawn, e.HeadArrow, f.Nodes[tail].Half, f.Nodes[head].Half = false, arrowLength, geom.Pt(15, 10), geom.Pt(15, 10)
		}
		for _, name := range []string{"full", "plain"} {
			done, report := finished(t, f, ways[name])
			if !report.Clean() {
				t.Errorf("seed %d, %s: the verifier says %+v", seed, name, report)
			}
			for i, e := range done.Edges {
				if e.Route.Points[0] == f.Nodes[e.Tail].Pos || e.Route.HeadTip == nil {
					t.Errorf("seed %d, %s: edge %d is uncut", seed, name, i)
				}
			}
		}
	}
}

// Long lines that are nearly level lie so close, and rise so little, that most curves would cross or dip.
func TestALenientFinishAddsNoFlawToAFlatFan(t *testing.T) {
	f := draft("hub 0,0")
	f.Lenient = true
	for i := range 60 {
		x := 3000 + 80*float64(i)
		leaf := figuretest.Pin(f, geom.Pt(x, 80))
		e := figuretest.Join(f, 0, leaf, geom.Pt(40, 19-0.01*float64(i)), geom.Pt(x, 19.2-0.01*float64(i)))
		e.Drawn, e.HeadArrow, f.Nodes[leaf].Half = false, arrowLength, geom.Pt(27, 18)
	}
	checkEnds(t, cleanlyFinished(t, f))
}
