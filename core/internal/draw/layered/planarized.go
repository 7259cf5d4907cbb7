package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/planarize"
)

// plain reports whether nothing but its edges has a say in the rows of a sheet.
func (s *sheet) plain() bool {
	return len(s.Groups)+len(s.SameRow)+len(s.EndRows)+len(s.levels) == 0 && !s.columns
}

// planarized orders a plain sheet, and returns its orderer or that of a better sheet on other rows.
func (o *orderer) planarized(e effort) *orderer {
	const starts, leastWork, workForAnEdge, mostWork = 8, 300_000, 5000, 6_000_000
	const margin, mostLayouts = 0.95, 4
	o.search(starts)
	if o.finish(); o.bestScore.flaws == 0 {
		return o
	}
	arcs, arcOf, start := o.asLayout()
	work := min(int64(e.share*leastWork)+workForAnEdge*int64(len(arcs)), int64(e.share*mostWork))
	layouts := planarize.Improve(e.meter.ctx, arcs, start, work)
	if len(layouts) == 0 {
		return o
	}
	first := o.look(e)
	best, lowest := o, first.price()
	for i := 0; i < len(layouts); i++ {
		other := o.onLayout(layouts[i], arcs, arcOf, e)
		if other == nil {
			continue
		}
		look := other.look(e)
		switch share := look.bearable(first); {
		case look.price() >= lowest:
		case share >= 1:
			best, lowest = other, look.price()
		case len(layouts) < mostLayouts:
			layouts = append(layouts, planarize.Squeeze(e.meter.ctx, arcs, start, layouts[i], margin*share, work/2))
		}
	}
	return best
}

// nearlyPlanar reports whether planarizing has left so few crossings that no shorter route is worth another.
func (o *orderer) nearlyPlanar(e effort) bool {
	const edgesForOne = 4
	return e.planarize && o.plain() && o.bestScore.flaws > 0 && edgesForOne*o.bestScore.flaws < int64(len(o.Edges))
}

// onLayout returns an orderer for the same figure as a layout has it, or nil if its edges are too long for that.
func (o *orderer) onLayout(l *planarize.Layout, arcs []planarize.Arc, arcOf []int32, e effort) *orderer {
	other := newOrderer(newSheet(o.Figure, l.Row, nil, nil), e.of(e.ordering/4))
	if other.columns {
		return nil
	}
	other.begin(other.keysFrom(l, arcs, arcOf))
	other.polish(other.record())
	other.finish()
	return other
}

// A look is what a reader would notice in a sheet. Ports and ranks out of order count as crossings.
type look struct{ crossings, length, area float64 }

// look lays an ordered sheet out roughly.
func (o *orderer) look(e effort) look {
	const small = 600
	o.sortFans()
	o.measure()
	p := o.separations()
	value := o.aligned(p.Sorted())
	// Alignment alone may leave a small sheet half as wide again as it will be.
	if o.setX(value); len(o.items) <= small {
		o.straighten(p, value, e.of(1e6))
	}
	o.placeRows()
	left, right := o.extent()
	l := look{crossings: float64(o.bestScore.cost) / crossingPrice, area: (right - left) * (o.y[len(o.y)-1] - o.y[0] + o.rowGap)}
	for _, link := range o.links {
		low, high := &o.items[link.end[below]], &o.items[link.end[above]]
		l.length += length(high.x-low.x, o.y[high.low]-o.y[low.low])
	}
	return l
}

// price makes a tenth more length and area worth about a seventh fewer crossings.
func (l look) price() float64 {
	return (l.crossings + 2) * math.Pow(l.length, 1.3) * math.Pow(l.area, 0.25)
}

// bearable returns the share of its growth over another that l may keep, however many crossings it saves.
func (l look) bearable(other look) float64 {
	const mostLonger, mostLarger = 0.5, 0.7
	return 1 / max(1, (l.length/other.length-1)/mostLonger, (l.area/other.area-1)/mostLarger)
}

// ranksOfRows numbers the rows of nodes. A row for labels has none.
func (s *sheet) ranksOfRows() (rank []int32, count int32) {
	for _, role := range s.roles {
		if rank = append(rank, none); role == nodeRow {
			rank[len(rank)-1], count = count, count+1
		}
	}
	return rank, count
}

// asLayout returns the edges as they rise in the sheet, the arc of each but the loops, and the best order.
func (o *orderer) asLayout() (arcs []planarize.Arc, arcOf []int32, l *planarize.Layout) {
	rank, ranks := o.ranksOfRows()
	l = &planarize.Layout{Row: make([]int32, len(o.Nodes)), Order: make([][]int32, ranks), Crossings: float64(o.bestScore.flaws)}
	for v := range l.Row {
		l.Row[v] = rank[o.items[v].low]
	}
	arcOf = make([]int32, len(o.Edges))
	for i := range o.Edges {
		if e := &o.Edges[i]; !e.Loop() {
			low, high := ends(e, l.Row)
			arc := planarize.Arc{Tail: low, Head: high, Weight: linkWeight(e), Rows: 1, Pull: 1}
			if wish := e.Wish(); !o.Lenient || !wish.Unconstrained {
				const heaviest = 1000
				arc.Rows = min(max(wish.MinRows, 1), l.Row[high]-l.Row[low])
				arc.Pull = int32(min(max(math.Round(float64(wish.Weight)), 1), heaviest))
			}
			arcOf[i], arcs = int32(len(arcs)), append(arcs, arc)
		}
	}
	for r, row := range o.rows {
		if rank[r] == none {
			continue
		}
		order := slices.Clone(row)
		for at, i := range order {
			if it := &o.items[i]; it.kind == edgeItem {
				order[at] = int32(len(o.Nodes)) + arcOf[it.of]
			}
		}
		l.Order[rank[r]] = order
	}
	return arcs, arcOf, l
}

// keysFrom returns keys that put the items of the sheet of a layout in its order.
func (s *sheet) keysFrom(l *planarize.Layout, arcs []planarize.Arc, arcOf []int32) []float64 {
	key, places := make([]float64, len(s.items)), make([][]int32, len(arcs))
	for _, row := range l.Order {
		for at, item := range row {
			if arc := int(item) - len(s.Nodes); arc >= 0 {
				places[arc] = append(places[arc], int32(at))
			} else {
				key[item] = float64(at)
			}
		}
	}
	for i, it := range s.items { // those of an edge come from the bottom up
		if it.kind == edgeItem && s.roles[it.low] == nodeRow {
			own := &places[arcOf[it.of]]
			key[i], *own = float64((*own)[0]), (*own)[1:]
		}
	}
	// In a row for labels, edges lie as they leave the row below.
	for i := range int32(len(s.items)) {
		if s.roles[s.items[i].low] != nodeRow {
			next := func(side int) float64 { return key[s.beyond(s.fans[side].Of(i)[0], side)] }
			key[i] = next(below) + next(above)/float64(len(s.items))
		}
	}
	return key
}
