package core_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upe/upe/core"
)

func ExampleExtend() {
	box := core.Size{W: 54, H: 36}
	d := &core.Drawing{
		Nodes: []core.Node{
			{ID: "draft", Size: box, Placement: core.Pinned, Pos: core.Point{X: 0, Y: 144}},
			{ID: "print", Size: box, Placement: core.Pinned, Pos: core.Point{X: 0, Y: 0}},
			{ID: "proof", Size: box},
		},
		Edges: []core.Edge{{Tail: 0, Head: 2}, {Tail: 2, Head: 1}},
	}
	result, err := core.Extend(context.Background(), d, core.Options{Direction: core.Down})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Drawing.Nodes[2].Pos)
	// Output: extended {0 72}
}

func ExampleExtend_impossible() {
	d := &core.Drawing{
		Nodes: []core.Node{{ID: "hen"}, {ID: "egg"}, {ID: "omelette"}},
		Edges: []core.Edge{{Tail: 0, Head: 1}, {Tail: 1, Head: 2}, {Tail: 1, Head: 0}},
	}
	result, err := core.Extend(context.Background(), d, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, "because of edges", result.Conflict.Edges)

	result, err = core.Extend(context.Background(), d, core.Options{BestEffort: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, "with", len(result.Backward), "edge running backward")
	// Output:
	// impossible because of edges [0 2]
	// approximate with 1 edge running backward
}
