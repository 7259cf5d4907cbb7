package plan_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
)

// lantern is three routes from pin 0 up to vertex 3: by pin 1, straight, and by
// pin 2. Vertex 4 stands apart on the right.
func lantern() (*instance.Instance, *plan.Plan) {
	in := &instance.Instance{}
	for _, p := range []geom.Point{{}, {X: -1, Y: 1}, {X: 1, Y: 1}, {Y: 2}} {
		in.AddPin(p)
	}
	in.AddFree()
	for _, e := range [][2]int32{{0, 1}, {1, 3}, {0, 3}, {0, 2}, {2, 3}} {
		in.AddEdge(e[0], e[1])
	}
	return in, &plan.Plan{
		Height:      []int32{0, 1, 1, 2, 1},
		VertexOrder: []int32{0, 20, 60, 80, 90},
		EdgeOrder:   []int32{10, 30, 40, 50, 70},
	}
}

func TestCheckRejectsEachFault(t *testing.T) {
	type inst = *instance.Instance
	wall := []instance.Wall{{Left: 1, Right: 2}}
	const farLeft, farRight = 5, 75 // places for the straight edge
	for name, c := range map[string]struct {
		spoil func(in inst, p *plan.Plan)
		want  string
	}{
		"short":        {func(_ inst, p *plan.Plan) { p.EdgeOrder = p.EdgeOrder[1:] }, "size"},
		"shared place": {func(_ inst, p *plan.Plan) { p.VertexOrder[4] = 70 }, "taken twice"},
		"level edge":   {func(_ inst, p *plan.Plan) { p.Height[3] = 1 }, "edge 1 does not rise"},
		"row split":    {func(_ inst, p *plan.Plan) { p.Height[2], p.Height[3] = 2, 3 }, "do not share their row"},
		"rows merged":  {func(in inst, _ *plan.Plan) { in.Pos[2].Y = 1.5 }, "not above the row below"},
		"row order":    {func(in inst, _ *plan.Plan) { in.Pos[1].X = 2 }, "pins 2 and 1 have changed places"},
		"out ranks":    {func(in inst, _ *plan.Plan) { in.Edges[0].OutRank, in.Edges[3].OutRank = 1, 0 }, "leave vertex 0 break"},
		"in ranks":     {func(in inst, _ *plan.Plan) { in.Edges[1].InRank, in.Edges[4].InRank = 1, 0 }, "enter vertex 3 break"},
		"edge passes between a vertex and its right edge": {func(_ inst, p *plan.Plan) { p.EdgeOrder[2] = 25 }, "edges 1 and 2 cross"},
		"edge passes between a vertex and its left edge":  {func(_ inst, p *plan.Plan) { p.EdgeOrder[2] = 15 }, "edges 0 and 2 cross"},
		"fans cross above": {func(_ inst, p *plan.Plan) { p.EdgeOrder[2], p.EdgeOrder[1] = farLeft, 71 }, "edges 1 and 4 cross"},
		"fans cross below": {func(_ inst, p *plan.Plan) { p.EdgeOrder[2], p.EdgeOrder[0] = farLeft, 51 }, "edges 0 and 3 cross"},
		"drawn edge too far left": {
			func(in inst, p *plan.Plan) { in.Edges[2].Drawn, p.EdgeOrder[2] = true, farLeft }, "pin 1 is on the wrong side"},
		"drawn edge too far right": {
			func(in inst, p *plan.Plan) { in.Edges[2].Drawn, p.EdgeOrder[2] = true, farRight }, "pin 2 is on the wrong side"},
		"drawn edges swapped": {
			func(in inst, p *plan.Plan) {
				in.Edges[0].Drawn, in.Edges[2].Drawn, p.EdgeOrder[2] = true, true, farLeft
			}, "drawn edges that leave"},
		"edge through wall": {func(in inst, _ *plan.Plan) { in.Walls = wall }, "edge 2 passes through"},
		"vertex on wall": {
			func(in inst, p *plan.Plan) { in.Walls, p.EdgeOrder[2], p.VertexOrder[4] = wall, farLeft, 45 }, "a vertex lies on the wall"},
	} {
		in, p := lantern()
		if err := plan.Check(in, p); err != nil {
			t.Fatal(err)
		}
		c.spoil(in, p)
		if err := plan.Check(in, p); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

// A mark is where a vertex or an edge meets a level line.
type mark struct {
	place int32
	fixed bool
	x     float64
}

// slowCheck compares every two things on every line, as the paper does. It
// expects distinct places, heights that suit the pins, and no rank or wall.
func slowCheck(in *instance.Instance, p *plan.Plan) bool {
	onLine := func(e int, height int32) int32 {
		for _, v := range []int32{in.Edges[e].Tail, in.Edges[e].Head} {
			if p.Height[v] == height {
				return p.VertexOrder[v]
			}
		}
		return p.EdgeOrder[e]
	}
	for v, height := range p.Height {
		marks := []mark{}
		for u := range p.Height {
			if p.Height[u] == height {
				marks = append(marks, mark{p.VertexOrder[u], in.Pinned[u], in.Pos[u].X})
			}
		}
		for i, e := range in.Edges {
			if p.Height[e.Tail] < height && height < p.Height[e.Head] {
				marks = append(marks, mark{p.EdgeOrder[i], e.Drawn, geom.XAt(in.Pos[e.Tail], in.Pos[e.Head], in.Pos[v].Y)})
			}
			for j, f := range in.Edges {
				low, high := max(p.Height[e.Tail], p.Height[f.Tail]), min(p.Height[e.Head], p.Height[f.Head])
				if low < high && low <= height && height <= high && p.EdgeOrder[i] < p.EdgeOrder[j] && onLine(i, height) > onLine(j, height) {
					return false
				}
			}
		}
		for _, a := range marks {
			for _, b := range marks {
				if in.Pinned[v] && a.fixed && b.fixed && a.place < b.place && a.x >= b.x {
					return false
				}
			}
		}
	}
	return true
}

func TestCheckAgreesWithComparingAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	answers := map[bool]int{}
	for range 6000 {
		in := testkit.Small(rng, testkit.ST)
		undrawn := testkit.Clone(in)
		for e := range undrawn.Edges {
			undrawn.Edges[e].Drawn = false
		}
		p := st.Solve(t.Context(), undrawn, true).Plan
		if p == nil {
			continue
		}
		place := func() *int32 {
			order := [][]int32{p.VertexOrder, p.EdgeOrder}[rng.IntN(2)]
			return &order[rng.IntN(len(order))]
		}
		for range rng.IntN(3) {
			a, b := place(), place()
			*a, *b = *b, *a
		}
		err := plan.Check(in, p)
		if answers[err == nil]++; (err == nil) != slowCheck(in, p) {
			t.Fatalf("got %v for %+v of %+v", err, p, in)
		}
	}
	if answers[true] < 1000 || answers[false] < 1000 {
		t.Errorf("one answer is rare: %v", answers)
	}
}
