package match

import (
	"cmp"
	"slices"
)

// A trust says which ids name the same node in both versions.
type trust uint8

const (
	allIDs trust = iota
	unnumberedIDs
	noIDs
)

// matchNodes goes by ids, unless they have been dealt out anew, as yEd and most
// generators of DOT do when a node comes or goes. To tell, it matches once under
// each trust, and counts the labels and edges that then agree.
func matchNodes(nowGraph, earlierGraph *Graph) (before []int, renumbered bool) {
	sameEnds := func(a, b Edge) bool { return a.Tail == b.Tail && a.Head == b.Head }
	if slices.Equal(nowGraph.Nodes, earlierGraph.Nodes) && slices.EqualFunc(nowGraph.Edges, earlierGraph.Edges, sameEnds) {
		return slices.Collect(upTo(len(nowGraph.Nodes))), false
	}
	now, old := newVersion(nowGraph), newVersion(earlierGraph)
	byID := matchUnder(allIDs, now, old)
	best := byID
	if byID.beyondDoubt() {
		return best.before, false
	}
	if slices.Contains(now.numbered, true) {
		m := matchUnder(unnumberedIDs, now, old)
		// Labels have merely been swapped if no node came or went, and following them would cost edges.
		swapped := len(now.Nodes) == len(old.Nodes) && m.edges < best.edges
		if !swapped && cmp.Or(m.labels+m.titles-best.labels-best.titles, m.edges-best.edges) > 0 {
			best = m
		}
	}
	// An id that someone chose outweighs one label that has passed to another node.
	if slices.Contains(now.numbered, false) {
		m := matchUnder(noIDs, now, old)
		if gain, shifted := m.edges-best.edges, m.labels-best.labels; gain > 0 && shifted > 0 || gain == 0 && shifted > 1 {
			best = m
		}
	}
	for v, u := range best.before {
		renumbered = renumbered || u != byID.before[v] && byID.before[v] != None && now.Nodes[v].ID == old.Nodes[byID.before[v]].ID
	}
	return best.before, renumbered
}

// A matcher pairs nodes, on the strongest evidence first.
type matcher struct {
	matching
	now, old *version
	growth
	// labels, titles and edges count what agrees in the end.
	labels, titles, edges int
}

func matchUnder(t trust, now, old *version) *matcher {
	m := &matcher{matching: newMatching(len(now.Nodes), len(old.Nodes)), now: now, old: old}
	trusted := func(s *version) func(int) (string, bool) {
		return func(v int) (string, bool) {
			return s.Nodes[v].ID, s.Nodes[v].ID != "" && (t == allIDs || t == unnumberedIDs && !s.numbered[v])
		}
	}
	matchBy(m.matching, false, trusted(now), trusted(old))
	for depth := range depths {
		matchBy(m.matching, true, now.telling(depth), old.telling(depth))
	}
	for v, u := range m.before {
		if u != None {
			m.anchors = append(m.anchors, v)
		}
	}
	m.grow()
	// What is left has no paired neighbour. One pair of twins is enough to start on a component.
	m.seed(now.fullName, old.fullName)
	m.seed(now.telling(depths-1), old.telling(depths-1))
	for v, u := range equalKeys(m.matching, upTo(len(m.before)), upTo(len(m.taken)), true, now.title, old.title) {
		m.anchor(v, u)
	}
	m.seedByWords()
	const mostRounds = 4 // a renamed node may vouch for a renamed neighbour
	for round := 0; round < mostRounds && m.rename(); {
		round++
	}
	m.keepPlaces()
	m.tally()
	return m
}

func (m *matcher) seed(keyNow, keyBefore func(int) (uint64, bool)) {
	for v, u := range equalKeys(m.matching, upTo(len(m.before)), upTo(len(m.taken)), false, keyNow, keyBefore) {
		m.anchor(v, u)
		m.grow()
	}
}

// samePlace reports whether two nodes follow the same node in their files.
func (m *matcher) samePlace(v, u int) bool {
	return v == 0 && u == 0 || v > 0 && u > 0 && m.before[v-1] == u-1
}

// keepPlaces trusts an id after all where the numbering has not shifted up to it, and no edge says otherwise.
func (m *matcher) keepPlaces() {
	for v := range min(len(m.before), len(m.taken)) {
		if m.open(v, v) && m.samePlace(v, v) && m.now.Nodes[v].ID == m.old.Nodes[v].ID && m.now.Nodes[v].ID != "" &&
			(len(m.now.links[v]) == 0 || len(m.old.links[v]) == 0) {
			m.pair(v, v)
		}
	}
}

// shared counts the edges at v that u had too.
func (m *matcher) shared(v, u int) (edges int) {
	for _, l := range m.now.links[v] {
		edges += count(m.before[l.node] != None && m.old.linked(u, link{m.before[l.node], l.leaving}))
	}
	return edges
}

func (m *matcher) tally() {
	for v, u := range m.before {
		if u != None {
			m.labels += count(m.now.signs[0][v] == m.old.signs[0][u])
			title, _ := m.now.title(v)
			oldTitle, _ := m.old.title(u)
			m.titles += count(title == oldTitle)
			m.edges += m.shared(v, u)
		}
	}
	m.edges /= 2
}

// beyondDoubt reports whether one version is paired as a part of the other, which nothing can better.
func (m *matcher) beyondDoubt() bool {
	whole := func(s *version) bool {
		ends := 0
		for _, links := range s.links {
			ends += len(links)
		}
		return m.labels == len(s.Nodes) && m.edges == ends/2
	}
	return whole(m.now) || whole(m.old)
}
