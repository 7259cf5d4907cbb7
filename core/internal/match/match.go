// Package match pairs the nodes, edges and groups of two versions of a graph.
package match

// None stands for a counterpart, node or group that does not exist.
const None = -1

// A Graph is one version, as far as it tells its parts apart.
type Graph struct {
	// A group comes after the one that holds it.
	Nodes, Groups []Name
	Edges         []Edge
}

// A Name is what a node or group is known by from one version to the next.
type Name struct {
	ID string
	// Label is the text shown. White space in it does not count, since formats differ in where they break it.
	Label string
	// In is the group that holds it, or None.
	In int
}

// An Edge is known by its ends, and among parallel ones by its label, look and ports.
type Edge struct {
	Tail, Head End
	Label      string
	Look       Look
	Ports      [2]Port
	// Undirected edges may be written either way round.
	Undirected bool
}

// An End is a node, the frame of a group, or a node whose edge stops at such a frame.
type End struct{ Node, Group int }

// A Look is what tells parallel edges apart to the eye.
type Look struct {
	TailMarked, HeadMarked, Hidden bool
	Stroke                         string
	Line                           uint8
}

// A Port is roughly where on its node an edge ends.
type Port struct {
	X, Y int32
	Side uint8
}

// A Pairing gives each part of a version its index in the earlier one, or None.
type Pairing struct {
	Nodes, Edges, Groups []int
	// Renumbered reports that the ids had been dealt out anew, and were not trusted.
	Renumbered bool
}

// Versions pairs the parts of a graph with those of an earlier version. A graph
// and itself give the identity. The cost is O(m log m) for m nodes and edges.
func Versions(now, earlier *Graph) Pairing {
	var p Pairing
	p.Nodes, p.Renumbered = matchNodes(now, earlier)
	p.Groups = matchGroups(now, earlier, p.Nodes)
	p.Edges = p.matchEdges(now, earlier)
	return p
}
