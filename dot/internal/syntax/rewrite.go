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
