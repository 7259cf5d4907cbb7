package graphml

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

// checkConversion requires that a document's annotated drawings make a file with the same drawings.
func checkConversion(t failer, doc *Document) string {
	t.Helper()
	annotated := doc.Annotate(doc.Drawings())
	if slices.ContainsFunc(annotated, func(d *core.Drawing) bool { return checkDrawing(d) != nil }) {
		return ""
	}
	text := mustMarshal(t, annotated...)
	again, _ := mustRead(t, text)
	for i, d := range again.Drawings() {
		was := doc.Drawings()[i]
		if len(d.Nodes) != len(was.Nodes) || len(d.Edges) != len(was.Edges) || len(d.Groups) != len(was.Groups) {
			t.Fatalf("the graph changed in\n%s", text)
		}
		for v, n := range was.Nodes {
			if m := d.Nodes[v]; m.ID != n.ID || m.Placement != n.Placement || distance(m.Pos, n.Pos) > 1e-6 {
				t.Fatalf("node %+v became %+v in\n%s", n, m, text)
			}
		}
	}
	return text
}

func TestThereAndBackRestoresTheFile(t *testing.T) {
	for name, parts := range map[string][]string{
		"styled": {`color2="#FFFFFF"`, `x="-40.0"`, `sy="20.0"`, "crows_foot_many_optional", "&lt;html&gt;&lt;b&gt;The", "&lt;svg/&gt;&#13;", `<data key="d0">3</data>`, `NOT <data key="d0">7`, "NOT upe_"},
		"groups": {`yfiles.foldertype="folder"`, `<graph id="f:">` + "\n" + `        <node id="h1">`, `source="a" target="h2"`, `source="h1" target="h2"`, "NOT upe_"},
		"curves": {"SplineEdge", "BezierEdge", `straightness="0.2"`, "<y:Arc "},
		"plain":  {`<data key="v_y">2e2</data>`, `<data key="l">shoot</data>`, "NOT yworks"},
		"live":   {"<y:RectD ", "<y:SharedData>", `sourceport="p"`, "NOT ShapeNode>"},
		"bare":   {`<edge id="0-2" source="a" target="g"/>`, "NOT yworks"},
	} {
		doc, d := mustRead(t, samples[name])
		text := checkConversion(t, doc)
		wantParts(t, text, parts...)
		_, again := mustRead(t, text)
		wantEqual(t, name, geometryFault(d, again, 0), "")
	}
}

func TestAnnotateGivesData(t *testing.T) {
	doc, d := mustRead(t, styledFile)
	nodes := doc.Annotate(doc.Drawings())[0].Nodes
	wantEqual(t, "own data", nodes[0].Data[0], core.Attribute{Name: "cost", Value: "3", Type: "int"})
	wantEqual(t, "default", nodes[1].Data[0], core.Attribute{Name: "cost", Value: "7", Type: "int"})
	wantEqual(t, "the drawing as read", len(d.Nodes[0].Data), 0)
}

func TestChangesMadeElsewhereWin(t *testing.T) {
	doc, _ := mustRead(t, styledFile)
	d := doc.Annotate(doc.Drawings())[0]
	mill := &d.Nodes[0]
	style := *mill.Style
	style.Fill = "#00ff00"
	style.Blend = &core.Blend{Stops: []core.Stop{{Color: style.Fill}, {Color: "#ffffff"}}, Angle: 315}
	mill.Label, mill.Shape, mill.Style, mill.Data[0].Value = "<html>", core.Hexagon, &style, "dear"
	d.Nodes[1].Pos.X += 50
	d.Edges[0].HeadArrow, d.Edges[0].Route = core.Arrow{}, nil
	d.Nodes = append(d.Nodes, core.Node{ID: "shop", Label: "shop"})

	text := mustMarshal(t, d)
	wantParts(t, text, `color="#00FF00" color2="#FFFFFF"`, "dashed_dotted", `source="white_diamond" target="none"`, `attr.name="cost" attr.type="string"`)
	_, again := mustRead(t, text)
	wantEqual(t, "geometry", geometryFault(d, again, 0), "")
	wantEqual(t, "look", []any{again.Nodes[0].Label, again.Nodes[0].Shape, *again.Nodes[0].Style}, []any{"<html>", core.Hexagon, style})
}

func TestDamagedDetailsAreLeftOutWithAWarning(t *testing.T) {
	for _, damage := range [][2]string{{"<y:Fill", "<"}, {"x='-40.0'", "x='west'"}, {"<graphml", "<"}, {"</node>", "<graph><node id='x'/></graph></node>"}} {
		doc, read := mustRead(t, styledFile)
		d := doc.Annotate(doc.Drawings())[0]
		for _, data := range [][]core.Attribute{d.Data, d.Nodes[0].Data} {
			for i := range data {
				data[i].Value = strings.Replace(data[i].Value, damage[0], damage[1], 1)
			}
		}
		text, messages, err := Marshal([]*core.Drawing{d})
		if err != nil || len(messages) != 1 {
			t.Fatalf("%q: got %v and %v", damage, messages, err)
		}
		_, again := mustRead(t, string(text))
		wantEqual(t, damage[0], geometryFault(read, again, 0), "")
	}
}

func TestCurvesBecomeFewBendsAndComeBack(t *testing.T) {
	box := core.Size{W: 40, H: 20}
	d := &core.Drawing{
		Routing: core.Curves,
		Nodes:   []core.Node{{ID: "a", Size: box, Placement: core.Pinned}, {ID: "b", Pos: core.Point{Y: -100}, Size: box, Placement: core.Pinned}},
		Edges: []core.Edge{
			{Head: 1, Route: &core.Route{Points: points(0, -10, 0.01, -30, -0.01, -60, 0, -80), Curved: true, HeadTip: &core.Point{Y: -90}}},
			{Head: 1, Route: &core.Route{Points: points(10, -10, 60, -30, 60, -60, 10, -90), Curved: true}},
		},
	}
	text := mustMarshal(t, d)
	wantParts(t, text, `<y:Path sx="0" sy="10" tx="0" ty="-10"/>`)
	doc, again := mustRead(t, text)
	wantEqual(t, "geometry", geometryFault(d, again, 0.2), "")
	for i, e := range doc.Annotate(doc.Drawings())[0].Edges {
		wantEqual(t, "restored route", e.Route, d.Edges[i].Route)
	}
	doc, _ = mustRead(t, strings.Replace(text, `sy="10" tx="0"`, `sy="10" tx="9"`, 1))
	wantEqual(t, "an edited route is curved", doc.Annotate(doc.Drawings())[0].Edges[0].Route.Curved, false)
}

var (
	anyText = rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{"a", " ", "\n", "\r", "\t", "<html>", "&", `"`, `\`, "]]>", "é", "\x1b", "\x00"}), 0, 4),
		func(parts []string) string { return strings.Join(parts, "") })
	anyColor = rapid.SampledFrom([]string{"", "#000000", "#12ab34", "#12ab3480", "#00000000"})
	anyPoint = rapid.Custom(func(t *rapid.T) core.Point {
		return core.Point{X: float64(rapid.IntRange(-4000, 4000).Draw(t, "x")) / 4, Y: float64(rapid.IntRange(-4000, 4000).Draw(t, "y")) / 4}
	})
	anyArrow = rapid.Custom(func(t *rapid.T) core.Arrow {
		return core.Arrow{Kind: core.ArrowKind(rapid.IntRange(0, int(core.CrowArrow)).Draw(t, "kind")), Hollow: rapid.Bool().Draw(t, "hollow")}
	})
	anyStyle = rapid.Custom(func(t *rapid.T) *core.Style {
		return &core.Style{
			Stroke: anyColor.Draw(t, "stroke"), Fill: anyColor.Draw(t, "fill"), FontColor: anyColor.Draw(t, "text"),
			LineWidth: float64(rapid.IntRange(0, 4).Draw(t, "width")) / 2, Line: core.LineStyle(rapid.IntRange(0, 3).Draw(t, "line")),
			Font:     rapid.SampledFrom([]string{"", "Serif", "Dialog", "Gill Sans"}).Draw(t, "font"),
			FontSize: rapid.SampledFrom([]float64{0, 9.5, 12, 14}).Draw(t, "size"), Bold: rapid.Bool().Draw(t, "bold"),
			Align: core.Alignment(rapid.IntRange(0, 2).Draw(t, "align")), Outlines: rapid.IntRange(0, 1).Draw(t, "outlines"),
			Invisible: rapid.Bool().Draw(t, "invisible"), Tooltip: anyText.Draw(t, "tooltip"),
		}
	})
	anyData = rapid.SliceOfNDistinct(rapid.Custom(func(t *rapid.T) core.Attribute {
		name := rapid.SampledFrom([]string{"x", "y", "label", "shape", "a<b"}).Draw(t, "name")
		return core.Attribute{Name: name, Value: "v" + anyText.Draw(t, "value"), HTML: rapid.Bool().Draw(t, "html")}
	}), 0, 2, func(a core.Attribute) string { return a.Name })
)

func anyDrawing(t *rapid.T) *core.Drawing {
	d := &core.Drawing{
		ID: anyText.Draw(t, "id"), Direction: core.Left, RowGap: 40, SameRow: [][]int{{0}}, Data: anyData.Draw(t, "data"),
		Groups: []core.Group{{ID: "0", Frame: &core.Rect{Max: core.Point{X: 9, Y: 9}}, Style: anyStyle.Draw(t, "style")}, {ID: "inner", Parent: 1}},
	}
	for v := range rapid.IntRange(1, 3).Draw(t, "nodes") {
		n := core.Node{
			ID: fmt.Sprint(v, anyText.Draw(t, "id")), Label: anyText.Draw(t, "label"), Size: core.Size{W: 54, H: 36}, Group: core.GroupID(v),
			Shape:     core.Shape(rapid.IntRange(0, int(core.Folder)).Draw(t, "shape")),
			Placement: core.Placement(rapid.IntRange(0, 2).Draw(t, "placement")), Style: anyStyle.Draw(t, "style"), Data: anyData.Draw(t, "data"),
		}
		if n.Placement != core.Unplaced {
			n.Pos = anyPoint.Draw(t, "pos")
		}
		d.Nodes = append(d.Nodes, n)
	}
	node := rapid.IntRange(0, len(d.Nodes)-1)
	for range rapid.IntRange(0, 3).Draw(t, "edges") {
		e := core.Edge{
			Tail: node.Draw(t, "tail"), Head: node.Draw(t, "head"), Undirected: rapid.Bool().Draw(t, "undirected"),
			TailArrow: anyArrow.Draw(t, "arrow"), HeadArrow: anyArrow.Draw(t, "arrow"), OutRank: core.Rank{Value: 2, Valid: true},
			Style: anyStyle.Draw(t, "style"), Data: anyData.Draw(t, "data"), HeadGroup: core.GroupID(rapid.IntRange(0, 2).Draw(t, "group")),
		}
		if rapid.Bool().Draw(t, "routed") {
			e.Route, e.Label = &core.Route{Points: rapid.SliceOfN(anyPoint, 0, 3).Draw(t, "bends")}, &core.Label{Text: "a" + anyText.Draw(t, "label")}
		}
		d.Edges = append(d.Edges, e)
	}
	return d
}

// essence lists what must survive, apart from geometry.
func essence(d *core.Drawing) (parts []any) {
	data := func(attrs []core.Attribute) string { return fmt.Sprintf("%#v", append([]core.Attribute{}, attrs...)) }
	parts = append(parts, d.ID, d.Direction, d.RowGap, d.SameRow, data(d.Data))
	for _, g := range d.Groups {
		parts = append(parts, g.ID, g.Parent, g.Frame, valueOf(g.Style), data(g.Data))
	}
	for _, n := range d.Nodes {
		parts = append(parts, n.Label, n.Size, n.Shape, n.Group, valueOf(n.Style), data(n.Data))
	}
	for _, e := range d.Edges {
		parts = append(parts, e.Tail, e.Head, e.HeadGroup, e.Undirected, e.TailArrow, e.HeadArrow, e.OutRank, textOf(e.Label), valueOf(e.Style), data(e.Data))
	}
	return parts
}

func TestAnyDrawingSurvivesMarshal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := anyDrawing(t)
		text := mustMarshal(t, d)
		doc, _ := mustRead(t, text)
		again := doc.Annotate(doc.Drawings())[0]
		if fault := geometryFault(d, again, 0); fault != "" {
			t.Fatalf("%s in\n%s", fault, text)
		}
		got := essence(again)
		for i, want := range essence(d) {
			if !reflect.DeepEqual(got[i], want) {
				t.Fatalf("%#v became %#v in\n%s", want, got[i], text)
			}
		}
	})
}

func TestMarshalRefusesBrokenDrawings(t *testing.T) {
	for _, d := range []*core.Drawing{
		nil, {Edges: []core.Edge{{}}}, {Nodes: []core.Node{{Group: 1}}}, {Groups: []core.Group{{Parent: 1}}}, {Nodes: []core.Node{{Pos: core.Point{X: 2e9}}}},
	} {
		if _, _, err := Marshal([]*core.Drawing{d}); err == nil {
			t.Errorf("%+v was accepted", d)
		}
	}
}
