package search

import (
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// A rankedEnd is an end of an edge that has a rank, in the list of such ends on
// its side of its vertex.
type rankedEnd struct {
	edge, rank  int32
	left, right *rankedEnd
}

// The sides of an edge.
const (
	atTail = iota
	atHead
)

func rankAt(e *instance.Edge, side int) *int32 {
	if side == atTail {
		return &e.OutRank
	}
	return &e.InRank
}

// listRanks links the ranked ends, and clears the ranks that stand alone.
func (s *shrinker) listRanks() {
	var list []int32
	for v := range s.whole.vertices() {
		for side, edges := range [2][]int32{s.whole.out.Of(v), s.whole.in.Of(v)} {
			rank := func(e int32) int32 { return *rankAt(&s.current[e], side) }
			list = slices.DeleteFunc(append(list[:0], edges...), func(e int32) bool { return rank(e) == instance.NoRank })
			if len(list) == 0 {
				continue
			} else if s.ranked == nil {
				s.ranked = make([][2]*rankedEnd, len(s.current))
			}
			slices.SortStableFunc(list, byKey(rank))
			ends := make([]rankedEnd, len(list))
			for i, e := range list {
				ends[i], s.ranked[e][side] = rankedEnd{edge: e, rank: rank(e)}, &ends[i]
				if i > 0 {
					ends[i].left, ends[i-1].right = &ends[i-1], &ends[i]
				}
			}
			s.clearIfAlone(&ends[0], side)
		}
	}
}

func (s *shrinker) clearIfAlone(end *rankedEnd, side int) {
	if end.left == nil && end.right == nil {
		*rankAt(&s.current[end.edge], side), s.ranked[end.edge][side] = instance.NoRank, nil
	}
}

// takeRank takes an end of e out of its list, and returns an edge right beside
// which e has its proper place, and whether that is on the left; or none if e has
// no rank there. It fails between two ties, whose outermost edges are not known.
func (s *shrinker) takeRank(e int32, side int) (sibling int32, onLeft, ok bool) {
	if s.ranked == nil || s.ranked[e][side] == nil {
		return none, false, true
	}
	end := s.ranked[e][side]
	fits := func(next, beyond *rankedEnd) bool {
		return next.rank == end.rank || beyond == nil || beyond.rank != next.rank
	}
	beside := end.left
	if beside == nil || !fits(beside, beside.left) {
		if beside = end.right; beside == nil || !fits(beside, beside.right) {
			return none, false, false
		}
	}
	if end.left != nil {
		end.left.right = end.right
	}
	if end.right != nil {
		end.right.left = end.left
	}
	s.clearIfAlone(beside, side)
	return beside.edge, beside == end.right, true
}

// moveRank hands the head of edge from to edge to.
func (s *shrinker) moveRank(from, to int32) {
	if s.current[to].InRank = s.current[from].InRank; s.ranked == nil {
		return
	}
	if s.ranked[to][atHead] = s.ranked[from][atHead]; s.ranked[to][atHead] != nil {
		s.ranked[to][atHead].edge = to
	}
}
