package graphml

import (
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func TestEdgeLabelsFindTheirEnds(t *testing.T) {
	slid := func(text, segment, ratio string) string {
		return `<y:EdgeLabel>` + text + `<y:ModelParameter><y:SmartEdgeLabelModelParameter segment="` + segment + `" ratio="` + ratio + `"/></y:ModelParameter></y:EdgeLabel>`
	}
	for labels, want := range map[string][labelSlots]string{
		`<y:EdgeLabel modelPosition="ttail">n</y:EdgeLabel><y:EdgeLabel>owns</y:EdgeLabel><y:EdgeLabel preferredPlacement="source_on_edge">1</y:EdgeLabel>`: {"owns", "1", "n"},
		slid("1", "0", "0.1") + slid("n", "-1", "0.9") + slid("owns", "0", "1") + slid("since", "1", "0.1"):                                                 {"owns", "1", "n", "since"},
		slid("alone", "0", "0"): {"alone"},
	} {
		_, d := mustRead(t, yedFile(nodeAt("a", 0, 0), nodeAt("b", 0, 100), yedEdge("a", "b", "PolyLineEdge", oneBend+labels)))
		for slot, l := range labelsOf(&d.Edges[0]) {
			wantEqual(t, labels, textOf(l), want[slot])
		}
	}
}

func TestHTMLLabelsKeepTheirRuns(t *testing.T) {
	for source, want := range map[string]string{
		`<b>Big</b> deal<br>H<sub>2</sub>O`:             `<div style="text-align:center"><b>Big</b> deal<br>H<sub>2</sub>O</div>`,
		`<FONT size=+2 color=red>a<em>b</FONT>c`:        `<span style="font-size:18pt;color:#ff0000">a</span><span style="font-size:18pt;color:#ff0000"><i>b</i></span>c`,
		`<h1>T</h1><p style='font-size: 10px'>1 &lt; 2`: `<div style="text-align:center"><span style="font-size:24pt"><b>T</b></span><br><span style="font-size:13pt">1 &lt; 2</span></div>`,
		`<p>nothing <!-- <b> --> special</p>`:           "",
	} {
		_, d := mustRead(t, yedFile(strings.Replace(nodeAt("a", 0, 0), ">a<", ">"+html.EscapeString("<html>"+source)+"<", 1)))
		n := &d.Nodes[0]
		if want == "" {
			wantEqual(t, source, n.Rich, (*core.RichText)(nil))
		} else {
			wantEqual(t, source, markupFor(n.Label, n.Rich, *n.Style), "<html>"+want+"</html>")
		}
	}
}

func TestLabelKeysOfOtherPrograms(t *testing.T) {
	for data, want := range map[[2]string]string{
		{"Vertex Label", "name"}: "first", {"VertexLabel", "other"}: "first", {"shared name", "other"}: "first", {"name", "labelV"}: "first",
		{"labelV", "other"}: "first 7", {"title", "labels"}: "first", {"title", "other"}: "7",
	} {
		keys := fmt.Sprintf(`<key id="a" attr.name=%q/><key id="b" attr.name=%q/><key id="c" attr.name="labelE"/>`, data[0], data[1])
		_, d := mustRead(t, plainGraph(keys, `<node id="7"><data key="b">second</data><data key="a">first</data></node>`,
			`<edge source="7" target="7"><data key="c">knows</data></edge><edge source="7" target="7" label="LIKES"/>`))
		wantEqual(t, data[0], []string{d.Nodes[0].Label, d.Edges[0].Label.Text, d.Edges[1].Label.Text}, []string{want, "knows", "LIKES"})
	}
}
