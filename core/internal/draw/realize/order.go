package realize

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core/internal/model/plan"
)

// An ordering is a plan seen as a visibility representation: each edge is a
// vertical line at its column, and each vertex a level bar over its own column
// and those of its edges. Bars of one height do not overlap.
type ordering struct {
	column []int32 // of each item
	at     []item  // in each column
	rising []int32 // the vertices, from the bottom up
}

// tighten renumbers the plan's left-to-right order so that the edges of each
// vertex stand close to it. Short bars overlap less, which leaves heights more freedom.
func tighten(g graph, p *plan.Plan) ordering {
	planned := ranked(slices.Concat(p.VertexOrder, p.EdgeOrder))
	rising := make([]int32, g.Order())
	for v := range rising {
		rising[v] = int32(v)
	}
	slices.SortFunc(rising, func(u, v int32) int {
		return cmp.Or(cmp.Compare(p.Height[u], p.Height[v]), cmp.Compare(planned.column[u], planned.column[v]))
	})
	list := newItemList(g.items())
	line := newOrderedSet(g.items())
	barEnd := make([]item, g.Order())
	byPlan := func(e, f int32) int { return cmp.Compare(planned.column[g.edgeItem(e)], planned.column[g.edgeItem(f)]) }
	for rest := rising; len(rest) > 0; {
		count := 1
		for count < len(rest) && p.Height[rest[count]] == p.Height[rest[0]] {
			count++
		}
		row := rest[:count]
		rest = rest[count:]
		for _, v := range row {
			for _, e := range g.in.Of(v) {
				line.remove(planned.column[g.edgeItem(e)])
			}
			line.add(planned.column[v])
		}
		for _, v := range row {
			slices.SortFunc(g.in.Of(v), byPlan)
			slices.SortFunc(g.out.Of(v), byPlan)
			after := list.head()
			if in := g.in.Of(v); len(in) > 0 {
				after = g.edgeItem(in[(len(in)-1)/2])
			} else if left := line.before(planned.column[v]); left != none {
				if after = planned.at[left]; g.edgeOf(after) == nil {
					after = barEnd[after]
				}
			}
			barEnd[v] = list.insert(after, v)
			for _, e := range g.out.Of(v) {
				barEnd[v] = list.insert(barEnd[v], g.edgeItem(e))
			}
			if in := g.in.Of(v); len(in) > 1 {
				barEnd[v] = g.edgeItem(in[len(in)-1])
			}
		}
		for _, v := range row {
			line.remove(planned.column[v])
			for _, e := range g.out.Of(v) {
				line.add(planned.column[g.edgeItem(e)])
			}
		}
	}
	return ordering{column: list.columns(), at: list.items(), rising: rising}
}

// ranked numbers distinct keys from zero.
func ranked(keys []int32) ordering {
	o := ordering{column: make([]int32, len(keys)), at: make([]item, len(keys))}
	for i := range o.at {
		o.at[i] = int32(i)
	}
	slices.SortFunc(o.at, func(a, b item) int { return cmp.Compare(keys[a], keys[b]) })
	for column, it := range o.at {
		o.column[it] = int32(column)
	}
	return o
}

// An itemList is a linked list: it holds the successor of each item, and last that of its head.
type itemList []item

func newItemList(count int) itemList {
	list := make(itemList, count+1)
	list[count] = none
	return list
}

func (l itemList) head() item { return int32(len(l) - 1) }

func (l itemList) insert(after, it item) item {
	l[it], l[after] = l[after], it
	return it
}

func (l itemList) items() []item {
	items := make([]item, 0, len(l)-1)
	for it := l[l.head()]; it != none; it = l[it] {
		items = append(items, it)
	}
	return items
}

func (l itemList) columns() []int32 {
	columns := make([]int32, len(l)-1)
	for column, it := range l.items() {
		columns[it] = int32(column)
	}
	return columns
}

// bar returns the first and last column that vertex v covers.
func (o ordering) bar(g graph, v int32) (first, last int32) {
	first, last = o.column[v], o.column[v]
	for _, edges := range [2][]int32{g.in.Of(v), g.out.Of(v)} {
		if len(edges) > 0 {
			first, last = min(first, o.column[g.edgeItem(edges[0])]), max(last, o.column[g.edgeItem(edges[len(edges)-1])])
		}
	}
	return first, last
}
