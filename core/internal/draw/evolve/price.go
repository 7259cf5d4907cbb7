package evolve

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A draft is a drawing that is yet to be finished. Its prices are on one scale, where 1 is about what it costs to move every node.
type draft struct {
	*figure.Figure
	// redrawn says that all its edges have new routes, of which some may give way to the old.
	redrawn           bool
	measures          audit.Figures
	badness, movement float64
}

func (d *draft) price() float64 { return d.badness + d.movement }

// good reports whether a bolder draft could hardly gain more than it would move.
func (d *draft) good() bool { return d.badness <= 0.22 }

// A tolerance says how far one measure may exceed the yardstick's.
type tolerance struct {
	// free is the logarithm of the ratio that costs nothing. Beyond it the price grows with the square, times weight.
	free, weight float64
	// most is the ratio beyond which almost any move is cheaper.
	most float64
	// small is added to both measures, which keeps the ratios of a tiny drawing from meaning much.
	small float64
}

func (t tolerance) price(own, yardstick float64) float64 {
	const steepness = 30
	ratio := (own + t.small) / (yardstick + t.small)
	excess := max(0, math.Log(ratio)-t.free)
	return t.weight * (excess*excess + steepness*max(0, ratio/t.most-1))
}

// judge prices a draft, and reports whether it may be used at all.
func (e *evolution) judge(d *draft) bool {
	const flawPrice, backwardPrice = 100, 2
	for v := range d.Nodes {
		if was := &e.f.Nodes[v]; was.Fixed && was.Pos != d.Nodes[v].Pos {
			return false
		}
	}
	m, y := &d.measures, &e.yardstick
	flaws := len(e.flaws(d.Figure, m.Clashes))
	for _, n := range d.Nodes {
		if n.Within != nil && !n.Within.Holds(n.Pos) {
			flaws++
		}
	}
	if !d.redrawn { // rows are made with room for every box
		flaws += len(e.crowding(d.Figure))
	}
	if e.inRows && !d.redrawn && !layered.InRows(allPinned(d.Figure)) {
		flaws++
	}
	if !e.edit.Authored && m.Backward > layered.Tolerable(y.Backward) && e.largelyBackward(d.Figure) {
		flaws++ // the next run would take it for a change of direction
	}
	// Among many crossings a reader hardly counts them, and would mind a new picture more.
	crossings := tolerance{free: 0.05, weight: 2.5, most: 2.3 + 0.9*float64(y.Crossings)/float64(y.Crossings+10), small: 2}
	length := tolerance{free: 0.05, weight: 3, most: 1.35, small: 2 * e.Unit}
	area := tolerance{free: 0.05, weight: 2, most: 1.45, small: 2 * e.Unit * e.Unit}
	d.badness = flawPrice*float64(flaws) + backwardPrice*float64(max(0, m.Backward-layered.Tolerable(y.Backward))) +
		crossings.price(float64(m.Crossings), float64(y.Crossings)) + length.price(m.Length, y.Length) + area.price(m.Area, y.Area)
	d.movement = e.movement(d.Figure)
	return true
}

func allPinned(f *figure.Figure) *figure.Figure {
	f = f.Clone()
	for v := range f.Nodes {
		f.Nodes[v].Pinned = true
	}
	return f
}

// flaws returns the broken wishes of a drawing and its clashes, but for those that an author has left among old things.
func (e *evolution) flaws(f *figure.Figure, clashes []audit.Breach) []audit.Breach {
	all := slices.Concat(audit.Wishes(f), clashes)
	if !e.edit.Authored {
		return all
	}
	return slices.DeleteFunc(all, func(b audit.Breach) bool { return e.authors[b] })
}

// eased returns the measures of a fresh drawing as a yardstick: no stricter than an author's own old part, within reason.
func (e *evolution) eased(y audit.Figures) audit.Figures {
	const most = 3
	if e.inRows { // such a drawing may well be one of ours
		return y
	}
	y.Backward, y.Crossings = y.Backward+e.old.Backward, y.Crossings+e.old.Crossings
	y.Length, y.Area = min(max(y.Length, e.old.Length), most*y.Length), min(max(y.Area, e.old.Area), most*most*y.Area)
	return y
}

// allowForAuthor measures the old part, and takes it as its author meant it: what it covers is no flaw.
func (e *evolution) allowForAuthor() {
	old, kept := e.f.Clone(), 0
	for v := range old.Nodes {
		if n := &old.Nodes[v]; n.Pinned {
			kept++
		} else {
			n.Hidden = true
		}
	}
	for i := range old.Edges {
		edge := &old.Edges[i]
		edge.Hidden, edge.Exempt = edge.Hidden || !edge.Drawn, edge.Exempt || !edge.Drawn
	}
	growth := float64(len(old.Nodes)) / float64(kept)
	e.old = audit.Measure(old)
	e.old.Length, e.old.Area = growth*e.old.Length, growth*e.old.Area
	grown := func(v int32) bool { return v != audit.None && int(v) < len(e.edit.Grown) && e.edit.Grown[v] }
	e.authors = map[audit.Breach]bool{}
	for _, b := range slices.Concat(audit.Wishes(old), e.old.Clashes) {
		e.authors[b] = b.Kind >= audit.Stranger && !grown(b.Node) && (b.Kind == audit.FramesMeet || !grown(b.Other))
	}
}

// shift returns the median of how far the old nodes have moved in a drawing.
func (e *evolution) shift(f *figure.Figure) geom.Point {
	var xs, ys []float64
	for v := range f.Nodes {
		if was := &e.f.Nodes[v]; was.Pinned {
			xs, ys = append(xs, f.Nodes[v].Pos.X-was.Pos.X), append(ys, f.Nodes[v].Pos.Y-was.Pos.Y)
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return geom.Pt(xs[len(xs)/2], ys[len(ys)/2])
}

// movement prices, for each old node, whether it has moved, how far, and with how many others it has changed sides.
func (e *evolution) movement(f *figure.Figure) float64 {
	const mostCompared, unitPrice, swapsPrice = 300, 0.3, 9 // the last for changing sides with all others
	var from, to []geom.Point
	shift, cost := e.shift(f), 0.0
	for v := range f.Nodes {
		if was := &e.f.Nodes[v]; was.Pinned {
			from, to = append(from, was.Pos), append(to, f.Nodes[v].Pos)
			if away := f.Nodes[v].Pos.Dist(was.Pos.Add(shift)); away > e.Clearance/8 {
				cost += 1 + unitPrice*away/e.Unit
			}
		}
	}
	swapped := func(before, after float64) bool {
		return before*after < 0 && min(math.Abs(before), math.Abs(after)) > e.Clearance/4
	}
	stride := 1 + len(from)/mostCompared
	for i := 0; i < len(from); i += stride {
		for j := 0; j < i; j += stride {
			if before, after := from[i].Sub(from[j]), to[i].Sub(to[j]); swapped(before.X, after.X) || swapped(before.Y, after.Y) {
				cost += swapsPrice * float64(stride*stride) / float64(len(from))
			}
		}
	}
	return cost / float64(len(from))
}
