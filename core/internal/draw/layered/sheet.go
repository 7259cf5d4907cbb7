package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A sheet is one part of a figure, cut into items that stand in rows.
type sheet struct {
	*figure.Figure
	spacing
	items []item // the nodes come first
	links []link // edge by edge, from the bottom up
	// fans lists the links below and above each item.
	fans [2]instance.Lists
	// between marks the extra rows that hold labels and keep parallel edges apart.
	between []bool
	// columns is set where an item for each row that an edge passes would be too
	// many. One upright item then stands for the whole middle of an edge.
	columns bool
	// walls holds the left wall of each group, or none if the group is given up. The right wall is the next item.
	walls []int32

	// rows lists the items of each row from left to right. A column is listed
	// only in its first and last row, and where it is next to another such item.
	rows [][]int32
	at   [2][]int32 // the place of each link's lower and upper end in its row
	y    []float64  // of each row
}

const none = -1

// The sides of an item.
const (
	below = 0
	above = 1
)

type kind uint8

const (
	nodeItem kind = iota
	edgeItem
	leftWall
	rightWall
)

// An item is a node, an edge where it passes a row, or a side of a group's frame.
type item struct {
	x           float64
	left, right float64 // the room that it takes beside x
	half        float64 // and above and below its row
	of          int32   // its node, edge or group
	group       int32   // the innermost walls around it
	low, high   int32   // its first and last row
	kind        kind
	labelled    bool // the label of the edge stands beside it
	parallel    bool // the edge must pass through x, to keep clear of its twins
}

// A link is the piece of an edge between two rows.
type link struct {
	edge int32
	end  [2]int32 // the items below and above
}

func newSheet(f *figure.Figure, rank []int32, givenUp []bool) *sheet {
	s := &sheet{Figure: f, spacing: spacingOf(f)}
	span := int64(0)
	for i := range f.Edges {
		low, high := ends(&f.Edges[i], rank)
		span += int64(rank[high] - rank[low])
	}
	s.columns = span > s.itemLimit()
	links := int(span)
	if s.columns {
		links = 2 * len(f.Edges)
	}
	parallel := parallelEdges(f)
	row := s.insertRows(rank, parallel)
	s.items = make([]item, 0, len(f.Nodes)+2*len(f.Groups)+links)
	for v := range int32(len(f.Nodes)) {
		s.items = append(s.items, item{kind: nodeItem, of: v, low: row[rank[v]], high: row[rank[v]]})
	}
	depth := s.addWalls(givenUp)
	s.links = make([]link, 0, links)
	for i := range int32(len(f.Edges)) {
		if e := &f.Edges[i]; !e.Loop() {
			low, high := ends(e, rank)
			s.addEdge(i, low, high, row[s.middleGap(rank[low], rank[high])]+1, parallel[i], depth)
		}
	}
	for side := range s.fans {
		s.fans[side] = instance.GroupBy(len(s.items), len(s.links), func(l int32) int32 { return s.links[l].end[1-side] })
	}
	return s
}

// itemLimit keeps the size of a sheet linear in the size of its figure.
func (s *sheet) itemLimit() int64 {
	return min(150_000, 300*int64(len(s.Edges))) + 2*int64(len(s.Edges)+len(s.Nodes))
}

// parallelEdges marks the edges that share both their ends with another.
func parallelEdges(f *figure.Figure) []bool {
	pair := func(i int32) int64 {
		e := &f.Edges[i]
		return int64(min(e.Tail, e.Head))<<32 | int64(max(e.Tail, e.Head))
	}
	parallel, order := make([]bool, len(f.Edges)), sortedBy(len(f.Edges), pair)
	for i := 1; i < len(order); i++ {
		if pair(order[i-1]) == pair(order[i]) {
			parallel[order[i-1]], parallel[order[i]] = true, true
		}
	}
	return parallel
}

// middleGap returns the rank above which an edge has its label.
func (s *sheet) middleGap(low, high int32) int32 {
	if s.columns {
		return low
	}
	return (low + high - 1) / 2
}

// insertRows makes the extra rows, and returns the row of each rank.
func (s *sheet) insertRows(rank []int32, parallel []bool) []int32 {
	row := make([]int32, slices.Max(rank)+1)
	needed := make([]bool, len(row))
	for i := range s.Edges {
		if e := &s.Edges[i]; !e.Loop() && (e.Label != nil || parallel[i]) {
			low, high := ends(e, rank)
			needed[s.middleGap(rank[low], rank[high])] = true
		}
	}
	for r := range row {
		row[r], s.between = int32(len(s.between)), append(s.between, false)
		if needed[r] {
			s.between = append(s.between, true)
		}
	}
	return row
}

// addWalls puts the nodes between the walls of their groups. It returns how
// many walls enclose the inside of each group, counting the top level first.
func (s *sheet) addWalls(givenUp []bool) (depth []int32) {
	spans := s.groupSpans()
	cells := int64(0)
	for _, span := range spans {
		cells += int64(span[above] - span[below] + 1)
	}
	s.walls, depth = instance.Filled(len(s.Groups), int32(none)), make([]int32, len(s.Groups)+1)
	home := instance.Filled(len(s.Groups)+1, figure.NoGroup)
	for g := range int32(len(s.Groups)) {
		outer := home[s.Groups[g].Parent+1]
		if givenUp != nil && givenUp[g] || cells > 200_000+s.itemLimit() {
			home[g+1] = outer
			continue
		}
		home[g+1], depth[g+1], s.walls[g] = g, depth[outer+1]+1, int32(len(s.items))
		for _, k := range []kind{leftWall, rightWall} {
			s.items = append(s.items, item{kind: k, of: g, group: outer, low: spans[g][below], high: spans[g][above]})
		}
	}
	for v := range s.Nodes {
		s.items[v].group = home[s.Nodes[v].Group+1]
	}
	return depth
}

// groupSpans returns the first and last row of each group.
func (s *sheet) groupSpans() [][2]int32 {
	spans := instance.Filled(len(s.Groups), [2]int32{math.MaxInt32, 0})
	widen := func(g, low, high int32) {
		if g != figure.NoGroup {
			spans[g] = [2]int32{min(spans[g][below], low), max(spans[g][above], high)}
		}
	}
	for v := range s.Nodes {
		widen(s.Nodes[v].Group, s.items[v].low, s.items[v].low)
	}
	for g := len(spans) - 1; g >= 0; g-- {
		widen(s.Groups[g].Parent, spans[g][below], spans[g][above])
	}
	return spans
}

// addEdge links two nodes through the rows between them. The edge stays inside
// the groups of its ends for as long as they last.
func (s *sheet) addEdge(edge, from, to, middle int32, parallel bool, depth []int32) {
	first, last, previous := s.items[from].low+1, s.items[to].low-1, from
	for r := first; r <= last; r++ {
		it := item{kind: edgeItem, of: edge, low: r, high: r}
		it.labelled, it.parallel = r == middle && s.Edges[edge].Label != nil, r == middle && parallel
		if s.columns {
			it.high, r = last, last
		}
		lower, upper := s.lasting(s.items[from].group, &it), s.lasting(s.items[to].group, &it)
		if it.group = lower; cmp.Or(depth[upper+1]-depth[lower+1], 2*r-first-last) > 0 {
			it.group = upper
		}
		s.links = append(s.links, link{edge, [2]int32{previous, int32(len(s.items))}})
		previous, s.items = int32(len(s.items)), append(s.items, it)
	}
	s.links = append(s.links, link{edge, [2]int32{previous, to}})
}

// lasting returns the innermost of group and those around it that spans the item's rows.
func (s *sheet) lasting(group int32, it *item) int32 {
	for group != figure.NoGroup {
		wall := &s.items[s.walls[group]]
		if wall.low <= it.low && it.high <= wall.high {
			break
		}
		group = wall.group
	}
	return group
}

// beyond returns the item that a link in the given fan leads to.
func (s *sheet) beyond(link int32, side int) int32 { return s.links[link].end[side] }

func (it *item) isWall() bool { return it.kind >= leftWall }
