package sat

import (
	"math"
	"slices"
)

// farJump is the number of levels beyond which a backjump undoes one level only.
const farJump = 100

// resolve learns a clause from a conflict and backtracks to where that clause
// forces a literal. It returns the lowest level that the clause involves.
func (s *Solver) resolve(conflict []Lit, origin int32) int32 {
	level := s.topLevel(conflict)
	if level == 0 {
		s.refute(conflict, origin)
		return 0
	}
	s.conflicts++
	entry := s.proof.begin()
	s.analyse(conflict, origin, level)
	s.shorten()
	for _, l := range s.marked {
		s.vars[l.Var()].seen = false
		s.proof.useVariable(l.Var())
	}
	s.agenda.decay()

	learnt := s.learnt
	slices.SortFunc(learnt[1:], func(a, b Lit) int { return int(s.vars[b.Var()].level - s.vars[a.Var()].level) })
	glue, lowest := int32(1), level
	for _, l := range learnt[1:] {
		if at := s.vars[l.Var()].level; at != lowest {
			glue, lowest = glue+1, at
		}
	}
	forcedAt := s.topLevel(learnt[1:])
	if level-forcedAt > farJump {
		s.backtrack(level - 1)
	} else {
		s.backtrack(forcedAt)
	}
	s.assign(learnt[0], forcedAt, s.clauses.add(learnt, glue, s.proof.end(entry)))
	s.meter.Spend(50 + 6*len(s.marked))
	return lowest
}

// analyse resolves the conflict back to the first unique implication point of
// its level, whose negation becomes the first literal of s.learnt.
func (s *Solver) analyse(lits []Lit, origin, level int32) {
	s.learnt, s.marked = append(s.learnt[:0], True), s.marked[:0]
	open, at := 0, len(s.trail)
	if int(level) < len(s.levels) {
		s.meter.Spend((at - int(s.levels[level])) / 4)
	}
	for {
		s.proof.useClause(origin)
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.seen {
				continue
			}
			v.seen, s.marked = true, append(s.marked, l)
			if v.level == 0 {
				continue
			}
			s.agenda.bump(l.Var())
			if v.level == level {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		var v *variable
		for v == nil || !v.seen || v.level != level {
			at--
			v = &s.vars[s.trail[at].Var()]
		}
		if open--; open == 0 {
			s.learnt[0] = s.trail[at].Not()
			return
		}
		lits, origin = s.clauses.lits(v.reason), s.clauses.origin(v.reason)
	}
}

// shorten drops the literals of s.learnt that the others imply.
func (s *Solver) shorten() {
	const depth = 3
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.implied(l, depth) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
}

// implied reports whether the marked literals force the value of l, within
// depth reasons.
func (s *Solver) implied(l Lit, depth int) bool {
	reason := s.vars[l.Var()].reason
	if reason == noClause || depth == 0 {
		return false
	}
	for _, k := range s.clauses.lits(reason) {
		v := &s.vars[k.Var()]
		if v.seen || k.Var() == l.Var() {
			continue
		}
		if v.level > 0 && !s.implied(k, depth-1) {
			return false
		}
		v.seen, s.marked = true, append(s.marked, k)
	}
	s.proof.useClause(s.clauses.origin(reason))
	return true
}

// restarts follows Luby's sequence, by Knuth's reluctant doubling.
type restarts struct {
	u, v, conflicts int
	lowest          int32 // of the levels in conflicts since the last restart
}

const restartUnit = 64 // conflicts

func newRestarts() restarts { return restarts{u: 1, v: 1, lowest: math.MaxInt32} }

func (r *restarts) note(level int32) { r.conflicts, r.lowest = r.conflicts+1, min(r.lowest, level) }

func (r *restarts) due() bool { return r.conflicts >= r.v*restartUnit }

// take begins the next run and returns the level to go back to.
func (r *restarts) take() int32 {
	level := r.lowest - 1
	if r.u&-r.u == r.v {
		r.u, r.v = r.u+1, 1
	} else {
		r.v *= 2
	}
	r.conflicts, r.lowest = 0, math.MaxInt32
	return level
}
