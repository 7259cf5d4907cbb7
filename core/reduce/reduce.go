// Package reduce holds the reductions of Da Lozzo, Di Battista and Frati,
// "Extending Upward Planar Graph Drawings" (arXiv:1902.06575). Each turns an
// instance into one of linear size that has the same answer.
//
// A drawing is read as the paper's instance. Its direction must be [core.Up],
// its nodes count as points, and its drawn part must itself be upward planar;
// anything else is a [*core.InputError]. A result keeps the ids and indices of
// the nodes, adds new nodes after them, and carries the edges' ranks along. It
// has no sizes, labels, groups or loops, and its edges are numbered anew.
package reduce

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/upe/upe/core"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

func refuse(at core.Position, format string, args ...any) error {
	return &core.InputError{Source: at, Cause: fmt.Sprintf(format, args...)}
}

// modelOf returns the instance of d, with d's nodes first and a pin for each bend.
func modelOf(ctx context.Context, d *core.Drawing) (*arrange.Model, error) {
	f, err := skeletonOf(d)
	if err != nil {
		return nil, err
	}
	m, err := arrange.Build(ctx, f)
	if errors.Is(err, arrange.ErrTangled) {
		return nil, refuse(core.Position{}, "%v", err)
	} else if err != nil {
		return nil, err
	}
	if len(m.Flaws) == 0 {
		return m, nil
	}
	flaw := m.Flaws[0]
	var source core.Position
	if e := flaw.Edges[0]; e >= 0 {
		source = d.Edges[e].Source
	} else if v := flaw.Nodes[0]; v >= 0 {
		source = d.Nodes[v].Source
	}
	return nil, refuse(source, "the drawn part is not upward planar at (%g, %g)", flaw.At.X, flaw.At.Y)
}

// skeletonOf returns the points and lines of d.
func skeletonOf(d *core.Drawing) (*figure.Figure, error) {
	if d.Direction != core.Up {
		return nil, refuse(core.Position{}, "the drawing's direction must be %q, not %q", core.Up, d.Direction)
	}
	f := &figure.Figure{Nodes: make([]figure.Node, len(d.Nodes)), Edges: make([]figure.Edge, len(d.Edges))}
	for v, n := range d.Nodes {
		if n.Placement == core.Pinned && outOfRange(n.Pos) {
			return nil, refuse(n.Source, "the position of node %q is out of range", n.ID)
		}
		f.Nodes[v] = figure.Node{Pos: geom.Point(n.Pos), Pinned: n.Placement == core.Pinned}
	}
	for i, e := range d.Edges {
		if min(e.Tail, e.Head) < 0 || max(e.Tail, e.Head) >= len(d.Nodes) {
			return nil, refuse(e.Source, "edge %d does not join two nodes", i)
		}
		f.Edges[i] = figure.Edge{Tail: int32(e.Tail), Head: int32(e.Head), OutRank: denseRank(e.OutRank), InRank: denseRank(e.InRank)}
		if !d.Drawn(i) {
			continue
		}
		if slices.ContainsFunc(e.Route.Points, outOfRange) {
			return nil, refuse(e.Source, "the route of edge %d is out of range", i)
		}
		f.Edges[i].Drawn = true
		path := d.Path(i)
		for k := 1; k < len(path)-1; k++ {
			f.Edges[i].Route.Points = append(f.Edges[i].Route.Points, geom.Point(path[k]))
		}
	}
	return f, nil
}

func outOfRange(p core.Point) bool { return !(math.Abs(p.X) <= 1e9 && math.Abs(p.Y) <= 1e9) }

func denseRank(r core.Rank) int32 {
	if !r.Valid {
		return instance.NoRank
	}
	return max(r.Value, instance.NoRank+1)
}

func publicRank(r int32) core.Rank {
	if r == instance.NoRank {
		return core.Rank{}
	}
	return core.Rank{Value: r, Valid: true}
}

// drawingOf names the first vertices after the given nodes, and the others by
// numbers that none of those uses.
func drawingOf(in *instance.Instance, named []core.Node) *core.Drawing {
	d := &core.Drawing{Direction: core.Up, Nodes: make([]core.Node, in.Order()), Edges: make([]core.Edge, len(in.Edges))}
	taken := make(map[string]bool, len(named))
	for v, n := range named {
		d.Nodes[v].ID, taken[n.ID] = n.ID, true
	}
	for v, number := len(named), len(named); v < in.Order(); number++ {
		if id := strconv.Itoa(number); !taken[id] {
			d.Nodes[v].ID = id
			v++
		}
	}
	for v, pinned := range in.Pinned {
		if pinned {
			d.Nodes[v].Pos, d.Nodes[v].Placement = core.Point(in.Pos[v]), core.Pinned
		}
	}
	for i, e := range in.Edges {
		d.Edges[i] = core.Edge{Tail: int(e.Tail), Head: int(e.Head), OutRank: publicRank(e.OutRank), InRank: publicRank(e.InRank)}
		if e.Drawn {
			d.Edges[i].Route = &core.Route{}
		}
	}
	return d
}

// splitPins makes each pin v the lower end of a new edge, whose upper end takes
// over the edges that left v. Both ends lie reach[v] from where v was.
func splitPins(in *instance.Instance, reach []float64, drawn bool) {
	upper, edges := make([]int32, in.Order()), len(in.Edges)
	for v := range int32(len(upper)) {
		if upper[v] = v; in.Pinned[v] {
			upper[v] = in.AddPin(in.Pos[v].Add(geom.Pt(0, reach[v])))
			in.Pos[v].Y -= reach[v]
			e := in.AddEdge(v, upper[v])
			in.Edges[e].Drawn = drawn
		}
	}
	for e := range edges {
		in.Edges[e].Tail = upper[in.Edges[e].Tail]
	}
}
