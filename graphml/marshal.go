package graphml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// Marshal writes drawings as a new file for desktop yEd. What is undrawn stays
// undrawn. Attributes become data, and what yEd has no counterpart for is kept
// in upe_extra data, from which [Read] and [Document.Annotate] restore it.
//
// Drawings that [Document.Annotate] made come back in the form of the file that
// they were read from, with whatever has changed in them since.
func Marshal(drawings []*core.Drawing) ([]byte, []core.Message, error) {
	if len(drawings) == 0 {
		return nil, nil, &core.InputError{Cause: "there is no graph to write"}
	}
	for _, d := range drawings {
		if err := checkDrawing(d); err != nil {
			return nil, nil, err
		}
	}
	if text, messages, ok := restore(drawings); ok {
		return text, messages, nil
	}
	h, _ := newHeader(blankFile)
	c := compose(h, drawings, composition{graphics: true})
	if attribute(drawings[0].Data, fileAttr) != "" && c.dropped == 0 {
		c.messages = append(c.messages, warning("the %s attribute is damaged, and left out", fileAttr))
	}
	return c.text, c.messages, nil
}

func attribute(data []core.Attribute, name string) string {
	for _, attr := range data {
		if attr.Name == name {
			return attr.Value
		}
	}
	return ""
}

// A composer writes drawings out, one element at a time.
type composer struct {
	*header
	composition
	out     markup.Printer
	y       palette
	nodeKey string
	edgeKey string

	text     []byte
	outlines []*outline
	order    []int // the edges as they were written, by their indices
	messages []core.Message
	dropped  int // attributes that could not be restored

	*outline // of the drawing being written
	fresh    *freshElements
}

// A composition says what kind of file to make.
type composition struct {
	form      string
	restoring bool // from what Annotate kept
	graphics  bool // of desktop yEd, for objects that have none
}

func compose(h *header, drawings []*core.Drawing, kind composition) *composer {
	c := &composer{header: h, composition: kind, out: markup.Printer{Break: "\n", Step: "  ", Depth: 1}}
	if c.graphics {
		c.y, c.nodeKey, c.edgeKey = h.palette(), h.graphicsKey(freshNodeKey, "node"), h.graphicsKey(freshEdgeKey, "edge")
	}
	renamed, home := 0, attribute(drawings[0].Data, fileAttr)
	for _, d := range drawings {
		// What was kept of another file refers to keys that this one does not have.
		c.restoring = kind.restoring && cmp.Or(attribute(d.Data, fileAttr), home) == home
		c.outline = outlineOf(d, c.restoring)
		c.outlines, renamed = append(c.outlines, c.outline), renamed+c.renamed
		c.fresh = newFreshElements(d, h.prefix, c.y, c.nodeKey, c.edgeKey)
		c.writeGraph()
	}
	if renamed > 0 {
		c.messages = append(c.messages, warning("%s repeated, and given a number to make it distinct", counted(renamed, "id")))
	}
	if c.dropped > 0 {
		c.messages = append(c.messages, warning("%s damaged or from another file, and left out", counted(c.dropped, keptAttr+" attribute")))
	}
	if c.out.Pictured {
		c.messages = append(c.messages, core.Message{
			Severity: core.SeverityNote, Text: "XML cannot hold control characters, so they are written as their symbols, such as ␛",
		})
	}
	c.text = h.around(&c.out)
	return c
}

// keptElement returns what was kept of an element, or nil.
func (c *composer) keptElement(name string, data []core.Attribute) *etree.Element {
	text := attribute(data, keptAttr)
	if text == "" {
		return nil
	}
	tree, err := markup.Parse(text)
	if err == nil && c.restoring && tree.Root().Name() == name && !holdsObjects(tree.Root()) {
		return tree.Root().Copy()
	}
	c.dropped++
	return nil
}

// holdsObjects reports whether e would add nodes or edges to the graph that it is put in.
func holdsObjects(e element) bool {
	for child := range e.Children() {
		isObject := child.Name() == "node" || child.Name() == "edge"
		if e.Name() == "graph" && isObject || e.Name() == "node" && child.Name() == "graph" && holdsObjects(child) {
			return true
		}
	}
	return false
}

// start returns the element for an object, with new graphics if it needs them,
// and its extra, unless its graphics come from a file that had none.
func (c *composer) start(name string, data []core.Attribute, fresh func() *etree.Element, x func() *extra) (*etree.Element, *extra) {
	e := c.keptElement(name, data)
	if hasRealizer(e) && c.kept.keys.declares(extraName) {
		return e, x()
	}
	if !c.graphics || hasRealizer(e) {
		return cmp.Or(e, etree.NewElement(c.prefix+name)), &extra{}
	}
	made := fresh()
	if e == nil {
		return made, x()
	}
	e.InsertChildAt(0, made.ChildElements()[0])
	if e.SelectAttr("yfiles.foldertype") == nil {
		e.Attr = append(e.Attr, made.Attr...)
	}
	return e, x()
}

func hasRealizer(e *etree.Element) bool {
	return e != nil && slices.ContainsFunc(e.SelectElements("data"), func(data *etree.Element) bool {
		objects := data.ChildElements()
		if len(objects) > 0 && objects[0].SelectElement("Realizers") != nil {
			objects = objects[0].SelectElement("Realizers").ChildElements()
		}
		return len(objects) > 0 && (strings.HasSuffix(objects[0].Tag, "Node") || strings.HasSuffix(objects[0].Tag, "Edge"))
	})
}

// identify puts attributes before those that e has, in place of any of the same name.
func identify(e *etree.Element, attrs ...string) {
	rest := e.Attr
	e.Attr = nil
	setAttrs(e, attrs...)
	first := len(e.Attr)
	for _, attr := range rest {
		if !slices.ContainsFunc(e.Attr[:first], func(a etree.Attr) bool { return a.FullKey() == attr.FullKey() }) {
			e.Attr = append(e.Attr, attr)
		}
	}
}

// plainData is what an object has beside its graphics.
type plainData struct {
	attrs []core.Attribute
	label string
	style *core.Style
	typed []core.Attribute // from the object's own fields
	extra *extra
}

// addData puts the user's data before e's graphics, and our own after it.
func (c *composer) addData(e *etree.Element, p plainData) {
	at, written := 0, map[string]bool{}
	if e.SelectElement("desc") != nil {
		at = e.SelectElement("desc").Index() + 1
	}
	add := func(k *key, value string) {
		if value != k.fallback() || value == "" {
			e.InsertChildAt(at, newData(c.prefix, k.id, value))
			at++
		}
	}
	if k := c.kept.keys.withRole(roleLabel, e.Tag); k != nil && p.label != "" && labelsAreData(c.form) {
		add(k, p.label)
		written[k.name] = true
	}
	link := func(r role, id, name, value string) {
		if value != "" {
			k, kept := c.linkKey(r, id, name, e.Tag)
			add(k, value)
			written[k.name] = kept
		}
	}
	link(roleURL, freshURLKey, "url", valueOf(p.style).URL)
	link(roleTooltip, freshTooltipKey, "description", valueOf(p.style).Tooltip)
	for _, attr := range p.attrs {
		if !written[attr.Name] && !isReserved(attr.Name) {
			add(c.keyFor(attr, e.Tag), attr.Value)
		}
	}
	p.extra.HTML = htmlNames(p.attrs)
	if text := p.extra.encoded(); text != "" {
		p.typed = append(p.typed, core.Attribute{Name: extraName, Value: text})
	}
	for _, attr := range p.typed {
		add(c.keyFor(attr, e.Tag), attr.Value)
	}
}

func isReserved(name string) bool {
	return strings.HasPrefix(name, keptAttr) || slices.Contains([]string{freeName, outRankName, inRankName, extraName, picturedName}, strings.ToLower(name))
}

// freeMark is also needed to say "false" where the key's default is true.
func (c *composer) freeMark(domain string, free bool) []core.Attribute {
	if free == isTrue(c.kept.keys.defaults[domain].text(roleFree)) {
		return nil
	}
	return []core.Attribute{{Name: freeName, Value: strconv.FormatBool(free), Type: "boolean"}}
}

func (c *composer) writeGraph() {
	d := c.drawing
	e := cmp.Or(c.keptElement("graph", d.Data), etree.NewElement(c.prefix+"graph"))
	identify(e, "edgedefault", edgeDefaults[c.undirected])
	if d.ID != "" {
		identify(e, "id", d.ID)
	}
	x := &extra{}
	if !c.restoring || c.kept.keys.declares(extraName) || d.Direction != core.Auto || d.Label != nil {
		x = graphExtra(d)
	}
	c.addData(e, plainData{attrs: d.Data, extra: x})
	c.writeContents(e, &c.top)
}

var edgeDefaults = map[bool]string{false: "directed", true: "undirected"}

func (c *composer) writeContents(graph *etree.Element, inside *contents) {
	hyperedges := graph.SelectElements("hyperedge")
	for _, e := range hyperedges {
		graph.RemoveChild(e)
	}
	c.out.Open(graph)
	for _, m := range inside.members {
		if m.group != core.NoGroup {
			c.writeGroup(int(m.group) - 1)
		} else {
			c.writeNode(int(m.node))
		}
	}
	for _, i := range inside.edges {
		c.writeEdge(i, graph.SelectAttrValue("edgedefault", "") == edgeDefaults[true])
	}
	for _, e := range hyperedges {
		c.out.Print(e)
	}
	c.out.Close(graph)
}

// writeHolder writes a node with a graph inside it.
func (c *composer) writeHolder(e *etree.Element, id string, inside *contents) {
	graph := e.SelectElement("graph")
	if graph != nil {
		e.RemoveChild(graph)
	}
	c.out.Open(e)
	c.writeContents(cmp.Or(graph, nestedGraph(c.prefix, id)), inside)
	c.out.Close(e)
}

func (c *composer) writeNode(v int) {
	n := &c.drawing.Nodes[v]
	e, x := c.start("node", n.Data, func() *etree.Element { return c.fresh.node(v) }, func() *extra { return nodeExtra(n) })
	identify(e, "id", c.nodeIDs[v])
	c.addData(e, plainData{n.Data, n.Label, n.Style, c.freeMark("node", n.Placement == core.Loose), x})
	if inside := c.folders[v]; inside != nil {
		c.writeHolder(e, c.nodeIDs[v], inside)
	} else {
		c.out.Print(e)
	}
}

func (c *composer) writeGroup(i int) {
	g, id := &c.drawing.Groups[i], c.groupIDs[i]
	e, x := c.start("node", g.Data, func() *etree.Element { return c.fresh.group(i, id) }, func() *extra { return groupExtra(g, id) })
	identify(e, "id", id)
	c.addData(e, plainData{g.Data, textOf(g.Label), g.Style, nil, x})
	c.writeHolder(e, id, &c.groups[i])
}

func (c *composer) writeEdge(i int, undirected bool) {
	edge := &c.drawing.Edges[i]
	e, x := c.start("edge", edge.Data, func() *etree.Element { return c.fresh.edge(i) }, func() *extra { return edgeExtra(c.drawing, i, c.groupIDs) })
	if edge.Undirected != undirected && c.folderOf(edge.Data) == core.NoNode {
		identify(e, "directed", strconv.FormatBool(!edge.Undirected))
	}
	identify(e, "source", c.endID(edge.Tail, edge.TailGroup), "target", c.endID(edge.Head, edge.HeadGroup))
	if id := c.edgeIDs[i]; id != "" {
		identify(e, "id", id)
	}
	typed := c.freeMark("edge", edge.Loose)
	for k, rank := range [...]core.Rank{edge.OutRank, edge.InRank} {
		if rank.Valid {
			typed = append(typed, core.Attribute{Name: [...]string{outRankName, inRankName}[k], Value: strconv.Itoa(int(rank.Value)), Type: "int"})
		}
	}
	c.addData(e, plainData{edge.Data, textOf(edge.Label), edge.Style, typed, x})
	c.out.Print(e)
	c.order = append(c.order, i)
}
