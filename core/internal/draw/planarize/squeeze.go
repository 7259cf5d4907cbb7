package planarize

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Squeeze returns a layout like tall that keeps only a share of its stretch beyond
// short. They are a result of [Improve] and its start.
//
// A weighted mean of two rankings, rounded down, is a ranking. The order of tall
// is carried over to those rows as well as it can be, and then improved within them.
func Squeeze(ctx context.Context, arcs []Arc, short, tall *Layout, share float64, work int64) *Layout {
	nodes := len(tall.Row)
	// across holds the place of each node, and of each arc in each row that it passes, from 0 to 1.
	across := make([][]float64, nodes+len(arcs))
	for _, row := range tall.Order {
		for at, item := range row {
			across[item] = append(across[item], (float64(at)+0.5)/float64(len(row)))
		}
	}
	l := &Layout{Row: make([]int32, nodes)}
	const whole = 64 // the mean is taken in whole numbers, since a rounding error could lose a row
	part := int64(math.Round(share * whole))
	for v := range l.Row {
		l.Row[v] = int32((part*int64(tall.Row[v]) + (whole-part)*int64(short.Row[v]) + whole/2) / whole)
	}
	type placed struct {
		item int32
		x    float64
	}
	rows := make([][]placed, slices.Max(l.Row)+1)
	for v, r := range l.Row {
		rows[r] = append(rows[r], placed{int32(v), across[v][0]})
	}
	for i, a := range arcs {
		path, rise := slices.Concat(across[a.Tail], across[nodes+i], across[a.Head]), int(l.Row[a.Head]-l.Row[a.Tail])
		for step := 1; step < rise; step++ {
			r := int(l.Row[a.Tail]) + step
			rows[r] = append(rows[r], placed{int32(nodes + i), path[(step*(len(path)-1)+rise/2)/rise]})
		}
	}
	for _, row := range rows {
		slices.SortStableFunc(row, func(a, b placed) int { return cmp.Compare(a.x, b.x) })
		order := make([]int32, len(row))
		for at, p := range row {
			order[at] = p.item
		}
		l.Order = append(l.Order, order)
	}
	return inRows(ctx, newGraph(nodes, arcs), l, short.Length(arcs), l.Length(arcs), work).layout()
}
