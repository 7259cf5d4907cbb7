package reduce_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upe/upe/core"
	"github.com/upe/upe/core/reduce"
)

func pinned(id string, x, y float64) core.Node {
	return core.Node{ID: id, Pos: core.Point{X: x, Y: y}, Placement: core.Pinned}
}

// show prints the edges of a drawing whose nodes are all pinned.
func show(d *core.Drawing, err error) {
	if err != nil {
		log.Fatal(err)
	}
	for i, e := range d.Edges {
		tail, head := d.Nodes[e.Tail], d.Nodes[e.Head]
		fmt.Print(tail.ID, " ", tail.Pos, " -> ", head.ID, " ", head.Pos)
		if d.Drawn(i) {
			fmt.Print(" drawn")
		}
		fmt.Println()
	}
}

// A pin beside the drawn edge is all it takes to keep the edge on that side of it.
func ExampleNoEdges() {
	d := &core.Drawing{
		Direction: core.Up,
		Nodes:     []core.Node{pinned("well", 0, 0), pinned("tower", 40, 200), pinned("mill", 90, 100)},
		Edges:     []core.Edge{{Tail: 0, Head: 1, Route: &core.Route{}}},
	}
	show(reduce.NoEdges(context.Background(), d))
	// Output:
	// 3 {20 100} -> tower {40 200}
	// well {0 0} -> 3 {20 100}
}

func ExampleDistinctHeights() {
	d := &core.Drawing{Direction: core.Up, Nodes: []core.Node{pinned("west", 0, 100), pinned("east", 50, 100)}}
	show(reduce.DistinctHeights(context.Background(), d))
	// Output:
	// west {0 88} -> 2 {0 112} drawn
	// east {50 76} -> 3 {50 124} drawn
}

// These two edges must cross, as core.Check would report.
func ExampleFromOrderedLevels() {
	show(reduce.FromOrderedLevels(&reduce.LevelGraph{
		Levels: []reduce.Level{{Ordered: []int{0, 1}}, {Ordered: []int{2, 3}}},
		Edges:  []reduce.LevelEdge{{Tail: 0, Head: 3}, {Tail: 1, Head: 2}},
	}))
	// Output:
	// 0 {0 2} -> 3 {1 6}
	// 1 {1 2} -> 2 {0 6}
}

func ExampleToOrderedLevels() {
	g, err := reduce.ToOrderedLevels(context.Background(), &core.Drawing{
		Direction: core.Up,
		Nodes:     []core.Node{pinned("root", 5, -3), pinned("east", 80, 12.5), pinned("west", -7, 12.5)},
		Edges:     []core.Edge{{Tail: 0, Head: 1}, {Tail: 0, Head: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, level := range g.Levels {
		fmt.Println(level.Ordered)
	}
	// Output:
	// [0]
	// [2 1]
}

// Vertex 2 gets heights of its own, so it may lie on either side of 0 and 1, or between them.
func ExampleFromPartialLevels() {
	show(reduce.FromPartialLevels(&reduce.LevelGraph{
		Levels: []reduce.Level{{Ordered: []int{0, 1}, Unordered: []int{2}}},
	}))
	// Output:
	// 0 {0 2} -> 3 {0 4}
	// 1 {1 2} -> 4 {1 4}
	// 2 {2 1} -> 5 {2 5}
}
