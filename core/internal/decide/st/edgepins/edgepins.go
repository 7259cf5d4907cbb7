// Package edgepins replaces drawn edges by a linear number of pins along them,
// the paper's Lemma le:no-edges.
package edgepins

import (
	"cmp"
	"context"
	"slices"

	"github.com/tidwall/btree"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A Stop is a pin once no edge is drawn: an old pin, or a new one where a drawn
// edge passes a row. Only its order in the row matters, so it has no x to round.
type Stop int32

// Pin returns the Stop of pin v.
func Pin(v int32) Stop { return Stop(v) }

// On returns the Stop that lies on edge e.
func On(e int32) Stop { return Stop(^e) }

// IsPin reports whether the Stop is an old pin.
func (s Stop) IsPin() bool { return s >= 0 }

// Vertex returns the old pin that the Stop is.
func (s Stop) Vertex() int32 { return int32(s) }

// Edge returns the edge that a new Stop lies on.
func (s Stop) Edge() int32 { return int32(^s) }

// Sweep calls visit for each of the instance's rows, from the bottom up, with
// its height and its stops from left to right; the slice is reused. The
// instance is equivalent to the one that pins the stops and draws no edge.
//
// A drawn edge gets a stop on the first row that it passes, which keeps it in
// order with the other edges of its tail, and wherever it passes next to a pin.
// That is at most one stop an edge and two a pin. Sweep costs O(n log n), and
// its error is ctx's.
func Sweep(ctx context.Context, in *instance.Instance, rows instance.Lists, visit func(y float64, row []Stop)) error {
	s := newSweep(in, rows)
	for r := range int32(rows.Len()) {
		if err := s.advance(ctx, r); err != nil {
			return err
		}
		visit(in.Pos[rows.Of(r)[0]].Y, s.row)
	}
	return nil
}

type sweep struct {
	in   *instance.Instance
	rows instance.Lists
	// starting and ending list the drawn edges that pass some row: by the first
	// row they pass, and by the row of their head.
	starting, ending instance.Lists
	passing          *btree.BTreeG[Stop]
	fresh, row       []Stop
}

func newSweep(in *instance.Instance, rows instance.Lists) *sweep {
	rowOf := make([]int32, in.Order())
	for r := range int32(rows.Len()) {
		for _, v := range rows.Of(r) {
			rowOf[v] = r
		}
	}
	byRow := func(row func(e *instance.Edge) int32) instance.Lists {
		return instance.GroupBy(rows.Len(), len(in.Edges), func(i int32) int32 {
			if e := &in.Edges[i]; e.Drawn && rowOf[e.Tail]+1 < rowOf[e.Head] {
				return row(e)
			}
			return -1
		})
	}
	s := &sweep{in: in, rows: rows}
	s.starting = byRow(func(e *instance.Edge) int32 { return rowOf[e.Tail] + 1 })
	s.ending = byRow(func(e *instance.Edge) int32 { return rowOf[e.Head] })
	s.passing = btree.NewBTreeGOptions(func(a, b Stop) bool { return s.compare(a, b) < 0 }, btree.Options{NoLocks: true})
	return s
}

// advance moves the sweep line to row r and lists its stops.
func (s *sweep) advance(ctx context.Context, r int32) error {
	for _, e := range s.ending.Of(r) {
		s.passing.Delete(On(e))
	}
	s.fresh, s.row = s.fresh[:0], s.row[:0]
	for _, e := range s.starting.Of(r) {
		s.passing.Set(On(e))
		s.fresh = append(s.fresh, On(e))
	}
	slices.SortFunc(s.fresh, s.compare)
	fresh := s.fresh
	// add puts a stop in the row, after the fresh edges that lie left of it.
	add := func(stop Stop) {
		for len(fresh) > 0 && s.compare(fresh[0], stop) < 0 {
			s.row, fresh = append(s.row, fresh[0]), fresh[1:]
		}
		if len(fresh) > 0 && fresh[0] == stop {
			fresh = fresh[1:]
		}
		s.row = append(s.row, stop)
	}
	for pins := s.rows.Of(r); len(pins) > 0; {
		if err := ctx.Err(); err != nil {
			return err
		}
		// Take the pins that share one gap between passing edges.
		first := Pin(pins[0])
		left, right := first, first
		s.passing.Descend(first, func(e Stop) bool { left = e; return false })
		s.passing.Ascend(first, func(e Stop) bool { right = e; return false })
		if left != first && (len(s.row) == 0 || s.row[len(s.row)-1] != left) {
			add(left)
		}
		for len(pins) > 0 && (right == first || s.compare(Pin(pins[0]), right) < 0) {
			add(Pin(pins[0]))
			pins = pins[1:]
		}
		if right != first {
			add(right)
		}
	}
	s.row = append(s.row, fresh...)
	return nil
}

// compare orders a passing edge and another stop from left to right, exactly.
// Drawn edges do not cross, so it is enough to see where the later one starts.
func (s *sweep) compare(a, b Stop) int {
	if a == b {
		return 0
	}
	aFrom, aTo := s.segment(a)
	bFrom, bTo := s.segment(b)
	if aFrom.Y > bFrom.Y {
		return -geom.Side(bFrom, bTo, aFrom)
	}
	return cmp.Or(geom.Side(aFrom, aTo, bFrom), geom.Side(aFrom, aTo, bTo))
}

func (s *sweep) segment(stop Stop) (from, to geom.Point) {
	if stop.IsPin() {
		return s.in.Pos[stop], s.in.Pos[stop]
	}
	e := &s.in.Edges[stop.Edge()]
	return s.in.Pos[e.Tail], s.in.Pos[e.Head]
}
