package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Score says how bad something is.
type Score struct {
	// Breaks make a drawing invalid: crossings, backward edges and broken ranks.
	Breaks int
	// Grazes are close calls: a curve that may touch something, or a rise of less than a hair.
	Grazes int
	// Tight counts overlapping boxes and edges through boxes.
	Tight int
	// Cost is all that is a matter of taste, as a length.
	Cost float64
}

// Plus returns the sum of two scores.
func (a Score) Plus(b Score) Score {
	return Score{a.Breaks + b.Breaks, a.Grazes + b.Grazes, a.Tight + b.Tight, a.Cost + b.Cost}
}

// Known is false for the infinite score of what there was no time to look at.
func (a Score) Known() bool { return !math.IsInf(a.Cost, 1) }

// NoWorseThan reports whether a has no more breaks, grazes or tight spots than b, whatever it costs.
func (a Score) NoWorseThan(b Score) bool {
	return a.Breaks <= b.Breaks && a.Grazes <= b.Grazes && a.Tight <= b.Tight
}

// Clean reports whether there is no break, graze or tight spot.
func (a Score) Clean() bool { return a.Breaks == 0 && a.Grazes == 0 && a.Tight == 0 }

// What each flaw costs at its worst, in multiples of [Spacing.Unit].
const (
	huggingCost    = 1.2 // two edges closer than the clearance
	mergingCost    = 6.0 // two edges that look like one
	sharpCost      = 2.0 // a crossing at a sharp angle
	brushingCost   = 1.0 // an edge closer to a box than the clearance
	cornerCost     = 5.0 // an edge over the corner of a box
	crowdingCost   = 2.5 // two boxes closer than the node gap
	labelCost      = 2.5 // a box over a label; an edge over one costs half
	ownCaptionCost = 0.4 // an edge over the label beside its own node, which authors prefer to a kink
	misorderCost   = 2.0 // two edges against a wished order
	overlapMargin  = 0.01
)

// shortfall grows from 0 to 1 as a gap shrinks from what is wanted to nothing.
func shortfall(gap, wanted float64) float64 {
	if gap >= wanted {
		return 0
	}
	lack := 1 - max(gap, 0)/wanted
	return lack * lack
}

// LineScore scores the line of an absent edge by its direction, its order at
// its ends and its contacts. Its length and shape are left to the caller.
func (s *Scene) LineScore(l *Line) Score {
	score := s.Contacts(l)
	if s.Figure.Edges[l.Edge].Loop() {
		return score
	} else if !figure.Rising(l.Path) || l.Path[len(l.Path)-1].Y-l.Path[0].Y < s.Hair() {
		return score.Plus(Score{Breaks: 1})
	}
	for i := 1; i < len(l.Path); i++ {
		if l.Path[i].Y-l.Path[i-1].Y < s.Hair() {
			score.Grazes++
		}
	}
	return score.Plus(s.orderScore(l))
}

// Contacts scores a line against the present edges, nodes and labels.
func (s *Scene) Contacts(l *Line) Score {
	s.Culprits = Culprits{s.Culprits.Nodes[:0], s.Culprits.Edges[:0]}
	s.edgeTally.reset()
	s.nodeTally.reset()
	var score Score
	for i := range l.pieces {
		p := &l.pieces[i]
		s.tallyEdges(p)
		s.tallyNodes(p)
		score.Cost += s.labelsUnder(p) + s.sidesFollowed(p)
	}
	for _, near := range s.edgeTally.entries {
		switch near.contact {
		case grazing:
			score.Grazes++
			s.Culprits.Edges = append(s.Culprits.Edges, near.id)
		case meeting:
			score.Breaks++
			score.Cost += sharpCost * s.Unit * math.Pow(near.sharpness, 6)
			s.Culprits.Edges = append(s.Culprits.Edges, near.id)
			if near.sharpness > 0.9999 {
				score.Cost += 4 * mergingCost * s.Unit
			}
		default:
			score.Cost += s.Unit * (huggingCost*shortfall(near.gap, s.Clearance) + mergingCost*shortfall(near.gap, s.Clearance/5))
			if near.gap < s.Clearance/2 {
				s.Culprits.Edges = append(s.Culprits.Edges, near.id)
			}
		}
	}
	for _, near := range s.nodeTally.entries {
		pass := s.passScore(near)
		if score = score.Plus(pass); !pass.Clean() {
			s.Culprits.Nodes = append(s.Culprits.Nodes, near.id)
		}
	}
	return score
}

func (s *Scene) tallyEdges(p *piece) {
	reach := s.Clearance + p.slack
	bounds := p.bounds.Grow(reach)
	for _, id := range s.near(&s.pieceGrid, p.a, p.b, geom.Pt(reach, reach)) {
		q := s.pieces[id]
		if !bounds.Meets(q.bounds) || s.fansOut(p, q) {
			continue
		}
		s.Work += 3
		gap, _ := geom.Gap(p.a, p.b, q.a, q.b)
		if gap > reach+q.slack {
			continue
		}
		near := s.edgeTally.of(q.line.Edge)
		if near.contact == meeting {
			continue
		}
		if gap <= p.slack+q.slack+s.Clearance/1000 {
			near.contact = max(near.contact, s.touch(p, q))
		}
		if near.contact == meeting {
			along, other := p.b.Sub(p.a), q.b.Sub(q.a)
			near.sharpness = math.Abs(along.Dot(other)) / max(along.Len()*other.Len(), math.SmallestNonzeroFloat64)
		} else if !p.hidden && !q.hidden {
			gap, _ = geom.Gap(p.shown[0], p.shown[1], q.shown[0], q.shown[1])
			near.gap = min(near.gap, gap)
		}
	}
}

func (s *Scene) tallyNodes(p *piece) {
	e, bounds := &s.Figure.Edges[p.line.Edge], p.bounds.Grow(s.Clearance)
	for _, v := range s.near(&s.nodeGrid, p.a, p.b, geom.Pt(s.Clearance, s.Clearance)) {
		if n := &s.Figure.Nodes[v]; v != e.Tail && v != e.Head && bounds.Meets(n.Box()) {
			s.tallyPass(s.nodeTally.of(v), n, p)
		}
	}
}

func (s *Scene) tallyPass(near *approach, n *figure.Node, p *piece) {
	s.Work += 4
	gap := gapTo(n, p.a, p.b)
	near.gap = min(near.gap, gap)
	if gap <= p.slack+s.Clearance/1000 {
		near.contact = max(near.contact, p.passes(n.Pos))
	}
}

// passScore scores an edge that comes near a node.
func (s *Scene) passScore(near approach) Score {
	score := Score{Cost: brushingCost * s.Unit * shortfall(near.gap, s.Clearance)}
	if near.gap <= 0 {
		score.Cost += cornerCost*s.Unit - 2*near.gap
	}
	if near.gap < 0 {
		score.Tight++
	}
	switch near.contact {
	case grazing:
		score.Grazes++
	case meeting:
		score.Breaks++
	}
	return score
}

func (s *Scene) labelsUnder(p *piece) float64 {
	if len(s.labels) == 0 {
		return 0
	}
	e, cost := &s.Figure.Edges[p.line.Edge], 0.0
	for _, id := range s.near(&s.labelGrid, p.a, p.b, geom.Point{}) {
		if _, _, ok := s.labels[id].Cut(p.a, p.b); !ok {
			continue
		}
		if s.captions(id, e.Tail) || s.captions(id, e.Head) {
			cost += ownCaptionCost * s.Unit
		} else {
			cost += labelCost / 2 * s.Unit
		}
	}
	return cost
}

// captions reports whether a label is the one beside node v.
func (s *Scene) captions(label, v int32) bool {
	l := s.Figure.Nodes[v].Outside
	return l != nil && s.labels[label] == geom.Around(l.Pos, l.Half)
}

// orderScore compares a rising line with the others at its ends, by their ranks and by the nodes' wishes.
func (s *Scene) orderScore(l *Line) Score {
	var score Score
	e := &s.Figure.Edges[l.Edge]
	fan := func(v int32, wished bool, end func(*figure.Edge) (node, rank int32)) {
		if _, rank := end(e); rank == figure.NoRank && !wished {
			return
		}
		for _, other := range s.Incidence.At(v) {
			_, rank := end(e)
			node, otherRank := end(&s.Figure.Edges[other])
			if node != v || s.lines[other] == nil {
				continue
			}
			s.Work += 2
			offset := offsetBetween(l, s.lines[other])
			if rank != figure.NoRank && otherRank != figure.NoRank && rank != otherRank {
				if offset != 0 && (offset < 0) != (rank < otherRank) {
					score.Breaks++
					s.Culprits.Edges = append(s.Culprits.Edges, other)
				}
			} else if wished && offset != 0 && (offset < 0) != (l.Edge < other) {
				score.Cost += misorderCost * s.Unit
			}
		}
	}
	fan(e.Tail, s.Figure.Nodes[e.Tail].OrderedOut, func(e *figure.Edge) (int32, int32) { return e.Tail, e.OutRank })
	fan(e.Head, s.Figure.Nodes[e.Head].OrderedIn, func(e *figure.Edge) (int32, int32) { return e.Head, e.InRank })
	return score
}

// offsetBetween returns how far right of m the line l runs, in the middle of the heights they share, or zero.
func offsetBetween(l, m *Line) float64 {
	y := (max(l.Path[0].Y, m.Path[0].Y) + min(l.Path[len(l.Path)-1].Y, m.Path[len(m.Path)-1].Y)) / 2
	if offset := l.xAt(y) - m.xAt(y); !math.IsNaN(offset) {
		return offset
	}
	return 0
}

// NodeScore scores the absent node v, if it stood at p, against the present nodes, edges and labels.
func (s *Scene) NodeScore(v int32, p geom.Point) Score {
	s.Culprits = Culprits{s.Culprits.Nodes[:0], s.Culprits.Edges[:0]}
	n := s.Figure.Nodes[v]
	n.Pos = p
	score := s.crowding(&n)
	s.edgeTally.reset()
	reach := n.Box().Grow(s.Clearance)
	for _, id := range s.near(&s.pieceGrid, p, p, reach.Half()) {
		q := s.pieces[id]
		if e := &s.Figure.Edges[q.line.Edge]; reach.Meets(q.bounds) && e.Tail != v && e.Head != v {
			s.tallyPass(s.edgeTally.of(q.line.Edge), &n, q)
		}
	}
	for _, near := range s.edgeTally.entries {
		pass := s.passScore(near)
		if score = score.Plus(pass); !pass.Clean() {
			s.Culprits.Edges = append(s.Culprits.Edges, near.id)
		}
	}
	var store [4]geom.Rect
	score.Cost += labelCost * s.Unit * float64(len(s.LabelsIn(store[:0], n.Box())))
	return score
}

func (s *Scene) crowding(n *figure.Node) Score {
	var score Score
	box := n.Box()
	for _, u := range s.near(&s.nodeGrid, n.Pos, n.Pos, n.Half.Add(geom.Pt(s.NodeGap, s.NodeGap))) {
		other := &s.Figure.Nodes[u]
		room := box.Apart(other.Box())
		gap := max(room.X, room.Y)
		score.Cost += crowdingCost * s.Unit * shortfall(gap, s.NodeGap)
		overlaps := gap < -overlapMargin*s.Clearance
		if overlaps {
			score.Tight++
			score.Cost -= 2 * gap
		}
		if other.Pos == n.Pos {
			score.Breaks++
		}
		if overlaps || other.Pos == n.Pos {
			s.Culprits.Nodes = append(s.Culprits.Nodes, u)
		}
	}
	return score
}
