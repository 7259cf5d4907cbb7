package figure

import "github.com/upe/upe/core/internal/model/instance"

// Rows returns every set of nodes that wishes to share a row. The sets at one end of one group count as one.
func (f *Figure) Rows() [][]int32 {
	type end struct {
		group int32
		last  bool
	}
	rows, index := f.SameRow[:len(f.SameRow):len(f.SameRow)], map[end]int{}
	for _, row := range f.EndRows {
		at, known := index[end{row.Group, row.Last}]
		if !known {
			at, index[end{row.Group, row.Last}], rows = len(rows), len(rows), append(rows, nil)
		}
		rows[at] = append(rows[at], row.Nodes...)
	}
	return rows
}

// RowSets returns for each node the first of the nodes that it wishes, directly or through others, to share a row with.
func (f *Figure) RowSets() []int32 {
	sets := instance.NewPartition(len(f.Nodes))
	for _, row := range f.Rows() {
		for _, v := range row {
			sets.Join(row[0], v)
		}
	}
	for v := range sets {
		sets[v] = sets.Find(int32(v))
	}
	return sets
}
