package dot

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/syntax"
)

// Annotate returns clones of results, which have the indices of
// [Document.Drawings], for writing in another format. Their Data holds every
// attribute that [Marshal] would not write by itself from the other fields.
// The invisible nodes that Marshal gives to edges at groups are taken out again.
func (d *Document) Annotate(results []*core.Drawing) []*core.Drawing {
	clones := make([]*core.Drawing, len(results))
	for i, result := range results {
		if result == nil {
			continue
		}
		if clones[i] = result.Clone(); i < len(d.sources) && d.sources[i].matches(result) {
			a := annotator{source: d.sources[i], file: d.file, seen: make([]int, len(d.file.Names))}
			a.describer = describer{d: a.drawing, directed: a.Directed, comparing: true}
			a.annotate(clones[i])
		}
	}
	return clones
}

// An annotator finds the Data of one graph, by comparing its attributes with
// what the drawing that was read from them would be written as.
type annotator struct {
	*source
	describer
	file  *syntax.File
	types url.Values
	// beyondModel says that some of the Data is DOT's own, although the graph may be foreign.
	beyondModel bool

	found []syntax.Attr
	seen  []int // for each name, the last object that had it
	turn  int
}

func (a *annotator) annotate(d *core.Drawing) {
	root := a.values(a.OwnAttrs(nil, 0))
	types, foreign := lookupData(root, foreignName)
	a.types, _ = url.ParseQuery(types) // what cannot be read stays text
	a.native = !foreign
	a.graph()
	if slices.ContainsFunc(d.Edges, func(e core.Edge) bool { return e.TailGroup != core.NoGroup || e.HeadGroup != core.NoGroup }) {
		a.put(kCompound, "true")
	}
	d.Data = a.keep(graphKind, root, setOf(kRankdir, kNodesep, kRanksep))

	anchors := a.annotateNodes(d)
	for i := range d.Edges {
		e := a.drawing.Edges[i]
		a.edge(&e, edgeNames(a.drawing, &e))
		values := a.values(a.EdgeAttrs(a.found[:0], i))
		if _, marked := lookupData(values, undirectedName); marked {
			d.Edges[i].Undirected = true
		}
		d.Edges[i].Data = a.keep(edgeKind, values, setOf(kTailport, kHeadport, kID, kArrowsize))
		for end, k := range [2]key{kLtail, kLhead} {
			if name, _ := lookupData(values, k.String()); name != "" && a.native && [2]core.GroupID{e.TailGroup, e.HeadGroup}[end] == core.NoGroup {
				d.Edges[i].Data = append(d.Edges[i].Data, core.Attribute{Name: k.String(), Value: name})
			}
		}
	}
	for g, s := range a.clusters {
		own := a.OwnAttrs(a.found[:0], s)
		inherited := slices.DeleteFunc(a.InheritedAttrs(nil, s), func(at syntax.Attr) bool {
			return at.Name >= syntax.Name(keyCount) || !inheritedKeys.has(key(at.Name))
		})
		a.group(&a.drawing.Groups[g], a.Subgraphs[s].Name)
		d.Groups[g].Data = a.keep(clusterKind, a.values(append(own, inherited...)), setOf(kMargin))
	}
	if a.native || a.beyondModel || a.Strict || slices.ContainsFunc(a.rows, func(r subgraph) bool { return r.name != "same" }) {
		a.annotateRows(d)
		header := pick(a.Strict, "strict ", "") + pick(a.Directed, "digraph", "graph")
		d.Data = append(d.Data, core.Attribute{Name: headerName, Value: header})
	}
	removeAnchors(d, anchors)
}

func (a *annotator) annotateNodes(d *core.Drawing) (anchors []int) {
	for v := range d.Nodes {
		n := &a.drawing.Nodes[v]
		a.node(n)
		values := a.values(a.NodeAttrs(a.found[:0], v))
		if mark, _ := lookupData(values, kAnchor.String()); mark != "" && d.Nodes[v].Group != core.NoGroup {
			anchors = append(anchors, v)
		}
		pos, _ := lookupData(values, kPos.String())
		if _, said := lookupData(values, kPin.String()); !said && strings.HasSuffix(pos, "!") {
			values = append(values, core.Attribute{Name: kPin.String(), Value: "true"})
		}
		values = slices.DeleteFunc(values, func(at core.Attribute) bool {
			measured := a.laidOut && (at.Name == kWidth.String() || at.Name == kHeight.String())
			return measured || at.Name == kLabel.String() && at.Value == `\N`
		})
		d.Nodes[v].Data = a.keep(nodeKind, values, setOf(kOrdering, kWidth, kHeight))
		if _, own := lookupData(values, kOrdering.String()); !own && a.native && a.has(kOrdering) && !a.ordered {
			d.Nodes[v].Data = append(d.Nodes[v].Data, core.Attribute{Name: kOrdering.String(), Value: a.get(kOrdering)})
		}
	}
	return anchors
}

// values returns the attributes in force, in the order of the text.
func (a *annotator) values(list []syntax.Attr) []core.Attribute {
	a.found, a.turn = list, a.turn+1
	values := make([]core.Attribute, 0, len(list))
	for _, attr := range list {
		if a.seen[attr.Name] != a.turn {
			a.seen[attr.Name] = a.turn
			text, html := a.file.Value(attr)
			values = append(values, core.Attribute{Name: a.file.Names[attr.Name], Value: text, HTML: html})
		}
	}
	slices.Reverse(values)
	return values
}

var labelKeys = setOf(kLabel, kXlabel, kTaillabel, kHeadlabel)

// derived is what Graphviz works out from a layout, and what holds for one file only.
var derived = slices.Concat(staleOfEdge, []string{
	"lwidth", "lheight", "vertices", "xdotversion", "charset", headerName, foreignName, undirectedName,
})

// keep returns the values that say more than the sheet, which describes the same
// object. A graph of DOT's own also keeps its wishes, which an editor of the other format may not.
func (a *annotator) keep(kind objectKind, values []core.Attribute, wishes keySet) (data []core.Attribute) {
	var displaced keySet
	_, hasGraphics := lookupData(values, graphicsName)
	for _, v := range values {
		if name, aside := strings.CutPrefix(v.Name, asidePrefix); aside {
			if k, known := keysByName[name]; known {
				displaced.add(k)
			}
		}
	}
	for _, v := range values {
		k, known := keysByName[v.Name]
		foreign := len(a.types) > 0 && a.types.Has(typeKey(kind, v.Name))
		switch {
		case !known:
			if slices.Contains(derived, v.Name) {
				continue
			}
			a.beyondModel = a.beyondModel || v.Name == "key"
		case geometryKeys.has(k), displaced.has(k), k == kLayout && strings.HasPrefix(v.Value, "nop"):
			continue
		case foreign:
		case !a.native && k == kFixedsize && v.Value == "shape":
			continue // it only kept a node at its size, in whatever fonts Marshal reckoned with
		case v.HTML && !a.native && labelKeys.has(k) && hasGraphics:
			continue // the graphics that were kept take the markup from the drawing
		case v.Value == "" && k != kLabel, a.says(k, v) && (!a.native || !wishes.has(k)):
			continue
		default:
			a.beyondModel = true
		}
		v.Name = strings.TrimPrefix(v.Name, asidePrefix)
		if len(a.types) > 0 {
			v.Type = a.types.Get(typeKey(kind, v.Name))
		}
		data = append(data, v)
	}
	return data
}

// says reports whether the sheet has a value, but for the rounding of a size.
func (a *annotator) says(k key, v core.Attribute) bool {
	if inches, rest, _ := scanNumber(v.Value); (k == kWidth || k == kHeight) && rest == "" && a.has(k) {
		return near(inches*pointsPerInch, a.number(k, 0, 0)*pointsPerInch)
	}
	return a.get(k) == v.Value && !v.HTML
}

// annotateRows tells each node which ranked subgraphs it is in.
func (a *annotator) annotateRows(d *core.Drawing) {
	names := map[int][]string{}
	for i, r := range a.rows {
		for _, v := range r.members {
			names[v] = append(names[v], r.name+":"+strconv.Itoa(i+1))
		}
	}
	for v, rows := range names {
		d.Nodes[v].Data = append(d.Nodes[v].Data, core.Attribute{Name: rowName, Value: strings.Join(rows, " ")})
	}
}

// removeAnchors attaches the edges at the given nodes, which are in order, to their groups instead.
func removeAnchors(d *core.Drawing, anchors []int) {
	if len(anchors) == 0 {
		return
	}
	index := func(v int) int {
		before, isAnchor := slices.BinarySearch(anchors, v)
		return pick(isAnchor, core.NoNode, v-before)
	}
	move := func(v *int, g *core.GroupID) {
		old := *v
		if *v = index(old); *v == core.NoNode {
			*g = d.Nodes[old].Group
		}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		move(&e.Tail, &e.TailGroup)
		move(&e.Head, &e.HeadGroup)
	}
	renumbered := func(row []int) (left []int) {
		for _, v := range row {
			if index(v) != core.NoNode {
				left = append(left, index(v))
			}
		}
		return left
	}
	rows := make([][]int, len(d.SameRow))
	for i, row := range d.SameRow {
		rows[i] = renumbered(row)
	}
	d.EndRows = slices.Clone(d.EndRows)
	for i := range d.EndRows {
		d.EndRows[i].Nodes = renumbered(d.EndRows[i].Nodes)
	}
	nodes := d.Nodes[:0]
	for v, n := range d.Nodes {
		if index(v) != core.NoNode {
			nodes = append(nodes, n)
		}
	}
	d.Nodes, d.SameRow = nodes, rows
}
