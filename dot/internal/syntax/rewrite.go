package syntax

import (
	"slices"
	"strings"
)

const (
	blanks     = " \t\r\n"
	separators = blanks + ",;"
)

func isOneOf(text string, i int32, set string) bool {
	return i >= 0 && int(i) < len(text) && strings.IndexByte(set, text[i]) >= 0
}

func (f *File) newline() string {
	if i := strings.IndexByte(f.Text, '\n'); i > 0 && f.Text[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}

func appendChange(b []byte, c Change) []byte {
	return AppendID(append(AppendID(b, c.Name), '='), c.Value)
}

// appendValue appends a value that takes the place of old's and does not run into what follows.
func (f *File) appendValue(b []byte, old Attr, value string) []byte {
	if isBare(value) && (f.Text[old.Value.Start] == '"' || !isOneOf(f.Text, old.Value.End, separators+"]}")) {
		return append(append(append(b, '"'), value...), '"')
	}
	return AppendID(b, value)
}

// rewriteList returns the attribute lists of s with changes made, and all else as it was.
func (f *File) rewriteList(s *statement, changes []listChange) string {
	var b []byte
	attrs := f.attrs[s.attrs.Start:s.attrs.End]
	at, separator := s.list, ", "
	insert, kept := 0, false
	if s.list == s.End {
		b, insert = append(b, " []"...), 2
	} else {
		b, insert, at = append(b, '['), 1, at+1
	}
	for _, a := range attrs {
		gap := f.Text[at:a.Start]
		plain := strings.Trim(gap, separators) == ""
		i := slices.IndexFunc(changes, func(c listChange) bool { return c.Name == f.Names[a.Name] })
		at = a.Value.End
		if i >= 0 && changes[i].erase {
			after := s.End - int32(len(strings.TrimLeft(f.Text[at:s.End], separators)))
			if plain && kept && isOneOf(f.Text, at, separators+"]") && !isOneOf(string(b[len(b)-1:]), 0, separators+"[/") {
				continue // with the separator before it
			}
			if !isOneOf(f.Text, after, "/#") {
				b, at = append(b, gap...), after
				continue // with the separator after it
			}
		}
		if plain && kept && gap != "" {
			separator = gap
		}
		if b = append(b, gap...); i < 0 {
			b = append(b, f.Text[a.Start:at]...)
		} else {
			b = f.appendValue(append(b, f.Text[a.Start:a.Value.Start]...), a, changes[i].Value)
		}
		insert, kept = len(b), true
	}
	var added []byte
	for _, c := range changes {
		if !slices.ContainsFunc(attrs, func(a Attr) bool { return f.Names[a.Name] == c.Name }) {
			if kept {
				added = append(added, separator...)
			}
			added, kept = appendChange(added, c.Change), true
		}
	}
	return string(b[:insert]) + string(added) + string(b[insert:]) + f.Text[at:s.End]
}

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
	var b strings.Builder
	f.pairs(s, func(tail, head int32) {
		if e.full(b.Len()) {
			return
		}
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
	if plain && g.edgesNameNodesInOrder(s) {
		text := b.String()[len(next):]
		if !isOneOf(f.Text, s.Start-1, separators+"{") {
			text = " " + text
		}
		e.replace(s.Span, text)
		return !e.full(0)
	}
	// The operands stay where they are, as statements of their own.
	for _, op := range operators {
		e.replace(f.withSpaceBefore(op), ";")
	}
	e.replace(f.withSpaceBefore(Span{s.list, s.End}), b.String())
	return !e.full(0)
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
func (g *Graph) edgesNameNodesInOrder(s *statement) bool {
	f := g.file
	sides := int32(0)
	f.sides(s, func(_, _ Span) { sides++ })
	if operators, _ := f.operators(s); int(sides) < len(operators) {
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

// indentAt returns the white space before a place, and whether the line has nothing else before it.
func (f *File) indentAt(at int32) (indent string, first bool) {
	before := strings.TrimRight(f.Text[:at], " \t")
	return f.Text[len(before):at], strings.HasSuffix(before, "\n")
}

// bodyIndent returns the indentation of the first statement of a subgraph.
func (f *File) bodyIndent(sub *Subgraph) string {
	l := lexAt(f.Text, sub.open+1)
	if indent, first := f.indentAt(l.Start); first && l.kind != '}' {
		return indent
	}
	indent, _ := f.indentAt(sub.close)
	return indent + "\t"
}

// insertFirst adds statements at the top of a subgraph.
func (e *Editor) insertFirst(sub *Subgraph, statements []string) {
	at := sub.open + 1
	rest, _, found := strings.Cut(e.file.Text[at:sub.close], "\n")
	if word := strings.Trim(rest, blanks); found && (word == "" || word[0] == '#' || strings.HasPrefix(word, "//")) {
		e.insertLines(sub, at+int32(len(rest))+1, statements)
	} else {
		e.insertInline(at, statements)
	}
}

// insertLast adds statements at the end of a subgraph.
func (e *Editor) insertLast(sub *Subgraph, statements []string) {
	indent, first := e.file.indentAt(sub.close)
	if at := sub.close - int32(len(indent)); first {
		e.insertLines(sub, at, statements)
	} else {
		e.insertInline(at, statements)
	}
}

func (e *Editor) insertLines(sub *Subgraph, at int32, statements []string) {
	indent, end := e.file.bodyIndent(sub), ";"+e.newline
	e.add(splice{Span{at, at}, newStatement, indent + strings.Join(statements, end+indent) + end})
}

func (e *Editor) insertInline(at int32, statements []string) {
	e.add(splice{Span{at, at}, newStatement, " " + strings.Join(statements, "; ") + ";"})
}
