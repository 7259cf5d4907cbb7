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
	const mostRounds = 6
	drafts := r.takeDraft()
	combs := r.combs(drafts)
	waiting := slices.DeleteFunc(r.order(drafts), func(e int32) bool {
		if combs[e] == nil || r.weary() {
			return false
		}
		s := strand{edge: e, wire: combs[e], line: r.trace(e, combs[e])}
		if !r.Contacts(s.line).Clean() {
			return false
		}
		r.put(s)
		return true
	})
	// An edge that finds no way may do so once the others have been parted.
	for round, before := 0, math.MaxInt; round < mostRounds && len(waiting) > 0 && len(waiting) < before && !r.weary(); round++ {
		if round > 0 {
			before = len(waiting)
			r.nudge()
		}
		waiting = slices.DeleteFunc(waiting, func(e int32) bool { return r.follow(drafts[e]) })
	}
	// The rest keep their polylines, and the wires that are in the way of those must find other ways, or yield in turn.
	for ; len(waiting) > 0; waiting = waiting[1:] {
		draft := drafts[waiting[0]]
		if r.follow(draft) {
			continue
		}
		if draft.line != nil && r.planar {
			for _, other := range r.Meetings(nil, draft.line) {
				if r.wires[other] != nil {
					r.take(other)
					waiting = append(waiting, other)
				}
			}
		}
		r.put(draft)
	}
}

// takeDraft takes out the polylines and returns them by edge, each with its score against the boxes.
func (r *router) takeDraft() []strand {
	drafts := make([]strand, len(r.Figure.Edges))
	r.planar, r.rising = true, true
	for _, e := range r.edges {
		drafts[e] = r.take(e)
		if line := drafts[e].line; line != nil {
			drafts[e].score = r.BoxScore(line)
			r.rising = r.rising && (!r.Figure.Lenient || figure.Rising(line.Path))
			r.planar = r.planar && (!r.Figure.Lenient || r.Contacts(line).Breaks == 0)
		}
	}
	return drafts
}

// follow puts in a wire for a draft, and reports whether there is one that will do.
func (r *router) follow(draft strand) bool {
	if r.weary() {
		return false
	}
	var path []geom.Point
	if draft.line != nil {
		path = draft.line.Path
	}
	tolerated := r.tolerated(draft.score)
	s := r.route(draft.edge, path, tolerated, math.Inf(1))
	if s.wire == nil || !s.score.NoWorseThan(tolerated) {
		return false
	}
	r.put(s)
	if r.edge(s.edge).Ranked() && r.planar && !r.inOrder([]int32{s.edge}) {
		r.take(s.edge)
		return false
	}
	return true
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
