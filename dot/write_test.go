package dot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

func thereAndBack(t testing.TB, d *core.Drawing) *core.Drawing {
	t.Helper()
	doc := read(t, marshal(t, d))
	return doc.Annotate(doc.Drawings())[0]
}

func TestMarshal(t *testing.T) {
	red := &core.Style{Stroke: "#ff0000", Fill: "#ff0000", Font: "Arial", Bold: true}
	d := &core.Drawing{
		ID: "graph", Direction: core.Right,
		Groups: []core.Group{{ID: "g", Label: &core.Label{Text: "Group"}, Frame: &core.Rect{Min: pt(-40, -30), Max: pt(40, 50)}}},
		Nodes: []core.Node{
			{ID: "a", Label: `50% \N`, Placement: core.Pinned, Size: core.Size{W: 36, H: 18}, Shape: core.RoundedBox, Style: red, Group: 1},
			{ID: "b", Label: "b", Placement: core.Pinned, Pos: pt(200, 0), Size: core.Size{W: 54, H: 36}, Style: red},
		},
		Edges:   []core.Edge{{Head: 1, Route: &core.Route{Points: []core.Point{pt(20, 0), pt(170, 0)}}, Style: &core.Style{Line: core.Dashed}}},
		Routing: core.ClippedPolylines,
	}
	check(t, "text", marshal(t, d), `digraph "graph" {
	rankdir=LR;
	splines=polyline;
	layout=nop2;
	notranslate=true;
	node [shape=box, color="#ff0000", fontname="Arial Bold"];
	a [style="rounded,filled", label="50% \\N", width=0.5, height=0.25, fixedsize=shape, pos="0,0"];
	b [style=filled, pos="200,0"];
	subgraph cluster_g {
		a;
		label=Group;
		bb="-40,-30,40,50";
		upe_id=g;
	}
	a -> b [style=dashed, dir=none, pos="20,0 20,0 170,0 170,0"];
	upe_foreign=true;
}
`)
}

var awkwardText = rapid.Custom(func(t *rapid.T) string {
	pieces := []string{`\`, `"`, "N", "l", "\n", "\r", "\t", "\x01", "<b>", "&amp;", "node", "%", " ", "é", "|", "1"}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 4).Draw(t, "pieces"), "")
})

func randomStyle(t *rapid.T, kind objectKind) *core.Style {
	colors := rapid.SampledFrom([]string{"", "#102030", "#a0b0c080"})
	s := &core.Style{
		Stroke: colors.Draw(t, "stroke"), FontColor: colors.Draw(t, "ink"), Line: core.LineStyle(rapid.IntRange(0, 2).Draw(t, "line")),
		LineWidth: float64(rapid.IntRange(0, 3).Draw(t, "width")), FontSize: float64(rapid.IntRange(0, 20).Draw(t, "size")),
		Font: rapid.SampledFrom([]string{"", "Dialog"}).Draw(t, "font"), Bold: rapid.Bool().Draw(t, "bold"), Italic: rapid.Bool().Draw(t, "italic"),
		Invisible: rapid.Bool().Draw(t, "invisible"), Tooltip: awkwardText.Draw(t, "tooltip"), URL: awkwardText.Draw(t, "url"),
	}
	if kind != edgeKind {
		s.Fill = colors.Draw(t, "fill")
	}
	return s
}

func randomDrawing(t *rapid.T) *core.Drawing {
	d := &core.Drawing{ID: awkwardText.Draw(t, "id"), Routing: core.Curves}
	number := func() float64 { return rapid.Float64Range(-1e4, 1e4).Draw(t, "number") }
	data := func() []core.Attribute {
		name := rapid.SampledFrom([]string{"weight", "pos", "width", "label", "key", "a b", "upe_data_x"}).Draw(t, "name")
		return []core.Attribute{{Name: name, Value: awkwardText.Draw(t, "value"), Type: rapid.SampledFrom([]string{"", "int"}).Draw(t, "type")}}
	}
	group := func() core.GroupID { return core.GroupID(rapid.IntRange(0, len(d.Groups)).Draw(t, "group")) }
	ids := rapid.SliceOfNDistinct(awkwardText, 3, 6, rapid.ID).Draw(t, "ids")
	for _, id := range ids[:2] {
		d.Groups = append(d.Groups, core.Group{ID: id, Parent: group(), Label: &core.Label{Text: id}, Style: randomStyle(t, clusterKind)})
	}
	for _, id := range ids[2:] {
		d.Nodes = append(d.Nodes, core.Node{
			ID: id, Label: awkwardText.Draw(t, "label"), Pos: pt(number(), number()), Placement: core.Placement(rapid.IntRange(1, 2).Draw(t, "placement")),
			Size:  core.Size{W: rapid.Float64Range(20, 200).Draw(t, "w"), H: rapid.Float64Range(20, 200).Draw(t, "h")},
			Shape: rapid.SampledFrom([]core.Shape{core.Box, core.RoundedBox, core.Ellipse, core.Diamond, core.Parallelogram, core.Cylinder}).Draw(t, "shape"),
			Group: group(), Style: randomStyle(t, nodeKind), Data: data(),
		})
	}
	end, kind := rapid.IntRange(0, len(d.Nodes)-1), rapid.IntRange(0, int(core.CrowArrow))
	for range rapid.IntRange(0, 4).Draw(t, "edges") {
		d.Edges = append(d.Edges, core.Edge{
			ID: awkwardText.Draw(t, "id"), Tail: end.Draw(t, "tail"), Head: end.Draw(t, "head"), Undirected: rapid.Bool().Draw(t, "undirected"),
			TailArrow: core.Arrow{Kind: core.ArrowKind(kind.Draw(t, "arrow"))}, HeadArrow: core.Arrow{Kind: core.ArrowKind(kind.Draw(t, "arrow"))},
			Route: &core.Route{Points: []core.Point{pt(number(), number()), pt(number(), number())}, HeadTip: new(pt(number(), 0))},
			Label: &core.Label{Text: awkwardText.Draw(t, "label"), Pos: new(pt(number(), 0))}, Style: randomStyle(t, edgeKind), Data: data(),
		})
	}
	return d
}

// essence is what must survive being written and read.
func essence(d *core.Drawing) string {
	var b strings.Builder
	look := func(s *core.Style) core.Style { return spelledOut(valueOf(s)) }
	text := func(l *core.Label) string { return valueOf(l).Text + "@" + formatPlace(l) }
	// Groups come back in the order of the text, so they are known by their ids.
	id := func(g core.GroupID) string {
		if g == core.NoGroup {
			return ""
		}
		return d.Groups[g-1].ID
	}
	var groups []string
	for _, g := range d.Groups {
		groups = append(groups, fmt.Sprintf("%q %q %q %+v\n", g.ID, id(g.Parent), text(g.Label), look(g.Style)))
	}
	slices.Sort(groups)
	fmt.Fprintln(&b, d.ID, groups)
	for _, n := range d.Nodes {
		fmt.Fprintf(&b, "%q %q %v %v %v %q %+v\n", n.ID, n.Label, formatPoint(n.Pos), n.Placement, n.Shape, id(n.Group), look(n.Style))
	}
	for _, e := range d.Edges {
		fmt.Fprintf(&b, "%q %v %v %v %v %v %q %+v\n", e.ID, e.Tail, e.Head, e.Undirected, e.TailArrow.Kind, e.HeadArrow.Kind, text(e.Label), look(e.Style))
	}
	return b.String()
}

func TestAnyDrawingComesBack(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		d := randomDrawing(rt)
		back := thereAndBack(t, d)
		if essence(back) != essence(d) {
			rt.Fatalf("%s\ncame back as\n%s\nfrom\n%s", essence(d), essence(back), marshal(t, d))
		}
		sameData := func(a, b core.Attribute) bool { return a.Name == b.Name && a.Value == b.Value }
		for v, n := range d.Nodes {
			got := back.Nodes[v]
			if math.Hypot(got.Size.W-n.Size.W, got.Size.H-n.Size.H) > 0.02 ||
				!slices.ContainsFunc(got.Data, func(a core.Attribute) bool { return sameData(a, n.Data[0]) }) {
				rt.Fatalf("%+v came back as %+v", n, got)
			}
		}
		for i, e := range d.Edges {
			got := back.Edges[i]
			if !got.Route.Equal(e.Route) || !slices.ContainsFunc(got.Data, func(a core.Attribute) bool { return sameData(a, e.Data[0]) }) {
				rt.Fatalf("%+v came back as %+v", e, got)
			}
		}
	})
}

func TestForeignDataKeepsItsNameAndType(t *testing.T) {
	data := []core.Attribute{{Name: "weight", Value: "1.5", Type: "double"}, {Name: "color", Value: "#ff0000"}, {Name: "pos", Value: "noun"}}
	d := &core.Drawing{Nodes: []core.Node{{ID: "a", Label: "a", Shape: core.Ellipse, Data: data}}}
	if text := marshal(t, d); !strings.Contains(text, `a [weight=1.5, color="#ff0000", upe_data_pos=noun];`) {
		t.Error(text)
	}
	check(t, "data", thereAndBack(t, d).Nodes[0].Data, data)
}

func TestForeignDrawingGainsNoData(t *testing.T) {
	node := core.Node{ID: "a", Label: "too long to fit", Placement: core.Pinned, Size: core.Size{W: 30, H: 39.1328125}}
	back := thereAndBack(t, &core.Drawing{
		Direction: core.Up, Nodes: []core.Node{node}, Groups: []core.Group{{ID: "g", Margin: 15, Frame: &core.Rect{Max: pt(9, 9)}}},
		Edges: []core.Edge{{ID: "e0", Head: core.NoNode, HeadGroup: 1}},
	})
	check(t, "data", slices.Concat(back.Data, back.Nodes[0].Data, back.Edges[0].Data, back.Groups[0].Data), nil)
}

func TestDOTComesBackAsItWas(t *testing.T) {
	const text = `strict graph g {
	size="7,7";
	rankdir=LR;
	a [shape=Mrecord, label="<p> x|{y|z}", colorscheme=blues9, color=3, style="filled,bold"];
	b [shape=star, label=<<i>b</i>>, note="\l"];
	{rank=min; a; b}
	a -- b [key=k, color="red:blue", tailport=p, dir=forward, arrowhead=lteeoldiamond, headlabel=h];
}
`
	d := read(t, text)
	check(t, "text", marshal(t, d.Annotate(d.Drawings())...), text)
}

func TestChangesBeatWhatWasCarried(t *testing.T) {
	doc := read(t, `digraph { a [shape=record, label="x|y", color=red, style=filled, note=n]; a -> a [style="dashed,tapered", arrowhead=lvee, key=k] }`)
	d := doc.Annotate(doc.Drawings())[0]
	d.Nodes[0].Label, d.Nodes[0].Style = "p|q", &core.Style{Stroke: "#0000ff", Fill: "#ff0000"}
	d.Nodes[0].Size = core.Size{}
	d.Edges[0].Style, d.Edges[0].HeadArrow = nil, core.Arrow{Kind: core.DotArrow, Length: 8}
	d.Edges = append(d.Edges, d.Edges[0])
	check(t, "text", marshal(t, d), `digraph {
	edge [style=tapered, arrowhead=dot];
	a [shape=record, note=n, color="#0000ff", style=filled, fillcolor="#ff0000", label="p\|q"];
	a -> a [key=k];
	a -> a [upe_data_key=k];
}
`)
}

func TestEdgesAtGroups(t *testing.T) {
	d := &core.Drawing{
		Groups: []core.Group{{ID: "g", Frame: &core.Rect{Min: pt(100, -20), Max: pt(200, 20)}}},
		Nodes:  []core.Node{{ID: "a", Placement: core.Pinned, Size: core.Size{W: 20, H: 20}}},
		Edges:  []core.Edge{{Head: core.NoNode, HeadGroup: 1, Route: &core.Route{}}},
	}
	if e := read(t, marshal(t, d)).Drawings()[0].Edges[0]; e.HeadGroup != 1 || !near(e.Route.Points[1].X, 100) {
		t.Errorf("Graphviz would see %+v with %+v", e, e.Route)
	}
	back := thereAndBack(t, d)
	check(t, "back", []int{len(back.Nodes), back.Edges[0].Head, int(back.Edges[0].HeadGroup)}, []int{1, core.NoNode, 1})
}

func TestMarshalNamesWhatItCannotHold(t *testing.T) {
	text, messages, err := Marshal([]*core.Drawing{{Nodes: []core.Node{{ID: "a", Label: "\x00"}, {ID: "a"}, {ID: "a_2"}}}})
	if err != nil || len(messages) != 2 || len(read(t, string(text)).Drawings()[0].Nodes) != 3 {
		t.Errorf("got %s, %v, %v", text, messages, err)
	}
	for name, d := range map[string]*core.Drawing{
		"nil":      nil,
		"NaN":      {Nodes: []core.Node{{Placement: core.Pinned, Pos: pt(math.NaN(), 0)}}},
		"no end":   {Edges: []core.Edge{{}}},
		"no group": {Nodes: []core.Node{{Group: 1}}},
	} {
		if _, _, err := Marshal([]*core.Drawing{d}); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

// checkConversion checks that a document means the same once annotated and written anew.
func checkConversion(t *testing.T, d *Document) {
	t.Helper()
	annotated := d.Annotate(d.Drawings())
	text := marshal(t, annotated...)
	again := read(t, text)
	for i, got := range again.Annotate(again.Drawings()) {
		if want := annotated[i]; len(got.Nodes) != len(want.Nodes) || len(got.Edges) != len(want.Edges) || len(got.Groups) != len(want.Groups) {
			t.Fatalf("%s\nbecame\n%s", d.file.Text, text)
		}
	}
}

func TestRandomProgramsSurviveConversion(t *testing.T) {
	for seed := range 1000 {
		d := read(t, newScribbler(seed).program())
		d = read(t, splice(t, d, allCompleted(d)...))
		annotated := d.Annotate(d.Drawings())[0]
		back := thereAndBack(t, annotated)
		if before, after := essence(annotated), essence(back); before != after {
			t.Fatalf("%s\n%s\nbecame\n%s", d.file.Text, before, after)
		}
	}
}
