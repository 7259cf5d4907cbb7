package dot

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	gonumdot "gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
)

// A namedGraph receives what gonum reads.
type namedGraph struct{ *multi.DirectedGraph }

type namedNode struct {
	graph.Node
	name string
}

func (n *namedNode) SetDOTID(id string) { n.name = id }
func (n *namedNode) DOTID() string      { return n.name }

func (g namedGraph) NewNode() graph.Node { return &namedNode{Node: g.DirectedGraph.NewNode()} }

func (g namedGraph) edgeNames() (names []string) {
	for _, e := range graph.EdgesOf(g.Edges()) {
		for range g.Lines(e.From().ID(), e.To().ID()).Len() {
			names = append(names, e.From().(*namedNode).name+">"+e.To().(*namedNode).name)
		}
	}
	slices.Sort(names)
	return names
}

func sortedEdges(d *Document) (names []string) {
	drawing := d.Drawings()[0]
	for _, e := range drawing.Edges {
		names = append(names, drawing.Nodes[e.Tail].ID+">"+drawing.Nodes[e.Head].ID)
	}
	slices.Sort(names)
	return names
}

func TestGonumReadsWhatWeWriteAndWeWhatItWrites(t *testing.T) {
	for seed := range 300 {
		d := read(t, newScribbler(seed).program())
		if !d.sources[0].Directed {
			continue
		}
		text := marshal(t, d.Annotate(allCompleted(d))...)
		g := namedGraph{multi.NewDirectedGraph()}
		if err := gonumdot.UnmarshalMulti([]byte(text), g); err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		check(t, text, g.edgeNames(), sortedEdges(d))
		theirs, err := gonumdot.MarshalMulti(g, "g", "", "\t")
		if err != nil {
			t.Fatal(err)
		}
		check(t, string(theirs), sortedEdges(read(t, string(theirs))), sortedEdges(d))
	}
}
