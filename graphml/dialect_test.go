package graphml

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

func splicedAs(t *testing.T, text string, dialect Dialect) string {
	t.Helper()
	doc, err := Read([]byte(text), Options{Dialect: dialect})
	if err != nil {
		t.Fatal(err)
	}
	return mustSplice(t, doc, completed(doc.Drawings()[0]))
}

func TestFilesGainTheDialectThatIsAskedFor(t *testing.T) {
	for _, c := range []struct {
		sample  string
		dialect Dialect
		parts   []string
	}{
		{"bare", XY, []string{`attr.name="x" attr.type="double"`, `<data key="x">1000.5</data>`, "NOT yworks"}},
		{"styled", XY, []string{`<data key="y">-200</data>`, `x="-40.0"`, "NOT bends"}},
		{"plain", YEd, []string{`<data key="v_y">2e2</data>`, "<y:Geometry ", ">shoot</y:NodeLabel>", "<y:Path "}},
		{"live", YEd, []string{"NOT nodegraphics"}},
	} {
		once := splicedAs(t, samples[c.sample], c.dialect)
		wantParts(t, once, c.parts...)
		wantEqual(t, c.sample+" a second time", splicedAs(t, once, c.dialect), once)
	}
	if _, err := Read([]byte(samples["bare"]), Options{Dialect: "gml"}); err == nil {
		t.Error("an unknown dialect was accepted")
	}
}

func TestAnyDrawingSurvivesMarshalAsCoordinates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := anyDrawing(t)
		d.Groups, d.Nodes[0].Placement = nil, core.Pinned
		for v := range d.Nodes {
			d.Nodes[v].Group = core.NoGroup
		}
		for i := range d.Edges {
			d.Edges[i].HeadGroup = core.NoGroup
		}
		text, _, err := MarshalAs([]*core.Drawing{d}, XY)
		if err != nil {
			t.Fatal(err)
		}
		doc, _ := mustRead(t, string(text))
		again := doc.Annotate(doc.Drawings())[0]
		own := func(data *[]core.Attribute) {
			*data = slices.DeleteFunc(*data, func(a core.Attribute) bool { return isReserved(a.Name) })
		}
		own(&again.Data)
		for v := range again.Nodes {
			own(&again.Nodes[v].Data)
		}
		for i := range again.Edges {
			own(&again.Edges[i].Data)
		}
		if fault := geometryFault(d, again, 0); fault != "" || !reflect.DeepEqual(essence(again), essence(d)) {
			t.Fatalf("%s\n%v\nbecame\n%v in\n%s", fault, essence(d), essence(again), text)
		}
	})
}

func TestNaNIsNoPosition(t *testing.T) {
	doc, d := mustRead(t, plainGraph("", plainNode("a", "0", "0"), plainNode("b", "nan", "NaN")))
	wantEqual(t, "placement", d.Nodes[1].Placement, core.Unplaced)
	wantParts(t, mustSplice(t, doc, completed(d)), "NOT nan", "NOT NaN")
}

func TestSizeIsARadius(t *testing.T) {
	_, d := mustRead(t, plainGraph(`<key id="s" attr.name="size"/>`, strings.Replace(plainNode("a", "0", "0"), "</node>", `<data key="s">30</data></node>`, 1)))
	wantEqual(t, "size", d.Nodes[0].Size, core.Size{W: 60, H: 60})
}

func TestALocatedNodeGainsNoData(t *testing.T) {
	const located = `<node id="far"><locator href="far.graphml"/></node>`
	once := splicedAs(t, plainGraph("", plainNode("a", "0", "0"), located), AutoDialect)
	wantParts(t, once, located, `attr.name="upe_located"`)
	doc, d := mustRead(t, once)
	wantEqual(t, "placement", d.Nodes[1].Placement, core.Pinned)
	wantParts(t, checkConversion(t, doc), `<node id="far">`+"\n      <locator ")
}

func TestGraphicsBringTheirSchema(t *testing.T) {
	const root = `<graphml xmlns="` + graphMLSpace + `" xmlns:xsi="x" xsi:schemaLocation="` + graphMLSpace + ` ` + graphMLSpace + `/1.0/graphml.xsd">`
	const file = root + `<graph><node id="a"/></graph></graphml>`
	wantParts(t, splicedAs(t, file, AutoDialect), graphMLSpace+" http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd")
	wantParts(t, splicedAs(t, file, XY), root)
}

func TestValuesOutOfRangeInExtrasAreIgnored(t *testing.T) {
	for _, x := range []string{`{"HeadJoint":{"Side":9}}`, `{"MinRows":-1}`, `{"Look":{"Style":{"Blend":{}}}}`, `{"Look":{"Head":{"Parts":[{"Kind":99}]}}}`} {
		doc, _ := mustRead(t, plainGraph("", `<node id="a"/><edge source="a" target="a"><data key="upe_extra">`+x+`</data></edge>`))
		wantEqual(t, x, len(doc.Messages()), 1)
	}
}
