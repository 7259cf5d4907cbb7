package audit

import (
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// level is by how much two heights may differ within one row, and touch how deep two boxes may overlap.
const level, touch = 1, 0.75

// Wishes returns the rows and frames that f does not show as they are meant.
func Wishes(f *figure.Figure) []Breach {
	return slices.Concat(rows(f), endRows(f), shortEdges(f), frames(f))
}

// Ports returns the ends of finished edges that miss their ports.
func Ports(f *figure.Figure) (found []Breach) {
	for i := range int32(len(f.Edges)) {
		e := &f.Edges[i]
		for end, v := range [2]int32{e.Tail, e.Head} {
			if !e.Hidden && !f.MeetsPort(e, end == 1) {
				found = append(found, breach(MissedPort).of(v, None).on(i))
			}
		}
	}
	return found
}

// rows blames the nodes that are not at the height that most of their row have.
func rows(f *figure.Figure) (found []Breach) {
	for _, row := range f.Rows() {
		row = slices.Clone(row)
		sort.SliceStable(row, func(i, j int) bool { return f.Nodes[row[i]].Pos.Y < f.Nodes[row[j]].Pos.Y })
		first, end := 0, 0
		for low, high := 0, 0; high < len(row); high++ {
			for f.Nodes[row[high]].Pos.Y-f.Nodes[row[low]].Pos.Y > level {
				low++
			}
			if high+1-low > end-first {
				first, end = low, high+1
			}
		}
		for _, v := range slices.Concat(row[:first], row[end:]) {
			found = append(found, breach(OffRow).of(v, row[first]))
		}
	}
	return found
}

func endRows(f *figure.Figure) (found []Breach) {
	if len(f.EndRows) == 0 {
		return nil
	}
	sets := f.RowSets()
	for _, row := range f.EndRows {
		outward, margin := -1.0, float64(level)
		if row.Last {
			outward = 1
		}
		if row.Alone {
			margin = -level
		}
		for v := int32(0); int(v) < len(f.Nodes) && len(row.Nodes) > 0; v++ {
			own, n := row.Nodes[0], &f.Nodes[v]
			if sets[v] != sets[own] && !n.StandIn && f.InGroup(n.Group, row.Group) && outward*(n.Pos.Y-f.Nodes[own].Pos.Y) > margin {
				found = append(found, breach(OffEnd).of(own, v))
				break
			}
		}
	}
	return found
}

// shortEdges counts a row wherever nodes stand, and wherever there is room for one.
func shortEdges(f *figure.Figure) (found []Breach) {
	const leastRowGap = 12
	for i := range int32(len(f.Edges)) {
		e := &f.Edges[i]
		if w := e.Wish(); w.MinRows > 1 && !w.Unconstrained {
			tail, head := &f.Nodes[e.Tail], &f.Nodes[e.Head]
			if rise := math.Abs(head.Pos.Y - tail.Pos.Y); rise > level && rise-tail.Half.Y-head.Half.Y < leastRowGap*float64(w.MinRows) {
				found = append(found, breach(Short).on(i))
			}
		}
	}
	return found
}

// Body returns a box that lies within a node, or nearly.
func Body(n *figure.Node) geom.Rect {
	const roundShare = 0.78
	if n.StandIn || n.Hidden || n.Backdrop {
		return geom.Nowhere
	}
	half := n.Half
	if len(n.Outline) != 4 || math.Abs(n.Outline[0].X*n.Outline[0].Y) != 1 {
		half = half.Scale(roundShare)
	}
	return geom.Around(n.Pos, geom.Pt(max(half.X-touch, 0), max(half.Y-touch, 0)))
}

func frames(f *figure.Figure) (found []Breach) {
	if len(f.Groups) == 0 {
		return nil
	}
	groups := int32(len(f.Groups))
	boxes := slices.Repeat([]geom.Rect{geom.Nowhere}, len(f.Groups))
	for g, used := range f.GroupsInUse() {
		if used && f.Groups[g].Framed {
			boxes[g] = f.Groups[g].Frame.Grow(-touch)
		}
	}
	for v := range int32(len(f.Nodes)) {
		body := Body(&f.Nodes[v])
		boxes = append(boxes, body)
		for g := f.Nodes[v].Group; g != figure.NoGroup; g = f.Groups[g].Parent {
			if frame := f.Groups[g].Frame; f.Groups[g].Framed && frame.Union(body) != frame {
				found = append(found, breach(Stray).of(v, None).in(g))
				break
			}
		}
	}
	for g, other := range geom.Pairs(boxes) {
		switch {
		case g >= groups:
		case other < groups && !f.InGroup(other, g):
			found = append(found, breach(FramesMeet).of(None, other).in(g))
		case other >= groups && !f.InGroup(f.Nodes[other-groups].Group, g):
			found = append(found, breach(Stranger).of(other-groups, None).in(g))
		}
	}
	return found
}
