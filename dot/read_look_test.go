package dot

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func readWith(t *testing.T, text string, o Options) *Document {
	t.Helper()
	d, err := Read([]byte(text), o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// The sizes are those that Graphviz 2.43 paints. It draws no outline for these, so edges need them exactly.
func TestSizesOfBareLabelsAreExact(t *testing.T) {
	for list, want := range map[string]core.Size{
		`label=2222`:                           {W: 37, H: 15},
		`label="x\n\ny"`:                       {W: 9, H: 46},
		`label=x, fontsize=30`:                 {W: 18, H: 33},
		`label=x, fontsize=30, fontname=Arial`: {W: 16, H: 33},
		`label=<<b>x</b><br/>y>`:               {W: 9, H: 28},
		`label=<<sup>2222</sup>>`:              {W: 31, H: 15},
		`label=<<table><tr><td colspan="3" width="100"></td></tr></table>>`:                             {W: 106, H: 12},
		`label=<<table><tr><td rowspan="2" height="100"></td><td></td></tr><tr><td></td></tr></table>>`: {W: 20, H: 108},
		`shape=record, label=<{<b>x</b>|y}>`:                                                            {W: 54, H: 47},
	} {
		check(t, list, drawing(t, "node [shape=plain]; a ["+list+"]").Nodes[0].Size, want)
	}
}

func TestRecordsInHTMLHaveFields(t *testing.T) {
	n := drawing(t, `a [shape=record, label=<{Kettle|heat &lt; 9<br align="left"/>|<table><tr><td>t</td></tr></table>}>]`).Nodes[0]
	var texts []string
	for _, c := range n.Cells {
		texts = append(texts, c.Text)
	}
	check(t, "cells", texts, []string{"Kettle", "heat < 9", "", "", "t"})
	check(t, "label", n.Label, "Kettle\nheat < 9\nt")
}

func TestLabelsLargerThanTheirNodesOverhang(t *testing.T) {
	d := drawing(t, `node [width=0.3, height=0.3, label=2222]; a [fixedsize=shape]; b [fixedsize=true]; c; d [fixedsize=true, label=x]`)
	for v, want := range []core.Size{{W: 53, H: 23}, {W: 37, H: 15}, {}, {}} {
		check(t, d.Nodes[v].ID, d.Nodes[v].Overhang, want)
	}
}

func TestOddPolygonsHaveOutlines(t *testing.T) {
	for list, corners := range map[string]int{
		"shape=star": 10, "shape=septagon": 7, "shape=box, orientation=30": 4, "shape=polygon, sides=9, skew=0.5, peripheries=2": 9,
		"shape=egg": 40, "shape=box": 0, "shape=hexagon": 0,
	} {
		check(t, list, len(drawing(t, "a ["+list+"]").Nodes[0].Outline), corners)
	}
	e := drawing(t, `a [shape=star]; a:s -> b`).Edges[0]
	if a := drawing(t, `a [shape=star]`).Nodes[0]; !near(e.TailPort.Min.Y, -0.5279*a.Size.H/2) {
		t.Errorf("the south of a star is at %v", e.TailPort)
	}
}

func TestImagesAreMeasuredOnRequest(t *testing.T) {
	folder := t.TempDir()
	var picture bytes.Buffer
	if err := errors.Join(
		png.Encode(&picture, image.NewGray(image.Rect(0, 0, 200, 100))),
		os.WriteFile(filepath.Join(folder, "p.png"), picture.Bytes(), 0o600),
		os.WriteFile(filepath.Join(folder, "v.svg"), []byte(`<?xml version="1.0"?><!-- c --><svg width="2in" height="80px"/>`), 0o600),
		os.WriteFile(filepath.Join(folder, "cut.png"), picture.Bytes()[:12], 0o600),
	); err != nil {
		t.Fatal(err)
	}
	for source, want := range map[string]core.Size{"p.png": {W: 152, H: 77}, "v.svg": {W: 146, H: 62}, "cut.png": {}, "absent.png": {}, ".": {}} {
		text := `digraph { a [shape=plain, label="", image="` + source + `"] }`
		d := readWith(t, text, Options{Folder: folder})
		check(t, source, d.Drawings()[0].Nodes[0].Size, want)
		checkMessage(t, d, pick(want.W == 0, "gets no room", ""))
		check(t, "unopened", read(t, text).Drawings()[0].Nodes[0].Size, core.Size{W: 74, H: 74})
	}
}

func TestEscapesInLinksAndLabels(t *testing.T) {
	d := read(t, `digraph g { node [URL="\N.html", tooltip="\L in \G"]; a [label=first, xlabel="\L!"]; a:s -> b [label="\E", xlabel="(\L)", href="\T/\H"] }`).Drawings()[0]
	a, b, e := d.Nodes[0], d.Nodes[1], d.Edges[0]
	check(t, "nodes", []string{a.Style.URL, b.Style.URL, a.Style.Tooltip, a.Outside.Text}, []string{"a.html", "b.html", "first in g", "first!"})
	check(t, "edge", []string{e.Label.Text, e.Outside.Text, e.Style.URL}, []string{"a->b", "(a->b)", "a/b"})
	check(t, "converted", drawing(t, `upe_foreign=true; a [URL="C:\Notes"]`).Nodes[0].Style.URL, `C:\Notes`)
}

func TestRuns(t *testing.T) {
	d := drawing(t, `a [fontname="Arial Italic", label=<x<b><font color="blue" point-size="8">y</font></b>>]; b`)
	check(t, "runs", d.Nodes[0].Rich.Lines[0].Runs, []core.Run{
		{Text: "x", Font: "Arial", FontSize: 14, Italic: true}, {Text: "y", Font: "Arial", FontSize: 8, Color: "#0000ff", Bold: true, Italic: true},
	})
	check(t, "one plain line", d.Nodes[1].Rich, nil)
}

func TestWebColors(t *testing.T) {
	for web, want := range map[bool]string{false: "#00ff00", true: "#008000"} {
		s := readWith(t, `digraph { a [color=green, fontcolor=red3] }`, Options{WebColors: web}).Drawings()[0].Nodes[0].Style
		check(t, "colours", []string{s.Stroke, s.FontColor}, []string{want, "#cd0000"})
	}
}

func TestDefaultsOutrankThoseOfTheGraph(t *testing.T) {
	o := Options{Defaults: &Defaults{
		Graph: []core.Attribute{{Name: "rankdir", Value: "LR"}},
		Node:  []core.Attribute{{Name: "shape", Value: "egg"}, {Name: "shape", Value: "box"}},
		Edge:  []core.Attribute{{Name: "label", Value: "<b>x</b>", HTML: true}},
	}}
	d := readWith(t, `digraph { a; node [shape="circle"]; b; c [shape=diamond]; { node [shape=note]; d } a -> b; rankdir=BT }`, o)
	got := d.Drawings()[0]
	for v, want := range []core.Shape{core.Box, core.Box, core.Diamond, core.Note} {
		check(t, got.Nodes[v].ID, got.Nodes[v].Shape, want)
	}
	check(t, "the rest", []any{got.Direction, got.Edges[0].Label.Text, int(got.Nodes[1].Source.Column)}, []any{core.Right, "x", 37})
	text := splice(t, d, allCompleted(d)...)
	check(t, "written", read(t, text).Drawings()[0].Nodes[0].Shape, core.Box)
	again := readWith(t, text, o)
	check(t, "a second run", splice(t, again, allCompleted(again)...), text)
}

func TestInputScaleAndEngine(t *testing.T) {
	d := readWith(t, `digraph { layout=fdp; inputscale=1; a [pos="6,0"] }`, Options{InputScale: 3})
	check(t, "read", []any{d.Drawings()[0].Nodes[0].Pos.X, d.Engine(0)}, []any{144.0, "fdp"})
}

func TestAFreshDrawingGetsItsBoxAndCaptionPlace(t *testing.T) {
	d := read(t, `digraph { label=x; a [shape=doublecircle, width=1, height=1]; subgraph Cluster { a } }`)
	text, messages, err := d.Splice(allCompleted(d))
	if err != nil || !strings.Contains(string(text), `lp="25,-61.5"; bb="-50,-73,100,50"; }`) || len(messages) != 1 {
		t.Errorf("got %s, %v and %v", text, messages, err)
	}
	check(t, "size", read(t, string(text)).Drawings()[0].Nodes[0].Size, d.Drawings()[0].Nodes[0].Size)
}
