package st

import (
	"context"
	"slices"
)

// checkRise tests Condition 1 by carrying the highest pin so far up every path.
func (s *solver) checkRise(context.Context) error {
	highest := make([]int32, s.in.Order()) // the highest pin at or below a vertex, or -1
	for v, pinned := range s.in.Pinned {
		if highest[v] = -1; pinned {
			highest[v] = int32(v)
		}
	}
	for _, e := range s.in.Edges {
		u, v := highest[e.Tail], highest[e.Head]
		if u < 0 || v >= 0 && s.in.Pos[u].Y < s.in.Pos[v].Y {
			continue
		}
		if v == e.Head {
			return refutation{u, v}
		}
		highest[e.Head] = u
	}
	return nil
}

// heights gives each row a height, and puts each free vertex as low as it can
// go between them.
func (s *solver) heights() []int32 {
	// A vertex lies some steps above the lowest so many rows.
	type level struct{ rows, steps int32 }
	levels := slices.Repeat([]level{{0, 1}}, s.in.Order())
	for r := range int32(s.rows.Len()) {
		for _, v := range s.rows.Of(r) {
			levels[v] = level{r + 1, 0}
		}
	}
	for _, e := range s.in.Edges {
		tail, head := levels[e.Tail], &levels[e.Head]
		if tail.rows > head.rows || tail.rows == head.rows && tail.steps >= head.steps {
			*head = level{tail.rows, tail.steps + 1}
		}
	}
	base := make([]int32, s.rows.Len()+2)
	for _, l := range levels {
		base[l.rows+1] = max(base[l.rows+1], l.steps+1)
	}
	for r := 1; r < len(base); r++ {
		base[r] += base[r-1]
	}
	heights := make([]int32, len(levels))
	for v, l := range levels {
		heights[v] = base[l.rows] + l.steps
	}
	return heights
}
