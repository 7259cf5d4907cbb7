package match

// A matching pairs the items of a drawing with those of an earlier one, in several passes.
type matching struct {
	before []int  // for each item, its earlier index or None
	taken  []bool // for each earlier item
}

func newMatching(now, earlier int) matching {
	m := matching{make([]int, now), make([]bool, earlier)}
	for i := range m.before {
		m.before[i] = None
	}
	return m
}

// matchBy pairs the remaining items that have equal keys, in order. With
// onlyUnique, a key must be held by just one remaining item on each side.
func matchBy[K comparable](m matching, onlyUnique bool, keyNow, keyBefore func(int) (K, bool)) {
	waiting := map[K][]int{}
	for j, taken := range m.taken {
		if taken {
			continue
		}
		if key, ok := keyBefore(j); ok {
			waiting[key] = append(waiting[key], j)
		}
	}
	remaining := func(yield func(int, K) bool) {
		for i, j := range m.before {
			if j != None {
				continue
			}
			if key, ok := keyNow(i); ok && !yield(i, key) {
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
