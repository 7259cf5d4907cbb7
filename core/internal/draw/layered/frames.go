package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// inset returns the room between a group's frame and its members on the side that a unit vector points to.
func (s *sheet) inset(g int32, side geom.Point) float64 {
	group := &s.Groups[g]
	if group.Label != nil && side == s.Top {
		return group.Margin + 2*math.Abs(group.Label.Half.Dot(side))
	}
	return group.Margin
}

// leastHalf returns half the size of the smallest frame that holds a group's label.
func (s *sheet) leastHalf(g int32) geom.Point {
	if group := &s.Groups[g]; group.Label != nil {
		return group.Label.Half.Add(geom.Pt(group.Margin, group.Margin))
	}
	return geom.Point{}
}

// frames returns the frame of each group, for the present places of the items.
func (s *sheet) frames() []geom.Rect {
	frames := instance.Filled(len(s.Groups), geom.Nowhere)
	hold := func(g int32, box geom.Rect) {
		if g != figure.NoGroup {
			frames[g] = frames[g].Union(box)
		}
	}
	for i := range s.items {
		switch it := &s.items[i]; it.kind {
		case nodeItem:
			hold(s.Nodes[i].Group, s.boxOf(it))
		case edgeItem:
			if it.labelled || it.parallel {
				hold(it.group, s.boxOf(it))
			}
		}
	}
	for g := int32(len(frames)) - 1; g >= 0; g-- {
		frame := &frames[g]
		frame.Min = frame.Min.Sub(geom.Pt(s.inset(g, geom.Pt(-1, 0)), s.inset(g, geom.Pt(0, -1))))
		frame.Max = frame.Max.Add(geom.Pt(s.inset(g, geom.Pt(1, 0)), s.inset(g, geom.Pt(0, 1))))
		*frame = frame.Union(geom.Around(frame.Center(), s.leastHalf(g)))
		if wall := s.walls[g]; wall != none {
			frame.Min.X, frame.Max.X = s.items[wall].x, s.items[wall+1].x
		}
		hold(s.Groups[g].Parent, *frame)
	}
	return frames
}

// boxOf returns the room that an item takes in its first row.
func (s *sheet) boxOf(it *item) geom.Rect {
	y := s.y[it.low]
	return geom.Rect{Min: geom.Pt(it.x-it.left, y-it.half), Max: geom.Pt(it.x+it.right, y+it.half)}
}

// widenForFrames makes the gap below each row hold the frames that end in it.
func (s *sheet) widenForFrames(gap []float64) {
	reach := make([][2]float64, len(s.rows)) // of boxes, below and above each row
	for i := range s.items {
		it := &s.items[i]
		half := max(reach[it.low][below], it.half)
		reach[it.low] = [2]float64{half, half}
	}
	framed, spans := slices.Clone(reach), s.groupSpans()
	for g, frame := range s.frames() {
		low, high := spans[g][below], spans[g][above]
		framed[low][below] = max(framed[low][below], s.y[low]-frame.Min.Y)
		framed[high][above] = max(framed[high][above], frame.Max.Y-s.y[high])
	}
	for r := 1; r < len(gap); r++ {
		if taken := framed[r-1][above] - reach[r-1][above] + framed[r][below] - reach[r][below]; taken > 0 {
			gap[r] = max(gap[r], taken+min(gap[r], s.rowGap)/2)
		}
	}
}

// frameGroups gives the groups their frames, and their labels a place at the top.
func (s *sheet) frameGroups() {
	for g, frame := range s.frames() {
		group := &s.Groups[g]
		group.Frame = frame
		if l := group.Label; l != nil {
			reach := math.Abs(frame.Half().Sub(l.Half).Dot(s.Top)) - group.Margin/2
			group.Label = &figure.Label{Pos: frame.Center().Add(s.Top.Scale(reach)), Half: l.Half, Placed: true}
		}
	}
	if s.Top.Y == 0 {
		return // edges seldom cross the sides that run along them
	}
	side := below
	if s.Top.Y > 0 {
		side = above
	}
	for r, row := range s.rows {
		for at, i := range row {
			if it := &s.items[i]; it.kind == leftWall && !it.passes(r, side) && s.Groups[it.of].Label != nil {
				s.dodgeEdges(&s.Groups[it.of], row[at:at+slices.Index(row[at:], i+1)], side)
			}
		}
	}
}

// dodgeEdges slides a group's label along its frame, to the nearest place that
// is clear of the edges of the given items, if there is one.
func (s *sheet) dodgeEdges(group *figure.Group, items []int32, side int) {
	const room = 3
	l := group.Label
	strip := geom.Around(l.Pos, geom.Pt(group.Frame.Half().X, l.Half.Y))
	blocked := [][2]float64{{math.Inf(-1), strip.Min.X}, {strip.Max.X, math.Inf(1)}}
	var path []geom.Point
	for _, i := range items {
		for _, link := range s.fans[side].Of(i) {
			path = s.Path(path[:0], s.links[link].edge)
			for k := 1; k < len(path); k++ {
				if from, to, ok := strip.Cut(path[k-1], path[k]); ok {
					cut := geom.Span(path[k-1].Lerp(path[k], from), path[k-1].Lerp(path[k], to))
					blocked = append(blocked, [2]float64{cut.Min.X, cut.Max.X})
				}
			}
		}
	}
	slices.SortFunc(blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	centre, least, free := l.Pos.X, math.Inf(1), strip.Min.X
	for _, span := range blocked {
		low, high := free+room+l.Half.X, span[0]-room-l.Half.X
		if x := min(max(centre, low), high); low <= high && math.Abs(x-centre) < least {
			l.Pos.X, least = x, math.Abs(x-centre)
		}
		free = max(free, span[1])
	}
}
