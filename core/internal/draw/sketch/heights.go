package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A climb is an edge that should rise by some height, between the nodes that stand for its ends.
type climb struct {
	ends [2]int32
	rise float64
}

// A ladder is the climbs of a figure, in which each row of a lenient one is a single node.
type ladder struct {
	f      *figure.Figure
	climbs []climb
	// at lists the climbs that start (0) and end (1) at each node.
	at [2]instance.Lists
}

// A limit is the height that the pins below or above a free node leave it, at full pitch, and how many edges away they are.
type limit struct {
	height float64
	edges  float64
}

// fitHeights makes edges rise by a full pitch where the pins leave room, and shares the room out where they do not.
func fitHeights(f *figure.Figure, sp scoring.Spacing, r *rows, at []geom.Point) {
	leader := func(v int32) int32 {
		if own := r.at(v); own != nil && f.Lenient && !f.Nodes[v].Pinned {
			return own.members[0]
		}
		return v
	}
	l := ladder{f: f}
	for i := range f.Edges {
		e := &f.Edges[i]
		if tail, head := leader(e.Tail), leader(e.Head); tail != head && !e.Exempt && (!f.Nodes[tail].Pinned || !f.Nodes[head].Pinned) {
			l.climbs = append(l.climbs, climb{[2]int32{tail, head}, riseFor(f, sp, r, e)})
		}
	}
	for end := range l.at {
		l.at[end] = instance.GroupBy(len(f.Nodes), len(l.climbs), func(i int32) int32 { return l.climbs[i].ends[end] })
	}
	order := l.fallingOrder()
	ceilings := l.limits(order, 0)
	slices.Reverse(order)
	floors := l.limits(order, 1)
	done := make([]bool, len(f.Nodes))
	for _, v := range order {
		floor, ceiling := floors[v], ceilings[v]
		if floor.height > ceiling.height {
			at[v].Y = floor.height + (ceiling.height-floor.height)*floor.edges/(floor.edges+ceiling.edges)
		} else {
			for _, i := range l.at[1].Of(v) {
				if c := l.climbs[i]; done[c.ends[0]] {
					floor.height = max(floor.height, at[c.ends[0]].Y+c.rise)
				}
			}
			at[v].Y = min(max(at[v].Y, floor.height), ceiling.height)
		}
		done[v] = true
	}
	for _, end := range r.ends {
		first := end.members[0]
		for v := 0; v < len(f.Nodes) && f.Lenient && !f.Nodes[first].Pinned; v++ {
			if r.at(int32(v)) != end && f.InGroup(f.Nodes[v].Group, end.group) {
				y := at[leader(int32(v))].Y
				if end.alone {
					y += end.end * sp.Pitch(&f.Nodes[v], &f.Nodes[first])
				}
				at[first].Y = end.end * max(end.end*at[first].Y, end.end*y)
			}
		}
	}
	for _, v := range order {
		at[v].Y = at[leader(v)].Y
	}
}

// limits finds ceilings along a falling order from the climbs that start (0) at each node, or floors along a rising one from those that end (1).
func (l *ladder) limits(order []int32, end int) []limit {
	sign, found := float64(2*end-1), make([]limit, len(l.f.Nodes))
	for v := range found {
		if found[v].height = l.f.Nodes[v].Pos.Y; !l.f.Nodes[v].Pinned {
			found[v].height = -sign * math.Inf(1)
		}
	}
	for _, v := range order {
		for _, i := range l.at[end].Of(v) {
			other := found[l.climbs[i].ends[1-end]]
			if height := other.height + sign*l.climbs[i].rise; sign*height > sign*found[v].height {
				found[v] = limit{height, other.edges + 1}
			}
		}
	}
	return found
}

// fallingOrder sorts the free nodes topologically, heads first, but for the climbs that close cycles among them.
func (l *ladder) fallingOrder() []int32 {
	type visit struct {
		v      int32
		climbs []int32
	}
	var order []int32
	var stack []visit
	seen := make([]bool, len(l.f.Nodes))
	enter := func(v int32) {
		if !seen[v] && !l.f.Nodes[v].Pinned {
			seen[v], stack = true, append(stack, visit{v, l.at[0].Of(v)})
		}
	}
	for root := range int32(len(l.f.Nodes)) {
		for enter(root); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if len(top.climbs) == 0 {
				order, stack = append(order, top.v), stack[:len(stack)-1]
				continue
			}
			head := l.climbs[top.climbs[0]].ends[1]
			top.climbs = top.climbs[1:]
			enter(head)
		}
	}
	return order
}
