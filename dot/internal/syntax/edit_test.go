package syntax

import (
	"strings"
	"testing"
)

type editCase struct{ text, want string }

func checkEdits(t *testing.T, edit func(*Editor, *Graph), cases []editCase) {
	t.Helper()
	for _, c := range cases {
		f := parse(t, c.text)
		e := NewEditor(f)
		edit(e, f.Graphs[0])
		if got, err := e.Bytes(); err != nil || string(got) != c.want {
			t.Errorf("%q:\n got %q, %v\nwant %q", c.text, got, err, c.want)
		}
	}
}

func TestSetNode(t *testing.T) {
	checkEdits(t, func(e *Editor, g *Graph) { e.SetNode(g, 0, []Change{{Name: "k", Value: "1"}}) }, []editCase{
		{"graph { a; }", "graph { a [k=1]; }"},
		{"graph { a [] }", "graph { a [k=1] }"},
		{"graph { a [x=y,] }", "graph { a [x=y, k=1,] }"},
		{"graph { a [x=y,\n\tz=w] }", "graph { a [x=y,\n\tz=w,\n\tk=1] }"},
		{"graph { a [k = 0 /* c */] a [x=y] }", "graph { a [k = 1 /* c */] a [x=y] }"},
		{`graph { a [k="0"x=y] }`, `graph { a [k="1"x=y] }`},
		{"graph { a [k=0] a, b [k=2] }", "graph { a [k=0] a, b [k=2] a [k=1]; }"},
		{"graph { <a> -- b }", "graph { <a> -- b <a> [k=1]; }"},
		{"graph {\r\n  {a b}\r\n}", "graph {\r\n  {a b}\r\n  a [k=1];\r\n}"},
	})
}

func TestClearAttribute(t *testing.T) {
	checkEdits(t, func(e *Editor, g *Graph) { e.SetNode(g, 0, []Change{{Name: "k", Value: ""}}) }, []editCase{
		{"graph { a }", "graph { a }"},
		{"graph { a [x=y, k=1, z=w] }", "graph { a [x=y, z=w] }"},
		{"graph { a [k=1, z=w] }", "graph { a [z=w] }"},
		{"graph { a [x=y, // c\n k=1] }", "graph { a [x=y, // c\n ] }"},
		{"graph { a [k=1 /* c */, z=w] }", `graph { a [k="" /* c */, z=w] }`},
		{"graph { node [k=1] a }", `graph { node [k=1] a [k=""] }`},
		{"graph { node [k=1] a [k=2] }", `graph { node [k=1] a [k=""] }`},
	})
}

func TestSetEdgeSplitsSharedStatements(t *testing.T) {
	checkEdits(t, func(e *Editor, g *Graph) { e.SetEdge(g, len(g.Edges)-1, []Change{{Name: "k", Value: "1"}}) }, []editCase{
		{"digraph { a -> b }", "digraph { a -> b [k=1] }"},
		{"digraph {\n  a -> b:p -> c [x=y];\n}", "digraph {\n  a -> b:p [x=y];\n  b:p -> c [x=y, k=1];\n}"},
		{"digraph { a -> {b c} }", "digraph { a -> b; a -> c [k=1] }"},
		{"digraph { {a b} -> c }", "digraph { {a b}; c; a -> c; b -> c [k=1] }"},
		{"digraph { a b c {a b} -> c }", "digraph { a b c a -> c; b -> c [k=1] }"},
		{"digraph { a -> {rank=same b} }", "digraph { a; {rank=same b}; a -> b [k=1] }"},
		{"digraph { a -> b /* c */ -> c }", "digraph { a; b /* c */; c; a -> b; b -> c [k=1] }"},
		{"digraph { x=1{a}->{b}c }", "digraph { x=1 a -> b [k=1] c }"},
		{"strict digraph { a -> b [k=0]; a -> b }", "strict digraph { a -> b [k=1]; a -> b }"},
	})
}

func TestSetGraph(t *testing.T) {
	checkEdits(t, func(e *Editor, g *Graph) { e.SetGraph(g, len(g.Subgraphs)-1, []Change{{Name: "k", Value: "1"}}) }, []editCase{
		{"graph {}", "graph { k=1;}"},
		{"graph { // c\n    a\n}", "graph { // c\n    k=1;\n    a\n}"},
		{"graph { k=2; graph [k=3] }", "graph { k=2; graph [k=1] }"},
		{"graph { k=2; { a } }", "graph { k=2; { a k=1; } }"},
	})
}

func TestSplitRefusesToOutgrowTheLimit(t *testing.T) {
	f := parse(t, "digraph { a -> {"+series("n%d ", 1000)+"} [label="+strings.Repeat("x", 600_000)+"] }")
	e := NewEditor(f)
	e.SetEdge(f.Graphs[0], 0, []Change{{Name: "k", Value: "1"}})
	if _, err := e.Bytes(); err == nil {
		t.Error("no error")
	}
}
