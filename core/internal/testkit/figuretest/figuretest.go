// Package figuretest makes figures for tests and benchmarks.
package figuretest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// Parse reads statements separated by semicolons, and panics on a bad one:
//
//	a               a free node
//	a 1,2 [3,4]     a pin, with half its box
//	a-b             a free edge
//	a=b [1,2 ...]   a drawn edge, with its bends
//	a~b 1,2 ...     a drawn edge, with its Bézier control points
//
// Nodes are numbered as they first appear, and one that an edge brings in is free.
func Parse(text string) *figure.Figure {
	f, ids := &figure.Figure{}, map[string]int32{}
	node := func(name string) int32 {
		if _, known := ids[name]; !known {
			ids[name] = Pin(f, geom.Point{})
			f.Nodes[ids[name]].Pinned = false
		}
		return ids[name]
	}
	for statement := range strings.SplitSeq(text, ";") {
		words := strings.Fields(statement)
		points := make([]geom.Point, len(words)-1)
		for i, word := range words[1:] {
			if _, err := fmt.Sscanf(word, "%g,%g", &points[i].X, &points[i].Y); err != nil {
				panic(err)
			}
		}
		if at := strings.IndexAny(words[0], "-=~"); at >= 0 {
			e := Join(f, node(words[0][:at]), node(words[0][at+1:]), points...)
			e.Drawn, e.Route.Curved = words[0][at] != '-', words[0][at] == '~'
		} else if v := node(words[0]); len(points) > 0 {
			n := &f.Nodes[v]
			n.Pinned, n.Pos, n.Half = true, points[0], append(points, geom.Point{})[1]
		}
	}
	return f
}

// Pin adds a pinned node without a box.
func Pin(f *figure.Figure, at geom.Point) int32 {
	f.Nodes = append(f.Nodes, figure.Node{Pos: at, Pinned: true, Group: figure.NoGroup})
	return int32(len(f.Nodes) - 1)
}

// Join adds an edge, which is drawn if both its ends are pinned.
func Join(f *figure.Figure, tail, head int32, bends ...geom.Point) *figure.Edge {
	f.Edges = append(f.Edges, figure.Edge{
		Tail: tail, Head: head, Route: figure.Route{Points: bends}, Drawn: f.Nodes[tail].Pinned && f.Nodes[head].Pinned,
		OutRank: figure.NoRank, InRank: figure.NoRank, TailGroup: figure.NoGroup, HeadGroup: figure.NoGroup,
	})
	return &f.Edges[len(f.Edges)-1]
}

// Mess returns a few pins and drawn edges, with every node and bend where place puts it.
func Mess(rng *rand.Rand, place func() geom.Point) *figure.Figure {
	f, order := &figure.Figure{}, 2+rng.Int32N(8)
	for range order {
		Pin(f, place())
	}
	for range 1 + rng.IntN(10) {
		bends := make([]geom.Point, rng.IntN(3))
		for i := range bends {
			bends[i] = place()
		}
		Join(f, rng.Int32N(order), rng.Int32N(order), bends...)
	}
	return f
}

// Grid returns an upward planar drawing of side × side nodes, 100 apart, with about two edges each.
func Grid(side int32) *figure.Figure {
	f := &figure.Figure{}
	for v := range side * side {
		Pin(f, geom.Pt(float64(v%side*100+v*7%31), float64(v/side*100)))
		if v >= side {
			Join(f, v-side, v)
			if v%side > 0 {
				Join(f, v-side-1, v)
			}
		}
	}
	return f
}

// Fan returns a drawing of one node with count edges to a row above it.
func Fan(count int) *figure.Figure {
	f := &figure.Figure{}
	hub := Pin(f, geom.Point{})
	for i := range count {
		Join(f, hub, Pin(f, geom.Pt(float64(i-count/2)*10, float64(count))))
	}
	return f
}

// Slats returns a drawing of count long slanted edges side by side, all at different heights.
func Slats(count int) *figure.Figure {
	f, length := &figure.Figure{}, float64(count)*20
	for i := range count {
		foot := geom.Pt(float64(i)*10, float64(i*7919%count)/float64(count))
		Join(f, Pin(f, foot), Pin(f, foot.Add(geom.Pt(length, length))))
	}
	return f
}

// Of returns an instance as a figure, with each wall a drawn edge.
func Of(in *instance.Instance) *figure.Figure {
	f := &figure.Figure{}
	for v, p := range in.Pos {
		Pin(f, p)
		f.Nodes[v].Pinned = in.Pinned[v]
	}
	for _, edge := range in.Edges {
		e := Join(f, edge.Tail, edge.Head)
		e.Drawn, e.OutRank, e.InRank = edge.Drawn, edge.OutRank, edge.InRank
	}
	for _, w := range in.Walls {
		Join(f, w.Left, w.Right)
	}
	return f
}

// Tangle returns a small figure on a coarse grid, of which some is free and the rest drawn anyhow.
func Tangle(rng *rand.Rand) *figure.Figure {
	f, order := &figure.Figure{}, 4+rng.Int32N(3)
	for v := range order {
		Pin(f, geom.Pt(float64(rng.IntN(6)), float64(v+rng.Int32N(2))))
		f.Nodes[v].Pinned = rng.IntN(5) > 0
	}
	for range 4 + rng.IntN(4) {
		tail, head := rng.Int32N(order), rng.Int32N(order)
		if tail > head && rng.IntN(6) > 0 {
			tail, head = head, tail
		}
		e := Join(f, tail, head)
		e.Drawn = e.Drawn && rng.IntN(3) > 0
	}
	return f
}
