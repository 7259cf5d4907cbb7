package layered

import (
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
)

// An orderer chooses the left-to-right order in the rows of a sheet.
type orderer struct {
	*sheet
	work  budget
	rng   *rand.Rand
	pos   []int32          // grows from left to right in each row
	near  [2][][]neighbour // below and above each item
	rules [2][]rule        // of the fan on each side of an item
	ruled []ruledFan
	// chains are the sets of nodes that level edges put in an order.
	chains [][]int32
	// price is the cost of two links of a fan in the wrong order, by its rule.
	price [numRules]int64

	best      [][]int32
	bestPos   []int32
	bestScore score
	authors   bool // the best order is the one that the source suggests, and is perfect

	tally tally
	units []unit
	keyed []keyedUnit
	spare []int32
}

// A neighbour is the far end of a link, with the link's slot there and its weight.
type neighbour struct{ item, slot, weight int32 }

// A ruledFan holds the ends of the links that have slots at one node, with those slots.
type ruledFan struct {
	rule rule
	ends []neighbour
}

// Two links that cross cost the product of their weights.
const (
	visibleWeight = 64
	crossingPrice = visibleWeight * visibleWeight
)

// linkWeight is next to nothing for an edge that is not painted: enough to keep it from wandering.
func linkWeight(e *figure.Edge) int32 {
	if e.Hidden {
		return 1
	}
	return visibleWeight
}

// A score counts flaws, and prices them together with the wishes that are not met.
type score struct{ flaws, cost int64 }

func (a score) better(b score) bool {
	if (a.flaws == 0) != (b.flaws == 0) {
		return a.flaws == 0
	}
	return a.cost < b.cost
}

func newOrderer(s *sheet, work budget) *orderer {
	o := &orderer{
		sheet: s, work: work, rng: rand.New(rand.NewPCG(1, 2)), pos: make([]int32, len(s.items)),
		price: [numRules]int64{byPorts: crossingPrice, byIndex: 3 * crossingPrice, byRanks: 10 * crossingPrice},
	}
	var slot [2][]int32 // of each link at its lower and upper end
	for side := range o.rules {
		o.rules[side], slot[1-side] = make([]rule, len(s.items)), make([]int32, len(s.links))
		for v := range int32(len(s.Nodes)) {
			r, slots := s.slots(v, side)
			fan := ruledFan{rule: r}
			for i, at := range slots {
				l := s.fans[side].Of(v)[i]
				if slot[1-side][l] = at; at > 0 {
					fan.ends = append(fan.ends, neighbour{item: s.beyond(l, side), slot: at})
				}
			}
			if o.rules[side][v] = r; r != noRule {
				o.ruled = append(o.ruled, fan)
			}
		}
	}
	for side := range o.near {
		o.near[side] = make([][]neighbour, len(s.items))
		all := make([]neighbour, 0, len(s.links))
		for i := range int32(len(s.items)) {
			fan, first := s.fans[side].Of(i), len(all)
			sortBy(fan, func(l int32) int32 { return slot[1-side][l] })
			for _, l := range fan {
				all = append(all, neighbour{s.beyond(l, side), slot[side][l], linkWeight(&s.Edges[s.links[l].edge])})
			}
			o.near[side][i] = all[first:]
		}
	}
	o.findChains()
	return o
}

// search tries several first orders, improves each, and stops at one that is
// perfect. It goes on for longer when it is within a few flaws of that.
func (o *orderer) search(starts int) {
	const nearly, persistence, large = 3, 24, 100
	for start := 0; start < starts || start < persistence && o.bestScore.flaws <= nearly; start++ {
		if o.begin(o.walk(start)); start == 0 && len(o.Nodes) > large {
			o.beginWithBest()
		}
		o.improve(start%2 == 0)
		o.authors = start == 0 && o.bestScore.cost == 0
		if o.bestScore.cost == 0 || !o.work.left() || o.bestScore.flaws == 0 && start >= 3 {
			break
		}
	}
}

// beginWithBest compares first orders, since a large sheet may have the work for improving only one.
func (o *orderer) beginWithBest() {
	for _, keys := range []func() []float64{func() []float64 { return o.walk(1) }, o.unfolded} {
		if o.record(); o.bestScore.cost > 0 && o.work.left() {
			o.begin(keys())
		}
	}
	o.record()
	for r, row := range o.best {
		o.rows[r] = append(o.rows[r][:0], row...)
	}
	copy(o.pos, o.bestPos)
}

// begin orders the rows by the given keys of the items.
func (o *orderer) begin(key []float64) {
	order := o.lineUp(key)
	o.fillRows(order)
	if o.columns {
		for place, i := range order {
			o.pos[i] = int32(place)
		}
	} else {
		o.numberRows()
	}
	o.work.spend(20 * len(order))
}

// improve alternates barycentre sweeps (Sugiyama, Tagawa and Toda, 1981) while
// they help, then goes on with sifting (Matuszewski, Schönfeld and Molitor, 1999).
func (o *orderer) improve(upward bool) {
	now := o.record()
	if o.columns {
		return
	}
	for least, idle := now, 0; idle < 2 && now.cost > 0 && o.work.left(); upward = !upward {
		o.sweep(upward)
		o.sift(1, upward)
		if now, idle = o.record(), idle+1; now.cost < least.cost {
			least, idle = now, 0
		}
	}
	o.polish(now)
}

// polish makes only moves that cost nothing or gain.
func (o *orderer) polish(now score) {
	const window = 40
	for round, idle := 0, 0; idle < 2 && now.cost > 0 && o.work.left(); round++ {
		before := now
		o.sift(window, round%2 == 0)
		if now, idle = o.record(), idle+1; now.cost < before.cost {
			idle = 0
		}
	}
}

// record scores the present order, and keeps it if it is the best so far.
func (o *orderer) record() score {
	now := o.score()
	if o.best == nil || now.better(o.bestScore) {
		if o.best == nil {
			o.best = make([][]int32, len(o.rows))
		}
		for r, row := range o.rows {
			o.best[r] = append(o.best[r][:0], row...)
		}
		o.bestScore, o.bestPos = now, append(o.bestPos[:0], o.pos...)
	}
	return now
}

// finish leaves the best order in the sheet and returns its flaws.
func (o *orderer) finish() int {
	if o.rows = o.best; o.columns {
		o.addPassingColumns(o.bestPos)
	}
	if !o.authors {
		o.tidy()
	}
	return int(o.bestScore.flaws)
}

func (o *orderer) numberRows() {
	for _, row := range o.rows {
		o.number(row)
	}
}

func (o *orderer) number(row []int32) {
	for at, i := range row {
		o.pos[i] = int32(at)
	}
}

// walk numbers the items as a depth-first search meets them. The first two
// starts follow the author's order up and down, which draws trees without
// crossings. The others take links either way, in a seeded random order.
func (o *orderer) walk(start int) []float64 {
	key, count := make([]float64, len(o.items)), 0.0
	side, random := 1-start%2, start >= 2
	roots := sortedBy(len(o.Nodes), func(v int32) int { return min(len(o.near[1-side][v]), 1) })
	if random {
		o.shuffle(roots)
	}
	stack := roots
	for slices.Reverse(stack); len(stack) > 0; {
		i := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; key[i] > 0 {
			continue
		}
		count++
		key[i] = count
		first := len(stack)
		for _, n := range slices.Backward(o.near[side][i]) {
			stack = append(stack, n.item)
		}
		if random && start%4 >= 2 {
			for _, n := range o.near[1-side][i] {
				stack = append(stack, n.item)
			}
		}
		if random {
			o.shuffle(stack[first:])
		}
	}
	o.gatherChains(key)
	return key
}

func (o *orderer) shuffle(list []int32) {
	o.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
