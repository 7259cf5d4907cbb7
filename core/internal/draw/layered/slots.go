package layered

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A rule is the reason why the links of a fan should lie in a certain order.
type rule uint8

const (
	noRule   rule = iota
	byPorts       // so that they do not cross on the way to their ports
	byIndex       // OrderedOut or OrderedIn
	byRanks       // OutRank or InRank, which it is a flaw to break
	numRules = iota
)

// slots returns the rule of a node's fan, and the place that it gives each link, from 1, or 0 for any.
func (s *sheet) slots(v int32, side int) (rule, []int32) {
	fan := s.fans[side].Of(v)
	if len(fan) < 2 {
		return noRule, nil
	}
	// An edge to a port on a side would cross the others unless it came from there, so then they all count.
	sideways := slices.ContainsFunc(fan, func(l int32) bool { return facingAt(&s.Edges[s.links[l].edge], v).X != 0 })
	keyOf := func(r rule, l int32) (int64, bool) {
		key, ok := s.slotKey(r, v, side, s.links[l].edge)
		return key, ok || r == byPorts && sideways
	}
	for r := byRanks; r > noRule; r-- {
		var keys []int64
		for _, l := range fan {
			if key, ok := keyOf(r, l); ok {
				keys = append(keys, key)
			}
		}
		if len(keys) < 2 {
			continue
		}
		slots, numbers := make([]int32, len(fan)), dense(keys)
		for i, l := range fan {
			if _, ok := keyOf(r, l); ok {
				slots[i], numbers = numbers[0]+1, numbers[1:]
			}
		}
		return r, slots
	}
	return noRule, nil
}

func (s *sheet) slotKey(r rule, v int32, side int, edge int32) (key int64, ok bool) {
	e, node := &s.Edges[edge], &s.Nodes[v]
	rank, ordered, forward := e.OutRank, node.OrderedOut, e.Tail == v
	if side == below {
		rank, ordered, forward = e.InRank, node.OrderedIn, e.Head == v
	}
	switch r {
	case byRanks:
		return int64(rank), forward && rank != figure.NoRank
	case byIndex:
		return int64(edge), forward && ordered
	}
	port := portAt(e, v)
	if port == nil {
		return 0, false
	}
	return int64(port.Center().X), true
}

func portAt(e *figure.Edge, v int32) *geom.Rect {
	if e.Tail == v {
		return e.TailPort
	}
	return e.HeadPort
}

func facingAt(e *figure.Edge, v int32) geom.Point {
	if e.Tail == v {
		return e.Wish().Tail.Facing
	}
	return e.Wish().Head.Facing
}
