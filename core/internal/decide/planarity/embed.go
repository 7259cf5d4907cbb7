package planarity

import (
	"context"
	"slices"
)

// embed turns the chosen sides into an embedding.
func (f *forest) embed(ctx context.Context, edges [][2]int32) (Embedding, error) {
	f.resolveSides()
	f.sortLeftToRight()
	r := newRings(2 * len(f.arcs))
	for _, v := range f.vertices {
		last := none
		if v.parent != none {
			last = r.add(2*v.parent+1, none)
		}
		for _, a := range f.sorted[v.first:v.end] {
			last = r.add(2*a, last)
		}
	}
	// A back arc arrives beside the tree arc by which its subtree was entered.
	beside := make([]struct{ left, right int32 }, len(f.vertices))
	err := f.walk(ctx, func(i int32) {
		switch a := &f.arcs[i]; {
		case a.isTree():
			beside[a.from].left, beside[a.from].right = 2*i, 2*i
		case a.opposite:
			beside[a.to].left = r.add(2*i+1, r.prev[beside[a.to].left])
		default:
			r.add(2*i+1, beside[a.to].right)
		}
	}, func(int32) error { return nil })
	if err != nil {
		return nil, err
	}
	next := make(Embedding, 2*len(edges))
	dart := func(end int32) int32 { return f.arcs[end/2].dart ^ end&1 }
	for end := int32(2); int(end) < len(r.next); end++ {
		next[dart(end)] = dart(r.next[end])
	}
	if len(f.arcs)-1 < len(edges) {
		next.addLoops(len(f.vertices)-1, edges)
	}
	return next, nil
}

// resolveSides follows the chains of ref, so that opposite means left.
func (f *forest) resolveSides() {
	var chain []int32
	for i := range f.arcs {
		chain = chain[:0]
		for a := int32(i); f.arcs[a].ref != none; a = f.arcs[a].ref {
			chain = append(chain, a)
		}
		for _, b := range slices.Backward(chain) {
			a := &f.arcs[b]
			a.opposite, a.ref = a.opposite != f.arcs[a.ref].opposite, none
		}
	}
}

// sortLeftToRight puts the arcs of each vertex in the order of the embedding:
// those that return on the left, innermost first, and then the others.
func (f *forest) sortLeftToRight() {
	var right []int32
	for _, v := range f.vertices {
		fan := f.sorted[v.first:v.end]
		left := fan[:0]
		right = right[:0]
		for _, a := range fan {
			if f.arcs[a].opposite {
				left = append(left, a)
			} else {
				right = append(right, a)
			}
		}
		slices.Reverse(left)
		copy(fan[len(left):], right)
	}
}

// rings are circular lists of arc ends: 2a is the start of arc a, and 2a+1 its end.
type rings struct{ next, prev []int32 }

func newRings(size int) rings { return rings{make([]int32, size), make([]int32, size)} }

// add puts end after another, or in a new ring if that is none, and returns it.
func (r rings) add(end, after int32) int32 {
	if after == none {
		r.next[end], r.prev[end] = end, end
		return end
	}
	before := r.next[after]
	r.next[after], r.prev[before] = end, end
	r.next[end], r.prev[end] = before, after
	return end
}

// addLoops puts each loop in some corner of its vertex.
func (next Embedding) addLoops(n int, edges [][2]int32) {
	corner := slices.Repeat([]int32{-1}, n)
	for i, e := range edges {
		if e[0] != e[1] {
			corner[e[0]], corner[e[1]] = int32(2*i), int32(2*i+1)
		}
	}
	for i, e := range edges {
		if e[0] != e[1] {
			continue
		}
		d := int32(2 * i)
		next[d], next[d+1] = d+1, d
		if at := corner[e[0]]; at >= 0 {
			next[at], next[d+1] = d, next[at]
		}
		corner[e[0]] = d
	}
}
