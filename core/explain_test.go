package core

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core/internal/explain/conflict"
)

// sourced puts node v on line v+1, and edge i on line i+101.
func sourced(d *Drawing) *Drawing {
	for v := range d.Nodes {
		d.Nodes[v].Source.Line = int32(v + 1)
	}
	for i := range d.Edges {
		d.Edges[i].Source.Line = int32(i + 101)
	}
	return d
}

func wantMessages(t *testing.T, messages []Message, want ...string) {
	t.Helper()
	lines := mapAll(messages, func(m Message) string { return fmt.Sprintf("%d %s: %s", m.Source.Line, m.Severity, m.Text) })
	if got := strings.Join(lines, "\n"); got != strings.Join(want, "\n") {
		t.Errorf("got\n%s\nwant\n%s", got, strings.Join(want, "\n"))
	}
}

const (
	adviceRelax     = "--relax finishes it by moving as little as it can; "
	adviceBackward  = "--best-effort draws it anyway, with a few edges running backward"
	adviceCrossings = "--best-effort draws it anyway, with a few crossings; -T svg shows the conflict"
	closedDiamond   = "s 0,400; l -200,200; r 200,200; t 0,0; s=l; s=r; l=t; r=t; in 0,200; out 500,-100; "
)

func TestConflictMessages(t *testing.T) {
	for text, want := range map[string][]string{
		"a-b; b-c; c-a": {
			`101 error: impossible: "a" -> "b" -> "c" -> "a" is a cycle, so its edges cannot all run down`,
			"0 note: " + adviceBackward,
		},
		"a-b; b-c; c-d; d-e; e-f; f-g; g-h; h-i; i-a": {
			`101 error: impossible: "a" -> "b" -> "c" -> "d" -> "e" -> (4 more) -> "a" is a cycle, so its edges cannot all run down`,
			"0 note: " + adviceBackward,
		},
		"a 0,0; b 0,200; a-m; m-b": {
			`101 error: impossible: "a" -> "m" -> "b" must run down, but "b" is pinned above "a"`,
			`1 note: "a" is pinned here`, `2 note: "b" is pinned here`,
			"0 note: --direction up works with nothing moved; " + adviceRelax + adviceBackward,
		},
		"a 0,0; b 200,0; a-b": {
			`101 error: impossible: "a" -> "b" must run down, but "b" is pinned level with "a"`,
			`1 note: "a" is pinned here`, `2 note: "b" is pinned here`,
			"0 note: --direction right works with nothing moved; " + adviceRelax + adviceBackward,
		},
		"a-x; a-y; a-z; b-x; b-y; b-z; c-x; c-y; c-z": {
			`101 error: impossible: the graph is not planar: the paths between "a", "x", "y", "z", "b" and "c" cross in any drawing`,
			`101 note: to be drawn: "a" -> "x", "a" -> "y", "a" -> "z", "b" -> "x", "b" -> "y" and 4 more`,
			"0 note: " + adviceCrossings,
		},
		closedDiamond + "in-out": {
			`105 error: impossible: "out" is walled off from "in": the edge between them cannot run down past 2 drawn edges without a crossing`,
			`103 note: in the way: "l" -> "t" and "r" -> "t"`, `5 note: pinned: "in" and "out"`,
			"0 note: " + adviceRelax + adviceCrossings,
		},
		closedDiamond + "in-m; m-out": {
			`7 error: impossible: "m" is walled in: wherever it goes, its 2 new edges cannot run down past 2 drawn edges without a crossing`,
			`105 note: to be drawn: "in" -> "m" and "m" -> "out"`,
			`103 note: in the way: "l" -> "t" and "r" -> "t"`, `5 note: pinned: "in" and "out"`,
			"0 note: " + adviceRelax + adviceCrossings,
		},
		"a 0,200; b 200,200; c 200,0; d 0,0; a-c; b-d": {
			`101 error: impossible: with the pins where they are, 2 new edges cannot run down without a crossing`,
			`101 note: to be drawn: "a" -> "c" and "b" -> "d"`, `1 note: pinned: "a", "b", "c" and "d"`,
			"0 note: " + adviceRelax + adviceCrossings,
		},
		"a 0,400; b 0,0; c 0,200; a=b; c-d": {
			`101 warning: the drawn part is not upward planar: "a" -> "b" runs through "c"`,
			`102 error: impossible: "c" lies exactly on the drawn edge "a" -> "b", which its new edge "c" -> "d" may not touch`,
			`3 note: "c" is pinned here`, `101 note: the drawn edge "a" -> "b" is here`,
			"0 note: " + adviceRelax + adviceCrossings,
		},
	} {
		wantMessages(t, mustExtend(t, sourced(diagram(t, text)), Options{}, Impossible).Messages, want...)
	}
}

func TestFixedOrderMessage(t *testing.T) {
	d := sourced(diagram(t, "a-b; a-b"))
	d.Edges[0].OutRank, d.Edges[1].OutRank = Rank{1, true}, Rank{2, true}
	d.Edges[0].InRank, d.Edges[1].InRank = Rank{2, true}, Rank{1, true}
	wantMessages(t, mustExtend(t, d, Options{}, Impossible).Messages,
		`101 error: impossible: the fixed order of edges cannot hold (upe_out at "a"; upe_in at "b")`,
		`101 note: to be drawn: "a" -> "b" and "a" -> "b"`, "0 note: "+adviceCrossings)
}

func TestNoAdviceToRelaxWhereThatCannotHelp(t *testing.T) {
	d := diagram(t, "a 0,0; x 0,200; a-x; a-y; a-z; b-x; b-y; b-z; c-x; c-y; c-z")
	messages := mustExtend(t, d, Options{}, Impossible).Messages
	wantMessages(t, messages[len(messages)-1:], "0 note: "+adviceBackward)
	if messages = mustExtend(t, d, Options{Relax: true}, Impossible).Messages; !mentions(messages, "--relax does not help") {
		t.Errorf("no word on --relax in %v", messages)
	}
}

func TestMessageForAConflictCutShort(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d := diagram(t, "a 0,200; b 200,200; c 200,0; d 0,0; a-c; b-d")
	messages := explainConflict(ctx, d, Down, Options{}, conflict.Find(ctx, figureOf(d, turnFor(Down)), nil))
	wantMessages(t, messages[3:],
		"0 note: time ran out before this conflict was made as small as can be; --timeout allows more",
		"0 note: --relax looks for the fewest pins to release; "+adviceCrossings)
}

func TestFlawAndReleaseMessages(t *testing.T) {
	d := sourced(diagram(t, "a 0,200; b 200,200; c 200,0; d 0,0; e 500,-200; a=c; b=d; a=b; e=c"))
	wantMessages(t, mustExtend(t, d, Options{}, Extended).Messages,
		`101 warning: the drawn part is not upward planar: "a" -> "c" crosses "b" -> "d" (in all, 1 crossing, 1 backward edge and 1 sideways edge)`)
	wantMessages(t, explainRelease(d, &Release{Nodes: []int{1, 4}, Edges: []int{0}}),
		`2 warning: released 2 pinned nodes: "b" and "e"`, `101 warning: rerouted 1 drawn edge: "a" -> "c"`,
		"0 note: time ran out before this was shown to be the least that would do; --timeout allows more")
}

func TestUndecidedNamesFreeNodes(t *testing.T) {
	const standIn = 3
	messages := explainUndecided(sourced(diagram(t, "a 0,0; a-b; b-c")), []int32{0, 1, 2, standIn})
	wantMessages(t, messages[1:2], `2 note: the hard part is around "b" and "c"`)
}

func TestNames(t *testing.T) {
	long := strings.Repeat("word ", 20)
	d := &Drawing{
		Nodes: []Node{
			{ID: "n0", Label: "two\nlines\n"}, {ID: "n1", Label: "twin"}, {ID: "n2", Label: "twin"}, {ID: "n3"}, {},
			{ID: "n5", Label: "Title\n" + long}, {ID: "n6", Label: "Title\n" + long + "more"},
			{ID: "n7", Label: "/a/very/long/path/to/some/folder/with/a/file.go"}, {ID: "n8", Label: "\x1b[2J"},
		},
		Groups: []Group{{ID: "cluster_a", Label: &Label{Text: "Team"}}},
		Edges:  []Edge{{Tail: 3, Head: NoNode, HeadGroup: 1}},
	}
	for v, want := range []string{
		`"two lines"`, `"twin" (id "n1")`, `"twin" (id "n2")`, `"n3"`, "#4", `"Title…" (id "n5")`, `"Title…" (id "n6")`,
		`"/a/very/long…me/folder/with/a/file.go"`, `"\x1b[2J"`, "a group",
	} {
		if got := d.nodeName(v); got != want {
			t.Errorf("node %d is %s, want %s", v, got, want)
		}
	}
	if got := d.edgeName(0); got != `"n3" -> group "Team"` {
		t.Errorf("the edge is %s", got)
	}
}
