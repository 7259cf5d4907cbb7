package dot

import (
	"errors"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

func check[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func TestNodePositions(t *testing.T) {
	for pos, want := range map[string]core.Point{
		"10,20": pt(10, 20), " +1e2, -2.5E1!": pt(100, -25), "10,20,0": pt(10, 20), "148,246z": pt(148, 246), ".5,5.": pt(0.5, 5),
	} {
		n := drawing(t, `layout=nop; a [pos="`+pos+`"]`).Nodes[0]
		check(t, pos, n.Pos, want)
		check(t, pos, n.Placement, core.Pinned)
	}
	d := drawing(t, `node [pos="1,2"]; a [pos=""]; b [upe_free=true]; c [upe_free=false]`)
	for v, want := range []core.Placement{core.Unplaced, core.Loose, core.Pinned} {
		check(t, d.Nodes[v].ID, d.Nodes[v].Placement, want)
	}
}

func TestNumbersAreReadExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{1,10}(\.[0-9]{0,12})?(e-?[0-9])?`).Draw(t, "text")
		want, _ := strconv.ParseFloat(text, 64)
		if got, rest, _ := scanNumber(text + ","); got != want || rest != "," {
			t.Fatalf("got %v and %q, want %v", got, rest, want)
		}
	})
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		statements string
		units      Units
		want       float64 // the x of the first node
		message    string
	}{
		{`a [pos="1,0!"]; b [pos="1,2!"]`, AutoUnits, 72, ""},
		{`a [pos="1,0"]; b [pos="1,9.9"]`, AutoUnits, 72, "read as inches"},
		{`a [pos="1,0"]; b [pos="1,10"]`, AutoUnits, 1, ""},
		{`a [pos="1,0!"]; b [pos="1,90"]`, AutoUnits, 1, "read as points"},
		{`a [pos="1,0"]; b [pos="1,0"]; c [pos="1,0"]; d [pos="1,90"]`, AutoUnits, 1, ""},
		{`a [pos="1,0"]; b [pos="1,2"]; a -> b [pos="1,0 1,0 1,2 1,2"]`, AutoUnits, 1, ""},
		{`bb="0,0,9,9"; inputscale=2; a [pos="1,0!"]`, AutoUnits, 1, ""},
		{`inputscale=2; a [pos="1,0"]`, AutoUnits, 36, ""},
		{`inputscale=0; a [pos="1,0!"]`, AutoUnits, 1, ""},
		{`a [pos="1,0"]`, AutoUnits, 1, ""},
		{`a [pos="0.1,0", pin=true]`, AutoUnits, 7.2, ""},
		{`layout=neato; a [pos="1,0"]`, AutoUnits, 72, ""},
		{`a [pos="1,0!"]`, Points, 1, ""},
		{`layout=nop; a [pos="1,0"]`, Inches, 72, ""},
	} {
		d, err := Read([]byte("digraph {"+c.statements+"}"), Options{Units: c.units})
		if err != nil {
			t.Fatal(err)
		}
		check(t, c.statements, d.Drawings()[0].Nodes[0].Pos.X, c.want)
		checkMessage(t, d, c.message)
	}
}

func checkMessage(t *testing.T, d *Document, want string) {
	t.Helper()
	got := d.Messages()
	if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || !strings.Contains(got[0].Text, want)) {
		t.Errorf("%s: got %v, want %q", d.file.Text, got, want)
	}
}

func TestMostlyCloseAgreesWithAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var d core.Drawing
		for range rapid.IntRange(2, 12).Draw(t, "n") {
			p := pt(float64(rapid.IntRange(-25, 25).Draw(t, "x")), float64(rapid.IntRange(-25, 25).Draw(t, "y")))
			d.Nodes = append(d.Nodes, core.Node{Pos: p, Placement: core.Pinned})
		}
		points, near := distinctPositions(&d), map[int]bool{}
		for i, p := range points {
			for j, q := range points {
				if i != j && math.Hypot(p.X-q.X, p.Y-q.Y) < inchSpacing {
					near[i] = true
				}
			}
		}
		if mostlyClose(points) != (2*len(near) > len(points)) {
			t.Fatalf("%d of %v are close", len(near), points)
		}
	})
}

func TestBadValuesAreErrorsWithAPlace(t *testing.T) {
	for statement, want := range map[string]string{
		`a [pos="1 2"]`:                        "not a point",
		`a [pos="1,5,2,5"]`:                    "decimal commas",
		`a [pos="1,5 2,5"]`:                    "decimal commas",
		`a [pos="1,NaN"]`:                      "not finite",
		`a [pos="-inf,1"]`:                     "not finite",
		`a [pos="1e999,0"]`:                    "beyond the limit",
		`a [pos="2e7,0!"]`:                     "beyond the limit",
		`a [width="1e8"]`:                      "beyond the limit",
		`a -> b [pos="1,5,2,5 1,5,2,5"]`:       "decimal commas",
		`a -> b [pos="0,0 0,0 0,0 0,1.1e9"]`:   "beyond the limit",
		`a -> b [upe_out=left, upe_in="1.5"];`: "not a whole number",
		`a -> `:                                "expected a node",
	} {
		_, err := Read([]byte("digraph {\n  "+statement+"}"), Options{})
		if e, ok := errors.AsType[*core.InputError](err); !ok || e.Source.Line != 2 || e.Source.Column < 3 || !strings.Contains(e.Cause, want) {
			t.Errorf("%s: got %v, want %q", statement, err, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		`digraph { rankdir=LR; a -> b [label="50%s"] }`:          "",
		"digraph { a\u00a0-> b }":                                "no-break",
		"digraph { \"a\u00a0\" -> b }":                           "",
		`digraph { a -> b };`:                                    "fails at this semicolon",
		`graph { a -- b }`:                                       "undirected",
		`digraph { 1a 2b 3c }`:                                   "read as two; put them in quotes (and 2 more like it)",
		`digraph { rankdir=lr }`:                                 "counts as TB",
		`digraph { a [width="1,5"] }`:                            "decimal comma",
		`digraph { a [pos="100,5,200"] }`:                        "decimal comma",
		`digraph { a -> b [pos="0,0 1,1"] }`:                     "counts as undrawn",
		`digraph { a -> b [pos="e,0,0 s,0,0 0,0 0,0 1,1 1,1"] }`: "counts as undrawn",
		`digraph { a [shape=record, label="{"] }`:                "record label",
		`digraph { a [label=<<b>>] }`:                            "never closes",
		`digraph { subgraph cluster { bb="0,5,0,5,9,5,9,5" } }`:  "decimal commas",
	} {
		checkMessage(t, read(t, text), want)
	}
}

func TestRoutes(t *testing.T) {
	for pos, want := range map[string]core.Route{
		"0,0 0,0 1,1 1,1 1,1 2,5 2,5":           {Points: []core.Point{pt(0, 0), pt(1, 1), pt(2, 5)}},
		"s,7,7 e,9,9 0,0 1,0 \\\n2,1 3,3":       {Points: []core.Point{pt(0, 0), pt(1, 0), pt(2, 1), pt(3, 3)}, Curved: true, TailTip: new(pt(7, 7)), HeadTip: new(pt(9, 9))},
		"0,0 0,0 1,1 1,1;e,9,9 1,2 1,2 3,3 3,3": {Points: []core.Point{pt(0, 0), pt(1, 1), pt(1, 2), pt(3, 3)}, HeadTip: new(pt(9, 9))},
	} {
		check(t, pos, *drawing(t, `a -> b [pos="`+pos+`"]`).Edges[0].Route, want)
	}
}

func TestGraphWishes(t *testing.T) {
	d := drawing(t, `a -> b`)
	check(t, "defaults", []any{d.Direction, d.Routing, d.NodeGap, d.RowGap}, []any{core.Auto, core.Curves, 0.0, 0.0})
	d = drawing(t, `rankdir=RL; splines=ortho; nodesep=0.5; ranksep="1 equally"; label="\G!"; lp="5,6"
		a; {rank=same; c {b}} {ordering=out; a} d [ordering=in]; a -> b [upe_out=-2, upe_in=7]`)
	check(t, "written", []any{d.Direction, d.Routing, d.NodeGap, d.RowGap}, []any{core.Left, core.ClippedPolylines, 36.0, 72.0})
	check(t, "rows", d.SameRow, [][]int{{1, 2}})
	check(t, "caption", []any{d.Label.Text, *d.Label.Pos}, []any{"!", pt(5, 6)})
	check(t, "ordering", []bool{d.Nodes[0].OrderedOut, d.Nodes[1].OrderedOut, d.Nodes[3].OrderedIn}, []bool{true, false, true})
	check(t, "ranks", []core.Rank{d.Edges[0].OutRank, d.Edges[0].InRank}, []core.Rank{{Value: -2, Valid: true}, {Value: 7, Valid: true}})
	check(t, "source", d.Edges[0].Source, core.Position{Line: 2, Column: 60})
}

func TestClusters(t *testing.T) {
	d := drawing(t, `compound=true; bb="0,0,99,99"; fontsize=20; z
		subgraph cluster_out { a; label=Out; margin=20; bb="1,2,30,40"; subgraph plain { subgraph in { cluster=true; a; b } } }
		subgraph Cluster2 { a; c }
		z -> b [lhead=cluster_out]; a -> b [lhead=in]; a -> z [ltail=Cluster2]`)
	var groups []core.GroupID
	for _, n := range d.Nodes {
		groups = append(groups, n.Group)
	}
	check(t, "members", groups, []core.GroupID{0, 2, 2, 3})
	outer, inner := d.Groups[0], d.Groups[1]
	check(t, "outer", []any{*outer.Frame, outer.Margin, outer.Style.FontSize}, []any{core.Rect{Min: pt(1, 2), Max: pt(30, 40)}, 20.0, 20.0})
	check(t, "inner", []any{inner.Parent, inner.Frame == nil, inner.Label.Text}, []any{core.GroupID(1), true, "Out"})
	check(t, "ends", []core.GroupID{d.Edges[0].HeadGroup, d.Edges[1].HeadGroup, d.Edges[2].TailGroup}, []core.GroupID{1, 0, 0})
}

func TestPorts(t *testing.T) {
	d := drawing(t, `bb="0,0,1,1"; node [pos="0,0", width=2, height=1]; d [shape=diamond]
		r [shape=record, label="<a>|<n>", rects="28,0,72,72 72,0,172,72"]
		t [shape=none, label=<<table border="0" cellspacing="0"><tr><td port="c" fixedsize="true" width="20" height="10"></td></tr></table>>]
		r:a -> r:n; r:a:se -> d:ne; t:c -> d:nonesuch; d:_ -> r:e`)
	at := func(x, y float64) *core.Rect { return &core.Rect{Min: pt(x, y), Max: pt(x, y)} }
	for i, want := range [][2]*core.Rect{
		{{Min: pt(-72, -36), Max: pt(-28, 36)}, {Min: pt(-28, -36), Max: pt(72, 36)}},
		{at(-28, -36), at(36, 18)},
		{{Min: pt(-10, -5), Max: pt(10, 5)}, nil},
		{nil, at(72, 0)},
	} {
		check(t, "tail "+strconv.Itoa(i), d.Edges[i].TailPort, want[0])
		check(t, "head "+strconv.Itoa(i), d.Edges[i].HeadPort, want[1])
	}
}

func TestArrows(t *testing.T) {
	normal := core.Arrow{Kind: core.NormalArrow}
	for list, want := range map[string][2]core.Arrow{
		"arrowtail=dot":                     {{}, normal},
		"dir=back":                          {normal, {}},
		"dir=none":                          {},
		"arrowhead=none":                    {},
		"arrowsize=0":                       {},
		"arrowhead=mistyped":                {{}, normal},
		"arrowhead=empty, arrowsize=2":      {{}, {Kind: core.NormalArrow, Hollow: true, Length: 20}},
		"dir=both, arrowtail=noneoldiamond": {{Kind: core.DiamondArrow, Hollow: true, Length: 17, Parts: [4]core.ArrowPart{{Kind: core.GapArrow}, {Kind: core.DiamondArrow, Hollow: true, Half: core.LeftHalf}}}, normal},
		"arrowhead=icurve":                  {{}, {Kind: core.CrowArrow, Parts: [4]core.ArrowPart{{Kind: core.InvertedCurveArrow}}}},
	} {
		e := drawing(t, "a -> b ["+list+"]").Edges[0]
		check(t, list, [2]core.Arrow{e.TailArrow, e.HeadArrow}, want)
	}
}

func TestArrowNamesComeBack(t *testing.T) {
	for name, want := range map[string]string{
		"crowodot": "crowodot", "teetee": "teetee", "halfopen": "lvee", "rcurve": "rcurve", "emptyempty": "onormalonormal",
		"dotdotdotdotdot": "dotdotdotdot", "nonenone": "none", "boxwrong": "box",
	} {
		check(t, name, arrowName(parseArrow(name, 1)), want)
	}
}

func TestStyles(t *testing.T) {
	for list, want := range map[string]core.Style{
		`fillcolor=red`:                          {},
		`style=filled`:                           {Fill: lightGrey},
		`style="filled,dashed", color=red`:       {Stroke: "#ff0000", Fill: "#ff0000", Line: core.Dashed},
		`style="setlinewidth(3), invis"`:         {LineWidth: 3, Invisible: true},
		`colorscheme=blues9, fontcolor=9`:        {FontColor: "#08306b"},
		`fontname="Helvetica-BoldOblique"`:       {Font: "Helvetica", Bold: true, Italic: true},
		`shape=doublecircle, label="a\l"`:        {Outlines: 1, Align: core.AlignLeft},
		`peripheries=0, href=u, tooltip="a&lt;"`: {Line: core.NoLine, URL: "u", Tooltip: "a<"},
	} {
		check(t, list, valueOf(drawing(t, "a ["+list+"]").Nodes[0].Style), want)
	}
	if d := drawing(t, "a [color=red]; b [color=blue]; c [color=Red]"); d.Nodes[0].Style != d.Nodes[2].Style {
		t.Error("nodes that look alike do not share their style")
	}
}

func TestEndLabels(t *testing.T) {
	d := drawing(t, `a -> b [taillabel="\T", headlabel=<<b>0..*</b>>]; a -> c`)
	if got := d.Edges[0].EndLabels; got == nil || got.Tail != "a" || got.Head != "0..*" || d.Edges[1].EndLabels != nil {
		t.Errorf("got %v and %v", got, d.Edges[1].EndLabels)
	}
}
