package dot

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

func (g *graphReader) readEdges() error {
	for i, from := range g.Edges {
		g.list = g.EdgeAttrs(g.list[:0], i)
		a := g.attrs.reset().add(g.file, g.list, allKeys)
		e := &g.drawing.Edges[i]
		e.ID, e.Tail, e.Head, e.Undirected = a.get(kID), int(from.Tail), int(from.Head), !g.Directed
		e.Source = g.position(from.At)
		e.TailArrow, e.HeadArrow = arrowsOf(a, g.Directed)
		if a.given.empty() {
			continue
		}
		if err := errors.Join(g.readRoute(e), g.readRank(kOut, &e.OutRank), g.readRank(kIn, &e.InRank)); err != nil {
			return err
		}
		e.TailPort, e.HeadPort = g.readPort(kTailport, e.Tail), g.readPort(kHeadport, e.Head)
		e.TailGroup, e.HeadGroup = g.readFrameEnd(kLtail, e.Tail, e.Head), g.readFrameEnd(kLhead, e.Head, e.Tail)
		var align core.Alignment
		if text, place := edgeLabelKeys(a); a.has(text) {
			e.Label, align = g.readLabel(text, place, edgeNames(g.drawing, e))
		}
		if a.has(kTaillabel) || a.has(kHeadlabel) {
			e.EndLabels = &core.EndLabels{Tail: g.endLabel(kTaillabel, e), Head: g.endLabel(kHeadlabel, e)}
		}
		e.Style = g.styles.of(a, edgeKind, align)
	}
	return nil
}

func (g *graphReader) endLabel(k key, e *core.Edge) string {
	if content, _ := g.labelContent(k, edgeNames(g.drawing, e)); content != nil {
		return content.Text()
	}
	return ""
}

// edgeLabelKeys returns the attributes that hold and place the label of an edge.
func edgeLabelKeys(a *attrs) (text, place key) {
	if !a.has(kLabel) && a.has(kXlabel) {
		return kXlabel, kXlp
	}
	return kLabel, kLp
}

func edgeNames(d *core.Drawing, e *core.Edge) *label.Names {
	return &label.Names{Graph: d.ID, Tail: d.Nodes[e.Tail].ID, Head: d.Nodes[e.Head].ID, Operator: operator(!e.Undirected)}
}

func operator(directed bool) string {
	if directed {
		return "->"
	}
	return "--"
}

func (g *graphReader) readRoute(e *core.Edge) error {
	pos := g.attrs.get(kPos)
	if trimBlanks(pos) == "" {
		return nil
	}
	var err error
	if e.Route, err = g.routes.read(pos); errors.Is(err, errNoSpline) {
		g.warn(kPos, err.Error())
		return nil
	} else if err != nil {
		return g.badValue(kPos, err)
	}
	e.Loose, g.routed = g.attrs.flag(kFree), true
	return nil
}

var errNoRank = errors.New("is not a whole number of at most nine digits")

func (g *graphReader) readRank(k key, rank *core.Rank) error {
	if !g.attrs.has(k) {
		return nil
	}
	v, err := strconv.ParseInt(strings.TrimSpace(g.attrs.get(k)), 10, 32)
	if err != nil {
		return g.badValue(k, errNoRank)
	}
	*rank = core.Rank{Value: int32(v), Valid: true}
	return nil
}

// readFrameEnd returns the cluster at whose frame an edge ends. It must hold that end and not the other.
func (g *graphReader) readFrameEnd(k key, end, other int) core.GroupID {
	if !g.attrs.has(k) || !g.root.flag(kCompound) {
		return core.NoGroup
	}
	d, group := g.drawing, g.groups[g.attrs.get(k)]
	if group == core.NoGroup || !within(d, d.Nodes[end].Group, group) || within(d, d.Nodes[other].Group, group) {
		return core.NoGroup
	}
	return group
}

// A portKey names a field of a node.
type portKey struct {
	node int
	name string
}

// compass holds the direction of each compass point.
var compass = map[string]core.Point{
	"n": {Y: 1}, "ne": {X: 1, Y: 1}, "e": {X: 1}, "se": {X: 1, Y: -1},
	"s": {Y: -1}, "sw": {X: -1, Y: -1}, "w": {X: -1}, "nw": {X: -1, Y: 1},
}

// readPort returns the field or the point that a port names. One that names nothing is the whole node.
func (g *graphReader) readPort(k key, v int) *core.Rect {
	if !g.attrs.has(k) {
		return nil
	}
	name, point, _ := strings.Cut(g.attrs.get(k), ":")
	box, isField := g.ports[portKey{v, name}]
	if !isField && name != "" {
		point = name
	}
	way, pointed := compass[point]
	switch {
	case isField && !pointed:
		return &box
	case isField:
		p := core.Point{
			X: (box.Min.X*(1-way.X) + box.Max.X*(1+way.X)) / 2,
			Y: (box.Min.Y*(1-way.Y) + box.Max.Y*(1+way.Y)) / 2,
		}
		return &core.Rect{Min: p, Max: p}
	case pointed:
		p := compassPoint(&g.drawing.Nodes[v], way)
		return &core.Rect{Min: p, Max: p}
	}
	return nil
}

// compassPoint is where the outline of n meets the line from its centre to a side or corner of its box.
func compassPoint(n *core.Node, way core.Point) core.Point {
	corners := (&core.Node{Shape: n.Shape, Size: core.Size{W: 2, H: 2}}).Corners()
	reach := 1.0
	if corners == nil {
		reach /= math.Hypot(way.X, way.Y)
	}
	for i, p := range corners {
		out := normal(p, corners[(i+1)%len(corners)])
		if speed := out.X*way.X + out.Y*way.Y; speed > 0 {
			reach = min(reach, (out.X*p.X+out.Y*p.Y)/speed)
		}
	}
	return core.Point{X: way.X * reach * n.Size.W / 2, Y: way.Y * reach * n.Size.H / 2}
}
