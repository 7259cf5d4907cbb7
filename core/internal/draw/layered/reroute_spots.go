package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
)

// A spot is a place for an absent item in its row.
type spot struct {
	x, cost float64
	gap     int32 // the number of items on its left
	group   int32 // the innermost walls around it
	from    int32 // the spot of the stage before on the cheapest way here
}

func cheapest(spots []spot) (best int) {
	for k := range spots {
		if spots[k].cost < spots[best].cost {
			best = k
		}
	}
	return best
}

// spotsFor appends the spots for item i from left to right, each with what it costs to stand there. There is at least one.
func (t *rerouter) spotsFor(spots []spot, i int32) []spot {
	it := &t.items[i]
	row, group := t.rows[it.low], figure.NoGroup
	levelCosts := t.levelCosts(i)
	nearest, least := spot{}, math.Inf(1) // the spot to fall back on, if none is in sight
	for gap := 0; gap <= len(row); gap++ {
		start, end, low, high := math.Inf(-1), math.Inf(1), math.Inf(-1), math.Inf(1)
		if gap > 0 {
			a := &t.items[row[gap-1]]
			if start = a.x; a.kind == leftWall {
				group = a.of
			} else if a.kind == rightWall {
				group = a.group
			}
		}
		if gap < len(row) {
			end = t.items[row[gap]].x
		}
		unseen := max(start-t.right, t.left-end)
		if unseen > 0 && (len(spots) > 0 || unseen >= least) {
			continue
		}
		cost, allowed := t.trespass(it, group)
		if !allowed {
			continue
		}
		if unseen > 0 {
			nearest, least = spot{x: min(max(it.x, start), end), gap: int32(gap), group: group}, unseen
			continue
		}
		if gap > 0 {
			low = start + t.items[row[gap-1]].right + t.gapBetween(&t.items[row[gap-1]], it) + it.left
		}
		if gap < len(row) {
			high = end - t.items[row[gap]].left - t.gapBetween(it, &t.items[row[gap]]) - it.right
		}
		if levelCosts != nil {
			cost += levelCosts[gap]
		}
		for _, x := range t.sample(i, start, end, low, high) {
			own := cost
			if x != it.x {
				own += inertia
			}
			if it.kind == nodeItem {
				own += t.standingCost(i, x)
			}
			if lack := max(low-x, 0) + max(x-high, 0); lack > 0 {
				// Among other edges, an edge finds its room by squeezing them.
				if own += lack; it.kind == nodeItem || it.labelled || lack > 2*t.clearance {
					own += t.push(it, row, gap, x, false)
				}
			}
			spots = append(spots, spot{x: x, cost: own, gap: int32(gap), group: group})
		}
	}
	t.work.spend(2*len(row) + 12*len(spots))
	if len(spots) == 0 {
		return append(spots, nearest)
	}
	return spots
}

// inertia is the price of any change, which keeps ties as they are.
const inertia = 0.5

// sample returns a few places for an item between the centres start and end, from left to
// right: where it has its room, which is from low to high, and where it is or was.
func (t *rerouter) sample(i int32, start, end, low, high float64) []float64 {
	xs, it := t.places[:0], &t.items[i]
	present := start <= it.x && it.x <= end
	switch {
	case low < high:
		low, high = min(max(low, t.left), high), max(min(high, t.right), low)
		xs = append(xs, low)
		for x := (math.Floor(low/t.stride) + 1) * t.stride; x < high; x += t.stride {
			xs = append(xs, x)
		}
		if high > low+t.edgeGap {
			xs = append(xs, high)
		}
	case t.memory != nil && low-high > 2*t.nodeGap:
		xs = append(xs, max(high, start), min(max((low+high)/2, start), end), min(low, end))
	case !present:
		xs = append(xs, min(max((low+high)/2, start), end))
	}
	sorted := len(xs)
	if present {
		xs = append(xs, it.x)
	}
	if home, old := t.home(i); old && home != it.x && start <= home && home <= end {
		xs = append(xs, home)
	}
	if len(xs) > sorted {
		slices.Sort(xs)
	}
	t.places = xs
	return xs
}

// trespass returns what it costs an item to stand in a group. An edge may cross a frame that neither of its nodes is in, but no node or label may.
func (t *rerouter) trespass(it *item, group int32) (cost float64, allowed bool) {
	if len(t.Groups) == 0 || it.kind == nodeItem {
		return 0, group == it.group
	}
	e := &t.Edges[it.of]
	tail, head := t.items[e.Tail].group, t.items[e.Head].group
	if !t.InGroup(tail, group) && !t.InGroup(head, group) {
		return t.crossing * float64(linkWeight(e)) / visibleWeight, !it.labelled
	}
	for !t.InGroup(head, tail) {
		tail = t.Groups[tail].Parent
	}
	if !t.InGroup(group, tail) { // it has left the frame that holds both its nodes
		return t.crossing / 2, true
	}
	return 0, true
}

// standingCost is what an item pays at x for its level edges, and for leaving its place.
func (t *rerouter) standingCost(i int32, x float64) (cost float64) {
	for _, k := range t.levelsAt(i) {
		if far := t.Edges[t.levels[k].edge].Other(i); t.pos[far] != absent {
			cost += math.Abs(t.items[far].x - x)
		}
	}
	return cost + t.movingCost(i, x)
}

// levelCosts returns what the level edges of its row cost with an absent item in each gap, or nil if there are none.
func (t *rerouter) levelCosts(i int32) (costs []float64) {
	r := t.items[i].low
	row, scale := t.rows[r], t.crossing/crossingPrice
	for _, l := range t.levels {
		e := &t.Edges[l.edge]
		from, to := t.pos[e.Tail], t.pos[e.Head]
		if t.items[e.Tail].low != r || from == absent && e.Tail != i || to == absent && e.Head != i {
			continue
		}
		if costs == nil {
			costs = make([]float64, len(row)+1)
		}
		if t.work.spend(len(row)); from != absent && to != absent {
			price := scale * float64(t.passingPrice(e, i))
			for gap := min(from, to) + 1; gap <= max(from, to); gap++ {
				costs[gap] += price
			}
			continue
		}
		far, reversed := int(max(from, to)), scale*float64(reversalPrice(e))
		left, right := 0.0, reversed
		if e.Head == i {
			left, right = reversed, 0
		}
		for gap := far; gap >= 0; gap-- {
			if costs[gap] += left; gap > 0 {
				left += scale * float64(t.passingPrice(e, row[gap-1]))
			}
		}
		for gap := far + 1; gap <= len(row); gap++ {
			if costs[gap] += right; gap < len(row) {
				right += scale * float64(t.passingPrice(e, row[gap]))
			}
		}
	}
	return costs
}

// push returns what it costs to shove the neighbours of an item at x aside until they are as near as they may be, and does so if asked.
func (t *rerouter) push(it *item, row []int32, gap int, x float64, apply bool) (cost float64) {
	if t.memory == nil {
		return 0 // nothing holds them, and they are placed anew
	}
	for _, step := range [2]int{-1, 1} {
		last, lastX, sign := it, x, float64(step)
		for at := gap + (step-1)/2; at >= 0 && at < len(row); at += step {
			next := &t.items[row[at]]
			a, b := last, next
			if step < 0 {
				a, b = b, a
			}
			to := lastX + sign*(a.right+t.leastGap(a, b)+b.left)
			if sign*(to-next.x) < 1 {
				break
			}
			if cost += t.movingCost(row[at], to) - t.movingCost(row[at], next.x); apply {
				next.x = to
			}
			last, lastX = next, to
			t.work.spend(6)
		}
	}
	return max(cost, 0)
}
