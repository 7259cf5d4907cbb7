package room

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

func TestBandsMeetEveryDemandAndKeepOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		var list []demand
		sum := 0.0
		for range 6 {
			low, amount := float64(rng.IntN(100)), float64(1+rng.IntN(30))
			list, sum = append(list, demand{low, low + float64(1+rng.IntN(40)), amount}), sum+amount
		}
		bands := meet(slices.Clone(list), 72)
		for _, d := range list {
			if got := bands.shift(d.high) - bands.shift(d.low); got < d.amount {
				t.Fatalf("%+v got %v", d, got)
			}
		}
		if !slices.IsSortedFunc(bands.shifts, cmp.Compare) || bands.shift(1e3) > sum {
			t.Fatalf("%v gave %+v", list, bands)
		}
	}
}

func TestOneBandServesOverlappingDemands(t *testing.T) {
	if bands := meet([]demand{{0, 72, 30}, {0, 72, 20}, {0, 144, 30}}, 72); !slices.Equal(bands.shifts, []float64{30}) {
		t.Errorf("got %+v", bands)
	}
}

func TestRightAnglesAndFramesSurviveABandThroughANode(t *testing.T) {
	f := &figure.Figure{
		Nodes:  []figure.Node{{Half: geom.Pt(30, 10)}, {Pos: geom.Pt(100, 100), Half: geom.Pt(30, 10)}},
		Edges:  []figure.Edge{{Head: 1, Drawn: true, Route: figure.Route{Points: []geom.Point{{X: 20, Y: 10}, {X: 20, Y: 100}}}}},
		Groups: []figure.Group{{Framed: true, Frame: geom.Rect{Min: geom.Pt(-40, -20), Max: geom.Pt(140, 120)}}},
	}
	got := Stretch{x: meet([]demand{{0, 20, 25}}, 72), y: meet([]demand{{0, 100, 7}}, 72)}.Apply(f)
	if want := []geom.Point{{}, {X: 20, Y: 10}, {X: 20, Y: 107}, {X: 125, Y: 107}}; !slices.Equal(got.Path(nil, 0), want) {
		t.Errorf("the edge runs %v, want %v", got.Path(nil, 0), want)
	}
	if frame := got.Groups[0].Frame; frame.Min != geom.Pt(-40, -20) || frame.Max != geom.Pt(165, 127) {
		t.Errorf("the frame is %v", frame)
	}
}

func TestALabelFollowsItsEdge(t *testing.T) {
	f := &figure.Figure{
		Nodes: []figure.Node{{}, {Pos: geom.Pt(0, 100)}},
		Edges: []figure.Edge{{Head: 1, Drawn: true, Label: &figure.Label{Pos: geom.Pt(20, 50), Placed: true}}},
	}
	got := Stretch{x: meet([]demand{{0, 20, 25}}, 72), y: meet([]demand{{0, 20, 40}}, 72)}.Apply(f)
	if pos := got.Edges[0].Label.Pos; pos != geom.Pt(20, 70) {
		t.Errorf("the label is at %v, not beside the middle of its edge", pos)
	}
}
