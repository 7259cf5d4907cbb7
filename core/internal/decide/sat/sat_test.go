package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crillab/gophersat/solver"
)

// A formula is kept both ways: in a Solver, and as plain clauses for gophersat
// in which every pair of nodes has a variable and transitivity is written out.
type formula struct {
	*Solver
	lits    []Lit
	clauses [][]Lit
	ties    []tie
	arcs    []Arc
	nodes   int32
}

type tie struct {
	l    Lit
	a, b int32
}

func newFormula(rng *rand.Rand, variables int, nodes int32) *formula {
	f := &formula{nodes: nodes}
	for range nodes / 2 {
		if a, b := rng.Int32N(nodes), rng.Int32N(nodes); a < b {
			f.arcs = append(f.arcs, Arc{a, b})
		}
	}
	fixed := NewGraph(int(nodes), f.arcs)
	f.Solver = New(NewMeter(context.Background(), 0), 1<<30, fixed.Sort(make([]float64, nodes)), fixed)
	for range variables {
		f.lits = append(f.lits, f.NewVar(rng.Int32N(4)))
	}
	return f
}

func (f *formula) anyLit(rng *rand.Rand) Lit { return f.lits[rng.IntN(len(f.lits))] ^ Lit(rng.IntN(2)) }

func (f *formula) grow(rng *rand.Rand, clauses, ties int) {
	for range clauses {
		c := []Lit{f.anyLit(rng), f.anyLit(rng), f.anyLit(rng)}
		f.clauses = append(f.clauses, c)
		f.Add(c...)
		f.Wish(f.anyLit(rng))
	}
	for range ties {
		if t := (tie{f.anyLit(rng), rng.Int32N(f.nodes), rng.Int32N(f.nodes)}); t.a != t.b {
			f.ties = append(f.ties, t)
			f.Tie(t.l, t.a, t.b)
		}
	}
}

// secondOpinion decides the formula without the clauses and ties of variables that keep leaves out.
func (f *formula) secondOpinion(keep func(Lit) bool) bool {
	plain := func(l Lit) int { return int(l.Var()) * (1 - 2*int(l&1)) }
	before := func(a, b int32) int {
		v := len(f.lits) + 1 + int(min(a, b)*f.nodes+max(a, b))
		if a > b {
			return -v
		}
		return v
	}
	var cnf [][]int
	for _, c := range f.clauses {
		lits := slices.Compact(slices.Sorted(slices.Values([]int{plain(c[0]), plain(c[1]), plain(c[2])})))
		always := slices.ContainsFunc(lits, func(l int) bool { return slices.Contains(lits, -l) })
		if !always && keep(c[0]) && keep(c[1]) && keep(c[2]) {
			cnf = append(cnf, lits)
		}
	}
	for _, t := range f.ties {
		if keep(t.l) {
			cnf = append(cnf, []int{plain(t.l), -before(t.a, t.b)}, []int{-plain(t.l), before(t.a, t.b)})
		}
	}
	for _, arc := range f.arcs {
		cnf = append(cnf, []int{before(arc.From, arc.To)})
	}
	for a := range f.nodes {
		for b := range a {
			for c := range b {
				x, y, z := before(a, b), before(b, c), before(c, a)
				cnf = append(cnf, []int{x, y, z}, []int{-x, -y, -z})
			}
		}
	}
	return solver.New(solver.ParseSlice(cnf)).Solve() == solver.Sat
}

func (f *formula) checkSolution(t *testing.T) {
	t.Helper()
	for _, c := range f.clauses {
		if !slices.ContainsFunc(c, f.Holds) {
			t.Fatalf("clause %v is false", c)
		}
	}
	place := f.Places()
	for _, tie := range f.ties {
		if f.Holds(tie.l) != (place[tie.a] < place[tie.b]) {
			t.Fatalf("the order breaks %+v", tie)
		}
	}
	for _, arc := range f.arcs {
		if place[arc.From] >= place[arc.To] {
			t.Fatalf("the order breaks %+v", arc)
		}
	}
}

func TestGrowingFormulasAgreeWithGophersat(t *testing.T) {
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 0))
		f := newFormula(rng, 10+rng.IntN(40), 4+rng.Int32N(8))
		for f.grow(rng, 12, 4); f.Solve() == Satisfiable; f.grow(rng, 12, 4) {
			f.checkSolution(t)
		}
		core := f.Core()
		if f.secondOpinion(func(l Lit) bool { return core[l.Var()] }) {
			t.Fatalf("seed %d: the core of a refuted formula has a solution", seed)
		}
	}
}

// Formulas at the threshold take enough conflicts to drop learnt clauses.
func TestHardFormulasAgreeWithGophersat(t *testing.T) {
	most := 0
	for seed := range uint64(6) {
		rng := rand.New(rand.NewPCG(seed, 1))
		f := newFormula(rng, 170, 8)
		f.grow(rng, 724, 4)
		if f.Solve() == Satisfiable {
			f.checkSolution(t)
		} else if f.secondOpinion(func(Lit) bool { return true }) {
			t.Fatalf("seed %d: refuted, but there is a solution", seed)
		}
		most = max(most, f.conflicts)
	}
	if most <= firstReduce {
		t.Errorf("at most %d conflicts, too few to test reduction", most)
	}
}

// Regions that share stages interleave their decisions, which makes far backjumps.
func TestManyRegions(t *testing.T) {
	const regions, size = 60, 40
	rng := rand.New(rand.NewPCG(0, 2))
	f := newFormula(rng, regions*size, 2)
	for i := range regions * size * 4 {
		region := formula{lits: f.lits[i%regions*size:][:size]}
		c := []Lit{region.anyLit(rng) &^ 1, region.anyLit(rng), region.anyLit(rng)} // all true is a solution
		f.clauses = append(f.clauses, c)
		f.Add(c...)
	}
	if f.Solve() != Satisfiable {
		t.Fatal("no solution found")
	}
	f.checkSolution(t)
}

func TestWishesHoldWhereTheyCan(t *testing.T) {
	f := newFormula(rand.New(rand.NewPCG(0, 3)), 3, 1)
	a, b, c := f.lits[0], f.lits[1], f.lits[2]
	f.Add(a.Not(), b.Not())
	for _, l := range f.lits {
		f.Wish(l)
	}
	if f.Solve() != Satisfiable || f.Holds(a) == f.Holds(b) || !f.Holds(c) {
		t.Errorf("got %v %v %v, want one of the first two and the third", f.Holds(a), f.Holds(b), f.Holds(c))
	}
}

func TestLimitsGiveUnknown(t *testing.T) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	for name, limit := range map[string]func(*Solver){
		"budget":  func(s *Solver) { s.meter = NewMeter(context.Background(), 100) },
		"context": func(s *Solver) { s.meter = NewMeter(cancelled, 0) },
		"memory":  func(s *Solver) { s.maxBytes = s.Bytes() + 1000 },
	} {
		rng := rand.New(rand.NewPCG(0, 4))
		f := newFormula(rng, 300, 2)
		f.grow(rng, 1280, 0)
		if limit(f.Solver); f.Solve() != Unknown {
			t.Errorf("%s: the solver went on", name)
		}
	}
}

func TestSortOrCycle(t *testing.T) {
	key := []float64{3, 2, 1, 0}
	if sorted := NewGraph(4, []Arc{{1, 3}}).Sort(key); !slices.Equal(sorted, []int32{2, 1, 3, 0}) {
		t.Errorf("sorted as %v", sorted)
	}
	_, cycle := NewGraph(4, []Arc{{1, 2}, {2, 3}, {3, 1}, {3, 0}}).SortOrCycle(key)
	if slices.Sort(cycle); !slices.Equal(cycle, []int32{1, 2, 3}) {
		t.Errorf("cycle %v", cycle)
	}
}
