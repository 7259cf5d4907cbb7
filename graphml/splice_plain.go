package graphml

import (
	"strings"

	"github.com/upe/upe/core"
)

func (p plain) writePosition(s *splicer, e element, pos core.Point) {
	pos = p.turn(pos)
	s.setNumberData(e, roleX, "x", pos.X)
	s.setNumberData(e, roleY, "y", pos.Y)
}

func (p plain) writeSize(s *splicer, e element, size core.Size) {
	s.setNumberData(e, roleWidth, "width", size.W)
	s.setNumberData(e, roleHeight, "height", size.H)
}

func (p plain) writeNode(s *splicer, v int) {
	e, before, after := s.nodes[v], &s.drawing.Nodes[v], &s.result.Nodes[v]
	data := s.fieldsOf(e)
	if after.Placement == core.Unplaced {
		if before.Placement != core.Unplaced {
			s.Remove(data[roleX])
			s.Remove(data[roleY])
		}
		return
	}
	if before.Placement == core.Unplaced || before.Pos != after.Pos {
		p.writePosition(s, e, after.Pos)
	}
	// A file that gives boxes gets them for its new nodes too.
	_, stated := statedSize(&data)
	if s.declared(roleWidth, "node") != nil && s.declared(roleHeight, "node") != nil &&
		(before.Size != after.Size || !stated && before.Placement == core.Unplaced) {
		p.writeSize(s, e, after.Size)
	}
}

func (p plain) writeGroup(s *splicer, g int) {
	if frame := s.result.Groups[g].Frame; frame != nil && s.drawing.Groups[g].Frame != nil && s.frameMoved(g) {
		b := boxOf(*frame)
		p.writePosition(s, s.groups[g], b.centre())
		p.writeSize(s, s.groups[g], core.Size{W: b.w, H: b.h})
	}
}

func (p plain) writeEdge(s *splicer, i int) {
	before, after := s.drawing.Edges[i].Route, s.result.Edges[i].Route
	if after.Equal(before) {
		return
	}
	if after == nil {
		s.Remove(s.fieldsOf(s.edges[i])[roleBends])
		return
	}
	s.setData(s.edges[i], roleBends, "bends", p.bendsText(s.result, i))
}

func (p plain) bendsText(d *core.Drawing, i int) string {
	var words []string
	for _, bend := range bendsWithoutPorts(d, i) {
		bend = p.turn(bend)
		words = append(words, formatNumber(bend.X), formatNumber(bend.Y))
	}
	return strings.Join(words, " ")
}

// bendsWithoutPorts returns all the points of edge i between the centres of its nodes.
func bendsWithoutPorts(d *core.Drawing, i int) []core.Point {
	tail, head := endsOf(d, i)
	l := lineOf(d, i, false, false)
	points := l.points()
	if !head.isGroup && l.head == head.centre {
		points = points[:len(points)-1]
	}
	if !tail.isGroup && l.tail == tail.centre {
		points = points[1:]
	}
	return points
}
