package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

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
	for name, value := range root.Attrs() {
		if strings.HasSuffix(name, ":schemaLocation") && space == yedSpace && withYEdSchema(value) != value {
			s.SetAttr(root, name, withYEdSchema(value))
		}
	}
	s.prefixes[space] = wanted + ":"
	return wanted + ":"
}

// withYEdSchema names yEd's schema in place of GraphML's own, which allows no graphics.
func withYEdSchema(locations string) string {
	const yedSchema = "http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd"
	for pair := range slices.Chunk(strings.Fields(locations), 2) {
		if len(pair) == 2 && pair[0] == graphMLSpace && strings.HasPrefix(pair[1], graphMLSpace) {
			return strings.Replace(locations, pair[1], yedSchema, 1)
		}
	}
	return locations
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
