package search

import "math/bits"

// A table maps pairs of numbers to numbers, by open addressing. The encoding
// spends much of its time on such look-ups, and Go's map takes thrice as long.
type table[V ~int32] struct {
	cells []cell[V]
	count int
}

type cell[V ~int32] struct {
	a, b  int32 // a is stored plus one, so that a zero cell is empty
	value V
}

func (t *table[V]) find(a, b int32) *cell[V] {
	const golden = 0x9e3779b97f4a7c15
	mask := uint64(len(t.cells) - 1)
	for i := (uint64(a)<<32 | uint64(b)) * golden >> bits.LeadingZeros64(mask); ; i = (i + 1) & mask {
		if c := &t.cells[i]; c.a == 0 || c.a == a && c.b == b {
			return c
		}
	}
}

func (t *table[V]) get(a, b int32) (V, bool) {
	if t.count == 0 {
		return 0, false
	}
	c := t.find(a+1, b)
	return c.value, c.a != 0
}

func (t *table[V]) put(a, b int32, value V) {
	if 2*t.count >= len(t.cells) {
		old := t.cells
		t.cells = make([]cell[V], max(64, 2*len(old)))
		for _, c := range old {
			if c.a != 0 {
				*t.find(c.a, c.b) = c
			}
		}
	}
	c := t.find(a+1, b)
	if c.a == 0 {
		t.count++
	}
	*c = cell[V]{a + 1, b, value}
}

func (t *table[V]) bytes() int { return 12 * len(t.cells) }
