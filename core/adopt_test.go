package core_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func laidNode(id, label string, x, y float64) core.Node {
	return core.Node{ID: id, Label: label, Pos: core.Point{X: x, Y: y}, Size: core.Size{W: 40, H: 20}, Placement: core.Pinned}
}

func sourceNode(id, label string, width, height float64) core.Node {
	return core.Node{ID: id, Label: label, Size: core.Size{W: width, H: height}}
}

func bentAt(x float64) *core.Route { return &core.Route{Points: []core.Point{{X: x, Y: 50}}} }

func TestAdoptMatchesByIDThenUniqueLabel(t *testing.T) {
	earlier := &core.Drawing{Direction: core.Left, Nodes: []core.Node{
		laidNode("a", "old name", 1, 0), laidNode("n1", "renamed", 102, 0), laidNode("n2", "twin", 203, 0),
		laidNode("n3", "twin", 304, 0), laidNode("n4", "wanted twice", 405, 0), laidNode("gone", "gone", 506, 0),
	}}
	d := &core.Drawing{Nodes: []core.Node{
		sourceNode("b", "renamed", 9, 9), sourceNode("thief", "old name", 9, 9), sourceNode("a", "new name", 9, 9), sourceNode("c", "twin", 9, 9),
		sourceNode("d", "wanted twice", 9, 9), sourceNode("e", "wanted twice", 9, 9), laidNode("own", "own", 7, 7),
	}}
	got, warnings := d.Adopt(t.Context(), earlier, core.Options{})
	placed := map[string]float64{}
	for _, n := range got.Nodes {
		if n.Placement != core.Unplaced {
			placed[n.ID] = n.Pos.X
		}
	}
	if want := map[string]float64{"a": 1, "b": 102}; !reflect.DeepEqual(placed, want) {
		t.Errorf("placed %v, want %v", placed, want)
	}
	if got.Direction != core.Left || len(warnings) > 0 {
		t.Errorf("direction %q, warnings %v", got.Direction, warnings)
	}
	if d.Nodes[6].Placement != core.Pinned || d.Nodes[0].Placement != core.Unplaced {
		t.Error("the receiver was changed")
	}
}

func TestAdoptKeepsAStatedDirectionAndAFreeMark(t *testing.T) {
	d := &core.Drawing{Direction: core.Up, Nodes: []core.Node{{ID: "a", Placement: core.Loose}}}
	got, _ := d.Adopt(t.Context(), &core.Drawing{Direction: core.Left, Nodes: []core.Node{laidNode("a", "", 5, 5)}}, core.Options{})
	if got.Direction != core.Up || got.Nodes[0].Placement != core.Loose || got.Nodes[0].Pos.X != 5 {
		t.Errorf("got %+v", got)
	}
}

func TestAdoptWarnsOfAnUnrelatedLayout(t *testing.T) {
	d := &core.Drawing{Nodes: []core.Node{sourceNode("a", "a", 9, 9)}}
	if _, warnings := d.Adopt(t.Context(), &core.Drawing{Nodes: []core.Node{laidNode("z", "z", 0, 0)}}, core.Options{}); len(warnings) != 1 {
		t.Errorf("warnings: %v", warnings)
	}
}

func TestAdoptMatchesParallelEdges(t *testing.T) {
	nodes := []core.Node{laidNode("a", "a", 0, 100), laidNode("b", "b", 0, 0)}
	place := &core.Point{X: 3, Y: 4}
	earlier := &core.Drawing{Nodes: nodes, Edges: []core.Edge{
		{Head: 1, Route: bentAt(1), Label: &core.Label{Text: "deleted"}}, {Head: 1, Route: bentAt(2), Label: &core.Label{Text: "kept", Pos: place}},
		{Head: 1, Route: bentAt(3)}, {Head: 1, Route: bentAt(4)},
	}}
	d := &core.Drawing{Nodes: nodes, Edges: []core.Edge{
		{Head: 1}, {Head: 1, Label: &core.Label{Text: "kept"}}, {Head: 1}, {Tail: 1, Route: bentAt(9)},
	}}
	got, _ := d.Adopt(t.Context(), earlier, core.Options{})
	for i, want := range []*core.Route{bentAt(3), bentAt(2), bentAt(4), nil} {
		if !got.Edges[i].Route.Equal(want) {
			t.Errorf("edge %d has route %v, want %v", i, got.Edges[i].Route, want)
		}
	}
	if pos := got.Edges[1].Label.Pos; pos == nil || *pos != *place {
		t.Errorf("the label is at %v", pos)
	}
}

// clippedPair is two nodes in a frame, joined as Graphviz would, beside a third.
func clippedPair() *core.Drawing {
	d := &core.Drawing{
		Routing: core.Curves,
		Nodes:   []core.Node{laidNode("a", "a", 0, 100), laidNode("b", "b", 0, 0), laidNode("c", "c", 60, 0)},
		Groups:  []core.Group{{ID: "g", Frame: &core.Rect{Min: core.Point{X: -28, Y: -18}, Max: core.Point{X: 28, Y: 118}}}},
		Edges: []core.Edge{{Head: 1, HeadArrow: core.Arrow{Kind: core.NormalArrow}, Route: &core.Route{
			Curved: true, Points: []core.Point{{Y: 89.7}, {X: 1, Y: 70}, {X: 1, Y: 40}, {Y: 20.1}}, HeadTip: &core.Point{Y: 10.1},
		}}},
	}
	d.Nodes[0].Group, d.Nodes[1].Group = 1, 1
	return d
}

func TestAdoptTellsReorderedParallelEdgesByTheirLook(t *testing.T) {
	nodes := []core.Node{laidNode("a", "a", 0, 100), laidNode("b", "b", 0, 0)}
	edges := []core.Edge{
		{Head: 1, Route: bentAt(1)},
		{Head: 1, Route: bentAt(2), Style: &core.Style{Line: core.Dashed}},
		{Head: 1, Route: bentAt(3), TailArrow: core.Arrow{Kind: core.NormalArrow}},
	}
	d := &core.Drawing{Nodes: nodes, Edges: []core.Edge{edges[2], edges[0], edges[1]}}
	got, _ := d.Adopt(t.Context(), &core.Drawing{Nodes: nodes, Edges: edges}, core.Options{})
	for i := range d.Edges {
		if !got.Edges[i].Route.Equal(d.Edges[i].Route) {
			t.Errorf("edge %d took the route %v", i, got.Edges[i].Route)
		}
	}
}

func TestAdoptKeepsSizeAndRouteOfAnUnchangedLabel(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	d.Nodes[1].Size, d.Edges[0].Route, d.Groups[0].Frame = core.Size{W: 50, H: 30}, nil, nil // a generous estimate
	if got, warnings := d.Adopt(t.Context(), earlier, core.Options{}); !reflect.DeepEqual(got, earlier) || warnings != nil {
		t.Errorf("got %+v with %v", got, warnings)
	}
}

func TestAdoptRecutsAtAGrownNode(t *testing.T) {
	for v, name := range []string{"tail", "head"} {
		earlier, d := clippedPair(), clippedPair()
		d.Nodes[v].Label, d.Nodes[v].Size = "much longer", core.Size{W: 100, H: 50}
		got, warnings := d.Adopt(t.Context(), earlier, core.Options{})
		route, old := got.Edges[0].Route, earlier.Edges[0].Route
		first, last := route.Points[0], route.Points[len(route.Points)-1]
		if v == 0 && (math.Abs(first.Y-75) > 0.01 || last != old.Points[3] || *route.HeadTip != *old.HeadTip) ||
			v == 1 && (first != old.Points[0] || math.Abs(route.HeadTip.Y-25) > 0.01 || math.Abs(last.Y-35) > 0.1) {
			t.Errorf("grown %s: route %v, tip %v", name, route.Points, route.HeadTip)
		}
		if frame := got.Groups[0].Frame; frame.Min.X != -58 || frame.Max.X != 58 {
			t.Errorf("grown %s: frame %v", name, frame)
		}
		if warned := len(warnings) == 1 && strings.Contains(warnings[0].Text, `overlaps "c"`); warned != (v == 1) {
			t.Errorf("grown %s: warnings %v", name, warnings)
		}
	}
}

func TestAdoptShrinksOnlyWhatALabelHadSized(t *testing.T) {
	for routing, want := range map[core.Routing]core.Size{core.Curves: {W: 20, H: 10}, core.ClippedPolylines: {W: 40, H: 20}} {
		earlier, d := clippedPair(), clippedPair()
		earlier.Routing, d.Nodes[1].Label, d.Nodes[1].Size = routing, ".", core.Size{W: 20, H: 10}
		got, warnings := d.Adopt(t.Context(), earlier, core.Options{})
		if size, tip := got.Nodes[1].Size, got.Edges[0].Route.HeadTip; size != want || math.Abs(tip.Y-want.H/2) > 0.2 || warnings != nil {
			t.Errorf("after routing %v: size %v, tip %v, warnings %v", routing, size, tip, warnings)
		}
	}
}

func TestAdoptFramesAChangedGroupAnew(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(d *core.Drawing)
		kept bool
	}{
		"a member left":     {func(d *core.Drawing) { d.Nodes[0].Group = core.NoGroup }, false},
		"a node joined":     {func(d *core.Drawing) { d.Nodes[2].Group = 1 }, false},
		"a title came":      {func(d *core.Drawing) { d.Groups[0].Label = &core.Label{Text: "g", Size: core.Size{W: 9, H: 9}} }, false},
		"a member is new":   {func(d *core.Drawing) { d.Nodes[2] = core.Node{ID: "new", Group: 1} }, true},
		"a member sank in":  {func(d *core.Drawing) { d.Groups, d.Nodes[0].Group = append(d.Groups, core.Group{Parent: 1}), 2 }, true},
		"a member has gone": {func(d *core.Drawing) { d.Nodes, d.Edges = d.Nodes[1:], nil }, true},
	} {
		d := clippedPair()
		c.edit(d)
		if got, _ := d.Adopt(t.Context(), clippedPair(), core.Options{}); (got.Groups[0].Frame != nil) != c.kept {
			t.Errorf("%s: frame %v", name, got.Groups[0].Frame)
		}
	}
}

func TestAdoptPartsOldOverlapsExceptInYEd(t *testing.T) {
	for routing, parted := range map[core.Routing]bool{core.Curves: true, core.Polylines: false} {
		d := &core.Drawing{Routing: routing, Nodes: []core.Node{laidNode("a", "a", 0, 0), laidNode("b", "b", 30, 0)}}
		got, warnings := d.Adopt(t.Context(), d, core.Options{MakeRoom: true})
		if apart := got.Nodes[1].Pos.X - got.Nodes[0].Pos.X; apart > 40 != parted || warnings != nil {
			t.Errorf("routing %v: %v apart, with %v", routing, apart, warnings)
		}
	}
}

func TestAdoptWarnsOfAnOverlapThatNoStretchParts(t *testing.T) {
	d := &core.Drawing{Routing: core.Curves, Nodes: []core.Node{laidNode("a", "a", 0, 0), laidNode("b", "b", 0, 0)}}
	if _, warnings := d.Adopt(t.Context(), d, core.Options{MakeRoom: true, Pin: []string{"*"}}); len(warnings) != 1 {
		t.Errorf("warnings: %v", warnings)
	}
}

func TestAdoptHeedsAStatedSize(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	d.Nodes[0].Size, d.Nodes[0].MinSize = core.Size{W: 90, H: 30}, core.Size{W: 90}
	got, _ := d.Adopt(t.Context(), earlier, core.Options{})
	if size := got.Nodes[0].Size; size != (core.Size{W: 90, H: 20}) || got.Edges[0].Route != earlier.Edges[0].Route {
		t.Errorf("size %v, route %v", size, got.Edges[0].Route)
	}
}

func TestAdoptRecutsForANewArrowhead(t *testing.T) {
	d := clippedPair()
	d.Edges[0].TailArrow, d.Edges[0].HeadArrow = d.Edges[0].HeadArrow, core.Arrow{}
	got, _ := d.Adopt(t.Context(), clippedPair(), core.Options{})
	if r := got.Edges[0].Route; r.HeadTip != nil || r.TailTip == nil || r.TailTip.Y != 90 || r.Points[len(r.Points)-1].Y != 10 {
		t.Errorf("route %+v", r)
	}
}

func TestAdoptClipsPolylinesForAClippedDrawing(t *testing.T) {
	earlier := clippedPair()
	earlier.Routing, earlier.Edges[0].Route = core.Polylines, &core.Route{}
	got, _ := clippedPair().Adopt(t.Context(), earlier, core.Options{})
	if r := got.Edges[0].Route; r.HeadTip == nil || math.Abs(r.HeadTip.Y-10) > 0.01 || math.Abs(r.Points[0].Y-90) > 0.01 {
		t.Errorf("route %+v", r)
	}
}

func TestAdoptMatchesAnEdgeAtAGroupAcrossFormats(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	earlier.Edges[0].Tail, earlier.Edges[0].HeadGroup = 2, 1
	d.Edges[0] = core.Edge{Tail: 2, Head: core.NoNode, HeadGroup: 1}
	if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); got.Edges[0].Route != earlier.Edges[0].Route {
		t.Errorf("route %v", got.Edges[0].Route)
	}
}

func TestAdoptScalesNewNodesToTheLayoutsFont(t *testing.T) {
	earlier, d := &core.Drawing{}, &core.Drawing{}
	for i, id := range []string{"a", "b", "c", "new"} {
		n := laidNode(id, id, float64(100*i), 0)
		d.Nodes = append(d.Nodes, n)
		if n.Size.W = 50; id != "new" {
			earlier.Nodes = append(earlier.Nodes, n)
		}
	}
	if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); got.Nodes[3].Size.W < 50 || got.Nodes[3].Size.H != 20 {
		t.Errorf("the new node measures %v, where its like measure 50 by 20", got.Nodes[3].Size)
	}
}

func TestAdoptFitsFieldsAndPortsToTheEarlierSize(t *testing.T) {
	half := func(w, h float64) core.Rect {
		return core.Rect{Min: core.Point{Y: -h / 2}, Max: core.Point{X: w / 2, Y: h / 2}}
	}
	d := &core.Drawing{
		Nodes: []core.Node{sourceNode("a", "a", 80, 30), sourceNode("b", "b", 9, 9)},
		Edges: []core.Edge{{Head: 1, TailPort: new(half(80, 30))}},
	}
	d.Nodes[0].Cells = []core.Cell{{Box: half(80, 30)}}
	got, _ := d.Adopt(t.Context(), &core.Drawing{Nodes: []core.Node{laidNode("a", "a", 0, 0)}}, core.Options{})
	if want := half(40, 20); got.Nodes[0].Cells[0].Box != want || *got.Edges[0].TailPort != want || d.Nodes[0].Cells[0].Box == want {
		t.Errorf("the field is %v and the port %v", got.Nodes[0].Cells[0].Box, got.Edges[0].TailPort)
	}
}

func TestAdoptFollowsAChangeOfForm(t *testing.T) {
	for name, c := range map[string]struct {
		old, now core.Size
		outlines int
	}{
		"to a smaller circle": {old: core.Size{W: 40, H: 20}, now: core.Size{W: 20, H: 20}},
		"to a larger circle":  {old: core.Size{W: 40, H: 20}, now: core.Size{W: 40, H: 40}},
		"from a circle":       {old: core.Size{W: 30, H: 30}, now: core.Size{W: 30, H: 20}},
		"another outline":     {old: core.Size{W: 40, H: 20}, now: core.Size{W: 48, H: 28}, outlines: 1},
	} {
		earlier, d := clippedPair(), clippedPair()
		earlier.Nodes[0].Size, d.Nodes[0].Size, d.Nodes[0].Style = c.old, c.now, &core.Style{Outlines: c.outlines}
		if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); got.Nodes[0].Size != c.now {
			t.Errorf("%s: the size is %v", name, got.Nodes[0].Size)
		}
	}
}

func TestAdoptKeepsACircleThatIsNearlyOne(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	earlier.Nodes[2].Size, d.Nodes[2].Size = core.Size{W: 30, H: 31.5}, core.Size{W: 36, H: 36}
	if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); got.Nodes[2].Size != earlier.Nodes[2].Size {
		t.Errorf("the size is %v", got.Nodes[2].Size)
	}
}

func TestAdoptFreesWhatAGrownNodeSwallows(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	loop := &core.Route{Curved: true, Points: []core.Point{{X: 20, Y: 105}, {X: 45, Y: 115}, {X: 45, Y: 85}, {X: 20, Y: 95}}}
	earlier.Edges, d.Edges = append(earlier.Edges, core.Edge{Route: loop}), append(d.Edges, core.Edge{})
	for size, kept := range map[core.Size]bool{{W: 70, H: 20}: true, {W: 70, H: 185}: false} {
		d.Nodes[0].Label, d.Nodes[0].Size = "much larger", size
		got, _ := d.Adopt(t.Context(), earlier, core.Options{})
		if got.Drawn(0) != kept || got.Drawn(1) {
			t.Errorf("at size %v the edge is %v, and the loop %v", size, got.Edges[0].Route, got.Edges[1].Route)
		}
	}
}

func TestAdoptLeavesAnEndAloneForASizeThatOnlyRoundingChanged(t *testing.T) {
	earlier, d := clippedPair(), clippedPair()
	earlier.Edges[0].Route.HeadTip, earlier.Nodes[1].Size.H = &core.Point{Y: 11.001}, 20.004
	if got, _ := d.Adopt(t.Context(), earlier, core.Options{}); !got.Edges[0].Route.Equal(earlier.Edges[0].Route) {
		t.Errorf("the route is %+v", got.Edges[0].Route)
	}
}
