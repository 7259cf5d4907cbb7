package simplex

// A queue is a binary min-heap of numbers. Unlike container/heap it does not allocate for each.
type queue []entry

type entry struct {
	key   int64
	value int32
}

func (q *queue) push(key int64, value int32) {
	h := append(*q, entry{key, value})
	for i := len(h) - 1; i > 0 && h[(i-1)/2].key > key; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() entry {
	h, last := *q, len(*q)-1
	least := h[0]
	h[0], h = h[last], h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].key < h[child].key {
			child++
		}
		if h[i].key <= h[child].key {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return least
}
