package instance

// Topological sorts a graph that is given by the arcs that leave each vertex and
// the head of each arc, first come first served (Kahn, CACM 5, 1962). It leaves
// out the vertices on or behind a cycle; waiting is positive for just those. It
// costs O(n + m).
func Topological(leaving Lists, head func(arc int32) int32) (order, waiting []int32) {
	order, waiting = make([]int32, 0, leaving.Len()), make([]int32, leaving.Len())
	for _, arc := range leaving.items {
		waiting[head(arc)]++
	}
	for v, count := range waiting {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, arc := range leaving.Of(order[i]) {
			v := head(arc)
			if waiting[v]--; waiting[v] == 0 {
				order = append(order, v)
			}
		}
	}
	return order, waiting
}
