package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// inset returns the room between a group's frame and its members on the side that a unit vector points to.
func (s *sheet) inset(g int32, side geom.Point) float64 {
	group := &s.Groups[g]
	switch {
	case group.Label == nil || side != s.titleSide(g):
		return group.Margin
	case s.titleRows[g] != none:
		return 0 // the title is one of its members
	}
	return group.Margin + 2*math.Abs(group.Label.Half.Dot(side)) + titleMargin(group)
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
		case titleItem:
			hold(it.group, s.boxOf(it).Grow(titleMargin(&s.Groups[it.of])))
		}
	}
	for k := range s.levels {
		l := &s.levels[k]
		g := s.Nodes[l.left].Group
		for !s.InGroup(s.Nodes[l.right].Group, g) {
			g = s.Groups[g].Parent
		}
		hold(g, s.levelBox(l))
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
func (s *sheet) widenForFrames(gap []float64, reach [][2]float64) {
	framed, spans := slices.Clone(reach), s.groupSpans()
	for g, frame := range s.frames() {
		low, high := spans[g][below], spans[g][above]
		framed[low][below] = max(framed[low][below], s.y[low]-frame.Min.Y)
		framed[high][above] = max(framed[high][above], frame.Max.Y-s.y[high])
	}
	least := instance.Filled(len(gap), s.edgeGap) // between frames, where an edge that ends at one needs room to show
	for i := range s.Edges {
		e := &s.Edges[i]
		for _, end := range [2][2]int32{{e.TailGroup, e.Head}, {e.HeadGroup, e.Tail}} {
			if g, far := end[0], s.items[end[1]].low; g != figure.NoGroup && far < spans[g][below] {
				least[spans[g][below]] = s.rowGap * 3 / 4
			} else if g != figure.NoGroup && far > spans[g][above] {
				least[spans[g][above]+1] = s.rowGap * 3 / 4
			}
		}
	}
	for r := 1; r < len(gap); r++ {
		if taken := framed[r-1][above] - reach[r-1][above] + framed[r][below] - reach[r][below]; taken > 0 {
			gap[r] = max(gap[r], taken+least[r]*min(1, 2*gap[r]/s.rowGap))
		}
	}
}

// frameGroups gives the groups their frames and titles.
func (s *sheet) frameGroups() {
	for g, frame := range s.frames() {
		s.Groups[g].Frame = frame
	}
	s.placeTitles()
}
