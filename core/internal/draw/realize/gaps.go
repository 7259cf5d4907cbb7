package realize

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/poll"
)

// A gap is a stretch of a level line between two solid things, which are vertices
// and drawn edges, with the free edges that pass through it.
type gap struct {
	y           float64
	left, right item // none where the line is open
	first, last item // of the free edges, if there are any
	count       int32
	// parts marks a gap that must hold parallel edges apart.
	parts bool
}

// An event is an item at whose height the line is looked at: a vertex, or a free edge that has a twin.
type event struct {
	y      float64
	column int32
}

// A gapSweep moves a level line upward over the events.
type gapSweep struct {
	graph
	ordering
	// solid and free hold the columns of what is on the line.
	solid, free orderedSet
	counts      tally
	gaps        []gap
}

// findGaps lists the gaps on either side of each vertex, and at the middle of parallel
// edges, from the bottom up and from left to right. It costs O(n log n).
func findGaps(ctx context.Context, g graph, o ordering, y []float64) ([]gap, error) {
	s := gapSweep{graph: g, ordering: o, solid: newOrderedSet(g.items()), free: newOrderedSet(g.items()), counts: make(tally, g.items()+1)}
	for events, step := s.events(y), 0; len(events) > 0; step++ {
		if err := poll.Err(ctx, step); err != nil {
			return nil, err
		}
		count := 1
		for count < len(events) && events[count].y == events[0].y {
			count++
		}
		s.pass(events[:count])
		events = events[count:]
	}
	return s.gaps, nil
}

func (s *gapSweep) events(y []float64) []event {
	events := make([]event, 0, s.Order())
	twins := make([]int32, s.Order())
	for v := range int32(s.Order()) {
		events = append(events, event{y[v], s.column[v]})
		for _, e := range s.out.Of(v) {
			twins[s.Edges[e].Head]++
		}
		for _, e := range s.out.Of(v) {
			if edge := s.Edges[e]; !edge.Drawn && twins[edge.Head] > 1 {
				events = append(events, event{(y[v] + y[edge.Head]) / 2, s.column[s.edgeItem(e)]})
			}
		}
		for _, e := range s.out.Of(v) {
			twins[s.Edges[e].Head] = 0
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.y, b.y), cmp.Compare(a.column, b.column)) })
	return events
}

// pass takes the events of one height.
func (s *gapSweep) pass(events []event) {
	for _, ev := range events {
		if v := s.at[ev.column]; s.isVertex(v) {
			s.mark(s.in.Of(v), -1)
			s.solid.add(ev.column)
		}
	}
	for _, ev := range events {
		before, after := s.solid.before(ev.column), s.solid.after(ev.column)
		if s.isVertex(s.at[ev.column]) {
			s.add(ev.y, before, ev.column)
			s.add(ev.y, ev.column, after)
		} else {
			s.add(ev.y, before, after).parts = true
		}
	}
	for _, ev := range events {
		if v := s.at[ev.column]; s.isVertex(v) {
			s.solid.remove(ev.column)
			s.mark(s.out.Of(v), 1)
		}
	}
}

// mark puts edges on the line for 1, and takes them off for -1.
func (s *gapSweep) mark(edges []int32, change int32) {
	for _, e := range edges {
		column, set := s.column[s.edgeItem(e)], s.solid
		if !s.Edges[e].Drawn {
			set = s.free
			s.counts.add(column, change)
		}
		if change > 0 {
			set.add(column)
		} else {
			set.remove(column)
		}
	}
}

// add returns the gap between two columns, either of which may be none. It is new unless it was the last.
func (s *gapSweep) add(y float64, left, right int32) *gap {
	g := gap{y: y, left: none, right: none}
	if left != none {
		g.left = s.at[left]
	}
	if last := len(s.gaps) - 1; last >= 0 && s.gaps[last].y == y && s.gaps[last].left == g.left {
		return &s.gaps[last]
	}
	if right == none {
		right = int32(s.items())
	} else {
		g.right = s.at[right]
	}
	if g.count = s.counts.before(right) - s.counts.before(left+1); g.count > 0 {
		g.first, g.last = s.at[s.free.from(left+1)], s.at[s.free.before(right)]
	}
	s.gaps = append(s.gaps, g)
	return &s.gaps[len(s.gaps)-1]
}
