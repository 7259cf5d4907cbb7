package svg

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
)

// drawn reads the statements of a digraph, and draws it.
func drawn(t *testing.T, statements string) *core.Result {
	t.Helper()
	file, err := dot.Read([]byte("digraph g {"+statements+"}"), dot.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := core.Extend(t.Context(), file.Drawings()[0], core.Options{BestEffort: true})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func plainly(t *testing.T, statements string) *etree.Document {
	t.Helper()
	return pictureWith(t, Options{Plain: true}, drawn(t, statements))
}

func wantValues(t *testing.T, doc *etree.Document, path, key string, want ...string) {
	t.Helper()
	var got []string
	for _, e := range doc.FindElements(path) {
		got = append(got, e.SelectAttrValue(key, ""))
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("%s of %s: got %q, want %q", key, path, got, want)
	}
}

func numberIn(e *etree.Element, key string) float64 {
	v, _ := strconv.ParseFloat(strings.TrimSuffix(e.SelectAttrValue(key, ""), "pt"), 64)
	return v
}

func TestPlainHasTheStructureOfGraphviz(t *testing.T) {
	r := drawn(t, `subgraph cluster_x { class=area; a } b [id="my_\N", class=big]; a -> b [label=l]; c [style=invis]`)
	var out bytes.Buffer
	if err := WriteWith(t.Context(), &out, Options{Plain: true}, r); err != nil {
		t.Fatal(err)
	}
	head := `\n<svg width="\d+pt" height="\d+pt"\s+viewBox="0.00 0.00 [^>]*>\n<g id="graph0" class="graph" transform="scale\(1 1\) rotate\(0\) translate`
	if !regexp.MustCompile(head).Match(out.Bytes()) {
		t.Errorf("the picture begins\n%.400s", &out)
	}
	doc := pictureWith(t, Options{Plain: true}, r)
	wantValues(t, doc, "/svg/g/g", "id", "clust1", "node1", "my_b", "edge1")
	wantValues(t, doc, "/svg/g/g", "class", "cluster area", "node", "node big", "edge")
	wantTexts(t, doc, "//title", "g", "cluster_x", "a", "b", "a->b")
	wantTexts(t, doc, "//g[@class='edge']/text", "l")
	wantValues(t, doc, "//ellipse", "stroke", black, black)
}

func TestPlainLeavesOutTheOverlayUnlessThereIsNoResult(t *testing.T) {
	d := chain("a", "b")
	r := &core.Result{Verdict: core.Approximate, Partial: without(d, 1), Drawing: d, Backward: []int{0}}
	wantValues(t, pictureWith(t, Options{Plain: true}, r), "//g", "class", "graph", "node", "node", "edge")
	r.Verdict, r.Drawing = core.Undecided, nil
	wantTexts(t, pictureWith(t, Options{Plain: true}, r), legendTexts, "fixed", "not drawn")
}

func TestLinksAndTooltips(t *testing.T) {
	r := drawn(t, `a [URL="\N.html?x=1&amp;y=2", target=_top]; b [tooltip="\N of \G"]
		c [shape=plain, label=<<table><tr><td href="cell" title="tip">x</td></tr></table>>]
		a -> b [label=e, URL="\T-\H", labelURL="\L", headlabel=h, headURL=end]`)
	for _, o := range []Options{{}, {Plain: true}} {
		doc := pictureWith(t, o, r)
		wantValues(t, doc, "//a", "xlink:href", "a.html?x=1&y=2", "", "cell", "a-b", "e", "end")
		wantValues(t, doc, "//a", "xlink:title", "a", "b of g", "tip", "e", "e", "h")
		wantValues(t, doc, "//a[@target]", "target", "_top")
	}
}

func TestNoLinkRunsAScript(t *testing.T) {
	for _, url := range []string{"javascript:x()", " Java\tScript:x()", "&#106;avascript:x()", "java\rscript:x()", "data:text/html,x", "VBSCRIPT:x"} {
		doc := plainly(t, `URL="`+url+`"; a [URL="`+url+`", image="`+url+`"]; a -> b [label=<<table href="`+url+`"><tr><td>x</td></tr></table>>]`)
		for _, e := range doc.FindElements("//*[@href]") {
			// An entity that stays undecoded is escaped, so it spells no scheme.
			if href := e.SelectAttrValue("href", ""); !strings.HasPrefix(href, "&") {
				t.Errorf("%q became the link %q", url, href)
			}
		}
	}
}

func TestImagesStandAboveTheirCaptions(t *testing.T) {
	doc := plainly(t, `a [shape=none, image="a&b.png", fixedsize=true, width=1, height=1.6, labelloc=b, imagepos=tc]`)
	image, caption := doc.FindElement("//image"), doc.FindElement("//text")
	wantValues(t, doc, "//image", "xlink:href", "a&b.png")
	if bottom := numberIn(image, "y") + numberIn(image, "height"); numberIn(image, "width") != 72 || numberIn(caption, "y")-14 < bottom {
		t.Errorf("the image ends at %v, and the caption stands at %v", bottom, numberIn(caption, "y"))
	}
}

func TestEveryShapeAndArrowheadIsItsOwn(t *testing.T) {
	seen := map[string]string{}
	add := func(name string, e *etree.Element) {
		var markup bytes.Buffer
		e.WriteTo(&markup, &etree.WriteSettings{})
		if other, ok := seen[markup.String()]; ok {
			t.Errorf("%s looks like %s", name, other)
		}
		seen[markup.String()] = name
	}
	for name := range strings.FieldsSeq(`box ellipse circle point egg triangle plaintext diamond trapezium parallelogram house
		pentagon hexagon septagon octagon doublecircle doubleoctagon tripleoctagon invtriangle invtrapezium invhouse Mdiamond
		Msquare Mcircle square star underline cylinder note tab folder box3d component promoter cds terminator utr primersite
		restrictionsite fivepoverhang threepoverhang noverhang assembly signature insulator ribosite rnastab proteasesite
		proteinstab rpromoter rarrow larrow lpromoter Mrecord polygon,sides=9 box,orientation=20 hexagon,style=rounded`) {
		add(name, plainly(t, `a [width=2, height=1, shape=`+name+`]`).FindElement("//g[@class='node']"))
	}
	for name := range strings.FieldsSeq(`normal onormal lnormal rnormal inv vee crow lcrow tee box obox diamond odiamond dot odot
		curve icurve lcurve none nonenormal teetee teeodot crowodot crowtee`) {
		add(name, plainly(t, `a -> b [arrowhead=`+name+`]`).FindElement("//g[@class='edge']"))
	}
}

func TestRunsKeepTheirLooks(t *testing.T) {
	doc := plainly(t, `a [label=<x<b>y</b><font color="red" point-size="9"><u>z</u></font><br/>w>]; b [shape=box, label="left\lright\r"]`)
	wantTexts(t, doc, "//tspan[@font-weight='bold']", "y")
	wantTexts(t, doc, "//tspan[@fill='#ff0000'][@font-size='9'][@text-decoration='underline']", "z")
	wantTexts(t, doc, "//text[@text-anchor='start']", "left")
	wantTexts(t, doc, "//text[@text-anchor='end']", "right")
}

func TestChangedTextOutranksItsRuns(t *testing.T) {
	r := drawn(t, `a [label=<<b>old</b>>]`)
	r.Drawing.Nodes[0].Label = "new"
	wantTexts(t, pictureWith(t, Options{Plain: true}, r), "//text", "new")
}

func TestTablesOnEdges(t *testing.T) {
	doc := plainly(t, `a -> b [xlabel=aside, label=<<table border="0"><tr><td bgcolor="yellow">1</td><td border="1" sides="b">2</td></tr></table>>]`)
	wantTexts(t, doc, "//g[@class='edge']/text", "1", "2", "aside")
	wantValues(t, doc, "//g[@class='edge']/polygon", "fill", black, "#ffff00")
	wantValues(t, doc, "//g[@class='edge']/polyline", "stroke", black)
}

func TestBlends(t *testing.T) {
	doc := plainly(t, `node [style=filled, fillcolor="red:blue"]; a; b; c [shape=box, style=striped]; a -> b [color="red:blue"]`)
	fill := "url(#" + doc.FindElement("//linearGradient").SelectAttrValue("id", "") + ")"
	wantValues(t, doc, "//stop", "stop-color", "#ff0000", "#0000ff")
	wantValues(t, doc, "//ellipse", "fill", fill, fill)
	wantValues(t, doc, "//g[@id='node3']/polygon", "fill", "#ff0000", "#0000ff", "none")
	wantValues(t, doc, "//g[@class='edge']/path", "stroke", "#ff0000", "#0000ff")
}

func TestPageSettings(t *testing.T) {
	for settings, want := range map[string][2]float64{
		``: {152, 80}, `pad=0.5`: {216, 144}, `rotate=90`: {80, 152}, `pad=0; size="1,9"`: {72, 36}, `pad=0; size="9,9"`: {144, 72},
		`pad=0; size="4,9!"`: {288, 144}, `pad=0; margin=1; dpi=36`: {216, 180},
	} {
		root := plainly(t, settings+` a [shape=box, width=2, height=1]`).Root()
		if got := [2]float64{numberIn(root, "width"), numberIn(root, "height")}; got != want {
			t.Errorf("%s: got %v, want %v", settings, got, want)
		}
	}
}
