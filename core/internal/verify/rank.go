package verify

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/poll"
)

// A spoke is a ranked edge seen from one of its ends, mirrored if need be so that it rises from there.
type spoke struct {
	edge, rank int32
	path       []geom.Point
	outside    int        // the first point of the path outside the node's box, or its last
	heading    geom.Point // the unit vector from the centre to where it leaves the box
	rise       float64    // from the centre to there
	noise      float64    // how far off the coordinates of a kept edge may be from what its author meant
}

// rankFaults compares ranks with the order in which edges leave and enter each
// box. An edge that leaves it level or the wrong way has no place in that order, unless it is new and rises in steps.
func rankFaults(ctx context.Context, partial, f *figure.Figure) (faults []Fault) {
	ranked := func(e figure.Edge) bool { return e.Ranked() }
	if !slices.ContainsFunc(f.Edges, ranked) {
		return nil
	}
	// Ends are numbered 2e for a tail and 2e+1 for a head, and the fans of a node likewise.
	rank := func(end int32) int32 { return [2]int32{f.Edges[end/2].OutRank, f.Edges[end/2].InRank}[end%2] }
	fans := instance.GroupBy(2*len(f.Nodes), 2*len(f.Edges), func(end int32) int32 {
		if e := &f.Edges[end/2]; rank(end) != figure.NoRank && !e.Loop() {
			return 2*[2]int32{e.Tail, e.Head}[end%2] + end%2
		}
		return none
	})
	var spokes []spoke
	for fan := int32(0); int(fan) < fans.Len() && poll.Err(ctx, fan) == nil; fan++ {
		if len(fans.Of(fan)) < 2 {
			continue
		}
		spokes = spokes[:0]
		for _, end := range fans.Of(fan) {
			s := spokeOf(f, end, f.Nodes[fan/2].Half)
			if s.rank = rank(end); partial.Edges[s.edge].Drawn {
				s.noise = max(1e-6, 1e-12*magnitude(geom.Bounds(s.path)))
			}
			if s.rise > s.noise || !partial.Edges[s.edge].Drawn && RisesInSteps(f, s.edge) {
				spokes = append(spokes, s)
			}
		}
		if lower, higher, found := inversion(spokes); found {
			faults = append(faults, Fault{Kind: OutOfRank, Nodes: []int32{fan / 2}, Edges: []int32{lower, higher}})
		}
	}
	return faults
}

func spokeOf(f *figure.Figure, end int32, half geom.Point) spoke {
	s := spoke{edge: end / 2, path: f.Path(nil, end/2), outside: 1}
	if len(s.path) < 2 {
		return s
	}
	if end%2 == 1 {
		slices.Reverse(s.path)
		for i := range s.path {
			s.path[i].Y = -s.path[i].Y
		}
	}
	box := geom.Around(s.path[0], half)
	for s.outside < len(s.path)-1 && box.Grow(onBorder).Holds(s.path[s.outside]) {
		s.outside++
	}
	from, exit := s.path[s.outside-1], s.path[s.outside]
	if _, t, ok := box.Cut(from, exit); !ok {
		exit = from
	} else if s.outside > 1 {
		exit = from.Lerp(exit, t)
	}
	if d := exit.Sub(s.path[0]); d != (geom.Point{}) {
		s.heading, s.rise = d.Scale(1/d.Len()), d.Y
	}
	return s
}

// inversion finds two edges of which the one with the lower rank lies further right.
// Edges of different ranks that run on one line are in no order, and are passed over.
func inversion(spokes []spoke) (lower, higher int32, found bool) {
	slices.SortStableFunc(spokes, leftToRight)
	var last *spoke
	for len(spokes) > 0 {
		s, agreed := &spokes[0], true
		for spokes = spokes[1:]; len(spokes) > 0 && leftToRight(*s, spokes[0]) == 0; spokes = spokes[1:] {
			agreed = agreed && spokes[0].rank == s.rank
		}
		if agreed && last != nil && s.rank < last.rank {
			return s.edge, last.edge, true
		} else if agreed {
			last = s
		}
	}
	return none, none, false
}

// leftToRight goes by where two edges leave the box or, if that is too close to call, by where they go next.
func leftToRight(a, b spoke) int {
	if a.rise <= 0 || b.rise <= 0 { // one leaves by a side
		return cmp.Compare(math.Atan2(a.heading.X, a.heading.Y), math.Atan2(b.heading.X, b.heading.Y))
	}
	if turn := a.heading.Cross(b.heading); math.Abs(turn) > 1e-7 || a.heading.Dot(b.heading) < 0 {
		return cmp.Or(cmp.Compare(turn, 0), cmp.Compare(a.heading.X, b.heading.X))
	}
	if a.path[a.outside].Y > b.path[b.outside].Y {
		return -leftToRight(b, a)
	}
	p, k := a.path[a.outside], b.outside
	for k > 1 && b.path[k-1].Y > p.Y {
		k--
	}
	if p.Dist(geom.Nearest(p, b.path[k-1], b.path[k])) < min(a.noise, b.noise) {
		return 0
	}
	return -geom.Side(b.path[k-1], b.path[k], p)
}
