package core

import (
	"math"
	"slices"
)

// adoptFrames keeps the frame of each group, unless it no longer says what the group is.
func (a *adoption) adoptFrames() {
	stale, filled, wasFilled := a.regrouped(), a.filledGroups(), a.earlier.filledGroups()
	// Graphviz shows no cluster without a node, whereas in yEd an empty group is a thing of its own.
	emptied := func(i int) bool { return a.Routing != Polylines && !filled[i] && wasFilled[a.oldGroup[i]] }
	for i := range a.Groups {
		g, old := &a.Groups[i], &Group{}
		if a.oldGroup[i] != unmatched && !stale[i] && !emptied(i) && !outgrown(g, &a.earlier.Groups[a.oldGroup[i]]) {
			old = &a.earlier.Groups[a.oldGroup[i]]
		}
		g.Frame, g.Label = old.Frame, adoptLabel(g.Label, old.Label)
		if g.LabelAlign != old.LabelAlign && !g.titleIsAligned() {
			g.Label = adoptLabel(g.Label, nil)
		}
	}
}

// filledGroups marks the groups that hold a node, at any depth.
func (d *Drawing) filledGroups() []bool {
	filled := make([]bool, len(d.Groups))
	for v := range d.Nodes {
		for g := d.Nodes[v].Group; g != NoGroup && !filled[g-1]; g = d.Groups[g-1].Parent {
			filled[g-1] = true
		}
	}
	return filled
}

// titleIsAligned reports whether a title that has a place stands on the side that the group asks for.
func (g *Group) titleIsAligned() bool {
	if g.Label == nil || g.Label.Pos == nil || g.Frame == nil {
		return true
	}
	const slack = 16
	spare := (g.Frame.Max.X - g.Frame.Min.X - g.Label.Size.W) / 2
	wanted := (g.Frame.Min.X+g.Frame.Max.X)/2 + map[Alignment]float64{AlignLeft: -spare, AlignRight: spare}[g.LabelAlign]
	return math.Abs(g.Label.Pos.X-wanted) <= slack+g.Label.Size.W/4
}

// carryRegions moves the region of each node, such as its lane, with the frame that it is a part of.
func (a *adoption) carryRegions(d *Drawing) {
	for v := range a.Nodes {
		n := &a.Nodes[v]
		if n.Within == nil || n.Group == NoGroup {
			continue
		}
		switch from, to := d.Groups[n.Group-1].Frame, a.Groups[n.Group-1].Frame; {
		case from == nil:
		case to == nil:
			n.Within = nil
		default:
			moved := func(p Point) Point { return Point{p.X + (to.Min.X - from.Min.X), p.Y + (to.Max.Y - from.Max.Y)} }
			n.Within = &Rect{moved(n.Within.Min), moved(n.Within.Max)}
		}
	}
}

// regrouped marks the groups that a node of the earlier drawing has joined or left.
func (a *adoption) regrouped() []bool {
	marked := make([]bool, len(a.Groups))
	now := map[GroupID]GroupID{}
	for g := range GroupID(len(a.Groups)) {
		now[a.groupBefore(g+1)] = g + 1
	}
	seen := map[[2]GroupID]bool{}
	for v := range a.Nodes {
		if a.oldNode[v] == unmatched || a.Nodes[v].Placement == Unplaced {
			continue
		}
		move := [2]GroupID{a.earlier.Nodes[a.oldNode[v]].Group, a.Nodes[v].Group}
		if seen[move] {
			continue
		}
		seen[move] = true
		was, is := mapAll(a.earlier.lineage(move[0]), func(g GroupID) GroupID { return now[g] }), a.lineage(move[1])
		for _, g := range slices.Concat(was, is) {
			if g != NoGroup && slices.Contains(was, g) != slices.Contains(is, g) {
				marked[g-1] = true
			}
		}
	}
	return marked
}

// lineage returns a group and those around it, from the inside out.
func (d *Drawing) lineage(g GroupID) (groups []GroupID) {
	for ; g != NoGroup; g = d.Groups[g-1].Parent {
		groups = append(groups, g)
	}
	return groups
}

// outgrown reports whether a title that has changed, or changed sides, has no room in a group's earlier frame.
func outgrown(g, old *Group) bool {
	title := g.Label
	switch {
	case old.Frame == nil || textOf(title) == "":
		return false
	case g.LabelBelow != old.LabelBelow:
		return true
	case sameWords(title.Text, textOf(old.Label)):
		return false
	}
	const sameLines = 1.25
	return old.Label == nil || title.Size.H > sameLines*old.Label.Size.H || title.Size.W > old.Frame.Max.X-old.Frame.Min.X
}

// reframed reports whether an edge that ends at group g has lost the frame that it was cut at.
func (a *adoption) reframed(g GroupID) bool {
	return g != NoGroup && a.Groups[g-1].Frame == nil && a.oldGroup[g-1] != unmatched && a.earlier.Groups[a.oldGroup[g-1]].Frame != nil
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
	for _, id := range a.lineage(n.Group) {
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
