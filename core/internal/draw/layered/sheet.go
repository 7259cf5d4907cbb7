package layered

import (
	"cmp"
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
	fans  [2]instance.Lists
	roles []role // of each row
	// levels are the edges along a row, and arches says how far they reach below and above each row.
	levels    []levelEdge
	levelEnds instance.Lists
	arches    [][2]float64
	// titleRows and titleItems hold the row and item of each group's title, or none if it has no row.
	titleRows, titleItems []int32
	inColumn              []bool  // of each edge
	memory                *memory // nil for a fresh drawing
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

// A role is what a row is there for.
type role uint8

const (
	nodeRow    role = iota
	labelRow        // it holds labels, and keeps parallel edges apart
	titleBelow      // it holds the titles of groups that begin above it
	titleAbove
)

type kind uint8

const (
	nodeItem kind = iota
	edgeItem
	titleItem
	leftWall
	rightWall
)

// An item is a node, an edge where it passes a row, a title, or a side of a group's frame.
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

func newSheet(f *figure.Figure, rank []int32, givenUp []bool, m *memory) *sheet {
	s := &sheet{Figure: f, spacing: spacingOf(f), memory: m}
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
	spans := s.rankSpans(rank)
	if s.tooManyWalls(spans) {
		givenUp = instance.Filled(len(f.Groups), true)
	}
	tiers := s.titleTiers(rank, spans)
	for g := range givenUp {
		if givenUp[g] {
			tiers[g] = 0
		}
	}
	row, labelRows := s.insertRows(rank, parallel, spans, tiers)
	s.items = make([]item, 0, len(f.Nodes)+2*len(f.Groups)+links)
	for v := range int32(len(f.Nodes)) {
		s.items = append(s.items, item{kind: nodeItem, of: v, low: row[rank[v]], high: row[rank[v]]})
	}
	depth := s.addWalls(givenUp)
	s.links = make([]link, 0, links)
	for i := range int32(len(f.Edges)) {
		switch low, high := ends(&f.Edges[i], rank); {
		case low == high:
		case rank[low] == rank[high]:
			s.levels = append(s.levels, levelEdge{edge: i})
		default:
			s.addEdge(i, low, high, labelRows[s.labelledGap(i, rank[low], rank[high])], parallel[i], depth)
		}
	}
	s.inColumn = s.columnEdges()
	if len(s.levels) > 0 {
		s.indexLevels()
	}
	s.titleItems = instance.Filled(len(f.Groups), int32(none))
	for g, r := range s.titleRows {
		if r != none {
			s.titleItems[g] = int32(len(s.items))
			s.items = append(s.items, item{kind: titleItem, of: int32(g), group: int32(g), low: r, high: r})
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

// labelledGap returns the rank above which an edge has its label.
func (s *sheet) labelledGap(edge, low, high int32) int32 {
	switch l := s.Edges[edge].Label; {
	case s.columns:
		return low
	case s.memory != nil && l != nil && l.Placed:
		return min(max(s.memory.rankBelow(l.Pos.Y), low), high-1)
	}
	return (low + high - 1) / 2
}

// insertRows makes the extra rows. It returns the row of each rank, and the one for labels above it.
func (s *sheet) insertRows(rank []int32, parallel []bool, spans [][2]int32, tiers []int32) (row, labelRows []int32) {
	row = make([]int32, slices.Max(rank)+1)
	labelRows = instance.Filled(len(row), int32(none))
	needed, titles := make([]bool, len(row)), make([][2]int32, len(row))
	for i := range int32(len(s.Edges)) {
		if low, high := ends(&s.Edges[i], rank); rank[low] < rank[high] && (s.Edges[i].Label != nil || parallel[i]) {
			needed[s.labelledGap(i, rank[low], rank[high])] = true
		}
	}
	for g, tier := range tiers {
		end := s.titleEnd(int32(g))
		titles[spans[g][end]][end] = max(titles[spans[g][end]][end], tier)
	}
	for r := range row {
		s.roles = append(s.roles, instance.Filled(int(titles[r][below]), titleBelow)...)
		row[r], s.roles = int32(len(s.roles)), append(s.roles, nodeRow)
		if s.roles = append(s.roles, instance.Filled(int(titles[r][above]), titleAbove)...); needed[r] {
			labelRows[r], s.roles = int32(len(s.roles)), append(s.roles, labelRow)
		}
	}
	s.titleRows = instance.Filled(len(tiers), int32(none))
	for g, tier := range tiers {
		if end := s.titleEnd(int32(g)); tier > 0 {
			s.titleRows[g] = row[spans[g][end]] + int32(2*end-1)*tier
		}
	}
	return row, labelRows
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

// nesting is by how much the depth of groups changes on passing the item to the right.
func (it *item) nesting() int { return [...]int{leftWall: 1, rightWall: -1}[it.kind] }
