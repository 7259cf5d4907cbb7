// Package syntax reads the DOT language as Graphviz does, remembers where
// everything was written, and edits attributes in the original text. It knows
// what attributes apply to an object, but not what they mean.
package syntax

import "slices"

// The limits of a file.
const (
	MaxBytes   = 512 << 20
	MaxObjects = 10_000_000 // nodes, edges and subgraphs, with edge statements expanded
	MaxDepth   = 1000
	MaxGraphs  = 100_000
	// MaxApplied bounds the bytes of attributes, counted once for each object that they reach.
	MaxApplied = 1 << 30
)

// A Span is a range of bytes in the text.
type Span struct{ Start, End int32 }

// A Name is an attribute's name, as an index into [File.Names].
type Name int32

// An Attr is one name=value pair, or a port, whose Start is that of its value.
type Attr struct {
	Name  Name
	Start int32
	Value Span
}

func (a Attr) size() int { return int(a.Value.End - a.Start) }

// A File is a text with its graphs.
type File struct {
	Text   string
	Graphs []*Graph
	// Names begins with the names given to [Parse].
	Names []string
	// Glued lists the numbers that run into a name, as in 1a, which is two ids.
	Glued []Span
	// Trailing lists the semicolons that follow a graph, as they would a type in C.
	Trailing []Span

	names              map[string]Name
	key                Name
	tailPort, headPort Name
	attrs              []Attr
	statements         []statement
	ends               []end
	mentions           []mention
}

// A Graph is one top-level graph. Its nodes and edges are in the order of their creation.
type Graph struct {
	Strict, Directed bool
	Nodes            []Node
	Edges            []Edge
	// Subgraphs holds each after its parent. The first is the graph itself.
	Subgraphs []Subgraph
	// Uses lists where nodes are named inside subgraphs, in the order of the text.
	Uses []Use

	file     *File
	settings []setting
}

// A Node is a vertex. ID is where it is first named.
type Node struct {
	ID       Span
	defaults *set
	last     mentionID
}

// An Edge joins two nodes, given by index.
type Edge struct {
	Tail, Head int32
	// At is where the tail is written in the statement that creates the edge.
	At   int32
	last mentionID
}

// A Use is a node named directly inside a subgraph.
type Use struct{ Node, Subgraph int32 }

// A Subgraph gathers all bodies that have one name and one parent.
type Subgraph struct {
	Name   string
	Parent int32
	At     int32

	open, close    int32 // the first opening and the last closing brace
	own, inherited *set
	defaults       defaults
	members        []int32 // sorted; complete once unread is empty
	unread         []Span  // ranges of Uses
}

// defaults are those for nodes and for edges.
type defaults struct{ node, edge *set }

// A statement is a node or edge statement.
type statement struct {
	Span
	list     int32 // where the attribute lists begin; End if there are none
	attrs    Span  // a range of File.attrs
	ends     Span  // a range of File.ends; empty for a node statement
	shared   bool  // it is about more than one node or edge
	defaults *set
}

// An end is one node in an edge statement.
type end struct {
	node int32
	at   int32
	port int32 // one more than an index into File.attrs
	side int32 // the number of edge operators before it
}

// A mention is a statement that is about a node or edge.
type mention struct {
	statement  int32
	tail, head int32 // indices into File.ends, as written
	previous   mentionID
}

// A mentionID is an index into File.mentions, where the first entry stands for none.
type mentionID int32

// NodeAttrs appends the attributes of node v, the one that wins first.
func (g *Graph) NodeAttrs(list []Attr, v int) []Attr {
	f, n := g.file, &g.Nodes[v]
	for m := n.last; m != 0; m = f.mentions[m].previous {
		list = f.appendList(list, &f.statements[f.mentions[m].statement])
	}
	return f.appendSet(list, n.defaults)
}

// EdgeAttrs appends the attributes of edge i, the one that wins first. Ports
// count as tailport and headport.
func (g *Graph) EdgeAttrs(list []Attr, i int) []Attr {
	f, e := g.file, &g.Edges[i]
	var s *statement
	for id := e.last; id != 0; id = f.mentions[id].previous {
		m := &f.mentions[id]
		s = &f.statements[m.statement]
		tail, head := &f.ends[m.tail], &f.ends[m.head]
		if tail.node != e.Tail {
			tail, head = head, tail
		}
		list = f.appendPort(f.appendPort(f.appendList(list, s), tail, f.tailPort), head, f.headPort)
	}
	return f.appendSet(list, s.defaults)
}

// OwnAttrs appends the attributes that are set within subgraph s.
func (g *Graph) OwnAttrs(list []Attr, s int) []Attr {
	return g.file.appendSet(list, g.Subgraphs[s].own)
}

// InheritedAttrs appends the attributes that subgraph s took from its parent.
func (g *Graph) InheritedAttrs(list []Attr, s int) []Attr {
	return g.file.appendSet(list, g.Subgraphs[s].inherited)
}

// Members returns the nodes of subgraph s, which is not the graph itself, in order.
func (g *Graph) Members(s int) []int32 {
	sub := &g.Subgraphs[s]
	members := slices.Clip(sub.members)
	for _, uses := range sub.unread {
		for _, use := range g.Uses[uses.Start:uses.End] {
			members = append(members, use.Node)
		}
	}
	if len(members) > len(sub.members) {
		slices.Sort(members)
		members = slices.Compact(members)
	}
	return members
}

func (f *File) appendList(list []Attr, s *statement) []Attr {
	for i := s.attrs.End - 1; i >= s.attrs.Start; i-- {
		list = append(list, f.attrs[i])
	}
	return list
}

func (f *File) appendPort(list []Attr, e *end, name Name) []Attr {
	if e.port == 0 {
		return list
	}
	port := f.attrs[e.port-1]
	port.Name = name
	return append(list, port)
}

func (f *File) appendSet(list []Attr, s *set) []Attr {
	if s != nil {
		for _, i := range slices.Backward(s.attrs) {
			list = append(list, f.attrs[i])
		}
	}
	return list
}

// sides calls visit for each pair of neighbouring sides of an edge statement, as ranges of ends.
func (f *File) sides(s *statement, visit func(tails, heads Span)) {
	var tails Span
	for i := s.ends.Start; i < s.ends.End; {
		heads := Span{i, i}
		for heads.End < s.ends.End && f.ends[heads.End].side == f.ends[i].side {
			heads.End++
		}
		if i > s.ends.Start && f.ends[i-1].side+1 == f.ends[i].side {
			visit(tails, heads)
		}
		tails, i = heads, heads.End
	}
}

// pairs calls visit with the two ends of each edge of a statement, in the order of creation.
func (f *File) pairs(s *statement, visit func(tail, head int32)) {
	f.sides(s, func(tails, heads Span) {
		for t := tails.Start; t < tails.End; t++ {
			for h := heads.Start; h < heads.End; h++ {
				visit(t, h)
			}
		}
	})
}

func (f *File) intern(name string) Name {
	n, ok := f.names[name]
	if !ok {
		n = Name(len(f.Names))
		f.names[name], f.Names = n, append(f.Names, name)
	}
	return n
}

func (f *File) raw(s Span) string { return f.Text[s.Start:s.End] }
