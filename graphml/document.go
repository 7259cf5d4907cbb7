// Package graphml reads GraphML into drawings and writes drawings back.
//
// It knows three ways of stating geometry: desktop yEd's, yEd Live's, and plain
// x, y and bends data. [Document.Splice] writes results into the bytes that
// were read; [Marshal] makes a new file for desktop yEd.
package graphml

import (
	"fmt"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// Axis is the way in which plain y data grows on the screen.
type Axis string

// The axes. AutoAxis is YDown for OGDF's files, and otherwise YUp.
const (
	AutoAxis Axis = ""
	YUp      Axis = "up"
	YDown    Axis = "down"
)

// Options steer [Read].
type Options struct {
	// YAxis applies to plain x and y data. In yEd's geometry y always grows downward.
	YAxis Axis
}

// A Document is a GraphML file that has been read. It never changes, and is safe for concurrent use.
type Document struct {
	text      string
	tree      *markup.Tree
	keys      *keyring
	dialect   dialect
	graphs    []*graph
	edgeCount int // with those in closed folders
	messages  []core.Message
}

// A graph ties the drawing of one top-level graph to its elements.
type graph struct {
	element              element
	drawing              *core.Drawing
	nodes, edges, groups []element // by their index in the drawing
	places               []int32   // of each edge among the file's edges
	// The contents of closed folders are no part of the drawing.
	hiddenNodes, hiddenEdges []hidden
	repeatedIDs              []element // edges with the id of an earlier one
}

// A hidden element lies in a closed folder.
type hidden struct {
	element element
	holder  string // the id of the node around it
}

type element = markup.Element

// A dialect is one way of stating geometry and looks.
type dialect interface {
	// readNode fills in a node's box, look and text.
	readNode(r *reader, data *fields, n *core.Node)
	// readGroup does so for a group.
	readGroup(r *reader, data *fields, g *core.Group)
	// readEdge fills in the route, look and text of edge i, whose ends have been read.
	readEdge(r *reader, data *fields, i int)

	writeNode(s *splicer, v int)
	writeGroup(s *splicer, g int)
	writeEdge(s *splicer, i int)
}

// Read parses UTF-8 text, whatever encoding it declares. It fetches and
// expands nothing. Its errors are of type [*core.InputError].
func Read(text []byte, o Options) (*Document, error) { return read(string(text), o, nil) }

// Drawings returns one drawing for each top-level graph. Callers must not change them.
//
// Open groups and tables are groups. A closed folder is a single node, at which
// the edges of its members end.
func (d *Document) Drawings() []*core.Drawing {
	drawings := make([]*core.Drawing, len(d.graphs))
	for i, g := range d.graphs {
		drawings[i] = g.drawing
	}
	return drawings
}

// Messages returns the notes and warnings from reading.
func (d *Document) Messages() []core.Message { return slices.Clone(d.messages) }

// EdgePlace returns the place, from 0, of a drawing's edge among all the edges
// of the file, which include those of earlier graphs and inside closed folders.
func (d *Document) EdgePlace(drawing, edge int) int { return int(d.graphs[drawing].places[edge]) }

// matches reports whether results have the indices of the document's drawings.
func (d *Document) matches(results []*core.Drawing) bool {
	return slices.EqualFunc(d.graphs, results, func(g *graph, r *core.Drawing) bool {
		return r != nil && len(r.Nodes) == len(g.nodes) && len(r.Edges) == len(g.edges) && len(r.Groups) == len(g.groups)
	})
}

// is reports whether e is the GraphML element of that name, not a namesake from another vocabulary.
func (d *Document) is(e element, name string) bool {
	return e.Name() == name && (e.Space() == d.tree.Root().Space() || e.Prefix() == "")
}

func (d *Document) child(parent element, name string) element {
	for e := range parent.Children() {
		if d.is(e, name) {
			return e
		}
	}
	return element{}
}

func warning(format string, args ...any) core.Message {
	return core.Message{Severity: core.SeverityWarning, Text: fmt.Sprintf(format, args...)}
}

// counted writes a count with its noun and the verb "to be".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun + " is"
	}
	return fmt.Sprintf("%d %ss are", n, noun)
}

// An idSet hands out ids that differ from all before them.
type idSet map[string]int

// claim returns id if it is free, and otherwise id with a number after it.
func (s idSet) claim(id string) string {
	free := id
	for s[free] > 0 {
		s[id]++
		free = fmt.Sprintf("%s_%d", id, s[id])
	}
	s[free] = 1
	return free
}
