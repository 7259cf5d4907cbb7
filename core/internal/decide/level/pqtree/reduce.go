package pqtree

import (
	"cmp"
	"slices"
)

// A reduction makes some leaves consecutive and contracts them. It works up from
// them through their ancestors, the pertinent nodes, and contracts as it goes.
// So a finished subtree has one of two shapes: a block, or a Q-node with one
// block among its children, which is called partial. That leaves one rule for
// Q-nodes and one for P-nodes in place of Booth and Lueker's templates.

// marks are a node's state during one round of reduction.
type marks struct {
	seen, ready uint32 // the last round in which it was pertinent, and finished
	waiting     int32  // pertinent children that are not finished
	leafCount   int32  // leaves under those that are
	firstReady  *node  // the list of those children
	nextReady   *node
}

// reduce contracts the leaves in the queue, which belong to one tree.
func (f *Forest) reduce() (Block, bool) {
	total := len(f.queue)
	if total == 1 {
		return Block{f.queue[0]}, true
	}
	f.round++
	f.markAncestors()
	f.queue = f.queue[:total]
	for i := 0; ; i++ {
		n, count := f.queue[i], int32(1)
		if n.kind != leafNode {
			count = n.leafCount
			isTop := int(count) == total
			var block *node
			if n, block = f.finish(n, isTop); isTop || block == nil {
				return Block{block}, block != nil
			}
		}
		p := n.parent()
		n.ready, n.nextReady, p.firstReady = f.round, p.firstReady, n
		p.leafCount += count
		if p.waiting--; p.waiting == 0 {
			f.queue = append(f.queue, p)
		}
	}
}

// markAncestors counts the pertinent children of each node. All paths climb in
// turn until one is left, so none overshoots their meeting point by more than
// the length of another.
func (f *Forest) markAncestors() {
	atRoot := 0
	for i := 0; len(f.queue)-i+atRoot > 1; i++ {
		p := f.queue[i].parent()
		if p == nil {
			atRoot = 1
			continue
		}
		if p.seen != f.round {
			p.marks = marks{seen: f.round}
			f.queue = append(f.queue, p)
		}
		p.waiting++
	}
}

// finish contracts the blocks under n, whose pertinent children are finished. It
// returns what stands in n's place, and the block, which is nil on failure.
func (f *Forest) finish(n *node, isTop bool) (finished, block *node) {
	f.pertinent = f.pertinent[:0]
	for child := n.firstReady; child != nil; child = child.nextReady {
		f.pertinent = append(f.pertinent, child)
	}
	if n.kind == qNode {
		return f.finishQ(n, f.pertinent[0], len(f.pertinent))
	}
	child, block := f.uniteChildren(n, f.pertinent)
	switch {
	case block == nil:
		return nil, nil
	case isTop || n.end[left] == n.end[right]:
		return f.collapse(n), block
	}
	// More leaves wait outside, so the child must come to an end of the fan.
	return f.finishQ(f.peel(n, child), child, 1)
}

// finishQ contracts the count pertinent children of q, of which member is one.
// They must be consecutive, and only the outer two may be partial.
func (f *Forest) finishQ(q, member *node, count int) (finished, block *node) {
	first, last, found := member, member, 1
	for ; f.isReady(first.next(left)); found++ {
		first = first.next(left)
	}
	for ; f.isReady(last.next(right)); found++ {
		last = last.next(right)
	}
	if found != count {
		return nil, nil
	}
	if count == 1 {
		outward := right
		if first.next(left) == nil {
			outward = left
		}
		return q, f.expose(first, outward)
	}
	block, last = f.expose(first, right), f.expose(last, left)
	if block == nil || last == nil {
		return nil, nil
	}
	for done := false; !done; {
		next := block.next(right)
		if next.kind != leafNode {
			return nil, nil
		}
		done = next == last
		f.absorb(block, next)
	}
	return f.collapse(q), block
}

func (f *Forest) isReady(n *node) bool { return n != nil && n.ready == f.round }

// expose returns the block of a finished child of a Q-node. A partial child is
// dissolved with its block to the given side; if that is not at an end of it,
// the result is nil.
func (f *Forest) expose(child *node, toward side) *node {
	block := f.blockOf(child)
	if block != nil && block != child {
		child.dissolve(child.end[toward] != block)
		f.release(child)
	}
	return block
}

// absorb contracts a block with its right neighbour, closing the gap between them.
func (f *Forest) absorb(block, next *node) {
	q := next.parent()
	block.floor = min(block.floor, next.gap[left], next.floor)
	block.content = f.record.join(q.frame, block.content, next.content)
	q.link(block, next.sibling[right], next.gap[right])
	f.release(next)
}

// uniteChildren turns the pertinent children of a P-node into one: the blocks in
// the middle, and at most one partial child on each side.
func (f *Forest) uniteChildren(p *node, children []*node) (child, block *node) {
	blocks := children[:0]
	f.row = f.row[:0]
	for _, c := range children {
		if c.kind == leafNode {
			blocks = append(blocks, c)
		} else {
			f.row = append(f.row, c)
		}
	}
	if len(f.row) > 2 {
		return nil, nil
	}
	if len(blocks) > 0 {
		// Any order of the blocks will do, so take that of their edges' numbers,
		// and leave its direction to a frame of its own.
		if f.record.on {
			slices.SortFunc(blocks, func(a, b *node) int {
				return cmp.Compare(f.record.sample(a.slot), f.record.sample(b.slot))
			})
		}
		_, block = f.lineUp(p, blocks)
		f.row = slices.Insert(f.row, min(1, len(f.row)), block)
	}
	return f.lineUp(p, f.row)
}

// lineUp moves finished children of a P-node under a new Q-node, in the order
// given, and finishes that.
func (f *Forest) lineUp(p *node, row []*node) (child, block *node) {
	if len(row) == 1 {
		return row[0], f.blockOf(row[0])
	}
	q := f.newInner(qNode)
	row[0].replaceWith(q)
	q.push(row[0], p.floor)
	for _, c := range row[1:] {
		c.detach()
		q.slot = f.record.join(q.frame, q.slot, c.slot)
		q.push(c, p.floor)
	}
	return f.finishQ(q, row[0], len(row))
}

// blockOf returns the block of a finished node that is not the top of the
// reduction, or nil if it is buried between other children.
func (f *Forest) blockOf(n *node) *node {
	if n.kind == leafNode {
		return n
	}
	for _, child := range n.end {
		if f.isReady(child) {
			return child
		}
	}
	return nil
}

// peel takes child from a P-node, and returns a Q-node over the two, in its place.
func (f *Forest) peel(p, child *node) *node {
	q := f.newInner(qNode)
	child.detach()
	p.replaceWith(q)
	q.push(p, p.floor)
	q.push(child, p.floor)

	rest := f.record.blank(p.end[left].slot)
	f.record.fill(p.content, f.record.join(q.frame, rest, child.slot))
	p.content = rest
	f.collapse(p)
	return q
}
