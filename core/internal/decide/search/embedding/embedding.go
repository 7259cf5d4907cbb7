// Package embedding looks for upward planar embeddings of a graph without pins.
//
// One embedding is tested exactly, by giving each source and sink a large angle
// in one of its faces (Bertolazzi, Di Battista, Liotta and Mannino, "Upward
// Drawings of Triconnected Digraphs", Algorithmica 12, 1994). Where that fails,
// the embedding is changed at random near the failure. This finds many drawings
// on which a SAT solver loses its way, but it never proves that there is none.
package embedding

import (
	"math/rand/v2"

	"github.com/upe/upe/core/internal/decide/planarity"
	"github.com/upe/upe/core/internal/decide/sat"
)

const none = -1

// A Walk moves through the planar embeddings of one graph.
type Walk struct {
	edges [][2]int32
	poles []int32 // the sources and sinks
	dart  []int32 // one at each vertex
	state
	saved state
	rng   *rand.Rand
	finds int // how often Run has succeeded

	// Scratch space, by vertex and by face.
	mark, via          []int32
	stamp              int32
	queue              []int32
	faceMark, searched []int32
}

// A state is an embedding with large angles for as many poles as can have one.
// A dart also names the corner between itself and the next dart of its vertex.
type state struct {
	next, previous []int32 // around a vertex, by dart
	face           []int32 // of each corner
	corners        []int32 // face by face, in order
	first          []int32 // where each face begins among the corners, and where the last ends
	room           []int32 // how many more large angles each face needs to be an inner one
	large          []int32 // the corner of each pole's large angle, or none
	unplaced       []int32 // the poles without one
}

func (s *state) copyFrom(t *state) {
	to := [...]*[]int32{&s.next, &s.previous, &s.face, &s.corners, &s.first, &s.room, &s.large, &s.unplaced}
	for i, from := range [...][]int32{t.next, t.previous, t.face, t.corners, t.first, t.room, t.large, t.unplaced} {
		*to[i] = append((*to[i])[:0], from...)
	}
}

// NewWalk starts from a planar embedding. The graph must be connected and
// acyclic, have an edge, and have no vertex with both two incoming and two
// outgoing edges, so that no embedding mixes them.
func NewWalk(n int, edges [][2]int32, start planarity.Embedding) *Walk {
	darts := 2 * len(edges)
	w := &Walk{edges: edges, rng: rand.New(rand.NewPCG(1, 1)),
		dart: make([]int32, n), mark: make([]int32, n), via: make([]int32, n), faceMark: make([]int32, darts)}
	w.next, w.previous, w.face, w.large = start, make([]int32, darts), make([]int32, darts), make([]int32, n)
	sides := make([]uint8, n)
	for d, next := range w.next {
		w.previous[next] = int32(d)
		sides[w.vertex(int32(d))] |= 1 << (d & 1)
		w.dart[w.vertex(int32(d))] = int32(d)
	}
	for v, s := range sides {
		if w.large[v] = none; s != 3 {
			w.poles = append(w.poles, int32(v))
		}
	}
	return w
}

func (w *Walk) vertex(dart int32) int32 { return w.edges[dart>>1][dart&1] }

// Run walks on until it finds an upward embedding or the meter runs out. On
// success it returns edges that, with the new vertices n and n+1 as source and
// sink, extend the graph to a planar st-graph. Called again, it goes on to another
// such extension, drawn at random.
func (w *Walk) Run(meter *sat.Meter) (added [][2]int32, found bool) {
	const worseOneIn = 50
	if w.evaluate(meter); w.finds > 0 {
		w.shake(meter)
	}
	for changed := true; meter.Spend(10); {
		// The inner faces have room for all but two poles, which the outer face takes.
		if changed && len(w.unplaced) == 2 {
			if outer := w.findOuterFace(meter); outer != none {
				w.finds++
				return w.saturate(outer), true
			}
		}
		move := w.propose(meter)
		if changed = move != nil; !changed {
			continue
		}
		w.saved.copyFrom(&w.state)
		move()
		w.evaluate(meter)
		if len(w.unplaced) > len(w.saved.unplaced) && w.rng.IntN(worseOneIn) > 0 {
			w.state, w.saved, changed = w.saved, w.state, false
		}
	}
	return nil, false
}
