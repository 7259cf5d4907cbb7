package relax

import (
	"slices"

	"github.com/upe/upe/core/internal/plan"
)

// dive adds to a release, a conflict at a time, until it works or cannot be
// mended. That gives an answer early, and many clauses for one lower bound. It
// reports false if the solver gave no answer. The suspects save it the first decision.
func (s *search) dive(items []item, suspects []int32) bool {
	if len(suspects) > 0 {
		s.learn(s.f, suspects)
	}
	const workBeforeHaste = 2_000_000
	patience := min(256, max(8, workBeforeHaste/(1+len(s.chosen))))
	for step := 0; ; step++ {
		verdict, c := s.try(items, 0)
		switch {
		case verdict == plan.Undecided || s.ctx.Err() != nil:
			return false
		case verdict == plan.Yes:
			s.trim(items)
			return true
		case len(c.items) == 0 || s.found && step >= patience:
			return true
		case step < patience:
			items = append(items, s.likeliest(c))
		default: // there are too many conflicts to take them one by one
			items = s.spread(items, c, 1<<min(30, 4*(step-patience)/patience))
		}
	}
}

// likeliest picks the cheapest item of a clause, and of those the one that has been in most conflicts.
func (s *search) likeliest(c *clause) item {
	best := c.items[0]
	for _, it := range c.items {
		if s.harmless(it) == s.harmless(best) && s.costOf(it) == s.costOf(best) && s.seen[it] > s.seen[best] {
			best = it
		}
	}
	return best
}

// spread adds the items of a clause to a release, and then the given number of pins nearest to them in the graph.
func (s *search) spread(items []item, c *clause, count int) []item {
	items = append(items, c.items...)
	s.choose(items, true)
	at, reached := s.f.Incidence(), make([]bool, len(s.f.Nodes))
	for queue := slices.DeleteFunc(slices.Clone(c.items), s.isEdge); len(queue) > 0 && count > 0; queue = queue[1:] {
		v := queue[0]
		if n := &s.f.Nodes[v]; n.Pinned && !n.StandIn && !s.chosen[v] {
			items, count = append(items, v), count-1
		}
		for _, e := range at.At(int32(v)) {
			if far := s.f.Edges[e].Other(int32(v)); !reached[far] {
				queue, reached[far] = append(queue, item(far)), true
			}
		}
	}
	s.choose(items, false)
	return items
}

// trim takes back from a working release what it can do without: nodes first, and the oldest first.
func (s *search) trim(items []item) {
	open := slices.Concat(slices.DeleteFunc(slices.Clone(items), s.isEdge),
		slices.DeleteFunc(slices.Clone(items), func(it item) bool { return !s.isEdge(it) }))
	var kept []item
	for size := 1; len(open) > 0 && s.ctx.Err() == nil; {
		size = min(size, len(open))
		if verdict, _ := s.try(slices.Concat(kept, open[size:]), s.briefly()); verdict == plan.Yes {
			open, size = open[size:], 2*size
		} else if size > 1 {
			size /= 2
		} else {
			kept, open = append(kept, open[0]), open[1:]
		}
	}
}

// briefly is the solver's budget where an answer is welcome but not needed.
func (s *search) briefly() int64 { return 100_000 + 200*int64(len(s.chosen)) }
