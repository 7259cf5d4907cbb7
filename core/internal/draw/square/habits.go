package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// habits are what the drawn part shows of its author's ways.
type habits struct {
	grid grid
	// flankCost is what it costs, in turns, for a rising edge to end at the left or right side of a box. Below 1 that is worth a turn saved.
	flankCost float64
	// levelCost is what it costs, in turns, for a new node to stand beside its neighbour, and not before or behind it.
	levelCost float64
}

func habitsOf(f *figure.Figure) habits {
	const shunned, unknown, usual = 1.15, 0.8, 0.55
	const rarely, enough = 0.08, 12
	h := habits{grid: gridOf(f), flankCost: unknown, levelCost: 1.5}
	ends, flanks := 0, 0
	for e := range int32(len(f.Edges)) {
		edge := &f.Edges[e]
		if !edge.Drawn || edge.Loop() {
			continue
		}
		if path := visible(f, e); rightAngled(path) {
			if geom.Bounds(path).Half().Y <= slack(path) {
				h.levelCost = 0
			}
			for _, piece := range [2]geom.Point{path[1].Sub(path[0]), path[len(path)-1].Sub(path[len(path)-2])} {
				if ends++; math.Abs(piece.X) > math.Abs(piece.Y) {
					flanks++
				}
			}
		}
	}
	if float64(flanks) > rarely*float64(ends) {
		h.flankCost = usual
	} else if ends >= enough {
		h.flankCost = shunned
	}
	return h
}

// A grid is the points at which an author puts nodes. The zero grid is none.
type grid struct {
	step   float64
	origin geom.Point
	// corner says which point of a node sits on it, in the box from -1 to 1.
	corner geom.Point
}

// gridOf returns the coarsest usual grid that holds the centres of the pinned nodes, or their top left corners.
func gridOf(f *figure.Figure) grid {
	const mostNodes, leastLines, share, tolerance = 500, 6, 0.85, 0.01
	for _, step := range [...]float64{50, 40, 30, 25, 20, 18, 16, 15, 12, 10, 8, 5} {
		for _, corner := range [2]geom.Point{{}, f.Top.Sub(f.Right)} {
			g, lines, on := grid{step: step, corner: corner}, 0, 0
			for _, a := range axes {
				var values []float64
				for v := 0; v < len(f.Nodes) && len(values) < mostNodes; v++ {
					if n := &f.Nodes[v]; n.Pinned && !n.StandIn {
						values = append(values, a.of(n.Pos)+g.offset(a, n))
					}
				}
				slices.Sort(values)
				values = slices.Compact(values)
				origin, count := commonPhase(values, step, tolerance)
				g.origin, lines, on = g.origin.Add(a.point(origin, 0)), lines+len(values), on+count
			}
			if on >= leastLines && float64(on) >= share*float64(lines) {
				return g
			}
		}
	}
	return grid{}
}

// commonPhase returns that one of the first few values from which most others lie a whole number of steps, and how many do.
func commonPhase(values []float64, step, tolerance float64) (origin float64, most int) {
	for _, from := range values[:min(len(values), 4)] {
		count := 0
		for _, v := range values {
			if math.Abs(math.Remainder(v-from, step)) < tolerance {
				count++
			}
		}
		if count > most {
			origin, most = from, count
		}
	}
	return origin, most
}

// offset returns how far from its centre a node has the point that sits on the grid.
func (g *grid) offset(a axis, n *figure.Node) float64 { return a.of(g.corner) * a.of(n.Half) }

// near returns the line of the grid that is nearest to a coordinate, or that itself if there is no grid.
func (g *grid) near(a axis, v float64) float64 {
	if g.step == 0 {
		return v
	}
	return a.of(g.origin) + g.step*math.Round((v-a.of(g.origin))/g.step)
}

// seat returns the coordinate near v at which the centre of a node must be for it to sit on the grid.
func (g *grid) seat(a axis, n *figure.Node, v float64) float64 {
	return g.near(a, v+g.offset(a, n)) - g.offset(a, n)
}
