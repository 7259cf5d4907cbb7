package relax

import (
	"slices"

	"github.com/upe/upe/core/internal/model/plan"
)

// dive adds to a release, a conflict at a time, until it works or cannot be
// mended. That gives an answer early, and many clauses for one lower bound.
// While there is no answer at all, it releases whole regions rather than wait.
func (s *search) dive(items []item) {
	const workBeforeHaste = 2_000_000
	patience := min(256, max(16, workBeforeHaste/float64(len(s.chosen))))
	start, stalls := s.effort, 0
	for s.ctx.Err() == nil {
		t, before := s.try(items, s.briefly()), len(items)
		overdue := (s.effort-start)/patience - 1
		switch {
		case t.verdict == plan.Yes:
			s.trim(items)
		case s.found && (overdue > 0 || t.verdict == plan.Undecided):
		case t.verdict == plan.Undecided:
			stalls++
			items = s.spread(items, t.suspects, 4<<min(stalls, 24))
		case len(t.broken.items) == 0:
		case overdue > 0:
			items = s.spread(append(items, t.broken.items...), s.release(t.broken.items).Nodes, 1<<min(int(8*overdue), 24))
		default:
			items = append(items, s.likeliest(t.broken))
		}
		if len(items) == before {
			return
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

// spread adds to a release so many of the pins nearest in the graph to some nodes.
func (s *search) spread(items []item, from []int32, count int) []item {
	s.choose(items, true)
	at, reached := s.f.Incidence(), make([]bool, len(s.f.Nodes))
	queue := slices.Clone(from)
	for _, v := range queue {
		reached[v] = true
	}
	for ; len(queue) > 0 && count > 0; queue = queue[1:] {
		v := queue[0]
		if s.releasable(item(v)) && !s.chosen[v] {
			items, count = append(items, item(v)), count-1
		}
		for _, e := range at.At(v) {
			if far := s.f.Edges[e].Other(v); !reached[far] {
				queue, reached[far] = append(queue, far), true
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
		if s.try(slices.Concat(kept, open[size:]), s.briefly()).verdict == plan.Yes {
			open, size = open[size:], 2*size
		} else if size > 1 {
			size /= 2
		} else {
			kept, open = append(kept, open[0]), open[1:]
		}
	}
}

// briefly is the solver's budget where an answer is welcome but not needed.
func (s *search) briefly() int64 { return 50_000 + 100*int64(len(s.chosen)) }
