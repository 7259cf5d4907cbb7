package layered

import "slices"

// sift moves each item to the best place within window places of its own.
// Where a move only trades one crossing for another it is made too, in one
// direction, which lets crossings travel along edges until they cancel.
func (o *orderer) sift(window int, upward bool) {
	for step := range o.rows {
		row, drift := o.rows[step], 1
		if !upward {
			row, drift = o.rows[len(o.rows)-1-step], -1
		}
		o.number(row)
		o.spare = append(o.spare[:0], row...)
		if !upward {
			slices.Reverse(o.spare)
		}
		for _, i := range o.spare {
			if o.items[i].isWall() {
				continue
			}
			from := int(o.pos[i])
			to, gain := o.bestPlace(row, from, drift, window)
			if back, more := o.bestPlace(row, from, -drift, window); more > gain {
				to = back
			}
			o.move(row, from, to)
			if !o.work.left() {
				return
			}
		}
	}
}

// bestPlace looks one way along the row, within the item's group and outside any other.
func (o *orderer) bestPlace(row []int32, from, step, window int) (best int, most int64) {
	best = from
	depth, gain, work := 0, int64(0), 0
	for at := from + step; at >= 0 && at < len(row) && window > 0; at += step {
		var now, swapped int64
		switch o.items[row[at]].kind {
		case leftWall:
			depth += step
		case rightWall:
			depth -= step
		default:
			var pairs int
			now, swapped, pairs = o.pairCosts(row[min(from, at)], row[max(from, at)], int32(at))
			work, window = work+2+pairs, window-1
		}
		if depth < 0 {
			break
		}
		if gain += now - swapped; depth == 0 && (gain > most || gain == most && now > 0) {
			best, most = at, gain
		}
	}
	o.work.spend(work)
	return best, most
}

// pairCosts returns the cost of the links of u against those of v, with u on the left and on the right.
// The two count as standing next to each other at the given place.
func (o *orderer) pairCosts(u, v, place int32) (now, swapped int64, pairs int) {
	const tooMany = 1 << 16
	if len(o.levels) > 0 {
		now, swapped = o.levelPairCosts(u, v, place)
	}
	for side := range o.near {
		us, vs := o.near[side][u], o.near[side][v]
		if pairs += len(us) * len(vs); pairs > tooMany {
			return 0, 1 << 40, 0 // two hubs keep the order that the sweeps gave them
		}
		for _, a := range us {
			at := o.pos[a.item]
			for _, b := range vs {
				switch other := o.pos[b.item]; {
				case at > other:
					now += int64(a.weight * b.weight)
				case at < other:
					swapped += int64(a.weight * b.weight)
				case a.slot == 0 || b.slot == 0:
				case a.slot > b.slot:
					now += o.price[o.rules[1-side][a.item]]
				case a.slot < b.slot:
					swapped += o.price[o.rules[1-side][a.item]]
				}
			}
		}
	}
	return now, swapped, pairs
}

func (o *orderer) move(row []int32, from, to int) {
	moved := row[from]
	if from < to {
		copy(row[from:], row[from+1:to+1])
	} else {
		copy(row[to+1:], row[to:from])
	}
	row[to] = moved
	for at := min(from, to); at <= max(from, to); at++ {
		o.pos[row[at]] = int32(at)
	}
}
