// Package instance holds the paper's problem: a directed graph whose vertices
// are points, some of them pinned, and whose edges must run up.
package instance

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// NoRank marks an edge end that the embedding leaves open.
const NoRank int32 = math.MinInt32

// An Instance asks for an upward planar drawing that keeps its pins, drawn
// edges, walls and ranks.
//
// Its drawn part is sound: pins are distinct points; each drawn edge is a
// straight segment that rises from one pin to another; and drawn edges and
// walls meet each other, and pins, only at their ends. The rest may be
// anything without loops: cyclic, parallel, disconnected or empty.
type Instance struct {
	Pinned []bool
	Pos    []geom.Point // of pinned vertices
	Edges  []Edge
	Walls  []Wall
}

// An Edge must rise from Tail to Head. Among the edges that leave (enter) one
// vertex, a smaller OutRank (InRank) lies further left. Edges with equal ranks
// or with NoRank may lie anywhere.
type Edge struct {
	Tail, Head      int32
	OutRank, InRank int32
	Drawn           bool
}

// Ranked reports whether either end of e has a rank.
func (e Edge) Ranked() bool { return e.OutRank != NoRank || e.InRank != NoRank }

// A Wall is a level segment between two pins that are neighbours in their row.
// No edge may pass between them.
type Wall struct{ Left, Right int32 }

// Order returns the number of vertices.
func (in *Instance) Order() int { return len(in.Pinned) }

// AddFree adds a free vertex and returns it.
func (in *Instance) AddFree() int32 {
	in.Pinned, in.Pos = append(in.Pinned, false), append(in.Pos, geom.Point{})
	return int32(len(in.Pinned) - 1)
}

// AddPin adds a vertex pinned at p and returns it.
func (in *Instance) AddPin(p geom.Point) int32 {
	in.Pinned, in.Pos = append(in.Pinned, true), append(in.Pos, p)
	return int32(len(in.Pinned) - 1)
}

// AddEdge adds a free edge without ranks and returns it.
func (in *Instance) AddEdge(tail, head int32) int32 {
	in.Edges = append(in.Edges, Edge{Tail: tail, Head: head, OutRank: NoRank, InRank: NoRank})
	return int32(len(in.Edges) - 1)
}
