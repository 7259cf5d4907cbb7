package finish

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/port"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// sides lists where a loop or label may stand beside a node, the most usual first.
var sides = []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}

// loopSizes lists how far a loop may stand out, in clearances. The larger ones go around other loops.
var loopSizes = []float64{2.2, 3.4, 1.4, 4.6, 5.8, 0.8}

func drawLoops(ctx context.Context, s *scoring.Scene, loops []int32, mayCross bool) {
	const leastWork, workForALoop = 2_000_000, 5000
	mostWork := s.Work + leastWork + workForALoop*len(loops)
	labels := map[int32]geom.Rect{} // of the latest loop at each node
	preferred := loopSides(s)
	for _, e := range loops {
		v := s.Figure.Edges[e].Tail
		sizes := loopSizes
		if label, ok := labels[v]; ok { // the next may have to go round it
			beyond := label.Apart(s.Figure.Nodes[v].Box()).Add(label.Half().Scale(2))
			sizes = slices.Insert(slices.Clone(sizes), 2, beyond.X/s.Clearance+1.5, beyond.Y/s.Clearance+1.5)
		}
		line := bestLoop(s, e, preferred, sizes, mayCross, s.Work > mostWork || ctx.Err() != nil)
		if s.Draw(line); line.Label != nil {
			labels[v] = geom.Around(line.Label.Pos, line.Label.Half)
		}
	}
}

// loopSides lists the sides for a loop, first the one that most drawn loops have.
func loopSides(s *scoring.Scene) []geom.Point {
	var sum geom.Point
	for e := range int32(len(s.Figure.Edges)) {
		if edge := &s.Figure.Edges[e]; edge.Drawn && edge.Loop() {
			if way := geom.Bounds(s.Line(e).Path).Center().Sub(s.Figure.Nodes[edge.Tail].Pos); way != (geom.Point{}) {
				sum = sum.Add(way.Scale(1 / way.Len()))
			}
		}
	}
	ordered := slices.Clone(sides)
	slices.SortStableFunc(ordered[:4], func(a, b geom.Point) int { return cmp.Compare(b.Dot(sum), a.Dot(sum)) })
	return ordered
}

// bestLoop returns a loop beside its node with room for its label, or one within the node if there is no room beside it.
func bestLoop(s *scoring.Scene, e int32, sides []geom.Point, sizes []float64, mayCross, hurried bool) (best *scoring.Line) {
	// Being tight is a fault to be warned of, but a break makes an exact drawing wrong.
	const breakCost, tightCost, portCost, crossingCost = 1e6, 1e3, 50, 14
	edge, least := &s.Figure.Edges[e], math.Inf(1)
	try := func(route figure.Route, cost float64) bool {
		line := s.Trace(e, route)
		score := s.LineScore(line).Plus(s.OwnLabelScore(line))
		if mayCross {
			score.Cost, score.Breaks, score.Grazes = score.Cost+crossingCost*s.Unit*float64(score.Breaks), 0, 0
		}
		if cost += score.Cost/s.Unit + wrongCost*float64(score.Wrongs) + tightCost*float64(score.Tight) + breakCost*float64(score.Breaks+score.Grazes); cost < least {
			best, least = line, cost
		}
		return score.Breaks+score.Grazes == 0
	}
	missed := 0.0
	for i, size := range sizes {
		if edge.Ported() && 0.25*float64(i) < least && size > 0 && (!hurried || i == 0) {
			missed = portCost
			for route, cost := range portedLoops(s, e, size*s.Clearance) {
				try(route.Map(s.Round), 0.25*float64(i)+cost)
			}
		}
	}
	for i, size := range sizes {
		for j, side := range sides {
			if cost := missed + 0.25*float64(i) + 0.1*float64(j); cost < least && size > 0 && (!hurried || i+j == 0) {
				route := loopRoute(s, e, side, size*s.Clearance)
				try(route.Map(s.Round), cost)
			}
		}
	}
	// Some wedge between the node's edges is free, close enough to its centre.
	n := &s.Figure.Nodes[s.Figure.Edges[e].Tail]
	const directions, mostHalvings = 61, 24
	radius := max(min(n.Half.X, n.Half.Y)/2, s.Clearance/8)
	for halvings := 0; least >= tightCost && halvings < mostHalvings; halvings++ {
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
	return best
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
	across := geom.Pt(-out.Y, out.X).Scale(0.45 * min(size, 4*s.Clearance+size/8))
	at := func(rimShare, beyond, aside float64) geom.Point {
		return n.Pos.Add(rim.Scale(rimShare)).Add(out.Scale(beyond * size)).Add(across.Scale(aside))
	}
	route := figure.Route{Points: []geom.Point{at(1, 1, 1), at(1, 1, -1)}}
	if s.Figure.Curved {
		// The feet lie only a little within the outline, or a large node would swallow the curve.
		foot := func(aside float64) geom.Point {
			if n.Bare() {
				return n.Pos
			}
			p := at(max(0.7, 1-size/2/rim.Len()), 0, aside)
			if !n.Holds(p) {
				on, _ := n.Toward(p)
				p = on.Lerp(n.Pos, min(1, size/4/on.Dist(n.Pos)))
			}
			return p
		}
		route = figure.Route{Curved: true, Points: []geom.Point{foot(0.6), at(1, 1.4, 2), at(1, 1.4, -2), foot(-0.6)}}
	}
	if s.Figure.Clipped {
		route = route.Clip(n, n, float64(edge.TailArrow), float64(edge.HeadArrow))
	}
	return route
}

// portedLoops yields the loops that join the ports of edge e and stand out by size, each with its cost in units.
// An end that has no port stays beside the other.
func portedLoops(s *scoring.Scene, e int32, size float64) iter.Seq2[figure.Route, float64] {
	edge := &s.Figure.Edges[e]
	ends := s.Figure.Ends(edge)
	var exits [2][]port.Exit
	for side := range ends {
		if ends[side].Ported() {
			exits[side] = port.Exits(nil, &ends[side])
		}
	}
	n := ends[0].Node
	beside := func(x port.Exit) port.Exit {
		at, _ := n.Toward(x.Out(0).Add(geom.Pt(x.Facing.Y, -x.Facing.X).Scale(min(size/2, n.Half.X/2, n.Half.Y/2))))
		return port.Exit{At: at, Facing: x.Facing}
	}
	var pairs [][2]port.Exit
	for i := range max(len(exits[0]), len(exits[1])) {
		switch {
		case exits[0] == nil:
			pairs = append(pairs, [2]port.Exit{beside(exits[1][i]), exits[1][i]})
		case exits[1] == nil:
			pairs = append(pairs, [2]port.Exit{exits[0][i], beside(exits[0][i])})
		default: // fields are left by the same side
			pairs = append(pairs, [2]port.Exit{exits[0][i%len(exits[0])], exits[1][i%len(exits[1])]})
		}
	}
	if deep := func(pair [2]port.Exit) bool { return pair[0].Deep() || pair[1].Deep() }; slices.ContainsFunc(pairs, func(p [2]port.Exit) bool { return !deep(p) }) {
		pairs = slices.DeleteFunc(pairs, deep)
	}
	return func(yield func(figure.Route, float64) bool) {
		for _, pair := range pairs {
			for _, turn := range [2]float64{-1, 1} {
				path := loopPath(n, pair, turn, size)
				route := figure.Route{Points: path}
				if s.Figure.Curved {
					route = rounded(path, slices.Repeat([]float64{2 * size}, len(path)))
				}
				if s.Figure.Clipped {
					route = withArrows(route, edge)
				}
				if !yield(route, (geom.Length(path)+pair[0].Cost()+pair[1].Cost())/s.Unit) {
					return
				}
			}
		}
	}
}

// loopPath leads from one exit to another, round the node where it must: counterclockwise if turn is 1, clockwise if -1.
func loopPath(n *figure.Node, exits [2]port.Exit, turn, size float64) []geom.Point {
	from, to := exits[0].Out(1.2*size), exits[1].Out(1.2*size)
	if lack := 1.7*size - from.Dist(to); lack > 0 { // it bellies out
		aside := geom.Pt(-exits[0].Facing.Y, exits[0].Facing.X).Scale(turn * lack / 2)
		if to.Sub(from).Dot(aside) < 0 {
			aside = aside.Scale(-1)
		}
		from, to = from.Sub(aside), to.Add(aside)
	}
	return append(port.Around([]geom.Point{exits[0].At, from}, n, to, turn, geom.Pt(size, size)), to, exits[1].At)
}
