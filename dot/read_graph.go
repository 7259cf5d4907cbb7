package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
	"github.com/upe/upe/dot/internal/syntax"
)

// A graphReader reads one graph.
type graphReader struct {
	*reader
	*source
	root attrs
	// groups finds a cluster by its name.
	groups map[string]core.GroupID
	// ports holds the named fields of nodes.
	ports map[portKey]core.Rect
	trust trust
	// pinned is where a node is first pinned for neato, or zero.
	pinned int32
	routed bool
}

func (r *reader) readGraph(graph *syntax.Graph) (*source, error) {
	d := &core.Drawing{
		ID:    graph.Subgraphs[0].Name,
		Nodes: make([]core.Node, len(graph.Nodes)), Edges: make([]core.Edge, len(graph.Edges)),
	}
	g := graphReader{reader: r, source: &source{Graph: graph, drawing: d, guessed: make([]bool, len(d.Nodes))}}
	g.readRoot()
	if err := g.readNodes(); err != nil {
		return nil, err
	}
	g.readSubgraphs()
	if err := g.readEdges(); err != nil {
		return nil, err
	}
	if !graph.Directed && len(d.Edges) > 0 {
		r.report(core.SeverityNote, graph.Subgraphs[0].At, "the graph is undirected; each edge is taken to run from its first node to its second")
	}
	return g.source, g.applyUnits()
}

func (g *graphReader) readRoot() {
	d, a := g.drawing, g.attrs.reset().add(g.file, g.OwnAttrs(nil, 0), allKeys)
	d.Direction, d.Routing = directionOf(a), routingOf(a)
	if d.Direction == core.Down && a.get(kRankdir) != "TB" && a.get(kRankdir) != "TD" {
		g.warn(kRankdir, "is none of TB, BT, LR and RL, and counts as TB")
	}
	g.checkDecimals(kNodesep, kRanksep, kFontsize)
	d.NodeGap, d.RowGap = gapsOf(a)
	var align core.Alignment
	d.Label, align = g.readLabel(kLabel, kLp, &label.Names{Graph: d.ID})
	d.LabelAbove = d.Label != nil && strings.HasPrefix(a.get(kLabelloc), "t")
	d.Style = g.styles.of(a, graphKind, align)
	g.root, g.laidOut, g.ordered = *a, a.has(kBb), a.has(kOrdering)
	if g.laidOut {
		g.trust = asRendered
	} else if keepsLayout(a) {
		g.trust = asWritten
	}
}

func keepsLayout(root *attrs) bool { return strings.HasPrefix(root.get(kLayout), "nop") }

var rankdirs = map[core.Direction]string{core.Down: "TB", core.Up: "BT", core.Right: "LR", core.Left: "RL"}

func directionOf(a *attrs) core.Direction {
	if !a.has(kRankdir) {
		return core.Auto
	}
	for direction, name := range rankdirs {
		if name == a.get(kRankdir) {
			return direction
		}
	}
	return core.Down
}

func isSideways(d core.Direction) bool { return d == core.Left || d == core.Right }

func routingOf(a *attrs) core.Routing {
	switch strings.ToLower(a.get(kSplines)) {
	case "line", "false", "no", "0", "polyline", "ortho":
		return core.ClippedPolylines
	}
	return core.Curves
}

func gapsOf(a *attrs) (nodeGap, rowGap float64) {
	const least = 0.02
	s := fromInches(a.number(kNodesep, 0, least), a.number(kRanksep, 0, least))
	return min(s.W, maxCoordinate), min(s.H, maxCoordinate)
}

// checkDecimals warns of single numbers that Graphviz would cut off at a comma.
func (r *reader) checkDecimals(keys ...key) {
	for _, k := range keys {
		if text := r.attrs.get(k); strings.IndexByte(text, ',') >= 0 {
			if n, _ := scanNumbers(text, make([]float64, 2)); n == 2 {
				r.warn(k, "has a decimal comma, and is read only up to it; write a decimal point")
			}
		}
	}
}

// readLabel returns the label that one attribute of the current object holds and another places.
func (r *reader) readLabel(text, place key, names *label.Names) (*core.Label, core.Alignment) {
	a := &r.attrs
	if !a.has(text) {
		return nil, core.AlignCenter
	}
	content, align := r.labelContent(text, names)
	if content == nil {
		return nil, align
	}
	l := core.Label{Size: content.Size(label.Roomy), Text: content.Text()}
	if a.has(place) {
		if p, _, _, err := scanPoint(a.get(place)); err != nil {
			r.warn(place, err.Error())
		} else {
			l.Pos = r.routes.points.hold(p)
		}
	}
	return r.labels.hold(l), align
}

// labelContent parses a label of the current object. A faulty one is reported, and is nil.
func (r *reader) labelContent(k key, names *label.Names) (label.Label, core.Alignment) {
	a := &r.attrs
	content, align, err := parseLabel(a.get(k), a.html.has(k), names, fontOf(a))
	if err != nil {
		r.report(core.SeverityWarning, a.at[k], "%v", err)
		return nil, align
	}
	return content, align
}

// inheritedKeys are what a cluster takes from around it. It inherits a frame
// and a margin too, but those of the graph mean something else.
var inheritedKeys = styleKeys.with(kLabel, kOrdering, kLabelloc, kLabeljust)

func isCluster(name string, a *attrs) bool {
	const prefix = "cluster"
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) || a.flag(kCluster)
}

// readSubgraphs reads clusters, rows and orderings.
func (g *graphReader) readSubgraphs() {
	d := g.drawing
	group := make([]core.GroupID, len(g.Subgraphs)) // the innermost at each subgraph
	ordering := make([]string, len(g.Subgraphs))
	inRow := make([]bool, len(g.Subgraphs))
	for s := 1; s < len(g.Subgraphs); s++ {
		sub := &g.Subgraphs[s]
		a := g.attrs.reset().add(g.file, g.OwnAttrs(g.list[:0], s), allKeys)
		a.add(g.file, g.InheritedAttrs(g.list[:0], s), inheritedKeys)
		ordering[s] = cmp.Or(ordering[sub.Parent], a.get(kOrdering))
		if inRow[s] = inRow[sub.Parent]; !inRow[s] && isRow(a.get(kRank)) {
			row := subgraph{name: a.get(kRank), members: toInts(g.Members(s))}
			if inRow[s], g.rows = true, append(g.rows, row); len(row.members) > 1 {
				d.SameRow = append(d.SameRow, row.members)
			}
		}
		if group[s] = group[sub.Parent]; isCluster(sub.Name, a) {
			group[s] = g.readCluster(s, group[s])
		}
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
	group.Label, align = g.readLabel(kLabel, kLp, &label.Names{Graph: sub.Name})
	group.Style = g.styles.of(a, clusterKind, align)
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
