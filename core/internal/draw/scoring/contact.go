package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A contact is how close two things come.
type contact uint8

const (
	apart contact = iota
	// grazing things are apart as polylines, but may meet as the curves that those stand for.
	grazing
	meeting
)

// passesBy reports whether both ends of q lie on one side of the line through p, and out of reach.
func (p *piece) passesBy(q *piece, reach float64) bool {
	along := p.b.Sub(p.a)
	first, second, least := along.Cross(q.a.Sub(p.a)), along.Cross(q.b.Sub(p.a)), reach*reach*along.Dot(along)
	return first*second > 0 && first*first > least && second*second > least
}

// crossesPlainly reports whether two pieces cross so far from their ends, and from the boxes of their nodes, that their paths must.
func (s *Scene) crossesPlainly(p, q *piece) bool {
	margin := p.slack + q.slack + s.Clearance/1000
	straddles := func(p, q *piece) bool {
		along := p.b.Sub(p.a)
		first, second, least := along.Cross(q.shown[0].Sub(p.a)), along.Cross(q.shown[1].Sub(p.a)), margin*margin*along.Dot(along)
		return first*second < 0 && first*first > least && second*second > least
	}
	return !p.hidden && !q.hidden && straddles(p, q) && straddles(q, p)
}

// fansOut reports whether two straight pieces start from one node's centre at so wide an angle that they need no further look.
func (s *Scene) fansOut(p, q *piece) bool {
	const margin = 1.2
	if p.hidden || q.hidden || p.slack+q.slack > s.Clearance/100 {
		return false
	}
	for pEnd, v := range s.nodesAt(p) {
		for qEnd, u := range s.nodesAt(q) {
			if v >= 0 && v == u {
				centre := s.Figure.Nodes[v].Pos
				a, b := p.shown[pEnd].Sub(centre), q.shown[qEnd].Sub(centre)
				cross, room := a.Cross(b), margin*s.Clearance
				return a.Dot(b) < 0 || cross*cross > room*room*max(a.Dot(a), b.Dot(b))
			}
		}
	}
	return false
}

// nodesAt returns the node at each end of a piece, or -1 where its line goes on.
func (s *Scene) nodesAt(p *piece) [2]int32 {
	e, nodes := &s.Figure.Edges[p.line.Edge], [2]int32{-1, -1}
	if p.from == 0 {
		nodes[0] = e.Tail
	}
	if int(p.to) == len(p.line.Path)-1 {
		nodes[1] = e.Head
	}
	return nodes
}

// touch reports how two pieces touch, other than where both edges run out of the box of a node that they share.
func (s *Scene) touch(p, q *piece) contact {
	l, m := p.line, q.line
	fuzz, closest := l.fuzz+m.fuzz, apart
	other := q.bounds.Grow(q.slack)
	for i := p.from; i < p.to; i++ {
		a, b := l.Path[i], l.Path[i+1]
		reach := geom.Span(a, b).Grow(fuzz)
		if !reach.Meets(other) {
			continue
		}
		for j := q.from; j < q.to; j++ {
			c, d := m.Path[j], m.Path[j+1]
			if !reach.Meets(geom.Span(c, d)) {
				continue
			}
			s.Work += 2
			if first, last, meet := geom.Meet(a, b, c, d); meet {
				if closest = max(closest, s.contactAt(l, m, i, j, first, last)); closest == meeting {
					return meeting
				}
			}
			if fuzz > 0 && closest == apart && !s.Figure.Lenient && s.graze(l, m, i, j) {
				closest = grazing
			}
		}
	}
	return closest
}

// contactAt judges segment i of l and segment j of m, which meet from first to last. That is no
// fault at the centre of a node that they share or on their way out of its box, and a close call on its rim.
func (s *Scene) contactAt(l, m *Line, i, j int32, first, last geom.Point) contact {
	e, f := &s.Figure.Edges[l.Edge], &s.Figure.Edges[m.Edge]
	judged := meeting
	for end, v := range [2]int32{e.Tail, e.Head} {
		n := &s.Figure.Nodes[v]
		if first == n.Pos && last == n.Pos && (v == f.Tail || v == f.Head) {
			return apart
		}
		own := end == 0 && i < l.leaves || end == 1 && i >= l.enters
		other := v == f.Tail && j < m.leaves || v == f.Head && j >= m.enters
		if !own || !other || !n.Box().Holds(first) || !n.Box().Holds(last) {
			continue
		}
		if inner := geom.Around(n.Pos, n.Half.Sub(Rim(n))); !s.Figure.Clipped || inner.Holds(first) && inner.Holds(last) {
			return apart
		}
		judged = grazing
	}
	return judged
}

// Rim returns how far within its box a node's outline may be rendered, since Graphviz rounds sizes to whole points.
func Rim(n *figure.Node) geom.Point {
	const rounding = 0.6
	return geom.Pt(min(rounding, n.Half.X/8), min(rounding, n.Half.Y/8))
}

// fineSteps is how many times finer than their polylines two curves are compared, where they come close.
const fineSteps = 6

// graze reports whether the true curves along segment i of l and segment j of m may meet.
func (s *Scene) graze(l, m *Line, i, j int32) bool {
	fuzz := l.fuzz + m.fuzz
	if gap, _ := geom.Gap(l.Path[i], l.Path[i+1], m.Path[j], m.Path[j+1]); gap > fuzz {
		return false
	}
	var store [2][fineSteps + 1]geom.Point
	first, second := l.fine(store[0][:0], i), m.fine(store[1][:0], j)
	s.Work += len(first) * len(second)
	for u := 1; u < len(first); u++ {
		for w := 1; w < len(second); w++ {
			gap, at := geom.Gap(first[u-1], first[u], second[w-1], second[w])
			if gap <= fuzz/(fineSteps*fineSteps) && s.contactAt(l, m, i, j, at, at) != apart {
				return true
			}
		}
	}
	return false
}

// fine appends a closer polyline for segment i of the path.
func (l *Line) fine(points []geom.Point, i int32) []geom.Point {
	step := int(i)
	for curve := range l.Route.Pieces(l.Path[0], l.Path[len(l.Path)-1]) {
		switch {
		case l.fuzz == 0 || step == 0 && curve.Straight():
			return append(points, l.Path[i], l.Path[i+1])
		case curve.Straight():
			step--
		case step >= geom.Steps:
			step -= geom.Steps
		default:
			for k := range fineSteps + 1 {
				points = append(points, curve.At(float64(step*fineSteps+k)/(geom.Steps*fineSteps)))
			}
			return points
		}
	}
	return points
}

// passes reports how the piece touches a point.
func (p *piece) passes(at geom.Point) contact {
	const rounding = 1e-9
	l, closest := p.line, apart
	for i := p.from; i < p.to && at.Dist(geom.Nearest(at, p.a, p.b)) <= p.slack+rounding; i++ {
		if gap := at.Dist(geom.Nearest(at, l.Path[i], l.Path[i+1])); gap <= rounding {
			return meeting
		} else if gap <= l.fuzz {
			closest = grazing
		}
	}
	return closest
}

// Meetings appends the present edges that a line may touch, but for its own. It is cheaper than a score.
func (s *Scene) Meetings(edges []int32, l *Line) []int32 {
	return s.FirstMeetings(edges, l, math.MaxInt)
}

// FirstMeetings is [Scene.Meetings], but stops once it has found more than most.
func (s *Scene) FirstMeetings(edges []int32, l *Line, most int) []int32 {
	s.edgeTally.reset()
	for i, met := 0, 0; i < len(l.pieces) && met <= most; i++ {
		met += s.tallyEdges(&l.pieces[i], 0, most-met)
	}
	for _, near := range s.edgeTally.entries {
		if near.contact != apart {
			edges = append(edges, near.id)
		}
	}
	return edges
}

// NoCloser reports whether two lines touch no worse than two others of the same edges. None need be present.
func (s *Scene) NoCloser(l, m, oldL, oldM *Line) bool {
	before := s.between(oldL, oldM)
	return before == meeting || s.between(l, m) <= before
}

func (s *Scene) between(l, m *Line) contact {
	closest := apart
	for i := range l.pieces {
		p := &l.pieces[i]
		for j := range m.pieces {
			if q := &m.pieces[j]; p.bounds.Grow(p.slack + q.slack).Meets(q.bounds) {
				if closest = max(closest, s.touch(p, q)); closest == meeting {
					return meeting
				}
			}
		}
		s.Work += 1 + len(m.pieces)/4
	}
	return closest
}
