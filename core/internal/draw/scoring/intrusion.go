package scoring

import (
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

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
			reach := joining.Union(before).Grow(s.Clearance)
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

// approach scores a box that grows toward another, which should stay outside it. A frame that is
// as wide as its title also moves as its content grows, so it may get clear of something, and the score is then negative.
func (s *Scene) approach(other, old, grown geom.Rect) (score Score) {
	if other.Empty() || !other.Meets(grown.Union(old).Grow(s.Clearance)) {
		return score
	}
	now, was := -overlap(other, grown), s.Clearance
	if !old.Empty() {
		was = -overlap(other, old)
	}
	if now < 0 && was >= 0 {
		score.Wrongs, score.Cost = 1, -now/2
	} else if now >= 0 && was < 0 {
		score.Wrongs, score.Cost = -1, was/2
	}
	score.Cost += nearingCost * s.Unit * (shortfall(now, s.Clearance) - shortfall(was, s.Clearance))
	return score
}

// strangers scores the nodes outside group g that its frame would grow toward.
func (s *Scene) strangers(g int32, old, grown geom.Rect) (score Score) {
	reach := grown.Union(old).Grow(s.Clearance)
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
