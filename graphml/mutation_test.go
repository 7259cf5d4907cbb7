package graphml

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

// oddFile is a sample with some elements or attributes removed, doubled or moved.
// Unlike most of what a fuzzer makes, it is still well-formed.
func oddFile(t *rapid.T) string {
	tree := etree.NewDocument()
	if err := tree.ReadFromString(samples[rapid.SampledFrom(slices.Sorted(maps.Keys(samples))).Draw(t, "sample")]); err != nil {
		t.Fatal(err)
	}
	for range rapid.IntRange(0, 4).Draw(t, "changes") {
		elements := tree.Root().FindElements(".//*")
		if len(elements) == 0 {
			break
		}
		pick := func() *etree.Element {
			return elements[rapid.Uint32().Draw(t, "element")*2654435761>>8%uint32(len(elements))]
		}
		switch e, change := pick(), rapid.IntRange(0, 4).Draw(t, "change"); {
		case change == 0:
			e.Parent().RemoveChild(e)
		case change == 1:
			e.Parent().AddChild(e.Copy())
		case change == 2:
			pick().AddChild(e.Copy())
		case change == 3 || len(e.Attr) == 0:
			e.Child = nil
		default:
			e.RemoveAttr(rapid.SampledFrom(e.Attr).Draw(t, "attribute").Key)
		}
	}
	text, err := tree.WriteToString()
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestOddFilesAreSplicedAndConverted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := oddFile(t)
		if doc, err := Read([]byte(text), Options{}); err == nil {
			checkSplice(t, doc, text)
			checkConversion(t, doc)
		}
	})
}

func TestOddFilesTakeChangesMadeElsewhere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc, err := Read([]byte(oddFile(t)), Options{})
		if err != nil || len(doc.graphs) > 1 {
			return
		}
		d := doc.Annotate([]*core.Drawing{completed(doc.Drawings()[0])})[0]
		for v := range d.Nodes {
			n := &d.Nodes[v]
			n.Label, n.Outside, n.Cells, n.Style = "new "+n.ID, nil, nil, anyStyle.Draw(t, "style")
			n.Shape = core.Shape(rapid.IntRange(0, int(core.Folder)).Draw(t, "shape"))
		}
		for i := range d.Edges {
			d.Edges[i].Label, d.Edges[i].HeadArrow = &core.Label{Text: "new", Pos: &core.Point{}}, anyArrow.Draw(t, "arrow")
		}
		text, messages, err := Marshal([]*core.Drawing{d})
		if err != nil || slices.ContainsFunc(messages, func(m core.Message) bool { return strings.Contains(m.Text, "damaged") }) {
			t.Fatalf("%v %v", err, messages)
		}
		_, again := mustRead(t, string(text))
		for v, n := range again.Nodes {
			if n.Label != d.Nodes[v].Label || distance(n.Pos, d.Nodes[v].Pos) > 1e-6 {
				t.Fatalf("%+v became %+v in\n%s", d.Nodes[v], n, text)
			}
		}
	})
}
