package arrange

// A line is the left-to-right list of the spans that a sweep is passing. It is
// a linked list under a treap, so neighbours cost O(1) and a search O(log n).
// Unlike a tree with a comparison, it stays intact while its order is out of date.
type line struct {
	links []link // by span
	root  int32
	first int32
	seed  uint32
}

type link struct {
	prev, next int32
	parent     int32
	child      [2]int32
	priority   uint32
}

var unlinked = link{prev: none, next: none, parent: none, child: [2]int32{none, none}}

func newLine(spans int) line { return line{links: make([]link, spans), root: none, first: none} }

// after returns the span right of s, or the first one if s is none.
func (l *line) after(s int32) int32 {
	if s == none {
		return l.first
	}
	return l.links[s].next
}

func (l *line) before(s int32) int32 { return l.links[s].prev }

// last returns the last span for which left holds, or none.
func (l *line) last(left func(int32) bool) int32 {
	found := none
	for s := l.root; s != none; {
		if left(s) {
			found, s = s, l.links[s].child[1]
		} else {
			s = l.links[s].child[0]
		}
	}
	return found
}

// insert puts s right of prev, or first if prev is none.
func (l *line) insert(s, prev int32) {
	next, node := l.after(prev), &l.links[s]
	l.seed = l.seed*1664525 + 1013904223
	*node = unlinked
	node.priority = l.seed
	l.join(prev, s)
	l.join(s, next)
	switch {
	case prev != none && l.links[prev].child[1] == none:
		l.links[prev].child[1], node.parent = s, prev
	case next != none:
		l.links[next].child[0], node.parent = s, next
	default:
		l.root = s
	}
	for node.parent != none && l.links[node.parent].priority < node.priority {
		l.lift(s)
	}
}

func (l *line) remove(s int32) {
	node := &l.links[s]
	for node.child[0] != none && node.child[1] != none {
		if left, right := node.child[0], node.child[1]; l.links[left].priority > l.links[right].priority {
			l.lift(left)
		} else {
			l.lift(right)
		}
	}
	l.hang(max(node.child[0], node.child[1]), s)
	l.join(node.prev, node.next)
	*node = unlinked
}

// replace puts s where old was.
func (l *line) replace(old, s int32) {
	node := l.links[old]
	l.links[s] = node
	l.hang(s, old)
	for _, child := range node.child {
		if child != none {
			l.links[child].parent = s
		}
	}
	l.join(node.prev, s)
	l.join(s, node.next)
	l.links[old] = unlinked
}

func (l *line) join(left, right int32) {
	if left == none {
		l.first = right
	} else {
		l.links[left].next = right
	}
	if right != none {
		l.links[right].prev = left
	}
}

// hang makes s, which may be none, the child of old's parent in old's stead.
func (l *line) hang(s, old int32) {
	parent := l.links[old].parent
	if parent == none {
		l.root = s
	} else {
		l.links[parent].child[l.side(old)] = s
	}
	if s != none {
		l.links[s].parent = parent
	}
}

func (l *line) side(s int32) int {
	if l.links[l.links[s].parent].child[0] == s {
		return 0
	}
	return 1
}

// lift rotates s above its parent.
func (l *line) lift(s int32) {
	parent, side := l.links[s].parent, l.side(s)
	inner := l.links[s].child[1-side]
	l.hang(s, parent)
	l.links[s].child[1-side], l.links[parent].parent = parent, s
	if l.links[parent].child[side] = inner; inner != none {
		l.links[inner].parent = parent
	}
}
