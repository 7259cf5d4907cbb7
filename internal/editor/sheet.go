package editor

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// A sheet is one state of one graph. An edit makes a new sheet, so that history is a list of them.
type sheet struct {
	// base is the graph as the file has it, and partial is that with the user's edits.
	base, partial *core.Drawing
	direction     core.Direction
	// earlier is the picture to stay close to, with the indices of partial. It may be incomplete, or nil.
	earlier *core.Drawing
	// touched are the nodes that were pinned last.
	touched []int
	// before is the answer to the sheet in which they were not, if that is all that differs.
	before *answer
	// lenient accepts crossings and backward edges, instead of showing their cause.
	lenient bool
	// draft marks the sheet of a drag that goes on. It is drawn, but not judged.
	draft bool
	// edition is equal for sheets that hold the same edits.
	edition int

	answer *answer // nil until it is drawn
	// ways has the ways out that have been previewed.
	ways map[way]*sheet
}

// next returns a sheet whose drawings may be changed.
func (s *sheet) next() *sheet {
	next := &sheet{base: s.base, partial: s.partial.Clone(), direction: s.direction, lenient: s.lenient, touched: s.touched}
	if picture := s.picture(); picture != nil {
		next.earlier = picture.Clone()
	}
	return next
}

// picture is the latest that is known of where things stand, or nil.
func (s *sheet) picture() *core.Drawing {
	if s.answer != nil {
		return s.answer.drawing
	}
	return s.earlier
}

// A place is a node and a centre for it, in the page's coordinates, where y grows downward.
type place struct {
	Node int     `json:"node"`
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
}

// pin holds nodes at the given places.
func (s *sheet) pin(places []place) (*sheet, error) {
	const farthest = 1e9
	next := s.next()
	next.touched, next.before = nil, s.answer
	if s.answer == nil && s.before != nil { // moves that come faster than they are drawn count as one
		next.touched, next.before = slices.Clone(s.touched), s.before
	}
	for _, p := range places {
		if p.Node < 0 || p.Node >= len(s.partial.Nodes) || !(math.Hypot(p.X, p.Y) < farthest) {
			return nil, errMalformed
		}
		moveNode(next.partial, p.Node, core.Point{X: p.X, Y: 0 - p.Y}) // 0 - y is never -0
		next.touched = append(next.touched, p.Node)
	}
	slices.Sort(next.touched)
	next.touched = slices.Compact(next.touched)
	pinned := map[core.Point][]int{}
	for v, n := range next.partial.Nodes {
		if n.Placement == core.Pinned {
			pinned[n.Pos] = append(pinned[n.Pos], v)
		}
	}
	for _, v := range next.touched {
		if others := pinned[next.partial.Nodes[v].Pos]; len(others) > 1 {
			return nil, refusal(fmt.Sprintf("%q and %q cannot be pinned on one spot.", nameOf(s.partial, others[0]), nameOf(s.partial, others[1])))
		}
	}
	loosenStale(next.partial, s.partial)
	return next, nil
}

// moveNode pins a node, and takes its outside label along.
func moveNode(d *core.Drawing, v int, to core.Point) {
	n := &d.Nodes[v]
	if n.Outside != nil && n.Outside.Pos != nil && n.Placement != core.Unplaced && n.Pos != to {
		label := *n.Outside
		label.Pos = &core.Point{X: label.Pos.X + to.X - n.Pos.X, Y: label.Pos.Y + to.Y - n.Pos.Y}
		n.Outside = &label
	}
	n.Pos, n.Placement = to, core.Pinned
}

// loosenStale gives up the routes and frames of d that no longer suit the nodes that have moved since before.
func loosenStale(d, before *core.Drawing) {
	moved := func(v int) bool { return v != core.NoNode && d.Nodes[v].Pos != before.Nodes[v].Pos }
	reframed := map[core.GroupID]bool{}
	for v, n := range d.Nodes {
		for g := n.Group; g != core.NoGroup && moved(v); g = d.Groups[g-1].Parent {
			if group := &d.Groups[g-1]; group.Frame != nil && !holds(*group.Frame, n) {
				group.Frame, reframed[g] = nil, true
			}
		}
	}
	for i := range d.Edges {
		if e := &d.Edges[i]; moved(e.Tail) || moved(e.Head) || reframed[e.TailGroup] || reframed[e.HeadGroup] {
			e.Loose = true
		}
	}
}

func holds(frame core.Rect, n core.Node) bool {
	return frame.Min.X <= n.Pos.X-n.Size.W/2 && n.Pos.X+n.Size.W/2 <= frame.Max.X &&
		frame.Min.Y <= n.Pos.Y-n.Size.H/2 && n.Pos.Y+n.Size.H/2 <= frame.Max.Y
}

// release has nodes placed anew, and edges routed anew.
func (s *sheet) release(nodes, edges []int) (*sheet, error) {
	outside := func(count int) func(int) bool { return func(i int) bool { return i < 0 || i >= count } }
	if slices.ContainsFunc(nodes, outside(len(s.partial.Nodes))) || slices.ContainsFunc(edges, outside(len(s.partial.Edges))) {
		return nil, errMalformed
	}
	next := s.next()
	next.touched = nil
	for _, d := range []*core.Drawing{next.partial, next.earlier} {
		if d == nil {
			continue
		}
		for _, v := range nodes {
			d.Nodes[v].Placement, d.Nodes[v].Fixed = core.Unplaced, false
		}
		for _, i := range edges {
			d.Edges[i].Loose = true
		}
	}
	// Or a node that is pinned again would find the routes of its old place.
	freed := func(v int) bool { return v != core.NoNode && next.partial.Nodes[v].Placement != core.Pinned }
	for i := range next.partial.Edges {
		if e := &next.partial.Edges[i]; freed(e.Tail) || freed(e.Head) {
			e.Loose = true
		}
	}
	return next, nil
}

// rebased carries the edits of s over to the sheet of a newer file. Where the
// file itself has changed a node's position or an edge's route, the file wins.
func (s *sheet) rebased(ctx context.Context, fresh *sheet) *sheet {
	next := fresh.next()
	next.lenient, next.edition = s.lenient, s.edition
	if picture := s.picture(); picture != nil {
		next.earlier, _ = fresh.base.Adopt(ctx, picture, core.Options{})
	}
	same := func(a, b core.Node) bool {
		return a.Placement == b.Placement && (a.Placement == core.Unplaced || a.Pos == b.Pos)
	}
	old := map[string]int{}
	for v, n := range s.base.Nodes {
		old[n.ID] = v
	}
	for v, n := range fresh.base.Nodes {
		was, known := old[n.ID]
		if !known || !same(n, s.base.Nodes[was]) || same(s.partial.Nodes[was], s.base.Nodes[was]) {
			continue
		}
		if edited := s.partial.Nodes[was]; edited.Placement == core.Pinned {
			moveNode(next.partial, v, edited.Pos)
		} else {
			next.partial.Nodes[v].Placement = core.Unplaced
		}
	}
	loosened := map[string][]*core.Route{}
	for i, e := range s.partial.Edges {
		if e.Loose && e.Route != nil {
			loosened[endsOf(s.base, i)] = append(loosened[endsOf(s.base, i)], e.Route)
		}
	}
	for i := range next.partial.Edges {
		if e := &next.partial.Edges[i]; len(loosened) > 0 && slices.ContainsFunc(loosened[endsOf(fresh.base, i)], e.Route.Equal) {
			e.Loose = true
		}
	}
	loosenStale(next.partial, fresh.base)
	return next
}

// endsOf names an edge by the ids of its nodes.
func endsOf(d *core.Drawing, i int) string {
	id := func(v int) string {
		if v == core.NoNode {
			return ""
		}
		return d.Nodes[v].ID
	}
	return id(d.Edges[i].Tail) + "\x00" + id(d.Edges[i].Head)
}

// held returns the partial drawing with all that is free standing where it
// stood in the earlier picture. Only the true pins are fixed.
func (s *sheet) held() *core.Drawing {
	d := s.partial.Clone()
	for v := range d.Nodes {
		n := &d.Nodes[v]
		if n.Fixed = n.Placement == core.Pinned; s.earlier == nil {
			continue
		}
		if old := &s.earlier.Nodes[v]; old.Placement == core.Pinned && (!n.Fixed || n.Pos == old.Pos && s.base.Nodes[v].Placement != core.Pinned) {
			n.Pos, n.Placement, n.Outside = old.Pos, core.Pinned, old.Outside
		}
	}
	if s.earlier == nil {
		return d
	}
	stays := func(v int) bool {
		return v == core.NoNode || s.earlier.Nodes[v].Placement == core.Pinned && d.Nodes[v].Pos == s.earlier.Nodes[v].Pos
	}
	disturbed := map[core.GroupID]bool{}
	for v, n := range d.Nodes {
		for g := n.Group; g != core.NoGroup && !stays(v); g = d.Groups[g-1].Parent {
			disturbed[g] = true
		}
	}
	for g := range d.Groups {
		if group, old := &d.Groups[g], &s.earlier.Groups[g]; group.Frame == nil && !disturbed[core.GroupID(g+1)] {
			group.Frame, group.Label = old.Frame, old.Label
		}
	}
	for i := range d.Edges {
		switch e := &d.Edges[i]; {
		case s.partial.Drawn(i):
		case s.earlier.Drawn(i) && stays(e.Tail) && stays(e.Head) && !disturbed[e.TailGroup] && !disturbed[e.HeadGroup]:
			*e = s.earlier.Edges[i]
		default:
			e.Loose = true
		}
	}
	return d
}
