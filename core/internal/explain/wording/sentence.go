package wording

import "fmt"

// A Namer says how a message refers to the nodes and edges of a figure.
type Namer interface {
	Node(v int) string
	Edge(i int) string
}

// A Sentence is one line for the user, and the part at which it points.
type Sentence struct {
	At   Part
	Text string
}

// A Part is a node or an edge.
type Part struct {
	Index int
	Edge  bool
}

func atNode(v int) Part   { return Part{Index: v} }
func atEdge(i int32) Part { return Part{Index: int(i), Edge: true} }

func say(at Part, format string, args ...any) Sentence {
	return Sentence{at, fmt.Sprintf(format, args...)}
}

// A Direction is the way edges run on the page: "up", "down", "left" or "right".
type Direction string

func (d Direction) opposite() Direction {
	return map[Direction]Direction{"up": "down", "down": "up", "left": "right", "right": "left"}[d]
}

func (d Direction) sideways() bool { return d == "left" || d == "right" }
