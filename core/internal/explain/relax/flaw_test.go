package relax

import (
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func TestCrossingsAreFoundBesideAFallingEdgeThatStopsAtAFrame(t *testing.T) {
	f := figuretest.Parse("a 0,100; b 100,0; c 0,0; d 100,100; a=b; c=d")
	f.Groups = []figure.Group{{Parent: figure.NoGroup, Framed: true, Frame: geom.Around(f.Nodes[0].Pos, geom.Pt(10, 10))}}
	f.Nodes[0].Group, f.Edges[0].TailGroup, f.Edges[0].Route.Points = 0, 0, []geom.Point{{X: 10, Y: 90}}
	s, count := &search{ctx: t.Context(), f: f}, 0
	if err := s.eachCrossing(func(int32, int32) { count++ }); err != nil || count != 1 {
		t.Errorf("%d crossings, %v", count, err)
	}
}
