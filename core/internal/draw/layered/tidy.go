package layered

// tidy settles what crossings leave open. Neighbours in a row that can trade
// places for nothing do so, if each is then nearer to what it is linked to.
// Without it, a long edge may leave from the far side of a fan of leaves.
func (o *orderer) tidy() {
	const rounds, mostItems, window = 2, 5000, 64
	if o.columns || len(o.items) > mostItems {
		return
	}
	o.numberRows()
	for round, changed := 0, true; round < rounds && changed; round++ {
		o.sortFans()
		o.measure()
		x := o.aligned(o.separations().Sorted())
		changed = false
		for _, row := range o.rows {
			for next := 1; next < len(row); next++ {
				for at := next; at > max(0, next-window) && o.betterSwapped(row[at-1], row[at], x); at-- {
					x[row[at-1]], x[row[at]], changed = x[row[at]], x[row[at-1]], true
					o.move(row, at, at-1)
				}
			}
		}
	}
}

func (o *orderer) betterSwapped(u, v int32, x []int64) bool {
	if o.items[u].isWall() || o.items[v].isWall() {
		return false
	}
	if now, swapped, _ := o.pairCosts(u, v, o.pos[v]); now != 0 || swapped != 0 {
		return false
	}
	squares := func(i int32, at int64) (sum int64) {
		for side := range o.near {
			for _, n := range o.near[side][i] {
				sum += (x[n.item] - at) * (x[n.item] - at)
			}
		}
		return sum
	}
	gain := squares(u, x[u]) + squares(v, x[v]) - squares(u, x[v]) - squares(v, x[u])
	return gain > 0 || gain == 0 && v < u // twins keep the author's order
}
