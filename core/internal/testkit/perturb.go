package testkit

import (
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// Clone returns a copy that shares nothing with in.
func Clone(in *instance.Instance) *instance.Instance {
	return &instance.Instance{
		Pinned: slices.Clone(in.Pinned), Pos: slices.Clone(in.Pos),
		Edges: slices.Clone(in.Edges), Walls: slices.Clone(in.Walls),
	}
}

// Shuffled returns a copy with vertices and edges numbered at random, and with
// no position left on a free vertex, so that nothing gives the answer away.
func Shuffled(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	out, name := Clone(in), rng.Perm(in.Order())
	for v, w := range name {
		out.Pinned[w], out.Pos[w] = in.Pinned[v], geom.Point{}
		if in.Pinned[v] {
			out.Pos[w] = in.Pos[v]
		}
	}
	for i, e := range in.Edges {
		out.Edges[i].Tail, out.Edges[i].Head = int32(name[e.Tail]), int32(name[e.Head])
	}
	for i, w := range in.Walls {
		out.Walls[i] = instance.Wall{Left: int32(name[w.Left]), Right: int32(name[w.Right])}
	}
	rng.Shuffle(len(out.Edges), func(i, j int) { out.Edges[i], out.Edges[j] = out.Edges[j], out.Edges[i] })
	return out
}

// Perturb returns a copy with one small change that may alter the answer: two
// pins trade places, which frees their drawn edges, or two edges of one vertex
// trade ranks. The graph stays, and with it the instance's kind. Apply it
// several times for more noes.
func Perturb(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	out := Clone(in)
	if rng.IntN(2) == 0 && swapRanks(rng, out) {
		return out
	}
	pins := pinsOf(out)
	if len(pins) < 2 {
		return out
	}
	// Pins of like height seldom turn an edge downward, which is a dull no.
	slices.SortFunc(pins, func(u, v int32) int {
		if geom.Below(in.Pos[u], in.Pos[v]) {
			return -1
		}
		return 1
	})
	i := rng.IntN(len(pins) - 1)
	swapPins(out, pins[i], pins[min(len(pins)-1, i+pick(rng, 1, 1, 2, 3, 1+len(pins)/4))])
	return out
}

// AddChord returns a copy with one more free edge, which rises between two pins
// a short walk apart, if it finds such a pair. It suits level instances, whose
// answer Perturb seldom alters, and it keeps st-graphs without ranks in their kind.
func AddChord(rng *rand.Rand, in *instance.Instance) *instance.Instance {
	out, pins := Clone(in), pinsOf(in)
	outgoing, incoming := in.Outgoing(), in.Incoming()
	for range pins {
		u := pick(rng, pins...)
		v := u
		for range 2 + rng.IntN(8) {
			if edges := slices.Concat(outgoing.Of(v), incoming.Of(v)); len(edges) > 0 {
				e := in.Edges[pick(rng, edges...)]
				v = e.Tail + e.Head - v
			}
		}
		if in.Pinned[v] && in.Pos[u].Y < in.Pos[v].Y {
			out.AddEdge(u, v)
			break
		}
	}
	return out
}

func pinsOf(in *instance.Instance) []int32 {
	var pins []int32
	for v, pinned := range in.Pinned {
		if pinned {
			pins = append(pins, int32(v))
		}
	}
	return pins
}

// swapPins keeps the drawn part sound: it has the same points and fewer segments.
func swapPins(in *instance.Instance, u, v int32) {
	in.Pos[u], in.Pos[v] = in.Pos[v], in.Pos[u]
	moved := func(a, b int32) bool { return a == u || a == v || b == u || b == v }
	for i, e := range in.Edges {
		in.Edges[i].Drawn = e.Drawn && !moved(e.Tail, e.Head)
	}
	in.Walls = slices.DeleteFunc(in.Walls, func(w instance.Wall) bool { return moved(w.Left, w.Right) })
}

// swapRanks reports whether it found two edges of one vertex with different ranks.
func swapRanks(rng *rand.Rand, in *instance.Instance) bool {
	fans, rank := in.Outgoing(), func(e int32) *int32 { return &in.Edges[e].OutRank }
	if rng.IntN(2) == 0 {
		fans, rank = in.Incoming(), func(e int32) *int32 { return &in.Edges[e].InRank }
	}
	for _, v := range rng.Perm(in.Order()) {
		if fan := fans.Of(int32(v)); len(fan) > 1 {
			i := rng.IntN(len(fan) - 1)
			if a, b := rank(fan[i]), rank(fan[i+1]); *a != *b {
				*a, *b = *b, *a
				return true
			}
		}
	}
	return false
}
