package layered

import (
	"testing"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

// earlier parses a figure whose pins are the old places of nodes of the usual size.
func earlier(text string) *figure.Figure {
	f := figuretest.Parse(text)
	f.Top, f.Right, f.NodeGap, f.RowGap, f.Lenient = geom.Pt(0, -1), geom.Pt(1, 0), 18, 36, true
	for v := range f.Nodes {
		f.Nodes[v].Half = geom.Pt(27, 18)
	}
	return f
}

func TestASoftRedrawPullsInAStrayNode(t *testing.T) {
	f := earlier("a 0,0; b 0,72; c 0,144; stray 900,0; a=b; b=c")
	if x := Redraw(t.Context(), f, Stiffness{Row: 1.5, Across: 2, Jump: 0.4, Slack: 1.5}).Nodes[3].Pos.X; x > 100 {
		t.Errorf("the stray node is at %g", x)
	}
}

func TestASweepTakesABranchToItsNewParent(t *testing.T) {
	// The branch of x has been moved from a to c, past that of b.
	f := earlier("a 0,0; b 300,0; c 600,0; x 0,72; y 300,72; z 600,72; x1 -40,144; x2 40,144; y1 260,144; y2 340,144; x3 -80,216; x4 0,216; y3 260,216;" +
		"c-x; b=y; c=z; x=x1; x=x2; y=y1; y=y2; x1=x3; x1=x4; y1=y3")
	drawn := Redraw(t.Context(), f, Stiffness{Row: 30, Across: 0.4, Jump: 100, Slack: 1, Sweep: true})
	if crossings := audit.Measure(drawn).Crossings; crossings > 0 {
		t.Errorf("%d crossings are left", crossings)
	}
	for _, pair := range [][2]int{{1, 2}, {6, 7}, {8, 9}, {10, 11}} {
		if left, right := drawn.Nodes[pair[0]].Pos, drawn.Nodes[pair[1]].Pos; left.X >= right.X {
			t.Errorf("nodes %v have changed sides for nothing", pair)
		}
	}
}
