package dot

import (
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func TestSplice(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"inches become points and keep their pins", `digraph {
  a [pos="0,1.5!"]; // kept
  b [pos="1,0!"];
}`, `digraph {
  layout=nop2;
  notranslate=true;
  a [pos="0,108!"]; // kept
  b [pos="72,0!"];
}`},
		{"a finished drawing gains what rendering needs",
			`digraph { layout=dot; ratio=fill; _draw_="c 1 -x"; a [pos="3e2,500.0"] }`,
			`digraph { notranslate=true; layout=nop2; ratio=""; _draw_=""; a [pos="3e2,500.0"] }`},
		{"marks and stale places go",
			`digraph { layout=nop2 notranslate=1 a [upe_free=true, pos="9,9", xlp="1,1", _draw_=x]; a -> a [head_lp="1,1", label=l, lp="2,2"] }`,
			`digraph { layout=nop2 notranslate=1 a [pos="0,0"]; a -> a [label=l, lp="0,0", pos="0,0 0,0 0,0.1 0,0.1 0,0.1 0,0 0,0"] }`},
		{"frames are written and the page grows",
			`digraph { layout=nop2 notranslate=1 bb="0,0,9,9" lp="1,1" subgraph cluster { a [pos="0,0"] } }`,
			`digraph { layout=nop2 notranslate=1 bb="-50,-50,100,50" lp="" subgraph cluster { a [pos="0,0"] bb="-50,-50,100,50"; } }`},
		{"an estimated size is fixed once a line ends on it",
			`digraph { layout=nop2 notranslate=1 "long name" -> "long name" }`,
			`digraph { layout=nop2 notranslate=1 "long name" -> "long name" [pos="0,0 0,0 0,0.1 0,0.1 0,0.1 0,0 0,0"] bb="-60,-18,60,18"; "long name" [pos="0,0", width=1.6528]; }`},
		{"an empty graph", "digraph {}", "digraph {}"},
	} {
		d := read(t, c.text)
		check(t, c.name, splice(t, d, allCompleted(d)...), c.want)
	}
}

func TestSpliceWritesSizesThatRenderAsGiven(t *testing.T) {
	for _, shape := range []string{"box", "doubleoctagon", "trapezium", "record"} {
		d := read(t, `digraph { a [label="Wide words", shape=`+shape+`] }`)
		result := completed(d.Drawings()[0])
		for _, want := range []core.Size{{W: 130, H: 60}, {W: 30, H: 30}} {
			result.Nodes[0].Size = want
			if got := read(t, splice(t, d, result)).Drawings()[0].Nodes[0].Size; !near(got.W, want.W) || !near(got.H, want.H) {
				t.Errorf("%s: got %v, want %v", shape, got, want)
			}
		}
	}
}

func TestSplicePlacesClusterLabelsOnAnySide(t *testing.T) {
	d := read(t, `digraph { label=l; subgraph cluster_a { a } labeljust=l; subgraph cluster_b { b } }`)
	result := completed(d.Drawings()[0])
	for g := range result.Groups {
		result.Groups[g].Label = &core.Label{Pos: new(pt(1, 2))}
	}
	groups := read(t, splice(t, d, result)).Drawings()[0].Groups
	check(t, "places", []*core.Point{groups[0].Label.Pos, groups[1].Label.Pos}, []*core.Point{new(pt(1, 2)), new(pt(1, 2))})
}

func TestSpliceClipsUnclippedRoutes(t *testing.T) {
	d := read(t, `digraph { node [shape=box]; a [pos="0,100"]; b [pos="0,0"]; a -> b; a -> b [dir=none] }`)
	result := d.Drawings()[0].Clone()
	result.Edges[0].Route, result.Edges[1].Route = &core.Route{}, &core.Route{}
	edges := read(t, splice(t, d, result)).Drawings()[0].Edges
	if r := edges[0].Route; !near(r.Points[0].Y, 82) || !near(r.Points[1].Y, 28) || !near(r.HeadTip.Y, 18) {
		t.Errorf("got %+v", r)
	}
	if r := edges[1].Route; !near(r.Points[1].Y, 18) || r.HeadTip != nil {
		t.Errorf("without an arrow, got %+v", r)
	}
}

func TestSpliceOfAPartialResultStaysRenderable(t *testing.T) {
	d := read(t, `digraph { a [pos="0.1,0!"]; b }`)
	text := splice(t, d, d.Drawings()[0].Clone())
	check(t, "text", text, `digraph { inputscale=72; a [pos="7.2,0!"]; b }`)
	check(t, "position", read(t, text).Drawings()[0].Nodes[0].Pos, pt(7.2, 0))
}

func TestSpliceRefusesWhatDoesNotFit(t *testing.T) {
	d := read(t, `digraph { a -> b }`)
	far := completed(d.Drawings()[0])
	far.Nodes[0].Pos.X = 2e9
	for name, results := range map[string][]*core.Drawing{
		"none": nil, "nil": {nil}, "another graph": {drawing(t, "a; b -> a")}, "too far": {far},
	} {
		if _, _, err := d.Splice(results); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

// checkSplice checks all that Splice promises, on any document.
func checkSplice(t *testing.T, d *Document) {
	t.Helper()
	if same := splice(t, d, d.Drawings()...); same != d.file.Text {
		t.Fatalf("%q came back as %q", d.file.Text, same)
	}
	results := allCompleted(d)
	text := splice(t, d, results...)
	again := read(t, text)
	if before, after := meaning(d), meaning(again); before != after {
		t.Fatalf("%s\nbecame\n%s\nand its meaning\n%s\nbecame\n%s", d.file.Text, text, before, after)
	}
	for i, got := range again.Drawings() {
		for v, n := range results[i].Nodes {
			if got.Nodes[v].Pos != n.Pos || got.Nodes[v].Placement != core.Pinned {
				t.Fatalf("node %d is not at %v in\n%s", v, n.Pos, text)
			}
		}
		for j, e := range results[i].Edges {
			if !got.Drawn(j) || !got.Edges[j].Route.Equal(e.Route) || !samePlace(got.Edges[j].Label, e.Label) {
				t.Fatalf("edge %d does not have its route or label in\n%s", j, text)
			}
		}
	}
	if second := splice(t, again, allCompleted(again)...); second != text {
		t.Fatalf("a second run turned\n%s\ninto\n%s", text, second)
	}
}

func TestSpliceKeepsTheMeaningOfRandomPrograms(t *testing.T) {
	for seed := range 3000 {
		checkSplice(t, read(t, newScribbler(seed).program()))
	}
}

func TestSpliceKeepsCRLF(t *testing.T) {
	for seed := range 200 {
		text := "\n" + newScribbler(seed).program()
		unix, windows := read(t, text), read(t, strings.ReplaceAll(text, "\n", "\r\n"))
		want := strings.ReplaceAll(splice(t, unix, allCompleted(unix)...), "\n", "\r\n")
		check(t, text, splice(t, windows, allCompleted(windows)...), want)
	}
}
