package square

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// confine adds a piece to a spread, with its wish and the walls on either side of it.
func (r *router) confine(s *spread, p *piece, along axis) {
	const furthest = 3 // in units
	w, across, index := r.wires[p.edge], along.other(), int32(len(s.limits))
	limit, wish := around(p.at, furthest*r.Unit), p.at
	if w.steps(p.index) {
		limit = limit.within(across.span(geom.Span(w.points[p.index-1], w.points[p.index+2])))
	} else if len(w.points) > 2 && p.gates == [2]*gate{} {
		limit = around(p.at, r.Unit)
	}
	narrowest, stays := math.Inf(1), false
	for _, g := range p.gates {
		if g != nil && g.length() < narrowest {
			narrowest, wish = g.length(), g.ideal
		}
		if g != nil {
			limit, stays = limit.within(g.span), stays || g.ideal == p.at && (g.pointed || len(w.points) == 2 && !r.twinned(p.edge))
		}
	}
	if stays || !limit.holds(p.at) {
		limit = span{p.at, p.at}
	}
	s.limits, s.wishes = append(s.limits, limit), append(s.wishes, wish)

	run, seen := p.run.grow(r.pitch()/2), limit.grow(max(r.stub(p.edge, 0), r.stub(p.edge, 1))+max(p.label[0], p.label[1]))
	obstacles := r.survey(p.edge, geom.Span(along.point(run.low, seen.low), along.point(run.high, seen.high)))
	var below, above []link
	for i := 0; i < len(obstacles) && limit.length() > 0; i++ {
		o := &obstacles[i]
		shadow, meets := o.shadow(along, run)
		if meets && shadow.holds(p.at) {
			shadow, meets = o.shadow(along, p.run)
		}
		if o.kind == wireLine || !meets || shadow.holds(p.at) {
			continue
		}
		wanted := r.reach(p.edge, o)
		if p.gates != [2]*gate{} && o.kind != fixedLine {
			wanted = min(wanted, r.Clearance/2)
		}
		if shadow.high < p.at {
			below = addWall(below, link{wall, index, shadow.high, p.at - shadow.high, wanted + p.label[0]})
		} else {
			above = addWall(above, link{index, wall, shadow.low, shadow.low - p.at, wanted + p.label[1]})
		}
	}
	s.links = append(append(s.links, below...), above...)
}

// addWall adds to the links on one side of a piece, and keeps only those that no other makes needless.
func addWall(links []link, l link) []link {
	covers := func(a, b link) bool { return a.gap <= b.gap && a.gap-a.wanted <= b.gap-b.wanted }
	if slices.ContainsFunc(links, func(other link) bool { return covers(other, l) }) {
		return links
	}
	return append(slices.DeleteFunc(links, func(other link) bool { return covers(l, other) }), l)
}

// twinned reports whether another new edge joins the nodes of e.
func (r *router) twinned(e int32) bool {
	v, u := r.edge(e).Tail, r.edge(e).Head
	if len(r.Incidence.At(u)) < len(r.Incidence.At(v)) {
		v, u = u, v
	}
	return slices.ContainsFunc(r.Incidence.At(v), func(f int32) bool { return f != e && r.wires[f] != nil && r.edge(f).Other(v) == u })
}

// shadow returns the range across an axis that an obstacle takes within a range along it, if any.
func (o *obstacle) shadow(along axis, run span) (shadow span, meets bool) {
	across := along.other()
	if run = run.within(along.span(o.Rect)); run.length() < 0 || o.isBox() || along.span(o.Rect).length() == 0 {
		return across.span(o.Rect), run.length() >= 0
	}
	from, to := o.at(across, run.low), o.at(across, run.high)
	return span{min(from, to), max(from, to)}, true
}

// linkNeighbours links each piece to those that it sees below itself.
func (r *router) linkNeighbours(s *spread, pieces []piece) {
	// The skyline holds, in ascending order, where each stretch begins and the latest piece that covers it.
	type stretch struct {
		from  float64
		piece int32
	}
	skyline := []stretch{{math.Inf(-1), wall}}
	find := func(v float64) int {
		i, _ := slices.BinarySearchFunc(skyline, v, func(s stretch, v float64) int { return cmp.Compare(s.from, v) })
		return i
	}
	for i := range int32(len(pieces)) {
		p := &pieces[i]
		run, near := p.run.grow(r.speck()/4), p.run.grow(r.pitch()/2)
		for _, below := range skyline[find(near.low)-1 : find(near.high)] {
			if below.piece != wall {
				if wanted := r.wantedBetween(&pieces[below.piece], p); wanted > max(s.limits[i].low-s.limits[below.piece].high, 0) {
					s.links = append(s.links, link{low: below.piece, high: i, gap: p.at - pieces[below.piece].at, wanted: wanted})
				}
			}
		}
		from, to := find(run.low), find(run.high)
		skyline = slices.Replace(skyline, from, to, stretch{run.low, i}, stretch{run.high, skyline[to-1].piece})
	}
}

// wantedBetween returns the room wished for between two pieces, or zero if they need none.
func (r *router) wantedBetween(low, high *piece) float64 {
	const widest = 2.5 // pitches between the ends on one side of a node
	wanted := r.pitch()
	if e, f := r.edge(low.edge), r.edge(high.edge); low.run.within(high.run).length() < -r.speck() && (e.Tail == f.Tail || e.Head == f.Head) {
		return 0 // the two arms of a fan may be in line
	}
	for i, g := range low.gates {
		for j, h := range high.gates {
			if g != nil && h != nil && g.facing == h.facing && r.endOf(low.edge, i) == r.endOf(high.edge, j) {
				wanted = max(wanted, min(g.length()/float64(r.crowds[r.endOf(low.edge, i)][g.facing]), widest*r.pitch()))
			}
		}
	}
	return wanted + max(low.label[1], high.label[0])
}
