package graphml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

// yedFile puts nodes and edges on line 6 and after.
func yedFile(parts ...string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="n" for="node" yfiles.type="nodegraphics"/>
  <key id="e" for="edge" yfiles.type="edgegraphics"/>
  <graph edgedefault="directed">
` + strings.Join(parts, "\n") + `
  </graph>
</graphml>
`
}

func yedNode(id, geometry string) string {
	return fmt.Sprintf(`<node id=%q><data key="n"><y:ShapeNode><y:Geometry %s/><y:NodeLabel>%s</y:NodeLabel></y:ShapeNode></data></node>`, id, geometry, id)
}

// nodeAt makes a node of 40 by 20 whose centre is at x, y on the screen.
func nodeAt(id string, x, y int) string {
	return yedNode(id, fmt.Sprintf(`x="%d.0" y="%d.0" width="40.0" height="20.0"`, x-20, y-10))
}

func yedEdge(tail, head, kind, inside string) string {
	name, _, _ := strings.Cut(kind, " ")
	return fmt.Sprintf(`<edge source=%q target=%q><data key="e"><y:%s>%s</y:%s></data></edge>`, tail, head, kind, inside, name)
}

func yedGroup(id, folderType string, active int, members ...string) string {
	return fmt.Sprintf(`<node id=%q yfiles.foldertype=%q><data key="n"><y:ProxyAutoBoundsNode><y:Realizers active="%d">`+
		`<y:GroupNode><y:Geometry x="100" y="100" width="200" height="100"/><y:NodeLabel>open</y:NodeLabel><y:BorderInsets left="0"/></y:GroupNode>`+
		`<y:GroupNode><y:Geometry x="500" y="0" width="50" height="50"/><y:NodeLabel>closed</y:NodeLabel></y:GroupNode>`+
		`</y:Realizers></y:ProxyAutoBoundsNode></data><graph id="%[1]s:">%[4]s</graph></node>`, id, folderType, active, strings.Join(members, ""))
}

const oneBend = `<y:Path sx="0" sy="0" tx="0" ty="0"><y:Point x="50" y="50"/></y:Path>`

var (
	groupsFile = yedFile(
		nodeAt("a", 200, 0), yedGroup("g", "group", 0, nodeAt("b", 200, 150)),
		yedGroup("f", "folder", 1, nodeAt("h1", 0, 0), nodeAt("h2", 0, 50), yedEdge("h1", "h2", "PolyLineEdge", "<y:Path/>")),
		yedEdge("a", "g", "PolyLineEdge", "<y:Path/>"), yedEdge("a", "h2", "PolyLineEdge", "<y:Path/>"))

	curvesFile = yedFile(
		nodeAt("a", 0, 0), nodeAt("b", 0, 100),
		yedEdge("a", "b", "SplineEdge", oneBend), yedEdge("a", "b", "BezierEdge", oneBend),
		yedEdge("a", "b", `QuadCurveEdge straightness="0.2"`, oneBend),
		yedEdge("a", "b", "ArcEdge", oneBend+`<y:Arc height="50" ratio="2" type="fixedRatio"/>`))
)

const styledFile = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="d0" for="node" attr.name="cost" attr.type="int"><default>7</default></key>
  <key id="d1" for="node" attr.name="description" attr.type="string"/>
  <key id="d2" for="node" yfiles.type="nodegraphics"/>
  <key id="d3" for="edge" yfiles.type="edgegraphics"/>
  <key id="d4" for="graphml" yfiles.type="resources"/>
  <graph id="G" edgedefault="directed">
    <node id="mill">
      <data key="d0">3</data>
      <data key="d1">grinds "fine" \ coarse</data>
      <data key="d2">
        <y:GenericNode configuration="com.yworks.flowchart.decision">
          <y:Geometry height="40.0" width="80.0" x="-40.0" y="-20.0"/>
          <y:Fill color="#FFCC00" color2="#FFFFFF" transparent="false"/>
          <y:BorderStyle color="#800000" type="dashed_dotted" width="2.0"/>
          <y:NodeLabel fontFamily="Dialog" fontSize="13" fontStyle="bolditalic">&lt;html>&lt;b>The&lt;/b>&lt;br>mill &amp;amp; co<y:LabelModel/></y:NodeLabel>
        </y:GenericNode>
      </data>
    </node>
    <node id="oven">
      <data key="d2">
        <y:SVGNode>
          <y:Geometry height="30.0" width="30.0" x="-15.0" y="185.0"/>
          <y:SVGModel><y:SVGContent refid="1"/></y:SVGModel>
        </y:SVGNode>
      </data>
    </node>
    <edge id="e0" source="mill" target="oven">
      <data key="d3">
        <y:PolyLineEdge>
          <y:Path sx="0.0" sy="20.0" tx="5.0" ty="0.0">
            <y:Point x="0.0" y="100.0"/>
          </y:Path>
          <y:Arrows source="white_diamond" target="crows_foot_many_optional"/>
          <y:EdgeLabel modelName="custom" x="10.0" y="30.0" width="40.0" height="20.0">flour<y:LabelModel/><y:ModelParameter/></y:EdgeLabel>
        </y:PolyLineEdge>
      </data>
    </edge>
  </graph>
  <data key="d4">
    <y:Resources>
      <y:Resource id="1">&lt;svg/&gt;&#13;</y:Resource>
    </y:Resources>
  </data>
</graphml>
`

const plainFile = `<graphml>
	<key id="v_x" for="node" attr.name="x" attr.type="int"/>
	<key id="v_y" for="node" attr.name="y" attr.type="double"><default>0</default></key>
	<key id="l" for="node" attr.name="label" attr.type="string"/>
	<graph edgedefault="directed">
		<node id="a"><data key="l">seed</data><data key="v_x">0</data><data key="v_y">-100.0</data></node>
		<node id="b"><data key="l">tree</data><data key="v_x">30</data><data key="v_y">2e2</data></node>
		<node id="c"><data key="l">shoot</data></node>
		<edge source="a" target="c"/>
		<edge source="c" target="b"/>
	</graph>
</graphml>`

const bareFile = `<graphml>
  <graph edgedefault="directed">
    <node id="a"/>
    <node id="g">
      <graph>
        <node id="b &amp; c"/>
      </graph>
    </node>
    <edge id="0" source="a" target="b &amp; c"/>
    <edge id="0" source="a" target="g"/>
  </graph>
</graphml>`

const liveFile = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/yfiles-common/3.0" xmlns:x="http://www.yworks.com/xml/yfiles-common/markup/3.0" xmlns:yjs="urn:js">
  <key id="d1" for="node" attr.name="NodeLabels" y:attr.uri="u"/>
  <key id="d2" for="node" attr.name="NodeGeometry" y:attr.uri="u"/>
  <key id="d3" for="node" attr.name="NodeStyle" y:attr.uri="u"/>
  <key id="d4" for="edge" attr.name="EdgeGeometry" y:attr.uri="u"/>
  <key id="d5" for="port" attr.name="PortLocationParameter" y:attr.uri="u"/>
  <key id="d6" attr.name="SharedData" y:attr.uri="u"/>
  <data key="d6"><y:SharedData>
    <yjs:SolidColorFill x:Key="1" color="#80112233"/>
    <yjs:ShapeNodeStyle x:Key="2" shape="ELLIPSE" fill="{y:GraphMLReference 1}"/>
  </y:SharedData></data>
  <graph edgedefault="directed">
    <node id="a">
      <data key="d1"><x:List><y:Label><y:Label.Text>First</y:Label.Text></y:Label></x:List></data>
      <data key="d2"><y:RectD X="0" Y="0" Width="40" Height="20"/></data>
      <data key="d3"><y:GraphMLReference ResourceKey="2"/></data>
      <port name="p"><data key="d5"><y:FreeNodePortLocationModelParameter Ratio="0.75,1"/></data></port>
    </node>
    <node id="b"><data key="d2"><y:RectD X="0" Y="100" Width="40" Height="20"/></data><port name="p"/></node>
    <node id="c"/>
    <edge source="a" target="b" sourceport="p" targetport="p"><data key="d4"><x:List><y:Bend Location="30,60"/></x:List></data></edge>
    <edge source="a" target="b"/>
    <edge source="b" target="c"/>
  </graph>
</graphml>`

var samples = map[string]string{
	"groups": groupsFile, "curves": curvesFile, "styled": styledFile, "plain": plainFile, "bare": bareFile, "live": liveFile,
}

// A failer is a test of either kind, plain or rapid's.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustRead(t failer, text string) (*Document, *core.Drawing) {
	t.Helper()
	doc, err := Read([]byte(text), Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return doc, doc.Drawings()[0]
}

func mustSplice(t failer, doc *Document, results ...*core.Drawing) string {
	t.Helper()
	text, _, err := doc.Splice(results)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func mustMarshal(t failer, drawings ...*core.Drawing) string {
	t.Helper()
	text, _, err := Marshal(drawings)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if absent, negated := strings.CutPrefix(part, "NOT "); strings.Contains(text, absent) == negated {
			t.Errorf("want %s in\n%s", part, text)
		}
	}
}

func points(xy ...float64) (list []core.Point) {
	for i := 0; i < len(xy); i += 2 {
		list = append(list, core.Point{X: xy[i], Y: xy[i+1]})
	}
	return list
}

// completed stands in for a layout: it gives whatever is undrawn some geometry.
func completed(partial *core.Drawing) *core.Drawing {
	d := partial.Clone()
	for v := range d.Nodes {
		if n := &d.Nodes[v]; n.Placement != core.Pinned {
			n.Pos, n.Placement = core.Point{X: 1000.5 + 100*float64(v), Y: -70 * float64(v)}, core.Pinned
		}
	}
	for g := range d.Groups {
		if d.Groups[g].Frame == nil {
			d.Groups[g].Frame = &core.Rect{Min: core.Point{X: 900, Y: -500}, Max: core.Point{X: 2000, Y: 50}}
		}
	}
	for i := range d.Edges {
		if e := &d.Edges[i]; !partial.Drawn(i) {
			e.Route, e.Loose = &core.Route{Points: points(-3000, 3000+float64(i), -3100.25, 3000)}, false
		}
	}
	return d
}

// geometryFault names the first node or drawn edge that does not lie in got as in want.
func geometryFault(want, got *core.Drawing, tolerance float64) string {
	if len(got.Nodes) != len(want.Nodes) || len(got.Edges) != len(want.Edges) || len(got.Groups) != len(want.Groups) {
		return "the graph changed"
	}
	for v, n := range want.Nodes {
		if m := got.Nodes[v]; m.ID != n.ID || m.Placement != n.Placement || distance(m.Pos, n.Pos) > tolerance {
			return fmt.Sprintf("node %+v became %+v", n, m)
		}
	}
	for i := range want.Edges {
		if got.Drawn(i) != want.Drawn(i) || want.Drawn(i) && !alike(want.Path(i), got.Path(i), tolerance+1e-6) {
			return fmt.Sprintf("edge %d, %+v, became %+v", i, want.Edges[i].Route, got.Edges[i].Route)
		}
	}
	return ""
}
