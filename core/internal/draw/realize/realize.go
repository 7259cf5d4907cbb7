// Package realize turns a plan into coordinates.
//
// It keeps the plan's embedding and chooses the heights again. On the level line
// through each vertex, the free vertices then go between the fixed things in the
// plan's order. Last, each free edge is pulled taut through the gaps that are left.
// Straight pieces between such lines lie in convex regions in one order, so they cannot
// cross. The result is always valid with nodes as points; package sketch makes it pretty.
package realize

import (
	"context"
	"errors"
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// MostBends bounds the memory of finishing and verifying a drawing, which is about a kilobyte for each bend.
const MostBends = 500_000

// ErrTooLarge is returned for a plan whose edges would bend too often.
var ErrTooLarge = errors.New("the drawing that was found for it has more than 500,000 bends, which is the limit")

// ErrTooFine is returned where things must lie closer together than floating-point numbers do.
var ErrTooFine = errors.New("the pins leave too little room to tell its coordinates apart; spread them, or move them nearer to the origin")

// Wishes say how the drawing should look where the plan leaves a choice.
type Wishes struct {
	// Pos and Half are the wished position and half the size of each vertex's box.
	Pos, Half []geom.Point
	// NodeGap and RowGap are the room between boxes, and Clearance the room beside an edge.
	NodeGap, RowGap, Clearance float64
	// MostBends, unless zero, is a lower limit than [MostBends] for a caller that has another way to draw.
	MostBends int
}

// A Drawing has a position for each vertex and the bends of each free edge.
type Drawing struct {
	Pos   []geom.Point
	Bends [][]geom.Point
}

// Draw realises a plan that passes [plan.Check]. It takes O(n + b) memory for b bends, and
// O(n log n) time beside the time for each passage of an edge through a gap in which some edge bends.
func Draw(ctx context.Context, in *instance.Instance, p *plan.Plan, w Wishes) (*Drawing, error) {
	g := graph{in, in.Incoming(), in.Outgoing()}
	order := tighten(g, p)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	heights, err := chooseHeights(g, order, w)
	if err != nil {
		return nil, err
	}
	gaps, err := findGaps(ctx, g, order, heights)
	if err != nil {
		return nil, err
	}
	d := &draft{graph: g, ordering: order, Wishes: w, Pos: make([]geom.Point, in.Order())}
	for v, y := range heights {
		if d.Pos[v] = geom.Pt(w.Pos[v].X, y); in.Pinned[v] {
			d.Pos[v] = in.Pos[v]
		}
	}
	if err := d.placeVertices(ctx, gaps); err != nil {
		return nil, err
	}
	bends, err := d.routeEdges(ctx, gaps)
	if err != nil {
		return nil, err
	}
	return &Drawing{Pos: d.Pos, Bends: bends}, nil
}

// A draft is a drawing in the making.
type draft struct {
	graph
	ordering
	Wishes
	// Pos has the final heights, and the wished x until the vertices are placed.
	Pos []geom.Point
}

// A side is a solid thing where it meets a level line.
type side struct {
	x, room float64
	half    float64 // of its height
}

// side returns an item at a height. For none it is infinitely far, to the left for a sign of -1.
func (d *draft) side(it item, y float64, sign int) side {
	if it == none {
		return side{x: math.Inf(sign)}
	}
	if e := d.edgeOf(it); e != nil {
		return side{x: geom.XAt(d.Pos[e.Tail], d.Pos[e.Head], y), room: d.Clearance / 2}
	}
	return side{d.Pos[it].X, d.Half[it].X + d.Clearance/2, d.Half[it].Y}
}

type graph struct {
	*instance.Instance
	in, out instance.Lists
}

// An item is a vertex or an edge. Edges are numbered after the vertices.
type item = int32

const none = -1

func (g graph) items() int { return g.Order() + len(g.Edges) }

func (g graph) edgeItem(e int32) item { return int32(g.Order()) + e }

// edgeOf returns the edge that an item is, or nil for a vertex.
func (g graph) edgeOf(it item) *instance.Edge {
	if g.isVertex(it) {
		return nil
	}
	return &g.Edges[int(it)-g.Order()]
}

func (g graph) isVertex(it item) bool { return int(it) < g.Order() }

// fixed reports whether an item is a pin, a drawn edge or none.
func (g graph) fixed(it item) bool {
	if it == none {
		return true
	}
	if e := g.edgeOf(it); e != nil {
		return e.Drawn
	}
	return g.Pinned[it]
}
