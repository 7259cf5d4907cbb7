package chain

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// A chain is one component, in the order of a walk along it.
type chain struct {
	in *instance.Instance
	// Edge i joins vertices i and i+1. A cycle begins and ends at the same vertex,
	// which is a turn if it has any.
	vertices, edges []int32
	closed          bool
	// The places in vertices of both ends and of the turns between. Stretch k runs
	// from turn k to turn k+1.
	turns []int32

	shape shape
	// stepsLeft is shared by the chains of an instance.
	stepsLeft *int64
}

const noEdge int32 = -1

// split returns the components of a graph with no degree above two.
func split(in *instance.Instance) []chain {
	w := walker{
		in: in, incident: slices.Repeat([][2]int32{{noEdge, noEdge}}, in.Order()), seen: make([]bool, in.Order()),
		vertices: make([]int32, 0, in.Order()+1), edges: make([]int32, 0, len(in.Edges)),
		turns: make([]int32, 0, in.Order()+1),
	}
	for i, e := range in.Edges {
		w.incident[e.Tail] = [2]int32{int32(i), w.incident[e.Tail][0]}
		w.incident[e.Head] = [2]int32{int32(i), w.incident[e.Head][0]}
	}
	isEnd := func(v int32) bool { return w.incident[v][1] == noEdge }
	isTurn := func(v int32) bool { return isTurn(in, v, w.incident[v][0], w.incident[v][1]) }
	var chains []chain
	for _, startsAt := range []func(int32) bool{isEnd, isTurn, func(int32) bool { return true }} {
		for v := range int32(in.Order()) {
			if !w.seen[v] && startsAt(v) {
				chains = append(chains, w.walk(v))
			}
		}
	}
	return chains
}

func isTurn(in *instance.Instance, v, e, f int32) bool {
	return (in.Edges[e].Tail == v) == (in.Edges[f].Tail == v)
}

type walker struct {
	in                     *instance.Instance
	incident               [][2]int32
	seen                   []bool
	vertices, edges, turns []int32 // spare room, shared by the chains
}

func (w *walker) walk(start int32) chain {
	c := chain{in: w.in, vertices: append(w.vertices, start), edges: w.edges, turns: append(w.turns, 0)}
	w.seen[start] = true
	for v, e := start, w.incident[start][0]; e != noEdge && !c.closed; {
		v = w.in.Edges[e].Tail ^ w.in.Edges[e].Head ^ v
		next := w.incident[v][0] ^ w.incident[v][1] ^ e
		c.vertices, c.edges, c.closed = append(c.vertices, v), append(c.edges, e), v == start
		if next == noEdge || c.closed || isTurn(w.in, v, e, next) {
			c.turns = append(c.turns, int32(len(c.edges)))
		}
		w.seen[v], e = true, next
	}
	w.vertices, w.edges, w.turns = c.vertices[len(c.vertices):], c.edges[len(c.edges):], c.turns[len(c.turns):]
	return c
}

func (c *chain) stretches() int { return len(c.turns) - 1 }

// wrap brings the number of a turn or stretch of a cycle back from its second lap.
func (c *chain) wrap(k int) int {
	if c.closed && k >= c.stretches() {
		return k - c.stretches()
	}
	return k
}

func (c *chain) turn(k int) int32 { return c.vertices[c.turns[c.wrap(k)]] }

// stretch returns the vertices of stretch k, with both its turns.
func (c *chain) stretch(k int) []int32 {
	k = c.wrap(k)
	return c.vertices[c.turns[k] : c.turns[k+1]+1]
}

// isSource reports whether turn k is a source, so that stretch k rises.
func (c *chain) isSource(k int) bool {
	return (c.in.Edges[c.edges[0]].Tail == c.vertices[0]) == (k%2 == 0)
}

// sign is 1 at a source and -1 at a sink. Heights times sign grow away from the turn.
func (c *chain) sign(k int) float64 {
	if c.isSource(k) {
		return 1
	}
	return -1
}

// fallingPart returns a directed cycle, or a directed path from a pin to a lower
// one, or nil. Without an embedding, nothing else can go wrong (cl:path-no-emb).
func (c *chain) fallingPart() []int32 {
	if c.closed && c.stretches() == 1 {
		return c.vertices[1:]
	}
	for k := range c.stretches() {
		stretch, sign := c.stretch(k), c.sign(k)
		last, reached := 0, math.Inf(-1)
		for i, v := range stretch {
			if !c.in.Pinned[v] {
				continue
			}
			if sign*c.in.Pos[v].Y < reached {
				return stretch[last : i+1]
			}
			last, reached = i, sign*c.in.Pos[v].Y
		}
	}
	return nil
}

// between returns the vertices from turn i to turn j, which differ.
func (c *chain) between(i, j int) []int32 {
	vertices := []int32{c.turn(i)}
	for k := i; k < j; k++ {
		vertices = append(vertices, c.stretch(k)[1:]...)
	}
	return vertices
}
