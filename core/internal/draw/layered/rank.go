package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// What one row of distance costs.
const (
	edgeWeight  = 32
	groupWeight = 48
	stackWeight = 16
	levelWeight = 1 // for an unconstrained edge, which is level if nothing else minds
	rowWeight   = 1 << 24
)

// A ranking is the program that chooses rows. Its first variables are the nodes.
type ranking struct {
	simplex.Program
	f *figure.Figure
	// height says which way each edge runs: up from its lower end, or along the row if both are as high.
	height []int32
	// spans is the first of two variables for each group, its lowest and its highest row.
	spans int32
}

// ranked gives each node a row from 0, so that edges are short, groups are
// compact, and the wishes for rows hold where they can. Edges run the way they
// do in height. The second node of each pair in above gets a higher row than the first.
func ranked(f *figure.Figure, height []int32, above [][2]int32, e effort) []int32 {
	p := newRanking(f, height)
	for _, pair := range above {
		p.Add(pair[0], pair[1], 1, 0)
	}
	return p.solve(e)
}

func newRanking(f *figure.Figure, height []int32) *ranking {
	p := &ranking{Program: simplex.Program{Variables: len(f.Nodes), Arcs: make([]simplex.Arc, 0, len(f.Edges))}, f: f, height: height}
	for i := range f.Edges {
		switch edge := &f.Edges[i]; {
		case height[edge.Tail] == height[edge.Head]:
		case f.Lenient && edge.Wish().Unconstrained:
			p.Attract(simplex.Attraction{From: edge.Tail, To: edge.Head, Short: levelWeight, Over: levelWeight})
		default:
			low, high := ends(edge, height)
			p.Add(low, high, leastRise(f, edge), max(1, int64(math.Round(edgeWeight*float64(edge.Wish().Weight)))))
		}
	}
	p.addGroupSpans()
	p.stackGroups()
	p.clearStops()
	p.addRows()
	return p
}

// leastRise returns the rows that an edge must rise, within a bound that keeps the rows of a figure countable.
func leastRise(f *figure.Figure, e *figure.Edge) int64 {
	const mostRows = 1_000_000
	rows := min(int64(e.Wish().MinRows), 1+mostRows/int64(len(f.Edges)))
	if !f.Lenient {
		return max(rows, 1)
	}
	return rows
}

func (p *ranking) solve(e effort) []int32 {
	value := p.Feasible()
	p.Minimise(value, e.of(30e6).spend)
	row := p.number(value[:len(p.f.Nodes)])
	p.spread(row)
	return row
}

// number counts from 0 the rows that hold a node, or that an edge asks to pass.
func (p *ranking) number(value []int64) []int32 {
	kept := slices.Clone(value)
	for i := range p.f.Edges {
		if e := &p.f.Edges[i]; e.Wish().MinRows > 1 {
			low, high := min(value[e.Tail], value[e.Head]), max(value[e.Tail], value[e.Head])
			for r := low + 1; r < min(high, low+leastRise(p.f, e)); r++ {
				kept = append(kept, r)
			}
		}
	}
	return dense(kept)[:len(value)]
}

// ends returns the lower and the higher end of an edge.
func ends(e *figure.Edge, height []int32) (low, high int32) {
	if height[e.Tail] > height[e.Head] {
		return e.Head, e.Tail
	}
	return e.Tail, e.Head
}

// addRows draws the nodes of each row together, and those of an end row past all the others that it is meant for.
func (p *ranking) addRows() {
	for _, set := range p.f.Rows() {
		for _, v := range set {
			if v != set[0] {
				p.Attract(simplex.Attraction{From: set[0], To: v, Short: rowWeight, Over: rowWeight})
			}
		}
	}
	for pair := range endPairs(p.f) {
		p.Attract(simplex.Attraction{From: pair.low, To: pair.high, Offset: pair.rise, Short: rowWeight / 16})
	}
}

func (p *ranking) lowest(g int32) int32  { return p.spans + 2*g }
func (p *ranking) highest(g int32) int32 { return p.spans + 2*g + 1 }

func (p *ranking) addGroupSpans() {
	f := p.f
	p.spans = int32(p.Variables)
	p.Variables += 2 * len(f.Groups)
	within := func(low, high, group int32) {
		if group != figure.NoGroup {
			p.Add(p.lowest(group), low, 0, 0)
			p.Add(high, p.highest(group), 0, 0)
		}
	}
	for g := range int32(len(f.Groups)) {
		p.Add(p.lowest(g), p.highest(g), 0, groupWeight)
		within(p.lowest(g), p.highest(g), f.Groups[g].Parent)
	}
	for v := range int32(len(f.Nodes)) {
		within(v, v, f.Nodes[v].Group)
	}
}

// stackGroups wishes a group that only feeds another to end before that one begins.
// Groups that share a row stand side by side, which would draw the edges between them out.
func (p *ranking) stackGroups() {
	f := p.f
	if len(f.Groups) < 2 {
		return
	}
	var pairs [][2]int32
	edges := map[[2]int32]int64{}
	for i := range f.Edges {
		e := &f.Edges[i]
		low, high := ends(e, p.height)
		pair := siblings(f, f.Nodes[low].Group, f.Nodes[high].Group)
		if pair[0] == pair[1] || f.Lenient && e.Wish().Unconstrained {
			continue
		}
		if edges[pair]++; edges[pair] == 1 {
			pairs = append(pairs, pair)
		}
	}
	for _, pair := range pairs {
		if edges[[2]int32{pair[1], pair[0]}] == 0 {
			p.Attract(simplex.Attraction{From: p.highest(pair[0]), To: p.lowest(pair[1]), Offset: 1, Short: stackWeight * edges[pair]})
		}
	}
}

// clearStops wishes an edge that stops at a frame to lie wholly before or after that group, or it would meet the frame sideways.
func (p *ranking) clearStops() {
	for i := range p.f.Edges {
		e := &p.f.Edges[i]
		low, high := e.Tail, e.Head
		if e.TailGroup != figure.NoGroup && !p.f.InGroup(p.f.Nodes[e.Head].Group, e.TailGroup) {
			low = p.highest(e.TailGroup)
		}
		if e.HeadGroup != figure.NoGroup && !p.f.InGroup(p.f.Nodes[e.Tail].Group, e.HeadGroup) {
			high = p.lowest(e.HeadGroup)
		}
		if (low != e.Tail || high != e.Head) && p.height[e.Tail] < p.height[e.Head] && !e.Wish().Unconstrained {
			p.Attract(simplex.Attraction{From: low, To: high, Offset: 1, Short: 2 * groupWeight})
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
// holds, to the narrowest row within reach, which makes the drawing narrower.
func (p *ranking) spread(row []int32) {
	const reach = 8
	pull := p.Pull()
	ends := instance.GroupBy(p.Variables, 2*len(p.Arcs), func(end int32) int32 { return [2]int32{p.Arcs[end/2].From, p.Arcs[end/2].To}[end%2] })
	width := func(v int32) float64 { return 2*p.f.Nodes[v].Half.X + spacingOf(p.f).nodeGap }
	crowd := make([]float64, slices.Max(row)+1)
	for v, r := range row {
		crowd[r] += width(int32(v))
	}
	for v := range int32(len(row)) {
		low, high, free := max(row[v]-reach, 0), min(row[v]+reach, int32(len(crowd)-1)), pull[v] == 0
		for _, end := range ends.Of(v) {
			switch a := &p.Arcs[end/2]; {
			case int(max(a.From, a.To)) >= len(row):
				free = false
			case a.From == v:
				high = min(high, row[a.To]-int32(a.Length))
			default:
				low = max(low, row[a.From]+int32(a.Length))
			}
		}
		for r := low; free && r <= high; r++ {
			if crowd[r]+width(v) < crowd[row[v]]-1 {
				crowd[row[v]] -= width(v)
				crowd[r] += width(v)
				row[v] = r
			}
		}
	}
}
