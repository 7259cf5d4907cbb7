package layered

import (
	"math"
	"slices"
)

// A rerouter takes an edge, or a node with its edges, out of ordered rows, and
// puts it back on the cheapest way through the gaps between what is left. Unlike
// sifting it sees whole edges, and lengths as well as crossings. All its prices
// are in points of length, and the items must have an x, the rows a y.
type rerouter struct {
	*orderer
	crossing    float64 // the price of one
	firstLink   []int32 // of each edge, and one more
	left, right float64 // the stretch in which spots are sought
	stride      float64 // between the spots of a wide gap
	stages      [][]spot
	seats       []spot
	places      []float64
}

// absent is the place of an item that is out of its row.
const absent = -1

// crossingRows is how many rows an edge goes out of its way to avoid a crossing.
const crossingRows = 5

func newRerouter(o *orderer) *rerouter {
	const leastStride, spotsAcross = 48, 24
	t := &rerouter{orderer: o, firstLink: make([]int32, len(o.Edges)+1)}
	for _, l := range o.links {
		t.firstLink[l.edge+1]++
	}
	for e := range o.Edges {
		t.firstLink[e+1] += t.firstLink[e]
	}
	height := 0.0
	for v := range o.Nodes {
		height += 2 * o.items[v].half / float64(len(o.Nodes))
	}
	t.crossing = crossingRows * (height + o.rowGap)
	left, right := o.extent()
	t.stride = max(leastStride, math.Ceil((right-left)/spotsAcross))
	o.numberRows()
	return t
}

func (t *rerouter) linksOf(edge int32) []link { return t.links[t.firstLink[edge]:t.firstLink[edge+1]] }

// edgesAt returns the edges that rise to or from a node.
func (t *rerouter) edgesAt(v int32) (edges []int32) {
	for side := range t.fans {
		for _, l := range t.fans[side].Of(v) {
			edges = append(edges, t.links[l].edge)
		}
	}
	return edges
}

func (t *rerouter) takeOut(i int32) {
	if at := t.pos[i]; at != absent {
		r := t.items[i].low
		t.rows[r] = slices.Delete(t.rows[r], int(at), int(at)+1)
		t.pos[i] = absent
		t.renumber(r, at)
	}
}

func (t *rerouter) putIn(i int32, at spot) {
	it := &t.items[i]
	it.x, it.group = at.x, at.group
	t.push(it, t.rows[it.low], int(at.gap), at.x, true)
	t.rows[it.low] = slices.Insert(t.rows[it.low], int(at.gap), i)
	t.renumber(it.low, at.gap)
}

func (t *rerouter) renumber(r, from int32) {
	for at, i := range t.rows[r][from:] {
		t.pos[i] = from + int32(at)
	}
	t.work.spend(len(t.rows[r]) / 2)
}

func (t *rerouter) takeOutEdge(edge int32) {
	for k, l := range t.linksOf(edge) {
		if k > 0 {
			t.takeOut(l.end[below])
		}
	}
}

// waste returns what a present edge costs beyond the straight line between its nodes.
func (t *rerouter) waste(edge int32) float64 {
	links, cost := t.linksOf(edge), 0.0
	for _, l := range links {
		low, high := l.end[below], l.end[above]
		crossed := int32(0)
		for at, i := range t.rows[t.items[low].low] {
			for _, n := range t.near[above][i] {
				if p := t.pos[n.item]; p != absent && int64(int32(at)-t.pos[low])*int64(p-t.pos[high]) < 0 {
					crossed += n.weight
				}
			}
		}
		t.work.spend(3 * len(t.rows[t.items[low].low]))
		cost += t.crossingCost(edge)*float64(crossed) + t.distance(low, high)
	}
	return cost - t.distance(links[0].end[below], links[len(links)-1].end[above])
}

func (t *rerouter) distance(i, j int32) float64 {
	return length(t.items[i].x-t.items[j].x, t.y[t.items[i].low]-t.y[t.items[j].low])
}

func length(dx, dy float64) float64 { return math.Sqrt(float64(dx*dx) + float64(dy*dy)) }

// crossingCost is what it costs an edge to cross one unit of weight.
func (t *rerouter) crossingCost(edge int32) float64 {
	return t.crossing * float64(linkWeight(&t.Edges[edge])) / crossingPrice
}

// look limits the search to a stretch around some items.
func (t *rerouter) look(reach float64, items ...int32) {
	t.left, t.right = math.Inf(1), math.Inf(-1)
	for _, i := range items {
		t.left, t.right = min(t.left, t.items[i].x-reach), max(t.right, t.items[i].x+reach)
	}
}

// improveEdge moves an edge that passes rows, if that could gain.
func (t *rerouter) improveEdge(edge int32) {
	if len(t.linksOf(edge)) > 1 {
		if waste := t.waste(edge); waste > t.crossing/8 {
			t.takeOutEdge(edge)
			t.insertEdge(edge, waste)
		}
	}
}

// insertEdge puts in an absent edge between present nodes, looking no further aside than a detour of the given cost could lead.
func (t *rerouter) insertEdge(edge int32, worth float64) {
	links := t.linksOf(edge)
	if len(links) < 2 {
		return
	}
	low, high := links[0].end[below], links[len(links)-1].end[above]
	t.look(worth/2+2*t.stride, low, high)
	last := t.ways(edge, above)
	t.addFirstStep(last, edge, high, links[len(links)-1].end[below], below)
	at := cheapest(last)
	for k := len(links) - 2; k >= 0; k-- {
		chosen := t.stages[k][at]
		t.putIn(links[k].end[above], chosen)
		at = int(chosen.from)
	}
}

// improveNode moves a node within its row, if that could gain more than it costs.
func (t *rerouter) improveNode(v int32) {
	const mostEdges = 16
	edges, worth := t.edgesAt(v), 0.0
	if len(edges) > mostEdges || len(edges)+len(t.levelsAt(v)) == 0 {
		return
	}
	for _, edge := range edges {
		worth += t.waste(edge) + math.Abs(t.items[t.Edges[edge].Other(v)].x-t.items[v].x)/2
	}
	if len(t.levelsAt(v)) == 0 && worth < max(t.crossing/2, t.leavingCost(v)) {
		return
	}
	t.takeOutNode(v)
	t.insertNode(v, worth)
}

func (t *rerouter) takeOutNode(v int32) {
	t.takeOut(v)
	for _, edge := range t.edgesAt(v) {
		t.takeOutEdge(edge)
	}
}

// insertNode puts in an absent node where its edges to present nodes cost least, and then those edges.
func (t *rerouter) insertNode(v int32, worth float64) {
	edges := slices.DeleteFunc(t.edgesAt(v), func(edge int32) bool { return t.pos[t.Edges[edge].Other(v)] == absent })
	around := []int32{v}
	for _, edge := range edges {
		around = append(around, t.Edges[edge].Other(v))
	}
	t.look(worth/2+2*t.stride, around...)
	t.seats = t.spotsFor(t.seats[:0], v)
	for _, edge := range edges {
		links, far := t.linksOf(edge), t.Edges[edge].Other(v)
		side, before := above, links[len(links)-1].end[below]
		if links[0].end[below] == v {
			side, before = below, links[0].end[above]
		}
		if len(links) == 1 {
			t.addFirstStep(t.seats, edge, far, v, side)
		} else {
			t.addStep(t.ways(edge, side), t.seats, edge, int(t.items[before].low), side)
		}
	}
	t.putIn(v, t.seats[cheapest(t.seats)])
	for _, edge := range edges {
		t.insertEdge(edge, worth)
	}
}

// round tries every edge and node once, and reports whether any has changed its place in a row.
func (t *rerouter) round() (changed bool) {
	before := slices.Clone(t.pos)
	for edge := int32(0); int(edge) < len(t.Edges) && t.work.left(); edge++ {
		t.improveEdge(edge)
	}
	// Nodes with few edges are the cheapest to try, and the likeliest to gain.
	for _, v := range sortedBy(len(t.Nodes), func(v int32) int { return len(t.near[below][v]) + len(t.near[above][v]) }) {
		if t.work.left() {
			t.improveNode(v)
		}
	}
	return !slices.Equal(before, t.pos)
}

// refine reroutes the edges and nodes of ordered rows, for a few rounds.
func (o *orderer) refine(e effort) {
	if o.columns || o.authors {
		return
	}
	const rounds = 2
	o.work = e.of(e.ordering)
	var t *rerouter
	for round := 0; round < rounds && o.work.left(); round++ {
		o.sortFans()
		o.measure()
		o.setX(o.aligned(o.separations().Sorted()))
		o.placeRows()
		t = newRerouter(o)
		if !t.round() {
			break
		}
	}
	if t != nil {
		t.orderTwins()
		o.bestScore = o.score()
	}
}
