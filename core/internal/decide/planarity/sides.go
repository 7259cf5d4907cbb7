package planarity

import (
	"context"
	"slices"
)

// A run is a list of back arcs that must share a side. It is linked by ref,
// from the arc that returns highest to the one that returns lowest.
type run struct{ high, low int32 }

func (r run) empty() bool { return r.high == none }

// A pair is two runs that must lie on opposite sides.
type pair struct{ left, right run }

func (p pair) swapped() pair { return pair{p.right, p.left} }

// sides holds the back arcs that return below the vertex being visited.
type sides struct {
	*forest
	stack  []pair
	bottom []int32 // of each arc: the height of the stack when it was entered
	lowest []int32 // of each arc: a back arc that returns to its low
}

// chooseSides sets ref and opposite so that no two back arcs cross.
func (f *forest) chooseSides(ctx context.Context) error {
	s := &sides{forest: f, bottom: make([]int32, len(f.arcs)), lowest: make([]int32, len(f.arcs))}
	return f.walk(ctx, s.enter, s.leave)
}

func (s *sides) enter(a int32) {
	s.bottom[a] = int32(len(s.stack))
	if !s.arcs[a].isTree() {
		s.lowest[a] = a
		s.stack = append(s.stack, pair{right: run{a, a}})
	}
}

func (s *sides) leave(a int32) error {
	v := s.arcs[a].from
	if s.arcs[a].isTree() {
		s.dropReturnsTo(v)
	}
	if s.arcs[a].low >= v {
		return nil
	}
	if s.arcs[a].isTree() {
		s.arcs[a].ref = s.highest(s.stack[len(s.stack)-1])
	}
	if here := &s.vertices[v]; s.sorted[here.first] == a {
		s.lowest[here.parent] = s.lowest[a]
		return nil
	}
	return s.nest(a)
}

func (s *sides) pop() pair {
	p := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	return p
}

func (s *sides) highest(p pair) int32 {
	if s.arcs[p.left.high].low > s.arcs[p.right.high].low {
		return p.left.high
	}
	return p.right.high
}

// join appends the lower run to the upper one.
func (s *sides) join(upper, lower run) run {
	switch {
	case upper.empty():
		return lower
	case lower.empty():
		return upper
	}
	s.arcs[upper.low].ref = lower.high
	return run{upper.high, lower.low}
}

// nest fits the returns of arc a, which all go to one side, inside those of the
// earlier arcs of its vertex. Of these, any that return higher go to the other.
func (s *sides) nest(a int32) error {
	parent := s.vertices[s.arcs[a].from].parent
	var merged pair
	for len(s.stack) > int(s.bottom[a]) {
		p := s.pop()
		if p.right.empty() {
			p = p.swapped()
		}
		switch {
		case !p.left.empty():
			return s.refute(a, p)
		case s.arcs[p.right.low].low > s.arcs[parent].low:
			merged.right = s.join(merged.right, p.right)
		default:
			s.arcs[p.right.low].ref = s.lowest[parent]
		}
	}
	blocks := func(r run) bool { return s.arcs[r.high].low > s.arcs[a].low }
	for len(s.stack) > 0 {
		p := s.stack[len(s.stack)-1]
		if blocks(p.right) {
			p = p.swapped()
		}
		if blocks(p.right) {
			return s.refute(a, p)
		}
		if !blocks(p.left) {
			break
		}
		s.pop()
		merged = pair{s.join(merged.left, p.left), s.join(merged.right, p.right)}
	}
	if merged != (pair{}) {
		s.stack = append(s.stack, merged)
	}
	return nil
}

// dropReturnsTo takes the back arcs that end at v off the stack.
func (s *sides) dropReturnsTo(v int32) {
	spent := func(r run) bool { return r.empty() || s.arcs[r.low].low == v }
	for len(s.stack) > 0 {
		top := &s.stack[len(s.stack)-1]
		if !spent(top.left) || !spent(top.right) {
			s.trim(&top.left, top.right, v)
			s.trim(&top.right, top.left, v)
			return
		}
		s.arcs[s.pop().left.low].opposite = true
	}
}

func (s *sides) trim(r *run, other run, v int32) {
	for s.arcs[r.high].to == v {
		r.high = s.arcs[r.high].ref
	}
	if r.high == none && r.low != none {
		s.arcs[r.low].ref, s.arcs[r.low].opposite = other.low, true
		r.low = none
	}
}

func (s *sides) refute(a int32, p pair) error {
	var near []int32
	for _, b := range []int32{a, s.lowest[a], p.left.high, p.right.high} {
		near = append(near, s.vertices[s.arcs[b].from].name, s.vertices[s.arcs[b].to].name)
	}
	slices.Sort(near)
	return &NotPlanarError{Near: slices.Compact(near)}
}
