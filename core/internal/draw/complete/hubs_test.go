package complete

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func boxed(f *figure.Figure) *figure.Figure {
	f.Top, f.Right, f.Clipped, f.Curved = geom.Pt(0, 1), geom.Pt(1, 0), true, true
	for v := range f.Nodes {
		f.Nodes[v].Half = geom.Pt(18, 14)
	}
	return f
}

func TestAHubIsDrawnStraightAndClearOfBoxes(t *testing.T) {
	for _, shape := range testkit.Hubs[:3] {
		f := boxed(figuretest.Of(shape.Make(rand.New(rand.NewPCG(1, 1)), 500)))
		j, cancel := newJob(t.Context(), f, Options{})
		defer cancel()
		k := j.drawCrowded(&part{figure: f})
		if k == nil {
			t.Fatalf("%s: not drawn", shape.Name)
		}
		if tight := k.TightSpots(); len(tight) > 0 || k.Work > 1000*len(f.Edges) {
			t.Errorf("%s: %d tight spots after %d steps", shape.Name, len(tight), k.Work)
		}
		for _, e := range k.Figure.Edges {
			if len(e.Route.Points) > 0 {
				t.Fatalf("%s: an edge bends", shape.Name)
			}
		}
	}
}

func TestAGridIsNotCrowded(t *testing.T) {
	if f := gridFigure(1); crowded(f, scoring.Measure(f)) {
		t.Error("it is")
	}
}
