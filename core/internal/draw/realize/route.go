package realize

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A gate is a gap with coordinates, which its edges fill from left to right.
type gate struct {
	gap
	sides [2]side
	// lane is the room of each edge, and next the least x of the next edge, with so many still waiting.
	lane, next float64
	waiting    int32
	// heeded marks the gates that edges are led through. They must pass the others by luck.
	heeded bool
}

// A window is the part of a gate that is open to one edge.
type window struct {
	gate        *gate
	left, right float64
}

// routeEdges returns the bends of the free edges.
//
// Most edges of a large drawing pass most gaps in order without being told, and
// telling them would cost n² for a fan. So a gate is heeded only once one of its two
// outer edges has missed it. If those pass every gate, then no two neighbours on any line change sides.
func (d *draft) routeEdges(ctx context.Context, gaps []gap) ([][]geom.Point, error) {
	const roundsBeforeAll = 8
	var gates []gate
	for _, g := range gaps {
		if g.count == 0 && d.fixed(g.left) && d.fixed(g.right) {
			continue
		}
		gate := d.newGate(g)
		if gate.tooFine() {
			return nil, ErrTooFine
		} else if g.count > 0 {
			gates = append(gates, gate)
		}
	}
	bends := make([][]geom.Point, len(d.Edges))
	for round := 1; ; round++ {
		if err := d.thread(ctx, gates, bends); err != nil {
			return nil, err
		}
		missed := false
		for i := range gates {
			if g := &gates[i]; !g.heeded && (round > roundsBeforeAll || !d.passed(g, bends)) {
				g.heeded, missed = true, true
			}
		}
		if !missed {
			return bends, nil
		}
	}
}

// newGate shares out the width of a gap. The boxes come first, and the edges take
// no more than half of what is left, so that they keep some freedom to run straight.
func (d *draft) newGate(g gap) gate {
	const mostForBoxes = 0.8
	left, right := d.side(g.left, g.y, -1), d.side(g.right, g.y, 1)
	width := right.x - left.x
	if rooms := left.room + right.room; rooms > mostForBoxes*width {
		left.room, right.room = left.room*mostForBoxes*width/rooms, right.room*mostForBoxes*width/rooms
	}
	lane := min(d.Clearance, (width-left.room-right.room)/float64(max(2*g.count, 1)))
	return gate{gap: g, sides: [2]side{left, right}, lane: lane, heeded: g.parts}
}

// tooFine reports whether rounding errors could change the order of what is in the gate.
func (g *gate) tooFine() bool {
	const leastFloats = 4
	x := g.sides[0].x
	return g.left != none && g.right != none && !parted(x, x+g.lane/leastFloats)
}

func (g *gate) reset() { g.next, g.waiting = g.sides[0].x+g.sides[0].room+g.lane/2, g.count }

// window returns where the next edge may pass. As far as there is room, an edge
// that runs so far across for each unit of height also misses the corners of the boxes.
func (g *gate) window(slant float64) window {
	left, right := g.next, g.sides[1].x-g.sides[1].room-(float64(g.waiting)-0.5)*g.lane
	spare := max(right-left, 0) / 2
	if corner := g.sides[0].x + g.sides[0].room + slant*g.sides[0].half; corner > left {
		left = min(corner, left+spare)
	}
	right -= min(slant*g.sides[1].half, spare)
	return window{g, rounded(left, g.lane/2), rounded(max(left, right), g.lane/2)}
}

func (d *draft) slant(edge *instance.Edge) float64 {
	const most = 8
	along := d.Pos[edge.Head].Sub(d.Pos[edge.Tail])
	return min(math.Abs(along.X)/along.Y, most)
}

// passed reports whether the first and the last edge of a gate keep clear of its sides.
func (d *draft) passed(g *gate, bends [][]geom.Point) bool {
	g.reset()
	if d.xAt(g.first, bends, g.y) < g.window(d.slant(d.edgeOf(g.first))).left-g.lane/4 {
		return false
	}
	g.waiting = 1
	return d.xAt(g.last, bends, g.y) <= g.window(d.slant(d.edgeOf(g.last))).right+g.lane/4
}

// xAt returns where an edge has a height.
func (d *draft) xAt(it item, bends [][]geom.Point, y float64) float64 {
	own, edge := bends[int(it)-d.Order()], d.edgeOf(it)
	from, to := d.Pos[edge.Tail], d.Pos[edge.Head]
	i := sort.Search(len(own), func(i int) bool { return own[i].Y > y })
	if i > 0 {
		from = own[i-1]
	}
	if i < len(own) {
		to = own[i]
	}
	return geom.XAt(from, to, y)
}

// thread pulls each free edge taut through the heeded gates, from left to right.
func (d *draft) thread(ctx context.Context, gates []gate, bends [][]geom.Point) error {
	// The gates are numbered from the bottom up. Those that span the present column are open.
	open := newOrderedSet(len(gates))
	opening := instance.GroupBy(d.items(), len(gates), func(i int32) int32 {
		if !gates[i].heeded {
			return none
		}
		return gates[i].first
	})
	var funnel geom.Funnel
	var windows []window
	total := 0
	for _, it := range d.at {
		edge := d.edgeOf(it)
		if edge == nil || edge.Drawn {
			continue
		}
		for _, i := range opening.Of(it) {
			gates[i].reset()
			open.add(i)
		}
		windows = windows[:0]
		tail, head, slant := d.Pos[edge.Tail], d.Pos[edge.Head], d.slant(edge)
		lowest := sort.Search(len(gates), func(i int) bool { return gates[i].y > tail.Y })
		for i := open.from(int32(lowest)); i != none && gates[i].y < head.Y; i = open.after(i) {
			if windows = append(windows, gates[i].window(slant)); gates[i].last == it {
				open.remove(i)
			}
		}
		if len(windows) == 0 {
			continue
		}
		line := taut(&funnel, tail, head, windows)
		bends[int(it)-d.Order()] = slices.Clone(line[1 : len(line)-1])
		if total += len(line) - 2; total > cmp.Or(d.MostBends, MostBends) {
			return ErrTooLarge
		} else if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// taut returns the shortest line through some windows, and takes its room in their gates.
func taut(funnel *geom.Funnel, tail, head geom.Point, windows []window) []geom.Point {
	// The line never goes beyond these bounds, so they can stand for the open ends of windows.
	least, most, lane := min(tail.X, head.X), max(tail.X, head.X), math.Inf(1)
	for _, w := range windows {
		least, most, lane = min(least, w.right), max(most, w.left), min(lane, w.gate.lane)
	}
	// The slack saves the bends that rounding would cause. Its errors may add up along the line.
	funnel.Start(tail, lane/4/float64(len(windows)))
	for _, w := range windows {
		funnel.Through(max(w.left, least-1), min(w.right, most+1), w.gate.y)
	}
	line := funnel.End(head)
	rest := line
	for _, w := range windows {
		for rest[1].Y < w.gate.y {
			rest = rest[1:]
		}
		w.gate.next, w.gate.waiting = geom.XAt(rest[0], rest[1], w.gate.y)+w.gate.lane, w.gate.waiting-1
	}
	return line
}
