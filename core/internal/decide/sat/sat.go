// Package sat is a small conflict-driven clause-learning solver whose variables
// may stand for "a comes before b" in an order of nodes. It keeps those choices
// acyclic by itself, so that no transitivity clause is ever written.
//
// Variables and clauses may be added between calls of Solve. Formulas made of
// many loosely tied regions are the expected input: far backjumps are
// chronological (Nadel and Ryvchin, "Chronological Backtracking", SAT 2018) and
// restarts undo only the levels that recent conflicts touched, so that trouble
// in one region does not cost the work done on the others.
package sat

// A Lit is a variable or its negation.
type Lit int32

// The constants are the two literals of variable 0.
const (
	True Lit = iota
	False
)

// Not returns the negation.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the number of the variable. They count up from 1.
func (l Lit) Var() int32 { return int32(l >> 1) }

// Status is the answer of Solve.
type Status uint8

// The answers. Unknown means that the meter or the memory ran out.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

type variable struct {
	level  int32
	reason clause
	pair   int32 // the first of its pairs in the order, or none
	turn   int32 // its place in the agenda
	wish   Lit   // the literal to try first, noWish or withdrawn
	seen   bool
}

const none = -1

// A Solver holds a formula and what it has learnt about it.
type Solver struct {
	meter    *Meter
	maxBytes int
	vars     []variable
	holds    []bool // by literal
	clauses  store
	order    order
	agenda   agenda
	proof    proof

	trail            []Lit
	levels           []int32 // where each decision stands on the trail
	watched, ordered int     // how much of the trail the clauses, and the order, have seen
	refuted          bool

	conflicts, nextReduce int
	learnt, marked        []Lit
}

// New returns a solver for an order of the nodes in start. The fixed arcs always
// hold, and start must list the nodes in an order that obeys them. The solver
// departs from that order only where it has to.
func New(meter *Meter, maxBytes int, start []int32, fixed *Graph) *Solver {
	s := &Solver{meter: meter, maxBytes: maxBytes, order: newOrder(start, fixed), nextReduce: firstReduce}
	s.clauses.words = make([]Lit, 1, 256)
	s.proof.log = make([]int32, 1)
	s.assign(s.NewVar(0), 0, noClause)
	return s
}

// NewVar returns a new variable. Until conflicts point elsewhere, variables are
// decided by ascending stage, so those of one region should have stages close
// together.
func (s *Solver) NewVar(stage int32) Lit {
	s.vars = append(s.vars, variable{pair: none})
	s.holds = append(s.holds, false, false)
	s.clauses.watch = append(s.clauses.watch, noClause, noClause)
	s.agenda.add(stage)
	return Lit(2 * (len(s.vars) - 1))
}

// Tie makes l mean that node a comes before node b, and its negation that b
// comes before a. A literal may be tied to many pairs.
func (s *Solver) Tie(l Lit, a, b int32) {
	if l&1 == 1 {
		a, b = b, a
	}
	v := &s.vars[l.Var()]
	s.order.pairs = append(s.order.pairs, pair{a, b, v.pair})
	v.pair = int32(len(s.order.pairs) - 1)
}

// Add requires one of the literals to hold.
func (s *Solver) Add(lits ...Lit) {
	s.backtrack(0)
	kept := s.learnt[:0]
next:
	for _, l := range lits {
		for _, k := range kept {
			if k == l {
				continue next
			} else if k == l.Not() {
				return
			}
		}
		if s.holds[l] {
			return
		} else if l != False {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
	switch {
	case len(kept) > 1:
		s.clauses.add(kept, 0, 0)
	case len(kept) == 1 && !s.holds[kept[0].Not()]:
		s.assign(kept[0], 0, s.clauses.add(kept, 0, 0))
	default:
		s.refute(kept, 0)
	}
}

// Holds reports whether l is true in the solution just found.
func (s *Solver) Holds(l Lit) bool { return s.holds[l] }

// Places returns the place of each node in an order that fits the last
// solution. It is valid until the next Solve.
func (s *Solver) Places() []int32 { return s.order.place }

// Bytes returns about how much memory the formula takes.
func (s *Solver) Bytes() int {
	const perVariable, perPair = 64, 12 + 24
	return perVariable*len(s.vars) + perPair*len(s.order.pairs) + 4*(len(s.clauses.words)+len(s.proof.log))
}

// Solve looks for an assignment that satisfies the clauses and leaves the order acyclic.
func (s *Solver) Solve() Status {
	s.backtrack(0)
	s.rewind(0) // new clauses and pairs have not seen the settled literals
	s.agenda.reset(s.vars)
	s.meter.Spend(4 * len(s.vars))
	restart := newRestarts()
	for !s.refuted {
		if !s.meter.Spend(4) {
			return Unknown
		}
		if conflict, origin, found := s.propagate(); found {
			restart.note(s.resolve(conflict, origin))
			continue
		}
		switch {
		case s.meter.Spent() || s.Bytes() > s.maxBytes:
			return Unknown
		case s.conflicts >= s.nextReduce:
			s.reduce()
		case restart.due():
			s.backtrack(restart.take())
		case !s.decide():
			return Satisfiable
		}
	}
	return Unsatisfiable
}

func (s *Solver) assign(l Lit, level int32, reason clause) {
	v := &s.vars[l.Var()]
	v.level, v.reason = level, reason
	s.holds[l] = true
	s.trail = append(s.trail, l)
}

// decide opens a level, and reports false if every variable has a value. With
// no wish it follows the present order, which closes no cycle and remembers
// earlier assignments as saved phases would.
func (s *Solver) decide() bool {
	l, wished := s.nextWish()
	if !wished {
		v := s.agenda.next(s.holds)
		if v == none {
			return false
		}
		if l = Lit(2 * v); s.vars[v].pair == none || !s.order.obeys(s.vars[v].pair) {
			l = l.Not()
		}
	}
	s.levels = append(s.levels, int32(len(s.trail)))
	s.assign(l, int32(len(s.levels)), noClause)
	return true
}

// propagate draws all consequences, or finds a clause whose literals are all
// false. It stops early if the meter runs out.
func (s *Solver) propagate() (conflict []Lit, origin int32, found bool) {
	for ; s.watched < len(s.trail); s.watched++ {
		if c := s.visit(s.trail[s.watched].Not()); c != noClause {
			return s.clauses.lits(c), s.clauses.origin(c), true
		}
	}
	for ; s.ordered < len(s.trail); s.ordered++ {
		l := s.trail[s.ordered]
		for p := s.vars[l.Var()].pair; p != none; p = s.order.pairs[p].next {
			cycle := s.order.insert(p, l, int32(s.ordered))
			goOn := s.meter.Spend(2 + s.order.takeSteps())
			if cycle != nil || !goOn {
				return cycle, 0, cycle != nil
			}
		}
	}
	return nil, 0, false
}

// backtrack undoes the levels above level. Literals of lower levels that were
// found late stay, and are propagated again.
func (s *Solver) backtrack(level int32) {
	if int(level) >= len(s.levels) {
		return
	}
	cut := int(s.levels[level])
	kept := s.trail[:cut]
	for _, l := range s.trail[cut:] {
		if v := &s.vars[l.Var()]; v.level <= level {
			kept = append(kept, l)
		} else {
			s.holds[l] = false
			s.agenda.reopen(l.Var(), v.turn)
		}
	}
	s.trail, s.levels = kept, s.levels[:level]
	s.rewind(cut)
}

// rewind makes the trail from cut on unseen.
func (s *Solver) rewind(cut int) {
	s.watched, s.ordered = min(s.watched, cut), min(s.ordered, cut)
	s.order.removeFrom(int32(cut))
}
