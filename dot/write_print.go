package dot

import (
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/syntax"
)

// An outline is a graph that is ready to be printed.
type outline struct {
	name             string
	strict, directed bool
	nodes, edges     []element
	// bodies is the graph itself and then its clusters, by [core.GroupID].
	bodies []subgraph
}

// An element is a node, which has a name, or an edge, which has ends.
type element struct {
	name  string
	ends  [2]int
	attrs []core.Attribute
}

type subgraph struct {
	name     string // of a row, its rank
	attrs    []core.Attribute
	members  []int
	children []int
	rows     []subgraph
}

// pairOf returns ends in a form that is the same for parallel edges.
func (o *outline) pairOf(ends [2]int) [2]int {
	if o.directed {
		return ends
	}
	return [2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}
}

// isSimple reports whether the graph has no parallel edges, which strict would merge.
func (o *outline) isSimple() bool {
	pairs := make(map[[2]int]bool, len(o.edges))
	for _, e := range o.edges {
		pairs[o.pairOf(e.ends)] = true
	}
	return len(pairs) == len(o.edges)
}

// A printer writes graphs with nodes and edges in their order, which ordering and reports rely on.
type printer struct {
	text     []byte
	replaced bool // a NUL had to go
}

func (p *printer) write(s string) { p.text = append(p.text, s...) }

func (p *printer) id(s string) {
	p.replaced = p.replaced || strings.IndexByte(s, 0) >= 0
	p.text = syntax.AppendID(p.text, s)
}

func (p *printer) indent(depth int) {
	const deepest = 16
	p.write(strings.Repeat("\t", min(depth, deepest)))
}

func (p *printer) printGraph(o *outline) {
	p.write(pick(o.strict, "strict ", "") + pick(o.directed, "digraph ", "graph "))
	if o.name != "" {
		p.id(o.name)
		p.write(" ")
	}
	p.write("{\n")
	root := &o.bodies[0]
	// A cluster inherits what is set before it, so in their presence the graph's look comes last.
	late := func(a core.Attribute) bool {
		k, known := keysByName[a.Name]
		return len(o.bodies) > 1 && (!known || !setOf(kLayout, kNotranslate, kRankdir, kSplines, kCompound).has(k))
	}
	p.printSettings(slices.DeleteFunc(slices.Clone(root.attrs), late), 1)
	p.printDefaults("node", hoist(o.nodes))
	p.printDefaults("edge", hoist(o.edges))
	for _, n := range o.nodes {
		p.indent(1)
		p.id(n.name)
		p.printList(n.attrs)
	}
	p.printSubgraphs(o)
	for _, e := range o.edges {
		p.indent(1)
		p.id(o.nodes[e.ends[0]].name)
		p.write(" " + operator(o.directed) + " ")
		p.id(o.nodes[e.ends[1]].name)
		p.printList(e.attrs)
	}
	p.printSettings(slices.DeleteFunc(root.attrs, func(a core.Attribute) bool { return !late(a) }), 1)
	p.write("}\n")
}

// printSubgraphs prints the rows and clusters of the graph.
func (p *printer) printSubgraphs(o *outline) {
	p.printRows(o, &o.bodies[0], 1)
	for open := []subgraph{o.bodies[0]}; ; {
		depth := len(open)
		body := &open[depth-1]
		switch {
		case len(body.children) > 0:
			child := &o.bodies[body.children[0]]
			body.children = body.children[1:]
			open = append(open, *child)
			p.indent(depth)
			p.write("subgraph ")
			p.id(child.name)
			p.write(" {\n")
			for _, v := range child.members {
				p.indent(depth + 1)
				p.id(o.nodes[v].name)
				p.write(";\n")
			}
			p.printRows(o, child, depth+1)
		case depth == 1:
			return
		default:
			p.printSettings(body.attrs, depth)
			p.indent(depth - 1)
			p.write("}\n")
			open = open[:depth-1]
		}
	}
}

func (p *printer) printRows(o *outline, body *subgraph, depth int) {
	for _, row := range body.rows {
		p.indent(depth)
		p.write("{rank=" + row.name)
		for _, v := range row.members {
			p.write("; ")
			p.id(o.nodes[v].name)
		}
		p.write("}\n")
	}
}

func (p *printer) printSettings(attrs []core.Attribute, depth int) {
	for _, a := range attrs {
		p.indent(depth)
		p.printAttr(a)
		p.write(";\n")
	}
}

func (p *printer) printDefaults(keyword string, attrs []core.Attribute) {
	if len(attrs) > 0 {
		p.write("\t" + keyword)
		p.printList(attrs)
	}
}

// printList ends a statement.
func (p *printer) printList(attrs []core.Attribute) {
	for i, a := range attrs {
		p.write(pick(i == 0, " [", ", "))
		p.printAttr(a)
	}
	p.write(pick(len(attrs) > 0, "];\n", ";\n"))
}

func (p *printer) printAttr(a core.Attribute) {
	p.id(a.Name)
	if p.write("="); a.HTML && syntax.IsMarkup(a.Value) {
		p.write("<" + a.Value + ">")
	} else {
		p.id(a.Value)
	}
}

// hoist takes the look that several elements all have out of them, to be written once.
func hoist(elements []element) []core.Attribute {
	if len(elements) < 2 {
		return nil
	}
	common := slices.DeleteFunc(slices.Clone(elements[0].attrs), func(a core.Attribute) bool {
		k, known := keysByName[a.Name]
		return !known || geometryKeys.has(k)
	})
	for _, e := range elements {
		common = slices.DeleteFunc(common, func(a core.Attribute) bool { return !slices.Contains(e.attrs, a) })
	}
	for i := range elements {
		elements[i].attrs = slices.DeleteFunc(elements[i].attrs, func(a core.Attribute) bool { return slices.Contains(common, a) })
	}
	return common
}
