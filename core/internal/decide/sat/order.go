package sat

import "slices"

// A pair is two nodes that a variable orders: a comes first if it is true.
type pair struct{ a, b, next int32 }

// A link is an arc that holds because of a literal on the trail.
type link struct {
	from, to        int32
	nextOut, nextIn int32
	because         Lit
	time            int32 // the literal's place on the trail
}

// A node's state. The search fields are valid while visit is the current one.
type node struct {
	out, in int32 // its newest links
	visit   uint32
	parent  int32
	via     Lit // the literal that led here from parent; True for a fixed arc
}

// An order keeps the nodes topologically sorted as arcs come and go (Pearce and
// Kelly, "A Dynamic Topological Sort Algorithm for Directed Acyclic Graphs",
// JEA 11, 2006). An arc that agrees with the order costs O(1); any other
// touches only what it can reach between its two ends.
type order struct {
	fixed *Graph
	place []int32
	nodes []node
	pairs []pair
	links []link
	visit uint32
	steps int

	ahead, behind []placed
	cycle         []Lit
	slots         []int32
}

// placed is a node in the low half and its place in the high half, which sorts fast.
type placed uint64

func (p placed) node() int32  { return int32(uint32(p)) }
func (p placed) place() int32 { return int32(p >> 32) }

func newOrder(start []int32, fixed *Graph) order {
	o := order{fixed: fixed, place: make([]int32, len(start)), nodes: make([]node, len(start))}
	for i, v := range start {
		o.place[v], o.nodes[v] = int32(i), node{out: none, in: none}
	}
	return o
}

func (o *order) obeys(p int32) bool { return o.place[o.pairs[p].a] < o.place[o.pairs[p].b] }

func (o *order) takeSteps() int {
	steps := o.steps
	o.steps = 0
	return steps
}

// insert adds the arc that l makes of pair p. If that would close a cycle, it
// returns the clause that forbids the cycle instead.
func (o *order) insert(p int32, l Lit, time int32) []Lit {
	from, to := o.pairs[p].a, o.pairs[p].b
	if l&1 == 1 {
		from, to = to, from
	}
	if o.place[from] > o.place[to] {
		if o.searchAhead(to, from) {
			o.cycle = append(o.cycle[:0], l.Not())
			for v := from; v != to; v = o.nodes[v].parent {
				if via := o.nodes[v].via; via != True {
					o.cycle = append(o.cycle, via.Not())
				}
			}
			return o.cycle
		}
		o.searchBehind(from, o.place[to])
		o.exchange()
	}
	o.links = append(o.links, link{from, to, o.nodes[from].out, o.nodes[to].in, l, time})
	o.nodes[from].out, o.nodes[to].in = int32(len(o.links)-1), int32(len(o.links)-1)
	return nil
}

// removeFrom takes out the links of the literals from a place on the trail on.
func (o *order) removeFrom(time int32) {
	n := len(o.links)
	for ; n > 0 && o.links[n-1].time >= time; n-- {
		k := o.links[n-1]
		o.nodes[k.from].out, o.nodes[k.to].in = k.nextOut, k.nextIn
	}
	o.links = o.links[:n]
}

func (o *order) enter(list []placed, v, parent int32, via Lit) []placed {
	n := &o.nodes[v]
	n.visit, n.parent, n.via = o.visit, parent, via
	return append(list, placed(o.place[v])<<32|placed(v))
}

// searchAhead collects what start reaches before goal's place, and reports
// whether it reaches goal. Going breadth first keeps the cycles short.
func (o *order) searchAhead(start, goal int32) bool {
	if o.visit++; o.visit == 0 {
		for v := range o.nodes {
			o.nodes[v].visit = 0
		}
		o.visit++
	}
	limit := o.place[goal]
	o.ahead = o.enter(o.ahead[:0], start, none, True)
	for i := 0; i < len(o.ahead); i++ {
		v := o.ahead[i].node()
		fixed, steps := o.fixed.after.Of(v), 0
		for _, w := range fixed {
			if o.place[w] <= limit && o.nodes[w].visit != o.visit {
				o.ahead = o.enter(o.ahead, w, v, True)
			}
		}
		for k := o.nodes[v].out; k != none; k = o.links[k].nextOut {
			steps++
			if w := o.links[k].to; o.place[w] <= limit && o.nodes[w].visit != o.visit {
				o.ahead = o.enter(o.ahead, w, v, o.links[k].because)
			}
		}
		o.steps += 2 + (steps+len(fixed))/2
		if o.nodes[goal].visit == o.visit {
			return true
		}
	}
	return false
}

// searchBehind collects what reaches start from after the given place.
func (o *order) searchBehind(start, limit int32) {
	o.behind = o.enter(o.behind[:0], start, none, True)
	for i := 0; i < len(o.behind); i++ {
		v := o.behind[i].node()
		fixed, steps := o.fixed.before.Of(v), 0
		for _, w := range fixed {
			if o.place[w] > limit && o.nodes[w].visit != o.visit {
				o.behind = o.enter(o.behind, w, v, True)
			}
		}
		for k := o.nodes[v].in; k != none; k = o.links[k].nextIn {
			steps++
			if w := o.links[k].from; o.place[w] > limit && o.nodes[w].visit != o.visit {
				o.behind = o.enter(o.behind, w, v, True)
			}
		}
		o.steps += 2 + (steps+len(fixed))/2
	}
}

// exchange deals the places of both searches out again, those behind first.
func (o *order) exchange() {
	slices.Sort(o.ahead)
	slices.Sort(o.behind)
	o.slots = o.slots[:0]
	for a, b := o.ahead, o.behind; len(a)+len(b) > 0; {
		if len(b) == 0 || len(a) > 0 && a[0] < b[0] {
			o.slots, a = append(o.slots, a[0].place()), a[1:]
		} else {
			o.slots, b = append(o.slots, b[0].place()), b[1:]
		}
	}
	for i, p := range o.behind {
		o.place[p.node()] = o.slots[i]
	}
	for i, p := range o.ahead {
		o.place[p.node()] = o.slots[len(o.behind)+i]
	}
	o.steps += 3 * len(o.slots)
}
