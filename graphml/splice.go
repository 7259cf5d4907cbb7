package graphml

import (
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// Splice returns the text that was read with the geometry of results, which
// have the indices of [Document.Drawings], written into it. Everything else
// keeps its bytes, except that repeated edge ids are made distinct, and that a
// file with no geometry gains what yEd needs to show it. A graph whose result
// is its own drawing, not a copy, is left exactly as it is, unless
// the file is to gain a second dialect; see [Options.Dialect].
func (d *Document) Splice(results []*core.Drawing) ([]byte, []core.Message, error) {
	if !d.matches(results) {
		return nil, nil, &core.InputError{Cause: "the results do not have the graphs, nodes, edges and groups of the document"}
	}
	s := d.newSplicer()
	for i, g := range d.graphs {
		if results[i] == g.drawing && d.gain == nil {
			continue
		}
		if err := checkDrawing(results[i]); err != nil {
			return nil, nil, err
		}
		if results[i] != g.drawing {
			s.spliceGraph(g, results[i])
		}
		s.addDialect(g, results[i])
	}
	prolog := d.text[:d.tree.Root().Offset()]
	if at := strings.Index(prolog, "<!DOCTYPE"); at >= 0 && d.form() == bareForm && s.prefixes[yedSpace] != "" {
		s.messages = append(s.messages, core.Message{
			Severity: core.SeverityNote, Source: s.reader.position(at), Text: "some versions of yEd refuse a file with a DOCTYPE; if yours does, remove it",
		})
	}
	return s.finish()
}

// A splicer edits a document's text.
type splicer struct {
	*Document
	*markup.Editor
	*graph          // the one being written; its drawing is as it was read
	result          *core.Drawing
	slack, oldSlack []insets // of the groups, once they are needed

	reader   *reader // for what yEd Live keeps apart from its edges
	keysFor  map[roleRef]*key
	keyIDs   idSet
	prefixes map[string]string
	newPorts map[portRef]bool
	labelled map[element]bool
	widened  map[*key]bool
	messages []core.Message
}

type roleRef struct {
	role   role
	domain string
}

func (d *Document) newSplicer() *splicer {
	s := &splicer{
		Document: d, Editor: d.tree.Edit(), reader: d.newReader(),
		keysFor: map[roleRef]*key{}, keyIDs: idSet{}, prefixes: map[string]string{},
		newPorts: map[portRef]bool{}, widened: map[*key]bool{}, labelled: map[element]bool{},
	}
	for _, k := range d.keys.all {
		s.keyIDs[k.id] = 1
	}
	return s
}

func (s *splicer) finish() ([]byte, []core.Message, error) {
	text, ok := s.Bytes()
	if !ok {
		return nil, nil, &core.InternalError{Cause: "two edits of the GraphML text overlap"}
	}
	return text, s.messages, nil
}

func (s *splicer) spliceGraph(g *graph, result *core.Drawing) {
	s.graph, s.reader.graph, s.result, s.slack = g, g, result, nil
	for v, e := range g.nodes {
		if !s.isLocated(e) {
			s.dialect.writeNode(s, v)
		}
		if result.Nodes[v].Placement == core.Pinned && g.drawing.Nodes[v].Placement != core.Pinned {
			s.clearFree(e)
		}
	}
	for i := range g.groups {
		s.dialect.writeGroup(s, i)
	}
	for i, e := range g.edges {
		s.dialect.writeEdge(s, i)
		if g.drawing.Edges[i].Loose && result.Drawn(i) {
			s.clearFree(e)
		}
	}
	s.writeLocated()
	s.writeTables()
	s.renameRepeatedEdges()
}

// addDialect writes the whole of a result in the dialect that the file is to gain.
func (s *splicer) addDialect(g *graph, result *core.Drawing) {
	if s.gain == nil {
		return
	}
	blank := *g
	blank.drawing = &core.Drawing{Nodes: make([]core.Node, len(g.nodes)), Groups: make([]core.Group, len(g.groups)), Edges: slices.Clone(g.drawing.Edges)}
	for i := range blank.drawing.Edges {
		blank.drawing.Edges[i].Route = nil
	}
	s.graph, s.result, s.slack = &blank, result, nil
	xy, isPlain := s.gain.(plain)
	for v, e := range g.nodes {
		switch n := &result.Nodes[v]; {
		case s.isLocated(e) || n.Placement == core.Unplaced:
		case isPlain:
			xy.writePosition(s, e, n.Pos)
		default:
			s.gain.writeNode(s, v)
		}
	}
	if isPlain {
		return
	}
	for i := range g.groups {
		s.gain.writeGroup(s, i)
	}
	for i := range g.edges {
		s.gain.writeEdge(s, i)
	}
}

func (s *splicer) nodeMoved(v int) bool {
	a, b := &s.drawing.Nodes[v], &s.result.Nodes[v]
	if a.Placement == core.Unplaced || b.Placement == core.Unplaced {
		return a.Placement != b.Placement
	}
	return a.Pos != b.Pos || a.Size != b.Size
}

func (s *splicer) frameMoved(g int) bool {
	return !samePointee(s.drawing.Groups[g].Frame, s.result.Groups[g].Frame)
}

// routeMoved also counts a route that stayed while its ends moved, since ports are relative to them.
func (s *splicer) routeMoved(i int) bool {
	before, after := s.drawing.Edges[i].Route, s.result.Edges[i].Route
	oldTail, oldHead := endsOf(s.drawing, i)
	tail, head := endsOf(s.result, i)
	return !after.Equal(before) || after != nil && (tail != oldTail || head != oldHead)
}

func samePointee[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

func (s *splicer) clearFree(e element) {
	if isTrue(e.Attr(freeName)) {
		s.RemoveAttr(e, freeName)
	}
	if data := s.fieldsOf(e); isTrue(s.keys.defaults[e.Name()].text(roleFree)) {
		s.setData(e, roleFree, freeName, "false")
	} else if isTrue(data.text(roleFree)) {
		s.Remove(data[roleFree])
	}
}

func (s *splicer) renameRepeatedEdges() {
	if len(s.repeatedIDs) == 0 {
		return
	}
	ids := idSet{}
	for e := range s.element.Descendants() {
		if s.is(e, "edge") {
			ids[e.Attr("id")] = 1
		}
	}
	for _, e := range s.repeatedIDs {
		s.SetAttr(e, "id", ids.claim(e.Attr("id")))
	}
}
