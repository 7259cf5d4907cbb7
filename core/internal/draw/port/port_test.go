package port

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

var box = []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// randomEnd returns a compass point of a box or an ellipse, or a row of a table.
func randomEnd(rng *rand.Rand) *figure.End {
	end := &figure.End{Node: &figure.Node{Half: geom.Pt(20+60*rng.Float64(), 40+40*rng.Float64()), Outline: box}, Arrow: 10}
	half := end.Node.Half
	switch rng.IntN(3) {
	case 0:
		low := half.Y * (0.4*float64(rng.IntN(5)) - 1)
		end.Port = &geom.Rect{Min: geom.Pt(-half.X, low), Max: geom.Pt(half.X, low+0.4*half.Y)}
		return end
	case 1:
		end.Node.Outline = nil
	}
	sin, cos := math.Sincos(float64(rng.IntN(8)) * math.Pi / 4)
	end.Facing = geom.Pt(math.Round(cos*1e9)/1e9, math.Round(sin*1e9)/1e9)
	return end
}

func TestALeadStartsAtItsPortAndKeepsOffItsNode(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 3000 {
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		r := Request{End: randomEnd(rng), Toward: geom.Pt(cos, sin).Scale(180 + 200*rng.Float64()), Clearance: 9, Lane: rng.IntN(3)}
		lead := r.Lead()
		path := append(lead.Points(), r.Toward)
		if len(path) < 2 || !r.End.Meets(path[0]) {
			t.Fatalf("round %d: the lead to %v is %v", round, r.End.Berth(), path)
		}
		inner := *r.End.Node
		inner.Half = inner.Half.Sub(geom.Pt(1.5, 1.5))
		for i := 1; i < len(path); i++ {
			for step := 0.0; step < 1; step += 0.02 {
				if p := path[i-1].Lerp(path[i], step); inner.Holds(p) && !r.End.Berth().Holds(p) && !Used(r.End, path[0], path[1]).Deep() {
					t.Fatalf("round %d: %v runs through %+v, facing %v", round, path, inner, r.End.Facing)
				}
			}
		}
	}
}

func TestALeadThatMustRiseDoesOrIsEmpty(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	used := 0
	for round := range 3000 {
		r := Request{End: randomEnd(rng), Toward: geom.Pt(600*rng.Float64()-300, 100+100*rng.Float64()), Clearance: 9, Rise: 1}
		lead := r.Lead()
		switch path := append(append([]geom.Point{{}}, lead.Points()...), r.Toward); {
		case !figure.Rising(path):
			t.Fatalf("round %d: %v does not rise", round, path)
		case len(path) > 2:
			used++
		case r.End.Facing == geom.Pt(0, 1):
			t.Fatalf("round %d: a port that faces ahead is not used", round)
		}
	}
	if used < 1000 {
		t.Errorf("only %d ports were used", used)
	}
}
