package scoring

import (
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A frame follows a group while its members come and go.
type frame struct {
	// box is the frame as it stands, or nowhere.
	box geom.Rect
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
	}
	s.sideGrid = newGrid(bounds, 2*s.Unit, 4*len(s.sides)+1)
	for id, side := range s.sides {
		s.sideGrid.add(int32(id), side.Min, side.Max, geom.Point{})
	}
}

// Frame returns the frame that group g needs for the present nodes. It is empty if there is no need for any.
func (s *Scene) Frame(g int32) geom.Rect { return s.frames[g].box }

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

// What frames cost, in units.
const (
	leavingCost = 0.5 // a frame that must grow at all
	growthRate  = 1.2 // for each unit that it grows
	nearingCost = 1.5 // a frame closer than the clearance to a stranger or another frame
)

// frameScore scores the absent node v, if it had this box: against the frames
// of other groups, and its own frames, as they would grow, against strangers.
func (s *Scene) frameScore(v int32, box geom.Rect) Score {
	var score Score
	f, n := s.Figure, &s.Figure.Nodes[v]
	growth := 0.0 // of the frame that grows most, since those around it only follow
	// What joins the content of g is the node itself, and then the frame of the group inside. Before, that was smaller.
	joining, before, inside := box, geom.Nowhere, figure.NoGroup
	for g := n.Group; ; g = f.Groups[g].Parent {
		if joining == before {
			joining, before = box, geom.Nowhere
		}
		if !n.StandIn && s.bodies[v].kind == solid || joining != box {
			reach := joining.Grow(s.Clearance)
			for _, sibling := range s.Inner(g) {
				if other := s.frames[sibling].box; sibling != inside && other.Meets(reach) {
					pass := s.approach(other, before, joining)
					if overlap(other, box) > 0 { // also if the frames overlap already
						pass.Wrongs = 1
					}
					score = score.Plus(pass)
				}
			}
			s.Work += len(s.Inner(g)) / 2
		}
		if g == figure.NoGroup {
			break
		}
		old, grown := s.frames[g].box, s.frameAround(g, s.frames[g].content.Union(joining))
		if title, ok := s.titleIn(g, grown); ok && !n.StandIn && overlap(title, box) > s.hairline() {
			score = score.Plus(s.covering(title, box))
		}
		if grown != old {
			score = score.Plus(s.strangers(g, old, grown))
			if !old.Empty() {
				growth = max(growth, leavingCost*s.Unit+growthRate*Overhang(grown, old))
			}
		}
		joining, before, inside = grown, old, g
	}
	if n.StandIn { // an edge at a group is no reason for its frame to grow
		growth *= 10
	}
	score.Cost += growth
	return score
}

// approach scores a box that grows toward another, which should stay outside it.
func (s *Scene) approach(other, old, grown geom.Rect) (score Score) {
	if other.Empty() || !other.Meets(grown.Grow(s.Clearance)) {
		return score
	}
	now, was := -overlap(other, grown), s.Clearance
	if !old.Empty() {
		was = -overlap(other, old)
	}
	if now < 0 && was >= 0 {
		score.Wrongs, score.Cost = 1, -now/2
	}
	score.Cost += nearingCost * s.Unit * (shortfall(now, s.Clearance) - shortfall(was, s.Clearance))
	return score
}

// strangers scores the nodes outside group g that its frame would grow toward.
func (s *Scene) strangers(g int32, old, grown geom.Rect) (score Score) {
	reach := grown.Grow(s.Clearance)
	for _, u := range s.near(&s.nodeGrid, reach.Center(), reach.Center(), reach.Half()) {
		if n := &s.Figure.Nodes[u]; s.bodies[u].kind == solid && !n.StandIn && !s.Figure.InGroup(n.Group, g) {
			pass := s.approach(s.bodies[u].box, old, grown)
			if score = score.Plus(pass); pass.Wrongs > 0 {
				s.Culprits.Nodes = append(s.Culprits.Nodes, u)
			}
		}
	}
	return score
}

// Overhang returns how far a box sticks out of another, summed over its sides.
func Overhang(box, frame geom.Rect) float64 {
	return max(frame.Min.X-box.Min.X, 0) + max(frame.Min.Y-box.Min.Y, 0) + max(box.Max.X-frame.Max.X, 0) + max(box.Max.Y-frame.Max.Y, 0)
}

// FixFrames keeps every frame and title as it stands, whatever is placed or lifted from now on.
func (s *Scene) FixFrames() { s.framesFixed = true }
