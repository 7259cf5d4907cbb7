package realize

import (
	"context"
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// relax chooses x. In each round every knot moves toward those it is tied to,
// and each run is then put in order again, so the net is valid after any round.
func (n *net) relax(ctx context.Context) error {
	const work, mostRounds, inertia = 20_000_000, 150, 0.3
	var xs []float64
	for round := range min(mostRounds, 1+work/(len(n.knots)+1)) {
		for i := range n.knots {
			n.knots[i].pull, n.knots[i].weight = 0, 0
		}
		for _, tie := range n.ties {
			a, b := &n.knots[tie[0]], &n.knots[tie[1]]
			// Weighting by steepness makes a straight edge the one at rest.
			weight := 1 / (b.Y - a.Y)
			a.pull, a.weight = a.pull+weight*b.X, a.weight+weight
			b.pull, b.weight = b.pull+weight*a.X, b.weight+weight
		}
		for i, r := range n.runs {
			knots := n.knots[r.first:r.end]
			for i := range knots {
				if k := &knots[i]; k.weight > 0 && round > 0 {
					k.X = inertia*k.X + (1-inertia)*k.pull/k.weight
				}
			}
			if xs = r.arrange(knots, xs[:0]); i%1024 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

// arrange puts the knots in order, each with its room or its share of what room there is. It uses and returns the buffer xs.
func (r run) arrange(knots []knot, xs []float64) []float64 {
	need, least := r.leftRoom+r.rightRoom, math.Inf(1)
	for _, k := range knots {
		xs, need, least = append(xs, k.X), need+2*k.room, min(least, k.room)
	}
	share := min(1, (r.right-r.left)/need)
	geom.Pack(xs, func(i int) float64 { return knots[i].room }, r.left+share*r.leftRoom, r.right-share*r.rightRoom)
	for i, x := range xs {
		if knots[i].X = x; least*share > 0.05 {
			knots[i].X = geom.Round(x)
		}
	}
	return xs
}
