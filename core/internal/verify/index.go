package verify

import (
	"context"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/poll"
)

// An index is a k-d tree of items, keyed by both their ends, so that each cell
// holds items that run alike. A search goes by boxes. Once that proves costly,
// as among long slanted edges or in a fan, it also asks the cells' bundles.
type index struct {
	ctx     context.Context
	items   []item // in the order of the leaves
	cells   []cell // each before its first child
	bundles []bundle
	work    int
}

type cell struct {
	bounds      geom.Rect
	start, stop int32 // the range of items
	after       int32 // the first cell that is not below this one
	home        int32 // of all the items, or none
	hubs        [2]int32
	bent        bool
}

const (
	leafSize = 6
	// cheapSearch is the number of cells that a search may visit by boxes alone.
	cheapSearch = 48
)

type key struct {
	ends [4]float32
	item int32
}

func newIndex(ctx context.Context, items []item) (*index, error) {
	x := &index{ctx: ctx, items: items, cells: make([]cell, 0, len(items)/2+1)}
	if len(items) == 0 {
		return x, ctx.Err()
	}
	keys, origin := make([]key, len(items)), items[0].curve[0]
	for i := range items {
		p, q := items[i].curve[0].Sub(origin), items[i].curve[3].Sub(origin)
		if geom.Below(q, p) {
			p, q = q, p
		}
		keys[i] = key{[4]float32{float32(p.X), float32(p.Y), float32(q.X), float32(q.Y)}, int32(i)}
	}
	x.divide(keys, 0, 0)
	if err := x.reorder(keys); err != nil {
		return nil, err
	}
	x.summarize()
	return x, ctx.Err()
}

// divide splits at the middle of the widest key, or by count if that gets nowhere.
func (x *index) divide(keys []key, start int32, depth int) {
	const deepest = 64
	self := len(x.cells)
	x.cells = append(x.cells, cell{start: start, stop: start + int32(len(keys))})
	if len(keys) > leafSize && (len(keys) < 1024 || x.ctx.Err() == nil) {
		middle := partition(keys)
		if middle == 0 || middle == len(keys) || depth > deepest {
			middle = len(keys) / 2
		}
		x.divide(keys[:middle], start, depth+1)
		x.divide(keys[middle:], start+int32(middle), depth+1)
	}
	x.cells[self].after = int32(len(x.cells))
}

// partition judges the widest key by a sample.
func partition(keys []key) int {
	low, high := keys[0].ends, keys[0].ends
	for i, stride := 0, len(keys)/16+1; i < len(keys); i += stride {
		for k, v := range keys[i].ends {
			low[k], high[k] = min(low[k], v), max(high[k], v)
		}
	}
	widest := 0
	for k := range low {
		if high[k]-low[k] > high[widest]-low[widest] {
			widest = k
		}
	}
	pivot, middle := (low[widest]+high[widest])/2, 0
	for i := range keys {
		if keys[i].ends[widest] <= pivot {
			keys[i], keys[middle] = keys[middle], keys[i]
			middle++
		}
	}
	return middle
}

// reorder puts the items in the order of the keys, cycle by cycle.
func (x *index) reorder(keys []key) error {
	for first := range int32(len(keys)) {
		held, at := x.items[first], first
		for keys[at].item != first {
			if err := x.tick(); err != nil {
				return err
			}
			from := keys[at].item
			x.items[at], keys[at].item, at = x.items[from], at, from
		}
		x.items[at], keys[at].item = held, at
	}
	return nil
}

func (x *index) tick() error {
	x.work++
	return poll.Err(x.ctx, x.work)
}

func (x *index) leaf(c int32) bool { return x.cells[c].after == c+1 }

func (x *index) summarize() {
	for c := int32(len(x.cells)) - 1; c >= 0; c-- {
		cell := &x.cells[c]
		if !x.leaf(c) {
			cell.absorb(&x.cells[c+1], true)
			cell.absorb(&x.cells[x.cells[c+1].after], false)
			continue
		}
		for i := cell.start; i < cell.stop; i++ {
			cell.absorb(new(cellOf(&x.items[i])), i == cell.start)
		}
	}
}

func cellOf(it *item) cell {
	return cell{bounds: hull(&it.curve), home: it.home, hubs: it.hubs, bent: it.bent}
}

func (c *cell) absorb(part *cell, first bool) {
	if first {
		c.bounds, c.home, c.hubs, c.bent = part.bounds, part.home, part.hubs, part.bent
		return
	}
	c.bounds, c.bent = union(c.bounds, part.bounds), c.bent || part.bent
	if c.home != part.home {
		c.home = none
	}
	for k, hub := range c.hubs {
		if hub != part.hubs[k] {
			c.hubs[k] = none
		}
	}
}

// bundle returns that of a cell. Most figures need none, so they are made on demand.
func (x *index) bundle(c int32) *bundle {
	if x.bundles != nil {
		return &x.bundles[c]
	}
	x.bundles = make([]bundle, len(x.cells))
	for c := int32(len(x.cells)) - 1; c >= 0; c-- {
		b, cell := &x.bundles[c], &x.cells[c]
		if !x.leaf(c) {
			*b = x.bundles[c+1]
			b.include(&x.bundles[x.cells[c+1].after])
			continue
		}
		*b = bundleOf(&x.items[cell.start].curve)
		for i := cell.start + 1; i < cell.stop; i++ {
			b.include(new(bundleOf(&x.items[i].curve)))
		}
	}
	return &x.bundles[c]
}

// near calls compare for each item, from the given place on, that might be at fault with it.
func (x *index) near(it *item, from int32, compare func(a, b *item)) error {
	bounds := hull(&it.curve)
	bounds = bounds.Grow(roundoff * magnitude(bounds))
	foreign := func(home int32) bool { return home == none || home != it.home }
	for c, visited := int32(0), 0; int(c) < len(x.cells); {
		cell := &x.cells[c]
		if cell.stop <= from || !cell.bounds.Meets(bounds) || !foreign(cell.home) ||
			visited > cheapSearch && cell.start >= from && x.clear(it, c) {
			c = cell.after
			continue
		}
		if visited++; x.leaf(c) {
			for i := max(cell.start, from); i < cell.stop; i++ {
				if other := &x.items[i]; foreign(other.home) && hull(&other.curve).Meets(bounds) {
					compare(it, other)
					visited++
				}
			}
			if err := x.tick(); err != nil {
				return err
			}
		}
		c++
	}
	return nil
}

// clear reports that the item touches nothing in a cell, but perhaps at the centre of a node that all share.
func (x *index) clear(it *item, c int32) bool {
	mine, theirs := bundleOf(&it.curve), x.bundle(c)
	if mine.apart(theirs) {
		return true
	}
	for k, hub := range it.hubs {
		if hub != none && !it.bent && hub == x.cells[c].hubs[k] && theirs.passesBeside(it.curve[3*k], it.curve[3-3*k]) {
			return true
		}
	}
	return (it.bent || x.cells[c].bent) && mine.apartFlattened(theirs) && mine.apartAsCurves(theirs, maxDepth)
}
