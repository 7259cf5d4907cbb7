package relax

import "slices"

// cheapestHit returns the cheapest items that, with the given ones, break no
// clause, if they cost less than the limit.
func (s *search) cheapestHit(given []item, limit cost) (items []item, found bool) {
	s.choose(given, true)
	defer s.choose(given, false)
	h := &hitter{search: s, barred: make([]bool, len(s.chosen)), claimed: make([]int, len(s.chosen))}
	groups := s.independentGroups()
	floors := make([]cost, len(groups))
	for i := range groups {
		h.group = groups[i]
		_, floors[i] = h.survey()
		if limit -= floors[i]; limit <= 0 {
			return nil, false
		}
	}
	for i := range groups {
		h.group, h.limit, h.solved = groups[i], limit+floors[i], false
		if h.branch(0); !h.solved {
			return nil, false
		}
		items, limit = append(items, h.hit...), limit+floors[i]-h.limit
	}
	return items, limit > 0
}

// independentGroups sorts the clauses that the chosen items do not touch into groups that have no item in common.
func (s *search) independentGroups() [][]*clause {
	leader := map[item]item{}
	find := func(it item) item {
		for up, led := leader[it]; led; up, led = leader[it] {
			if above, led := leader[up]; led {
				leader[it] = above
			}
			it = up
		}
		return it
	}
	var open []*clause
	var keys []item
	for i := range s.clauses {
		c := &s.clauses[i]
		if slices.ContainsFunc(c.items, func(it item) bool { return s.chosen[it] }) {
			continue
		}
		members := slices.Clone(c.items)
		for _, w := range c.flaws {
			for _, it := range w {
				members = append(members, it, item(s.edge(it).Tail), item(s.edge(it).Head))
			}
		}
		key := item(-1) // of the clauses that nothing can mend
		for k, it := range members {
			if root := find(it); k == 0 {
				key = root
			} else if root != key {
				leader[root] = key
			}
		}
		open, keys = append(open, c), append(keys, key)
	}
	var groups [][]*clause
	place := map[item]int{}
	for i, c := range open {
		root := find(keys[i])
		if _, known := place[root]; !known {
			place[root], groups = len(groups), append(groups, nil)
		}
		groups[place[root]] = append(groups[place[root]], c)
	}
	return groups
}

// A hitter searches one group of clauses by branch and bound.
type hitter struct {
	*search
	group   []*clause
	barred  []bool // by item: an earlier branch has tried it
	claimed []int  // by item: the last survey that counted a clause with it
	surveys int
	path    []item

	limit  cost // the cost of hit, once solved
	hit    []item
	solved bool
}

// survey returns the broken clause with the fewest choices, or nil, and a lower
// bound for mending all: the cost of some that have no item in common.
func (h *hitter) survey() (tightest *clause, floor cost) {
	h.surveys++
	fewest := 0
	for _, c := range h.group {
		if !h.broken(c) {
			continue
		}
		choices, cheapest, alone := 0, nodeCost, true
		for _, it := range c.items {
			if !h.barred[it] {
				choices, cheapest, alone = choices+1, min(cheapest, h.costOf(it)), alone && h.claimed[it] != h.surveys
			}
		}
		if choices == 0 {
			return c, hopeless
		}
		if tightest == nil || choices < fewest {
			tightest, fewest = c, choices
		}
		if alone {
			floor += cheapest
			for _, it := range c.items {
				h.claimed[it] = h.surveys
			}
		}
	}
	return tightest, floor
}

func (h *hitter) branch(spent cost) {
	c, floor := h.survey()
	if floor >= h.limit-spent {
		return
	}
	if c == nil {
		h.limit, h.hit, h.solved = spent, slices.Clone(h.path), true
		return
	}
	choices := slices.DeleteFunc(slices.Clone(c.items), func(it item) bool { return h.barred[it] })
	for _, it := range choices {
		if h.ctx.Err() != nil {
			break
		}
		h.chosen[it], h.path = true, append(h.path, it)
		h.branch(spent + h.costOf(it))
		h.chosen[it], h.path, h.barred[it] = false, h.path[:len(h.path)-1], true
	}
	for _, it := range choices {
		h.barred[it] = false
	}
}
