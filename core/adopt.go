package core

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/geom"
)

// Adopt returns d with the geometry of an earlier drawing in place of its own,
// ready for [Extend] to draw what has been added since.
//
// Nodes and groups are matched by id, and the rest by a label that is unique on
// both sides. Edges are matched by their ends: parallel ones by label, and then
// in order. Positions, sizes, routes, the places of labels and frames carry
// over, and so does the direction unless d states one. What the earlier drawing
// lacks is left undrawn.
//
// A node whose label, shape or font has changed keeps its centre and grows if it must, and its
// edges are cut again at the new outline. The messages warn where that makes
// two nodes overlap, or if nothing matches at all.
func (d *Drawing) Adopt(earlier *Drawing) (*Drawing, []Message) {
	a := adoption{
		Drawing: d.Clone(), earlier: earlier, grown: make([]bool, len(d.Nodes)),
		oldNode:  matchNames(mapAll(d.Nodes, nodeNames), mapAll(earlier.Nodes, nodeNames)),
		oldGroup: matchNames(mapAll(d.Groups, groupNames), mapAll(earlier.Groups, groupNames)),
	}
	a.Direction = cmp.Or(d.Direction, earlier.Direction)
	a.Label = adoptLabel(d.Label, earlier.Label)
	for g := range a.Groups {
		a.adoptGroup(g)
	}
	for v := range a.Nodes {
		a.adoptNode(v)
	}
	for i, old := range a.matchEdges() {
		a.adoptEdge(i, old)
	}
	if len(d.Nodes) > 0 && !slices.ContainsFunc(a.Nodes, func(n Node) bool { return n.Placement != Unplaced }) {
		return a.Drawing, []Message{{Severity: SeverityWarning, Text: "the earlier layout places none of this graph's nodes"}}
	}
	return a.Drawing, a.overlapWarnings()
}

// An adoption is a drawing on its way to an earlier one's geometry.
type adoption struct {
	*Drawing
	earlier           *Drawing
	oldNode, oldGroup []int // indices in earlier, or unmatched
	grown             []bool
}

func (a *adoption) adoptGroup(i int) {
	g, old := &a.Groups[i], &Group{}
	if a.oldGroup[i] != unmatched {
		old = &a.earlier.Groups[a.oldGroup[i]]
	}
	g.Frame, g.Label = old.Frame, adoptLabel(g.Label, old.Label)
}

func (a *adoption) adoptNode(v int) {
	n := &a.Nodes[v]
	if a.oldNode[v] == unmatched || a.earlier.Nodes[a.oldNode[v]].Placement == Unplaced {
		n.Pos, n.Placement, n.Outside = Point{}, Unplaced, adoptLabel(n.Outside, nil)
		return
	}
	old := &a.earlier.Nodes[a.oldNode[v]]
	n.Pos, n.Outside = old.Pos, adoptLabel(n.Outside, old.Outside)
	if n.Placement != Loose {
		n.Placement = old.Placement
	}
	needed := n.Size
	if old.Size != (Size{}) && a.sameContent(n, old) {
		needed = n.MinSize
	}
	n.Size = Size{atLeast(old.Size.W, needed.W), atLeast(old.Size.H, needed.H)}
	a.grown[v] = n.Size != old.Size
	if a.grown[v] || a.groupBefore(n.Group) != old.Group {
		a.enclose(n)
	}
}

// atLeast keeps a length that is enough but for Graphviz's rounding to whole points.
func atLeast(length, needed float64) float64 {
	const rounding = 0.51
	if needed > length+rounding || length == 0 {
		return needed
	}
	return length
}

// sameContent reports whether nothing that decides a node's size has changed.
func (a *adoption) sameContent(n, old *Node) bool {
	// In DOT a size follows from the shape and font as well; in yEd it is the author's choice.
	if a.earlier.Routing != Polylines && a.Routing != Polylines && (n.Shape != old.Shape || fontSizeOf(n) > fontSizeOf(old)) {
		return false
	}
	sameCells := len(n.Cells) == 0 || len(old.Cells) == 0 ||
		slices.EqualFunc(n.Cells, old.Cells, func(a, b Cell) bool { return a.Text == b.Text })
	return n.Label == old.Label && sameCells
}

func fontSizeOf(n *Node) float64 {
	const usual = 14
	if n.Style == nil {
		return usual
	}
	return cmp.Or(n.Style.FontSize, usual)
}

// groupBefore returns the earlier id of a group; a new group has one that no earlier group has.
func (a *adoption) groupBefore(g GroupID) GroupID {
	switch {
	case g == NoGroup:
		return NoGroup
	case a.oldGroup[g-1] == unmatched:
		return -g
	}
	return GroupID(a.oldGroup[g-1] + 1)
}

// enclose widens the frames around a node that has outgrown them.
func (a *adoption) enclose(n *Node) {
	box := boxOf(n)
	for id := n.Group; id != NoGroup; id = a.Groups[id-1].Parent {
		g := &a.Groups[id-1]
		if g.Frame == nil {
			continue
		}
		frame := unturned.rectIn(*g.Frame)
		if frame.Union(box) == frame {
			return
		}
		box = frame.Union(box.Grow(unturned.groupIn(g).Margin))
		g.Frame = new(unturned.rectOut(box))
	}
}

func boxOf(n *Node) geom.Rect { return geom.Around(geom.Point(n.Pos), unturned.halfIn(n.Size)) }

// adoptLabel gives l the place of old, unless it needs more room than old had.
func adoptLabel(l, old *Label) *Label {
	switch {
	case l == nil:
		return nil
	case old != nil && old.Pos != nil && (l.Text == old.Text || l.Size.W <= old.Size.W && l.Size.H <= old.Size.H):
		return &Label{Text: l.Text, Size: l.Size, Pos: old.Pos}
	}
	return &Label{Text: l.Text, Size: l.Size}
}

func (a *adoption) adoptEdge(i, before int) {
	e := &a.Edges[i]
	placed := func(v int) bool { return v == NoNode || a.Nodes[v].Placement != Unplaced }
	if before == unmatched || a.earlier.Edges[before].Route == nil || !placed(e.Tail) || !placed(e.Head) {
		e.Route, e.Label = nil, adoptLabel(e.Label, nil)
		return
	}
	old := &a.earlier.Edges[before]
	e.Route, e.Loose, e.Label = old.Route, e.Loose || old.Loose, adoptLabel(e.Label, old.Label)
	if a.earlier.Routing == Polylines {
		if a.Routing != Polylines {
			e.Route = roundedCut(unturned.routeIn(new(a.Clipped(i))), old.Route)
		}
		return
	}
	route := unturned.routeIn(old.Route)
	stale := func(v int, atHead bool, arrow, oldArrow Arrow) bool {
		end, clipped := route.End(atHead)
		return v != NoNode && clipped && ((arrow.Kind == NoArrow) != (oldArrow.Kind == NoArrow) || a.offOutline(v, end))
	}
	if stale(e.Tail, false, e.TailArrow, old.TailArrow) {
		e.Route = reversed(a.recut(reversed(e.Route), e.Tail, e.TailArrow))
	}
	if stale(e.Head, true, e.HeadArrow, old.HeadArrow) {
		e.Route = a.recut(e.Route, e.Head, e.HeadArrow)
	}
}

// offOutline reports whether a change to node v has left the end of an edge visibly inside or outside it.
func (a *adoption) offOutline(v int, end geom.Point) bool {
	const unseen = 1
	n, old := &a.Nodes[v], &a.earlier.Nodes[a.oldNode[v]]
	if !a.grown[v] && (n.Shape == old.Shape || a.Routing == Polylines) {
		return false
	}
	side := func(n *Node) int {
		switch {
		case bodyOf(n, -unseen).Holds(end):
			return -1
		case bodyOf(n, unseen).Holds(end):
			return 0
		}
		return 1
	}
	return side(n) != 0 && side(n) != side(old)
}

// bodyOf returns the outline of n, widened by a margin.
func bodyOf(n *Node, margin float64) *figure.Node {
	half := unturned.halfIn(n.Size).Add(geom.Pt(margin, margin))
	return &figure.Node{Pos: geom.Point(n.Pos), Half: half, Outline: n.Shape.unitOutline()}
}

// recut fits the end of a clipped route to node v and its arrowhead, and leaves the start as it is.
func (a *adoption) recut(r *Route, v int, arrow Arrow) *Route {
	if len(r.Points) == 0 {
		return r
	}
	line := unturned.routeIn(&Route{Points: r.Points, Curved: r.Curved})
	if r.HeadTip != nil {
		tip := geom.Point(*r.HeadTip)
		if r.Curved {
			line.Points = append(line.Points, line.Points[len(line.Points)-1], tip)
		}
		line.Points = append(line.Points, tip)
	}
	line = line.Clip(&figure.Node{Pos: line.Points[0]}, bodyOf(&a.Nodes[v], 0), 0, arrow.reach())
	cut := roundedCut(line, r)
	cut.Points[0], cut.TailTip = r.Points[0], r.TailTip
	return cut
}

// roundedCut rounds the points that cutting has added to a route.
func roundedCut(cut figure.Route, whole *Route) *Route {
	own := map[Point]bool{}
	for _, p := range whole.Points {
		own[p] = true
	}
	return unturned.routeOut(cut.Map(func(p geom.Point) geom.Point {
		if own[Point(p)] {
			return p
		}
		return p.Round()
	}))
}

func reversed(r *Route) *Route {
	points := slices.Clone(r.Points)
	slices.Reverse(points)
	return &Route{Points: points, Curved: r.Curved, TailTip: r.HeadTip, HeadTip: r.TailTip}
}

// overlapWarnings names, for each grown node, a neighbour that it did not overlap before.
func (a *adoption) overlapWarnings() (warnings []Message) {
	if !slices.Contains(a.grown, true) {
		return nil
	}
	var byX []int
	widest := 0.0
	for v := range a.Nodes {
		if n := &a.Nodes[v]; n.Placement == Pinned {
			byX, widest = append(byX, v), max(widest, n.Size.W)
		}
	}
	slices.SortStableFunc(byX, func(u, v int) int { return cmp.Compare(a.Nodes[u].Pos.X, a.Nodes[v].Pos.X) })
	for v := range a.Nodes {
		n := &a.Nodes[v]
		if !a.grown[v] || n.Placement != Pinned {
			continue
		}
		reach := (n.Size.W + widest) / 2
		first, _ := slices.BinarySearchFunc(byX, n.Pos.X-reach, func(u int, x float64) int { return cmp.Compare(a.Nodes[u].Pos.X, x) })
		for _, u := range byX[first:] {
			other := &a.Nodes[u]
			if other.Pos.X > n.Pos.X+reach {
				break
			}
			if u != v && overlap(n, other) && !overlap(&a.earlier.Nodes[a.oldNode[v]], &a.earlier.Nodes[a.oldNode[u]]) {
				warnings = append(warnings, Message{Severity: SeverityWarning, Source: n.Source, Text: fmt.Sprintf(
					"%q has grown and now overlaps %q; --free %[1]q places it anew", n.ID, other.ID)})
				break
			}
		}
	}
	return warnings
}

func overlap(a, b *Node) bool {
	const touch = 0.5
	return !boxOf(a).Intersect(boxOf(b)).Grow(-touch).Empty()
}
