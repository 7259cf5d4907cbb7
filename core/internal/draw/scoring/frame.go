package scoring

import (
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A frame follows a group while its members come and go.
type frame struct {
	// box is the frame as it stands, and least what it is without free nodes. Either may be nowhere.
	box, least geom.Rect
	// content is what the frame has to grow for, and pins the part of that which never changes.
	content, pins geom.Rect
	// free lists the group's own free nodes, and inner the groups directly within it.
	free, inner []int32
	title       labelID
	// slide moves the title along its side.
	slide float64
}

// addFrames sets up the frames of the groups around their pins.
func (s *Scene) addFrames(bounds geom.Rect) {
	f := s.Figure
	s.frames = make([]frame, len(f.Groups))
	for g := range int32(len(f.Groups)) {
		s.frames[g] = frame{box: geom.Nowhere, pins: geom.Nowhere}
		group := &f.Groups[g]
		if group.Parent == figure.NoGroup {
			s.outermost = append(s.outermost, g)
		} else {
			s.frames[group.Parent].inner = append(s.frames[group.Parent].inner, g)
		}
		// A rising edge may cross an upright side, but should not follow it.
		if r := group.Frame; group.Framed {
			s.sides = append(s.sides, geom.Span(r.Min, geom.Pt(r.Min.X, r.Max.Y)), geom.Span(geom.Pt(r.Max.X, r.Min.Y), r.Max))
		}
	}
	for v := range int32(len(f.Nodes)) {
		switch n := &f.Nodes[v]; {
		case n.Group == figure.NoGroup:
		case !n.Pinned:
			s.frames[n.Group].free = append(s.frames[n.Group].free, v)
		case !f.Groups[n.Group].Framed:
			s.frames[n.Group].pins = s.frames[n.Group].pins.Union(n.Cover())
		}
	}
	for g := int32(len(f.Groups)) - 1; g >= 0; g-- {
		s.setContent(g, s.gather(g))
		s.frames[g].least = s.frames[g].box
	}
	s.sideGrid = newGrid(bounds, 2*s.Unit, 4*len(s.sides)+1)
	for id, side := range s.sides {
		s.sideGrid.add(int32(id), side.Min, side.Max, geom.Point{})
	}
}

// Frame returns the frame that group g needs for the present nodes. It is empty if there is no need for any.
func (s *Scene) Frame(g int32) geom.Rect { return s.frames[g].box }

// Intrudes reports whether free nodes have made the frame of group g grow over a stranger or over the frame of a sibling.
func (s *Scene) Intrudes(g int32) bool {
	fr := &s.frames[g]
	if fr.box == fr.least {
		return false
	}
	for _, sibling := range s.Inner(s.Figure.Groups[g].Parent) {
		if sibling != g && s.approach(s.frames[sibling].box, fr.least, fr.box).Wrongs > 0 {
			return true
		}
	}
	return s.strangers(g, fr.least, fr.box).Wrongs > 0
}

// Anchored reports whether group g has a frame even without its free nodes.
func (s *Scene) Anchored(g int32) bool { return !s.frames[g].least.Empty() }

// FreeMembers appends the free nodes of group g and of the groups within it.
func (s *Scene) FreeMembers(nodes []int32, g int32) []int32 {
	for pending := []int32{g}; len(pending) > 0; {
		fr := &s.frames[pending[len(pending)-1]]
		nodes, pending = append(nodes, fr.free...), append(pending[:len(pending)-1], fr.inner...)
	}
	return nodes
}

// Inner returns the groups directly within g, which may be [figure.NoGroup].
func (s *Scene) Inner(g int32) []int32 {
	if g == figure.NoGroup {
		return s.outermost
	}
	return s.frames[g].inner
}

// Title returns the box of the label of group g, if it has one and a frame for it.
func (s *Scene) Title(g int32) (geom.Rect, bool) { return s.titleIn(g, s.frames[g].box) }

// SlideTitle moves the label of group g toward the right of the page.
func (s *Scene) SlideTitle(g int32, distance float64) {
	s.frames[g].slide += distance
	s.showTitle(g)
}

func (s *Scene) titleIn(g int32, box geom.Rect) (geom.Rect, bool) {
	group := &s.Figure.Groups[g]
	if group.Label == nil || box.Empty() {
		return geom.Nowhere, false
	}
	return geom.Around(s.Figure.TitlePlace(group, box).Add(s.Figure.Right.Scale(s.frames[g].slide)), group.Label.Half), true
}

func (s *Scene) showTitle(g int32) {
	s.removeLabel(&s.frames[g].title)
	if box, ok := s.Title(g); ok {
		s.frames[g].title = s.addLabel(box, Owner{Title, g})
	}
}

// gather returns the box around the present content of a group. A frame that has not changed is held already.
func (s *Scene) gather(g int32) geom.Rect {
	fr := &s.frames[g]
	content := fr.pins
	for _, v := range fr.free {
		if s.placed[v] {
			content = content.Union(s.bodies[v].box)
		}
	}
	for _, inner := range fr.inner {
		if group := &s.Figure.Groups[inner]; !s.Figure.Groups[g].Framed || !group.Framed || s.frames[inner].box != group.Frame {
			content = content.Union(s.frames[inner].box)
		}
	}
	s.Work += (len(fr.free) + len(fr.inner)) / 4
	return content
}

func (s *Scene) frameAround(g int32, content geom.Rect) geom.Rect {
	switch group := &s.Figure.Groups[g]; {
	case group.Framed && (content.Empty() || group.Holds(content)):
		return group.Frame
	case content.Empty():
		return geom.Nowhere
	default:
		return s.Figure.FrameFor(group, content)
	}
}

// setContent reports whether the frame has changed.
func (s *Scene) setContent(g int32, content geom.Rect) bool {
	fr, box := &s.frames[g], s.frameAround(g, content)
	if fr.content = content; box == fr.box {
		return false
	}
	fr.box = box
	s.showTitle(g)
	return true
}

// growFrames makes group g and those around it hold a box.
func (s *Scene) growFrames(g int32, box geom.Rect) {
	for ; g != figure.NoGroup && s.setContent(g, s.frames[g].content.Union(box)); g = s.Figure.Groups[g].Parent {
		box = s.frames[g].box
	}
}

// shrinkFrames fits group g and those around it to what is left, once a box has gone.
func (s *Scene) shrinkFrames(g int32, gone geom.Rect) {
	if g == figure.NoGroup {
		return
	}
	if c := s.frames[g].content; c.Min.X < gone.Min.X && c.Min.Y < gone.Min.Y && gone.Max.X < c.Max.X && gone.Max.Y < c.Max.Y {
		return
	}
	for g != figure.NoGroup && s.setContent(g, s.gather(g)) {
		g = s.Figure.Groups[g].Parent
	}
}

// FixFrames keeps every frame and title as it stands, whatever is placed or lifted from now on.
func (s *Scene) FixFrames() { s.framesFixed = true }
