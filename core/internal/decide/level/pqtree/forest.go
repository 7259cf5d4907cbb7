// Package pqtree holds the PQ-trees of a level planarity sweep.
//
// Below a horizontal line, a graph falls into connected components. Each has a
// PQ-tree (Booth and Lueker, 1976) whose leaves are its edges that cross the
// line. Permuting the children of P-nodes and reversing those of Q-nodes gives
// exactly the orders in which a drawing of the component can present them.
//
// Between two neighbouring edges lies a gap: a face that is open at the top. Its
// floor is the level of its lowest vertex, which Jünger, Leipert and Mutzel
// (1998) call the meet level. Another component fits into the gap if and only
// if it lies wholly above the floor. The trees keep a floor between each two
// siblings, and the gaps beside a node are never shallower than those within it.
//
// To pass a vertex, Gather its incoming edges in each tree, Merge those trees,
// and Branch into its outgoing edges. A sweep over m edges costs O(m log m),
// where the logarithm is only that of a union-find with path halving.
package pqtree

import "math"

// The floors of a gap at the end of a tree or of a node, and of no gap at all.
const (
	bottomless int32 = -1
	solid      int32 = math.MaxInt32
)

// A Forest holds the trees of one sweep. Edges are numbered from 0, and levels
// are not negative. Once an operation has failed, the forest is of no more use.
type Forest struct {
	leaves []*node // of each edge that crosses the line
	record record
	spare  *node // released nodes, linked by nextReady

	round                 uint32 // of reduction; marks from other rounds are stale
	queue, row, pertinent []*node
}

// A Block is a leaf that stands for consecutive edges, all about to end at one vertex.
type Block struct{ leaf *node }

// NewForest returns an empty forest for the given number of edges. Only with
// embed does it record what Orient and AppendEdges need.
func NewForest(edges int, embed bool) *Forest {
	return &Forest{leaves: make([]*node, edges), record: newRecord(embed, edges)}
}

// Sprout starts a tree for a source, and returns its block of no edges.
func (f *Forest) Sprout() Block { return Block{f.newLeaf(empty)} }

// Alone reports whether the block is all that is left of its tree.
func (b Block) Alone() bool { return b.leaf.parent() == nil }

// Gather restricts the tree that holds the edges to the orders in which they are
// consecutive, and contracts them. It fails if there is no such order.
func (f *Forest) Gather(edges []int32) (Block, bool) {
	f.queue = f.queue[:0]
	for _, e := range edges {
		f.queue = append(f.queue, f.leaves[e])
	}
	return f.reduce()
}

// Merge puts the tree of guest into a gap beside host, and contracts the two
// blocks. It fails if no gap that can be brought there is deep enough for the
// guest's lowest vertex, whose level is given. Guests must come in order of
// that level, and the host must start lower than all of them.
//
// A guest that is Alone ends at this vertex, so it may also stand between two
// edges of the host's block. Merge then only makes sure that some gap in or
// beside the block takes it. The choice is the caller's, and the block's
// sequence leaves the guest out.
func (f *Forest) Merge(host, guest Block, lowest int32) (Block, bool) {
	if guest.Alone() {
		if host.leaf.floor < lowest {
			f.release(guest.leaf)
			return host, true
		}
		guest.leaf.content = empty
	}
	root := guest.leaf
	for root.parent() != nil {
		root = root.parent()
	}
	f.lodge(root, host.leaf, lowest)
	f.queue = append(f.queue[:0], host.leaf, guest.leaf)
	return f.reduce()
}

// lodge hangs guest beside the first of n and its ancestors that has a deep
// enough gap. The reduction that follows dissolves the nodes passed on the way,
// which pays for the climb.
func (f *Forest) lodge(guest, n *node, lowest int32) {
	for {
		p := n.parent()
		deep := [2]bool{n.gap[left] < lowest, n.gap[right] < lowest}
		if deep[left] && deep[right] { // as at the root
			pair := f.newInner(qNode)
			n.replaceWith(pair)
			pair.push(n, bottomless)
			pair.push(guest, lowest-1) // about to close; it is at least this deep
			return
		}
		for s, sibling := range n.sibling {
			if deep[s] && sibling != nil {
				p.splitGap(n, side(s), guest)
				return
			}
		}
		n = p
	}
}

// Branch passes the vertex at which the block ends: it replaces the block by the
// edges from first up to end, in any order. It returns the sequences of the
// vertex's incoming and outgoing edges.
func (f *Forest) Branch(b Block, level, first, end int32) (incoming, outgoing Sequence) {
	incoming = b.leaf.content
	switch end - first {
	case 0:
		f.prune(b.leaf)
		return incoming, empty
	case 1:
		b.leaf.content, b.leaf.floor, f.leaves[first] = arriving(first), solid, b.leaf
		return incoming, leaving(first)
	}
	fan := f.newInner(pNode)
	fan.floor, fan.content = level, f.record.blank(leaving(first))
	for e := first; e < end; e++ {
		f.leaves[e] = f.newLeaf(arriving(e))
		f.leaves[e].slot = leaving(e)
		fan.push(f.leaves[e], level)
	}
	b.leaf.replaceWith(fan)
	f.release(b.leaf)
	return incoming, fan.content
}

// prune removes the leaf of a sink.
func (f *Forest) prune(leaf *node) {
	if p := leaf.parent(); p != nil {
		if p.kind == pNode {
			// The branch that ends here may lie anywhere in its fan. It goes with a
			// neighbour, on a side that is still open.
			heir := leaf.sibling[left]
			if heir == nil {
				heir = leaf.sibling[right]
			}
			heir.slot = f.record.joinFreely(heir.slot, leaf.slot)
		}
		leaf.detach()
		f.collapse(p)
	}
	f.release(leaf)
}

// collapse replaces n by its child if it has only one, and returns what then
// stands in its place.
func (f *Forest) collapse(n *node) *node {
	child := n.end[left]
	if child != n.end[right] {
		return n
	}
	if n.kind == pNode {
		f.record.fill(n.content, child.slot)
	}
	n.replaceWith(child)
	f.release(n)
	return child
}

func (f *Forest) newLeaf(content Sequence) *node {
	n := f.newNode(leafNode)
	n.content, n.floor = content, solid
	return n
}

func (f *Forest) newInner(k kind) *node {
	n := f.newNode(k)
	n.frame = &frame{owner: n}
	return n
}

// newNode reuses released nodes, so that memory follows the width of the graph.
func (f *Forest) newNode(k kind) *node {
	n := f.spare
	if n == nil {
		n = new(node)
	}
	f.spare = n.nextReady
	*n = node{kind: k, gap: [2]int32{bottomless, bottomless}}
	return n
}

func (f *Forest) release(n *node) { n.nextReady, f.spare = f.spare, n }
