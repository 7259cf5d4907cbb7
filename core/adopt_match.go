package core

// unmatched stands for the index of a counterpart that does not exist.
const unmatched = -1

// names are what a node or group is known by from one drawing to the next.
type names struct{ id, label string }

func nodeNames(n Node) names { return names{n.ID, n.Label} }

func groupNames(g Group) names { return names{g.ID, textOf(g.Label)} }

func textOf(l *Label) string {
	if l == nil {
		return ""
	}
	return l.Text
}

// A matching pairs the items of a drawing with those of an earlier one, in several passes.
type matching struct {
	before []int  // for each item, its earlier index or unmatched
	taken  []bool // for each earlier item
}

func newMatching(now, earlier int) matching {
	m := matching{make([]int, now), make([]bool, earlier)}
	for i := range m.before {
		m.before[i] = unmatched
	}
	return m
}

// matchBy pairs the remaining items that have equal keys, in order. With
// onlyUnique, a key must be held by just one remaining item on each side.
func matchBy[K comparable](m matching, onlyUnique bool, keyNow, keyBefore func(int) (K, bool)) {
	waiting := map[K][]int{}
	for j, taken := range m.taken {
		if key, ok := keyBefore(j); ok && !taken {
			waiting[key] = append(waiting[key], j)
		}
	}
	remaining := func(yield func(int, K) bool) {
		for i, j := range m.before {
			if key, ok := keyNow(i); ok && j == unmatched && !yield(i, key) {
				return
			}
		}
	}
	rivals := map[K]int{}
	if onlyUnique {
		for _, key := range remaining {
			rivals[key]++
		}
	}
	for i, key := range remaining {
		if queue := waiting[key]; len(queue) > 0 && (!onlyUnique || len(queue) == 1 && rivals[key] == 1) {
			m.before[i], m.taken[queue[0]], waiting[key] = queue[0], true, queue[1:]
		}
	}
}

// matchNames returns the earlier index of each item: by id, else by unique label.
func matchNames(now, earlier []names) []int {
	id := func(of []names) func(int) (string, bool) {
		return func(i int) (string, bool) { return of[i].id, of[i].id != "" }
	}
	label := func(of []names) func(int) (string, bool) {
		return func(i int) (string, bool) { return of[i].label, of[i].label != "" }
	}
	m := newMatching(len(now), len(earlier))
	matchBy(m, false, id(now), id(earlier))
	matchBy(m, true, label(now), label(earlier))
	return m.before
}

// An edgeKey describes an edge in terms of the earlier drawing.
type edgeKey struct {
	tail, head edgeEnd
	label      string
}

// An edgeEnd is a node or, for [NoNode], a group.
type edgeEnd struct {
	node  int
	group GroupID
}

// matchEdges returns the earlier index of each edge. Labels go first, so that
// deleting one of several parallel edges does not hand its route to the next.
func (a *adoption) matchEdges() []int {
	endBefore := func(v int, g GroupID) edgeEnd {
		if v == NoNode {
			return edgeEnd{NoNode, g}
		}
		return edgeEnd{node: v}
	}
	endNow := func(v int, g GroupID) (edgeEnd, bool) {
		if v == NoNode {
			return edgeEnd{NoNode, a.groupBefore(g)}, true
		}
		return edgeEnd{node: a.oldNode[v]}, a.oldNode[v] != unmatched
	}
	m := newMatching(len(a.Edges), len(a.earlier.Edges))
	for _, label := range []func(*Label) string{textOf, func(*Label) string { return "" }} {
		matchBy(m, false, func(i int) (edgeKey, bool) {
			e := &a.Edges[i]
			tail, hasTail := endNow(e.Tail, e.TailGroup)
			head, hasHead := endNow(e.Head, e.HeadGroup)
			return edgeKey{tail, head, label(e.Label)}, hasTail && hasHead
		}, func(j int) (edgeKey, bool) {
			e := &a.earlier.Edges[j]
			return edgeKey{endBefore(e.Tail, e.TailGroup), endBefore(e.Head, e.HeadGroup), label(e.Label)}, true
		})
	}
	return m.before
}
