package layered

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// What one row of distance costs.
const (
	edgeWeight    = 2
	groupWeight   = 3
	stackWeight   = 1
	sameRowWeight = 1000
)

// ranked gives each node a row from 0, so that edges are short, groups are
// compact, and SameRow holds where it can. Edges run the way they do in height.
// The second node of each pair in above gets a higher row than the first.
func ranked(f *figure.Figure, height []int32, above [][2]int32, e effort) []int32 {
	p := &simplex.Program{Variables: len(f.Nodes), Arcs: make([]simplex.Arc, 0, len(f.Edges)+len(above))}
	for i := range f.Edges {
		if edge := &f.Edges[i]; !edge.Loop() {
			low, high := ends(edge, height)
			p.Add(low, high, 1, edgeWeight)
		}
	}
	for _, pair := range above {
		p.Add(pair[0], pair[1], 1, 0)
	}
	stackGroups(p, f, height, addGroupSpans(p, f))
	for _, set := range f.SameRow {
		hub := p.Variable()
		for _, v := range set {
			p.Attract(simplex.Attraction{From: v, To: hub, Short: sameRowWeight, Over: sameRowWeight})
		}
	}
	value := p.Feasible()
	p.Minimise(value, e.of(30e6).spend)
	row := dense(value[:len(f.Nodes)])
	spread(row, p)
	return row
}

// ends returns the lower and the higher end of an edge.
func ends(e *figure.Edge, height []int32) (low, high int32) {
	if height[e.Tail] > height[e.Head] {
		return e.Head, e.Tail
	}
	return e.Tail, e.Head
}

// addGroupSpans gives group g the variables first+2g and first+2g+1, for its lowest and highest row.
func addGroupSpans(p *simplex.Program, f *figure.Figure) (first int32) {
	first = int32(p.Variables)
	p.Variables += 2 * len(f.Groups)
	within := func(low, high, group int32) {
		if group != figure.NoGroup {
			p.Add(first+2*group, low, 0, 0)
			p.Add(high, first+2*group+1, 0, 0)
		}
	}
	for g := range int32(len(f.Groups)) {
		p.Add(first+2*g, first+2*g+1, 0, groupWeight)
		within(first+2*g, first+2*g+1, f.Groups[g].Parent)
	}
	for v := range int32(len(f.Nodes)) {
		within(v, v, f.Nodes[v].Group)
	}
	return first
}

// stackGroups wishes a group that only feeds another to end before that one begins.
// Groups that share a row stand side by side, which would draw the edges between them out.
func stackGroups(p *simplex.Program, f *figure.Figure, height []int32, first int32) {
	if len(f.Groups) < 2 {
		return
	}
	var pairs [][2]int32
	edges := map[[2]int32]int64{}
	for i := range f.Edges {
		low, high := ends(&f.Edges[i], height)
		pair := siblings(f, f.Nodes[low].Group, f.Nodes[high].Group)
		if pair[0] == pair[1] {
			continue
		}
		if edges[pair]++; edges[pair] == 1 {
			pairs = append(pairs, pair)
		}
	}
	for _, pair := range pairs {
		if edges[[2]int32{pair[1], pair[0]}] == 0 {
			p.Attract(simplex.Attraction{From: first + 2*pair[0] + 1, To: first + 2*pair[1], Offset: 1, Short: stackWeight * edges[pair]})
		}
	}
}

// siblings returns the outermost groups that hold one of a and b but not the other, or two equal ones if one holds the other.
func siblings(f *figure.Figure, a, b int32) [2]int32 {
	// A group comes after its parent, so the later of two parents cannot hold the other.
	for a != b && a != figure.NoGroup && b != figure.NoGroup {
		switch {
		case f.Groups[a].Parent == f.Groups[b].Parent:
			return [2]int32{a, b}
		case f.Groups[a].Parent > f.Groups[b].Parent:
			a = f.Groups[a].Parent
		default:
			b = f.Groups[b].Parent
		}
	}
	return [2]int32{}
}

// dense numbers the distinct values from 0.
func dense[T int32 | int64](values []T) []int32 {
	distinct := slices.Clone(values)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	numbers := make([]int32, len(values))
	for i, v := range values {
		at, _ := slices.BinarySearch(distinct, v)
		numbers[i] = int32(at)
	}
	return numbers
}

// spread moves each node that can change rows at no cost, and that no wish
// holds, to the emptiest row within reach, which makes the drawing narrower.
func spread(row []int32, p *simplex.Program) {
	pull := p.Pull()
	ends := instance.GroupBy(p.Variables, 2*len(p.Arcs), func(end int32) int32 { return [2]int32{p.Arcs[end/2].From, p.Arcs[end/2].To}[end%2] })
	const reach = 8
	crowd := make([]int32, slices.Max(row)+1)
	for _, r := range row {
		crowd[r]++
	}
	for v := range int32(len(row)) {
		low, high, free := max(row[v]-reach, 0), min(row[v]+reach, int32(len(crowd)-1)), pull[v] == 0
		for _, end := range ends.Of(v) {
			switch u := p.Arcs[end/2].From + p.Arcs[end/2].To - v; {
			case int(u) >= len(row):
				free = false
			case end&1 == 0:
				high = min(high, row[u]-1)
			default:
				low = max(low, row[u]+1)
			}
		}
		for r := low; free && r <= high; r++ {
			if crowd[r]+1 < crowd[row[v]] {
				crowd[row[v]]--
				crowd[r]++
				row[v] = r
			}
		}
	}
}
