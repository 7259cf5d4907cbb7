// Package graphml reads GraphML into drawings and writes drawings back.
//
// It knows three ways of stating geometry: desktop yEd's, yEd Live's, and plain
// x, y and bends data. [Document.Splice] writes results into the bytes that
// were read; [Marshal] makes a new file for desktop yEd.
package graphml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	// Dialect is what [Document.Splice] adds to a file that lacks it.
	Dialect Dialect
}

// A Dialect is a way to state geometry that a file can gain.
type Dialect string

const (
	// AutoDialect keeps to the file's own. One with no geometry gains yEd's.
	AutoDialect Dialect = ""
	// YEd is the graphics of desktop yEd.
	YEd Dialect = "yed"
	// XY is plain x and y data, as networkx, igraph and Gephi read it.
	XY Dialect = "xy"
)

func (d Dialect) validate() error {
	if d != AutoDialect && d != YEd && d != XY {
		return &core.InputError{Cause: fmt.Sprintf("the dialect is yed or xy, not %q", d)}
	}
	return nil
}

// A Document is a GraphML file that has been read. It never changes, and is safe for concurrent use.
type Document struct {
	text    string
	tree    *markup.Tree
	keys    *keyring
	dialect dialect
	// gain is a second dialect that the file is to have.
	gain dialect
	// firstEdition reads labels as the first release did, to compare them with a conversion that it made.
	firstEdition bool
	graphs       []*graph
	edgeCount    int // with those in closed folders
	messages     []core.Message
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
	// cellLabels holds, for a realizer with several texts, the element behind each cell.
	cellLabels map[element][]element
	// rounded marks the edges whose neighbours have round corners.
	rounded []bool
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
func Read(text []byte, o Options) (*Document, error) { return read(&Document{text: string(text)}, o) }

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

// claim returns id if it is free, and otherwise id with a number after it. The
// result never reads as an integer: networkx takes the edge ids "0_2" and "2" for the same.
func (s idSet) claim(id string) string {
	free, joint := id, "_"
	if id != "" && strings.Trim(id, "0123456789_+- ") == "" {
		joint = "-"
	}
	for s[free] > 0 {
		s[id]++
		free = id + joint + strconv.Itoa(s[id])
	}
	s[free] = 1
	return free
}
