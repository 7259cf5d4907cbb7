package layered

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A Stiffness says how firmly the old nodes of a figure keep their places.
type Stiffness struct {
	// Row is how many edges must get a row shorter for one node to change rows.
	Row float64
	// Across is how many edges must get straighter for one node to slide along its row.
	Across float64
	// Jump is how many crossings one node must save to pass others, and what shoving one aside costs.
	Jump float64
	// Slack is how many times as large as need be the room between two old rows may stay.
	Slack float64
}

// A memory is what a sheet knows of the earlier drawing. The figure holds the rest:
// its pinned nodes, drawn edges, frames and labels are the old ones.
type memory struct {
	Stiffness
	// heights holds the y of each rank, which for a new one is a guess, and anchored marks the old ones.
	heights  []float64
	anchored []bool
	// stays marks the old nodes that are on their old row.
	stays []bool
	// jump is the price of moving one old node, in points of length.
	jump float64
}

// squeeze is the share of a gap that must be left, where more would move an old node.
const squeeze = 0.45

// Redraw is [Draw] for a lenient figure whose pins are only where its nodes were: they
// stay there unless rows, frames or room forbid it, or a move gains more than the stiffness asks.
// Old edges are routed anew, on their old sides of what they pass. It returns nil for a figure of specks.
//
// Rows and x coordinates come from the programs of a fresh drawing, with a price on each old
// node's distance from its place. What is new is put between the old items one piece at a time.
func Redraw(ctx context.Context, f *figure.Figure, stiffness Stiffness) *figure.Figure {
	if zoomFor(f) != 1 || len(f.Nodes) == 0 {
		return nil
	}
	p, e := whole(f), effort{meter: &meter{ctx: ctx}, share: 1}
	m := &memory{Stiffness: stiffness}
	guess := guessPlaces(p.Figure)
	rank := m.rank(p.Figure, guess, e)
	o := newOrderer(newSheet(p.Figure, rank, nil, m), e.of(int64(Tune("insert", 4e6))))
	o.recallOrder(rank, guess, e)
	o.layOut(e)
	drawn := f.Clone()
	p.copyTo(drawn, geom.Point{})
	for v := range drawn.Nodes { // rounding must not move what has stayed
		if was, now := f.Nodes[v].Pos, &drawn.Nodes[v].Pos; f.Nodes[v].Pinned {
			*now = geom.Pt(orOld(now.X, was.X), orOld(now.Y, was.Y))
		}
	}
	return drawn
}

func orOld(now, was float64) float64 {
	if math.Abs(now-was) <= 1 {
		return was
	}
	return now
}

// guessPlaces returns where each node was, and puts a new one amid those of its neighbours that are nearer to an old one.
func guessPlaces(f *figure.Figure) []geom.Point {
	guess, known := make([]geom.Point, len(f.Nodes)), make([]bool, len(f.Nodes))
	incidence, pitch, beside := f.Incidence(), 2*spacingOf(f).rowGap, geom.Pt(math.Inf(-1), math.Inf(1))
	var queue []int32
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; n.Pinned || n.Homed {
			guess[v], known[v], queue = n.Pos, true, append(queue, v)
			beside = geom.Pt(max(beside.X, n.Box().Max.X), min(beside.Y, n.Pos.Y))
		}
	}
	if len(queue) == 0 {
		beside = geom.Point{}
	}
	for done, root := 0, int32(0); done < len(f.Nodes); done++ {
		for ; done == len(queue); root++ {
			if !known[root] {
				beside.X += pitch
				guess[root], known[root], queue = beside, true, append(queue, root)
			}
		}
		for _, e := range incidence.At(queue[done]) {
			v := f.Edges[e].Other(queue[done])
			if known[v] {
				continue
			}
			sum, count := geom.Point{}, 0.0
			for _, e := range incidence.At(v) {
				if u := f.Edges[e].Other(v); known[u] && f.Edges[e].Head == v {
					sum, count = sum.Add(guess[u]).Add(geom.Pt(0, pitch)), count+1
				} else if known[u] {
					sum, count = sum.Add(guess[u]).Sub(geom.Pt(0, pitch)), count+1
				}
			}
			guess[v], known[v], queue = sum.Scale(1/count), true, append(queue, v)
		}
	}
	return guess
}

// home returns the x that an item had in the earlier drawing, if it is an old node.
func (s *sheet) home(i int32) (x float64, old bool) {
	if s.memory == nil || s.items[i].kind != nodeItem || !s.Nodes[i].Pinned {
		return 0, false
	}
	return s.Nodes[i].Pos.X, true
}

// leavingCost is what it costs to move an old node at all.
func (s *sheet) leavingCost(v int32) float64 {
	if home, old := s.home(v); old && s.memory.stays[v] && math.Abs(home-s.items[v].x) < 1 {
		return s.memory.jump
	}
	return 0
}

var jumpReach = Tune("jumpreach", 150)
var wallNodes = Tune("wallnodes", 1)

// movingCost is what it costs for an item to stand at x, and not where it was.
func (s *sheet) movingCost(i int32, x float64) float64 {
	if s.memory == nil {
		return 0
	}
	it := &s.items[i]
	home, old := s.home(i)
	if it.isWall() && s.Groups[it.of].Framed { // a wall that gives way shoves what stands beside it in other rows
		frame := s.Groups[it.of].Frame
		return wallNodes * s.memory.jump * max(0, [...]float64{leftWall: frame.Min.X - x, rightWall: x - frame.Max.X}[it.kind]) / jumpReach
	}
	away := math.Abs(x - home)
	switch {
	case !old || away < 1:
		return 0
	case s.Nodes[i].Fixed:
		return fixedFactor * s.memory.jump
	case s.memory.stays[i]:
		away += jumpReach
	}
	return s.memory.jump * away / jumpReach
}

// fixedFactor is how many times as firmly as the others a fixed node holds.
const fixedFactor = 1000

// leastGap is the room that two neighbours need, if the usual gap would move an old node.
func (s *sheet) leastGap(a, b *item) float64 {
	gap := s.gapBetween(a, b)
	switch {
	case a.kind == leftWall || b.kind == rightWall:
		return gap
	case a.kind == nodeItem && b.kind == nodeItem:
		return min(gap, max(squeeze*gap, 4))
	}
	return min(gap, 4)
}

// recallOrder fills the rows with what is old in its old order, and then puts in what is new.
func (o *orderer) recallOrder(rank []int32, guess []geom.Point, e effort) {
	o.guessHeights(rank)
	key, known := o.oldKeys(guess)
	o.begin(slices.Clone(key))
	for r := range o.rows {
		o.orderChains(r)
	}
	if o.columns {
		o.record()
		o.finish()
		return
	}
	for i := range o.items {
		o.items[i].x = key[i]
	}
	o.sortFans()
	o.measure()
	o.guessWalls()
	t := newRerouter(o)
	o.memory.jump = o.memory.Jump * t.crossing
	for i := range int32(len(o.items)) {
		if it := &o.items[i]; !known[i] && it.kind <= edgeItem {
			t.takeOut(i)
		}
	}
	o.ascend()
	t.insertAbsent()
	o.work = e.of(int64(Tune("redraw", 1e6)))
	for round := 0; round < int(Tune("rounds", 2)) && t.round(); {
		round++
	}
	t.orderTwins()
}

// oldKeys returns an x for each item, and which items had that x in the earlier drawing.
func (s *sheet) oldKeys(guess []geom.Point) (key []float64, known []bool) {
	key, known = make([]float64, len(s.items)), make([]bool, len(s.items))
	for v := range s.Nodes {
		key[v], known[v] = guess[v].X, s.memory.stays[v]
	}
	var path []geom.Point
	for k, l := range s.links {
		it, e := &s.items[l.end[above]], &s.Edges[l.edge]
		if it.kind != edgeItem {
			continue
		}
		if known[l.end[above]] = e.Drawn && known[e.Tail] && known[e.Head]; !known[l.end[above]] {
			tail, head := s.items[e.Tail].low, s.items[e.Head].low
			key[l.end[above]] = key[e.Tail] + (key[e.Head]-key[e.Tail])*float64(it.low-tail)/float64(head-tail)
			continue
		}
		if k == 0 || s.links[k-1].edge != l.edge {
			path = s.Path(path[:0], l.edge)
		}
		key[l.end[above]] = xAt(path, s.y[it.low])
		if !it.labelled {
			it.group = s.groupAt(it, key[l.end[above]])
		}
	}
	return key, known
}

// groupAt returns the innermost group that has walls in an item's rows, and whose old frame reached to x.
func (s *sheet) groupAt(it *item, x float64) int32 {
	const mostGroups = 500
	if len(s.Groups) > mostGroups || it.group != figure.NoGroup && !s.Groups[it.group].Framed {
		return it.group
	}
	for g, wall := range slices.Backward(s.walls) {
		if group := &s.Groups[g]; wall != none && group.Framed && group.Frame.Min.X < x && x < group.Frame.Max.X && s.lasting(int32(g), it) == int32(g) {
			return int32(g)
		}
	}
	return figure.NoGroup
}

// xAt returns where a path first has a height, or comes nearest to it.
func xAt(path []geom.Point, y float64) float64 {
	nearest := path[0]
	for k, p := range path[1:] {
		if from := path[k]; (from.Y < y) != (p.Y < y) {
			return geom.XAt(from, p, y)
		} else if math.Abs(p.Y-y) < math.Abs(nearest.Y-y) {
			nearest = p
		}
	}
	return nearest.X
}

// guessWalls stands each wall where its frame was, or around the guesses for its members.
func (s *sheet) guessWalls() {
	members := instance.Filled(len(s.Groups), geom.Nowhere)
	hold := func(g int32, left, right float64) {
		if g != figure.NoGroup {
			members[g] = members[g].Union(geom.Span(geom.Pt(left, 0), geom.Pt(right, 0)))
		}
	}
	for v := range s.Nodes {
		if it := &s.items[v]; s.Nodes[v].Pinned {
			hold(it.group, it.x-it.left, it.x+it.right)
		}
	}
	for g, wall := range slices.Backward(s.walls) {
		if wall == none {
			continue
		}
		box := members[g].Grow(s.Groups[g].Margin)
		if s.Groups[g].Framed {
			box = s.Groups[g].Frame
		} else if box.Empty() {
			x := s.items[slices.IndexFunc(s.Nodes, func(n figure.Node) bool { return s.InGroup(n.Group, int32(g)) })].x
			box = geom.Span(geom.Pt(x, 0), geom.Pt(x, 0))
		}
		s.items[wall].x, s.items[wall+1].x = box.Min.X, box.Max.X
		hold(s.items[wall].group, box.Min.X, box.Max.X)
	}
}

// ascend mends guesses for x that the order of a row belies.
func (s *sheet) ascend() {
	for _, row := range s.rows {
		for at := 1; at < len(row); at++ {
			s.items[row[at]].x = max(s.items[row[at]].x, s.items[row[at-1]].x)
		}
	}
}

// insertAbsent puts in the absent edges between present nodes, and then the absent nodes, each after one of its neighbours.
func (t *rerouter) insertAbsent() {
	worth := 6*t.crossing + 2*t.memory.jump
	for edge := range int32(len(t.Edges)) {
		e, links := &t.Edges[edge], t.linksOf(edge)
		if len(links) > 1 && t.pos[links[0].end[above]] == absent && t.pos[e.Tail] != absent && t.pos[e.Head] != absent {
			t.insertEdge(edge, worth)
		}
	}
	incidence := t.Incidence()
	queue := slices.DeleteFunc(sortedBy(len(t.Nodes), func(v int32) int { return -len(incidence.At(v)) }), func(v int32) bool { return t.pos[v] != absent })
	placed := func(v int32) bool {
		return slices.ContainsFunc(incidence.At(v), func(e int32) bool { return t.pos[t.Edges[e].Other(v)] != absent })
	}
	var stack []int32
	for _, needsNeighbour := range [2]bool{true, false} {
		for _, root := range queue {
			if needsNeighbour && !placed(root) {
				continue
			}
			for stack = append(stack[:0], root); len(stack) > 0; stack = stack[1:] {
				v := stack[0]
				if t.pos[v] != absent {
					continue
				}
				if !t.work.left() {
					worth = 0
				}
				t.insertNode(v, worth)
				for _, e := range incidence.At(v) {
					stack = append(stack, t.Edges[e].Other(v))
				}
			}
		}
	}
}
