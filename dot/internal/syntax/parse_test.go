package syntax

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func parse(t testing.TB, text string) *File {
	t.Helper()
	f, err := Parse(text, nil)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return f
}

// summary lists the nodes and then the edges of each graph, with the attributes in force.
func summary(f *File) string {
	var words []string
	list := func(attrs []Attr) string {
		var pairs []string
		seen := map[Name]bool{}
		for _, a := range attrs {
			if text, _ := f.Value(a); !seen[a.Name] {
				seen[a.Name], pairs = true, append(pairs, f.Names[a.Name]+"="+text)
			}
		}
		if slices.Sort(pairs); len(pairs) == 0 {
			return ""
		}
		return "[" + strings.Join(pairs, ",") + "]"
	}
	for _, g := range f.Graphs {
		name := func(v int32) string { text, _ := f.ID(g.Nodes[v].ID); return text }
		for v := range g.Nodes {
			words = append(words, name(int32(v))+list(g.NodeAttrs(nil, v)))
		}
		for i, e := range g.Edges {
			words = append(words, name(e.Tail)+">"+name(e.Head)+list(g.EdgeAttrs(nil, i)))
		}
	}
	return strings.Join(words, " ")
}

func TestLanguage(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"no graph", "/* nothing */", ""},
		{"several graphs", "digraph{a} graph{b--c}", "a b c b>c"},
		{"keywords ignore case", "STRICT DIgraph { nOde [k=1] a A }", "a[k=1] A[k=1]"},
		{"one name in three spellings", `digraph { a -> "a" -> <a> }`, "a a>a a>a"},
		{"numerals are names", "digraph { 1 1.0 01 -.5 2a }", "1 1.0 01 -.5 2 a"},
		{"comments", "# 1 \"f\"\ndigraph { a # b\n c // d\n /* e */ f } // end", "a c f"},
		{"escapes", `digraph { "a\"b" "c\\" "d\n" }`, `a"b c\\ d\n`},
		{"continuation", "digraph { \"a\\\nb\" \"c\\\r\nd\" }", "ab cd"},
		{"joined strings", `digraph { "a" /* */ + <b<i>> + "c" }`, "ab<i>c"},
		{"separators", "digraph { a [k=1; l=2, m=3 n=4][k=5] }", "a[k=5,l=2,m=3,n=4]"},
		{"defaults reach later objects", "digraph { a; node [k=1]; a; b; node [k=2]; c }", "a b[k=1] c[k=2]"},
		{"defaults end at the brace", "digraph { { edge [k=1] a -> b } a -> b }", "a b a>b[k=1] a>b"},
		{"reopened subgraph", "digraph { subgraph s { node [k=1] } node [k=2, l=2] subgraph s { a } }", "a[k=1,l=2]"},
		{"names of subgraphs are local", "digraph { subgraph s { a } { subgraph s { b } -> c } }", "a b c b>c"},
		{"members in order of creation", "digraph { b; c -> { a b a } }", "b c a c>b c>a"},
		{"members of earlier bodies", "digraph { subgraph s { a } c -> subgraph s { b } }", "a c b c>a c>b"},
		{"inner edges come first", "digraph { a -> { b -> c } }", "a b c b>c a>b a>c"},
		{"an empty operand", "digraph { a -> {} -> b }", "a b"},
		{"a list on a subgraph", "digraph { { a b } [k=1] }", "a b"},
		{"node lists", "digraph { a, b [k=1]; a, b -> c, d }", "a[k=1] b[k=1] c d a>c a>d b>c b>d"},
		{"ports", `digraph { a:p:ne -> b:"q r"; a:s [k=1] }`, "a[k=1] b a>b[headport=q r,tailport=p:ne]"},
		{"a list beats a port", "digraph { a:n -> b [tailport=s] }", "a b a>b[tailport=s]"},
		{"strict", "strict digraph { a -> b [k=1, l=1]; b -> a; a -> b:n [k=2] }", "a b a>b[headport=n,k=2,l=1] b>a"},
		{"strict and undirected", "strict graph { a -- b; b:n -- a }", "a b a>b[headport=n]"},
		{"strict has no second key", "strict digraph { a -> b; a -> b [key=1] }", "a b a>b"},
		{"key", "digraph { a -> b [key=1]; a -> b; a -> b [key=1, k=1] }", "a b a>b[k=1,key=1] a>b"},
		{"key is no default", "digraph { edge [key=1] a -> b; a -> b }", "a b a>b a>b"},
	} {
		if got := summary(parse(t, c.text)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestErrorsNamePlaceAndCause(t *testing.T) {
	for marked, want := range map[string]string{ // the fault is at the §
		"§a -> b":                      "expected digraph or graph",
		"digraph §{ a":                 "never closed",
		"digraph { a };§;":             "after the closing brace",
		"digraph { a;§; }":             "expected a statement",
		"digraph { a [k§] }":           `a value after "k"`,
		"digraph { a §-- b }":          "written ->",
		"graph { a §-> b }":            "needs a digraph",
		"digraph { a -> §node }":       "keyword node, which needs quotes",
		"digraph { §edge -> a }":       "keyword edge, which needs quotes",
		"digraph { subgraph s§; }":     "expected {",
		"digraph { a§-b }":             "needs quotes",
		"digraph { §\f }":              "control character",
		`digraph { §"a }`:              "string is never closed",
		"digraph { §<a<b> }":           "do not balance",
		"digraph { §/* }":              "comment is never closed",
		`digraph { "a" §+ b }`:         "followed by a quoted string",
		"digraph { a [width=1§,5] }":   "decimal comma",
		"digraph { a [pos=10§,20.5] }": "in quotes",
	} {
		_, err := Parse(strings.Replace(marked, "§", "", 1), nil)
		if e, ok := errors.AsType[*Error](err); !ok || int(e.At) != strings.Index(marked, "§") || !strings.Contains(e.Cause, want) {
			t.Errorf("%s: got %+v, want %q", marked, e, want)
		}
	}
}

func series(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestLimitsRefuseBeforeMemoryIsSpent(t *testing.T) {
	thousand := "subgraph s {" + series("n%d ", 1000) + "}"
	for name, c := range map[string]struct{ text, want string }{
		"one product":   {"{" + series("a%d ", 4000) + "} -> {" + series("b%d ", 4000) + "}", "10 million"},
		"many products": {thousand + strings.Repeat("subgraph s {} -> subgraph s {};", 11), "10 million"},
		"nesting":       {strings.Repeat("{", MaxDepth+1) + strings.Repeat("}", MaxDepth+1), "nested deeper"},
		"shared list":   {thousand + " -> subgraph s {} [label=" + strings.Repeat("x", 2000) + "]", "1 GB"},
		"long default":  {"node [label=" + strings.Repeat("x", 1<<20) + "]" + series("n%d ", 2000), "1 GB"},
		"many defaults": {"node [" + series("k%d=1 ", 20000) + "]", "too often"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse("digraph {"+c.text+"}", nil)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 8<<20 {
			t.Errorf("%s: %d bytes were spent", name, spent)
		}
	}
	parse(t, "digraph {"+strings.Repeat("{", MaxDepth)+strings.Repeat("}", MaxDepth)+"}")
}

func TestAnyTextSurvivesAsID(t *testing.T) {
	pieces := rapid.SampledFrom([]string{`\`, `"`, "\n", "\r", "<", ">", "é", "node", "-", ".", "1", " ", "+", strings.Repeat("é", longestRun/2)})
	rapid.Check(t, func(rt *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 0, 8).Draw(rt, "pieces"), "")
		id := string(AppendID(nil, text))
		f := parse(t, "digraph {"+id+"}")
		if got, html := f.ID(f.Graphs[0].Nodes[0].ID); got != text || html || len(f.Graphs[0].Nodes) != 1 {
			rt.Fatalf("%q was written %s and read as %q", text, id, got)
		}
		for run := range strings.SplitSeq(id, `" + "`) {
			if len(run) > 2*longestRun {
				rt.Fatalf("a run of %d bytes", len(run))
			}
		}
	})
}

func TestLocatorGoesBothWays(t *testing.T) {
	l := Locator{Text: "ab\néé x\n\ny"}
	for _, c := range [][3]int32{{8, 2, 4}, {5, 2, 2}, {11, 4, 1}, {1, 1, 2}, {12, 4, 2}, {7, 2, 3}} {
		if line, column := l.Find(c[0]); line != c[1] || column != c[2] {
			t.Errorf("byte %d: got %d:%d, want %d:%d", c[0], line, column, c[1], c[2])
		}
	}
}
