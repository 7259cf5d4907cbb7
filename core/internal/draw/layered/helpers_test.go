package layered

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// graph returns a figure of usual nodes. Each two numbers are the ends of an edge.
func graph(nodes int, ends ...int32) *figure.Figure {
	f := &figure.Figure{Top: geom.Pt(0, -1), Nodes: instance.Filled(nodes, figure.Node{Half: geom.Pt(27, 18), Group: figure.NoGroup})}
	for i := 0; i < len(ends); i += 2 {
		connect(f, ends[i], ends[i+1])
	}
	return f
}

func connect(f *figure.Figure, tail, head int32) *figure.Edge {
	f.Edges = append(f.Edges, figure.Edge{
		Tail: tail, Head: head, OutRank: figure.NoRank, InRank: figure.NoRank, TailGroup: figure.NoGroup, HeadGroup: figure.NoGroup,
	})
	return &f.Edges[len(f.Edges)-1]
}

// unpinned returns the graph of an instance, with its ranks.
func unpinned(in *instance.Instance) *figure.Figure {
	f := graph(in.Order())
	for _, e := range in.Edges {
		edge := connect(f, e.Tail, e.Head)
		edge.OutRank, edge.InRank = e.OutRank, e.InRank
	}
	return f
}

func randomGraph(rng *rand.Rand, nodes, edges int, acyclic bool) *figure.Figure {
	f := graph(nodes)
	for range edges {
		u, v := rng.Int32N(int32(nodes)), rng.Int32N(int32(nodes))
		if acyclic && u > v {
			u, v = v, u
		}
		connect(f, u, v)
	}
	return f
}

// decorate adds everything that takes room or makes a wish.
func decorate(rng *rand.Rand, f *figure.Figure) *figure.Figure {
	label := func(odds int) *figure.Label {
		if rng.IntN(odds) > 0 {
			return nil
		}
		return &figure.Label{Half: geom.Pt(3+30*rng.Float64(), 3+15*rng.Float64())}
	}
	f.NodeGap, f.RowGap = float64(rng.IntN(3))*rng.Float64()*20, float64(rng.IntN(3))*rng.Float64()*30
	f.Top = []geom.Point{{Y: 1}, {Y: -1}, {X: -1}}[rng.IntN(3)]
	for g := range rng.Int32N(5) {
		f.Groups = append(f.Groups, figure.Group{Parent: rng.Int32N(g+1) - 1, Margin: 8, Label: label(2)})
	}
	for v := range f.Nodes {
		n := &f.Nodes[v]
		n.Half = geom.Pt(50*rng.Float64(), 40*rng.Float64()).Scale(float64(min(rng.IntN(8), 1)))
		n.Group, n.Outside, n.OrderedOut = rng.Int32N(int32(len(f.Groups)+1))-1, label(10), rng.IntN(8) == 0
		if rng.IntN(2) == 0 {
			n.Outline = []geom.Point{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}
		}
	}
	for i := range f.Edges {
		e := &f.Edges[i]
		if e.Label = label(4); rng.IntN(6) == 0 {
			e.TailPort = new(geom.Around(geom.Pt((2*rng.Float64()-1)*f.Nodes[e.Tail].Half.X, 0), geom.Point{}))
		}
	}
	if n := int32(len(f.Nodes)); n > 0 && rng.IntN(3) == 0 {
		f.SameRow = [][]int32{{rng.Int32N(n), rng.Int32N(n), rng.Int32N(n)}}
	}
	return f
}

// solved returns a nil plan if f cannot be drawn without a flaw.
func solved(t testing.TB, f *figure.Figure) (*arrange.Model, *plan.Plan) {
	t.Helper()
	m, err := arrange.Build(context.Background(), f)
	if err != nil {
		t.Fatal(err)
	}
	outcome, _, err := solve.Decide(context.Background(), m.Instance, solve.Options{NeedPlan: true})
	if err != nil {
		t.Fatal(err)
	}
	return m, outcome.Plan
}

// inspect counts the flaws of a drawing pair by pair, and returns an error for what no drawing may have.
func inspect(f *figure.Figure) (flaws int, err error) {
	paths := make([][]geom.Point, len(f.Edges))
	for i, e := range f.Edges {
		if e.Loop() {
			continue
		}
		if paths[i] = f.Path(nil, int32(i)); !figure.Rising(paths[i]) {
			flaws++
			if slices.Reverse(paths[i]); !figure.Rising(paths[i]) {
				return 0, fmt.Errorf("edge %d is not monotone: %v", i, paths[i])
			}
		}
		for v := range int32(len(f.Nodes)) {
			if v != e.Tail && v != e.Head && enters(paths[i], f.Nodes[v].Box().Grow(-0.01)) {
				return 0, fmt.Errorf("edge %d runs through node %d", i, v)
			}
		}
		for j, other := range f.Edges[:i] {
			if !other.Loop() {
				flaws += pairFlaws(&e, &other, paths[i], paths[j])
			}
		}
	}
	boxes := boxesOf(f)
	for i, box := range boxes {
		if slices.ContainsFunc(boxes[:i], box.Meets) {
			return 0, fmt.Errorf("the box %v overlaps another", box)
		}
	}
	return flaws, nil
}

// boxesOf returns the boxes of the nodes and of the labels of edges other than loops.
func boxesOf(f *figure.Figure) (boxes []geom.Rect) {
	for v := range f.Nodes {
		boxes = append(boxes, f.Nodes[v].Box())
	}
	for _, e := range f.Edges {
		if e.Label != nil && !e.Loop() {
			boxes = append(boxes, geom.Around(e.Label.Pos, e.Label.Half))
		}
	}
	return boxes
}

func enters(path []geom.Point, box geom.Rect) bool {
	for k := 1; k < len(path) && !box.Empty(); k++ {
		if _, _, ok := box.Cut(path[k-1], path[k]); ok {
			return true
		}
	}
	return false
}

func pairFlaws(e, g *figure.Edge, p, q []geom.Point) int {
	shared := func(at geom.Point) bool {
		return (at == p[0] || at == p[len(p)-1]) && (at == q[0] || at == q[len(q)-1])
	}
	for k := 1; k < len(p); k++ {
		for l := 1; l < len(q); l++ {
			if first, last, ok := geom.Meet(p[k-1], p[k], q[l-1], q[l]); ok && (first != last || !shared(first)) {
				return 1
			}
		}
	}
	against := func(a, b int32, side int) bool {
		return a != figure.NoRank && b != figure.NoRank && (a < b && side > 0 || a > b && side < 0)
	}
	if e.Tail == g.Tail && against(e.OutRank, g.OutRank, geom.Side(p[0], p[1], q[1])) ||
		e.Head == g.Head && against(e.InRank, g.InRank, -geom.Side(p[len(p)-1], p[len(p)-2], q[len(q)-2])) {
		return 1
	}
	return 0
}

// framingFault returns an error unless frames hold their members and labels and, if exclusive, nothing else.
func framingFault(f *figure.Figure, exclusive bool) error {
	within := func(inner, outer int32) bool {
		for inner != figure.NoGroup && inner != outer {
			inner = f.Groups[inner].Parent
		}
		return inner == outer
	}
	for g, group := range f.Groups {
		holds := func(box geom.Rect) bool { return group.Frame.Grow(0.02).Union(box) == group.Frame.Grow(0.02) }
		for v, n := range f.Nodes {
			if member := within(n.Group, int32(g)); member && (!group.Framed || !holds(n.Box())) ||
				exclusive && !member && group.Framed && group.Frame.Meets(n.Box()) {
				return fmt.Errorf("node %d is on the wrong side of frame %d", v, g)
			}
		}
		if l := group.Label; group.Framed && l != nil &&
			(!holds(geom.Around(l.Pos, l.Half)) || exclusive && slices.ContainsFunc(boxesOf(f), geom.Around(l.Pos, l.Half).Meets)) {
			return fmt.Errorf("the label of group %d is misplaced", g)
		}
		for h, other := range f.Groups[:g] {
			if exclusive && group.Framed && other.Framed && !within(int32(g), int32(h)) && group.Frame.Meets(other.Frame) {
				return fmt.Errorf("frames %d and %d overlap", h, g)
			}
		}
	}
	return nil
}
