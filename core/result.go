package core

import "time"

// A Verdict is the answer for one drawing.
type Verdict string

const (
	// Extended means that every new edge runs the right way and nothing new crosses anything.
	Extended Verdict = "extended"
	// Relaxed is Extended after some of the drawn part was released, or changed by evolving.
	Relaxed Verdict = "relaxed"
	// Approximate is a complete drawing with crossings or backward edges, or with exempt edges that do not advance.
	Approximate Verdict = "approximate"
	// Impossible is proven: no extension exists.
	Impossible Verdict = "impossible"
	// Undecided means that time or memory ran out, or the context was cancelled.
	Undecided Verdict = "undecided"
)

// A Result is the outcome of [Extend] or [Check].
type Result struct {
	Verdict   Verdict
	Direction Direction // never [Auto]
	Solver    Solver    // the most general solver that was needed

	// Partial is the input once the options have freed and pinned its parts.
	Partial *Drawing
	// Drawing is the complete, verified drawing, with the input's indices and
	// every node pinned. It is nil if none was made.
	Drawing *Drawing
	// NewNodes and NewEdges are what Partial leaves undrawn.
	NewNodes, NewEdges []int

	// Conflict comes with [Impossible].
	Conflict *Conflict
	// Released comes with [Relaxed].
	Released *Release
	// Crossings and Backward come with [Approximate]: the pairs of edges, one of
	// them new, that meet, and the new edges that do not run the right way.
	Crossings []Crossing
	Backward  []int

	// Change comes with [Options.Evolve].
	Change *Change

	// Messages explain the verdict and warn of what a reader might mind.
	Messages []Message
	// SolveTime and DrawTime are the time spent deciding and drawing.
	SolveTime, DrawTime time.Duration
}

// A Conflict is an impossible instance by itself: these edges, the drawn ones
// with their routes and ends, and these pins, with every other node free.
type Conflict struct {
	Pins, Edges []int
	// Minimal reports that no pin or edge can be left out.
	Minimal bool
}

// A Release is what [Options.Relax] gave up.
type Release struct {
	Nodes []int
	// Edges were routed anew although both their ends stayed.
	Edges []int
	// Fewest reports that no smaller release would do.
	Fewest bool
}

// A Change is how a drawing differs from the earlier one that it evolved from.
// What is new is in [Result.NewNodes] and [Result.NewEdges].
type Change struct {
	// Moved are the old nodes that stand elsewhere now, in ascending order.
	Moved []Move
	// Earlier is the drawing that RemovedNodes and RemovedEdges are indices into.
	Earlier                    *Drawing
	RemovedNodes, RemovedEdges []int
}

// A Move is a node and the centre that it had.
type Move struct {
	Node int
	From Point
}

// A Crossing is a place where two edges meet.
type Crossing struct {
	Edges [2]int
	At    Point
}
