package dot

import (
	"math"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// A portKey names a field of a node. The name of a table's cell is folded to lower case.
type portKey struct {
	node   int
	name   string
	folded bool
}

// compass holds the direction of each compass point.
var compass = map[string]core.Point{
	"n": {Y: 1}, "ne": {X: 1, Y: 1}, "e": {X: 1}, "se": {X: 1, Y: -1},
	"s": {Y: -1}, "sw": {X: -1, Y: -1}, "w": {X: -1}, "nw": {X: -1, Y: 1},
}

var compassSides = map[string]core.Compass{
	"n": core.North, "ne": core.NorthEast, "e": core.East, "se": core.SouthEast,
	"s": core.South, "sw": core.SouthWest, "w": core.West, "nw": core.NorthWest,
}

// addPort notes the port of a field, unless an earlier field has its name.
func (g *graphReader) addPort(v int, f *label.Field) {
	if f.Port == "" {
		return
	}
	k := portKey{v, f.Port, f.Look != nil}
	if k.folded {
		k.name = strings.ToLower(k.name)
	}
	if g.ports == nil {
		g.ports = map[portKey]core.Rect{}
	}
	if _, taken := g.ports[k]; !taken {
		g.ports[k] = f.Box
	}
}

// readPort returns the field or the point that a port names, and its side. One that names nothing is the whole node.
func (g *graphReader) readPort(k key, v int) (*core.Rect, core.Compass) {
	if !g.attrs.has(k) {
		return nil, core.AnySide
	}
	name, point, _ := strings.Cut(g.attrs.get(k), ":")
	box, isField := g.ports[portKey{v, name, false}]
	if !isField {
		box, isField = g.ports[portKey{v, strings.ToLower(name), true}]
	}
	if !isField && name != "" {
		point = name
	}
	way, pointed := compass[point]
	if !pointed && point != "" && point != "c" && point != "_" {
		g.report(core.SeverityWarning, g.attrs.at[k], "node %.40q has no port %.40q", g.drawing.Nodes[v].ID, point)
	}
	switch {
	case isField && !pointed:
		return &box, core.AnySide
	case isField:
		p := core.Point{
			X: (box.Min.X*(1-way.X) + box.Max.X*(1+way.X)) / 2,
			Y: (box.Min.Y*(1-way.Y) + box.Max.Y*(1+way.Y)) / 2,
		}
		return &core.Rect{Min: p, Max: p}, compassSides[point]
	case pointed:
		p := compassPoint(&g.drawing.Nodes[v], way)
		return &core.Rect{Min: p, Max: p}, compassSides[point]
	}
	return nil, core.AnySide
}

// compassPoint is where the outline of n meets the line from its centre to a side or corner of its box.
func compassPoint(n *core.Node, way core.Point) core.Point {
	corners := (&core.Node{Shape: n.Shape, Outline: n.Outline, Size: core.Size{W: 2, H: 2}}).Corners()
	cross := func(p, q core.Point) float64 { return p.X*q.Y - p.Y*q.X }
	reach := 1 / math.Hypot(way.X, way.Y)
	for i, p := range corners {
		q := corners[(i+1)%len(corners)]
		if before, after := cross(p, way), cross(way, q); before >= 0 && after >= 0 && before+after > 0 {
			reach = cross(p, q) / (before + after)
		}
	}
	return core.Point{X: way.X * reach * n.Size.W / 2, Y: way.Y * reach * n.Size.H / 2}
}
