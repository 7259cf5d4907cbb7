package simplex

import (
	"math"

	"github.com/upe/upe/core/internal/model/instance"
)

const none = -1

// A Solver improves feasible values of a program by the network simplex method
// of Gansner, Koutsofios, North and Vo, "A Technique for Drawing Directed
// Graphs" (1993). No step raises the cost, so it may stop at any time.
//
// It keeps a spanning forest of tight arcs. A step costs the smaller side of
// one cut plus the depth of the tree.
type Solver struct {
	arcs   []Arc
	value  []int64
	ends   instance.Lists // of each variable: 2a where arc a leaves it, 2a+1 where it enters
	inTree []bool
	tree   []branch

	side   []int32 // the variables on one side of the current cut
	mark   []int32 // equals stamp on that side
	stamp  int32
	cursor int32 // where the search for a cut goes on
}

// A branch is a variable with all that hangs from it.
type branch struct {
	parent, arc, size int32
	pull              int64 // the cost of raising the whole branch by one
}

// Minimise improves value in place, and reports whether it reached the optimum.
// It tells spend of its work, and stops when that returns false.
func (p *Program) Minimise(value []int64, spend func(steps int) bool) (s *Solver, optimal bool) {
	s = &Solver{
		arcs: p.Arcs, value: value, inTree: make([]bool, len(p.Arcs)),
		tree: make([]branch, p.Variables), mark: make([]int32, p.Variables),
	}
	s.ends = instance.GroupBy(p.Variables, 2*len(p.Arcs), func(end int32) int32 { return s.across(end ^ 1) })
	s.span(p.Pull())
	for {
		v, searched := s.worstCut()
		if v == none {
			return s, true
		}
		if !spend(searched + s.pivot(v)) {
			return s, false
		}
	}
}

// across returns the variable at the other end of an arc.
func (s *Solver) across(end int32) int32 {
	if end&1 == 0 {
		return s.arcs[end/2].To
	}
	return s.arcs[end/2].From
}

func (s *Solver) slack(a int32) int64 {
	return s.value[s.arcs[a].To] - s.value[s.arcs[a].From] - s.arcs[a].Length
}

// span grows each tree in the manner of Prim, in O(m log m). Where no tight arc
// leads on, it slides the tree, the way that costs no more, until one does.
func (s *Solver) span(pull []int64) {
	var frontier [2]queue // the arcs that leave and that enter the tree, by slack before sliding
	for root := range int32(len(s.tree)) {
		if s.tree[root].size > 0 {
			continue
		}
		var slid, total int64
		members := s.side[:0]
		for v, via := root, int32(none); v != none; v, via = s.nextToJoin(&frontier, &slid, total) {
			s.tree[v] = branch{parent: none, arc: none, size: 1, pull: pull[v]}
			if via != none {
				s.tree[v].parent, s.tree[v].arc, s.inTree[via/2] = s.across(via^1), via/2, true
			}
			s.value[v] -= slid
			members, total = append(members, v), total+pull[v]
			for _, end := range s.ends.Of(v) {
				if s.tree[s.across(end)].size == 0 {
					frontier[end&1].push(s.slack(end/2), end)
				}
			}
		}
		for i := len(members) - 1; i >= 0; i-- {
			s.value[members[i]] += slid
			if b := s.tree[members[i]]; b.parent != none {
				s.tree[b.parent].size += b.size
				s.tree[b.parent].pull += b.pull
			}
		}
		s.side = members
	}
}

func (s *Solver) nextToJoin(frontier *[2]queue, slid *int64, pull int64) (v, via int32) {
	for i := range frontier {
		for q := &frontier[i]; len(*q) > 0 && s.tree[s.across((*q)[0].value)].size > 0; {
			q.pop()
		}
	}
	leaving, entering := &frontier[0], &frontier[1]
	var next entry
	switch {
	case len(*leaving) == 0 && len(*entering) == 0:
		return none, none
	case len(*entering) == 0 || len(*leaving) > 0 && ((*leaving)[0].key == *slid || pull < 0 && (*entering)[0].key != -*slid):
		next = leaving.pop()
		*slid = next.key
	default:
		next = entering.pop()
		*slid = -next.key
	}
	return s.across(next.value), next.value
}

// cut returns the cost of lengthening the arc above v by one.
func (s *Solver) cut(v int32) int64 {
	switch b := &s.tree[v]; {
	case b.parent == none:
		return 0
	case s.arcs[b.arc].To == v:
		return b.pull
	default:
		return -b.pull
	}
}

// worstCut returns the most negative of the next few negative cuts.
func (s *Solver) worstCut() (worst int32, searched int) {
	const enough = 20
	worst = none
	least := int64(0)
	for found := 0; searched < len(s.tree) && found < enough; searched++ {
		if s.cursor++; int(s.cursor) >= len(s.tree) {
			s.cursor = 0
		}
		if cut := s.cut(s.cursor); cut < 0 {
			if found++; cut < least {
				worst, least = s.cursor, cut
			}
		}
	}
	return worst, searched
}

// pivot lengthens the arc above v until another is tight, which takes its place. It returns the work done.
func (s *Solver) pivot(v int32) int {
	old := s.tree[v]
	root, work := s.carry(old.parent, -old.size, -old.pull)
	s.inTree[old.arc] = false
	rising, start := s.arcs[old.arc].To == v, v
	if s.tree[root].size < old.size {
		rising, start = !rising, root
	}
	work += s.collect(start)
	via, slack := s.tightest(rising)
	if !rising {
		slack = -slack
	}
	for _, u := range s.side {
		s.value[u] += slack
	}
	inner, outer := s.across(via^1), s.across(via)
	if start != v {
		inner, outer = outer, inner
	}
	s.inTree[via/2] = true
	s.rehang(v, inner, branch{outer, via / 2, old.size, old.pull})
	_, depth := s.carry(outer, old.size, old.pull)
	return work + depth
}

// carry adds to v and its ancestors.
func (s *Solver) carry(v, size int32, pull int64) (root int32, depth int) {
	for ; v != none; v, depth = s.tree[v].parent, depth+1 {
		s.tree[v].size += size
		s.tree[v].pull += pull
		root = v
	}
	return root, depth
}

// collect lists and marks what the tree connects to start.
func (s *Solver) collect(start int32) (work int) {
	s.stamp++
	s.side, s.mark[start] = append(s.side[:0], start), s.stamp
	for i := 0; i < len(s.side); i++ {
		ends := s.ends.Of(s.side[i])
		work += 2 * len(ends)
		for _, end := range ends {
			if !s.inTree[end/2] {
				continue
			}
			if u := s.across(end); s.mark[u] != s.stamp {
				s.side, s.mark[u] = append(s.side, u), s.stamp
			}
		}
	}
	return work
}

// tightest returns the arc that first stops the marked side as it rises or falls.
func (s *Solver) tightest(rising bool) (via int32, least int64) {
	least = math.MaxInt64
	for _, u := range s.side {
		for _, end := range s.ends.Of(u) {
			if (end&1 == 0) != rising || s.mark[s.across(end)] == s.stamp {
				continue
			}
			if slack := s.slack(end / 2); slack < least {
				if via, least = end, slack; slack == 0 {
					return via, 0
				}
			}
		}
	}
	return via, least
}

// rehang makes v, in the branch of top, the new top, reversing the path between them.
func (s *Solver) rehang(top, v int32, whole branch) {
	for next := whole; ; {
		old := s.tree[v]
		s.tree[v] = next
		if v == top {
			return
		}
		v, next = old.parent, branch{v, old.arc, whole.size - old.size, whole.pull - old.pull}
	}
}

// Leeway returns how far all variables can fall, or rise, together at no cost,
// given a limit for each. The values must be optimal: then just the arcs with a
// positive cut must stay tight, and the answer is a shortest path over slacks.
func (s *Solver) Leeway(limit []int64, rising bool) []int64 {
	rigid := make([]bool, len(s.arcs))
	var q queue
	for v := range int32(len(s.tree)) {
		if s.cut(v) > 0 {
			rigid[s.tree[v].arc] = true
		}
		if limit[v] < math.MaxInt64 {
			q.push(limit[v], v)
		}
	}
	for len(q) > 0 {
		at := q.pop()
		if at.key > limit[at.value] {
			continue
		}
		for _, end := range s.ends.Of(at.value) {
			if (end&1 == 1) != rising && !rigid[end/2] {
				continue
			}
			if u, reach := s.across(end), at.key+s.slack(end/2); reach < limit[u] {
				limit[u] = reach
				q.push(reach, u)
			}
		}
	}
	return limit
}
