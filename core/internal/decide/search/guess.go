package search

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
)

const (
	// Smoothing ends when all is at rest, or after a number of rounds that falls as
	// the graph grows. Overshooting each step makes it come to rest sooner.
	minRounds, maxRounds = 24, 200
	smoothingWork        = 500_000 // moves of a vertex
	overshoot            = 1.5

	hubPull     = 0.25 // a vertex that pulls less is a hub
	defaultRise = 72   // of an edge, where the pins do not tell
)

// guessPositions puts each free vertex where its neighbours would have it, so
// that every edge rises. Nothing depends on the guess but the time taken and
// the looks.
func guessPositions(g *graph, meter *sat.Meter) []geom.Point {
	pos, rise := slices.Clone(g.Pos), usualRise(g)
	settle(g, pos, rise, meter)
	if x := unfold(g, pos, rise, meter); x != nil {
		// What is left to settle is how far the unfolded graph is off at the pins.
		for v := range pos {
			pos[v].X -= x[v]
		}
		settle(g, pos, rise, meter)
		for v := range pos {
			pos[v].X += x[v]
		}
	}
	for v, pinned := range g.Pinned {
		if pinned {
			pos[v] = g.Pos[v]
		} else { // vertices with the same neighbours must not lie on one another's edges
			pos[v].X += (float64(uint32(v)*0x9e3779b9)/math.MaxUint32 - 0.5) * rise / 64
		}
	}
	makeRise(g, pos, rise)
	return pos
}

// settle moves each free vertex toward the mean x of its neighbours, one rise
// above its tails and below its heads.
func settle(g *graph, pos []geom.Point, rise float64, meter *sat.Meter) {
	free := spread(g, pos, rise)
	rounds := min(maxRounds, minRounds+smoothingWork/(1+len(free)))
	for moved := rise; rounds > 0 && moved > rise/200 && meter.Spend(3*len(free)); rounds-- {
		moved = 0
		for _, v := range free {
			var sum geom.Point
			total := 0.0
			for e := range g.at(v) {
				w := g.across(e, v)
				sum, total = sum.Add(g.placeFrom(w, e, pos, rise).Scale(g.pull(w))), total+g.pull(w)
			}
			if total > 0 {
				step := sum.Scale(1 / total).Sub(pos[v])
				pos[v], moved = pos[v].Add(step.Scale(overshoot)), max(moved, math.Abs(step.X), math.Abs(step.Y))
			}
		}
	}
}

// placeFrom returns where v would have the other end of its edge e.
func (g *graph) placeFrom(v, e int32, pos []geom.Point, rise float64) geom.Point {
	if v == g.Edges[e].Head {
		rise = -rise
	}
	return pos[v].Add(geom.Pt(0, rise))
}

// pull is the weight of v in the guess for its neighbours. Those of a hub must
// spread out, so it says little about where any one of them lies.
func (g *graph) pull(v int32) float64 {
	const usualDegree = 6
	share := min(1, usualDegree/float64(len(g.in.Of(v))+len(g.out.Of(v))))
	return share * share
}

// usualRise returns the median rise of the edges between pins, with the pieces
// of a curve taken together; failing those, the mean gap between rows.
func usualRise(g *graph) float64 {
	const enough = 1000
	bend := func(v int32) bool {
		in, out := g.in.Of(v), g.out.Of(v)
		return len(in) == 1 && len(out) == 1 && g.Edges[in[0]].Drawn && g.Edges[out[0]].Drawn
	}
	var rises []float64
	for _, e := range g.Edges {
		if !g.Pinned[e.Tail] || !g.Pinned[e.Head] || bend(e.Tail) {
			continue
		}
		top := e.Head
		for bend(top) {
			top = g.Edges[g.out.Of(top)[0]].Head
		}
		if rises = append(rises, g.Pos[top].Y-g.Pos[e.Tail].Y); len(rises) == enough {
			break
		}
	}
	if len(rises) > 0 {
		slices.Sort(rises)
		return rises[len(rises)/2]
	}
	if top := int32(g.rows.Len() - 1); top > 0 {
		return (g.rowY(top) - g.rowY(0)) / float64(top)
	}
	return defaultRise
}

func (g *graph) rowY(r int32) float64 { return g.Pos[g.rows.Of(r)[0]].Y }

// spread places the free vertices outward from the pins, from hubs last, and lists
// them in that order. A component without pins grows from its first vertex, right
// of the rest.
func spread(g *graph, pos []geom.Point, rise float64) (free []int32) {
	reached, right, root := slices.Clone(g.Pinned), 0.0, int32(0)
	var ordinary, hubs []int32
	enqueue := func(v int32) {
		if reached[v], right = true, max(right, pos[v].X); g.pull(v) < hubPull {
			hubs = append(hubs, v)
		} else {
			ordinary = append(ordinary, v)
		}
		if !g.Pinned[v] {
			free = append(free, v)
		}
	}
	pins := chosen(g.Pinned)
	for _, v := range pins {
		enqueue(v)
	}
	for len(pins)+len(free) < g.Order() {
		var v int32
		switch {
		case len(ordinary) > 0:
			v, ordinary = ordinary[0], ordinary[1:]
		case len(hubs) > 0:
			v, hubs = hubs[0], hubs[1:]
		default:
			for reached[root] {
				root++
			}
			pos[root] = geom.Pt(right+rise, 0)
			enqueue(root)
			continue
		}
		for e := range g.at(v) {
			if w := g.across(e, v); !reached[w] {
				pos[w] = g.placeFrom(v, e, pos, rise)
				enqueue(w)
			}
		}
	}
	return free
}

// makeRise moves free vertices as little as it takes for every edge to rise.
func makeRise(g *graph, pos []geom.Point, rise float64) {
	margin := rise / 64
	for _, v := range slices.Backward(g.rising) {
		if !g.Pinned[v] {
			for _, e := range g.out.Of(v) {
				pos[v].Y = min(pos[v].Y, pos[g.Edges[e].Head].Y-margin)
			}
		}
	}
	for _, v := range g.rising {
		if g.Pinned[v] {
			continue
		}
		for _, e := range g.in.Of(v) {
			low, step := pos[g.Edges[e].Tail].Y, margin
			if int(g.ceiling[v]) < g.rows.Len() {
				step = min(step, (g.rowY(g.ceiling[v])-low)/2)
			}
			pos[v].Y = max(pos[v].Y, low+step)
		}
	}
}
