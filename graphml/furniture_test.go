package graphml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

// swimlanes is a table with a title band of 20, two columns, and two rows of which the second holds two more.
func swimlanes(members ...string) string {
	return yedFile(`<node id="t"><data key="n"><y:TableNode><y:Geometry x="0" y="0" width="230" height="320"/><y:Table><y:Insets top="20"/>` +
		`<y:Columns><y:Column width="100"/><y:Column width="100"/></y:Columns>` +
		`<y:Rows><y:Row height="100"><y:Insets left="15"/></y:Row><y:Row height="200"><y:Insets left="15"/>` +
		`<y:Row height="80"><y:Insets left="15"/></y:Row><y:Row height="120"/></y:Row></y:Rows>` +
		`</y:Table></y:TableNode></data><graph>` + strings.Join(members, "") + `</graph></node>`)
}

func rect(left, top, right, bottom float64) *core.Rect {
	return &core.Rect{Min: fromScreen(left, bottom), Max: fromScreen(right, top)}
}

func TestMembersOfATableKeepToTheirCells(t *testing.T) {
	_, d := mustRead(t, swimlanes(nodeAt("a", 80, 70), nodeAt("b", 180, 250), yedNode("new", "")))
	for v, want := range []*core.Rect{rect(30, 20, 130, 120), rect(130, 200, 230, 320), rect(30, 20, 230, 320)} {
		wantEqual(t, d.Nodes[v].ID, d.Nodes[v].Within, want)
	}
}

func TestLanesFollowTheirMembers(t *testing.T) {
	doc, d := mustRead(t, swimlanes(nodeAt("a", 80, 70), nodeAt("b", 180, 150), nodeAt("c", 180, 250)))
	result := d.Clone()
	result.Nodes[0].Pos.Y, result.Nodes[1].Pos.Y, result.Nodes[2].Pos.Y = -140, -190, -350
	result.Groups[0].Frame = rect(0, 0, 230, 400)
	text, messages, _ := doc.Splice([]*core.Drawing{result})
	wantParts(t, string(text), `<y:Row height="140">`, `<y:Row height="240">`, `<y:Row height="40">`, `<y:Row height="200"/>`, `<y:Column width="100"/><y:Column width="100"/>`)
	wantEqual(t, "messages", len(messages), 0)

	result.Nodes[0].Pos.Y = -380
	if _, messages, _ = doc.Splice([]*core.Drawing{result}); len(messages) != 1 || !strings.Contains(messages[0].Text, `another lane of the table, first "a"`) {
		t.Errorf("messages: %v", messages)
	}
}

func TestBackdropsAreToldFromNodesWithBadges(t *testing.T) {
	large := func(id string, x int) string {
		return yedNode(id, fmt.Sprintf(`x="%d" y="0" width="200" height="200"`, x))
	}
	link := func(tail, head string) string { return yedEdge(tail, head, "PolyLineEdge", "") }
	_, d := mustRead(t, yedFile(large("zone", 0), large("badged", 300), large("note", 600), large("linked zone", 900),
		nodeAt("a", 50, 50), nodeAt("badge", 330, 20), nodeAt("b", 950, 50), nodeAt("c", 950, 150), link("a", "badged"), link("b", "c"), link("a", "linked zone")))
	for _, n := range d.Nodes {
		wantEqual(t, n.ID, n.Backdrop, strings.HasSuffix(n.ID, "zone"))
	}
}

func TestTitlesKeepTheirSideAsFramesChange(t *testing.T) {
	doc, d := mustRead(t, strings.Replace(groupsFile, "<y:NodeLabel>open", `<y:NodeLabel modelName="internal" modelPosition="br" x="166" y="80" width="30" height="16">open`, 1))
	wantEqual(t, "side", []any{d.Groups[0].LabelBelow, d.Groups[0].LabelAlign}, []any{true, core.AlignRight})
	result := d.Clone()
	result.Groups[0].Frame = rect(150, 120, 250, 200)
	wantParts(t, mustSplice(t, doc, result), `x="150" y="120" width="100" height="80"`, `x="66" y="60"`, `bottomF="16"`, `topF="12"`)
}

func TestAFrameKeepsItsSizeWhenAMemberMoves(t *testing.T) {
	doc, d := mustRead(t, groupsFile)
	result := d.Clone()
	result.Nodes[1].Pos.X -= 50
	wantParts(t, mustSplice(t, doc, result), `leftF="22"`, `rightF="122"`)
}

func TestNewEdgesLookLikeTheirNeighbours(t *testing.T) {
	const dashed = `<y:Path/><y:LineStyle color="#FF0000" type="dashed" width="2"/><y:Arrows target="white_delta"/><y:BendStyle smoothed="true"/>`
	const solid = `<y:Path/><y:Arrows target="standard"/>`
	doc, d := mustRead(t, yedFile(nodeAt("a", 0, 0), nodeAt("b", 0, 100), nodeAt("c", 100, 100), nodeAt("d", 100, 200),
		yedEdge("a", "b", "PolyLineEdge", dashed), yedEdge("c", "d", "PolyLineEdge", solid), yedEdge("b", "d", "PolyLineEdge", solid),
		`<edge source="a" target="c"/>`, `<edge source="d" target="a"/>`, yedEdge("a", "d", "PolyLineEdge", "")))
	result := d.Clone()
	for i := 3; i < len(d.Edges); i++ {
		result.Edges[i].Route = &core.Route{}
	}
	edges := strings.Split(mustSplice(t, doc, result), "<edge ")[4:]
	wantParts(t, edges[0], `color="#FF0000" type="dashed" width="2"`, `target="white_delta"`, `smoothed="true"`)
	wantParts(t, edges[1], `target="standard"`, "NOT smoothed")
	wantParts(t, edges[2], `smoothed="true"`, "NOT Arrows")
}

func TestPointsWithinANodeBecomePorts(t *testing.T) {
	oval := strings.Replace(nodeAt("b", 100, 100), "</y:ShapeNode>", `<y:Shape type="ellipse"/></y:ShapeNode>`, 1)
	for _, edge := range []string{`<edge source="a" target="b"/>`, yedEdge("a", "b", "PolyLineEdge", "")} {
		doc, d := mustRead(t, yedFile(nodeAt("a", 0, 0), oval, edge))
		result := d.Clone()
		result.Edges[0].Route = &core.Route{Points: points(10, 0, 10, -95, 100, -95)}
		text := mustSplice(t, doc, result)
		wantParts(t, text, `sx="10" sy="0" tx="0" ty="-5"`)
		wantEqual(t, "bends", strings.Count(text, "<y:Point"), 1)
		result.Edges[0].Route = &core.Route{Points: points(50, -20, 81, -91)}
		wantParts(t, mustSplice(t, doc, result), `sx="0" sy="0" tx="0" ty="0"`)
	}
}

func TestALabelLosesItsRuleOnANewRoute(t *testing.T) {
	doc, d := mustRead(t, styledFile)
	result := stretched(d)
	result.Edges[0].Label = &core.Label{Text: "flour", Size: core.Size{W: 40, H: 20}, Pos: &core.Point{X: 40, Y: -170}}
	wantParts(t, mustSplice(t, doc, result), `modelName="free"`, "NOT ModelParameter")
}
