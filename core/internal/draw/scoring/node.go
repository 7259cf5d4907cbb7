package scoring

import "github.com/upe/upe/core/internal/geom"

// What a node costs on a backdrop, in units. A backdrop means something, so a node goes onto one only to be with its neighbours.
const backdropCost, straddlingCost = 1.2, 4.0

// NodeScore scores the absent node v, if it stood at p, against the present nodes, edges, labels and frames.
func (s *Scene) NodeScore(v int32, p geom.Point) Score {
	s.Culprits = Culprits{s.Culprits.Nodes[:0], s.Culprits.Edges[:0]}
	n := s.bodyAt(v, p)
	score := s.crowding(&n)
	s.edgeTally.reset()
	reach := n.box.Grow(s.Clearance)
	for _, id := range s.near(&s.pieceGrid, p, p, reach.Half()) {
		q := s.pieces[id]
		if !reach.Meets(q.bounds) || beside(n.box, q.a, q.b, s.Clearance) {
			continue
		}
		if e := &s.Figure.Edges[q.line.Edge]; e.Tail != v && e.Head != v {
			s.tallyPass(s.edgeTally.of(q.line.Edge), &n, q)
		}
	}
	for _, near := range s.edgeTally.entries {
		pass := s.passScore(near, &n, s.lines[near.id])
		if score = score.Plus(pass); !pass.Clean() {
			s.Culprits.Edges = append(s.Culprits.Edges, near.id)
		}
	}
	score = score.Plus(s.labelsCovered(&n, s.Figure.Nodes[v].Group))
	if len(s.frames) > 0 {
		score = score.Plus(s.frameScore(v, n.box))
	}
	return score
}

func (s *Scene) crowding(n *body) (score Score) {
	for _, u := range s.near(&s.nodeGrid, n.pos, n.pos, n.half.Add(geom.Pt(s.NodeGap, s.NodeGap))) {
		other, was := &s.bodies[u], score
		if n.kind != backdrop && other.kind != backdrop {
			gap := -overlap(n.box, other.box)
			if score.Cost += crowdingCost * s.Unit * shortfall(gap, s.NodeGap); gap < -s.hairline() {
				score.Tight++
				score.Cost -= 2 * gap
			}
		} else if overlap(n.box, other.box) > 0 {
			both := n.box.Union(other.box)
			if score.Cost += backdropCost * s.Unit; both != n.box && both != other.box {
				score.Cost += straddlingCost * s.Unit
			}
		}
		if other.pos == n.pos {
			score.Breaks++
		}
		if !score.NoWorseThan(was) {
			s.Culprits.Nodes = append(s.Culprits.Nodes, u)
		}
	}
	return score
}
