package square

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// followDraft takes out the polylines, and puts in a wire for each, along its corridor.
func (r *router) followDraft() {
	drafts := make([]strand, len(r.Figure.Edges))
	r.planar, r.rising = true, true
	for _, e := range r.edges {
		if drafts[e] = r.take(e); drafts[e].line != nil && r.Figure.Lenient {
			r.rising = r.rising && figure.Rising(drafts[e].line.Path)
		}
		if drafts[e].line != nil {
			drafts[e].score = r.BoxScore(drafts[e].line)
		}
		// Once a crossing is known, counting the rest would cost more than it is worth.
		if drafts[e].line != nil && r.Figure.Lenient && r.planar {
			r.planar = r.Contacts(drafts[e].line).Breaks == 0
		}
	}
	queue := r.order(drafts)
	for ; len(queue) > 0; queue = queue[1:] {
		e := queue[0]
		draft := drafts[e]
		var path []geom.Point
		if draft.line != nil {
			path = draft.line.Path
		}
		expected := r.tolerated(draft.score)
		if !r.weary() {
			if s := r.route(e, path, expected, math.Inf(1)); s.wire != nil && s.score.NoWorseThan(expected) && !r.runsBack(s) {
				r.put(s)
				continue
			}
		}
		// The polyline stays, and the wires that are in its way must find others, or yield in turn.
		if draft.line != nil && r.planar {
			for _, other := range r.Meetings(nil, draft.line) {
				if r.wires[other] != nil {
					r.take(other)
					queue = append(queue, other)
				}
			}
		}
		r.put(draft)
	}
}

func (r *router) runsBack(s strand) bool {
	return r.rising && !r.edge(s.edge).Loop() && !s.wire.forward()
}

// order returns the edges that can be straight, then the others, then the loops.
//
// A wire halves the room that it finds, so neighbours must not follow each other: the
// edges are counted from left to right, and taken in the order of their reversed bits.
func (r *router) order(drafts []strand) []int32 {
	class := func(e int32) int {
		switch tail, head := r.node(r.edge(e).Tail), r.node(r.edge(e).Head); {
		case tail == head:
			return 4
		case head.Pos.Y < tail.Pos.Y:
			return 3
		case len(drafts[e].line.Path) > 2:
			return 2
		case math.Abs(tail.Pos.X-head.Pos.X) < r.pitch() || tail.Pos.Y == head.Pos.Y:
			return 0
		case math.Abs(tail.Pos.X-head.Pos.X) < max(tail.Half.X, head.Half.X):
			return 1
		}
		return 2
	}
	middle := func(e int32) geom.Point { return r.node(r.edge(e).Tail).Pos.Add(r.node(r.edge(e).Head).Pos) }
	edges, keys := slices.Clone(r.edges), make([]uint64, len(drafts))
	slices.SortStableFunc(edges, func(e, f int32) int {
		return cmp.Or(cmp.Compare(middle(e).Y, middle(f).Y), cmp.Compare(middle(e).X, middle(f).X))
	})
	for i, e := range edges {
		keys[e] = uint64(class(e))<<32 | uint64(bits.Reverse32(uint32(i+1)))
	}
	slices.SortFunc(edges, func(e, f int32) int { return cmp.Compare(keys[e], keys[f]) })
	return edges
}
