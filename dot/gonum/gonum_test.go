package gonum_test

import (
	"errors"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	gonumdot "gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/dot/gonum"
)

func decoded(t *testing.T, text string) *diagram {
	t.Helper()
	g := newDiagram()
	if err := gonumdot.UnmarshalMulti([]byte(text), g); err != nil {
		t.Fatal(err)
	}
	return g
}

// extended lays g out, and returns the result and the drawing in the file that gonum then writes.
func extended(t *testing.T, g graph.Multigraph) (result, written *core.Drawing) {
	t.Helper()
	r, err := gonum.Extend(t.Context(), g.(graph.Graph), core.Options{BestEffort: true})
	if err != nil {
		t.Fatal(err)
	}
	text, err := gonumdot.MarshalMulti(g, "", "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	file, err := dot.Read(text, dot.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r.Drawing, file.Drawings()[0]
}

func TestMarshalWritesTheResult(t *testing.T) {
	g := decoded(t, `digraph { graph [rankdir=LR]; node [shape=box]
		a [label="two\nlines", width=2, pos="0,0"]; "say \"b\"" [label=<<b>bold and rather long</b>>, upe_free=true, pos="5,500"]
		a -> "say \"b\"" [label=one]; a -> "say \"b\"" [label=other]; a -> "c\\d"; a -> a }`)
	read, err := gonum.Read(g, dot.Options{})
	if err != nil {
		t.Fatal(err)
	}
	v, _ := read.Index(0)
	if a := read.Drawing().Nodes[v]; a.Label != "two\nlines" || a.Size.W != 144 || a.Shape != core.Box || a.Placement != core.Pinned {
		t.Errorf("a was read as %+v", a)
	}
	result, written := extended(t, g)
	for v, n := range written.Nodes {
		if want := result.Nodes[v]; n.Pos != want.Pos || n.Size != want.Size || n.Placement != core.Pinned {
			t.Errorf("%s is %v at %v, not %v at %v", n.ID, n.Size, n.Pos, want.Size, want.Pos)
		}
	}
	for i, e := range written.Edges {
		if want := result.Edges[i]; !e.Route.Equal(want.Route) || e.Label != nil && *e.Label.Pos != *want.Label.Pos {
			t.Errorf("edge %d lacks its route or the place of its label", i)
		}
	}
}

type framed struct {
	*diagram
	name  string
	inner []gonumdot.Multigraph
}

func (f *framed) DOTID() string                    { return f.name }
func (f *framed) Structure() []gonumdot.Multigraph { return f.inner }

func TestClustersGetTheirFrames(t *testing.T) {
	g, cluster := decoded(t, `digraph { a -> b }`), newDiagram()
	cluster.AddNode(g.Node(1))
	result, written := extended(t, &framed{diagram: g, inner: []gonumdot.Multigraph{&framed{diagram: cluster, name: "cluster_b"}}})
	if got := written.Groups[0].Frame; got == nil || *got != *result.Groups[0].Frame {
		t.Errorf("the frame is %v", got)
	}
}

func TestWhatTakesNoAttributesIsNamed(t *testing.T) {
	g := simple.NewDirectedGraph()
	a, b := &node{Node: simple.Node(1), name: "a"}, &node{Node: simple.Node(2), name: "b"}
	g.SetEdge(g.NewEdge(a, b))
	g.AddNode(simple.Node(3))
	_, err := gonum.Extend(t.Context(), g, core.Options{})
	if e, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(e.Cause, `node "3"`) || len(a.attributes) > 0 {
		t.Errorf("got %v, and a has %v", err, a.attributes)
	}
	g.RemoveNode(3)
	result, err := gonum.Extend(t.Context(), g, core.Options{})
	if err != nil || len(result.Messages) != 2 || !strings.Contains(result.Messages[0].Text, `edge "a -> b"`) || len(b.attributes) != 1 {
		t.Errorf("got %v and %+v, and b has %v", err, result, b.attributes)
	}
	b.name = "a"
	if _, err := gonum.Read(g, dot.Options{}); err == nil {
		t.Error("two nodes of one name were merged")
	}
}
