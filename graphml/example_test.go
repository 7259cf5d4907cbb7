package graphml_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upe/upe/core"
	"github.com/upe/upe/graphml"
)

// A node with no coordinates gets some, and the others keep theirs.
func Example() {
	doc, err := graphml.Read([]byte(`<graphml>
  <key id="x" for="node" attr.name="x" attr.type="double"/>
  <key id="y" for="node" attr.name="y" attr.type="double"/>
  <graph edgedefault="directed">
    <node id="sow"><data key="x">0.0</data><data key="y">200.0</data></node>
    <node id="reap"><data key="x">0.0</data><data key="y">0.0</data></node>
    <node id="water"/>
    <edge source="sow" target="water"/>
    <edge source="water" target="reap"/>
  </graph>
</graphml>`), graphml.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := core.Extend(context.Background(), doc.Drawings()[0], core.Options{Direction: core.Down})
	if err != nil {
		log.Fatal(err)
	}
	text, _, err := doc.Splice([]*core.Drawing{result.Drawing})
	if err != nil {
		log.Fatal(err)
	}
	if doc, err = graphml.Read(text, graphml.Options{}); err != nil {
		log.Fatal(err)
	}
	water := doc.Drawings()[0].Nodes[2]
	fmt.Println(result.Verdict, water.Placement == core.Pinned, 0 < water.Pos.Y && water.Pos.Y < 200)
	// Output: extended true true
}
