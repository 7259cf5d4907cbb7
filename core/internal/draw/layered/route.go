package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A gate is the stretch of a level line through which an edge must pass.
//
// On each line, both ends of the gates lie in the order of their edges, strictly.
// Where one taut line is nearest to the next, one of them is held by its gate, so
// that they keep that order: all edges can be pulled taut independently, and no crossing arises.
type gate struct {
	y, left, right float64
	edge           int32
}

// route gives each edge its bends and its label a place.
func (s *sheet) route() {
	s.routeLevels()
	gates := make([]gate, 0, 2*len(s.links))
	for r := range s.rows {
		for _, c := range s.cuts(r) {
			first := len(gates)
			gates = s.addGates(gates, r, c)
			s.narrow(gates[first:], r, c, +1)
			s.narrow(gates[first:], r, c, -1)
		}
	}
	byEdge := instance.GroupBy(len(s.Edges), len(gates), func(g int32) int32 { return gates[g].edge })
	var pull geom.Funnel
	for first := 0; first < len(s.links); {
		edge, last := s.links[first].edge, first
		for s.items[s.links[last].end[above]].kind != nodeItem {
			last++
		}
		low, high := s.links[first].end[below], s.links[last].end[above]
		pull.Start(s.Nodes[low].Pos, 1e-9)
		for _, g := range byEdge.Of(edge) {
			pull.Through(gates[g].left, gates[g].right, gates[g].y)
		}
		line := pull.End(s.Nodes[high].Pos)
		for _, l := range s.links[first:last] {
			if it := &s.items[l.end[above]]; it.labelled {
				s.placeLabel(it, line)
			}
		}
		bends := slices.Clone(line[1 : len(line)-1])
		if low != s.Edges[edge].Tail {
			slices.Reverse(bends)
		}
		s.Edges[edge].Route, first = figure.Route{Points: bends}, last+1
	}
}

// A cut is a level line through a row, at the top or bottom of some of its boxes.
type cut struct {
	offset float64 // from the middle of the row
	clears float64 // boxes that reach no further than this do not get to the line
}

// reach is how far from the middle of its row an item keeps edges away.
func (s *sheet) reach(it *item) float64 {
	if it.kind == nodeItem && s.Nodes[it.of].Outline != nil {
		return it.half + min(4, s.rowGap/6)
	}
	return it.half
}

// cuts returns the lines of a row from the bottom up. Boxes of similar height share one.
func (s *sheet) cuts(r int) []cut {
	const most, similar = 3, 0.75
	var cuts []cut
	tallest := func(limit float64) (found float64) {
		for _, i := range s.rows[r] {
			if it := &s.items[i]; int(it.low) == r && s.reach(it) < limit {
				found = max(found, s.reach(it))
			}
		}
		return found
	}
	for height := tallest(math.Inf(1)); height > 0; {
		next := 0.0
		if len(cuts)+1 < most {
			next = tallest(similar * height)
		}
		cuts, height = append(cuts, cut{-geom.Round(height), next}), next
	}
	count := len(cuts)
	if s.roles[r] == labelRow {
		cuts = append(cuts, cut{})
	}
	for i := count - 1; i >= 0; i-- {
		cuts = append(cuts, cut{-cuts[i].offset, cuts[i].clears})
	}
	return cuts
}

// fanAt returns the links of a node that meet a cut of its row.
func (s *sheet) fanAt(v int32, c cut) []int32 {
	if c.offset < 0 {
		return s.fans[below].Of(v)
	}
	return s.fans[above].Of(v)
}

// addGates adds a gate for each edge on a cut, from left to right.
func (s *sheet) addGates(gates []gate, r int, c cut) []gate {
	y := geom.Round(s.y[r] + c.offset)
	for _, i := range s.rows[r] {
		switch it := &s.items[i]; it.kind {
		case nodeItem:
			for _, link := range s.fanAt(i, c) {
				gates = append(gates, gate{y: y, edge: s.links[link].edge})
			}
		case edgeItem:
			gates = append(gates, gate{y: y, edge: it.of})
		}
	}
	return gates
}

// narrow sets the left ends of the gates of a cut, walking right, if sign is +1,
// and else their right ends. It reckons in x times sign, so both walks read alike.
func (s *sheet) narrow(gates []gate, r int, c cut, sign float64) {
	const far, nearMiss = -1e12, 3
	box, edge, passing := far, far, false // the last box and edge, and whether that edge passes the row
	inside := far                         // where the members of the last frame begin
	titled := false                       // whether that frame has its title on this side
	set := func(x float64) {
		if edge = geom.Round(x); sign > 0 {
			gates[0].left, gates = edge, gates[1:]
		} else {
			gates[len(gates)-1].right, gates = -edge, gates[:len(gates)-1]
		}
	}
	row := s.rows[r]
	for k := range row {
		it := &s.items[row[k]]
		before, after, outward := it.left, it.right, rightWall
		if sign < 0 {
			it = &s.items[row[len(row)-1-k]]
			before, after, outward = it.right, it.left, leftWall
		}
		x, solid := sign*it.x, int(it.low) == r && s.reach(it) > c.clears
		switch it.kind {
		case nodeItem:
			for range s.fanAt(it.of, c) {
				set(max(box+nearMiss, edge+fanGap))
				passing = false
			}
		case edgeItem:
			least := max(box+s.clearance, edge+nearMiss)
			if passing {
				least = max(least, edge+s.clearance)
			}
			if it.labelled || titled { // the label follows its edge, and must not leave its group
				least = max(least, inside)
			}
			if solid && before > 0 {
				least = max(least, x-before+2*s.Edges[it.of].Label.Half.X+labelGap)
			}
			if it.high > it.low || it.parallel && c.offset == 0 {
				least = x
			}
			set(min(least, x))
			passing, solid = true, solid && after > 0
		case titleItem:
			after -= s.clearance - titleGap
		default:
			if solid = it.kind == outward; !solid { // a frame keeps edges out, but not in
				inside = x + s.inset(it.of, geom.Pt(-sign, 0))
				titled = s.Groups[it.of].Label != nil && s.titleSide(it.of).X == -sign
			}
		}
		if solid {
			box = max(box, x+after)
		}
	}
}
