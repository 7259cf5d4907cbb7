package syntax

import "slices"

// An operand is a node or a subgraph in a statement that is still being read.
type operand struct {
	end
	subgraph int32 // zero for a node
}

// An edgeBacklog is the statements of a graph whose edges have been counted but not made.
type edgeBacklog struct {
	statements Span
	edges      int
}

// parseStatement reads a statement that begins with an id or a subgraph.
func (p *parser) parseStatement() {
	start, base := p.Start, len(p.operands)
	if p.kind == identifier {
		id := p.expect(identifier, "")
		if p.kind == '=' {
			p.setDefault(setting{word: wordGraph, attr: p.parseAttr(id)})
			return
		}
		p.parseNodes(id, 0)
	} else {
		p.parseSide(0)
	}
	side := int32(0)
	for p.acceptOperator() {
		side++
		p.parseSide(side)
	}
	s := statement{list: p.Start}
	s.attrs = p.parseLists()
	s.Span = Span{start, p.previousEnd}
	s.list = min(s.list, s.End)
	if side == 0 {
		p.addNodeStatement(s, p.operands[base:])
	} else {
		p.addEdgeStatement(s, p.operands[base:])
	}
	p.operands = p.operands[:base]
}

func (p *parser) acceptOperator() bool {
	switch {
	case p.kind == dashes && p.graph.Directed:
		fail(p.Start, "the edges of a digraph are written ->, not --")
	case p.kind == arrow && !p.graph.Directed:
		fail(p.Start, "-> needs a digraph; the edges of a graph are written --")
	}
	return p.accept(arrow) || p.accept(dashes)
}

func (p *parser) parseSide(side int32) {
	if at := p.Start; p.kind == wordSubgraph || p.kind == '{' {
		s := p.parseSubgraph()
		p.operands = append(p.operands, operand{end{at: at, side: side}, s})
		return
	}
	p.parseNodes(p.expect(identifier, "a node or a subgraph"), side)
}

// parseNodes reads a list of nodes with their ports, from after its first id.
func (p *parser) parseNodes(id Span, side int32) {
	for {
		e := end{node: p.node(id), at: id.Start, side: side}
		if p.accept(':') {
			port := p.expect(identifier, "a port")
			if p.accept(':') {
				port.End = p.expect(identifier, "a compass point").End
			}
			p.File.attrs = append(p.File.attrs, Attr{Start: port.Start, Value: port})
			e.port = int32(len(p.File.attrs))
		}
		p.operands = append(p.operands, operand{end: e})
		if !p.accept(',') {
			return
		}
		id = p.expect(identifier, "a node after the comma")
	}
}

func (p *parser) node(id Span) int32 {
	g := p.graph
	name, _ := p.ID(id)
	v, known := p.nodes.find(g, name)
	if !known {
		p.spendObjects(id.Start, 1)
		p.spendBytes(id.Start, 1, p.defaults.node.size())
		if len(g.Nodes) == cap(g.Nodes) {
			g.Nodes = slices.Grow(g.Nodes, len(g.Nodes)) // append grows a long slice by too little
		}
		g.Nodes = append(g.Nodes, Node{ID: id, defaults: p.defaults.node.frozen()})
	}
	if p.subgraph != 0 {
		g.Uses = append(g.Uses, Use{v, p.subgraph})
	}
	return v
}

func (p *parser) addNodeStatement(s statement, operands []operand) {
	if operands[0].subgraph != 0 {
		return
	}
	s.shared = len(operands) > 1
	if s.attrs.Start == s.attrs.End {
		// A bare name matters only as a place for new attributes, and {a b} is a poor one.
		anonymous := p.subgraph != 0 && p.graph.Subgraphs[p.subgraph].Name == ""
		if s.shared || anonymous || p.graph.Nodes[operands[0].node].last != 0 {
			return
		}
	}
	p.spendBytes(s.Start, len(operands), int(s.End-s.list))
	for _, o := range operands {
		p.mention(&p.graph.Nodes[o.node].last, mention{statement: int32(len(p.statements))})
	}
	p.statements = append(p.statements, s)
}

func (f *File) mention(last *mentionID, m mention) {
	m.previous, *last = *last, mentionID(len(f.mentions))
	f.mentions = append(f.mentions, m)
}

func (p *parser) addEdgeStatement(s statement, operands []operand) {
	s.ends.Start = int32(len(p.ends))
	s.shared = len(operands) > 2
	for i, o := range operands {
		if o.subgraph == 0 {
			p.ends = append(p.ends, o.end)
			continue
		}
		s.shared = true
		if p.isEmpty(operands, i-1) && p.isEmpty(operands, i+1) {
			continue // its members would cost time and give no edge to pay for it
		}
		members := p.members(o)
		p.spendSteps(o.at, len(members))
		for _, v := range members {
			p.ends = append(p.ends, end{node: v, at: o.at, side: o.side})
		}
	}
	s.ends.End = int32(len(p.ends))
	s.defaults = p.defaults.edge.frozen()
	p.sides(&s, func(tails, heads Span) {
		n := int(min(int64(tails.End-tails.Start)*int64(heads.End-heads.Start), MaxObjects+1))
		p.spendObjects(s.Start, n)
		p.spendBytes(s.Start, n, int(s.End-s.list)+s.defaults.size()+max(p.longestPort(tails), p.longestPort(heads)))
		p.pending[len(p.pending)-1].edges += n
	})
	p.statements = append(p.statements, s)
}

func (p *parser) isEmpty(operands []operand, i int) bool {
	if i < 0 || i == len(operands) {
		return true
	}
	sub := &p.graph.Subgraphs[operands[i].subgraph]
	return operands[i].subgraph != 0 && len(sub.members)+len(sub.unread) == 0
}

// members is [Graph.Members], remembered for the next time the subgraph is an operand.
func (p *parser) members(o operand) []int32 {
	sub := &p.graph.Subgraphs[o.subgraph]
	for _, uses := range sub.unread {
		p.spendSteps(o.at, int(uses.End-uses.Start))
	}
	sub.members, sub.unread = p.graph.Members(int(o.subgraph)), nil
	return sub.members
}

func (p *parser) longestPort(side Span) (bytes int) {
	for _, e := range p.ends[side.Start:side.End] {
		if e.port != 0 {
			bytes = max(bytes, p.File.attrs[e.port-1].size())
		}
	}
	return bytes
}

// An edgeKey is what makes two mentions one edge.
type edgeKey struct {
	tail, head int32
	key        string
	keyed      bool
}

// makeEdges expands the graph's edge statements, merging repeats as strict and key ask.
func (g *Graph) makeEdges(backlog edgeBacklog) {
	f := g.file
	g.Edges = make([]Edge, 0, backlog.edges)
	made := map[edgeKey]int32{}
	find := func(k edgeKey) (i int32, found bool) {
		if i, found = made[k]; !found && !g.Directed {
			k.tail, k.head = k.head, k.tail
			i, found = made[k]
		}
		return i, found
	}
	for id := backlog.statements.Start; id < backlog.statements.End; id++ {
		s := &f.statements[id]
		k := f.keyOf(s)
		f.pairs(s, func(tail, head int32) {
			k.tail, k.head = f.ends[tail].node, f.ends[head].node
			i, found := int32(0), false
			if g.Strict || k.keyed {
				i, found = find(k)
			}
			if !found {
				i = int32(len(g.Edges))
				if bare := (edgeKey{tail: k.tail, head: k.head}); g.Strict {
					if _, taken := made[bare]; taken {
						return // a strict graph has no room for a second key
					}
					made[bare] = i
				}
				if k.keyed {
					made[k] = i
				}
				g.Edges = append(g.Edges, Edge{Tail: k.tail, Head: k.head, At: f.ends[tail].at})
			}
			f.mention(&g.Edges[i].last, mention{statement: id, tail: tail, head: head})
		})
	}
}

func (f *File) keyOf(s *statement) (k edgeKey) {
	for _, a := range f.attrs[s.attrs.Start:s.attrs.End] {
		if a.Name == f.key {
			k.key, _ = f.Value(a)
			k.keyed = true
		}
	}
	return k
}
