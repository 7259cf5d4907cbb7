package testkit

import (
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A Kind is a class of instances.
type Kind string

// The kinds. Paths, cycles and Level have pins at distinct heights and no drawn
// edge. In the embedded kinds, every edge has ranks and no two tie.
const (
	ST            Kind = "st"
	STEmbedded    Kind = "st-embedded"
	Path          Kind = "path"
	PathEmbedded  Kind = "path-embedded"
	Cycle         Kind = "cycle"
	CycleEmbedded Kind = "cycle-embedded"
	Level         Kind = "level"         // every vertex pinned
	OrderedLevel  Kind = "ordered-level" // every vertex pinned, in shared rows
	General       Kind = "general"       // drawn edges, walls, partial ranks, parallel edges
)

// Kinds lists every kind.
var Kinds = []Kind{ST, STEmbedded, Path, PathEmbedded, Cycle, CycleEmbedded, Level, OrderedLevel, General}

// Small returns an instance small enough for BruteForce. Its pins mostly agree
// with its edges, so that a no usually has a topological cause.
func Small(rng *rand.Rand, kind Kind) *instance.Instance {
	in := &instance.Instance{}
	share := pick(rng, 0.5, 0.75, 1)
	switch kind {
	case ST, STEmbedded:
		sweepST(rng, in, 5+rng.IntN(5))
		pinRows(rng, in, share)
		drawSome(rng, in)
	case Path, PathEmbedded, Cycle, CycleEmbedded:
		randomChain(rng, in, 5+rng.IntN(6), kind == Cycle || kind == CycleEmbedded)
		pinDistinct(rng, in, share)
	case Level:
		n := 5 + rng.IntN(4)
		randomDAG(rng, in, n, n+2+rng.IntN(4))
		pinDistinct(rng, in, 1)
	case OrderedLevel:
		n := 5 + rng.IntN(4)
		randomDAG(rng, in, n, n-1+rng.IntN(4))
		pinRows(rng, in, 1)
	case General:
		general(rng, in, share)
	default:
		panic("testkit: unknown kind " + kind)
	}
	if kind != STEmbedded && kind != PathEmbedded && kind != CycleEmbedded && kind != General {
		DropRanks(in)
	}
	if pins := pinsOf(in); len(pins) > 1 && rng.IntN(10) == 0 {
		swapPins(in, pick(rng, pins...), pick(rng, pins...))
	}
	return Shuffled(rng, in)
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func addVertices(in *instance.Instance, n int) {
	for range n {
		in.AddFree()
	}
}

// DropRanks removes the embedding, in place.
func DropRanks(in *instance.Instance) {
	for e := range in.Edges {
		in.Edges[e].OutRank, in.Edges[e].InRank = instance.NoRank, instance.NoRank
	}
}

// sweepST builds an st-graph from the bottom up, so that its ranks are an
// upward planar embedding.
func sweepST(rng *rand.Rand, in *instance.Instance, n int) {
	var open line
	for i := range n {
		v := in.AddFree()
		from, to, degree := 0, len(open), 0
		if i == 0 {
			degree = pick(rng, 2, 3)
		} else if i < n-1 {
			from = rng.IntN(len(open))
			to, degree = min(len(open), from+pick(rng, 1, 1, 2)), pick(rng, 1, 1, 2)
		}
		open = addToSweep(in, open, v, from, to, degree)
	}
}

// addToSweep ends the edges open[from:to] at v, and opens new ones in their place.
func addToSweep(in *instance.Instance, open line, v int32, from, to, degree int) line {
	for rank, e := range open[from:to] {
		in.Edges[e].Head, in.Edges[e].InRank = v, int32(rank)
	}
	fan := make(line, degree)
	for rank := range fan {
		fan[rank] = in.AddEdge(v, -1)
		in.Edges[fan[rank]].OutRank = int32(rank)
	}
	return slices.Replace(open, from, to, fan...)
}

// randomChain builds an acyclic path or cycle that turns at most vertices.
func randomChain(rng *rand.Rand, in *instance.Instance, n int, closed bool) {
	addVertices(in, n)
	count := n - 1
	if closed {
		count = n
	}
	outRanks, inRanks := rng.Perm(count), rng.Perm(count)
	up, turned := rng.IntN(2) == 0, false
	for i := range count {
		if i > 0 && (rng.Float64() < 0.85 || i == count-1 && !turned) {
			up, turned = !up, true
		}
		tail, head := int32(i), int32((i+1)%n)
		if !up {
			tail, head = head, tail
		}
		in.Edges = append(in.Edges, instance.Edge{Tail: tail, Head: head, OutRank: int32(outRanks[i]), InRank: int32(inRanks[i])})
	}
}

func randomDAG(rng *rand.Rand, in *instance.Instance, n, edges int) {
	addVertices(in, n)
	for _, pair := range rng.Perm(n * n) {
		if tail, head := pair/n, pair%n; tail < head && len(in.Edges) < edges {
			in.AddEdge(int32(tail), int32(head))
		}
	}
}

func general(rng *rand.Rand, in *instance.Instance, share float64) {
	n := 5 + rng.IntN(4)
	randomDAG(rng, in, n, n-1+rng.IntN(4))
	if rng.IntN(3) == 0 {
		in.Edges = append(in.Edges, pick(rng, in.Edges...))
	}
	ranked := pick(rng, 0, 0, 0.5, 1)
	for e := range in.Edges {
		for _, rank := range []*int32{&in.Edges[e].OutRank, &in.Edges[e].InRank} {
			if rng.Float64() < ranked {
				*rank = rng.Int32N(4) - 1
			}
		}
	}
	pinRows(rng, in, share)
	walled, rows := pick(rng, 0, 0.5), in.Rows()
	for r := range int32(rows.Len()) {
		row := rows.Of(r)
		for i := 1; i < len(row); i++ {
			if rng.Float64() < walled {
				in.Walls = append(in.Walls, instance.Wall{Left: row[i-1], Right: row[i]})
			}
		}
	}
	drawSome(rng, in)
	if e := pick(rng, in.Edges...); rng.IntN(40) == 0 {
		in.AddEdge(e.Head, e.Tail)
	}
}

// randomTopological returns the vertices of an acyclic graph, tails before heads.
func randomTopological(rng *rand.Rand, in *instance.Instance) []int32 {
	outgoing, waiting := in.Outgoing(), make([]int, in.Order())
	for _, e := range in.Edges {
		waiting[e.Head]++
	}
	var order []int32
	for v, count := range waiting {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		j := i + rng.IntN(len(order)-i)
		order[i], order[j] = order[j], order[i]
		for _, e := range outgoing.Of(order[i]) {
			head := in.Edges[e].Head
			if waiting[head]--; waiting[head] == 0 {
				order = append(order, head)
			}
		}
	}
	return order
}

// pinDistinct pins a share of the vertices, each at its own height, so that edges rise.
func pinDistinct(rng *rand.Rand, in *instance.Instance, share float64) {
	for y, v := range randomTopological(rng, in) {
		if rng.Float64() < share {
			in.Pinned[v], in.Pos[v] = true, gridPoint(rng.IntN(in.Order()), y)
		}
	}
}

// pinRows pins a share of the vertices in few rows, so that edges rise.
func pinRows(rng *rand.Rand, in *instance.Instance, share float64) {
	outgoing, row, column := in.Outgoing(), make([]int, in.Order()), rng.Perm(in.Order()+2)
	for _, v := range randomTopological(rng, in) {
		row[v] += pick(rng, 0, 0, 0, 1)
		for _, e := range outgoing.Of(v) {
			head := in.Edges[e].Head
			row[head] = max(row[head], row[v]+1)
		}
		if rng.Float64() < share {
			in.Pinned[v], in.Pos[v] = true, gridPoint(column[v], row[v])
		}
	}
}

const spacing = 100

func gridPoint(column, row int) geom.Point {
	return geom.Pt(float64(column*spacing), float64(row*spacing))
}

// drawSome draws edges between pins, as long as the drawn part stays sound.
func drawSome(rng *rand.Rand, in *instance.Instance) {
	share := pick(rng, 0, 0.3, 0.7)
	for i, e := range in.Edges {
		if in.Pinned[e.Tail] && in.Pinned[e.Head] && rng.Float64() < share {
			in.Edges[i].Drawn = unobstructed(in, e.Tail, e.Head)
		}
	}
}

// unobstructed reports whether the segment between two pins meets the drawn
// part at its ends only.
func unobstructed(in *instance.Instance, tail, head int32) bool {
	a, b := in.Pos[tail], in.Pos[head]
	for _, v := range pinsOf(in) {
		if v != tail && v != head && geom.OnSegment(in.Pos[v], a, b) {
			return false
		}
	}
	blocks := func(u, v int32) bool {
		first, last, meet := geom.Meet(a, b, in.Pos[u], in.Pos[v])
		return meet && (first != last || first != a && first != b)
	}
	return !slices.ContainsFunc(in.Edges, func(e instance.Edge) bool { return e.Drawn && blocks(e.Tail, e.Head) }) &&
		!slices.ContainsFunc(in.Walls, func(w instance.Wall) bool { return blocks(w.Left, w.Right) })
}
