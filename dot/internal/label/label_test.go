package label

import (
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"pgregory.net/rapid"
)

var (
	font  = Font{Size: 14}
	names = &Names{Graph: "g", Node: "n", IsNode: true}
)

func TestPlain(t *testing.T) {
	for raw, want := range map[string]string{
		`\N of \G`: "n of g", `\\N \T`: `\N T`, `a\lb\l`: "a\nb", `a\n\n`: "a\n", `end\`: "end",
		"&lt;&eacute;&#65;&#x42;&nope;&amp": "<éAB&nope;&amp",
	} {
		if got := ParsePlain(names.Expand(raw), font).Text(); got != want {
			t.Errorf("%s: got %q, want %q", raw, got, want)
		}
	}
	edge := Names{Tail: "a", Head: "b", Operator: "->"}
	if got := edge.Expand(`\E \T \H \N`); got != `a->b a b \N` {
		t.Errorf("got %q", got)
	}
}

func TestEscapesCannotSquareTheSize(t *testing.T) {
	long := Names{Node: strings.Repeat("n", 10000), IsNode: true}
	if got := len(long.Expand(strings.Repeat(`\N`, 10000))); got > 50000 {
		t.Errorf("%d bytes", got)
	}
}

func TestEscapedTextStaysText(t *testing.T) {
	pieces := rapid.SampledFrom([]string{`\`, "N", "n", "l", "\n", "&", "amp;", "#92;", " ", "{", "|", "<", ">", "é"})
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 0, 8).Draw(t, "pieces"), "")
		align := core.Alignment(rapid.IntRange(0, 2).Draw(t, "align"))
		if got := ParsePlain(names.Expand(Escape(text, align, false)), font).Text(); got != text {
			t.Fatalf("%q came back as %q", text, got)
		}
		record, err := ParseRecord(Escape(text, align, true), names, font, true, core.Size{})
		if err != nil || record.Text() != text {
			t.Fatalf("%q does not survive in a record: %v", text, err)
		}
	})
}

func describe(fields []Field) string {
	var parts []string
	for _, f := range fields {
		parts = append(parts, fmt.Sprintf("%s<%s>%.0f", f.Text, f.Port, f.Box))
	}
	return strings.Join(parts, " ")
}

func TestRecordFields(t *testing.T) {
	record, err := ParseRecord(`<p> x |{ x | x <q r> }`, names, font, true, core.Size{W: 16, H: 8})
	if err != nil {
		t.Fatal(err)
	}
	record.Size(Roomy)
	want := "x<p>{{-50 -30} {0 30}} x<>{{0 0} {50 30}} x<q r>{{0 -30} {50 0}}"
	if got := strings.ReplaceAll(describe(record.Fields(Around(core.Point{}, core.Size{W: 100, H: 60}))), "-0", "0"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, bad := range []string{"{a", "a{b}", "<a", "a>", "{a}b", strings.Repeat("{", 2*maxDepth), strings.Repeat("|", maxParts)} {
		if _, err := ParseRecord(bad, names, font, true, core.Size{}); err == nil {
			t.Errorf("%.20s was accepted", bad)
		}
	}
}

func TestTableWithSpans(t *testing.T) {
	const cell = `fixedsize="true" width="20" height="10"`
	table, err := ParseHTML(`<TABLE border="0" cellspacing="0"><!-- <td> -->
		<tr><td rowspan="2" port="a" `+cell+`>a</td><td `+cell+`><b>b</b></td></tr>
		<tr><td `+cell+`>c<br/>&amp;</td></tr><tr><td colspan="2" `+cell+`>\N</td></tr></TABLE>`, names, font)
	if err != nil {
		t.Fatal(err)
	}
	fields := table.Fields(Around(core.Point{}, table.Size(Roomy)))
	want := "<>{{-20 -15} {20 15}} a<a>{{-20 0} {0 10}} b<>{{0 5} {20 15}} c\n&<>{{0 -5} {20 5}} n<>{{-10 -15} {10 -5}}"
	if got := describe(fields); got != want || !fields[2].Look.First.Bold {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, bad := range []string{"<b>a", "a</b>", "<b><i></b></i>", strings.Repeat("<b>", 2*maxDepth)} {
		if _, err := ParseHTML(bad, names, font); err == nil {
			t.Errorf("%.20s was accepted", bad)
		}
	}
}
