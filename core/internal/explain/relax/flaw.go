package relax

import (
	"slices"

	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/verify"
)

// A flaw is a liberty that drawn edges take and new ones may not: two that
// cross, or one, named twice, that runs backward or touches a node. It lasts
// while its edges stay drawn. That is why releasing more is not always a gain.
type flaw [2]item

// findFlaws lists each flaw under its edges.
func (s *search) findFlaws() error {
	m, err := arrange.Build(s.ctx, s.f)
	if err != nil || len(m.Flaws) == 0 {
		return err
	}
	s.flaws = map[item][]flaw{}
	add := func(a, b int32) {
		w := flaw{s.itemOf(a), s.itemOf(b)}
		if s.flaws[w[0]] = append(s.flaws[w[0]], w); a != b {
			s.flaws[w[1]] = append(s.flaws[w[1]], w)
		}
	}
	covered := make([]bool, len(s.f.Nodes))
	for _, found := range m.Flaws {
		if a, b := found.Edges[0], found.Edges[1]; b >= 0 {
			add(a, b)
		} else if a >= 0 {
			add(a, a)
		}
		for _, v := range found.Nodes {
			if v >= 0 {
				covered[v] = true
			}
		}
	}
	for i := range int32(len(s.f.Edges)) {
		if e := &s.f.Edges[i]; e.Drawn && (covered[e.Tail] || covered[e.Head]) {
			add(i, i)
		}
	}
	return s.eachCrossing(add)
}

// eachCrossing yields every pair of drawn edges that would not pass as new ones.
// The model's flaws leave out some pairs where three edges meet, and those inside boxes.
func (s *search) eachCrossing(yield func(a, b int32)) error {
	drawn := &figure.Figure{Nodes: slices.Clone(s.f.Nodes), Groups: s.f.Groups}
	var ids []int32
	for i, e := range s.f.Edges {
		if e.Drawn {
			drawn.Edges, ids = append(drawn.Edges, e), append(ids, int32(i))
		}
	}
	for v := range drawn.Nodes {
		if !drawn.Nodes[v].Pinned {
			drawn.Nodes[v] = figure.Node{Pinned: true}
		}
	}
	bare := drawn.Clone()
	for i := range bare.Edges {
		bare.Edges[i].Drawn = false
	}
	report, err := verify.Inspect(s.ctx, bare, drawn)
	for _, c := range report.Crossings {
		yield(ids[c.Edges[0]], ids[c.Edges[1]])
	}
	return err
}

// lostFlaws returns the flaws among the edges of a conflict that a release has ended.
// Were any other of its edges to stay drawn, that would be just one way to draw it anew.
func (s *search) lostFlaws(released *figure.Figure, edges []int32) (lost []flaw) {
	edges = slices.Sorted(slices.Values(edges))
	for _, i := range edges {
		if released.Edges[i].Drawn {
			continue
		}
		for _, w := range s.flaws[s.itemOf(i)] {
			if _, inside := slices.BinarySearch(edges, s.edgeOf(w[0]+w[1]-s.itemOf(i))); inside {
				lost = append(lost, w)
			}
		}
	}
	slices.SortFunc(lost, func(a, b flaw) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(lost)
}
