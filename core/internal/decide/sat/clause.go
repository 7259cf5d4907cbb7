package sat

import "slices"

// A clause is an offset into the store.
type clause int32

const noClause clause = 0

// The words that stand before a clause's literals.
const (
	wordLink   = 0 // two of them: the next clause that watches literal 0, and literal 1
	wordSize   = 2
	wordGlue   = 3 // the number of levels in a learnt clause; 0 for a given one
	wordOrigin = 4 // its entry in the proof
	headerSize = 5
)

// A store holds all clauses in one slice. The watch lists are threaded through
// it, so that setting up a formula allocates next to nothing.
type store struct {
	words []Lit
	watch []clause // by literal
}

func (st *store) lits(c clause) []Lit {
	return st.words[c+headerSize : c+headerSize+clause(st.words[c+wordSize])]
}

func (st *store) origin(c clause) int32 { return int32(st.words[c+wordOrigin]) }

func (st *store) glue(c clause) int32 { return int32(st.words[c+wordGlue]) }

func (st *store) after(c clause) clause { return c + headerSize + clause(st.words[c+wordSize]) }

func (st *store) add(lits []Lit, glue, origin int32) clause {
	c := clause(len(st.words))
	st.words = append(append(st.words, 0, 0, Lit(len(lits)), Lit(glue), Lit(origin)), lits...)
	if len(lits) > 1 {
		st.link(c, 0, lits[0])
		st.link(c, 1, lits[1])
	}
	return c
}

func (st *store) link(c, slot clause, l Lit) {
	st.words[c+wordLink+slot], st.watch[l] = Lit(st.watch[l]), c
}

// visit goes through the clauses that watch a literal which has become false,
// and returns one that is false throughout, if it meets any.
func (s *Solver) visit(falsified Lit) clause {
	st, steps := &s.clauses, 1
	defer func() { s.meter.Spend(steps) }()
	link := (*Lit)(&st.watch[falsified])
	for c := clause(*link); c != noClause; c = clause(*link) {
		steps++
		lits, slot := st.lits(c), clause(0)
		if lits[0] != falsified {
			slot = 1
		}
		other, next := lits[1-slot], &st.words[c+wordLink+slot]
		if s.holds[other] {
			link = next
			continue
		}
		k := 2
		for k < len(lits) && s.holds[lits[k].Not()] {
			k++
		}
		switch {
		case k < len(lits):
			lits[slot], lits[k] = lits[k], falsified
			*link = *next
			st.link(c, slot, lits[slot])
		case s.holds[other.Not()]:
			return c
		default:
			s.assign(other, max(s.vars[falsified.Var()].level, s.topLevel(lits[2:])), c)
			link = next
		}
	}
	return noClause
}

func (s *Solver) topLevel(lits []Lit) int32 {
	top := int32(0)
	for _, l := range lits {
		top = max(top, s.vars[l.Var()].level)
	}
	return top
}

const (
	firstReduce = 4000 // conflicts
	keptGlue    = 3    // learnt clauses this good are never dropped
)

// reduce drops the worse half of the learnt clauses.
func (s *Solver) reduce() {
	s.backtrack(0)
	s.rewind(0)
	s.nextReduce = s.conflicts + firstReduce + s.conflicts/16
	old := store{words: s.clauses.words}
	var learnt []clause
	for c := clause(1); int(c) < len(old.words); c = old.after(c) {
		if old.glue(c) > keptGlue {
			learnt = append(learnt, c)
		}
	}
	slices.SortFunc(learnt, func(a, b clause) int {
		if d := old.glue(a) - old.glue(b); d != 0 {
			return int(d)
		}
		return int(b - a)
	})
	const dropped = -1
	for _, c := range learnt[len(learnt)/2:] {
		old.words[c+wordGlue] = dropped
	}
	for _, l := range s.trail {
		if c := s.vars[l.Var()].reason; c != noClause {
			old.words[c+wordGlue] = 0
		}
	}
	clear(s.clauses.watch)
	s.clauses.words = make([]Lit, 1, len(old.words))
	for c := clause(1); int(c) < len(old.words); c = old.after(c) {
		if old.glue(c) != dropped {
			old.words[c+wordLink] = Lit(s.clauses.add(old.lits(c), old.glue(c), old.origin(c)))
		}
	}
	for _, l := range s.trail {
		if v := &s.vars[l.Var()]; v.reason != noClause {
			v.reason = clause(old.words[v.reason+wordLink])
		}
	}
	s.meter.Spend(len(old.words) / 4)
}
