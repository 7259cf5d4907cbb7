package dot

import (
	"cmp"
	"slices"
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
	names  label.Names // of the object that is being read
	// imageSize is nil if no file may be opened.
	imageSize func(string) core.Size
}

func (r *reader) readGraph(graph *syntax.Graph) (*source, error) {
	d := &core.Drawing{
		ID:    graph.Subgraphs[0].Name,
		Nodes: make([]core.Node, len(graph.Nodes)), Edges: make([]core.Edge, len(graph.Edges)),
	}
	g := graphReader{reader: r, source: &source{Graph: graph, drawing: d, guessed: make([]bool, len(d.Nodes))}}
	if r.options.Folder != "" {
		g.imageSize = g.measureImage
	}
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
	return g.source, cmp.Or(g.fault, g.applyUnits())
}

func (g *graphReader) readRoot() {
	d, a := g.drawing, g.attrs.reset().add(g.file, g.OwnAttrs(nil, 0), allKeys)
	a.foreign = slices.ContainsFunc(g.OwnAttrs(nil, 0), func(at syntax.Attr) bool { return g.file.Names[at.Name] == foreignName })
	d.Direction, d.Routing, d.RightAngles = directionOf(a), routingOf(a), strings.EqualFold(a.get(kSplines), "ortho")
	g.lineless = a.given.has(kSplines) && (!a.has(kSplines) || strings.EqualFold(a.get(kSplines), "none"))
	if d.Direction == core.Down && a.get(kRankdir) != "TB" && a.get(kRankdir) != "TD" {
		g.warn(kRankdir, "is none of TB, BT, LR and RL, and counts as TB")
	}
	g.checkDecimals(kNodesep, kRanksep, kFontsize)
	d.NodeGap, d.RowGap = gapsOf(a)
	var align core.Alignment
	g.root = *a
	names := g.namesIn(d.ID)
	d.Label, align = g.readLabel(kLabel, kLp, names)
	names.Label = valueOf(d.Label).Text
	d.LabelAbove = d.Label != nil && a.begins(kLabelloc, 't')
	d.Style = g.styles.of(a, graphKind, align, names)
	// Splice writes a bb too, but not in brackets.
	g.laidOut, g.ordered, g.engine = a.has(kBb) && (!keepsLayout(a) || g.Listed(syntax.Name(kBb))), a.has(kOrdering), a.get(kLayout)
	if a.has(kLayerselect) {
		g.report(core.SeverityWarning, a.at[kLayerselect], "layerselect is not followed: all layers are laid out, and our SVG shows them all")
	}
	if g.laidOut {
		g.trust = asRendered
	} else if keepsLayout(a) {
		g.trust = asWritten
	}
}

// namesIn returns the names for the next object, in a graph or cluster.
func (g *graphReader) namesIn(graph string) *label.Names {
	g.names = label.Names{Graph: graph, ImageSize: g.imageSize}
	return &g.names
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
