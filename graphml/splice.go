package graphml

import (
	"cmp"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// Splice returns the text that was read with the geometry of results, which
// have the indices of [Document.Drawings], written into it. Everything else
// keeps its bytes, except that repeated edge ids are made distinct, and that a
// file with no geometry gains what yEd needs to show it. A graph whose result
// is its own drawing, not a copy, is left exactly as it is.
func (d *Document) Splice(results []*core.Drawing) ([]byte, []core.Message, error) {
	if !d.matches(results) {
		return nil, nil, &core.InputError{Cause: "the results do not have the graphs, nodes, edges and groups of the document"}
	}
	s := d.newSplicer()
	for i, g := range d.graphs {
		if results[i] == g.drawing {
			continue
		}
		if err := checkDrawing(results[i]); err != nil {
			return nil, nil, err
		}
		s.spliceGraph(g, results[i])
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
	*graph // the one being written; its drawing is as it was read
	result *core.Drawing
	slack  []insets // of the result's groups, once it is needed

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
		s.dialect.writeNode(s, v)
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
	s.renameRepeatedEdges()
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

// prefix returns the prefix, with its colon, that the root binds to a namespace, and binds one if need be.
func (s *splicer) prefix(space, wanted string) string {
	if prefix, known := s.prefixes[space]; known {
		return prefix
	}
	root, taken := s.tree.Root(), idSet{}
	for name, value := range root.Attrs() {
		if prefix, ok := strings.CutPrefix(name, "xmlns:"); ok {
			if taken[prefix] = 1; value == space {
				s.prefixes[space] = prefix + ":"
				return prefix + ":"
			}
		}
	}
	if _, stated := root.Lookup("xmlns"); !stated && root.Prefix() == "" && len(s.prefixes) == 0 {
		s.SetAttr(root, "xmlns", graphMLSpace)
	}
	wanted = taken.claim(wanted)
	s.SetAttr(root, "xmlns:"+wanted, space)
	s.prefixes[space] = wanted + ":"
	return wanted + ":"
}

// declared returns the file's key for a role, or nil.
func (s *splicer) declared(r role, domain string) *key {
	k, known := s.keysFor[roleRef{r, domain}]
	if !known {
		k = s.keys.withRole(r, domain)
		s.keysFor[roleRef{r, domain}] = k
	}
	return k
}

// keyFor returns the key for a role. If there is none it declares one, with the attributes that describe gives.
func (s *splicer) keyFor(r role, domain string, describe func() []string) *key {
	if k := s.declared(r, domain); k != nil {
		return k
	}
	attrs, root := describe(), s.tree.Root()
	k := &key{id: s.keyIDs.claim(attrs[1]), domain: domain, role: r}
	declaration := newElement(root.Prefix()+"key", append([]string{"id", k.id, "for", domain}, attrs...)...)
	if all := s.keys.all; len(all) > 0 {
		s.InsertAfter(all[len(all)-1].element, declaration)
	} else {
		s.InsertBefore(cmp.Or(s.child(root, "data"), s.child(root, "graph")), declaration)
	}
	s.keysFor[roleRef{r, domain}] = k
	return k
}

// addChild keeps data and ports before a nested graph, as the schema asks.
func (s *splicer) addChild(owner element, child *etree.Element) {
	if nested := s.child(owner, "graph"); nested.Exists() {
		s.InsertBefore(nested, child)
	} else {
		s.Append(owner, child)
	}
}

// setElementData makes an object the whole of the owner's data of a role.
func (s *splicer) setElementData(owner element, r role, value *etree.Element, describe func() []string) {
	if data := s.fieldsOf(owner)[r]; data.Exists() {
		for old := range data.Children() {
			s.Remove(old)
		}
		s.Append(data, value)
		return
	}
	data := newElement(owner.Prefix()+"data", "key", s.keyFor(r, owner.Name(), describe).id)
	data.AddChild(value)
	s.addChild(owner, data)
}

// setData writes a text, and returns the key that it is under.
func (s *splicer) setData(owner element, r role, name, value string) *key {
	if data := s.fieldsOf(owner)[r]; data.Exists() {
		s.SetText(data, value)
		return s.keys.of(data, owner.Name())
	}
	k := s.keyFor(r, owner.Name(), func() []string {
		if r == roleX || r == roleY || r == roleWidth || r == roleHeight {
			return []string{"attr.name", name, "attr.type", "double"}
		}
		return []string{"attr.name", name, "attr.type", "string"}
	})
	s.addChild(owner, newData(owner.Prefix(), k.id, value))
	return k
}

// setNumberData widens a key for integers where it must, since readers refuse a fraction under one.
func (s *splicer) setNumberData(owner element, r role, name string, value float64) {
	data := s.fieldsOf(owner)
	if old, ok := hint(data.text(r)); ok && old == value {
		return
	}
	text := formatNumber(value)
	if k := s.setData(owner, r, name, text); k.wholeNumbers() && strings.Contains(text, ".") && !s.widened[k] {
		s.widened[k] = true
		s.SetAttr(k.element, "attr.type", "double")
	}
}

// setNumber leaves the spelling of a number that has not changed.
func (s *splicer) setNumber(e element, name string, value float64) {
	if old, ok := hint(e.Attr(name)); !ok || old != value {
		s.SetAttr(e, name, formatNumber(value))
	}
}

func (s *splicer) setBox(e element, names boxNames, b box, placed bool) {
	if !placed {
		s.RemoveAttr(e, names[0])
		s.RemoveAttr(e, names[1])
		return
	}
	// A corner that gives the same centre keeps its spelling.
	corner := func(name string, at, side float64) {
		if old, ok := hint(e.Attr(name)); !ok || old+side/2 != at+side/2 {
			s.SetAttr(e, name, formatNumber(at))
		}
	}
	corner(names[0], b.x, b.w)
	corner(names[1], b.y, b.h)
	s.setNumber(e, names[2], b.w)
	s.setNumber(e, names[3], b.h)
}
