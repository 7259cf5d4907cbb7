package dot_test

import (
	"fmt"
	"log"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
)

func ExampleDocument_Splice() {
	doc, err := dot.Read([]byte(`digraph {
  a [pos="0,100"]; // placed before
  b [color=red];
}`), dot.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result := doc.Drawings()[0].Clone()
	result.Nodes[1].Pos, result.Nodes[1].Placement = core.Point{X: 80, Y: 20}, core.Pinned
	text, _, err := doc.Splice([]*core.Drawing{result})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output:
	// digraph {
	//   layout=nop2;
	//   notranslate=true;
	//   a [pos="0,100"]; // placed before
	//   b [color=red, pos="80,20"];
	// }
}
