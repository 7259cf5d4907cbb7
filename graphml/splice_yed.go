package graphml

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

func (s *splicer) palette() palette { return palette(s.prefix(yedSpace, "y")) }

func (s *splicer) addRealizer(owner element, realizer *etree.Element) {
	s.setElementData(owner, roleGraphics, realizer, func() []string { return []string{"yfiles.type", owner.Name() + "graphics"} })
}

func (s *splicer) realizerOf(owner element) element {
	data := s.fieldsOf(owner)
	return data.realizer()
}

func (s *splicer) setGeometry(realizer element, b box, placed bool) {
	if geometry := realizer.Child("Geometry"); geometry.Exists() {
		s.setBox(geometry, yedBoxNames, b, placed)
	} else if placed {
		s.Prepend(realizer, palette(realizer.Prefix()).geometry(b, true))
	}
}

func (yedDesktop) writeNode(s *splicer, v int) {
	if !s.nodeMoved(v) {
		return
	}
	n := &s.result.Nodes[v]
	if realizer := s.realizerOf(s.nodes[v]); realizer.Exists() {
		s.setGeometry(realizer, boxAround(n.Pos, n.Size), n.Placement != core.Unplaced)
	} else {
		s.addRealizer(s.nodes[v], s.palette().node(n))
	}
}

func (yedDesktop) writeGroup(s *splicer, i int) {
	if s.slack == nil {
		s.slack, s.oldSlack = slackOf(s.result), slackOf(s.drawing)
	}
	moved := s.frameMoved(i)
	if !moved && s.slack[i] == s.oldSlack[i] {
		return
	}
	e, g := s.groups[i], &s.result.Groups[i]
	realizer := s.realizerOf(e)
	if !realizer.Exists() {
		s.SetAttr(e, "yfiles.foldertype", "group")
		s.addRealizer(e, s.palette().group(g, s.slack[i]))
		return
	}
	if moved {
		s.setGeometry(realizer, boxOf(valueOf(g.Frame)), g.Frame != nil)
		s.keepTitles(realizer, s.drawing.Groups[i].Frame, g.Frame)
	}
	if border := realizer.Child("BorderInsets"); border.Exists() && g.Frame != nil && !realizer.Child("Table").Exists() {
		s.setAttrs(border, s.slack[i].attrs())
	}
}

// keepTitles restates where the rules of a group's labels put them in a frame of another size.
func (s *splicer) keepTitles(realizer element, before, after *core.Rect) {
	if after == nil {
		return
	}
	old, b := boxOf(*cmp.Or(before, after)), boxOf(*after)
	for label := range realizer.Children() {
		at, placed := labelBox(label)
		below, align := titleSide(label)
		if label.Attr("autoSizePolicy") == "node_width" && label.Attr("width") != "" {
			s.setNumber(label, "width", b.w)
		} else if placed && label.Attr("modelName") == "internal" && b.w != old.w {
			s.setNumber(label, "x", at.x+(b.w-old.w)*map[core.Alignment]float64{core.AlignCenter: 0.5, core.AlignRight: 1}[align])
		}
		if placed && below {
			s.setNumber(label, "y", at.y+(b.h-old.h))
		}
	}
}

// setAttrs takes names and values in turn, and leaves the spelling of numbers that stay the same.
func (s *splicer) setAttrs(e element, attrs []string) {
	for pair := range slices.Chunk(attrs, 2) {
		if value, ok := hint(pair[1]); ok {
			s.setNumber(e, pair[0], value)
		} else {
			s.SetAttr(e, pair[0], pair[1])
		}
	}
}
