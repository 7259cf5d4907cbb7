package match

import (
	"iter"
	"slices"
)

// A matching pairs the items of a drawing with those of an earlier one, in several passes.
type matching struct {
	before []int  // for each item, its earlier index or None
	taken  []bool // for each earlier item
}

func newMatching(now, earlier int) matching {
	return matching{slices.Repeat([]int{None}, now), make([]bool, earlier)}
}

func (m matching) open(i, j int) bool { return m.before[i] == None && !m.taken[j] }

func (m matching) pair(i, j int) { m.before[i], m.taken[j] = j, true }

// equalKeys yields pairs of remaining items that have equal keys, in order. With
// onlyUnique, a key must be held by just one remaining item on each side.
// The caller may pair any items between two yields.
func equalKeys[K comparable](m matching, now, earlier iter.Seq[int], onlyUnique bool, keyNow, keyBefore func(int) (K, bool)) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		type class struct {
			waiting []int
			rivals  int
		}
		classes := map[K]*class{}
		for j := range earlier {
			if m.taken[j] {
				continue
			}
			if key, ok := keyBefore(j); ok {
				if classes[key] == nil {
					classes[key] = &class{}
				}
				classes[key].waiting = append(classes[key].waiting, j)
			}
		}
		var items []int
		var classOf []*class
		for i := range now {
			if m.before[i] != None || len(classes) == 0 {
				continue
			}
			if key, ok := keyNow(i); ok && classes[key] != nil {
				items, classOf = append(items, i), append(classOf, classes[key])
				classes[key].rivals++
			}
		}
		for k, i := range items {
			c := classOf[k]
			if onlyUnique && (c.rivals > 1 || len(c.waiting) > 1) {
				continue
			}
			for len(c.waiting) > 0 && m.taken[c.waiting[0]] {
				c.waiting = c.waiting[1:]
			}
			if len(c.waiting) > 0 && m.before[i] == None && !yield(i, c.waiting[0]) {
				return
			}
		}
	}
}

// matchBy pairs all that [equalKeys] finds.
func matchBy[K comparable](m matching, onlyUnique bool, keyNow, keyBefore func(int) (K, bool)) {
	for i, j := range equalKeys(m, upTo(len(m.before)), upTo(len(m.taken)), onlyUnique, keyNow, keyBefore) {
		m.pair(i, j)
	}
}

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); {
			i++
		}
	}
}
