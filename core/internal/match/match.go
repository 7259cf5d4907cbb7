// Package match pairs the nodes, edges and groups of two versions of a graph.
package match

// None stands for a counterpart, node or group that does not exist.
const None = -1

// A Graph is one version, as far as it tells its parts apart.
type Graph struct {
	Nodes, Groups []Name
	Edges         []Edge
}

// A Name is what a node or group is known by from one version to the next.
type Name struct{ ID, Label string }

// An Edge is known by its ends, and among parallel ones by its label and look.
type Edge struct {
	Tail, Head End
	Label      string
	Look       Look
}

// An End is a node, the frame of a group, or a node whose edge stops at such a frame.
type End struct{ Node, Group int }

// A Look is what tells parallel edges apart to the eye.
type Look struct {
	TailMarked, HeadMarked bool
	Stroke                 string
	Line                   uint8
}

// A Pairing gives each part of a version its index in the earlier one, or None.
type Pairing struct {
	Nodes, Edges, Groups []int
	// Renumbered reports that the ids had been dealt out anew, and were not trusted.
	Renumbered bool
}

// Versions pairs the parts of a graph with those of an earlier version.
func Versions(now, earlier *Graph) Pairing {
	p := Pairing{Groups: matchNames(now.Groups, earlier.Groups)}
	p.Nodes, p.Renumbered = matchNodes(now, earlier)
	p.Edges = p.matchEdges(now, earlier)
	return p
}
