package editor

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// mostNudged bounds the nodes of a nudge, each of which costs a pass over the drawing.
const mostNudged = 16

// nudge answers the commonest drag by itself: free nodes in the way slide along
// their row, and only the edges at or under what moved are routed anew. It
// returns nil if more has to give way.
func (d drafter) nudge(ctx context.Context, s *sheet) (*answer, error) {
	held := s.held()
	if s.before == nil || len(s.touched) == 0 || slices.ContainsFunc(held.Nodes, func(n core.Node) bool { return n.Placement != core.Pinned }) {
		return nil, nil
	}
	unshoved := held.Clone()
	moved := shove(held, s.touched, s.direction)
	if moved == nil || slices.ContainsFunc(moved, func(v int) bool { return !fitsIn(held, s.earlier, v) }) {
		return nil, nil
	}
	loosenStale(held, unshoved)
	for g := range held.Groups {
		if group, old := &held.Groups[g], &s.earlier.Groups[g]; group.Frame == nil {
			group.Frame, group.Label = old.Frame, old.Label
		}
	}
	for i := range held.Edges {
		if held.Drawn(i) && !s.partial.Drawn(i) && slices.ContainsFunc(moved, func(v int) bool { return covers(held, v, i) }) {
			held.Edges[i].Loose = true
		}
	}
	for v := range held.Nodes {
		held.Nodes[v].Fixed = true
	}
	r, err := d.extend(ctx, s, held, evolving)
	if err != nil || !keepsRoutes(s.partial, r.Drawing) {
		return nil, err
	}
	a, err := judged(ctx, s, r)
	if err != nil || len(a.backward) > len(s.before.backward) || len(a.crossings) > 0 && len(s.before.crossings) == 0 {
		return nil, err
	}
	return a, nil
}

// clearance is the least room between a moved node and anything else, in points.
const clearance = 6

// shove slides nodes that are not fixed out from under the given ones, across
// the direction, and so on. It returns all that moved, or nil if they are too many or stuck.
func shove(d *core.Drawing, from []int, direction core.Direction) []int {
	moved := slices.Clone(from)
	for next := 0; next < len(moved); next++ {
		if len(moved) > mostNudged {
			return nil
		}
		pusher := d.Nodes[moved[next]]
		for v, n := range d.Nodes {
			if v == moved[next] || n.Backdrop || !overlap(boxOf(pusher.Pos, pusher.Size, clearance), boxOf(n.Pos, n.Size, 0)) {
				continue
			}
			if n.Fixed {
				if !pusher.Fixed { // squeezed between two pins
					return nil
				}
				continue
			}
			to := n.Pos
			if direction == core.Left || direction == core.Right {
				to.Y = pusher.Pos.Y + math.Copysign(math.Ceil((pusher.Size.H+n.Size.H)/2)+2*clearance, n.Pos.Y-pusher.Pos.Y)
			} else {
				to.X = pusher.Pos.X + math.Copysign(math.Ceil((pusher.Size.W+n.Size.W)/2)+2*clearance, n.Pos.X-pusher.Pos.X)
			}
			moveNode(d, v, to)
			moved = append(moved, v)
		}
	}
	return moved
}

func boxOf(centre core.Point, size core.Size, margin float64) core.Rect {
	w, h := size.W/2+margin, size.H/2+margin
	return core.Rect{Min: core.Point{X: centre.X - w, Y: centre.Y - h}, Max: core.Point{X: centre.X + w, Y: centre.Y + h}}
}

func overlap(a, b core.Rect) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// fitsIn reports whether node v lies within its own frames of the earlier
// picture and outside the rest, and is in no row that might have to follow it.
func fitsIn(d, earlier *core.Drawing, v int) bool {
	n := d.Nodes[v]
	box := boxOf(n.Pos, n.Size, clearance)
	own := map[int]bool{}
	for g := n.Group; g != core.NoGroup; g = d.Groups[g-1].Parent {
		own[int(g-1)] = true
	}
	for g, group := range earlier.Groups {
		if group.Frame != nil && (own[g] && !holds(*group.Frame, n) || !own[g] && overlap(*group.Frame, box)) || isUnder(group.Label, box) {
			return false
		}
	}
	return !slices.ContainsFunc(d.SameRow, func(row []int) bool { return slices.Contains(row, v) })
}

func isUnder(l *core.Label, box core.Rect) bool {
	return l != nil && l.Pos != nil && overlap(box, boxOf(*l.Pos, l.Size, -clearance))
}

// covers reports whether node v lies on edge i, which is none of its own, or on that edge's label.
func covers(d *core.Drawing, v, i int) bool {
	e, box := &d.Edges[i], boxOf(d.Nodes[v].Pos, d.Nodes[v].Size, clearance)
	if e.Tail == v || e.Head == v {
		return false
	}
	path := d.Path(i)
	for k := 1; k < len(path); k++ {
		if cuts(path[k-1], path[k], box) {
			return true
		}
	}
	return isUnder(e.Label, box)
}

// cuts reports whether a segment meets a box: it does unless an axis or its own normal separates them.
func cuts(a, b core.Point, box core.Rect) bool {
	extent := core.Rect{Min: core.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, Max: core.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}}
	nx, ny := a.Y-b.Y, b.X-a.X
	offset := nx*(box.Min.X+box.Max.X-2*a.X) + ny*(box.Min.Y+box.Max.Y-2*a.Y)
	return overlap(extent, box) && math.Abs(offset) <= math.Abs(nx)*(box.Max.X-box.Min.X)+math.Abs(ny)*(box.Max.Y-box.Min.Y)
}
