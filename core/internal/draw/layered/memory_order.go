package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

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
	if o.work = e.of(6e5); o.memory.Sweep {
		o.improve(true)
		o.rows = o.best
		o.numberRows()
		o.ascend()
	} else {
		t.round()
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
