package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// bowStep is how far apart, in clearances, the middles of parallel edges lie.
const bowStep = 2.2

// twinsOf returns the other present edges between the ends of e.
func (k *Sketch) twinsOf(e int32) (twins []int32) {
	v, other := k.edge(e).Tail, k.edge(e).Head
	if len(k.Incidence.At(other)) < len(k.Incidence.At(v)) {
		v, other = other, v
	}
	for _, twin := range k.Incidence.At(v) {
		if twin != e && k.Line(twin) != nil && k.edge(twin).Other(v) == other {
			twins = append(twins, twin)
		}
	}
	return twins
}

// bowed returns the line with one bend, some steps left of the middle of the straight one.
func (k *Sketch) bowed(e int32, steps float64) scoredLine {
	from, to := k.freeCourse(e, docking{})
	along := to.Sub(from)
	if steps == 0 || along == (geom.Point{}) {
		return k.straight(e)
	}
	across := geom.Pt(-along.Y, along.X).Scale(steps * bowStep * k.Clearance / along.Len())
	return k.trace(e, docking{}, []geom.Point{k.Round(from.Lerp(to, 0.5).Add(across))})
}

// bow returns the best bowed line for an edge whose straight one is taken.
func (k *Sketch) bow(e int32) scoredLine {
	const mostSteps = 12
	var best scoredLine
	for steps := 1.0; steps <= mostSteps && (steps <= 2 || !best.score.Clean()); steps++ {
		best = k.better(best, k.better(k.bowed(e, -steps), k.bowed(e, steps)))
	}
	return best
}

// BalanceTwins spreads each bundle of new parallel edges evenly about the straight line, with room for their labels, where that costs little.
func (k *Sketch) BalanceTwins() {
	const mostTwins = 32
	for e := range int32(len(k.Figure.Edges)) {
		if k.edge(e).Drawn || k.Line(e) == nil || k.edge(e).Loop() || k.edge(e).Ported() || k.hurried() {
			continue
		}
		bundle := append([]int32{e}, k.twinsOf(e)...)
		if len(bundle) < 2 || len(bundle) > mostTwins || slices.ContainsFunc(bundle, func(twin int32) bool { return twin < e || k.edge(twin).Drawn || k.edge(twin).Ported() }) {
			continue
		}
		old := k.remove(nil, bundle)
		cost := -2 * k.bendCost() // symmetry is worth the bend that it takes
		for _, line := range k.balanced(bundle) {
			scored := scoredLine{line, k.scoreLine(line)}
			k.keep(scored)
			cost += k.Weigh(scored.score)
		}
		if cost > k.Weigh(old.score) {
			k.restore(old)
		}
	}
}

// balanced returns lines for parallel edges, from left to right. Each label is on the side away from the middle.
func (k *Sketch) balanced(bundle []int32) []*scoring.Line {
	first := k.edge(bundle[0])
	from, to := k.node(first.Tail).Pos, k.node(first.Head).Pos
	if geom.Below(to, from) {
		from, to = to, from
	}
	length := max(from.Dist(to), k.Hair())
	along := to.Sub(from).Scale(1 / length)
	right := geom.Pt(along.Y, -along.X)
	// reach returns how far the label of an edge extends from its centre, one way.
	reach := func(e int32, way geom.Point) float64 {
		if l := k.edge(e).Label; l != nil {
			return math.Abs(way.X)*l.Half.X + math.Abs(way.Y)*l.Half.Y
		}
		return 0
	}
	half := len(bundle) / 2
	offsets, flat := make([]float64, len(bundle)), 0.0
	for i := 1; i < len(bundle); i++ {
		between := 0.0 // the width of the label that lies there
		if i < half {
			between = 2 * reach(bundle[i], right)
		} else if i > half {
			between = 2 * reach(bundle[i-1], right)
		}
		if between > 0 {
			flat = min(max(flat, reach(bundle[i], along), reach(bundle[i-1], along))+k.LabelGap(), length/4)
		}
		offsets[i] = offsets[i-1] + max(bowStep*k.Clearance, between+k.LabelGap()+1.5*k.Clearance)
	}
	centre := (offsets[half] + offsets[(len(bundle)-1)/2]) / 2
	lines := make([]*scoring.Line, len(bundle))
	for i, e := range bundle {
		middle := from.Lerp(to, 0.5).Add(right.Scale(offsets[i] - centre))
		var bends []geom.Point
		if offsets[i] != centre && flat > 0 {
			bends = []geom.Point{k.Round(middle.Sub(along.Scale(flat))), k.Round(middle.Add(along.Scale(flat)))}
		} else if offsets[i] != centre {
			bends = []geom.Point{k.Round(middle)}
		}
		if k.node(k.edge(e).Tail).Pos != from {
			slices.Reverse(bends)
		}
		lines[i] = k.Trace(e, figure.Route{Points: bends})
		if l := k.edge(e).Label; l != nil {
			side := math.Copysign(reach(e, right)+k.LabelGap(), float64(i-half))
			lines[i].Label = &figure.Label{Pos: k.Round(middle.Add(right.Scale(side))), Half: l.Half, Placed: true}
		}
	}
	return lines
}
