// Package gonum lays out graphs that are read and written by gonum's graph/encoding/dot.
//
// A graph counts as the file that gonum's Marshal or MarshalMulti writes of it.
// So its labels, sizes, pos and every other attribute come along through
// [encoding.Attributer], as do its defaults, ports and clusters. The result goes
// back through [encoding.AttributeSetter], after which Marshal writes a laid-out file.
package gonum

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	gonumdot "gonum.org/v1/gonum/graph/encoding/dot"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/dot/internal/syntax"
)

// A Graph is a gonum graph that has been read.
type Graph struct {
	text     []byte
	document *dot.Document
	parts    parts
	index    map[int64]int
}

// Extend reads g, extends its drawing, and gives it the result if there is one. The messages of all three steps are in the result.
func Extend(ctx context.Context, g graph.Graph, o core.Options) (*core.Result, error) {
	read, err := Read(g, dot.Options{})
	if err != nil {
		return nil, err
	}
	result, err := core.Extend(ctx, read.Drawing(), o)
	if err != nil {
		return nil, err
	}
	result.Messages = append(read.Messages(), result.Messages...)
	if result.Drawing != nil {
		messages, err := read.Apply(result.Drawing)
		if err != nil {
			return nil, err
		}
		result.Messages = append(result.Messages, messages...)
	}
	return result, nil
}

// Read reads a graph or multigraph. The error is a [*core.InputError]. Its line
// and column, like those of messages, are in what Marshal writes with a tab for indent.
func Read(g graph.Graph, o dot.Options) (*Graph, error) {
	text, err := marshal(g)
	if err != nil {
		return nil, &core.InputError{Cause: err.Error()}
	}
	r := &Graph{text: text, index: map[int64]int{}}
	if r.document, err = dot.Read(text, o); err != nil {
		return nil, err
	}
	r.parts = partsOf(g)
	places := map[string]int{}
	for v, n := range r.Drawing().Nodes {
		places[n.ID] = v
	}
	named := map[string]bool{}
	for _, n := range sortedByID(graph.NodesOf(g.Nodes())) {
		name := nameOf(n)
		if v, found := places[name]; found && named[name] {
			return nil, &core.InputError{Cause: fmt.Sprintf("several nodes have the DOT id %q", name)}
		} else if found {
			r.index[n.ID()], named[name] = v, true
		}
	}
	return r, nil
}

func marshal(g graph.Graph) ([]byte, error) {
	if multi, ok := g.(graph.Multigraph); ok {
		return gonumdot.MarshalMulti(multi, "", "", "\t")
	}
	return gonumdot.Marshal(g, "", "", "\t")
}

// Drawing returns the graph's drawing, which must not be changed.
func (g *Graph) Drawing() *core.Drawing { return g.document.Drawings()[0] }

// Messages returns the notes and warnings from reading.
func (g *Graph) Messages() []core.Message { return g.document.Messages() }

// Index returns the place in [core.Drawing.Nodes] of the node with an id.
func (g *Graph) Index(id int64) (index int, found bool) {
	index, found = g.index[id]
	return index, found
}

// An update is the attributes that some objects, which DOT takes for one, are to get.
type update struct {
	kind, name string
	targets    []any
	attributes []encoding.Attribute
}

// Apply gives the graph the attributes that [dot.Document.Splice] would write
// for a result. One that is to go is set to the empty string.
//
// If a node that has changed takes no attributes, that is an error and nothing
// is set. For an edge, a cluster or the graph itself, it is a warning.
func (g *Graph) Apply(result *core.Drawing) ([]core.Message, error) {
	text, messages, err := g.document.Splice([]*core.Drawing{result})
	if err != nil {
		return nil, err
	}
	before, err := syntax.Parse(string(g.text), nil)
	if err != nil {
		return nil, err
	}
	after, err := syntax.Parse(string(text), nil)
	if err != nil {
		return nil, err
	}
	updates, warned := g.parts.updates(before, after), map[string]bool{}
	for _, u := range updates {
		if len(settersOf(u.targets)) > 0 || warned[u.kind] {
			continue
		}
		fault := fmt.Sprintf("the %s %q takes no attributes, so it cannot be given its %s", u.kind, u.name, u.attributes[0].Key)
		if warned[u.kind] = true; u.kind == "node" {
			return nil, &core.InputError{Cause: fault}
		}
		messages = append(messages, core.Message{Severity: core.SeverityWarning, Text: fault})
	}
	for _, u := range updates {
		for _, setter := range settersOf(u.targets) {
			for _, a := range u.attributes {
				if err := setter.SetAttribute(a); err != nil {
					return nil, fmt.Errorf("setting %s of the %s %q: %w", a.Key, u.kind, u.name, err)
				}
			}
		}
	}
	return messages, nil
}

func settersOf(targets []any) (setters []encoding.AttributeSetter) {
	for _, target := range targets {
		if setter, ok := target.(encoding.AttributeSetter); ok {
			setters = append(setters, setter)
		}
	}
	return setters
}
