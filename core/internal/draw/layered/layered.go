// Package layered draws figures in which nothing is pinned, in rows.
//
// [Draw] finds rows and their order by heuristics, [Realize] takes them from a solver's
// plan, and [Redraw] from an earlier drawing. All then place and route alike:
//
//	acyclic, orient, embedding, loosen    which way edges run, and what else must lie above what
//	rank                                  a row for each node
//	sheet, walls, order, planar           items in rows, from left to right
//	planarized, reroute, twins            fewer crossings and shorter edges
//	memory                                the same steps, with a price on leaving old places
//	place, heights                        x and y
//	route, level, labels, frames, titles  everything else
//	shelves                               where the parts stand
//
// Work is counted, not timed, so a figure always gets the same drawing. Once the
// context ends, every stage stops improving, and the drawing is still completed.
package layered

import (
	"context"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Draw returns a clone of f with a place for every node, frame and group label,
// and the bends and label of every edge but the loops. Room is left for those, and
// for outside labels, to the right of their nodes. f may have cycles, and need not be planar.
// Flaws counts the crossings, backward edges and pairs of ranks out of order.
func Draw(ctx context.Context, f *figure.Figure) (drawn *figure.Figure, flaws int) {
	return draw(f, split(f), effort{meter: &meter{ctx: ctx}, starts: 4, ordering: 40e6})
}

// DrawThoroughly is [Draw] with many more attempts, for a drawing that will be kept although it has flaws.
func DrawThoroughly(ctx context.Context, f *figure.Figure) (drawn *figure.Figure, flaws int) {
	return draw(f, split(f), thorough(ctx))
}

// DrawAsOne is [Draw] with the same rows for all parts, so that [Redraw] can carry on from it.
func DrawAsOne(ctx context.Context, f *figure.Figure, thoroughly bool) *figure.Figure {
	if len(f.Nodes) == 0 {
		return f.Clone()
	}
	const fewEdges = 50 // for which planarizing takes only a few milliseconds
	e := effort{meter: &meter{ctx: ctx}, starts: 4, ordering: 6e5, planarize: len(f.Edges) <= fewEdges}
	if thoroughly {
		e = thorough(ctx)
	}
	drawn, _ := draw(f, []*part{whole(f)}, e)
	return drawn
}

func thorough(ctx context.Context) effort {
	return effort{meter: &meter{ctx: ctx}, starts: 16, ordering: 6e6, planarize: true}
}

func draw(f *figure.Figure, parts []*part, e effort) (drawn *figure.Figure, flaws int) {
	drawn = sideBySide(f, parts, e, func(p *part, e effort) *sheet {
		height, backward := oriented(p.Figure, nil, e.of(5e6))
		o := newOrderer(newSheet(p.Figure, ranked(p.Figure, height, nil, e), nil, nil), e.of(e.ordering))
		if e.planarize && o.plain() {
			o = o.planarized(e)
			e.ordering /= 4 // little is left for rerouting to find
		} else {
			o.search(e.starts)
			o.finish()
		}
		if p.Lenient && !o.nearlyPlanar(e) {
			o.refine(e)
		}
		flaws += backward + int(o.bestScore.flaws)
		return o.sheet
	})
	return drawn, flaws
}

// Realize is [Draw] without a flaw, given a plan for the model of f. It keeps the
// plan's embedding, unless it finds one with shorter edges or more wishes granted.
func Realize(ctx context.Context, f *figure.Figure, m *arrange.Model, p *plan.Plan) *figure.Figure {
	whole := &plan.Plan{
		Height: instance.Pick(p.Height, m.Vertex[:len(f.Nodes)]), VertexOrder: instance.Pick(p.VertexOrder, m.Vertex[:len(f.Nodes)]),
		EdgeOrder: make([]int32, len(f.Edges)),
	}
	for i := range f.Edges {
		if !f.Edges[i].Loop() {
			whole.EdgeOrder[i] = p.EdgeOrder[m.Edge[i]]
		}
	}
	return sideBySide(f, split(f), effort{meter: &meter{ctx: ctx}, ordering: 20e6}, func(p *part, e effort) *sheet {
		own := &plan.Plan{
			Height: instance.Pick(whole.Height, p.nodes), VertexOrder: instance.Pick(whole.VertexOrder, p.nodes),
			EdgeOrder: instance.Pick(whole.EdgeOrder, p.edges),
		}
		return planarSheet(p.Figure, loosened(p.Figure, own, e), e)
	})
}

// sideBySide draws the parts of f clear of each other. order puts a part into ordered rows.
func sideBySide(f *figure.Figure, parts []*part, e effort, order func(*part, effort) *sheet) *figure.Figure {
	zoom := zoomFor(f)
	rooms, gap := make([]geom.Rect, len(parts)), geom.Point{}
	for i, p := range parts {
		p.enlarge(zoom)
		e.share = float64(len(p.Nodes)+len(p.Edges)) / float64(len(f.Nodes)+len(f.Edges))
		s := order(p, e)
		rooms[i], gap = s.layOut(e), geom.Pt(s.nodeGap, s.rowGap)
	}
	drawn := f.Clone()
	for i, shift := range shelve(rooms, gap) {
		parts[i].copyTo(drawn, shift)
	}
	return drawn
}

// layOut gives the sheet's figure its geometry, and returns the room that it takes.
func (s *sheet) layOut(e effort) geom.Rect {
	s.sortFans()
	s.measure()
	s.placeAcross(e)
	s.alignTitles()
	s.placeRows()
	for v := range s.Nodes {
		s.Nodes[v].Pos = geom.Pt(s.items[v].x, s.y[s.items[v].low])
	}
	s.leanLabels()
	s.route()
	s.frameGroups()
	left, right := s.extent()
	room := geom.Span(geom.Pt(left, 0), geom.Pt(right, 0))
	for i := range s.items {
		it := &s.items[i]
		room.Min.Y, room.Max.Y = min(room.Min.Y, s.y[it.low]-it.half), max(room.Max.Y, s.y[it.low]+it.half)
	}
	for k := range s.levels {
		room = room.Union(s.levelBox(&s.levels[k]))
	}
	for _, g := range s.Groups {
		room = room.Union(g.Frame)
	}
	return room
}
