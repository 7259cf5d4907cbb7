package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/model/figure"
)

// MisorderCost is the cost, in units, of two edges against a wished order.
const MisorderCost = 5.0

// orderScore compares a rising line with the others at its ends, by their ranks and by the nodes' wishes.
func (s *Scene) orderScore(l *Line) Score {
	var score Score
	e := &s.Figure.Edges[l.Edge]
	fan := func(v int32, wished bool, end func(*figure.Edge) (node, rank int32)) {
		if _, rank := end(e); rank == figure.NoRank && !wished {
			return
		}
		for _, other := range s.Incidence.At(v) {
			_, rank := end(e)
			node, otherRank := end(&s.Figure.Edges[other])
			if node != v || other == l.Edge || s.lines[other] == nil {
				continue
			}
			s.Work += 2
			offset := offsetBetween(l, s.lines[other])
			if rank != figure.NoRank && otherRank != figure.NoRank && rank != otherRank {
				if offset != 0 && (offset < 0) != (rank < otherRank) {
					score.Breaks++
					s.Culprits.Edges = append(s.Culprits.Edges, other)
				}
			} else if wished && offset != 0 && (offset < 0) != (l.Edge < other) {
				score.Cost += MisorderCost * s.Unit
			}
		}
	}
	fan(e.Tail, s.Figure.Nodes[e.Tail].OrderedOut, func(e *figure.Edge) (int32, int32) { return e.Tail, e.OutRank })
	fan(e.Head, s.Figure.Nodes[e.Head].OrderedIn, func(e *figure.Edge) (int32, int32) { return e.Head, e.InRank })
	return score
}

// offsetBetween returns how far right of m the line l runs, in the middle of the heights they share, or zero.
func offsetBetween(l, m *Line) float64 {
	y := (max(l.Path[0].Y, m.Path[0].Y) + min(l.Path[len(l.Path)-1].Y, m.Path[len(m.Path)-1].Y)) / 2
	if offset := l.xAt(y) - m.xAt(y); !math.IsNaN(offset) {
		return offset
	}
	return 0
}
