package sketch

import (
	"math"

	"github.com/upe/upe/core/internal/model/figure"
)

// A row is a set of nodes that wish to share a height.
type row struct {
	// members has a pinned node first, if there is any.
	members []int32
	// end is -1 for the first row of group, +1 for its last, and 0 for any other.
	end   float64
	group int32
	alone bool
}

// rows holds the rows that a figure asks for.
type rows struct {
	of   []*row // by node; nil if there are no rows at all
	ends []*row
}

func newRows(f *figure.Figure) (r rows) {
	if len(f.SameRow)+len(f.EndRows) == 0 {
		return r
	}
	r.of = make([]*row, len(f.Nodes))
	sets := f.RowSets()
	for _, nodes := range f.Rows() {
		for _, v := range nodes {
			if r.of[sets[v]] == nil {
				r.of[sets[v]] = &row{}
			}
		}
	}
	for v := range int32(len(f.Nodes)) {
		if own := r.of[sets[v]]; own != nil {
			r.of[v], own.members = own, append(own.members, v)
			if first := own.members[0]; f.Nodes[v].Pinned && !f.Nodes[first].Pinned {
				own.members[0], own.members[len(own.members)-1] = v, first
			}
		}
	}
	for _, asked := range f.EndRows {
		if len(asked.Nodes) == 0 {
			continue
		}
		own := r.of[asked.Nodes[0]]
		if own.end == 0 {
			own.end, own.group, r.ends = -1, asked.Group, append(r.ends, own)
			if asked.Last {
				own.end = 1
			}
		}
		own.alone = own.alone || asked.Alone
	}
	return r
}

func (r *rows) at(v int32) *row {
	if r.of == nil {
		return nil
	}
	return r.of[v]
}

// level reports whether e is to run along a row.
func (r *rows) level(e *figure.Edge) bool {
	return e.Exempt && r.at(e.Tail) != nil && r.at(e.Tail) == r.at(e.Head)
}

// heightOf returns the height of a row, which may be nil, once any of its nodes is placed.
func (k *Sketch) heightOf(r *row) (float64, bool) {
	if r != nil {
		for _, v := range r.members {
			if k.Placed(v) {
				return k.node(v).Pos.Y, true
			}
		}
	}
	return 0, false
}

// A band is the heights that the rows leave to a node, its bounds included.
type band struct{ low, high float64 }

var anyHeight = band{math.Inf(-1), math.Inf(1)}

func (b band) clamp(y float64) float64 { return min(max(y, b.low), b.high) }

// stop keeps the band from going beyond y, upward if side is 1 and downward if -1.
func (b *band) stop(side, y float64) {
	if side > 0 {
		b.high = min(b.high, y)
	} else {
		b.low = max(b.low, y)
	}
}

// bandOf returns the heights at which the absent node v would be in its row, and within the first and last ones.
func (k *Sketch) bandOf(v int32) band {
	b, own := anyHeight, k.wishes.rows.at(v)
	if y, ok := k.heightOf(own); ok {
		return band{y, y}
	}
	room := func(r *row, u int32) float64 {
		if r.alone {
			return k.Room(v).Y + k.Room(u).Y
		}
		return 0
	}
	for _, r := range k.wishes.rows.ends {
		if y, ok := k.heightOf(r); ok && k.Figure.InGroup(k.node(v).Group, r.group) {
			b.stop(r.end, y-r.end*room(r, r.members[0]))
		}
	}
	if own != nil && own.end != 0 {
		for u := range int32(len(k.Figure.Nodes)) {
			if k.Placed(u) && k.Figure.InGroup(k.node(u).Group, own.group) {
				b.stop(-own.end, k.node(u).Pos.Y+own.end*room(own, u))
			}
		}
		k.Work += len(k.Figure.Nodes) / 4
	}
	if b.low > b.high { // the first row lies beyond the last
		return anyHeight
	}
	return b
}
