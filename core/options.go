package core

// Direction is the way edges run, as seen on the page.
type Direction string

// The directions. Auto is the drawing's own if it states one, else the way
// most pinned pairs of adjacent nodes run, else Down.
const (
	Auto  Direction = ""
	Up    Direction = "up"
	Down  Direction = "down"
	Left  Direction = "left"
	Right Direction = "right"
)

// Solver names a decision procedure.
type Solver string

const (
	// AutoSolver gives each independent part the fastest solver that fits it.
	AutoSolver Solver = ""
	// SearchSolver decides any input exactly.
	SearchSolver Solver = "search"
	// STSolver decides graphs with one source and one sink in O(n log n).
	STSolver Solver = "st"
	// ChainSolver decides paths and cycles with no drawn edge and pins at distinct heights.
	ChainSolver Solver = "chain"
	// LevelSolver decides graphs with no drawn edge whose nodes are all pinned at distinct heights.
	LevelSolver Solver = "level"
)

// An EdgeForm is the form that the caller wants for new edges.
type EdgeForm string

const (
	// AutoForm follows [Drawing.Routing] and [Drawing.RightAngles], else the drawn edges.
	AutoForm EdgeForm = ""
	// CurvedForm rounds corners, unless the drawing's routes are [Polylines].
	CurvedForm EdgeForm = "curved"
	// StraightForm joins the bends of an edge by straight lines.
	StraightForm EdgeForm = "straight"
	// SquareForm draws edges in upright and level pieces.
	SquareForm EdgeForm = "square"
)

// Options steer [Extend] and [Check]. The zero value keeps the whole drawn
// part and gives an exact answer.
type Options struct {
	Direction Direction
	// Solver forces one solver. An input outside its class is an [InputError].
	Solver Solver

	// Free and Pin are glob patterns for the ids or labels of nodes to place
	// anew, and of nodes to keep whatever else says.
	Free, Pin []string
	// FreeEdges routes every edge anew.
	FreeEdges bool
	// Strict makes it an [InputError] if the drawn part is not itself upward planar.
	Strict bool

	// Relax releases as few pins as it takes to make an impossible input possible.
	Relax bool
	// BestEffort finishes an impossible or undecided input with few crossings, and puts
	// the rows, frames and ports that a drawing wishes for before direction and crossings.
	// With Relax, it applies only where releasing pins does not help. With MakeRoom,
	// it also applies where no stretch keeps the boxes of an exact drawing apart.
	BestEffort bool
	// MakeRoom stretches the drawn part, keeping its order, where new parts do not fit.
	MakeRoom bool

	// Evolve always draws, and moves old nodes only as far as a good picture needs.
	// Nodes that are [Node.Fixed] or named by Pin never move.
	Evolve bool
	// Earlier is the drawing that Evolve carries on from. If it is nil, that is
	// the input's own geometry; otherwise the input's pinned nodes are fixed.
	Earlier *Drawing

	// Form is the form of new edges. It has no bearing on whether an extension exists.
	Form EdgeForm
}
