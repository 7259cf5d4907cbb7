package core_test

import (
	"context"
	"fmt"
	"log"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/upe/upe/core"
)

// A diamond hangs between two pinned nodes.
func ExampleFromGraph() {
	g := simple.NewDirectedGraph()
	for _, e := range [][2]simple.Node{{10, 20}, {10, 30}, {20, 40}, {30, 40}} {
		g.SetEdge(g.NewEdge(e[0], e[1]))
	}
	d, index, err := core.FromGraph(g, map[int64]core.Point{10: {X: 0, Y: 200}, 40: {X: 0, Y: 0}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := core.Extend(context.Background(), d, core.Options{Direction: core.Down})
	if err != nil {
		log.Fatal(err)
	}
	y := result.Drawing.Nodes[index[20]].Pos.Y
	fmt.Println(result.Verdict, "with node 20 between the pins:", 0 < y && y < 200)
	// Output: extended with node 20 between the pins: true
}

// A cycle cannot run one way, and the conflict says which edges form it.
func ExampleFromGraph_conflict() {
	g := simple.NewDirectedGraph()
	for _, e := range [][2]simple.Node{{1, 2}, {2, 3}, {3, 2}, {3, 4}} {
		g.SetEdge(g.NewEdge(e[0], e[1]))
	}
	d, _, err := core.FromGraph(g, nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := core.Extend(context.Background(), d, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	for _, i := range result.Conflict.Edges {
		fmt.Println(d.Nodes[d.Edges[i].Tail].ID, "->", d.Nodes[d.Edges[i].Head].ID)
	}
	// Unordered output:
	// impossible
	// 2 -> 3
	// 3 -> 2
}

type namedNode struct{ multi.Node }

func (namedNode) DOTID() string  { return "name" }
func (namedNode) String() string { return "a label much wider than the least size" }

func TestFromGraphKeepsLinesAndNames(t *testing.T) {
	g := multi.NewDirectedGraph()
	a, b := namedNode{7}, multi.Node(-3)
	g.SetLine(g.NewLine(a, b))
	g.SetLine(g.NewLine(a, b))
	g.SetLine(g.NewLine(b, b))
	d, index, err := core.FromGraph(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	var ends [][2]int
	for _, e := range d.Edges {
		ends = append(ends, [2]int{e.Tail, e.Head})
	}
	if got := fmt.Sprint(index, ends); got != "map[-3:0 7:1] [[0 0] [1 0] [1 0]]" {
		t.Error(got)
	}
	if n := d.Nodes[1]; n.ID != "name" || n.Label != a.String() || n.Size.W < 200 || d.Nodes[0].Label != "-3" {
		t.Errorf("%+v", d.Nodes)
	}
	if _, _, err := core.FromGraph(g, map[int64]core.Point{8: {}}); err == nil {
		t.Error("a pin for a missing node was accepted")
	}
}
