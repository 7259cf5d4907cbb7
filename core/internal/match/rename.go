package match

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
)

// rename pairs nodes whose labels differ, but which have the same neighbours.
// It reports whether it found any.
func (m *matcher) rename() (found bool) {
	const mostPairs = 256
	shared := map[pair]int{}
	knownNow, knownOld := make([]int, len(m.before)), make([]int, len(m.taken))
	for anchor, old := range m.before {
		if old == None {
			continue
		}
		for _, l := range m.now.links[anchor] {
			knownNow[l.node]++
		}
		for _, l := range m.old.links[old] {
			knownOld[l.node]++
		}
		for _, c := range m.classes(anchor, false) {
			if len(c.now)*len(c.old) > mostPairs {
				continue
			}
			for _, v := range c.now {
				for _, u := range c.old {
					shared[pair{v, u}]++
				}
			}
		}
	}
	type candidate struct {
		pair
		merit float64
	}
	var candidates []candidate
	nowText, oldText := spellings{}, spellings{}
	for p, edges := range shared {
		overlap := 2 * float64(edges) / float64(knownNow[p.now]+knownOld[p.old])
		if overlap < 0.5 {
			continue
		}
		spelling := similarity(nowText.of(m.now, p.now), oldText.of(m.old, p.old))
		inPlace := m.samePlace(p.now, p.old) || m.now.Nodes[p.now].ID == m.old.Nodes[p.old].ID
		// One neighbour in common says little: a leaf may have gone, and another come.
		if spelling >= alike || overlap == 1 && (edges >= 2 || inPlace) || overlap >= 2.0/3 && edges+count(inPlace) >= 3 {
			candidates = append(candidates, candidate{p, overlap*math.Sqrt(float64(edges)) + spelling + float64(count(inPlace))/4})
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.merit, a.merit), a.now-b.now, a.old-b.old) })
	for _, c := range candidates {
		if m.open(c.now, c.old) {
			m.anchor(c.now, c.old)
		}
	}
	m.grow()
	return len(candidates) > 0
}

// seedByWords pairs nodes that were renamed together, as when a package moves. A pair
// must be alone in having some word in its labels, and have an edge in common.
func (m *matcher) seedByWords() {
	inNow := owners(m.now, func(v int) bool { return m.before[v] == None })
	inOld := owners(m.old, func(u int) bool { return !m.taken[u] })
	trial := &matcher{matching: matching{slices.Clone(m.before), slices.Clone(m.taken)}, now: m.now, old: m.old}
	var guesses []pair
	nowText, oldText := spellings{}, spellings{}
	for _, word := range slices.Sorted(maps.Keys(inNow)) {
		v := inNow[word]
		if u, known := inOld[word]; known && v != None && u != None && trial.open(v, u) {
			trial.pair(v, u)
			guesses = append(guesses, pair{v, u})
		}
	}
	for _, p := range guesses {
		edges := trial.shared(p.now, p.old)
		whole := edges == len(m.now.links[p.now]) && edges == len(m.old.links[p.old])
		if edges > 0 && whole || 4*edges >= len(m.now.links[p.now])+len(m.old.links[p.old]) && edges > 0 &&
			similarity(nowText.of(m.now, p.now), oldText.of(m.old, p.old)) >= alike {
			m.anchor(p.now, p.old)
		}
	}
	m.grow()
}

// owners returns for each word the one remaining node whose label has it, or None if several do.
func owners(s *version, remains func(int) bool) map[string]int {
	owner := map[string]int{}
	for v, n := range s.Nodes {
		if !remains(v) {
			continue
		}
		for word := range strings.FieldsFuncSeq(strings.ToLower(n.Label), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			if other, known := owner[word]; known && other != v {
				owner[word] = None
			} else {
				owner[word] = v
			}
		}
	}
	return owner
}

// alike is the similarity at which two labels read as one that was edited.
const alike = 0.6

// spellings holds the sorted pairs of adjacent letters in the labels asked for so far.
type spellings map[int][]uint64

func (cache spellings) of(s *version, v int) []uint64 {
	const mostLetters = 200
	letters, known := cache[v]
	if known {
		return letters
	}
	last := rune(0)
	for _, r := range s.Nodes[v].Label {
		if len(letters) == mostLetters {
			break
		}
		if r = unicode.ToLower(r); unicode.IsLetter(r) || unicode.IsDigit(r) {
			letters, last = append(letters, uint64(last)<<32|uint64(r)), r
		}
	}
	slices.Sort(letters)
	cache[v] = letters
	return letters
}

// similarity is the share of two spellings that they have in common.
func similarity(a, b []uint64) float64 {
	common, total := 0, len(a)+len(b)
	for len(a) > 0 && len(b) > 0 {
		common += count(a[0] == b[0])
		a, b = a[count(a[0] <= b[0]):], b[count(b[0] <= a[0]):]
	}
	return 2 * float64(common) / float64(max(total, 1))
}
