package formats

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

// The files in testdata/written are what a release wrote. They are never
// regenerated, and what is asserted of them here never changes.

// A sample is one graph, as several of those files hold it.
type sample struct {
	files []string
	// shows lists the nodes, edges and groups in the words of outline.
	shows []string
	// carries lists what the graph must hold once it is in each format, whichever file it came from.
	carries map[Format][]string
}

var written = []sample{{
	files: []string{"press.gv", "press-converted.graphml"},
	shows: []string{
		`write "write" at 0,300`, `set "type\nplates" at -47,194 in "Print shop"`, `bind "bind" at -47,121 in "Print shop"`,
		`sell "sell" at -47,13`, `read "proof" at 72,194`,
		`write -> set "copy" drawn out 1`, `write -> read "" drawn out 2`, `set -> bind "" drawn in 1`, `"Print shop" -> sell "" drawn`,
		`"Print shop" from -110.08,95 to 16.08,237.3`,
	},
	carries: map[Format][]string{
		DOT: {
			"strict digraph press", `label="From page to shelf"`, "labelloc=t", "nodesep=0.4", "rank=same; set; read", "ordering=out",
			"owner=author", `label="<t>type|<p>plates"`, "shape=house", "shape=star", "fillcolor=gold", "arrowhead=odot", "weight=3",
			`URL="https://example.org/shop"`, `tooltip="open daily"`, "ltail=cluster_shop", `lp="-17.79,247.25"`, `lp="-47,224.9"`,
			`pos="e,-77.54,212.5 -15.95,282 -15.95,282 -70.91,219.98 -70.91,219.98"`,
		},
		GraphML: {">author<", ">open daily<", `type="dashed"`},
	},
}, {
	files: []string{"mill.graphml", "mill-converted.gv"},
	shows: []string{
		`field "Field" at 40,-15`, `grind "Grind" at 40,-120 in "Works"`, `store "Store" at 210,-120`, `bake "Bake" at 40,-190`,
		`field -> "Works" "" drawn`, `field -> store "" drawn`, `grind -> bake "flour" drawn`,
		`"Works" from -20,-150 to 100,-70`,
	},
	carries: map[Format][]string{
		DOT: {"tons=12", "shape=hexagon", `fillcolor="#ccffcc"`, "arrowhead=onormal", `lp="57.42,-155"`},
		GraphML: {
			`configuration="com.yworks.flowchart.start1"`, ">north of the river<", `attr.name="tons" attr.type="int"`, ">12<",
			`<node id="works"`, `target="works"`, `<y:State closed="true"/>`, `<graph id="store:"`, ">Silo<", `directed="false"`,
			`<y:Point x="210" y="40"/>`, `target="white_delta"`,
		},
	},
}, {
	files: []string{"trail.graphml", "trail-converted.gv"},
	shows: []string{
		`valley "valley" at 0,0`, `hut "hut" at 0,100`, `peak "peak" at 0,200`, `lake "lake" at 59,100`,
		`valley -> hut "" drawn`, `hut -> peak "" drawn`, `valley -> peak "" drawn`, `valley -> lake "" drawn`,
	},
	carries: map[Format][]string{
		DOT:     {"metres=2100", " -35.18,100 "},
		GraphML: {`attr.name="metres" attr.type="int"`, ">2100<", `<data key="y">200</data>`, `<data key="bends">-35.18 100</data>`},
	},
}, {
	files:   []string{"draft-converted.graphml", "draft-converted.gv"},
	shows:   []string{`bell "ring\a" free at 0,0`, `door "door"`, `bell -> door ""`},
	carries: map[Format][]string{DOT: {"upe_free=true"}, GraphML: {"ring␇"}},
}}

func TestWrittenFilesOpenWhole(t *testing.T) {
	unchecked, err := filepath.Glob("testdata/written/*.g*[vl]")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range written {
		for _, name := range s.files {
			unchecked = slices.DeleteFunc(unchecked, func(path string) bool { return filepath.Base(path) == name })
			t.Run(name, func(t *testing.T) { s.check(t, filepath.Join("testdata", "written", name)) })
		}
	}
	if len(unchecked) > 0 {
		t.Errorf("nothing is asserted of %v", unchecked)
	}
}

func (s sample) check(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file := parsed(t, data)
	for _, m := range file.Messages() {
		if m.Severity != core.SeverityNote {
			t.Errorf("reading says: %s", m.Text)
		}
	}
	if got := outline(file.Drawings()[0]); !slices.Equal(got, s.shows) {
		t.Errorf("it shows\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(s.shows, "\n"))
	}
	for to, parts := range s.carries {
		text := encoded(t, file.Convert(Options{To: to}))
		if to == file.Format() && !bytes.Equal(text, data) {
			t.Error("it does not come back byte for byte")
		}
		for _, part := range parts {
			if !bytes.Contains(text, []byte(part)) {
				t.Errorf("as %s it lacks %s", to, part)
			}
		}
	}
}

// outline describes what a viewer shows of a drawing, in words that are the same for either format.
func outline(d *core.Drawing) (lines []string) {
	when := func(holds bool, format string, args ...any) string {
		if !holds {
			return ""
		}
		return fmt.Sprintf(format, args...)
	}
	quoted := func(l *core.Label) string {
		if l == nil {
			return `""`
		}
		return fmt.Sprintf("%q", l.Text)
	}
	end := func(v int, g core.GroupID) string {
		if g != core.NoGroup {
			return quoted(d.Groups[g-1].Label)
		}
		return d.Nodes[v].ID
	}
	for v, n := range d.Nodes {
		if n.Style == nil || !n.Style.Invisible {
			lines = append(lines, fmt.Sprintf("%s %q", n.ID, n.Label)+when(n.Placement == core.Loose, " free")+
				when(n.Placement != core.Unplaced, " at %.6g,%.6g", n.Pos.X, n.Pos.Y)+when(n.Group != core.NoGroup, " in %s", end(v, n.Group)))
		}
	}
	for i, e := range d.Edges {
		lines = append(lines, fmt.Sprintf("%s -> %s %s", end(e.Tail, e.TailGroup), end(e.Head, e.HeadGroup), quoted(e.Label))+
			when(d.Drawn(i), " drawn")+
			when(e.OutRank.Valid, " out %d", e.OutRank.Value)+when(e.InRank.Valid, " in %d", e.InRank.Value))
	}
	for _, g := range d.Groups {
		lines = append(lines, fmt.Sprintf("%s from %.6g,%.6g to %.6g,%.6g", quoted(g.Label), g.Frame.Min.X, g.Frame.Min.Y, g.Frame.Max.X, g.Frame.Max.Y))
	}
	return lines
}

// upe_extra stores these constants as numbers, so a new one may only be added at the end of its list.
func TestWrittenConstantsKeepTheirNumbers(t *testing.T) {
	countFromZero(t, core.Box, core.RoundedBox, core.Ellipse, core.Dot, core.PlainText, core.Diamond, core.Triangle, core.InvertedTriangle,
		core.CenteredTriangle, core.InvertedCenteredTriangle, core.Trapezium, core.InvertedTrapezium, core.Parallelogram, core.House,
		core.InvertedHouse, core.Pentagon, core.Hexagon, core.Octagon, core.Cylinder, core.Note, core.Folder)
	countFromZero(t, core.NoArrow, core.NormalArrow, core.VeeArrow, core.InvertedArrow, core.DiamondArrow, core.DotArrow, core.BoxArrow,
		core.TeeArrow, core.CrowArrow)
	countFromZero(t, core.Solid, core.Dashed, core.Dotted, core.NoLine)
	countFromZero(t, core.AlignCenter, core.AlignLeft, core.AlignRight)
	countFromZero(t, core.Polylines, core.ClippedPolylines, core.Curves)
}

func countFromZero[T ~uint8](t *testing.T, constants ...T) {
	t.Helper()
	for want, got := range constants {
		if int(got) != want {
			t.Errorf("the %T that files hold as %d is now %d", got, want, int(got))
		}
	}
}
