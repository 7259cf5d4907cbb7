package dot

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/syntax"
)

func read(t testing.TB, text string) *Document {
	t.Helper()
	d, err := Read([]byte(text), Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d
}

// drawing reads the statements of one digraph.
func drawing(t testing.TB, statements string) *core.Drawing {
	t.Helper()
	return read(t, "digraph {"+statements+"}").Drawings()[0]
}

func splice(t testing.TB, d *Document, results ...*core.Drawing) string {
	t.Helper()
	text, _, err := d.Splice(results)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func marshal(t testing.TB, drawings ...*core.Drawing) string {
	t.Helper()
	text, _, err := Marshal(drawings)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func pt(x, y float64) core.Point { return core.Point{X: x, Y: y} }

// completed stands in for [core.Extend]: it gives every undrawn part some geometry.
func completed(d *core.Drawing) *core.Drawing {
	c := d.Clone()
	for v := range c.Nodes {
		if n := &c.Nodes[v]; n.Placement != core.Pinned {
			n.Pos, n.Placement = pt(float64(v%3*150), float64(-100*v)), core.Pinned
		}
	}
	for i := range c.Edges {
		if e := &c.Edges[i]; !d.Drawn(i) {
			from, to := c.Nodes[e.Tail].Pos, c.Nodes[e.Head].Pos
			e.Route, e.Loose = &core.Route{Points: []core.Point{from, pt(float64(i)/3, 0.1), to}}, false
			if e.Label != nil {
				e.Label = &core.Label{Text: e.Label.Text, Size: e.Label.Size, Pos: &from}
			}
		}
	}
	for g := range c.Groups {
		c.Groups[g].Frame = &core.Rect{Min: pt(-50, -50), Max: pt(float64(100+g), 50)}
	}
	return c
}

func allCompleted(d *Document) (results []*core.Drawing) {
	for _, partial := range d.Drawings() {
		results = append(results, completed(partial))
	}
	return results
}

// meaning lists everything that a file says but its geometry.
func meaning(d *Document) string {
	var b strings.Builder
	geometry := slices.Concat(staleOfEdge, strings.Fields("pos lp xlp head_lp tail_lp bb rects width height layout notranslate ratio inputscale upe_free"))
	list := func(attrs []syntax.Attr) {
		values := map[string]string{}
		for _, a := range slices.Backward(attrs) {
			if name := d.file.Names[a.Name]; !slices.Contains(geometry, name) {
				values[name] = fmt.Sprint(d.file.Value(a))
			}
		}
		for _, name := range slices.Sorted(maps.Keys(values)) {
			fmt.Fprintf(&b, " %q=%q", name, values[name])
		}
		b.WriteByte('\n')
	}
	for _, s := range d.sources {
		for v, n := range s.drawing.Nodes {
			if slices.ContainsFunc(s.rows, func(row subgraph) bool { return slices.Contains(row.members, v) }) {
				n.Group = core.NoGroup // whether a row has taken it out of its cluster is told by the geometry
			}
			fmt.Fprintf(&b, "node %q in %d", n.ID, n.Group)
			list(s.NodeAttrs(nil, v))
		}
		for i, e := range s.Edges {
			fmt.Fprintf(&b, "edge %d %d", e.Tail, e.Head)
			list(s.EdgeAttrs(nil, i))
		}
		fmt.Fprint(&b, "rows ", s.rows)
		list(s.OwnAttrs(nil, 0))
		for _, sub := range s.clusters {
			fmt.Fprintf(&b, "cluster %q %v", s.Subgraphs[sub].Name, s.Members(sub))
			list(s.InheritedAttrs(s.OwnAttrs(nil, sub), sub))
		}
	}
	return b.String()
}

// A scribbler writes random programs that use the whole language.
type scribbler struct {
	*rand.Rand
	strings.Builder
	operator string
	keyless  bool
}

func newScribbler(seed int) *scribbler {
	return &scribbler{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
}

func (s *scribbler) oneOf(words ...string) string { return words[s.IntN(len(words))] }

func (s *scribbler) put(words ...string) {
	s.WriteString(s.oneOf(words...))
	s.WriteString(s.oneOf(" ", " ", " ", " ", " ", " ", " ", " ", "\n", "\n\t", " /* c */ ", " // c\n"))
}

func (s *scribbler) program() string {
	header := s.oneOf("digraph", "digraph g", "strict digraph", "graph", "strict graph")
	s.operator = operator(strings.Contains(header, "digraph"))
	s.keyless = strings.HasPrefix(header, "strict") // Graphviz's strict leaks keyed edges into subgraphs
	s.put(header)
	s.body(0)
	return s.String()
}

func (s *scribbler) body(depth int) {
	s.put("{")
	for range s.IntN(8 / (depth + 1)) {
		switch s.IntN(8) {
		case 0:
			s.put("node", "edge")
			s.list(false)
		case 1:
			s.put("rank=same", "label=title", "graph [color=blue]", "ordering=out")
		default:
			s.operand(depth)
			edges := s.IntN(3)
			for range edges {
				s.put(s.operator)
				s.operand(depth)
			}
			for range s.IntN(3) {
				s.list(edges > 0)
			}
		}
		s.put(";", ";", "")
	}
	s.put("}")
}

func (s *scribbler) operand(depth int) {
	if depth < 3 && s.IntN(4) == 0 {
		s.put("", "", "", "subgraph s", "subgraph cluster_a", "subgraph cluster_b")
		s.body(depth + 1)
		return
	}
	s.put("a", "b", "c", "d", "e", "1", `"f g"`, "a:n", "b:p:sw")
	if s.IntN(6) == 0 {
		s.put(",")
		s.put("h", `"a"`, `"i"+"j"`)
	}
}

func (s *scribbler) list(ofEdge bool) {
	choices := []string{
		"color=red", `color="#00ff00"`, `label="x\ly"`, "label=<<b>z</b>>", "k=v", "k=w", "upe_free=true",
		`pos=""`, `lp="1,2"`, `_draw_="c 1 -x"`, "shape=box", "style=filled", "dir=both",
	}
	if ofEdge {
		choices = append(choices, `pos="0,0 0,0 30,40 30,40"`)
	}
	if ofEdge && !s.keyless {
		choices = append(choices, "key=1", "key=2")
	}
	s.put("[")
	for range s.IntN(4) {
		s.put(choices...)
		s.put(",", ",", ";", "")
	}
	s.put("]")
}
