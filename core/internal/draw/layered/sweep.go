package layered

import (
	"cmp"
	"slices"
)

// A unit moves as one when a row is sorted: an item, or a group with its walls.
type unit struct {
	from, to int32   // its stretch of the row
	sum      float64 // of the positions of its neighbours
	links    int32
}

// sweep sorts each row in turn by the mean position of the neighbours in the row before.
func (o *orderer) sweep(upward bool) {
	for step := range o.rows {
		r, side := step, below
		if !upward {
			r, side = len(o.rows)-1-step, above
		}
		if step > 0 {
			o.sortStretch(r, side, 0, int32(len(o.rows[r])))
		}
		o.number(o.rows[r])
		o.orderChains(r)
	}
	o.work.spend(12 * len(o.items))
}

// sortStretch sorts the inside of one group, or a whole row, and returns it as a unit.
func (o *orderer) sortStretch(r, side int, from, to int32) unit {
	row, whole, base := o.rows[r], unit{from: from, to: to}, len(o.units)
	for at := from; at < to; {
		u := unit{from: at, to: at + 1}
		if i := row[at]; o.items[i].kind == leftWall {
			end := at + int32(slices.Index(row[at:], i+1))
			u = o.sortStretch(r, side, at+1, end)
			u.from, u.to = at, end+1
		} else {
			for _, n := range o.near[side][i] {
				u.sum, u.links = u.sum+o.attraction(n, side), u.links+1
			}
		}
		o.units, at = append(o.units, u), u.to
		whole.sum, whole.links = whole.sum+u.sum, whole.links+u.links
	}
	units := o.units[base:]
	o.sortSome(units, func(u unit) bool { return u.links > 0 }, func(u unit) float64 { return u.sum / float64(u.links) })
	if len(o.Groups) > 0 {
		// Frames are boxes, so groups that go on from the row before keep their order.
		o.sortSome(units, func(u unit) bool { return o.items[row[u.from]].passes(r, side) },
			func(u unit) float64 { return float64(o.pos[row[u.from]]) })
	}
	o.spare = o.spare[:0]
	for _, u := range units {
		o.spare = append(o.spare, row[u.from:u.to]...)
	}
	copy(row[from:], o.spare)
	o.units = o.units[:base]
	return whole
}

// attraction is the position of a neighbour, a little further right for each slot.
func (o *orderer) attraction(n neighbour, side int) float64 {
	at := float64(o.pos[n.item])
	if n.slot > 0 {
		at += (float64(n.slot)-0.5)/float64(len(o.near[1-side][n.item])) - 0.5
	}
	return at
}

// sortSome sorts the chosen units among themselves, and leaves the others in their places.
func (o *orderer) sortSome(units []unit, chosen func(unit) bool, key func(unit) float64) {
	o.keyed = o.keyed[:0]
	for _, u := range units {
		if chosen(u) {
			o.keyed = append(o.keyed, keyedUnit{key(u), u})
		}
	}
	slices.SortFunc(o.keyed, func(a, b keyedUnit) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return int(a.from - b.from)
	})
	next := 0
	for i, u := range units {
		if chosen(u) {
			units[i], next = o.keyed[next].unit, next+1
		}
	}
}

type keyedUnit struct {
	key float64
	unit
}
