package realize

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A knot is a point whose x is to be chosen: a free vertex, or the first or last free edge in a gap.
type knot struct {
	geom.Point
	room float64 // wished on either side
	// skipped is the room for the edges without a knot that lie left of this one in its run.
	skipped float64
	// pull and weight are the weighted sum of what it is tied to, and the sum of the weights.
	pull, weight float64
}

// A run is the knots between two fixed things on a line, from left to right.
type run struct {
	first, end  int32
	left, right side
}

// A net is the knots of a drawing, the runs that order them and the ties that straighten them.
// It starts with a knot for each pin, which is in no run.
type net struct {
	knots []knot
	runs  []run
	// ties join knots that follow each other on an edge.
	ties     [][2]int32
	ofVertex []int32
}

// placeVertices chooses x for the free vertices, so that those on one line are in order,
// and so that the edges next to each vertex can pass it with little bending.
func (d *draft) placeVertices(ctx context.Context, gaps []gap) error {
	if !slices.Contains(d.Pinned, false) {
		return nil
	}
	n := d.weave(gaps)
	if err := n.relax(ctx); err != nil {
		return err
	}
	for v, k := range n.ofVertex {
		d.Pos[v].X = n.knots[k].X
	}
	return nil
}

func (d *draft) weave(gaps []gap) *net {
	n := &net{ofVertex: make([]int32, d.Order())}
	skipped := 0.0
	add := func(at geom.Point, room float64) int32 {
		n.knots = append(n.knots, knot{Point: at, room: room, skipped: skipped})
		return int32(len(n.knots) - 1)
	}
	for v, pinned := range d.Pinned {
		if pinned {
			n.ofVertex[v] = add(d.Pos[v], 0)
		}
	}
	latest := instance.Filled(len(d.Edges), int32(none))
	tie := func(e, k int32) {
		if latest[e] == none {
			latest[e] = n.ofVertex[d.Edges[e].Tail]
		}
		n.ties, latest[e] = append(n.ties, [2]int32{latest[e], k}), k
	}
	pass := func(it item, y float64) {
		edge := d.edgeOf(it)
		tie(it-int32(d.Order()), add(geom.Pt(geom.XAt(d.Pos[edge.Tail], d.Pos[edge.Head], y), y), d.Clearance/2))
	}
	var r run
	for _, g := range gaps {
		if d.fixed(g.left) {
			r, skipped = run{first: int32(len(n.knots)), left: d.side(g.left, g.y, -1)}, 0
		}
		if g.count > 0 {
			pass(g.first, g.y)
		}
		if g.count > 1 {
			skipped += float64(g.count-2) * d.Clearance
			pass(g.last, g.y)
		}
		if !d.fixed(g.right) {
			n.ofVertex[g.right] = add(d.Pos[g.right], d.Half[g.right].X+d.NodeGap/2)
		} else if r.end, r.right = int32(len(n.knots)), d.side(g.right, g.y, 1); r.end > r.first {
			n.runs = append(n.runs, r)
		}
	}
	for e, edge := range d.Edges {
		if !edge.Drawn {
			tie(int32(e), n.ofVertex[edge.Head])
		}
	}
	return n
}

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
	skipped := knots[len(knots)-1].skipped
	need, least := r.left.room+r.right.room+skipped, math.Inf(1)
	for _, k := range knots {
		need, least = need+2*k.room, min(least, k.room)
	}
	share := min(1, (r.right.x-r.left.x)/need)
	for _, k := range knots {
		xs = append(xs, k.X-share*k.skipped)
	}
	geom.Pack(xs, func(i int) float64 { return knots[i].room }, r.left.x+share*r.left.room, r.right.x-share*(r.right.room+skipped))
	for i, x := range xs {
		knots[i].X = rounded(x+share*knots[i].skipped, least*share)
	}
	return xs
}

// rounded shortens a coordinate, if the room on either side of it allows.
func rounded(x, room float64) float64 {
	if room > 0.05 {
		return geom.Round(x)
	}
	return x
}
