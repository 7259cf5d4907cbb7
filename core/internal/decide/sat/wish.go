package sat

import "math"

// Wish asks that l hold if it can. Wishes are decided before all else, those
// made since the last Solve first. The first wish for a variable stands.
//
// This is what keeps a growing formula near its guess: the newest variables lie
// at the rim of the part that is written, and without them a solver would push
// its trouble out over that rim.
func (s *Solver) Wish(l Lit) {
	if v := &s.vars[l.Var()]; v.wish == noWish && l > False {
		v.wish = l
	}
}

// What a variable has in place of a wished literal.
const (
	noWish    = True
	withdrawn = False
)

// nextWish returns the first wish that is still open, and withdraws those that
// it finds refuted on the way.
func (s *Solver) nextWish() (Lit, bool) {
	for a := &s.agenda; a.cursor < a.wishes; a.cursor++ {
		switch wish := s.vars[a.queue[a.cursor]].wish; {
		case wish == withdrawn || s.holds[wish]:
		case s.holds[wish.Not()]:
			s.withdraw(wish)
		default:
			return wish, true
		}
	}
	return True, false
}

// withdraw gives up a refuted wish and all that led to its refutation. They
// cannot all be right, and which is wrong is left to the search.
func (s *Solver) withdraw(wish Lit) {
	s.marked = append(s.marked[:0], wish)
	s.vars[wish.Var()].seen = true
	for i := 0; i < len(s.marked); i++ {
		v := &s.vars[s.marked[i].Var()]
		if v.level == 0 {
			continue
		}
		if v.wish > withdrawn {
			v.wish, v.turn = withdrawn, math.MaxInt32 // it leaves the queue for the heap
			s.agenda.bump(s.marked[i].Var())
		}
		if v.reason == noClause {
			continue
		}
		for _, l := range s.clauses.lits(v.reason) {
			if u := &s.vars[l.Var()]; !u.seen {
				u.seen, s.marked = true, append(s.marked, l)
			}
		}
	}
	for _, l := range s.marked {
		s.vars[l.Var()].seen = false
	}
	s.meter.Spend(4 * len(s.marked))
}
