package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
)

// inheritedKeys are what a cluster takes from around it. It inherits a frame and an id too, but those name another.
var inheritedKeys = styleKeys.with(kLabel, kOrdering, kLabelloc, kLabeljust, kMargin).without(kID)

func isCluster(name string, a *attrs) bool {
	const prefix = "cluster"
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) || a.flag(kCluster)
}

// readSubgraphs reads clusters, rows and orderings.
func (g *graphReader) readSubgraphs() {
	d := g.drawing
	group := make([]core.GroupID, len(g.Subgraphs)) // the innermost at each subgraph
	ordering := make([]string, len(g.Subgraphs))
	rank := make([]string, len(g.Subgraphs)) // of the innermost row around each subgraph
	var rows []int
	for s := 1; s < len(g.Subgraphs); s++ {
		sub := &g.Subgraphs[s]
		a := g.attrs.reset().add(g.file, g.OwnAttrs(g.list[:0], s), allKeys)
		a.add(g.file, g.InheritedAttrs(g.list[:0], s), inheritedKeys.with(kRank))
		ordering[s] = cmp.Or(ordering[sub.Parent], a.get(kOrdering))
		cluster := isCluster(sub.Name, a)
		if group[s] = group[sub.Parent]; cluster && g.framesClusters() {
			group[s] = g.readCluster(s, group[s])
		}
		// Graphviz's older ranking passes over the rank of a cluster, and over all rows within a row.
		rank[s] = rank[sub.Parent]
		if own := a.get(kRank); isRow(own) && pick(g.root.flag(kNewrank), own != rank[s], !cluster && rank[s] == "") {
			rank[s] = own
			g.addRow(own, toInts(g.Members(s)), group[s])
			rows = append(rows, s)
		}
	}
	if own := g.root.get(kRank); isRow(own) && g.root.flag(kNewrank) {
		all := make([]int, len(d.Nodes))
		for v := range all {
			all[v] = v
		}
		g.addRow(own, all, core.NoGroup)
	}
	for _, use := range g.Uses {
		n := &d.Nodes[use.Node]
		if inner := group[use.Subgraph]; within(d, inner, n.Group) {
			n.Group = inner
		}
		if !g.ordered {
			setOrdering(n, ordering[use.Subgraph])
		}
	}
	if !g.root.flag(kNewrank) {
		g.leaveClusters(rows, group)
	}
}

// leaveClusters takes the nodes of each row out of the clusters that the row is written outside of, as
// Graphviz's older ranking does.
func (g *graphReader) leaveClusters(rows []int, group []core.GroupID) {
	d, told := g.drawing, false
	for _, s := range rows {
		for _, v := range g.Members(s) {
			n := &d.Nodes[v]
			if !leavesCluster(d, n, group[s]) {
				continue
			}
			own := &d.Groups[n.Group-1]
			if n.Group = group[s]; !told && n.Placement == core.Unplaced {
				told = true
				g.report(core.SeverityWarning, g.Subgraphs[s].At,
					"this rank takes %q out of %s, as in Graphviz; newrank=true keeps the nodes of a row in their clusters", n.ID, own.ID)
			}
		}
	}
}

// leavesCluster reports whether a row that is written in a group takes a node out of its own.
// One that is drawn within its frame has evidently stayed.
func leavesCluster(d *core.Drawing, n *core.Node, rowIn core.GroupID) bool {
	if n.Group == rowIn || !within(d, n.Group, rowIn) {
		return false
	}
	frame := d.Groups[n.Group-1].Frame
	return frame == nil || n.Placement == core.Unplaced || !roughlyHolds(*frame, core.Rect{Min: n.Pos, Max: n.Pos})
}

// framesClusters reports whether the current subgraph, a cluster, gets a frame.
func (g *graphReader) framesClusters() bool {
	mode := g.root.get(kClusterrank)
	return mode != "none" && mode != "global" || g.attrs.has(kBb)
}

// addRow adds a ranked subgraph. The first and last rows are those of the group that it is written in.
func (g *graphReader) addRow(rank string, members []int, in core.GroupID) {
	d := g.drawing
	g.rows = append(g.rows, subgraph{name: rank, members: members})
	switch {
	case rank == "same" && len(members) > 1:
		d.SameRow = append(d.SameRow, members)
	case rank != "same" && len(members) > 0:
		d.EndRows = append(d.EndRows, core.EndRow{
			Nodes: members, Group: in, Last: rank == "max" || rank == "sink", Alone: rank == "source" || rank == "sink",
		})
	}
}

func isRow(rank string) bool {
	return rank == "same" || rank == "min" || rank == "max" || rank == "source" || rank == "sink"
}

func toInts(from []int32) []int {
	to := make([]int, len(from))
	for i, v := range from {
		to[i] = int(v)
	}
	return to
}

func setOrdering(n *core.Node, ordering string) {
	if ordering != "" {
		n.OrderedOut, n.OrderedIn = ordering == "out", ordering == "in"
	}
}

// within reports whether a group is the outer one or lies inside it.
func within(d *core.Drawing, inner, outer core.GroupID) bool {
	for outer != core.NoGroup && inner > outer {
		inner = d.Groups[inner-1].Parent
	}
	return outer == core.NoGroup || inner == outer
}

func (g *graphReader) readCluster(s int, parent core.GroupID) core.GroupID {
	d, sub, a := g.drawing, &g.Subgraphs[s], &g.attrs
	group := core.Group{ID: cmp.Or(a.get(kOriginalID), sub.Name), Parent: parent, Margin: marginOf(a), Source: g.position(sub.At)}
	if frame, _, ok := scanRect(a.get(kBb)); ok {
		// Graphviz gives a cluster with no nodes an empty box at the origin.
		if frame != (core.Rect{}) {
			group.Frame = &frame
		}
	} else if a.has(kBb) {
		g.warn(kBb, "is not four numbers within 1e9, so the cluster has no frame yet; decimal commas would cause this")
	}
	var align core.Alignment
	names := g.namesIn(sub.Name)
	group.Label, align = g.readLabel(kLabel, kLp, names)
	names.Label = valueOf(group.Label).Text
	group.LabelBelow, group.LabelAlign = a.begins(kLabelloc, 'b'), justificationOf(a)
	group.Style = g.styles.of(a, clusterKind, align, names)
	d.Groups, g.clusters = append(d.Groups, group), append(g.clusters, s)
	id := core.GroupID(len(d.Groups))
	if g.groups == nil {
		g.groups = map[string]core.GroupID{}
	}
	g.groups[sub.Name] = cmp.Or(g.groups[sub.Name], id)
	return id
}

// marginOf returns the margin of a cluster, which is in points. It is never zero, which means the default.
func marginOf(a *attrs) float64 { return a.number(kMargin, 0, 1) }

func justificationOf(a *attrs) core.Alignment {
	switch {
	case a.begins(kLabeljust, 'l'):
		return core.AlignLeft
	case a.begins(kLabeljust, 'r'):
		return core.AlignRight
	}
	return core.AlignCenter
}
