package planarize

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A planner edits a wiring. It owns all the buffers, so that a move allocates nothing.
type planner struct {
	*wiring
	random *rand.Rand
	work   int64

	front  front
	line   []int32
	path   []step
	spare  []event
	edgeTo []int32 // the edge that joins each node to the one being placed, or none
	// seen marks, with the current stamp plus a side, the nodes that must stay on that side of the one being placed.
	seen  []int32
	stamp int32
	stack []int32

	openings []opening // where the node may go, from the bottom up
	costs    []int64   // of the slots of all openings
}

// An opening is the slots from first to last at one time. Their costs begin at index.
// A node that goes there takes a row, and pays a price beside that of its crossings.
type opening struct {
	time, first, last, index int32
	row                      int64
	price                    float64
}

func newPlanner(w *wiring) *planner {
	p := &planner{wiring: w, random: rand.New(rand.NewPCG(1, 2)), edgeTo: slices.Repeat([]int32{none}, w.nodes), seen: make([]int32, w.nodes)}
	p.front.wiring = w
	return p
}

// place puts a node into the opening where its edges to the nodes that are present cross the least,
// and draws those edges. It does nothing and returns false if the wiring would then cost more than limit.
func (p *planner) place(v int32, limit int64) bool {
	if len(p.openings) == 0 {
		return false
	}
	for side := range p.links {
		for _, e := range p.links[side][v] {
			p.edgeTo[p.edges[e].end[side]] = e
		}
	}
	count := int32(0)
	for i := range p.openings {
		o := &p.openings[i]
		o.index, count = count, count+o.last-o.first+1
	}
	p.costs = slices.Grow(p.costs[:0], int(count))[:count]
	clear(p.costs)
	p.work += int64(count) / 2
	p.weigh(v, above)
	p.weigh(v, below)
	o, slot, cost := p.cheapest()
	fits := cost <= limit-p.cost
	if fits {
		if row := p.front.row; row != nil {
			row[v] = o.row
		}
		p.events, p.present[v] = slices.Insert(p.events, int(o.time), event{slot, v, none}), true
		p.connect(v)
	}
	for side := range p.links {
		for _, e := range p.links[side][v] {
			p.edgeTo[p.edges[e].end[side]] = none
		}
	}
	return fits
}

// markBounds marks the nearest present nodes on the paths that end or begin at v.
func (p *planner) markBounds(v int32) {
	p.stamp += 2
	for side := range p.links {
		mark := p.stamp + int32(side)
		for p.stack = append(p.stack[:0], v); len(p.stack) > 0; {
			u := p.stack[len(p.stack)-1]
			p.stack = p.stack[:len(p.stack)-1]
			for _, e := range p.links[side][u] {
				if next := p.edges[e].end[side]; p.seen[next] != mark {
					if p.seen[next] = mark; !p.present[next] {
						p.stack = append(p.stack, next)
					}
				}
			}
			p.work += int64(len(p.links[side][u]))
		}
	}
}

// openAll lists all the places where v may go. Costs change only at nodes, and in the slot that a crossing opens.
func (p *planner) openAll(v int32) {
	p.markBounds(v)
	earliest, latest, wires, wiresAtEarliest := 0, len(p.events), int32(0), int32(0)
	for t, ev := range p.events {
		if !ev.isNode() {
			continue
		}
		if p.seen[ev.node()] == p.stamp+above {
			latest = t
			break
		}
		in, out := p.degrees(ev)
		if wires += out - in; p.seen[ev.node()] == p.stamp+below {
			earliest, wiresAtEarliest = t+1, wires
		}
	}
	wires = wiresAtEarliest
	p.openings = append(p.openings[:0], opening{time: int32(earliest), last: wires})
	for t := earliest; t < latest; t++ {
		ev := p.events[t]
		o := opening{time: int32(t + 1), first: ev.at + 1, last: ev.at + 1}
		if ev.isNode() {
			in, out := p.degrees(ev)
			wires += out - in
			o.first, o.last = max(ev.at-reach, 0), min(ev.at+out+reach, wires)
		}
		p.openings = append(p.openings, o)
	}
	p.work += int64(latest) / 2
}

// reach is how many slots beside a node are tried again once it has been passed.
const reach = 3

// weigh adds to each place the cost of the edges that reach it on the way to a side.
func (p *planner) weigh(v int32, side int) {
	waiting := 0
	for _, e := range p.links[1-side][v] {
		if p.present[p.edges[e].end[1-side]] {
			waiting++
		}
	}
	t, stride := 0, 1
	if side == below {
		t, stride = len(p.events)-1, -1
	}
	line := p.line[:0]
	for ; waiting > 0; t += stride {
		ev := p.events[t]
		if ev.isNode() && p.edgeTo[ev.node()] != none {
			p.front.tracing = false
			p.front.begin(line, t, side)
			p.sweep(t, side, int64(p.weights[p.edgeTo[ev.node()]]))
			waiting--
		}
		line = p.follow(line, ev, side)
		p.work++
	}
	p.line = line
}

// sweep leads the front, which has just passed event t, through all openings.
func (p *planner) sweep(t int, side int, weight int64) {
	f, now := &p.front, t+side
	for i := range p.openings {
		if side == below {
			i = len(p.openings) - 1 - i
		}
		o := &p.openings[i]
		f.advance(now, int(o.time))
		now = int(o.time)
		f.enter(now, o.row)
		costs := p.costs[o.index:]
		for k, s := range f.slots[o.first : o.last+1] {
			costs[k] += weight * int64(s.cost)
		}
	}
	p.work += int64(max(now-t, t-now) + len(f.slots) + len(p.costs)/4)
}

// cheapest chooses by chance among the best places.
func (p *planner) cheapest() (best *opening, slot int32, cost int64) {
	least, ties := math.Inf(1), 0
	for i := range p.openings {
		o := &p.openings[i]
		for k, c := range p.costs[o.index:][:o.last-o.first+1] {
			total := float64(c) + o.price
			if total > least {
				continue
			}
			if total < least {
				least, ties = total, 0
			}
			if ties++; p.random.IntN(ties) == 0 {
				best, slot, cost = o, o.first+int32(k), c
			}
		}
	}
	return best, slot, cost
}
