package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

// FuzzExtend reads, extends, writes and reads again. The bits of flags choose the options.
func FuzzExtend(f *testing.F) {
	seeds := []string{
		dotWith("", "b"), graphMLWith(xmlHeader("UTF-8"), "b"),
		`digraph { rankdir=LR; subgraph cluster_a { label=A; a [pos="0,0"]; b } c [pos="200,10" shape=record label="<p>x|y"]; a -> b -> c:p [label=l]; a -> a }`,
		`digraph { a [pos="0,90"]; b [pos="0,0"]; a -> b [pos="e,0,18 0,72 9,60 9,40 0,28"]; a -> {c d} -> b; d -> c [upe_out=1] }`,
		`strict graph { a [pos="0,1!"]; b [pos="1,1!"]; a -- b -- c -- a } digraph { x -> y; x -> y }`,
	}
	for i, seed := range seeds {
		f.Add([]byte(seed), uint8(i*37))
		f.Add(encoded(f, parsed(f, []byte(seed)).Convert(Options{To: GraphML})), uint8(i*53))
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		file, err := Parse(data, ReadOptions{})
		if err != nil {
			if _, typed := errors.AsType[*core.InputError](err); !typed {
				t.Fatalf("untyped error: %v", err)
			}
			return
		}
		if same := encoded(t, file.Convert(Options{})); !bytes.Equal(same, data) {
			t.Fatalf("came back as %q", same)
		}
		extendAndReread(t, file, optionsOf(flags))
	})
}

func optionsOf(flags uint8) Options {
	return Options{
		To:      []Format{"", DOT, GraphML, SVG}[flags&3],
		Options: core.Options{BestEffort: flags&4 != 0, Relax: flags&8 != 0, MakeRoom: flags&16 != 0, FreeEdges: flags&32 != 0},
	}
}

// messyDrawing gives valid DOT on a coarse grid, where things coincide far more often than mutated bytes make them.
func messyDrawing(t *rapid.T) string {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
	place := func() string { return pick("0", "20", "100", "200") + "," + pick("0", "20", "100", "200") }
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { compound=true; %s\n", pick("", "rankdir=LR", "rankdir=BT", "splines=polyline", "ordering=out"))
	nodes := rapid.IntRange(1, 7).Draw(t, "nodes")
	for v := range nodes {
		node := fmt.Sprintf(`%d [pos="%s" %s]`, v, pick("", place()), pick("", "shape=point", "shape=diamond", `shape=record label="<p>x|y"`, "xlabel=x"))
		fmt.Fprintf(&b, pick("%s\n", "%s\n", "subgraph cluster_a { label=A; %s }\n", "{ rank=same; 0; %s }\n"), node)
	}
	for range rapid.IntRange(0, 9).Draw(t, "edges") {
		end, bend := rapid.IntRange(0, nodes-1), place()
		fmt.Fprintf(&b, "%d -> %d [%s %s]\n", end.Draw(t, "tail"), end.Draw(t, "head"),
			pick("", "", `pos="`+strings.Repeat(bend+" ", 3)+place()+`"`, `pos="`+bend+" "+place()+" "+place()+" "+place()+`"`),
			pick("", "label=l", "dir=both", "headport=n", "lhead=cluster_a", "upe_out=1", "upe_out=2"))
	}
	return b.String() + "}\n"
}

func TestMessyDrawings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := parsed(t, []byte(messyDrawing(t)))
		file = parsed(t, encoded(t, file.Convert(Options{To: graphFormats.Draw(t, "from")})))
		o := optionsOf(rapid.Uint8().Draw(t, "flags"))
		if rapid.IntRange(0, 3).Draw(t, "layout") == 3 {
			o.Layout = parsed(t, []byte(messyDrawing(t)))
			t.Logf("layout:\n%s", o.Layout.raw)
		}
		t.Logf("options %+v, input:\n%s", o, file.raw)
		extendAndReread(t, file, o)
	})
}

func extendAndReread(t failer, file *File, o Options) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	outcome, err := file.Extend(ctx, o)
	var out []byte
	if err == nil {
		out, _, err = outcome.Encode(t.Context(), WriteOptions{})
	}
	if _, refused := errors.AsType[*core.InputError](err); refused || errors.Is(err, ErrNoDrawing) {
		return
	} else if err != nil {
		t.Fatalf("%v", err)
	}
	if o.To == SVG || len(file.Drawings()) == 0 {
		return
	}
	again := parsed(t, out).Drawings()
	if len(again) != len(file.Drawings()) {
		t.Fatalf("%d graphs became %d:\n%s", len(file.Drawings()), len(again), out)
	}
	for _, d := range again {
		for _, n := range d.Nodes {
			if n.Placement != core.Pinned {
				t.Fatalf("node %q is not drawn:\n%s", n.ID, out)
			}
		}
		for i := range d.Edges {
			if !d.Drawn(i) {
				t.Fatalf("edge %d is not drawn:\n%s", i, out)
			}
		}
	}
}
