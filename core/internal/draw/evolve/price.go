package evolve

import (
	"fmt"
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
	badness, movement float64
	Note              string
}

func (d *draft) price() float64 { return d.badness + d.movement }

var goodEnough = tune("good", 0.15)

// good reports whether a bolder draft could hardly gain more than it would move.
func (d *draft) good() bool { return d.badness <= goodEnough }

var wCross, wLen, wArea, wDist, wSwap = tune("wcross", 2.5), tune("wlen", 3), tune("warea", 1.3), tune("wdist", 0.3), tune("wswap", 0.3)
var tCross, tLen, tArea = tune("tcross", 0.05), tune("tlen", 0.05), tune("tarea", 0.1)

// judge prices a draft, and reports whether it may be used at all.
func (e *evolution) judge(d *draft) bool {
	const flawPrice, backwardPrice = 100, 2
	for v := range d.Nodes {
		if was := &e.f.Nodes[v]; was.Fixed && was.Pos != d.Nodes[v].Pos {
			return false
		}
	}
	m, y := audit.Measure(d.Figure), &e.yardstick
	flaws := len(e.flaws(d.Figure, m.Clashes))
	if e.inRows && !d.redrawn && !layered.InRows(allPinned(d.Figure)) {
		flaws++
	}
	// The constants keep the ratios of a tiny drawing from meaning much.
	behind := func(own, other, small, tolerated, most float64) float64 {
		ratio := (own + small) / (other + small)
		excess := max(0, math.Log(ratio)-tolerated)
		return excess*excess + tune("steep", 30)*max(0, ratio/most-1)
	}
	d.badness = flawPrice*float64(flaws) + backwardPrice*float64(max(0, m.Backward-layered.Tolerable(y.Backward))) +
		wCross*behind(float64(m.Crossings), float64(y.Crossings), 2, tCross, 2.3+0.9*float64(y.Crossings)/float64(y.Crossings+10)) +
		wLen*behind(m.Length, y.Length, 2*e.Unit, tLen, tune("clen", 1.35)) +
		wArea*behind(m.Area, y.Area, 2*e.Unit*e.Unit, tArea, tune("carea", 1.45))
	d.movement = e.movement(d.Figure)
	d.Note = fmt.Sprintf("flaws %d back %d/%d x %d/%d len %.2f area %.2f bad %.2f move %.2f", flaws, m.Backward, y.Backward, m.Crossings, y.Crossings, m.Length/y.Length, m.Area/y.Area, d.badness, d.movement)
	Trace(d.Note)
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
	const mostCompared = 300
	var from, to []geom.Point
	shift, cost := e.shift(f), 0.0
	for v := range f.Nodes {
		if was := &e.f.Nodes[v]; was.Pinned {
			from, to = append(from, was.Pos), append(to, f.Nodes[v].Pos)
			if away := f.Nodes[v].Pos.Dist(was.Pos.Add(shift)); away > e.Clearance/8 {
				cost += 1 + wDist*away/e.Unit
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
				cost += wSwap * float64(stride*stride) * 30 / float64(len(from))
			}
		}
	}
	return cost / float64(len(from))
}
