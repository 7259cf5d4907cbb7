package graphml

import (
	"math"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// The attributes that carry, through another format, what only GraphML has.
const (
	// keptAttr is the XML of an element without its plain data and the nodes and edges in it.
	keptAttr = "upe_yed"
	// fileAttr, on the first graph, is the XML of the root without its graphs.
	fileAttr = "upe_yed_file"
	// formAttr, beside it, names the file's form, unless that is desktop yEd's.
	formAttr = "upe_yed_form"
	// editionAttr, beside it, is missing where the first release wrote the rest. That left out
	// end labels, gradients, the parts of arrowheads and the markup of labels, so their absence is no edit.
	editionAttr = "upe_yed_edition"
	// holderAttr names the closed folder, or the group inside one, that hides a node or edge.
	holderAttr = "upe_yed_in"
)

// forms are the values of formAttr.
var forms = map[string]dialect{"live": yedLive{}, "y-up": plain{}, "y-down": plain{down: true}, bareForm: yedDesktop{}}

// A bare file has neither graphics nor coordinates.
const bareForm = "bare"

func anyPlaced(drawings []*core.Drawing) bool {
	return slices.ContainsFunc(drawings, func(d *core.Drawing) bool {
		return slices.ContainsFunc(d.Nodes, func(n core.Node) bool { return n.Placement != core.Unplaced })
	})
}

// form is "" for a file of desktop yEd.
func (d *Document) form() string {
	if d.dialect == (yedDesktop{}) && d.keys.withRole(roleGraphics, "node") != nil {
		return ""
	}
	for name, dialect := range forms {
		if dialect == d.dialect {
			return name
		}
	}
	return ""
}

// Annotate returns copies of results, which have the indices of
// [Document.Drawings], with the file's data as attributes. What only GraphML
// has goes into attributes named upe_yed…, from which [Marshal] restores it.
// The contents of closed folders follow the other nodes and edges, invisible.
// Results that do not fit the document come back as they are.
func (d *Document) Annotate(results []*core.Drawing) []*core.Drawing {
	if !d.matches(results) {
		return results
	}
	a := &annotator{Document: d, form: d.form(), ours: d.keys.declares(freshNodeKey)}
	annotated := make([]*core.Drawing, len(results))
	for i, g := range d.graphs {
		annotated[i] = a.annotate(g, results[i].Clone())
	}
	a.needsFile = a.needsFile || a.form == bareForm && !anyPlaced(results)
	if file := a.keptFile(); file != "" {
		first := annotated[0]
		if first.Data = append(first.Data, core.Attribute{Name: fileAttr, Value: file}, core.Attribute{Name: editionAttr, Value: "2"}); a.form != "" {
			first.Data = append(first.Data, core.Attribute{Name: formAttr, Value: a.form})
		}
	}
	return annotated
}

type annotator struct {
	*Document
	form string
	// ours is set if Marshal may have made the file. What it would make again need not be kept.
	ours bool
	// needsFile is set once something refers to the file's keys.
	needsFile bool
}

func (a *annotator) annotate(g *graph, d *core.Drawing) *core.Drawing {
	asRead := g.drawing.Clone()
	a.restoreCurves(g, asRead, d)
	for v, e := range g.nodes {
		if n := &asRead.Nodes[v]; a.ours && n.Cells != nil && a.extraOf(e).Cells != nil && a.extraOf(e).Seal == (seal{}) {
			n.Cells = nil // the first release wrote them as one label
		}
	}
	fresh := newFreshElements(asRead, "", "y:", freshNodeKey, freshEdgeKey)
	d.Data = a.attributes(g.element, nil)
	for v, e := range g.nodes {
		d.Nodes[v].Data = a.attributes(e, func() *etree.Element { return fresh.node(v) })
		if a.ours {
			d.Nodes[v].Pos = roundedCentre(&d.Nodes[v])
		}
		if x, data := a.extraOf(e), a.fieldsOf(e); x.Cells == nil || x.Seal != (seal{}) && !x.Seal.holds(data.realizer()) {
			d.Nodes[v].Label = innerText(&d.Nodes[v])
		}
	}
	for i, e := range g.edges {
		d.Edges[i].Data = a.attributes(e, func() *etree.Element { return fresh.edge(i) })
	}
	for i, e := range g.groups {
		d.Groups[i].Data = a.attributes(e, func() *etree.Element { return fresh.group(i, e.Attr("id")) })
		if id := a.extraOf(e).ID; id != nil {
			d.Groups[i].ID = *id
		}
	}
	if len(g.hiddenNodes) > 0 {
		a.addHidden(g, d)
	}
	return d
}

// extraOf takes damaged data for none; reading has warned of it.
func (a *annotator) extraOf(e element) extra {
	if !a.keys.declares(extraName) {
		return extra{}
	}
	if x, err := decodeExtra(a.fieldsOf(e)[roleExtra]); err == nil && x != nil && x.sound() {
		return *x
	}
	return extra{}
}

// restoreCurves puts back each route that Marshal wrote as a polyline, if that has not changed since.
func (a *annotator) restoreCurves(g *graph, asRead, result *core.Drawing) {
	const unmoved = 1e-6
	asRead.Routing = a.extraOf(g.element).Routing
	if result.Routing == core.Polylines {
		result.Routing = asRead.Routing
	}
	for i, e := range g.edges {
		kept, written := a.extraOf(e).Route, asRead.Edges[i].Route
		if kept == nil || !routed(asRead, i) {
			continue
		}
		asRead.Edges[i].Route = kept
		again := lineOf(asRead, i, false, false).polyline(endsOf(asRead, i))
		if !slices.EqualFunc(again.Points, written.Points, func(p, q core.Point) bool { return distance(p, q) < unmoved }) {
			asRead.Edges[i].Route = written
		} else if result.Edges[i].Route.Equal(written) {
			result.Edges[i].Route = kept
		}
	}
}

// attributes returns an element's plain data, and the rest of it unless that is what fresh makes.
func (a *annotator) attributes(e element, fresh func() *etree.Element) []core.Attribute {
	var attrs []core.Attribute
	html, seen := a.extraOf(e).HTML, map[string]bool{}
	add := func(k *key, value string) {
		if name := strings.TrimPrefix(k.name, asidePrefix); !seen[k.name] && value != "" && !a.isTyped(k, e) {
			attrs = append(attrs, core.Attribute{
				Name: name, Value: value, Type: unless(k.valueType, "string"), HTML: slices.Contains(html, name),
			})
		}
		seen[k.name] = true
	}
	rest := a.shell(e)
	for child := range e.Children() {
		if k := a.plainKey(child, e); k != nil && !seen[k.name] {
			add(k, child.Text())
		} else {
			a.keep(rest, child)
		}
	}
	for _, k := range a.keys.defaulted {
		if k.serves(e.Name()) && !a.isGeometry(k) {
			add(k, k.fallback())
		}
	}
	if len(rest.Attr)+len(rest.Child) == 0 {
		return attrs
	}
	if text := quotable(rest); fresh == nil || !a.ours || quotable(withoutGeometry(rest)) != quotable(withoutGeometry(fresh())) {
		attrs, a.needsFile = append(attrs, core.Attribute{Name: keptAttr, Value: text}), true
	}
	return attrs
}

// plainKey returns the key of a child that is a simple text of the user's, or else nil.
func (a *annotator) plainKey(child, owner element) *key {
	if !a.is(child, "data") || child.First().Exists() {
		return nil
	}
	k := a.keys.of(child, owner.Name())
	if k.yFiles || k.name == "" || strings.HasPrefix(k.name, keptAttr) || a.isGeometry(k) && owner.Name() != "graph" {
		return nil
	}
	return k
}

func (a *annotator) isGeometry(k *key) bool {
	_, isPlain := a.dialect.(plain)
	return isPlain && slices.Contains([]role{roleX, roleY, roleBends, roleWidth, roleHeight}, k.role)
}

// isTyped reports whether the fields of the drawing hold a key's data in full.
func (a *annotator) isTyped(k *key, owner element) bool {
	switch k.role {
	case roleExtra, roleLocated, roleFree, roleOutRank, roleInRank:
		return true
	case roleURL, roleTooltip:
		return k.isFreshLink()
	case roleLabel:
		typed := labelsAreData(a.form) && owner.Name() != "graph" && k == a.keys.withRole(roleLabel, owner.Name())
		a.needsFile = a.needsFile || typed
		return typed
	}
	return false
}

func labelsAreData(form string) bool { return form != "" && form != "live" }

// shell returns e's tag without the attributes that the drawing holds.
func (a *annotator) shell(e element) *etree.Element {
	shell := e.Shell()
	for _, name := range [...]string{"id", "source", "target", "directed", "edgedefault", freeName} {
		shell.RemoveAttr(name)
	}
	// The counts that help a parser go stale when the graph is edited.
	shell.Attr = slices.DeleteFunc(shell.Attr, func(attr etree.Attr) bool { return strings.HasPrefix(attr.Key, "parse.") })
	return shell
}

// keep copies a child, but not the nodes and edges that the drawing holds.
func (a *annotator) keep(rest *etree.Element, child element) {
	switch {
	case a.is(child, "node") || a.is(child, "edge"):
	case a.is(child, "graph") && rest.Tag == "node":
		shell := child.Shell()
		for e := range child.Children() {
			a.keep(shell, e)
		}
		rest.AddChild(shell)
	default:
		rest.AddChild(child.Copy())
	}
}

// withoutGeometry strips from e the numbers that a drawing holds anyway.
func withoutGeometry(e *etree.Element) *etree.Element {
	for _, child := range e.ChildElements() {
		switch child.Tag {
		case "Geometry", "Path", "BorderInsets":
			e.RemoveChild(child)
		case "NodeLabel", "EdgeLabel":
			for _, name := range yedBoxNames {
				child.RemoveAttr(name)
			}
		default:
			withoutGeometry(child)
		}
	}
	return e
}

// roundedCentre undoes the rounding error of going from a centre to a corner and back.
func roundedCentre(n *core.Node) core.Point {
	const digits = 1e6
	rounded := core.Point{X: math.Round(n.Pos.X*digits) / digits, Y: math.Round(n.Pos.Y*digits) / digits}
	if boxAround(rounded, n.Size).centre() == n.Pos {
		return rounded
	}
	return n.Pos
}

func quotable(e *etree.Element) string {
	p := markup.Printer{Quotable: true}
	p.Print(e)
	return p.String()
}

// keptFile returns the root with its keys and resources, or "" if Marshal would make as good a one.
func (a *annotator) keptFile() string {
	root, needed := a.tree.Root(), a.needsFile || a.dialect != (yedDesktop{})
	rest := root.Shell()
	for e := range root.Children() {
		if !a.is(e, "graph") {
			rest.AddChild(e.Copy())
			needed = needed || !a.is(e, "key") || e.First().Exists() ||
				unless(e.Attr("attr.type"), "string") != "" && !isReserved(e.Attr("attr.name"))
		}
	}
	if !needed {
		return ""
	}
	return quotable(rest)
}
