package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// titleGap is the room between a title and an edge or a node.
const titleGap = 5

// titleSide returns the unit vector to the side of a frame that has the title.
func (s *sheet) titleSide(g int32) geom.Point {
	if s.Groups[g].LabelBelow {
		return s.Top.Scale(-1)
	}
	return s.Top
}

// titleEnd returns the end of a group's rows at which its title lies across them.
func (s *sheet) titleEnd(g int32) int { return int(max(s.titleSide(g).Y, 0)) }

// titleTiers gives a tier to each title that edges would run into: such a title stands in an extra
// row, so many from the group's members, where those edges pass it as they pass a node. The other tiers are zero.
func (s *sheet) titleTiers(rank []int32, spans [][2]int32) []int32 {
	tiers := make([]int32, len(s.Groups))
	if s.Top.Y == 0 || s.columns || len(s.Groups) == 0 {
		return tiers
	}
	crossed := make([]bool, len(s.Groups))
	for i := range s.Edges {
		e := &s.Edges[i]
		for _, v := range [2]int32{e.Tail, e.Head} {
			far := rank[e.Other(v)]
			for g := s.Nodes[v].Group; g != figure.NoGroup && !e.Hidden; g = s.Groups[g].Parent {
				crossed[g] = crossed[g] || !stopsAround(s.Figure, e, v, g) && [2]bool{far < spans[g][below], far > spans[g][above]}[s.titleEnd(g)]
			}
		}
	}
	inner := make([][2]int32, len(s.Groups)) // the tiers that the groups within take at each end
	for g := int32(len(tiers)) - 1; g >= 0; g-- {
		if crossed[g] && s.Groups[g].Label != nil {
			inner[g][s.titleEnd(g)]++
			tiers[g] = inner[g][s.titleEnd(g)]
		}
		for end := range inner[g] {
			if parent := s.Groups[g].Parent; parent != figure.NoGroup && spans[parent][end] == spans[g][end] {
				inner[parent][end] = max(inner[parent][end], inner[g][end])
			}
		}
	}
	return tiers
}

// stopsAround reports whether an edge ends short of its node v, at the frame of group g or one around that.
func stopsAround(f *figure.Figure, e *figure.Edge, v, g int32) bool {
	stop := e.HeadGroup
	if e.Tail == v {
		stop = e.TailGroup
	}
	return stop != figure.NoGroup && f.InGroup(g, stop)
}

// titleShare returns where along its side a title should stand, from -1 to 1.
func (s *sheet) titleShare(g int32) float64 {
	return float64(s.Groups[g].LabelAlign) * (s.Right.X + s.Right.Y)
}

// seatTitles puts each title that has a row between the two things there that leave it most room. The items must have an x.
func (s *sheet) seatTitles() {
	for g := range int32(len(s.Groups)) {
		r := s.titleRows[g]
		if r == none {
			continue
		}
		half, wall, row := s.Groups[g].Label.Half, s.walls[g], s.rows[r]
		left, right := s.items[wall].x, s.items[wall+1].x
		wish := (left+right)/2 + s.titleShare(g)*max(0, (right-left)/2-half.X)
		best, x, least, depth, detour := 0, 0.0, math.Inf(1), 0, 0.0
		for at := slices.Index(row, wall) + 1; row[at-1] != wall+1; at++ {
			a, b := &s.items[row[at-1]], &s.items[row[at]]
			if a.kind == edgeItem { // it now passes on the left, so it had better come from there
				outer := s.items[s.beyond(s.fans[s.titleEnd(g)].Of(row[at-1])[0], s.titleEnd(g))].x
				detour += min(max(outer-a.x, -half.X), half.X)
			}
			if depth += a.nesting(); depth > 1 {
				continue
			}
			from, to := a.x+a.right+titleGap+half.X, b.x-b.left-titleGap-half.X
			near := min(max(wish, min(from, to)), max(from, to))
			lack := max(0, from-to)
			if a.isWall() || b.isWall() {
				lack /= 2 // the frame can give way, while edges would have to part
			}
			if cost := 4*(lack+detour) + math.Abs(near-wish); cost < least {
				best, x, least = at, min(max(near, a.x), b.x), cost
			}
		}
		it := &s.items[s.titleItems[g]]
		it.x, it.left, it.right, it.half = x, half.X, half.X, half.Y
		s.rows[r] = slices.Insert(row, best, s.titleItems[g])
	}
}

// alignTitles slides each title of a row as near to the place that it asks for as its neighbours allow.
func (s *sheet) alignTitles() {
	for g, r := range s.titleRows {
		if r == none {
			continue
		}
		row, wall := s.rows[r], s.walls[g]
		at := slices.Index(row, s.titleItems[g])
		a, it, b := &s.items[row[at-1]], &s.items[row[at]], &s.items[row[at+1]]
		left, right := s.items[wall].x, s.items[wall+1].x
		wish := (left+right)/2 + s.titleShare(int32(g))*(right-left)/2
		it.x = min(max(wish, a.x+float64(s.separation(a, it))), b.x-float64(s.separation(it, b)))
	}
}

// placeTitles gives each group's label its place, once the frames are fitted and the edges routed.
func (s *sheet) placeTitles() {
	var crossing instance.Lists
	for g := range int32(len(s.Groups)) {
		group := &s.Groups[g]
		if group.Label == nil {
			continue
		}
		half, side := group.Label.Half, s.titleSide(g)
		group.Label = &figure.Label{Half: half, Placed: true}
		if r := s.titleRows[g]; r != none {
			group.Label.Pos = geom.Pt(s.items[s.titleItems[g]].x, s.y[r])
			continue
		}
		along, free := geom.Pt(math.Abs(side.Y), math.Abs(side.X)), group.Frame.Half().Sub(half)
		group.Label.Pos = group.Frame.Center().Add(side.Scale(math.Abs(free.Dot(side)) - titleMargin(group))).
			Add(along.Scale(s.titleShare(g) * max(0, free.Dot(along)-group.Margin)))
		if crossing.Len() < 0 {
			crossing = s.edgesAtFrames()
		}
		s.dodgeEdges(group, along, crossing.Of(g))
	}
}

// titleMargin is the room between a title and its side of the frame.
func titleMargin(g *figure.Group) float64 { return min(g.Margin/2, 4) }

// edgesAtFrames lists, for each group, edges with one end in it: each edge for the outermost group at either end that it leaves.
func (s *sheet) edgesAtFrames() instance.Lists {
	return instance.GroupBy(len(s.Groups), 2*len(s.Edges), func(end int32) int32 {
		e, left := &s.Edges[end/2], figure.NoGroup
		own := [2]int32{e.Tail, e.Head}[end%2]
		for g := s.Nodes[own].Group; g != figure.NoGroup && !e.Hidden && !s.InGroup(s.Nodes[e.Other(own)].Group, g); g = s.Groups[g].Parent {
			if !stopsAround(s.Figure, e, own, g) {
				left = g
			}
		}
		return left
	})
}

// dodgeEdges slides a group's label along its frame, to the nearest place that
// is clear of the edges with the given ends, if there is one.
func (s *sheet) dodgeEdges(group *figure.Group, along geom.Point, ends []int32) {
	const room = 3
	l, half := group.Label, group.Label.Half.Dot(along)
	centre := l.Pos.Dot(along)
	strip := geom.Around(l.Pos, l.Half).Pad(along.Scale(2 * group.Frame.Half().Dot(along))).Intersect(group.Frame)
	blocked := [][2]float64{{math.Inf(-1), strip.Min.Dot(along)}, {strip.Max.Dot(along), math.Inf(1)}}
	var path []geom.Point
	for _, end := range ends {
		path = s.Path(path[:0], end/2)
		for k := 1; k < len(path); k++ {
			if from, to, ok := strip.Cut(path[k-1], path[k]); ok {
				cut := geom.Span(path[k-1].Lerp(path[k], from), path[k-1].Lerp(path[k], to))
				blocked = append(blocked, [2]float64{cut.Min.Dot(along), cut.Max.Dot(along)})
			}
		}
	}
	slices.SortFunc(blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	shift, free := math.Inf(1), strip.Min.Dot(along)
	for _, span := range blocked {
		low, high := free+room+half, span[0]-room-half
		if by := min(max(centre, low), high) - centre; low <= high && math.Abs(by) < math.Abs(shift) {
			shift = by
		}
		free = max(free, span[1])
	}
	if !math.IsInf(shift, 0) {
		l.Pos = l.Pos.Add(along.Scale(shift))
	}
}
