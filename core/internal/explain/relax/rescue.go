package relax

import (
	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/plan"
)

// rescue looks for any release that works, from the other side: it gives up
// everything but the flaws that the clauses call for. The conflicts it meets have
// hardly a pin, so few of them show that nothing helps, which is a no. It
// learns at most the given number, and then gives no answer.
func (s *search) rescue(conflicts int, budget int64) (plan.Verdict, []item) {
	for range conflicts {
		items, status := s.mostThatCanGo()
		if status == sat.Unsatisfiable {
			return plan.No, nil
		} else if status == sat.Unknown {
			break
		}
		if verdict := s.try(items, budget).verdict; verdict != plan.No {
			return verdict, items
		}
	}
	return plan.Undecided, nil
}

// mostThatCanGo returns a large release that breaks no clause.
func (s *search) mostThatCanGo() ([]item, sat.Status) {
	const memory = 256 << 20
	f := formula{search: s, lits: map[item]sat.Lit{}, lasts: map[flaw]sat.Lit{}}
	f.solver = sat.New(sat.NewMeter(s.ctx, 0), memory, nil, sat.NewGraph(0, nil))
	for _, c := range s.clauses {
		var ways []sat.Lit
		for _, it := range c.items {
			ways = append(ways, f.released(it))
		}
		for _, w := range c.flaws {
			ways = append(ways, f.lasting(w))
		}
		f.solver.Add(ways...)
	}
	if status := f.solver.Solve(); status != sat.Satisfiable {
		return nil, status
	}
	var items []item
	for it := range item(len(s.chosen)) {
		if lit, named := f.lits[it]; s.releasable(it) && (!named || f.solver.Holds(lit)) {
			items = append(items, it)
		}
	}
	return items, sat.Satisfiable
}

type formula struct {
	*search
	solver *sat.Solver
	lits   map[item]sat.Lit
	lasts  map[flaw]sat.Lit
}

func (f *formula) released(it item) sat.Lit {
	lit, known := f.lits[it]
	if known {
		return lit
	}
	lit = f.solver.NewVar(1)
	f.lits[it] = lit
	f.solver.Wish(lit)
	if f.isEdge(it) {
		f.solver.Add(lit, f.released(item(f.edge(it).Tail)).Not())
		f.solver.Add(lit, f.released(item(f.edge(it).Head)).Not())
	}
	return lit
}

func (f *formula) lasting(w flaw) sat.Lit {
	lit, known := f.lasts[w]
	if known {
		return lit
	}
	lit = f.solver.NewVar(2)
	f.lasts[w] = lit
	for _, edge := range w {
		f.solver.Add(lit.Not(), f.released(edge).Not())
	}
	return lit
}
