package core

import (
	"math"
	"testing"
)

func TestPortsLabelsAndOrderAreHonoured(t *testing.T) {
	d := diagram(t, "a 0,100; a-b; a-c")
	d.Nodes[0].OrderedOut = true
	d.Edges[0].TailPort = &Rect{Point{-27, -18}, Point{-9, 18}}
	d.Edges[1].Label = &Label{Text: "yes", Size: Size{24, 14}}
	done := mustExtend(t, d, Options{}, Extended).Drawing
	if start := done.Edges[0].Route.Points[0]; math.Abs(start.Y-82) > 1 || start.X < -27 || start.X > -9 {
		t.Errorf("the edge starts at %v, not at its port", start)
	}
	if b, c := done.Nodes[1].Pos, done.Nodes[2].Pos; b.X >= c.X {
		t.Errorf("b at %v is not left of c at %v", b, c)
	}
	if pos := done.Edges[1].Label.Pos; pos == nil || pos.Y > 82 || pos.Y < done.Nodes[2].Pos.Y+18 {
		t.Errorf("the label is at %v", pos)
	}
}

func TestEdgesEndApartOnAFieldAndTogetherAtAPoint(t *testing.T) {
	for name, port := range map[string]Rect{"field": {Point{-27, 0}, Point{0, 18}}, "point": {Point{0, 18}, Point{0, 18}}} {
		d := diagram(t, "a -90,100; b 0,100; c 90,100; z 0,0; a-z; b-z; c-z")
		for i := range d.Edges {
			d.Edges[i].HeadPort = &port
		}
		var tips []Point
		for _, e := range mustExtend(t, d, Options{}, Extended).Drawing.Edges {
			tips = append(tips, *e.Route.HeadTip)
		}
		for i, tip := range tips {
			if want := port.Min.X + (port.Max.X-port.Min.X)*(float64(i)+0.5)/3; math.Abs(tip.X-want) > 0.1 || math.Abs(tip.Y-18) > 1 {
				t.Errorf("%s: the tips are at %v", name, tips)
			}
		}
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
