package syntax

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// A Change gives an attribute a value. The empty value takes the attribute away.
type Change struct {
	Name, Value string
	// Local keeps subgraphs from inheriting a new attribute of the graph.
	Local bool
}

// An Editor collects changes to the attributes of a file's objects, and makes
// them with as little change to the text as keeps everything else as it was.
// Each object may be given once.
type Editor struct {
	file    *File
	newline string
	splices []splice
	// shared holds the changes to the edges of statements that must be split.
	shared  map[int32]map[pair][]listChange
	closing []string // statements for the end of the graph that was last edited
	graph   *Graph
	attrs   []Attr
	pending []listChange // of the object at hand
	growth  int
}

// A splice replaces a span of the text.
type splice struct {
	Span
	kind spliceKind
	text string
}

// A spliceKind orders the insertions at one place.
type spliceKind uint8

const (
	withinStatement spliceKind = iota
	newStatement
)

// A pair is an edge within its statement, as two indices into File.ends.
type pair struct{ tail, head int32 }

// A listChange is a change to one attribute list.
type listChange struct {
	Change
	// erase lets an empty value be left out, since nothing lies beneath it.
	erase bool
}

// NewEditor returns an editor with no changes.
func NewEditor(f *File) *Editor {
	return &Editor{file: f, newline: f.newline(), shared: map[int32]map[pair][]listChange{}}
}

// SetNode changes attributes of node v. A node with no statement of its own gets one at the end of the graph.
func (e *Editor) SetNode(g *Graph, v int, changes []Change) {
	if len(changes) == 0 {
		return
	}
	e.attrs = g.NodeAttrs(e.attrs[:0], v)
	if rest := e.editOwn(g.Nodes[v].last, changes); len(rest) > 0 {
		if g != e.graph {
			e.flush()
			e.graph = g
		}
		e.closing = append(e.closing, e.file.raw(g.Nodes[v].ID)+e.file.rewriteList(&statement{}, rest))
	}
}

// SetEdge changes attributes of edge i. A statement that it shares with other edges is split.
func (e *Editor) SetEdge(g *Graph, i int, changes []Change) {
	if len(changes) == 0 {
		return
	}
	e.attrs = g.EdgeAttrs(e.attrs[:0], i)
	if rest := e.editOwn(g.Edges[i].last, changes); len(rest) > 0 {
		m := e.file.mentions[g.Edges[i].last]
		if e.shared[m.statement] == nil {
			e.shared[m.statement] = map[pair][]listChange{}
		}
		e.shared[m.statement][pair{m.tail, m.head}] = slices.Clone(rest)
	}
}

// editOwn makes the changes that fit into statements about this object alone,
// and returns the others. The object's attributes are in e.attrs.
func (e *Editor) editOwn(last mentionID, changes []Change) []listChange {
	f := e.file
	pending := e.needed(changes)
	// An attribute is changed where it is written; a new one joins the last statement.
	var own []listChange
	for id := last; id != 0 && len(pending) > 0; id = f.mentions[id].previous {
		s := &f.statements[f.mentions[id].statement]
		if s.shared {
			continue
		}
		own = own[:0]
		pending = slices.DeleteFunc(pending, func(c listChange) bool {
			at := e.winner(c.Name)
			here := s.holds(at) || id == last && !e.inOwnStatement(last, at)
			if here {
				c.erase = c.erase && s.holds(at)
				own = append(own, c)
			}
			return here
		})
		if len(own) > 0 {
			e.replace(Span{s.list, s.End}, f.rewriteList(s, own))
		}
	}
	return pending
}

// needed leaves out the removal of what is not there.
func (e *Editor) needed(changes []Change) []listChange {
	list := e.pending[:0]
	for _, c := range changes {
		count, empty := 0, true
		for _, a := range e.attrs {
			if c.Value == "" && e.file.Names[a.Name] == c.Name {
				if count++; count == 1 {
					old, _ := e.file.Value(a)
					empty = old == ""
				}
			}
		}
		if c.Value != "" || !empty {
			list = append(list, listChange{c, count == 1})
		}
	}
	e.pending = list
	return list
}

// winner returns where the attribute in force is written, or -1.
func (e *Editor) winner(name string) int32 {
	for _, a := range e.attrs {
		if e.file.Names[a.Name] == name {
			return a.Start
		}
	}
	return -1
}

func (e *Editor) inOwnStatement(last mentionID, at int32) bool {
	for id := last; id != 0; id = e.file.mentions[id].previous {
		if s := &e.file.statements[e.file.mentions[id].statement]; s.holds(at) {
			return !s.shared
		}
	}
	return false
}

func (s *statement) holds(at int32) bool { return s.list <= at && at < s.End }

// SetGraph changes attributes of subgraph s. New ones go to its end, where
// nothing inherits them; those of the graph itself go to the top unless they are local.
func (e *Editor) SetGraph(g *Graph, s int, changes []Change) {
	sub := &g.Subgraphs[s]
	e.attrs = g.OwnAttrs(e.attrs[:0], s)
	own := len(e.attrs)
	e.attrs = g.InheritedAttrs(e.attrs, s)
	var first, last []string
	for _, c := range e.needed(changes) {
		if i := slices.IndexFunc(e.attrs[:own], func(a Attr) bool { return e.file.Names[a.Name] == c.Name }); i >= 0 {
			e.replace(e.attrs[i].Value, string(e.file.appendValue(nil, e.attrs[i], c.Value)))
		} else if s == 0 && !c.Local {
			first = append(first, string(appendChange(nil, c.Change)))
		} else {
			last = append(last, string(appendChange(nil, c.Change)))
		}
	}
	if len(first) > 0 {
		e.insertFirst(sub, first)
	}
	if len(last) > 0 {
		e.insertLast(sub, last)
	}
}

func (e *Editor) replace(s Span, text string) { e.add(splice{s, withinStatement, text}) }

func (e *Editor) add(s splice) {
	e.splices = append(e.splices, s)
	e.growth += len(s.text) - int(s.End-s.Start)
}

func (e *Editor) flush() {
	if len(e.closing) > 0 {
		e.insertLast(&e.graph.Subgraphs[0], e.closing)
		e.closing = nil
	}
}

var errTooLarge = errors.New("the result would be larger than the limit of 512 MB")

func (e *Editor) full(more int) bool { return len(e.file.Text)+e.growth+more > MaxBytes }

// Bytes returns the text with all changes made. The editor is spent afterwards.
func (e *Editor) Bytes() ([]byte, error) {
	for _, id := range slices.Sorted(maps.Keys(e.shared)) {
		if !e.split(&e.file.statements[id], e.shared[id]) {
			return nil, errTooLarge
		}
	}
	if e.flush(); e.full(0) {
		return nil, errTooLarge
	}
	slices.SortStableFunc(e.splices, func(a, b splice) int {
		if a.Span != b.Span {
			return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
		}
		return cmp.Compare(a.kind, b.kind)
	})
	text := e.file.Text
	out := make([]byte, 0, len(text)+e.growth)
	at := int32(0)
	for _, s := range e.splices {
		out = append(append(out, text[at:s.Start]...), s.text...)
		at = s.End
	}
	return append(out, text[at:]...), nil
}
