//go:build readers

package formats

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/upe/upe/graphml"
)

// readBack prints, for a file on standard input, what networkx and igraph each find in it.
const readBack = `
import io, json, sys, tempfile, warnings
import igraph, networkx
warnings.simplefilter("ignore")
data = sys.stdin.buffer.read()
def place(x, y):
    return [x, y] if isinstance(x, float) and isinstance(y, float) and x == x else None
g = networkx.read_graphml(io.BytesIO(data), force_multigraph=True)
found = {"networkx": {"Edges": g.number_of_edges(), "Places": {v: place(a.get("x"), a.get("y")) for v, a in g.nodes(data=True)}}}
with tempfile.NamedTemporaryFile() as file:
    file.write(data)
    file.flush()
    g = igraph.Graph.Read_GraphML(file.name)
found["igraph"] = {"Edges": g.ecount(), "Places": {v["id"]: place(v.attributes().get("x"), v.attributes().get("y")) for v in g.vs}}
print(json.dumps(found))
`

func plainFile(keys, body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><desc>sample</desc>` + keys + `<graph edgedefault="directed">` + body + `</graph></graphml>`
}

// TestOtherReaders needs a Python with networkx and igraph: $PYTHON, or else python3.
func TestOtherReaders(t *testing.T) {
	const (
		keys = `<key id="x" for="node" attr.name="x" attr.type="double"/><key id="y" for="node" attr.name="y" attr.type="double"/>`
		top  = `<node id="p"><desc>top</desc><data key="x">5</data><data key="y">90</data></node>`
		rest = `<node id="q"/><node id="r"/><edge source="p" target="q"/><edge source="p" target="r"/>`
	)
	for name, c := range map[string]struct {
		source  string
		dialect graphml.Dialect
		numbers bool
	}{
		"no geometry":          {plainFile("", `<node id="p"/>`+rest), graphml.XY, true},
		"no geometry, for yEd": {plainFile("", `<node id="p"/>`+rest), graphml.AutoDialect, false},
		"nan":                  {plainFile(keys, top+`<node id="s"><data key="x">nan</data><data key="y">nan</data></node>`+rest), graphml.AutoDialect, true},
		"repeated ids": {plainFile(keys, top+`<node id="q"/><node id="r"/><edge id="1" source="p" target="r"/>`+
			`<edge id="1" source="p" target="q"/><edge id="12" source="p" target="q"/><edge id="2" source="p" target="q"/>`), graphml.AutoDialect, true},
		"a locator":                 {plainFile(keys, top+`<node id="far"><locator/></node>`+rest), graphml.AutoDialect, false},
		"yEd's, gaining numbers":    {yedModel, graphml.XY, true},
		"DOT with a cluster":        {`digraph { subgraph cluster_a { p; q [width=2] } p -> q -> r [weight=2]; p -> r [label=far] }`, graphml.XY, true},
		"DOT with two descriptions": {`digraph { p [tooltip=t, description=d, url=u, URL=U]; p -> q }`, graphml.AutoDialect, false},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := Parse([]byte(c.source), ReadOptions{GraphML: graphml.Options{Dialect: c.dialect}})
			if err != nil {
				t.Fatal(err)
			}
			text := extended(t, file, Options{To: GraphML})
			checkStructure(t, text)
			python := exec.CommandContext(t.Context(), cmp.Or(os.Getenv("PYTHON"), "python3"), "-c", readBack)
			python.Stdin, python.Stderr = bytes.NewReader(text), os.Stderr
			out, err := python.Output()
			var found map[string]struct {
				Edges  int
				Places map[string][]float64
			}
			if err := errors.Join(err, json.Unmarshal(out, &found)); err != nil || len(found) != 2 {
				t.Fatalf("%v in\n%s", err, text)
			}
			want := parsed(t, text).Drawings()[0]
			for reader, got := range found {
				if got.Edges != len(file.Drawings()[0].Edges) || len(got.Places) != len(want.Nodes) {
					t.Errorf("%s finds %+v in\n%s", reader, got, text)
				}
				for _, n := range want.Nodes {
					if c.numbers && !slices.Equal(got.Places[n.ID], []float64{n.Pos.X, n.Pos.Y}) {
						t.Errorf("%s has %s at %v, not %v", reader, n.ID, got.Places[n.ID], n.Pos)
					}
				}
			}
		})
	}
}

// contents are the schema's rules for the children of each element.
var contents = map[string]*regexp.Regexp{
	"graphml": regexp.MustCompile(`^(desc )?(key )*(graph |data )*$`),
	"graph":   regexp.MustCompile(`^(desc )?((data |node |edge |hyperedge )*|locator )$`),
	"node":    regexp.MustCompile(`^(desc )?((data |port )*(graph )?|locator )$`),
	"edge":    regexp.MustCompile(`^(desc )?(data )*(graph )?$`),
}

// checkStructure holds a file to the schema's order of elements, its unique ids and its references to keys.
func checkStructure(t *testing.T, text []byte) {
	t.Helper()
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(text); err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	once := func(what ...string) {
		if name := strings.Join(what, " "); seen[name] {
			t.Errorf("%s comes twice in\n%s", name, text)
		}
		seen[strings.Join(what, " ")] = true
	}
	for i, e := range doc.FindElements("//*") {
		if id := e.SelectAttrValue("id", ""); id != "" && e.Space == "" {
			once(e.Tag, id)
		}
		if name := e.SelectAttrValue("attr.name", ""); name != "" {
			once("name", e.SelectAttrValue("for", ""), name)
		}
		children := ""
		for _, child := range e.ChildElements() {
			children += child.Tag + " "
			if key := child.SelectAttrValue("key", ""); child.Tag == "data" {
				if once("data", strconv.Itoa(i), key); doc.Root().FindElement("key[@id='"+key+"']") == nil {
					t.Errorf("the key %s is not declared", key)
				}
			}
		}
		if rule := contents[e.Tag]; rule != nil && !rule.MatchString(children) {
			t.Errorf("<%s> holds %s", e.Tag, children)
		}
	}
}
