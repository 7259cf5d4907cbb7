package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// shove tries to straighten edge e by moving one of its ends across, together with the free nodes that are in its way.
func (p *placer) shove(e int32) bool {
	if w := p.wires[e]; w == nil || len(w.points) < 4 || p.edge(e).Loop() {
		return false
	}
	for _, side := range [2]int{1, 0} {
		if party, places := p.shoved(p.endOf(e, side), p.node(p.endOf(e, 1-side)).Pos.X); len(party) > 1 && p.tryMove(party, places) {
			return true
		}
	}
	return false
}

// shoved returns the nodes that must move for node v to stand at some x, with their new places, or nil if they are many or may not.
func (p *placer) shoved(v int32, x float64) (party []int32, places []geom.Point) {
	const mostNodes, furthest = 4, 1.5
	way := math.Copysign(1, x-p.node(v).Pos.X)
	if math.Abs(x-p.node(v).Pos.X) > furthest*p.Unit {
		return nil, nil
	}
	for party, places = []int32{v}, []geom.Point{{X: x, Y: p.node(v).Pos.Y}}; len(party) <= mostNodes; {
		if !p.isFree(v) || p.node(v).Column != 0 {
			break
		}
		at, next := places[len(places)-1], int32(-1)
		p.near = p.NodesIn(p.near[:0], p.Cover(v).Union(geom.Around(at, p.Room(v).Add(geom.Pt(0.9*p.NodeGap, 0)))))
		for _, u := range p.near {
			if ahead := way * (p.node(u).Pos.X - p.node(v).Pos.X); ahead > 0 && !slices.Contains(party, u) && (next < 0 || way*(p.node(u).Pos.X-p.node(next).Pos.X) < 0) {
				next = u
			}
		}
		if next < 0 {
			return party, places
		}
		x = p.Round(geom.Pt(at.X+way*(p.Room(v).X+p.NodeGap+p.Room(next).X), 0)).X
		v, party, places = next, append(party, next), append(places, geom.Pt(x, p.node(next).Pos.Y))
	}
	return nil, nil
}
