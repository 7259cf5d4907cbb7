package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// The planted instances are cut out of a drawing, so their answer is yes. Each
// has about n vertices, numbered at random.

// Grid returns rows of vertices with edges between neighbouring rows. The given
// share of the vertices is free; edges between pins are drawn.
func Grid(rng *rand.Rand, n int, free float64) *instance.Instance {
	in, _ := grid(rng, n, 0.7)
	return Shuffled(rng, erase(rng, in, free))
}

// GridST is Grid with a single source and a single sink.
func GridST(rng *rand.Rand, n int, free float64) *instance.Instance {
	in, width := grid(rng, n, 1)
	rows := in.Order() / width
	source, sink := in.AddPin(gridPoint(width/2, -width)), in.AddPin(gridPoint(width/2, rows+width))
	for c := range width {
		in.AddEdge(source, int32(c))
		in.AddEdge(int32((rows-1)*width+c), sink)
	}
	return Shuffled(rng, erase(rng, in, free))
}

// grid has the given share of its upright edges, and a diagonal in most cells.
func grid(rng *rand.Rand, n int, upright float64) (in *instance.Instance, width int) {
	in, width = &instance.Instance{}, max(2, int(math.Sqrt(float64(n))))
	for i := range max(2, n/width) * width {
		p := gridPoint(i%width, i/width)
		p.X += float64(rng.IntN(31) - 15)
		v := in.AddPin(p)
		below := v - int32(width)
		if below < 0 {
			continue
		}
		if rng.Float64() < upright {
			in.AddEdge(below, v)
		}
		if i%width > 0 && rng.Float64() < 0.55 {
			lean := rng.Int32N(2)
			in.AddEdge(below-lean, v-1+lean)
		}
	}
	return in, width
}

// erase frees a share of the pins of a straight-line drawing, and draws the
// edges between the others.
func erase(rng *rand.Rand, in *instance.Instance, free float64) *instance.Instance {
	for v := range in.Pinned {
		in.Pinned[v] = rng.Float64() >= free
	}
	for i, e := range in.Edges {
		in.Edges[i].Drawn = in.Pinned[e.Tail] && in.Pinned[e.Head]
	}
	return in
}

// Nested returns an st-graph of series, parallel and rigid parts nested at
// random, with half of its vertices pinned in shared rows and no edge drawn.
func Nested(rng *rand.Rand, n int, ranked bool) *instance.Instance {
	in := &instance.Instance{}
	// An edge of the finished graph stands for a range of ranks at each end,
	// which the part that replaces it shares out.
	type part struct{ tail, head, outRank, inRank, size int32 }
	parts := []part{{in.AddFree(), in.AddFree(), 0, 0, int32(n - 2)}}
	for len(parts) > 0 {
		p := parts[len(parts)-1]
		parts = parts[:len(parts)-1]
		if p.size <= 0 {
			in.Edges = append(in.Edges, instance.Edge{Tail: p.tail, Head: p.head, OutRank: p.outRank, InRank: p.inRank})
			continue
		}
		a, shape := in.AddFree(), rng.Int32N(min(3, 2*p.size-1))
		size := split(rng, p.size-min(shape+1, 2), []int{2, 4, 5}[shape])
		parts = append(parts, part{p.tail, a, p.outRank, 0, size[0]}, part{a, p.head, 0, p.inRank, size[1]})
		if shape == 0 {
			continue
		}
		b, last := in.AddFree(), p.size // b's own edges come after any bridge
		parts = append(parts,
			part{p.tail, b, p.outRank + size[0] + 1, last, size[2]},
			part{b, p.head, last, p.inRank + size[1] + 1, size[3]})
		if shape == 2 {
			parts = append(parts, pick(rng, part{a, b, size[1] + 1, 0, size[4]}, part{b, a, 0, size[0] + 1, size[4]}))
		}
	}
	pinLeftFirst(rng, in)
	if !ranked {
		DropRanks(in)
	}
	return Shuffled(rng, in)
}

// split returns count random numbers that add up to total.
func split(rng *rand.Rand, total int32, count int) []int32 {
	cuts := make([]int32, count)
	for i := range cuts {
		cuts[i] = rng.Int32N(total + 1)
	}
	cuts[0] = total
	slices.Sort(cuts)
	for i := count - 1; i > 0; i-- {
		cuts[i] -= cuts[i-1]
	}
	return cuts
}

// pinLeftFirst pins half of an embedded st-graph whose source is vertex 0. A
// topological order that prefers the left agrees with the embedding in each row.
func pinLeftFirst(rng *rand.Rand, in *instance.Instance) {
	outgoing, incoming := in.Outgoing(), in.Incoming()
	row, arrived := make([]int, in.Order()), make([]int, in.Order())
	for stack, column := []int32{0}, 0; len(stack) > 0; column++ {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		in.Pinned[v], in.Pos[v] = rng.IntN(2) == 0, gridPoint(column, row[v])
		fan := outgoing.Of(v)
		slices.SortFunc(fan, func(e, f int32) int { return int(in.Edges[f].OutRank - in.Edges[e].OutRank) })
		for _, e := range fan {
			head := in.Edges[e].Head
			row[head] = max(row[head], row[v]+1)
			if arrived[head]++; arrived[head] == len(incoming.Of(head)) {
				stack = append(stack, head)
			}
		}
	}
}

// LevelPlanar returns a graph with every vertex pinned at its own height and a
// random x, and no edge drawn. It has many sources, sinks and long edges.
func LevelPlanar(rng *rand.Rand, n int) *instance.Instance {
	in, width := &instance.Instance{}, 2+rng.IntN(3+int(math.Sqrt(float64(n))))
	var open line
	for y := range n {
		entering, leaving := min(len(open), pick(rng, 0, 0, 1, 1, 2, 2, 3)), rng.IntN(3)
		if len(open) < width || entering == 0 {
			leaving++
		}
		from := rng.IntN(len(open) - entering + 1)
		open = addToSweep(in, open, in.AddPin(gridPoint(rng.IntN(n), y)), from, from+entering, leaving)
	}
	in.Edges = slices.DeleteFunc(in.Edges, func(e instance.Edge) bool { return e.Head < 0 })
	DropRanks(in)
	return Shuffled(rng, in)
}

// Zigzag returns a path that turns at every vertex, with half of them pinned at
// distinct heights.
func Zigzag(rng *rand.Rand, n int, ranked bool) *instance.Instance {
	in := &instance.Instance{}
	for i, y := range rng.Perm(n) {
		v := in.AddPin(gridPoint(i, y+i%2*n))
		in.Pinned[v] = rng.IntN(2) == 0
		if v > 0 {
			in.Edges = append(in.Edges, instance.Edge{Tail: v - v%2, Head: v - 1 + v%2, OutRank: v, InRank: v})
		}
	}
	if !ranked {
		DropRanks(in)
	}
	return Shuffled(rng, in)
}
