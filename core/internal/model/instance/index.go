package instance

import "slices"

// Lists holds one list of numbers for each key from 0, in two flat slices.
type Lists struct {
	start []int32
	items []int32
}

// GroupBy lists the numbers below count by their key, which is below keys or
// negative to leave the number out. Each list is ascending. It costs O(keys + count).
func GroupBy(keys, count int, key func(int32) int32) Lists {
	start := make([]int32, keys+2)
	for i := range int32(count) {
		if k := key(i); k >= 0 {
			start[k+2]++
		}
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	items := make([]int32, start[keys+1])
	for i := range int32(count) {
		if k := key(i); k >= 0 {
			items[start[k+1]] = i
			start[k+1]++
		}
	}
	return Lists{start[:keys+1], items}
}

// Of returns the list of key k. The caller may reorder it.
func (l Lists) Of(k int32) []int32 { return l.items[l.start[k]:l.start[k+1]:l.start[k+1]] }

// Len returns the number of keys.
func (l Lists) Len() int { return len(l.start) - 1 }

// Outgoing lists the edges that leave each vertex.
func (in *Instance) Outgoing() Lists {
	return GroupBy(in.Order(), len(in.Edges), func(e int32) int32 { return in.Edges[e].Tail })
}

// Incoming lists the edges that enter each vertex.
func (in *Instance) Incoming() Lists {
	return GroupBy(in.Order(), len(in.Edges), func(e int32) int32 { return in.Edges[e].Head })
}

// Rows lists the pins of each height, from the lowest row up and from left to
// right in each. It costs O(n log n).
func (in *Instance) Rows() Lists {
	type pin struct {
		y, x float64
		v    int32
	}
	pins := make([]pin, 0, in.Order())
	for v, pinned := range in.Pinned {
		if pinned {
			pins = append(pins, pin{in.Pos[v].Y, in.Pos[v].X, int32(v)})
		}
	}
	slices.SortFunc(pins, func(a, b pin) int {
		if a.y < b.y || a.y == b.y && a.x < b.x {
			return -1
		}
		return 1
	})
	rows := Lists{items: make([]int32, len(pins))}
	for i, p := range pins {
		if i == 0 || p.y != pins[i-1].y {
			rows.start = append(rows.start, int32(i))
		}
		rows.items[i] = p.v
	}
	rows.start = append(rows.start, int32(len(pins)))
	return rows
}
