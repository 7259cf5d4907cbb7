package layered

import (
	"math"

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
		first := len(spots)
		add := func(x float64) {
			x = min(max(x, start), end)
			own := cost + t.standingCost(i, x)
			if lack := max(low-x, 0) + max(x-high, 0); lack > 0 {
				own += squeezeCost*lack + t.push(it, row, gap, x, false)
			}
			at := len(spots)
			for spots = append(spots, spot{}); at > first && spots[at-1].x > x; at-- {
				spots[at] = spots[at-1]
			}
			spots[at] = spot{x: x, cost: own, gap: int32(gap), group: group}
		}
		t.sample(low, high, add)
		if start <= it.x && it.x <= end {
			add(it.x)
		}
		if home, ok := t.home(i); ok && home != it.x && start <= home && home <= end {
			add(home)
		}
	}
	t.work.spend(2*len(row) + 12*len(spots))
	if len(spots) == 0 {
		return append(spots, nearest)
	}
	return spots
}

// squeezeCost is the price of each point by which a gap is too narrow.
var squeezeCost = Tune("squeezecost", 1)

// sample calls add with a few places from low to high, or between them if there is no room.
func (t *rerouter) sample(low, high float64, add func(x float64)) {
	if low >= high {
		if add((low + high) / 2); t.memory != nil && low-high > t.nodeGap {
			add(low)
			add(high)
		}
		return
	}
	low, high = min(max(low, t.left), high), max(min(high, t.right), low)
	add(low)
	for x := (math.Floor(low/t.stride) + 1) * t.stride; x < high; x += t.stride {
		add(x)
	}
	if high > low+t.edgeGap {
		add(high)
	}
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
	const inertia = 0.5
	if x != t.items[i].x {
		cost = inertia
	}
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
