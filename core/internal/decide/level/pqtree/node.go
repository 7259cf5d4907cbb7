package pqtree

type kind uint8

const (
	leafNode kind = iota
	pNode         // edges that leave one vertex, and what has grown from them
	qNode
)

type side uint8

const (
	left side = iota
	right
)

// A node is a leaf, or has two or more children in a doubly linked list.
type node struct {
	kind kind

	// Its place among its siblings. Call parent before reading sibling or gap.
	within  *frame // nil at a root
	sibling [2]*node
	gap     [2]int32 // the floors on each side
	slot    Sequence // under a P-node: the edges of that fan that lead here

	frame *frame // of its children
	end   [2]*node

	// For a P-node, the floor of all its gaps, and the blank that the order of
	// its children will fill. For a leaf, the deepest gap that it has closed, and
	// its edges.
	floor   int32
	content Sequence

	marks
}

// A frame says what left and right mean among the children of one node.
//
// When a Q-node dissolves in its parent, perhaps reversed, its children are not
// visited: its frame is joined to the parent's, in a union-find that tracks
// reversals. So every node can find its parent, which spares Booth and Lueker's
// blocked nodes, and a frame outlives its node to tell which way it was drawn,
// which spares the direction indicators of embedding algorithms.
type frame struct {
	into     *frame // nil unless joined
	reversed bool   // against into
	owner    *node
	bias     float64 // see Orient
}

// resolve returns the frame that f is now part of, and whether f runs against it.
func (f *frame) resolve() (root *frame, reversed bool) {
	for ; f.into != nil; f = f.into {
		if up := f.into; up.into != nil {
			f.into, f.reversed = up.into, f.reversed != up.reversed
		}
		reversed = reversed != f.reversed
	}
	return f, reversed
}

// parent returns nil at a root. It brings n's sides into the parent's frame.
func (n *node) parent() *node {
	if n.within == nil {
		return nil
	}
	var reversed bool
	if n.within, reversed = n.within.resolve(); reversed {
		n.sibling[left], n.sibling[right] = n.sibling[right], n.sibling[left]
		n.gap[left], n.gap[right] = n.gap[right], n.gap[left]
	}
	return n.within.owner
}

func (n *node) next(s side) *node {
	n.parent()
	return n.sibling[s]
}

// link makes two children neighbours. Nil stands for the end of the list.
func (n *node) link(a, b *node, floor int32) {
	if a == nil || b == nil {
		floor = bottomless
	}
	if a == nil {
		n.end[left] = b
	} else {
		a.parent()
		a.sibling[right], a.gap[right] = b, floor
	}
	if b == nil {
		n.end[right] = a
	} else {
		b.parent()
		b.sibling[left], b.gap[left] = a, floor
	}
}

// push adds a child at the right end, after a gap with the given floor.
func (n *node) push(child *node, floor int32) {
	child.within = n.frame
	n.link(n.end[right], child, floor)
	n.link(child, nil, bottomless)
}

// splitGap adds a child in the gap on one side of another.
func (n *node) splitGap(beside *node, s side, child *node) {
	ends := [2]*node{beside, beside}
	ends[s] = beside.next(s)
	floor := beside.gap[s]
	child.within = n.frame
	n.link(ends[left], child, floor)
	n.link(child, ends[right], floor)
}

// detach takes n from its parent. The gaps beside it become one.
func (n *node) detach() {
	n.parent().link(n.sibling[left], n.sibling[right], min(n.gap[left], n.gap[right]))
}

// replaceWith puts other in n's place.
func (n *node) replaceWith(other *node) {
	p := n.parent()
	other.within, other.sibling, other.gap, other.slot = n.within, n.sibling, n.gap, n.slot
	if p != nil {
		p.link(n.sibling[left], other, n.gap[left])
		p.link(other, n.sibling[right], n.gap[right])
	}
}

// dissolve puts the children of a Q-node in its place, in constant time.
func (n *node) dissolve(reversed bool) {
	p, first, last := n.parent(), n.end[left], n.end[right]
	if reversed {
		first, last = last, first
	}
	n.frame.into, n.frame.reversed = p.frame, reversed
	p.link(n.sibling[left], first, n.gap[left])
	p.link(last, n.sibling[right], n.gap[right])
}
