package layered

import (
	"math"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// tooManyWalls reports whether listing each wall in each of its rows would make the sheet far larger than its figure.
func (s *sheet) tooManyWalls(spans [][2]int32) bool {
	cells := int64(0)
	for _, span := range spans {
		cells += int64(span[above] - span[below] + 1)
	}
	return cells > 200_000+s.itemLimit()
}

// addWalls puts the nodes between the walls of their groups. It returns how
// many walls enclose the inside of each group, counting the top level first.
func (s *sheet) addWalls(givenUp []bool) (depth []int32) {
	spans := s.groupSpans()
	s.walls, depth = instance.Filled(len(s.Groups), int32(none)), make([]int32, len(s.Groups)+1)
	home := instance.Filled(len(s.Groups)+1, figure.NoGroup)
	for g := range int32(len(s.Groups)) {
		outer := home[s.Groups[g].Parent+1]
		if givenUp != nil && givenUp[g] {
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

// groupSpans returns the first and last row of each group, with those of the titles.
func (s *sheet) groupSpans() [][2]int32 {
	return s.spansOf(func(v int) int32 { return s.items[v].low }, s.titleRows)
}

// rankSpans returns the first and last rank of each group.
func (s *sheet) rankSpans(rank []int32) [][2]int32 {
	return s.spansOf(func(v int) int32 { return rank[v] }, nil)
}

func (s *sheet) spansOf(row func(v int) int32, titleRows []int32) [][2]int32 {
	spans := instance.Filled(len(s.Groups), [2]int32{math.MaxInt32, 0})
	widen := func(g, low, high int32) {
		if g != figure.NoGroup && low != none {
			spans[g] = [2]int32{min(spans[g][below], low), max(spans[g][above], high)}
		}
	}
	for v := range s.Nodes {
		widen(s.Nodes[v].Group, row(v), row(v))
	}
	for g, r := range titleRows {
		widen(int32(g), r, r)
	}
	for g := len(spans) - 1; g >= 0; g-- {
		widen(s.Groups[g].Parent, spans[g][below], spans[g][above])
	}
	return spans
}
