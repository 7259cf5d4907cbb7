package planarize

import "math"

// far is more than any route costs.
const far = math.MaxInt32 / 2

// A front sweeps a wiring up or down from one node, and knows the least weight
// of wires that a monotone curve from that node must cross to reach each slot.
// An event costs O(1) for a crossing, and at most the width of the line for a node.
type front struct {
	*wiring
	slots []slot
	// With tracing set, steps holds a tree of the cheapest routes. Only an upward sweep can be traced.
	tracing bool
	steps   []step
	// With row set, the nodes of a row count as level with each other:
	// no route crosses a wire until the front has left the row that it is in.
	row []int64
	in  int64
}

// noRow is what a front is in between rows.
const noRow = math.MinInt64

type slot struct {
	cost int32
	step int32 // the last of its route
	wire int32 // the edge on its right
}

// A step leads across a wire into a slot, just after an event. One without
// a wire is the start of a route, or passes right of a source at that event.
type step struct{ previous, event, wire, slot int32 }

// follow takes a line of wires past an event, on the way to the given side.
func (w *wiring) follow(line []int32, ev event, side int) []int32 {
	if !ev.isNode() {
		line[ev.at], line[ev.at+1] = line[ev.at+1], line[ev.at]
		return line
	}
	fan := w.fan(ev.node(), side)
	line = resize(line, ev.at, int32(len(w.fan(ev.node(), 1-side))), int32(len(fan)))
	for i, e := range fan {
		line[int(ev.at)+i] = e
	}
	return line
}

// begin starts from the node of event t, given the line that has yet to pass it on the way to a side.
func (f *front) begin(line []int32, t int, side int) {
	ev := f.events[t]
	fan, behind := f.fan(ev.node(), side), f.fan(ev.node(), 1-side)
	f.slots, f.steps = f.slots[:0], f.steps[:0]
	for _, wires := range [...][]int32{line[:ev.at], fan, line[int(ev.at)+len(behind):], {none}} {
		for _, e := range wires {
			f.slots = append(f.slots, slot{cost: far, wire: e})
		}
	}
	last := ev.at + int32(len(fan))
	for i := ev.at; i <= last; i++ {
		f.slots[i].cost, f.slots[i].step = 0, f.trace(none, t, none, i)
	}
	f.in = noRow
	f.settle(t, ev.at, last)
}

func (f *front) trace(previous int32, t int, wire, slot int32) int32 {
	if !f.tracing {
		return none
	}
	f.steps = append(f.steps, step{previous, int32(t), wire, slot})
	return int32(len(f.steps) - 1)
}

// advance moves the front from one time to another.
func (f *front) advance(from, to int) {
	side, stride := above, 1
	if to < from {
		side, stride, from, to = below, -1, from-1, to-1
	}
	events, weights := f.events, f.weights
	for t := from; t != to; t += stride {
		if events[t].isNode() {
			f.passNode(t, side)
			continue
		}
		f.enter(t, noRow)
		middle := events[t].at + 1
		s := (*[3]slot)(f.slots[middle-1:])
		s[0].wire, s[1].wire = s[1].wire, s[0].wire
		fromLeft, fromRight := s[0].cost+weights[s[0].wire], s[2].cost+weights[s[1].wire]
		if s[1].cost = min(fromLeft, fromRight); f.tracing {
			previous, wire := s[0].step, s[0].wire
			if fromRight < fromLeft {
				previous, wire = s[2].step, s[1].wire
			}
			s[1].step = f.trace(previous, t, wire, middle)
		}
	}
}

func (f *front) passNode(t int, side int) {
	at, v := f.events[t].at, f.events[t].node()
	if f.row != nil {
		f.enter(t, f.row[v])
	}
	fan := f.fan(v, side)
	ending, beginning := int32(len(f.fan(v, 1-side))), int32(len(fan))
	left, right := f.slots[at], f.slots[at+ending]
	f.slots = resize(f.slots, at, ending, beginning)
	switch {
	case beginning == 0:
		if left.cost <= right.cost {
			right.cost, right.step = left.cost, left.step
		}
	case ending == 0:
		right.step = f.trace(right.step, t, none, at+beginning)
	}
	for i, e := range fan {
		left.wire = e
		f.slots[int(at)+i], left.cost = left, far
	}
	f.slots[at+beginning] = right
	f.settle(t, at, at+beginning)
}

// settle follows a change in the slots from first to last, at the node of event t.
func (f *front) settle(t int, first, last int32) {
	if f.row == nil {
		f.spread(t, first, last)
	} else {
		f.in = f.row[f.events[t].node()]
	}
}

// enter prepares for something in a row, or for a crossing, just before event t.
func (f *front) enter(t int, row int64) {
	if f.in != noRow && f.in != row {
		f.in = noRow
		f.spread(t-1, 0, int32(len(f.slots)-1))
	}
}

// spread carries the costs of the slots from first to last across wires, for as far as that gains.
func (f *front) spread(t int, first, last int32) {
	s, weights := f.slots, f.weights
	for i := first; int(i)+1 < len(s); i++ {
		if cost := s[i].cost + weights[s[i].wire]; cost < s[i+1].cost {
			s[i+1].cost, s[i+1].step = cost, f.trace(s[i].step, t, s[i].wire, i+1)
		} else if i >= last {
			break
		}
	}
	for i := last; i > 0; i-- {
		if cost := s[i].cost + weights[s[i-1].wire]; cost < s[i-1].cost {
			s[i-1].cost, s[i-1].step = cost, f.trace(s[i].step, t, s[i-1].wire, i-1)
		} else if i <= first {
			break
		}
	}
}
