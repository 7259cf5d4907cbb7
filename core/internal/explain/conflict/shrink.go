package conflict

import (
	"context"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// A shrinker holds a part of a figure that is always impossible, and makes it smaller.
type shrinker struct {
	ctx    context.Context
	f      *figure.Figure
	edges  []int32 // nearest to the trouble first
	pinned []bool  // by node; the ends of drawn edges count as pinned whatever it says
	effort int64   // the solver's budget for each edge; zero is unlimited
	doubt  bool    // something was kept because the solver gave no answer

	local []int32 // scratch for [shrinker.graphOf]; all none between calls
}

// An oracle decides the part with the given edges, and may name nodes near the trouble.
type oracle func(edges []int32) (plan.Verdict, []int32)

// efforts let the easy deletions come first, which makes the hard ones easier.
var efforts = []int64{1_000, 50_000, 0}

func newShrinker(ctx context.Context, f *figure.Figure, edges []int32) *shrinker {
	s := &shrinker{
		ctx: ctx, f: f, edges: edges, effort: efforts[0],
		pinned: make([]bool, len(f.Nodes)), local: slices.Repeat([]int32{none}, len(f.Nodes)),
	}
	for v := range f.Nodes {
		s.pinned[v] = f.Nodes[v].Pinned
	}
	return s
}

func allEdges(f *figure.Figure) []int32 {
	edges := make([]int32, len(f.Edges))
	for i := range edges {
		edges[i] = int32(i)
	}
	return edges
}

func (s *shrinker) exact(edges []int32) (plan.Verdict, []int32) {
	const leastSize = 20
	verdict, near := Decide(s.ctx, s.extract(edges), s.effort*int64(leastSize+len(edges)))
	if len(near) == 0 {
		return verdict, nil
	}
	return verdict, instance.Pick(s.graphOf(edges).nodes, near)
}

// A thinner is a list of things to leave out as far as can be.
type thinner struct {
	open []int32 // tried from the end
	// drop leaves a batch out for good if the rest is impossible. It may remove more from open.
	drop func(batch []int32) plan.Verdict
	// keep learns that an item is needed. It may remove more from open.
	keep func(item int32)
}

// thin tries batches that grow after a success and shrink after a failure. What
// is needed in a part is needed in any smaller one, so one pass is enough.
func (s *shrinker) thin(t *thinner) {
	for _, s.effort = range efforts {
		var unsure []int32
		for size := len(t.open) / 4; len(t.open) > 0 && s.ctx.Err() == nil; {
			size = max(1, min(size, len(t.open)))
			rest := len(t.open) - size
			batch := slices.Clone(t.open[rest:])
			t.open = t.open[:rest]
			switch verdict := t.drop(batch); {
			case verdict == plan.No:
				size += (size + 1) / 2
			case size > 1:
				t.open, size = append(t.open, batch...), size/2
			case verdict == plan.Yes:
				t.keep(batch[0])
			default:
				unsure = append(unsure, batch[0])
			}
		}
		t.open = append(t.open, unsure...)
	}
	s.effort, s.doubt = efforts[0], s.doubt || len(t.open) > 0
}

func (s *shrinker) dropEdges(test oracle) {
	t, gone := &thinner{open: slices.Clone(s.edges)}, make([]bool, len(s.f.Edges))
	mark := func(edges []int32, value bool) {
		for _, e := range edges {
			gone[e] = value
		}
	}
	without := func(edges, these []int32) []int32 {
		mark(these, true)
		defer mark(these, false)
		return slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return gone[e] })
	}
	t.drop = func(batch []int32) plan.Verdict {
		rest := s.pruned(without(s.edges, batch))
		verdict, _ := test(rest)
		if verdict == plan.No {
			t.open, s.edges = without(t.open, without(s.edges, rest)), rest
		}
		return verdict
	}
	t.keep = func(e int32) {
		// Without any edge of a chain the rest of it dangles, so they are all needed alike.
		t.open = without(t.open, s.graphOf(s.edges).chain(int32(slices.Index(s.edges, e))))
	}
	s.thin(t)
}

func (s *shrinker) dropPins() {
	s.thin(&thinner{open: s.pins(), keep: func(int32) {}, drop: func(batch []int32) plan.Verdict {
		for _, v := range batch {
			s.pinned[v] = false
		}
		verdict, _ := s.exact(s.edges)
		for _, v := range batch {
			s.pinned[v] = verdict != plan.No
		}
		return verdict
	}})
}

// pins lists those that no drawn edge implies. A pin without an edge is never in the way, and is left out.
func (s *shrinker) pins() []int32 {
	g := s.graphOf(s.edges)
	var pins []int32
	for v, node := range g.nodes {
		if s.pinned[node] && !g.anchored[v] {
			pins = append(pins, node)
		}
	}
	slices.Sort(pins)
	return pins
}
