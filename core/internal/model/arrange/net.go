package arrange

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

// A net is the drawn part as points and straight pieces. Once snapped, its
// points are numbered from the bottom up, and from left to right in each row.
type net struct {
	tolerance float64
	points    []geom.Point
	pointOf   []int32 // of each node; none for a free one
	pieces    []piece // edge by edge, each from tail to head; then the spokes, whose edge is none

	// Spans are the pieces without repeats, by lower end and then from left to right.
	spans  []span
	spanOf []int32 // of each piece
}

type piece struct{ from, to, edge int32 }

// A span rises from low to high, or is level and runs to the right.
type span struct{ low, high int32 }

func (n *net) level(s span) bool { return n.points[s.low].Y == n.points[s.high].Y }

// LeastTolerance is the tolerance of any figure within a million points of the origin.
const LeastTolerance = 1e-6

// toleranceOf leaves some thousands of floats in the narrowest gap.
func toleranceOf(f *figure.Figure) float64 {
	reach := 0.0
	include := func(p geom.Point) { reach = max(reach, math.Abs(p.X), math.Abs(p.Y)) }
	for v := range f.Nodes {
		if n := &f.Nodes[v]; n.Pinned {
			include(n.Pos)
		}
	}
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Drawn {
			for _, p := range e.Route.Points {
				include(p)
			}
		}
	}
	return max(LeastTolerance, reach*1e-12)
}

func straight(r *figure.Route) bool {
	return len(r.Points) == 0 && r.TailTip == nil && r.HeadTip == nil
}

// trace collects the pins and the drawn edges as they come.
func trace(ctx context.Context, f *figure.Figure, boxes *boxes, tolerance float64) (*net, error) {
	n := &net{
		tolerance: tolerance, pointOf: instance.Filled(len(f.Nodes), none),
		points: make([]geom.Point, 0, len(f.Nodes)), pieces: make([]piece, 0, len(f.Edges)),
	}
	for v := range f.Nodes {
		if f.Nodes[v].Pinned {
			n.pointOf[v] = n.add(f.Nodes[v].Pos)
		}
	}
	var path []geom.Point
	var spokes []spoke
	for i := range int32(len(f.Edges)) {
		if err := poll.Err(ctx, i); err != nil {
			return nil, err
		}
		e := &f.Edges[i]
		if !e.Drawn {
			continue
		}
		at := n.pointOf[e.Tail]
		if !straight(&e.Route) {
			path, spokes = boxes.straighten(f.Path(path[:0], i), e, spokes)
			for k := 1; k < len(path)-1; k++ {
				if !geom.OnSegment(path[k], n.points[at], path[k+1]) {
					bend := n.add(path[k])
					n.pieces, at = append(n.pieces, piece{at, bend, i}), bend
				}
			}
		}
		n.pieces = append(n.pieces, piece{at, n.pointOf[e.Head], i})
	}
	for _, s := range spokes {
		n.pieces = append(n.pieces, piece{n.pointOf[s.node], n.add(s.tip), none})
	}
	return n, nil
}

// edgePieces leaves out the spokes.
func (n *net) edgePieces() []piece {
	count := len(n.pieces)
	for count > 0 && n.pieces[count-1].edge == none {
		count--
	}
	return n.pieces[:count]
}

func (n *net) add(p geom.Point) int32 {
	n.points = append(n.points, p)
	return int32(len(n.points) - 1)
}

type numbered struct {
	geom.Point
	id int32
}

// snap merges heights, and then places in each row, that lie within the
// tolerance, and renumbers the points. The oldest point of a cluster stays
// where it is, so that pins move least.
func (n *net) snap(ctx context.Context) error {
	sorted, err := sortPoints(ctx, n.points)
	if err != nil {
		return err
	}
	renamed := make([]int32, len(sorted))
	n.points = n.points[:0]
	for step := 0; len(sorted) > 0; step++ {
		if err := poll.Err(ctx, step); err != nil {
			return err
		}
		row, oldest := n.cluster(sorted, func(p geom.Point) float64 { return p.Y })
		sorted = sorted[len(row):]
		if row[0].Y != row[len(row)-1].Y {
			slices.SortFunc(row, func(a, b numbered) int { return cmp.Compare(a.X, b.X) })
		}
		for y := oldest.Y; len(row) > 0; {
			spot, oldest := n.cluster(row, func(p geom.Point) float64 { return p.X })
			row = row[len(spot):]
			id := n.add(geom.Pt(oldest.X, y))
			for _, p := range spot {
				renamed[p.id] = id
			}
		}
	}
	n.rename(renamed)
	return nil
}

// cluster returns the points up to the first gap wider than the tolerance, and the oldest of them.
func (n *net) cluster(sorted []numbered, coordinate func(geom.Point) float64) ([]numbered, numbered) {
	oldest, k := sorted[0], 1
	for ; k < len(sorted) && coordinate(sorted[k].Point)-coordinate(sorted[k-1].Point) <= n.tolerance; k++ {
		if sorted[k].id < oldest.id {
			oldest = sorted[k]
		}
	}
	return sorted[:k], oldest
}

func (n *net) rename(renamed []int32) {
	for v, p := range n.pointOf {
		if p != none {
			n.pointOf[v] = renamed[p]
		}
	}
	kept := n.pieces[:0]
	for _, p := range n.pieces {
		if p.from, p.to = renamed[p.from], renamed[p.to]; p.from != p.to {
			kept = append(kept, p)
		}
	}
	n.pieces = kept
}

// sortPoints deals the points into bands before it sorts, which is faster and can be interrupted.
func sortPoints(ctx context.Context, points []geom.Point) ([]numbered, error) {
	bounds, count := geom.Bounds(points), len(points)/8+1
	scale := float64(count-1) / max(bounds.Max.Y-bounds.Min.Y, 1)
	bands := instance.GroupBy(count, len(points), func(i int32) int32 {
		return int32((points[i].Y - bounds.Min.Y) * scale)
	})
	sorted := make([]numbered, 0, len(points))
	for b := range int32(count) {
		if err := poll.Err(ctx, b); err != nil {
			return nil, err
		}
		start := len(sorted)
		for _, i := range bands.Of(b) {
			sorted = append(sorted, numbered{points[i], i})
		}
		slices.SortFunc(sorted[start:], func(a, b numbered) int {
			if geom.Below(a.Point, b.Point) {
				return -1
			} else if a.Point == b.Point {
				return 0
			}
			return 1
		})
	}
	return sorted, nil
}

// gather finds the spans of the pieces.
func (n *net) gather(ctx context.Context) error {
	high := func(i int32) int32 { return max(n.pieces[i].from, n.pieces[i].to) }
	fans := instance.GroupBy(len(n.points), len(n.pieces), func(i int32) int32 {
		return min(n.pieces[i].from, n.pieces[i].to)
	})
	n.spans, n.spanOf = slices.Grow(n.spans[:0], len(n.pieces)), make([]int32, len(n.pieces))
	for low := range int32(len(n.points)) {
		if err := poll.Err(ctx, low); err != nil {
			return err
		}
		fan := fans.Of(low)
		slices.SortFunc(fan, func(i, j int32) int {
			a, b := high(i), high(j)
			return cmp.Or(geom.Side(n.points[low], n.points[a], n.points[b]), int(a-b))
		})
		for k, i := range fan {
			if k == 0 || high(fan[k-1]) != high(i) {
				n.spans = append(n.spans, span{low, high(i)})
			}
			n.spanOf[i] = int32(len(n.spans) - 1)
		}
	}
	return nil
}

// untangle cuts spans until they meet only at their ends. A cut bends a span a
// little, which may make it meet something else, so only a sweep that finds
// nothing ends the work.
func (n *net) untangle(ctx context.Context) error {
	for round := 1; ; round++ {
		if err := n.gather(ctx); err != nil {
			return err
		}
		cuts, err := findCuts(ctx, n)
		if err != nil || len(cuts) == 0 {
			return err
		}
		if err := n.apply(ctx, cuts); err != nil {
			return err
		}
		if round%8 == 0 {
			n.tolerance *= 2 // a knot at the scale of the tolerance ends up as one point
		}
		if err := n.snap(ctx); err != nil {
			return err
		}
	}
}

// A cut makes a span pass through a point.
type cut struct{ span, point int32 }

// maxSplits bounds how many pieces cutting may add in one round, and with that the memory.
const maxSplits = 1 << 23

func (n *net) apply(ctx context.Context, cuts []cut) error {
	along := instance.GroupBy(len(n.spans), len(cuts), func(i int32) int32 { return cuts[i].span })
	for s, span := range n.spans {
		if err := poll.Err(ctx, s); err != nil {
			return err
		}
		slant := cmp.Compare(n.points[span.high].X, n.points[span.low].X)
		slices.SortFunc(along.Of(int32(s)), func(i, j int32) int {
			p, q := n.points[cuts[i].point], n.points[cuts[j].point]
			return cmp.Or(cmp.Compare(p.Y, q.Y), slant*cmp.Compare(p.X, q.X))
		})
	}
	splits := 0
	for _, s := range n.spanOf {
		splits += len(along.Of(s))
	}
	if splits > maxSplits {
		return ErrTangled
	}
	pieces := make([]piece, 0, len(n.pieces)+splits)
	for i, p := range n.pieces {
		at, stops := p.from, along.Of(n.spanOf[i])
		for k := range stops {
			if p.from > p.to {
				k = len(stops) - 1 - k
			}
			next := cuts[stops[k]].point
			pieces, at = append(pieces, piece{at, next, p.edge}), next
		}
		pieces = append(pieces, piece{at, p.to, p.edge})
	}
	n.pieces = pieces
	return nil
}
