package graphml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

const blankFile = `<graphml xmlns="` + graphMLSpace + `"/>`

// A header is the part of a new file around its graphs: the root, the keys, and what was kept of an earlier file.
type header struct {
	kept     *Document // with no graphs
	root     *etree.Element
	prefix   string
	ids      idSet
	byName   map[keyRef][]*key // with the name in place of the id
	declared []*etree.Element
}

func newHeader(file string) (*header, bool) {
	tree, err := markup.Parse(file)
	if err != nil || tree.Root().Name() != "graphml" {
		return nil, false
	}
	h := &header{kept: &Document{tree: tree}, root: tree.Root().Shell(), prefix: tree.Root().Prefix(), ids: idSet{}, byName: map[keyRef][]*key{}}
	h.kept.readKeys()
	for _, k := range h.kept.keys.all {
		if h.ids[k.id] = 1; !k.yFiles {
			h.byName[keyRef{k.domain, k.name}] = append(h.byName[keyRef{k.domain, k.name}], k)
		}
	}
	return h, true
}

// palette binds a prefix to yEd's namespace, unless the root has one.
func (h *header) palette() palette {
	taken := idSet{}
	for _, attr := range h.root.Attr {
		if attr.Space == "xmlns" {
			if taken[attr.Key] = 1; attr.Value == yedSpace {
				return palette(attr.Key + ":")
			}
		}
	}
	if h.prefix == "" && h.root.SelectAttr("xmlns") == nil {
		h.root.CreateAttr("xmlns", graphMLSpace)
	}
	prefix := taken.claim("y")
	h.root.CreateAttr("xmlns:"+prefix, yedSpace)
	return palette(prefix + ":")
}

func (h *header) declare(id, domain string, attrs ...string) string {
	id = h.ids.claim(id)
	h.declared = append(h.declared, newElement(h.prefix+"key", append([]string{"id", id, "for", domain}, attrs...)...))
	return id
}

func (h *header) graphicsKey(id, domain string) string {
	if k := h.kept.keys.withRole(roleGraphics, domain); k != nil {
		return k.id
	}
	return h.declare(id, domain, "yfiles.type", domain+"graphics")
}

// keyFor returns a key of the attribute's name whose type holds its value, and declares one if there is none.
func (h *header) keyFor(attr core.Attribute, domain string) *key {
	for _, ref := range [...]keyRef{{domain, attr.Name}, {"all", attr.Name}} {
		for _, k := range h.byName[ref] {
			if !k.isFreshLink() && !h.isShadowed(k, domain) && holds(k.valueType, attr.Value) {
				return k
			}
		}
	}
	k := &key{name: attr.Name, domain: domain, valueType: "string"}
	if slices.Contains([]string{"boolean", "int", "long", "float", "double"}, attr.Type) && holds(attr.Type, attr.Value) {
		k.valueType = attr.Type
	}
	id := "d" + strconv.Itoa(len(h.ids))
	if strings.HasPrefix(k.name, "upe_") {
		id = k.name
	}
	k.id = h.declare(id, domain, "attr.name", k.name, "attr.type", k.valueType)
	h.byName[keyRef{domain, k.name}] = append(h.byName[keyRef{domain, k.name}], k)
	return k
}

// isShadowed reports whether the id of a key that was kept leads to another key.
func (h *header) isShadowed(k *key, domain string) bool {
	return k.element.Exists() && h.kept.keys.named(k.id, domain) != k
}

// linkKey returns the key under which yEd looks for a link or a tooltip, and whether the earlier file had it.
func (h *header) linkKey(r role, id, name, domain string) (k *key, kept bool) {
	if k := h.kept.keys.withRole(r, domain); k != nil {
		return k, true
	}
	ref := keyRef{domain, id}
	if h.byName[ref] == nil {
		h.byName[ref] = []*key{{id: h.declare(id+"_"+domain, domain, "attr.name", name, "attr.type", "string")}}
	}
	return h.byName[ref][0], false
}

func holds(valueType, value string) bool {
	var err error
	switch value = strings.TrimSpace(value); valueType {
	case "boolean":
		_, err = strconv.ParseBool(value)
	case "int", "long":
		_, err = strconv.ParseInt(value, 10, 64)
	case "float", "double":
		_, err = strconv.ParseFloat(value, 64)
	}
	return err == nil
}

// around returns the whole file. As in yEd's own files, data of the root comes after the graphs.
func (h *header) around(graphs *markup.Printer) []byte {
	if graphs.Pictured && !h.kept.keys.declares(picturedName) {
		h.declare(picturedName, "graphml", "attr.name", picturedName, "attr.type", "string")
	}
	p := markup.Printer{Break: graphs.Break, Step: graphs.Step}
	p.Grow(graphs.Len() + 1<<10)
	p.WriteString(`<?xml version="1.0" encoding="UTF-8"?>`)
	p.Open(h.root)
	var later []*etree.Element
	for e := range h.kept.tree.Root().Children() {
		switch {
		case h.kept.is(e, "graph"):
		case h.kept.is(e, "key") || h.kept.is(e, "desc"):
			p.Print(e.Copy())
		case e.Child("SharedData").Exists(): // yEd Live reads references only to what came before
			h.declared = append(h.declared, e.Copy())
		default:
			later = append(later, e.Copy())
		}
	}
	for _, e := range h.declared {
		p.Print(e)
	}
	p.Write(graphs.Bytes())
	for _, e := range later {
		p.Print(e)
	}
	p.Close(h.root)
	p.WriteString(p.Break)
	return p.Bytes()
}
