package svg

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// chain returns a drawn path that runs down.
func chain(ids ...string) *core.Drawing {
	d := &core.Drawing{}
	for i, id := range ids {
		d.Nodes = append(d.Nodes, core.Node{
			ID: id, Label: id, Pos: pt(0, -72*float64(i)), Size: core.Size{W: 54, H: 36}, Placement: core.Pinned,
		})
		if i > 0 {
			d.Edges = append(d.Edges, core.Edge{Tail: i - 1, Head: i, Route: &core.Route{}, HeadArrow: core.Arrow{Kind: core.NormalArrow}})
		}
	}
	return d
}

func without(d *core.Drawing, nodes ...int) *core.Drawing {
	d = d.Clone()
	for _, v := range nodes {
		d.Nodes[v].Placement, d.Nodes[v].Pos = core.Unplaced, core.Point{}
	}
	return d
}

func picture(t *testing.T, results ...*core.Result) *etree.Document {
	t.Helper()
	return pictureWith(t, Options{}, results...)
}

func pictureWith(t *testing.T, o Options, results ...*core.Result) *etree.Document {
	t.Helper()
	var out bytes.Buffer
	if err := WriteWith(t.Context(), &out, o, results...); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(out.Bytes(), new(struct{})); err != nil {
		t.Fatalf("%v in\n%s", err, &out)
	}
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(out.Bytes()); err != nil {
		t.Fatal(err)
	}
	return doc
}

func wantTexts(t *testing.T, doc *etree.Document, path string, want ...string) {
	t.Helper()
	var got []string
	for _, e := range doc.FindElements(path) {
		got = append(got, e.Text())
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", path, got, want)
	}
}

const legendTexts = "//g[@class='legend']/text"

func TestNewPartsDifferInColourAndOneMoreWay(t *testing.T) {
	d := chain("a", "b", "c")
	doc := picture(t, &core.Result{Verdict: core.Extended, Partial: without(d, 2), Drawing: d})
	wantTexts(t, doc, "//g[@class='node new']/title", "c")
	wantTexts(t, doc, "//g[@class='edge new']/title", "b->c")
	wantTexts(t, doc, legendTexts, "fixed", "new")
	for _, kind := range []string{"node", "edge"} {
		old, added := doc.FindElement("//g[@class='"+kind+" fixed']/*[@stroke]"), doc.FindElement("//g[@class='"+kind+" new']/*[@stroke]")
		for _, property := range []string{"stroke", "stroke-width"} {
			if old.SelectAttrValue(property, "") == added.SelectAttrValue(property, "") {
				t.Errorf("fixed and new %ss have the same %s", kind, property)
			}
		}
	}
}

func TestNoLegendWithNothingToTellApart(t *testing.T) {
	d := chain("a", "b")
	wantTexts(t, picture(t, &core.Result{Partial: d}), legendTexts)
	wantTexts(t, picture(t, &core.Result{Partial: without(d, 0, 1), Drawing: d}), legendTexts)
}

func TestFlawsAreMarked(t *testing.T) {
	d := chain("a", "b", "c")
	doc := picture(t, &core.Result{
		Verdict: core.Approximate, Partial: without(d, 1), Drawing: d,
		Backward: []int{1}, Crossings: []core.Crossing{{Edges: [2]int{0, 1}}},
	})
	wantTexts(t, doc, "//g[@class='crossing']/title", "a → b crosses b → c")
	wantTexts(t, doc, "//g[@class='edge new backward']/title", "b->c")
	wantTexts(t, doc, legendTexts, "fixed", "new", "runs backward", "crossing")
}

func TestReleasedPartsShowWhereTheyWere(t *testing.T) {
	before, after := chain("a", "b", "c"), chain("a", "b", "c")
	before.Nodes[2].Pos = pt(100, 50)
	doc := picture(t, &core.Result{Verdict: core.Relaxed, Partial: before, Drawing: after, Released: &core.Release{Nodes: []int{2}}})
	wantTexts(t, doc, "//g[@class='former']/title", "b → c ran here", "c was here")
	wantTexts(t, doc, legendTexts, "fixed", "moved", "where it was")
}

func TestConflictIsHighlighted(t *testing.T) {
	d := without(chain("a", "b", "c", "d"), 1, 3)
	d.Nodes[2].Pos = pt(0, 200)
	doc := picture(t, &core.Result{
		Verdict: core.Impossible, Direction: core.Down, Partial: d, Conflict: &core.Conflict{Pins: []int{0, 2}, Edges: []int{0, 1}},
		Messages: []core.Message{{Severity: core.SeverityError, Text: "c lies above a"}},
	})
	wantTexts(t, doc, "//g[@class='node conflict']/title", "a", "c")
	wantTexts(t, doc, "//g[@class='edge undrawn conflict']/title", "a->b", "b->c")
	wantTexts(t, doc, "//g[@class='node undrawn']/title", "d")
	wantTexts(t, doc, "//g[@class='note']/text", "c lies above a")
}

func TestProvisionalPlacesAreApart(t *testing.T) {
	partial := without(chain("a", "b", "c", "d", "e"), 1, 2, 4)
	for _, d := range []*core.Drawing{provisional(t.Context(), partial, core.Auto), shelved(partial)} {
		for v, n := range d.Nodes {
			if partial.Nodes[v].Placement == core.Pinned && n.Pos != partial.Nodes[v].Pos {
				t.Errorf("%s moved", n.ID)
			}
			for _, other := range d.Nodes[:v] {
				if distance(n.Pos, other.Pos) < n.Size.H {
					t.Errorf("%s lies on %s", n.ID, other.ID)
				}
			}
		}
	}
}

func TestInputStaysText(t *testing.T) {
	const markup = `"'><script>x()</script>&]]>`
	d := chain(markup, "bell\a\x00\xff\uffff")
	style := &core.Style{
		Stroke: "url(http://example.invalid/a)", Fill: "#123456 url(b)", FontColor: markup,
		Font: "x'; src: url(c)", URL: "javascript:x()", Tooltip: markup,
	}
	d.Nodes[0].Style, d.Edges[0].Style, d.Edges[0].Label = style, style, &core.Label{Text: markup}
	doc := picture(t, &core.Result{Partial: d})
	wantTexts(t, doc, "//g[@class='node fixed']//text", markup, "bell␇␀\ufffd\ufffd")
	for _, e := range doc.FindElements("//g[@id='graph0']//*") {
		if !slices.Contains([]string{"g", "a", "title", "path", "polygon", "text"}, e.Tag) {
			t.Errorf("element %s", e.Tag)
		}
		for _, a := range e.Attr {
			if a.Key == "href" || a.Key != "title" && strings.ContainsAny(a.Value, "(:;<") {
				t.Errorf("attribute %s=%q", a.Key, a.Value)
			}
		}
	}
}

func TestLinesCellsAndGroups(t *testing.T) {
	d := chain("one\ntwo\n", "record")
	d.Nodes[1].Cells = []core.Cell{
		{Box: core.Rect{Min: pt(-27, -18), Max: pt(0, 18)}, Text: "l", Border: true},
		{Box: core.Rect{Min: pt(0, -18), Max: pt(27, 18)}, Text: "r", Border: true},
	}
	d.Groups = []core.Group{{Frame: &core.Rect{Min: pt(-40, -100), Max: pt(40, 50)}, Label: &core.Label{Text: "both"}}}
	doc := picture(t, &core.Result{Partial: d})
	wantTexts(t, doc, "//g[@id='node1']/text", "one", "two")
	wantTexts(t, doc, "//g[@class='node fixed'][2]/text", "l", "r")
	wantTexts(t, doc, "//g[@class='cluster group']/text", "both")
}

func TestOwnColoursKeepLightPaper(t *testing.T) {
	d := chain("a")
	if picture(t, &core.Result{Partial: d}).FindElement("//style") == nil {
		t.Error("a plain drawing has no dark theme")
	}
	d.Nodes[0].Style = &core.Style{Fill: "#000040f0"}
	doc := picture(t, &core.Result{Partial: d})
	if doc.FindElement("//style") != nil || doc.FindElement("//polygon[@fill='#000040'][@fill-opacity='0.94']") == nil {
		t.Error("the source's colour is not shown as it is")
	}
	if doc.FindElement("//text").SelectAttrValue("fill", "") != paper {
		t.Error("dark text on a dark fill")
	}
}

func TestBackgroundLiesBehind(t *testing.T) {
	d := chain("a", "b")
	d.Style = &core.Style{Fill: "#808080"}
	if picture(t, &core.Result{Partial: d}).FindElement("//g[@class='graph drawing']/g[1]/polygon[@fill='#808080']") == nil {
		t.Error("the background is not the first part")
	}
}

func TestResultsAreStacked(t *testing.T) {
	r := &core.Result{Partial: chain("a", "b")}
	height := func(results ...*core.Result) float64 {
		h, _ := strconv.ParseFloat(strings.TrimSuffix(picture(t, results...).Root().SelectAttrValue("height", ""), "pt"), 64)
		return h
	}
	if none, one, two := height(), height(r), height(r, r); none <= 0 || one < 108 || two != 2*one {
		t.Errorf("heights %v, %v, %v", none, one, two)
	}
}

func TestTinyUnitsAreMagnified(t *testing.T) {
	usual := chain("a", "b")
	for i := range usual.Nodes {
		usual.Nodes[i].Size.H, usual.Nodes[i].Style = 30, &core.Style{FontSize: 12, LineWidth: 1}
	}
	usual.Edges[0].HeadArrow.Length, usual.Edges[0].Route = 10, &core.Route{Points: []core.Point{pt(20, -36)}}
	shown := func(d *core.Drawing) string {
		text, _ := picture(t, &core.Result{Partial: d}).WriteToString()
		text, _, _ = strings.Cut(text, "<metadata")
		return text
	}
	got, want := shown(zoom(1.0/4096).drawing(usual)), shown(usual)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestVastDrawingsFitRasterisers(t *testing.T) {
	d := chain("a", "b")
	d.Nodes[1].Pos.Y = -1e6
	if height := picture(t, &core.Result{Partial: d}).Root().SelectAttrValue("height", ""); height != "24000pt" {
		t.Errorf("height %s", height)
	}
}

func TestErrors(t *testing.T) {
	if Write(t.Context(), io.Discard, &core.Result{}) == nil {
		t.Error("no error for a result without a drawing")
	}
	reader, writer := io.Pipe()
	reader.Close()
	if err := Write(t.Context(), writer, &core.Result{Partial: chain("a")}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	r := &core.Result{Partial: chain(slices.Repeat([]string{"node"}, 100_000)...)}
	b.ReportAllocs()
	for b.Loop() {
		if err := Write(b.Context(), io.Discard, r); err != nil {
			b.Fatal(err)
		}
	}
}

func TestCaptionStandsOnItsSide(t *testing.T) {
	for _, above := range []bool{false, true} {
		d := chain("a")
		d.Label, d.LabelAbove = &core.Label{Text: "title"}, above
		height := map[string]float64{}
		for _, e := range picture(t, &core.Result{Partial: d, Drawing: d}).FindElements("//text") {
			height[e.Text()], _ = strconv.ParseFloat(e.SelectAttrValue("y", ""), 64)
		}
		if len(height) != 2 || height["title"] < height["a"] != above {
			t.Errorf("above %v: texts at %v", above, height)
		}
	}
}

func TestNodesShowTheRightColourOnAColouredGroup(t *testing.T) {
	d := chain("white", "new and unfilled")
	d.Groups = []core.Group{{Frame: &core.Rect{Min: pt(-40, -100), Max: pt(40, 30)}, Style: &core.Style{Fill: "#99ccff"}}}
	d.Nodes[0].Group, d.Nodes[1].Group, d.Nodes[0].Style = 1, 1, &core.Style{Fill: "#FFFFFF"}
	doc := picture(t, &core.Result{Partial: without(d, 1), Drawing: d, NewNodes: []int{1}})
	for class, fill := range map[string]string{"node fixed": paper, "node new": "#99ccff"} {
		if doc.FindElement("//g[@class='"+class+"']/polygon[@fill='"+fill+"']") == nil {
			t.Errorf("the %s is not filled with %s", class, fill)
		}
	}
}

func TestEndLabelsStandAtTheirEnds(t *testing.T) {
	d := chain("a", "b")
	d.Nodes[1].Pos.Y, d.Edges[0].EndLabels = -200, &core.EndLabels{Tail: "1", Head: "many"}
	doc := picture(t, &core.Result{Partial: d})
	const labels = "//g[@class='label fixed']/text"
	wantTexts(t, doc, labels, "1", "many")
	for i, text := range doc.FindElements(labels) {
		top := [2]float64{18, 162}[i]
		if y, _ := strconv.ParseFloat(text.SelectAttrValue("y", ""), 64); y < top || y > top+20 {
			t.Errorf("%q stands at y=%v", text.Text(), y)
		}
	}
}
