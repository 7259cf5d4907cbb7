package syntax

import (
	"strings"
)

// Parse reads every graph in text. The attributes named in known get their
// index there as their [Name]. The error is an [*Error].
//
// It takes linear time and space. Edges are counted before any is made, so a
// text that expands past the limits is refused at the cost of its own size.
func Parse(text string, known []string) (file *File, err error) {
	if len(text) > MaxBytes {
		return nil, &Error{0, "the file is larger than the limit of 512 MB"}
	}
	defer func() {
		switch e := recover().(type) {
		case nil:
		case *Error:
			file, err = nil, e
		default:
			panic(e)
		}
	}()
	p := parser{File: newFile(text, known), lexer: lexAt(text, 0)}
	for p.kind != endOfText {
		if p.parseGraph(); p.kind == ';' {
			p.Trailing = append(p.Trailing, p.expect(';', ""))
		}
	}
	for i, g := range p.Graphs {
		g.makeEdges(p.pending[i])
	}
	p.Glued = p.glued
	return p.File, nil
}

func newFile(text string, known []string) *File {
	f := &File{Text: text, names: make(map[string]Name, len(known)+16)}
	for _, name := range known {
		f.intern(name)
	}
	f.key, f.tailPort, f.headPort = f.intern("key"), f.intern("tailport"), f.intern("headport")
	// Counting is far cheaper than growing. The bounds are for marks that are not what they seem.
	count := func(mark string) int { return min(strings.Count(text, mark), len(text)/16, MaxObjects) }
	edges := count(">")
	statements := max(count(";"), count("["), edges)
	f.attrs = make([]Attr, 0, count("="))
	f.ends = make([]end, 0, 2*edges)
	f.statements = make([]statement, 0, statements)
	f.mentions = make([]mention, 1, statements+1)
	return f
}

type parser struct {
	*File
	lexer
	budget

	graph     *Graph
	nodes     nodeTable
	subgraphs map[subgraphKey]int32
	scope
	depth    int
	operands []operand     // of the statements that are open
	pending  []edgeBacklog // of each graph
}

// A scope is the body that is being read.
type scope struct {
	subgraph int32
	defaults defaults
	attrs    *set // the graph attributes in force
}

type subgraphKey struct {
	parent int32
	name   string
}

func (p *parser) expect(k kind, what string) Span {
	if p.kind != k {
		p.unexpected(what)
	}
	s := p.Span
	p.next()
	return s
}

func (p *parser) unexpected(wanted string) {
	fail(p.Start, "expected %s but found %s", wanted, p.describe())
}

func (p *parser) accept(k kind) bool {
	if p.kind != k {
		return false
	}
	p.next()
	return true
}

// optionalName reads the name of a graph or subgraph.
func (p *parser) optionalName() (name string, named bool) {
	if p.kind != identifier {
		return "", false
	}
	name, _ = p.ID(p.expect(identifier, ""))
	return name, true
}

func (p *parser) parseGraph() {
	at := p.Start
	if len(p.Graphs) == MaxGraphs {
		fail(at, "the file holds more than the limit of 100,000 graphs")
	}
	g := &Graph{file: p.File, Strict: p.accept(wordStrict)}
	if g.Directed = p.accept(wordDigraph); !g.Directed && !p.accept(wordGraph) {
		if len(p.Graphs) > 0 {
			p.unexpected("nothing or another graph after the closing brace")
		}
		p.unexpected("digraph or graph")
	}
	name, _ := p.optionalName()
	g.Subgraphs = []Subgraph{{Name: name, At: at, open: p.Start}}
	p.graph, p.nodes, p.subgraphs, p.scope = g, newNodeTable(), map[subgraphKey]int32{}, scope{}
	p.Graphs, p.pending = append(p.Graphs, g), append(p.pending, edgeBacklog{})
	first := int32(len(p.statements))
	p.parseBody()
	p.pending[len(p.pending)-1].statements = Span{first, int32(len(p.statements))}
}

func (p *parser) parseBody() {
	open := p.expect('{', "{")
	for p.kind != '}' {
		switch p.kind {
		case wordGraph, wordNode, wordEdge:
			p.parseDefaults()
		case identifier, wordSubgraph, '{':
			p.parseStatement()
		case endOfText:
			fail(open.Start, "this brace is never closed")
		default:
			p.unexpected("a statement")
		}
		p.accept(';')
	}
	p.graph.Subgraphs[p.subgraph].close = p.Start
	p.next()
}

func (p *parser) parseSubgraph() int32 {
	g, at := p.graph, p.Start
	if p.depth++; p.depth > MaxDepth {
		fail(at, "subgraphs are nested deeper than the limit of %d", MaxDepth)
	}
	key, named := subgraphKey{parent: p.subgraph}, false
	if p.accept(wordSubgraph) {
		key.name, named = p.optionalName()
	}
	outer := p.scope
	outer.freeze()
	s, known := p.subgraphs[key]
	if !named || !known {
		p.spendObjects(at, 1)
		p.spendBytes(at, 1, outer.attrs.size())
		s = int32(len(g.Subgraphs))
		g.Subgraphs = append(g.Subgraphs, Subgraph{Name: key.name, Parent: key.parent, At: at, open: p.Start, inherited: outer.attrs})
		if named {
			p.subgraphs[key] = s
		}
	}
	sub := &g.Subgraphs[s]
	p.scope = scope{s, defaults{
		node: p.overlay(outer.defaults.node, sub.defaults.node),
		edge: p.overlay(outer.defaults.edge, sub.defaults.edge),
	}, p.overlay(outer.attrs, sub.own)}
	first := int32(len(g.Uses))
	p.parseBody()
	if last := int32(len(g.Uses)); last > first {
		g.Subgraphs[s].unread = append(g.Subgraphs[s].unread, Span{first, last})
	}
	p.scope = outer
	p.depth--
	return s
}

// parseDefaults reads graph [..], node [..] or edge [..].
func (p *parser) parseDefaults() {
	word, at := p.kind, p.Span
	if p.next(); p.accept(identifier) { // a macro's name, which Graphviz ignores
		p.accept('=')
	}
	if p.kind != '[' {
		fail(at.Start, "expected [ after the keyword %s, which needs quotes to be a name", p.raw(at))
	}
	for list := p.parseLists(); list.Start < list.End; list.Start++ {
		p.setDefault(setting{word, list.Start, true})
	}
}

func (p *parser) setDefault(s setting) {
	word, attr := s.word, s.attr
	if p.subgraph == 0 {
		p.graph.settings = append(p.graph.settings, s)
	}
	sub := &p.graph.Subgraphs[p.subgraph]
	current, own := &p.scope.attrs, &sub.own
	switch word {
	case wordNode:
		current, own = &p.defaults.node, &sub.defaults.node
	case wordEdge:
		if p.File.attrs[attr].Name == p.key {
			return
		}
		current, own = &p.defaults.edge, &sub.defaults.edge
	}
	*current, *own = p.with(*current, attr), p.with(*own, attr)
}

// parseLists reads any attribute lists and returns their range of File.attrs.
func (p *parser) parseLists() Span {
	first := int32(len(p.File.attrs))
	for p.accept('[') {
		for !p.accept(']') {
			p.parseAttr(p.expect(identifier, "an attribute or ]"))
			_ = p.accept(',') || p.accept(';')
		}
	}
	return Span{first, int32(len(p.File.attrs))}
}

// parseAttr reads what follows the name of an attribute.
func (p *parser) parseAttr(name Span) int32 {
	if !p.accept('=') {
		if before := p.Text[:name.Start]; isDigit(p.Text[name.Start]) && strings.HasSuffix(before, ",") && isDigit(before[len(before)-2]) {
			fail(name.Start-1, "a comma ends a value: write a decimal point for a decimal comma, and put a pair of numbers in quotes")
		}
		p.unexpected("= and a value after " + (&lexer{text: p.Text, kind: identifier, Span: name}).describe())
	}
	text, _ := p.ID(name)
	p.File.attrs = append(p.File.attrs, Attr{p.intern(text), name.Start, p.expect(identifier, "a value")})
	return int32(len(p.File.attrs) - 1)
}
