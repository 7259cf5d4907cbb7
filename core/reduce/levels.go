package reduce

import (
	"context"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A LevelGraph asks for a drawing without crossings in which the vertices of
// each level share a height, and every edge rises. Its n vertices are the
// numbers 0 to n-1, each on one level.
//
// It is an instance of Partial Level Planarity and, if no vertex is unordered,
// of Ordered Level Planarity.
type LevelGraph struct {
	Levels []Level // from the bottom up
	Edges  []LevelEdge
}

// A Level lists the vertices of one height.
type Level struct {
	// Ordered must lie from left to right, and Unordered anywhere among them.
	Ordered, Unordered []int
}

// A LevelEdge is an edge of a [LevelGraph]. Its ranks are those of a [core.Edge].
type LevelEdge struct {
	Tail, Head      int
	OutRank, InRank core.Rank
}

// FromOrderedLevels returns an equivalent drawing of the same graph, with every
// node pinned, a row for each level, and no edge drawn (Lemma th:equivalence,
// first part). No vertex may be unordered. It takes linear time.
func FromOrderedLevels(g *LevelGraph) (*core.Drawing, error) {
	for i, level := range g.Levels {
		if len(level.Unordered) > 0 {
			return nil, refuse(core.Position{}, "vertex %d of level %d is unordered", level.Unordered[0], i)
		}
	}
	in, err := g.onGrid()
	if err != nil {
		return nil, err
	}
	return drawingOf(in, nil), nil
}

// ToOrderedLevels returns an equivalent level graph, with a vertex for each
// node and a level for each row (Lemma th:equivalence, second part). Every node
// must be pinned, every edge must lead to a higher row, and none may be drawn;
// see [NoEdges]. It takes O(n log n) time.
func ToOrderedLevels(ctx context.Context, d *core.Drawing) (*LevelGraph, error) {
	m, err := modelOf(ctx, d)
	if err != nil {
		return nil, err
	}
	if v := slices.Index(m.Instance.Pinned, false); v >= 0 {
		return nil, refuse(d.Nodes[v].Source, "node %q is not pinned", d.Nodes[v].ID)
	}
	g := &LevelGraph{}
	for i, e := range d.Edges {
		tail, head := d.Nodes[e.Tail].ID, d.Nodes[e.Head].ID
		switch {
		case d.Drawn(i):
			return nil, refuse(e.Source, "the edge from %q to %q is drawn", tail, head)
		case e.Tail == e.Head:
			continue
		case m.Instance.Pos[e.Tail].Y >= m.Instance.Pos[e.Head].Y:
			return nil, refuse(e.Source, "the edge from %q to %q cannot rise", tail, head)
		}
		g.Edges = append(g.Edges, LevelEdge{e.Tail, e.Head, e.OutRank, e.InRank})
	}
	rows := m.Instance.Rows()
	g.Levels = make([]Level, rows.Len())
	for r := range g.Levels {
		for _, v := range rows.Of(int32(r)) {
			g.Levels[r].Ordered = append(g.Levels[r].Ordered, int(v))
		}
	}
	return g, nil
}

// FromPartialLevels returns an equivalent drawing with every node pinned and no
// edge drawn (the reduction of Theorem th:UPE-FUE-hard). It takes linear time.
//
// Each of the n vertices v becomes an edge from node v, below its level, to
// node n+v, above it. The ordered vertices of a level share two rows, which
// keeps their order. An unordered one has two heights to itself, so its edge
// can cross the level anywhere. Connected graphs stay connected, and ranks that
// fix the embedding still do.
func FromPartialLevels(g *LevelGraph) (*core.Drawing, error) {
	in, err := g.onGrid()
	if err != nil {
		return nil, err
	}
	reach := make([]float64, in.Order())
	for _, level := range g.Levels {
		for _, v := range level.Ordered {
			reach[v] = 1
		}
		for i, v := range level.Unordered {
			reach[v] = float64(i + 2)
		}
	}
	splitPins(in, reach, false)
	return drawingOf(in, nil), nil
}

// onGrid pins the vertices at whole coordinates, with room above and below each
// level for as many heights as it has unordered vertices, and one more.
func (g *LevelGraph) onGrid() (*instance.Instance, error) {
	in := &instance.Instance{}
	for _, level := range g.Levels {
		for range len(level.Ordered) + len(level.Unordered) {
			in.AddFree()
		}
	}
	isVertex := func(v int) bool { return 0 <= v && v < in.Order() }
	floor := 0
	for _, level := range g.Levels {
		room := len(level.Unordered) + 2
		for x, v := range slices.Concat(level.Ordered, level.Unordered) {
			if !isVertex(v) || in.Pinned[v] {
				return nil, refuse(core.Position{}, "the levels must list each of 0 to %d once, so %d is one too many", in.Order()-1, v)
			}
			in.Pinned[v], in.Pos[v] = true, geom.Pt(float64(x), float64(floor+room))
		}
		floor += 2 * room
	}
	for i, e := range g.Edges {
		if !isVertex(e.Tail) || !isVertex(e.Head) || in.Pos[e.Tail].Y >= in.Pos[e.Head].Y {
			return nil, refuse(core.Position{}, "edge %d does not lead from one level to a higher one", i)
		}
		in.Edges = append(in.Edges, instance.Edge{
			Tail: int32(e.Tail), Head: int32(e.Head), OutRank: denseRank(e.OutRank), InRank: denseRank(e.InRank),
		})
	}
	return in, nil
}
