package formats

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
)

// inOther converts a text to the other format, after an edit given as pairs of old and new.
func inOther(t *testing.T, text string, edit ...string) (string, []core.Message) {
	t.Helper()
	for pair := range slices.Chunk(edit, 2) {
		if !strings.Contains(text, pair[0]) {
			t.Fatalf("no %s in\n%s", pair[0], text)
		}
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	file := parsed(t, []byte(text))
	to := map[Format]Format{DOT: GraphML, GraphML: DOT}[file.Format()]
	data, messages, err := file.Convert(Options{To: to}).Encode(t.Context(), WriteOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return string(data), messages
}

// has requires each part, but for those that start with "NOT ".
func has(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if part, unwanted := strings.CutPrefix(part, "NOT "); strings.Contains(text, part) == unwanted {
			t.Errorf("%s: found %v in\n%s", part, unwanted, text)
		}
	}
}

func TestMeaningGoesFromDOTToYEdAndBack(t *testing.T) {
	for name, c := range map[string]struct {
		dot       string
		yed, back []string
	}{
		"crow's feet": {
			`edge [dir=both]; a -> b [arrowtail=teetee, arrowhead=crowodot]; b -> c [arrowtail=teeodot, arrowhead=crowtee]`,
			[]string{`source="crows_foot_one_mandatory" target="crows_foot_many_optional"`, `source="crows_foot_one_optional" target="crows_foot_many_mandatory"`},
			[]string{"arrowtail=teetee", "arrowhead=crowodot", "arrowtail=teeodot", "arrowhead=crowtee", "NOT arrowsize"},
		},
		"end labels": {
			`a -> b [label=has, xlabel=often, taillabel=1, headlabel=<<i>n</i>>, labelfontsize=9]`,
			[]string{`"source">&lt;html&gt;&lt;span style="font-size:9pt"&gt;1&lt;`, `preferredPlacement="target"`, ">has<", ">often<"},
			[]string{"label=has", "xlabel=often", "taillabel=1", "headlabel=<<i>n</i>>", "labelfontsize=9"},
		},
		"a class": {
			`a [shape=record, label="{Pump|rate: int\l|stop()\l}"]`,
			[]string{"<y:UMLClassNode>", ">Pump</y:NodeLabel>", "<y:AttributeLabel>rate: int<", "<y:MethodLabel>stop()<"},
			[]string{`label="{Pump|rate: int\l|stop()\l}"`, "shape=record"},
		},
		"a table": {
			`a [shape=plain, label=<<table><tr><td bgcolor="red"><b>key</b></td><td port="v">value</td></tr></table>>]; a:v -> b`,
			[]string{`backgroundColor="#FF0000">key<`, `lineColor="#000000">value<`, `fontStyle="bold"`},
			[]string{`<td port="v">`, "tailport=v", "NOT fontname"},
		},
		"runs": {
			`a [label=<<b>bold</b> and <font point-size="20">large</font>>]`,
			[]string{`&lt;html&gt;&lt;b&gt;bold&lt;/b&gt; and &lt;span style="font-size:20pt"&gt;large`},
			[]string{`label=<<b>bold</b> and <font point-size="20">large</font>>`},
		},
		"escapes": {
			`a [URL="\N.html", tooltip="\N of \G"]; a -> b [tooltip="\T to \H"]`,
			[]string{">a.html<", ">a of G<", ">a to b<"},
			[]string{`URL="\N.html"`, `tooltip="\N of \G"`, `tooltip="\T to \H"`},
		},
		"names that links have too": {
			`a [tooltip=t, description=d, url=u, URL=U]`,
			[]string{`attr.name="upe_attr_description"`, `attr.name="upe_attr_url"`},
			[]string{"tooltip=t", "description=d", "url=u", "URL=U"},
		},
		"wishes": {
			`splines=ortho; subgraph cluster_c { label=C; labelloc=b; labeljust=r; a [group=g]; b } {rank=sink; b}
a -> b [constraint=false, minlen=0, weight=5, samehead=s, tailclip=false, headport=w]`,
			[]string{`modelPosition="br"`},
			[]string{"splines=ortho", "labelloc=b", "labeljust=r", "group=g", "\t}\n", "\n\t{rank=sink; b}", "constraint=false", "minlen=0", "weight=5", "samehead=s", "tailclip=false", "headport=w"},
		},
		"a gradient": {`a [style=filled, fillcolor="red:blue"]`, []string{`color="#FF0000" color2="#0000FF"`}, []string{`fillcolor="red:blue"`, "NOT gradientangle"}},
	} {
		t.Run(name, func(t *testing.T) {
			yed, messages := inOther(t, "digraph G {"+c.dot+"}")
			has(t, yed, c.yed...)
			back, more := inOther(t, yed)
			has(t, back, append(c.back, "NOT upe_yed")...)
			if len(messages)+len(more) > 0 {
				t.Error(messages, more)
			}
		})
	}
}

func TestWishesCountInGraphMLAndWithoutData(t *testing.T) {
	const source = `digraph { splines=ortho; {rank=source; a} a [group=g, pos="0,0!"]; a -> b [constraint=false, minlen=3, weight=0, sametail=s, headclip=false] }`
	wishes := func(text string) []any {
		d := parsed(t, []byte(text)).Drawings()[0]
		n, e := d.Nodes[0], d.Edges[0]
		return []any{d.RightAngles, d.EndRows, n.Column, n.Fixed, e.Unconstrained, e.MinRows, e.Weight, e.TailJoint, e.HeadJoint}
	}
	yed, _ := inOther(t, source)
	bare, _, err := dot.Marshal(parsed(t, []byte(source)).Drawings())
	for _, text := range []string{yed, string(bare)} {
		if err != nil || !reflect.DeepEqual(wishes(text), wishes(source)) {
			t.Errorf("%v: %v became %v in\n%s", err, wishes(source), wishes(text), text)
		}
	}
}

const yedModel = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">
<node id="a"><data key="n"><y:UMLClassNode><y:Geometry x="0" y="0" width="120" height="120"/><y:NodeLabel fontStyle="bold">Pump</y:NodeLabel>
<y:UML stereotype="device"><y:AttributeLabel>rate: int
on: bool</y:AttributeLabel><y:MethodLabel>stop()</y:MethodLabel></y:UML></y:UMLClassNode></data></node>
<node id="b"><data key="n"><y:GenericNode configuration="com.yworks.entityRelationship.big_entity"><y:Geometry x="0" y="200" width="120" height="60"/>
<y:NodeLabel backgroundColor="#B7C9E3">Well</y:NodeLabel><y:NodeLabel alignment="left" configuration="com.yworks.entityRelationship.label.attributes">depth</y:NodeLabel></y:GenericNode></data></node>
<node id="c"><data key="n"><y:ShapeNode><y:Geometry x="200" y="200" width="120" height="40"/><y:NodeLabel>&lt;html>a &lt;strong>deep&lt;/strong>  one</y:NodeLabel></y:ShapeNode></data></node>
<edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:Path/><y:Arrows source="crows_foot_one" target="crows_foot_many_optional"/>
<y:EdgeLabel modelName="six_pos" modelPosition="thead">0..*</y:EdgeLabel><y:EdgeLabel>drains</y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph></graphml>`

func TestMeaningGoesFromYEdToDOTAndBack(t *testing.T) {
	converted, messages := inOther(t, yedModel)
	has(t, converted, "«device»</font></td>", `<hr/><tr><td width="120" height="`, `rate: int</font><br align="left"/>`, `bgcolor="#b7c9e3">Well</td></tr><hr/>`,
		"label=<a <b>deep</b> one>", "arrowtail=nonetee", "arrowhead=crowodot", `headlabel="0..*"`, "label=drains")
	back, more := inOther(t, converted)
	has(t, back, ">Pump<", "on: bool<", ">depth<", "&lt;strong&gt;deep", `"crows_foot_one"`, `"thead">0..*<`, "NOT upe_", "NOT attr.name")
	if len(messages)+len(more) > 0 {
		t.Error(messages, more)
	}

	edited, _ := inOther(t, converted, "stop()</font>", "halt()</font>", "<b>deep</b> ", "<i>deep</i> ", "arrowhead=crowodot", "arrowhead=crow",
		`headlabel="0..*"`, `headlabel=n, taillabel=1`)
	has(t, edited, "<y:MethodLabel>halt()<", "on: bool<", "&lt;i&gt;deep", `target="crows_foot_many"`, `"thead">n<`, `preferredPlacement="source">1<`, ">drains<")
}

func TestEditsInYEdWin(t *testing.T) {
	yed, _ := inOther(t, `digraph { a [shape=record, label="{Pump|rate\l}"]; a -> b [arrowhead=crowodot, headlabel=n] }`)
	back, _ := inOther(t, yed, "<y:AttributeLabel>rate<", "<y:AttributeLabel>flow<", "crows_foot_many_optional", "crows_foot_many", ">n<", ">m<")
	has(t, back, "Pump</td></tr><hr/>", "flow</font>", "shape=box", "arrowhead=crow,", "headlabel=m")
}

// The first release wrote no edition, and less of what a file means.
func TestWhatTheFirstReleaseLeftOutIsNoEdit(t *testing.T) {
	converted, _ := inOther(t, yedModel)
	back, _ := inOther(t, converted, "upe_yed_edition=2;", "", "arrowhead=crowodot", "arrowhead=crow", "label=<a <b>deep</b> one>", `label="a deep one"`,
		`label=drains, headlabel="0..*"`, `label="0..*"`)
	has(t, back, "crows_foot_many_optional", "&lt;strong&gt;deep", `"thead">0..*<`, ">drains<")
}

func TestOneWarningNamesWhatCannotBeShown(t *testing.T) {
	_, messages := inOther(t, `digraph { label=Title; a [shape=star]; b [shape=star]; a -> b [arrowhead=inv] }`)
	_, more := inOther(t, yedModel, "ShapeNode", "ImageNode", "ShapeNode", "ImageNode", "crows_foot_one", "concave")
	if len(messages) != 1 || len(more) != 1 {
		t.Fatal(messages, more)
	}
	has(t, messages[0].Text+more[0].Text, "the caption (1), the shape star (2), arrowheads (1)", "images (1), the arrowhead concave (1)")
}
