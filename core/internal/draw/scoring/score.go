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
	// Wrongs make a picture false or hide a part of it: a stranger in a frame, a node off its row, a covered label, a missed port.
	Wrongs int
	// Cost is all that is a matter of taste, as a length.
	Cost float64
}

// Plus returns the sum of two scores.
func (a Score) Plus(b Score) Score {
	return Score{a.Breaks + b.Breaks, a.Grazes + b.Grazes, a.Tight + b.Tight, a.Wrongs + b.Wrongs, a.Cost + b.Cost}
}

// Known is false for the infinite score of what there was no time to look at.
func (a Score) Known() bool { return !math.IsInf(a.Cost, 1) }

// NoWorseThan reports whether a has no more breaks, grazes, tight spots or wrongs than b, whatever it costs.
func (a Score) NoWorseThan(b Score) bool {
	return a.Breaks <= b.Breaks && a.Grazes <= b.Grazes && a.Tight <= b.Tight && a.Wrongs <= b.Wrongs
}

// Clean reports whether there is no break, graze, tight spot or wrong.
func (a Score) Clean() bool { return a.Breaks == 0 && a.Grazes == 0 && a.Fits() }

// Fits reports whether there is no tight spot or wrong.
func (a Score) Fits() bool { return a.Tight == 0 && a.Wrongs <= 0 }

// What each flaw costs at its worst, in multiples of [Spacing.Unit].
const (
	huggingCost  = 1.2 // two edges closer than the clearance
	mergingCost  = 6.0 // two edges that look like one
	sharpCost    = 2.0 // a crossing at a sharp angle
	brushingCost = 1.0 // an edge closer to a box than the clearance
	cornerCost   = 5.0 // an edge over the corner of a box
	crowdingCost = 2.5 // two boxes closer than the node gap
	faintCost    = 0.5 // an edge through a box, where that is no fault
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
// its ends and its contacts. Its length, shape and label are left to the caller.
func (s *Scene) LineScore(l *Line) Score { return s.Contacts(l).Plus(s.CourseScore(l)) }

// CourseScore is the part of [Scene.LineScore] that is for direction and order.
func (s *Scene) CourseScore(l *Line) (score Score) {
	e := &s.Figure.Edges[l.Edge]
	rising, excused := figure.Rising(l.Path) && l.Path[len(l.Path)-1].Y-l.Path[0].Y >= s.Hair(), s.Figure.MayTurn(e)
	if e.Loop() || !rising && excused {
		return score
	} else if !rising {
		return Score{Breaks: 1}
	}
	for i := 1; i < len(l.Path) && !excused; i++ {
		if l.Path[i].Y-l.Path[i-1].Y < s.Hair() {
			score.Grazes++
		}
	}
	return score.Plus(s.orderScore(l))
}

// BoxScore scores a line against the present nodes, its own among them, and the labels and the sides of frames.
func (s *Scene) BoxScore(l *Line) Score {
	s.Culprits = Culprits{s.Culprits.Nodes[:0], s.Culprits.Edges[:0]}
	s.nodeTally.reset()
	score := Score{Wrongs: s.returns(l), Cost: s.labelsPassed(l)}
	for i := range l.pieces {
		s.tallyNodes(&l.pieces[i])
		score.Cost += s.sidesFollowed(&l.pieces[i])
	}
	for _, near := range s.nodeTally.entries {
		pass := s.passScore(near, &s.bodies[near.id], l)
		if score = score.Plus(pass); !pass.Clean() {
			s.Culprits.Nodes = append(s.Culprits.Nodes, near.id)
		}
	}
	return score
}

// returns counts the ends of a line whose node it enters again, after it has left its box.
func (s *Scene) returns(l *Line) (count int) {
	e := &s.Figure.Edges[l.Edge]
	if len(l.Path) < 3 || e.Loop() || l.faint {
		return 0
	}
	enters := func(v int32, path []geom.Point) bool {
		inner := s.bodies[v]
		inner.half = s.Figure.Nodes[v].Half.Scale(0.92)
		inner.box = geom.Around(inner.pos, inner.half)
		for i := 1; i < len(path) && inner.kind == solid; i++ {
			if a, b := path[i-1], path[i]; inner.box.Meets(geom.Span(a, b)) && inner.gapTo(a, b) <= 0 {
				return true
			}
		}
		return false
	}
	if enters(e.Tail, l.Path[l.leaves:]) {
		count++
	}
	if enters(e.Head, l.Path[:l.enters+1]) {
		count++
	}
	return count
}

// Contacts scores a line against all that is present.
func (s *Scene) Contacts(l *Line) Score { return s.BoxScore(l).Plus(s.EdgeScore(l, math.MaxInt)) }

// EdgeScore scores a line against the present edges. It stops looking once it has found more than mostBreaks.
func (s *Scene) EdgeScore(l *Line, mostBreaks int) (score Score) {
	s.edgeTally.reset()
	for i, met := 0, 0; i < len(l.pieces) && met <= mostBreaks; i++ {
		met += s.tallyEdges(&l.pieces[i], s.Clearance, mostBreaks-met)
	}
	for _, near := range s.edgeTally.entries {
		switch near.contact {
		case grazing:
			score.Grazes++
			s.Culprits.Edges = append(s.Culprits.Edges, near.id)
		case meeting:
			score.Breaks++
			cube := near.sharpness * near.sharpness * near.sharpness
			score.Cost += sharpCost * s.Unit * cube * cube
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
	return score
}

// tallyEdges notes the edges that a piece touches, or comes within some distance of.
// It returns how many more it meets, and stops when those are more than most.
func (s *Scene) tallyEdges(p *piece, within float64, most int) (met int) {
	if p.line.faint {
		return 0
	}
	reach := max(within, s.mostSlack+s.Clearance/1000) + p.slack
	bounds := p.bounds.Grow(reach)
	for _, id := range s.near(&s.pieceGrid, p.a, p.b, geom.Pt(reach, reach)) {
		q := s.pieces[id]
		if !bounds.Meets(q.bounds) || q.line.faint || q.line.Edge == p.line.Edge || p.passesBy(q, reach) || s.fansOut(p, q) {
			continue
		}
		s.Work += 3
		gap, _ := geom.Gap(p.a, p.b, q.a, q.b)
		if gap > reach {
			continue
		}
		near := s.edgeTally.of(q.line.Edge)
		if near.contact == meeting {
			continue
		}
		if gap == 0 && s.crossesPlainly(p, q) {
			near.contact = meeting
		} else if gap <= p.slack+q.slack+s.Clearance/1000 {
			near.contact = max(near.contact, s.touch(p, q))
		}
		if near.contact == meeting {
			along, other := p.b.Sub(p.a), q.b.Sub(q.a)
			near.sharpness = math.Abs(along.Dot(other)) / max(along.Len()*other.Len(), math.SmallestNonzeroFloat64)
			if met++; met > most {
				break
			}
		} else if within > 0 && !p.hidden && !q.hidden {
			if p.trimmed || q.trimmed {
				gap, _ = geom.Gap(p.shown[0], p.shown[1], q.shown[0], q.shown[1])
			}
			near.gap = min(near.gap, gap)
		}
	}
	return met
}

func (s *Scene) tallyNodes(p *piece) {
	e, bounds := &s.Figure.Edges[p.line.Edge], p.bounds.Grow(s.Clearance)
	for _, v := range s.near(&s.nodeGrid, p.a, p.b, geom.Pt(s.Clearance, s.Clearance)) {
		if n := &s.bodies[v]; v != e.Tail && v != e.Head && bounds.Meets(n.box) && !beside(n.box, p.a, p.b, s.Clearance) {
			s.tallyPass(s.nodeTally.of(v), n, p)
		}
	}
}

func (s *Scene) tallyPass(near *approach, n *body, p *piece) {
	s.Work += 4
	gap := n.gapTo(p.a, p.b)
	near.gap = min(near.gap, gap)
	if gap == 0 && n.square && !near.hides {
		_, _, near.hides = n.box.Grow(-s.Clearance/4).Cut(p.a, p.b)
	}
	if gap <= p.slack+s.Clearance/1000 {
		near.contact = max(near.contact, p.passes(n.pos))
	}
}

// passScore scores an edge that comes near a node.
func (s *Scene) passScore(near approach, n *body, l *Line) (score Score) {
	switch {
	case n.kind != solid:
		if near.gap < 0 {
			score.Cost = faintCost * s.Unit
		}
	case l.faint: // it is no fault, but would be one as soon as the edge is made visible
		if near.gap <= 0 {
			score.Cost = cornerCost * s.Unit
		}
	default:
		if score.Cost = brushingCost * s.Unit * shortfall(near.gap, s.Clearance); near.gap <= 0 {
			score.Cost += cornerCost*s.Unit - 2*near.gap
		}
		if near.gap < 0 {
			score.Tight++
		} else if near.hides && s.Figure.Lenient {
			score.Wrongs++
		}
	}
	switch near.contact {
	case grazing:
		score.Grazes++
	case meeting:
		score.Breaks++
	}
	return score
}
