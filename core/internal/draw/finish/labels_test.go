package finish

import (
	"testing"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

func boxOf(l *figure.Label) geom.Rect { return geom.Around(l.Pos, l.Half) }

// checkLabel fails unless a label covers no node and is nearer to the line of edge own than to any other, and touches none.
func checkLabel(t *testing.T, f *figure.Figure, l *figure.Label, own int32) {
	t.Helper()
	s, middle := scoring.New(f.Clone(), scoring.Measure(f)), geom.Span(l.Pos, l.Pos)
	line := func(e int32) *scoring.Line { return s.Trace(e, f.Edges[e].Route) }
	for e := range int32(len(f.Edges)) {
		if !l.Placed || line(e).GapTo(boxOf(l)) == 0 || e != own && line(e).GapTo(middle) < 1.2*line(own).GapTo(middle) {
			t.Errorf("the label of edge %d, at %v, is too near edge %d", own, l.Pos, e)
		}
	}
	for v := range f.Nodes {
		if f.Nodes[v].Holds(boxOf(l).Clamp(f.Nodes[v].Pos)) {
			t.Errorf("the label of edge %d, at %v, covers node %d", own, l.Pos, v)
		}
	}
}

func TestAPlacedLabelMovesOnlyIfItMisleads(t *testing.T) {
	f := draft("a 0,0; b 0,200; c 60,0; d 60,200; a-b; c-d")
	f.Edges[0].Label = &figure.Label{Pos: geom.Pt(31, 100), Half: geom.Pt(25, 7), Placed: true}
	f.Edges[1].Label = &figure.Label{Pos: geom.Pt(88, 60), Half: geom.Pt(25, 7), Placed: true}
	done := cleanlyFinished(t, f)
	if checkLabel(t, done, done.Edges[0].Label, 0); done.Edges[1].Label != f.Edges[1].Label {
		t.Errorf("a clear label has moved to %v", done.Edges[1].Label.Pos)
	}
}

func TestEndLabelsStandAtTheirEnds(t *testing.T) {
	f := draft("a 0,0; b -60,120; c 60,120; a-b; a-c")
	for i := range f.Edges {
		e, half := &f.Edges[i], geom.Pt(10, 7)
		e.Label, e.TailLabel, e.HeadLabel = &figure.Label{Half: half}, &figure.Label{Half: half}, &figure.Label{Half: half}
	}
	done := cleanlyFinished(t, f)
	var boxes []geom.Rect
	for i, e := range done.Edges {
		if e.TailLabel.Pos.Dist(e.Route.Points[0]) > 25 || e.HeadLabel.Pos.Dist(*e.Route.HeadTip) > 25 {
			t.Errorf("edge %d has its end labels at %v and %v", i, e.TailLabel.Pos, e.HeadLabel.Pos)
		}
		for _, l := range []*figure.Label{e.Label, e.TailLabel, e.HeadLabel} {
			checkLabel(t, done, l, int32(i))
			for _, other := range boxes {
				if other.Grow(-0.1).Meets(boxOf(l)) {
					t.Errorf("the labels at %v and %v overlap", other.Center(), l.Pos)
				}
			}
			boxes = append(boxes, boxOf(l))
		}
	}
}

func TestLoopsLeaveRoomForTheirLabels(t *testing.T) {
	f := draft("a 0,0; b 0,72; c -72,0; d 0,-72; d=a; a=b; a-a; a-a")
	f.Edges[2].Label, f.Edges[3].Label = &figure.Label{Half: geom.Pt(20, 7)}, &figure.Label{Half: geom.Pt(20, 7)}
	done := cleanlyFinished(t, f)
	checkLabel(t, done, done.Edges[2].Label, 2)
	checkLabel(t, done, done.Edges[3].Label, 3)
}

func TestTitlesStandWhereTheyAreAskedFor(t *testing.T) {
	f := draft("a 0,0; b 200,0")
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Margin: 8, Label: &figure.Label{Half: geom.Pt(20, 8)}, LabelBelow: true, LabelAlign: 1}}
	f.Nodes[0].Group, f.Nodes[1].Group = 0, 0
	g := cleanlyFinished(t, f).Groups[0]
	if title := boxOf(g.Label); title.Max.X != 227 || title.Min.Y < 18 || g.Frame.Union(title) != g.Frame || g.Frame.Min.Y != -26 {
		t.Errorf("the title is %v, in the frame %v", title, g.Frame)
	}
}

func TestABlankLabelGetsAPlace(t *testing.T) {
	f := draft("a 0,0; b 0,100; a-b; a-a")
	for e := range f.Edges {
		f.Edges[e].Label = &figure.Label{Half: geom.Pt(0, 7)}
	}
	done := cleanlyFinished(t, f)
	for e, edge := range done.Edges {
		if !edge.Label.Placed || !geom.Bounds(done.Path(nil, int32(e))).Grow(1).Holds(edge.Label.Pos) {
			t.Errorf("the label of edge %d is %+v", e, edge.Label)
		}
	}
}
