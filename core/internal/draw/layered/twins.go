package layered

import (
	"encoding/binary"
	"slices"
)

// orderTwins puts the free nodes that only their names tell apart into the author's order.
// Twins share their row, group and neighbours, so they can trade places with all their edges at no cost.
func (t *rerouter) orderTwins() {
	var classes [][]int32
	index, edges := map[string]int{}, make([][]int32, len(t.Nodes))
	for v := range int32(len(t.Nodes)) {
		if _, old := t.home(v); old || len(t.levelsAt(v)) > 0 || t.rules[below][v] != noRule || t.rules[above][v] != noRule {
			continue
		}
		edges[v] = t.edgesAt(v)
		sortBy(edges[v], func(e int32) int32 { return t.Edges[e].Other(v) })
		key, ruled := binary.AppendVarint(binary.AppendVarint(nil, int64(t.items[v].low)), int64(t.items[v].group)), false
		for _, e := range edges[v] {
			u := t.Edges[e].Other(v)
			key = binary.AppendVarint(key, int64(u)*int64(visibleWeight+1)+int64(linkWeight(&t.Edges[e])))
			ruled = ruled || t.rules[below][u] != noRule || t.rules[above][u] != noRule || t.inColumn[e]
		}
		if ruled {
			continue
		}
		at, known := index[string(key)]
		if !known {
			at, index[string(key)], classes = len(classes), len(classes), append(classes, nil)
		}
		classes[at] = append(classes[at], v)
	}
	for _, twins := range classes {
		now := slices.Clone(twins)
		if sortBy(now, func(v int32) int32 { return t.pos[v] }); slices.Equal(now, twins) {
			continue
		}
		t.deal(twins, now, func(v int32) int32 { return v })
		for k, e := range edges[twins[0]] {
			for step := range len(t.linksOf(e)) - 1 {
				t.deal(twins, now, func(v int32) int32 { return t.linksOf(edges[v][k])[step].end[above] })
			}
		}
	}
}

// deal gives the item of each node in to the place that the item of its counterpart in from has.
func (t *rerouter) deal(to, from []int32, itemOf func(v int32) int32) {
	places := make([]spot, len(from))
	for k, v := range from {
		it := &t.items[itemOf(v)]
		places[k] = spot{x: it.x, gap: t.pos[itemOf(v)], group: it.group}
	}
	for k, v := range to {
		i := itemOf(v)
		it := &t.items[i]
		it.x, it.group, t.pos[i], t.rows[it.low][places[k].gap] = places[k].x, places[k].group, places[k].gap, i
	}
}
