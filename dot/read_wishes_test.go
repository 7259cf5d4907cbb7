package dot

import (
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

func TestRows(t *testing.T) {
	for statements, want := range map[string]struct {
		same [][]int
		ends []core.EndRow
	}{
		`a; {rank=min; b} {rank=sink; c d}`:                           {ends: []core.EndRow{{Nodes: []int{1}}, {Nodes: []int{2, 3}, Last: true, Alone: true}}},
		`a; subgraph cluster { b {rank=source; c} }`:                  {ends: []core.EndRow{{Nodes: []int{2}, Alone: true, Group: 1}}},
		`{a b} rank=same; c -> {d e}`:                                 {same: [][]int{{3, 4}}},
		`subgraph cluster { rank=same; a; b; {c d} }`:                 {same: [][]int{{2, 3}}},
		`newrank=true; subgraph cluster { rank=same; a; b; {c d} }`:   {same: [][]int{{0, 1, 2, 3}}},
		`{rank=same; a {rank=max; b}}`:                                {same: [][]int{{0, 1}}},
		`newrank=true; {rank=same; a {rank=max; b}}`:                  {same: [][]int{{0, 1}}, ends: []core.EndRow{{Nodes: []int{1}, Last: true}}},
		`newrank=true; rank=same; a; b`:                               {same: [][]int{{0, 1}}},
		`rank=same; a; b; {rank=""; c d} {rank=SAME; e f} {rank=min}`: {},
	} {
		d := drawing(t, statements)
		check(t, statements, d.SameRow, want.same)
		check(t, statements, d.EndRows, want.ends)
	}
}

func TestEdgeWishes(t *testing.T) {
	d := drawing(t, `a [group=spine]; a -> b [minlen=1, weight=1, constraint=true]
		a:sw -> b [constraint=no, minlen=3.7, weight=0.5, headclip=false, sametail=x, samehead=x]`)
	usual, e := d.Edges[0], d.Edges[1]
	check(t, "usual", []any{usual.Unconstrained, usual.MinRows == nil, usual.Weight == nil}, []any{false, true, true})
	check(t, "rows", []any{e.Unconstrained, *e.MinRows, *e.Weight}, []any{true, 3, 0.0})
	check(t, "joints", []core.Joint{e.TailJoint, e.HeadJoint}, []core.Joint{{Side: core.SouthWest, Shared: "tail x"}, {ToCenter: true, Shared: "head x"}})
	check(t, "column", d.Nodes[0].Column, "spine")
}

func TestPinsAreFixed(t *testing.T) {
	d := drawing(t, `layout=nop; a [pos="0,0!"]; b [pos="0,90", pin=true]; c [pos="90,0"]; d [pin=true]`)
	for v, want := range []bool{true, true, false, false} {
		check(t, d.Nodes[v].ID, d.Nodes[v].Fixed, want)
	}
}

func TestOnlyTablePortsIgnoreCase(t *testing.T) {
	d := read(t, `digraph { r [shape=record, label="<Up>|"]; t [label=<<table><tr><td port="Up">x</td></tr></table>>]; r:up -> t:uP:w }`)
	e := d.Drawings()[0].Edges[0]
	check(t, "found", []any{e.TailPort != nil, e.HeadPort != nil, e.HeadJoint.Side}, []any{false, true, core.West})
	checkMessage(t, d, `node "r" has no port "up"`)
}

func TestClustersInheritMarginAndTitlePlace(t *testing.T) {
	d := drawing(t, `labeljust=right; subgraph cluster_a { margin=30; labelloc=bottom; subgraph cluster_b { b } } subgraph cluster_c { c }`)
	inner, other := d.Groups[1], d.Groups[2]
	check(t, "inner", []any{inner.Margin, inner.LabelBelow, inner.LabelAlign}, []any{30.0, true, core.AlignRight})
	check(t, "other", []any{other.Margin, other.LabelBelow}, []any{0.0, false})
	check(t, "clusterrank", len(drawing(t, `clusterrank=none; subgraph cluster { a }`).Groups), 0)
}

func TestSplines(t *testing.T) {
	check(t, "ortho", drawing(t, "splines=ortho").RightAngles, true)
	d := read(t, `digraph { splines=none; a -> b }`)
	check(t, "hidden", d.Drawings()[0].Edges[0].Style.Invisible, true)
	if text := splice(t, d, allCompleted(d)...); strings.Contains(text, "a -> b [") {
		t.Errorf("the edge has a route in %s", text)
	}
}

func TestEndLabelsHaveSizesAndPlaces(t *testing.T) {
	d := read(t, `digraph { a -> b [taillabel=1, headlabel=1, tail_lp="3,4", labelfontsize=40] }`)
	result := completed(d.Drawings()[0])
	ends := *result.Edges[0].EndLabels
	if ends.TailSize.H < 40 || *ends.TailPos != pt(3, 4) || ends.HeadPos != nil || result.Edges[0].Style != nil {
		t.Errorf("got %+v", ends)
	}
	ends.TailPos, ends.HeadPos = nil, new(pt(5, 6))
	result.Edges[0].EndLabels = &ends
	check(t, "written", *read(t, splice(t, d, result)).Drawings()[0].Edges[0].EndLabels, ends)
}

func TestAnotherEngineIsNamed(t *testing.T) {
	checkMessage(t, read(t, `digraph { layout=circo; a }`), "is not followed")
	checkMessage(t, read(t, `digraph { layout=dot; a }`), "")
}

func TestARowTakesItsNodesOutOfAClusterUnlessNewrank(t *testing.T) {
	for statements, want := range map[string]core.GroupID{
		`subgraph cluster { a; b } {rank=same; a; c}`:                              core.NoGroup,
		`subgraph cluster_1 { subgraph cluster_2 { a; b } {rank=min; a} }`:         1,
		`subgraph cluster { {rank=same; a; b} }`:                                   1,
		`newrank=true; subgraph cluster { a; b } {rank=same; a; c}`:                1,
		`subgraph cluster { bb="0,0,200,99"; a [pos="50,50"] } {rank=same; a; c}`:  1,
		`subgraph cluster { bb="0,0,200,99"; a [pos="300,50"] } {rank=same; a; c}`: core.NoGroup,
	} {
		check(t, statements, drawing(t, statements).Nodes[0].Group, want)
	}
}
