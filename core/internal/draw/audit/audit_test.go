package audit

import (
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func TestMeasure(t *testing.T) {
	f := figuretest.Parse("a 0,0 10,10; b 100,100 10,10; c 100,0 10,10; d 0,100 10,10; x 100,50 10,10; y 105,55 10,10; a=b; c=d; b=c; a=d")
	f.Edges[3].Label = &figure.Label{Pos: geom.Pt(0, 5), Half: geom.Pt(20, 5), Placed: true}
	m := Measure(f)
	want := []Breach{breach(Overlap).of(4, 5), breach(Through).of(4, None).on(2), breach(Through).of(5, None).on(2), breach(CoveredText).of(None, 0).on(3)}
	if m.Crossings != 1 || m.Backward != 1 || m.Area != 125*120 || len(m.Clashes) != len(want) || slices.ContainsFunc(want, func(b Breach) bool { return !slices.Contains(m.Clashes, b) }) {
		t.Errorf("got %+v", m)
	}
	f.Edges[1].Hidden, f.Edges[2].Exempt = true, true
	if m := Measure(f); m.Crossings+m.Backward > 0 {
		t.Errorf("what is hidden or exempt counts: %+v", m)
	}
}

func TestWishes(t *testing.T) {
	f := figuretest.Parse("a 0,0 10,10; b 50,0 10,10; c 100,30 10,10; d 200,0 10,10; a=c")
	frame := func(left, right float64) figure.Group {
		return figure.Group{Parent: figure.NoGroup, Framed: true, Frame: geom.Span(geom.Pt(left, -15), geom.Pt(right, 15))}
	}
	f.Groups, f.Nodes[0].Group, f.Nodes[3].Group = []figure.Group{frame(-15, 70), frame(65, 190)}, 0, 1
	f.SameRow, f.EndRows = [][]int32{{2, 0, 1}}, []figure.EndRow{{Nodes: []int32{3}, Group: figure.NoGroup, Last: true}}
	f.Edges[0].Wishes = &figure.Wishes{MinRows: 2}
	want := []Breach{
		breach(OffRow).of(2, 0), breach(OffEnd).of(3, 2), breach(Short).on(0),
		breach(Stray).of(3, None).in(1), breach(Stranger).of(1, None).in(0), breach(FramesMeet).of(None, 1).in(0),
	}
	if got := Wishes(f); len(got) != len(want) || slices.ContainsFunc(want, func(b Breach) bool { return !slices.Contains(got, b) }) {
		t.Errorf("got %+v", got)
	}
}
