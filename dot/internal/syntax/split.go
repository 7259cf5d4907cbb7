package syntax

import (
	"slices"
	"strings"
)

// split rewrites a shared edge statement as one statement for each edge, in
// their order. It reports false if the file grows too large.
func (e *Editor) split(s *statement, changes map[pair][]listChange) bool {
	f := e.file
	next := "; "
	if indent, first := f.indentAt(s.Start); first {
		next = ";" + e.newline + indent
	}
	operators, plain := f.operators(s)
	operator := " " + f.raw(operators[0]) + " "
	g := f.graphAt(s.Start)
	size := 0
	f.pairs(s, func(tail, head int32) {
		size = min(size+len(next)+g.endSize(tail)+g.endSize(head)+int(s.End-s.list), MaxBytes)
	})
	if e.full(size) {
		return false
	}
	var b strings.Builder
	f.pairs(s, func(tail, head int32) {
		b.WriteString(next + g.endText(tail) + operator + g.endText(head))
		if s.list < s.End {
			b.WriteByte(' ')
		}
		if own := changes[pair{tail, head}]; len(own) > 0 {
			b.WriteString(f.rewriteList(s, own))
		} else {
			b.WriteString(f.Text[s.list:s.End])
		}
	})
	if !isOneOf(f.Text, s.End, separators+"}") {
		b.WriteByte(' ')
	}
	if plain && g.edgesNameNodesInOrder(s, len(operators)) {
		text := b.String()[len(next):]
		if !isOneOf(f.Text, s.Start-1, separators+"{") {
			text = " " + text
		}
		e.replace(s.Span, text)
		return true
	}
	// The operands stay where they are, as statements of their own.
	for _, op := range operators {
		e.replace(f.withSpaceBefore(op), ";")
	}
	e.replace(f.withSpaceBefore(Span{s.list, s.End}), b.String())
	return true
}

func (f *File) withSpaceBefore(s Span) Span {
	if isOneOf(f.Text, s.Start-1, " ") && !isOneOf(f.Text, s.Start-2, blanks) {
		s.Start--
	}
	return s
}

// operators returns the edge operators of s itself. It is plain if its operands
// say nothing that their edges do not: no comment, attribute or named subgraph.
func (f *File) operators(s *statement) (operators []Span, plain bool) {
	plain = true
	depth := 0
	l := lexAt(f.Text[:s.list], s.Start)
	for ; l.kind != endOfText; l.next() {
		switch l.kind {
		case '{':
			depth++
		case '}':
			depth--
		case arrow, dashes:
			if depth == 0 {
				operators = append(operators, l.Span)
			}
			plain = plain && depth == 0
		case '[', '=', wordSubgraph:
			plain = false
		}
	}
	return operators, plain && !l.commented
}

// edgesNameNodesInOrder reports whether the edges of s alone name all its nodes,
// and create the new ones in the order that its operands do.
func (g *Graph) edgesNameNodesInOrder(s *statement, operators int) bool {
	f := g.file
	sides := 0
	f.sides(s, func(_, _ Span) { sides++ })
	if sides < operators {
		return false // an operand is empty
	}
	next, _ := slices.BinarySearchFunc(g.Nodes, s.Start, func(n Node, at int32) int { return int(n.ID.Start - at) })
	ordered := true
	f.pairs(s, func(tail, head int32) {
		for _, v := range [2]int{int(f.ends[tail].node), int(f.ends[head].node)} {
			if ordered = ordered && v <= next; v == next {
				next++
			}
		}
	})
	return ordered
}

func (f *File) graphAt(at int32) *Graph {
	i, _ := slices.BinarySearchFunc(f.Graphs, at, func(g *Graph, at int32) int { return int(g.Subgraphs[0].close - at) })
	return f.Graphs[i]
}

// endText spells a node as it was first written, with the port that it has at this end.
func (g *Graph) endText(i int32) string {
	f := g.file
	e := &f.ends[i]
	text := f.raw(g.Nodes[e.node].ID)
	if e.port != 0 {
		text += ":" + f.raw(f.attrs[e.port-1].Value)
	}
	return text
}

func (g *Graph) endSize(i int32) int {
	e := &g.file.ends[i]
	id := g.Nodes[e.node].ID
	if e.port != 0 {
		return int(id.End-id.Start) + g.file.attrs[e.port-1].size()
	}
	return int(id.End - id.Start)
}
