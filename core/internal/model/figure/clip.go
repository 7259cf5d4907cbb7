package figure

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// Clip returns the visible part of the route: cut at the outlines of its nodes,
// and shortened by the length of each arrowhead. A route with a tip is already so.
func (r *Route) Clip(tail, head *Node, tailArrow, headArrow float64) Route {
	if r.TailTip != nil || r.HeadTip != nil {
		return *r
	}
	line := chain(slices.Collect(r.Pieces(tail.Pos, head.Pos)))
	if len(line) == 0 {
		return Route{Points: []geom.Point{tail.Pos, head.Pos}}
	}
	line = line.outside(tail).reversed().outside(head)
	// Arrowheads shrink on a short edge, so that some line is left between them.
	shrink := min(1, 0.8*line.length()/max(tailArrow+headArrow, 1e-9))
	var out Route
	line, out.HeadTip = line.behindArrow(headArrow * shrink)
	line, out.TailTip = line.reversed().behindArrow(tailArrow * shrink)
	out.Curved = r.Curved
	out.Points = append(make([]geom.Point, 0, 3*len(line)+1), line[0][0])
	for _, piece := range line {
		if r.Curved {
			out.Points = append(out.Points, piece[1], piece[2])
		}
		out.Points = append(out.Points, piece[3])
	}
	return out
}

// A chain is a line of curves, end to end.
type chain []geom.Cubic

func (c chain) reversed() chain {
	slices.Reverse(c)
	for i := range c {
		slices.Reverse(c[i][:])
	}
	return c
}

func (c chain) length() float64 {
	total := 0.0
	for _, piece := range c {
		mid := piece.At(0.5)
		total += piece[0].Dist(mid) + mid.Dist(piece[3])
	}
	return total
}

// outside drops the start of the line, which is the centre of n, while it is within the outline.
func (c chain) outside(n *Node) chain {
	if n.Bare() {
		return c
	}
	if to := c[0][3]; c[0][0] == n.Pos && c[0][1] == n.Pos && c[0][2] == to && !n.Holds(to) {
		if start, _ := n.Toward(to); start.Dist(to) > sliver {
			c[0][0], c[0][1] = start, start
			return c
		}
	}
	return c.leaving(n.Holds)
}

// sliver is a length that would not survive rounding.
const sliver = 0.05

// leaving drops the start of the line while it is inside. A line that never gets out stays whole.
func (c chain) leaving(inside func(geom.Point) bool) chain {
	for i, piece := range c {
		straight := piece.Straight()
		at := piece.At
		if straight {
			at = func(t float64) geom.Point { return piece[0].Lerp(piece[3], t) }
		}
		in, out := 0.0, 1.0
		if inside(piece[3]) {
			if out = 0.5; inside(at(out)) {
				continue
			}
		}
		for range 26 {
			if mid := (in + out) / 2; inside(at(mid)) {
				in = mid
			} else {
				out = mid
			}
		}
		switch start := at(in); {
		case start.Dist(piece[3]) < sliver && out > 0.5 && i+1 < len(c):
			i++
		case straight:
			c[i] = geom.Cubic{start, start, piece[3], piece[3]}
		default:
			_, c[i] = piece.Split(in)
		}
		return c[i:]
	}
	return c
}

// behindArrow gives the start of the line to an arrowhead, and returns its tip.
func (c chain) behindArrow(length float64) (chain, *geom.Point) {
	if length <= 0 {
		return c, nil
	}
	tip, to := c[0][0], c[0][3]
	reach, straight := tip.Dist(to), c[0][1] == tip && c[0][2] == to
	// An arrowhead that reached round a right angle would slant.
	if straight && len(c) > 1 && reach > 2*sliver && reach <= length+sliver && to.Sub(tip).Dot(c[1][3].Sub(to)) == 0 {
		length = min(0.9*reach, reach-1.5*sliver)
	}
	if straight && reach > length+sliver {
		c[0][0] = tip.Lerp(to, length/reach)
		c[0][1] = c[0][0]
		return c, &tip
	}
	return c.leaving(func(p geom.Point) bool { return p.Dist(tip) <= length }), &tip
}
