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

// Edges may touch inside the box of a node that they share. So a drawn edge
// must not bar the way of its node's new edges there: it counts as running
// straight from the centre to where it leaves the box. To all other edges it
// remains an obstacle where it really is, and so a box is straightened only if
// that can make a difference: if the drawn edges in it turn back, touch each
// other, or enclose something together with an edge that passes by.
type boxes struct {
	f *figure.Figure
	// gates has an entry, most often empty, for each node whose box is straightened.
	gates map[int32][]gate
	// bent are the other nodes with a new edge in whose box a drawn edge bends.
	bent map[int32]bool
}

// onBorder is how far outside a box a point still lies in it.
const onBorder = 1e-6

// A stub is the part of a drawn edge from the centre of a node to the border of its box.
type stub struct {
	path   []geom.Point
	beyond geom.Point // the next point of the edge, outside the box
	angle  float64    // from the centre to the border
}

func (s stub) exit() geom.Point { return s.path[len(s.path)-1] }

func inspectBoxes(ctx context.Context, f *figure.Figure, tolerance float64) (*boxes, error) {
	b, watched := &boxes{f: f}, watchedNodes(f)
	if watched == nil {
		return b, nil
	}
	ends := instance.GroupBy(len(f.Nodes), 2*len(f.Edges), func(end int32) int32 {
		e := &f.Edges[end/2]
		if v := [2]int32{e.Tail, e.Head}[end%2]; e.Drawn && watched[v] {
			return v
		}
		return none
	})
	b.bent, b.gates = map[int32]bool{}, map[int32][]gate{}
	for v := range int32(len(f.Nodes)) {
		if err := poll.Err(ctx, v); err != nil {
			return nil, err
		}
		if !watched[v] {
			continue
		}
		box := f.Nodes[v].Box()
		stubs, trapped := stubsAt(f, box, ends.Of(v))
		if trapped || tangled(stubs, tolerance) {
			b.gates[v] = findGates(box, stubs, tolerance)
		} else if slices.ContainsFunc(stubs, func(s stub) bool { return len(s.path) > 2 }) {
			b.bent[v] = true
		}
	}
	return b, nil
}

// freeSnags straightens the boxes in which bent edges meet others in two places, and reports whether there were any.
func (b *boxes) freeSnags(n *net) bool {
	if len(b.bent) == 0 {
		return false
	}
	arrivals := make([]int32, len(n.points))
	for _, piece := range n.pieces {
		arrivals[piece.to]++
	}
	snags, before := map[int32]int{}, len(b.gates)
	for _, piece := range n.edgePieces() {
		e := &b.f.Edges[piece.edge]
		for _, v := range [2]int32{e.Tail, e.Head} {
			if arrivals[piece.to] < 2 || piece.to == n.pointOf[v] || !b.bent[v] {
				continue
			}
			if b.f.Nodes[v].Box().Holds(n.points[piece.to]) {
				if snags[v]++; snags[v] > 1 {
					b.gates[v] = nil
				}
			}
		}
	}
	return len(b.gates) > before
}

// watchedNodes marks the boxes that have a bent drawn edge, and also a new edge or a rank. It returns nil for none.
func watchedNodes(f *figure.Figure) []bool {
	bent, watched := make([]bool, len(f.Nodes)), make([]bool, len(f.Nodes))
	for i := range f.Edges {
		e := &f.Edges[i]
		if e.Drawn && !straight(&e.Route) {
			bent[e.Tail], bent[e.Head] = true, true
		}
		if !e.Loop() && (!e.Drawn || e.Ranked()) {
			watched[e.Tail], watched[e.Head] = true, true
		}
	}
	for v := range watched {
		watched[v] = watched[v] && bent[v] && f.Nodes[v].Half.X > 0 && f.Nodes[v].Half.Y > 0
	}
	if !slices.Contains(watched, true) {
		return nil
	}
	return watched
}

// stubsAt returns the stubs of the given edge ends in their order around the
// box, and whether some edge never leaves it.
func stubsAt(f *figure.Figure, box geom.Rect, ends []int32) (stubs []stub, trapped bool) {
	for _, end := range ends {
		path := f.Path(nil, end/2)
		if end%2 == 1 {
			slices.Reverse(path)
		}
		k, exit := leave(box, path)
		if k == len(path) {
			trapped = true
			continue
		}
		s := stub{beyond: path[k], angle: math.Atan2(exit.Y-path[0].Y, exit.X-path[0].X)}
		s.path = slices.Compact(append(path[:k], exit))
		stubs = append(stubs, s)
	}
	slices.SortStableFunc(stubs, func(a, b stub) int { return cmp.Compare(a.angle, b.angle) })
	return stubs, trapped
}

// leave returns the index of the first point of a path outside the box in which
// it starts, and where it crosses the border. The index is len(path) if it stays inside.
func leave(box geom.Rect, path []geom.Point) (int, geom.Point) {
	outer, k := box.Grow(onBorder), 1
	for k < len(path) && outer.Holds(path[k]) {
		k++
	}
	exit := path[k-1]
	if k < len(path) {
		if _, t, ok := box.Cut(exit, path[k]); ok && t*exit.Dist(path[k]) > onBorder {
			exit = exit.Lerp(path[k], t)
		}
	}
	return k, exit
}

// tangled reports whether any stub turns back, or touches its neighbour.
func tangled(stubs []stub, tolerance float64) bool {
	slope := func(p, q geom.Point) int {
		if math.Abs(q.Y-p.Y) <= tolerance {
			return 0
		}
		return cmp.Compare(q.Y, p.Y)
	}
	for i, s := range stubs {
		for k := 2; k < len(s.path); k++ {
			if slope(s.path[k-1], s.path[k]) != slope(s.path[0], s.path[1]) {
				return true
			}
		}
		if i > 0 && (touches(s.path, stubs[i-1].path, tolerance) || touches(stubs[i-1].path, s.path, tolerance)) {
			return true
		}
	}
	return false
}

// touches reports whether a meets b anywhere but at their common start, or has a point next to it.
func touches(a, b []geom.Point, tolerance float64) bool {
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			if a[i].Dist(geom.Nearest(a[i], b[j-1], b[j])) <= 2*tolerance {
				return true
			}
			if _, _, meet := geom.Meet(a[i-1], a[i], b[j-1], b[j]); meet && i+j > 2 {
				return true
			}
		}
	}
	return false
}

// A spoke runs from the centre of a node to a bend that straightening took away.
// It keeps other edges off the detour, yet bars no way that starts at the centre.
type spoke struct {
	node int32
	tip  geom.Point
}

// shortestDetour is how far a bend must lie off the straight way to be worth a spoke.
const shortestDetour = 0.25

// straighten returns the path of e as it counts, and appends its spokes.
func (b *boxes) straighten(path []geom.Point, e *figure.Edge, spokes []spoke) ([]geom.Point, []spoke) {
	if len(b.gates) == 0 {
		return path, spokes
	}
	for _, v := range [2]int32{e.Tail, e.Head} {
		gates, straightened := b.gates[v]
		if k, exit := leave(b.f.Nodes[v].Box(), path); straightened && k > 1 {
			if k < len(path) {
				exit = widen(gates, stub{path: []geom.Point{path[0], exit}, beyond: path[k]})
			}
			for _, bend := range path[1:k] {
				if bend.Dist(geom.Nearest(bend, path[0], exit)) > shortestDetour {
					spokes = append(spokes, spoke{v, bend})
				}
			}
			path = slices.Replace(path, 1, k, exit)
		}
		slices.Reverse(path)
	}
	return path, spokes
}
