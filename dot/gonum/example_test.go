package gonum_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	gonumdot "gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/gonum"
)

// A diagram keeps whatever attributes gonum decodes.
type diagram struct {
	*multi.DirectedGraph
	own, node, edge encoding.Attributes
}

func newDiagram() *diagram { return &diagram{DirectedGraph: multi.NewDirectedGraph()} }

func (d *diagram) NewNode() graph.Node { return &node{Node: d.DirectedGraph.NewNode()} }

func (d *diagram) NewLine(from, to graph.Node) graph.Line {
	return &line{Line: d.DirectedGraph.NewLine(from, to)}
}

func (d *diagram) DOTAttributers() (own, node, edge encoding.Attributer) {
	return &d.own, &d.node, &d.edge
}

func (d *diagram) DOTAttributeSetters() (own, node, edge encoding.AttributeSetter) {
	return &d.own, &d.node, &d.edge
}

// attributes has another name than its method Attributes, so that it can be embedded.
type attributes = encoding.Attributes

type node struct {
	graph.Node
	attributes
	name string
}

func (n *node) DOTID() string        { return n.name }
func (n *node) SetDOTID(name string) { n.name = name }

type line struct {
	graph.Line
	attributes
}

// The edge between two placed nodes gets its route.
func ExampleExtend() {
	g := newDiagram()
	if err := gonumdot.UnmarshalMulti([]byte(`digraph { seed [pos="0,100"]; tree [pos="0,0"]; seed -> tree }`), g); err != nil {
		log.Fatal(err)
	}
	result, err := gonum.Extend(context.Background(), g, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, g.own)
	for _, l := range graph.LinesOf(g.Lines(0, 1)) {
		fmt.Printf("%.11s\n", l.(*line).Attributes()[0].Value)
	}
	// Output:
	// extended [{layout nop2} {notranslate true}]
	// e,0,18 0,82
}
