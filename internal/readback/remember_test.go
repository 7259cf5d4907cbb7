package readback_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/internal/readback"
)

const source = `digraph plant {
	label="The plant"; compound=true
	// a private comment
	subgraph cluster_hall { label="Hall"; labelloc=b; press; oven [label="Oven  &  <hood>\n220", xlabel=hot, fontname=Courier] }
	stock [shape=record, label="<in> goods in|<out> goods out", tooltip="private tip"]
	spacer [style=invis, label="private label", color=red]
	joint [shape=point, label="private name"]
	stock:out -> press [label=dough, headlabel="1", taillabel=n]
	stock:out -> press [style=dashed]
	press:s -> oven -> joint -> van
	stock -> spacer [style=invis, label="private edge"]
	yard -> oven [lhead=cluster_hall]
	van -> van
}`

func drawn(t testing.TB) (bare, complete *core.Drawing) {
	t.Helper()
	doc, err := dot.Read([]byte(source), dot.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := core.Extend(t.Context(), doc.Drawings()[0], core.Options{BestEffort: true})
	if err != nil {
		t.Fatal(err)
	}
	return doc.Drawings()[0], result.Drawing
}

func remembered(t testing.TB, digest string, d *core.Drawing) []byte {
	t.Helper()
	picture := bytes.NewBufferString(`<svg xmlns="http://www.w3.org/2000/svg">`)
	if err := readback.Remember(picture, digest, d); err != nil {
		t.Fatal(err)
	}
	return append(picture.Bytes(), "</svg>"...)
}

func TestAPictureGivesItsDrawingBackExactly(t *testing.T) {
	bare, complete := drawn(t)
	picture := remembered(t, "", complete)
	if bytes.Contains(picture, []byte("private")) {
		t.Errorf("the picture holds what it does not show:\n%s", picture)
	}
	read, messages, err := readback.Read(picture)
	if err != nil || messages != nil || len(read) != 1 {
		t.Fatal(read, messages, err)
	}
	for name, earlier := range map[string]*core.Drawing{"itself": complete, "its picture": read[0]} {
		got, messages := bare.Adopt(t.Context(), earlier, core.Options{})
		if !reflect.DeepEqual(got.Nodes, complete.Nodes) || !reflect.DeepEqual(got.Edges, complete.Edges) ||
			!reflect.DeepEqual(got.Groups, complete.Groups) || !reflect.DeepEqual(got.Label, complete.Label) || messages != nil {
			t.Errorf("adopting %s changed the drawing, with %v:\n%s\nfrom\n%s", name, messages, remembered(t, "", got), picture)
		}
	}
}

func TestSamePictureGoesByTheDigest(t *testing.T) {
	d := &core.Drawing{}
	for digests, want := range map[[2]string]bool{{"1f", "1f"}: true, {"1f", "2e"}: false, {"", ""}: false} {
		if readback.SamePicture(remembered(t, digests[0], d), remembered(t, digests[1], d)) != want {
			t.Errorf("%q: not %v", digests, want)
		}
	}
}

func TestDamagedMemoryGivesWayToTheShapes(t *testing.T) {
	for record, cause := range map[string]string{
		`<node at="1"/>`: "each point needs two", `<node/>`: "no position", `<node at="0,0" in="1"/>`: "from 0 to 0",
		`<node at="0,0" size="-1,1"/>`: "negative", `<node at="NaN,0"/>`: "not a list of numbers", `<edge/>`: "no tail",
		`<node at="0,0"/><edge tail="1" head="1" curve="0,0 1,1"/>`: "3k+1",
	} {
		memory := "\n" + `<metadata><drawings xmlns="urn:upe:drawing:1"><drawing>` + record + `</drawing></drawings></metadata>`
		read, messages, err := readback.Read([]byte(`<svg>` + memory + `<g class="graph">` + oval("a", 5, 5) + `</g></svg>`))
		if err != nil || read[0].Nodes[0].ID != "a" || len(messages) != 1 || messages[0].Source.Line != 2 || !strings.Contains(messages[0].Text, cause) {
			t.Errorf("%s: %v, %v", record, messages, err)
		}
	}
}
