package layered

// A tally counts marks at places from 0, as a Fenwick tree.
type tally []int32

func (t *tally) reset(places int) { *t = append((*t)[:0], make([]int32, places+1)...) }

func (t tally) add(place, marks int32) {
	for i := int(place) + 1; i < len(t); i += i & -i {
		t[i] += marks
	}
}

// upTo returns the marks at place and before it.
func (t tally) upTo(place int32) (marks int64) {
	for i := place + 1; i > 0; i &= i - 1 {
		marks += int64(t[i])
	}
	return marks
}

// score counts crossings and links out of their slots, in O(m log m).
func (o *orderer) score() score {
	var s score
	if o.columns {
		s.cost = crossingPrice * o.columnCrossings()
		o.tally.reset(len(o.items))
	}
	for r := 1; r < len(o.rows); r++ {
		s.cost += o.crossingsBelow(r)
	}
	s.flaws = s.cost / crossingPrice
	s.cost += o.levelCost()
	for _, fan := range o.ruled {
		count := o.inversions(fan.ends)
		if s.cost += o.price[fan.rule] * count; fan.rule == byRanks {
			s.flaws += count
		}
	}
	o.work.spend(4*len(o.links) + len(o.items))
	return s
}

// crossingsBelow prices the pairs of links that cross below row r, counting as Barth, Jünger and Mutzel (2004) do.
func (o *orderer) crossingsBelow(r int) (count int64) {
	if !o.columns {
		o.tally.reset(len(o.rows[r-1]))
	}
	seen := int64(0)
	for _, i := range o.rows[r] {
		near := o.nearIn(r, i, below)
		for _, n := range near {
			count += int64(n.weight) * (seen - o.tally.upTo(o.pos[n.item]))
		}
		for _, n := range near {
			o.tally.add(o.pos[n.item], n.weight)
			seen += int64(n.weight)
		}
	}
	if o.columns { // the tally is as long as the whole sheet, so take back just these marks
		for _, i := range o.rows[r] {
			for _, n := range o.nearIn(r, i, below) {
				o.tally.add(o.pos[n.item], -n.weight)
			}
		}
	}
	return count
}

// nearIn returns the neighbours of an item in the row next to r.
func (o *orderer) nearIn(r int, i int32, side int) []neighbour {
	if o.columns && o.items[i].passes(r, side) {
		return nil
	}
	return o.near[side][i]
}

// passes reports whether the item goes on from row r to the next row on the given side.
func (it *item) passes(r, side int) bool {
	if side == below {
		return int(it.low) < r
	}
	return int(it.high) > r
}

// columnCrossings counts the columns that stand between the ends of each link.
func (o *orderer) columnCrossings() (count int64) {
	o.tally.reset(len(o.items))
	for r, row := range o.rows {
		for _, i := range row {
			switch it := &o.items[i]; {
			case it.kind != edgeItem:
			case it.passes(r, above):
				o.tally.add(o.pos[i], 1)
			case it.passes(r, below):
				o.tally.add(o.pos[i], -1)
			}
		}
		for _, i := range row {
			for _, n := range o.nearIn(r, i, above) {
				between := o.tally.upTo(o.pos[i]) - o.tally.upTo(o.pos[n.item])
				count += max(between, -between)
			}
		}
	}
	return count
}

// inversions counts the pairs of a fan that lie against the order of their slots.
func (o *orderer) inversions(ends []neighbour) (count int64) {
	o.tally.reset(len(ends) + 1)
	o.spare = o.spare[:0]
	for i := range int32(len(ends)) {
		o.spare = append(o.spare, i)
	}
	sortBy(o.spare, func(i int32) int32 { return o.pos[ends[i].item] })
	for seen, i := range o.spare {
		count += int64(seen) - o.tally.upTo(ends[i].slot)
		o.tally.add(ends[i].slot, 1)
	}
	return count
}
