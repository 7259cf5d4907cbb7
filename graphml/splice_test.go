package graphml

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

// checkSplice holds Splice to its promises on any document.
func checkSplice(t failer, doc *Document, text string) {
	t.Helper()
	if same := mustSplice(t, doc, doc.Drawings()...); same != text {
		t.Fatalf("the drawings as read changed the text to\n%s", same)
	}
	var results, copies []*core.Drawing
	for _, d := range doc.Drawings() {
		if results = append(results, completed(d)); checkDrawing(results[len(results)-1]) != nil {
			return // a corner and a size in range may give a centre that is not
		}
	}
	first := mustSplice(t, doc, results...)
	again, _ := mustRead(t, first)
	for i, d := range again.Drawings() {
		if fault := geometryFault(results[i], d, 1e-6); fault != "" {
			t.Fatalf("%s in\n%s", fault, first)
		}
		copies = append(copies, completed(d))
	}
	if second := mustSplice(t, again, copies...); second != first {
		t.Fatalf("a second run changed\n%s\nto\n%s", first, second)
	}
}

func TestSpliceSamples(t *testing.T) {
	for name, text := range samples {
		t.Run(name, func(t *testing.T) {
			doc, _ := mustRead(t, text)
			checkSplice(t, doc, text)
		})
	}
}

func TestSpliceChangesOnlyGeometry(t *testing.T) {
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	doc, d := mustRead(t, crlf(strings.Replace(styledFile, ` x="-15.0" y="185.0"`, "", 1)))
	result := d.Clone()
	result.Nodes[1].Pos, result.Nodes[1].Placement = core.Point{X: 100.1, Y: -300}, core.Pinned
	result.Edges[0].Route = &core.Route{Points: points(0, -100, 100.1, -200)}
	result.Edges[0].Label = &core.Label{Size: core.Size{W: 40, H: 20}, Pos: &core.Point{X: -30, Y: -60}}
	want := strings.NewReplacer(
		`x="-15.0" y="185.0"`, `x="85.1" y="285"`,
		`sy="20.0" tx="5.0"`, `sy="0" tx="0"`,
		`<y:Point x="0.0" y="100.0"/>`, `<y:Point x="0.0" y="100.0"/>`+"\n            "+`<y:Point x="100.1" y="200"/>`,
		`"custom" x="10.0" y="30.0" width="40.0" height="20.0">flour<y:LabelModel/><y:ModelParameter/>`,
		`"free" x="-50" y="30.0" width="40.0" height="20.0" modelPosition="anywhere">flour`,
	).Replace(styledFile)
	wantEqual(t, "text", mustSplice(t, doc, result), crlf(want))
}

func TestBareFileGainsGraphics(t *testing.T) {
	doc, d := mustRead(t, bareFile)
	wantParts(t, mustSplice(t, doc, completed(d)),
		`<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">`+"\n  <key ",
		`for="node" yfiles.type="nodegraphics"/>`, `for="edge" yfiles.type="edgegraphics"/>`,
		"\n          <y:Geometry x=", `>b &amp; c</y:NodeLabel>`, `<node id="g" yfiles.foldertype="group">`,
		`<y:Arrows source="none" target="standard"/>`, `<edge id="0" `, `<edge id="0-2" `)
}

func TestDoctypeIsKeptWithANote(t *testing.T) {
	const doctype = `<!DOCTYPE graphml SYSTEM "graphml.dtd">`
	doc, d := mustRead(t, doctype+bareFile)
	text, messages, _ := doc.Splice([]*core.Drawing{completed(d)})
	wantParts(t, fmt.Sprint(string(text), messages), doctype, "note {1 1} some versions of yEd refuse")
}

func TestPlainFileStaysPlain(t *testing.T) {
	doc, d := mustRead(t, plainFile)
	wantParts(t, mustSplice(t, doc, completed(d)),
		`<data key="v_y">2e2</data>`, `shoot</data><data key="v_x">1200.5</data><data key="v_y">-140</data></node>`,
		`attr.name="x" attr.type="double"`, `<data key="bends">-3000 3000 -3100.25 3000</data>`, "NOT yworks")
}

func TestFreeMarksAreCleared(t *testing.T) {
	const mark = `<data key="upe_free">true</data>`
	marked := func(part string) string { return strings.Replace(part, "<data", mark+"<data", 1) }
	doc, d := mustRead(t, yedFile(marked(nodeAt("a", 0, 0)), `<node id="b" upe_free="true"/>`, marked(yedEdge("a", "b", "PolyLineEdge", "<y:Path/>"))))
	wantParts(t, mustSplice(t, doc, d.Clone()), mark)
	wantParts(t, mustSplice(t, doc, completed(d)), "NOT upe_free")
}

// stretched scales every position, as making room may.
func stretched(d *core.Drawing) *core.Drawing {
	result := d.Clone()
	for v := range result.Nodes {
		result.Nodes[v].Pos.X += 10
		result.Nodes[v].Pos.Y *= 1.01
	}
	for i := range result.Edges {
		route := &core.Route{Curved: d.Edges[i].Route.Curved}
		for _, p := range d.Edges[i].Route.Points {
			route.Points = append(route.Points, core.Point{X: p.X + 10, Y: p.Y * 1.01})
		}
		result.Edges[i].Route = route
	}
	return result
}

func TestStretchedRoutesKeepKindAndPorts(t *testing.T) {
	doc, d := mustRead(t, curvesFile)
	text := mustSplice(t, doc, stretched(d))
	wantParts(t, text, "NOT PolyLineEdge", `<y:Arc height="50" ratio="1.98`)
	if _, again := mustRead(t, text); geometryFault(stretched(d), again, 1) != "" {
		t.Error(geometryFault(stretched(d), again, 1))
	}
	doc, d = mustRead(t, styledFile)
	wantParts(t, mustSplice(t, doc, stretched(d)), `sx="0.0" sy="20.2" tx="5.0" ty="0.0"`, `modelName="custom"`)
}

func TestNewRoutesReplaceCurves(t *testing.T) {
	doc, d := mustRead(t, curvesFile)
	result := d.Clone()
	for i := range result.Edges {
		result.Edges[i].Route = &core.Route{Points: points(-10, -50)}
	}
	wantParts(t, mustSplice(t, doc, result), "NOT Spline", "NOT Bezier", "NOT Quad", "NOT Arc", "NOT straightness", `<y:Point x="-10" y="50"/>`)
}

func TestNewRoutesLoseEvenTinyPortOffsets(t *testing.T) {
	doc, d := mustRead(t, yedFile(nodeAt("a", 0, 0), yedNode("b", ""), yedEdge("a", "b", "PolyLineEdge", `<y:Path sx="2e-12" ty="-5.68E-14"/>`)))
	wantParts(t, mustSplice(t, doc, completed(d)), `<y:Path sx="0" ty="0">`)
}

func TestFramesGrowUnderTheirEdges(t *testing.T) {
	doc, d := mustRead(t, groupsFile)
	result := d.Clone()
	result.Groups[0].Frame = &core.Rect{Min: core.Point{X: 100, Y: -260}, Max: core.Point{X: 400, Y: -100}}
	text := mustSplice(t, doc, result)
	wantParts(t, text, `x="100" y="100" width="300" height="160"`, `<y:Path tx="-50" ty="-80"/>`, `leftF="72"`)
	_, again := mustRead(t, text)
	wantEqual(t, "fault", geometryFault(result, again, 0), "")
}

func TestTablesGrowInTheirOuterLanes(t *testing.T) {
	doc, d := mustRead(t, yedFile(`<node id="t"><data key="n"><y:TableNode><y:Geometry x="0" y="0" width="100" height="100"/><y:Table>`+
		`<y:Columns><y:Column width="100"/></y:Columns><y:Rows><y:Row height="20"/><y:Row height="30"/><y:Row height="50"/></y:Rows>`+
		`</y:Table></y:TableNode></data><graph/></node>`))
	result := d.Clone()
	result.Groups[0].Frame = &core.Rect{Min: core.Point{X: -5, Y: -107}, Max: core.Point{X: 110, Y: 1}}
	wantParts(t, mustSplice(t, doc, result), `<y:Column width="115"/>`, `<y:Row height="21"/><y:Row height="30"/><y:Row height="57"/>`)
}

func TestLivePortsOffTheCentreAreLeftToOtherEdges(t *testing.T) {
	doc, d := mustRead(t, liveFile)
	result := completed(d)
	result.Edges[0].Route = &core.Route{}
	text := mustSplice(t, doc, result)
	wantParts(t, text, `<port name="centre"/>`, `sourceport="centre" targetport="p"`, `Ratio="0.75,1"`, "<y:Label.Text>c<")
	_, again := mustRead(t, text)
	wantEqual(t, "fault", geometryFault(result, again, 0), "")
}

func TestSpliceRefusesForeignResults(t *testing.T) {
	doc, d := mustRead(t, plainFile)
	endless := completed(d)
	endless.Nodes[2].Pos.X = math.Inf(1)
	for _, results := range [][]*core.Drawing{nil, {nil}, {{}}, {endless}} {
		if _, _, err := doc.Splice(results); err == nil {
			t.Errorf("%v was accepted", results)
		}
	}
}

func TestCornersGiveTheCentreBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corner := float64(rapid.IntRange(-1e6, 1e6).Draw(t, "corner")) / 100
		half := rapid.Float64Range(0, 500).Draw(t, "half")
		if got := difference(corner+half, half); got+half != corner+half || len(formatNumber(got)) > len(formatNumber(corner)) {
			t.Fatalf("got %v for %v", got, corner)
		}
	})
	wantEqual(t, "a centre that no corner gives", difference(0.1, 50), -49.9)
}

func FuzzSplice(f *testing.F) {
	for _, text := range samples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if doc, err := Read([]byte(text), Options{}); err == nil {
			checkSplice(t, doc, text)
			checkConversion(t, doc)
		}
	})
}
