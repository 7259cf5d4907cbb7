//go:build graphviz

package dot

// These tests compare with an installed Graphviz: go test -tags graphviz ./dot

import (
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func graphviz(t *testing.T, text string, command ...string) string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v on\n%s", command, err, text)
	}
	return string(out)
}

const listing = `
N { printf("%s %s %s\n", name, aget($, "k"), aget($, "color")); }
E { printf("%s>%s %s %s %s\n", tail.name, head.name, aget($, "k"), aget($, "tailport"), aget($, "headport")); }`

func TestGraphvizReadsRandomProgramsAlike(t *testing.T) {
	for seed := range 1000 {
		d := read(t, newScribbler(seed).program())
		s := d.sources[0]
		a := annotator{file: d.file, seen: make([]int, len(d.file.Names))}
		var want []string
		get := func(values []core.Attribute, name string) string { v, _ := lookupData(values, name); return v }
		for v, n := range s.drawing.Nodes {
			values := a.values(s.NodeAttrs(nil, v))
			want = append(want, fmt.Sprintf("%s %s %s\n", n.ID, get(values, "k"), get(values, "color")))
		}
		for i, e := range s.Edges {
			values := a.values(s.EdgeAttrs(nil, i))
			want = append(want, fmt.Sprintf("%s>%s %s %s %s\n", s.drawing.Nodes[e.Tail].ID, s.drawing.Nodes[e.Head].ID,
				get(values, "k"), get(values, "tailport"), get(values, "headport")))
		}
		slices.Sort(want)
		for _, text := range []string{d.file.Text, splice(t, d, allCompleted(d)...)} {
			check(t, text, slices.Sorted(strings.Lines(graphviz(t, text, "gvpr", "-q", listing))), want)
		}
	}
}

func TestGraphvizRendersAsDrawn(t *testing.T) {
	text := "digraph { ratio=fill; size=\"5,5\"; layout=dot; subgraph cluster { label=title; n0 }\n"
	for i, c := range renderedSizes {
		text += fmt.Sprintf("n%d [%s]; n%d -> n%d [dir=both, label=l]\n", i+1, c.list, i, i+1)
	}
	d := read(t, text+"}")
	result := completed(d.Drawings()[0])
	for i := range result.Edges {
		result.Edges[i].Route = &core.Route{}
	}
	for _, output := range []string{splice(t, d, result), marshal(t, d.Annotate([]*core.Drawing{result})...)} {
		for _, command := range [][]string{{"dot", "-Tdot"}, {"neato", "-n2", "-Tdot"}} {
			checkRendering(t, result, read(t, graphviz(t, output, command...)).Drawings()[0])
		}
	}
}

func checkRendering(t *testing.T, want, got *core.Drawing) {
	t.Helper()
	apart := func(p, q core.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }
	for _, n := range got.Nodes {
		v := slices.IndexFunc(want.Nodes, func(m core.Node) bool { return m.ID == n.ID })
		w := want.Nodes[v]
		plain := v > 0 && strings.HasSuffix(renderedSizes[v-1].list, "shape=plain") // Graphviz ignores its width
		if apart(n.Pos, w.Pos) > 0.1 || !plain && apart(pt(n.Size.W, n.Size.H), pt(w.Size.W, w.Size.H)) > 2.5 {
			t.Errorf("%s is %v at %v, not %v at %v", n.ID, n.Size, n.Pos, w.Size, w.Pos)
		}
	}
	for _, e := range got.Edges {
		i := slices.IndexFunc(want.Edges, func(f core.Edge) bool { return want.Nodes[f.Tail].ID == got.Nodes[e.Tail].ID })
		if r := want.Clipped(i); apart(*e.Route.HeadTip, *r.HeadTip) > 0.1 || apart(*e.Route.TailTip, *r.TailTip) > 0.1 ||
			apart(*e.Label.Pos, *want.Edges[i].Label.Pos) > 0.1 {
			t.Errorf("edge %d has moved", i)
		}
	}
	check(t, "frame", got.Groups[0].Frame, want.Groups[0].Frame)
}
