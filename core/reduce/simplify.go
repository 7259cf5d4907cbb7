package reduce

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/core/internal/decide/st/edgepins"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/instance"
)

// NoEdges returns an equivalent drawing in which no edge is drawn (the paper's
// Lemma le:no-edges). Each drawn edge becomes a path through new pins on its
// route, so no source, sink or free node is added.
//
// With bends counted as pins, it adds at most two pins for each pin and one for
// each drawn segment, in O(n log n) time. Pins keep their place, unless a new
// one would lie too close to tell apart: then they move right by as much.
func NoEdges(ctx context.Context, d *core.Drawing) (*core.Drawing, error) {
	m, err := withoutEdges(ctx, d)
	if err != nil {
		return nil, err
	}
	return drawingOf(m.Instance, d.Nodes), nil
}

// leastGap is a distance at which the core takes two coordinates to differ.
func leastGap(m *arrange.Model) float64 { return 4 * m.Tolerance }

func withoutEdges(ctx context.Context, d *core.Drawing) (*arrange.Model, error) {
	m, err := modelOf(ctx, d)
	if err != nil {
		return nil, err
	}
	in := m.Instance
	out := &instance.Instance{Pinned: slices.Clone(in.Pinned), Pos: slices.Clone(in.Pos), Edges: slices.Clone(in.Edges)}
	// Each edge keeps its last piece, and sheds the others from below.
	subdivide := func(e int32, y float64) int32 {
		v := out.AddPin(geom.Pt(geom.XAt(in.Pos[in.Edges[e].Tail], in.Pos[in.Edges[e].Head], y), y))
		lower := out.AddEdge(out.Edges[e].Tail, v)
		out.Edges[lower].OutRank = out.Edges[e].OutRank
		out.Edges[e].Tail, out.Edges[e].OutRank = v, instance.NoRank
		return v
	}
	err = edgepins.Sweep(ctx, in, in.Rows(), func(y float64, row []edgepins.Stop) {
		x := math.Inf(-1)
		for _, stop := range row {
			v := stop.Vertex()
			if !stop.IsPin() {
				v = subdivide(stop.Edge(), y)
			}
			x = max(out.Pos[v].X, x+leastGap(m))
			out.Pos[v].X = x
		}
	})
	for e := range out.Edges {
		out.Edges[e].Drawn = false
	}
	m.Instance = out
	return m, err
}

// DistinctHeights returns an equivalent drawing in which no two pins share a
// height (Lemma le:no-vertices-sameY). After [NoEdges], each pin becomes the
// lower end of a short upright drawn edge, and those of a row differ in length.
//
// That doubles the pins and adds an edge for each, in O(n log n) time. It is an
// error if two rows lie so close that the new heights could not be told apart.
func DistinctHeights(ctx context.Context, d *core.Drawing) (*core.Drawing, error) {
	m, err := withoutEdges(ctx, d)
	if err != nil {
		return nil, err
	}
	in := m.Instance
	rows, reach := in.Rows(), make([]float64, in.Order())
	height := func(r int32) float64 { return in.Pos[rows.Of(r)[0]].Y }
	for r := range int32(rows.Len()) {
		room := 72.0
		if r > 0 {
			room = min(room, height(r)-height(r-1))
		}
		if int(r+1) < rows.Len() {
			room = min(room, height(r+1)-height(r))
		}
		step := room / float64(3*len(rows.Of(r)))
		if step < leastGap(m) {
			return nil, refuse(core.Position{}, "the row at y = %g has too little room to give each pin its own height", height(r))
		}
		for i, v := range rows.Of(r) {
			reach[v] = float64(i+1) * step
		}
	}
	splitPins(in, reach, true)
	return drawingOf(in, d.Nodes), nil
}
