package realize

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// supports lists for each vertex the bars that its own bar sees below it. Any
// heights that keep every vertex above its supports keep the ordering valid.
func supports(g graph, o ordering) [][]int32 {
	wallTo := map[int32]int32{}
	for _, w := range g.Walls {
		wallTo[w.Left] = w.Right
	}
	// The skyline is a series of stretches, each known by its first column and the highest bar over it.
	starts, owner := newOrderedSet(g.items()+2), make([]int32, g.items()+2)
	starts.add(0)
	owner[0] = none
	below := make([][]int32, g.Order())
	for _, v := range o.rising {
		first, last := o.bar(g, v)
		if right, ok := wallTo[v]; ok { // nothing may slide through a wall
			next, _ := o.bar(g, right)
			last = max(last, next-1)
		}
		beyond := owner[starts.before(last+2)]
		for start := starts.before(first + 1); start != none && start <= last; start = starts.after(start) {
			if owner[start] != none {
				below[v] = append(below[v], owner[start])
			}
			if start > first {
				starts.remove(start)
			}
		}
		starts.add(first)
		starts.add(last + 1)
		owner[first], owner[last+1] = v, beyond
	}
	return below
}

// chooseHeights puts each free vertex near its wished height, on a row of pins
// if one is close, a full pitch above its supports where there is room, and evenly spaced where there is not.
func chooseHeights(g graph, o ordering, w Wishes) ([]float64, error) {
	below := supports(g, o)
	rise, fall := fanHeights(g, w)
	pitch := func(u, v int32) float64 { return max(w.Half[u].Y+w.Half[v].Y+w.RowGap, rise[u], fall[v]) }
	ceiling := ceilings(g, o, below, pitch)
	rows := nodeRows(g, w)
	y := make([]float64, g.Order())
	for _, v := range o.rising {
		if g.Pinned[v] {
			y[v] = g.Pos[v].Y
			continue
		}
		floor, want := math.Inf(-1), w.Pos[v].Y
		for _, u := range below[v] {
			floor, want = max(floor, y[u]), max(want, y[u]+pitch(u, v))
		}
		y[v] = min(want, ceiling[v])
		for _, neat := range []float64{nearest(rows, y[v]), math.Floor(y[v]*100) / 100} {
			if math.Abs(neat-y[v]) < min(w.RowGap, y[v]-floor)/3 && neat <= ceiling[v] {
				y[v] = neat
				break
			}
		}
	}
	for v, under := range below {
		if slices.ContainsFunc(under, func(u int32) bool { return !parted(y[u], y[v]) }) {
			return nil, ErrTooFine
		}
	}
	return y, nil
}

// parted reports whether there is a number between two others.
func parted(low, high float64) bool { return math.Nextafter(low, math.Inf(1)) < high }

// fanHeights returns how far above and below each vertex its free neighbours
// must stand, side by side, for the edge to each to miss the box of the next.
func fanHeights(g graph, w Wishes) (rise, fall []float64) {
	rise, fall = make([]float64, g.Order()), make([]float64, g.Order())
	// A box adds its half width to the reach of the fan, and asks for a slope of its half height to that.
	for _, e := range g.Edges {
		if !g.Pinned[e.Head] {
			rise[e.Tail] += w.Half[e.Head].Y
		}
		if !g.Pinned[e.Tail] {
			fall[e.Head] += w.Half[e.Tail].Y
		}
	}
	return rise, fall
}

// ceilings returns for each free vertex the greatest height that leaves its share of room to those above it.
func ceilings(g graph, o ordering, below [][]int32, pitch func(u, v int32) float64) []float64 {
	// Between a free vertex and the highest pin that it rests on lie chains of at most depth free vertices.
	floor, depth := make([]float64, g.Order()), make([]float64, g.Order())
	ceiling := make([]float64, g.Order())
	for _, v := range o.rising {
		if g.Pinned[v] {
			floor[v], ceiling[v] = g.Pos[v].Y, g.Pos[v].Y
			continue
		}
		floor[v], ceiling[v] = math.Inf(-1), math.Inf(1)
		for _, u := range below[v] {
			if floor[u] > floor[v] || floor[u] == floor[v] && depth[u] > depth[v] {
				floor[v], depth[v] = floor[u], depth[u]
			}
		}
		depth[v]++
	}
	for _, v := range slices.Backward(o.rising) {
		for _, u := range below[v] {
			if !g.Pinned[u] && !math.IsInf(ceiling[v], 1) {
				ceiling[u] = min(ceiling[u], ceiling[v]-min(pitch(u, v), (ceiling[v]-floor[u])/(depth[u]+1)))
			}
		}
	}
	return ceiling
}

// nodeRows returns the heights of the pins that have a box, in order.
func nodeRows(g graph, w Wishes) []float64 {
	var rows []float64
	for v, pinned := range g.Pinned {
		if pinned && w.Half[v] != (geom.Point{}) {
			rows = append(rows, g.Pos[v].Y)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

func nearest(sorted []float64, y float64) float64 {
	i, _ := slices.BinarySearch(sorted, y)
	switch {
	case len(sorted) == 0:
		return math.Inf(1)
	case i == len(sorted) || i > 0 && y-sorted[i-1] < sorted[i]-y:
		return sorted[i-1]
	}
	return sorted[i]
}
