// Package plan holds what solvers return: the paper's NP certificate in
// compact form, or the reason why there is none.
package plan

// A Plan is an upward planar drawing of an instance without its coordinates.
//
// Height orders the vertices from bottom to top: pins of one row share a
// value, higher rows have higher values, and every edge rises. A free vertex
// may share its value with other vertices.
//
// VertexOrder and EdgeOrder together give each vertex and edge a distinct place
// in one left-to-right order. On any horizontal line, through vertices or
// between them, what lies on the line lies in that order. An edge does not lie
// on the lines of its own ends.
type Plan struct {
	Height      []int32
	VertexOrder []int32
	EdgeOrder   []int32
}

// Verdict is a solver's answer.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Yes
	No
)

// An Outcome is what a solver found.
type Outcome struct {
	Verdict Verdict
	// Plan comes with Yes, unless the caller did not ask for it.
	Plan *Plan
	// Suspects come with No and Undecided, where the solver can tell: vertices
	// at or near the trouble. They are a lead, not a proof.
	Suspects []int32
}
