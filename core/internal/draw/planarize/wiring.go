package planarize

import "slices"

// A wiring is an upward drawing as the story of a level line that sweeps it from
// the bottom up. The line meets wires, which are edges, and between them lie
// slots: slot i is left of wire i. At each event a node takes some neighbouring
// wires and puts others in their place, or two neighbouring wires cross.
//
// Nodes and edges may be missing from a wiring. Time t is the moment before event t.
type wiring struct {
	*graph
	events []event
	// fans holds the edges drawn on each side of each node, from left to right, and sizes their numbers.
	fans, sizes []int32
	present     []bool
	// cost is the weight of all crossings.
	cost int64
}

// An event happens to the wires from at on. A node has none for right. A crossing names its edges as they lie below it.
type event struct{ at, left, right int32 }

func (ev event) isNode() bool { return ev.right == none }
func (ev event) node() int32  { return ev.left }

func newWiring(g *graph) *wiring {
	return &wiring{graph: g, fans: make([]int32, g.fanStart[2*g.nodes]), sizes: make([]int32, 2*g.nodes), present: make([]bool, g.nodes)}
}

// set makes w a copy of another wiring of the same graph.
func (w *wiring) set(other *wiring) {
	w.events, w.cost = append(w.events[:0], other.events...), other.cost
	copy(w.fans, other.fans)
	copy(w.sizes, other.sizes)
	copy(w.present, other.present)
}

func (w *wiring) fan(v int32, side int) []int32 {
	i := 2*int(v) + side
	return w.fans[w.fanStart[i] : w.fanStart[i]+w.sizes[i]]
}

// degrees returns how many wires end at an event, and how many begin.
func (w *wiring) degrees(ev event) (in, out int32) {
	if !ev.isNode() {
		return 2, 2
	}
	return w.sizes[2*ev.left], w.sizes[2*ev.left+1]
}

func (w *wiring) attach(e int32, v int32, side int, place int32) {
	w.sizes[2*int(v)+side]++
	fan := w.fan(v, side)
	copy(fan[place+1:], fan[place:])
	fan[place] = e
}

func (w *wiring) detach(e int32, v int32, side int) (place int32) {
	fan := w.fan(v, side)
	at := slices.Index(fan, e)
	copy(fan[at:], fan[at+1:])
	w.sizes[2*int(v)+side]--
	return int32(at)
}

// timeOf returns the event of a node that is present, from event t on.
func (w *wiring) timeOf(v int32, t int) int {
	for w.events[t].left != v || !w.events[t].isNode() {
		t++
	}
	return t
}

// cut takes out an edge whose tail is at event t, with its crossings.
func (w *wiring) cut(e int32, t int) {
	edge, events := &w.edges[e], w.events
	wire := events[t].at + w.detach(e, edge.end[below], above)
	kept, crossed := t+1, int64(0)
	for t++; ; t++ {
		ev := events[t]
		switch {
		case ev.isNode() && ev.node() == edge.end[above]:
			w.detach(e, ev.node(), below)
			w.events = append(events[:kept], events[t:]...)
			w.cost -= crossed * int64(w.weights[e])
			return
		case ev.at > wire:
			ev.at--
		case ev.isNode():
			in, out := w.degrees(ev)
			wire += out - in
		case ev.left == e:
			wire, crossed = wire+1, crossed+int64(w.weights[ev.right])
			continue
		case ev.right == e:
			wire, crossed = wire-1, crossed+int64(w.weights[ev.left])
			continue
		}
		events[kept] = ev
		kept++
	}
}

// lift takes out a node with its edges.
func (w *wiring) lift(v int32) {
	for in := w.fan(v, below); len(in) > 0; in = w.fan(v, below) {
		w.cut(in[0], w.timeOf(w.edges[in[0]].end[below], 0))
	}
	t := w.timeOf(v, 0)
	for out := w.fan(v, above); len(out) > 0; out = w.fan(v, above) {
		w.cut(out[0], t)
	}
	w.events, w.present[v] = slices.Delete(w.events, t, t+1), false
}

// resize makes count elements of line, from at on, into so many others, whose values are left to the caller.
func resize[T any](line []T, at, count, others int32) []T {
	if count == others {
		return line
	}
	size := len(line)
	line = slices.Grow(line, int(max(others-count, 0)))[:size+int(others-count)]
	copy(line[at+others:], line[at+count:size])
	return line
}
