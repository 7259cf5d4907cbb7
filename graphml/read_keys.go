package graphml

import (
	"cmp"
	"strings"
)

// A role is the meaning that this package gives to a key.
type role uint8

const (
	roleNone role = iota
	roleGraphics
	roleLiveBox
	roleLiveBends
	roleLiveLabels
	roleLiveStyle
	roleLivePort
	roleX
	roleY
	roleBends
	roleLabel
	roleName
	roleVertexLabel
	roleSharedName
	roleTitle
	roleKind
	roleLocated
	roleURL
	roleTooltip
	roleOutRank
	roleInRank
	roleExtra
	// From here on, a key's default stands in for missing data. On x and y it
	// would make every node look placed.
	roleFree
	roleWidth
	roleHeight
	roleSize
	roleShape
	roleColor
	roleStroke
	roleRed
	roleGreen
	roleBlue
	roleCount
)

// The names of this package's own keys.
const (
	freeName     = "upe_free"
	outRankName  = "upe_out"
	inRankName   = "upe_in"
	extraName    = "upe_extra"
	locatedName  = "upe_located"
	picturedName = "upe_control_pictures"
)

// plainRoles is by attr.name in lower case.
var plainRoles = map[string]role{
	"x": roleX, "xpos": roleX, "y": roleY, "ypos": roleY, "bends": roleBends,
	"width": roleWidth, "height": roleHeight, "size": roleSize, "shape": roleShape,
	"label": roleLabel, "edgelabel": roleLabel, "edge label": roleLabel, "name": roleName,
	// JGraphT's, Cytoscape's, Neo4j's and TinkerPop's; the last two do not always declare their keys.
	"vertex label": roleVertexLabel, "vertexlabel": roleVertexLabel, "vertex_label": roleVertexLabel, "edge_label": roleKind,
	"shared name": roleSharedName, "interaction": roleKind, "title": roleTitle, "labels": roleKind,
	"labelv": roleKind, "labele": roleKind, "labelV": roleKind, "labelE": roleKind,
	"color": roleColor, "nodestroke": roleStroke, "edgestroke": roleStroke,
	"r": roleRed, "g": roleGreen, "b": roleBlue,
	"url": roleURL, "description": roleTooltip,
	freeName: roleFree, outRankName: roleOutRank, inRankName: roleInRank, extraName: roleExtra, locatedName: roleLocated,
}

var liveRoles = map[string]role{
	"NodeGeometry": roleLiveBox, "EdgeGeometry": roleLiveBends,
	"NodeLabels": roleLiveLabels, "EdgeLabels": roleLiveLabels,
	"NodeStyle": roleLiveStyle, "EdgeStyle": roleLiveStyle,
	"PortLocationParameter": roleLivePort,
}

// A key is a declaration of data. Data may also use a key that was never declared.
type key struct {
	element   element
	id, name  string
	domain    string // the element it is for, or "all"
	valueType string
	role      role
	// yFiles marks a key of yEd's own, whose data is not the user's.
	yFiles bool
}

func (k *key) serves(domain string) bool { return k.domain == domain || k.domain == "all" }

func (k *key) wholeNumbers() bool { return k.valueType == "int" || k.valueType == "long" }

// fallback is the key's default, if that is a simple text.
func (k *key) fallback() string {
	if fallback := k.element.Child("default"); !fallback.First().Exists() {
		return fallback.Text()
	}
	return ""
}

func keyOf(e element) *key {
	k := &key{element: e, id: e.Attr("id"), domain: cmp.Or(e.Attr("for"), "all"), valueType: e.Attr("attr.type")}
	k.name = cmp.Or(e.Attr("attr.name"), k.id)
	k.role = plainRoles[strings.ToLower(k.name)]
	for name, value := range e.Attrs() {
		switch {
		case name == "yfiles.type":
			k.yFiles, k.role = true, roleNone
			if value == "nodegraphics" || value == "edgegraphics" {
				k.role = roleGraphics
			}
		case strings.HasSuffix(name, ":attr.uri"):
			k.yFiles, k.role = true, liveRoles[k.name]
		}
	}
	return k
}

// A keyring holds a file's keys. One id may be declared once for each domain.
type keyring struct {
	all       []*key
	byRole    [roleCount][]*key
	byID      map[keyRef]*key // the empty domain holds the first with each id
	defaults  map[string]*fields
	defaulted []*key // the user's keys that have a default
}

type keyRef struct{ domain, id string }

func (d *Document) readKeys() {
	ring := &keyring{byID: map[keyRef]*key{}, defaults: map[string]*fields{"node": {}, "edge": {}}}
	for e := range d.tree.Root().Children() {
		if d.is(e, "key") && e.Attr("id") != "" {
			ring.add(keyOf(e))
		}
	}
	d.keys = ring
}

func (ring *keyring) add(k *key) {
	ring.all, ring.byRole[k.role] = append(ring.all, k), append(ring.byRole[k.role], k)
	if !k.yFiles && k.fallback() != "" {
		ring.defaulted = append(ring.defaulted, k)
	}
	for _, ref := range []keyRef{{k.domain, k.id}, {"", k.id}} {
		ring.byID[ref] = cmp.Or(ring.byID[ref], k)
	}
	for domain, defaults := range ring.defaults {
		if k.role >= roleFree && k.serves(domain) {
			defaults[k.role] = cmp.Or(defaults[k.role], k.element.Child("default"))
		}
	}
}

// of returns the key of a data element.
func (ring *keyring) of(data element, domain string) *key {
	id := data.Attr("key")
	if k := ring.named(id, domain); k != nil {
		return k
	}
	return &key{id: id, name: id, domain: domain, role: plainRoles[id]}
}

// named falls back on a key for another domain, since Cytoscape declares all its keys for nodes.
func (ring *keyring) named(id, domain string) *key {
	if k := ring.byID[keyRef{domain, id}]; k != nil {
		return k
	}
	return ring.byID[keyRef{"", id}]
}

// withRole returns a declared key for a role, or nil. Of several, it prefers one that holds fractions.
func (ring *keyring) withRole(r role, domain string) *key {
	var found *key
	for _, k := range ring.byRole[r] {
		if k.serves(domain) && ring.named(k.id, domain) == k && (found == nil || found.wholeNumbers()) {
			found = k
		}
	}
	return found
}

func (ring *keyring) declares(name string) bool { return ring.byID[keyRef{"", name}] != nil }

// fields are the data elements of one node, edge or graph, by role.
type fields [roleCount]element

func (d *Document) fieldsOf(owner element) (data fields) {
	for e := range owner.Children() {
		if !d.is(e, "data") {
			continue
		}
		r := d.keys.of(e, owner.Name()).role
		if r == roleNone && isRealizer(e.First()) {
			r = roleGraphics
		}
		// Of two graphics, an empty one must not hide the other.
		if !data[r].Exists() || r == roleGraphics && !data[r].First().Exists() && e.First().Exists() {
			data[r] = e
		}
	}
	return data
}

func (f *fields) fillFrom(defaults *fields) {
	for r := roleFree; r < roleCount; r++ {
		if !f[r].Exists() {
			f[r] = defaults[r]
		}
	}
}

// text is the value of a field without the space around it.
func (f *fields) text(r role) string { return strings.TrimSpace(f[r].Text()) }

func isTrue(value string) bool { return strings.EqualFold(value, "true") || value == "1" }
