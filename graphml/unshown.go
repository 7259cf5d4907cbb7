package graphml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// An unshown counts what one format has and the other cannot show, by kind.
type unshown struct {
	kinds  []string // in the order in which they were met
	counts map[string]int
	first  core.Position
}

func (u *unshown) add(kind string, lacking bool, at core.Position) {
	if !lacking {
		return
	}
	if u.counts == nil {
		u.counts, u.first = map[string]int{}, at
	}
	if u.counts[kind]++; u.counts[kind] == 1 {
		u.kinds = append(u.kinds, kind)
	}
}

func (u *unshown) warning(viewer string) []core.Message {
	const mostKinds = 12
	if u.counts == nil {
		return nil
	}
	var parts []string
	for _, kind := range u.kinds[:min(len(u.kinds), mostKinds)] {
		parts = append(parts, fmt.Sprintf("%s (%d)", kind, u.counts[kind]))
	}
	if more := len(u.kinds) - mostKinds; more > 0 {
		parts = append(parts, fmt.Sprintf("%d more kinds", more))
	}
	return []core.Message{{Severity: core.SeverityWarning, Source: u.first,
		Text: viewer + " will not show these, which are kept as data for the way back: " + strings.Join(parts, ", ")}}
}

var shapesNotInYEd = map[core.Shape]string{core.House: "house", core.InvertedHouse: "invhouse", core.Pentagon: "pentagon", core.Folder: "folder"}

func (u *unshown) addNode(n *core.Node) {
	s := valueOf(n.Style)
	if s.Invisible {
		return
	}
	shape := cmp.Or(s.Symbol, shapesNotInYEd[n.Shape])
	if n.Outline != nil && (shape != "" || n.Shape == core.Box || n.Shape == core.Ellipse) {
		shape = cmp.Or(attribute(n.Data, "shape"), shape, "polygon")
	}
	u.add("the shape "+markup.Brief(shape), shape != "", n.Source)
	u.add("extra outlines", s.Outlines > 0, n.Source)
	u.add("images", s.Image != nil || slices.ContainsFunc(n.Cells, func(c core.Cell) bool { return valueOf(c.Rich).Image != nil }), n.Source)
	u.add("links of table cells", slices.ContainsFunc(n.Cells, func(c core.Cell) bool { return unless(valueOf(c.Style).URL, s.URL) != "" }), n.Source)
	u.addStyle(n.Style, n.Source)
}

func (u *unshown) addEdge(e *core.Edge) {
	if valueOf(e.Style).Invisible {
		return
	}
	u.add("arrowheads", exactArrowName(e.TailArrow) == "", e.Source)
	u.add("arrowheads", exactArrowName(e.HeadArrow) == "", e.Source)
	u.add("edges cut at a cluster", e.Tail != core.NoNode && e.TailGroup != core.NoGroup || e.Head != core.NoNode && e.HeadGroup != core.NoGroup, e.Source)
	u.add("tables in edge labels", len(valueOf(valueOf(e.Label).Rich).Cells) > 0, e.Source)
	u.addStyle(e.Style, e.Source)
}

func (u *unshown) addStyle(style *core.Style, at core.Position) {
	s := valueOf(style)
	u.add("several colours in one", s.Blend != nil && !isFade(s.Blend) && !s.Invisible, at)
	u.add("rounded, cut or tapered outlines", (s.Rounded || s.Diagonals || s.Tapered) && !s.Invisible, at)
}

func (u *unshown) addGraph(d *core.Drawing, graphics bool) {
	u.add("the caption", graphics && textOf(d.Label) != "", core.Position{})
	u.add("the background colour", graphics && unless(valueOf(d.Style).Fill, "#ffffff") != "" && d.Style.Fill != transparent, core.Position{})
}

// Unshown returns a warning, if need be, that names what the file shows in yEd
// and its drawings do not. [Document.Annotate] keeps all of it for the way back.
func (d *Document) Unshown() []core.Message {
	var u unshown
	for _, g := range d.graphs {
		for v, e := range g.nodes {
			u.addRealizer(d, e, g.drawing.Nodes[v].Source)
		}
		for i, e := range g.groups {
			u.addRealizer(d, e, g.drawing.Groups[i].Source)
		}
		for i, e := range g.edges {
			u.addRealizer(d, e, g.drawing.Edges[i].Source)
		}
	}
	return u.warning("Graphviz")
}

// plainSymbols are the boxes of yEd's palettes, by the last part of their names in lower case.
var plainSymbols = []string{"", "rectangle", "process", "small_entity", "big_entity", "panelnode"}

func (u *unshown) addRealizer(d *Document, owner element, at core.Position) {
	data := d.fieldsOf(owner)
	realizer := data.realizer()
	labels, room := 0, 1
	switch name := realizer.Name(); {
	case !realizer.Exists():
		return
	case name == "SVGNode" || name == "ImageNode":
		u.add("images", true, at)
	case isEdgeRealizer(realizer):
		room = 0
		for _, label := range d.edgeLabels(realizer) {
			if shownText(label) != "" {
				room++
			}
		}
		for _, arrow := range realizer.Child("Arrows").Attrs() {
			_, known := yedArrows[arrow]
			u.add("the arrowhead "+markup.Brief(arrow), !known && !slices.Contains([]string{"delta", "short", "transparent_circle"}, arrow), at)
		}
	default:
		symbol := cmp.Or(realizer.Attr("configuration"), realizer.Child("Shape").Attr("type"))
		last := strings.TrimSuffix(symbol, ".withShadow")
		last = last[strings.LastIndexByte(last, '.')+1:]
		table := realizer.Child("Table").Exists()
		u.add("the lanes of tables", table, at)
		u.add("the shape "+markup.Brief(last), !table && (shapeNamed(symbol) == core.Box && !slices.Contains(plainSymbols, strings.ToLower(last)) || last == "cloud" || last == "document"), at)
	}
	if isEdgeRealizer(realizer) || d.child(owner, "graph").Exists() && !isClosed(owner) {
		for e := range realizer.Children() {
			if isLabel(e) && shownText(e) != "" {
				labels++
			}
		}
	}
	u.add("further labels", labels > room, at)
}
