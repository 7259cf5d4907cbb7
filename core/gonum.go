package core

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/upe/upe/internal/fontmetrics"
)

// FromGraph returns a drawing of any gonum directed graph, with the nodes whose
// ids are in pins at those places and everything else undrawn. The map gives the
// index in [Drawing.Nodes] of each node id; pins for other ids are an [InputError].
//
// Nodes are in the order of their ids and edges in the order of their ends, so
// the result does not depend on how g iterates. Each line of a [graph.Multigraph]
// is an edge of its own. A node is named by its DOTID method or else its id,
// is labelled by its String method or else its name, and is an ellipse that fits.
// Change any of that, or add routes, before calling [Extend].
func FromGraph(g graph.Directed, pins map[int64]Point) (*Drawing, map[int64]int, error) {
	nodes := sortedByID(g.Nodes())
	d, index := &Drawing{Nodes: make([]Node, len(nodes))}, make(map[int64]int, len(nodes))
	pinned := 0
	for v, n := range nodes {
		d.Nodes[v], index[n.ID()] = nodeOf(n), v
		if pos, ok := pins[n.ID()]; ok {
			d.Nodes[v].Pos, d.Nodes[v].Placement = pos, Pinned
			pinned++
		}
	}
	if pinned < len(pins) {
		return nil, nil, &InputError{Cause: fmt.Sprintf("%d of the %d pins name no node of the graph", len(pins)-pinned, len(pins))}
	}
	for tail, from := range nodes {
		for _, to := range sortedByID(g.From(from.ID())) {
			for range multiplicity(g, from.ID(), to.ID()) {
				d.Edges = append(d.Edges, Edge{Tail: tail, Head: index[to.ID()], HeadArrow: Arrow{Kind: NormalArrow}})
			}
		}
	}
	return d, index, nil
}

func sortedByID(nodes graph.Nodes) []graph.Node {
	// NodesOf may return the graph's own slice.
	return slices.SortedFunc(slices.Values(graph.NodesOf(nodes)), func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
}

func nodeOf(n graph.Node) Node {
	node := Node{ID: strconv.FormatInt(n.ID(), 10), Shape: Ellipse}
	if named, ok := n.(interface{ DOTID() string }); ok {
		node.ID = named.DOTID()
	}
	node.Label = node.ID
	if labelled, ok := n.(fmt.Stringer); ok {
		node.Label = labelled.String()
	}
	// The margins and least size are Graphviz's.
	w, h := fontmetrics.Measure(node.Label, "", 0, false)
	node.Size = Size{max(54, math.Ceil((w+16)*math.Sqrt2)), max(36, math.Ceil((h+8)*math.Sqrt2))}
	return node
}

func multiplicity(g graph.Directed, from, to int64) int {
	if multi, ok := g.(graph.Multigraph); ok {
		return len(graph.LinesOf(multi.Lines(from, to)))
	}
	return 1
}
