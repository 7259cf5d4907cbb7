package scoring

import (
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/verify"
)

// jumble returns a figure with nothing drawn, whose nodes and bends lie on a coarse grid so that much coincides.
func jumble(rng *rand.Rand) *figure.Figure {
	f := &figure.Figure{}
	point := func() geom.Point { return geom.Pt(float64(rng.IntN(9)), float64(rng.IntN(9))).Scale(40) }
	for range 5 {
		f.Nodes = append(f.Nodes, figure.Node{Pos: point(), Half: geom.Pt(27, 18), Group: figure.NoGroup})
	}
	for range 3 {
		tail := rng.Int32N(5)
		e := figure.Edge{Tail: tail, Head: (tail + 1 + rng.Int32N(4)) % 5, OutRank: figure.NoRank, InRank: figure.NoRank, TailGroup: figure.NoGroup, HeadGroup: figure.NoGroup}
		if (f.Nodes[e.Tail].Pos.Y > f.Nodes[e.Head].Pos.Y) == (rng.IntN(9) > 0) {
			e.Tail, e.Head = e.Head, e.Tail
		}
		if rng.IntN(4) == 0 {
			e.Route.Points = []geom.Point{point()}
		}
		f.Edges = append(f.Edges, e)
	}
	return f
}

// dismantle adds up the scores of everything as it is taken out, in a random order.
func dismantle(s *Scene, rng *rand.Rand) (total Score) {
	for _, e := range rng.Perm(len(s.Figure.Edges)) {
		total = total.Plus(s.LineScore(s.Erase(int32(e))))
	}
	for _, v := range rng.Perm(len(s.Figure.Nodes)) {
		s.Lift(int32(v))
		total = total.Plus(s.NodeScore(int32(v), s.Figure.Nodes[v].Pos))
	}
	return total
}

func TestBreaksAreWhatTheVerifierFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	valid := 0
	for round := range 3000 {
		partial := jumble(rng)
		complete := partial.Clone()
		for v := range complete.Nodes {
			complete.Nodes[v].Pinned = true
		}
		for e := range complete.Edges {
			complete.Edges[e].Drawn = true
		}
		report, err := verify.Inspect(t.Context(), partial, complete)
		if err != nil {
			t.Fatal(err)
		}
		first, second := dismantle(Whole(partial, Measure(partial)), rng), dismantle(Whole(partial, Measure(partial)), rng)
		rising := true // the verifier also accepts steps, which the scene leaves to other code
		for e := range int32(len(complete.Edges)) {
			rising = rising && figure.Rising(complete.Path(nil, e))
		}
		if (first.Breaks == 0) != (rising && report.Clean()) {
			t.Fatalf("round %d: %d breaks, but the verifier says %+v", round, first.Breaks, report)
		}
		if first.Breaks != second.Breaks || first.Tight != second.Tight {
			t.Fatalf("round %d: the score depends on the order: %+v and %+v", round, first, second)
		}
		if report.Clean() {
			valid++
		}
	}
	if valid < 100 {
		t.Errorf("only %d figures were valid", valid)
	}
}

func TestSpacingComesFromTheDrawnPart(t *testing.T) {
	f := &figure.Figure{Edges: []figure.Edge{{Tail: 0, Head: 4}}}
	for _, p := range []geom.Point{{X: 0}, {X: 70}, {X: 140}, {X: 300}, {Y: 80}} {
		f.Nodes = append(f.Nodes, figure.Node{Pos: p, Half: geom.Pt(20, 15), Pinned: true})
	}
	if sp := Measure(f); sp.NodeGap != 30 || sp.RowGap != 50 || sp.Unit != 80 {
		t.Errorf("got %+v", sp)
	}
}
