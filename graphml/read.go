package graphml

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

const (
	maxObjects = 10_000_000 // nodes and edges
	maxNesting = 1000       // of groups
)

// A reader builds a Document. It keeps the first error and lets the step it is in run on.
type reader struct {
	*Document
	*graph  // the one being read
	locator *markup.Locator
	err     *core.InputError
	data    fields
	styles  map[core.Style]*core.Style
	fades   map[[2]string]*core.Blend

	ends map[string]terminal
	// The tallies are of the whole file.
	undirected, hyperedges, unreadExtras tally

	usualLook *look              // of the graph's yEd nodes, once it is needed
	shared    map[string]element // yEd Live's shared values
	livePorts map[portRef]element
}

// A tally counts the elements that one message is about.
type tally struct {
	first element
	count int
}

func (t *tally) add(e element) { t.first, t.count = cmp.Or(t.first, e), t.count+1 }

func (d *Document) newReader() *reader {
	return &reader{Document: d, locator: markup.NewLocator(d.text), styles: map[core.Style]*core.Style{}, fades: map[[2]string]*core.Blend{}}
}

// read fills in a document that has its text, and perhaps its dialect.
func read(d *Document, o Options) (*Document, error) {
	if err := o.Dialect.validate(); err != nil {
		return nil, err
	}
	r := d.newReader()
	if r.readFile(o); r.err != nil {
		return nil, r.err
	}
	return r.Document, nil
}

func (r *reader) position(offset int) core.Position {
	line, column := r.locator.Locate(offset)
	return core.Position{Line: int32(line), Column: int32(column)}
}

func (r *reader) fail(offset int, format string, args ...any) {
	if r.err == nil {
		r.err = &core.InputError{Source: r.position(offset), Cause: fmt.Sprintf(format, args...)}
	}
}

func (r *reader) say(severity core.Severity, at element, format string, args ...any) {
	r.messages = append(r.messages, core.Message{
		Severity: severity, Source: r.position(at.Offset()), Text: fmt.Sprintf(format, args...),
	})
}

func (r *reader) readFile(o Options) {
	if o.YAxis != AutoAxis && o.YAxis != YUp && o.YAxis != YDown {
		r.err = &core.InputError{Cause: fmt.Sprintf("the y axis is up or down, not %q", o.YAxis)}
		return
	}
	tree, err := markup.Parse(r.text)
	if err != nil {
		r.fail(err.Offset, "%s", err.Cause)
		return
	}
	r.tree = tree
	root := tree.Root()
	if r.checkRoot(root); r.err != nil {
		return
	}
	r.readKeys()
	tree.Pictured = r.keys.declares(picturedName)
	if r.dialect == nil {
		r.chooseDialects(o)
	}
	for e := range root.Children() {
		if r.is(e, "graph") && r.err == nil {
			r.readGraph(e)
		}
	}
	if t := r.undirected; t.count > 0 {
		r.say(core.SeverityNote, t.first, "%s undirected, and taken to run from source to target", counted(t.count, "edge"))
	}
	if t := r.unreadExtras; t.count > 0 {
		r.say(core.SeverityWarning, t.first, "%s damaged, and ignored", counted(t.count, extraName+" value"))
	}
	if t := r.hyperedges; t.count > 0 {
		r.say(core.SeverityNote, t.first, "%s kept in the file, but not drawn", counted(t.count, "hyperedge"))
	}
}

func (r *reader) checkRoot(root element) {
	if root.Name() != "graphml" {
		r.fail(root.Offset(), "this is not GraphML: the root element is <%s>, not <graphml>", markup.Brief(root.Name()))
	} else if !r.child(root, "graph").Exists() {
		r.fail(root.Offset(), "the file holds no <graph>")
	}
	if nodes, edges := countObjects(root); nodes+edges > maxObjects {
		r.fail(root.Offset(), "the file has %d nodes and edges, and the limit is 10 million", nodes+edges)
	}
}

func countObjects(within element) (nodes, edges int) {
	for e := range within.Descendants() {
		switch e.Name() {
		case "node":
			nodes++
		case "edge":
			edges++
		}
	}
	return nodes, edges
}

func (r *reader) chooseDialects(o Options) {
	coordinates := plain{down: o.YAxis == YDown || o.YAxis == AutoAxis && r.keys.areOGDFs()}
	wanted := map[Dialect]dialect{YEd: yedDesktop{}, XY: coordinates}[o.Dialect]
	r.dialect = cmp.Or[dialect](r.detectDialect(coordinates), wanted, yedDesktop{})
	// yEd Live's graphics are yEd's too, and the two kinds do not mix.
	if wanted != r.dialect && (o.Dialect != YEd || r.dialect != yedLive{}) {
		r.gain = wanted
	}
}

// detectDialect returns nil for a file with no geometry at all.
func (r *reader) detectDialect(xy plain) dialect {
	if r.keys.withRole(roleLiveBox, "node") != nil && r.keys.withRole(roleGraphics, "node") == nil {
		return yedLive{}
	}
	coordinates := false
	for e := range r.tree.Root().Descendants() {
		if e.Name() == "Geometry" && isYEd(e) {
			return yedDesktop{}
		}
		coordinates = coordinates || e.First().Exists() && r.is(e, "node") && r.hasCoordinates(e)
	}
	if coordinates {
		return xy
	}
	if r.keys.withRole(roleGraphics, "node") != nil {
		return yedDesktop{}
	}
	return nil
}

func (r *reader) readGraph(e element) {
	r.graph = &graph{element: e, drawing: &core.Drawing{ID: e.Attr("id")}}
	r.graphs, r.usualLook = append(r.graphs, r.graph), nil
	r.readStructure(e)
	d := r.drawing
	for v := 0; v < len(d.Nodes) && r.err == nil; v++ {
		r.readNode(r.nodes[v], &d.Nodes[v])
	}
	data := r.fieldsOf(e)
	r.readLocated(data[roleLocated])
	for g := 0; g < len(d.Groups) && r.err == nil; g++ {
		r.readGroup(r.groups[g], &d.Groups[g])
	}
	for i := 0; i < len(d.Edges) && r.err == nil; i++ {
		r.readEdge(i)
	}
	if _, ok := r.dialect.(plain); ok && r.err == nil {
		r.fitSizes()
	}
	if r.dialect == (yedDesktop{}) && r.err == nil {
		r.readLanes()
		r.lendEdgeLooks()
		markBackdrops(d)
	}
	r.extraOf(&data).applyToGraph(r)
}

// dataOf returns an element's data with its defaults, which hold until the next call.
func (r *reader) dataOf(e element) *fields {
	r.data = r.fieldsOf(e)
	r.data.fillFrom(r.keys.defaults[e.Name()])
	return &r.data
}

func markedFree(e element, data *fields) bool {
	return isTrue(data.text(roleFree)) || isTrue(e.Attr(freeName))
}

func (r *reader) readNode(e element, n *core.Node) {
	data := r.dataOf(e)
	n.Source = r.position(e.Offset())
	r.dialect.readNode(r, data, n)
	r.extraOf(data).applyToNode(r, data, n)
	n.Style = r.withLinks(n.Style, data)
	if n.Placement == core.Pinned && markedFree(e, data) {
		n.Placement = core.Loose
	}
}

func (r *reader) readGroup(e element, g *core.Group) {
	data := r.dataOf(e)
	g.Source = r.position(e.Offset())
	r.dialect.readGroup(r, data, g)
	r.extraOf(data).applyToGroup(r, g)
	g.Style = r.withLinks(g.Style, data)
}

func (r *reader) readEdge(i int) {
	e, edge := r.edges[i], &r.drawing.Edges[i]
	data := r.dataOf(e)
	edge.Source = r.position(e.Offset())
	r.dialect.readEdge(r, data, i)
	r.extraOf(data).applyToEdge(r, data, edge)
	edge.Style = r.withLinks(edge.Style, data)
	edge.Loose = markedFree(e, data)
	edge.OutRank, edge.InRank = r.rank(data[roleOutRank], outRankName), r.rank(data[roleInRank], inRankName)
}

func (r *reader) rank(data element, name string) core.Rank {
	text := strings.TrimSpace(data.Text())
	if text == "" {
		return core.Rank{}
	}
	// Writers that keep all numbers as floats give "2.0".
	value, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 32)
	if err != nil {
		r.fail(data.Offset(), "%s must be an integer, not %q", name, markup.Brief(text))
	}
	return core.Rank{Value: int32(value), Valid: true}
}

// intern lets objects that look alike share one Style.
func (r *reader) intern(style core.Style) *core.Style {
	if style == (core.Style{}) {
		return nil
	}
	shared := r.styles[style]
	if shared == nil {
		shared = new(style)
		r.styles[style] = shared
	}
	return shared
}

// styleOf is intern for a look that may have a gradient.
func (r *reader) styleOf(l look) *core.Style {
	const downRight = 315
	if colors := [2]string{l.Style.Fill, l.Fade}; l.Fade != "" && l.Style.Fill != "" {
		if r.fades[colors] == nil {
			r.fades[colors] = &core.Blend{Stops: []core.Stop{{Color: colors[0]}, {Color: colors[1]}}, Angle: downRight}
		}
		l.Style.Blend = r.fades[colors]
	}
	return r.intern(l.Style)
}

func (r *reader) withLinks(style *core.Style, data *fields) *core.Style {
	url, tooltip := data[roleURL].Text(), data[roleTooltip].Text()
	if url == "" && tooltip == "" {
		return style
	}
	linked := valueOf(style)
	linked.URL, linked.Tooltip = url, tooltip
	return &linked
}

func valueOf[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}
