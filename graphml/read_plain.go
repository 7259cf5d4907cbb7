package graphml

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// plain is the dialect of Gephi, networkx, igraph and OGDF: x and y data give
// a node's centre, and bends data an edge's route.
type plain struct{ down bool }

// turn goes between the file's axes and the drawing's, either way.
func (p plain) turn(at core.Point) core.Point {
	if p.down {
		return fromScreen(at.X, at.Y)
	}
	return at
}

// areOGDFs goes by the keys that OGDF alone declares, with each name as its id.
func (ring *keyring) areOGDFs() bool {
	for _, set := range [][]string{{"nodestroketype"}, {"edgestroketype"}, {"width", "height", "size", "shape"}} {
		if !slices.ContainsFunc(set, func(id string) bool { return !ring.declares(id) }) {
			return true
		}
	}
	return false
}

// hasCoordinates tells a position from other data that happens to be named x and y.
func (r *reader) hasCoordinates(node element) bool {
	data := r.fieldsOf(node)
	numeric := func(e element) bool {
		text := strings.TrimSpace(e.Text())
		if text == "" {
			return false
		}
		_, err := parseCoordinate(text)
		k := r.keys.of(e, "node")
		return !errors.Is(err, errNoNumber) || k.wholeNumbers() || k.valueType == "float" || k.valueType == "double"
	}
	return numeric(data[roleX]) && numeric(data[roleY])
}

// plainLook returns l as changed by the data that plain files style things with.
func plainLook(data *fields, l look) (_ look, color string) {
	if shape := data.text(roleShape); shape != "" {
		l.Shape = shapeNamed(shape)
	}
	if stroke := parseColor(data.text(roleStroke)); stroke != "" {
		l.Style.Stroke = unless(stroke, black)
	}
	color = "#"
	for _, channel := range [...]role{roleRed, roleGreen, roleBlue} {
		value, ok := hint(data.text(channel))
		if !ok || value < 0 || value > math.MaxUint8 {
			return l, parseColor(data.text(roleColor))
		}
		color += fmt.Sprintf("%02x", int(value))
	}
	return l, color
}

// plainLabel returns the name that the program behind a file would show. In a
// graph database a label is the kind of a node, which many share, so the id goes with it.
func (r *reader) plainLabel(data *fields, id string) string {
	if r.firstEdition {
		return cmp.Or(data[roleLabel].Text(), data[roleName].Text(), id)
	}
	name := cmp.Or(data[roleLabel].Text(), data[roleVertexLabel].Text(), data[roleName].Text(), data[roleSharedName].Text())
	if kind := strings.TrimPrefix(data.text(roleKind), ":"); name == "" && kind != "" && kind != "vertex" {
		name = cmp.Or(data[roleTitle].Text(), kind+" "+id)
	}
	return cmp.Or(name, id)
}

func (r *reader) plainEdgeLabel(data *fields, i int) string {
	if r.firstEdition {
		return data[roleLabel].Text()
	}
	return cmp.Or(data[roleLabel].Text(), unless(data[roleKind].Text(), "edge"), r.edges[i].Attr("label"))
}

var plainStyle = core.Style{Font: yedFont, FontSize: yedFontSize}

// readBareNode reads a node that has no graphics of yEd's.
func (r *reader) readBareNode(data *fields, n *core.Node, usual look) {
	l, color := plainLook(data, usual)
	l.Style.Fill = cmp.Or(color, l.Style.Fill)
	n.Label, n.Shape, n.Style = r.plainLabel(data, n.ID), l.Shape, r.styleOf(l)
	n.Size = sizeFor(n.Label, l)
}

func (r *reader) readBareGroup(data *fields, g *core.Group) {
	g.Style, g.Label = r.intern(plainStyle), newLabel(r.plainLabel(data, g.ID), plainStyle)
}

func (r *reader) readBareEdge(data *fields, i int) {
	e := &r.drawing.Edges[i]
	var usual look
	if e.Label = newLabel(r.plainEdgeLabel(data, i), plainStyle); e.Label != nil {
		usual.Style = plainStyle
	}
	l, color := plainLook(data, usual)
	l.Style.Stroke = cmp.Or(color, l.Style.Stroke)
	if e.Style = r.intern(l.Style); !e.Undirected {
		e.HeadArrow.Kind = core.NormalArrow
	}
}

func (p plain) readPosition(r *reader, data *fields) (pos core.Point, placed bool) {
	coordinate := func(field role, name string) (float64, bool) {
		text := data.text(field)
		if isNaN(text) {
			return 0, false
		}
		value, err := parseCoordinate(text)
		if text != "" && err != nil {
			r.badNumber(data[field].Offset(), name, text, err)
		}
		return value, text != ""
	}
	x, hasX := coordinate(roleX, "x")
	y, hasY := coordinate(roleY, "y")
	if !hasX || !hasY {
		return core.Point{}, false
	}
	return p.turn(core.Point{X: x, Y: y}), true
}

// isNaN recognises what networkx, igraph and R write for a missing number.
func isNaN(text string) bool {
	return strings.EqualFold(strings.TrimLeft(text, "+-"), "nan") || text == "NA"
}

func statedSize(data *fields) (size core.Size, stated bool) {
	size = core.Size{W: hintOr(data.text(roleWidth), 0), H: hintOr(data.text(roleHeight), 0)}
	return size, size.W > 0 && size.H > 0
}

func (p plain) readNode(r *reader, data *fields, n *core.Node) {
	r.readBareNode(data, n, r.usualNodeLook())
	if pos, placed := p.readPosition(r, data); placed {
		n.Pos, n.Placement = pos, core.Pinned
	}
}

func (p plain) readGroup(r *reader, data *fields, g *core.Group) {
	r.readBareGroup(data, g)
	pos, placed := p.readPosition(r, data)
	if size, stated := statedSize(data); placed && stated {
		g.Frame = boxAround(pos, size).frame()
		placeTitleOnTop(g)
	}
}

func (p plain) readEdge(r *reader, data *fields, i int) {
	e := &r.drawing.Edges[i]
	if r.readBareEdge(data, i); !data[roleBends].Exists() || isNaN(data.text(roleBends)) {
		return
	}
	bends := p.readBends(r, data[roleBends])
	tail, head := endsOf(r.drawing, i)
	switch {
	case !tail.isGroup && !tail.placed || !head.isGroup && !head.placed:
	case !tail.isGroup && !head.isGroup:
		e.Route = line{tail.centre, head.centre, bends}.polyline(tail, head)
	case len(bends) > 0:
		// There are no ports, so the outermost bend is where the edge meets a group.
		e.Route = &core.Route{Points: bends}
	}
}

// readBends reads "x y x y", or "x,y x,y" where that cannot be numbers with decimal commas.
func (p plain) readBends(r *reader, data element) (bends []core.Point) {
	text := data.Text()
	if strings.Contains(text, ".") || strings.ContainsAny(text, "([") || len(strings.Fields(text))%2 == 1 {
		text = strings.NewReplacer(",", " ", "(", " ", ")", " ", "[", " ", "]", " ", ";", " ").Replace(text)
	}
	var numbers []float64
	for word := range strings.FieldsSeq(text) {
		value, err := parseCoordinate(word)
		if err != nil {
			r.badNumber(data.Offset(), "in bends,", word, err)
		}
		numbers = append(numbers, value)
	}
	if len(numbers)%2 == 1 {
		r.fail(data.Offset(), "bends holds %d numbers, but each bend needs an x and a y", len(numbers))
		return nil
	}
	for pair := range slices.Chunk(numbers, 2) {
		bends = append(bends, p.turn(core.Point{X: pair[0], Y: pair[1]}))
	}
	return bends
}
