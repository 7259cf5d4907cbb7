package finish

import (
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// sides lists where a loop or label may stand beside a node, the most usual first.
var sides = []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}

// loopSizes lists how far a loop may stand out, in clearances. The larger ones go around other loops.
var loopSizes = []float64{2.2, 3.4, 1.4, 4.6, 5.8, 0.8}

// drawLoop draws a loop beside its node, or within it if there is no room beside it.
func drawLoop(s *scoring.Scene, e int32, hurried bool) {
	var best *scoring.Line
	least := math.Inf(1)
	try := func(route figure.Route, cost float64) bool {
		line := s.Trace(e, route)
		score := s.LineScore(line)
		// Being tight is a fault to be warned of, but a break is a wrong drawing.
		if cost += score.Cost/s.Unit + 1e3*float64(score.Tight) + 1e6*float64(score.Breaks+score.Grazes); cost < least {
			best, least = line, cost
		}
		return score.Breaks+score.Grazes == 0
	}
	for i, size := range loopSizes {
		for j, side := range sides {
			if cost := 0.25*float64(i) + 0.1*float64(j); cost < least && (!hurried || i+j == 0) {
				try(loopRoute(s, e, side, size*s.Clearance), cost)
			}
		}
	}
	// Some wedge between the node's edges is free, close enough to its centre.
	n := &s.Figure.Nodes[s.Figure.Edges[e].Tail]
	const directions, mostHalvings = 61, 24
	radius := max(min(n.Half.X, n.Half.Y)/2, s.Clearance/8)
	for halvings := 0; least >= 1e3 && halvings < mostHalvings; halvings++ {
		for i := range directions {
			at := func(turn float64) geom.Point {
				sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / directions)
				return n.Pos.Add(geom.Pt(cos, sin).Scale(radius))
			}
			if try(figure.Route{Points: []geom.Point{n.Pos, at(0), at(0.5 / float64(1+halvings)), n.Pos}}, 100) {
				halvings = mostHalvings
				break
			}
		}
		radius /= 2
	}
	s.Draw(best)
}

// loopRoute returns a loop that stands out from the node's box by size.
func loopRoute(s *scoring.Scene, e int32, side geom.Point, size float64) figure.Route {
	edge := &s.Figure.Edges[e]
	n := &s.Figure.Nodes[edge.Tail]
	out := side.Scale(1 / side.Len())
	rim := geom.Pt(side.X*n.Half.X, side.Y*n.Half.Y)
	if side.X*side.Y != 0 && scoring.Round(n) {
		rim = rim.Scale(math.Sqrt2 / 2)
	}
	across := geom.Pt(-out.Y, out.X).Scale(0.45 * size)
	at := func(rimShare, beyond, aside float64) geom.Point {
		return n.Pos.Add(rim.Scale(rimShare)).Add(out.Scale(beyond * size)).Add(across.Scale(aside))
	}
	route := figure.Route{Points: []geom.Point{at(1, 1, 1), at(1, 1, -1)}}
	if s.Figure.Curved {
		foot := 0.0
		if inner := at(0.7, 0, 0.6); n.Holds(inner) {
			foot = 1
		}
		route = figure.Route{Curved: true, Points: []geom.Point{at(0.7*foot, 0, 0.6*foot), at(1, 1.4, 2), at(1, 1.4, -2), at(0.7*foot, 0, -0.6*foot)}}
	}
	if s.Figure.Clipped {
		route = route.Clip(n, n, float64(edge.TailArrow), float64(edge.HeadArrow))
	}
	return route.Map(s.Round)
}
