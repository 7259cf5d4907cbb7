package planarize

import (
	"math"
	"slices"
)

// lengthPower is about how the length of edges on the page grows with their length in rows.
const lengthPower = 0.7

// score returns the logarithm of what is minimised: the product of length on the page and crossings, with
// two added to those. So a tenth fewer crossings are worth a tenth more length, in a graph of any size.
func score(crossings float64, length int64) float64 {
	return math.Log(crossings+2) + lengthPower*math.Log(float64(length+1))
}

func (r *ranking) score() float64 { return score(float64(r.cost)/r.unit, r.length()) }

// improve moves each node in turn within the rows that there are, at first alone and later with
// neighbours. It ranks again after each round, so that rows close up where a move has freed them,
// and leaves the best wiring in place.
func (r *ranking) improve() {
	const mostLifted, shareToRank = 4, 8
	bestRow, least := slices.Clone(r.row), math.Inf(1)
	for round, idle := 0, 1; ; round, idle = round+1, idle+1 {
		if r.raise(); r.length() > r.shortest {
			r.rank(r.allowance / shareToRank)
		}
		r.sort()
		if now := r.score(); now < least {
			least, idle = now, 0
			r.best.set(r.wiring)
			copy(bestRow, r.row)
		}
		if idle >= patience || r.spent() || r.cost == 0 && r.length() <= r.shortest {
			break
		}
		r.round(min(1+round, mostLifted))
	}
	r.set(r.best)
	copy(r.row, bestRow)
}

func (r *ranking) round(mostLifted int) {
	const temperature = 0.5 // in rows of length
	keptRow, now, length := slices.Clone(r.row), r.score(), float64(r.length()+1)
	r.kept.set(r.wiring)
	r.rowPrice = lengthPower * (float64(r.cost) + 2*r.unit) / length
	r.random.Shuffle(len(r.movable), func(i, j int) { r.movable[i], r.movable[j] = r.movable[j], r.movable[i] })
	for _, v := range r.movable {
		if r.spent() {
			return
		}
		r.ruin(v, 1+r.random.IntN(mostLifted))
		if r.refill(now + temperature*r.random.ExpFloat64()/length) {
			now = r.score()
			r.kept.set(r.wiring)
			copy(keptRow, r.row)
		} else {
			r.set(r.kept)
			copy(r.row, keptRow)
		}
	}
}

// refill puts the lifted nodes back into rows, and reports whether the score is then at most limit.
func (r *ranking) refill(limit float64) bool {
	const mostRowsSaved = 4
	for most := r.kept.cost + int64(r.unit+mostRowsSaved*r.rowPrice); len(r.lifted) > 0; {
		v := r.nextLifted()
		if r.openRows(v); !r.place(v, most) {
			return false
		}
	}
	good := func() bool { return r.length() <= r.longest && r.score() <= limit }
	if !good() {
		return false
	}
	if !r.raise() {
		return true
	}
	r.sort()
	return good()
}

// wish returns the rows that the present neighbours leave to v, the best of them, and by how much each higher one lengthens its edges.
func (r *ranking) wish(v int32) (lowest, highest, best, slope int64) {
	lowest, highest = math.MinInt32, math.MaxInt32
	for _, e := range r.links[below][v] {
		if edge := &r.edges[e]; r.present[edge.end[below]] {
			lowest, slope = max(lowest, r.row[edge.end[below]]+int64(edge.rows)), slope+int64(edge.pull)
		}
	}
	for _, e := range r.links[above][v] {
		if edge := &r.edges[e]; r.present[edge.end[above]] {
			highest, slope = min(highest, r.row[edge.end[above]]-int64(edge.rows)), slope-int64(edge.pull)
		}
	}
	switch {
	case slope > 0:
		return lowest, highest, lowest, slope
	case slope < 0:
		return lowest, highest, highest, slope
	}
	return lowest, highest, min(max(r.row[v], lowest), highest), 0
}

// openRows lists the places for v in the few rows that suit it best.
func (r *ranking) openRows(v int32) {
	const stray = 3
	r.markBounds(v)
	lowest, highest, best, slope := r.wish(v)
	row, last, wires := max(lowest, best-stray), min(highest, best+stray), int32(0)
	r.openings = r.openings[:0]
	open := func(t int, upTo int64) {
		for ; row <= min(upTo, last); row++ {
			r.openings = append(r.openings, opening{time: int32(t), last: wires, row: row, price: r.rowPrice * float64(slope*(row-best))})
		}
	}
	r.work += int64(len(r.events)) / 2
	for t, ev := range r.events {
		if !ev.isNode() {
			continue
		}
		switch u := ev.node(); r.seen[u] {
		case r.stamp + above:
			open(t, r.row[u]-1)
			return
		case r.stamp + below:
			r.openings, row = r.openings[:0], max(row, r.row[u]+1)
		default:
			open(t, r.row[u])
		}
		in, out := r.degrees(ev)
		wires += out - in
	}
	open(len(r.events), last)
}
