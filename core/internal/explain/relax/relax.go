// Package relax finds the least of the drawn part to give up so that an
// impossible figure can be drawn.
package relax

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// A Release is what has to be given up.
type Release struct {
	// Nodes lose their pins, and with them the routes of their edges.
	Nodes []int32
	// Edges lose their routes although both their ends stay.
	Edges []int32
	// Possible reports that the figure can be drawn after this release.
	Possible bool
	// Fewest reports that the search ran to its end: no smaller release would
	// do or, without Possible, none at all.
	Fewest bool
}

// Apply returns a copy of f in which the released nodes are free, but wish to
// stay where they were, and their edges and the released ones are undrawn.
func (r Release) Apply(f *figure.Figure) *figure.Figure {
	f = f.Clone()
	for _, v := range r.Nodes {
		n := &f.Nodes[v]
		n.Pinned, n.Homed, n.Outside = false, true, unplaced(n.Outside)
	}
	for _, i := range r.Edges {
		undraw(f, &f.Edges[i])
	}
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Drawn && (!f.Nodes[e.Tail].Pinned || !f.Nodes[e.Head].Pinned) {
			undraw(f, e)
		}
	}
	return f
}

func undraw(f *figure.Figure, e *figure.Edge) {
	e.Drawn, e.Route, e.Label = false, figure.Route{}, unplaced(e.Label)
	if n := &f.Nodes[e.Tail]; n.StandIn {
		n.Pinned, n.Group = false, e.TailGroup
	}
	if n := &f.Nodes[e.Head]; n.StandIn {
		n.Pinned, n.Group = false, e.HeadGroup
	}
}

func unplaced(l *figure.Label) *figure.Label {
	if l == nil {
		return nil
	}
	return &figure.Label{Half: l.Half}
}

// Fewest releases as few pinned nodes as make the impossible f possible, and then
// as few drawn edges. The suspects are nodes near the trouble, if any are known. If
// the context ends, the release is the best found by then.
//
// It is an implicit hitting set search (Moreno-Centeno and Karp): whatever is
// released must touch every conflict seen so far, so the cheapest way to do so
// is a lower bound, and either works or shows a new conflict. A first answer
// takes some hundred decisions; the proof that it is least can take exponential time.
func Fewest(ctx context.Context, f *figure.Figure, suspects []int32) Release {
	s, err := newSearch(ctx, f)
	if err != nil {
		return Release{}
	}
	if len(suspects) > 0 {
		s.discover(f, suspects)
	}
	if s.dive(nil); !s.found {
		verdict, items := s.rescue(math.MaxInt, 0)
		if verdict != plan.Yes {
			return Release{Fewest: verdict == plan.No}
		}
		s.trim(items)
	}
	finished := s.prove(true) && s.prove(false)
	r := s.release(s.best)
	r.Possible, r.Fewest = true, finished
	return r
}

// Helps says whether any release makes f possible, if a short search can tell.
func Helps(ctx context.Context, f *figure.Figure) plan.Verdict {
	const mostItems, mostConflicts = 2000, 24
	if len(f.Nodes)+len(f.Edges) > mostItems {
		return plan.Undecided
	}
	s, err := newSearch(ctx, f)
	if err != nil {
		return plan.Undecided
	}
	verdict, _ := s.rescue(mostConflicts, s.briefly()/4)
	return verdict
}

// release turns items into nodes and edges.
func (s *search) release(items []item) Release {
	var r Release
	items = slices.Sorted(slices.Values(items))
	for _, it := range items {
		if !s.isEdge(it) {
			r.Nodes = append(r.Nodes, int32(it))
			continue
		}
		e := s.edge(it)
		_, tail := slices.BinarySearch(r.Nodes, e.Tail)
		if _, head := slices.BinarySearch(r.Nodes, e.Head); !tail && !head {
			r.Edges = append(r.Edges, s.edgeOf(it))
		}
	}
	return r
}
