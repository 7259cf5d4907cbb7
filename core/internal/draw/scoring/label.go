package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Role says what a label names.
type Role uint8

// The roles of labels.
const (
	EdgeLabel Role = iota
	EndLabel
	Caption // of a node
	Title   // of a group
)

// An Owner is the edge, node or group that a label belongs to.
type Owner struct {
	Role  Role
	Index int32
}

func (o Owner) isEdge() bool { return o.Role <= EndLabel }

type label struct {
	box   geom.Rect
	owner Owner
}

// A labelID is a label's place in [Scene.labels] plus one, so that zero stands for none.
type labelID int32

// What labels cost, in units.
const (
	coveredCost    = 2.5 // a box or another label over one
	struckCost     = 2.4 // a line through one
	ownCaptionCost = 0.4 // an edge over the label beside its own node, which authors prefer to a kink
	mistakenCost   = 1.2 // another line about as near as its own
)

// AddLabel makes a placed label something to keep off, until the function returned is called.
func (s *Scene) AddLabel(l *figure.Label, owner Owner) (remove func()) {
	id := s.addPlaced(l, owner)
	return func() { s.removeLabel(&id) }
}

// SetLabel gives the label of the present edge e a new place, or with nil takes it out of the scene.
func (s *Scene) SetLabel(e int32, placed *figure.Label) {
	l := s.lines[e]
	s.removeLabel(&l.labelID)
	if l.Label = placed; placed != nil {
		s.Figure.Edges[e].Label, l.labelID = placed, s.addPlaced(placed, Owner{EdgeLabel, e})
	}
}

func (s *Scene) addPlaced(l *figure.Label, owner Owner) labelID {
	if l == nil || !l.Placed || owner.isEdge() && s.Faint(owner.Index) {
		return 0
	}
	return s.addLabel(geom.Around(l.Pos, l.Half), owner)
}

func (s *Scene) addLabel(box geom.Rect, owner Owner) labelID {
	if box.Min.X >= box.Max.X {
		return 0
	}
	id := int32(len(s.labels))
	if last := len(s.spareLabels) - 1; last >= 0 {
		id, s.spareLabels = s.spareLabels[last], s.spareLabels[:last]
	} else {
		s.labels, s.labelTally.slot = append(s.labels, label{}), append(s.labelTally.slot, 0)
	}
	s.labels[id] = label{box, owner}
	s.labelGrid.add(id, box.Center(), box.Center(), box.Half())
	return labelID(id + 1)
}

func (s *Scene) removeLabel(id *labelID) {
	if i := int32(*id) - 1; i >= 0 {
		box := s.labels[i].box
		s.labelGrid.remove(i, box.Center(), box.Center(), box.Half())
		*id, s.spareLabels = 0, append(s.spareLabels, i)
	}
}

func (s *Scene) labelsNear(window geom.Rect) []int32 {
	if len(s.labels) == 0 {
		return nil
	}
	return s.near(&s.labelGrid, window.Center(), window.Center(), window.Half())
}

// LabelsIn appends the boxes of the labels that meet the window.
func (s *Scene) LabelsIn(boxes []geom.Rect, window geom.Rect) []geom.Rect {
	for _, id := range s.labelsNear(window) {
		if s.labels[id].box.Meets(window) {
			boxes = append(boxes, s.labels[id].box)
		}
	}
	return boxes
}

// covering scores a label and a box that overlap.
func (s *Scene) covering(label, other geom.Rect) Score {
	shared, own := label.Intersect(other).Half(), label.Half()
	return Score{Wrongs: 1, Cost: coveredCost * s.Unit * (0.4 + shared.X*shared.Y/(own.X*own.Y))}
}

// labelsCovered scores a body against the present labels, but for the titles of group g and those around it.
func (s *Scene) labelsCovered(n *body, g int32) (score Score) {
	for _, id := range s.labelsNear(n.box) {
		l := &s.labels[id]
		if !n.covers(l.box, s.hairline()) || l.owner.Role == Title && s.Figure.InGroup(g, l.owner.Index) {
			continue
		}
		if score = score.Plus(s.covering(l.box, n.box)); l.owner.isEdge() {
			s.Culprits.Edges = append(s.Culprits.Edges, l.owner.Index)
		}
	}
	return score
}

// tallyLabel notes how near a piece comes to a label.
func (s *Scene) tallyLabel(t *tally, id int32, box geom.Rect, p *piece) {
	if s.Work++; p.bounds.Meets(box.Grow(s.Clearance)) && !beside(box, p.a, p.b, s.Clearance) {
		near := t.of(id)
		near.gap = min(near.gap, box.Gap(p.a, p.b))
	}
}

// passingCost prices the line of edge e at some distance from a label.
func (s *Scene) passingCost(owner Owner, e int32, gap float64) float64 {
	edge := &s.Figure.Edges[e]
	switch {
	case gap <= 0 && owner.Role == Caption && (owner.Index == edge.Tail || owner.Index == edge.Head):
		return ownCaptionCost * s.Unit
	case gap <= 0:
		return struckCost * s.Unit
	case owner.isEdge() && owner.Index != e:
		return mistakenCost * s.Unit * max(1-gap/s.Clearance, 0)
	}
	return 0
}

// labelsPassed prices a line by the present labels that it strikes or comes near.
func (s *Scene) labelsPassed(l *Line) (cost float64) {
	if len(s.labels) == 0 || l.faint {
		return 0
	}
	s.labelTally.reset()
	for i := range l.pieces {
		p := &l.pieces[i]
		for _, id := range s.near(&s.labelGrid, p.a, p.b, geom.Pt(s.Clearance, s.Clearance)) {
			s.tallyLabel(&s.labelTally, id, s.labels[id].box, p)
		}
	}
	for _, near := range s.labelTally.entries {
		cost += s.passingCost(s.labels[near.id].owner, l.Edge, near.gap)
	}
	return cost
}

// LabelScore scores an absent label, if it had this box, against the present nodes, labels and edges.
func (s *Scene) LabelScore(box geom.Rect, owner Owner) Score {
	score := s.labelsCovered(&body{box: box}, figure.NoGroup)
	for _, v := range s.near(&s.nodeGrid, box.Center(), box.Center(), box.Half()) {
		if n := &s.bodies[v]; n.covers(box, s.hairline()) {
			score, s.Culprits.Nodes = score.Plus(s.covering(box, n.box)), append(s.Culprits.Nodes, v)
		}
	}
	s.edgeTally.reset()
	for _, id := range s.near(&s.pieceGrid, box.Center(), box.Center(), box.Grow(s.Clearance).Half()) {
		if p := s.pieces[id]; !p.line.faint {
			s.tallyLabel(&s.edgeTally, p.line.Edge, box, p)
		}
	}
	for _, near := range s.edgeTally.entries {
		score.Cost += s.passingCost(owner, near.id, near.gap)
	}
	return score
}

// covers reports whether a body overlaps a box by more than a margin. The corners of a round one are empty.
func (n *body) covers(box geom.Rect, margin float64) bool {
	if n.kind != solid || overlap(n.box, box) <= margin {
		return false
	}
	const outOfTheCorner = 1.15 // ellipses, since text reaches beyond the largest box within one
	off := box.Clamp(n.pos).Sub(n.pos)
	return !n.round || math.Hypot(off.X/n.half.X, off.Y/n.half.Y) < outOfTheCorner
}

// LabelCost returns what it would cost to put a label that belongs to nothing in the box.
func (s *Scene) LabelCost(box geom.Rect) float64 { return s.LabelScore(box, Owner{Title, -1}).Cost }
