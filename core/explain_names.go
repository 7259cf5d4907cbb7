package core

import (
	"fmt"

	"github.com/upe/upe/core/internal/explain/wording"
)

// nodeName is how a message refers to a node: by its label, with the id if that
// is needed to tell it from another. A number past the nodes stands for a group.
func (d *Drawing) nodeName(v int) string {
	if v < 0 || v >= len(d.Nodes) {
		return "a group"
	}
	n := &d.Nodes[v]
	if len(n.Cells) > 1 && n.ID != "" { // the text of a whole table is no name
		return wording.Quote("", n.ID, v)
	}
	name := wording.Quote(n.Label, n.ID, v)
	if n.ID == "" || n.ID == n.Label || wording.Shorten(n.Label) == "" {
		return name
	}
	for u := range d.Nodes {
		if u != v && wording.Confusable(n.Label, d.Nodes[u].Label) {
			return fmt.Sprintf("%s (id %s)", name, wording.Quote("", n.ID, v))
		}
	}
	return name
}

// edgeName is how a message refers to an edge.
func (d *Drawing) edgeName(i int) string {
	e := &d.Edges[i]
	return d.endName(e.Tail, e.TailGroup) + " -> " + d.endName(e.Head, e.HeadGroup)
}

func (d *Drawing) endName(v int, group GroupID) string {
	if v != NoNode || group == NoGroup {
		return d.nodeName(v)
	}
	g := &d.Groups[group-1]
	return "group " + wording.Quote(textOf(g.Label), g.ID, int(group-1))
}

func (d *Drawing) nodeSource(v int) Position {
	if v < 0 || v >= len(d.Nodes) {
		return Position{}
	}
	return d.Nodes[v].Source
}

// A namer lets package wording speak of a drawing.
type namer struct{ d *Drawing }

func (n namer) Node(v int) string { return n.d.nodeName(v) }
func (n namer) Edge(i int) string { return n.d.edgeName(i) }

// message places a sentence in the source.
func (d *Drawing) message(severity Severity, s wording.Sentence) Message {
	if s.At.Edge {
		return Message{severity, d.Edges[s.At.Index].Source, s.Text}
	}
	return Message{severity, d.nodeSource(s.At.Index), s.Text}
}

func nameAll[I int | int32](items []I, name func(int) string) string {
	return wording.NameAll(items, name)
}

func countOf(n int, noun string) string { return wording.Count(n, noun) }
