package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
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

// BalanceTwins spreads each bundle of new parallel edges evenly about the straight line, where that costs little.
func (k *Sketch) BalanceTwins() {
	for e := range int32(len(k.Figure.Edges)) {
		if k.edge(e).Drawn || k.Line(e) == nil || len(k.edge(e).Route.Points) != 1 || k.hurried() {
			continue
		}
		bundle := append(k.twinsOf(e), e)
		if len(bundle)%2 != 0 || slices.ContainsFunc(bundle, func(twin int32) bool {
			return k.edge(twin).Drawn || k.edge(twin).Tail != k.edge(e).Tail
		}) {
			continue
		}
		slices.Sort(bundle)
		old := k.remove(nil, bundle)
		cost := -2 * k.bendCost() // symmetry is worth the bend that it takes
		for i, twin := range bundle {
			line := k.bowed(twin, float64(len(bundle)-1)/2-float64(i))
			k.keep(line)
			cost += k.Weigh(line.score)
		}
		if cost > k.Weigh(old.score) {
			k.restore(old)
		}
	}
}
