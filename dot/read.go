// Package dot reads and writes Graphviz's DOT language.
//
// [Read] understands a file as Graphviz does and remembers its text, so that
// [Document.Splice] can add geometry and leave everything else as it was.
// [Marshal] writes a new file from any drawing. Text is UTF-8.
package dot

import (
	"errors"
	"fmt"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/syntax"
)

// Units is the unit of the pos of nodes. That of edges is always points.
type Units uint8

const (
	// AutoUnits tells points from inches by what else the file holds, and by how far apart its nodes are.
	AutoUnits Units = iota
	// Points are what dot writes and neato -n reads.
	Points
	// Inches are what plain neato and fdp read.
	Inches
)

// Options steer [Read].
type Options struct {
	Units Units
	// InputScale is how many units of pos make an inch, as with Graphviz's -s. It counts if Units is [AutoUnits].
	InputScale float64
	// Folder is where the file lies. If it is set, the images that the file names are opened to learn their
	// sizes, from the working directory as Graphviz does, or else from Folder. Otherwise each counts as an inch square.
	Folder string
	// WebColors reads the few names that X11 and the web disagree on, such as green and gray,
	// as the web does. That is how Graphviz shows them in SVG, unlike in its other formats.
	WebColors bool
	// Defaults are read as if the file held them, and [Document.Splice] writes them into it.
	Defaults *Defaults
}

// Defaults are what Graphviz's -G, -N and -E give. They outrank what a graph sets
// outside its subgraphs, but not what a subgraph, a node or an edge says for itself.
type Defaults struct{ Graph, Node, Edge []core.Attribute }

func (d *Defaults) overrides() (list []syntax.Override) {
	if d == nil {
		return nil
	}
	for i, attributes := range [...][]core.Attribute{d.Graph, d.Node, d.Edge} {
		for _, a := range attributes {
			list = append(list, syntax.Override{Of: [...]string{"graph", "node", "edge"}[i], Name: a.Name, Value: a.Value, HTML: a.HTML})
		}
	}
	return list
}

// A Document is a DOT file that has been read. Its methods do not change it.
type Document struct {
	file     *syntax.File
	sources  []*source
	messages []core.Message
}

// A source is one graph of a file, with what is needed to write it back.
type source struct {
	*syntax.Graph
	drawing *core.Drawing
	// clusters holds the subgraph of each group.
	clusters []int
	// rows are the subgraphs that have a rank.
	rows []subgraph
	// laidOut says that Graphviz wrote the graph, and ordered that it has an ordering of its own.
	laidOut, ordered bool
	// lineless says that the graph asks for its edges not to be painted.
	lineless bool
	engine   string
	// images holds the size of each image that was looked for.
	images map[string]core.Size
	// scaled says that the pos of nodes is not written in points.
	scaled bool
	// guessed marks the nodes whose size the file leaves to the fonts.
	guessed []bool
}

// Read parses text, which may hold any number of graphs. The error is a [*core.InputError].
func Read(text []byte, o Options) (*Document, error) {
	if len(text) > syntax.MaxBytes {
		return nil, &core.InputError{Cause: "the file is larger than the limit of 512 MB"}
	}
	r := reader{options: o, locator: syntax.Locator{Text: string(text)}}
	r.attrs.webColors = o.WebColors
	if err := r.parse(); err != nil {
		return nil, r.inputError(err)
	}
	for _, number := range r.file.Glued {
		r.report(core.SeverityWarning, number.Start, "a number runs into the next name, so they are read as two; put them in quotes")
	}
	for _, semicolon := range r.file.Trailing {
		r.report(core.SeverityWarning, semicolon.Start, "Graphviz draws the graph but then fails at this semicolon; remove it")
	}
	if name, found := r.file.OddlySpaced(); found {
		r.report(core.SeverityWarning, name.Start, "the name %+.40q holds a no-break or invisible space, which DOT takes for a letter",
			r.file.Text[name.Start:name.End])
	}
	d := &Document{file: r.file}
	for _, g := range r.file.Graphs {
		s, err := r.readGraph(g)
		if err != nil {
			return nil, r.inputError(err)
		}
		d.sources = append(d.sources, s)
	}
	d.messages = r.finishMessages()
	return d, nil
}

// Drawings returns one drawing for each graph of the file. They must not be
// changed, and their Data is empty until [Document.Annotate] fills it.
func (d *Document) Drawings() []*core.Drawing {
	drawings := make([]*core.Drawing, len(d.sources))
	for i, s := range d.sources {
		drawings[i] = s.drawing
	}
	return drawings
}

// Engine returns the layout attribute of a graph, such as "neato", or "" if it has none.
func (d *Document) Engine(graph int) string { return d.sources[graph].engine }

// Messages returns the notes and warnings from reading.
func (d *Document) Messages() []core.Message { return slices.Clone(d.messages) }

// A reader turns the graphs of one file into drawings.
type reader struct {
	file    *syntax.File
	options Options
	// before maps a place back to the text as it was given, if defaults were written into it.
	before  func(int32) int32
	locator syntax.Locator
	styles  styleTable
	routes  routeReader
	labels  slab[core.Label]

	attrs attrs // of the object that is being read
	list  []syntax.Attr

	fields   int   // of all records and tables so far
	fault    error // of a label, which ends the reading of its graph
	findings []finding
}

func (r *reader) parse() (err error) {
	overrides := r.options.Defaults.overrides()
	if r.file, err = syntax.Parse(r.locator.Text, keyNames[:]); err != nil || len(overrides) == 0 {
		return err
	}
	var text string
	if text, r.before, err = r.file.Overridden(overrides); err != nil {
		return &core.InputError{Cause: err.Error()}
	}
	r.file, err = syntax.Parse(text, keyNames[:])
	return err
}

// A finding is a message, with the number of further places that it holds for.
type finding struct {
	core.Message
	format string
	more   int
}

func (r *reader) position(at int32) core.Position {
	if r.before != nil {
		at = r.before(at)
	}
	line, column := r.locator.Find(at)
	return core.Position{Line: line, Column: column}
}

func (r *reader) inputError(err error) error {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return &core.InputError{Source: r.position(e.At), Cause: e.Cause}
	}
	return err
}

// report adds a message, unless there is one with this format already.
func (r *reader) report(severity core.Severity, at int32, format string, args ...any) {
	if i := slices.IndexFunc(r.findings, func(f finding) bool { return f.format == format }); i >= 0 {
		r.findings[i].more++
		return
	}
	message := core.Message{Severity: severity, Source: r.position(at), Text: fmt.Sprintf(format, args...)}
	r.findings = append(r.findings, finding{Message: message, format: format})
}

func (r *reader) finishMessages() (messages []core.Message) {
	for _, f := range r.findings {
		if f.more > 0 {
			f.Text += fmt.Sprintf(" (and %d more like it)", f.more)
		}
		messages = append(messages, f.Message)
	}
	return messages
}

// valueFormat shows an attribute in a message.
const valueFormat = "%s=%.40q "

// badValue is the error for an attribute of the current object.
func (r *reader) badValue(k key, fault error) error {
	return &syntax.Error{At: r.attrs.at[k], Cause: fmt.Sprintf(valueFormat+"%v", k, r.attrs.get(k), fault)}
}

// warn reports an attribute of the current object.
func (r *reader) warn(k key, fault string) {
	r.report(core.SeverityWarning, r.attrs.at[k], valueFormat+fault, k, r.attrs.get(k))
}
