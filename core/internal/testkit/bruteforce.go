// Package testkit makes random instances for the tests of the solvers, and
// decides small ones by exhaustive search.
package testkit

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// BruteForce reports whether the instance can be drawn, by trying every way to
// sweep a horizontal line over a drawing from bottom to top. It rests on no
// theorem and takes exponential time: a dozen vertices are comfortable.
func BruteForce(in *instance.Instance) bool {
	s := sweep{
		in: in, rows: in.Rows(), incoming: in.Incoming(), outgoing: in.Outgoing(),
		passed: make([]byte, in.Order()), tried: map[string]bool{},
	}
	return s.finishes(0, nil)
}

// A line lists, from left to right, the edges e and the vertices ^v on it.
type line = []int32

type sweep struct {
	in                       *instance.Instance
	rows, incoming, outgoing instance.Lists
	passed                   []byte // 1 for each free vertex below the line
	tried                    map[string]bool
}

// finishes reports whether the drawing can be completed above l, which lies
// below the given row. A free vertex can always be nudged off a height that it
// shares, so each gets a line of its own.
func (s *sweep) finishes(row int32, l line) bool {
	state := string(s.passed) + string(row) + string(l)
	if s.tried[state] {
		return false
	}
	s.tried[state] = true

	rowsDone := int(row) == s.rows.Len()
	done := rowsDone
	for v := range int32(s.in.Order()) {
		if s.in.Pinned[v] || s.passed[v] == 1 {
			continue
		}
		done = false
		s.passed[v] = 1
		if s.enter(l, []int32{v}, 0, func(met line) bool { return s.leave(row, met) }) {
			return true
		}
		s.passed[v] = 0
	}
	if rowsDone {
		return done
	}
	return s.enter(l, s.rows.Of(row), 0, func(met line) bool {
		return s.keepsDrawnPart(met) && s.leave(row+1, met)
	})
}

// enter tries each way to put the vertices on l, in their order, from the given
// place on, and each in place of its incoming edges.
func (s *sweep) enter(l line, vertices []int32, from int, next func(line) bool) bool {
	if len(vertices) == 0 {
		return next(l)
	}
	v := vertices[0]
	degree := len(s.incoming.Of(v))
	foreign := func(item int32) bool { return item < 0 || s.in.Edges[item].Head != v }
	for i := from; i+degree <= len(l); i++ {
		fan := l[i : i+degree]
		if slices.ContainsFunc(fan, foreign) || !s.ranked(fan, inRank) {
			continue
		}
		if s.enter(slices.Concat(l[:i], line{^v}, l[i+degree:]), vertices[1:], i+1, next) {
			return true
		}
	}
	return false
}

// leave tries each way to replace the vertices on l by their outgoing edges.
func (s *sweep) leave(row int32, l line) bool {
	i := slices.IndexFunc(l, func(item int32) bool { return item < 0 })
	if i < 0 {
		return s.finishes(row, l)
	}
	fan := slices.Clone(s.outgoing.Of(^l[i]))
	var permute func(fixed int) bool
	permute = func(fixed int) bool {
		if fixed == len(fan) {
			return s.leave(row, slices.Concat(l[:i], fan, l[i+1:]))
		}
		for j := fixed; j < len(fan); j++ {
			fan[fixed], fan[j] = fan[j], fan[fixed]
			if s.ranked(fan[:fixed+1], outRank) && permute(fixed+1) {
				return true
			}
			fan[fixed], fan[j] = fan[j], fan[fixed]
		}
		return false
	}
	return permute(0)
}

func inRank(e instance.Edge) int32  { return e.InRank }
func outRank(e instance.Edge) int32 { return e.OutRank }

// ranked reports whether the ranks of the fan never fall.
func (s *sweep) ranked(fan []int32, rank func(instance.Edge) int32) bool {
	highest := instance.NoRank
	for _, e := range fan {
		if r := rank(s.in.Edges[e]); r != instance.NoRank {
			if r < highest {
				return false
			}
			highest = r
		}
	}
	return true
}

// keepsDrawnPart reports whether l, a line through a row, has each drawn edge
// on its true side of each pin, and nothing in a wall.
func (s *sweep) keepsDrawnPart(l line) bool {
	for _, w := range s.in.Walls {
		if i := slices.Index(l, ^w.Left); i >= 0 && (i+1 == len(l) || l[i+1] != ^w.Right) {
			return false
		}
	}
	for i, item := range l {
		if item < 0 || !s.in.Edges[item].Drawn {
			continue
		}
		tail, head := s.in.Pos[s.in.Edges[item].Tail], s.in.Pos[s.in.Edges[item].Head]
		for j, other := range l {
			if other < 0 && (j < i) != (geom.Side(tail, head, s.in.Pos[^other]) > 0) {
				return false
			}
		}
	}
	return true
}
