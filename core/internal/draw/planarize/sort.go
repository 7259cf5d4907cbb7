package planarize

import (
	"cmp"
	"slices"
)

// A bond says that one event must stay before another.
type bond struct{ from, to int32 }

// A sorter finds what an embedding asks of the order of events, and puts them in any order that grants it.
type sorter struct {
	bonds []bond
	// line and slots hold a value for each wire and each slot of a sweep.
	line, slots []int32
	top         []int32 // of the face above each sink
	next        []int32
	key, first  []int32
	order       []int32
	events      []event
}

// bind lists the bonds, each after all that lead to its first event.
//
// Wires alone do not hold an embedding in place: a source inside a face must stay
// above the bottom of that face, and a sink below its top. Tying each to such a
// corner gives a planar st-graph, which can be drawn at any heights that its edges
// allow (Di Battista and Tamassia, 1988). The ties of sources follow the left side of
// their face down, and those of sinks the right side up, so they never cross.
func (s *sorter) bind(w *wiring) []bond {
	s.top = slices.Grow(s.top[:0], len(w.events))[:len(w.events)]
	slots := append(s.slots[:0], none)
	for t, ev := range slices.Backward(w.events) {
		in, out := w.degrees(ev)
		left, right := slots[ev.at], slots[ev.at+out]
		s.top[t], slots = right, resize(slots, ev.at, out, in)
		fillFan(slots[ev.at:][:in+1], left, int32(t))
		slots[ev.at+in] = right
	}
	line, bonds := s.line[:0], s.bonds[:0]
	for t, ev := range w.events {
		in, out := w.degrees(ev)
		left, right := slots[ev.at], slots[ev.at+in]
		for _, from := range line[ev.at:][:in] {
			bonds = append(bonds, bond{from, int32(t)})
		}
		if in == 0 && left != none {
			bonds = append(bonds, bond{left, int32(t)})
		}
		if out == 0 && s.top[t] != none {
			bonds = append(bonds, bond{int32(t), s.top[t]})
		}
		line, slots = resize(line, ev.at, in, out), resize(slots, ev.at, in, out)
		fillFan(line[ev.at:][:out], int32(t), int32(t))
		fillFan(slots[ev.at:][:out+1], left, int32(t))
		if out > 0 {
			slots[ev.at+out] = right
		}
	}
	s.line, s.slots, s.bonds = line, slots, bonds
	return bonds
}

func fillFan(values []int32, first, others int32) {
	for i := range values {
		values[i], first = first, others
	}
}

// number gives event t the key s.key[s.first[t]], and its wires every second one
// after that. In any order that grants the bonds, what one
// line meets has rising keys. They are those of a depth-first search that keeps left.
func (s *sorter) number(w *wiring) {
	// The entries of a list are events, and for each its wires, each followed by the slot on its right.
	next, first := append(s.next[:0], none), s.first[:0]
	line, slots := s.line[:0], append(s.slots[:0], 0)
	for _, ev := range w.events {
		in, out := w.degrees(ev)
		after, own := slots[ev.at], int32(len(next))
		if in > 0 {
			after = line[ev.at]
		}
		left, right := slots[ev.at], slots[ev.at+in]
		for i := range 2 * out {
			next = append(next, own+i+1)
		}
		next, first = append(next, next[after]), append(first, own)
		next[after] = own
		line, slots = resize(line, ev.at, in, out), resize(slots, ev.at, in, out)
		slots[ev.at] = left
		for i := range out {
			line[ev.at+i], slots[ev.at+i+1] = own+2*i+1, own+2*i+2
		}
		if in > 0 && out > 0 {
			slots[ev.at+out] = right
		}
	}
	s.key = slices.Grow(s.key[:0], len(next))[:len(next)]
	for entry, key := int32(0), int32(0); entry != none; entry, key = next[entry], key+1 {
		s.key[entry] = key
	}
	s.next, s.first, s.line, s.slots = next, first, line, slots
}

// sort orders the events by heights that no bond descends in, and keeps the embedding.
func (s *sorter) sort(w *wiring, height []int64) {
	s.number(w)
	s.order = s.order[:0]
	for t := range int32(len(w.events)) {
		s.order = append(s.order, t)
	}
	slices.SortFunc(s.order, func(a, b int32) int { return cmp.Or(cmp.Compare(height[a], height[b]), int(a-b)) })
	line, sorted := s.line[:0], s.events[:0]
	for _, t := range s.order {
		ev, own := w.events[t], s.first[t]
		in, out := w.degrees(ev)
		at, _ := slices.BinarySearch(line, s.key[own])
		ev.at = int32(at) - min(in, 1)
		line, sorted = resize(line, ev.at, in, out), append(sorted, ev)
		for i := range out {
			line[ev.at+i] = s.key[own+2*i+1]
		}
	}
	s.line, s.events, w.events = line, w.events, sorted
}
