package core_test

import (
	"reflect"
	"testing"

	"github.com/upe/upe/core"
)

// recordPair is a tall node whose edge leaves its lower right field.
func recordPair() *core.Drawing {
	d := &core.Drawing{Routing: core.ClippedPolylines, Nodes: []core.Node{laidNode("a", "a", 0, 100), laidNode("b", "b", 0, 0)}}
	d.Nodes[0].Size = core.Size{W: 80, H: 60}
	d.Edges = []core.Edge{{
		Head: 1, Route: &core.Route{Points: []core.Point{{X: 40, Y: 80}, {X: 60, Y: 60}, {Y: 10}}},
		TailPort: &core.Rect{Min: core.Point{Y: -30}, Max: core.Point{X: 40, Y: -10}},
	}}
	return d
}

func TestAdoptDropsARouteThatMissesItsNewJoint(t *testing.T) {
	upper := &core.Rect{Min: core.Point{Y: 10}, Max: core.Point{X: 40, Y: 30}}
	for name, c := range map[string]struct {
		edit func(now, earlier *core.Edge)
		kept bool
	}{
		"nothing changed":                 {func(_, _ *core.Edge) {}, true},
		"another field":                   {func(e, _ *core.Edge) { e.TailPort = upper }, false},
		"a field that it always missed":   {func(e, old *core.Edge) { e.TailPort, old.TailPort = upper, upper }, true},
		"a field that it happens to meet": {func(_, old *core.Edge) { old.TailPort = nil }, true},
		"no field any more":               {func(e, _ *core.Edge) { e.TailPort = nil }, true},
		"the side that it comes from":     {func(e, _ *core.Edge) { e.HeadJoint.Side = core.North }, true},
		"another side":                    {func(e, _ *core.Edge) { e.HeadJoint.Side = core.West }, false},
		"on to the centre":                {func(e, _ *core.Edge) { e.HeadJoint.ToCenter = true }, false},
		"no longer to the centre":         {func(_, old *core.Edge) { old.HeadJoint.ToCenter, old.Route.Points[2].Y = true, 0 }, false},
		"no longer shared":                {func(_, old *core.Edge) { old.HeadJoint.Shared = "x" }, false},
		"reversed":                        {func(e, _ *core.Edge) { *e = core.Edge{Tail: 1} }, false},
	} {
		d, earlier := recordPair(), recordPair()
		c.edit(&d.Edges[0], &earlier.Edges[0])
		if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); (got.Edges[0].Route != nil) != c.kept {
			t.Errorf("%s: route %v", name, got.Edges[0].Route)
		}
	}
}

func TestAdoptTurnsAnUndirectedEdgeRound(t *testing.T) {
	d, earlier := recordPair(), recordPair()
	earlier.Edges[0].Undirected, d.Edges[0] = true, core.Edge{Tail: 1, Undirected: true}
	got, _ := d.Adopt(t.Context(), earlier, core.Options{})
	if r := got.Edges[0].Route; r == nil || r.Points[0] != (core.Point{Y: 10}) {
		t.Errorf("route %v", r)
	}
}

func TestAdoptCarriesEndLabels(t *testing.T) {
	d, earlier, small := recordPair(), recordPair(), core.Size{W: 8, H: 12}
	earlier.Edges[0].EndLabels = &core.EndLabels{Tail: "1", Head: "n", TailSize: small, HeadSize: small, TailPos: &core.Point{X: 50}, HeadPos: &core.Point{X: 9}}
	d.Edges[0].EndLabels = &core.EndLabels{Tail: "1", Head: "0..many", TailSize: small, HeadSize: core.Size{W: 50, H: 12}, HeadPos: &core.Point{}}
	got, _ := d.Adopt(t.Context(), earlier, core.Options{})
	if l := got.Edges[0].EndLabels; l.TailPos == nil || l.TailPos.X != 50 || l.HeadPos != nil || d.Edges[0].EndLabels.TailPos != nil {
		t.Errorf("got %+v", l)
	}
}

func TestAdoptKeepsItsOwnDigitsOfASizeThatWasRounded(t *testing.T) {
	earlier := recordPair()
	earlier.Nodes[0].Size.W += 1e-6
	if got, _ := recordPair().Adopt(t.Context(), earlier, core.Options{}); !reflect.DeepEqual(got, recordPair()) {
		t.Errorf("got %+v", got.Nodes[0])
	}
}

func TestAdoptLeavesAFixedNodeAloneWhenEvolving(t *testing.T) {
	for evolve, want := range map[bool]float64{false: 0, true: 70} {
		d := recordPair()
		d.Nodes[1].Pos.X, d.Nodes[1].Fixed = 70, true
		got, _ := d.Adopt(t.Context(), recordPair(), core.Options{Evolve: evolve})
		if n := got.Nodes[1]; n.Pos.X != want || !n.Fixed || n.Placement != core.Pinned || (got.Edges[0].Route == nil) != evolve {
			t.Errorf("evolve %v: %+v with route %v", evolve, n, got.Edges[0].Route)
		}
	}
}
