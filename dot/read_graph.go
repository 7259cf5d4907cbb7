package dot

import (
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
	g.checkEngine()
	return g.source, g.applyUnits()
}

func (g *graphReader) readRoot() {
	d, a := g.drawing, g.attrs.reset().add(g.file, g.OwnAttrs(nil, 0), allKeys)
	d.Direction, d.Routing, d.RightAngles = directionOf(a), routingOf(a), strings.EqualFold(a.get(kSplines), "ortho")
	g.lineless = a.given.has(kSplines) && (!a.has(kSplines) || strings.EqualFold(a.get(kSplines), "none"))
	if d.Direction == core.Down && a.get(kRankdir) != "TB" && a.get(kRankdir) != "TD" {
		g.warn(kRankdir, "is none of TB, BT, LR and RL, and counts as TB")
	}
	g.checkDecimals(kNodesep, kRanksep, kFontsize)
	d.NodeGap, d.RowGap = gapsOf(a)
	var align core.Alignment
	d.Label, align = g.readLabel(kLabel, kLp, &label.Names{Graph: d.ID})
	d.LabelAbove = d.Label != nil && a.begins(kLabelloc, 't')
	d.Style = g.styles.of(a, graphKind, align)
	g.root, g.laidOut, g.ordered = *a, a.has(kBb), a.has(kOrdering)
	if g.laidOut {
		g.trust = asRendered
	} else if keepsLayout(a) {
		g.trust = asWritten
	}
}

// checkEngine tells of a graph that asks for another kind of picture than one in rows.
func (g *graphReader) checkEngine() {
	if engine := g.root.get(kLayout); engine != "" && engine != "dot" && !keepsLayout(&g.root) && len(g.Nodes) > 0 && !isPlaced(g.drawing) {
		g.report(core.SeverityNote, g.root.at[kLayout], valueFormat+"is not followed: new nodes are placed so that edges run one way", kLayout, engine)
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
