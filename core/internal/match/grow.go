package match

import (
	"cmp"
	"container/heap"
	"slices"
)

// A growth spreads a matching along the edges: each pair votes for those of its
// neighbours that bear the same label, and the best supported are paired next.
type growth struct {
	anchors []int // paired nodes that have yet to vote
	votes   map[pair]int
	ballots ballots
	// crowds are sets of like neighbours too large to vote on pair by pair.
	crowds []class
}

// A pair is a node and an earlier one.
type pair struct{ now, old int }

// A class is the unpaired neighbours of one pair that look alike from there.
type class struct{ now, old []int }

type ballot struct {
	pair
	votes, likeness int
}

// ballots is a heap. Ties go to the first in the file, so twins keep their order.
type ballots []ballot

func (b ballots) Len() int      { return len(b) }
func (b ballots) Swap(i, j int) { b[i], b[j] = b[j], b[i] }
func (b ballots) Less(i, j int) bool {
	return cmp.Or(b[j].votes-b[i].votes, b[j].likeness-b[i].likeness, b[i].now-b[j].now, b[i].old-b[j].old) < 0
}
func (b *ballots) Push(x any) { *b = append(*b, x.(ballot)) }
func (b *ballots) Pop() any {
	last := (*b)[len(*b)-1]
	*b = (*b)[:len(*b)-1]
	return last
}

func (m *matcher) anchor(v, u int) {
	m.pair(v, u)
	m.anchors = append(m.anchors, v)
}

// grow pairs all that can be reached from the anchors through equal labels.
func (m *matcher) grow() {
	for m.elect(); len(m.crowds) > 0; {
		crowd := m.crowds[0]
		m.crowds = m.crowds[1:]
		for depth := depths - 1; depth >= 0; depth-- {
			for v, u := range equalKeys(m.matching, slices.Values(crowd.now), slices.Values(crowd.old), false, m.now.sign(depth), m.old.sign(depth)) {
				m.anchor(v, u)
				m.elect()
			}
		}
	}
}

func (m *matcher) elect() {
	for {
		for _, v := range m.anchors {
			m.vote(v)
		}
		if m.anchors = m.anchors[:0]; len(m.ballots) == 0 {
			return
		}
		if b := heap.Pop(&m.ballots).(ballot); m.open(b.now, b.old) {
			m.anchor(b.now, b.old)
		}
	}
}

// vote splits the voice of a pair among the neighbours that it cannot tell apart.
func (m *matcher) vote(anchor int) {
	const voice, mostPairs = 840, 36
	for _, c := range m.classes(anchor, true) {
		if len(c.now)*len(c.old) > mostPairs {
			m.crowds = append(m.crowds, c)
			continue
		}
		if m.votes == nil {
			m.votes = map[pair]int{}
		}
		for _, v := range c.now {
			for _, u := range c.old {
				p := pair{v, u}
				m.votes[p] += voice / max(len(c.now), len(c.old))
				heap.Push(&m.ballots, ballot{p, m.votes[p], m.likeness(v, u)})
			}
		}
	}
}

// likeness grows with how far around two nodes the graphs are the same.
func (m *matcher) likeness(v, u int) (depth int) {
	for depth < depths && m.now.signs[depth][v] == m.old.signs[depth][u] {
		depth++
	}
	return depth
}

// classes sorts the unpaired neighbours of a pair by the way their edge runs, and perhaps by label.
// It leaves out the classes that one version lacks.
func (m *matcher) classes(anchor int, byLabel bool) (classes []class) {
	type key struct {
		label   uint64
		leaving bool
	}
	keyOf := func(s *version, l link) key { return key{s.signs[0][l.node] * uint64(count(byLabel)), l.leaving} }
	index := map[key]int{}
	for _, l := range m.now.links[anchor] {
		if m.before[l.node] != None {
			continue
		}
		k := keyOf(m.now, l)
		if _, known := index[k]; !known {
			index[k], classes = len(classes), append(classes, class{})
		}
		classes[index[k]].now = append(classes[index[k]].now, l.node)
	}
	for _, l := range m.old.links[m.before[anchor]] {
		if i, known := index[keyOf(m.old, l)]; known && !m.taken[l.node] {
			classes[i].old = append(classes[i].old, l.node)
		}
	}
	return slices.DeleteFunc(classes, func(c class) bool { return len(c.old) == 0 })
}
