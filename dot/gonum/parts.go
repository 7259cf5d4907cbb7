package gonum

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	gonumdot "gonum.org/v1/gonum/graph/encoding/dot"

	"github.com/upe/upe/dot/internal/syntax"
)

// parts are the objects of a graph and its subgraphs by their names in DOT, each list in the order in which they are written.
type parts struct {
	root             any
	nodes, subgraphs map[string][]any
	edges            map[[2]string][]any
}

func partsOf(g graph.Graph) parts {
	p := parts{root: settingsOf(g), nodes: map[string][]any{}, subgraphs: map[string][]any{}, edges: map[[2]string][]any{}}
	p.add(g)
	return p
}

// settingsOf returns what takes the attributes of a graph itself, or nil.
func settingsOf(g any) any {
	if setters, ok := g.(gonumdot.AttributeSetters); ok {
		own, _, _ := setters.DOTAttributeSetters()
		return own
	}
	return nil
}

// A walkable is what graphs and multigraphs have in common.
type walkable interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

func (p *parts) add(g walkable) {
	for _, sub := range subgraphsOf(g) {
		name := asRead(sub.DOTID())
		p.subgraphs[name] = append(p.subgraphs[name], settingsOf(sub))
		p.add(sub)
	}
	_, directed := g.(graph.Directed)
	for _, from := range sortedByID(graph.NodesOf(g.Nodes())) {
		p.nodes[nameOf(from)] = append(p.nodes[nameOf(from)], from)
		for _, to := range sortedByID(graph.NodesOf(g.From(from.ID()))) {
			if ends := [2]string{nameOf(from), nameOf(to)}; directed || from.ID() <= to.ID() {
				p.edges[ends] = append(p.edges[ends], edgesBetween(g, from.ID(), to.ID())...)
			}
		}
	}
}

type subgraph interface {
	walkable
	DOTID() string
}

func subgraphsOf(g walkable) (list []subgraph) {
	switch g := g.(type) {
	case gonumdot.Structurer:
		for _, sub := range g.Structure() {
			list = append(list, sub)
		}
	case gonumdot.MultiStructurer:
		for _, sub := range g.Structure() {
			list = append(list, sub)
		}
	}
	return list
}

func edgesBetween(g walkable, from, to int64) (edges []any) {
	switch g := g.(type) {
	case graph.Multigraph:
		for _, line := range sortedByID(graph.LinesOf(g.Lines(from, to))) {
			edges = append(edges, line)
		}
	case graph.Graph:
		edges = append(edges, g.Edge(from, to))
	}
	return edges
}

// sortedByID sorts a copy, as a graph may hand out its own slice.
func sortedByID[T interface{ ID() int64 }](list []T) []T {
	return slices.SortedFunc(slices.Values(list), func(a, b T) int { return cmp.Compare(a.ID(), b.ID()) })
}

func nameOf(n graph.Node) string {
	if named, ok := n.(gonumdot.Node); ok {
		return asRead(named.DOTID())
	}
	return strconv.FormatInt(n.ID(), 10)
}

// asRead returns what DOT makes of an id that gonum has written. That quotes as Go does, unless it is quoted or HTML already.
func asRead(id string) string {
	if len(id) >= 2 && id[0] == '<' && id[len(id)-1] == '>' {
		return id[1 : len(id)-1]
	}
	if _, err := strconv.Unquote(id); err != nil || id[0] != '"' {
		id = strconv.Quote(id)
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}

// updates returns how the one graph of a file has changed. Splicing keeps the order of nodes, edges and named subgraphs.
func (p *parts) updates(before, after *syntax.File) (list []update) {
	old, now := before.Graphs[0], after.Graphs[0]
	add := func(kind, name string, targets []any, was, is []syntax.Attr) {
		if changed := difference(valuesOf(before, was), valuesOf(after, is)); len(changed) > 0 {
			list = append(list, update{kind, name, targets, changed})
		}
	}
	names := make([]string, len(old.Nodes))
	for v, n := range old.Nodes {
		names[v], _ = before.ID(n.ID)
		add("node", names[v], p.nodes[names[v]], old.NodeAttrs(nil, v), now.NodeAttrs(nil, v))
	}
	seen := map[[2]string]int{}
	for i, e := range old.Edges {
		ends := [2]string{names[e.Tail], names[e.Head]}
		targets := p.edges[ends]
		if !old.Strict {
			targets = targets[min(seen[ends], len(targets)):min(seen[ends]+1, len(targets))]
			seen[ends]++
		}
		add("edge", ends[0]+" -> "+ends[1], targets, old.EdgeAttrs(nil, i), now.EdgeAttrs(nil, i))
	}
	add("graph", old.Subgraphs[0].Name, []any{p.root}, old.OwnAttrs(nil, 0), now.OwnAttrs(nil, 0))
	places := map[string]int{}
	for s, sub := range now.Subgraphs[1:] {
		places[sub.Name] = s + 1
	}
	for s, sub := range old.Subgraphs[1:] {
		if sub.Name != "" {
			add("cluster", sub.Name, p.subgraphs[sub.Name], old.OwnAttrs(nil, s+1), now.OwnAttrs(nil, places[sub.Name]))
		}
	}
	return list
}

// valuesOf returns the attributes in force, of a list whose first entry wins.
func valuesOf(f *syntax.File, list []syntax.Attr) map[string]string {
	values := make(map[string]string, len(list))
	for _, a := range slices.Backward(list) {
		if text, html := f.Value(a); html {
			values[f.Names[a.Name]] = "<" + text + ">"
		} else {
			values[f.Names[a.Name]] = text
		}
	}
	return values
}

func difference(was, is map[string]string) (changed []encoding.Attribute) {
	for name, value := range is {
		if was[name] != value {
			changed = append(changed, encoding.Attribute{Key: name, Value: value})
		}
	}
	for name, value := range was {
		if _, kept := is[name]; !kept && value != "" {
			changed = append(changed, encoding.Attribute{Key: name})
		}
	}
	slices.SortFunc(changed, func(a, b encoding.Attribute) int { return strings.Compare(a.Key, b.Key) })
	return changed
}
