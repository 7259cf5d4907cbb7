package planarity

import (
	"context"

	"github.com/upe/upe/core/internal/poll"
)

// none is the index of no arc, and of no vertex.
const none int32 = 0

// A forest is a graph as a depth-first search has seen it. Vertices and arcs
// are numbered from 1 in the order of their discovery, so that the later passes
// move through memory in order, and a smaller number on a root path is lower.
type forest struct {
	vertices []vertex
	arcs     []arc
	// sorted holds the arcs that leave each vertex, outermost first.
	sorted []int32
}

type vertex struct {
	name       int32 // the caller's number
	parent     int32 // the tree arc that enters it
	first, end int32 // its part of sorted
}

// An arc is a tree edge directed away from the root, or a back edge directed toward it.
type arc struct {
	from, to int32
	dart     int32 // at from
	// low and low2 are the two lowest vertices that back arcs return to, from
	// the arc itself or the subtree above it. They are at most from.
	low, low2 int32
	// The arc lies on the side of ref, or on the other one if opposite is set.
	// With no ref, opposite means left.
	ref      int32
	opposite bool
}

func (a *arc) isTree() bool { return a.to > a.from }

// nesting grows from the outermost arc of a vertex to the innermost.
func (a *arc) nesting() int32 {
	if a.low2 < a.from {
		return 2*a.low + 1
	}
	return 2 * a.low
}

type neighbour struct{ vertex, dart int32 }

// neighbours lists the neighbours of v, but for itself, in list[start[v]:start[v+1]].
func neighbours(n int, edges [][2]int32) (start []int32, list []neighbour) {
	start = make([]int32, n+2)
	for _, e := range edges {
		if e[0] != e[1] {
			start[e[0]+2]++
			start[e[1]+2]++
		}
	}
	accumulate(start)
	list = make([]neighbour, start[n+1])
	for i, e := range edges {
		if e[0] != e[1] {
			for side, v := range e {
				list[start[v+1]] = neighbour{e[1-side], int32(2*i + side)}
				start[v+1]++
			}
		}
	}
	return start, list
}

func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

func search(ctx context.Context, n int, edges [][2]int32) (*forest, error) {
	start, list := neighbours(n, edges)
	f := &forest{vertices: make([]vertex, 1, n+1), arcs: make([]arc, 1, len(edges)+1)}
	number := make([]int32, n)
	discover := func(name, parent int32) int32 {
		number[name] = int32(len(f.vertices))
		f.vertices = append(f.vertices, vertex{name: name, parent: parent, first: start[name], end: start[name+1]})
		return number[name]
	}
	for root := range int32(n) {
		if number[root] != none {
			continue
		}
		for v := discover(root, none); v != none; {
			here := &f.vertices[v]
			if here.first == here.end {
				v = f.arcs[here.parent].from
				continue
			}
			if err := poll.Err(ctx, here.first); err != nil {
				return nil, err
			}
			next := list[here.first]
			here.first++
			switch w := number[next.vertex]; {
			case w == none:
				w = discover(next.vertex, int32(len(f.arcs)))
				f.arcs = append(f.arcs, arc{from: v, to: w, dart: next.dart, low: v, low2: v})
				v = w
			case w < v && next.dart != f.arcs[here.parent].dart^1:
				f.arcs = append(f.arcs, arc{from: v, to: w, dart: next.dart, low: w, low2: v})
			}
		}
	}
	f.passLowpointsDown()
	f.sortByNesting()
	return f, nil
}

func (f *forest) passLowpointsDown() {
	for i := len(f.arcs) - 1; i > 0; i-- {
		a := &f.arcs[i]
		switch p := &f.arcs[f.vertices[a.from].parent]; {
		case a.low < p.low:
			p.low, p.low2 = a.low, min(p.low, a.low2)
		case a.low > p.low:
			p.low2 = min(p.low2, a.low)
		default:
			p.low2 = min(p.low2, a.low2)
		}
	}
}

// sortByNesting fills sorted by two counting sorts.
func (f *forest) sortByNesting() {
	next := make([]int32, 2*len(f.vertices)+1)
	degree := make([]int32, len(f.vertices))
	for i := 1; i < len(f.arcs); i++ {
		next[f.arcs[i].nesting()+1]++
		degree[f.arcs[i].from]++
	}
	accumulate(next)
	byNesting := make([]int32, len(f.arcs)-1)
	for i := 1; i < len(f.arcs); i++ {
		depth := f.arcs[i].nesting()
		byNesting[next[depth]] = int32(i)
		next[depth]++
	}
	total := int32(0)
	for v := range f.vertices {
		f.vertices[v].first, f.vertices[v].end = total, total
		total += degree[v]
	}
	f.sorted = make([]int32, total)
	for _, a := range byNesting {
		v := &f.vertices[f.arcs[a].from]
		f.sorted[v.end] = a
		v.end++
	}
}

// walk searches the forest again, in the order of sorted. It calls enter as it
// takes an arc, and leave once it is back at the arc's start.
func (f *forest) walk(ctx context.Context, enter func(a int32), leave func(a int32) error) error {
	taken := make([]int32, len(f.vertices))
	for root := int32(1); int(root) < len(f.vertices); root++ {
		if f.vertices[root].parent != none {
			continue
		}
		for v := root; ; {
			here := &f.vertices[v]
			a := here.parent
			if i := here.first + taken[v]; i < here.end {
				taken[v]++
				a = f.sorted[i]
				enter(a)
				if f.arcs[a].isTree() {
					v = f.arcs[a].to
					continue
				}
			}
			if a == none {
				break
			}
			if err := poll.Err(ctx, a); err != nil {
				return err
			}
			if err := leave(a); err != nil {
				return err
			}
			v = f.arcs[a].from
		}
	}
	return nil
}
