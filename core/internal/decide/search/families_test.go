package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 8)) }

// scattered cuts an instance out of a drawing of random points and short edges,
// in which drawn edges are curves of the given number of pieces.
func scattered(rng *rand.Rand, n int, free float64, pieces int) *instance.Instance {
	const spacing, reach = 100, 220
	width := spacing * math.Sqrt(float64(n))
	in := &instance.Instance{}
	for range n {
		in.AddPin(geom.Pt(rng.Float64()*width, rng.Float64()*width))
	}
	var pairs, edges [][2]int32
	for a, p := range in.Pos {
		for b, q := range in.Pos {
			if p.Y < q.Y && p.Dist(q) < reach {
				pairs = append(pairs, [2]int32{int32(a), int32(b)})
			}
		}
	}
	rng.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	for _, e := range pairs {
		crosses := func(f [2]int32) bool {
			_, _, meet := geom.Meet(in.Pos[e[0]], in.Pos[e[1]], in.Pos[f[0]], in.Pos[f[1]])
			return meet && !slices.Contains(f[:], e[0]) && !slices.Contains(f[:], e[1])
		}
		if 2*len(edges) < 3*n && !slices.ContainsFunc(edges, crosses) {
			edges = append(edges, e)
		}
	}
	for v := range n {
		in.Pinned[v] = rng.Float64() >= free
	}
	for _, e := range edges {
		drawn, tail := in.Pinned[e[0]] && in.Pinned[e[1]], e[0]
		for k := 1; drawn && k < pieces; k++ {
			bend := in.AddPin(in.Pos[e[0]].Lerp(in.Pos[e[1]], float64(k)/float64(pieces)))
			addDrawn(in, tail, bend)
			tail = bend
		}
		added := in.AddEdge(tail, e[1])
		in.Edges[added].Drawn = drawn
	}
	return testkit.Shuffled(rng, in)
}

func addDrawn(in *instance.Instance, tail, head int32) {
	e := in.AddEdge(tail, head)
	in.Edges[e].Drawn = true
}

// unpinned returns a graph of n free vertices and the given edges.
func unpinned(n int, edges ...[2]int32) *instance.Instance {
	in := &instance.Instance{Pinned: make([]bool, n), Pos: make([]geom.Point, n)}
	for _, e := range edges {
		in.AddEdge(e[0], e[1])
	}
	return in
}

// fan is a zigzag path with one source below all of it.
func fan(rng *rand.Rand, n int) *instance.Instance {
	in := unpinned(n)
	for v := int32(1); int(v) < n; v++ {
		if in.AddEdge(0, v); v > 1 {
			in.AddEdge(v-v%2, v-1+v%2)
		}
	}
	return testkit.Shuffled(rng, in)
}

// pinnedFan is a fan with so many vertices pinned at their places in a drawing.
func pinnedFan(rng *rand.Rand, n, pins int) *instance.Instance {
	in := &instance.Instance{}
	in.AddPin(geom.Pt(float64(n)/2, 0))
	for v := int32(1); int(v) < n; v++ {
		in.AddPin(geom.Pt(float64(v), float64(1+v%2)))
		if in.AddEdge(0, v); v > 1 {
			in.AddEdge(v-v%2, v-1+v%2)
		}
	}
	return keepPins(rng, testkit.Shuffled(rng, in), pins)
}

// keepPins frees all but so many vertices of a drawing.
func keepPins(rng *rand.Rand, in *instance.Instance, count int) *instance.Instance {
	clear(in.Pinned)
	for _, v := range rng.Perm(in.Order())[:count] {
		in.Pinned[v] = true
	}
	for i, e := range in.Edges {
		in.Edges[i].Drawn = e.Drawn && in.Pinned[e.Tail] && in.Pinned[e.Head]
	}
	return in
}

// sharedSinks has two sources, both below each of n sinks.
func sharedSinks(rng *rand.Rand, n int) *instance.Instance {
	in := unpinned(2)
	for range n {
		v := in.AddFree()
		in.AddEdge(0, v)
		in.AddEdge(1, v)
	}
	return testkit.Shuffled(rng, in)
}

// randomDAG is connected, and has extra edges beyond a tree.
func randomDAG(rng *rand.Rand, n, extra int) *instance.Instance {
	in, height := unpinned(n), rng.Perm(n)
	for i := 1; i < n+extra; i++ {
		a := min(i, n-1)
		if i >= n {
			a = 1 + rng.IntN(n-1)
		}
		if b := rng.IntN(a); height[a] < height[b] {
			in.AddEdge(int32(a), int32(b))
		} else {
			in.AddEdge(int32(b), int32(a))
		}
	}
	return in
}

// rankAll gives every end of an edge one of so many ranks.
func rankAll(rng *rand.Rand, in *instance.Instance, ranks int32) *instance.Instance {
	for e := range in.Edges {
		in.Edges[e].OutRank, in.Edges[e].InRank = rng.Int32N(ranks), rng.Int32N(ranks)
	}
	return in
}

// decorate adds what shrink takes out: leaves, chains and parallel edges, some ranked.
func decorate(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	in = testkit.Clone(in)
	for range 2 {
		if len(in.Edges) == 0 {
			break
		}
		old := in.Edges[rng.IntN(len(in.Edges))]
		var e int32
		switch rng.IntN(4) {
		case 0:
			e = in.AddEdge(old.Head, in.AddFree())
		case 1:
			e = in.AddEdge(in.AddFree(), old.Head)
		case 2:
			e = in.AddEdge(old.Tail, old.Head)
		default:
			v := in.AddFree()
			in.AddEdge(old.Tail, v)
			e = in.AddEdge(v, old.Head)
		}
		if rng.IntN(3) == 0 {
			in.Edges[e].OutRank, in.Edges[e].InRank = rng.Int32N(4), rng.Int32N(4)
		}
	}
	return in
}

// spoil hangs two edges that must cross above a planted instance, and returns their pins.
func spoil(in *instance.Instance) []int32 {
	top := int32(0)
	for v, pinned := range in.Pinned {
		if pinned && (!in.Pinned[top] || in.Pos[v].Y > in.Pos[top].Y) {
			top = int32(v)
		}
	}
	var pins []int32
	for _, p := range []geom.Point{{X: 0, Y: 100}, {X: 100, Y: 100}, {X: 0, Y: 200}, {X: 100, Y: 200}} {
		pins = append(pins, in.AddPin(in.Pos[top].Add(p)))
	}
	in.AddEdge(top, pins[0])
	in.AddEdge(pins[0], pins[3])
	middle := in.AddFree()
	in.AddEdge(pins[1], middle)
	in.AddEdge(middle, pins[2])
	return pins
}
