package layered

import (
	"slices"

	"github.com/tidwall/btree"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// lineUp returns all items in one left-to-right order: that of their keys, except
// that each group stands between its walls, at the mean key of its nodes.
func (s *sheet) lineUp(key []float64) []int32 {
	if len(s.Groups) == 0 {
		return sortedBy(len(s.items), func(i int32) float64 { return key[i] })
	}
	s.keyWalls(key)
	members := instance.GroupBy(len(s.Groups)+1, len(s.items), func(i int32) int32 {
		if s.items[i].kind == rightWall {
			return none
		}
		return s.items[i].group + 1
	})
	order := make([]int32, 0, len(s.items))
	var list func(group int32)
	list = func(group int32) {
		inside := members.Of(group + 1)
		sortBy(inside, func(i int32) float64 { return key[i] })
		for _, i := range inside {
			if order = append(order, i); s.items[i].kind == leftWall {
				list(s.items[i].of)
				order = append(order, i+1)
			}
		}
	}
	list(figure.NoGroup)
	return order
}

func (s *sheet) keyWalls(key []float64) {
	sum, count := make([]float64, len(s.Groups)+1), make([]float64, len(s.Groups)+1)
	for v := range s.Nodes {
		sum[s.items[v].group+1] += key[v]
		count[s.items[v].group+1]++
	}
	for g, wall := range slices.Backward(s.walls) {
		if wall != none {
			key[wall] = sum[g+1] / count[g+1]
			sum[s.items[wall].group+1] += sum[g+1]
			count[s.items[wall].group+1] += count[g+1]
		}
	}
}

// fillRows deals the items, given from left to right, into their rows.
func (s *sheet) fillRows(order []int32) {
	if s.rows == nil {
		s.rows = make([][]int32, len(s.roles))
	}
	for r := range s.rows {
		s.rows[r] = s.rows[r][:0]
	}
	for _, i := range order {
		it := &s.items[i]
		for r := it.low; r <= it.high && it.kind != titleItem; r++ { // titles are seated once the rest is in order
			if it.kind == edgeItem && r > it.low {
				r = it.high
			}
			s.rows[r] = append(s.rows[r], i)
		}
	}
}

// addPassingColumns lists each column in the rows where it is next to a listed item.
func (s *sheet) addPassingColumns(place []int32) {
	var passing btree.Map[int32, int32]
	for r, row := range s.rows {
		for _, i := range row {
			if it := &s.items[i]; it.kind == edgeItem && it.low < it.high && int(it.high) == r {
				passing.Delete(place[i])
			}
		}
		full := slices.Clone(row)
		take := func(_, column int32) bool {
			full = append(full, column)
			return false
		}
		for _, i := range row {
			passing.Descend(place[i], take)
			passing.Ascend(place[i], take)
		}
		for _, i := range row {
			if it := &s.items[i]; it.kind == edgeItem && int(it.high) > r {
				passing.Set(place[i], i)
			}
		}
		sortBy(full, func(i int32) int32 { return place[i] })
		s.rows[r] = slices.Compact(full)
	}
}

// sortFans finds where the links meet their rows, once these are in order, and sorts each fan from left to right.
func (s *sheet) sortFans() {
	for side := range s.at {
		s.at[side] = make([]int32, len(s.links))
		for r, row := range s.rows {
			for at, i := range row {
				for _, l := range s.fanIn(r, i, 1-side) {
					s.at[side][l] = int32(at)
				}
			}
		}
		for v := range int32(len(s.Nodes)) {
			sortBy(s.fans[side].Of(v), func(l int32) int32 { return s.at[side][l] })
		}
	}
}

// fanIn returns the links from an item to the row next to r.
func (s *sheet) fanIn(r int, i int32, side int) []int32 {
	if s.items[i].passes(r, side) {
		return nil
	}
	return s.fans[side].Of(i)
}
