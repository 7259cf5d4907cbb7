package sketch

import (
	"iter"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch/corridor"
	"github.com/upe/upe/core/internal/geom"
)

// A spot is a place worth trying.
type spot struct {
	at geom.Point
	// guess is what the place costs in ways that no later score will show, and bound is the least it can cost in all.
	guess, bound float64
	// standing is the score of the node alone, once it is rated, and flooded says that the bound has the detours of its edges.
	standing       scoring.Score
	rated, flooded bool
}

// appraise bounds the cost of a place by straight edges that meet nothing.
func (k *Sketch) appraise(s *site, p geom.Point) spot {
	const unplacedShare, squeezeCost = 0.7, 6
	at := spot{at: p, guess: s.pull * p.Dist(s.target), bound: k.taste(s.v, p)}
	for _, i := range k.Incidence.At(s.v) {
		switch e := k.edge(i); {
		case !k.Placed(e.Other(s.v)):
			at.guess += unplacedShare * p.Dist(k.targets[e.Other(s.v)])
		case e.Head == s.v:
			at.bound += k.spanCost(e, k.node(e.Tail).Pos, p)
		default:
			at.bound += k.spanCost(e, p, k.node(e.Head).Pos)
		}
	}
	for sign, a := range [2]*anchor{&s.below, &s.above} {
		if lack := float64(2*sign-1) * (p.Y - a.wish); a.indirect && lack > 0 {
			at.guess += squeezeCost * lack * min(lack/a.room, 1) * 2
		}
	}
	for _, f := range s.fences {
		if f.along.Cross(p.Sub(f.from)) < 0 {
			at.bound += scoring.MisorderCost * k.Unit
		}
	}
	k.Work += 2 + len(k.Incidence.At(s.v))
	at.bound += at.guess
	return at
}

// cheapest yields the spots that can cost less than *limit, rated and in order of their bounds. It
// raises a bound, by the detours that the fields foretell and then by the standing, only when its spot is next.
func (k *Sketch) cheapest(s *site, spots []spot, fields []corridor.Field, limit *float64) iter.Seq[*spot] {
	const mostRatings, mostIfAnyFits = 600, 60
	return func(yield func(*spot) bool) {
		queue := k.queue[:0]
		for i := range spots {
			queue = append(queue, queued{spots[i].bound, int32(i)})
		}
		k.queue = queue
		for i := len(queue) / 2; i >= 0; i-- {
			sink(queue, i)
		}
		for ratings, most := 0, mostRatings; len(queue) > 0 && queue[0].bound < *limit; sink(queue, 0) {
			switch at := &spots[queue[0].spot]; {
			case at.bound-at.guess >= s.limit:
				queue[0], queue = queue[len(queue)-1], queue[:len(queue)-1]
			case !at.flooded && fields != nil:
				for link := range fields {
					at.bound += min(max(fields[link].Excess(at.at), 0), 100*k.Aim.brk*k.Unit)
				}
				at.flooded, queue[0].bound, k.Work = true, at.bound, k.Work+3*len(fields)
			case !at.rated && ratings < most:
				at.rated, at.standing, ratings = true, k.standing(s.v, at.at, s.band), ratings+1
				at.bound += k.Weigh(at.standing) - k.taste(s.v, at.at)
				if queue[0].bound = at.bound; at.standing.Fits() {
					most = mostIfAnyFits
				}
			default:
				queue[0], queue = queue[len(queue)-1], queue[:len(queue)-1]
				if at.rated && !yield(at) {
					return
				}
			}
		}
	}
}

type queued struct {
	bound float64
	spot  int32
}

// sink restores a binary heap, least first, in which entry i may be too large.
func sink(heap []queued, i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].bound < heap[child].bound {
			child++
		}
		if heap[i].bound <= heap[child].bound {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}
