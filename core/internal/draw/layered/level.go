package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A levelEdge is an edge between two nodes of one row. It is straight if no node is
// in its way and it has no twin, and else arches over or under the row.
type levelEdge struct {
	edge        int32
	left, right int32 // its nodes, once the row is in order
	// lift is how far from the middle of the row it runs, and is negative below.
	lift float64
	// labelSide is -1 if its label lies below it, else +1.
	labelSide float64
}

// levelsAt returns the indices of the levels at an item.
func (s *sheet) levelsAt(i int32) []int32 {
	if len(s.levels) == 0 || s.items[i].kind != nodeItem {
		return nil
	}
	return s.levelEnds.Of(i)
}

func (s *sheet) indexLevels() {
	s.levelEnds = instance.GroupBy(len(s.Nodes), 2*len(s.levels), func(end int32) int32 {
		e := &s.Edges[s.levels[end/2].edge]
		return [2]int32{e.Tail, e.Head}[end%2]
	})
	for v := range int32(len(s.Nodes)) {
		for k := range s.levelEnds.Of(v) {
			s.levelEnds.Of(v)[k] /= 2
		}
	}
}

// blocks reports whether an item keeps a level edge from running straight.
func (s *sheet) blocks(i int32) bool { return s.items[i].kind == nodeItem && !s.Nodes[i].Hidden }

// archLevels chooses the course of each level edge, the shortest first, and makes room for it beside its row.
func (s *sheet) archLevels() {
	const step = 9
	s.arches = make([][2]float64, len(s.rows))
	if len(s.levels) == 0 {
		return
	}
	pos, rowHalf := make([]int, len(s.Nodes)), s.rowHalves()
	for _, row := range s.rows {
		for at, i := range row {
			if s.items[i].kind == nodeItem {
				pos[i] = at
			}
		}
	}
	for k := range s.levels {
		l, e := &s.levels[k], &s.Edges[s.levels[k].edge]
		if l.left, l.right, l.lift = e.Tail, e.Head, 0; pos[l.left] > pos[l.right] {
			l.left, l.right = l.right, l.left
		}
	}
	// taken holds, for each gap after an item, how far from the row the arches there reach on each side.
	taken := make([][][2]float64, len(s.rows))
	for _, k := range sortedBy(len(s.levels), func(k int32) int { return pos[s.levels[k].right] - pos[s.levels[k].left] }) {
		l, e := &s.levels[k], &s.Edges[s.levels[k].edge]
		r, from, to := s.items[l.left].low, pos[l.left], pos[l.right]
		if taken[r] == nil {
			taken[r] = make([][2]float64, len(s.rows[r]))
		}
		var clear, crossed [2]float64
		for at := from; at < to; at++ {
			for side := range clear {
				clear[side] = max(clear[side], taken[r][at][side])
				if i := s.rows[r][at]; at > from && s.blocks(i) {
					clear[side] = max(clear[side], rowHalf[r]+step/2)
					crossed[side] += float64(len(s.fans[side].Of(i)))
				}
			}
		}
		side := s.levelSide(e, clear, crossed)
		l.labelSide = float64(2*side - 1)
		reach := 0.0
		if clear[side] > 0 && !e.Hidden {
			reach = math.Ceil(clear[side] + step)
		}
		if l.lift = l.labelSide * reach; e.Hidden {
			continue
		} else if e.Label != nil {
			reach += 2*e.Label.Half.Y + labelGap
		}
		for at := from; at < to; at++ {
			taken[r][at][side], taken[r][at][1-side] = max(reach, step/2), max(taken[r][at][1-side], step/2)
		}
		s.arches[r][side] = max(s.arches[r][side], reach)
	}
}

// levelSide returns the side that the ports of a level edge face, else the one with fewer crossings and arches, else the top of the page.
func (s *sheet) levelSide(e *figure.Edge, clear, crossed [2]float64) int {
	side := cmp.Or(
		cmp.Compare(e.Wish().Tail.Facing.Y+e.Wish().Head.Facing.Y, 0),
		cmp.Compare(crossed[below], crossed[above]), cmp.Compare(clear[below], clear[above]), cmp.Compare(s.Top.Y, 0))
	return max(side, 0)
}

// levelRoom returns the least distance between the nodes of a level edge.
func (s *sheet) levelRoom(l *levelEdge) int64 {
	const shaft = 16
	e := &s.Edges[l.edge]
	room := s.nodeGap * float64(max(e.Wish().MinRows, 1))
	if !e.Hidden {
		arrows := float64(e.TailArrow + e.HeadArrow)
		text := 0.0
		for _, label := range [3]*figure.Label{e.Label, e.TailLabel, e.HeadLabel} {
			if label != nil {
				text += 2 * (label.Half.X + labelGap)
			}
		}
		room = max(room, arrows+shaft, text+arrows/2)
	}
	return int64(math.Ceil(s.items[l.left].right + room + s.items[l.right].left))
}

// separateLevels gives each level edge its room, and draws its ends together.
func (s *sheet) separateLevels(p *simplex.Program) {
	for k := range s.levels {
		l := &s.levels[k]
		p.Add(l.left, l.right, s.levelRoom(l), s.scaled(l.edge, shortWeight))
	}
}

// levelBox returns the room that a level edge and its label take.
func (s *sheet) levelBox(l *levelEdge) geom.Rect {
	left, right := &s.items[l.left], &s.items[l.right]
	y := s.y[left.low] + l.lift
	box := geom.Span(geom.Pt(left.x, y), geom.Pt(right.x, y))
	if label := s.Edges[l.edge].Label; label != nil {
		box = box.Union(geom.Around(s.levelLabel(l), label.Half))
	}
	return box
}

func (s *sheet) levelLabel(l *levelEdge) geom.Point {
	left, right := &s.items[l.left], &s.items[l.right]
	return geom.Pt((left.x+left.right+right.x-right.left)/2, s.y[left.low]+l.lift+l.labelSide*(s.Edges[l.edge].Label.Half.Y+labelGap/2))
}

// routeLevels gives each level edge its bends and its label a place.
func (s *sheet) routeLevels() {
	for k := range s.levels {
		l := &s.levels[k]
		e, left, right := &s.Edges[l.edge], &s.items[l.left], &s.items[l.right]
		if e.Route = (figure.Route{}); l.lift != 0 {
			// A higher arch leaves more steeply, so that it stays outside the lower ones.
			y, lean := s.y[left.low]+l.lift, 1/(1+math.Abs(l.lift)/s.rowGap/4)
			bends := []geom.Point{{X: left.x + lean*(left.right+s.nodeGap/2), Y: y}, {X: right.x - lean*(right.left+s.nodeGap/2), Y: y}}
			if l.left != e.Tail {
				slices.Reverse(bends)
			}
			e.Route.Points = bends
		}
		if e.Label != nil {
			e.Label = &figure.Label{Pos: s.levelLabel(l), Half: e.Label.Half, Placed: true}
		}
	}
}
