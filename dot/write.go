package dot

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// Marshal writes drawings, which may be partly drawn, as a new file with one
// graph for each. Graphviz renders a graph whose nodes all have a position as it is drawn.
//
// Data is written as attributes. What came from DOT by [Document.Annotate] is
// restored as it was, except where the other fields have changed since.
func Marshal(drawings []*core.Drawing) ([]byte, []core.Message, error) {
	var p printer
	var messages []core.Message
	for _, d := range drawings {
		if d == nil {
			return nil, nil, &core.InputError{Cause: "there is no drawing to write"}
		}
		if err := checkGeometry(d); err != nil {
			return nil, nil, err
		}
		m := marshaler{describer: describer{d: d.Clone()}, types: url.Values{}}
		p.printGraph(m.build())
		messages = append(messages, m.messages...)
	}
	if p.replaced {
		messages = append(messages, core.Message{Severity: core.SeverityWarning, Text: "DOT cannot hold the character NUL, so U+FFFD takes its place"})
	}
	return p.text, messages, nil
}

// A marshaler makes the outline of one graph. Its drawing is its own to change.
type marshaler struct {
	describer
	out      outline
	names    nameSet // of nodes
	types    url.Values
	compound bool
	newrank  bool // a row spans clusters
	messages []core.Message
}

func (m *marshaler) warnf(at core.Position, format string, args ...any) {
	m.messages = append(m.messages, core.Message{Severity: core.SeverityWarning, Source: at, Text: fmt.Sprintf(format, args...)})
}

func (m *marshaler) build() *outline {
	d := m.d
	header, native := lookupData(d.Data, headerName)
	m.native = native
	m.directed = slices.ContainsFunc(d.Edges, func(e core.Edge) bool { return !e.Undirected }) ||
		len(d.Edges) == 0 && !slices.Contains(strings.Fields(header), "graph")
	m.out = outline{name: d.ID, directed: m.directed, bodies: make([]subgraph, len(d.Groups)+1)}
	m.addGroups()
	m.addNodes()
	m.addEdges()
	m.addRows()
	m.addRoot()
	m.out.strict = strings.HasPrefix(header, "strict") && m.out.isSimple()
	return &m.out
}

// A nameSet hands out distinct names. It holds the last suffix that was tried with each.
type nameSet map[string]int

func (s nameSet) claim(wanted string) string {
	wanted = strings.ReplaceAll(wanted, "\x00", "\ufffd")
	name := wanted
	for s[name] > 0 {
		s[wanted]++
		name = wanted + "_" + strconv.Itoa(s[wanted])
	}
	s[name] = 1
	return name
}

// typed notes what [Document.Annotate] needs to give foreign data back, and returns the list.
func (m *marshaler) typed(kind objectKind, list, data []core.Attribute) []core.Attribute {
	for _, a := range data {
		if _, known := keysByName[a.Name]; a.Type != "" || known && !m.native {
			m.types.Set(typeKey(kind, a.Name), a.Type)
		}
	}
	return list
}

func typeKey(kind objectKind, name string) string {
	return [...]string{nodeKind: "node.", edgeKind: "edge.", clusterKind: "cluster.", graphKind: "graph."}[kind] + name
}

func (m *marshaler) addGroups() {
	names := nameSet{}
	for i := range m.d.Groups {
		g := &m.d.Groups[i]
		name := g.ID
		if m.start(g.Data); !isCluster(name, &m.attrs) {
			name = "cluster_" + name
		}
		name = names.claim(name)
		m.out.bodies[i+1] = subgraph{name: name, attrs: m.typed(clusterKind, m.group(g, name), g.Data)}
		m.out.bodies[g.Parent].children = append(m.out.bodies[g.Parent].children, i+1)
	}
}

func (m *marshaler) addNodes() {
	m.names = make(nameSet, len(m.d.Nodes))
	m.out.nodes = make([]element, 0, len(m.d.Nodes))
	renamed := false
	for v := range m.d.Nodes {
		n := &m.d.Nodes[v]
		if m.names[n.ID] > 0 && !renamed {
			m.warnf(n.Source, "several nodes have the id %q; in DOT, later nodes with a repeated id get a number after it", n.ID)
			renamed = true
		}
		n.ID = m.names.claim(n.ID)
		m.addNode(n.ID, n.Group, m.typed(nodeKind, m.node(n), n.Data))
	}
}

func (m *marshaler) addNode(name string, g core.GroupID, attrs []core.Attribute) int {
	v := len(m.out.nodes)
	m.out.nodes = append(m.out.nodes, element{name: name, attrs: attrs})
	if g != core.NoGroup {
		m.out.bodies[g].members = append(m.out.bodies[g].members, v)
	}
	return v
}

func (m *marshaler) addEdges() {
	d := m.d
	m.out.edges = make([]element, len(d.Edges))
	type keyed struct {
		ends [2]int
		key  string
	}
	keys := map[keyed]bool{}
	for i := range d.Edges {
		e := &d.Edges[i]
		m.edge(e, m.edgeNames(e))
		var route *core.Route
		if e.Route != nil && m.hasPlace(e.Tail, e.TailGroup, e.Route) && m.hasPlace(e.Head, e.HeadGroup, e.Route) {
			route = visibleRoute(d, i)
			m.put(kPos, formatRoute(route))
			m.putOrDrop(kFree, pick(e.Loose, "true", ""))
		}
		ends := [2]int{m.addEnd(kLtail, e.Tail, e.TailGroup, route), m.addEnd(kLhead, e.Head, e.HeadGroup, route)}
		if key, ok := lookupData(m.list, "key"); ok {
			// A copy of an edge must not be merged with it.
			k := keyed{m.out.pairOf(ends), key}
			if keys[k] {
				m.setAside("key")
			}
			keys[k] = true
		}
		m.out.edges[i] = element{ends: ends, attrs: m.typed(edgeKind, m.list, e.Data)}
	}
}

func (m *marshaler) edgeNames(e *core.Edge) *label.Names {
	if e.Tail == core.NoNode || e.Head == core.NoNode {
		return &label.Names{}
	}
	return edgeNames(m.d, e)
}

func (m *marshaler) hasPlace(v int, g core.GroupID, r *core.Route) bool {
	if v == core.NoNode {
		return len(r.Points) > 0 || m.d.Groups[g-1].Frame != nil
	}
	return m.d.Nodes[v].Placement != core.Unplaced
}

// addEnd returns the node at one end of the current edge. DOT's edges need
// nodes, so an end at a group gets an invisible one inside it.
func (m *marshaler) addEnd(k key, v int, g core.GroupID, route *core.Route) int {
	if g != core.NoGroup {
		m.put(k, m.out.bodies[g].name)
		m.compound = true
	}
	if v != core.NoNode {
		return v
	}
	attrs := []core.Attribute{
		{Name: "shape", Value: "point"}, {Name: "width", Value: "0.01"}, {Name: "style", Value: "invis"}, {Name: kAnchor.String(), Value: "true"},
	}
	var at *core.Point
	switch frame := m.d.Groups[g-1].Frame; {
	case route != nil && k == kLtail:
		at = pick(route.TailTip != nil, route.TailTip, &route.Points[0])
	case route != nil:
		at = pick(route.HeadTip != nil, route.HeadTip, &route.Points[len(route.Points)-1])
	case frame != nil:
		at = &core.Point{X: (frame.Min.X + frame.Max.X) / 2, Y: (frame.Min.Y + frame.Max.Y) / 2}
	}
	if at != nil {
		attrs = append(attrs, core.Attribute{Name: kPos.String(), Value: formatPoint(*at)})
	}
	return m.addNode(m.names.claim(m.d.Groups[g-1].ID), g, attrs)
}

// addRows writes the ranked subgraphs that came from DOT, or else those of the drawing.
func (m *marshaler) addRows() {
	var rows []subgraph
	byName := map[string]int{}
	for v := range m.d.Nodes {
		names, _ := lookupData(m.d.Nodes[v].Data, rowName)
		for name := range strings.FieldsSeq(names) {
			if rank, _, _ := strings.Cut(name, ":"); byName[name] == 0 && m.native && isRow(rank) {
				rows = append(rows, subgraph{name: rank})
				byName[name] = len(rows)
			}
			if i := byName[name]; i > 0 {
				rows[i-1].members = append(rows[i-1].members, v)
			}
		}
	}
	if len(rows) == 0 {
		for _, row := range m.d.SameRow {
			rows = append(rows, subgraph{name: "same", members: row})
		}
		for _, row := range m.d.EndRows {
			rows = append(rows, subgraph{name: rankOf(row), members: row.Nodes})
		}
	}
	ends := m.d.EndRows
	for _, row := range rows {
		row.members = slices.DeleteFunc(slices.Clone(row.members), func(v int) bool { return v < 0 || v >= len(m.d.Nodes) })
		if len(row.members) > 0 {
			g := m.commonGroup(row.members)
			// The first row of a cluster is not that of the graph, so an end row goes back where it was.
			if at := slices.IndexFunc(ends, func(end core.EndRow) bool {
				return rankOf(end) == row.name && slices.Contains(end.Nodes, row.members[0])
			}); at >= 0 {
				g = pick(ends[at].Group >= 0 && within(m.d, g, ends[at].Group), ends[at].Group, g)
			}
			m.newrank = m.newrank || slices.ContainsFunc(row.members, func(v int) bool { return leavesCluster(m.d, &m.d.Nodes[v], g) })
			body := &m.out.bodies[g]
			body.rows = append(body.rows, row)
		}
	}
}

// commonGroup is the innermost group that holds all the nodes. A row outside it would take them out of their cluster.
func (m *marshaler) commonGroup(nodes []int) core.GroupID {
	g := m.d.Nodes[nodes[0]].Group
	for _, v := range nodes {
		for !within(m.d, m.d.Nodes[v].Group, g) {
			g = m.d.Groups[g-1].Parent
		}
	}
	return g
}

func (m *marshaler) addRoot() {
	m.graph()
	if m.compound && !m.flag(kCompound) {
		m.put(kCompound, "true")
	}
	if m.newrank && !m.flag(kNewrank) {
		m.put(kNewrank, "true")
	}
	placed := 0
	for _, n := range m.out.nodes {
		if _, found := lookupData(n.attrs, kPos.String()); found {
			placed++
		}
	}
	if placed > 0 && placed == len(m.out.nodes) {
		m.setAside(kRatio.String())
		m.setAside(kLayout.String())
		m.put(kLayout, "nop2")
		m.put(kNotranslate, "true")
	} else if placed > 0 {
		m.put(kInputscale, formatNumber(pointsPerInch))
	}
	list := m.typed(graphKind, m.list, m.d.Data)
	if len(m.types) > 0 || !m.native {
		list = append(list, core.Attribute{Name: foreignName, Value: cmp.Or(m.types.Encode(), "true")})
	}
	m.out.bodies[0].attrs = list
}
