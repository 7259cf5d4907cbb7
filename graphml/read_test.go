package graphml

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func wantEqual(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestReadYEd(t *testing.T) {
	doc, d := mustRead(t, styledFile)
	wantEqual(t, "messages", len(doc.Messages()), 0)
	mill := d.Nodes[0]
	wantEqual(t, "fade", mill.Style.Blend.Stops, []core.Stop{{Color: "#ffcc00"}, {Color: "#ffffff"}})
	mill.Style = new(*mill.Style)
	mill.Style.Blend = nil
	wantEqual(t, "node", mill, core.Node{
		ID: "mill", Label: "The\nmill & co", Size: core.Size{W: 80, H: 40}, Placement: core.Pinned, Shape: core.Diamond,
		Source: core.Position{Line: 8, Column: 5},
		Style: &core.Style{
			Stroke: "#800000", Fill: "#ffcc00", LineWidth: 2, Line: core.Dashed, Font: "Helvetica", FontSize: 13,
			Bold: true, Italic: true, Tooltip: `grinds "fine" \ coarse`,
		},
	})
	e := d.Edges[0]
	wantEqual(t, "route", e.Route.Points, points(0, -20, 0, -100, 5, -200))
	wantEqual(t, "arrows", []core.Arrow{e.TailArrow, e.HeadArrow}, []core.Arrow{single(core.DiamondArrow, true), core.CompoundArrow(crow, hollowDot)})
	if distance(*e.Label.Pos, core.Point{X: 30, Y: -60}) > 1e-4 {
		t.Errorf("the label lies at %v", *e.Label.Pos)
	}
}

func TestWhatCountsAsDrawn(t *testing.T) {
	_, d := mustRead(t, yedFile(
		yedNode("no size", `x="0" y="0"`), yedNode("x alone", `x="1" width="50"`), `<node id="bare"/>`, nodeAt("b", 0, 90),
		strings.Replace(nodeAt("marked", 5, 5), "<data", `<data key="upe_free">true</data><data`, 1),
		yedEdge("no size", "b", "PolyLineEdge", "<y:Path/>"), yedEdge("no size", "b", "PolyLineEdge", ""),
		yedEdge("b", "bare", "PolyLineEdge", "<y:Path/>"), yedEdge("b", "marked", "PolyLineEdge", "<y:Path/>"),
		`<edge source="b" target="b"><data key="upe_out">-2</data><data key="upe_in">3.0</data></edge>`))
	for v, want := range []core.Placement{core.Pinned, core.Unplaced, core.Unplaced, core.Pinned, core.Loose} {
		wantEqual(t, d.Nodes[v].ID, d.Nodes[v].Placement, want)
	}
	for i := range d.Edges {
		wantEqual(t, fmt.Sprint("edge ", i), d.Drawn(i), i == 0)
	}
	wantEqual(t, "centre", d.Nodes[0].Pos, core.Point{X: 15, Y: -15})
	wantEqual(t, "size", d.Nodes[1].Size, core.Size{W: 50, H: 30})
	wantEqual(t, "look of a bare node", d.Nodes[2].Style, d.Nodes[0].Style)
	wantEqual(t, "ranks", []core.Rank{d.Edges[4].OutRank, d.Edges[4].InRank}, []core.Rank{{Value: -2, Valid: true}, {Value: 3, Valid: true}})
}

func TestGroupsAndFolders(t *testing.T) {
	doc, d := mustRead(t, groupsFile)
	wantEqual(t, "counts", []int{len(d.Nodes), len(d.Groups), len(d.Edges)}, []int{3, 1, 2})
	wantEqual(t, "frame", *d.Groups[0].Frame, core.Rect{Min: core.Point{X: 100, Y: -200}, Max: core.Point{X: 300, Y: -100}})
	wantEqual(t, "member", d.Nodes[1].Group, core.GroupID(1))
	wantEqual(t, "folder", []any{d.Nodes[2].Label, d.Nodes[2].Pos}, []any{"closed", core.Point{X: 525, Y: -25}})
	atGroup := d.Edges[0]
	wantEqual(t, "edge at the group", []any{atGroup.Head, atGroup.HeadGroup, atGroup.Route.Points}, []any{core.NoNode, core.GroupID(1), points(200, -100)})
	wantEqual(t, "edge into the folder", d.Edges[1].Head, 2)
	wantEqual(t, "places", []int{doc.EdgePlace(0, 0), doc.EdgePlace(0, 1)}, []int{1, 2})
}

func TestCurves(t *testing.T) {
	_, d := mustRead(t, curvesFile)
	for i, reach := range []float64{50, 25, 40, 50} {
		widest := 0.0
		for _, p := range d.Path(i) {
			widest = max(widest, p.X)
		}
		if route := d.Edges[i].Route; !route.Curved || len(route.Points)%3 != 1 || math.Abs(widest-reach) > 1e-9 {
			t.Errorf("edge %d reaches x = %v, not %v: %+v", i, widest, reach, route)
		}
	}
	for _, p := range d.Path(3) {
		if radius := distance(p, core.Point{Y: -50}); math.Abs(radius-50) > 0.05 {
			t.Errorf("the arc leaves its circle at %v", p)
		}
	}
}

func TestSplineIsNatural(t *testing.T) {
	chain := naturalSpline(points(0, 0, 10, 40, 50, -5, 60, 30, 100, 0))
	bend := func(i int) core.Point {
		return step(step(core.Point{}, chain[i+1], chain[i], 1), chain[i+1], chain[i+2], 1)
	}
	if distance(bend(0), core.Point{})+distance(bend(len(chain)-3), core.Point{}) > 1e-9 {
		t.Error("the ends are curved")
	}
	for knot := 3; knot < len(chain)-1; knot += 3 {
		if distance(bend(knot-2), bend(knot)) > 1e-9 || distance(bend(knot-1), core.Point{}) > 1e-9 {
			t.Errorf("the spline is not smooth at %v", chain[knot])
		}
	}
}

func TestFurtherLabels(t *testing.T) {
	_, d := mustRead(t, yedFile(`<node id="a"><data key="n"><y:UMLClassNode><y:Geometry x="0" y="0" width="100" height="80"/>`+
		`<y:NodeLabel x="30" y="2" width="40" height="20">Pump</y:NodeLabel><y:NodeLabel x="0" y="90" width="100" height="20">note</y:NodeLabel>`+
		`<y:UML><y:AttributeLabel>rate</y:AttributeLabel><y:MethodLabel>stop()</y:MethodLabel></y:UML></y:UMLClassNode></data></node>`))
	n := &d.Nodes[0]
	wantEqual(t, "text", innerText(n), "Pump\nrate\nstop()")
	wantEqual(t, "outside", *n.Outside, core.Label{Text: "note", Size: core.Size{W: 100, H: 20}, Pos: &core.Point{X: 50, Y: -100}})
}

func TestCaptionsAreOutsideLabels(t *testing.T) {
	doc, d := mustRead(t, strings.Replace(yedFile(nodeAt("pump", 0, 0)), "<y:NodeLabel", `<y:NodeLabel modelName="sandwich" x="0" y="24" width="40" height="16"`, 1))
	wantEqual(t, "label and place", []any{d.Nodes[0].Label, *d.Nodes[0].Outside.Pos}, []any{"pump", core.Point{Y: -22}})
	wantEqual(t, "text inside, once converted", doc.Annotate(doc.Drawings())[0].Nodes[0].Label, "")
	wantParts(t, checkConversion(t, doc), ">pump<")
}

func TestReadLive(t *testing.T) {
	_, d := mustRead(t, liveFile)
	a := d.Nodes[0]
	wantEqual(t, "node", []any{a.Label, a.Pos, a.Shape, a.Style.Fill}, []any{"First", core.Point{X: 20, Y: -10}, core.Ellipse, "#11223380"})
	wantEqual(t, "route", d.Edges[0].Route.Points, points(30, -20, 30, -60))
	wantEqual(t, "an edge with no ports", d.Drawn(1), false)
}

func plainGraph(keys string, parts ...string) string {
	return "<graphml>" + keys + "<graph>\n" + strings.Join(parts, "\n") + "</graph></graphml>"
}

func plainNode(id, x, y string) string {
	return fmt.Sprintf(`<node id=%q><data key="x">%s</data><data key="y">%s</data></node>`, id, x, y)
}

func TestYAxis(t *testing.T) {
	const ogdf = `<key id="nodestroketype" for="node"/>`
	for _, c := range []struct {
		keys string
		axis Axis
		sign float64
	}{{"", AutoAxis, 1}, {"", YDown, -1}, {ogdf, AutoAxis, -1}, {ogdf, YUp, 1}} {
		text := plainGraph(c.keys, plainNode("a", "0", "0"), plainNode("b", "0", "300"), `<edge source="a" target="b"><data key="bends">0 0 7 80 </data></edge>`)
		doc, err := Read([]byte(text), Options{YAxis: c.axis})
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, fmt.Sprint(c), doc.Drawings()[0].Path(0), points(0, 0, 7, 80*c.sign, 0, 300*c.sign))
	}
}

func TestDataThatIsNoPosition(t *testing.T) {
	_, d := mustRead(t, plainFile)
	wantEqual(t, "a default for y", d.Nodes[2].Placement, core.Unplaced)
	_, d = mustRead(t, plainGraph("", plainNode("a", "[0.1, 0.9]", "cat")))
	wantEqual(t, "features named x and y", d.Nodes[0].Placement, core.Unplaced)
}

func TestTinyUnitsShrinkSizes(t *testing.T) {
	_, d := mustRead(t, plainGraph("", plainNode("north gate", "8.5401", "47.378"), plainNode("south gate", "8.5401", "47.377"), `<node id="kiosk"/>`))
	wantEqual(t, "position", d.Nodes[0].Pos, core.Point{X: 8.5401, Y: 47.378})
	for _, n := range d.Nodes {
		if n.Size.W > 0.001 || n.Size.W < 0.0001 || n.Style.FontSize > n.Size.H {
			t.Errorf("%s has size %v and font size %v", n.ID, n.Size, n.Style.FontSize)
		}
	}
}

func TestMessages(t *testing.T) {
	doc, _ := mustRead(t, `<graphml><graph><node id="a"/><edge id="e" source="a" target="a"/></graph>
<graph edgedefault="undirected"><node id="a"/>
<edge id="e" source="a" target="a" directed="true"/>
<edge id="e" source="a" target="a"/>
<hyperedge/></graph></graphml>`)
	wantEqual(t, "place in the second graph", doc.EdgePlace(1, 1), 2)
	wantParts(t, fmt.Sprint(doc.Messages()), "warning {4 1} 1 edge id is repeated", "note {4 1} 1 edge is undirected", "note {5 1} 1 hyperedge is kept")
}

func nested(depth int) string {
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, `<node id="%d"><graph>`, i)
	}
	return plainGraph("", text.String()+strings.Repeat("</graph></node>", depth))
}

func TestRefusals(t *testing.T) {
	for want, text := range map[string]string{
		"1:1: this is not GraphML: the root element is <svg>": "<svg/>",
		"1:1: the file holds no <graph>":                      "<graphml/>",
		`3:1: the node id "a" is used twice`:                  plainGraph("", `<node id="a"/>`, `<node id="a"/>`),
		"2:1: this node has no id":                            plainGraph("", "<node/>"),
		"3:1: this edge has no target":                        plainGraph("", `<node id="a"/>`, `<edge source="a"/>`),
		`3:26: the edge's target "z" is not a node`:           plainGraph("", `<node id="a"/>`, `<edge source="a" target="z"/>`),
		`2:14: x "1,5" has a decimal comma`:                   plainGraph("", plainNode("a", "1,5", "2")),
		`y "Inf" is not a finite number within 1e9`:           plainGraph("", plainNode("a", "1", "Inf")),
		`x "left" is not a number`:                            plainGraph("", plainNode("a", "1", "1"), plainNode("b", "left", "1")),
		`in bends, "1,5" has a decimal comma`:                 plainGraph("", plainNode("a", "1", "1"), `<edge source="a" target="a"><data key="bends">1,5 2,5</data></edge>`),
		"bends holds 3 numbers":                               plainGraph("", plainNode("a", "1", "1"), `<edge source="a" target="a"><data key="bends">1 2 3</data></edge>`),
		`upe_out must be an integer, not "first"`:             plainGraph("", `<node id="a"/><edge source="a" target="a"><data key="upe_out">first</data></edge>`),
		`6:56: x "1.200,5" has a decimal comma`:               yedFile(yedNode("a", `x="1.200,5" y="0"`)),
		`y "2e9" is not a finite number`:                      yedFile(yedNode("a", `x="0" y="2e9"`)),
		`width "-1" is negative`:                              yedFile(yedNode("a", `width="-1"`)),
		"a bend needs both x and y":                           yedFile(nodeAt("a", 0, 0), yedEdge("a", "a", "PolyLineEdge", `<y:Path><y:Point x="1"/></y:Path>`)),
		`Location "30,5,60,5" has a decimal comma`:            strings.Replace(liveFile, "30,60", "30,5,60,5", 1),
		"groups are nested more than 1000 deep":               nested(maxNesting + 1),
	} {
		var input *core.InputError
		if _, err := Read([]byte(text), Options{}); !errors.As(err, &input) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestDeepestNestingSurvivesWriting(t *testing.T) {
	doc, d := mustRead(t, nested(maxNesting))
	for _, text := range []string{mustSplice(t, doc, completed(d)), mustMarshal(t, d)} {
		_, again := mustRead(t, text)
		wantEqual(t, "groups", len(again.Groups), maxNesting)
	}
}

func TestTooManyObjects(t *testing.T) {
	_, err := Read([]byte(plainGraph("", strings.Repeat("<node/>", maxObjects+1))), Options{})
	wantParts(t, fmt.Sprint(err), "the limit is 10 million")
}

func TestEmptyGraphicsDoNotHideLaterOnes(t *testing.T) {
	_, d := mustRead(t, `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="g" for="node" yfiles.type="nodegraphics"/>
<graph><node id="a"><data key="g"/><data key="g"><y:ShapeNode><y:Geometry x="0" y="0" width="30" height="30"/>
<y:NodeLabel>shown</y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`)
	if n := d.Nodes[0]; n.Label != "shown" || n.Placement != core.Pinned {
		t.Errorf("got %+v", n)
	}
}

func TestALabelKeepsItsPlaceWithinItsNode(t *testing.T) {
	for position, want := range map[string]core.Point{"t": {Y: 36}, "c": {}} {
		_, d := mustRead(t, `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="g" for="node" yfiles.type="nodegraphics"/>
<graph><node id="a"><data key="g"><y:ShapeNode><y:Geometry x="0" y="0" width="200" height="100"/>
<y:NodeLabel modelName="internal" modelPosition="`+position+`" x="80" y="4" width="40" height="20">title</y:NodeLabel>
</y:ShapeNode></data></node></graph></graphml>`)
		if got := d.Nodes[0].LabelShift; got != want {
			t.Errorf("position %s: the shift is %v", position, got)
		}
	}
}
