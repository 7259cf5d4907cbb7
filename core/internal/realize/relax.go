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
	var pools []pool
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
			if pools = r.arrange(knots, pools[:0]); i%1024 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

// A pool is a series of knots that press on each other, and move as one.
type pool struct {
	sum   float64 // of their wished places, each less its offset in the run
	count int
}

func (p pool) mean() float64 { return p.sum / float64(p.count) }

// arrange moves the knots as little as it can (by pooling adjacent violators)
// to put them in order, each with its room, or its share of what room there is.
func (r run) arrange(knots []knot, pools []pool) []pool {
	need, least := r.leftRoom+r.rightRoom, math.Inf(1)
	for _, k := range knots {
		need, least = need+2*k.room, min(least, k.room)
	}
	share := min(1, (r.right-r.left)/need)
	offset := r.leftRoom * share
	for _, k := range knots {
		offset += k.room * share
		top := pool{k.X - offset, 1}
		for len(pools) > 0 && pools[len(pools)-1].mean() > top.mean() {
			last := pools[len(pools)-1]
			top, pools = pool{top.sum + last.sum, top.count + last.count}, pools[:len(pools)-1]
		}
		pools = append(pools, top)
		offset += k.room * share
	}
	offset = r.leftRoom * share
	for _, p := range pools {
		start := max(r.left, min(p.mean(), r.right-need*share))
		for i := range knots[:p.count] {
			k := &knots[i]
			if k.X = start + offset + k.room*share; least*share > 0.05 {
				k.X = geom.Round(k.X)
			}
			offset += 2 * k.room * share
		}
		knots = knots[p.count:]
	}
	return pools
}
