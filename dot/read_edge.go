package dot

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

func (g *graphReader) readEdges() error {
	for i, from := range g.Edges {
		g.list = g.EdgeAttrs(g.list[:0], i)
		a := g.attrs.reset().add(g.file, g.list, allKeys)
		e := &g.drawing.Edges[i]
		e.ID, e.Tail, e.Head, e.Undirected = a.get(kID), int(from.Tail), int(from.Head), !g.Directed
		e.Source = g.position(from.At)
		e.TailArrow, e.HeadArrow = arrowsOf(a, g.Directed)
		if g.lineless && !a.has(kPos) {
			a.set(kStyle, "invis", false)
		}
		if a.given.empty() {
			continue
		}
		if err := errors.Join(g.readRoute(e), g.readRank(kOut, &e.OutRank), g.readRank(kIn, &e.InRank)); err != nil {
			return err
		}
		g.readWishes(e)
		e.TailGroup, e.HeadGroup = g.readFrameEnd(kLtail, e.Tail, e.Head), g.readFrameEnd(kLhead, e.Head, e.Tail)
		g.readEdgeLabels(e)
	}
	return nil
}

// readWishes reads what an edge asks of rows, and how it meets its nodes.
func (g *graphReader) readWishes(e *core.Edge) {
	a := &g.attrs
	e.Unconstrained = a.denies(kConstraint)
	// For dot, both are whole numbers.
	if rows := int(a.number(kMinlen, 1, 0)); rows != 1 {
		e.MinRows = new(rows)
	}
	if weight := math.Floor(a.number(kWeight, 1, 0)); weight != 1 {
		e.Weight = new(weight)
	}
	e.TailPort, e.TailJoint.Side = g.readPort(kTailport, e.Tail)
	e.HeadPort, e.HeadJoint.Side = g.readPort(kHeadport, e.Head)
	e.TailJoint.ToCenter, e.HeadJoint.ToCenter = a.denies(kTailclip), a.denies(kHeadclip)
	// A tail and a head never share a point, even under one name.
	if a.has(kSametail) && e.Tail != e.Head {
		e.TailJoint.Shared = "tail " + a.get(kSametail)
	}
	if a.has(kSamehead) && e.Tail != e.Head {
		e.HeadJoint.Shared = "head " + a.get(kSamehead)
	}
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
