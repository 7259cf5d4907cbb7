package sat

// maxProof bounds the log, in words. Clauses learnt after it is full are not traced.
const maxProof = 1 << 23

// A proof records what each learnt clause was derived from. An entry of the log
// is its own end, then variables as they are and earlier entries complemented.
// Entry 0 is empty.
type proof struct {
	log   []int32
	final int32
}

func (p *proof) begin() int32 {
	p.log = append(p.log, 0)
	return int32(len(p.log) - 1)
}

func (p *proof) useVariable(v int32) { p.log = append(p.log, v) }

func (p *proof) useClause(origin int32) {
	if origin != 0 {
		p.log = append(p.log, ^origin)
	}
}

func (p *proof) end(entry int32) int32 {
	if entry > maxProof {
		p.log = p.log[:entry]
		return 0
	}
	p.log[entry] = int32(len(p.log))
	return entry
}

// refute records a clause whose literals are false whatever is decided.
func (s *Solver) refute(lits []Lit, origin int32) {
	if s.refuted {
		return
	}
	p := &s.proof
	s.refuted, p.final = true, p.begin()
	p.useClause(origin)
	for _, l := range lits {
		p.useVariable(l.Var())
	}
	p.log[p.final] = int32(len(p.log))
}

// Core reports for each variable whether the refutation rests on it. Solve must
// have answered Unsatisfiable.
func (s *Solver) Core() []bool {
	log := s.proof.log
	core, read := make([]bool, len(s.vars)), make([]bool, len(log))
	read[0] = true
	for stack := []int32{^s.proof.final}; len(stack) > 0; {
		x := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case x < 0 && !read[^x]:
			read[^x] = true
			stack = append(stack, log[^x+1:log[^x]]...)
		case x > 0 && !core[x]:
			core[x] = true
			if v := s.vars[x]; v.level == 0 && v.reason != noClause {
				stack = append(stack, ^s.clauses.origin(v.reason))
				for _, l := range s.clauses.lits(v.reason) {
					stack = append(stack, l.Var())
				}
			}
		}
	}
	return core
}

// Busiest reports for each variable whether it took part in the latest
// conflicts, about a hundred of them.
func (s *Solver) Busiest() []bool {
	const recent = 1.0 / 128
	busy := make([]bool, len(s.vars))
	for v, activity := range s.agenda.activity {
		busy[v] = activity > s.agenda.step*recent
	}
	return busy
}

// Nodes reports for each node whether one of the chosen variables is tied to it.
func (s *Solver) Nodes(chosen []bool) []bool {
	nodes := make([]bool, len(s.order.place))
	for v, x := range s.vars {
		for p := x.pair; chosen[v] && p != none; p = s.order.pairs[p].next {
			nodes[s.order.pairs[p].a], nodes[s.order.pairs[p].b] = true, true
		}
	}
	return nodes
}
