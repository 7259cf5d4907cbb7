package figure

import (
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
)

func TestClip(t *testing.T) {
	ellipse := &Node{Half: geom.Pt(30, 20)}
	diamond := &Node{Pos: geom.Pt(0, 100), Half: geom.Pt(30, 10), Outline: []geom.Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}}
	hidden := Route{Points: []geom.Point{{Y: 5}}}
	clipped := hidden.Clip(ellipse, diamond, 0, 10)
	got := clipped.Map(geom.Point.Round)
	if !slices.Equal(got.Points, []geom.Point{{Y: 20}, {Y: 80}}) || got.TailTip != nil || *got.HeadTip != geom.Pt(0, 90) {
		t.Errorf("got %v with tips %v and %v", got.Points, got.TailTip, got.HeadTip)
	}
	if again := got.Clip(ellipse, diamond, 0, 10); !slices.Equal(again.Points, got.Points) {
		t.Errorf("clipping twice gave %v", again.Points)
	}
}

func TestArrowsShrinkOnAShortEdge(t *testing.T) {
	tail, head := &Node{Half: geom.Pt(9, 9)}, &Node{Pos: geom.Pt(0, 28), Half: geom.Pt(9, 9)}
	route := new(Route).Clip(tail, head, 10, 10)
	if path := route.Flatten(nil, tail.Pos, head.Pos); len(path) != 6 || !Rising(path) {
		t.Errorf("the path is %v", path)
	}
}
