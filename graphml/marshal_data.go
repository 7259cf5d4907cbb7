package graphml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// plainData is what an object has beside its graphics.
type plainData struct {
	attrs []core.Attribute
	label string
	style *core.Style
	typed []core.Attribute // from the object's own fields
	extra *extra
}

// addData puts the user's data before e's graphics, and our own after it.
func (c *composer) addData(e *etree.Element, p plainData) {
	at, written := 0, map[string]bool{}
	if e.SelectElement("desc") != nil {
		at = e.SelectElement("desc").Index() + 1
	}
	add := func(k *key, value string) {
		if value != k.fallback() || value == "" {
			e.InsertChildAt(at, newData(c.prefix, k.id, value))
			at++
		}
	}
	if k := c.kept.keys.withRole(roleLabel, e.Tag); k != nil && p.label != "" && labelsAreData(c.form) {
		add(k, p.label)
		written[k.name] = true
	}
	link := func(r role, id, name, value string) {
		if value != "" {
			k, kept := c.linkKey(r, id, name, e.Tag)
			add(k, value)
			written[k.name] = kept
		}
	}
	link(roleURL, freshURLKey, "url", valueOf(p.style).URL)
	link(roleTooltip, freshTooltipKey, "description", valueOf(p.style).Tooltip)
	for _, attr := range p.attrs {
		if !written[attr.Name] && !isReserved(attr.Name) {
			if c.isTaken(attr.Name, e.Tag) {
				attr.Name = asidePrefix + attr.Name
			}
			add(c.keyFor(attr, e.Tag), attr.Value)
		}
	}
	p.extra.HTML = htmlNames(p.attrs)
	if text := p.extra.encoded(); text != "" {
		p.typed = append(p.typed, core.Attribute{Name: extraName, Value: text})
	}
	for _, attr := range p.typed {
		add(c.keyFor(attr, e.Tag), attr.Value)
	}
}

func isReserved(name string) bool {
	return strings.HasPrefix(name, keptAttr) || slices.Contains([]string{freeName, outRankName, inRankName, extraName, picturedName, locatedName}, strings.ToLower(name))
}

// freeMark is also needed to say "false" where the key's default is true.
func (c *composer) freeMark(domain string, free bool) []core.Attribute {
	if free == isTrue(c.kept.keys.defaults[domain].text(roleFree)) {
		return nil
	}
	return []core.Attribute{{Name: freeName, Value: strconv.FormatBool(free), Type: "boolean"}}
}

// asidePrefix goes before the name of an attribute that a key of the file's own has too.
const asidePrefix = "upe_attr_"

func linksIn(drawings []*core.Drawing) map[roleRef]bool {
	linked := map[roleRef]bool{}
	note := func(s *core.Style, domain string) {
		if s != nil && s.URL != "" {
			linked[roleRef{roleURL, domain}] = true
		}
		if s != nil && s.Tooltip != "" {
			linked[roleRef{roleTooltip, domain}] = true
		}
	}
	for _, d := range drawings {
		for v := range d.Nodes {
			note(d.Nodes[v].Style, "node")
		}
		for i := range d.Groups {
			note(d.Groups[i].Style, "node")
		}
		for i := range d.Edges {
			note(d.Edges[i].Style, "edge")
		}
	}
	return linked
}

// isTaken reports whether an attribute would be mistaken for data that the file has under the same name.
func (c *composer) isTaken(name, domain string) bool {
	r := plainRoles[strings.ToLower(name)]
	switch {
	case c.restoring:
		return c.byName[keyRef{domain, asidePrefix + name}] != nil
	case name == "url" || name == "description":
		return c.linked[roleRef{r, domain}]
	}
	return c.coordinates && domain != "graph" && (r >= roleX && r <= roleLabel || r > roleFree)
}
