package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

func encoded(t failer, o *Outcome) []byte {
	t.Helper()
	data, _, err := o.Encode(t.Context(), WriteOptions{})
	if err != nil {
		t.Fatalf("%s: %v %v", o.Verdict, err, o.Messages)
	}
	return data
}

func extended(t failer, f *File, o Options) []byte {
	t.Helper()
	outcome, err := f.Extend(context.Background(), o)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return encoded(t, outcome)
}

func parsed(t failer, data []byte) *File {
	t.Helper()
	f, err := Parse(data, ReadOptions{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, data)
	}
	return f
}

// samePlaces checks that the two files have the same nodes and edges, and that
// whatever is pinned in before is there in after.
func samePlaces(t failer, before, after *File) {
	t.Helper()
	b, a := before.Drawings()[0], after.Drawings()[0]
	if len(a.Nodes) != len(b.Nodes) || len(a.Edges) != len(b.Edges) {
		t.Fatalf("%d nodes and %d edges became %d and %d:\n%s", len(b.Nodes), len(b.Edges), len(a.Nodes), len(a.Edges), after.raw)
	}
	byID := map[string]core.Node{}
	for _, n := range a.Nodes {
		byID[n.ID] = n
	}
	for _, n := range b.Nodes {
		now, found := byID[n.ID]
		moved := now.Placement != core.Pinned || math.Hypot(now.Pos.X-n.Pos.X, now.Pos.Y-n.Pos.Y) > 1e-6
		if !found || now.Label != n.Label || n.Placement == core.Pinned && moved {
			t.Fatalf("node %+v became %+v:\n%s", n, now, after.raw)
		}
	}
}

// partlyDrawnTree gives DOT for a tree with awkward names and a few pins, which always has an extension.
func partlyDrawnTree(t *rapid.T) string {
	names := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{
		"a", "b", "c", "node", "two words", `say \"hi\"`, "<&>", "crème", "緑", "1.0", "x::y", "-->", "]]>",
	}), 2, 9, rapid.ID).Draw(t, "names")
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { rankdir=TB; node [shape=%s]\n", rapid.SampledFrom([]string{"box", "ellipse", "diamond"}).Draw(t, "shape"))
	fmt.Fprintf(&b, "\"%s\" [pos=\"10,600\"]\n", names[0])
	fmt.Fprintf(&b, "\"%s\" [pos=\"%d,0.5\"]\n", names[len(names)-1], rapid.IntRange(-300, 300).Draw(t, "x"))
	for v := 1; v < len(names); v++ {
		fmt.Fprintf(&b, "\"%s\" -> \"%s\"\n", names[rapid.IntRange(0, v-1).Draw(t, "parent")], names[v])
	}
	return b.String() + "}\n"
}

var graphFormats = rapid.SampledFrom([]Format{DOT, GraphML})

func TestConversionThereAndBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := parsed(t, []byte(partlyDrawnTree(t)))
		there := parsed(t, encoded(t, source.Convert(Options{To: GraphML})))
		back := parsed(t, encoded(t, there.Convert(Options{To: DOT})))
		samePlaces(t, source, there)
		samePlaces(t, source, back)
		samePlaces(t, back, source)
	})
}

func TestAttributesComeBackAsWritten(t *testing.T) {
	for _, statement := range []string{
		`a [regular=1, shape=box]`, `a [height=0, shape=point]`, `a [shape=record, label="two words"]`, `a -> b [lhead=nowhere]`,
	} {
		there := parsed(t, encoded(t, parsed(t, []byte("digraph {"+statement+"}")).Convert(Options{To: GraphML})))
		if back := string(encoded(t, there.Convert(Options{To: DOT}))); !strings.Contains(back, statement) {
			t.Errorf("%s came back as\n%s", statement, back)
		}
	}
}

func TestExtensionKeepsPinsAndSettles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := parsed(t, []byte(partlyDrawnTree(t)))
		source = parsed(t, encoded(t, source.Convert(Options{To: graphFormats.Draw(t, "from")})))
		out := extended(t, source, Options{To: graphFormats.Draw(t, "to")})
		result := parsed(t, out)
		samePlaces(t, source, result)
		if again := extended(t, result, Options{}); !bytes.Equal(again, out) {
			t.Fatalf("a second run changed\n%s\ninto\n%s", out, again)
		}
	})
}

func TestLayoutInEitherFormatLeavesNothingToDraw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := parsed(t, []byte(partlyDrawnTree(t)))
		earlier := parsed(t, extended(t, source, Options{To: graphFormats.Draw(t, "layout")}))
		source = parsed(t, encoded(t, source.Convert(Options{To: graphFormats.Draw(t, "from")})))
		outcome, err := source.Extend(context.Background(), Options{To: graphFormats.Draw(t, "to"), Layout: earlier})
		if err != nil || len(outcome.Results[0].NewNodes)+len(outcome.Results[0].NewEdges) > 0 {
			t.Fatalf("%v, %+v", err, outcome)
		}
		samePlaces(t, earlier, parsed(t, encoded(t, outcome)))
	})
}

func TestDrawnRoutesReachDOTAsInAPlainConversion(t *testing.T) {
	yEd := parsed(t, extended(t, parsed(t, []byte("digraph { a -> {b c d} -> e; a -> e }")), Options{To: GraphML}))
	plain := parsed(t, encoded(t, yEd.Convert(Options{To: DOT}))).Drawings()[0]
	for i, e := range parsed(t, extended(t, yEd, Options{To: DOT})).Drawings()[0].Edges {
		if !e.Route.Equal(plain.Edges[i].Route) {
			t.Errorf("edge %d: %v, but converted alone %v", i, e.Route, plain.Edges[i].Route)
		}
	}
}

func TestLineEndsAreKept(t *testing.T) {
	for _, input := range []string{dotWith("", "b"), graphMLWith(xmlHeader("UTF-8"), "b")} {
		f := parsed(t, []byte(strings.ReplaceAll(input, "\n", "\r\n")))
		for _, to := range []Format{DOT, GraphML} {
			if out := extended(t, f, Options{To: to}); bytes.Count(out, []byte("\n")) != bytes.Count(out, []byte("\r\n")) {
				t.Errorf("%s as %s: %q", f.Format(), to, out)
			}
		}
	}
}

func TestLoneCarriageReturns(t *testing.T) {
	input := "// a comment\n" + dotWith("", "b")
	want := bytes.ReplaceAll(extended(t, parsed(t, []byte(input)), Options{}), []byte("\n"), []byte("\r"))
	if got := extended(t, parsed(t, []byte(strings.ReplaceAll(input, "\n", "\r"))), Options{}); !bytes.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCompression(t *testing.T) {
	packed := must(pack([]byte(graphMLWith("", "b"))))
	packed[4] = 1 // a time in the header, which only the input's own bytes have
	f := parsed(t, packed)
	if !bytes.Equal(encoded(t, f.Convert(Options{})), packed) {
		t.Error("an unchanged file was packed anew")
	}
	for _, c := range []struct {
		to   Format
		how  Compression
		want bool
	}{{GraphML, AsInput, true}, {GraphML, Uncompressed, false}, {DOT, AsInput, false}, {DOT, Gzip, true}} {
		out, _, err := must(f.Extend(t.Context(), Options{To: c.to})).Encode(t.Context(), WriteOptions{Compression: c.how})
		if err != nil || isGzip(out) != c.want || parsed(t, out).Format() != c.to {
			t.Errorf("%+v: %v, %q", c, err, out)
		}
	}
}

func TestOneImpossibleGraphSettlesTheFile(t *testing.T) {
	f := parsed(t, []byte("digraph { a -> b } digraph { a -> b -> a }"))
	outcome := must(f.Extend(t.Context(), Options{}))
	if _, _, err := outcome.Encode(t.Context(), WriteOptions{}); outcome.Verdict != core.Impossible || !errors.Is(err, ErrNoDrawing) {
		t.Errorf("%s, %v", outcome.Verdict, err)
	}
	if picture := extended(t, f, Options{To: SVG}); !bytes.Contains(picture, []byte("<svg")) {
		t.Errorf("no picture: %s", picture)
	}
}
