package relax

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// An item is something to release: a node, or an edge by its number plus the number of nodes.
type item int32

// A cost counts nodes in units of nodeCost, which outweighs all edges together.
type cost int64

const (
	nodeCost cost = 1 << 32
	hopeless cost = 1 << 62
)

// A clause is what a conflict teaches: one of its items must be released, or one of its flaws must last.
type clause struct {
	items []item // those that disturb least first
	flaws []flaw
}

type search struct {
	ctx     context.Context
	f       *figure.Figure
	flaws   map[item][]flaw // by edge
	routes  []int32         // by node: how many drawn edges it has
	clauses []clause
	seen    []int32 // by item: in how many clauses it is
	chosen  []bool  // by item; scratch, all false between steps
	sites   []int32 // the edges around the conflicts so far
	effort  float64 // so far, in decisions of the whole figure

	found    bool
	best     []item
	bestCost cost
}

func newSearch(ctx context.Context, f *figure.Figure) (*search, error) {
	count := len(f.Nodes) + len(f.Edges)
	s := &search{
		ctx: ctx, f: f, bestCost: hopeless,
		routes: make([]int32, len(f.Nodes)), seen: make([]int32, count), chosen: make([]bool, count),
	}
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Drawn {
			s.routes[e.Tail]++
			s.routes[e.Head]++
		}
	}
	return s, s.findFlaws()
}

func (s *search) itemOf(edge int32) item    { return item(len(s.f.Nodes)) + item(edge) }
func (s *search) edgeOf(it item) int32      { return int32(it) - int32(len(s.f.Nodes)) }
func (s *search) isEdge(it item) bool       { return int(it) >= len(s.f.Nodes) }
func (s *search) edge(it item) *figure.Edge { return &s.f.Edges[s.edgeOf(it)] }

// releasable is false for a stand-in, which goes with its edge.
func (s *search) releasable(it item) bool {
	if s.isEdge(it) {
		return s.edge(it).Drawn
	}
	return s.f.Nodes[it].Pinned && !s.f.Nodes[it].StandIn
}

// harmless reports that an item is an edge whose release can only help.
func (s *search) harmless(it item) bool { return s.isEdge(it) && len(s.flaws[it]) == 0 }

func (s *search) costOf(it item) cost {
	if s.isEdge(it) {
		return 1
	}
	return nodeCost
}

func (s *search) choose(items []item, value bool) {
	for _, it := range items {
		s.chosen[it] = value
	}
}

// broken reports that the chosen items leave the clause's conflict as it was.
func (s *search) broken(c *clause) bool {
	for _, it := range c.items {
		if s.chosen[it] {
			return false
		}
	}
	return !slices.ContainsFunc(c.flaws, func(w flaw) bool { return s.stays(w[0]) && s.stays(w[1]) })
}

// stays reports that the chosen items leave an edge drawn.
func (s *search) stays(edge item) bool {
	return !s.chosen[edge] && !s.chosen[s.edge(edge).Tail] && !s.chosen[s.edge(edge).Head]
}

// refuted returns a known clause that the items break, or nil.
func (s *search) refuted(items []item) *clause {
	s.choose(items, true)
	defer s.choose(items, false)
	for i := range s.clauses {
		if s.broken(&s.clauses[i]) {
			return &s.clauses[i]
		}
	}
	return nil
}

// A trial is what came of one release.
type trial struct {
	verdict  plan.Verdict
	broken   *clause // with a no
	suspects []int32 // with no answer
}

// try decides the figure without the items, and keeps them if they are the best yet.
func (s *search) try(items []item, budget int64) trial {
	if c := s.refuted(items); c != nil {
		return trial{verdict: plan.No, broken: c}
	}
	r := s.release(items)
	price := nodeCost*cost(len(r.Nodes)) + cost(len(r.Edges))
	if s.found && slices.Equal(items, s.best) {
		return trial{verdict: plan.Yes}
	}
	released := r.Apply(s.f)
	if len(s.sites) > 0 && len(s.sites) < len(s.f.Edges)/4 {
		s.effort += 1.0 / 16
		if found, ok := conflict.Among(s.ctx, released, s.sites); ok {
			return trial{verdict: plan.No, broken: s.learn(released, found)}
		}
	}
	s.effort++
	verdict, suspects := conflict.Decide(s.ctx, released, budget)
	if verdict == plan.Yes && price < s.bestCost {
		s.found, s.best, s.bestCost = true, slices.Clone(items), price
	}
	if verdict == plan.No {
		return trial{verdict: plan.No, broken: s.discover(released, suspects)}
	}
	return trial{verdict: verdict, suspects: suspects}
}

// discover finds a conflict anywhere in an impossible release. In a large figure
// it notes the site, since the next conflict is most often there too.
func (s *search) discover(released *figure.Figure, suspects []int32) *clause {
	const siteSize = 200
	found := conflict.Find(s.ctx, released, suspects)
	if len(s.sites)+siteSize < len(s.f.Edges)/4 && s.ctx.Err() == nil {
		s.sites = append(s.sites, conflict.Around(released, found, siteSize)...)
		slices.Sort(s.sites)
		s.sites = slices.Compact(s.sites)
	}
	return s.learn(released, found)
}

func (s *search) learn(released *figure.Figure, found conflict.Conflict) *clause {
	c := clause{flaws: s.lostFlaws(released, found.Edges)}
	for _, v := range found.Pins {
		c.items = append(c.items, item(v))
	}
	for _, i := range found.Edges {
		if e := &released.Edges[i]; e.Drawn {
			c.items = append(c.items, s.itemOf(i), item(e.Tail), item(e.Head))
		}
	}
	c.items = slices.DeleteFunc(c.items, func(it item) bool { return !s.releasable(it) })
	slices.SortFunc(c.items, func(a, b item) int { return cmp.Or(s.disturbance(a)-s.disturbance(b), int(a-b)) })
	c.items = slices.Compact(c.items)
	for _, it := range c.items {
		s.seen[it]++
	}
	s.clauses = append(s.clauses, c)
	return &s.clauses[len(s.clauses)-1]
}

// disturbance breaks ties in favour of what changes the picture least.
func (s *search) disturbance(it item) int {
	switch {
	case s.harmless(it):
		return 0
	case s.isEdge(it):
		return 1
	}
	return 2 + int(s.routes[it])
}

// prove raises the lower bound until it meets the best release, and reports whether it did.
// With nodesOnly it counts no edges, and takes all harmless ones as released, which saves trying them in turn.
func (s *search) prove(nodesOnly bool) bool {
	for {
		var given []item
		limit := s.bestCost
		if nodesOnly {
			given, limit = s.harmlessInClauses(), limit-limit%nodeCost
		}
		items, found := s.cheapestHit(given, limit)
		if s.ctx.Err() != nil {
			return false
		}
		if !found {
			return true
		}
		items = append(items, given...)
		if s.try(items, 0).verdict == plan.Undecided {
			return false
		}
		s.dive(items)
	}
}

func (s *search) harmlessInClauses() []item {
	var items []item
	for _, c := range s.clauses {
		for _, it := range c.items {
			if s.harmless(it) {
				items = append(items, it)
			}
		}
	}
	slices.Sort(items)
	return slices.Compact(items)
}
