package planarize

import (
	"cmp"
	"slices"
)

// A Layout is a drawing in rows, without coordinates.
type Layout struct {
	// Row is that of each node, from 0.
	Row []int32
	// Order lists what is in each row from left to right: node v as v, and
	// arc a, in each row that it passes, as the number of nodes plus a.
	Order [][]int32
	// Crossings is at least the number of crossings between rows. Those of lighter arcs count for less.
	Crossings float64
}

// Length returns the price of the rows that all arcs rise.
func (l *Layout) Length(arcs []Arc) (length int64) {
	for _, a := range arcs {
		length += int64(a.Pull) * int64(l.Row[a.Head]-l.Row[a.Tail])
	}
	return length
}

// layout returns the wiring in its rows. Parallel arcs lie side by side.
func (r *ranking) layout() *Layout {
	r.raise()
	r.sort()
	r.sorter.number(r.wiring)
	lowest, key, first := slices.Min(r.row), r.sorter.key, r.sorter.first
	l := &Layout{Row: make([]int32, r.nodes), Order: make([][]int32, slices.Max(r.row)-lowest+1), Crossings: float64(r.cost) / r.unit}
	type keyed struct{ key, item int32 }
	var wires, keys []int32
	var items []keyed
	t := 0
	for i := range l.Order {
		row := lowest + int64(i)
		for ; !r.events[t].isNode() || r.row[r.events[t].node()] < row; t++ {
			ev := r.events[t]
			in, out := r.degrees(ev)
			wires, keys = r.follow(wires, ev, above), resize(keys, ev.at, in, out)
			for k := range out {
				keys[ev.at+k] = key[first[t]+2*k+1]
			}
		}
		items = items[:0]
		for k, e := range wires {
			if r.row[r.edges[e].end[above]] > row {
				for _, arc := range r.arcs.Of(e) {
					items = append(items, keyed{keys[k], int32(r.nodes) + arc})
				}
			}
		}
		for k, ev := range r.events[t:] {
			if !ev.isNode() || r.row[ev.node()] > row {
				break
			}
			items, l.Row[ev.node()] = append(items, keyed{key[first[t+k]], ev.node()}), int32(i)
		}
		slices.SortFunc(items, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.item, b.item)) })
		l.Order[i] = make([]int32, len(items))
		for k, it := range items {
			l.Order[i][k] = it.item
		}
	}
	return l
}

// read fills an empty wiring from a layout. Of parallel arcs it follows the first.
// It costs O(s log s + c) for a layout of size s with c crossings.
func (w *wiring) read(l *Layout) {
	place, goal := make([]int32, w.nodes+len(w.edges)), make([]int32, len(w.edges))
	var line, next []int32
	for row, items := range l.Order {
		for i, it := range items {
			if e, leads := w.itemOf(it); leads {
				place[e] = int32(i)
			}
		}
		arrival := func(e int32) int32 {
			if head := w.edges[e].end[above]; int(l.Row[head]) == row {
				return place[head]
			}
			return place[w.nodes+int(e)]
		}
		// The edges of one node can leave it in the order in which they arrive.
		for rest := line; len(rest) > 0; {
			count := 1
			if tail := w.edges[rest[0]].end[below]; int(l.Row[tail]) == row-1 {
				fan := w.fan(tail, above)
				slices.SortFunc(fan, func(e, f int32) int { return cmp.Compare(arrival(e), arrival(f)) })
				count = copy(rest, fan)
			}
			rest = rest[count:]
		}
		for i, e := range line {
			goal[e] = arrival(e)
			for ; i > 0 && goal[line[i-1]] > goal[e]; i-- {
				w.events = append(w.events, event{int32(i - 1), line[i-1], e})
				w.cost += int64(w.weights[e]) * int64(w.weights[line[i-1]])
				line[i-1], line[i] = e, line[i-1]
			}
		}
		next = next[:0]
		rest := line
		for _, it := range items {
			if _, leads := w.itemOf(it); !leads {
				continue
			} else if int(it) >= w.nodes {
				next, rest = append(next, rest[0]), rest[1:]
				continue
			}
			in, out := len(w.links[below][it]), len(w.links[above][it])
			w.sizes[2*it], w.sizes[2*it+1], w.present[it] = int32(in), int32(out), true
			copy(w.fan(it, below), rest)
			copy(w.fan(it, above), w.links[above][it])
			w.events = append(w.events, event{int32(len(next)), it, none})
			next, rest = append(next, w.links[above][it]...), rest[in:]
		}
		line, next = next, line
	}
}

// itemOf returns a node as it is, and for an arc the number of nodes plus its edge. Only the first arc of an edge leads it.
func (g *graph) itemOf(it int32) (item int32, leads bool) {
	arc := it - int32(g.nodes)
	if arc < 0 {
		return it, true
	}
	return int32(g.nodes) + g.edgeOf[arc], g.arcs.Of(g.edgeOf[arc])[0] == arc
}
