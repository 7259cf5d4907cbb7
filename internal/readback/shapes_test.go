package readback_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/readback"
)

func oval(name string, x, y float64) string {
	return fmt.Sprintf(`<g class="node"><title>%[1]s</title><ellipse cx="%[2]v" cy="%[3]v" rx="27" ry="18"/>`+
		`<text text-anchor="middle" x="%[2]v" y="%[4]v" font-size="14.00">%[1]s</text></g>`, name, x, -y, 4.2-y)
}

func page(parts ...string) []byte {
	return []byte(`<?xml version="1.0"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">
<!-- <html> -->
<svg xmlns="http://www.w3.org/2000/svg"><g class="graph" transform="scale(0.5 0.5) rotate(-90) translate(4 300)"><title>G</title>
<polygon points="-4,4 -4,-300 300,-300 300,4"/>
` + strings.Join(parts, "\n") + "</g></svg>\n")
}

func readOne(t *testing.T, parts ...string) *core.Drawing {
	t.Helper()
	drawings, messages, err := readback.Read(page(parts...))
	if err != nil || messages != nil || len(drawings) != 1 {
		t.Fatal(drawings, messages, err)
	}
	return drawings[0]
}

func TestNodesAreReadByTheirShapes(t *testing.T) {
	for inside, want := range map[string]struct {
		x, y, w, h float64
		shape      core.Shape
		label      string
	}{
		`<g><a href="x"><ellipse cx="30" cy="-20" rx="27" ry="18"/><text x="20" y="-16">a&#160;b</text></a></g>`:                       {30, 20, 54, 36, core.Ellipse, "a b"},
		`<circle cx="1" cy="2" r="4"/><circle cx="1" cy="2" r="8"/>`:                                                                   {1, -2, 16, 16, core.Ellipse, ""},
		`<polygon points="0,-40 -20,-20 0,0 20,-20 0,-40"/>`:                                                                           {0, 20, 40, 40, core.Diamond, ""},
		`<polygon points="0,-40 -30,-10 30,-10 0,-40"/>`:                                                                               {0, 20, 60, 40, core.CenteredTriangle, ""},
		`<polygon points="48,-36 0,-36 0,0 54,0 54,-30 48,-36"/>`:                                                                      {27, 18, 54, 36, core.Box, ""},
		`<path d="m10-30h30q10 0 10 10V0H0v-20t10-10z"/>`:                                                                              {25, 15, 50, 30, core.RoundedBox, ""},
		`<g transform="translate(10,-10) scale(2)"><rect width="20" height="10"/></g>`:                                                 {30, 0, 40, 20, core.Box, ""},
		`<image x="0" y="-50" width="50px" height="50px"/><text x="5" y="-30">o<tspan>n</tspan>e</text><text x="5" y="-15">two</text>`: {25, 25, 50, 50, core.Box, "one\ntwo"},
		`<text style="font-size:10px; text-anchor:middle" x="40" y="-17">bare</text>`:                                                  {40, 20, 0, 0, core.PlainText, "bare"},
	} {
		n := readOne(t, `<g class="node mine"><title>n</title>`+inside+`</g>`).Nodes[0]
		if n.ID != "n" || n.Pos != (core.Point{X: want.x, Y: want.y}) || n.Size != (core.Size{W: want.w, H: want.h}) || n.Shape != want.shape || n.Label != want.label {
			t.Errorf("%s: got %+v", inside, n)
		}
	}
}

const (
	downward  = `<path stroke="red" stroke-dasharray="5,2" d="M0,-182C0,-150 0,-80 0,-28"/>`
	arrowhead = `<polygon points="3.5,-28 0,-18 -3.5,-28 3.5,-28"/>`
)

func TestEdgeTitlesWithPortsAndOddNames(t *testing.T) {
	for title, names := range map[string][3]string{
		"a&#45;&gt;b": {"a", "b", "c"}, "a:f0:s->b:n": {"a", "b", "c"}, "a--b": {"a", "b", "c"},
		"std::io->x->y": {"std::io", "x->y", "y"}, "a:out->b": {"a", "b", "a:out"},
	} {
		d := readOne(t, oval(names[0], 0, 200), oval(names[1], 0, 0), oval(names[2], 200, 200), `<g class="edge"><title>`+title+`</title>`+downward+arrowhead+`</g>`)
		if len(d.Edges) != 1 {
			t.Fatalf("%s: %v", title, d.Edges)
		}
		e := d.Edges[0]
		if e.Tail != 0 || e.Head != 1 || e.Undirected != (title == "a--b") || e.Route.TailTip != nil || *e.Route.HeadTip != (core.Point{Y: 18}) ||
			e.Route.Points[0].Y != 182 || *e.Style != (core.Style{Stroke: "#ff0000", Line: core.Dashed}) {
			t.Errorf("%s: %+v", title, e)
		}
	}
}

func TestTheLabelsOfAnEdgeAreToldApart(t *testing.T) {
	text := func(words string, x, y int) string {
		return fmt.Sprintf(`<text text-anchor="middle" x="%d" y="%d" font-size="10">%s</text>`, x, -y, words)
	}
	e := readOne(t, oval("a", 0, 200), oval("b", 0, 0),
		`<g class="edge"><title>a->b</title>`+downward+arrowhead+text("is", 15, 105)+text("in", 15, 94)+text("n", -5, 21)+text("1", -5, 173)+`</g>`).Edges[0]
	if l := e.EndLabels; e.Label.Text != "is\nin" || *e.Label.Pos != (core.Point{X: 15, Y: 102.5}) || l.Head != "n" || l.Tail != "1" {
		t.Errorf("got %+v and %+v", e.Label, l)
	}
}

func TestClustersHoldWhatLiesInThem(t *testing.T) {
	cluster := func(name string, half int) string {
		return fmt.Sprintf(`<g class="cluster"><title>%s</title><polygon points="-%[2]d,-%[2]d %[2]d,-%[2]d %[2]d,%[2]d -%[2]d,%[2]d"/></g>`, name, half)
	}
	d := readOne(t, cluster("inner", 40), cluster("outer", 120), oval("a", 0, 200), oval("b", 0, 0), oval("c", 80, 0),
		`<g class="edge"><title>a->b</title><path d="M0,-182C0,-160 0,-140 0,-120"/></g>`, `<g class="edge"><title>a->c</title>`+downward+`</g>`)
	if d.Groups[1].ID != "inner" || d.Groups[1].Parent != 1 || d.Nodes[0].Group != 0 || d.Nodes[1].Group != 2 || d.Nodes[2].Group != 1 {
		t.Errorf("groups %+v, nodes %+v", d.Groups, d.Nodes)
	}
	if d.Edges[0].HeadGroup != 1 || d.Edges[0].Route == nil || d.Edges[1].Route != nil {
		t.Errorf("edges %+v", d.Edges)
	}
}

func TestSeveralPicturesInOneFile(t *testing.T) {
	drawings, _, err := readback.Read(append(page(oval("a", 0, 0)), page(oval("b", 0, 0))...))
	if err != nil || len(drawings) != 2 || drawings[1].Nodes[0].ID != "b" {
		t.Error(drawings, err)
	}
}

func TestErrorsTellNoDrawingFromADamagedOne(t *testing.T) {
	node := func(inside string) string { return string(page(`<g class="node">` + inside + `</g>`)) }
	for text, line := range map[string]int32{
		"": 0, "digraph {}": 0, "<graphml/>": 0, `<svg><circle r="4"/></svg>`: 0, string(page()): 0,
		node(`<ellipse rx="wide"/>`): 6, node(`<polygon points="1,2 3"/>`): 6, node(`<path d="L1,2"/>`): 6, node(`<path d="M1,2Z3"/>`): 6,
		node(`<rect transform="spin(3)"/>`): 6, node(`<rect x="1e6" transform="scale(1e6)"/>`): 6, node("\n<<<<<<< HEAD"): 7,
	} {
		_, _, err := readback.Read([]byte(text))
		input, placed := errors.AsType[*core.InputError](err)
		if !placed || errors.Is(err, readback.ErrNoDrawing) != (line == 0) || input.Source.Line != max(line, 1) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// FuzzRead holds that whatever is read is a drawing that core accepts.
func FuzzRead(f *testing.F) {
	bare, complete := drawn(f)
	f.Add(remembered(f, "00", complete))
	f.Add(page(`<g class="cluster"><title>cluster_hall</title><path d="M-50,50H50V-50a1 1 0 01-100 0z"/><text y="40">Hall</text></g>`, oval("press", 0, 200), oval("oven", 0, 0),
		`<g class="edge" transform="matrix(1 0 0 1 0 0)"><title>press:s->oven</title>`+downward+arrowhead+`<text x="9" y="-90">a</text></g>`))
	f.Fuzz(func(t *testing.T, text []byte) {
		drawings, _, err := readback.Read(text)
		if _, placed := errors.AsType[*core.InputError](err); err != nil && !placed {
			t.Fatalf("an error with no place: %v", err)
		}
		over, stop := context.WithCancel(t.Context())
		stop()
		for _, d := range drawings {
			if _, err := core.Check(over, d, core.Options{}); err != nil {
				t.Fatal(err)
			}
			bare.Adopt(t.Context(), d, core.Options{})
		}
	})
}
