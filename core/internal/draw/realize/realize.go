// Package realize turns a plan into coordinates.
//
// It keeps the plan's embedding and chooses the heights again. Then, on the
// horizontal line through each vertex, the free things next to that vertex go
// between the fixed ones in the plan's order. Straight pieces between such lines
// lie in convex regions in one order, so they cannot cross. The result is always
// valid with nodes as points; package sketch makes it pretty.
package realize

import (
	"context"
	"errors"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// mostKnots bounds the memory of one drawing to about a gigabyte. Tests lower it.
var mostKnots = 20_000_000

// ErrTooLarge is returned for a plan whose edges would need too many bends.
var ErrTooLarge = errors.New("the drawing would need more than 20 million bends")

// Wishes say how the drawing should look where the plan leaves a choice.
type Wishes struct {
	// Pos and Half are the wished position and half the size of each vertex's box.
	Pos, Half []geom.Point
	// NodeGap and RowGap are the room between boxes, and Clearance the room beside an edge.
	NodeGap, RowGap, Clearance float64
}

// A Drawing has a position for each vertex and the bends of each free edge.
type Drawing struct {
	Pos   []geom.Point
	Bends [][]geom.Point
}

// Draw realises a plan that passes [plan.Check]. It costs O((n + b) log n) for b bends.
func Draw(ctx context.Context, in *instance.Instance, p *plan.Plan, w Wishes) (*Drawing, error) {
	g := graph{in, in.Incoming(), in.Outgoing()}
	order := tighten(g, p)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	heights := chooseHeights(g, order, w)
	net, err := weave(ctx, g, order, heights, w)
	if err != nil {
		return nil, err
	}
	if err := net.relax(ctx); err != nil {
		return nil, err
	}
	return net.drawing(g, heights), nil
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
	if int(it) < g.Order() {
		return nil
	}
	return &g.Edges[int(it)-g.Order()]
}

func (g graph) fixed(it item) bool {
	if e := g.edgeOf(it); e != nil {
		return e.Drawn
	}
	return g.Pinned[it]
}
